"""The network's description of any place in an image, at a fine and a coarse zoom.

The network sees overlapping frames that are fixed to the whole image, so the tiles have no part in the result.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import product
from typing import NamedTuple

import numpy as np

from ..data.tiles import Tile, Window
from ..features.spectra import Projection, principal_components
from ..runtime.checks import require, require_range
from ..runtime.job import Job
from ..runtime.randomness import position_noise
from ..setup import weights
from .network import WIDTH
from .store import tokens_of

COMPONENTS = 40  # of each zoom
_FRAME = 16  # tokens a side at most, and one more all round, which it shares with its neighbours
_FITTED_FRAMES = 16
_FINEST, _COARSEST, _METRES, _MOST_TOKENS = 7, 14, 1.5, 25_000


def token_side(extent: Window, pixel_size: float) -> int:
    """The fine zoom's, in pixels. Finer ones than 1.5 m gain nothing, and a large image is enlarged less, for speed."""
    for_speed = np.sqrt(extent.area / _MOST_TOKENS)
    return round(np.clip(max(_METRES / pixel_size if pixel_size else 0, for_speed), _FINEST, _COARSEST))


class _Frame(NamedTuple):
    bounds: Window  # of its image, in pixels
    side: int  # of a token
    tokens: Window  # counted from that image's corner

    @property
    def pixels(self) -> Window:
        top, left, bottom, right = (edge * self.side for edge in self.tokens)
        down, across = self.bounds[:2]
        return Window(top + down, left + across, bottom + down, right + across)


