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
from .features import REACH, FeatureExtractor, Superpixels
from .settings import ClassifySettings

_SAMPLE_CELL = 32
_GROWTH_STEPS = 16
_GROWTH_REACH = 48  # pixels
_LEAST_GROWTH = 0.01  # the chance that a walk from a patch ends on a sample
_LEAST_PURITY = 0.8
_DRAWN_PER_CLASS, _GROWN_PER_CLASS, _MOST_ROWS = 1500, 1500, 40_000
_GRID_ROWS, _GRID_STEPS = 10_000, (12, 32)  # the steps' range, in pixels


class Rows(NamedTuple):
    """Training rows for the forest, one a superpixel."""

    features: np.ndarray
    labels: np.ndarray
    weights: np.ndarray
    priorities: np.ndarray  # fixed by position, so that order and choice do not depend on the tiles

    def where(self, chosen: np.ndarray) -> Rows:
        return Rows(*(column[chosen] for column in self))

    def thinned(self, per_class: int) -> Rows:
        order = np.lexsort((self.labels, self.priorities))
        return self.where(order[ranks_within(self.labels, self.priorities)[order] < per_class])

    @staticmethod
    def joined(*parts: Rows) -> Rows:
        return Rows(*map(np.concatenate, zip(*parts)))


def collect_rows(
    context: FitContext, describer: FeatureExtractor, settings: ClassifySettings
) -> tuple[Rows, Rows, np.ndarray]:
    """The drawn rows, the grown rows, and the features on a regular grid over the cells that hold samples.

    Only tiles near samples are read, and of those only the ones whose samples differ from an earlier fit's.
    """
    samples, extent, most = context.samples, context.extent, _MOST_ROWS // 2 // context.class_count
    most_drawn, most_grown = min(_DRAWN_PER_CLASS, most), min(_GROWN_PER_CLASS, most)
    step = int(np.clip(np.sqrt(extent.area / _GRID_ROWS), *_GRID_STEPS))
    cells = [cell for cell, _ in samples.by_cell(CELL_SIZE)]
    areas = [*cells, *(samples[own].bounds().grown(_GROWTH_REACH) for _, own in samples.by_cell(_SAMPLE_CELL))]

    def rows_in(core: Window) -> tuple[Rows, Rows, Rows]:
        near = samples[np.flatnonzero(core.grown(REACH).holds(samples.rows, samples.columns))]
        gridded = tuple(part for cell in cells if (part := cell.clipped(core)).area)

        def compute() -> tuple[Rows, Rows, Rows]:
            tile = context.read(core, REACH)
            superpixels = describer.describe(tile, settings)
            drawn, grown = _labelled_rows(tile, superpixels, describer, near)
            return drawn.thinned(most_drawn), grown.thinned(most_grown), _grid_rows(tile, superpixels, gridded, step)

        return context.cache.fetch((core, gridded, most_drawn, most_grown, near.fingerprint()), compute)

    cores = sorted({cell.clipped(extent) for area in areas for cell in area.clipped(extent).cells(context.tile_size)})
    drawn, grown, on_grid = (Rows.joined(*parts) for parts in zip(*context.job.part(0, 0.7).map(rows_in, cores)))
    return drawn.thinned(most_drawn), grown.thinned(most_grown), on_grid.thinned(_GRID_ROWS).features


def _labelled_rows(
    tile: Tile, superpixels: Superpixels, describer: FeatureExtractor, samples: Samples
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
    owners, labels, cover = owners[cover > 0], samples.labels[cover > 0], cover[cover > 0]
    seeds = np.zeros((len(owned), labels.max() + 1), np.float32)
    seeds[owners, labels] = 1
    reached = describer.diffusion(superpixels)(seeds, _GROWTH_STEPS)
    strength = reached.max(axis=1)
    has_data = region_means(superpixels.regions, tile.valid[None])[:, 0] == 1
    grown = np.flatnonzero(
        (strength > _LEAST_GROWTH) & (strength > _LEAST_PURITY * reached.sum(axis=1)) & ~seeds.any(axis=1) & has_data
    )
    drawn_weights = np.sqrt(np.minimum(cover / describer.spacing**2, 1))
    return rows_of(owners, labels, drawn_weights), rows_of(
        grown, reached[grown].argmax(axis=1), np.sqrt(strength[grown])
    )


def _grid_rows(tile: Tile, superpixels: Superpixels, areas: tuple[Window, ...], step: int) -> Rows:
    """Unlabelled rows, all of class 0, at the image-wide grid's points in these areas."""
    points = np.zeros(tile.window.shape, bool)
    for area in areas:
        points[area.within(tile.window)][-area.top % step :: step, -area.left % step :: step] = True
    rows, columns = np.nonzero(points & tile.valid)
    priorities = position_noise(tile.seed, rows + tile.origin[0], columns + tile.origin[1])
    return Rows(
        superpixels.features[superpixels.regions[rows, columns]], np.zeros_like(rows), np.ones(len(rows)), priorities
    )
