"""The recommended classifier's features: colour, texture, context and shape, for each superpixel."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ...data.tiles import Tile, Window
from ...features.attribute_profiles import attribute_profile
from ...features.multiscale import blurred, edge_orientations, gradient_length
from ...features.spectra import Projection, fit_grey_levels, grey_levels, spread_of
from ...learning.gaussians import k_means, nearest_centres
from ...pretrained.tokens import TokenFeatures
from ...regions.graph import region_graph, uniform_weights
from ...regions.partition import region_centres, region_means, region_sizes, region_sums, region_votes, square_cells
from ...regions.pooling import Diffusion, Surroundings, colour_differences
from ...runtime.checks import require_array, require_range
from ...runtime.job import Job
from ...runtime.matmul import matmul
from ..base import Excerpt
from ..shared_smoothing import Guide
from .settings import ClassifySettings

_PLAIN = "superpixels"
_MOST_COLOURS = 12
_MOST_RATIOS = 8
_COLOUR_WORDS = 12
_MOST_PICTURED_BANDS, _PICTURE_MEAN, _PICTURE_SPREAD = 4, 0.45, 0.2
_PROFILE = (
    *(("area", least) for least in (30, 150, 700, 3000)),
    *(("diagonal", least) for least in (10, 25, 50, 100)),
    *(("deviation", least) for least in (5, 15)),
    *(("inertia", least) for least in (0.25, 0.4, 0.8)),
)
_SPACINGS_FOR_COARSER_PROFILES = (4, 7)
_LENGTHS = {"area": 2, "diagonal": 1}  # the power of the pixel's side in an attribute's unit


class Superpixels(NamedTuple):
    """A tile's superpixels, their features, and the walk between them."""

    regions: np.ndarray
    features: np.ndarray  # float32 (regions, features)
    diffusion: Diffusion
    surroundings: tuple[slice, ...]  # the features that are averages across edges, by kind


