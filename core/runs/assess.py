"""Score any class map against a reference."""

from __future__ import annotations

from typing import Any

from ..assessment.counting.cross_tabulation import Reference, assess_map, layer_reference
from ..assessment.counting.references import RasterReference, VectorReference
from ..assessment.reports.accuracy import details, headline
from ..assessment.reports.markup import page
from ..assessment.reports.parts import cautions, checked_title, facts, pictures, provenance
from ..assessment.reports.thumbnails import image_and_map
from ..assessment.reports.writer import Writer
from ..assessment.summary import Assessment
from ..engine.inputs import PathLike, RasterInput, VectorInput, as_layer, files_of, open_class_map
from ..engine.planning import running
from ..engine.validation import log_accuracy
from ..io.rasters.opening import open_raster
from ..io.rasters.raster import Raster
from ..io.rasters.result_tags import fingerprints_in
from ..io.rasters.survey import Survey
from ..io.staging import Staging
from ..runtime.job import Feedback, Job
from ..runtime.messages import UserError
from .public import public


@public()
def assess(
    class_map: RasterInput,
    reference: VectorInput | None = None,
    class_field: str | None = None,
    *,
    reference_raster: RasterInput | None = None,
    image: RasterInput | None = None,
    output_report: PathLike | None = None,
    title: str | None = None,
    output_json: PathLike | None = None,
    output_table: PathLike | None = None,
    feedback: Feedback | None = None,
) -> Assessment:
    """Measure the accuracy and the class areas of any class map against a reference.

    Parameters
    ----------
    reference : path or the result of `read_layer`, optional
        Labelled points from `sample`, or other features of known class. Give either these or `reference_raster`.
    class_field : str, optional
        The field of `reference` that holds the map's codes, or names from its legend.
        Not needed with points from `sample`.
    reference_raster : path, optional
        True class codes, on any grid. Its nodata is not scored.
    image : path, optional
        Only shown beside the map in the report.
    output_json : path, optional
        All the figures as JSON.
    output_table : path, optional
        A CSV table with one row a class.

    Returns
    -------
    Assessment
        With `headline()`, `class_records()`, `confusion`, `to_json()` and `to_csv()`.

    Raises
    ------
    UserError
        If there is not exactly one reference, it misses the map, or an input or output path cannot be used.
    Cancelled
        If `feedback` asks to stop.
    """
    if (reference is None) == (reference_raster is None):
        raise UserError("Give exactly one reference: a vector layer with its class field, or a raster.")
    title = checked_title(title)
    with running(feedback) as job:
        raster, styles = open_class_map(class_map, job)
        truth: Reference
        names = {code: name for code, (name, _) in styles.items()}
        if reference is not None:
            truth = layer_reference(as_layer(reference, class_field), raster, names, job)
            if isinstance(truth, VectorReference):
                _warn_of_training_features(truth, raster, job)
        elif reference_raster is not None:
            truth = RasterReference(*open_class_map(reference_raster, job), raster, names, job)
        shown = None if image is None else open_raster(image, job)
        with Staging(files_of(raster, truth, shown)) as staging:
            staging.claim_all(output_report, output_json, output_table)
            assessment = assess_map(raster, styles, truth, job)
            log_accuracy(assessment, job)
            if output_json:
                staging.write(output_json, assessment.to_json().encode())
            if output_table:
                # The byte-order mark makes spreadsheets read accents rightly.
                staging.write(output_table, assessment.to_csv().encode("utf-8-sig"))
            if output_report:
                parameters = {"INPUT": raster.source.path, "REFERENCE": truth.title, "CLASS_FIELD": class_field or None}
                staging.write(output_report, _report(assessment, raster, shown, parameters, title, job))
    return assessment


def _warn_of_training_features(reference: VectorReference, class_map: Raster, job: Job) -> None:
    known = set(fingerprints_in(class_map.source.path))
    if known.intersection(reference.fingerprints):
        job.warn(
            "The map was trained on features of “{layer}”, so agreeing with them says nothing of its accuracy.",
            layer=reference.title,
        )


def _report(
    assessment: Assessment, class_map: Raster, image: Raster | None, parameters: dict[str, Any], title: str, job: Job
) -> bytes:
    writer = Writer(job.translate)
    return page(
        title or writer.text("Accuracy assessment"),
        facts(writer, class_map.grid, assessment),
        headline(writer, assessment),
        cautions(writer, job.warnings),
        pictures(image_and_map(Survey(image, image.grid) if image else None, class_map, assessment, job), assessment),
        details(writer, assessment),
        provenance(writer, parameters),
    )
