"""A map's legend as GDAL and QGIS store it: inside the GeoTIFF, in an attribute table and in a QML style."""

from __future__ import annotations

import html
import json
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from osgeo import gdal

from ...data.class_values import tidy_name
from ...data.colours import DOUBT_COLOUR, is_colour, rgb_of
from ...data.legend import Legend
from ..file_errors import CANNOT_READ
from ..gdal_errors import failures_as
from .raster import open_dataset
from .result_tags import CLASSES_TAG

ClassStyles = dict[int, tuple[str, str]]  # code -> (name, colour), either of which may be empty


def attach_legend(dataset: Any, legend: Legend, is_map: bool) -> None:
    """On a probability raster (`is_map` false) the entries describe the bands, in order."""
    entries = list(zip(legend.codes, legend.names, legend.colours))
    # GDAL's own escaping of TIFF metadata does not round-trip entities.
    dataset.SetMetadataItem(CLASSES_TAG, json.dumps(entries).replace("&", "\\u0026"))
    if not is_map:
        return
    band = dataset.GetRasterBand(1)
    if band.DataType in (gdal.GDT_Byte, gdal.GDT_UInt16):
        colours = gdal.ColorTable()
        for code, _, colour in entries:
            colours.SetColorEntry(code, (*rgb_of(colour), 255))
        band.SetColorTable(colours)
    if band.DataType == gdal.GDT_Byte:
        names = dict(zip(legend.codes, legend.names))
        band.SetCategoryNames([names.get(code, "") for code in range(max(legend.codes) + 1)])
    band.SetDefaultRAT(_attribute_table(legend))


def read_class_styles(path: str) -> ClassStyles:
    """The names and colours that a raster declares, in any of the usual places."""
    with failures_as(CANNOT_READ, path):
        dataset = open_dataset(path)
        if embedded := _embedded_styles(dataset):
            return embedded
        band = dataset.GetRasterBand(1)
        names = dict(enumerate(band.GetCategoryNames() or ())) or _names_in_table(band.GetDefaultRAT())
        table = band.GetColorTable()
        entries = [table.GetColorEntry(code)[:3] for code in range(table.GetCount())] if table else []
        colours = {code: "#" + bytes(rgb).hex() for code, rgb in enumerate(entries)}
        return {code: (tidy_name(names.get(code, "")), colours.get(code, "")) for code in {*names, *colours}}


def read_band_classes(path: str, bands: Sequence[int]) -> ClassStyles:
    """The class of each band of a probability raster: as this plugin wrote them, or 1, 2, 3… with the bands' names."""
    with failures_as(CANNOT_READ, path):
        dataset = open_dataset(path)
        embedded = _embedded_styles(dataset)
        names = [dataset.GetRasterBand(number).GetDescription() for number in bands]
        if [name for name, _ in embedded.values()] == names:
            return embedded
        return {code: (name, "") for code, name in enumerate(names, 1)}


def style_document(legend: Legend, clear: int | None = None) -> str:
    """QML for a paletted renderer; from a colour table alone QGIS would list 256 entries. `clear` is not drawn."""
    entries = "".join(
        f'        <paletteEntry value="{code}" color="{colour}" alpha="{0 if code == clear else 255}" '
        f'label="{html.escape(name)}"/>\n'
        for code, name, colour in zip(legend.codes, legend.names, legend.colours)
    )
    return qml('type="paletted"', f"      <colorPalette>\n{entries}      </colorPalette>\n")


def confidence_style() -> str:
    """QML in which doubt is bright, and the image shows through wherever the map is sure."""
    items = "".join(
        f'        <item value="{value}" color="{DOUBT_COLOUR}" alpha="{alpha}" label="{value:.0%}"/>\n'
        for value, alpha in ((0.4, 235), (0.6, 140), (0.8, 0), (1.0, 0))
    )
    ramp = (
        f'<colorrampshader colorRampType="INTERPOLATED" minimumValue="0.4" maximumValue="1">\n{items}</colorrampshader>'
    )
    kind = 'type="singlebandpseudocolor" classificationMin="0.4" classificationMax="1"'
    return qml(kind, f"      <rastershader>{ramp}</rastershader>\n")


def qml(kind: str, content: str, alpha_band: int = -1) -> str:
    return (
        "<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>\n"
        '<qgis version="3.22.0" styleCategories="Symbology">\n  <pipe>\n'
        f'    <rasterrenderer {kind} band="1" opacity="1" alphaBand="{alpha_band}">\n{content}'
        "    </rasterrenderer>\n  </pipe>\n</qgis>\n"
    )


def _embedded_styles(dataset: Any) -> ClassStyles:
    with suppress(ValueError, TypeError, OverflowError):
        entries = json.loads(dataset.GetMetadataItem(CLASSES_TAG))
        return {int(code): (tidy_name(name), colour if is_colour(colour) else "") for code, name, colour in entries}
    return {}


def _attribute_table(legend: Legend) -> Any:
    table = gdal.RasterAttributeTable()
    table.CreateColumn("Value", gdal.GFT_Integer, gdal.GFU_MinMax)
    table.CreateColumn("Class", gdal.GFT_String, gdal.GFU_Name)
    for title, usage in (("Red", gdal.GFU_Red), ("Green", gdal.GFU_Green), ("Blue", gdal.GFU_Blue)):
        table.CreateColumn(title, gdal.GFT_Integer, usage)
    for row, (code, name, colour) in enumerate(zip(legend.codes, legend.names, legend.colours)):
        table.SetValueAsInt(row, 0, code)
        table.SetValueAsString(row, 1, name)
        for column, part in enumerate(rgb_of(colour), 2):
            table.SetValueAsInt(row, column, part)
    return table


def _names_in_table(table: Any) -> dict[int, str]:
    if table is None or table.GetColOfUsage(gdal.GFU_Name) < 0:
        return {}
    names, values = table.GetColOfUsage(gdal.GFU_Name), table.GetColOfUsage(gdal.GFU_MinMax)
    return {
        table.GetValueAsInt(row, values) if values >= 0 else row: table.GetValueAsString(row, names)
        for row in range(table.GetRowCount())
    }
