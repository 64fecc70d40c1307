"""Comparing two dates block by block."""

from __future__ import annotations

import zlib
from collections.abc import Iterator
from typing import IO, NamedTuple

import numpy as np

from ...assessment.counting.class_counts import BLOCK
from ...data.tiles import Window
from ...io.rasters.areas import PixelAreas
from ...runtime.job import Job
from .dates import NO_DATA, Dates, moved
from .looks import Looks
from .patches import Patches, slivers
from .transitions import Steps


class Filters(NamedTuple):
    shift: tuple[int, int]
    looks: Looks | None
    sliver_width: int  # pixels
    minimum_area: float


class Detection:
    """A patch's size is known only when every block has been seen, so the blocks wait in the file `scratch`."""

    def __init__(self, dates: Dates, filters: Filters, scratch: IO[bytes], job: Job) -> None:
        self._dates, self._filters, self._scratch = dates, filters, scratch
        self._areas, self._patches = PixelAreas(dates.grid), Patches()
        self.shift = filters.shift
        self._lengths: dict[Window, int] = {}
        windows, left = dates.grid.window.split(BLOCK), np.zeros(4)
        for (labels, stages), window in zip(job.part(0, 0.8).map(self._compare, windows), windows):
            areas = self._areas.of_window(window)
            left += [areas[stage].sum() for stage in stages]
            self._patches.add(window, stages[-1], areas)
            self._lengths[window] = scratch.write(zlib.compress(labels.tobytes(), 1))
        count = len(dates.legend)
        self.transitions, small = np.zeros((count, count)), left[-1]
        for window, before, after in self.blocks(job.part(0.8, 1)):
            valid, areas = before != NO_DATA, self._areas.of_window(window)
            pairs = before[valid].astype(np.int32) * count + after[valid]
            self.transitions += np.bincount(pairs, areas[valid], count**2).reshape(count, count)
            small -= areas[before != after].sum()
        self.steps = Steps._make(map(float, (left[0], *(left[:-1] - left[1:]), max(small, 0))))

    def blocks(self, job: Job) -> Iterator[tuple[Window, np.ndarray, np.ndarray]]:
        """Labels of both dates: the earlier one's where nothing has changed, and NO_DATA in both or neither."""
        self._scratch.seek(0)
        for done, (window, length) in enumerate(self._lengths.items()):
            job.progress(done / len(self._lengths))
            stored = zlib.decompress(self._scratch.read(length))
            before, after = np.frombuffer(stored, np.uint8).reshape(2, *window.shape)
            sizes = self._patches.areas(window, before != after, self._areas.of_window(window))
            yield window, before, np.where(sizes >= self._filters.minimum_area * (1 - 1e-9), after, before)

    def _compare(self, core: Window) -> tuple[np.ndarray, list[np.ndarray]]:
        """The two dates' labels, and what differs at first and after each step."""
        shift, looks, width, _ = self._filters
        window = core.grown(width + (looks.margin if looks else 0))
        wider = window.grown(max(map(abs, shift)))
        before, later = self._dates.before(window), self._dates.after(wider)
        unshifted, after = later[window.within(wider)], later[moved(window, shift).within(wider)]
        stages = [(before != other) & (before != NO_DATA) & (other != NO_DATA) for other in (unshifted, after)]
        stages.append(stages[-1] & ~looks.are_alike(window, stages[-1]) if looks and stages[-1].any() else stages[-1])
        stages.append(stages[-1] & ~slivers(stages[-1], before, after, width) if width else stages[-1])
        before = np.where(after == NO_DATA, after, before)
        inner = core.within(window)
        return np.array([before[inner], np.where(stages[-1], after, before)[inner]]), [each[inner] for each in stages]
