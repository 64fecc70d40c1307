"""How large the tiles are and how many are worked on at once."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from ..data.tiles import Window
from ..regions import min_cut
from ..runtime import machine
from ..runtime.caches import Cache
from ..runtime.job import Feedback, Job
from ..runtime.kernels import on_compiling
from ..runtime.limits import MIN_TILE_SIZE
from ..runtime.messages import UserError, phrase
from ..settings.options import Resources

COMPILING = phrase("Compiling for this computer. It takes up to half a minute, and happens once for each algorithm.")
_TILE_SIZES = (1024, 768, 512, 384, 256, 192, 128, 64)
_TILE_BUDGET = 400 << 20
_LEAST_EFFICIENT_SIZE = 256  # Smaller tiles are mostly margin, so only a lack of memory justifies them.
_READING_THREADS = 4  # before tiles are planned
_CACHE_BUDGET = 450 << 20


@dataclass(frozen=True)
class Plan:
    tile_size: int
    threads: int


def plan_tiles(extent: Window, margin: int, bytes_per_pixel: int, options: Resources) -> Plan:
    """The tile size can change the map a little, so it never depends on the threads, and on memory only if short."""
    memory = machine.available_memory()

    def tile_bytes(size: int) -> int:
        return min(size + 2 * margin, extent.shape[0]) * min(size + 2 * margin, extent.shape[1]) * bytes_per_pixel

    # A tile smaller than its margin saves little memory and costs much time.
    candidates = [size for size in _TILE_SIZES if size >= min(margin, _TILE_SIZES[0])]
    budget = min(max(_TILE_BUDGET, tile_bytes(_LEAST_EFFICIENT_SIZE)), memory // 2)
    fitting = (size for size in candidates if tile_bytes(size) <= budget)
    size = -(-options.tile_size // MIN_TILE_SIZE) * MIN_TILE_SIZE or next(fitting, candidates[-1])
    if tile_bytes(size) > memory:
        raise UserError(
            "Tiles of {size} pixels need about {needed} MB of memory, and {free} MB are free. "
            "Lower TILE_SIZE, or close other programs.",
            size=size,
            needed=tile_bytes(size) >> 20,
            free=memory >> 20,
        )
    threads = min(options.threads or machine.core_count(), machine.core_count(), memory // 2 // tile_bytes(size))
    return Plan(size, max(threads, 1))


def new_cache(budget: int = _CACHE_BUDGET, keep_latest: bool = False) -> Cache:
    return Cache(affordable(budget), keep_latest)


def affordable(budget: int) -> int:
    return min(budget, machine.available_memory() // 8)


@contextmanager
def running(feedback: Feedback | None, options: Resources | None = None) -> Iterator[Job]:
    """A job for one run, with BLAS on one thread and a lack of memory turned into a user error."""
    job = Job(
        feedback, min(options.threads or _READING_THREADS, _READING_THREADS, machine.core_count()) if options else 1
    )

    def announce() -> None:
        job.info(COMPILING)
        job.creep()

    try:
        with machine.single_threaded_blas(), on_compiling(announce):
            if min_cut.IMPORT_ERROR:
                job.warn(
                    "The Python package PyMaxflow cannot be imported ({reason}), so graph cuts use SciPy, which is "
                    "slower. “Check setup” (vhr:checksetup) can install it on most systems.",
                    reason=min_cut.IMPORT_ERROR,
                )
            yield job
    except MemoryError:
        raise UserError("The computer ran out of memory. Lower TILE_SIZE or THREADS.") from None
    finally:
        job.stop()
