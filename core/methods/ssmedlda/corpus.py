"""The pixels on which ssMedLDA trains: sheets around the samples, and unlabelled sheets from anywhere."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy import sparse

from ...data.samples import Samples
from ...data.tiles import Window
from ...features.bilateral import Bilateral
from ...features.spectra import Projection
from ...learning.gaussians import Gaussians, quadratic_terms
from ...runtime.randomness import ranks_within
from ..base import FitContext

_SHEET_SIZE = 64
_LABELLED_PIXELS = 300_000
_UNLABELLED_SHEETS = 12
_BLOCK = 16384  # pixels


class Sheet(NamedTuple):
    image: np.ndarray
    valid: np.ndarray
    topics: np.ndarray  # uint8, changed in place
    documents: slice  # its labelled pixels, among the corpus's samples
    document_of: np.ndarray  # int32 (rows, columns), counted from the first of its own; -1 where unlabelled


class Corpus:
    def __init__(
        self, context: FitContext, samples: Samples, colours: Projection, bilateral: Bilateral, topic_count: int
    ) -> None:
        self._bilateral, self._topic_count = bilateral, topic_count
        self.sheets: list[Sheet] = []
        labelled = _within_budget([samples[own] for _, own in samples.by_cell(_SHEET_SIZE)], bilateral.window // 2)
        self.samples = Samples.joined(labelled)
        self._positions, closeness, start = [], [], 0
        for part in labelled:
            tile = context.read(part.bounds(), bilateral.window // 2)
            self._add(colours.of_image(tile.pixels), tile.valid, slice(start, start + len(part)))
            sheet, positions = self.sheets[-1], part.positions_in(tile.window)
            sheet.document_of[positions] = np.arange(len(part))
            closeness.append(bilateral.weights_at(sheet.image, sheet.valid, *positions))
            self._positions.append(positions)
            start += len(part)
        self.closeness = np.concatenate(closeness)
        for window in _unlabelled_windows(context):
            tile = context.read(window, 0)
            self._add(colours.of_image(tile.pixels), tile.valid, slice(0, 0))
        self.pixels = np.concatenate([sheet.image[:, sheet.valid].T for sheet in self.sheets])

    def histograms(self) -> np.ndarray:
        """Each sample's feature: the topics in its window, under the bilateral weights."""
        windows = [
            self._bilateral.windows_at(sheet.topics, *positions)
            for sheet, positions in zip(self.sheets, self._positions)
        ]
        bins = np.concatenate(windows) + self._topic_count * np.arange(len(self.samples))[:, None, None]
        totals = np.bincount(bins.ravel(), self.closeness.ravel(), len(self.samples) * self._topic_count)
        return totals.reshape(-1, self._topic_count)

    def estimate_topics(self, ridge: float) -> Gaussians:
        topics = np.concatenate([sheet.topics[sheet.valid] for sheet in self.sheets])
        membership = sparse.csc_matrix(
            (np.ones(len(topics)), topics, np.arange(len(topics) + 1)), (self._topic_count, len(topics))
        )
        blocks = (slice(start, start + _BLOCK) for start in range(0, len(topics), _BLOCK))
        moments = np.sum([membership[:, block] @ quadratic_terms(self.pixels[block]) for block in blocks], axis=0)
        return Gaussians.from_moments(moments, self.pixels.shape[1], ridge)

    def _add(self, image: np.ndarray, valid: np.ndarray, documents: slice) -> None:
        topics, document_of = np.zeros(valid.shape, np.uint8), np.full(valid.shape, -1, np.int32)
        self.sheets.append(Sheet(image, valid, topics, documents, document_of))


def _within_budget(parts: list[Samples], halo: int) -> list[Samples]:
    """Classes take turns to add a sheet until the budget is spent; every class gets at least one."""
    pairs = np.array([(index, label) for index, part in enumerate(parts) for label in np.unique(part.labels)])
    priorities = np.array([part.priorities.min() for part in parts])
    turns = np.full(len(parts), len(parts))
    np.minimum.at(turns, pairs[:, 0], ranks_within(pairs[:, 1], priorities[pairs[:, 0]]))
    order = np.lexsort((priorities, turns))
    spent = np.cumsum([parts[index].bounds().grown(halo).area for index in order])
    return [parts[index] for index in np.sort(order[(spent <= _LABELLED_PIXELS) | (turns[order] == 0)])]


def _unlabelled_windows(context: FitContext) -> list[Window]:
    extent, generator = context.extent, context.generator(1)
    count = min(_UNLABELLED_SHEETS, -(-extent.area // _SHEET_SIZE**2))
    corners = generator.integers(np.maximum(np.array(extent.shape) - _SHEET_SIZE, 0) + 1, size=(count, 2))
    tops, lefts = (map(int, column) for column in corners.T)
    return [Window(top, left, top + _SHEET_SIZE, left + _SHEET_SIZE).clipped(extent) for top, left in zip(tops, lefts)]
