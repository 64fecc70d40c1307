"""From QGIS's layers to the core's plain data."""

from __future__ import annotations

import math
from collections import defaultdict
from contextlib import suppress
from functools import cached_property
from typing import Any

from qgis.core import (
    QgsApplication,
    QgsCategorizedSymbolRenderer,
    QgsCoordinateReferenceSystem,
    QgsFeatureRequest,
    QgsMapLayer,
    QgsPalettedRasterRenderer,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingFeatureSource,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingUtils,
    QgsProject,
    QgsProviderRegistry,
    QgsRasterLayer,
    QgsVectorLayer,
    QgsWkbTypes,
)
from qgis.PyQt.QtCore import QDate, QDateTime, Qt, QTime

from ..core.data.class_values import class_key, tidy_name
from ..core.data.design import class_field_of
from ..core.data.sources import GUESSED_ENCODING, WEB_MAP, DatumChoices, Feature, Layer, RasterSource, field_columns
from ..core.runtime.job import Feedback
from ..core.runtime.limits import MAX_CLASSES
from ..core.runtime.messages import Cancelled, Message, UserError
from ..core.runtime.redaction import without_secrets
from .class_fields import kept_codes
from .project import gdal_path
from .snapshot import UNCHECKED, Snapshot

_UNDECODED = "\ufffd"


def datum_choices(context: QgsProcessingContext | None = None) -> DatumChoices:
    """Those of a run, or else of the open project."""
    project = context.project() if context else QgsProject.instance()
    chosen = (context or project).transformContext().coordinateOperations()
    operations = tuple(
        (crs_wkt(QgsCoordinateReferenceSystem(source)), crs_wkt(QgsCoordinateReferenceSystem(target)), operation)
        for (source, target), operation in chosen.items()
    )
    return DatumChoices(operations, crs_wkt(project.crs()) if project and operations else "")


def raster_source(layer: QgsRasterLayer, context: QgsProcessingContext | None = None) -> RasterSource:
    if layer.providerType() != "gdal":
        raise UserError(WEB_MAP)
    provider, bands = layer.dataProvider(), range(1, layer.bandCount() + 1)
    ranges = {
        band: [
            _stored_range(span, provider.bandScale(band) or 1, provider.bandOffset(band))
            for span in provider.userNoDataValues(band)
        ]
        for band in bands
    }
    renderer = layer.renderer()
    entries = renderer.classes() if isinstance(renderer, QgsPalettedRasterRenderer) else []
    path, shared_path = gdal_path(layer), gdal_path(layer, with_password=False)
    return RasterSource(
        path,
        ranges,
        [band for band in bands if provider.sourceHasNoDataValue(band) and not provider.useSourceNoDataValue(band)],
        crs_wkt(layer.crs()) if layer.crs() != provider.crs() else "",
        {int(entry.value): (tidy_name(entry.label), entry.color.name()) for entry in entries},
        shared_path if shared_path != path else "",
        datums=datum_choices(context),
    )


def with_virtual_rasters_loaded(algorithm: QgsProcessingAlgorithm, parameters: dict[str, Any]) -> dict[str, Any]:
    """QGIS 3.22 loads only files on disk from a string, not GDAL's paths into archives and URLs."""
    loaded = dict(parameters)
    for definition in algorithm.parameterDefinitions():
        if definition.type() in ("raster", "layer", "multilayer") and definition.name() in parameters:
            loaded[definition.name()] = _virtual_rasters_in(parameters[definition.name()])
    return loaded


def _virtual_rasters_in(value: Any) -> Any:
    if isinstance(value, list):
        return [_virtual_rasters_in(item) for item in value]
    if not isinstance(value, str) or not value.startswith("/vsi"):
        return value
    from ..core.io.credentials import unlocked

    with suppress(UserError):
        # QGIS itself reads credentials in a path only from 3.40.
        layer = QgsRasterLayer(unlocked(value), without_secrets(value), "gdal")
        if layer.isValid():
            return layer
    return value


