"""Undo and redo for a layer whose every edit is saved at once.

Saving empties QGIS's own undo stack and renumbers new features, so steps are kept here, and know features by content.
"""

from __future__ import annotations

from collections import Counter, deque
from collections.abc import Hashable, Iterable, Sequence
from typing import Any, NamedTuple

from qgis.core import QgsFeature, QgsGeometry, QgsVectorLayer

from ...host.layers import plain_value
from .saving import Edit

MOST_STEPS = 1000


class Record(NamedTuple):
    id: int
    geometry: QgsGeometry
    values: dict[str, Any]  # by field, without the primary key
    shape_key: Hashable
    values_key: Hashable

    @property
    def key(self) -> Hashable:
        return self.shape_key, self.values_key


class Change(NamedTuple):
    removed: Sequence[Record]
    added: Sequence[Record]

    def reversed(self) -> Change:
        return Change(self.added, self.removed)


NO_CHANGE = Change((), ())


class Step(NamedTuple):
    strokes: Change
    fixes: Change
    classes_before: Any
    classes_after: Any

    def __bool__(self) -> bool:
        return any((*self.strokes, *self.fixes)) or self.classes_before != self.classes_after

    def reversed(self) -> Step:
        return Step(self.strokes.reversed(), self.fixes.reversed(), self.classes_after, self.classes_before)


class History:
    def __init__(self) -> None:
        self.done: deque[Step] = deque(maxlen=MOST_STEPS)
        self.undone: deque[Step] = deque()

    def record(self, step: Step) -> None:
        self.done.append(step)
        self.undone.clear()

    def forget_fixes(self) -> None:
        for steps in (self.done, self.undone):
            kept = list(filter(None, (step._replace(fixes=NO_CHANGE) for step in steps)))
            steps.clear()
            steps.extend(kept)


def records_of(layer: QgsVectorLayer) -> list[Record]:
    keys, fields = layer.primaryKeyAttributes(), layer.dataProvider().fields().names()
    names = [name for name in fields if (index := layer.fields().lookupField(name)) >= 0 and index not in keys]
    return [_record_of(feature, names) for feature in layer.getFeatures()]


def without(records: Iterable[Record], others: Iterable[Record]) -> list[Record]:
    spare, kept = Counter(other.key for other in others), []
    for record in records:
        spare[record.key] -= 1
        if spare[record.key] < 0:
            kept.append(record)
    return kept


def edit_of(change: Change, layer: QgsVectorLayer, present: list[Record]) -> Edit:
    """A feature that was only reshaped or relabelled is changed in place, and so keeps its id."""
    edit, doomed = Edit(), without(present, without(present, change.removed))
    for record in change.added:
        twin = next((old for old in doomed if old.shape_key == record.shape_key), None) or next(
            (old for old in doomed if old.values_key == record.values_key and old.geometry.intersects(record.geometry)),
            None,
        )
        values = {
            index: value for name, value in record.values.items() if (index := layer.fields().lookupField(name)) >= 0
        }
        if twin is None:
            edit.added.append((record.geometry, values))
            continue
        doomed = [old for old in doomed if old is not twin]
        if twin.shape_key == record.shape_key:
            edit.relabelled[twin.id] = values
        else:
            edit.reshaped[twin.id] = QgsGeometry(record.geometry)
    edit.deleted = [record.id for record in doomed]
    return edit


def _record_of(feature: QgsFeature, names: list[str]) -> Record:
    geometry, values = feature.geometry(), {name: feature[name] for name in names}
    box = geometry.boundingBox()
    # A file may store a geometry with its rings reversed or its last digits rounded.
    corners = (f"{edge:.11g}" for edge in (box.xMinimum(), box.yMinimum(), box.xMaximum(), box.yMaximum()))
    # Empty values are left out, so that a feature is still known after a field has been added.
    texts = tuple(
        (name, f"{plain:.12g}" if isinstance(plain, (int, float)) else str(plain))
        for name, value in values.items()
        if (plain := plain_value(value)) not in (None, "")
    )
    return Record(feature.id(), geometry, values, (*corners, f"{geometry.area():.5g}"), texts)
