"""Per-pixel transforms, fitted once and kept in the model so that every tile is treated alike."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import ndimage

from ..runtime.checks import require, require_array, require_range
from ..runtime.kernels import kernel
from ..runtime.matmul import matmul

# Up to this many bands reach a method as they are; more are reduced to principal components.
MOST_PLAIN_BANDS = 16
COMPONENTS_OF_MANY_BANDS = 32
_FARTHEST_DEVIATION = 50.0
_WIDEST_HEIGHT_GAP = 24  # pixels from its edge


@dataclass(frozen=True)
class Projection:
    """An affine map of feature vectors: `x @ axes + offset`."""

    axes: np.ndarray  # float32 (inputs, outputs)
    offset: np.ndarray  # float32 (outputs,)

    @property
    def size(self) -> int:
        return len(self.offset)

    def of_rows(self, rows: np.ndarray) -> np.ndarray:
        return matmul(rows.astype(np.float32, copy=False), self.axes) + self.offset

    def of_image(self, image: np.ndarray) -> np.ndarray:
        flat = matmul(self.axes.T, image.reshape(len(image), -1))
        flat += self.offset[:, None]
        return flat.reshape(-1, *image.shape[1:])

    def check(self, inputs: int, most_outputs: int) -> None:
        require_array("projection axes", self.axes, np.float32, inputs, None)
        require_array("projection offset", self.offset, np.float32, self.axes.shape[1])
        require(self.size <= most_outputs, "projection: size")


def affine(centre: np.ndarray, axes: np.ndarray) -> Projection:
    return Projection(np.ascontiguousarray(axes, np.float32), (-centre @ axes).astype(np.float32))


def spread_of(rows: np.ndarray) -> np.ndarray:
    """Each column's standard deviation, or 1 where it is constant."""
    spread = rows.std(axis=0, dtype=np.float64)
    return np.where(spread > 1e-6 * np.abs(rows).max(axis=0), spread, 1.0)


def principal_axes(rows: np.ndarray, count: int) -> tuple[np.ndarray, np.ndarray]:
    """The leading axes, as columns, and the variance along each."""
    centred = rows - rows.mean(axis=0, dtype=np.float64)
    variances, axes = np.linalg.eigh(matmul(centred.T, centred) / len(rows))
    variances, axes = variances[::-1][:count], axes[:, ::-1][:, :count]
    # An axis has no sign of its own; this one makes the first component of a colour image its brightness.
    return axes * np.where(axes.sum(axis=0) < 0, -1, 1), np.maximum(variances, 0)


def principal_components(rows: np.ndarray, count: int, whitening: float = 0.0) -> Projection:
    """Components whose variances sum to their number. `whitening` 0 keeps their ratios and 1 makes them equal."""
    axes, variances = principal_axes(rows, count)
    # The floor keeps rounding noise in a constant direction from being blown up.
    variances = variances + 1e-5 * variances[0] + 1e-8
    gains = variances ** (-whitening / 2)
    gains /= np.sqrt(np.mean(variances * gains**2))
    return affine(rows.mean(axis=0, dtype=np.float64), axes * gains)


def leading_bands(rows: np.ndarray, most: int) -> Projection:
    """The channels themselves if there are at most `most`, otherwise that many principal components."""
    channels = rows.shape[1]
    return affine(np.zeros(channels), np.eye(channels)) if channels <= most else principal_components(rows, most)


