"""One layer that the panel draws in: what it holds, and the edit that a stroke makes to it."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from typing import Any

from qgis.core import QgsFeature, QgsFeatureRequest, QgsGeometry, QgsVectorLayer, QgsWkbTypes

from ...core.data.class_values import class_key
from ...core.data.sources import ORDER_OF_STROKES, Layer
from ...core.runtime.job import Feedback
from ...core.runtime.limits import MAX_PANEL_FEATURES
from ...core.runtime.messages import Message, UserError, phrase
from ...host.class_fields import likely_name_field
from ...host.layers import PendingLayer, plain_value
from .class_list import ClassField, LandClass
from .history import Change, Record, edit_of, records_of, without
from .own_file import OwnFile
from .saving import Edit, save_edit
from .training_file import add_order_field

_NO_ORDER = phrase(
    "Each stroke on “{layer}” learns the whole map anew. To keep the map steady, give the layer a whole-number field "
    "named “{name}”."
)


class DrawnLayer:
    def __init__(self, layer: QgsVectorLayer, class_field: str, file: OwnFile, on_edit: Callable[[], None]) -> None:
        if layer.featureCount() > MAX_PANEL_FEATURES:
            raise UserError(
                "The panel takes at most {limit} features. Filter the layer, or run “Classify (recommended)” on it.",
                limit=MAX_PANEL_FEATURES,
            )
        if layer.fields().lookupField(class_field) < 0:
            raise UserError("The layer “{layer}” has no field for the class. Add one to it.", layer=layer.name())
        self.layer, self.field, self.file, self._on_edit = layer, ClassField(layer, class_field), file, on_edit
        self.name_field = "" if self.field.holds_names else likely_name_field(layer, class_field)
        self.records: list[Record] = []
        self._has_told_of_order = False
        self.read()
        for signal in self._signals():
            signal.connect(on_edit)

    def release(self) -> None:
        with suppress(RuntimeError, TypeError):  # The layer is gone already.
            for signal in self._signals():
                signal.disconnect(self._on_edit)

    @property
    def takes_strokes(self) -> bool:
        return self.layer.geometryType() == QgsWkbTypes.GeometryType.PolygonGeometry

    def read(self) -> Change:
        """Returns what has changed since it was last read."""
        self.features: Layer = PendingLayer.of_layer(self.layer, self.field.name, self.name_field).load(Feedback())
        before, self.records = self.records, records_of(self.layer)
        return Change(without(before, self.records), without(self.records, before))

    def paint(self, area: QgsGeometry, land_class: LandClass | None, least_width: float) -> None:
        """Give an area to a class, or with None erase it. Whatever it leaves of others must be at least that wide."""
        if not self.takes_strokes:
            raise UserError("Strokes need a polygon layer. Edit this one with QGIS's tools, or choose “New layer”.")
        if land_class and self.file.is_panels and self.layer.fields().lookupField(ORDER_OF_STROKES) < 0:
            self.file.prepare_for_edit()
            add_order_field(self.layer)  # Release 1.1 made none.
        edit, own = Edit(), land_class and self.field.key_of(land_class)
        for feature in self.layer.getFeatures(QgsFeatureRequest(area.boundingBox())):
            if land_class is None or class_key(plain_value(feature[self.field.name])) != own:
                self._cut(edit, feature, area, least_width)
        if land_class is not None:
            values, order = self._values_of(land_class), self.layer.fields().lookupField(ORDER_OF_STROKES)
            if order >= 0 and self.layer.fields()[order].isNumeric():
                values.setdefault(order, max([0, *self.features.order.values()]) + 1)
            elif not self._has_told_of_order:
                self._has_told_of_order = True
                self.file.tell(Message(_NO_ORDER, layer=self.layer.name(), name=ORDER_OF_STROKES))
            edit.added += [(shape, values) for shape in self._fitted(area)]
        self._save(edit)

    def replace_class(self, old: LandClass, new: LandClass | None) -> None:
        ids = [each.id for each in self.features.features if class_key(each.value) == self.field.key_of(old)]
        if new is None:
            self._save(Edit(deleted=ids))
        elif self._values_of(new) != self._values_of(old):
            self._save(Edit(relabelled=dict.fromkeys(ids, self._values_of(new))))

    def apply(self, change: Change) -> None:
        self._save(edit_of(change, self.layer, self.records))

    def _signals(self) -> list:
        layer = self.layer
        edits = [layer.layerModified, layer.editCommandEnded, layer.afterRollBack, layer.afterCommitChanges]
        return [*edits, layer.dataChanged, layer.rendererChanged, layer.crsChanged, layer.updatedFields]

    def _save(self, edit: Edit) -> None:
        if edit:
            self.file.prepare_for_edit()
            if problem := save_edit(self.layer, edit):
                self.file.tell(problem)

    def _values_of(self, land_class: LandClass) -> dict[int, Any]:
        values = {self.field.name: self.field.value_of(land_class), self.name_field: land_class.name}
        fields = self.layer.fields()
        return {
            fields.lookupField(name): value if fields.field(name).isNumeric() else str(value)
            for name, value in values.items()
            if name
        }

    def _fitted(self, area: QgsGeometry) -> list[QgsGeometry]:
        """A layer of single polygons takes each part as a feature."""
        return area.coerceToType(self.layer.wkbType())

    def _cut(self, edit: Edit, feature: QgsFeature, area: QgsGeometry, least_width: float) -> None:
        whole = feature.geometry() if feature.geometry().isGeosValid() else feature.geometry().makeValid()
        if not whole.intersection(area).area() > 0:
            return
        # A sliver left at the edge of a stroke would go on teaching the class that was painted over.
        parts = [
            part
            for part in whole.difference(area).asGeometryCollection()
            if part.area() > 0 and (part.distance(area) > least_width or not part.buffer(-least_width / 2, 1).isEmpty())
        ]
        if not parts:
            edit.deleted.append(feature.id())
            return
        edit.reshaped[feature.id()], *others = self._fitted(QgsGeometry.collectGeometry(parts))
        keys = self.layer.primaryKeyAttributes()
        values = {index: value for index, value in enumerate(feature.attributes()) if index not in keys}
        edit.added += [(shape, values) for shape in others]
