"""Which pixels of a layer to read for an area, and the grid that they are saved on."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
from qgis.core import QgsRectangle

from ...core.data.image import Grid
from ...core.data.tiles import Window
from ...core.io.rasters.areas import PixelAreas
from ...core.io.rasters.placeholders import Look, repeated
from ...core.io.rasters.true_scale import at_true_scale
from ...core.runtime.limits import MAX_CAPTURED_PIXELS
from ...core.runtime.messages import UserError, phrase
from .reading import Reader
from .source import Level, Source

NO_IMAGERY = phrase(
    "The layer gave no imagery for this area. Check that QGIS shows it there, and that its key or login is valid."
)
USUAL_PIXEL_SIZE = 0.25  # metres, for a service that draws at any size
PAUSES = (0.2, 0.4)  # seconds before a probe is tried again
_SAME_SIZE = 0.01
_PROBES = (0.5, 0.5), (0.2, 0.2), (0.2, 0.8), (0.8, 0.2), (0.8, 0.8)
_LEAST_SIDE = 16  # pixels; no coarser level is tried
_LEVELS_FOR_COVER = 3  # how much coarser it may be to cover more of the area

Place = tuple[float, float]  # down and across, as shares of the area


class Plan(NamedTuple):
    level: Level
    window: Window  # of the level
    pieces: Grid  # of that window, as it is placed in the file's CRS
    grid: Grid  # of the file
    placeholders: frozenset[bytes] = frozenset()  # digests of those that were seen

    @property
    def pixel_size(self) -> float:
        return _metres(self.grid)

    @property
    def own_pixel_size(self) -> float:
        return _metres(self.pieces)


def plan_capture(source: Source, extent: QgsRectangle | None, pixel_size: float, reader: Reader) -> Plan:
    """`extent` is in the layer's CRS. A `pixel_size` of 0 takes the finest level that has imagery there."""
    area = source.extent if extent is None else extent.intersect(source.extent)
    if area.isEmpty() or not area.isFinite():
        raise UserError("The area lies outside the layer. Check the extent and its CRS.")
    levels = source.levels
    if not levels:
        trial = area.width() / 1000
        metres = _plan(source.level_at(trial), area, 0).pixel_size
        levels = [source.level_at(trial * (pixel_size or USUAL_PIXEL_SIZE) / metres)]
    if pixel_size:
        finest = _plan(levels[0], area, pixel_size)
        _refuse_if_large(finest.grid)
        widest = levels[0].grid.transform[1] * (1 + _SAME_SIZE) * pixel_size / finest.own_pixel_size
        levels = levels[max(sum(level.grid.transform[1] <= widest for level in levels) - 1, 0) :]
    plans = (_plan(level, area, pixel_size) for level in levels)
    plan = _finest_with_imagery(plans, reader) if source.is_remote and len(levels) > 1 else next(plans)
    _refuse_if_large(plan.grid)
    _refuse_if_large(plan.pieces)
    return plan


def _plan(level: Level, area: QgsRectangle, pixel_size: float) -> Plan:
    top, left = level.grid.to_pixel(area.xMinimum(), area.yMaximum())
    bottom, right = level.grid.to_pixel(area.xMaximum(), area.yMinimum())
    top, left = min(round(top), level.grid.height - 1), min(round(left), level.grid.width - 1)
    window = Window(top, left, max(round(bottom), top + 1), max(round(right), left + 1))
    pieces = at_true_scale(level.grid.cropped(window))
    own = _metres(pieces)
    if not pixel_size or math.isclose(own, pixel_size, rel_tol=_SAME_SIZE):
        return Plan(level, window, pieces, pieces)
    across = PixelAreas(pieces).width_of(1) or pieces.pixel_sides[1]
    factors = pixel_size * across / own**2, pixel_size / across
    # Whole pixels of the new size take a little more ground.
    shape = [math.ceil(length / factor - 1e-6) for length, factor in zip(window.shape, factors)]
    height, width = (math.ceil(length * factor - 1e-6) for length, factor in zip(shape, factors))
    return Plan(
        level,
        Window(top, left, top + height, left + width),
        Grid(height, width, pieces.transform, pieces.crs),
        Grid(shape[0], shape[1], pieces.scaled(*factors).transform, pieces.crs),
    )