@dataclass(frozen=True)
class Scaling:
    """From a file's values to channels of about unit variance, whatever its type and range."""

    centre: np.ndarray  # float64 (bands,)
    spread: np.ndarray  # float64 (bands,)
    reduction: Projection
    has_height: bool = False  # as the last channel, which is scaled alike in every image and never mixed with colour

    @staticmethod
    def fit(values: np.ndarray, has_height: bool = False) -> Scaling:
        """`values` is (pixels, bands)."""
        if has_height:
            centre, spread, reduction, _ = vars(Scaling.fit(values[:, :-1])).values()
            axes = np.pad(reduction.axes, (0, 1))
            axes[-1, -1] = 1
            return Scaling(
                np.append(centre, 0), np.append(spread, 1), Projection(axes, np.pad(reduction.offset, (0, 1))), True
            )
        values = _tamed(values)
        centre, spread = values.mean(axis=0), spread_of(values)
        most = COMPONENTS_OF_MANY_BANDS if len(centre) > MOST_PLAIN_BANDS else MOST_PLAIN_BANDS
        return Scaling(centre, spread, leading_bands((values - centre) / spread, most))

    @staticmethod
    def centre_and_spread(values: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        values = _tamed(values)
        return values.mean(axis=0), spread_of(values)

    @property
    def channel_count(self) -> int:
        return self.reduction.size

    def apply(self, values: np.ndarray, valid: np.ndarray) -> np.ndarray:
        """Scale an image, which is overwritten, and fill its nodata."""
        if self.has_height:
            values[-1] = _as_height_channel(values[-1])
        with np.errstate(over="ignore", invalid="ignore"):
            values -= self.centre.astype(np.float32)[:, None, None]
            values /= self.spread.astype(np.float32)[:, None, None]
        np.copyto(values, 0, where=~valid)
        np.clip(values, -_FARTHEST_DEVIATION, _FARTHEST_DEVIATION, out=values)
        return fill_nodata(self.reduction.of_image(values), valid)

    def check(self, bands: int) -> None:
        largest = float(np.finfo(np.float32).max)
        require_array("band centres", self.centre, np.float64, bands, largest=largest)
        require_array("band spreads", self.spread, np.float64, bands, largest=largest)
        require_range("band spreads", self.spread, 1e-44, largest)
        self.reduction.check(bands, COMPONENTS_OF_MANY_BANDS + self.has_height)
        require(self.channel_count > self.has_height, "scaling: colours")


def _tamed(values: np.ndarray) -> np.ndarray:
    """A few wild pixels must not flatten all the others."""
    values = values.astype(np.float64)
    low, high = np.percentile(values, [1, 99], axis=0)
    room = np.where(high > low, high - low, np.inf)
    return np.clip(values, low - room, high + room)


def _as_height_channel(metres: np.ndarray) -> np.ndarray:
    """Compressed, since a metre matters more near the ground. A gap takes the nearest height, or far from any, none."""
    gaps = np.isnan(metres)
    if gaps.any() and not gaps.all():
        distances, nearest = ndimage.distance_transform_edt(gaps, return_indices=True)
        metres = np.where(distances <= _WIDEST_HEIGHT_GAP, metres[tuple(nearest)], 0)
    return np.arcsinh(np.nan_to_num(metres))


def fill_nodata(image: np.ndarray, valid: np.ndarray) -> np.ndarray:
    """Mirror the data into the gaps, in place: a flat fill would read as an edge and leave a rim of wrong classes."""
    if valid.all() or not valid.any():
        return image
    _mirror(image, valid, ndimage.distance_transform_edt(~valid, return_distances=False, return_indices=True))
    return image


@kernel
def _mirror(image: np.ndarray, valid: np.ndarray, nearest: np.ndarray) -> None:
    height, width = valid.shape
    for row in range(height):
        for column in range(width):
            if not valid[row, column]:
                y, x = nearest[0, row, column], nearest[1, row, column]
                far_y, far_x = min(max(2 * y - row, 0), height - 1), min(max(2 * x - column, 0), width - 1)
                if valid[far_y, far_x]:
                    y, x = far_y, far_x
                for channel in range(len(image)):
                    image[channel, row, column] = image[channel, y, x]


def fit_grey_levels(rows: np.ndarray, bands: Projection) -> Projection:
    """`bands`, stretched so that each output spans 0 to 255. Component trees and GLCMs need discrete levels."""
    low, high = np.percentile(bands.of_rows(rows), [0.02, 99.98], axis=0)
    gain = 255 / np.maximum(high - low, 1e-2)
    return Projection((bands.axes * gain).astype(np.float32), ((bands.offset - low) * gain).astype(np.float32))


def grey_levels(stretch: Projection, image: np.ndarray) -> np.ndarray:
    return np.clip(np.rint(stretch.of_image(image)), 0, 255).astype(np.uint8)
