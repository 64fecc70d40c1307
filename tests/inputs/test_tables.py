"""Points in text files, as spreadsheets save them, through Python and through QGIS."""

from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal, ogr
from synthetic import EPSG, TRUTH

import vhr_landcover
from vhr_landcover.core.data.cells import read_numbers
from vhr_landcover.core.io.vectors import text_files
from vhr_landcover.core.runtime.messages import UserError

PLAIN = "X,Y,class code\n500008.25,4599990.5,1\n500024.25,4599990.5,2\n500040.25,4599980.5,3\n"
PLACES = [(500008.25, 4599990.5), (500024.25, 4599990.5), (500040.25, 4599980.5)]
EUROPEAN = PLAIN.replace(",", ";").replace(".", ",")
SPELLINGS = {
    "plain": PLAIN.encode(),
    "utf-16": PLAIN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
    "unmarked utf-16": PLAIN.encode("utf-16-be"),
    "decimal commas": EUROPEAN.encode("utf-8-sig"),
    "thousands": EUROPEAN.replace("500", "500.").replace("4599", "4\xa0599\xa0").encode("cp1252"),
    "title and blanks": ("sep=;\nSurvey;;\n\n" + EUROPEAN.upper().replace(";", " ; ") + ";;\n").encode(),
    "wkt": (
        "class_code,WKT\r" + "".join(f'{code}, "POINT ({x} {y})"\r' for code, (x, y) in enumerate(PLACES, 1))
    ).encode(),
}


@pytest.mark.parametrize("spelling", SPELLINGS)
def test_a_table_is_read_however_it_was_saved(scene, spelling):
    path = scene.path("points.csv")
    Path(path).write_bytes(SPELLINGS[spelling])
    features = vhr_landcover.read_layer(path, "class code").features
    assert [ogr.CreateGeometryFromWkb(each.wkb).GetPoint_2D() for each in features] == PLACES
    assert [int(each.value) for each in features] == [1, 2, 3]
    class_map = scene.raster("map.tif", TRUTH.astype(np.uint8))
    assert scene.run("assess", INPUT=class_map, REFERENCE=path, CLASS_FIELD="class code")["KAPPA"] == 1


def test_loaded_tables_keep_their_filter_and_tell_of_unread_rows(scene):
    from qgis.core import QgsVectorLayer

    path = scene.path("points.csv")
    Path(path).write_text(EUROPEAN + "500040,25;4599970,5;1\n")
    given = {"INPUT": scene.raster("map.tif", TRUTH.astype(np.uint8)), "CLASS_FIELD": "class code"}
    text = f"file://{path}?delimiter=;&xField=X&yField=Y&crs=EPSG:{EPSG}"
    for layer in (QgsVectorLayer(path), QgsVectorLayer(text + "&decimalPoint=,", "text", "delimitedtext")):
        assert scene.run("assess", REFERENCE=layer, **given)["OVERALL_ACCURACY"] == 0.75
        assert layer.setSubsetString("\"class code\" <> '1'")
        assert scene.run("assess", REFERENCE=layer, **given)["OVERALL_ACCURACY"] == 1
    assert "decimal comma" in scene.refusal("assess", REFERENCE=QgsVectorLayer(text, "text", "delimitedtext"), **given)


def test_rows_that_qgis_runs_together_are_named_before_the_design(scene):
    from qgis.core import QgsVectorLayer

    class_map, path = scene.raster("map.tif", TRUTH.astype(np.uint8)), Path(scene.path("p.csv"))
    drawn = scene.run("sample", INPUT=class_map, COUNT=9, OUTPUT=scene.path("p.geojson"))["OUTPUT"]
    gdal.VectorTranslate(str(path), drawn, layerCreationOptions=["GEOMETRY=AS_XY"])
    path.write_bytes(path.read_bytes().replace(b"\n", b"\r\n", 5))
    layer = QgsVectorLayer(f"file://{path}?delimiter=,&xField=X&yField=Y", "text", "delimitedtext")
    assert "QGIS could not read" in scene.refusal("assess", INPUT=class_map, REFERENCE=layer)


def test_longitude_and_latitude_and_geojson_in_utf_16(scene):
    source = scene.vector("p.geojson", [(f"POINT ({x} {y})", code) for code, (x, y) in enumerate(PLACES, 1)])
    table = Path(scene.path("p.csv"))
    gdal.VectorTranslate(str(table), source, dstSRS="EPSG:4326", layerCreationOptions=["GEOMETRY=AS_YX"])
    table.write_text(table.read_text().replace("Y,X", "Latitude,Longitude"))
    Path(source).write_text(Path(source).read_text(), "utf-16")
    class_map = scene.raster("map.tif", TRUTH.astype(np.uint8))
    for path in (str(table), source):
        assert scene.run("assess", INPUT=class_map, REFERENCE=path, CLASS_FIELD="code")["KAPPA"] == 1
        assert not scene.warnings


def test_a_class_that_is_typed_in_two_ways_is_told(scene):
    path = scene.path("points.csv")
    Path(path).write_text(PLAIN.replace(",1", ",Grass").replace(",2", ",Grass.").replace(",3", ",Water"))
    scene.classify(TRAINING=path, CLASS_FIELD="class code")
    assert "kept apart: Grass, Grass." in scene.warnings


def test_a_refusal_names_the_cause(tmp_path, monkeypatch):
    monkeypatch.setattr(text_files, "MAX_TEXT_FILE_BYTES", 1000)
    for name, text, cause in (
        ("a.csv", PLAIN.replace("500024.25", "#REF!"), "Row 2 of “a” has “#REF!” in its column “x”"),
        ("b.csv", PLAIN.replace(".", ","), "Line 2 .* more cells than the header"),
        ("c.csv", PLAIN.replace(",2", ',"2'), "Line 3 .* quotation mark"),
        ("d.csv", "", "is empty"),
        ("e.csv", PLAIN * 20, "Save it as a GeoPackage"),
        ("f.geojson", '{\n"type" "FeatureCollection"}', "not valid JSON at line 2"),
    ):
        (tmp_path / name).write_text(text)
        with pytest.raises(UserError, match=cause):
            vhr_landcover.read_layer(tmp_path / name, "class code")


def test_other_numbers_tell_a_decimal_from_a_thousands_mark():
    assert read_numbers({"area": ["1,234", "7,5"]})["area"] == [1.234, 7.5]
    assert read_numbers({"area": ["1,234"], "other": ["7.5"]})["area"] == [1234]
    assert read_numbers({"area": ["1.250"], "pixels": ["5.001"]}, ["pixels"]) == {"area": [1250], "pixels": [5001]}
