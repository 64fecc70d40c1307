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

from .area_estimates import AdjustedFigures, adjust_for_area
from .confusion import Confusion
from .stratified import StratifiedSample

# What the reference is, which decides what may be concluded from it.
SAMPLE, POINTS, DRAWN, RASTER = "stratified sample", "points", "drawn features", "raster"
_SQUARE_METRES_PER_HECTARE = 10_000
_FORMULA_STARTS = ("=", "+", "-", "@")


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
    sampled_area: float = 0.0  # of the map that the sample was drawn from, like `mapped_areas`

    @property
    def areas(self) -> np.ndarray:
        """Hectares, or pixels."""
        return self.mapped_areas / (_SQUARE_METRES_PER_HECTARE if self.in_metres else 1)

    @cached_property
    def adjusted(self) -> AdjustedFigures:
        if self.sample is not None:
            # The map's own area is exact, unless it reaches beyond what was sampled.
            share = min(1.0, self.sample.areas.sum() / self.mapped_areas.sum()) if self.exceeds_sample else 1.0
            return self.sample.figures(share * self.areas.sum())
        return adjust_for_area(self.confusion.counts, self.areas)

    @property
    def exceeds_sample(self) -> bool:
        return self.sample is not None and self.mapped_areas.sum() > 1.02 * self.sampled_area

    def headline(self) -> dict[str, float | None]:
        """From 0 to 1; None where undefined."""
        return {
            "overall_accuracy": _defined(self.confusion.overall_accuracy),
            "kappa": _defined(self.confusion.kappa),
            "mean_f1": _defined(self.confusion.mean_f1),
            "area_adjusted_accuracy": _defined(self.adjusted.overall_accuracy.value),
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
        document = {
            **self.headline(),
            "area_adjusted_accuracy_ci95": _defined(float(self.adjusted.overall_accuracy.margin)),
            "area_adjusted_accuracy_low": _defined(float(self.adjusted.overall_accuracy.low)),
            "area_adjusted_accuracy_high": _defined(float(self.adjusted.overall_accuracy.high)),
            "evidence": self.evidence,
            "unlabelled_points": self.unlabelled_points,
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
        writer.writerow([*records[0], "area_unit", *(f"reference: {name}" for name in self.names)])
        for record, counts in zip(records, self.confusion.counts.tolist()):
            if record["name"].startswith(_FORMULA_STARTS) and record["name"] != str(record["code"]):
                record["name"] = "'" + record["name"]
            writer.writerow([*record.values(), self._area_unit, *counts])
        return text.getvalue()

    @property
    def _area_unit(self) -> str:
        return "ha" if self.in_metres else "pixels"


def _defined(value: float) -> float | None:
    return None if math.isnan(value) else value
