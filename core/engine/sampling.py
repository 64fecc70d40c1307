"""From labelled cells of an image to a training set."""

from __future__ import annotations

import hashlib
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import islice

import numpy as np

from ..data.image import Image
from ..data.legend import Legend
from ..data.samples import LabelledCell, Samples, samples_of, warn_of_contested_pixels
from ..runtime.caches import Cache
from ..runtime.job import Job
from ..runtime.limits import MAX_SAMPLES, MAX_SAMPLES_PER_SHAPE
from ..runtime.messages import UserError, listing
from ..runtime.randomness import ranks_within

_CELLS_AT_ONCE = 16


@dataclass(frozen=True)
class TrainingSet:
    """The labelled pixels of an image, with their legend. It serves any method."""

    legend: Legend
    samples: Samples
    class_spacing: float  # pixels from a typical sample to the nearest of another class, among the first strokes
    fingerprints: tuple[int, ...] = ()  # of the shapes


def build_training_set(legend: Legend, samples: Samples, job: Job) -> TrainingSet:
    """Drop the classes that have no samples, and refuse if too few remain."""
    if not len(samples):
        raise UserError(
            "No training feature lies on the image's data. Those on the image lie where it is nodata, "
            "or under a feature of another class."
        )
    samples, present = samples.renumbered()
    absent = [name for index, name in enumerate(legend.names) if index not in present]
    if absent:
        job.warn(
            "These classes have no usable pixel on the image and are left out of the map: {names}.",
            names=listing(absent, len(absent)),
        )
    legend = legend.subset(present.tolist())
    if len(legend) < 2:
        raise UserError(
            "Only one class, “{name}”, lies on the image. Draw features for at least two classes.", name=legend.names[0]
        )
    counts = zip(legend.names, np.bincount(samples.labels))
    job.info("Training pixels: {counts}.", counts=listing((f"{name} {count}" for name, count in counts), 30))
    return TrainingSet(legend, samples, samples.in_stages()[0].class_spacing())


def draw_samples(
    cells: Iterable[LabelledCell],
    image: Image,
    seed: int,
    job: Job,
    cache: Cache | None = None,
    maps_fill: bool = False,
) -> Samples:
    """Sample the labelled pixels that hold data, and say what was left out.

    `cache` spares later calls the cells that have not changed. It serves one image, with and without `maps_fill`.
    """
    known = cache or Cache()
    parts: list[Samples] = []
    contested = on_nodata = held = 0

    def on_data(cell: LabelledCell) -> tuple[Samples, int]:
        def compute() -> tuple[Samples, int]:
            everything = samples_of(cell, seed)
            bounds = everything.bounds()
            return everything[image.read(bounds)[1][everything.positions_in(bounds)]], len(everything)

        drawn = np.flatnonzero(cell.labels >= 0)
        content = np.array([drawn, cell.labels.take(drawn), cell.groups.take(drawn)])
        return known.fetch((cell.window, maps_fill, hashlib.blake2b(content.tobytes()).digest()), compute)

    remaining = iter(cells)
    while batch := list(islice(remaining, _CELLS_AT_ONCE)):
        job.check()
        contested += sum(cell.contested for cell in batch)
        for part, drawn in job.part(0, 0).map(on_data, [cell for cell in batch if (cell.labels >= 0).any()]):
            parts.append(part)
            on_nodata, held = on_nodata + drawn - len(part), held + len(part)
        if held > MAX_SAMPLES:
            parts, held = [_bounded(Samples.joined(parts))], 0
    warn_of_contested_pixels(contested, job)
    if on_nodata:
        job.info("Training pixels left out because the image has no data there: {count}.", count=on_nodata)
    return _bounded(Samples.joined(parts))


def _bounded(samples: Samples) -> Samples:
    """The bound is on each shape, so that a new one leaves the samples of the others as they were."""
    crowded = np.flatnonzero(np.bincount(samples.groups)[samples.groups] > MAX_SAMPLES_PER_SHAPE)
    kept = np.ones(len(samples), bool)
    kept[crowded] = ranks_within(samples.groups[crowded], samples.priorities[crowded]) < MAX_SAMPLES_PER_SHAPE
    samples = samples[kept]
    return samples.thinned(MAX_SAMPLES // len(np.unique(samples.labels))) if len(samples) > MAX_SAMPLES else samples
