"""The figures of the plots, and the fields that hold them."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, count
from typing import Any

import numpy as np

from ...data.cells import as_spreadsheet_text
from ...data.legend import Legend
from ...data.sources import Plots

_SHAPEFILE_NAME, _LONGEST_NAME = 10, 250  # bytes
_OF_A_CLASS = ("_m2", "_pct")


@dataclass(frozen=True)
class Cover:
    """One row a plot, and one column a class of `legend`. NaN is undefined."""

    legend: Legend
    areas: np.ndarray  # square metres, or pixels if not `in_metres`
    nodata_percent: np.ndarray  # of the whole plot, counting what lies off the map
    in_metres: bool

    @property
    def percent(self) -> np.ndarray:
        """Of the plot's mapped area."""
        with np.errstate(invalid="ignore"):
            return 100 * self.areas / self.areas.sum(axis=1, keepdims=True)

    @property
    def commonest(self) -> list[str | None]:
        return [self.legend.names[row.argmax()] if row.sum() > 0 else None for row in self.areas]


class CoverTable:
    """The plots' own fields, and then the figures, under names that differ even without regard to case."""

    def __init__(self, plots: Plots, cover: Cover, is_shapefile: bool = False) -> None:
        self._plots, self._cover, self._taken = plots, cover, set[str]()
        self._longest = _SHAPEFILE_NAME if is_shapefile else _LONGEST_NAME
        self.fields: dict[str, type] = {}
        self.renamed: dict[str, str] = {}
        self.displaced: dict[str, str] = {}  # figures whose usual name is that of one of the plots' own fields
        self._own: dict[str, str] = {}
        for name, kind in plots.fields:
            self._add(name, name, [""], kind)
        self._own = {name.casefold(): name for name in self.fields}
        for code, name in zip(cover.legend.codes, cover.legend.names):
            if name == str(code):
                name = ("c" if is_shapefile else "class_") + name.replace("-", "n")
            # A spreadsheet takes a leading sign for a formula, and a quote would end the name in an expression.
            stem = re.sub(r"\W+" if is_shapefile else r'"|^\W+', "_", name).strip("_") or "class"
            self._add(name, stem, _OF_A_CLASS, float)
        self._add("mapped_m2", "mapped", ["_m2"], float)
        self._add("nodata_pct", "nodata", ["_pct"], float)
        self._add("commonest", "commonest", [""], str)

    @property
    def commonest_field(self) -> str:
        return list(self.fields)[-1]

    def rows(self) -> Iterator[list[Any]]:
        cover = self._cover
        areas = cover.areas if cover.in_metres else np.full(cover.areas.shape, np.nan)
        by_class = np.stack([areas, cover.percent], axis=2).reshape(len(areas), -1)
        figures = np.column_stack([by_class, areas.sum(axis=1), cover.nodata_percent]).round(8)
        for own, numbers, commonest in zip(self._plots.rows, figures, cover.commonest):
            yield [*own, *(None if number != number else number for number in numbers.tolist()), commonest]

    def to_csv(self) -> str:
        text = io.StringIO()
        for row in (self.fields, *self.rows()):
            cells = (cell.hex() if isinstance(cell, bytes) else cell for cell in row)
            csv.writer(text).writerow(as_spreadsheet_text(cell) if isinstance(cell, str) else cell for cell in cells)
        return text.getvalue()

    def _add(self, title: str, stem: str, endings: Sequence[str], kind: type) -> None:
        def numbered(mark: str) -> list[str]:
            room = self._longest - max(map(len, endings)) - len(mark)
            start = stem.encode("utf-8", "replace")[:room].decode(errors="ignore")
            if mark.isdigit() and start[-1:].isdigit():  # The second “class_1” must not read as class 12.
                return numbered(f"_{mark}")
            return [start + mark + end for end in endings]

        usual = numbered("")
        for names in chain([usual], (numbered(str(number)) for number in count(2))):
            if not self._taken & {name.casefold() for name in names}:
                break
        self.displaced.update(
            {new: self._own[old.casefold()] for new, old in zip(names, usual) if old.casefold() in self._own}
        )
        self._taken.update(name.casefold() for name in names)
        self.fields.update(dict.fromkeys(names, kind))
        if names[0] not in (title, title + endings[0]):
            self.renamed[names[0]] = title