@dataclass(frozen=True)
class FeatureExtractor:
    """Cuts a tile into superpixels and computes their features. It is fitted without labels."""

    guide: Guide
    spacing: int
    region_contrast: float  # the median squared difference of colour between touching superpixels
    colours: Projection
    darkest: np.ndarray  # float32 (ratios,): where no light is taken to be, for band ratios
    stretch: Projection
    colour_words: np.ndarray  # float32 (words, the guide's channels)
    has_height: bool  # as a tile's last channel
    profile_cell: int  # pixels a side that are averaged before attribute profiles, which cost most
    tokens: TokenFeatures  # of the pretrained network, which come after all other features

    @staticmethod
    def fit(excerpt: Excerpt, spacing: int, generator: np.random.Generator) -> FeatureExtractor:
        guide, pixels, differences = Guide.fit(excerpt), excerpt.pixels, [np.empty(0)]
        for tile in excerpt.tiles[:8]:
            regions = guide.superpixels(tile, spacing)
            colours = region_means(regions, guide.colours.of_image(tile.pixels))
            differences.append(colour_differences(region_graph(regions, uniform_weights(tile.valid)), colours))
        pooled = np.concatenate(differences)
        contrast = max(float(np.median(pooled)) if len(pooled) else 1.0, 1e-4)
        darkest = (np.percentile(pixels[:, : min(excerpt.colour_channels, _MOST_RATIOS)], 0.1, axis=0) - 0.5).astype(
            np.float32
        )
        words = k_means(guide.colours.of_rows(pixels[::4]), _COLOUR_WORDS, generator)[0].astype(np.float32)
        colours_of = excerpt.colour_components(_MOST_COLOURS)
        return FeatureExtractor(
            guide,
            spacing,
            contrast,
            colours_of,
            darkest,
            fit_grey_levels(pixels, guide.colours),
            words,
            excerpt.has_height,
            1 + sum(spacing >= least for least in _SPACINGS_FOR_COARSER_PROFILES),
            TokenFeatures.none(),
        )

    def with_tokens(self, excerpt: Excerpt, pixel_size: float, job: Job) -> FeatureExtractor:
        return replace(self, tokens=TokenFeatures.fit(excerpt.tiles, _as_picture(excerpt), pixel_size, job))

    def describe(self, tile: Tile, settings: ClassifySettings) -> Superpixels:
        if self.tokens.size:
            return tile.cached("with tokens", lambda: self._with_tokens(tile, settings))
        return tile.cached(_PLAIN, lambda: self._describe(tile, settings))

    def layout(self, settings: ClassifySettings) -> Superpixels:
        """Of a blank tile: it shows how many features there are, and where each kind lies."""
        window, channels = Window(0, 0, 2, 2), len(self.colours.axes)
        blank = Tile(np.zeros((channels, 2, 2), np.float32), np.ones((2, 2), bool), window, window)
        plain = self._describe(blank, settings)
        return plain._replace(features=np.pad(plain.features, ((0, 0), (0, self.tokens.size))))

    def check(self, channels: int) -> None:
        self.guide.check(channels)
        require_range("spacing", self.spacing, 1, 16)
        require_range("profile cell", self.profile_cell, 1, 16)
        require_range("region contrast", self.region_contrast, 1e-4)
        self.colours.check(channels, _MOST_COLOURS)
        require_array("darkest", self.darkest, np.float32, min(channels - self.has_height, _MOST_RATIOS))
        self.stretch.check(channels, self.guide.colours.size)
        require_array("colour words", self.colour_words, np.float32, _COLOUR_WORDS, self.guide.colours.size)
        self.tokens.check(channels)

    def _with_tokens(self, tile: Tile, settings: ClassifySettings) -> Superpixels:
        plain = tile.cache.get((_PLAIN, tile.window)) or self._describe(tile, settings)
        values, known = self.tokens.at(tile, region_centres(plain.regions))
        shares = plain.diffusion(known[:, None].astype(np.float32), 1)
        values = plain.diffusion(values, 1) / np.maximum(shares, np.float32(1e-20))
        return plain._replace(features=np.hstack([plain.features, values]))

    def _describe(self, tile: Tile, settings: ClassifySettings) -> Superpixels:
        image, regions = self.guide.colours.of_image(tile.pixels), self.guide.superpixels(tile, self.spacing)
        colours = region_means(regions, image)
        local = [self._spectral(region_means(regions, tile.pixels))]
        if settings.use_texture:
            local.append(np.sqrt(np.maximum(region_means(regions, image * image) - colours**2, 0)))
            roughness = region_means(regions, _roughness(image))
            # Ratios between scales tell the size of the grain, whatever its contrast.
            local += [roughness, np.diff(np.log(roughness + np.float32(0.01)), axis=1)]
        columns, surroundings = [np.hstack(local)], []
        tile.check()
        within = Diffusion(region_graph(regions, uniform_weights(tile.valid)), colours, self.region_contrast)
        around = Surroundings(regions, tile.origin)

        def add_surroundings(values: np.ndarray) -> None:
            start = sum(column.shape[1] for column in columns)
            columns.append(values)
            surroundings.append(slice(start, start + values.shape[1]))

        if settings.use_context:
            for sigma in (4, 12):
                add_surroundings(around(columns[0], sigma))
            columns.append(within(columns[0], 10))
        if settings.use_texture:
            words, alignments = self._word_shares(image, regions), []
            columns.append(within(words, 4))
            for sigma in (8, 20):
                add_surroundings(around(words, sigma))
            for plane, sigmas in ((image[0], (4, 8)), (blurred(image[0], 2), (8, 16))):
                harmonics = region_means(regions, edge_orientations(plane))
                alignments += [_alignment(around(harmonics, sigma)) for sigma in sigmas]
            add_surroundings(np.hstack(alignments))
        if settings.use_profiles:
            columns += self._profiles(tile, regions, settings.reach)
        if self.has_height:
            columns.append(_height_features(tile.pixels[-1], regions, within, around))
        return Superpixels(regions, np.hstack(columns), within, tuple(surroundings))

    def _spectral(self, bands: np.ndarray) -> np.ndarray:
        """Principal colours, and band ratios, which change little between sun and shade."""
        light = np.maximum(bands[:, : len(self.darkest)] - self.darkest, np.float32(0.1))
        return np.hstack([self.colours.of_rows(bands), light / light.sum(axis=1, keepdims=True)])

    def _word_shares(self, image: np.ndarray, regions: np.ndarray) -> np.ndarray:
        """The share of each region's pixels that is nearest to each typical colour."""
        votes = region_votes(regions, nearest_centres(image, self.colour_words), _COLOUR_WORDS).astype(np.float32)
        return votes / votes.sum(axis=1, keepdims=True)

    def _profiles(self, tile: Tile, regions: np.ndarray, reach: int) -> Iterator[np.ndarray]:
        """The mean attribute profile of each region, a band at a time."""
        side, sizes = self.profile_cell, region_sizes(regions).astype(np.float32)[:, None]
        cells = square_cells(regions.shape, tile.origin, side)
        shrunk = region_means(cells, tile.pixels).T.reshape(len(tile.pixels), -1, cells[0, -1] + 1)
        criteria = [(name, least / side ** _LENGTHS.get(name, 0)) for name, least in _PROFILE]
        for band in grey_levels(self.stretch, np.ascontiguousarray(shrunk)):
            tile.check()
            yield region_sums(regions, attribute_profile(band, criteria, reach // side), cells) / sizes


def _as_picture(excerpt: Excerpt) -> Projection:
    """Three bands, or of many their principal components, with the mean and spread of an ordinary photograph."""
    channels, count = excerpt.pixels.shape[1], excerpt.colour_channels
    if count > _MOST_PICTURED_BANDS:
        axes = excerpt.colour_components(3).axes
    else:
        axes = np.eye(channels, dtype=np.float32)[:, np.arange(3) % count]
    chosen = matmul(excerpt.pixels, axes)
    gains = _PICTURE_SPREAD / spread_of(chosen)
    offset = _PICTURE_MEAN - chosen.mean(axis=0) * gains
    return Projection((axes * gains).astype(np.float32), offset.astype(np.float32))


def _height_features(height: np.ndarray, regions: np.ndarray, within: Diffusion, around: Surroundings) -> np.ndarray:
    """How high and how rough a superpixel and its object are, and how far it stands above what is near."""
    own = region_means(regions, np.stack([height, gradient_length(height), gradient_length(blurred(height, 2))]))
    level, close, near = own[:, :1], around(own, 4), around(own, 12)
    # A split tries only some features, and height, however telling, would otherwise be a few among 170.
    return np.hstack(
        [*[level] * 6, own[:, 1:], within(own, 3), within(own, 10), close, level - close[:, :1], level - near[:, :1]]
    )


def _roughness(image: np.ndarray) -> np.ndarray:
    """The gradient of brightness at four scales."""
    return np.stack([gradient_length(blurred(image[0], sigma) if sigma else image[0]) for sigma in (0, 1, 2, 4)])


def _alignment(harmonics: np.ndarray) -> np.ndarray:
    """How parallel, and how rectangular, the edges are, whichever way they run."""
    return np.hypot(harmonics[:, 1::2], harmonics[:, 2::2]) / (harmonics[:, :1] + np.float32(1e-4))
