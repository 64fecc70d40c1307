"""Tiles as one image: it reads as the merged file does, and what does not fit is named."""

import os
import shutil
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import QgsProject, QgsRasterLayer, QgsRasterRange
from qgis.PyQt.QtGui import QColor
from synthetic import HEIGHT, TRANSFORM, WIDTH, read, stripes

import vhr_landcover as vhr
from vhr_landcover.core.io.rasters import raster as raster_module
from vhr_landcover.core.io.rasters.opening import open_raster
from vhr_landcover.core.runs import mosaic as run
from vhr_landcover.core.runtime.job import Job

WHOLE = stripes().astype(np.uint8)
QUARTERS = [(top, left, top + 36, left + 48) for top in (0, 36) for left in (0, 48)]
LEFT, RIGHT = (0, 0, HEIGHT, 60), (0, 36, HEIGHT, WIDTH)


def cut(scene, box, image=WHOLE, name=None, shift=0.0, size=0.5, **options):
    top, left, bottom, right = box
    name = f"tiles/{name or f'{top}_{left}.tif'}"
    (scene.folder / name).parent.mkdir(parents=True, exist_ok=True)
    x, y = gdal.ApplyGeoTransform(TRANSFORM, left + shift, top)
    return scene.raster(name, image[:, top:bottom, left:right], transform=(x, size, 0, y, 0, -size), **options)


def joined(scene, **parameters):
    """The values and where there is data, as a classifier reads them."""
    scene.results = scene.run(
        "mosaic", **(parameters or {"FOLDER": scene.path("tiles")}), OUTPUT=scene.path("tiles/all.vrt")
    )
    raster = open_raster(scene.results["OUTPUT"], Job())
    return raster.read(raster.grid.window)


def assert_shows(found, expected=WHOLE, valid=True):
    assert np.array_equal(found[1], np.broadcast_to(valid, found[1].shape))
    assert np.array_equal(found[0][:, found[1]], expected[:, found[1]])


def test_the_map_equals_that_of_the_merged_file_also_after_the_folder_is_moved(scene):
    for box in QUARTERS:
        cut(scene, box, name=f"{box[0]} é/<{box[1]}>&.tif")
    assert_shows(joined(scene))
    assert (scene.results["TILE_COUNT"], scene.warnings) == (4, "")
    assert os.path.getsize(scene.results["OUTPUT"]) < WHOLE.size / 2
    moved = shutil.move(scene.path("tiles"), scene.path("moved"))
    assert gdal.Open(f"{moved}/all.vrt").GetGeoTransform() == TRANSFORM
    assert np.array_equal(scene.fingerprint(INPUT=f"{moved}/all.vrt"), scene.fingerprint())


def test_sidecars_and_the_plugins_own_files_are_passed_over(scene):
    paths = [cut(scene, box) for box in QUARTERS]
    gdal.Open(paths[0]).BuildOverviews("NEAREST", [2])
    gdal.Translate(paths[1].replace(".tif", ".png"), paths[1], creationOptions=["WORLDFILE=YES"])
    os.remove(paths[1])
    (scene.folder / "tiles/notes.txt").write_text("1 2 3\n2 2 3\n")
    shutil.copy(scene.training, scene.path("tiles"))
    joined(scene)
    shutil.copy(scene.results["OUTPUT"], scene.path("tiles/earlier.vrt"))
    scene.classify(OUTPUT=scene.path("tiles/map.tif"), OUTPUT_PROBABILITIES=scene.path("tiles/shares.tif"))
    assert_shows(joined(scene))
    assert (scene.results["TILE_COUNT"], scene.warnings) == (4, "")


def test_tiles_that_do_not_fit_are_named_now_and_in_every_run(scene):
    for box in QUARTERS[:3]:
        cut(scene, box)
    last = QUARTERS[3]
    cut(scene, last, name="zone.tif", crs=32632)
    cut(scene, last, name="nowhere.tif", crs=None)
    cut(scene, last, WHOLE[:1], "grey.tif")
    cut(scene, last, WHOLE.astype(np.uint16), "deep.tif")
    cut(scene, last, name="coarse.tif", size=0.6)
    gdal.Translate(scene.path("tiles/bgr.tif"), cut(scene, last, name="../rgb.tif"), bandList=[3, 2, 1])
    scene.raster("tiles/plain.tif", WHOLE, transform=None)
    Path(scene.path("tiles/broken.tif")).write_bytes(b"II*\0")
    valid = np.ones((HEIGHT, WIDTH), bool)
    valid[36:, 48:] = False
    assert_shows(joined(scene), valid=valid)
    told = {line.rpartition(": ")[2].rstrip("."): line for line in scene.warnings.splitlines()}
    reasons = {"zone": "CRS", "nowhere": "CRS", "grey": "(1, not 3)", "deep": "UInt16", "coarse": "0.6 × 0.6"}
    reasons.update(bgr="another order", plain="no georeferencing", broken="cannot be read")
    assert all(reason in told[f"{name}.tif"] for name, reason in reasons.items())
    assert scene.results["LEFT_OUT_COUNT"] == len(reasons)
    scene.classify(INPUT=scene.results["OUTPUT"])
    assert "lacks tiles that did not fit (8)" in scene.warnings