def layer_behind(value: Any, context: QgsProcessingContext) -> QgsVectorLayer | None:
    """The layer of a feature source parameter, styled as it would be in a project."""
    if isinstance(value, QgsProcessingFeatureSourceDefinition):
        value = value.source
    if hasattr(value, "valueAsString"):
        value = value.valueAsString(context.expressionContext())[0]
    if isinstance(value, str):
        value = QgsProcessingUtils.mapLayerFromString(value, context)
        if isinstance(value, QgsMapLayer) and context.temporaryLayerStore().mapLayer(value.id()):
            value.loadDefaultStyle()
    return value if isinstance(value, QgsVectorLayer) else None


class PendingLayer:
    """Notes a layer's properties on the main thread; its features are read later, on the worker."""

    def __init__(
        self,
        source: Any,
        layer: QgsVectorLayer | None,
        class_field: str = "",
        name_field: str = "",
        context: QgsProcessingContext | None = None,
    ) -> None:
        self._datums = datum_choices(context)
        class_field = class_field_of(source.fields().names(), class_field)
        self.class_field = class_field
        self._source, self._fields = source, (class_field, name_field)
        described = layer if layer and isinstance(source, Snapshot) else source
        self._title, self._crs, columns = described.sourceName(), crs_wkt(described.sourceCrs()), source.fields()
        aliased = (columns[at].name() if (at := columns.lookupField(name)) >= 0 else name for name in self._fields)
        named = field_columns(columns.names(), self._title, *aliased)
        self._has_geometry = described.wkbType() != QgsWkbTypes.Type.NoGeometry
        self._codes = kept_codes(layer, class_field) if layer else {}
        renderer = layer.renderer() if layer else None
        style_field, self._categories = "", {}
        if isinstance(renderer, QgsCategorizedSymbolRenderer):
            style_field, self._categories = renderer.classAttribute().strip('"'), categories_of(renderer)
        self._columns = [*named, columns.lookupField(style_field) if style_field else -1]
        parts = QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source()) if layer else {}
        self._files = [parts["path"]] if parts.get("path") else []
        is_file = bool(self._files) and layer is not None and layer.providerType() == "ogr"
        self._file = "".join(parts.get(key) or "" for key in ("vsiPrefix", "path", "vsiSuffix")) if is_file else ""
        self._options = "".join(f"|option:{option}" for option in parts.get("openOptions") or ())
        self._sublayer = parts.get("layerName")
        # A layer of the project is what the user sees, whatever else its file holds.
        is_by_path = layer is not None and is_file and QgsProject.instance().mapLayer(layer.id()) is None
        self._is_first_layer = is_by_path and not self._sublayer and parts.get("layerId") is None
        self._labels = _shown_values(layer, named[0]) if layer and class_field else {}
        is_whole_text = layer is not None and layer.providerType() == "delimitedtext" and not layer.subsetString()
        self._rows_shown = layer.featureCount() if layer is not None and is_whole_text else None
        self._header = columns.names()

    @staticmethod
    def of_layer(layer: QgsVectorLayer, class_field: str = "", name_field: str = "") -> PendingLayer:
        return PendingLayer(Snapshot(layer), layer, class_field, name_field)

    def load(self, feedback: Feedback) -> Layer:
        from ..core.io.vectors.columns import completed, telling_columns

        features, styles, notes = [], defaultdict(set), list[Message]()
        telling = telling_columns(self._header, self._has_geometry)
        cells: dict[str, list[Any]] = {key: [] for key in telling}
        flags = [UNCHECKED] if isinstance(self._source, QgsProcessingFeatureSource) else []
        for feature in self._source.getFeatures(QgsFeatureRequest(), *flags):
            if feedback.is_cancelled():
                raise Cancelled
            value, name, category = (plain_value(feature[column]) if column >= 0 else None for column in self._columns)
            if _UNDECODED in f"{value}{name}" and feature.id() in self._as_stored[0]:
                (value, name), notes = self._as_stored[0][feature.id()], list(self._as_stored[1])
            name = name or self._labels.get(class_key(value))
            features.append(Feature(feature.id(), bytes(feature.geometry().asWkb()), value, name))
            for field, column in telling.items():
                cells[field].append(plain_value(feature[column]))
            styles[class_key(value)].add(self._categories.get(class_key(category)))
        # A style on another field serves too, as long as it gives each class one category.
        agreed = {key: style for key, (style, *others) in styles.items() if style and not others}
        if len(set(agreed.values())) < len(agreed) and self._columns[0] != self._columns[2]:
            agreed = {}
        labels: dict[Any, str] = {key: label for key, (label, _) in agreed.items() if isinstance(key, int)}
        named = {class_key(feature.value) for feature in features if feature.name}
        features = [
            feature if (key := class_key(feature.value)) in named else feature._replace(name=labels.get(key))
            for feature in features
        ]
        if self._is_first_layer:
            from ..core.io.vectors.reading import notes_on_other_layers

            notes += notes_on_other_layers(self._file)
        unread = []
        if self._rows_shown is not None and self._files:
            from ..core.io.vectors.text_files import notes_on_unread_rows

            unread = notes_on_unread_rows(self._files[0], self._rows_shown)
        layer = Layer(
            self._title,
            features,
            self._crs,
            {key: colour for key, (_, colour) in agreed.items()},
            self._files,
            self._codes,
            notes + unread,
            self.class_field,
            datums=self._datums,
        )
        try:
            return completed(layer, cells)
        except UserError:
            if unread:  # Rows that QGIS has run together are the likelier cause.
                raise UserError(unread[0].template, **unread[0].values) from None
            raise

    @cached_property
    def _as_stored(self) -> tuple[dict[int, tuple[Any, Any]], list[Message]]:
        """QGIS reads a file that declares no encoding as UTF-8, which loses every other letter of an old one."""
        from ..core.io.vectors.reading import read_layer

        with suppress(UserError):
            if self._file:
                stored = read_layer(self._file + self._options, *self._fields, self._sublayer)
                notes = [note for note in stored.notes if note.template == GUESSED_ENCODING]
                return {feature.id: feature[2:] for feature in stored.features}, notes
        return {}, []


