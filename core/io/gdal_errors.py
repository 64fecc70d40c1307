"""GDAL failures as user errors, whether or not the host program has turned GDAL's exceptions on."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from osgeo import gdal

from ..runtime.messages import Cancelled, UserError
from ..runtime.redaction import without_secrets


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
        raise UserError(template, path=path, reason=_harmless(reasons[0], str(path)).strip().rstrip(".")) from None


def _harmless(reason: str, path: str) -> str:
    """GDAL may name only what follows the last slash, in which a secret cannot be told from other text."""
    ending = path.rpartition("/")[2]
    return reason if ending in without_secrets(path) else without_secrets(reason).replace(ending, "***")


@contextmanager
def cancellable(report: Callable[[float], None]) -> Iterator[Callable[..., int]]:
    """A progress callback for GDAL, which cannot carry an exception through its own code."""
    stopped = []

    def callback(fraction: float, *_: Any) -> int:
        try:
            report(min(fraction, 1.0))
        except Cancelled:
            stopped.append(True)
        return not stopped

    try:
        yield callback
    finally:
        if stopped:
            raise Cancelled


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
