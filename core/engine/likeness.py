"""Noticing, channel by channel, that values are not stored as those were that a model learns from."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.optimize import linear_sum_assignment

from ..features.spectra import MOST_PLAIN_BANDS, Scaling
from ..methods.model import PERCENTILES
from ..runtime.job import Job
from ..runtime.messages import listing, phrase

USUAL_FILLS = (-999999, -99999, -32768, -32767, -10000, -9999, -999, 9999, 32767, 65535, 99999)
UNTAGGED = phrase("{band} holds {value}, far from its other values. If that is fill, set it as the nodata value.")
_FAR_SHIFT, _WIDER, _NARROWER = 4.0, 5.0, 10.0  # in standard deviations
_OWN_FACTOR, _SAME_FACTOR = 1.8, 1.15
_LEAST_FILL = 0.002  # of the pixels


class Levels(NamedTuple):
    """Each channel's mean and standard deviation, as a model's scaling holds them: that of a constant is 1."""

    centre: np.ndarray
    spread: np.ndarray

    @staticmethod
    def of(values: np.ndarray) -> Levels:
        """`values` is (pixels, channels)."""
        return Levels(*Scaling.centre_and_spread(values))

    def part(self, channels: slice) -> Levels:
        return Levels(self.centre[channels], self.spread[channels])

    def widths_against(self, other: Levels) -> np.ndarray:
        return np.where((self.spread == 1) | (other.spread == 1), 1, self.spread / other.spread)


def percentiles_of(values: np.ndarray) -> tuple[tuple[float, ...], ...]:
    """PERCENTILES of each channel of (pixels, channels), without its gaps."""
    known = (channel[np.isfinite(channel)].clip(-1e37, 1e37) for channel in values.T)
    return tuple(tuple(map(float, np.percentile(channel if len(channel) else 0, PERCENTILES))) for channel in known)


def warn_of_untagged_fill(values: np.ndarray, titles: Sequence[str], job: Job) -> bool:
    """Of the fill that is no flat border: holes, or the gaps of one band. `values` are as stored."""
    holders: dict[float, list[str]] = {}
    for channel, title in zip(values.T, titles):
        for value in {float(channel.min()), float(channel.max())} & {0, *USUAL_FILLS}:
            rest = channel[channel != value]
            if len(rest) > (1 - _LEAST_FILL) * len(channel) or len(np.unique(rest[:5000])) < 8:
                continue
            low, high = np.percentile(rest, [0.2, 99.8])
            # Shade that is clipped to 0 has neighbours just above it.
            if max(low - value, value - high) > (high - low) * (1 if value else 0.1):
                holders.setdefault(value, []).append(title)
    for value, held in holders.items():
        job.warn(UNTAGGED, band=listing(held, 3), value=f"{value:g}")
    return bool(holders)


def warn_of_another_order(found: Levels, trained: Levels, titles: Sequence[str], job: Job) -> bool:
    if len(titles) > MOST_PLAIN_BANDS:
        return False
    # By the channel that was learnt, and the one that is given.
    misfits = np.abs(found.centre - trained.centre[:, None]) / trained.spread[:, None]
    misfits += np.abs(np.log(found.spread / trained.spread[:, None]))
    places, best = linear_sum_assignment(misfits)
    moved = places[places != best]
    if not len(moved):
        return False
    as_given, reordered = misfits[moved, moved].mean(), misfits[moved, best[moved]].mean()
    if as_given < max(0.5, 5 * reordered) or misfits[places, best].mean() > 0.5:
        return False
    job.warn(
        "The values of {bands} fit the training image's much better in another order. Check BANDS and MORE_BANDS.",
        bands=listing((titles[channel] for channel in moved), 4),
    )
    return True


def warn_of_unlike_channels(found: Levels, trained: Levels, titles: Sequence[str], job: Job) -> None:
    """Other ground and light move all channels somewhat. Another unit moves one far, or by a factor of its own."""
    shifts, widths = np.abs(found.centre - trained.centre) / trained.spread, found.widths_against(trained)
    is_unlike = (shifts > max(_FAR_SHIFT, 2 * shifts.min()) * np.maximum(widths, 1)) & (trained.spread != 1)
    is_unlike |= (widths > _WIDER) | (widths < 1 / _NARROWER)
    if len(titles) > 2:
        with np.errstate(divide="ignore", invalid="ignore"):
            factors = np.log(found.centre / trained.centre)
            is_scaled = np.abs(factors - np.log(widths)) < np.log(_SAME_FACTOR)
            is_unlike |= is_scaled & (np.abs(factors - np.median(np.nan_to_num(factors))) > np.log(_OWN_FACTOR))
    if is_unlike.any():
        channels = np.flatnonzero(is_unlike)
        job.warn(
            "The values of {bands} are unlike the training image's (mean {found} against {trained}). "
            "Check their scale, offset, unit and order, or train on this image.",
            bands=listing((titles[channel] for channel in channels), 3),
            found=listing((f"{level:.4g}" for level in found.centre[channels]), 3),
            trained=listing((f"{level:.4g}" for level in trained.centre[channels]), 3),
        )
