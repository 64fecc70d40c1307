"""The sections of a report that come from cross-validation: what to draw next, and which method does best."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from ...data.legend import Legend
from ...runtime.messages import listing, phrase
from ..held_out import HeldOut, Suspect
from ..summary import Assessment
from .markup import Markup, table, tag
from .writer import KAPPA, MEAN_F1, Writer, class_label

_MOST_SUSPECTS = 10
_MOST_CONFUSIONS = 5


class MethodScore(NamedTuple):
    method_id: str
    title: str  # translated
    held_out: HeldOut
    seconds: float
    thumbnail: np.ndarray


def advice(
    writer: Writer, assessment: Assessment, legend: Legend, held_out: HeldOut, suspects: Sequence[Suspect]
) -> list[Any]:
    confusions = [
        writer.text(
            "{share} of “{reference}” is mapped as “{mapped}”.",
            share=writer.percent(share),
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
            class_label(legend, suspect.label),
            class_label(legend, suspect.likelier_label),
            writer.percent(suspect.share_mapped_so),
            writer.bar(suspect.doubt),
        )
        for suspect in suspects[:_MOST_SUSPECTS]
    ]
    nothing = tag("p", writer.text("None."))
    return [
        tag("h2", writer.text("Improving the map")),
        tag("h3", writer.text("Classes most confused")),
        writer.note("Draw more polygons where these classes are mistaken for each other, or merge them."),
        tag("ul", [tag("li", line) for line in confusions]) if confusions else nothing,
        tag("h3", writer.text("Training features that look mislabelled")),
        writer.note(
            "A model that had not seen these features mapped them as another class. Correct those that are wrong. "
            "One that is right shows an unusual part of its class: keep it, and draw more like it."
        ),
        table([*map(writer.text, header)], rows, class_="words", id="suspects") if rows else nothing,
        untested(writer, legend, held_out),
    ]


def untested(writer: Writer, legend: Legend, held_out: HeldOut) -> Markup | None:
    if not held_out.untested:
        return None
    names = listing((legend.names[label] for label in held_out.untested), len(legend))
    return tag(
        "p",
        writer.text(
            "Too few polygons to be tested by cross-validation: {names}. Draw at least two of each.", names=names
        ),
        class_="warning",
    )


def ranking(writer: Writer, scores: Sequence[MethodScore]) -> list[Any]:
    def with_spread(held_out: HeldOut, figure: str) -> list[Any]:
        by_fold = [getattr(confusion, figure) for confusion in held_out.fold_confusions()]
        return [writer.bar(getattr(held_out.confusion(), figure)), f" ± {100 * np.std(by_fold, ddof=1):.1f}"]

    header = phrase("Method"), MEAN_F1, phrase("Agreement on the drawn polygons"), KAPPA, phrase("Seconds")
    rows = [
        (
            entry.title,
            with_spread(entry.held_out, "mean_f1"),
            with_spread(entry.held_out, "overall_accuracy"),
            writer.number(entry.held_out.confusion().kappa, 3),
            writer.number(entry.seconds, 1),
        )
        for entry in scores
    ]
    return [
        table([*map(writer.text, header)], rows),
        writer.note(
            "± is the standard deviation between folds. Seconds are for training once and mapping the area shown below."
        ),
    ]
