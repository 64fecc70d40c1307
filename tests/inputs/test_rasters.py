import zipfile
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import QgsRasterLayer, QgsRasterRange
from synthetic import HEIGHT, TRANSFORM, TRUTH, WIDTH, accuracy, nodata_of, polygon, polygons, read, stripes

from vhr_landcover.core.io.rasters.opening import open_raster
from vhr_landcover.core.runtime.job import Job, Silent
from vhr_landcover.host.layers import raster_source

HOLE = np.zeros((HEIGHT, WIDTH), bool)
HOLE[:34, :16] = HOLE[40:50, 40:56] = True

DATA_TYPES = {
    "16-bit": lambda: (stripes() * 250).astype(np.uint16),
    "reflectance": lambda: (stripes() / 2550).astype(np.float32),
    "negative": lambda: (stripes() * 10 - 5000).astype(np.int16),
}
BANDS = {
    "constant, tiny, negative and huge": lambda: np.concatenate(
        [np.full((1, HEIGHT, WIDTH), 7.0), stripes() * np.array([1e-6, -1, 1e9])[:, None, None]]
    ),
    **{f"{count} bands": lambda count=count: stripes(count).astype(np.float32) for count in (1, 2, 8, 200)},
}


@pytest.mark.parametrize("variant", DATA_TYPES)
def test_any_data_type(scene, variant):
    assert accuracy(scene.classify("classify", INPUT=scene.raster("other.tif", DATA_TYPES[variant]()))["map"]) > 0.95


@pytest.mark.parametrize("variant", BANDS)
def test_any_values_and_band_count(scene, method, variant):
    assert accuracy(scene.classify(method, INPUT=scene.raster("other.tif", BANDS[variant]()))["map"]) > 0.95


def with_fill(dtype, fill, bands=slice(None)):
    image = stripes().astype(dtype)
    image[bands, HOLE] = fill
    return image


def set_in_qgis(scene):
    layer = QgsRasterLayer(scene.raster("holed.tif", with_fill(np.uint8, 3)))
    layer.dataProvider().setUserNoDataValue(2, [QgsRasterRange(0, 5)])
    return layer


@pytest.mark.parametrize(
    ("scale", "offset", "shown", "hidden"),
    [(1e-4, -0.1, (0.0234, 0.0234), [1234]), (0.01, 5, (np.nan, 6), [6, 100]), (-1, 0, (-1234, -100), [100, 1234])],
)
def test_nodata_set_in_qgis_is_in_the_units_that_it_shows(scene, scale, offset, shown, hidden):
    stored = np.array([[6, 100, 1234, 1235]], np.uint16)
    dataset = gdal.Open(scene.raster("scaled.tif", stored), gdal.GA_Update)
    dataset.GetRasterBand(1).SetScale(scale)
    dataset.GetRasterBand(1).SetOffset(offset)
    del dataset
    layer = QgsRasterLayer(scene.path("scaled.tif"))
    layer.dataProvider().setUserNoDataValue(1, [QgsRasterRange(*shown)])
    raster = open_raster(raster_source(layer), Job(Silent()))
    assert stored[~raster.read(raster.grid.window)[1]].tolist() == hidden
    if shown[0] != shown[1]:  # QGIS itself misses a single value that single precision cannot hold.
        block = layer.dataProvider().block(1, layer.extent(), 4, 1)
        assert [stored[0, at] for at in range(4) if block.isNoData(0, at)] == hidden


def mask_band(scene):
    dataset = gdal.Open(scene.raster("holed.tif", with_fill(np.uint8, 255)), gdal.GA_Update)
    dataset.CreateMaskBand(gdal.GMF_PER_DATASET)
    dataset.GetRasterBand(1).GetMaskBand().WriteArray(255 * ~HOLE)
    return scene.path("holed.tif")


def with_fourth_band(scene, band):
    image = np.concatenate([stripes(), band[None]]).astype(np.uint8)
    return scene.raster("four.tif", image, options=["PHOTOMETRIC=RGB", "ALPHA=YES"])


