"""From labelled pixels to a model."""

from __future__ import annotations

from dataclasses import dataclass, field, replace

import numpy as np

from ..data.image import Image
from ..data.tiles import Window
from ..methods import load_method
from ..methods.base import Excerpt, FitContext
from ..methods.model import Model, Sensor
from ..runtime.caches import Cache
from ..runtime.job import Job
from ..settings.base import MethodSettings
from ..settings.options import Resources
from ..settings.published import PublishedSettings
from .planning import Plan, new_cache, plan_tiles
from .reading import Sampled, TileReader, reading_bytes_per_pixel, take_excerpt
from .sampling import TrainingSet

_SPACING_FOR_FULL_SMOOTHING = 24  # pixels
_LEAST_PLANNED_CLASSES = 8  # Otherwise a new class could change the tile size, and void the live map's features.


@dataclass(frozen=True)
class PreparedImage:
    """What training needs of an image. No sample has a part in it, so features stay valid while samples change."""

    excerpt: Excerpt
    sensor: Sensor
    read: TileReader
    mapped: Image  # `read`'s image, or the first of its mosaic
    largest: Window  # the extent of that image, or of the mosaic's largest
    fit_cache: Cache = field(default_factory=Cache)

    @staticmethod
    def of(image: Image, sensor: Sensor, seed: int, job: Job, sampled: Sampled | None = None) -> PreparedImage:
        scaling, excerpt = take_excerpt(image, job, sampled)
        return PreparedImage(
            excerpt, sensor, TileReader(image, scaling, seed), image, image.grid.window
        ).with_empty_cache()

    def with_empty_cache(self) -> PreparedImage:
        return replace(self, read=replace(self.read, cache=new_cache()))


class Trainer:
    """Fits one method to a training set, or to part of it. Its `read` caches features between fits and prediction."""

    def __init__(
        self,
        image: PreparedImage,
        training_set: TrainingSet,
        method_id: str,
        settings: MethodSettings,
        options: Resources,
        job: Job,
    ) -> None:
        self.image, self.training_set, self.method_id = image, training_set, method_id
        self.read = replace(image.read, check=job.check)
        self.read_mapped = replace(self.read, image=image.mapped)
        self.settings = load_method(method_id).settle(settings, image.largest, image.sensor.pixel_size)
        sizes = self.read.scaling.channel_count, len(training_set.legend)
        self.plan = plan_method(self.read.image, method_id, self.settings, *sizes, options)
        if isinstance(settings, PublishedSettings) and settings.as_published:
            job.info("As published: {settings}.", settings=settings.listed(as_in_paper=True) or "—")
            if changed := settings.listed(as_in_paper=False):
                job.info("As you gave them, and not as published: {settings}.", settings=changed)

    @property
    def share_of_work(self) -> float:
        """Roughly what part of a run training takes, for the progress bar."""
        size = self.plan.tile_size
        sampled, everywhere = (
            len(self.training_set.samples.by_cell(size)),
            len(self.image.mapped.grid.window.cells(size)),
        )
        return sampled / (sampled + everywhere)

    def fit(self, job: Job, chosen: np.ndarray | None = None) -> Model:
        """`chosen` samples must hold every class."""
        image, read, tile_size, legend = self.image, self.read, self.plan.tile_size, self.training_set.legend
        samples = self.training_set.samples if chosen is None else self.training_set.samples[chosen]
        job, extent = job.with_threads(self.plan.threads), read.image.grid.window
        place = extent, image.sensor.pixel_size, tile_size
        context = FitContext(samples, len(legend), image.excerpt, read.seed, job, *place, read, image.fit_cache)
        fitted = job.call(lambda: load_method(self.method_id).fit(context, self.settings))
        job.progress(1)
        scale = self._smoothing_scale(job)
        return Model(
            self.method_id,
            self.settings,
            fitted,
            legend,
            image.sensor,
            read.scaling,
            read.seed,
            tile_size,
            scale,
            self.training_set.fingerprints,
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
    image: Image, method_id: str, settings: MethodSettings, channels: int, classes: int, options: Resources
) -> Plan:
    method, classes = load_method(method_id), max(classes, _LEAST_PLANNED_CLASSES)
    # Finished tiles wait their turn to be written, probabilities and all.
    waiting = 8 * classes
    bytes_per_pixel = reading_bytes_per_pixel(image) + method.bytes_per_pixel(settings, channels, classes) + waiting
    return plan_tiles(image.grid.window, method.margin(settings), bytes_per_pixel, options)
