"""From a class for each superpixel to a class for each pixel, with boundaries that are smooth and keep to edges."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy import sparse

from ..features.multiscale import blurred
from ..runtime.kernels import kernel
from .graph import Graph
from .partition import region_centres, region_means, region_sizes

_REACH = 2.0  # a neighbour's say is a quarter at this squared distance, in areas of the mean superpixel
_LEVELS = 16  # to a standard deviation: colours are kept in a byte
_COLOUR_TOLERANCE = (2.0 * _LEVELS) ** 2  # its say is half at this squared difference of colour
_SAY_OF_THE_CUT = 0.15  # against the probabilities before it


class Neighbourhoods(NamedTuple):
    """Of each superpixel: itself and those that it touches."""

    starts: np.ndarray
    members: np.ndarray
    traits: np.ndarray  # float32 (regions, 3 + channels): size, row, column and colour
    colours: np.ndarray  # int8 (channels, rows, columns), a little blurred against noise

    @staticmethod
    def of(regions: np.ndarray, graph: Graph, colours: np.ndarray) -> Neighbourhoods:
        levels = np.stack([blurred(plane, 1) for plane in colours]) * np.float32(_LEVELS)
        np.minimum(np.maximum(levels, -127, out=levels), 127, out=levels)
        sizes = region_sizes(regions)
        own = np.arange(len(sizes), dtype=np.int32)
        pairs = np.concatenate([graph.first, graph.second, own]), np.concatenate([graph.second, graph.first, own])
        touching = sparse.csr_matrix((np.ones(len(pairs[0]), bool), pairs))
        with np.errstate(invalid="ignore"):  # A number that `regions` skips has no mean, and is no one's neighbour.
            means = region_centres(regions), region_means(regions, levels)
        traits = np.column_stack([sizes, *means]).astype(np.float32)
        return Neighbourhoods(touching.indptr, touching.indices, traits, np.rint(levels).astype(np.int8))


def pixel_labels(
    regions: np.ndarray,
    around: Neighbourhoods,
    labels: np.ndarray,
    probabilities: np.ndarray,
    spacing: int,
    part: tuple[slice, slice],
) -> np.ndarray:
    """For a `part` of the pixels. Where classes meet, the near and like superpixels vote among those classes."""
    says = (1 - _SAY_OF_THE_CUT) * probabilities
    says[np.arange(len(says)), labels] += _SAY_OF_THE_CUT
    result = labels.take(regions[part])
    reach = np.float32(_REACH * spacing**2)
    _vote_at_boundaries(regions, *around, labels, says, reach, part[0].start, part[1].start, result)
    return result


@kernel
def _vote_at_boundaries(
    regions: np.ndarray,
    starts: np.ndarray,
    members: np.ndarray,
    traits: np.ndarray,
    colours: np.ndarray,
    labels: np.ndarray,
    says: np.ndarray,
    reach: float,
    top: int,
    left: int,
    result: np.ndarray,
) -> None:
    rivals = np.empty((len(labels), 2), np.uint8)  # two other classes next to each superpixel, or its own
    for region in range(len(labels)):
        one = other = labels[region]
        for member in members[starts[region] : starts[region + 1]]:
            if labels[member] != labels[region] and labels[member] != one:
                if one == labels[region] or says[region, labels[member]] > says[region, one]:
                    one, other = labels[member], one
                elif other == labels[region] or says[region, labels[member]] > says[region, other]:
                    other = labels[member]
        rivals[region, 0], rivals[region, 1] = one, other
    for row in range(top, top + result.shape[0]):
        for column in range(left, left + result.shape[1]):
            region = regions[row, column]
            own, one, other = labels[region], rivals[region, 0], rivals[region, 1]
            if one == own:
                continue
            for_own = for_one = for_other = np.float32(0)
            for place in range(np.uint32(starts[region]), np.uint32(starts[region + 1])):
                member, unlike = np.uint32(members[place]), np.float32(_COLOUR_TOLERANCE)
                for channel in range(len(colours)):
                    unlike += (colours[channel, row, column] - traits[member, 3 + channel]) ** 2
                far = reach + (np.float32(row) - traits[member, 1]) ** 2 + (np.float32(column) - traits[member, 2]) ** 2
                weight = traits[member, 0] / (unlike * far * far)
                for_own += weight * says[member, own]
                for_one += weight * says[member, one]
                for_other += weight * says[member, other]
            if max(for_one, for_other) > for_own:
                result[row - top, column - left] = one if for_one >= for_other else other
