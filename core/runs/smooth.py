"""Graph-cut smoothing of any class map or probability raster."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ..assessment.counting.class_counts import count_classes, legend_of
from ..data.image import Grid
from ..data.legend import Legend
from ..data.tiles import Window
from ..engine.compatibility import ONLY_NODATA
from ..engine.inputs import PathLike, RasterInput, files_of, open_class_map
from ..engine.map_outputs import MapOutputs
from ..engine.planning import plan_tiles, running
from ..engine.prediction import TileOutputs, as_outputs
from ..engine.reading import NoData, TileReader, reading_bytes_per_pixel, take_excerpt
from ..io.rasters.aligned import AlignedRaster
from ..io.rasters.legend_files import read_band_classes, read_class_styles
from ..io.rasters.opening import bands_with_nodata_zero, open_raster
from ..io.rasters.raster import Raster
from ..io.rasters.result_tags import fingerprints_in, fixes_in, kind_of_result, uncropped_in
from ..io.staging import Staging
from ..methods.base import Prediction
from ..methods.shared_smoothing import SUPERPIXEL_SPACING, Guide, smoothed, smoothing_bytes_per_pixel
from ..regions.graph import uniform_weights
from ..regions.partition import connected_parts
from ..regions.smoothing import costs_of, smooth_labels
from ..runtime.job import Feedback, Job
from ..runtime.limits import MAX_CLASSES
from ..runtime.messages import UserError
from ..settings.blocks import SmoothSettings
from ..settings.options import Resources
from .public import public

_MARGIN = 48
# What each other class is worth against the mapped one, and the least that any class is given.
_ODDS_OF_ANOTHER_CLASS = 0.15
_LEAST_PROBABILITY = 0.01


@public(Resources)
def smooth(
    classes: RasterInput,
    output: PathLike,
    *,
    image: RasterInput | None = None,
    feedback: Feedback | None = None,
    **settings: Any,
) -> Legend:
    """Remove speckle from a class map or a probability raster with a graph cut.

    Parameters
    ----------
    classes : path
        One band of class codes, or one band of probabilities a class.
    image : path, optional
        The image whose edges the boundaries should follow.
    **settings
        `smoothing`: how strongly neighbours are drawn to one class. It has no unit, and 0 switches it off.

    Returns
    -------
    Legend
        The output's `codes`, `names` and `colours`.

    Raises
    ------
    UserError
        If an input, a setting or an output path cannot be used. Nothing is written then.
    Cancelled
        If `feedback` asks to stop.
    """
    options, strength = Resources.taken_from(settings), SmoothSettings.from_values(settings).smoothing
    with running(feedback) as job:
        raster, photo = open_raster(classes, job), None if image is None else open_raster(image, job)
        with Staging(files_of(raster, photo)) as staging:
            outputs = MapOutputs(staging, output)
            outputs.fixes, outputs.uncropped = fixes_in(raster.source.path), uncropped_in(raster.source.path)
            source = _Probabilities(raster, job.part(0, 0.1))
            guided = source.has_data and photo and _guide_reader(photo, raster.grid, job)
            needs = smoothing_bytes_per_pixel(2 * len(source.legend)) + reading_bytes_per_pixel(photo or raster)
            plan = plan_tiles(raster.grid.window, _MARGIN, needs, options)

            def smooth_window(core: Window) -> tuple[Window, TileOutputs]:
                window = core.grown(_MARGIN).clipped(raster.grid.window)
                probabilities, valid = source.read(window)
                if guided:
                    read, guide = guided
                    tile = replace(read(core, _MARGIN), valid=valid)
                    prediction = smoothed(probabilities, tile, guide, strength)
                else:
                    labels = _smooth_unguided(probabilities, valid, window, strength, job)
                    prediction = Prediction(labels[core.within(window)], probabilities[core.within(window)])
                return core, as_outputs(prediction, valid[core.within(window)], source.legend, ())

            tiles = (
                job.part(0.1, 1).with_threads(plan.threads).map(smooth_window, raster.grid.window.split(plan.tile_size))
            )
            outputs.write(raster.grid, plan.tile_size, source.legend, fingerprints_in(raster.source.path), tiles, job)
    return source.legend


class _Probabilities:
    """Reads a class map or a probability raster as class probabilities."""

    def __init__(self, raster: Raster, job: Job) -> None:
        self._raster, self.has_data = raster, True
        if len(raster.bands) == 1:
            styles, codes = open_class_map(raster.source, job)[1], sorted(count_classes(raster, job)[0])
            if not codes and kind_of_result(raster.source.path):
                job.warn(ONLY_NODATA)
                codes, self.has_data = sorted(read_class_styles(raster.source.path)), False
            if not codes:
                raise UserError("{path} holds only nodata.", path=raster.source.path)
        elif len(raster.bands) <= MAX_CLASSES:
            job.info("The input's {count} bands are read as class probabilities.", count=len(raster.bands))
            styles = read_band_classes(raster.source.path, raster.bands)
            # A declared nodata of 0 is also the commonest probability; a pixel with none at all is nodata anyway.
            ignored = [*raster.source.ignore_file_nodata, *bands_with_nodata_zero(raster)]
            self._raster = replace(raster, source=replace(raster.source, ignore_file_nodata=ignored))
            codes = list(styles)
        else:
            raise UserError(
                "{path} has more bands than the limit of {limit} classes.", path=raster.source.path, limit=MAX_CLASSES
            )
        self.legend = legend_of(codes, styles, job)

    def read(self, window: Window) -> tuple[np.ndarray, np.ndarray]:
        if len(self._raster.bands) == 1:
            codes, valid = self._raster.read_codes(window)
            shares = np.where(codes[..., None] == self.legend.codes, np.float32(1), np.float32(_ODDS_OF_ANOTHER_CLASS))
            return shares, valid
        values, valid = self._raster.read(window)
        shares = np.where(valid[..., None], np.moveaxis(values, 0, 2), 0).astype(np.float32, order="C")
        if (shares < -1e-6).any():
            raise UserError(
                "{path} has negative values, so its bands are not probabilities.", path=self._raster.source.path
            )
        totals = shares.sum(axis=2, keepdims=True)
        return shares / np.maximum(totals, np.float32(1e-30)) + np.float32(_LEAST_PROBABILITY), valid & (
            totals[..., 0] > 0
        )


@dataclass(frozen=True)
class _AlignedImage:
    """The guide on the map's grid."""

    aligned: AlignedRaster
    grid: Grid
    bands: tuple[int, ...]
    band_count: int
    channel_count: int
    has_height: bool = False

    def read(self, window: Window) -> tuple[np.ndarray, np.ndarray]:
        return self.aligned.read(window)


