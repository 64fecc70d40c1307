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
_BLUR = 2  # pixels that compression smears an edge over


class Look(NamedTuple):
    digest: bytes
    colour: tuple[int, ...]  # empty unless it is flat

    @staticmethod
    def of(values: np.ndarray, valid: np.ndarray) -> Look:
        """Of a whole tile (bands, rows, columns) that has some data."""
        shown = values.reshape(len(values), -1) if valid.all() else values[:, valid]
        low, high = shown.min(axis=1).astype(int), shown.max(axis=1).astype(int)
        digest = hashlib.blake2b(np.ascontiguousarray(shown).data, digest_size=16).digest()
        return Look(digest, tuple(((low + high) // 2).tolist()) if (high - low).max() <= _FLAT else ())

    @property
    def is_blank(self) -> bool:
        """Flat, and black, white or about grey. A dark tint is more likely water."""
        return bool(self.colour) and max(self.colour) - min(self.colour) <= (_TINT if min(self.colour) > 127 else 1)


def repeated(looks: Iterable[Look]) -> set[bytes]:
    counts = Counter(look.digest for look in looks if not look.colour)
    return {digest for digest, count in counts.items() if count > 1}


def placeholders(
    looks: Mapping[Window, Look], known: Collection[bytes], area: Window, read: Callable[[Window], np.ndarray]
) -> set[Window]:
    """`known` are the digests of some that were seen elsewhere, and `read` gives the values of a part of `area`."""
    digests = {*known, *repeated(looks.values())}
    found = {tile for tile, look in looks.items() if look.digest in digests}
    textured = {tile for tile, look in looks.items() if not look.colour} - found
    for group in _blank_groups(looks):
        colour = np.array(looks[next(iter(group))].colour)
        edges = [
            _edge(np.rot90(read(beside.clipped(area)), turns, (1, 2)), colour)
            for tile in group
            for turns, beside in enumerate(_neighbours(tile))
            if beside in textured
        ]
        runs, steps = np.concatenate(edges, axis=1) if edges else np.array([[0], [255]])
        # Beyond its coverage, a service without transparency draws black or white, from anywhere within a tile.
        is_outside = (colour.max() <= 1 or colour.min() >= 254) and any(
            tile.grown(1).clipped(area) != tile.grown(1) for tile in group
        )
        if np.median(runs) == 0 or (is_outside and np.median(steps) > _STEP):
            found |= group
    return found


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


def _edge(values: np.ndarray, colour: np.ndarray) -> np.ndarray:
    """For each column in which the colour ends: how far down it goes, and how unlike it the ground is just beyond."""
    distance = np.abs(values.astype(int) - colour[:, None, None]).max(axis=0)
    runs = np.logical_and.accumulate(distance <= _FLAT).sum(axis=0)
    steps = distance[np.minimum(runs + _BLUR, len(distance) - 1), np.arange(len(runs))]
    ends = runs < len(distance)
    return np.array([runs, steps])[:, ends if ends.any() else ~ends]
