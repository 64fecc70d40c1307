"""GDAL failures as user errors, whether or not the host program has turned GDAL's exceptions on."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from osgeo import gdal

from ..runtime.messages import UserError


@contextmanager
def failures_as(template: str, path: Any) -> Iterator[None]:
    """Raise `template`, filled with `path` and the first reason, if GDAL fails inside the block."""
    reasons: list[str] = []

    def collect(level: int, _number: int, text: str) -> None:
        if level >= gdal.CE_Failure:
            reasons.append(text)

    gdal.PushErrorHandler(collect)
    try:
        yield
    except RuntimeError as error:
        reasons.append(str(error))
    finally:
        gdal.PopErrorHandler()
    if reasons:
        raise UserError(template, path=path, reason=reasons[0].strip().rstrip("."))


def opened(result: Any) -> Any:
    """Without exceptions GDAL signals failure by None; use inside `failures_as`."""
    if result is None:
        raise RuntimeError(gdal.GetLastErrorMsg() or "GDAL")
    return result


@contextmanager
def failures_ignored() -> Iterator[None]:
    """For calls whose result tells of their failure."""
    gdal.PushErrorHandler("CPLQuietErrorHandler")
    try:
        yield
    except RuntimeError:
        pass
    finally:
        gdal.PopErrorHandler()
