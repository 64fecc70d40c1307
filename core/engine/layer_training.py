"""From a layer, and the images that it is drawn on, to a training set."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..data.image import Image
from ..data.mosaic import Mosaic
from ..data.samples import LabelledCell, Samples, draw_samples
from ..data.sources import Layer
from ..data.tiles import Window
from ..io.rasters.areas import PixelAreas
from ..io.rasters.opening import open_raster
from ..io.rasters.survey import Survey
from ..io.vectors.burning import ShapeBurner
from ..io.vectors.misplacement import refuse_if_misplaced
from ..io.vectors.shapes import Shape, fingerprints_of, labelled_shapes, place_shapes
from ..runtime.caches import Cache
from ..runtime.job import Job
from ..runtime.limits import MAX_FINGERPRINTS, MAX_TRAINING_IMAGES
from ..runtime.messages import UserError
from .band_matching import bands_for
from .compatibility import warn_of_unlike_exposures
from .inputs import RasterInput
from .surveys import Reading, announce_fill, as_list, exposure_of, open_survey, sensor_of, with_exposure
from .training import PreparedImage, TrainingSet, build_training_set

_SAME_PIXEL_SIZE = 0.1


class Surveys(NamedTuple):
    """The one to be mapped, then the others that are trained on."""

    members: tuple[Survey, ...]
    reading: Reading
    exposure: tuple[float, ...]
    maps_fill: bool = False  # A class is drawn on the fill, which is therefore ground.

    @staticmethod
    def open(image: RasterInput, others: Sequence[RasterInput], reading: Reading, job: Job) -> Surveys:
        members = [open_survey(image, reading, job)]
        for other in as_list("TRAINING_IMAGES", others, MAX_TRAINING_IMAGES):
            survey = _open_like(members[0], other, reading, job)
            if all(survey.photo.files != member.photo.files or not survey.photo.files for member in members):
                members.append(survey)
        if not reading.match_exposure:
            return Surveys(tuple(members), reading, ())
        levels = [exposure_of(member, job) for member in members]
        known = [own for own in levels if own is not None]
        exposure = tuple(np.mean(known, axis=0).tolist()) if known else ()
        return Surveys(tuple(with_exposure(*pair, exposure, job) for pair in zip(members, levels)), reading, exposure)

    @property
    def mapped(self) -> Survey:
        return self.members[0]

    @property
    def files(self) -> list[str]:
        return [path for member in self.members for path in member.files]

    @property
    def image(self) -> Image:
        return Mosaic(self.members) if len(self.members) > 1 else self.mapped

    def prepare(self, seed: int, job: Job) -> PreparedImage:
        sensor = sensor_of(self.mapped, self.reading, self.maps_fill, self.exposure)
        prepared = PreparedImage.of(self.image, sensor, seed, job)
        if len(self.members) > 1 and not self.exposure:
            warn_of_unlike_exposures(self.members, job)
        largest = max((member.grid.window for member in self.members), key=lambda window: window.area)
        return replace(prepared, mapped=self.mapped, largest=largest)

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


class LayerTraining(NamedTuple):
    """A training set, and what it came from."""

    training_set: TrainingSet
    surveys: Surveys
    burner: ShapeBurner  # on the survey to be mapped
    feature_ids: np.ndarray  # by sample


def training_from_layer(
    surveys: Surveys, layer: Layer, seed: int, job: Job, cache: Cache | None = None
) -> LayerTraining:
    """`cache` spares later calls from reading the image under the same shapes again."""
    legend, labels, own = labelled_shapes(layer, surveys.mapped.grid, job)
    placed = [own, *(place_shapes(layer, labels, member.grid, job) for member in surveys.members[1:])]
    _check_placed(placed, surveys, layer, job)
    burners, known = (
        [ShapeBurner(shapes, member.grid) for shapes, member in zip(placed, surveys.members)],
        cache or Cache(),
    )
    groups, feature_ids = _groups_of(placed)

    def cells() -> Iterator[LabelledCell]:
        for burner, place, numbers in zip(burners, Mosaic(surveys.members).places, groups):
            yield from (
                cell._replace(window=cell.window.lowered(place.top), groups=numbers[cell.groups]) for cell in burner
            )

    def samples_on(chosen: Surveys, job: Job) -> Samples:
        def has_data(window: Window) -> np.ndarray:
            return known.fetch((window, chosen.maps_fill), lambda: image.read(window)[1])

        image = chosen.image
        return draw_samples(cells(), has_data, seed, job)

    samples = samples_on(surveys, job)
    if any(member.has_fill for member in surveys.members):
        as_ground = surveys._replace(members=tuple(member.without_fill() for member in surveys.members), maps_fill=True)
        everywhere = samples_on(as_ground, job.without_info())
        kept, drawn = (np.bincount(each.labels, minlength=len(legend)) for each in (samples, everywhere))
        if (2 * kept < drawn).any():
            job.warn(
                "“{name}” is drawn on what looks like fill round the image, so that is mapped as ground.",
                name=legend.names[int(np.argmax(2 * kept < drawn))],
            )
            surveys, samples = as_ground, everywhere
    announce_fill(surveys.mapped, job)
    prints = {each for shapes, member in zip(placed, surveys.members) for each in fingerprints_of(shapes, member.grid)}
    training_set = replace(
        build_training_set(legend, samples, job), fingerprints=tuple(sorted(prints)[:MAX_FINGERPRINTS])
    )
    return LayerTraining(training_set, surveys, burners[0], feature_ids[training_set.samples.groups])


def _open_like(mapped: Survey, other: RasterInput, reading: Reading, job: Job) -> Survey:
    plain = open_raster(other, job.without_info())
    sizes = [PixelAreas(grid).pixel_size() for grid in (mapped.grid, plain.grid)]
    differs = min(sizes) > 0 and abs(sizes[1] / sizes[0] - 1) > _SAME_PIXEL_SIZE
    if differs and not reading.pixel_size:
        job.info(
            "{path} is resampled to the image's pixel size, {size} m.", path=plain.source.path, size=f"{sizes[0]:.3g}"
        )
    bands = bands_for(sensor_of(mapped, reading), plain, None, job)
    survey = open_survey(other, replace(reading, bands=bands, pixel_size=reading.pixel_size or sizes[0] * differs), job)
    if survey.channel_count != mapped.channel_count:
        raise UserError(
            "The training image {path} has {found} bands, but the image has {expected}. They must have the same bands.",
            path=plain.source.path,
            found=survey.photo.channel_count,
            expected=mapped.photo.channel_count,
        )
    return survey


def _check_placed(placed: list[list[Shape]], surveys: Surveys, layer: Layer, job: Job) -> None:
    if not any(placed):
        refuse_if_misplaced(layer, surveys.members[-1].photo)
        raise UserError("No training feature lies on the image. Check that both cover the same place, and their CRSs.")
    for shapes, member in zip(placed[1:], surveys.members[1:]):
        if not shapes:
            job.warn(
                "No training feature lies on {path}, so nothing is learned from it.", path=member.photo.source.path
            )


def _groups_of(placed: list[list[Shape]]) -> tuple[list[np.ndarray], np.ndarray]:
    """The group of each image's shapes, and each group's feature.

    A feature that lies on several images is one group, or cross-validation would test on what it was trained on.
    """
    ids = [np.array([shape.feature_id for shape in shapes], np.int64) for shapes in placed]
    if len(placed) == 1:
        return [np.arange(len(ids[0]))], ids[0]
    distinct = np.unique(np.concatenate(ids))
    return [np.searchsorted(distinct, own) for own in ids], distinct
