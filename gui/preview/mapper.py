"""The work behind the preview of one image: learning from the strokes, and mapping what the view lacks."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from typing import TYPE_CHECKING, Any

import numpy as np
from osgeo import ogr

from ...core.data.sources import Layer
from ...core.data.tiles import Window
from ...core.io.crs import reprojected
from ...core.runtime.job import Silent
from ...core.runtime.machine import return_freed_memory
from ...core.runtime.messages import UserError, phrase
from ...host.seam import Core
from .backdrops import finished_map, sketch
from .known_map import KnownMap
from .picture import marks_of
from .request import DONE, KNOWN, MAPPED, OPENED, PART, SUSPECTS, Relay, Request, View

if TYPE_CHECKING:
    from ...core.runs.live_map import LiveMap

_MOST_CHANGES = 8  # features whose places are looked at, of those that one edit changes
_MANY_TILES = 12
_NETWORK = phrase("Running the pretrained network…")
_FEW_FEATURES, _SMALL_VIEW = 8, 2_000_000  # Up to these, the map itself comes as soon as a sketch.


class Mapper:
    def __init__(self, image: dict[str, Any], relay: Relay, is_dropped: Callable[[], bool]) -> None:
        """`image` holds LiveMap's arguments."""
        self.image, self._relay, self._is_dropped = image, relay, is_dropped
        self._known, self._last = KnownMap(), Request()
        self._core: Core | None = None
        self._live: LiveMap | None = None
        self._trained: tuple[Layer, float, bool] | None = None
        self._with_tokens: set[Window] = set()  # the tiles that the pretrained network has seen
        self._latest_edit: list[Window] = []
        self._warnings: dict[str, list[str]] = {}

    def answer(self, request: Request, core: Core) -> None:
        if core is not self._core:  # What has been mapped outlives an engine.
            self._core, self._live, self._trained = core, None, None
        self._follow(request)
        self._relay.tell(KNOWN, self._known)
        self._relay.tell(PART, None)
        if request.training is not None and request.view is not None and self._known.is_empty:
            self._sketch(core, request.training, request.view)
        live = self._open(core) if self._live is None else self._live
        self._relay.tell(OPENED, self._known.grid)
        if request.training is not None:
            if request.pretrained and (self._trained is None or self._without_tokens(request)):
                self._learn(live, request.training, request.smoothing, False)
                self._map(live, request, self._without_tokens(request))
            self._learn(live, request.training, request.smoothing, request.pretrained)
            self._map(live, request, self._lacking(request))
            if request.wants_suspects:
                self._relay.begin(phrase("Checking each feature against the others…"))
                names = self._model.legend.names
                found = [(each.feature_id, names[each.label], names[each.likelier_label]) for each in live.suspects()]
                self._relay.tell(SUSPECTS, found)
        steps = list(self._warnings) if request.training is not None else ["opening"]
        news, self._relay.news = self._relay.news, []
        self._relay.tell(DONE, [*news, *dict.fromkeys(text for step in steps for text in self._warnings[step])])

    def _follow(self, request: Request) -> None:
        """Mark what the request has put out of date."""
        last = self._last
        if request.strokes_from != last.strokes_from:
            self._known.clear()
            last = Request()
        if request.finished is not None and request.finished != last.finished:
            with suppress(UserError):
                if picture := finished_map(request.finished[0]):
                    self._known.set_backdrop(picture)
        if request.training is None:
            self._last = last._replace(strokes_from=request.strokes_from, finished=request.finished)
            return
        self._last = request
        strokes, fixes = _changes(last.training, request.training), _changes(last.fixes, request.fixes)
        if strokes != [] or (request.smoothing, request.pretrained) != (last.smoothing, last.pretrained):
            self._known.outdate()
            self._latest_edit = self._windows_of(strokes, request.training) or []
        elif fixes != []:
            self._known.outdate(windows := self._windows_of(fixes, request.fixes or last.fixes))
            self._latest_edit = windows or []

    def _sketch(self, core: Core, training: Layer, view: View) -> None:
        """It takes reading the whole image, which a boundary is meant to spare."""
        if "mask" in self.image or (len(training.features) <= _FEW_FEATURES and view.area <= _SMALL_VIEW):
            return
        self._relay.begin(phrase("Sketching the map…"))
        quiet = Silent()
        quiet.is_cancelled = self._relay.is_cancelled  # type: ignore[method-assign]
        with suppress(UserError):  # If it matters, the map itself will tell.
            if picture := sketch(core, self.image["image"], training, self.image.get("detect_fill", True), quiet):
                self._known.set_backdrop(picture)
                self._relay.tell(PART, None)

    def _open(self, core: Core) -> LiveMap:
        """A later stroke or view needs it too, so only another image stops it."""
        self._warnings["opening"] = self._relay.begin(phrase("Opening the image…"))
        is_outdated, self._relay.is_outdated = self._relay.is_outdated, self._is_dropped
        live = core.runs("live_map").LiveMap(**self.image, feedback=self._relay)
        self._live, self._grid = live, live.grid.as_shown()
        self._known.grid, self._relay.is_outdated = self._grid, is_outdated
        return live

    def _learn(self, live: LiveMap, training: Layer, smoothing: float, pretrained: bool) -> None:
        if (training, smoothing, pretrained) != self._trained:
            step = _NETWORK if pretrained and not self._with_tokens else phrase("Learning…")
            self._warnings["learning"] = self._relay.begin(step)
            self._model = live.train(training, smoothing=smoothing, pretrained=pretrained)
            self._trained, self._tile_size = (training, smoothing, pretrained), self._model.tile_size

    def _lacking(self, request: Request) -> list[Window]:
        """Where the user has just drawn comes first, and then the middle."""
        if request.view is None:
            return []
        window, step = request.view.on(self._grid)
        return sorted(
            self._known.lacking(window, step, self._tile_size) if window.area else [],
            key=lambda part: (
                not any(part.clipped(edit).area for edit in self._latest_edit),
                math.dist(part.centre, window.centre),
            ),
        )

    def _without_tokens(self, request: Request) -> list[Window]:
        return [part for part in self._lacking(request) if part.cells(self._tile_size)[0] not in self._with_tokens]

    def _map(self, live: LiveMap, request: Request, parts: list[Window]) -> None:
        """A map that lacks the pretrained features asked for only fills the wait, so it is shown as out of date."""
        if not (parts and request.view and self._trained):
            return
        (window, step), pretrained = request.view.on(self._grid), self._trained[2]
        is_final, is_slow = pretrained == request.pretrained, pretrained and self._without_tokens(request)
        self._warnings["mapping"] = self._relay.begin(_NETWORK if is_slow else phrase("Mapping the view…"))
        live.override(request.fixes)
        for part, mapped in live.parts(parts):
            classes = mapped.classes
            self._known.put(part, classes, marks_of(classes, mapped.nodata, mapped.confidence), window, step)
            if not is_final:
                self._known.outdate([part])
            if pretrained:
                self._with_tokens.add(part.cells(self._tile_size)[0])
            self._relay.tell(MAPPED if is_final and part == parts[-1] else PART, None)
            if len(parts) > _MANY_TILES:
                return_freed_memory()

    def _windows_of(self, shapes: list[bytes] | None, layer: Layer | None) -> list[Window] | None:
        """None if they may be anywhere."""
        if shapes is None or layer is None or self._live is None or not all(shapes):
            return None
        grid, windows = self._grid, []
        for wkb in shapes:
            west, east, south, north = ogr.CreateGeometryFromWkb(wkb).GetEnvelope()
            corners = np.array([(x, y) for x in (west, east) for y in (south, north)])
            x, y = reprojected(corners, layer.crs, grid.crs, layer.title, layer.datums).T
            windows.append(grid.window_around(x.min(), x.max(), y.min(), y.max()).grown(2))
        return windows


def _changes(old: Layer | None, new: Layer | None) -> list[bytes] | None:
    """The shapes that have come or gone, or None for a wider change. Names and colours change no map."""

    def contents(layer: Layer | None) -> Counter[tuple[bytes, str, int]]:
        found = ((each.wkb, str(each.value), layer.order.get(each.id, 0)) for each in layer.features) if layer else ()
        return Counter(found)

    if old and new:
        is_renumbered = any(new.codes.get(value, code) != code for value, code in old.codes.items() if value)
        if is_renumbered or (old.crs, old.datums) != (new.crs, new.datums):
            return None
    before, after = contents(old), contents(new)
    shapes = [wkb for wkb, *_ in (before - after) + (after - before)]
    return shapes if len(shapes) <= _MOST_CHANGES else None