@pytest.mark.parametrize("collar", ["black", "white", "nodata", "other nodata", "alpha", "mask", "NaN", "set in QGIS"])
def test_a_collar_hides_no_neighbour(scene, collar):
    whole = WHOLE.astype(np.float32) if collar == "NaN" else WHOLE
    fill = {"black": 0, "white": 255, "NaN": np.nan}.get(collar, 7)
    image, valid = whole.copy(), np.ones((HEIGHT, WIDTH), bool)
    image[:, :, :50] = image[:, :10, 80:] = fill
    if collar == "alpha":
        image = np.concatenate([image, 255 * (image[:1] != fill).astype(np.uint8)])
    under = cut(scene, LEFT, whole, nodata={"nodata": 7, "other nodata": 9}.get(collar))
    over = cut(scene, RIGHT, image, nodata=7 if "nodata" in collar else None)
    if collar == "mask":
        dataset = gdal.Open(over, gdal.GA_Update)
        dataset.CreateMaskBand(gdal.GMF_PER_DATASET)
        dataset.GetRasterBand(1).GetMaskBand().WriteArray(255 * (image[0, :, 36:] != fill))
        del dataset
    layers = [QgsRasterLayer(path) for path in (under, over)]
    for band in range(1, 4) if collar == "set in QGIS" else ():
        layers[1].dataProvider().setUserNoDataValue(band, [QgsRasterRange(7, 7)])
    expected = whole.copy()
    expected[:, :10, 80:], valid[:10, 80:] = fill, collar in ("black", "white")  # Those are left to DETECT_FILL.
    assert_shows(joined(scene, TILES=layers), expected, valid)


@pytest.mark.parametrize(("collar", "nodata"), [(0, None), (255, None), (0, 0)])
def test_a_collar_with_the_noise_of_jpeg_hides_no_neighbour(scene, collar, nodata):
    rows, columns = np.indices((HEIGHT, WIDTH))
    ground = np.stack([90 + rows, 170 - columns, np.full_like(rows, 150)]).astype(np.uint8)
    ground[:, 20:40, 36:44] = abs(collar - 20)  # a shadow or a roof, beneath the collar
    image, is_collar = ground.copy(), columns < 54 + rows // 14
    image[:, is_collar] = collar
    cut(scene, LEFT, ground, "a é&<.tif")
    over = cut(scene, RIGHT, image, "b é&<.tif", nodata=nodata, options=["COMPRESS=JPEG", "JPEG_QUALITY=85"])
    joined(scene)
    moved = Path(shutil.move(scene.path("tiles"), scene.path("moved")))
    found, stored = read(moved / "all.vrt"), read(moved / Path(over).name)
    assert (stored[:, is_collar[:, 36:]] != collar).sum() > 100
    assert np.array_equal(found[:, is_collar], ground[:, is_collar])
    assert np.array_equal(found[:, ~is_collar], stored[:, ~is_collar[:, 36:]])


@pytest.mark.parametrize("collar", [0, 255, None])
def test_a_collar_beside_a_gap_is_fill_and_without_one_no_more_is_read(scene, collar, monkeypatch):
    image, valid = WHOLE.copy(), np.ones((HEIGHT, WIDTH), bool)
    valid[36:, 48:] = False
    if collar is None:
        monkeypatch.setattr(raster_module, "find_fill", None)
    else:
        image[:, 24:36, 60:84], valid[24:36, 60:84] = collar, False
    for box in QUARTERS[:3]:
        cut(scene, box, image)
    joined(scene)
    raster = open_raster(scene.results["OUTPUT"], Job()).with_fill_found(Job())
    assert_shows(raster.read(raster.grid.window), valid=valid)


