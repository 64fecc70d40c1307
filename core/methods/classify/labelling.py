"""From the forest's votes to a tile's map."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...data.tiles import Tile
from ...learning.forest import Leaves
from ...regions.boundaries import Neighbourhoods, pixel_labels
from ...regions.expansion import alpha_expansion
from ...regions.graph import Graph, region_graph
from ...regions.partition import region_votes
from ...regions.smoothing import costs_of
from ..base import Prediction
from ..shared_smoothing import SMOOTHING_MARGIN, Guide, smoothed
from .features import Superpixels
from .fitted import Fitted
from .pins import Pins
from .settings import ClassifySettings

_VOTE_STEPS = 2  # of the walk that averages votes within objects
_PIN_STEPS = 24  # of the walk along which drawn pixels pull their object to their class
# How hard they pull, and how many times as hard where the forest contradicts them.
_PULLS, _PULLS_OF_FORMAT_2 = (1.0, 80.0), (3.0, 20.0)
_DOUBT = 0.1  # added to each probability before the cut: a forest's zero is no certainty
_CUT_CYCLES = 2  # through the classes. More would slow each stroke, and change little.


class _Layout(NamedTuple):
    """What the cut needs of a tile, whatever the classes."""

    graph: Graph  # weaker across edges
    around: Neighbourhoods
    sizes: np.ndarray  # each superpixel's pixels that hold data


def predict(fitted: Fitted, settings: ClassifySettings, classes: int, tile: Tile) -> Prediction:
    superpixels = fitted.describer.describe(tile, settings)
    tile.check()
    label = _cut_pixels if fitted.cuts_pixels else _cut_superpixels
    labels, probabilities = label(
        fitted, settings, tile, superpixels, _drawn_shares(fitted.pins, tile, superpixels, classes)
    )
    rows, columns, drawn = fitted.pins.within(tile.trimmed(0))
    labels[rows, columns], probabilities[rows, columns] = drawn, np.eye(classes, dtype=np.float32)[drawn]
    return Prediction(labels, probabilities)


def _cut_superpixels(
    fitted: Fitted, settings: ClassifySettings, tile: Tile, superpixels: Superpixels, seeds: np.ndarray | None
) -> Prediction:
    """Over the whole core and a narrow margin, so that any part of a tile gets the very pixels of the whole."""
    features, classes = superpixels.features, len(fitted.class_weights)
    whole = replace(tile, core=tile.cell or tile.core)
    window = whole.core.grown(SMOOTHING_MARGIN).clipped(tile.window)
    regions, part = np.ascontiguousarray(superpixels.regions[window.within(tile.window)]), tile.core.within(window)
    layout = tile.view_cache.fetch(
        ("layout", window), lambda: _layout_of(whole.trimmed(SMOOTHING_MARGIN), regions, fitted.describer.guide)
    )
    # The outer margin and nodata only lend context, so the forest is spared them.
    votes, has_data = np.full((len(features), classes), 1 / classes, np.float32), np.zeros(len(features), bool)
    has_data[: len(layout.sizes)] = layout.sizes > 0
    if tile.view_cache.has_room_for(8 * settings.trees * len(features)):
        leaves = tile.view_cache.fetch(
            ("leaves", window, settings.pretrained), lambda: Leaves(features, settings.trees, has_data)
        )
        votes[has_data] = leaves.vote_shares(fitted.forest, classes)
    else:
        votes[has_data] = fitted.forest.vote_shares(features, classes, has_data)
    if fitted.head.say:
        np.copyto(votes, fitted.head.blend(votes, features), where=has_data[:, None])
    if seeds is not None:  # In the outer margin there are no votes for a stroke to contradict.
        votes[~has_data] += seeds[~has_data] * np.float32(classes)
    shares = _shares(votes, fitted, settings, superpixels, seeds, _PULLS)[: len(layout.sizes)]
    if settings.smoothing:
        graph = layout.graph._replace(weights=layout.graph.weights * np.float32(settings.smoothing))
        cut = alpha_expansion(
            costs_of(shares + np.float32(_DOUBT)) * layout.sizes[:, None], graph, None, tile.check, _CUT_CYCLES
        )
        labels = pixel_labels(regions, layout.around, cut, shares, fitted.describer.spacing, part)
    else:
        labels = shares.argmax(axis=1).astype(np.uint8).take(regions[part])
    return Prediction(labels, shares.take(regions[part], axis=0))


def _cut_pixels(
    fitted: Fitted, settings: ClassifySettings, tile: Tile, superpixels: Superpixels, seeds: np.ndarray | None
) -> Prediction:
    """How models of formats 1 and 2 map: the cut goes on to move the boundaries, which takes far longer."""
    inner, classes = tile.trimmed(SMOOTHING_MARGIN), len(fitted.class_weights)
    regions = np.ascontiguousarray(superpixels.regions[inner.window.within(tile.window)])
    needed = np.zeros(len(superpixels.features), bool)
    needed[regions[inner.valid]] = True
    if seeds is not None:
        needed |= superpixels.diffusion.from_seeds(seeds, _VOTE_STEPS).any(axis=1)
    votes = np.full((len(needed), classes), 1 / classes, np.float32)
    votes[needed] = fitted.forest.vote_shares(superpixels.features, classes, needed)
    shares = _shares(votes, fitted, settings, superpixels, seeds, _PULLS_OF_FORMAT_2).take(regions, axis=0)
    return smoothed(shares, inner, fitted.describer.guide, settings.smoothing, regions=regions, doubt=_DOUBT)


def _shares(
    votes: np.ndarray,
    fitted: Fitted,
    settings: ClassifySettings,
    superpixels: Superpixels,
    seeds: np.ndarray | None,
    pulls: tuple[float, float],
) -> np.ndarray:
    shares = superpixels.diffusion(votes, _VOTE_STEPS if settings.smoothing else 0) * fitted.class_weights
    shares /= shares.sum(axis=1, keepdims=True)
    if seeds is not None:
        pulling = seeds + pulls[1] * (seeds * (1 - shares)) ** 2
        shares += pulls[0] * superpixels.diffusion.from_seeds(pulling, _PIN_STEPS)
        shares /= shares.sum(axis=1, keepdims=True)
    return shares


def _layout_of(tile: Tile, regions: np.ndarray, guide: Guide) -> _Layout:
    graph = region_graph(regions, guide.weights(tile))
    sizes = region_votes(regions, tile.valid, 2)[:, 1].astype(np.float32)
    return _Layout(graph, Neighbourhoods.of(regions, graph, guide.colours.of_image(tile.pixels)), sizes)


def _drawn_shares(pins: Pins, tile: Tile, superpixels: Superpixels, classes: int) -> np.ndarray | None:
    """How fully each class is drawn on each superpixel: a stroke that only grazes one says little of it."""
    (rows, columns, labels), count = pins.within(tile), len(superpixels.features)
    if not len(rows):
        return None
    drawn = np.bincount(superpixels.regions[rows, columns] * np.int64(classes) + labels, minlength=count * classes)
    return np.minimum(drawn.reshape(count, classes) * (2 * count / superpixels.regions.size), 1).astype(np.float32)
