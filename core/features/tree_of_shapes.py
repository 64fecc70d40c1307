"""The tree of shapes (Géraud et al. 2013), and each pixel's most contrasted shape (Luo, Aujol and Gousseau 2009)."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ..runtime.kernels import kernel
from .component_tree import Tree, attributes_of

_FRAME_LEVEL = 128


class SalientShapes(NamedTuple):
    """Images (rows, columns) that describe the shape chosen for each pixel."""

    contrast: np.ndarray  # grey levels
    area: np.ndarray  # pixels
    perimeter: np.ndarray  # pixel sides


def tree_of_shapes(image: np.ndarray, frame_level: int = _FRAME_LEVEL) -> Tree:
    """Level-set components of an 8-bit image with their holes filled. The root is a frame around the image."""
    framed = np.pad(image, 1, constant_values=frame_level)
    lows, highs = _immerse(framed, np.minimum), _immerse(framed, np.maximum)
    height, width = lows.shape
    links: np.ndarray = np.full(lows.shape, -2, np.int32)
    links[[0, -1]] = links[:, [0, -1]] = -1
    links, levels = links.ravel(), lows.ravel()
    order = np.empty((height - 2) * (width - 2), np.int32)
    _propagate(levels, highs.ravel(), width, links, order)
    nodes = np.empty(links.size, np.int32)
    links[:] = -1
    _link_in_reverse(order, width, links, nodes)
    parents, node_levels = links, highs.ravel()
    count = _number_nodes(order, levels, nodes, parents, node_levels)
    # Numbered from the root down so far; a Tree runs the other way.
    node_of = count - 1 - nodes.reshape(height, width)[3:-3:2, 3:-3:2]
    return Tree((count - 1 - parents[:count])[::-1].copy(), node_levels[:count][::-1].copy(), node_of)


def perimeters_of(tree: Tree) -> np.ndarray:
    perimeters = np.zeros(len(tree.parents), np.int32)
    _count_sides(tree.parents, tree.node_of, perimeters)
    return perimeters


def most_contrasted_shapes(image: np.ndarray, blur: float, reach: int, least_contrast: float = 0) -> SalientShapes:
    """Nested shapes whose areas differ by less than `blur` times the smaller's perimeter add up their contrasts.

    Shapes more than `reach` across cannot be measured from a tile. They count as one square of that side, with
    `least_contrast`, which a smaller shape must exceed.
    """
    tree = tree_of_shapes(image)
    attributes, perimeters = attributes_of(tree), perimeters_of(tree).astype(np.float32)
    measurable = attributes.extent <= reach
    measurable[-1] = False
    contrasts = np.abs(tree.levels.astype(np.float32) - tree.levels[tree.parents])
    same_edge = (attributes.area[tree.parents] - attributes.area < blur * perimeters) & measurable[tree.parents]
    best = np.full(len(contrasts), len(contrasts) - 1, np.int32)
    best_contrast = np.full(len(contrasts), least_contrast, np.float32)
    _choose_shapes(tree.parents, measurable, same_edge, contrasts, best, best_contrast)
    attributes.area[-1], perimeters[-1] = reach * reach, 4 * reach
    chosen = best.take(tree.node_of)
    return SalientShapes(best_contrast.take(tree.node_of), attributes.area.take(chosen), perimeters.take(chosen))


def shape_features(
    bands: np.ndarray,
    variations: np.ndarray,
    blur: float,
    reach: int,
    least_contrasts: np.ndarray | float = 0,
    check: Callable[[], None] = lambda: None,
) -> np.ndarray:
    """Log area and log perimeter, (2, rows, columns), from the band where contrast over total variation is greatest.

    `variations` is each band's `total_variation`, and `least_contrasts` its `least_contrast` in grey levels.
    """
    features, best = np.zeros((2, *bands.shape[1:]), np.float32), np.full(bands.shape[1:], -1, np.float32)
    for band, variation, least in zip(bands, variations, np.broadcast_to(least_contrasts, len(bands))):
        check()
        shapes = most_contrasted_shapes(band, blur, reach, least)
        significance = shapes.contrast / np.float32(variation)
        better = significance > best
        np.copyto(features, np.log([shapes.area, shapes.perimeter]), where=better)
        np.maximum(best, significance, out=best)
    return features


def total_variation(images: list[tuple[np.ndarray, np.ndarray]]) -> np.ndarray:
    """The mean length of each band's gradient, over pairs of an image and its valid pixels."""
    lengths = []
    for image, valid in images:
        padded = np.pad(image.astype(np.float32), ((0, 0), (0, 1), (0, 1)), "edge")
        lengths.append(np.hypot(padded[:, 1:, :-1] - image, padded[:, :-1, 1:] - image)[:, valid])
    return np.maximum(np.concatenate(lengths, axis=1).mean(axis=1), 0.01).astype(np.float32)