def per_band_in_a_vrt(scene):
    bands = with_fill(np.int16, -32768)[0], stripes().astype(np.uint8)[1], stripes().astype(np.float32)[2]
    files = [scene.raster(f"band{index}.tif", *pair) for index, pair in enumerate(zip(bands, (-32768, 0, -99999)))]
    gdal.BuildVRT(scene.path("stack.vrt"), files, separate=True)
    return scene.path("stack.vrt")


KINDS_OF_NODATA = {
    "one band": lambda scene: scene.raster("holed.tif", with_fill(np.uint8, 0, 1), nodata=0),
    "lowest float": lambda scene: scene.raster("holed.tif", with_fill(np.float32, -3.4028235e38), nodata=-3.4e38),
    "inexact float": lambda scene: scene.raster("holed.tif", with_fill(np.float32, -99.9), nodata=-99.9),
    "NaN": lambda scene: scene.raster("holed.tif", with_fill(np.float32, np.nan)),
    "infinity": lambda scene: scene.raster("holed.tif", with_fill(np.float64, np.inf, 2)),
    "alpha": lambda scene: with_fourth_band(scene, 255 * ~HOLE),
    **{make.__name__: make for make in (set_in_qgis, mask_band, per_band_in_a_vrt)},
}


def check_nodata(scene, method, image):
    extras = {"OUTPUT_CONFIDENCE": scene.path("confidence.tif"), "OUTPUT_PROBABILITIES": scene.path("shares.tif")}
    results = scene.classify(method, INPUT=image, **extras)
    assert "no data there: 84" in scene.log
    for path in (results["OUTPUT"], *extras.values()):
        assert ((read(path) == nodata_of(path)) == HOLE).all()
    rim = np.zeros_like(HOLE)
    rim[:38, :20] = rim[36:54, 37:59] = True
    assert accuracy(results["map"][rim & ~HOLE], TRUTH[rim & ~HOLE]) > 0.99


@pytest.mark.parametrize("kind", KINDS_OF_NODATA)
def test_every_kind_of_nodata(scene, kind):
    check_nodata(scene, "classify", KINDS_OF_NODATA[kind](scene))


def test_nodata_leaves_no_rim_and_its_values_play_no_part(scene, method):
    check_nodata(scene, method, KINDS_OF_NODATA["NaN"](scene))
    first = read(scene.path("shares.tif"))
    check_nodata(scene, method, KINDS_OF_NODATA["inexact float"](scene))
    assert np.array_equal(read(scene.path("shares.tif")), first)


def test_nodata_outside_the_types_range_hides_nothing(scene):
    image = with_fill(np.uint8, 0)
    image[:, -1] = 255
    assert scene.classify(INPUT=scene.raster("naip.tif", image, nodata=256))["map"].min() == 1


def test_nodata_switched_off_in_qgis_is_data(scene):
    layer = QgsRasterLayer(scene.raster("holed.tif", with_fill(np.uint8, 0, 0), nodata=0))
    layer.dataProvider().setUseSourceNoDataValue(1, False)
    assert scene.classify(INPUT=layer)["map"].min() == 1


def test_near_infrared_tagged_as_alpha(scene):
    image = with_fourth_band(scene, np.where(HOLE, 0, stripes(seed=1)[0]))
    assert scene.classify(INPUT=image)["map"].min() == 1
    assert "read as image data" in scene.log
    assert np.array_equal(scene.fingerprint(INPUT=image, BANDS=[1, 2, 3]), scene.fingerprint())
    assert scene.classify(INPUT=with_fourth_band(scene, 255 * ~HOLE), BANDS="1,2,3,4")["map"].min() == 1


