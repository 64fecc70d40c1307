"""Writing a styled vector layer, whole or not at all."""

from __future__ import annotations

import html
import os
from collections.abc import Mapping, Sequence
from datetime import date, datetime
from pathlib import Path
from typing import Any

from osgeo import gdal, ogr, osr

from ...data.colours import rgb_of
from ...data.legend import Legend
from ...data.sources import DatumChoices
from ...runtime.job import Job
from ...runtime.messages import UserError
from ..crs import LONGITUDE_LATITUDE, Transformation, epsg_code, spatial_reference, transformation_between, wkt_of_code
from ..file_errors import CANNOT_WRITE
from ..gdal_errors import failures_as, failures_ignored, opened
from ..rasters.raster import Raster
from ..staging import Staging

VECTOR_DRIVERS = {".gpkg": "GPKG", ".shp": "ESRI Shapefile", ".geojson": "GeoJSON"}
_FIELD_TYPES = {
    int: ogr.OFTInteger64,
    float: ogr.OFTReal,
    str: ogr.OFTString,
    bool: ogr.OFTInteger,
    date: ogr.OFTDate,
    datetime: ogr.OFTDateTime,
    bytes: ogr.OFTBinary,
}
_STALE_SIDECARS = {
    ".gpkg": (".gpkg-wal", ".gpkg-shm"),
    ".shp": (".shx", ".dbf", ".qix", ".sbn", ".sbx", ".prj", ".qpj"),
    ".geojson": (),
}


class VectorWriter:
    """Claims its path at once, so that a bad one is refused before any long work; `create` follows later."""

    def __init__(self, staging: Staging, path: str | os.PathLike) -> None:
        self.path, self._staging, self._suffix = Path(path), staging, Path(path).suffix.lower()
        if self._suffix not in VECTOR_DRIVERS:
            raise UserError("End the name of {path} with .gpkg, .shp or .geojson.", path=path)
        if self.path.is_file() and _holds_several_layers(str(path)):
            raise UserError("{path} holds several layers, which would be lost. Choose another name.", path=path)
        self.scratch = staging.claim_set(
            path, [self.path.with_suffix(stale) for stale in _STALE_SIDECARS[self._suffix]]
        )
        self._dataset: Any = None
        self._transformation: Transformation | None = None

    @property
    def is_shapefile(self) -> bool:
        return self._suffix == ".shp"

    def create(self, raster: Raster, geometry_type: int, fields: Mapping[str, type], job: Job) -> None:
        """For geometries in the coordinates at which QGIS shows `raster`."""
        self.create_in(raster.grid.as_shown().crs, raster.source.path, raster.source.datums, geometry_type, fields, job)

    def create_in(
        self,
        crs: str,
        source: str,
        datums: DatumChoices,
        geometry_type: int,
        fields: Mapping[str, type],
        job: Job,
        has_ids: bool = False,
    ) -> None:
        """With `has_ids`, the field “fid” numbers the features of a GeoPackage."""
        # GeoJSON can name a CRS only by its code, and means longitude and latitude where it names none.
        if self._suffix == ".geojson" and spatial_reference(crs) is None:
            job.warn(
                "GeoJSON cannot hold a local or missing CRS, so other programs will take the coordinates of {path} "
                "for degrees. Prefer a GeoPackage.",
                path=self.path,
            )
        elif self._suffix == ".geojson" and not epsg_code(crs):
            job.info("The map's CRS has no EPSG code, so {path} is written in WGS 84.", path=self.path)
            own, crs = crs, wkt_of_code(LONGITUDE_LATITUDE)
            self._transformation = transformation_between(own, crs, source, datums)
        with failures_as(CANNOT_WRITE, self.path):
            driver = gdal.GetDriverByName(VECTOR_DRIVERS[self._suffix])
            # An engine's GDAL would write a GeoPackage 1.4, of which an older QGIS warns.
            version, path = ["VERSION=1.2"] if self._suffix == ".gpkg" else [], str(self.scratch / self.path.name)
            self._dataset = opened(driver.Create(path, 0, 0, 0, gdal.GDT_Unknown, version))
            reference = osr.SpatialReference(crs) if crs else None
            if reference is not None:
                reference.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
            options = ["ENCODING=UTF-8"] if self.is_shapefile else []
            if self._suffix == ".gpkg":
                options += [f"FID={'fid' if has_ids else _unused('fid', fields)}"]
                options += [f"GEOMETRY_NAME={_unused('geom', fields)}"]
            self._layer = opened(self._dataset.CreateLayer(self.path.stem, reference, geometry_type, options))
            for name, kind in fields.items():
                is_text = (kind is bytes and self._suffix != ".gpkg") or (kind is datetime and self.is_shapefile)
                declared = ogr.FieldDefn(name, _FIELD_TYPES.get(str if is_text else kind, ogr.OFTString))
                if kind is bool:
                    declared.SetSubType(ogr.OFSTBoolean)
                self._layer.CreateField(declared)
            self._layer.StartTransaction()

    def add(self, geometry: Any, *values: Any) -> None:
        with failures_as(CANNOT_WRITE, self.path):
            feature = ogr.Feature(self._layer.GetLayerDefn())
            feature.SetGeometry(geometry)
            if self._transformation:
                self._transformation.move(feature.GetGeometryRef())
            for index, value in enumerate(values):
                if value is None:
                    feature.SetFieldNull(index)
                elif isinstance(value, bytes) and self._suffix == ".gpkg":
                    feature.SetFieldBinaryFromHexString(index, value.hex())
                else:
                    feature.SetField(index, value.hex() if isinstance(value, bytes) else value)
            self._layer.CreateFeature(feature)

    def write_style(self, document: str) -> None:
        """A GeoPackage holds its own style. The others have it beside them, unless that name is taken."""
        if self._suffix != ".gpkg":
            if (style := self._staging.style_of(self.path, is_raster=False)) is not None:
                self._staging.write(style, document.encode())
            return
        texts = {
            "f_table_catalog": "",
            "f_table_schema": "",
            "f_table_name": self.path.stem,
            "f_geometry_column": self._layer.GetGeometryColumn(),
        }
        texts.update(styleName=self.path.stem, styleQML=document, styleSLD="", description="", owner="", ui="")
        with failures_as(CANNOT_WRITE, self.path):
            table = opened(self._dataset.CreateLayer("layer_styles", None, ogr.wkbNone, ["FID=id"]))
            for name in texts:
                table.CreateField(ogr.FieldDefn(name, ogr.OFTString))
            table.CreateField(ogr.FieldDefn("useAsDefault", ogr.OFTInteger))
            table.CreateField(ogr.FieldDefn("update_time", ogr.OFTDateTime))
            row = ogr.Feature(table.GetLayerDefn())
            for name, value in (*texts.items(), ("useAsDefault", 1)):
                row.SetField(name, value)
            table.CreateFeature(row)

    def __enter__(self) -> VectorWriter:
        return self

    def __exit__(self, error_type: Any, *_: Any) -> None:
        with failures_ignored() if error_type else failures_as(CANNOT_WRITE, self.path):
            if self._dataset is not None and error_type is None:
                self._layer.CommitTransaction()
            self._layer = self._dataset = None