def test_near_infrared_that_is_tagged_as_alpha_stays_and_palettes_are_colours(scene):
    four = stripes(4).astype(np.uint8)
    for box in QUARTERS[:2] + QUARTERS[3:]:
        cut(scene, box, four)
    cut(scene, QUARTERS[2], np.concatenate([WHOLE, np.full_like(WHOLE[:1], 255)]))
    valid = np.ones((HEIGHT, WIDTH), bool)
    valid[36:, :48] = False
    assert_shows(joined(scene), four, valid)
    assert "(3, not 4): 36_0.tif" in scene.warnings
    paths = [cut(scene, box, np.ones_like(WHOLE[:1])) for box in QUARTERS[:2]]
    for place, path in enumerate(paths):
        dataset, table = gdal.Open(path, gdal.GA_Update), gdal.ColorTable()
        table.SetColorEntry(1, (place, 20, 30))
        dataset.GetRasterBand(1).SetColorTable(table)
        del dataset
    assert joined(scene, TILES=paths)[0][:, 0, [0, -1]].T.tolist() == [[0, 20, 30], [1, 20, 30]]


def test_tiles_off_the_grid_or_beneath_others_are_named(scene):
    for box in QUARTERS:
        cut(scene, box, shift=0.3 * (box == QUARTERS[0]), size=0.5 + 1e-7 * box[0])
    cut(scene, QUARTERS[3], WHOLE // 2, "00 last year.tif")
    assert_shows(joined(scene))
    assert gdal.Open(scene.results["OUTPUT"]).GetGeoTransform() == pytest.approx(TRANSFORM, abs=1e-3)
    assert "others' grid: 0_0.tif." in scene.warnings
    assert "another date: 00 last year.tif." in scene.warnings


def test_a_tile_that_is_replaced_or_removed_is_never_misread(scene):
    paths = [cut(scene, box) for box in QUARTERS]
    joined(scene)
    image = scene.results["OUTPUT"]
    cut(scene, QUARTERS[0], WHOLE // 2)
    assert np.array_equal(read(image)[:, 0, 0], WHOLE[:, 0, 0] // 2)
    scene.classify(INPUT=image)
    cut(scene, QUARTERS[0], shift=5)
    os.remove(paths[1])
    assert "when it was made: 0_0.tif, 0_48.tif." in scene.refusal(INPUT=image)


def test_a_loaded_mosaic_is_replaced(scene):
    """GDAL writes a virtual raster's statistics, and all else that it knew, over its file on closing it."""
    cut(scene, QUARTERS[0], WHOLE.astype(np.uint16))
    joined(scene)
    layer = QgsProject.instance().addMapLayer(QgsRasterLayer(scene.results["OUTPUT"]))
    layer.dataProvider().bandStatistics(1)
    gdal.Open(layer.source()).BuildOverviews("NEAREST", [2])
    cut(scene, QUARTERS[1], WHOLE.astype(np.uint16))
    assert joined(scene)[1].shape == (36, WIDTH) == (layer.height(), layer.width())
    assert not os.path.exists(f"{layer.source()}.ovr")
    assert layer.renderer().redContrastEnhancement().maximumValue() > 150


@pytest.mark.parametrize("image", [WHOLE, WHOLE[:1].astype(np.uint16) * 40, WHOLE / 1000])
def test_qgis_shows_it_with_clear_gaps_without_reading_every_tile(scene, image):
    for box in QUARTERS[:3]:
        cut(scene, box, image)
    joined(scene)
    layer = QgsRasterLayer(scene.results["OUTPUT"])
    picture = layer.renderer().block(1, layer.extent(), WIDTH, HEIGHT).image()
    dark, bright, gap = (QColor.fromRgba(picture.pixel(column, row)) for column, row in ((5, 5), (90, 5), (90, 60)))
    assert (dark.red() < 90, bright.red() > 150, bright.alpha(), gap.alpha()) == (True, True, 255, 0)
    del layer
    assert "STATISTICS" not in Path(scene.results["OUTPUT"]).read_text()


def test_refusals(scene, monkeypatch):
    def refusal(output="all.vrt", **parameters):
        return scene.refusal("mosaic", **(parameters or {"FOLDER": scene.path("tiles")}), OUTPUT=scene.path(output))

    assert "no folder" in refusal()
    (scene.folder / "tiles").mkdir()
    assert "no georeferenced raster" in refusal()
    first = cut(scene, QUARTERS[0])
    with pytest.raises(vhr.UserError, match=r"with \.vrt"):
        vhr.mosaic(first, scene.path("all.tif"))
    assert vhr.mosaic([first, "absent.tif"], scene.path("one.vrt")).left_out.keys() == {"absent.tif"}
    assert "also an input" in refusal("one.vrt", TILES=[scene.path("one.vrt")])
    cut(scene, QUARTERS[1])
    cut(scene, QUARTERS[2], name="far.tif", shift=1e10)
    assert "far.tif" in refusal()
    monkeypatch.setattr(run, "MAX_MOSAIC_TILES", 2)
    assert "at most 2 tiles" in refusal()
