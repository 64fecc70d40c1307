"""From a layer, and the images that it is drawn on, to a training set."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..data.mosaic import Mosaic
from ..data.samples import LabelledCell
from ..data.sources import Layer
from ..io.vectors.burning import ShapeBurner
from ..io.vectors.misplacement import refuse_if_misplaced
from ..io.vectors.shapes import Shape, classes_of, fingerprints_of, place_shapes
from ..runtime.caches import Cache
from ..runtime.job import Job
from ..runtime.limits import MAX_FINGERPRINTS
from ..runtime.messages import UserError
from .sampling import TrainingSet, build_training_set, draw_samples
from .surveys import announce_fill
from .training_surveys import Surveys


class LayerTraining(NamedTuple):
    """A training set, and what it came from."""

    training_set: TrainingSet
    surveys: Surveys
    burner: ShapeBurner  # on the survey to be mapped
    feature_ids: np.ndarray  # by sample


def training_from_layer(
    surveys: Surveys, layer: Layer, seed: int, job: Job, cache: Cache | None = None
) -> LayerTraining:
    """Features, to classes and shapes, to labelled cells, to samples. `cache` serves these surveys alone."""
    legend, labels = classes_of(layer, job)
    placed = [place_shapes(layer, labels, member.grid, job) for member in surveys.members]
    _check_placed(placed, surveys, layer, job)
    burners = [ShapeBurner(shapes, member.grid, cache) for shapes, member in zip(placed, surveys.members)]
    groups, feature_ids = _groups_of(placed)
    samples = draw_samples(_cells(burners, groups, surveys), surveys.image, seed, job, cache)
    if any(member.has_fill for member in surveys.members):
        as_ground = surveys.with_fill_as_ground()
        everywhere = draw_samples(
            _cells(burners, groups, surveys), as_ground.image, seed, job.without_info(), cache, maps_fill=True
        )
        kept, drawn = (np.bincount(each.labels, minlength=len(legend)) for each in (samples, everywhere))
        if (2 * kept < drawn).any():
            job.warn(
                "“{name}” is drawn on what looks like fill round the image, so that is mapped as ground.",
                name=legend.names[int(np.argmax(2 * kept < drawn))],
            )
            surveys, samples = as_ground, everywhere
    announce_fill(surveys.mapped, job)
    prints = {each for shapes, member in zip(placed, surveys.members) for each in fingerprints_of(shapes, member.grid)}
    samples = samples.in_order(np.array([layer.order.get(number, 0) for number in feature_ids.tolist()]))
    training_set = replace(
        build_training_set(legend, samples, job), fingerprints=tuple(sorted(prints)[:MAX_FINGERPRINTS])
    )
    return LayerTraining(training_set, surveys, burners[0], feature_ids[training_set.samples.groups])


def _cells(burners: list[ShapeBurner], groups: list[np.ndarray], surveys: Surveys) -> Iterator[LabelledCell]:
    """At their places in the surveys' mosaic."""
    for burner, place, numbers in zip(burners, Mosaic(surveys.members).places, groups):
        for cell in burner:
            yield cell._replace(window=cell.window.lowered(place.top), groups=numbers[cell.groups])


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
