"""From labelled pixels to a model."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..data.image import Image
from ..data.legend import Legend
from ..data.samples import CELL_SIZE, Samples
from ..methods import load_method
from ..methods.base import Excerpt, FitContext
from ..methods.model import Model, Sensor
from ..runtime.job import Job
from ..runtime.messages import UserError, listing
from ..settings.base import MethodSettings
from .planning import Options, Plan, new_cache, plan_tiles
from .reading import TileReader, reading_bytes_per_pixel, take_excerpt

_SPACING_FOR_FULL_SMOOTHING = 24  # pixels


@dataclass(frozen=True)
class TrainingSet:
    """The labelled pixels of an image, with their legend and a reader of scaled tiles. It serves any method."""

    legend: Legend
    samples: Samples
    excerpt: Excerpt
    sensor: Sensor
    read: TileReader
    class_spacing: float  # pixels from a typical sample to the nearest of another class


def prepare_training_set(
    image: Image, legend: Legend, samples: Samples, pixel_size: float, seed: int, job: Job
) -> TrainingSet:
    """Drop the classes that have no samples, refuse if too few remain, and fit the image's scaling."""
    if not len(samples):
        raise UserError(
            "No training feature lies on the image's data. Check that both cover the same place, "
            "that their CRSs are right, and that classes do not overlap."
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
    scaling, excerpt = take_excerpt(image, [cell for cell, _ in samples.by_cell(CELL_SIZE)], job)
    sensor = Sensor(image.band_count, image.bands, image.channel_count, pixel_size)
    return TrainingSet(
        legend, samples, excerpt, sensor, TileReader(image, scaling, seed, job.check), samples.class_spacing()
    )


class Trainer:
    """Fits one method to a training set, or to part of it. Its `read` caches features between fits and prediction."""

    def __init__(self, training_set: TrainingSet, method_id: str, settings: MethodSettings, options: Options) -> None:
        self.training_set, self.method_id = training_set, method_id
        self.settings = load_method(method_id).settle(settings, training_set.class_spacing)
        self.clear_cache()
        sizes = training_set.read.scaling.channel_count, len(training_set.legend)
        self.plan = plan_method(training_set.read.image, method_id, self.settings, *sizes, options)

    @property
    def share_of_work(self) -> float:
        """Roughly what part of a run training takes, for the progress bar."""
        size = self.plan.tile_size
        sampled, everywhere = len(self.training_set.samples.by_cell(size)), len(self.read.image.grid.window.cells(size))
        return sampled / (sampled + everywhere)

    def clear_cache(self) -> None:
        self.read = replace(self.training_set.read, cache=new_cache())

    def fit(self, job: Job, chosen: np.ndarray | None = None) -> Model:
        """`chosen` samples must hold every class."""
        training_set, read, tile_size = self.training_set, self.read, self.plan.tile_size
        samples, legend = training_set.samples if chosen is None else training_set.samples[chosen], training_set.legend
        job = job.with_threads(self.plan.threads)
        extent = read.image.grid.window
        training = FitContext(samples, len(legend), training_set.excerpt, read.seed, job, extent, tile_size, read)
        fitted = job.call(lambda: load_method(self.method_id).fit(training, self.settings))
        job.progress(1)
        scale = self._smoothing_scale(job)
        return Model(
            self.method_id,
            self.settings,
            fitted,
            legend,
            training_set.sensor,
            read.scaling,
            read.seed,
            tile_size,
            scale,
        )

    def _smoothing_scale(self, job: Job) -> float:
        if not (self.settings.adapt_smoothing and self.settings.smoothing):
            return 1.0
        spacing = self.training_set.class_spacing
        scale = min(1.0, spacing / _SPACING_FOR_FULL_SMOOTHING)
        if scale < 1:
            job.info(
                "Samples of different classes lie about {spacing} pixels apart, so smoothing is eased to {share}%.",
                spacing=round(spacing),
                share=round(100 * scale),
            )
        return scale


def plan_method(
    image: Image, method_id: str, settings: MethodSettings, channels: int, classes: int, options: Options
) -> Plan:
    method = load_method(method_id)
    # Finished tiles wait their turn to be written, probabilities and all.
    waiting = 8 * classes
    bytes_per_pixel = reading_bytes_per_pixel(image) + method.bytes_per_pixel(settings, channels, classes) + waiting
    return plan_tiles(image.grid.window, method.margin(settings), bytes_per_pixel, options)