def _immerse(image: np.ndarray, pick: np.ufunc) -> np.ndarray:
    """One end of the interval that each pixel, side and corner spans, inside a border that is never entered."""
    bordered = np.zeros((2 * image.shape[0] + 1, 2 * image.shape[1] + 1), np.uint8)
    faces = bordered[1:-1, 1:-1]
    faces[::2, ::2] = image
    faces[::2, 1::2] = pick(image[:, :-1], image[:, 1:])
    faces[1::2] = pick(faces[:-2:2], faces[2::2])
    return bordered


@kernel
def _propagate(lows: np.ndarray, highs: np.ndarray, stride: int, links: np.ndarray, order: np.ndarray) -> None:
    """Sweep in from the frame, changing level as little as possible. `lows` becomes the level each face takes.

    `links` chains the faces that wait at each level; -2 marks those not yet reached.
    """
    heads = np.full(256, -1, np.int32)
    level = np.int64(lows[stride + 1])
    heads[level], links[stride + 1] = stride + 1, -1
    for place in range(len(order)):
        distance = 0
        while heads[level] < 0:
            distance += 1
            if level + distance < 256 and heads[level + distance] >= 0:
                level += distance
            elif level >= distance and heads[level - distance] >= 0:
                level -= distance
        face = heads[level]
        heads[level], order[place] = links[face], face
        for step in (stride, -stride, 1, -1):
            neighbour = np.uint32(face + step)
            if links[neighbour] == -2:
                nearest = min(max(level, lows[neighbour]), highs[neighbour])
                lows[neighbour], links[neighbour], heads[nearest] = nearest, heads[nearest], neighbour


@kernel
def _link_in_reverse(order: np.ndarray, stride: int, roots: np.ndarray, parents: np.ndarray) -> None:
    for place in range(len(order) - 1, -1, -1):
        face = order[place]
        roots[face] = parents[face] = face
        for step in (stride, -stride, 1, -1):
            root = np.uint32(face + step)
            if roots[root] < 0:
                continue
            while roots[root] != root:
                above = np.uint32(roots[np.uint32(roots[root])])
                roots[root] = face
                root = above
            roots[root] = parents[root] = face


@kernel
def _number_nodes(
    order: np.ndarray, levels: np.ndarray, nodes: np.ndarray, parents: np.ndarray, node_levels: np.ndarray
) -> int:
    """`nodes` holds each face's parent face, and becomes its node."""
    nodes[order[0]], parents[0], node_levels[0] = 0, 0, levels[order[0]]
    count = 1
    for place in range(1, len(order)):
        face = order[place]
        above = nodes[face]
        if levels[above] == levels[face]:
            nodes[face] = nodes[above]
        else:
            nodes[face], parents[count], node_levels[count] = count, nodes[above], levels[face]
            count += 1
    return count


@kernel
def _count_sides(parents: np.ndarray, node_of: np.ndarray, perimeters: np.ndarray) -> None:
    """A side between two pixels bounds every shape that holds one and not the other."""
    height, width = node_of.shape
    for row in range(height):
        for column in range(width):
            own = node_of[row, column]
            perimeters[own] += 4
            for other in (node_of[row - 1, column] if row else -1, node_of[row, column - 1] if column else -1):
                if other >= 0:
                    common, climbing = np.int64(own), np.int64(other)
                    while common != climbing:
                        common, climbing = max(common, climbing), np.int64(parents[min(common, climbing)])
                    perimeters[common] -= 2
    for node in range(len(parents) - 1):
        perimeters[parents[node]] += perimeters[node]


@kernel
def _choose_shapes(
    parents: np.ndarray,
    measurable: np.ndarray,
    same_edge: np.ndarray,
    contrasts: np.ndarray,
    best: np.ndarray,
    best_contrast: np.ndarray,
) -> None:
    """From the root down. A run of shapes along one blurred edge is represented by its outermost."""
    outermost = best.copy()
    for node in range(len(parents) - 2, -1, -1):
        if not measurable[node]:
            continue
        parent = parents[node]
        outermost[node] = outermost[parent] if same_edge[node] else node
        contrasts[node] += contrasts[parent] if same_edge[node] else 0
        if contrasts[node] > best_contrast[parent]:
            best[node], best_contrast[node] = outermost[node], contrasts[node]
        else:
            best[node], best_contrast[node] = best[parent], best_contrast[parent]
