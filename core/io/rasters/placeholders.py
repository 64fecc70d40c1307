"""Telling a service's picture for "no imagery here" from real ground that happens to be plain.

Ground never repeats exactly unless it is flat, as water may be, and flat ground goes on beyond the edges of tiles.
"""

from __future__ import annotations

import hashlib
from collections import Counter
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from typing import NamedTuple

import numpy as np

from ...data.tiles import Window

# Differences of 8-bit values.
_FLAT, _STEP, _TINT = 6, 24, 12
_MOSTLY = 0.8
_BLUR = 2  # pixels that compression smears an edge over


class Look(NamedTuple):
    digest: bytes
    colour: tuple[int, ...]  # empty unless it is flat
    paper: tuple[int, ...]  # the blank colour of its whole rim and most of the rest, if it has marks on that

    @staticmethod
    def of(values: np.ndarray, valid: np.ndarray) -> Look:
        """Of a whole tile (bands, rows, columns) that has some data."""
        shown = np.ascontiguousarray(values.reshape(len(values), -1) if valid.all() else values[:, valid])
        digest, colour = hashlib.blake2b(shown.data, digest_size=16).digest(), _flat_colour(shown)
        rim = _flat_colour(np.hstack([values[:, 0], values[:, -1], values[:, :, 0], values[:, :, -1]]))
        is_marked = not colour and valid.all() and _is_blank(rim) and (_distance(values, rim) <= _FLAT).mean() > _MOSTLY
        return Look(digest, colour, rim if is_marked else ())

    @property
    def is_blank(self) -> bool:
        return _is_blank(self.colour)


def repeated(looks: Iterable[Look]) -> set[bytes]:
    counts = Counter(look.digest for look in looks if not look.colour)
    return {digest for digest, count in counts.items() if count > 1}


def placeholders(
    looks: Mapping[Window, Look], known: Collection[bytes], area: Window, read: Callable[[Window], np.ndarray]
) -> set[Window]:
    """`known` are the digests of some that were seen elsewhere, and `read` gives the values of a part of `area`."""

    def edges_of(tiles: Iterable[Window], colour: tuple[int, ...]) -> list[np.ndarray]:
        return [
            _edge(_distance(np.rot90(read(beside.clipped(area)), turns, (1, 2)), colour))
            for tile in tiles
            for turns, beside in enumerate(_neighbours(tile))
            if beside in textured
        ]

    digests = {*known, *repeated(looks.values())}
    found = {tile for tile, look in looks.items() if look.digest in digests}
    textured = {tile for tile, look in looks.items() if not (look.colour or look.paper)} - found
    for tile, look in looks.items():  # One that is not repeated in this area
        if look.paper and tile not in found and (edges := edges_of([tile], look.paper)):
            found.update([tile] if np.median(np.hstack(edges)[0]) == 0 else ())
    for group in _blank_groups(looks):
        colour = looks[next(iter(group))].colour
        runs, steps = np.hstack(edges_of(group, colour) or [np.array([[0], [255]])])
        # Beyond its coverage, a service without transparency draws black or white, from anywhere within a tile.
        is_outside = (max(colour) <= 1 or min(colour) >= 254) and any(
            tile.grown(1).clipped(area) != tile.grown(1) for tile in group
        )
        if np.median(runs) == 0 or (is_outside and np.median(steps) > _STEP):
            found |= group
    return found


def _flat_colour(pixels: np.ndarray) -> tuple[int, ...]:
    """Of (bands, pixels); empty if they differ."""
    low, high = pixels.min(axis=1).astype(int), pixels.max(axis=1).astype(int)
    return tuple(((low + high) // 2).tolist()) if (high - low).max() <= _FLAT else ()


def _is_blank(colour: tuple[int, ...]) -> bool:
    """Black, white or about grey. A dark tint is more likely water."""
    return bool(colour) and max(colour) - min(colour) <= (_TINT if min(colour) > 127 else 1)


def _distance(values: np.ndarray, colour: tuple[int, ...]) -> np.ndarray:
    return np.abs(values - np.array(colour, np.int16)[:, None, None]).max(axis=0)


def _neighbours(tile: Window) -> list[Window]:
    """Below, left, above and right: as many quarter turns bring the shared edge to a neighbour's top."""
    height, width = tile.shape
    return [tile.moved(*move) for move in ((height, 0), (0, -width), (-height, 0), (0, width))]


def _blank_groups(looks: Mapping[Window, Look]) -> Iterator[set[Window]]:
    left = {tile for tile, look in looks.items() if look.is_blank}
    while left:
        group = [left.pop()]
        for tile in group:
            joined = [each for each in _neighbours(tile) if each in left and looks[each].colour == looks[tile].colour]
            left.difference_update(joined)
            group += joined
        yield set(group)


def _edge(distance: np.ndarray) -> np.ndarray:
    """For each column in which the colour ends: how far down it goes, and how unlike it the ground is just beyond."""
    runs = np.logical_and.accumulate(distance <= _FLAT).sum(axis=0)
    steps = distance[np.minimum(runs + _BLUR, len(distance) - 1), np.arange(len(runs))]
    ends = runs < len(distance)
    return np.array([runs, steps])[:, ends if ends.any() else ~ends]
