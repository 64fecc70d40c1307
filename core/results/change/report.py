"""The report on change."""

from __future__ import annotations

from typing import Any

import numpy as np

from ...assessment.reports.markup import Markup, page, table, tag
from ...assessment.reports.parts import cautions, facts, pictures, provenance
from ...assessment.reports.thumbnails import image_thumbnail, map_thumbnail
from ...assessment.reports.writer import CLASS, Writer, class_label, grouped
from ...io.rasters.areas import PixelAreas
from ...io.rasters.raster import Raster
from ...io.rasters.resampling import Warped
from ...io.rasters.survey import Survey
from ...runtime.job import Job
from ...runtime.messages import Message, phrase
from .dates import Dates, with_validity
from .transitions import Change

NOT_AN_ESTIMATE = phrase(
    "Counted change is not an estimate: the errors of both maps are in it, and the steps that remove false change "
    "remove some real change too. For the true area with its interval, check the change map at random points with the "
    "panel's Check page, or vhr:sample and vhr:assess."
)


class ChangeReport:
    def __init__(self, writer: Writer, change: Change) -> None:
        self._writer, self._change, self._total = writer, change, float(change.transitions.sum())
        self._unit, self._factor, self._decimals = writer.area_unit(self._total, change.in_metres)
        self._decimals += self._factor < 1  # Change is a small part of the whole.

    def steps(self, has_images: bool) -> list[tuple[Message, str]]:
        """What differed, what each step took away, and what is left."""
        steps, (down, right) = self._change.steps, self._change.shift
        shift = Message("Shift of the later date, in pixels: {right} right, {down} down", right=right, down=down)
        same_look = Message("Looks the same on both images") if has_images else Message("Images not given")
        areas = [
            (Message("The maps differ"), steps.subtraction),
            (shift if down or right else Message("No shift found"), -steps.shift),
            (same_look, -steps.same_look),
            (Message("Slivers along edges"), -steps.slivers),
            (Message("Patches under the minimum area"), -steps.small_patches),
            (Message("Counted change"), self._change.changed_area),
        ]
        return [
            (title, f"{self._area(area, 0 < at < len(areas) - 1)} {self._unit}")
            for at, (title, area) in enumerate(areas)
        ]

    def headline(self) -> list[Markup]:
        writer, changed = self._writer, self._change.changed_area
        figures = {
            writer.text("Counted change"): f"{self._area(changed)} {self._unit}",
            writer.text("Share of the compared area"): writer.percent(changed / self._total),
            writer.text("Mapped on both dates"): f"{self._area(self._total)} {self._unit}",
        }
        boxes = [tag("div", tag("b", value), title) for title, value in figures.items()]
        return [tag("div", boxes, class_="figures"), tag("p", writer.text(NOT_AN_ESTIMATE), class_="limit")]

    def details(self, has_images: bool) -> list[Markup]:
        writer = self._writer
        steps = table((), [(writer.message(title), area) for title, area in self.steps(has_images)])
        return [
            tag("section", tag("h2", f"{writer.text('Gain and loss')} ({self._unit})"), self._balance()),
            tag("section", tag("h2", f"{writer.text('Transitions')} ({self._unit})"), self._matrix()),
            tag("section", tag("h2", writer.text("What each step took away")), steps),
        ]

    def _balance(self) -> Markup:
        change, text = self._change, self._writer.text
        before, after = change.transitions.sum(axis=1), change.transitions.sum(axis=0)
        longest = max(change.gains.max(), change.losses.max()) or 1

        def chart(loss: float, gain: float) -> Markup:
            style = "width:{:.1f}%"
            bars = [tag("span", tag("span", style=style.format(100 * area / longest))) for area in (loss, gain)]
            return tag("span", bars, class_="balance")

        rows = [
            (
                class_label(change.classes, index),
                *map(self._area, (before[index], after[index])),
                self._area(-loss, True),
                chart(loss, gain),
                *(self._area(area, True) for area in (gain, gain - loss)),
            )
            for index, (loss, gain) in enumerate(zip(change.losses, change.gains))
        ]
        return table([text(CLASS), text("Before"), text("After"), text("Loss"), "", text("Gain"), text("Net")], rows)

    def _matrix(self) -> list[Markup]:
        classes, areas = self._change.classes, self._change.transitions
        largest = (areas - np.diag(np.diag(areas))).max() or 1

        def cell(old: int, new: int) -> Any:
            shade = (
                "color:#56636e" if old == new else f"background:rgba(221,120,16,{0.6 * areas[old, new] / largest:.2f})"
            )
            return tag("span", self._area(areas[old, new]) if areas[old, new] else "·", style=shade)

        indices = range(len(classes))
        rows = [(class_label(classes, old), *(cell(old, new) for new in indices)) for old in indices]
        return [
            table([self._writer.text("From ↓ to →"), *classes.names], rows, class_="matrix"),
            self._writer.note("Ground whose change was taken away keeps its earlier class, and is on the diagonal."),
        ]

    def _area(self, area: float, signed: bool = False) -> str:
        shown = round(abs(area) * self._factor, self._decimals)
        return ("" if not (signed and shown) else "+" if area > 0 else "−") + grouped(shown, self._decimals)


def change_report(
    result: Change, dates: Dates, images: list[Raster], written: Raster, settings: dict[str, Any], title: str, job: Job
) -> bytes:
    writer, area, classes, legend = Writer(job.translate), dates.shared, result.classes, result.legend
    report, metres = ChangeReport(writer, result), PixelAreas(dates.grid).width_of(area.shape[1])
    captions = writer.text("Before"), writer.text("After")
    maps = {
        caption: (map_thumbnail(with_validity(read), area, classes.codes, classes.colours, job), metres)
        for caption, read in zip(captions, (dates.before, dates.after))
    }
    shown = {}
    for caption, image in zip(captions, images):
        part = Warped(image, dates.grid.cropped(area)).footprint()
        shown[caption] = (
            image_thumbnail(Survey(image, image.grid), part, job),
            PixelAreas(image.grid).width_of(part.shape[1]),
        )
    shown[writer.text("Change map")] = (
        map_thumbnail(written.read_codes, area, legend.codes, legend.colours, job),
        metres,
    )
    return page(
        title or writer.text("Change between two dates"),
        facts(writer, dates.grid),
        report.headline(),
        cautions(writer, job.warnings),
        pictures(shown, legend),
        pictures(maps, classes),
        report.details(bool(images)),
        provenance(writer, settings),
    )
