"""Where inputs and outputs lie: chosen datum transformations, open options, sensor views and GeoJSON."""

from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal, ogr, osr
from synthetic import EPSG, TRANSFORM, TRUTH, polygons, read, stripes

import vhr_landcover
from vhr_landcover.core.runtime.messages import UserError

CODES = TRUTH.astype(np.uint8)
ED50_UTM, ED50 = 23031, 4230
TO_UTM = "+proj=pipeline +step +proj=unitconvert +xy_in=deg +xy_out=rad +step +proj=utm +zone=31 +ellps=WGS84"


@pytest.fixture
def choose(qgis):
    from qgis.core import QgsCoordinateReferenceSystem, QgsCoordinateTransformContext, QgsProject

    def choose(source, target, operation, shown=EPSG):
        source, target, shown = (QgsCoordinateReferenceSystem(f"EPSG:{code}") for code in (source, target, shown))
        context = QgsCoordinateTransformContext()
        context.addCoordinateOperation(source, target, operation)
        QgsProject.instance().setTransformContext(context)
        QgsProject.instance().setCrs(shown)

    yield choose
    QgsProject.instance().setTransformContext(QgsCoordinateTransformContext())
    QgsProject.instance().setCrs(QgsCoordinateReferenceSystem())


def test_the_projects_datum_transformation_places_layers_and_rasters(scene, choose):
    """The chosen operations undo a shift of one stripe. PROJ's own would move all by 200 m."""
    from qgis.core import QgsRasterLayer, QgsVectorLayer

    from vhr_landcover.core.io.rasters.opening import open_raster
    from vhr_landcover.core.io.rasters.resampling import Warped
    from vhr_landcover.core.runtime.job import Job, Silent
    from vhr_landcover.host.layers import PendingLayer, raster_source

    class_map, shifted = scene.raster("map.tif", CODES), (TRANSFORM[0] + 16, *TRANSFORM[1:])
    layer = scene.vector("old.gpkg", polygons(transform=shifted), crs=ED50_UTM)
    raster = scene.raster("old.tif", CODES, transform=shifted, crs=ED50_UTM)

    def agreement(**reference):
        return scene.run("assess", INPUT=class_map, CLASS_FIELD="code", **reference)["OVERALL_ACCURACY"]

    for pair, shift in (((ED50_UTM, EPSG), -16), ((EPSG, ED50_UTM), 16)):
        choose(*pair, f"+proj=affine +xoff={shift}")
        assert agreement(REFERENCE=layer) == agreement(REFERENCE_RASTER=raster) == 1
    for_panel = PendingLayer.of_layer(QgsVectorLayer(layer), "code").load(Silent())
    assert vhr_landcover.assess(class_map, for_panel).confusion.overall_accuracy == 1
    here, there = (open_raster(raster_source(QgsRasterLayer(path)), Job()) for path in (class_map, raster))
    assert np.array_equal(Warped(there, here.grid).read(here.grid.window)[0][0], CODES)

    degrees = scene.vector("degrees.gpkg", polygons(), reproject_to=4326)
    gdal.VectorTranslate(scene.path("ed50.gpkg"), degrees, dstSRS=f"EPSG:{ED50}", reproject=False)
    choose(ED50, EPSG, TO_UTM)
    assert agreement(REFERENCE=scene.path("ed50.gpkg")) == 1
    choose(ED50, 4326, "+proj=noop", shown=4326)
    assert agreement(REFERENCE=scene.path("ed50.gpkg")) == 1


def test_open_options_are_kept(scene):
    class_map = scene.raster("map.tif", CODES, transform=(0, 1, 0, 0, 0, -1))
    x, a, _, y, _, d = TRANSFORM
    Path(scene.path("map.tfw")).write_text(f"{a}\n0\n0\n{d}\n{x + a / 2}\n{y + d / 2}\n")
    Path(scene.path("p.csv")).write_text(f"a,b,code\n{x + 8},{y - 9},1\n{x + 24},{y - 9},2\n")
    points = scene.path("p.csv") + "|option:X_POSSIBLE_NAMES=a|option:Y_POSSIBLE_NAMES=b"
    class_map += "|option:GEOREF_SOURCES=WORLDFILE,INTERNAL"
    assert scene.run("assess", INPUT=class_map, REFERENCE=points, CLASS_FIELD="code")["OVERALL_ACCURACY"] == 1
    assert vhr_landcover.assess(class_map, points, "code").confusion.overall_accuracy == 1


@pytest.mark.parametrize("corner", [(15, 45), (15, -45), (-15, 45)])
def test_nothing_with_a_crs_lies_on_a_raster_without_a_grid(scene, corner):
    degrees = (corner[0], 1e-5, 0, corner[1], 0, -1e-5)
    layer = scene.vector("degrees.gpkg", polygons(transform=degrees), crs=4326)
    placed = scene.raster("placed.tif", CODES, transform=degrees, crs=4326)
    image = scene.raster("plain.tif", stripes(), transform=None, crs=None)
    class_map = scene.raster("map.tif", CODES, transform=None, crs=None)
    in_pixels = scene.vector("pixels.shp", polygons(transform=(0, 1, 0, 0, 0, -1)), crs=None)
    with pytest.raises(UserError, match="no georeferencing"):
        vhr_landcover.assess(class_map, layer, "code")
    terms = {f"{axis}_{part}_COEFF": "1" + " 0" * 19 for axis in ("LINE", "SAMP") for part in ("NUM", "DEN")}
    scales = {f"{name}_{part}": "1" for name in ("LINE", "SAMP", "LAT", "LONG", "HEIGHT") for part in ("OFF", "SCALE")}
    for path in (image, class_map):
        gdal.Open(path, gdal.GA_Update).SetMetadata({**terms, **scales}, "RPC")
    for given in ({"TRAINING": layer}, {"VALIDATION": layer}, {"MASK": layer}, {"MASK": placed}):
        assert "sensor model" in scene.refusal(**{"INPUT": image, "TRAINING": in_pixels, **given})
    for given in ({"REFERENCE": layer}, {"REFERENCE_RASTER": placed}):
        assert "sensor model" in scene.refusal("assess", INPUT=class_map, CLASS_FIELD="code", **given)
    assert vhr_landcover.assess(class_map, in_pixels, "code").confusion.overall_accuracy == 1


def test_geojson_in_a_crs_without_a_code_lies_on_its_map(scene):
    site = osr.SpatialReference()
    site.ImportFromProj4("+proj=tmerc +lat_0=45 +lon_0=14.2 +x_0=500000 +y_0=4600000 +datum=WGS84 +units=m")
    class_map = scene.raster("map.tif", CODES)
    gdal.Open(class_map, gdal.GA_Update).SetProjection(site.ExportToWkt())
    for algorithm, field in (("polygonize", "code"), ("sample", "stratum")):
        path = scene.run(algorithm, INPUT=class_map, OUTPUT=scene.path(f"{algorithm}.geojson"))["OUTPUT"]
        assert not scene.warnings
        dataset = ogr.Open(path)
        assert dataset.GetLayer(0).GetExtent() == pytest.approx((14.2, 14.2, 45, 45), abs=1e-3)
        burnt = scene.path(f"{algorithm}.tif")
        gdal.Rasterize(gdal.Translate(burnt, class_map, scaleParams=[[0, 1, 0, 0]]), path, attribute=field)
        assert np.count_nonzero(read(burnt) == CODES) == (300 if algorithm == "sample" else CODES.size)
    scene.run("sample", INPUT=scene.raster("plain.tif", CODES, crs=None), OUTPUT=scene.path("plain.geojson"))
    assert "for degrees" in scene.warnings
