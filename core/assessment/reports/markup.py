"""HTML in which every string is text unless it was built here."""

from __future__ import annotations

import base64
import html
import struct
import zlib
from collections.abc import Iterable, Sequence
from pathlib import Path
from string import Template
from typing import Any

import numpy as np

_TEMPLATE = Path(__file__).parents[3] / "resources" / "report.html"
_TALLEST = 440  # pixels


class Markup(str):
    """Already HTML."""


def tag(name: str, *children: Any, **attributes: Any) -> Markup:
    """Children may be nested in lists, and None is skipped. Write `class_` for the attribute `class`."""
    listed = "".join(f' {key.rstrip("_")}="{html.escape(str(value))}"' for key, value in attributes.items())
    return Markup(f"<{name}{listed}>" if name == "img" else f"<{name}{listed}>{_joined(children)}</{name}>")


def table(header: Sequence[Any], rows: Iterable[Sequence[Any]], **attributes: Any) -> Markup:
    """Each row's first cell is its heading."""
    body = [tag("tr", tag("th", row[0], scope="row"), [tag("td", cell) for cell in row[1:]]) for row in rows]
    head = tag("thead", tag("tr", [tag("th", title) for title in header])) if header else None
    return tag("div", tag("table", head, tag("tbody", body), **attributes), class_="scroll")


def picture(rgba: np.ndarray, caption: str, scale_bar: Markup | None = None) -> Markup:
    """An embedded PNG of a uint8 array (rows, columns, 4)."""
    height, width, _ = rgba.shape
    scanlines = np.pad(rgba.reshape(height, -1), ((0, 0), (1, 0))).tobytes()
    chunks = (
        b"IHDR" + struct.pack(">IIBBBBB", width, height, 8, 6, 0, 0, 0),
        b"IDAT" + zlib.compress(scanlines),
        b"IEND",
    )
    png = b"\x89PNG\r\n\x1a\n" + b"".join(
        struct.pack(">I", len(chunk) - 4) + chunk + struct.pack(">I", zlib.crc32(chunk)) for chunk in chunks
    )
    # The width bounds the height, so that the scale bar keeps to the picture.
    fitting = f"max-width:{_TALLEST * width / height:.0f}px"
    source = "data:image/png;base64," + base64.b64encode(png).decode()
    return tag("figure", tag("img", src=source, alt=caption), scale_bar, tag("figcaption", caption), style=fitting)


def page(title: str, *content: Any) -> bytes:
    template = Template(_TEMPLATE.read_text(encoding="utf-8"))
    return template.substitute(title=html.escape(title), content=_joined(content)).encode("utf-8", "replace")


def _joined(children: Any) -> str:
    if isinstance(children, (list, tuple)):
        return "".join(map(_joined, children))
    if children is None:
        return ""
    return children if isinstance(children, Markup) else html.escape(str(children))
