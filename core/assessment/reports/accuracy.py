"""The sections of a report that give accuracy and areas. Each says only what its evidence allows."""

from __future__ import annotations

import math
from typing import Any

from ...runtime.messages import Message, phrase
from ..area_estimates import Estimate
from ..confusion import Confusion, ratio
from ..summary import ALTERED, DRAWN, POINTS, RASTER, SAMPLE, Assessment
from .markup import Markup, table, tag
from .writer import CLASS, KAPPA, MEAN_F1, Writer, class_label, grouped

# The title of the main figure, and what it means.
_HEADLINES = {
    SAMPLE: (
        phrase("Overall accuracy, with its 95% interval"),
        phrase(
            "The map was checked at {count} random points, drawn within classes and weighted by area (Stehman 2014). "
            "The intervals allow for the luck of the draw, not for mistakes in labelling the points."
        ),
    ),
    ALTERED: (
        phrase("Agreement at the points that are left"),
        phrase(
            "These {count} points are no longer the random sample that was drawn. This is agreement at them, not the "
            "map's accuracy, and it has no interval."
        ),
    ),
    POINTS: (
        phrase("Agreement at the points"),
        phrase(
            "These {count} points carry no sampling design. The adjusted figures (Olofsson et al. 2014) hold only if "
            "they are a probability sample: placed at random, over the map or within its classes. If they were chosen "
            "by eye, check the map at random points with the panel's Check page or vhr:sample."
        ),
    ),
    DRAWN: (
        phrase("Agreement on the drawn polygons"),
        phrase(
            "This is agreement on the drawn polygons, not the map's accuracy, which is usually lower: people draw on "
            "clear examples. For a figure to publish, check the map at random points with the panel's Check page or "
            "vhr:sample."
        ),
    ),
    RASTER: (
        phrase("Agreement with the reference raster"),
        phrase(
            "Every pixel with a reference is compared, which is {share} of the map, so there is no sampling interval. "
            "The figures say nothing of the rest, and are only as good as the reference."
        ),
    ),
}


def meaning_of(assessment: Assessment) -> Message:
    share = f"{100 * assessment.confusion.total / max(assessment.mapped_pixels.sum(), 1):.3g}%"
    return Message(_HEADLINES[assessment.evidence][1], count=assessment.confusion.total, share=share)


def headline(writer: Writer, assessment: Assessment) -> list[Markup]:
    confusion, evidence = assessment.confusion, assessment.evidence
    adjusted = writer.interval(assessment.adjusted.overall_accuracy, 100, 1, "%")
    partial = phrase("Accuracy in the sampled part of the map, with its 95% interval")
    figures = {
        (partial if assessment.is_partial else _HEADLINES[evidence][0]): adjusted
        if evidence == SAMPLE
        else writer.percent(confusion.overall_accuracy),
        MEAN_F1: writer.percent(confusion.mean_f1),
        KAPPA: writer.number(confusion.kappa, 3),
        **({phrase("Area-adjusted accuracy"): adjusted} if evidence == POINTS else {}),
    }
    if changed := assessment.changed_area:
        unit, factor, decimals = writer.area_unit(float(assessment.mapped_areas.sum()), assessment.in_metres)
        area = writer.interval(changed, factor * (1e4 if assessment.in_metres else 1), decimals, f" {unit}")
        figures = {phrase("Changed area, with its 95% interval"): area, **dict(list(figures.items())[:1])}
    return [
        tag(
            "div",
            [tag("div", tag("b", value), writer.text(title)) for title, value in figures.items()],
            class_="figures",
        ),
        tag(
            "p",
            writer.message(meaning_of(assessment)),
            class_="limit" if evidence in (DRAWN, POINTS, ALTERED) else "meaning",
        ),
    ]


def details(writer: Writer, assessment: Assessment) -> list[Markup]:
    return [tag("section", part(writer, assessment)) for part in (_areas, _per_class, _matrix)]


def _of_class(estimate: Estimate, index: int) -> Estimate:
    return Estimate(*(part[index] if hasattr(part, "__len__") else part for part in estimate))