def _holds_several_layers(path: str) -> bool:
    """A GeoPackage's rasters and tables count too, but not the styles of its layers."""
    with failures_ignored():
        dataset = opened(gdal.OpenEx(path, gdal.OF_VECTOR | gdal.OF_RASTER))
        names = {dataset.GetLayer(index).GetName() for index in range(dataset.GetLayerCount())} - {"layer_styles"}
        return len(names) + (len(dataset.GetSubDatasets()) or bool(dataset.RasterCount)) > 1
    return False


def _unused(name: str, fields: Mapping[str, type]) -> str:
    return _unused(f"{name}_", fields) if name in map(str.lower, fields) else name


def polygon_style(legend: Legend, field: str, clear: int | None = None) -> str:
    """The class with the code `clear` is not drawn."""
    return _categorized(
        field,
        [
            (
                code,
                name,
                colour,
                {"style": "no", "outline_style": "no"}
                if code == clear
                else {"outline_color": _rgba(colour), "outline_width": "0"},
            )
            for code, name, colour in zip(legend.codes, legend.names, legend.colours)
        ],
    )


def plot_style(legend: Legend, field: str) -> str:
    """By the class names in `field`, with outlines. A plot without a class is hollow."""
    outline = {"outline_color": _rgba("#232323"), "outline_width": "0.26"}
    classes = [(name, name, colour, outline) for name, colour in dict(zip(legend.names, legend.colours)).items()]
    return _categorized(field, [*classes, ("", "–", "#ffffff", {**outline, "style": "no"})])


def _categorized(field: str, entries: Sequence[tuple[Any, str, str, dict[str, str]]]) -> str:
    """Each entry is a value, its label, its colour and further options of its fill."""
    categories = "".join(
        f'<category value="{html.escape(str(value))}" label="{html.escape(label)}" symbol="{index}" render="true"/>\n'
        for index, (value, label, _, _) in enumerate(entries)
    )
    symbols = "".join(
        _symbol(index, "fill", "SimpleFill", colour, **more) for index, (_, _, colour, more) in enumerate(entries)
    )
    return _qml(f'type="categorizedSymbol" attr="{field}"', f"<categories>\n{categories}</categories>\n", symbols)


def point_style() -> str:
    """One colour for all, so that the points do not give away the map."""
    return _qml('type="singleSymbol"', "", _symbol(0, "marker", "SimpleMarker", "#ffe600", size="2"))


def _rgba(colour: str) -> str:
    return ",".join(map(str, (*rgb_of(colour), 255)))


def _symbol(number: int, kind: str, layer: str, colour: str, **more: str) -> str:
    options = "".join(
        f'<Option name="{name}" type="QString" value="{value}"/>'
        for name, value in {"color": _rgba(colour), **more}.items()
    )
    content = f'<layer class="{layer}"><Option type="Map">{options}</Option></layer>'
    return f'<symbol name="{number}" type="{kind}">{content}</symbol>\n'


def _qml(kind: str, content: str, symbols: str) -> str:
    renderer = f"<renderer-v2 {kind}>\n{content}<symbols>\n{symbols}</symbols>\n</renderer-v2>"
    return f'<qgis version="3.22.0" styleCategories="Symbology">\n{renderer}\n</qgis>\n'
