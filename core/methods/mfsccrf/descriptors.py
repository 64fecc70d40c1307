"""MFSC-CRF's three low-level descriptors, and their max-pooled codes for superpixels."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ...data.tiles import Tile
from ...features.dense_sift import DESCRIPTOR_SIZE, dense_sift
from ...features.glcm import MEASURES, glcm_measures
from ...learning.codebook import Codebook
from ...regions.partition import region_centres, region_count
from .settings import MfscCrfSettings

SPECTRAL, GLCM, SIFT = "spectral", "glcm", "sift"
WHITENING = {SPECTRAL: 1.0, GLCM: 0.5, SIFT: 0.5}
# Neighbouring windows overlap so much that a grid of them pools to nearly the same codes.
_GRID_STEPS = {GLCM: 2, SIFT: 4}
_GREY_LEVELS_PER_DEVIATION = 50  # a typical figure, which gives SIFT's faint-gradient limit its unit


class Descriptors(NamedTuple):
    """`rows[order[i]]` belongs to region `owners[i]`, and `owners` is sorted."""

    rows: np.ndarray
    order: np.ndarray
    owners: np.ndarray

    def pooled_codes(self, codebook: Codebook, regions: np.ndarray) -> np.ndarray:
        """(regions, words) for the sorted, distinct `regions`."""
        span = slice(*np.searchsorted(self.owners, [regions[0], regions[-1] + 1]))
        owners, order = self.owners[span], self.order[span]
        places = np.searchsorted(regions, owners)
        wanted = regions[places] == owners
        pooled = np.zeros((len(regions), len(codebook.biases)), np.float32)
        codebook.pool_into(pooled, self.rows[order[wanted]], places[wanted])
        return pooled


def descriptor_kinds(settings: MfscCrfSettings) -> list[str]:
    switches = {SPECTRAL: settings.use_spectral, GLCM: settings.use_glcm, SIFT: settings.use_sift}
    return [kind for kind, used in switches.items() if used]


def descriptor_size(kind: str, channels: int, grey_bands: int) -> int:
    return {SPECTRAL: channels, GLCM: grey_bands * len(MEASURES), SIFT: DESCRIPTOR_SIZE}[kind]


def descriptors_at(
    kind: str, tile: Tile, grey: np.ndarray, rows: np.ndarray, columns: np.ndarray, settings: MfscCrfSettings
) -> np.ndarray:
    """One row for each pixel given; for SIFT, those rows for each radius in turn.

    `grey` is up to three 8-bit principal components, brightness first.
    """
    if kind == SPECTRAL:
        return tile.pixels[:, rows, columns].T
    if kind == GLCM:
        return np.hstack(list(_glcm_by_band(tile, grey, rows, columns, settings)))
    return np.concatenate(list(_sift_by_radius(tile, grey[0], rows, columns, settings)))


def describe_regions(
    kind: str, tile: Tile, grey: np.ndarray, regions: np.ndarray, wanted: np.ndarray, settings: MfscCrfSettings
) -> Descriptors:
    """The descriptors of the regions where `wanted` is true: of every pixel, or of a regular grid."""
    if kind in _GRID_STEPS:
        rows, columns, owners = _grid_points(tile, regions, _GRID_STEPS[kind])
    else:
        (rows, columns), owners = np.indices(regions.shape, np.int32).reshape(2, -1), regions.ravel()
    kept = np.flatnonzero(wanted[owners])
    found = descriptors_at(kind, tile, grey, rows[kept], columns[kept], settings)
    owners = np.tile(owners[kept], len(found) // len(kept))
    order = np.argsort(owners, kind="stable")
    return Descriptors(found, order, owners[order])


def _glcm_by_band(
    tile: Tile, grey: np.ndarray, rows: np.ndarray, columns: np.ndarray, settings: MfscCrfSettings
) -> Iterator[np.ndarray]:
    needed, places = np.unique(rows, return_inverse=True)
    for band in grey:
        tile.check()
        measures = glcm_measures(band, settings.glcm_radius, settings.glcm_levels, needed)[:, places, columns]
        # Variance and contrast are squares, whose long tails would claim most of the dictionary.
        measures[[1, 3]] = np.log1p(measures[[1, 3]])
        yield measures.T


def _sift_by_radius(
    tile: Tile, grey: np.ndarray, rows: np.ndarray, columns: np.ndarray, settings: MfscCrfSettings
) -> Iterator[np.ndarray]:
    for radius in settings.sift_radii:
        tile.check()
        scaled = grey / np.float32(_GREY_LEVELS_PER_DEVIATION)
        yield dense_sift(scaled, rows, columns, round(radius)).astype(np.float16)


def _grid_points(tile: Tile, regions: np.ndarray, step: int) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The image-wide grid's points with their regions; a region that holds none gets the one nearest its centre."""
    axes = [
        np.arange(-start % step, length, step) if length >= step else np.zeros(1, np.int64)
        for start, length in zip(tile.origin, regions.shape)
    ]
    rows, columns = (axis.ravel() for axis in np.meshgrid(*axes, indexing="ij"))
    owners = regions[rows, columns]
    missed = np.flatnonzero(np.bincount(owners, minlength=region_count(regions)) == 0)
    centres = region_centres(regions)[missed].T
    nearest = [
        axis[np.clip((centre - axis[0]) / step + 0.501, 0, len(axis) - 1).astype(np.int64)]
        for axis, centre in zip(axes, centres)
    ]
    return np.append(rows, nearest[0]), np.append(columns, nearest[1]), np.append(owners, missed)
