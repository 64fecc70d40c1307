"""What a mosaic remembers of its tiles, so that it is never read with one that has gone or moved."""

from __future__ import annotations

import json
import os
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from osgeo import gdal

from ...runtime.job import Job
from ...runtime.messages import UserError, listing
from ..gdal_errors import failures_ignored
from ..open_options import open_with_options, split_options
from .tiles import digest_of

DOMAIN, KEY = "VHR_MOSAIC", "RECORD"


def record_text(tiles: Sequence[tuple[str, bool, int]], left_out: Sequence[str], digest: int) -> str:
    """For each tile: its path, whether that is relative to the mosaic, and its digest."""
    return json.dumps({"tiles": tiles, "left_out": left_out, "digest": digest})


def record_in(dataset: Any) -> str:
    """Empty unless it is one of the plugin's mosaics."""
    return (dataset.GetDriver().ShortName == "VRT" and dataset.GetMetadataItem(KEY, DOMAIN)) or ""


def record_of(path: str | os.PathLike) -> str:
    """Two mosaics with the same are the same. Their files may differ, since GDAL adds statistics to them."""
    with failures_ignored():
        if dataset := open_with_options(os.fspath(path), gdal.OF_RASTER):
            return record_in(dataset)
    return ""


def check_tiles(dataset: Any, path: str, job: Job) -> None:
    tiles, left_out = [], []
    with suppress(ValueError, TypeError, KeyError):
        record = json.loads(record_in(dataset))
        tiles, left_out = [(str(name), *rest) for name, *rest in record["tiles"]], list(record["left_out"])
    folder, changed = os.path.dirname(os.path.realpath(split_options(path)[0])), []
    for name, is_relative, digest in tiles:
        job.check()
        found = None
        with failures_ignored():
            tile = open_with_options(os.path.join(folder, name) if is_relative else name, gdal.OF_RASTER)
            found = tile and digest_of(tile)
        if found != digest:
            changed.append(name)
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
