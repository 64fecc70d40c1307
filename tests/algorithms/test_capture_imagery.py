"""What vhr:capture takes for imagery: the finest level that has any, and no picture that stands for none."""

import numpy as np
import pytest
from capturing import capture, empty_tiles, shown
from osgeo import gdal
from qgis.PyQt.QtGui import QImage
from web_services import (
    COLUMN,
    HALF,
    ROW,
    ZOOM,
    apology,
    encoded,
    extent,
    flat,
    place,
    resolution,
)


@pytest.mark.parametrize("beyond", [404, apology(), flat((255, 255, 255)), flat((0, 0, 0, 0)), flat((20, 60, 90))])
def test_the_finest_level_is_the_one_that_has_imagery(scene, services, beyond):
    services.alter = lambda tile, picture: picture if tile[0] <= ZOOM else beyond
    saved = capture(scene, services.layer(zmax=ZOOM + 2), extent(0, 0, 1, 0.5))
    assert np.array_equal(saved["pixels"], shown(0, 0, 256, 128))


def test_a_small_survey_between_the_probes_is_found_at_its_finest_level(scene, services):
    (west, north), (east, south) = place(2, 0), place(3, 1)

    def alter(tile, picture):
        size, scale = resolution(tile[0]), 2.0 ** (tile[0] - ZOOM)
        x = -HALF + ((int(COLUMN * scale) + tile[1]) * 256 + np.arange(256) + 0.5) * size
        y = HALF - ((int(ROW * scale) + tile[2]) * 256 + np.arange(256)[:, None] + 0.5) * size
        picture[..., 3] *= (west < x) & (x < east) & (south < y) & (y < north)
        return picture if picture[..., 3].any() else 404

    services.alter = alter
    pixels = capture(scene, services.layer(), extent(0, 0, 6.8, 1))["pixels"]
    assert np.array_equal(pixels[:, 512:768], shown(2, 0, 256, 256))


@pytest.mark.parametrize("finer_levels", [0, 1])
def test_one_placeholder_is_known_by_its_edges_or_from_the_finer_levels(scene, services, finer_levels):
    blank = shown(9, 9, 256, 256) if finer_levels else apology()
    services.alter = lambda tile, picture: blank if tile[0] > ZOOM or tile[1:] == (1, 0) else picture
    saved = capture(scene, services.layer(zmax=ZOOM + finer_levels))
    assert (empty_tiles(saved["pixels"]), saved["BLANK_TILES"]) == ({(1, 0)}, 1)


@pytest.mark.parametrize("blank", [apology(), flat((255, 255, 255)), flat((0, 0, 0)), flat((230, 227, 223))])
def test_pictures_for_no_imagery_are_nodata(scene, services, blank):
    places = {(1, 0), (1, 1), (2, 2)}
    services.alter = lambda tile, picture: encoded(blank, "JPG") if tile[1:] in places else picture
    saved = capture(scene, services.layer())
    assert (empty_tiles(saved["pixels"]), saved["BLANK_TILES"]) == (places, 3)
    assert "no imagery here”: 3 of 9" in scene.warnings


def served(services, world):
    def alter(tile, picture):
        top, left = 256 * tile[2], 256 * tile[1]
        return world[top : top + 256, left : left + 256]

    services.alter = alter
    return services.layer()


@pytest.mark.parametrize("kind", ["lake of whole tiles", "black lake", "grey lake", "white roof", "snow"])
def test_flat_ground_is_kept(scene, services, kind):
    world = shown()
    if kind == "snow":  # It fades.
        share = np.clip((np.arange(768) - 300) / 150, 0, 1)[None, :, None]
        world = (world * share + 255 * (1 - share)).round().astype(np.uint8)
    else:
        where, colour = {
            "lake of whole tiles": (np.s_[:512, :256], (20, 50, 90)),
            "black lake": (np.s_[200:560, 200:560], 0),
            "grey lake": (np.s_[:, :300], 40),
            "white roof": (np.s_[230:540, 230:540], 255),
        }[kind]
        world[(*where, slice(3))] = colour
    world[100:110, 100:110, :3] = 99  # a boat, or a hut
    assert np.array_equal(capture(scene, served(services, world))["pixels"], world)
    assert "kept as ground" in scene.warnings


@pytest.mark.parametrize("turns", range(4))
def test_the_white_beyond_a_services_coverage_is_no_ground(scene, services, turns):
    import vhr_landcover as vhr

    world = shown()
    np.rot90(world, turns)[:300] = 255
    saved = capture(scene, served(services, world))
    assert saved["BLANK_TILES"] == 3
    if not turns:
        vhr.segment(saved["OUTPUT"], scene.path("regions.tif"))
        regions = gdal.Open(scene.path("regions.tif"))
        assert np.array_equal(regions.GetRasterBand(1).GetMaskBand().ReadAsArray().any(axis=1), np.arange(768) >= 300)


def test_transparent_paletted_and_grey_tiles(scene, services):
    world = shown()
    world[:256, :100, 3] = 0
    world[:256, 256:512, :3] = world[:256, 256:512, :3] % 6 * 51  # Qt's own palette
    world[:256, 512:, :3] = world[:256, 512:, :1]
    formats = [QImage.Format.Format_ARGB32, QImage.Format.Format_Indexed8, QImage.Format.Format_Grayscale8]
    services.alter = lambda tile, _: encoded(world[:256, 256 * tile[1] :][:, :256], stored_as=formats[tile[1]])
    pixels = capture(scene, services.layer(), extent(0, 0.1, 3, 0.15))["pixels"]
    assert np.array_equal(pixels[:, 100:], world[26:38, 100:])
    assert not pixels[:, :100, 3].any()
    assert "partly nodata: 1 of 3" in scene.warnings