def _guide_reader(photo: Raster, grid: Grid, job: Job) -> tuple[TileReader, Guide]:
    image = _AlignedImage(AlignedRaster(photo, grid, job), grid, photo.bands, photo.band_count, photo.channel_count)
    try:
        scaling, excerpt = take_excerpt(image, job)
    except NoData:
        raise UserError(
            "The guide image has no data where the map lies. Check that both cover the same place."
        ) from None
    return TileReader(image, scaling, check=job.check), Guide.fit(excerpt)


def _smooth_unguided(
    probabilities: np.ndarray, valid: np.ndarray, window: Window, strength: float, job: Job
) -> np.ndarray:
    """Without an image, the regions are the map's own patches within small squares."""
    likeliest = probabilities.argmax(axis=2)
    if strength == 0:
        return likeliest.astype(np.uint8)
    rows, columns = np.ogrid[window.top : window.bottom, window.left : window.right]
    chequer = (rows // SUPERPIXEL_SPACING + columns // SUPERPIXEL_SPACING) % 2
    costs = costs_of(probabilities) * valid[..., None]
    # Every pair of pixels counts in full here, where with a guide the typical pair counts about half.
    weights = uniform_weights(valid) * np.float32(strength / 2)
    return smooth_labels(costs, weights, connected_parts(2 * likeliest + chequer), job.check)
