"""Join tiles into one image, without copying a pixel."""

from __future__ import annotations

import os
from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple, Union

from osgeo import gdal

from ..data.image import IDENTITY
from ..data.sources import RasterSource
from ..io.credentials import unlocked
from ..io.gdal_errors import failures_ignored
from ..io.mosaics.document import Document
from ..io.mosaics.finding import IMAGE_ENDINGS, files_in
from ..io.mosaics.layout import Layout, lay_out
from ..io.mosaics.record import record_in
from ..io.mosaics.style import style_of
from ..io.mosaics.tiles import TileFile, TileReader, difference
from ..io.open_options import open_with_options
from ..io.rasters.raster import is_lossy_file
from ..io.rasters.result_tags import CLASSES_TAG, KIND_TAG
from ..io.staging import Staging
from ..runtime.job import Feedback, Job
from ..runtime.limits import MAX_MOSAIC_TILES
from ..runtime.messages import Message, UserError, listing
from ..runtime.redaction import holds_secret, without_secrets
from .public import public

Tiles = Union[RasterSource, str, os.PathLike]

_NOTICEABLE_SHIFT = 0.05  # pixels
_MOSTLY = 0.9


class Mosaic(NamedTuple):
    tiles: list[str]  # the paths of those that it holds
    left_out: dict[str, str]  # the reason, by path


@public()
def mosaic(tiles: Tiles | Sequence[Tiles], output: str | os.PathLike, *, feedback: Feedback | None = None) -> Mosaic:
    """Write a virtual raster that shows many tiles as one image. Those that differ from most are left out and named.

    Parameters
    ----------
    tiles : path or sequence of paths
        Raster files, and folders that are searched with their subfolders. A later tile lies over an earlier.
    output : path
        The .vrt file to write. It names the tiles by their paths from its own folder.

    Returns
    -------
    Mosaic
        The paths of its `tiles`, and the reason for each that is `left_out`.

    Raises
    ------
    UserError
        If there is no tile, there are more than 5,000, or the output cannot be written. Nothing is written then.
    Cancelled
        If `feedback` asks to stop.
    """
    if Path(output).suffix.lower() != ".vrt":
        raise UserError("A mosaic is a virtual raster. End the name of {path} with .vrt.", path=output)
    job, given = Job(feedback), [tiles] if isinstance(tiles, (RasterSource, str, os.PathLike)) else list(tiles)
    found, reasons = _read(_candidates(given, job), job.part(0, 0.9))
    kept = _most_usual(found, reasons)
    name_of = _names([*(tile.path for tile in found), *reasons])
    _tell_of_left_out(reasons, name_of, job)
    if not kept:
        raise UserError("There is no georeferenced raster among the tiles. Choose another folder, or other layers.")
    layout = lay_out(kept)
    _tell_of_layout(layout, name_of, job)
    with Staging(tile.path for tile in found) as staging:
        staging.claim_raster(output, is_virtual=True)
        document = Document(layout, Path(os.path.realpath(output)).parent)
        staging.write(output, document.text([name_of[path] for path in reasons]).encode())
        if style := staging.style_of(output):
            staging.write(style, style_of(kept, document.has_one_mask).encode())
        job.progress(1)
    return Mosaic(
        [tile.path for tile in kept], {path: reason.render(job.translate) for path, reason in reasons.items()}
    )


def _candidates(given: list[Tiles], job: Job) -> list[tuple[RasterSource, bool]]:
    """Each once, and whether it was asked for by name."""
    found: dict[str, tuple[RasterSource, bool]] = {}
    for each in given:
        source = each if isinstance(each, RasterSource) else RasterSource(os.fspath(each))
        if any(low != high or len(spans) > 1 for spans in source.nodata_ranges.values() for low, high in spans):
            job.warn("Of the nodata that is set in QGIS for {path}, a mosaic keeps one value only.", path=source.path)
        if os.path.isdir(source.path):
            found.update({os.path.realpath(path): (RasterSource(path), False) for path in files_in(source.path, job)})
        else:
            found[os.path.realpath(source.path)] = replace(source, path=unlocked(source.path)), True
    if sum(is_named or source.path.lower().endswith(IMAGE_ENDINGS) for source, is_named in found.values()) > (
        MAX_MOSAIC_TILES
    ):
        raise UserError(
            "A mosaic has at most {limit} tiles. Choose those of the area that you need.", limit=MAX_MOSAIC_TILES
        )
    return list(found.values())


