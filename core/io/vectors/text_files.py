"""CSV and GeoJSON as spreadsheets and editors save them, which GDAL misreads or refuses without a reason."""

from __future__ import annotations

import codecs
import csv
import io
import json
import os
import re
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from itertools import islice
from typing import NamedTuple

from osgeo import gdal

from ...data.cells import is_blank
from ...runtime.limits import MAX_TEXT_FILE_BYTES
from ...runtime.messages import Message, UserError, phrase
from ..crs import spatial_reference
from ..file_errors import CANNOT_READ
from ..gdal_errors import failures_as, failures_ignored, opened
from .columns import place_columns

_MOST_ROWS_ABOVE_HEADER = 30
_UNREAD_ROWS = phrase(
    "Rows of {path} whose coordinates QGIS could not read: {count}. Check them and the layer's separator, decimal "
    "comma and encoding, or give the file's path instead."
)
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


class TextTable(NamedTuple):
    """Bytes that are not UTF-8 are kept as surrogates, as GDAL keeps them."""

    header: list[str]
    rows: list[list[str]]


def read_table(path: str) -> TextTable | None:
    """None if no row near the top names columns of coordinates or of WKT."""
    text = re.sub(r"^```\w*$", "", read_text(path).replace("\0", ""), flags=re.M)
    csv.field_size_limit(max(csv.field_size_limit(), MAX_TEXT_FILE_BYTES))  # One polygon can exceed the default.
    for separator in ",;\t|":
        top = islice(csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True), _MOST_ROWS_ABOVE_HEADER)
        start = next((index for index, row in enumerate(top) if len(row) > 1 and place_columns(row)), None)
        if start is not None:
            header, *rows = _rows(text, separator, start, path)
            return TextTable([name.strip() for name in header], rows)
    return None


def notes_on_unread_rows(path: str, read: int) -> list[Message]:
    """For a delimited text layer, from which QGIS drops the rows that do not fit its settings."""
    table = None
    with suppress(UserError):
        table = read_table(path)
    if table is None or len(table.rows) <= read:
        return []
    if not read:
        raise UserError(_UNREAD_ROWS, path=path, count=len(table.rows))
    return [Message(_UNREAD_ROWS, path=path, count=len(table.rows) - read)]


def crs_beside(path: str) -> str:
    """From a .prj file of the same name."""
    sidecar = os.path.splitext(path)[0] + ".prj"
    reference = spatial_reference(read_text(sidecar).strip()) if _size_of(sidecar) else None
    return reference.ExportToWkt() if reference else ""


@contextmanager
def as_plain_json(path: str) -> Iterator[str]:
    """The path of a copy in UTF-8."""
    text = read_text(path)
    try:
        json.loads(text)
    except json.JSONDecodeError as error:
        raise UserError(
            "{path} is not valid JSON at line {line}, near “{text}”. Correct it, or export it again.",
            path=path,
            line=error.lineno,
            text=" ".join(text[max(error.pos - 20, 0) : error.pos + 20].encode(errors="replace").decode().split()),
        ) from None
    copy = f"/vsimem/{uuid.uuid4().hex}/{os.path.basename(path)}"
    gdal.FileFromMemBuffer(copy, text.encode("utf-8", "surrogateescape"))
    try:
        yield copy
    finally:
        gdal.Unlink(copy)


def read_text(path: str) -> str:
    size = _size_of(path)
    if size == 0:
        raise UserError("{path} is empty. Export it again.", path=path)
    if size and size > MAX_TEXT_FILE_BYTES:
        raise UserError(
            "{path} is a text file of more than {limit} MB. Save it as a GeoPackage.",
            path=path,
            limit=MAX_TEXT_FILE_BYTES >> 20,
        )
    with failures_as(CANNOT_READ, path):
        file = opened(gdal.VSIFOpenExL(path, "rb", True))
        data = bytes(gdal.VSIFReadL(1, size or 1, file) or b"")
        gdal.VSIFCloseL(file)
    # Without a byte-order mark, UTF-16 shows in the zeros of its first letters.
    unmarked = "utf-16-le" if data[1:4:2] == b"\0\0" else "utf-16-be" if data[:4:2] == b"\0\0" else ""
    wide = next((name for mark, name in _MARKS.items() if data.startswith(mark)), unmarked)
    text = data.decode(wide, "replace") if wide else data.decode("utf-8-sig", "surrogateescape")
    return re.sub("\r\n?", "\n", text)


def _size_of(path: str) -> int | None:
    with failures_ignored():
        if found := gdal.VSIStatL(path):
            return found.size
    return None


def _rows(text: str, separator: str, start: int, path: str) -> Iterator[list[str]]:
    """From the header on, each as long as the header."""
    unpadded = re.sub(f'" +(?=[{separator}\n])', '"', text)
    reader = csv.reader(io.StringIO(unpadded), delimiter=separator, skipinitialspace=True, strict=True)
    width = line = 0
    try:
        for row in islice(reader, start, None):
            width, line = width or len(row), reader.line_num
            if not all(map(is_blank, row[width:])):
                raise UserError(
                    "Line {line} of {path} has more cells than the header. Put quotes round values that hold the "
                    "separator, such as numbers with a decimal comma.",
                    line=line,
                    path=path,
                )
            if not all(map(is_blank, row)):
                yield (row + [""] * width)[:width]
    except csv.Error:
        raise UserError(
            "Line {line} of {path} has a stray quotation mark. Remove it.", line=line + 1, path=path
        ) from None
