"""DINOv2-small (Oquab and others 2023), a vision transformer, run on BLAS."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ..runtime.kernels import kernel
from ..runtime.matmul import matmul

PATCH, WIDTH = 14, 384  # a token's side in pixels, and its values
_HEAD, _TRAINED_SIDE = 64, 37
_PARTS = "weight", "bias"
_MEAN, _DEVIATION = np.array([[0.485, 0.456, 0.406], [0.229, 0.224, 0.225]], np.float32)[..., None, None]


class _Dense(NamedTuple):
    weights: np.ndarray  # (inputs, outputs)
    bias: np.ndarray


class _Block(NamedTuple):
    """With the norms' gains and the layer scales folded in."""

    attend: _Dense  # to queries, keys and values
    mix: _Dense
    widen: _Dense
    narrow: _Dense


class Network:
    """The first `depth` of its twelve blocks."""

    def __init__(self, path: Path, depth: int) -> None:
        read = _tensor_reader(path)
        patches = "embeddings.patch_embeddings.projection"
        self._embed = _Dense(read(f"{patches}.weight").reshape(WIDTH, -1).T, read(f"{patches}.bias"))
        positions = read("embeddings.position_embeddings")[0]
        self._class_token = read("embeddings.cls_token")[0] + positions[:1]
        self._positions = positions[1:].reshape(_TRAINED_SIDE, -1)
        self._blocks = [_read_block(read, f"encoder.layer.{index}.") for index in range(depth)]

    def tokens(self, picture: np.ndarray, wanted: np.ndarray | None = None) -> Iterator[np.ndarray]:
        """After each block: (tokens, WIDTH), each with a mean of 0 and a variance of 1.

        `picture` is (red, green and blue; rows; columns), from 0 to 1, in whole patches. Patches that are not
        `wanted` (rows, columns) have no token, and no part in any other.
        """
        rows, columns = picture.shape[1] // PATCH, picture.shape[2] // PATCH
        kept = slice(None) if wanted is None else wanted.ravel()
        patches = ((picture - _MEAN) / _DEVIATION).reshape(3, rows, PATCH, columns, PATCH).transpose(1, 3, 0, 2, 4)
        state = matmul(patches.reshape(rows * columns, -1)[kept], self._embed.weights) + self._embed.bias
        state = np.vstack([self._class_token, state + self._positions_for(rows, columns)[kept]])
        normed = _add_and_norm(state, np.zeros_like(state), np.zeros(WIDTH, np.float32))
        for attend, mix, widen, narrow in self._blocks:
            attended = _attention(matmul(normed, attend.weights), attend.bias)
            normed = _add_and_norm(state, matmul(attended, mix.weights), mix.bias)
            hidden = _gelu(matmul(normed, widen.weights), widen.bias)
            normed = _add_and_norm(state, matmul(hidden, narrow.weights), narrow.bias)
            yield normed[1:]

    def _positions_for(self, rows: int, columns: int) -> np.ndarray:
        down, across = bicubic(_TRAINED_SIDE, rows), bicubic(_TRAINED_SIDE, columns)
        return np.vstack([matmul(across, row.reshape(-1, WIDTH)) for row in matmul(down, self._positions)])


