"""The network's tokens, kept on disk under the checksum of the picture that gave them, so that none can be stale."""

from __future__ import annotations

import hashlib
import itertools
import os
import re
import secrets
import threading
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from weakref import WeakValueDictionary

import numpy as np

from ..features.multiscale import blurred
from ..runtime.limits import MAX_TOKEN_BYTES
from ..runtime.matmul import matmul
from ..setup import weights
from ..setup.folders import cache_folder
from .network import PATCH, WIDTH, Network, bicubic

DEPTH = 8  # Later blocks tell what a whole picture shows, and less of each place.
_WRITES_BETWEEN_PRUNINGS, _LARGEST_FILE = 200, 250_000
_CHECKSUM_BYTES = 32
_OUR_NAME = re.compile(r"[0-9a-f]{32}\.(f16|[0-9a-f]{8})")  # whole, or being written


_lock = threading.Lock()
_turns: WeakValueDictionary[str, threading.Lock] = WeakValueDictionary()
_networks: dict[Path, Network] = {}
_writes = itertools.count()


def tokens_of(picture: np.ndarray, wanted: np.ndarray, check: Callable[[], None]) -> np.ndarray:
    """Float16 (wanted patches, WIDTH) for an 8-bit picture. Two threads never work on the same one."""
    name = hashlib.sha256(
        f"{weights.SHA256} {DEPTH} {picture.shape}".encode() + picture.tobytes() + wanted.tobytes()
    ).hexdigest()[:32]
    path = cache_folder() / "tokens" / f"{name}.f16"
    with _lock:
        turn = _turns.setdefault(name, threading.Lock())
    with turn:
        if (tokens := _read(path)) is None:
            for latest in _network().tokens(_in_patches(picture, wanted.shape), wanted):
                check()
                tokens = latest
            tokens = np.asarray(tokens, "<f2")
            _write(path, tokens)
        return tokens


def _in_patches(picture: np.ndarray, patches: tuple[int, ...]) -> np.ndarray:
    """Resized to the network's patches, with values from 0 to 1."""
    values = picture / np.float32(255)
    if (reduction := picture.shape[1] / patches[0] / PATCH) > 1:  # against aliasing
        values = np.stack([blurred(band, 0.5 * (reduction**2 - 1) ** 0.5) for band in values])
    down, across = (bicubic(length, count * PATCH) for length, count in zip(picture.shape[1:], patches))
    return np.clip([matmul(matmul(down, band), across.T) for band in values], 0, 1)


def _network() -> Network:
    path = weights.weights_file()
    with _lock:
        if path not in _networks:
            _networks[path] = Network(path, DEPTH)
        return _networks[path]


def _read(path: Path) -> np.ndarray | None:
    try:
        content = path.read_bytes()
    except OSError:
        return None
    if hashlib.sha256(content[_CHECKSUM_BYTES:]).digest() != content[:_CHECKSUM_BYTES]:
        return None
    with suppress(OSError):
        os.utime(path)
    return np.frombuffer(content, "<f2", offset=_CHECKSUM_BYTES).reshape(-1, WIDTH)


def _write(path: Path, tokens: np.ndarray) -> None:
    """A full or read-only disk costs only time."""
    partial, content = path.with_suffix(f".{secrets.token_hex(4)}"), tokens.tobytes()
    try:
        path.parent.mkdir(parents=True, exist_ok=True, mode=0o700)
        if next(_writes) % _WRITES_BETWEEN_PRUNINGS == 0:
            _prune(path.parent, MAX_TOKEN_BYTES - _WRITES_BETWEEN_PRUNINGS * _LARGEST_FILE)
        partial.write_bytes(hashlib.sha256(content).digest() + content)
        partial.replace(path)
    except OSError:
        with suppress(OSError):
            partial.unlink()


def _prune(folder: Path, room: int) -> None:
    """Those longest unused go first."""
    files = []
    for entry in (entry for entry in os.scandir(folder) if _OUR_NAME.fullmatch(entry.name)):
        with suppress(OSError):  # Another process may be pruning too.
            files.append((entry.stat().st_mtime_ns, entry.stat().st_size, entry.path))
    for _, size, path in sorted(files, reverse=True):
        room -= size
        if room < 0:
            with suppress(OSError):
                os.unlink(path)
