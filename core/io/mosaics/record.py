"""What a mosaic remembers of its tiles, so that it is never read with one that has gone or moved."""

from __future__ import annotations

import json
import os
from collections.abc import Sequence
from contextlib import suppress
from typing import Any, NamedTuple

from osgeo import gdal

from ...runtime.job import Job
from ...runtime.messages import UserError, listing
from ..gdal_errors import failures_ignored
from ..open_options import open_with_options, split_options
from .tiles import digest_of, flat_values_on_rim

DOMAIN, KEY = "VHR_MOSAIC", "RECORD"


class Entry(NamedTuple):
    path: str
    is_relative: bool  # to the mosaic
    digest: int
    is_outer: bool


def record_text(
    tiles: Sequence[Entry], left_out: Sequence[str], is_seamless: bool, start: list[float], digest: int
) -> str:
    return json.dumps(
        {"tiles": tiles, "left_out": left_out, "is_seamless": is_seamless, "start": start, "digest": digest}
    )


def record_in(dataset: Any) -> str:
    """Empty unless it is one of the plugin's mosaics."""
    return (dataset.GetDriver().ShortName == "VRT" and dataset.GetMetadataItem(KEY, DOMAIN)) or ""


def record_of(path: str | os.PathLike) -> str:
    """Two mosaics with the same are the same. Their files may differ, since GDAL adds statistics to them."""
    with failures_ignored():
        if dataset := open_with_options(os.fspath(path), gdal.OF_RASTER):
            return record_in(dataset)
    return ""


def start_of(path: str | os.PathLike) -> tuple[float, float] | None:
    """Where to zoom in on a mosaic that is slow to draw from afar."""
    with suppress(ValueError, TypeError, KeyError):
        x, y = map(float, json.loads(record_of(path))["start"])
        return x, y
    return None


def check_tiles(dataset: Any, path: str, job: Job) -> None:
    (tiles, left_out, _), changed = _read(dataset), []
    for entry in tiles:
        job.check()
        if (tile := _open(entry, path)) is None or digest_of(tile) != entry.digest:
            changed.append(entry.path)
    if changed:
        raise UserError(
            "Tiles of {path} are gone, or have another place, size or bands than when it was made: {names}. "
            "Choose the tiles again.",
            path=path,
            names=listing(changed),
        )
    if left_out:
        job.warn(
            "The mosaic lacks tiles that did not fit ({count}): {names}.", count=len(left_out), names=listing(left_out)
        )


def has_no_collar(dataset: Any, path: str, job: Job) -> bool:
    """Of a mosaic with gaps, whose flat border would otherwise have all its tiles read in search of fill."""
    tiles, _, is_seamless = _read(dataset)
    for entry in (entry for entry in tiles if entry.is_outer and not is_seamless):
        job.check()
        if (tile := _open(entry, path)) is None or next(flat_values_on_rim(tile), None) is not None:
            return False
    return not is_seamless


def _read(dataset: Any) -> tuple[list[Entry], list[str], bool]:
    with suppress(ValueError, TypeError, KeyError):
        record = json.loads(record_in(dataset))
        tiles = [Entry(str(name), *rest) for name, *rest in record["tiles"]]
        return tiles, list(record["left_out"]), bool(record["is_seamless"])
    return [], [], True


def _open(entry: Entry, mosaic: str) -> Any:
    folder = os.path.dirname(os.path.realpath(split_options(mosaic)[0]))
    with failures_ignored():
        return open_with_options(os.path.join(folder, entry.path) if entry.is_relative else entry.path, gdal.OF_RASTER)
    return None