def _tensor_reader(path: Path) -> Callable[[str], np.ndarray]:
    """A safetensors file is a JSON table and raw values. This one's checksum is known, so it needs no checks."""
    with path.open("rb") as file:
        length = int.from_bytes(file.read(8), "little")
        table = json.loads(file.read(length))

    def read(name: str) -> np.ndarray:
        start, end = table[name]["data_offsets"]
        return np.fromfile(path, "<f4", (end - start) // 4, offset=8 + length + start).reshape(table[name]["shape"])

    return read


def _read_block(read: Callable[[str], np.ndarray], prefix: str) -> _Block:
    def after(norm: str, *layers: str) -> _Dense:
        weights, bias = (np.concatenate([read(f"{prefix}{layer}.{part}") for layer in layers]) for part in _PARTS)
        gain, shift = (read(f"{prefix}{norm}.{part}") for part in _PARTS)
        return _Dense((weights * gain).T, bias + (weights * shift).sum(axis=1))

    def before(scale: str, layer: str) -> _Dense:
        gain = read(f"{prefix}{scale}.lambda1")
        return _Dense(read(f"{prefix}{layer}.weight").T * gain, read(f"{prefix}{layer}.bias") * gain)

    return _Block(
        after("norm1", *(f"attention.attention.{name}" for name in ("query", "key", "value"))),
        before("layer_scale1", "attention.output.dense"),
        after("norm2", "mlp.fc1"),
        before("layer_scale2", "mlp.fc2"),
    )


def bicubic(length: int, size: int) -> np.ndarray:
    """(size, length): the weights with which PyTorch resizes a line, Keys's kernel with a = -0.75."""
    places = (np.arange(size) + 0.5) * length / size - 0.5
    taps = np.floor(places).astype(int)[:, None] + np.arange(-1, 3)
    far, weights = np.abs(taps - places[:, None]), np.zeros((size, length), np.float32)
    shares = np.where(far < 1, (1.25 * far - 2.25) * far**2 + 1, -0.75 * (((far - 5) * far + 8) * far - 4))
    np.add.at(weights, (np.arange(size)[:, None], np.clip(taps, 0, length - 1)), shares)
    return weights


@kernel
def _add_and_norm(state: np.ndarray, change: np.ndarray, bias: np.ndarray) -> np.ndarray:
    """Add to `state` in place, and return its rows standardised, in `change`."""
    for token in range(len(state)):
        row, result, mean, variance = state[token], change[token], np.float32(0), np.float32(0)
        for index in range(len(row)):
            row[index] += result[index] + bias[index]
            mean += row[index]
        mean /= np.float32(len(row))
        for index in range(len(row)):
            variance += (row[index] - mean) * (row[index] - mean)
        gain = np.float32(1 / np.sqrt(variance / len(row) + 1e-6))
        for index in range(len(row)):
            result[index] = (row[index] - mean) * gain
    return change


@kernel
def _attention(projected: np.ndarray, bias: np.ndarray) -> np.ndarray:
    count = len(projected)
    result, parts = np.empty((count, WIDTH), np.float32), np.empty((3, count, _HEAD), np.float32)
    scores, totals = np.empty((count, count), np.float32), np.empty(count, np.float32)
    for start in range(0, WIDTH, _HEAD):
        for part in range(3):
            shift = bias[part * WIDTH + start :]
            for token in range(count):
                source, target = projected[token, part * WIDTH + start :], parts[part, token]
                for index in range(_HEAD):
                    target[index] = source[index] + shift[index]
        np.dot(parts[0], parts[1].T, scores)
        for token in range(count):
            totals[token] = _exponentials(scores[token])
        np.dot(scores, parts[2], parts[0])
        for token in range(count):
            source, target = parts[0, token], result[token, start:]
            for index in range(_HEAD):
                target[index] = source[index] / totals[token]
    return result


@kernel
def _exponentials(scores: np.ndarray) -> np.float32:
    """exp((score - the highest) / 8) in place, and their sum. Unlike `exp`, a series squared five times vectorises."""
    one, total, highest = np.float32(1), np.float32(0), np.int32(-(2**31))
    bits = scores.view(np.int32)
    for index in range(len(bits)):  # A maximum of floats does not vectorise, and one of their ordered bits does.
        highest = max(highest, np.int32(bits[index] ^ ((bits[index] >> 31) & 0x7FFFFFFF)))
    top = np.int32(highest ^ ((highest >> 31) & 0x7FFFFFFF)).view(np.float32)
    for index in range(len(scores)):
        x = (scores[index] - top) * np.float32(1 / 256)
        x = x if x > np.float32(-0.75) else np.float32(-0.75)
        y = one + x * np.float32(1 / 5) * (one + x * np.float32(1 / 6))
        y = one + x * (one + x * np.float32(1 / 2) * (one + x * np.float32(1 / 3) * (one + x * np.float32(1 / 4) * y)))
        for _ in range(5):
            y *= y
        scores[index] = y
        total += y
    return total


@kernel
def _gelu(values: np.ndarray, bias: np.ndarray) -> np.ndarray:
    """In place. The normal distribution's tail is formula 26.2.19 of Abramowitz and Stegun, good to 2e-7."""
    for token in range(len(values)):
        row = values[token]
        for index in range(len(row)):
            x = row[index] + bias[index]
            size = abs(x) if abs(x) < np.float32(8) else np.float32(8)
            y = np.float32(0.0000380036) + size * (np.float32(0.0000488906) + size * np.float32(0.0000053830))
            y = np.float32(0.0211410061) + size * (np.float32(0.0032776263) + size * y)
            y = np.float32(1) + size * (np.float32(0.0498673470) + size * y)
            for _ in range(4):
                y *= y
            row[index] = (x + abs(x)) * np.float32(0.5) - size * np.float32(0.5) / y
    return values
