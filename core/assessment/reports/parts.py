"""What every report has: the facts of the map, warnings, pictures and settings."""

from __future__ import annotations

import math
import platform
import sys
from collections.abc import Mapping, Sequence
from datetime import date
from typing import Any

import numpy as np

from .... import __version__
from ...data.class_values import tidy_name
from ...data.image import Grid
from ...data.legend import Legend
from ...io.crs import crs_title
from ...io.rasters.areas import PixelAreas
from ...runtime.limits import MAX_TITLE_LENGTH
from ...runtime.messages import Message, UserError
from ..summary import Assessment
from .markup import Markup, picture, table, tag
from .writer import Writer, class_label, grouped, without_folders

_LIBRARIES = ("numpy", "scipy", "numba", "sklearn", "maxflow", "osgeo.gdal")


def checked_title(title: str | None) -> str:
    if len(title or "") > MAX_TITLE_LENGTH:
        raise UserError("TITLE can have at most {limit} characters.", limit=MAX_TITLE_LENGTH)
    return tidy_name(title or "")


def facts(writer: Writer, grid: Grid, assessment: Assessment | None = None) -> Markup:
    size, listed = PixelAreas(grid).pixel_size(), {writer.text("Date"): date.today().isoformat()}
    listed["CRS"] = crs_title(grid.crs) or writer.text("undefined")
    if size:
        listed[writer.text("Pixel size")] = f"{size:.3g} m" if size >= 1 else f"{100 * size:.3g} cm"
    if assessment is not None:
        total = float(assessment.mapped_areas.sum())
        unit, factor, decimals = writer.area_unit(total, assessment.in_metres)
        listed[writer.text("Total area")] = f"{grouped(total * factor, decimals)} {unit}"
    return tag("p", [tag("span", f"{name} ", tag("b", value)) for name, value in listed.items()], class_="facts")


def cautions(writer: Writer, warnings: Sequence[Message]) -> list[Markup]:
    return [tag("p", writer.message(warning), class_="warning") for warning in warnings]


def pictures(captioned: Mapping[str, tuple[np.ndarray, float]], classes: Assessment | Legend) -> list[Markup]:
    """Each picture comes with its width on the ground in metres, or 0."""
    entries = [tag("span", class_label(classes, index)) for index in range(len(classes.names))]
    figures = [picture(rgba, caption, _scale_bar(metres)) for caption, (rgba, metres) in captioned.items()]
    return [tag("div", figures, class_="pictures"), tag("div", entries, class_="legend")]


def provenance(writer: Writer, parameters: Mapping[str, Any]) -> Markup:
    libraries = [
        f"{name} {getattr(sys.modules[name], '__version__', '')}" for name in _LIBRARIES if name in sys.modules
    ]
    versions = ", ".join([f"VHR Land Cover {__version__}", f"Python {platform.python_version()}", *libraries])
    rows = [(name, _as_typed(value)) for name, value in parameters.items() if value is not None]
    listed = table((), [*rows, (writer.text("Versions"), versions)], class_="words")
    return tag("details", tag("summary", writer.text("Settings and versions")), listed)


def _scale_bar(metres: float) -> Markup | None:
    if not metres > 0:
        return None
    power = 10 ** math.floor(math.log10(metres / 4))
    length = max(step * power for step in (1, 2, 5) if step * power <= metres / 4 * 1.0001)
    text = f"{length / 1000:g} km" if length >= 1000 else f"{length:g} m"
    return tag("div", text, class_="scale", style=f"width:{100 * length / metres:.2f}%")


def _as_typed(value: Any) -> str:
    if isinstance(value, (tuple, list)):
        return ", ".join(map(_as_typed, value))
    return (
        f"{value:.12g}"
        if isinstance(value, float)
        else str(value).lower()
        if isinstance(value, bool)
        else str(without_folders(value))
    )