def _metres(grid: Grid) -> float:
    """Without a CRS, its units are taken for metres."""
    return PixelAreas(grid).pixel_size() or math.sqrt(grid.pixel_area)


def _refuse_if_large(grid: Grid) -> None:
    if grid.window.area > MAX_CAPTURED_PIXELS:
        raise UserError(
            "The area has {count} megapixels at {size} m, and the limit is {limit}. "
            "Choose a smaller area or larger pixels.",
            count=f"{math.ceil(grid.window.area / 1e6):,}".replace(",", " "),
            size=f"{_metres(grid):.3g}",
            limit=MAX_CAPTURED_PIXELS // 10**6,
        )


def _finest_with_imagery(plans: Iterable[Plan], reader: Reader, places: Sequence[Place] = _PROBES) -> Plan:
    """Many services declare levels that they have only in some places, or nowhere."""
    known: set[bytes] = set()
    tried, patchy, flat, last = list[Plan](), list[Plan](), list[Plan](), math.inf
    for plan in plans:
        if (tried and max(plan.window.shape) < _LEAST_SIDE) or len(tried) > last:
            break
        looks, covered = _probe(plan, reader, places, known)
        tried.append(plan)
        if covered and places is _PROBES and len(tried) > 1:  # The finer levels were tried beside the imagery.
            return _finest_with_imagery(tried, reader, covered)
        real = sum(_is_imagery(look, known) for look in looks)
        # Water looks the same at any level, so it has no say.
        plain = sum(bool(look and look.colour and not look.is_blank) for look in looks)
        if real and 3 * real >= len(looks) - plain:
            return plan._replace(placeholders=frozenset(known))
        if real and not patchy:
            patchy, last = [plan], len(tried) - 1 + _LEVELS_FOR_COVER
        flat += [plan] * bool(plain)
    if not patchy + flat:
        raise UserError(NO_IMAGERY)
    return (patchy + flat)[0]._replace(placeholders=frozenset(known))


def _probe(
    plan: Plan, reader: Reader, places: Sequence[Place], known: set[bytes]
) -> tuple[list[Look | None], list[Place]]:
    """The looks of the tiles at these places, and where imagery lies in those that have gaps.

    Adds the placeholders among them to `known`.
    """
    window, size = plan.window, plan.level.tile_size
    pixels = ((window.top + int(y * window.shape[0]), window.left + int(x * window.shape[1])) for y, x in places)
    tiles = list(dict.fromkeys(Window(row, column, row + 1, column + 1).cells(size)[0] for row, column in pixels))
    # It takes two to see that a picture is repeated.
    wanted = tiles if len(tiles) > 1 else [*tiles, tiles[0].lowered(-size if tiles[0].top else size)]
    looks, covered = dict[Window, Look](), dict[Window, Place]()
    for attempt, seconds in enumerate((0, *PAUSES)):
        reader.pause(seconds)
        for tile, found in reader.read(plan.level, [tile for tile in wanted if tile not in looks], attempt):
            if found is not None:
                looks[tile], part = Look.of(*found), tile.clipped(window)
                if part.area and (valid := found.valid[part.within(tile)]).any() and not valid.all():
                    y, x = (np.argwhere(valid).mean(axis=0) + 0.5 + part[:2] - window[:2]) / window.shape
                    covered[tile] = y, x
        known |= repeated(looks.values())
        if len(looks) == len(wanted) or sum(_is_imagery(looks.get(tile), known) for tile in tiles) > 1:
            break
    return [looks.get(tile) for tile in tiles], [covered[tile] for tile in tiles if tile in covered]


def _is_imagery(look: Look | None, placeholders: set[bytes]) -> bool:
    return look is not None and not look.colour and look.digest not in placeholders
