"""The max-tree of an 8-bit image, and the size and shape of a tree's nodes."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..runtime.kernels import kernel


class Tree(NamedTuple):
    """Nested regions. Children come before their parents; the root is last and is its own parent."""

    parents: np.ndarray  # int32 (nodes,)
    levels: np.ndarray  # uint8 (nodes,)
    node_of: np.ndarray  # int32 (rows, columns): the smallest node that holds each pixel


class Attributes(NamedTuple):
    area: np.ndarray
    diagonal: np.ndarray  # of the bounding box
    deviation: np.ndarray  # of the grey levels
    inertia: np.ndarray  # Hu's first invariant: 0.16 for a disc, more for anything longer
    extent: np.ndarray  # the bounding box's longer side


def max_tree(image: np.ndarray) -> Tree:
    """The 4-connected components of every upper level set. For the min-tree, pass `255 - image`."""
    height, width = image.shape
    # The frame counts as visited, which spares the flood any test of bounds.
    waiting = np.pad(image.astype(np.int16), 1, constant_values=-1).ravel()
    counts = np.bincount(image.ravel(), minlength=256)
    opened_as, stack_space = np.zeros(waiting.size, np.int32), np.empty(image.size, np.int32)
    parents, closed_as = np.empty((2, image.size), np.int32)
    levels = np.empty(image.size, np.uint8)
    count = _flood(waiting, width + 2, np.cumsum(counts) - counts, stack_space, opened_as, parents, levels, closed_as)
    node_of = closed_as[opened_as.reshape(height + 2, width + 2)[1:-1, 1:-1]]
    return Tree(closed_as[parents[:count]], levels[:count].copy(), node_of)


def attributes_of(tree: Tree) -> Attributes:
    table = np.empty((len(Attributes._fields), len(tree.parents)), np.float32)
    _measure(*tree, np.zeros((len(tree.parents), 10), np.int64), table)
    return Attributes(*table)


@kernel
def _flood(
    waiting: np.ndarray,
    stride: int,
    starts: np.ndarray,
    stacks: np.ndarray,
    opened_as: np.ndarray,
    parents: np.ndarray,
    levels: np.ndarray,
    closed_as: np.ndarray,
) -> int:
    """Nistér and Stewénius's flooding: always go on from the brightest pixel of the front.

    Nodes are numbered as they open; `closed_as` renumbers them as they close, which puts children first.
    """
    tops = starts.copy()
    open_nodes, open_levels = np.empty(258, np.int32), np.empty(258, np.int32)
    pixel = stride + 1
    level = np.int64(waiting[pixel])
    waiting[pixel] = -1
    open_levels[0], open_nodes[1], open_levels[1] = -1, 0, level
    depth, opened, closed = 1, 1, 0
    while True:
        climbed = False
        for step in (1, -1, stride, -stride):
            neighbour = pixel + step
            value = waiting[neighbour]
            if value < 0:
                continue
            waiting[neighbour] = -1
            if value > level:
                stacks[tops[level]] = pixel
                tops[level] += 1
                pixel, level, climbed = neighbour, value, True
                depth += 1
                open_nodes[depth], open_levels[depth] = opened, level
                opened += 1
                break
            stacks[tops[value]] = neighbour
            tops[value] += 1
        if climbed:
            continue
        opened_as[pixel] = open_nodes[depth]
        while level >= 0 and tops[level] == starts[level]:
            level -= 1
        while open_levels[depth] > level:
            node = open_nodes[depth]
            closed_as[node], levels[closed] = closed, open_levels[depth]
            if open_levels[depth - 1] < level:
                open_nodes[depth], open_levels[depth] = opened, level
                opened += 1
            else:
                depth -= 1
            parents[closed] = open_nodes[depth] if depth else node
            closed += 1
        if level < 0:
            return closed
        tops[level] -= 1
        pixel = stacks[tops[level]]


@kernel
def _measure(parents: np.ndarray, levels: np.ndarray, node_of: np.ndarray, sums: np.ndarray, out: np.ndarray) -> None:
    """Whole-number sums, so that an attribute is the same to the last bit wherever the tile's origin lies."""
    height, width = node_of.shape
    for row in range(height):
        for column in range(width):
            own = sums[node_of[row, column]]
            own[0] += 1
            own[1] += row
            own[2] += column
            own[3] += row * row + column * column
            own[6], own[7] = row, max(own[7], height - row)
            own[8], own[9] = max(own[8], column), max(own[9], width - column)
    for node in range(len(parents)):
        level = np.int64(levels[node])
        sums[node, 4], sums[node, 5] = sums[node, 0] * level, sums[node, 0] * level * level
    for node in range(len(parents)):
        own, parent = sums[node], sums[parents[node]]
        area = own[0]
        rows, columns = own[6] + own[7] - height + 1, own[8] + own[9] - width + 1
        out[0, node] = area
        out[1, node] = np.sqrt(rows * rows + columns * columns)
        out[2, node] = np.sqrt(max(own[5] / area - (own[4] / area) ** 2, 0.0))
        out[3, node] = (area * own[3] - own[1] * own[1] - own[2] * own[2]) / (float(area) * area * area)
        out[4, node] = max(rows, columns)
        for index in range(6):
            parent[index] += own[index]
        for index in range(6, 10):
            parent[index] = max(parent[index], own[index])