@dataclass(frozen=True)
class TokenFeatures:
    """It is fitted without labels, and names the weights that it needs."""

    network: str
    sha256: str
    colours: Projection  # from a tile's channels to red, green and blue, each from 0 to 1
    side: int  # of a fine token, in pixels; a coarse one has twice that
    components: tuple[Projection, ...]  # by zoom

    @staticmethod
    def none() -> TokenFeatures:
        return TokenFeatures("", "", Projection(np.empty((0, 0), np.float32), np.empty(0, np.float32)), 0, ())

    @staticmethod
    def fit(tiles: Sequence[Tile], colours: Projection, pixel_size: float, job: Job) -> TokenFeatures:
        weights.weights_file()
        job.info("Running the pretrained network. What it finds is kept for the next time.")

        def sample(pair: tuple[_Frame, Tile]) -> np.ndarray:
            return _tokens_in(*pair, colours, job.check)[0].astype(np.float32)

        side, components = max(token_side(tile.whole.bounds, pixel_size) for tile in tiles), []
        for own, step in ((side, job.part(0, 0.5)), (2 * side, job.part(0.5, 1))):
            found = {frame: tile for tile in tiles for frame in _frames_with_data(tile, own)}
            chosen = sorted(found.items(), key=lambda pair: position_noise(0, *np.array([pair[0].pixels[2:]]).T)[0])
            tokens = np.concatenate(list(step.map(sample, chosen[:_FITTED_FRAMES])))
            components.append(principal_components(tokens, COMPONENTS))
        return TokenFeatures(weights.NAME, weights.SHA256, colours, side, tuple(components))

    @property
    def size(self) -> int:
        return COMPONENTS * len(self.components)

    def check(self, channels: int) -> None:
        if self.components:
            require((self.network, self.sha256) == (weights.NAME, weights.SHA256), "network")
            require_range("token side", self.side, _FINEST, _COARSEST)
            self.colours.check(channels, 3)
            require(self.colours.size == 3 and len(self.components) == 2, "tokens: size")
        for each in self.components:
            each.check(WIDTH, COMPONENTS)
            require(each.size == COMPONENTS, "tokens: size")

    def at(self, tile: Tile, places: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """For places (count, 2) in the tile's window: the components, the zooms' in turn, and where there are any."""
        weights.weights_file()  # Kept tokens must not hide that a model cannot map the next image.
        found = [self._interpolated(tile, places, zoom) for zoom in range(len(self.components))]
        known = np.logical_and.reduce([each[:, -1] > 0 for each in found])
        values = np.stack([each[:, :-1] / np.maximum(each[:, -1:], np.float32(1e-20)) for each in found], axis=2)
        return values.reshape(len(places), -1) * known[:, None], known

    def _interpolated(self, tile: Tile, places: np.ndarray, zoom: int) -> np.ndarray:
        """Weighted sums, and in a last column the weights."""
        side = self.side << zoom
        bounds, needed = tile.whole.bounds, _tokens_around(tile, side)
        sums = np.zeros((*needed.shape, COMPONENTS + 1), np.float32)
        for frame in frames_over(needed, bounds, side):
            part = frame.tokens.clipped(needed)
            own = tile.whole.cache.fetch(frame, partial(self._weighted, frame, tile, zoom))
            sums[part.within(needed)] += own[part.within(frame.tokens)]
        between = (places + np.subtract(tile.origin, bounds[:2]) + 0.5) / side - 0.5 - needed[:2]
        lower, result = np.floor(between).astype(np.intp), np.zeros((len(places), COMPONENTS + 1), np.float32)
        for corner in product((0, 1), repeat=2):
            shares = (1 - np.abs(between - lower - corner)).prod(axis=1).astype(np.float32)
            result += sums[tuple((lower + corner).T)] * shares[:, None]
        return result

    def _weighted(self, frame: _Frame, tile: Tile, zoom: int) -> np.ndarray:
        """A frame fades into its neighbours over the two tokens that they share."""
        tokens, wanted = _tokens_in(frame, tile, self.colours, tile.check)
        values = np.zeros((*wanted.shape, COMPONENTS + 1), np.float32)
        values[wanted] = np.column_stack([self.components[zoom].of_rows(tokens), np.ones(len(tokens))])
        down, across = (np.minimum(np.minimum(steps, steps[::-1]) + 1, 3) / 3 for steps in map(np.arange, wanted.shape))
        return values * np.outer(down, across)[..., None].astype(np.float32)


def _tokens_around(tile: Tile, side: int) -> Window:
    top, left, bottom, right = (edge - start for edge, start in zip(tile.window, tile.whole.bounds[:2] * 2))
    return Window(top // side, left // side, -(-bottom // side), -(-right // side)).grown(1)


def frames_over(tokens: Window, bounds: Window, side: int) -> list[_Frame]:
    """The image is divided evenly, since a sliver of a frame would lack context."""

    def spans(start: int, end: int, pixels: int) -> list[tuple[int, int]]:
        count = -(-pixels // side)
        frames = -(-count // _FRAME)
        near = range(max(start * frames // count - 1, 0), min(end * frames // count + 2, frames))
        found = ((max(index * count // frames - 1, 0), min((index + 1) * count // frames + 1, count)) for index in near)
        return [(first, last) for first, last in found if first < end and last > start]

    down, across = spans(tokens.top, tokens.bottom, bounds.shape[0]), spans(tokens.left, tokens.right, bounds.shape[1])
    return [_Frame(bounds, side, Window(y[0], x[0], y[1], x[1])) for y, x in product(down, across)]


def _frames_with_data(tile: Tile, side: int) -> list[_Frame]:
    frames = frames_over(_tokens_around(tile, side), tile.whole.bounds, side)
    parts = [frame.pixels.clipped(tile.window) for frame in frames]
    return [frame for frame, part in zip(frames, parts) if part.area and tile.valid[part.within(tile.window)].any()]


def _tokens_in(
    frame: _Frame, tile: Tile, colours: Projection, check: Callable[[], None]
) -> tuple[np.ndarray, np.ndarray]:
    """The tokens of the patches that hold data, and which those are."""
    pixels, valid = tile.whole.read(frame.pixels.clipped(frame.bounds))
    lacking = [(0, whole - own) for whole, own in zip(frame.pixels.shape, valid.shape)]
    rows, columns = frame.tokens.shape
    wanted = np.asarray(np.pad(valid, lacking).reshape(rows, frame.side, columns, frame.side).any(axis=(1, 3)))
    if not wanted.any():
        return np.empty((0, WIDTH), np.float16), wanted
    picture = np.pad(colours.of_image(pixels), [(0, 0), *lacking], "symmetric")
    picture = np.rint(255 * np.clip(picture, 0, 1)).astype(np.uint8)
    return tokens_of(picture, wanted, check), wanted
