"""Reading parameter values as the core wants them."""

from __future__ import annotations

import re
from dataclasses import Field, fields
from typing import Any

from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingOutputLayerDefinition,
    QgsProperty,
    QgsRasterLayer,
    QgsVectorLayer,
)

from ...core.data.sources import FIELDS_OF_FIXES, NO_FIELD_OF_FIXES
from ...core.runtime.job import Feedback
from ...core.runtime.messages import UserError, listing, phrase
from ...core.settings.options import AREA, BAND_NUMBERS, FIXES, RASTER, RASTERS
from ...host.layers import PendingLayer, layer_behind, plain_value, raster_source
from ...host.plots import PendingPlots
from ...host.snapshot import Snapshot
from ...host.text_layers import PendingFile, text_file_of

_CANNOT_LOAD = phrase("Cannot load {value} for {name}. Check the path and the kind of layer.")


class Arguments:
    def __init__(
        self, algorithm: QgsProcessingAlgorithm, parameters: dict[str, Any], context: QgsProcessingContext
    ) -> None:
        self._algorithm, self._parameters, self._context = algorithm, parameters, context

    def value(self, kind: str, name: str) -> Any:
        """QGIS's own reading, such as `parameterAsInt` for the kind "Int"."""
        return getattr(self._algorithm, f"parameterAs{kind}")(self._parameters, name, self._context)

    def raster(self, name: str) -> Any:
        layer = self.raster_layer(name)
        return layer and raster_source(layer, self._context)

    def raster_layer(self, name: str) -> Any:
        return self._required(name, self.value("RasterLayer", name))

    def extent(self, name: str, crs: Any) -> Any:
        """The box round it in that CRS; None if it is not given."""
        if plain_value(self._parameters.get(name)) in (None, ""):
            return None
        return self._algorithm.parameterAsExtent(self._parameters, name, self._context, crs)

    def layer(
        self, name: str, class_field: str = "", name_field: str = "", needs_names: bool = True
    ) -> PendingLayer | PendingFile | None:
        given = self._parameters.get(name)
        if not _is_part(given) and text_file_of(given, self._context):
            return PendingFile(given, class_field, name_field, needs_names, self._context)
        source = self._required(name, self.value("Source", name))
        if source is None:
            return None
        name_field = name_field if needs_names or source.fields().lookupField(name_field) >= 0 else ""
        if (layer := layer_behind(given, self._context)) is not None:
            source = Snapshot(layer, source if _is_part(given) else None)
        return PendingLayer(source, layer, class_field, name_field, self._context)

    def plots(self, name: str) -> PendingPlots:
        given, source = self._parameters.get(name), self._required(name, self.value("Source", name))
        if (layer := layer_behind(given, self._context)) is not None:
            source = Snapshot(layer, source if _is_part(given) else None)
        return PendingPlots(source, layer, self._context)

    def number_if_set(self, name: str) -> float | None:
        return None if plain_value(self._parameters.get(name)) in (None, "") else self.value("Double", name)

    def area(self, name: str) -> Any:
        layer = self._required(name, self.value("Layer", name))
        if isinstance(layer, QgsVectorLayer):
            return PendingLayer(Snapshot(layer), layer, context=self._context)
        return raster_source(layer, self._context) if isinstance(layer, QgsRasterLayer) else None

    def fixes(self, name: str) -> PendingLayer | PendingFile | None:
        source = self._required(name, self.value("Source", name))
        if source is None:
            return None
        known = list(dict.fromkeys(filter(None, (self.value("String", "CLASS_FIELD"), *FIELDS_OF_FIXES))))
        for field in known:
            if source.fields().lookupField(field) >= 0:
                return self.layer(name, field)
        raise UserError(NO_FIELD_OF_FIXES, layer=source.sourceName(), names=listing(known))

    def training(self) -> dict[str, Any]:
        class_field, name_field = self.value("String", "CLASS_FIELD"), self.value("String", "NAME_FIELD")
        return {
            "image": self.raster("INPUT"),
            "training": self.layer("TRAINING", class_field, name_field),
            "class_field": class_field,
            "name_field": name_field or None,
            "title": self.value("String", "TITLE"),
        }

    def rasters(self, name: str) -> list[Any]:
        """QGIS drops from a list, without a word, whatever fails to load."""
        given = self._parameters.get(name)
        sources: list[Any] = []
        for item in (given if isinstance(given, (list, tuple)) else [given]) if given else ():
            layers = self._algorithm.parameterAsLayerList({name: item}, name, self._context)
            if not layers or not all(isinstance(layer, QgsRasterLayer) for layer in layers):
                raise UserError(_CANNOT_LOAD, value=item, name=name)
            sources += [raster_source(layer, self._context) for layer in layers]
        return sources

    def bands(self, name: str) -> list[int]:
        """QGIS reads "1,2,3", as typed on a command line, as one band."""
        given = self._parameters.get(name)
        if not isinstance(given, str):
            return self.value("Ints", name) if given else []
        if not re.fullmatch(r"[0-9\s,;\[\]]*", given):
            raise UserError("BANDS must be band numbers separated by commas, not “{value}”.", value=given)
        return [int(number) for number in re.findall("[0-9]+", given)]

    def settings(self, *groups: Any) -> dict[str, Any]:
        """The keywords of these settings or options."""
        return {declared.name: self._declared(declared) for group in groups for declared in fields(group)}

    def destinations(self) -> dict[str, str]:
        """The paths of the outputs that are asked for."""
        paths = {}
        for definition in self._algorithm.destinationParameterDefinitions():
            kind = "FileOutput" if definition.type() == "fileDestination" else "OutputLayer"
            if not _is_blank(self._parameters.get(definition.name())) and (path := self.value(kind, definition.name())):
                paths[definition.name()] = path
        return paths

    @staticmethod
    def with_features_loaded(values: dict[str, Any], feedback: Feedback) -> dict[str, Any]:
        return {
            key: value.load(feedback) if isinstance(value, (PendingLayer, PendingFile, PendingPlots)) else value
            for key, value in values.items()
        }

    def _declared(self, declared: Field) -> Any:
        name, kinds = declared.name.upper(), {bool: "Boolean", int: "Int", float: "Double", tuple: "String"}
        if "kind" in declared.metadata:
            readers = {
                BAND_NUMBERS: self.bands,
                RASTER: self.raster,
                RASTERS: self.rasters,
                AREA: self.area,
                FIXES: self.fixes,
            }
            return readers[declared.metadata["kind"]](name)
        return self.value("Enum" if declared.metadata["description"].choices else kinds[type(declared.default)], name)

    def _required(self, name: str, loaded: Any) -> Any:
        """QGIS treats an optional layer that fails to load as one that was not given."""
        if loaded is None and self._parameters.get(name):
            raise UserError(
                _CANNOT_LOAD,
                value=self._parameters[name],
                name=name,
            )
        return loaded


def _is_part(source: Any) -> bool:
    if not isinstance(source, QgsProcessingFeatureSourceDefinition):
        return False
    return bool(source.selectedFeaturesOnly or source.featureLimit >= 0 or getattr(source, "filterExpression", ""))


def _is_blank(destination: Any) -> bool:
    """Batch mode gives an empty cell as a layer to be loaded, which QGIS would then report as missing."""
    if not isinstance(destination, QgsProcessingOutputLayerDefinition):
        return False
    return destination.sink == QgsProperty.fromValue("")
