"""Everything that is known of one map's accuracy, and its JSON and CSV forms."""

from __future__ import annotations

import csv
import io
import json
import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from ..data.cells import as_spreadsheet_text
from ..runtime.messages import Message
from .area_estimates import AdjustedFigures, Estimate, adjust_for_area
from .confusion import Confusion
from .stratified import Ground, StratifiedSample

# What the reference is, which decides what may be concluded from it.
SAMPLE, POINTS, DRAWN, RASTER = "stratified sample", "points", "drawn features", "raster"
ALTERED = "altered sample"  # Too little is left of it for an estimate.
_SQUARE_METRES_PER_HECTARE = 10_000


@dataclass(frozen=True)
class Assessment:
    codes: Sequence[int | None]  # None for a named reference class that the map does not know
    names: Sequence[str]
    colours: Sequence[str]
    confusion: Confusion
    mapped_pixels: np.ndarray
    mapped_areas: np.ndarray  # square metres, or pixels if not `in_metres`
    in_metres: bool
    nodata_pixels: int
    reference_on_nodata: int
    evidence: str = DRAWN
    sample: StratifiedSample | None = None  # if `evidence` is SAMPLE
    unlabelled_points: int = 0
    ground: Ground | None = None  # that the sample's estimates are for
    removed_points: int = 0
    moved_points: int = 0
    caveats: Sequence[Message] = ()
    unchanged_code: int | None = None  # if it is a change map

    @property
    def areas(self) -> np.ndarray:
        """Hectares, or pixels."""
        return self.mapped_areas / (_SQUARE_METRES_PER_HECTARE if self.in_metres else 1)

    @cached_property
    def adjusted(self) -> AdjustedFigures:
        if self.sample is not None:
            share, is_measured = self.ground or Ground(1, True)
            figures = self.sample.figures(share * self.areas.sum(), is_measured)
            return figures._replace(areas=figures.areas._replace(high=np.minimum(figures.areas.high, self.areas.sum())))
        if self.evidence == ALTERED:
            return AdjustedFigures(Estimate(np.nan, np.nan), *[Estimate(*np.full((2, len(self.codes)), np.nan))] * 3)
        return adjust_for_area(self.confusion.counts, self.areas)

    @property
    def changed_area(self) -> Estimate | None:
        """Of a change map that was sampled: all that is not unchanged, even if the map lacks its transition."""
        if self.sample is None or self.unchanged_code is None or self.unchanged_code not in self.codes:
            return None
        areas, total = self.adjusted.areas, float(self.adjusted.areas.value.sum())
        value, margin, low, high = (float(part[self.codes.index(self.unchanged_code)]) for part in areas)
        return Estimate(total - value, margin, max(total - high, 0), total - low)

    @property
    def is_partial(self) -> bool:
        return self.ground is not None and not self.ground.is_whole

    def headline(self) -> dict[str, float | None]:
        """From 0 to 1; None where undefined."""
        return {
            "overall_accuracy": _defined(self.confusion.overall_accuracy),
            "kappa": _defined(self.confusion.kappa),
            "mean_f1": _defined(self.confusion.mean_f1),
            "area_adjusted_accuracy": _defined(self.adjusted.overall_accuracy.value),
            "assessed_share": self.ground.share if self.ground else None,
        }

    def class_records(self) -> list[dict[str, Any]]:
        confusion, adjusted = self.confusion, self.adjusted
        columns = {
            "reference_pixels": confusion.counts.sum(axis=0),
            "users_accuracy": confusion.users_accuracy,
            "producers_accuracy": confusion.producers_accuracy,
            "f1": confusion.f1,
            "iou": confusion.iou,
            "mapped_pixels": self.mapped_pixels,
            "mapped_area": self.areas,
            "adjusted_area": adjusted.areas.value,
            "adjusted_area_ci95": adjusted.areas.margin,
            "users_accuracy_ci95": adjusted.users_accuracy.margin,
            "adjusted_producers_accuracy": adjusted.producers_accuracy.value,
            "adjusted_producers_accuracy_ci95": adjusted.producers_accuracy.margin,
        }
        if self.sample is not None:
            for name, estimate in zip(("users_accuracy", "producers_accuracy", "adjusted_area"), adjusted[1:]):
                columns.update({f"{name}_low": estimate.low, f"{name}_high": estimate.high})
        return [
            {"code": code, "name": name, **{key: _defined(values[index].item()) for key, values in columns.items()}}
            for index, (code, name) in enumerate(zip(self.codes, self.names))
        ]

    def to_json(self) -> str:
        changed = zip(("", "_ci95", "_low", "_high"), self.changed_area or ())
        document = {
            **self.headline(),
            "area_adjusted_accuracy_ci95": _defined(float(self.adjusted.overall_accuracy.margin)),
            "area_adjusted_accuracy_low": _defined(float(self.adjusted.overall_accuracy.low)),
            "area_adjusted_accuracy_high": _defined(float(self.adjusted.overall_accuracy.high)),
            "evidence": self.evidence,
            "estimates_for": self._scope,
            "assessed_area": self.ground.share * float(self.areas.sum()) if self.ground else None,
            **{f"changed_area{ending}": _defined(value) for ending, value in changed},
            "caveats": [str(caveat) for caveat in self.caveats],
            "unlabelled_points": self.unlabelled_points,
            "removed_points": self.removed_points,
            "moved_points": self.moved_points,
            "area_unit": self._area_unit,
            "compared_pixels": self.confusion.total,
            "nodata_pixels": self.nodata_pixels,
            "reference_pixels_on_nodata": self.reference_on_nodata,
            "classes": self.class_records(),
            "confusion_matrix": {
                "rows": "map",
                "columns": "reference",
                "names": list(self.names),
                "counts": self.confusion.counts.tolist(),
            },
        }
        return json.dumps(document, indent=2, ensure_ascii=False, allow_nan=False) + "\n"

    def to_csv(self) -> str:
        """One row a map class: its figures, then its row of the confusion matrix. An empty cell is undefined."""
        records, text = self.class_records(), io.StringIO()
        writer = csv.writer(text)
        scope = {"estimates_for": self._scope} if self.is_partial else {}
        writer.writerow([*records[0], "area_unit", *scope, *(f"reference: {name}" for name in self.names)])
        for record, counts in zip(records, self.confusion.counts.tolist()):
            record["name"] = as_spreadsheet_text(record["name"])
            writer.writerow([*record.values(), self._area_unit, *scope.values(), *counts])
        return text.getvalue()

    @property
    def _scope(self) -> str | None:
        return self.ground and ("the sampled part of the map" if self.is_partial else "the whole map")

    @property
    def _area_unit(self) -> str:
        return "ha" if self.in_metres else "pixels"


def _defined(value: float) -> float | None:
    return None if math.isnan(value) else value
