"""What the engine gives a method, and what it wants back."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple, TypeVar

import numpy as np

from ..data.samples import Samples
from ..data.tiles import Tile, Window
from ..features.spectra import Projection, principal_components
from ..runtime.caches import Cache
from ..runtime.job import Job

Result = TypeVar("Result")


class Prediction(NamedTuple):
    """For a tile's core."""

    labels: np.ndarray  # uint8 (rows, columns)
    probabilities: np.ndarray  # float32 (rows, columns, classes), before any smoothing


@dataclass(frozen=True)
class Excerpt:
    """A bounded, unlabelled part of the image, on which principal components and thresholds are fitted."""

    pixels: np.ndarray  # float32 (pixels, channels), scaled
    tiles: list[Tile]
    has_height: bool = False  # as the last channel

    @property
    def colour_channels(self) -> int:
        return self.pixels.shape[1] - self.has_height

    def colour_components(self, count: int) -> Projection:
        """Half-whitened principal components, in which height has no part."""
        found = principal_components(self.pixels[:, : self.colour_channels], count, whitening=0.5)
        return Projection(np.pad(found.axes, ((0, int(self.has_height)), (0, 0))), found.offset)


@dataclass(frozen=True)
class FitContext:
    """What a method's `fit` is given: the samples, and ways to read the tiles around them on several threads."""

    samples: Samples
    class_count: int
    excerpt: Excerpt
    seed: int
    job: Job
    extent: Window  # of the whole image
    pixel_size: float  # in metres; 0 if unknown
    tile_size: int
    read: Callable[[Window, int], Tile]  # (core, margin)
    cache: Cache  # of earlier fits with the same image and settings; a key must name whatever else a result depends on

    def generator(self, *purpose: int) -> np.random.Generator:
        return np.random.default_rng([self.seed, *purpose])

    def visit(
        self, samples: Samples, margin: int, function: Callable[[Tile, Samples], Result]
    ) -> list[tuple[np.ndarray, Result]]:
        """Call `function` on each of prediction's tiles that holds samples; pair each result with their indices."""

        def call(cell: tuple[Window, np.ndarray]) -> tuple[np.ndarray, Result]:
            window, indices = cell
            return indices, function(self.read(window.clipped(self.extent), margin), samples[indices])

        return list(self.job.part(0, 0.7).map(call, samples.by_cell(self.tile_size)))

    def gather(self, samples: Samples, margin: int, function: Callable[[Tile, Samples], tuple]) -> list[np.ndarray]:
        """Like `visit`, for a function whose arrays have a row for each sample: those arrays for all samples."""
        indices, results = zip(*self.visit(samples, margin, function))
        order = np.argsort(np.concatenate(indices))
        return [np.concatenate(parts)[order] for parts in zip(*results)]


@dataclass(frozen=True)
class Method:
    """A classifier, as the functions that the engine calls."""

    settings: Any  # a subclass of MethodSettings
    fitted: Any  # a dataclass of plain arrays with check(settings, channels, classes)
    fit: Callable[[FitContext, Any], Any]
    predict: Callable[[Any, Any, int, Tile], Prediction]  # (fitted, settings, classes, tile)
    margin: Callable[[Any], int]  # of the settings
    bytes_per_pixel: Callable[[Any, int, int], int]  # at the peak of one tile; (settings, channels, classes)
    # Fills in automatic settings, before memory is planned on them; (settings, the image's extent, its pixel size).
    settle: Callable[[Any, Window, float], Any] = lambda settings, extent, pixel_size: settings
