"""Where the ground looks the same on two images, exposure aside."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from scipy import ndimage

from ...data.image import Grid
from ...data.tiles import Window
from ...io.crs import refuse_sensor_view
from ...io.rasters.raster import Raster
from ...io.rasters.resampling import Warped
from ...runtime.job import Job
from ...runtime.messages import UserError
from .dates import NO_DATA, Dates, moved

_MOST_BANDS = 8
_BLUR, _NEIGHBOURHOOD, _PATTERN, _SURROUNDINGS = 1.0, 1.5, 4.0, 10.0  # standard deviations, in pixels
_TRUNCATE = 2.5  # standard deviations
_QUORUM = 0.5
_QUANTILES = np.linspace(0.005, 0.995, 34)
_FEWEST_PIXELS = 100
# Ground looks the same within this many typical differences, bounded in units of the image's own contrast.
_TOLERANCE, _LEAST_TOLERANCE, _MOST_TOLERANCE = 3.0, 0.05, 0.4
# Another season or sun changes colours more than that, but it leaves the edges where they are.
_TOLERANCE_WITH_EDGES, _LEAST_CORRELATION = 6.0, 0.4


class Photo:
    """A few bands of an image on the maps' grid, from any window."""

    def __init__(self, raster: Raster, other: Raster, grid: Grid) -> None:
        """Its channels are those that it shares with the `other` date's image."""
        refuse_sensor_view(raster.grid, grid.crs, raster.source.path)
        shared = min(raster.channel_count, other.channel_count)
        if shared > 1 and not raster.has_palette:
            chosen = np.linspace(0, shared - 1, min(shared, _MOST_BANDS)).astype(int)
            raster = replace(raster, bands=tuple(raster.bands[at] for at in chosen))
        self.raster, self._grid, self._channels = raster, grid, min(shared, _MOST_BANDS)
        warped = Warped(raster, grid)
        if not warped.overlaps():
            raise UserError("The image {path} does not overlap the maps.", path=raster.source.path)
        self.coarseness = max(1.0, 1 / warped.reduction)
        self._read = raster.read if raster.grid == grid else warped.read

    def read(self, window: Window) -> tuple[np.ndarray, np.ndarray]:
        values, valid = np.zeros((self._channels, *window.shape), np.float32), np.zeros(window.shape, bool)
        if (inside := window.clipped(self._grid.window)).area:
            rows, columns = inside.within(window)
            found, valid[rows, columns] = self._read(inside)
            found = np.where(valid[rows, columns], found, 0)
            values[:, rows, columns] = found.mean(axis=0) if self._channels == 1 else found[: self._channels]
        return values, valid


class Looks:
    """Exposure, and how much unchanged ground differs, are learnt where the two maps agree."""

    def __init__(
        self, photos: Sequence[Photo], dates: Dates, shift: tuple[int, int], probes: Sequence[Window], job: Job
    ) -> None:
        self._photos, self._shift = photos, shift
        self._scale = min(max(photo.coarseness for photo in photos), 8)
        self.margin = int(np.ceil(_TRUNCATE * (_BLUR + _PATTERN + _SURROUNDINGS) * self._scale)) + 2
        seen, agreed, shared = [], [], []
        for probe in probes:
            job.check()
            seen.append(self._blurred(probe))
            before, after = dates.before(probe), dates.after(moved(probe, shift))
            shared.append(seen[-1][2] & (before != NO_DATA) & (after != NO_DATA))
            agreed.append(shared[-1] & (before == after))
        chosen = agreed if sum(map(np.sum, agreed)) >= _FEWEST_PIXELS else shared
        if not any(map(np.any, chosen)):
            raise UserError("The two images have no data in common where the maps overlap.")
        if all(np.array_equal(first, second) for first, second, _ in seen):
            job.warn("The two images seem to be the same one, in which case no change can be found.")
        first, second = (np.hstack([each[date][:, where] for each, where in zip(seen, chosen)]) for date in (0, 1))
        self._levels = [np.quantile(values, _QUANTILES, axis=1).T for values in (first, second)]
        self._contrast = np.maximum(first.std(axis=1), 1e-30)
        typical = np.median(np.concatenate([self._distance(*each)[where] for each, where in zip(seen, chosen)]))
        self._tolerance = np.clip(_TOLERANCE * typical, _LEAST_TOLERANCE, _MOST_TOLERANCE)
        self._tolerance_with_edges = _TOLERANCE_WITH_EDGES * typical
        self._typical_slopes = [
            np.concatenate([np.abs(_slopes(each[date]))[where] for each, where in zip(seen, chosen)]).mean() + 1e-12
            for date in (0, 1)
        ]

    def are_alike(self, window: Window, differ: np.ndarray) -> np.ndarray:
        """Among the pixels where the maps `differ`. It is right from `margin` pixels inside the window."""
        first, second, valid = self._blurred(window)
        distance = self._distance(first, second, valid)
        alike = valid & (distance <= self._tolerance)
        alike |= valid & (distance <= self._tolerance_with_edges) & self._have_same_edges(first, second, valid)
        # Part of a new roof often has the colour of the ground that was there, so the change around it must agree.
        return alike & (_mean(alike[None].astype(np.float32), differ & valid, _SURROUNDINGS * self._scale)[0] > _QUORUM)

    def _blurred(self, window: Window) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        (first, valid), (second, has_data) = (
            self._photos[0].read(window),
            self._photos[1].read(moved(window, self._shift)),
        )
        valid &= has_data
        return _mean(first, valid, _BLUR * self._scale), _mean(second, valid, _BLUR * self._scale), valid

    def _distance(self, first: np.ndarray, second: np.ndarray, valid: np.ndarray) -> np.ndarray:
        squares = np.zeros(valid.shape, np.float32)
        for own, other, wanted, found, contrast in zip(first, second, *self._levels, self._contrast):
            # Past the levels that were seen, such as on a new white roof, the overall gain goes on.
            gain = np.ptp(wanted) / np.ptp(found) if np.ptp(found) else 1
            matched = np.interp(other, found, wanted) + gain * (other - other.clip(found[0], found[-1]))
            squares += np.minimum(np.abs(own - matched) / contrast, 1e6) ** 2 / len(first)
        return np.sqrt(_mean(squares[None], valid, _NEIGHBOURHOOD * self._scale)[0])

    def _have_same_edges(self, first: np.ndarray, second: np.ndarray, valid: np.ndarray) -> np.ndarray:
        """Strong edges count little more than typical ones, or one shadow would decide."""
        old, new = (
            slopes / np.hypot(np.abs(slopes), typical)
            for slopes, typical in zip(map(_slopes, (first, second)), self._typical_slopes)
        )
        products = np.array([(old * new.conj()).real, np.abs(old) ** 2, np.abs(new) ** 2])
        shared, of_old, of_new = _mean(products, valid, _PATTERN * self._scale)
        return shared > _LEAST_CORRELATION * np.sqrt(of_old * of_new)


def _slopes(values: np.ndarray) -> np.ndarray:
    brightness = values.mean(axis=0)
    return ndimage.sobel(brightness, 0) + np.complex64(1j) * ndimage.sobel(brightness, 1)


def _mean(values: np.ndarray, valid: np.ndarray, sigma: float) -> np.ndarray:
    """Of the valid pixels nearby."""
    weights = np.maximum(ndimage.gaussian_filter(valid.astype(np.float32), sigma, truncate=_TRUNCATE), np.float32(1e-6))
    return ndimage.gaussian_filter(values * valid, (0, sigma, sigma), truncate=_TRUNCATE) / weights
