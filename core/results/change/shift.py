"""By how many pixels the later date lies off the earlier one."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import numpy as np
from scipy import ndimage

from ...data.tiles import Window
from ...runtime.job import Job
from .dates import NO_DATA, Dates, moved, with_validity
from .looks import Photo

_SMALLEST_CELL, _CELL = 4, 16  # pixels
_CELLS_ACROSS = 8  # at least, or a small map could never give enough evidence
_LEAST_EVIDENCE = 3.0  # standard errors

Shift = tuple[int, int]  # down and right
Read = Callable[[Window], tuple[np.ndarray, np.ndarray]]


def find_shift(dates: Dates, photos: Sequence[Photo], probes: Sequence[Window], reach: int, job: Job) -> Shift:
    """The images tell it more sharply than the maps, as long as the maps bear them out."""

    def agreement(shift: Shift) -> float:
        first, second = np.hstack([[dates.before(at).ravel(), dates.after(moved(at, shift)).ravel()] for at in probes])
        both = (first != NO_DATA) & (second != NO_DATA)
        return (first == second)[both].sum() / max(both.sum(), 1)

    found = _shift_of_photos(photos, probes, reach, dates.step, job) if photos else None
    if found is None or agreement(found) < agreement((0, 0)):
        if found is not None:
            job.warn("The maps are not shifted as the images are. Check that each image goes with its own date.")
        before, after = with_validity(dates.before), with_validity(dates.after)
        found = _best_shift(before, after, np.equal, probes, reach, dates.step, job)
    if found is None:
        job.warn(
            "The dates seem to lie more than {limit} pixels apart, and were compared as they are. "
            "Raise MAXIMUM_SHIFT, or georeference one to the other.",
            limit=reach,
        )
    return found or (0, 0)


def _shift_of_photos(
    photos: Sequence[Photo], probes: Sequence[Window], reach: int, step: int, job: Job
) -> Shift | None:
    """Edges stay where they are, whatever the light and the season."""

    def edges(photo: Photo) -> Read:
        def read(window: Window) -> tuple[np.ndarray, np.ndarray]:
            values, valid = photo.read(window)
            down, across = (ndimage.gaussian_filter(values.mean(axis=0), step, order) for order in ((1, 0), (0, 1)))
            slopes, valid = down + 1j * across, ndimage.minimum_filter(valid, 6 * step + 1)
            typical = np.abs(slopes[valid]).mean() if valid.any() else 0
            # Squared, an edge is the same whichever side is the brighter.
            return (slopes**2 / (np.abs(slopes) ** 2 + typical**2 + 1e-30)).astype(np.complex64), valid

        return read

    def likeness(first: np.ndarray, second: np.ndarray) -> np.ndarray:
        return first.real * second.real + first.imag * second.imag

    return _best_shift(edges(photos[0]), edges(photos[1]), likeness, probes, reach, step, job)


def _best_shift(
    before: Read, after: Read, likeness: Callable, probes: Sequence[Window], reach: int, step: int, job: Job
) -> Shift | None:
    """In steps of `step` pixels. None if the best lies beyond the `reach`."""
    span = (reach + 1) * step
    pairs = []
    for probe in probes:
        job.check()
        (first, valid), (second, has_data) = before(probe), after(probe.grown(span))
        # Every shift is judged on the same pixels.
        valid = valid & ndimage.minimum_filter(has_data, 2 * span + 1)[span:-span, span:-span]
        pairs.append((first, second, valid))

    def by_pixel(shift: Shift) -> list[np.ndarray]:
        job.check()
        top, left = span + shift[0], span + shift[1]
        return [
            likeness(first, second[top : top + len(first), left : left + first.shape[1]]) * valid
            for first, second, valid in pairs
        ]

    offsets = range(-span, span + 1, step)
    shifts = sorted(((down, right) for down in offsets for right in offsets), key=lambda shift: np.hypot(*shift))
    best = max(shifts, key=lambda shift: sum(scores.sum(dtype=np.float64) for scores in by_pixel(shift)))
    # Real change can favour a shift too, but only in a few places.
    side = int(np.clip(np.sqrt(sum(valid.sum() for _, _, valid in pairs)) / _CELLS_ACROSS, _SMALLEST_CELL, _CELL))
    gains = np.concatenate(
        [_by_cell(new, side) - _by_cell(old, side) for new, old in zip(by_pixel(best), by_pixel((0, 0)))]
    )
    if gains.sum() <= _LEAST_EVIDENCE * np.sqrt((gains**2).sum()):
        return 0, 0
    return None if span in map(abs, best) else best


def _by_cell(scores: np.ndarray, side: int) -> np.ndarray:
    rows, columns = (np.arange(0, length, side) for length in scores.shape)
    return np.add.reduceat(np.add.reduceat(scores.astype(np.float64), rows, 0), columns, 1).ravel()
