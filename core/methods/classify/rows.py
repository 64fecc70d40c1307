"""From samples to the superpixels that the forest learns from."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...data.samples import CELL_SIZE, Samples
from ...data.tiles import Tile, Window
from ...regions.partition import first_pixels, region_means
from ...runtime.randomness import position_noise, ranks_within
from ..base import FitContext
from ..region_samples import cover_of_regions
from .features import FeatureExtractor, Superpixels
from .pins import Pins
from .settings import ClassifySettings

_SAMPLE_CELL = 32
_GROWTH_STEPS = 32
_GROWTH_REACH = 64  # pixels
_LEAST_GROWTH = 0.005  # the chance that a walk from a superpixel ends on a sample
_LEAST_PURITY = 0.8
_FULL_SHAPE = 225  # pixels; a larger shape weighs no more, since its pixels resemble each other
_DRAWN_PER_CLASS, _GROWN_PER_CLASS, _MOST_ROWS = 800, 600, 20_000
# Fully grown trees favour the class with most rows, whatever their weights.
_TIMES_THE_MEDIAN, _ALWAYS_ALLOWED = 2.5, 30
_GRID_ROWS, _GRID_STEPS = 6000, (8, 32)  # the steps' range, in pixels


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
        per_class = int(min(most, max(_ALWAYS_ALLOWED, _TIMES_THE_MEDIAN * float(np.median(counts)))))
        kept, last = self.thinned(per_class), np.zeros(len(counts))
        np.maximum.at(last, kept.labels, kept.priorities / kept.weights)
        least = np.where(counts > per_class, 1 / np.maximum(last, 1e-12), 0)
        return kept._replace(weights=np.maximum(kept.weights, least[kept.labels]))

    @staticmethod
    def joined(*parts: Rows) -> Rows:
        return Rows(*map(np.concatenate, zip(*parts)))


class Collected(NamedTuple):
    drawn: Rows
    grown: Rows
    on_grid: np.ndarray  # the features on a regular grid over the cells that hold samples
    pins: Pins


def collect_rows(context: FitContext, describer: FeatureExtractor, settings: ClassifySettings) -> Collected:
    """Only tiles near samples are read, and of those only the ones whose samples differ from an earlier fit's."""
    samples, extent, most = context.samples, context.extent, _MOST_ROWS // 2 // context.class_count
    most_drawn, most_grown = min(_DRAWN_PER_CLASS, most), min(_GROWN_PER_CLASS, most)
    step = int(np.clip(np.sqrt(extent.area / _GRID_ROWS), *_GRID_STEPS))
    shape_weights = np.minimum(_FULL_SHAPE / np.bincount(samples.groups)[samples.groups], 1)
    by_cell = samples.by_cell(CELL_SIZE)
    near_samples = (samples[own].bounds().grown(_GROWTH_REACH) for _, own in samples.by_cell(_SAMPLE_CELL))
    areas = [*(cell for cell, _ in by_cell), *near_samples]

    def rows_in(core: Window) -> tuple[Rows, Rows, Rows, Pins]:
        window = core.grown(settings.margin)
        nearby = np.concatenate([np.empty(0, np.int64), *(own for cell, own in by_cell if cell.clipped(window).area)])
        nearby = nearby[window.holds(samples.rows[nearby], samples.columns[nearby])]
        near, weights = samples[nearby], shape_weights[nearby]
        gridded = tuple(part for cell, _ in by_cell if (part := cell.clipped(core)).area)

        def compute() -> tuple[Rows, Rows, Rows, Pins]:
            tile, own = context.read(core, settings.margin), near[core.holds(near.rows, near.columns)]
            seen = tile.window.holds(near.rows, near.columns)
            superpixels = describer.describe(tile, settings)
            drawn, grown = _labelled_rows(tile, superpixels, describer, near[seen], weights[seen])
            on_grid, pins = (
                _grid_rows(tile, superpixels, gridded, step),
                Pins.of(tile, own.rows, own.columns, own.labels),
            )
            return drawn.thinned(most_drawn + 1), grown.thinned(most_grown + 1), on_grid, pins

        return context.cache.fetch(
            (core, gridded, most_drawn, most_grown, near.fingerprint(), float(weights.sum())), compute
        )

    cores = sorted({cell.clipped(extent) for area in areas for cell in area.clipped(extent).cells(context.tile_size)})
    *parts, pins = zip(*context.job.part(0, 0.7).map(rows_in, cores))
    drawn, grown, on_grid = (Rows.joined(*own) for own in parts)
    return Collected(
        drawn.evened(most_drawn), grown.evened(most_grown), on_grid.thinned(_GRID_ROWS).features, Pins.joined(*pins)
    )


def _labelled_rows(
    tile: Tile, superpixels: Superpixels, describer: FeatureExtractor, samples: Samples, shape_weights: np.ndarray
) -> tuple[Rows, Rows]:
    """The superpixels under samples, and those to which a walk among like colours carries the samples' class.

    A superpixel belongs to the tile that holds its first pixel.
    """
    anchors = np.array(first_pixels(superpixels.regions)) + np.array(tile.origin)[:, None]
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
    reached = superpixels.diffusion.from_seeds(seeds, _GROWTH_STEPS)
    strength = reached.max(axis=1)
    has_data = region_means(superpixels.regions, tile.valid[None])[:, 0] == 1
    grown = np.flatnonzero(
        (strength > _LEAST_GROWTH) & (strength > _LEAST_PURITY * reached.sum(axis=1)) & ~seeds.any(axis=1) & has_data
    )
    drawn_weights = shape_weights * np.sqrt(np.minimum(cover / describer.spacing**2, 1))
    return rows_of(owners, labels, drawn_weights), rows_of(grown, reached[grown].argmax(axis=1), strength[grown])


def _grid_rows(tile: Tile, superpixels: Superpixels, areas: tuple[Window, ...], step: int) -> Rows:
    """Unlabelled rows, all of class 0, at the image-wide grid's points in these areas."""
    points = np.zeros(tile.window.shape, bool)
    for area in (part for area in areas if (part := area.clipped(tile.core)).area):
        points[area.within(tile.window)][-area.top % step :: step, -area.left % step :: step] = True
    rows, columns = np.nonzero(points & tile.valid)
    priorities = position_noise(tile.seed, rows + tile.origin[0], columns + tile.origin[1])
    return Rows(
        superpixels.features[superpixels.regions[rows, columns]], np.zeros_like(rows), np.ones(len(rows)), priorities
    )
