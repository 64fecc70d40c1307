"""Compiled loops. They check no bounds: callers, and `check` on saved models, must."""

from __future__ import annotations

import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

import numba
from numba.core import event

# Enough freedom to vectorise sums, while infinity and NaN keep their meaning.
_FAST_MATH = {"reassoc", "contract", "arcp", "nsz"}
_PACKAGE_TAG = f"{zlib.crc32(__name__.encode()):08x}"


def kernel(function: Callable[..., Any]) -> Any:
    """Compile on first use, release the GIL and cache on disk.

    A kernel may call only kernels of its own file: numba's cache does not notice changes in other files.
    """
    # The cache's file name comes from this, and a cache written under one package name fails under another.
    function.__qualname__ += f"_{_PACKAGE_TAG}"
    options = {"nogil": True, "fastmath": _FAST_MATH, "error_model": "numpy"}
    try:
        return numba.njit(cache=True, **options)(function)
    except RuntimeError:  # No writable cache folder, beside the source or in the user's home.
        return numba.njit(**options)(function)


@contextmanager
def on_compiling(callback: Callable[[], None]) -> Iterator[None]:
    """Call `callback` whenever one of this package's kernels has to be compiled."""

    class Listener(event.Listener):
        def on_start(self, started: Any) -> None:
            if started.data["dispatcher"].py_func.__qualname__.endswith(_PACKAGE_TAG):
                callback()

        def on_end(self, ended: Any) -> None:
            pass

    with event.install_listener("numba:compile", Listener()):
        yield
