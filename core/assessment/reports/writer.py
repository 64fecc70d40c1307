"""Translated text and figures, as the reports show them."""

from __future__ import annotations

import math
import os
import re
from typing import Any

from ...data.legend import Legend
from ...runtime.messages import Message, Translator, phrase
from ...runtime.redaction import without_secrets
from ..area_estimates import Estimate
from ..summary import Assessment
from .markup import Markup, tag

MEAN_F1, KAPPA, CLASS = phrase("Mean F1"), phrase("Kappa"), phrase("Class")
_PATH = re.compile(r"^(\w+:)*\"?(/|\\|[A-Za-z]:[/\\]|\.\.?[/\\])")


class Writer:
    def __init__(self, translate: Translator) -> None:
        self.translate = translate

    def text(self, template: str, **values: Any) -> str:
        return self.message(Message(template, **values))

    def message(self, message: Message) -> str:
        """A report goes to other people, so it names files without their folders."""
        values = {name: without_folders(value) for name, value in message.values.items()}
        return Message(message.template, **values).render(self.translate)

    def note(self, template: str, **values: Any) -> Markup:
        return tag("p", self.text(template, **values), class_="note")

    def number(self, value: float, decimals: int, suffix: str = "") -> str:
        return self.text("undefined") if math.isnan(value) else grouped(value, decimals) + suffix

    def percent(self, share: float) -> str:
        return self.number(100 * share, 1, "%")

    def interval(self, estimate: Estimate, factor: float, decimals: int, suffix: str = "") -> str:
        """A margin of nothing only means that no error was met, so it is left out."""
        value, margin, low, high = (factor * float(part) for part in estimate)
        shown = self.number(value, decimals, suffix)
        if not math.isnan(low):
            return f"{shown} ({grouped(low, decimals)} – {grouped(high, decimals)})"
        return (
            f"{shown} ± {grouped(margin, decimals)}" if round(margin, decimals) > 0 and not math.isnan(value) else shown
        )

    def bar(self, share: float) -> list[Any]:
        filled = tag("span", style=f"width:{0 if math.isnan(share) else 100 * share:.1f}%")
        return [self.percent(share), tag("span", filled, class_="bar")]

    def area_unit(self, total: float, in_metres: bool) -> tuple[str, float, int]:
        """A unit that suits a total in square metres, how many of it one square metre is, and the decimals."""
        if not in_metres:
            return self.text("pixels"), 1, 0
        name, factor = ("m²", 1.0) if total < 2e4 else ("ha", 1e-4) if total < 1e10 else ("km²", 1e-6)
        return name, factor, min(max(3 - math.floor(math.log10(max(total * factor, 1e-6))), 0), 6)


def without_folders(value: Any) -> Any:
    if not isinstance(value, (str, os.PathLike)):
        return value
    text = without_secrets(os.fspath(value))
    if _PATH.match(text) or os.path.exists(text):
        return re.split(r"[/\\]", text.partition("?")[0].rstrip("/\\"))[-1]
    return text


def class_label(classes: Assessment | Legend, index: int) -> list[Any]:
    return [tag("span", class_="swatch", style=f"background:{classes.colours[index]}"), classes.names[index]]


def grouped(value: float, decimals: int = 0) -> str:
    # A narrow space between thousands reads the same in every language.
    return f"{value:,.{decimals}f}".replace(",", "\u202f")
