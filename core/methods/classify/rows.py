"""From samples to the superpixels that the forest learns from."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...data.samples import CELL_SIZE, Samples
from ...data.tiles import Tile, Window
from ...regions.partition import first_pixels, region_votes
from ...runtime.randomness import position_noise, ranks_within
from ..base import FitContext
from ..region_samples import cover_of_regions
from .features import FeatureExtractor, Superpixels
from .pins import Pins
from .settings import ClassifySettings

_FULL_SHAPE = 225  # pixels; a larger shape weighs no more, since its pixels resemble each other
_LEAST_PURITY = 0.8  # of the walks from a grown superpixel that end on samples, the share that ends on its class
_GROWTH_REACH, _SAMPLE_CELL = 64, 32  # pixels; tiles this near a cell with samples are read
# Fully grown trees favour the class with most rows, whatever their weights.
_TIMES_THE_MEDIAN, _ALWAYS_ALLOWED = 2.5, 30
_GRID_ROWS, _GRID_STEPS = 6000, (8, 32)  # of the first map; the steps' range, in pixels


class Growth(NamedTuple):
    """How far samples are grown into their objects, and how many rows they may give."""

    steps: int  # of a walk among like colours
    least_chance: float  # that a walk from a superpixel ends on a sample
    most_drawn: int  # rows a class
    most_grown: int
    has_grid: bool = False  # for a first map


class Rows(NamedTuple):
    """Training rows for the forest, one a superpixel."""

    features: np.ndarray
    labels: np.ndarray
    weights: np.ndarray
    priorities: np.ndarray  # fixed by position, so that order and choice do not depend on the tiles

    def where(self, chosen: np.ndarray) -> Rows:
        return Rows(*(column[chosen] for column in self))

    def thinned(self, per_class: int) -> Rows:
        """Priority sampling (Duffield, Lund and Thorup 2007): heavy rows are kept first."""
        order = np.lexsort((self.labels, self.priorities))
        return self.where(order[ranks_within(self.labels, self.priorities / self.weights)[order] < per_class])

    def evened(self, most: int) -> Rows:
        """No class keeps many times the rows of the typical one. Those that stay take on the weight of the rest."""
        counts = np.bincount(self.labels, minlength=1)
        typical = float(np.median(counts[counts > 0])) if counts.any() else 0
        per_class = int(min(most, max(_ALWAYS_ALLOWED, _TIMES_THE_MEDIAN * typical)))
        kept, last = self.thinned(per_class), np.zeros(len(counts))
        np.maximum.at(last, kept.labels, kept.priorities / kept.weights)
        least = np.where(counts > per_class, 1 / np.maximum(last, 1e-12), 0)
        return kept._replace(weights=np.maximum(kept.weights, least[kept.labels]))

    def in_other_surroundings(self, surroundings: Sequence[slice], generator: np.random.Generator) -> Rows:
        """A copy in which each kind of surroundings comes from another row of the class."""
        features, by_class = self.features.copy(), np.argsort(self.labels, kind="stable")
        for columns in surroundings:
            shuffled = np.lexsort((generator.random(len(features)), self.labels))
            features[by_class, columns] = self.features[shuffled, columns]
        return self._replace(features=features)

    @staticmethod
    def joined(*parts: Rows) -> Rows:
        return Rows(*map(np.concatenate, zip(*parts)))


class Lesson(NamedTuple):
    """What some strokes have to teach."""

    drawn: Rows
    grown: Rows  # weighing their chance
    pins: Pins
    on_grid: Rows  # unlabelled, on a regular grid over the cells that hold samples


def collect_lessons(
    context: FitContext, describer: FeatureExtractor, settings: ClassifySettings, sets: Sequence[tuple[Samples, Growth]]
) -> list[Lesson]:
    """One for each set of samples, which depends on no other. Each tile near samples is read once, if at all."""
    extent, visits = context.extent, defaultdict(list)
    step = int(np.clip(np.sqrt(extent.area / _GRID_ROWS), *_GRID_STEPS))
    cells = [samples.by_cell(CELL_SIZE) for samples, _ in sets]
    shape_weights = [np.minimum(_FULL_SHAPE / np.bincount(each.groups)[each.groups], 1) for each, _ in sets]
    for index, (samples, _) in enumerate(sets):
        near_samples = (samples[own].bounds().grown(_GROWTH_REACH) for _, own in samples.by_cell(_SAMPLE_CELL))
        areas = [*(cell for cell, _ in cells[index]), *near_samples]
        for core in {cell.clipped(extent) for area in areas for cell in area.clipped(extent).cells(context.tile_size)}:
            visits[core].append(index)

    def lessons_in(core: Window) -> list[Lesson]:
        window, tiles = core.grown(settings.margin), list[Tile]()

        def lesson_of(index: int) -> Lesson:
            (samples, growth), by_cell = sets[index], cells[index]
            nearby = np.concatenate([np.empty(0, int), *(own for cell, own in by_cell if cell.clipped(window).area)])
            nearby = nearby[window.holds(samples.rows[nearby], samples.columns[nearby])]
            near, weights = samples[nearby], shape_weights[index][nearby]
            gridded = tuple(part for cell, _ in by_cell if growth.has_grid and (part := cell.clipped(core)).area)

            def compute() -> Lesson:
                tiles[:] = tiles or [context.read(core, settings.margin).with_own_cache()]
                tile, own = tiles[0], near[core.holds(near.rows, near.columns)]
                superpixels, seen = describer.describe(tile, settings), tile.window.holds(near.rows, near.columns)
                drawn, grown = _labelled_rows(tile, superpixels, describer.spacing, near[seen], weights[seen], growth)
                return Lesson(
                    drawn.thinned(growth.most_drawn + 1),
                    grown.thinned(growth.most_grown + 1),
                    Pins.of(tile, own.rows, own.columns, own.labels),
                    _grid_rows(tile, superpixels, gridded, step),
                )

            key = core, settings.pretrained, gridded, growth, near.fingerprint(), float(weights.sum())
            return context.cache.fetch(key, compute)

        return [lesson_of(index) for index in visits[core]]

    parts, cores = [list[Lesson]() for _ in sets], sorted(visits)
    for lessons, core in zip(context.job.part(0, 0.7).map(lessons_in, cores), cores):
        for index, lesson in zip(visits[core], lessons):
            parts[index].append(lesson)
    return [_joined(own, growth) for own, (_, growth) in zip(parts, sets)]


def _joined(parts: list[Lesson], growth: Growth) -> Lesson:
    drawn, grown, pins, on_grid = zip(*parts)
    return Lesson(
        Rows.joined(*drawn).evened(growth.most_drawn),
        Rows.joined(*grown).evened(growth.most_grown),
        Pins.joined(*pins),
        Rows.joined(*on_grid).thinned(_GRID_ROWS),
    )


def _labelled_rows(
    tile: Tile, superpixels: Superpixels, spacing: int, samples: Samples, shape_weights: np.ndarray, growth: Growth
) -> tuple[Rows, Rows]:
    """The superpixels under samples, and those to which a walk among like colours carries the samples' class.

    A superpixel belongs to the tile that holds its first pixel.
    """
    firsts, has_data = tile.cached(
        "anchors",
        lambda: (
            np.array(first_pixels(superpixels.regions)),
            region_votes(superpixels.regions, tile.valid, 2)[:, 0] == 0,
        ),
    )
    anchors = firsts + np.array(tile.origin)[:, None]
    owned = tile.core.holds(*anchors)

    def rows_of(regions: np.ndarray, labels: np.ndarray, weights: np.ndarray) -> Rows:
        rows = Rows(superpixels.features[regions], labels, weights, position_noise(tile.seed, *anchors[:, regions]))
        return rows.where(owned[regions])

    if not len(samples):
        nothing = rows_of(*np.empty((3, 0), np.int64))
        return nothing, nothing
    owners, cover = cover_of_regions(superpixels.regions, tile.window, samples)
    owners, labels, shape_weights, cover = (
        column[cover > 0] for column in (owners, samples.labels, shape_weights, cover)
    )
    seeds = np.zeros((len(owned), labels.max() + 1), np.float32)
    seeds[owners, labels] = np.sqrt(shape_weights)
    reached = superpixels.diffusion.from_seeds(seeds, growth.steps)
    strength = reached.max(axis=1)
    grown = np.flatnonzero(
        (strength > growth.least_chance)
        & (strength > _LEAST_PURITY * reached.sum(axis=1))
        & ~seeds.any(axis=1)
        & has_data
    )
    drawn_weights = shape_weights * np.sqrt(np.minimum(cover / spacing**2, 1))
    return rows_of(owners, labels, drawn_weights), rows_of(grown, reached[grown].argmax(axis=1), strength[grown])


def _grid_rows(tile: Tile, superpixels: Superpixels, areas: tuple[Window, ...], step: int) -> Rows:
    """Unlabelled rows, all of class 0, at the image-wide grid's points in these areas."""
    points = np.zeros(tile.window.shape if areas else (0, 0), bool)
    for area in (part for area in areas if (part := area.clipped(tile.core)).area):
        points[area.within(tile.window)][-area.top % step :: step, -area.left % step :: step] = True
    rows, columns = np.nonzero(points & tile.valid if areas else points)
    priorities = position_noise(tile.seed, rows + tile.origin[0], columns + tile.origin[1])
    return Rows(
        superpixels.features[superpixels.regions[rows, columns]], np.zeros_like(rows), np.ones(len(rows)), priorities
    )
