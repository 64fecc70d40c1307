"""The classes of a training layer. They live in its categorized style, so QGIS shows and saves them."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, NamedTuple

from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsFillSymbol,
    QgsRendererCategory,
    QgsSymbol,
    QgsVectorLayer,
    QgsWkbTypes,
)
from qgis.PyQt.QtGui import QColor

from ...core.data.class_values import class_key, tidy_name
from ...core.data.colours import default_colour
from ...core.data.sources import Feature
from ...core.runtime.limits import MAX_CLASSES
from ...core.runtime.messages import UserError
from ...host.class_fields import keep_codes, kept_codes
from ...host.layers import categories_of
from ...host.translation import tr


class LandClass(NamedTuple):
    code: int
    name: str
    colour: str


Classes = tuple[LandClass, ...]


class ClassField:
    """How classes are stored in one field: as their codes, or as their names."""

    def __init__(self, layer: QgsVectorLayer, name: str) -> None:
        self._layer, self.name = layer, name
        index = layer.fields().lookupField(name)
        keys = [class_key(value) for value in layer.uniqueValues(index, MAX_CLASSES + 2) if value]
        self.holds_names = not layer.fields()[index].isNumeric() and not (
            keys and all(isinstance(key, int) for key in keys)
        )

    def value_of(self, land_class: LandClass) -> Any:
        return land_class.name if self.holds_names else land_class.code

    def key_of(self, land_class: LandClass) -> Any:
        return class_key(self.value_of(land_class))

    def unused_code(self, classes: Iterable[LandClass]) -> int:
        """No code is given twice, even after its class is deleted."""
        return max([0, *kept_codes(self._layer, self.name).values(), *(each.code for each in classes)]) + 1

    def read(self, features: Iterable[Feature], colours: Any) -> Classes:
        """The classes of the style, and those of any features that the style lacks."""
        found = {key: style for key, style in self._categories().items() if self.holds_names or isinstance(key, int)}
        for feature in features:
            key = class_key(feature.value)
            if key is not None and (self.holds_names or isinstance(key, int)):
                label, colour = found.get(key, ("", colours.get(key, "")))
                given = feature.value if self.holds_names else label if label not in ("", str(key)) else feature.name
                found[key] = tidy_name(given or key), colour
        if len(found) > MAX_CLASSES:
            raise UserError(
                "The field “{name}” has more than {limit} different values. Choose the field that holds the class.",
                name=self.name,
                limit=MAX_CLASSES,
            )
        codes = {class_key(value): code for value, code in kept_codes(self._layer, self.name).items()}
        classes: list[LandClass] = []
        for key in sorted(found, key=str):
            code = (codes.get(key) or self.unused_code(classes)) if self.holds_names else key
            name, colour = found[key]
            name = name if name and (not self.holds_names or class_key(name) == key) else str(key)
            taken = [each for _, each in found.values() if each] + [each.colour for each in classes]
            classes.append(LandClass(code, name, colour or default_colour(name, code, taken)))
        return tuple(sorted(classes))

    def write(self, classes: Classes) -> bool:
        """Returns whether the style had to change."""
        own = {str(self.value_of(each)): each.code for each in classes}
        # The empty value is no class. It holds the highest code given so far.
        keep_codes(self._layer, self.name, {**own, "": self.unused_code(classes) - 1})
        styles = {self.key_of(each): (each.name, each.colour) for each in classes}
        # Features of no class, or of another spelling, must not vanish.
        stored = self._layer.uniqueValues(self._layer.fields().lookupField(self.name), MAX_CLASSES + 2)
        has_strays, renderer = any(str(value) not in own for value in stored), self._layer.renderer()
        is_categorized = isinstance(renderer, QgsCategorizedSymbolRenderer)
        if (
            self._categories() != styles
            or not is_categorized
            or len(renderer.categories()) != len(classes) + has_strays
        ):
            categories = [
                QgsRendererCategory(self.value_of(each), self._symbol(each.colour), each.name) for each in classes
            ]
            categories += [QgsRendererCategory("", self._symbol("#ffffff"), tr("Other"))] * has_strays
            self._layer.setRenderer(QgsCategorizedSymbolRenderer(self.name, categories))
            self._layer.triggerRepaint()
            return True
        return False

    def _categories(self) -> dict[Any, tuple[str, str]]:
        renderer = self._layer.renderer()
        styled = (
            isinstance(renderer, QgsCategorizedSymbolRenderer) and renderer.classAttribute().strip('"') == self.name
        )
        return categories_of(renderer) if styled else {}

    def _symbol(self, colour: str) -> QgsSymbol:
        """The white outline tells a stroke from the preview of its own colour beneath it."""
        if self._layer.geometryType() == QgsWkbTypes.GeometryType.PolygonGeometry:
            symbol = QgsFillSymbol.createSimple({"outline_color": "white", "outline_width": "0.35"})
        else:
            symbol = QgsSymbol.defaultSymbol(self._layer.geometryType())
        symbol.setColor(QColor(colour))
        return symbol
