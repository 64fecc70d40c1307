"""GDAL failures as user errors, whether or not the host program has turned GDAL's exceptions on."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from osgeo import gdal

from ..messages import UserError, phrase

CANNOT_READ = phrase("Cannot read {path}: {reason}. Check that the file exists and is complete, or export it again.")
CANNOT_WRITE = phrase("Cannot write {path}: {reason}. Check the folder's permissions and free space.")


@contextmanager
def failures_as(template: str, path: Any) -> Iterator[None]:
    """Raise `template`, filled with `path` and the first reason, if GDAL or the system fails inside the block."""
    reasons: list[str] = []

    def collect(level: int, _number: int, text: str) -> None:
        if level >= gdal.CE_Failure:
            reasons.append(text)

    gdal.PushErrorHandler(collect)
    try:
        yield
    except RuntimeError as error:
        reasons.append(str(error))
    except OSError as error:
        reasons.append(error.strerror or str(error))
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
