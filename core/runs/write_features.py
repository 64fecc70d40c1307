"""The methods' features as a raster."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np

from ..data.tiles import Tile, Window
from ..engine.inputs import PathLike, RasterInput, files_of
from ..engine.planning import plan_tiles, running
from ..engine.reading import TileReader, reading_bytes_per_pixel, take_excerpt
from ..engine.surveys import announce_fill, open_survey
from ..features.attribute_profiles import attribute_profile, profile_names
from ..features.glcm import MEASURES, glcm_measures
from ..features.multiscale import MULTISCALE_REACH, multiscale_names, multiscale_planes
from ..features.spectra import fit_grey_levels, grey_levels, leading_bands, principal_components
from ..io.rasters.geotiff import GeoTiffWriter
from ..io.rasters.raster import Raster
from ..io.staging import Staging
from ..methods.base import Excerpt
from ..methods.emapsrc.method import profile_criteria
from ..methods.emapsrc.settings import EmapSrcSettings
from ..methods.mfsccrf.settings import MfscCrfSettings
from ..methods.toposvm.method import ShapeBands
from ..methods.toposvm.settings import TopographicSvmSettings
from ..runtime.job import Feedback
from ..runtime.messages import UserError, listing
from ..settings.blocks import FEATURE_FAMILIES, FeatureSettings
from ..settings.options import BandChoice, Reading, Resources
from .public import public


class _Family(NamedTuple):
    names: list[str]
    planes: Callable[[Tile], Iterable[np.ndarray]]


@public(BandChoice, Resources)
def write_features(
    image: RasterInput,
    output: PathLike,
    *,
    families: Sequence[str] = tuple(FEATURE_FAMILIES),
    feedback: Feedback | None = None,
    **settings: Any,
) -> list[str]:
    """Write the shape and texture features of each pixel as a raster, for use with any other classifier.

    Parameters
    ----------
    output : path
        The floating-point GeoTIFF to write. Nodata is NaN.
    families : sequence of str
        Any of "profiles", "shapes", "glcm" and "multiscale". By default all.
    **settings
        `reach` and `glcm_radius`, in pixels, and `shape_bands`, as vhr:features has them in docs/algorithms.md.

    Returns
    -------
    list of str
        The names of the bands written.

    Raises
    ------
    UserError
        If an input, a setting or an output path cannot be used. Nothing is written then.
    Cancelled
        If `feedback` asks to stop.
    """
    reading, options = Reading(**vars(BandChoice.taken_from(settings))), Resources.taken_from(settings)
    chosen = FeatureSettings.from_values(settings)
    if not families or not set(families) <= set(FEATURE_FAMILIES):
        raise UserError("Choose at least one kind of feature among: {known}.", known=listing(FEATURE_FAMILIES))
    with running(feedback) as job:
        raster = open_survey(image, reading, job)
        announce_fill(raster, job)
        with Staging(files_of(raster)) as staging, GeoTiffWriter(staging, output) as writer:
            scaling, excerpt = take_excerpt(raster, job)
            available = _families(raster.photo, excerpt, chosen)
            wanted = [available[family] for family in FEATURE_FAMILIES if family in families]
            names = [name for family in wanted for name in family.names]
            margin, read = max(chosen.reach, MULTISCALE_REACH), TileReader(raster, scaling, check=job.check)
            plan = plan_tiles(
                raster.grid.window, margin, reading_bytes_per_pixel(raster) + 200 + 12 * len(names), options
            )

            def stack_of(window: Window) -> np.ndarray:
                tile, stack = read(window, margin), np.empty((len(names), *window.shape), np.float32)
                for layer, plane in zip(stack, (plane for family in wanted for plane in family.planes(tile))):
                    tile.check()
                    layer[:] = plane[tile.core_slices]
                stack[:, ~tile.valid[tile.core_slices]] = np.nan
                return stack

            writer.create(raster.grid, plan.tile_size, np.float32, np.nan, names)
            windows = raster.grid.window.split(plan.tile_size)
            for stack, window in zip(job.with_threads(plan.threads).map(stack_of, windows), windows):
                writer.write(window, stack, job.check)
    return names


def _families(raster: Raster, excerpt: Excerpt, settings: FeatureSettings) -> dict[str, _Family]:
    shapes, base = ShapeBands.fit(excerpt, settings.shape_bands), leading_bands(excerpt.pixels, settings.shape_bands)
    grey = fit_grey_levels(excerpt.pixels, principal_components(excerpt.pixels, 1))
    deviations = shapes.stretch.of_rows(excerpt.pixels).std(axis=0)
    if raster.has_palette:
        sources = ["red", "green", "blue"]
    elif base.size == len(raster.bands):
        sources = [f"band{band}" for band in raster.bands]
    else:
        sources = [f"pc{number + 1}" for number in range(base.size)]

    def profiles(tile: Tile) -> Iterable[np.ndarray]:
        for band, deviation in zip(grey_levels(shapes.stretch, tile.pixels), deviations):
            yield from np.moveaxis(
                attribute_profile(band, profile_criteria(EmapSrcSettings(), deviation), settings.reach), 2, 0
            )

    def of_each_source(names: list[str]) -> list[str]:
        return [f"{source}_{name}" for source in sources for name in names]

    return {
        "profiles": _Family(of_each_source(profile_names(profile_criteria(EmapSrcSettings(), 1))), profiles),
        "shapes": _Family(
            ["shape_log_area", "shape_log_perimeter"],
            lambda tile: shapes.features(
                tile, TopographicSvmSettings.blur, settings.reach, TopographicSvmSettings.least_contrast
            ),
        ),
        "glcm": _Family(
            [f"glcm_{measure}" for measure in MEASURES],
            lambda tile: glcm_measures(
                grey_levels(grey, tile.pixels)[0], settings.glcm_radius, MfscCrfSettings.glcm_levels
            ),
        ),
        "multiscale": _Family(
            of_each_source(multiscale_names()),
            lambda tile: (plane for channel in base.of_image(tile.pixels) for plane in multiscale_planes(channel)),
        ),
    }
