"""EDT-HMM with adaptive windows, after Boudaren and Belaïd's paper on land-cover mapping in aerial images.

Mean-shift regions (section III, "Image unsupervised segmentation") -> adaptive discs ("Window size computation")
-> likelihood under each class's tree HMM (section II, equations 7 and 8) -> weighted region vote (equation 11).
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...data.samples import Samples
from ...data.tiles import Tile
from ...features.spectra import Projection, principal_components
from ...learning.folds import softmax
from ...learning.tree_hmm import (
    TreeHmm,
    disc_log_likelihoods,
    disc_offsets,
    fit_tree_hmm,
    nearer_neighbours,
    random_tree,
)
from ...regions.discs import adaptive_disc_sizes
from ...regions.mean_shift import mean_shift_regions
from ...regions.partition import region_count, region_means
from ...runtime.checks import require, require_array, require_range
from ..base import FitContext, Method, Prediction
from ..shared_smoothing import SMOOTHING_MARGIN, Guide, smoothed, smoothing_bytes_per_pixel
from .settings import EdtHmmSettings

_WHITENING = 0.5
_ABSTAINING_SHARE = 0.01  # of each region's vote, spread over all classes so that none is impossible
_AUTOMATIC_REGIONS = 20, 550  # pixels
_SPACING_FOR_LARGEST_REGIONS = 36  # pixels between classes
_LEAST_VOTERS = 4  # on the grid, in a region


@dataclass(frozen=True)
class Fitted:
    colours: Projection
    models: tuple[TreeHmm, ...]  # one a class
    trees: np.ndarray  # int32 (trees, pixels of the largest disc): each pixel's parent
    guide: Guide
    least_region: int
    keeps_reach: bool  # False in format 1, whose regions could grow past it

    def check(self, settings: EdtHmmSettings, channels: int, classes: int) -> None:
        self.colours.check(channels, settings.components)
        require(len(self.models) == classes, "models: count")
        for model in self.models:
            model.check(settings.states, self.colours.size)
        allowed = nearer_neighbours(disc_offsets(settings.radius))
        require_array("trees", self.trees, np.int32, settings.trees, len(allowed))
        require((self.trees[..., None] == allowed).any(axis=2).all(), "trees: parents")
        require_range("least region", self.least_region, 1, max(settings.least_region, *_AUTOMATIC_REGIONS))
        self.guide.check(channels)


def fit(context: FitContext, settings: EdtHmmSettings) -> Fitted:
    guide = Guide.fit(context.excerpt)
    colours = principal_components(context.excerpt.pixels, settings.components, _WHITENING)
    offsets = disc_offsets(settings.radius)
    least_region = settings.least_region or _choose_least_region(context)

    def windows_at(tile: Tile, samples: Samples) -> tuple[np.ndarray, np.ndarray]:
        """Each sample's disc is the larger of those inside its polygon and inside its region."""
        rows, columns = samples.positions_in(tile.window)
        regions = np.where(tile.valid, _segment(tile, guide, settings, least_region), -1)
        sampled = np.zeros_like(tile.valid)
        sampled[rows, columns] = True
        in_polygon = np.searchsorted((offsets**2).sum(axis=1), samples.depths)
        sizes = np.maximum(adaptive_disc_sizes(regions, offsets, sampled)[rows, columns], in_polygon)
        sizes = np.minimum(sizes, adaptive_disc_sizes(tile.valid.astype(np.int32), offsets, sampled)[rows, columns])
        border = ((0, 0), (settings.radius,) * 2, (settings.radius,) * 2)
        padded = np.pad(colours.of_image(tile.pixels), border, "symmetric")
        around = (offsets + settings.radius).T
        return np.moveaxis(padded[:, rows[:, None] + around[0], columns[:, None] + around[1]], 0, 2), sizes

    samples = context.samples.thinned(settings.samples)
    if np.mean(samples.depths <= 1) > 0.9:
        context.job.info("Points and lines hold no texture, so each is grown to the largest disc inside its region.")
    windows, sizes = context.gather(samples, margin(settings), windows_at)

    def fit_class(label: int) -> TreeHmm:
        own, generator = samples.labels == label, context.generator(1, label)
        return fit_tree_hmm(
            windows[own], sizes[own], offsets, settings.states, settings.rounds, settings.ridge, generator
        )

    models = tuple(context.job.part(0.7, 1).map(fit_class, range(context.class_count)))
    trees = np.array([random_tree(offsets, context.generator(2, index)) for index in range(settings.trees)])
    return Fitted(colours, models, trees, guide, least_region, keeps_reach=True)