@pytest.mark.parametrize(
    ("transform", "crs", "drawn_on"),
    [
        ((500000, 0.4, 0.3, 4600000, 0.3, -0.4), 32631, None),
        ((500000, 0.25, 0, 4600000, 0, -2), 32631, None),
        ((3, 1e-5, 0, 41, 0, -1e-5), 4326, None),
        (None, None, (0, 1, 0, 0, 0, -1)),  # as QGIS shows it
        (None, None, (0, 1, 0, 0, 0, 1)),  # as GDAL counts it
    ],
)
def test_any_grid(scene, transform, crs, drawn_on):
    image = scene.raster("grid.tif", stripes().astype(np.uint8), transform=transform, crs=crs)
    training = scene.vector("grid.shp", polygons(transform=drawn_on or transform), crs=crs)
    assert np.array_equal(scene.fingerprint(INPUT=image, TRAINING=training), scene.fingerprint())
    source, output = gdal.Open(image), gdal.Open(scene.path("map1.tif"))
    assert (output.GetGeoTransform(), output.GetProjection()) == (source.GetGeoTransform(), source.GetProjection())


@pytest.mark.parametrize(
    ("name", "driver", "options"),
    [
        ("a.vrt", "VRT", []),
        ("cog.tif", "COG", []),
        ("jpeg.tif", "GTiff", ["COMPRESS=JPEG", "PHOTOMETRIC=YCBCR"]),
        ("a.jp2", "JP2OpenJPEG", ["QUALITY=90"]),
        ("a.dat", "ENVI", []),
        ("a.gpkg", "GPKG", []),
    ],
)
def test_any_format(scene, name, driver, options):
    gdal.Translate(scene.path(name), scene.image, format=driver, creationOptions=options)
    assert accuracy(scene.classify(INPUT=scene.path(name))["map"]) > 0.95


def test_inside_a_zip(scene):
    with zipfile.ZipFile(scene.path("a.zip"), "w") as archive:
        archive.write(scene.image, "inner.tif")
    image = f"/vsizip/{scene.path('a.zip')}/inner.tif"
    assert np.array_equal(scene.fingerprint(INPUT=image), scene.fingerprint())
    assert "also an input" in scene.refusal(INPUT=image, OUTPUT_MODEL=scene.path("a.zip"))


def test_a_palette_is_read_as_its_colours(scene):
    colours = stripes().astype(np.uint8) // 48 * 48
    entries, indices = np.unique(colours.reshape(3, -1).T, axis=0, return_inverse=True)
    dataset, table = (
        gdal.Open(scene.raster("palette.tif", indices.reshape(TRUTH.shape).astype(np.uint8)), 1),
        gdal.ColorTable(),
    )
    for index, entry in enumerate(entries.tolist()):
        table.SetColorEntry(index, tuple(entry))
    dataset.GetRasterBand(1).SetColorTable(table)
    del dataset
    assert np.array_equal(
        scene.fingerprint(INPUT=scene.path("palette.tif")), scene.fingerprint(INPUT=scene.raster("rgb.tif", colours))
    )


@pytest.mark.parametrize("rows", [1, 3])
def test_smaller_than_any_window(scene, method, rows):
    image = scene.raster("tiny.tif", stripes()[:, :rows, 29:35].astype(np.uint8))
    training = scene.vector("tiny.gpkg", [(polygon((0, 0, rows, 2)), 1), (polygon((0, 4, rows, 6)), 2)])
    mapped = scene.classify(method, INPUT=image, TRAINING=training)["map"]
    assert mapped.shape == (rows, 6)
    assert set(mapped.ravel()) <= {1, 2}


def test_tiles_that_are_all_nodata(scene, method):
    image = np.pad(stripes().astype(np.uint8), ((0, 0), (0, 0), (0, 300)))
    mapped = scene.classify(method, INPUT=scene.raster("wide.tif", image, nodata=0), TILE_SIZE=64)["map"]
    assert accuracy(mapped[:, :WIDTH]) > 0.95
    assert not mapped[:, WIDTH:].any()


def test_a_basemap_is_refused(scene):
    tiles = f"type=xyz&url=file://{scene.folder}/%7Bz%7D/%7Bx%7D/%7By%7D.png&zmax=3&zmin=0"
    assert "(vhr:capture)" in scene.refusal(INPUT=QgsRasterLayer(tiles, "Basemap", "wms"))


def test_complex_values_are_refused(scene):
    assert "complex values" in scene.refusal(INPUT=scene.raster("radar.tif", stripes().astype(np.complex64)))


