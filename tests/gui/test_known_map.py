"""What the preview keeps of a map, and in which order it maps a view."""

import numpy as np
from synthetic import TRUTH, accuracy, polygons, stripes

import vhr_landcover
from vhr_landcover.core.data.image import Grid
from vhr_landcover.core.data.sources import RasterSource
from vhr_landcover.core.data.tiles import Window
from vhr_landcover.gui.preview import backdrops, known_map
from vhr_landcover.gui.preview.known_map import KnownMap
from vhr_landcover.gui.preview.mapper import Mapper
from vhr_landcover.gui.preview.picture import CURRENT, marks_of
from vhr_landcover.gui.preview.request import KNOWN, MAPPED, PART, Relay, Request, View
from vhr_landcover.host.seam import Core

GRID = Grid(200, 300)
CODES = np.random.default_rng(0).integers(1, 70000, GRID.window.shape, np.int32)


def fill(known, window, step, codes=CODES):
    parts = known.lacking(window, step, 48)
    for part in parts:
        known.put(part, codes[part.within(GRID.window)], marks_of(codes[part.within(GRID.window)], 0), window, step)
    return parts


def test_old_pixels_stay_until_they_are_replaced():
    known, view = KnownMap(), Window(30, 51, 130, 200)
    fill(known, GRID.window, 1)
    known.outdate()
    fill(known, view, 1, CODES + 1)
    is_new = view.holds(*np.indices(CODES.shape))
    for step in (1, 3):
        picture = known.picture(GRID, GRID.window, step)
        assert np.array_equal(picture.classes, (CODES + is_new)[::step, ::step])
        assert np.array_equal(picture.marks & CURRENT > 0, is_new[::step, ::step])
    assert fill(known, view, 1) == []
    known.outdate([Window(50, 100, 52, 102)])
    assert fill(known, view, 1) == [Window(48, 96, 96, 144)]


def test_memory_is_bounded_and_a_closer_view_is_mapped_again(monkeypatch):
    monkeypatch.setattr(known_map, "_BUDGET", 40_000)
    known, close = KnownMap(), Window(0, 0, 40, 40)
    fill(known, GRID.window, 4)
    assert sum(tile.size for tile in known._tiles.values()) <= 40_000
    picture = known.picture(GRID, GRID.window, 4)
    assert picture.is_current
    assert np.array_equal(picture.classes, CODES[::4, ::4])
    assert not known.picture(GRID, close, 1).is_current
    assert fill(known, close, 1) == [close]
    assert np.array_equal(known.picture(GRID, close, 1).classes, CODES[:40, :40])


def test_a_sketch_comes_first_then_the_middle_and_after_a_stroke_its_own_place(scene, monkeypatch):
    def tell(what, value):
        told[what] = value
        if what in (PART, MAPPED) and not told[KNOWN].is_empty:
            pictures.append(told[KNOWN].picture(grid, grid.window, 1))

    def first_mapped():
        return np.argwhere(next(each for each in pictures if (each.marks & CURRENT).any()).marks & CURRENT).mean(axis=0)

    monkeypatch.setattr(backdrops, "_LEAST_SKETCHED", 0)
    monkeypatch.setattr(backdrops, "_SKETCH_PIXELS", 48 * 48)
    path = scene.raster("square.tif", np.pad(stripes().astype(np.uint8), ((0, 0), (0, 24), (0, 0)), "reflect"))
    image, told, pictures = {"image": RasterSource(path), "tile_size": 32}, {}, []
    grid, view = vhr_landcover.LiveMap(path).grid, View((0, 1e7, 0, 1e7), 96**2, 96**2)
    core = Core(Relay(tell))
    mapper, layer = Mapper(image, Relay(tell), bool), vhr_landcover.read_layer(scene.training, "code")
    mapper.answer(Request(image, training=layer, view=view), core)
    assert not (pictures[0].marks & CURRENT).any()
    assert accuracy(pictures[0].classes[:72]) > 0.9
    assert first_mapped().tolist() == [47.5, 47.5]
    assert pictures[-1].is_current
    assert accuracy(pictures[-1].classes[:72], TRUTH) > 0.97
    pictures.clear()
    fewer = vhr_landcover.read_layer(scene.vector("fewer.gpkg", polygons()[1:]), "code")
    mapper.answer(Request(image, training=fewer, view=view), core)
    assert first_mapped().tolist() == [15.5, 15.5]
