"""The sections of the HTML reports."""

from __future__ import annotations

import math
import platform
import sys
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from ... import __version__
from ..data.legend import Legend
from ..runtime.messages import Message, Translator, listing, phrase
from .area_estimates import Estimate
from .confusion import Confusion, ratio
from .held_out import HeldOut, Suspect
from .markup import Markup, picture, table, tag
from .summary import Assessment

_MOST_SUSPECTS = 10
_MOST_CONFUSIONS = 5
_LIBRARIES = ("numpy", "scipy", "numba", "sklearn", "maxflow", "osgeo.gdal")
_OVERALL, _MEAN_F1, _KAPPA = phrase("Overall accuracy"), phrase("Mean F1"), phrase("Kappa")
_CLASS = phrase("Class")


class MethodScore(NamedTuple):
    method_id: str
    title: str  # translated
    held_out: HeldOut
    seconds: float
    thumbnail: np.ndarray


class Sections:
    def __init__(self, translate: Translator) -> None:
        self._translate = translate

    def text(self, template: str, **values: Any) -> str:
        return Message(template, **values).render(self._translate)

    def introduction(self, basis: Message, warnings: Sequence[Message]) -> list[Markup]:
        cautions = [tag("p", warning.render(self._translate), class_="warning") for warning in warnings]
        return [tag("p", basis.render(self._translate)), *cautions]

    def headline(self, assessment: Assessment) -> Markup:
        confusion, adjusted = assessment.confusion, assessment.adjusted.overall_accuracy
        figures = {
            _OVERALL: self._percent(confusion.overall_accuracy),
            _MEAN_F1: self._percent(confusion.mean_f1),
            _KAPPA: self._number(confusion.kappa, 3),
            phrase("Area-adjusted accuracy"): self._interval(adjusted, 100, 1, "%"),
        }
        return tag(
            "div", [tag("div", tag("b", value), self.text(title)) for title, value in figures.items()], class_="figures"
        )

    def pictures(self, captioned: Mapping[str, np.ndarray], classes: Assessment | Legend) -> list[Markup]:
        entries = [tag("span", _class_label(classes, index)) for index in range(len(classes.names))]
        return [
            tag("div", [picture(rgba, caption) for caption, rgba in captioned.items()], class_="pictures"),
            tag("div", entries, class_="legend"),
        ]

    def accuracy(self, assessment: Assessment) -> list[Any]:
        return [self._per_class(assessment), self._matrix(assessment), self._areas(assessment)]

    def advice(
        self, assessment: Assessment, legend: Legend, held_out: HeldOut, suspects: Sequence[Suspect]
    ) -> list[Any]:
        confusions = [
            self.text(
                "{share} of “{reference}” is mapped as “{mapped}”.",
                share=self._percent(share),
                reference=assessment.names[reference],
                mapped=assessment.names[mapped],
            )
            for reference, mapped, share in assessment.confusion.most_confused(_MOST_CONFUSIONS)
        ]
        header = (
            phrase("Feature id"),
            phrase("Labelled as"),
            phrase("Looks like"),
            phrase("Pixels mapped so"),
            phrase("Doubt"),
        )
        rows = [
            (
                suspect.feature_id,
                _class_label(legend, suspect.label),
                _class_label(legend, suspect.likelier_label),
                self._percent(suspect.share_mapped_so),
                self._bar(suspect.doubt),
            )
            for suspect in suspects[:_MOST_SUSPECTS]
        ]
        nothing = tag("p", self.text("None."))
        return [
            tag("h2", self.text("Improving the map")),
            tag("h3", self.text("Classes most confused")),
            self._note("Draw more polygons where these classes are mistaken for each other, or merge them."),
            tag("ul", [tag("li", line) for line in confusions]) if confusions else nothing,
            tag("h3", self.text("Training features that look mislabelled")),
            self._note(
                "A model that had not seen these features mapped them as another class. Correct those that are wrong. "
                "One that is right shows an unusual part of its class: keep it, and draw more like it."
            ),
            table([*map(self.text, header)], rows, class_="words", id="suspects") if rows else nothing,
            self.untested(legend, held_out),
        ]

    def untested(self, legend: Legend, held_out: HeldOut) -> Markup | None:
        if not held_out.untested:
            return None
        names = listing((legend.names[label] for label in held_out.untested), len(legend))
        return tag(
            "p",
            self.text(
                "Too few polygons to be tested by cross-validation: {names}. Draw at least two of each.", names=names
            ),
            class_="warning",
        )

    def ranking(self, scores: Sequence[MethodScore]) -> list[Any]:
        def with_spread(held_out: HeldOut, figure: str) -> list[Any]:
            by_fold = [getattr(confusion, figure) for confusion in held_out.fold_confusions()]
            return [self._bar(getattr(held_out.confusion(), figure)), f" ± {100 * np.std(by_fold, ddof=1):.1f}"]

        header = phrase("Method"), _MEAN_F1, _OVERALL, _KAPPA, phrase("Seconds")
        rows = [
            (
                entry.title,
                with_spread(entry.held_out, "mean_f1"),
                with_spread(entry.held_out, "overall_accuracy"),
                self._number(entry.held_out.confusion().kappa, 3),
                self._number(entry.seconds, 1),
            )
            for entry in scores
        ]
        return [
            table([*map(self.text, header)], rows),
            self._note(
                "± is the standard deviation between folds; differences smaller than that mean little. "
                "Seconds are for training once and mapping the area shown below."
            ),
        ]

    def provenance(self, parameters: Mapping[str, Any]) -> list[Markup]:
        libraries = [
            f"{name} {getattr(sys.modules[name], '__version__', '')}" for name in _LIBRARIES if name in sys.modules
        ]
        versions = ", ".join([f"VHR Land Cover {__version__}", f"Python {platform.python_version()}", *libraries])
        rows = [(name, _as_typed(value)) for name, value in parameters.items() if value is not None]
        return [
            tag("h2", self.text("Settings and versions")),
            table((), [*rows, (self.text("Versions"), versions)], class_="words"),
        ]

    def _per_class(self, assessment: Assessment) -> list[Markup]:
        confusion = assessment.confusion
        figures = confusion.users_accuracy, confusion.producers_accuracy, confusion.f1, confusion.iou
        header = [*map(self.text, (_CLASS, phrase("User's accuracy"), phrase("Producer's accuracy"))), "F1", "IoU"]
        rows = [(_class_label(assessment, index), *map(self._bar, row)) for index, row in enumerate(zip(*figures))]
        return [
            tag("h2", self.text("Accuracy by class")),
            table(header, rows),
            self._note(
                "User's accuracy is the share of a mapped class that is right. "
                "Producer's accuracy is the share of a reference class that was found."
            ),
        ]

    def _matrix(self, assessment: Assessment) -> list[Markup]:
        counts, total = assessment.confusion.counts, self.text("Total")
        rows = [
            (_class_label(assessment, index), *cells, tag("span", _count(counts[index].sum())))
            for index, cells in enumerate(_shaded_cells(assessment.confusion))
        ]
        totals = [tag("span", _count(count)) for count in (*counts.sum(axis=0), counts.sum())]
        header = [self.text("Map (rows) against reference (columns)"), *assessment.names, total]
        return [
            tag("h2", self.text("Confusion matrix")),
            table(header, [*rows, (total, *totals)], class_="matrix"),
            self._note(
                "Counts are pixels, shaded by their share of the column. "
                "Reference pixels on the map's nodata, counted apart: {count}.",
                count=_count(assessment.reference_on_nodata),
            ),
        ]

    def _areas(self, assessment: Assessment) -> list[Markup]:
        areas, adjusted = assessment.areas, assessment.adjusted
        unit = "ha" if assessment.in_metres else self.text("pixels")
        decimals = int(np.clip(4 - np.log10(max(areas.max(), 1e-9)), 0, 8)) if assessment.in_metres else 0
        header = [
            self.text(_CLASS),
            self.text("Mapped area ({unit})", unit=unit),
            self.text("Share of the map"),
            self.text("Adjusted area ({unit})", unit=unit),
            self.text("Adjusted producer's accuracy"),
        ]
        rows = [
            (
                _class_label(assessment, index),
                self._number(area, decimals),
                self._bar(float(ratio(area, areas.sum()))),
                self._interval(Estimate(*(part[index] for part in adjusted.areas)), 1, decimals),
                self._interval(Estimate(*(part[index] for part in adjusted.producers_accuracy)), 100, 1, "%"),
            )
            for index, area in enumerate(areas)
        ]
        return [
            tag("h2", self.text("Areas")),
            table(header, rows),
            self._note(
                "Adjusted figures and their 95% intervals follow Olofsson et al. (2014). They hold only if the "
                "reference is a probability sample, such as random points; with drawn polygons they are biased and "
                "the intervals far too narrow. They are undefined while a mapped class has no reference pixel. "
                "Nodata pixels, in no class: {count}.",
                count=_count(assessment.nodata_pixels),
            ),
        ]

    def _note(self, template: str, **values: Any) -> Markup:
        return tag("p", self.text(template, **values), class_="note")

    def _number(self, value: float, decimals: int, suffix: str = "") -> str:
        return self.text("undefined") if math.isnan(value) else _count(value, decimals) + suffix

    def _percent(self, share: float) -> str:
        return self._number(100 * share, 1, "%")

    def _interval(self, estimate: Estimate, factor: float, decimals: int, suffix: str = "") -> str:
        value = self._number(factor * estimate.value, decimals, suffix)
        return value if math.isnan(estimate.value) else f"{value} ± {self._number(factor * estimate.margin, decimals)}"

    def _bar(self, share: float) -> list[Any]:
        filled = tag("span", style=f"width:{0 if math.isnan(share) else 100 * share:.1f}%")
        return [self._percent(share), tag("span", filled, class_="bar")]


def _class_label(classes: Assessment | Legend, index: int) -> list[Any]:
    return [tag("span", class_="swatch", style=f"background:{classes.colours[index]}"), classes.names[index]]


def _count(value: float, decimals: int = 0) -> str:
    # A narrow space between thousands reads the same in every language.
    return f"{value:,.{decimals}f}".replace(",", "\u202f")


def _shaded_cells(confusion: Confusion) -> list[list[Markup]]:
    def cell(count: int, share: float, correct: bool) -> Markup:
        colour = "47,150,110" if correct else "220,80,50"
        shade = {"style": f"background:rgba({colour},{0.7 * math.sqrt(share):.2f})"} if count else {}
        return tag("span", _count(count), **shade)

    shares = ratio(confusion.counts, confusion.counts.sum(axis=0))
    return [
        [cell(count, shares[row, column], row == column) for column, count in enumerate(counts)]
        for row, counts in enumerate(confusion.counts)
    ]


def _as_typed(value: Any) -> str:
    if isinstance(value, (tuple, list)):
        return ", ".join(map(_as_typed, value))
    return (
        f"{value:.12g}" if isinstance(value, float) else str(value).lower() if isinstance(value, bool) else str(value)
    )