def _read(candidates: list[tuple[RasterSource, bool]], job: Job) -> tuple[list[TileFile], dict[str, Message]]:
    tiles, reasons, reader, virtual = [], {}, TileReader(), []
    for done, (source, is_named) in enumerate(candidates):
        job.progress(done / len(candidates))
        tile, is_ours = None, False
        with failures_ignored(), suppress(TypeError, UnicodeError):
            dataset = open_with_options(source.path, gdal.OF_RASTER)
            if dataset and dataset.RasterCount:
                is_ours = bool({KIND_TAG, CLASSES_TAG} & set(dataset.GetMetadata()) or record_in(dataset))
                tile = reader.read(dataset, source, is_lossy_file(dataset, source.path))
        if is_ours and not is_named:
            continue
        if tile is None:
            if is_named or source.path.lower().endswith(IMAGE_ENDINGS):
                reasons[source.path] = Message("a file that cannot be read as a raster")
        elif tuple(tile.grid.transform) == IDENTITY or not tile.grid.pixel_area > 0:
            reasons[source.path] = Message("no georeferencing")
        elif "/" in tile.kind or tile.kind.startswith("C"):
            reasons[source.path] = Message("complex values, or bands of unlike types")
        elif holds_secret(source.path) and not os.path.exists(source.path):
            reasons[source.path] = Message("an address with a key in it, which is not written to a file")
        elif source.path.lower().endswith(".vrt") and not is_named:
            virtual.append(tile)
        else:
            tiles.append(tile)
    if tiles and virtual:  # They most likely show these very tiles.
        job.warn(
            "Virtual rasters in the folder are not used: {names}.",
            names=listing(Path(each.path).name for each in virtual),
        )
    return tiles or virtual, reasons


def _most_usual(tiles: list[TileFile], reasons: dict[str, Message]) -> list[TileFile]:
    """The largest group of tiles that fit together. Adds the others to `reasons`."""
    groups: list[list[TileFile]] = []
    for tile in tiles:
        if (group := next((each for each in groups if difference(tile, each[0]) is None), None)) is None:
            groups.append(group := [])
        group.append(tile)
    usual = max(groups, key=lambda group: (len(group), group[0].grid.window.area * len(group[0].bands)), default=[])
    for tile in (tile for group in groups if group is not usual for tile in group):
        if (reason := difference(tile, usual[0])) is None:
            usual.append(tile)
        else:
            reasons[tile.path] = reason
    return usual


def _names(paths: list[str]) -> dict[str, str]:
    """Without the folder that all are in."""
    shared = len(os.path.dirname(os.path.commonprefix(paths)))  # noqa: RUF071
    return {path: without_secrets(path)[shared:].lstrip("/\\") or "***" for path in paths}


def _tell_of_left_out(reasons: dict[str, Message], name_of: dict[str, str], job: Job) -> None:
    by_reason = defaultdict(list)
    for path, reason in reasons.items():
        by_reason[str(reason)].append(path)
    for paths in by_reason.values():
        names = listing(map(name_of.__getitem__, paths), len(paths))
        job.warn("Left out for {reason}: {names}.", reason=reasons[paths[0]], names=names)


def _tell_of_layout(layout: Layout, name_of: dict[str, str], job: Job) -> None:
    grid, placed = layout
    job.info(
        "Tiles: {count}. The mosaic has {width} × {height} pixels.",
        count=len(placed),
        width=grid.width,
        height=grid.height,
    )
    if layout.start:
        job.warn("The tiles have no overviews, so QGIS draws them slowly from afar. Zoom in, or build overviews.")
    if shifted := [name_of[each.tile.path] for each in placed if each.shift > _NOTICEABLE_SHIFT]:
        job.warn("Moved by up to half a pixel onto the others' grid: {names}.", names=listing(shifted))
    if hidden := [name_of[each.tile.path] for each in placed if each.hidden > _MOSTLY]:
        job.warn("These tiles lie beneath others, perhaps of another date: {names}.", names=listing(hidden))
