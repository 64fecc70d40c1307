"""QGIS's way of giving a source GDAL's open options: PATH|option:KEY=VALUE."""

from __future__ import annotations

import re
from typing import Any

from osgeo import gdal

from .stand_ins import STAND_INS

_OPTION = re.compile(r"\|option:([^|]*)")


def split_options(source: str) -> tuple[str, list[str]]:
    return _OPTION.sub("", source), _OPTION.findall(source)


def open_with_options(source: str, flags: int, *more: str) -> Any:
    path, options = (STAND_INS[source][0], []) if source in STAND_INS else split_options(source)
    return gdal.OpenEx(path, flags, open_options=[*more, *options])
