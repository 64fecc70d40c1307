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
    padded = np.pad(plane * np.float32(0.5), 1, "edge")
    return padded[2:, 1:-1] - padded[:-2, 1:-1], padded[1:-1, 2:] - padded[1:-1, :-2]


def gradient_length(plane: np.ndarray) -> np.ndarray:
    down, across = gradient(plane)
    return np.sqrt(down * down + across * across)


def edge_orientations(plane: np.ndarray) -> Iterator[np.ndarray]:
    """The gradient's length, then that length times the cosine and sine of twice and of four times its angle.

    Averaged over an area, the second harmonic survives along parallel edges and the fourth on rectangles too.
    """
    down, across = gradient(plane)
    squared = down * down + across * across + np.float32(1e-10)
    length, cosine, sine = np.sqrt(squared), (across * across - down * down) / squared, 2 * across * down / squared
    yield length
    for harmonic in (cosine, sine, cosine * cosine - sine * sine, 2 * cosine * sine):
        yield length * harmonic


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
    length = flat.shape[1]
    line, padded = np.empty(length, np.float32), np.empty(len(columns) * depth, np.float32)
    for row in range(len(flat)):
        for index in range(length):
            line[index] = 0
        for tap in range(len(taps)):
            source, weight = flat[rows[row + tap]], taps[tap]
            for index in range(length):
                line[index] += weight * source[index]
        for place in range(len(columns)):
            for layer in range(depth):
                padded[place * depth + layer] = line[columns[place] * depth + layer]
        target = out[row]
        for tap in range(len(taps)):
            shifted, weight = padded[tap * depth :], taps[tap]
            for index in range(length):
                target[index] += weight * shifted[index]
