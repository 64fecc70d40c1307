"""Gaussian filters at several scales."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..runtime.kernels import kernel

SCALES = (1, 2, 4, 8, 16)
_TRUNCATE = 3.0
MULTISCALE_REACH = int(_TRUNCATE * SCALES[-1]) + 1


def blurred(image: np.ndarray, sigma: float) -> np.ndarray:
    """A Gaussian blur of float32 (rows, columns, ...), mirrored at the edges. Faster than SciPy's."""
    radius = int(_TRUNCATE * sigma + 0.5)
    taps = np.exp(-0.5 * (np.arange(-radius, radius + 1) / sigma) ** 2)
    height, width = image.shape[:2]
    flat = np.ascontiguousarray(image, np.float32).reshape(height, -1)
    rows, columns = (np.pad(np.arange(length), radius, "symmetric") for length in (height, width))
    result = np.zeros_like(flat)
    _convolve(flat, (taps / taps.sum()).astype(np.float32), rows, columns, flat.shape[1] // width, result)
    return result.reshape(image.shape)


def gradient(plane: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Central differences down and across."""
    down, across = np.empty((2, *plane.shape), np.float32)
    _differentiate(np.ascontiguousarray(plane, np.float32), down, across)
    return down, across


def gradient_length(plane: np.ndarray) -> np.ndarray:
    down, across = gradient(plane)
    down *= down
    across *= across
    return np.sqrt(np.add(down, across, out=down))


def edge_orientations(plane: np.ndarray) -> np.ndarray:
    """Five planes: the gradient's length, then that times the cosine and sine of twice and four times its angle.

    Averaged over an area, the second harmonic survives along parallel edges and the fourth on rectangles too.
    """
    down, across = gradient(plane)
    harmonics = np.empty((5, plane.size), np.float32)
    _harmonics(down.ravel(), across.ravel(), *harmonics)
    return harmonics.reshape(5, *plane.shape)


def multiscale_planes(plane: np.ndarray) -> Iterator[np.ndarray]:
    """At each scale, the local mean, standard deviation and gradient."""
    for scale in SCALES:
        mean = blurred(plane, scale)
        yield mean
        yield np.sqrt(np.maximum(blurred(plane * plane, scale) - mean * mean, 0))
        yield gradient_length(mean)


def multiscale_names() -> list[str]:
    return [f"{measure}_{scale}" for scale in SCALES for measure in ("mean", "deviation", "gradient")]


@kernel
def _convolve(
    flat: np.ndarray, taps: np.ndarray, rows: np.ndarray, columns: np.ndarray, depth: int, out: np.ndarray
) -> None:
    """`rows` and `columns` list the mirrored positions; each pixel is `depth` values."""
    length, radius = flat.shape[1], len(taps) // 2
    padded = np.empty(len(columns) * depth, np.float32)
    line = padded[radius * depth :]
    for row in range(len(flat)):
        for index in range(length):
            line[index] = 0
        for tap in range(len(taps)):
            source, weight = flat[rows[row + tap]], taps[tap]
            for index in range(length):
                line[index] += weight * source[index]
        for place in range(radius):
            for mirrored in (place, len(columns) - 1 - place):
                for layer in range(depth):
                    padded[mirrored * depth + layer] = line[columns[mirrored] * depth + layer]
        target = out[row]
        for tap in range(len(taps)):
            shifted, weight = padded[tap * depth :], taps[tap]
            for index in range(length):
                target[index] += weight * shifted[index]


@kernel
def _differentiate(plane: np.ndarray, down: np.ndarray, across: np.ndarray) -> None:
    (height, width), half = plane.shape, np.float32(0.5)
    for row in range(height):
        above, own, below = plane[max(row - 1, 0)], plane[row], plane[min(row + 1, height - 1)]
        for column in range(width):
            down[row, column] = half * (below[column] - above[column])
        for column in range(width - 2):
            across[row, column + 1] = half * (own[column + 2] - own[column])
        for column in (0, width - 1):
            across[row, column] = half * (own[min(column + 1, width - 1)] - own[max(column - 1, 0)])


@kernel
def _harmonics(
    down: np.ndarray,
    across: np.ndarray,
    lengths: np.ndarray,
    cosines: np.ndarray,
    sines: np.ndarray,
    double_cosines: np.ndarray,
    double_sines: np.ndarray,
) -> None:
    for pixel in range(len(down)):
        y, x = down[pixel], across[pixel]
        squared = y * y + x * x + np.float32(1e-10)
        length, cosine, sine = np.sqrt(squared), (x * x - y * y) / squared, (x + x) * y / squared
        lengths[pixel], cosines[pixel], sines[pixel] = length, length * cosine, length * sine
        double_cosines[pixel] = length * (cosine * cosine - sine * sine)
        double_sines[pixel] = length * (cosine + cosine) * sine
