"""What the panel asks of the preview's thread, and what that tells in return. All of it is plain data."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, NamedTuple

from ...core.data.sources import Layer
from ...core.runtime.job import Feedback
from ...host.translation import tr

if TYPE_CHECKING:
    from ...core.data.image import Grid
    from ...core.data.tiles import Window

# What the worker tells of, with the value that comes with it.
BUSY = "busy"  # a text
PROGRESS = "progress"  # from 0 to 1
KNOWN = "known"  # the image's KnownMap
OPENED = "opened"  # the map's Grid
PART = "part"  # More of the map is known.
MAPPED = "mapped"  # The whole view is up to date.
SUSPECTS = "suspects"  # (feature id, class name, likelier class name) for each
DONE = "done"  # the warnings
FAILED = "failed"  # a text
NOT_INSTALLED = "not installed"  # a text

_MOST_SHOWN = 4_000_000  # pixels of a picture


class View(NamedTuple):
    """The part of the image that the canvas shows."""

    box: tuple[float, float, float, float]  # west, east, south, north in the image's CRS
    area: float  # in the image's own pixels
    screen_area: float

    def on(self, grid: Grid) -> tuple[Window, int]:
        """Its window, and how many pixels of that make one of a picture."""
        window = grid.window_around(*self.box)
        step = max(
            1, round(math.sqrt(window.area / max(self.screen_area, 1))), math.ceil(math.sqrt(window.area / _MOST_SHOWN))
        )
        # So that a pan shows the same pixels.
        return window._replace(top=window.top // step * step, left=window.left // step * step), step


class Request(NamedTuple):
    image: dict[str, Any] | None = None  # LiveMap's arguments
    strokes_from: str = ""  # It changes when the work starts afresh, of which earlier maps say nothing.
    finished: tuple[str, int] | None = None  # the path and time of the last map of the whole image
    training: Layer | None = None  # None while no preview is wanted
    fixes: Layer | None = None
    smoothing: float = 0.0
    pretrained: bool = False
    view: View | None = None
    wants_suspects: bool = False

    @property
    def subject(self) -> tuple:
        """Pictures of another subject are of no use."""
        return self.image, self.strokes_from


class Relay(Feedback):
    def __init__(self, tell: Callable[[str, Any], None]) -> None:
        self.is_outdated: Callable[[], bool] = bool
        self.tell = tell
        self.news: list[str] = []  # told once, with the next warnings
        self._warnings: list[str] = []

    def begin(self, step: str) -> list[str]:
        """Returns the list that gathers the step's warnings."""
        self.tell(BUSY, tr(step))
        self._warnings = []
        return self._warnings

    def translate(self, template: str) -> str:
        return tr(template)

    def info(self, text: str) -> None:
        pass

    def warning(self, text: str) -> None:
        self._warnings.append(text)

    def progress(self, fraction: float) -> None:
        self.tell(PROGRESS, fraction)

    def is_cancelled(self) -> bool:
        return self.is_outdated()
