"""The accuracy of a new map, by a validation layer or by cross-validation, and its report."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from ..assessment.counting.class_counts import count_classes
from ..assessment.counting.cross_tabulation import assess_map, layer_reference
from ..assessment.counting.references import VectorReference
from ..assessment.counting.sample_reference import SampleReference
from ..assessment.held_out import HeldOut
from ..assessment.reports.accuracy import details, headline, meaning_of
from ..assessment.reports.advice import advice
from ..assessment.reports.markup import page, tag
from ..assessment.reports.parts import cautions, facts, pictures, provenance
from ..assessment.reports.thumbnails import image_and_map
from ..assessment.reports.writer import Writer
from ..assessment.summary import Assessment
from ..data.class_values import class_key
from ..data.legend import Legend
from ..data.sources import Layer
from ..io.rasters.areas import PixelAreas
from ..io.rasters.opening import open_raster
from ..io.rasters.raster import Raster
from ..io.rasters.survey import Survey
from ..io.vectors.burning import ShapeBurner
from ..io.vectors.shapes import classes_of
from ..methods import METHODS
from ..runtime.job import Job
from ..runtime.messages import Message, phrase
from .cross_validation import cross_validate, polygon_folds
from .layer_training import LayerTraining
from .map_outputs import MapOutputs
from .training import Trainer

_ON_TRAINING = phrase("Validation overlaps training on {count} pixels, which flatters the accuracy. Draw them apart.")
_ON_FIXES = phrase("Validation overlaps the fixes on {count} pixels, which flatters the accuracy. Use random points.")


class Validator:
    """Made before training, so that a bad validation layer is refused at once."""

    _map: Raster
    _held_out: HeldOut

    def __init__(self, image: Survey, training: Layer, validation: Layer | None, job: Job) -> None:
        self.reference: VectorReference | SampleReference | None = None
        if validation is not None:
            legend, labels = classes_of(training, job)
            # Text is matched to the class values themselves, whatever names they are shown under.
            values = {
                class_key(feature.value): legend.codes[label]
                for feature, label in zip(training.features, labels)
                if label >= 0
            }
            self.reference = layer_reference(
                validation, replace(image.photo, grid=image.grid), dict(zip(legend.codes, legend.names)), job, values
            )

    def assess(
        self, outputs: MapOutputs, trained_on: LayerTraining, trainer: Trainer, for_report: bool, job: Job
    ) -> Assessment:
        legend = trained_on.training_set.legend
        self._map = open_raster(outputs.unpublished_map(trained_on.surveys.mapped.grid), job)
        if for_report:
            job.info("Cross-validating by polygon for the report.")
            self._held_out = cross_validate(trainer, polygon_folds(trained_on.training_set.samples), job.part(0, 0.9))
        if self.reference is None:
            assessment = self._cross_validated(legend, job.part(0.9, 1))
        else:
            # Random points fall on training features now and then, as they should.
            if isinstance(self.reference, VectorReference):
                _warn_of_overlap(self.reference, trained_on.burner, _ON_TRAINING, job)
                if outputs.overrides:
                    _warn_of_overlap(self.reference, outputs.overrides.burner, _ON_FIXES, job)
            styles = dict(zip(legend.codes, zip(legend.names, legend.colours)))
            assessment = assess_map(self._map, styles, self.reference, job.part(0.9, 1))
        log_accuracy(assessment, job)
        return assessment

    def report(
        self,
        assessment: Assessment,
        trained_on: LayerTraining,
        method_id: str,
        parameters: Mapping[str, Any],
        title: str,
        job: Job,
    ) -> bytes:
        writer, suspects = Writer(job.translate), self._held_out.suspects(trained_on.feature_ids)
        return page(
            title or writer.text("Land-cover map: {method}", method=job.translate(METHODS[method_id])),
            facts(writer, self._map.grid, assessment),
            headline(writer, assessment),
            tag("p", writer.message(self._basis()), class_="note"),
            cautions(writer, job.warnings),
            pictures(image_and_map(trained_on.surveys.mapped, self._map, assessment, job), assessment),
            details(writer, assessment),
            advice(writer, assessment, trained_on.training_set.legend, self._held_out, suspects),
            provenance(writer, {writer.text("Algorithm"): f"vhr:{method_id}", **parameters}),
        )

    def _basis(self) -> Message:
        if self.reference is not None:
            return Message("It is measured against the validation layer “{layer}”.", layer=self.reference.title)
        return Message(
            "It comes from cross-validation by polygon: the whole method, smoothing included, was trained {folds} "
            "times, each time without the polygons that it was then tested on.",
            folds=len(self._held_out.fold_confusions()),
        )

    def _cross_validated(self, legend: Legend, job: Job) -> Assessment:
        pixels, areas = count_classes(self._map, job)
        return Assessment(
            legend.codes,
            legend.names,
            legend.colours,
            self._held_out.confusion(),
            np.array([pixels[code] for code in legend.codes]),
            np.array([areas.get(code, 0.0) for code in legend.codes]),
            PixelAreas(self._map.grid).in_metres,
            nodata_pixels=self._map.grid.window.area - sum(pixels.values()),
            reference_on_nodata=0,
        )


def log_accuracy(assessment: Assessment, job: Job) -> None:
    confusion = assessment.confusion
    if confusion.total:
        job.info(
            "Overall accuracy {overall}%, mean F1 {f1}%, on {count} pixels.",
            overall=f"{100 * confusion.overall_accuracy:.1f}",
            f1=f"{100 * confusion.mean_f1:.1f}",
            count=confusion.total,
        )
    if assessment.sample is not None:
        _, _, low, high = assessment.adjusted.overall_accuracy
        job.info("Its 95% interval is from {low}% to {high}%.", low=f"{100 * low:.1f}", high=f"{100 * high:.1f}")
    if assessment.is_partial:
        job.info("These figures are for the sampled part of the map only.")
    meaning = meaning_of(assessment)
    job.info(meaning.template, **meaning.values)


def _warn_of_overlap(reference: VectorReference, burner: ShapeBurner, warning: str, job: Job) -> None:
    shared = 0
    for cell in reference.burner:
        job.check()
        shared += int((burner.covered(cell.window) & (cell.labels >= 0)).sum())
    if shared:
        job.warn(warning, count=shared)