def _per_class(writer: Writer, assessment: Assessment) -> list[Markup]:
    confusion, adjusted = assessment.confusion, assessment.adjusted

    def cells(index: int) -> list[Any]:
        if assessment.evidence != SAMPLE:
            return [writer.bar(figure[index]) for figure in (confusion.users_accuracy, confusion.producers_accuracy)]
        return [
            writer.interval(_of_class(each, index), 100, 1, "%")
            for each in (adjusted.users_accuracy, adjusted.producers_accuracy)
        ]

    header = [*map(writer.text, (CLASS, phrase("User's accuracy"), phrase("Producer's accuracy"))), "F1", "IoU"]
    rows = [
        (class_label(assessment, index), *cells(index), writer.bar(f1), writer.percent(iou))
        for index, (f1, iou) in enumerate(zip(confusion.f1, confusion.iou))
    ]
    is_accuracy = assessment.evidence == SAMPLE
    return [
        tag("h2", writer.text("Accuracy by class") if is_accuracy else writer.text("Agreement by class")),
        table(header, rows),
        writer.note(
            "User's accuracy is the share of a mapped class that is right. "
            "Producer's accuracy is the share of a reference class that was found."
        ),
    ]


def _matrix(writer: Writer, assessment: Assessment) -> list[Markup]:
    counts, total = assessment.confusion.counts, writer.text("Total")
    rows = [
        (class_label(assessment, index), *cells, tag("span", grouped(counts[index].sum())))
        for index, cells in enumerate(_shaded_cells(assessment.confusion))
    ]
    apart = grouped(assessment.reference_on_nodata)
    totals = [tag("span", grouped(count)) for count in (*counts.sum(axis=0), counts.sum())]
    header = [writer.text("Map (rows) against reference (columns)"), *assessment.names, total]
    return [
        tag("h2", writer.text("Confusion matrix")),
        table(header, [*rows, (total, *totals)], class_="matrix"),
        writer.note(
            "Counts are points, shaded by their share of the column. On the map's nodata, and counted apart: {count}.",
            count=apart,
        )
        if assessment.evidence in (SAMPLE, POINTS, ALTERED)
        else writer.note(
            "Counts are pixels, shaded by their share of the column. "
            "Reference pixels on the map's nodata, counted apart: {count}.",
            count=apart,
        ),
    ]


def _areas(writer: Writer, assessment: Assessment) -> list[Markup]:
    areas, adjusted, evidence = assessment.mapped_areas, assessment.adjusted, assessment.evidence
    unit, factor, decimals = writer.area_unit(float(areas.sum()), assessment.in_metres)
    from_adjusted = factor * float(ratio(areas.sum(), assessment.areas.sum()))
    columns: dict[str, list[Any]] = {
        writer.text(CLASS): [class_label(assessment, index) for index in range(len(areas))],
        writer.text("Mapped area ({unit})", unit=unit): [writer.number(area * factor, decimals) for area in areas],
        writer.text("Share of the map"): [writer.bar(float(ratio(area, areas.sum()))) for area in areas],
    }
    if evidence in (SAMPLE, POINTS):
        whole, partial = phrase("Adjusted area ({unit})"), phrase("Adjusted area in the sampled part ({unit})")
        columns[writer.text(partial if assessment.is_partial else whole, unit=unit)] = [
            writer.interval(_of_class(adjusted.areas, index), from_adjusted, decimals) for index in range(len(areas))
        ]
        note = writer.note(
            "The adjusted area corrects the mapped one for the map's errors, and has a 95% interval. Quote that one."
        )
    else:
        note = writer.note("These are the areas on the map, errors included.")
    if evidence == POINTS:
        note = writer.note("Adjusted figures have 95% intervals. They are undefined while a mapped class has no point.")
        columns[writer.text("Adjusted producer's accuracy")] = [
            writer.interval(_of_class(adjusted.producers_accuracy, index), 100, 1, "%") for index in range(len(areas))
        ]
    return [tag("h2", writer.text("Areas")), table(list(columns), zip(*columns.values())), note]


def _shaded_cells(confusion: Confusion) -> list[list[Markup]]:
    def cell(count: int, share: float, correct: bool) -> Markup:
        colour = "47,150,110" if correct else "220,80,50"
        shade = {"style": f"background:rgba({colour},{0.7 * math.sqrt(share):.2f})"} if count else {}
        return tag("span", grouped(count), **shade)

    shares = ratio(confusion.counts, confusion.counts.sum(axis=0))
    return [
        [cell(count, shares[row, column], row == column) for column, count in enumerate(counts)]
        for row, counts in enumerate(confusion.counts)
    ]