def _shown_values(layer: QgsVectorLayer, index: int) -> dict[Any, str]:
    """The names that the attribute table shows for the values, from a value map, a domain or a relation."""
    setup = layer.editorWidgetSetup(index)
    if setup.type() not in ("ValueMap", "ValueRelation", "RelationReference"):
        return {}
    formatter = QgsApplication.fieldFormatterRegistry().fieldFormatter(setup.type())
    values = [value for value in layer.uniqueValues(index, MAX_CLASSES + 2) if plain_value(value) is not None]
    shown = {value: formatter.representValue(layer, index, setup.config(), None, value) for value in values}
    return {class_key(value): text for value, text in shown.items() if text not in (str(value), f"({value})")}


def categories_of(renderer: QgsCategorizedSymbolRenderer) -> dict[Any, tuple[str, str]]:
    """(label, colour) by value. A merged category's label names none of its values."""
    found = {}
    for category in renderer.categories():
        merged = isinstance(category.value(), list)
        for value in category.value() if merged else [category.value()]:
            if category.symbol() and class_key(plain_value(value)) is not None:
                found[class_key(plain_value(value))] = (
                    "" if merged else category.label(),
                    category.symbol().color().name(),
                )
    return found


def plain_value(value: Any) -> Any:
    if hasattr(value, "isNull") and value.isNull():
        return None
    return value.toString(Qt.DateFormat.ISODate) if isinstance(value, (QDate, QDateTime, QTime)) else value


def crs_wkt(crs: QgsCoordinateReferenceSystem) -> str:
    return crs.toWkt(QgsCoordinateReferenceSystem.WktVariant.WKT_PREFERRED_GDAL) if crs.isValid() else ""


def _stored_range(span: Any, scale: float, offset: float) -> tuple[float, float]:
    """QGIS hides a range of the values that it shows, which are scaled and then rounded to single precision."""
    low, high = _or(span.min(), -math.inf), _or(span.max(), math.inf)
    if (scale, offset) == (1, 0):
        return low, high
    low, high = (
        (bound - offset + side * (1e-7 * abs(bound) + 1e-12 * abs(offset))) / scale
        for bound, side in ((low, -1), (high, 1))
    )
    return (low, high) if scale > 0 else (high, low)


def _or(bound: float, unbounded: float) -> float:
    return unbounded if math.isnan(bound) else bound