def predict(fitted: Fitted, settings: EdtHmmSettings, classes: int, tile: Tile) -> Prediction:
    offsets = disc_offsets(settings.radius)
    inner = tile.trimmed(SMOOTHING_MARGIN if settings.smoothing else 0)
    wanted = inner.window.within(tile.window)
    regions = _segment(tile, fitted.guide, settings, fitted.least_region, fitted.keeps_reach)
    # Only regions that reach the wanted part are scored, and nodata has no vote.
    scored = (np.bincount(regions[wanted].ravel(), minlength=region_count(regions)) > 0).take(regions) & tile.valid
    if settings.vote:
        scored = voters(regions, scored, tile.origin, settings.vote_step)
    if settings.adaptive:
        colours = region_means(regions, fitted.guide.colours.of_image(tile.pixels))
        sizes = adaptive_disc_sizes(regions, offsets, scored, colours, settings.weakest_edge)
    else:
        sizes = scored * np.int32(len(offsets))
    image = fitted.colours.of_image(tile.pixels)
    likelihoods = np.empty((*sizes.shape, classes), np.float32)
    for label, model in enumerate(fitted.models):
        tile.check()
        likelihoods[..., label] = disc_log_likelihoods(model, image, sizes, offsets, fitted.trees)
    if settings.vote:
        shares = vote_shares(regions, likelihoods.argmax(axis=2), sizes, classes)
        probabilities = shares.take(regions[wanted], axis=0)
    else:
        # A disc's pixels are far from independent; the plain posterior would be 0 or 1 everywhere.
        probabilities = softmax(likelihoods[wanted] / np.sqrt(sizes[wanted] + 1, dtype=np.float32)[..., None])
    return smoothed(probabilities, inner, fitted.guide, settings.smoothing)


def voters(regions: np.ndarray, able: np.ndarray, origin: tuple[int, int], step: int) -> np.ndarray:
    """The `able` pixels on the image-wide grid of that step, or all of them in a region that holds too few there."""
    on_grid = np.zeros_like(able)
    on_grid[-origin[0] % step :: step, -origin[1] % step :: step] = True
    too_few = np.bincount(regions[able & on_grid], minlength=region_count(regions)) < _LEAST_VOTERS
    return able & (on_grid | too_few.take(regions))


def vote_shares(regions: np.ndarray, labels: np.ndarray, sizes: np.ndarray, classes: int) -> np.ndarray:
    """Equation 11, as shares (regions, classes): each pixel votes with the size of its window."""
    ballots = regions.ravel().astype(np.int64) * classes + labels.ravel()
    votes = np.bincount(ballots, sizes.ravel(), region_count(regions) * classes).reshape(-1, classes)
    votes = votes + _ABSTAINING_SHARE * np.maximum(votes.mean(axis=1, keepdims=True), 1e-9)
    return (votes / votes.sum(axis=1, keepdims=True)).astype(np.float32)


def margin(settings: EdtHmmSettings) -> int:
    return max(settings.reach, SMOOTHING_MARGIN)


def bytes_per_pixel(settings: EdtHmmSettings, channels: int, classes: int) -> int:
    scoring = 12 * min(channels, settings.components) + 4 * settings.states + 12 * settings.trees
    return 4 * channels + scoring + 4 * classes + smoothing_bytes_per_pixel(classes)


def _choose_least_region(context: FitContext) -> int:
    """Samples of unlike classes that lie close together show small objects, which a large region would swallow."""
    smallest, largest = _AUTOMATIC_REGIONS
    share = min(context.samples.class_spacing() / _SPACING_FOR_LARGEST_REGIONS, 1)
    size = max(smallest, round(largest * share**3))
    context.job.info("From the spacing of the classes, the smallest region is set to {size} pixels.", size=size)
    return size


def _segment(
    tile: Tile, guide: Guide, settings: EdtHmmSettings, least_region: int, keeps_reach: bool = True
) -> np.ndarray:
    def compute() -> tuple[np.ndarray]:
        radii = settings.spatial_radius, settings.colour_radius
        image = guide.colours.of_image(tile.pixels)
        return (mean_shift_regions(image, tile.origin, *radii, least_region, settings.reach, tile.check, keeps_reach),)

    return tile.cached(("mean shift", least_region), compute)[0]


METHOD = Method(EdtHmmSettings, Fitted, fit, predict, margin, bytes_per_pixel)
