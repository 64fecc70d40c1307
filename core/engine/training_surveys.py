"""The images that a layer is drawn on, opened alike."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import cache
from typing import NamedTuple

import numpy as np

from ..data.image import Image
from ..data.mosaic import Mosaic
from ..data.sources import Layer
from ..io.rasters.areas import PixelAreas
from ..io.rasters.opening import open_raster
from ..io.rasters.survey import Survey
from ..runtime.job import Job
from ..runtime.messages import UserError
from ..settings.options import Reading, TrainingReading
from .band_matching import bands_for
from .exposure import calibrated_channels, exposure_of, leaving_alone, with_exposure
from .inputs import RasterInput
from .likeness import Levels, percentiles_of
from .reading import sample_values
from .surveys import open_survey, sample_colours, sensor_of
from .training import PreparedImage
from .units import in_training_units
from .value_checks import check_training_images

_SAME_PIXEL_SIZE = 0.1


class Surveys(NamedTuple):
    """The one to be mapped, then the others that are trained on."""

    members: tuple[Survey, ...]
    reading: Reading
    exposure: tuple[float, ...]
    calibrated: tuple[int, ...]  # the channels that are so in all
    maps_fill: bool = False  # A class is drawn on the fill, which is therefore ground.

    @staticmethod
    def open(image: RasterInput, reading: TrainingReading, job: Job) -> Surveys:
        members = [open_survey(image, reading, job)]
        first = cache(lambda: Levels.of(sample_colours(members[0], job)))
        for other in reading.training_images:
            survey = _open_like(members[0], first, other, reading, job)
            if all(survey.photo.files != member.photo.files or not survey.photo.files for member in members):
                members.append(survey)
        calibrated = tuple(sorted(set.intersection(*map(calibrated_channels, members))))
        if not reading.match_exposure:
            return Surveys(tuple(members), reading, (), calibrated)
        members = [leaving_alone(member, calibrated, job) for member in members]
        levels = [exposure_of(member, job) for member in members]
        known = [own for own in levels if own is not None]
        exposure = tuple(np.mean(known, axis=0).tolist()) if known else ()
        return Surveys(
            tuple(with_exposure(*pair, exposure, job) for pair in zip(members, levels)), reading, exposure, calibrated
        )

    @property
    def mapped(self) -> Survey:
        return self.members[0]

    @property
    def files(self) -> list[str]:
        return [path for member in self.members for path in member.files]

    @property
    def image(self) -> Image:
        return Mosaic(self.members) if len(self.members) > 1 else self.mapped

    def with_fill_as_ground(self) -> Surveys:
        return self._replace(members=tuple(member.without_fill() for member in self.members), maps_fill=True)

    def prepare(self, seed: int, job: Job) -> PreparedImage:
        sensor = sensor_of(self.mapped, self.reading, self.maps_fill, self.exposure)
        sampled = sample_values(self.image, job)
        prepared = PreparedImage.of(self.image, sensor, seed, job, sampled)
        reading = replace(self.reading, detect_fill=not sensor.maps_fill)
        known = sampled if len(self.members) == 1 else None
        values = check_training_images(
            self.members, reading, len(self.calibrated) == self.mapped.colour_count, job, known
        )
        sensor = replace(sensor, calibrated=self.calibrated, percentiles=percentiles_of(values))
        largest = max((member.grid.window for member in self.members), key=lambda window: window.area)
        return replace(prepared, sensor=sensor, mapped=self.mapped, largest=largest)

    def parameters(self, layer: Layer) -> dict[str, object]:
        """For a report's list of settings."""
        mapped, reading = self.mapped, self.reading
        return {
            "INPUT": mapped.photo.source.path,
            "TRAINING": layer.title,
            "CLASS_FIELD": layer.class_field or None,
            "BANDS": reading.bands or None,
            "DETECT_FILL": reading.detect_fill,
            "MORE_BANDS": [raster.source.path for raster in mapped.more] or None,
            "HEIGHT": mapped.height and mapped.height.source.path,
            "GROUND": mapped.ground and mapped.ground.source.path,
            "TRAINING_IMAGES": [member.photo.source.path for member in self.members[1:]] or None,
            "MATCH_EXPOSURE": reading.match_exposure or None,
            "PIXEL_SIZE": reading.pixel_size or None,
        }


def _open_like(mapped: Survey, levels: Callable[[], Levels], other: RasterInput, reading: Reading, job: Job) -> Survey:
    plain = open_raster(other, job.without_info())
    sizes = [PixelAreas(grid).pixel_size() for grid in (mapped.grid, plain.grid)]
    differs = min(sizes) > 0 and abs(sizes[1] / sizes[0] - 1) > _SAME_PIXEL_SIZE
    if differs and not reading.pixel_size:
        job.info(
            "{path} is resampled to the image's pixel size, {size} m.", path=plain.source.path, size=f"{sizes[0]:.3g}"
        )
    sensor = sensor_of(mapped, reading)
    bands = bands_for(sensor, plain, None, job)
    survey = open_survey(other, replace(reading, bands=bands, pixel_size=reading.pixel_size or sizes[0] * differs), job)
    if survey.channel_count != mapped.channel_count:
        raise UserError(
            "The training image {path} has {found} bands, but the image has {expected}. They must have the same bands.",
            path=plain.source.path,
            found=survey.photo.channel_count,
            expected=mapped.photo.channel_count,
        )
    return in_training_units(survey, sensor, levels, job)