def test_a_truncated_file_is_refused(scene):
    gdal.Translate(scene.path("cut.tif"), scene.image)
    path = Path(scene.path("cut.tif"))
    path.write_bytes(path.read_bytes()[:12000])
    assert "is complete" in scene.refusal(INPUT=str(path))


def test_a_missing_band_and_too_many_bands_are_refused(scene):
    assert "no band 7: the image has 3" in scene.refusal(BANDS=[1, 7])
    assert "2049 bands" in scene.refusal(INPUT=scene.raster("deep.tif", np.ones((2049, 2, 2), np.uint8)))


def test_masks_blank_the_map_and_change_nothing_else(scene):
    whole, inside = scene.classify()["map"], np.zeros(TRUTH.shape, bool)
    inside[10:40, 20:70] = True
    coarse = scene.raster("coarse.tif", inside[::2, ::2].astype(np.uint8), transform=(500000, 1, 0, 4600000, 0, -1))
    polygon_mask = scene.vector("area.gpkg", [(polygon((10, 20, 40, 70)), 1)], reproject_to=4326)
    for mask in (scene.raster("mask.tif", inside.astype(np.uint8)), coarse, polygon_mask):
        assert np.array_equal(scene.classify(MASK=mask)["map"], whole * inside)
    assert "leaves nothing" in scene.refusal(MASK=scene.raster("zeros.tif", np.zeros(TRUTH.shape, np.uint8)))
    assert "MASK" in scene.refusal(MASK=scene.path("absent.gpkg"))


@pytest.mark.parametrize("mask", ["polygons", "raster", "no georeferencing"])
def test_a_cropped_map_is_that_part_of_the_whole(scene, mask):
    is_placed, box = mask != "no georeferencing", (10, 290, 60, 370)
    transform, inside = TRANSFORM if is_placed else (0, 1, 0, 0, 0, -1), np.zeros((HEIGHT, 4 * WIDTH), np.uint8)
    inside[10:60, 290:370] = 1
    placing = {} if is_placed else {"transform": None, "crs": None}
    crs = {} if is_placed else {"crs": None}
    given = {
        "INPUT": scene.raster("wide.tif", np.tile(stripes().astype(np.uint8), 4), **placing),
        "MASK": scene.raster("mask.tif", inside)
        if mask == "raster"
        else scene.vector("mask.gpkg", [(polygon(box, transform), 1)], **crs),
        "TILE_SIZE": 48,
    }
    inner = polygon((40, 330, 50, 342), transform), 2
    trained = {
        "TRAINING": scene.vector("drawn.gpkg", [*polygons(transform=transform), inner], **crs),
        "VALIDATION": scene.vector("check.gpkg", [(polygon((20, 312, 30, 350), transform), 2)], **crs),
    }
    whole = scene.classify(**given, **trained, OUTPUT_MODEL=scene.path("a.vhrmodel"))
    part = scene.classify(**given, **trained, CROP=True)
    assert "Tiles: 6." in scene.log
    applied = scene.run("applymodel", **given, MODEL=whole["OUTPUT_MODEL"], CROP=True, OUTPUT=scene.path("again.tif"))
    height, width = part["map"].shape
    assert np.count_nonzero(part["map"]) == inside.sum()
    assert np.array_equal(part["map"], whole["map"][:height, 256 : 256 + width])
    assert np.array_equal(read(applied["OUTPUT"]), part["map"])
    assert gdal.Open(part["OUTPUT"]).GetGeoTransform()[::3] == tuple(gdal.ApplyGeoTransform(transform, 256, 0))
    assert 0.5 < part["OVERALL_ACCURACY"] == whole["OVERALL_ACCURACY"] < 1
    if is_placed:
        smoothed = scene.run("smooth", INPUT=part["OUTPUT"], IMAGE=given["INPUT"], OUTPUT=scene.path("smooth.tif"))
        for each in (applied, smoothed):
            scene.run("assess", INPUT=each["OUTPUT"], REFERENCE=trained["TRAINING"], CLASS_FIELD="code")
            assert "was trained on features of" in scene.warnings
