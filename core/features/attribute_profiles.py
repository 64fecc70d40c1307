"""Morphological attribute profiles (Dalla Mura et al. 2010)."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..runtime.kernels import kernel
from .component_tree import Tree, attributes_of, max_tree

Criterion = tuple[str, float]  # a field of `Attributes`, and the least value with which a component survives


def attribute_profile(band: np.ndarray, criteria: Sequence[Criterion], reach: int) -> np.ndarray:
    """Thinnings, then thickenings, of an 8-bit band: uint8 (rows, columns, 2 * criteria).

    A thinning merges bright components into their darker surroundings; a thickening is its dual. A component
    more than `reach` pixels across always survives, so a margin of `reach` makes tiles agree exactly.
    """
    profile = np.empty((band.size, 2 * len(criteria)), np.uint8)
    bright, dark = max_tree(band), max_tree(255 - band)
    thinned, thickened = _thinnings(bright, criteria, reach), 255 - _thinnings(dark, criteria, reach)
    _look_up(thinned, bright.node_of.ravel(), thickened, dark.node_of.ravel(), profile)
    return profile.reshape(*band.shape, -1)


def profile_names(criteria: Sequence[Criterion]) -> list[str]:
    return [f"{kind}_{name}_{least:g}" for kind in ("thinning", "thickening") for name, least in criteria]


def _thinnings(tree: Tree, criteria: Sequence[Criterion], reach: int) -> np.ndarray:
    """Each node's level after each filter."""
    attributes = attributes_of(tree)
    too_wide = attributes.extent > reach
    survives = np.empty((len(tree.parents), len(criteria)), np.uint8)
    for column, (name, least) in enumerate(criteria):
        survives[:, column] = (getattr(attributes, name) >= np.float32(least)) | too_wide
    _subtract_removed(tree.parents, tree.levels, survives)
    return survives


@kernel
def _look_up(
    thinned: np.ndarray, bright: np.ndarray, thickened: np.ndarray, dark: np.ndarray, profile: np.ndarray
) -> None:
    count = thinned.shape[1]
    for pixel in range(len(profile)):
        first, second = np.uint32(bright[pixel]), np.uint32(dark[pixel])
        for column in range(count):
            profile[pixel, column], profile[pixel, count + column] = thinned[first, column], thickened[second, column]


@kernel
def _subtract_removed(parents: np.ndarray, levels: np.ndarray, table: np.ndarray) -> None:
    """Turn survival flags into filtered levels by the subtractive rule (Urbach et al. 2007).

    Removing a component lowers those inside it by the same step, so they keep their contrast. For an increasing
    attribute this is the ordinary opening.
    """
    root = len(parents) - 1
    for column in range(table.shape[1]):
        table[root, column] = levels[root]
    for node in range(root - 1, -1, -1):
        parent = parents[node]
        step = levels[node] - levels[parent]
        for column in range(table.shape[1]):
            table[node, column] = table[parent, column] + table[node, column] * step
