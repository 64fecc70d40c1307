"""From labelled pixels to a model."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..image import Image
from ..job import Job
from ..legend import Legend
from ..messages import UserError, listing
from ..methods import load_method
from ..methods.base import Survey, TrainingSet
from ..model import Model, Sensor
from ..samples import CELL_SIZE, Samples
from ..settings.base import MethodSettings
from .planning import Options, Plan, new_memo, plan_tiles
from .reading import TileReader, reading_bytes_per_pixel, survey_image

_SPACING_FOR_FULL_SMOOTHING = 24  # pixels


@dataclass(frozen=True)
class Lesson:
    """All that can be prepared before a method is chosen."""

    legend: Legend
    samples: Samples
    survey: Survey
    sensor: Sensor
    read: TileReader
    class_spacing: float  # pixels from a typical sample to the nearest of another class


def prepare_lesson(image: Image, legend: Legend, samples: Samples, pixel_size: float, seed: int, job: Job) -> Lesson:
    """Drop the classes that have no samples, refuse if too few remain, and survey the image."""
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
    scaling, survey = survey_image(image, [cell for cell, _ in samples.by_cell(CELL_SIZE)], job)
    sensor = Sensor(image.band_count, image.bands, image.channel_count, pixel_size)
    return Lesson(legend, samples, survey, sensor, TileReader(image, scaling, seed, job.check), samples.class_spacing())


class Trainer:
    """Fits one method to a lesson, or to part of it. Its `read` remembers features from fit to fit to prediction."""

    def __init__(self, lesson: Lesson, method_id: str, settings: MethodSettings, options: Options) -> None:
        self.lesson, self.method_id = lesson, method_id
        self.settings = load_method(method_id).settle(settings, lesson.class_spacing)
        self.forget_features()
        sizes = lesson.read.scaling.channel_count, len(lesson.legend)
        self.plan = plan_method(lesson.read.image, method_id, self.settings, *sizes, options)

    @property
    def share_of_work(self) -> float:
        """Roughly what part of a run training takes, for the progress bar."""
        size = self.plan.tile_size
        sampled, everywhere = len(self.lesson.samples.by_cell(size)), len(self.read.image.grid.window.cells(size))
        return sampled / (sampled + everywhere)

    def forget_features(self) -> None:
        self.read = replace(self.lesson.read, memo=new_memo())

    def fit(self, job: Job, chosen: np.ndarray | None = None) -> Model:
        """`chosen` samples must hold every class."""
        lesson, read, tile_size = self.lesson, self.read, self.plan.tile_size
        samples, legend = lesson.samples if chosen is None else lesson.samples[chosen], lesson.legend
        job = job.with_threads(self.plan.threads)
        extent = read.image.grid.window
        training = TrainingSet(samples, len(legend), lesson.survey, read.seed, job, extent, tile_size, read)
        fitted = job.call(lambda: load_method(self.method_id).fit(training, self.settings))
        job.progress(1)
        scale = self._smoothing_scale(job)
        return Model(
            self.method_id, self.settings, fitted, legend, lesson.sensor, read.scaling, read.seed, tile_size, scale
        )

    def _smoothing_scale(self, job: Job) -> float:
        if not (self.settings.adapt_smoothing and self.settings.smoothing):
            return 1.0
        spacing = self.lesson.class_spacing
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
