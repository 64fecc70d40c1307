"""Change between two class maps."""

from __future__ import annotations

import tempfile

import numpy as np

from ..assessment.counting.class_counts import BLOCK
from ..assessment.reports.parts import checked_title
from ..assessment.reports.writer import Writer
from ..data.legend import Legend
from ..data.sources import CLASSES, UNCHANGED
from ..engine.inputs import PathLike, RasterInput, files_of, open_class_map
from ..engine.planning import running
from ..io.file_errors import CANNOT_WRITE, os_failures_as
from ..io.rasters.areas import PixelAreas
from ..io.rasters.geotiff import GeoTiffWriter
from ..io.rasters.opening import open_raster
from ..io.rasters.raster import Raster
from ..io.rasters.result_tags import CHANGE_TAG, KIND_TAG, kind_of_result
from ..io.staging import Staging
from ..results.change.dates import NO_COMMON_GROUND, NO_DATA, ClassMap, Dates, shared_probes
from ..results.change.detection import Detection, Filters
from ..results.change.looks import Looks, Photo
from ..results.change.report import NOT_AN_ESTIMATE, ChangeReport, change_report
from ..results.change.shift import find_shift
from ..results.change.transitions import Change, legend_of_transitions
from ..results.maps import refuse_photo
from ..runtime.job import Feedback, Job
from ..runtime.limits import MAX_MINIMUM_AREA, MAX_SHIFT, MAX_SLIVER_WIDTH
from ..runtime.messages import UserError
from ..settings.base import checked_number
from .public import public

_USUAL_MINIMUM = 50  # pixels


@public()
def change(
    before: RasterInput,
    after: RasterInput,
    output: PathLike,
    *,
    before_image: RasterInput | None = None,
    after_image: RasterInput | None = None,
    minimum_area: float | None = None,
    maximum_shift: int = 8,
    sliver_width: int = 2,
    output_report: PathLike | None = None,
    title: str | None = None,
    feedback: Feedback | None = None,
) -> Change:
    """Map what has changed between two class maps. Settings in pixels mean those of the coarser map.

    Parameters
    ----------
    before : path
        The earlier class map. The result is on its grid.
    after : path
        The later class map, on any grid. Classes are matched by name, or by code if they have none.
    output : path
        The GeoTIFF to write: 0 for unchanged ground, and a class such as “Trees → Built” for each transition.
    before_image : path, optional
        The image of the earlier date. With both images, ground that looks the same on them has not changed.
    after_image : path, optional
        The image of the later date.
    minimum_area : float, optional
        In square metres. A smaller patch of change is dropped. By default 50 pixels.
    maximum_shift : int
        How many pixels the later date may lie off the earlier one. 0 takes both as they are.
    sliver_width : int
        In pixels. Change this narrow is dropped where it only moves an edge.

    Returns
    -------
    Change
        The `classes`, their `transitions`, `gains` and `losses` and the `changed_area` in square metres, the map's
        `legend`, the `shift`, and what the `steps` took away. These are counts, not estimates: see `sample`.

    Raises
    ------
    UserError
        If a map is no class map, the two share no ground or no class, or an image or an output cannot be used.
    Cancelled
        If `feedback` asks to stop.
    """
    if minimum_area is not None:
        minimum_area = checked_number("minimum_area", minimum_area, 0, MAX_MINIMUM_AREA)
    reach = checked_number("maximum_shift", maximum_shift, 0, MAX_SHIFT, whole=True)
    width = checked_number("sliver_width", sliver_width, 0, MAX_SLIVER_WIDTH, whole=True)
    title = checked_title(title)
    with running(feedback) as job:
        first, second = (ClassMap(*open_class_map(source, job)) for source in (before, after))
        for date in (first, second):
            refuse_photo(*date)
        paths, areas = [first.raster.source.path, second.raster.source.path], PixelAreas(first.raster.grid)
        if minimum_area and not areas.in_metres:
            raise UserError(
                "{path} has no CRS, so its square metres are unknown. Assign one, or set MINIMUM_AREA to 0.",
                path=paths[0],
            )
        images = _open_images(before_image, after_image, paths, job)
        with (
            Staging(files_of(first.raster, second.raster, *images)) as staging,
            GeoTiffWriter(staging, output) as writer,
        ):
            staging.claim_all(output_report)
            dates = Dates(first, second, job.part(0, 0.1))
            if minimum_area is None:
                minimum_area = _USUAL_MINIMUM * (dates.coarseness * (areas.pixel_size() or 1)) ** 2
            photos = [Photo(image, other, dates.grid) for image, other in zip(images, images[::-1])]
            probes = shared_probes(dates, job)
            shift = find_shift(dates, photos, probes, reach, job) if reach and probes else (0, 0)
            looks = Looks(photos, dates, shift, probes, job) if photos and probes else None
            filters = Filters(shift, looks, width * dates.step, minimum_area)
            with os_failures_as(CANNOT_WRITE, output), tempfile.TemporaryFile(dir=writer.temporary.parent) as scratch:
                found = Detection(dates, filters, scratch, job.part(0.15, 0.8))
                if not found.transitions.any():
                    raise UserError(NO_COMMON_GROUND, before=paths[0], after=paths[1])
                legend, codes = legend_of_transitions(dates.legend, found.transitions, job)
                _write_map(writer, dates, found, legend, codes, job.part(0.8, 0.95))
            result = Change(dates.legend, found.transitions, legend, shift, found.steps, areas.in_metres)
            for step, area in ChangeReport(Writer(job.translate), result).steps(bool(photos)):
                job.info("{step}: {area}.", step=step, area=area)
            job.info(NOT_AN_ESTIMATE)
            if output_report:
                given = zip(("BEFORE", "AFTER", "BEFORE_IMAGE", "AFTER_IMAGE"), paths + [i.source.path for i in images])
                settings = {"MINIMUM_AREA": round(minimum_area, 6), "MAXIMUM_SHIFT": reach, "SLIVER_WIDTH": width}
                written = open_raster(writer.temporary, job)
                staging.write(
                    output_report, change_report(result, dates, images, written, dict(given, **settings), title, job)
                )
    return result


def _open_images(before: RasterInput | None, after: RasterInput | None, maps: list[str], job: Job) -> list[Raster]:
    images = [open_raster(source, job) for source in (before, after) if source is not None]
    if len(images) == 1:
        raise UserError("BEFORE_IMAGE and AFTER_IMAGE must be two images, one of each date. Give both or neither.")
    for image in images:
        if image.source.path in maps or kind_of_result(image.source.path):
            raise UserError("{path} is a map. Give the image that it was made from.", path=image.source.path)
    if len({image.channel_count for image in images}) > 1:
        job.warn("The images have different numbers of bands. Their first bands are taken to be the same colours.")
    return images


def _write_map(
    writer: GeoTiffWriter, dates: Dates, found: Detection, legend: Legend, codes: np.ndarray, job: Job
) -> None:
    table = np.full((NO_DATA + 1, NO_DATA + 1), legend.storage()[1], np.uint8)
    table[: len(codes), : len(codes)] = codes
    origins = dates.grid.as_shown().to_world(*np.transpose([(0, 0), found.shift]))
    with writer.create_class_map(dates.grid, BLOCK, legend, clear=UNCHANGED):
        writer.tag(KIND_TAG, CLASSES)
        writer.tag(CHANGE_TAG, " ".join(str(float(axis[1] - axis[0])) for axis in origins))
        for window, before, after in found.blocks(job):
            writer.write(window, table[before, after][None])
        writer.add_overviews(job.check)
