"""The strokes, fixes and classes of one map, and their one history. Every change is saved at once."""

from __future__ import annotations

from collections import Counter, deque
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from qgis.core import QgsGeometry, QgsVectorLayer
from qgis.PyQt.QtCore import QObject, QTimer, pyqtSignal

from ...core.data.class_values import class_key, tidy_name
from ...core.data.colours import default_colour
from ...core.data.sources import Layer
from ...core.runtime.limits import MAX_CLASS_NAME_LENGTH, MAX_CLASSES
from ...core.runtime.messages import UserError
from ...host.translation import tr
from .class_list import Classes, LandClass
from .drawn_layer import DrawnLayer
from .history import NO_CHANGE, History, Step
from .own_file import OwnFile
from .training_file import CLASS_FIELD, Stroke

_SOUGHT_PROPERTY = "vhr_landcover/sought"
_SOUGHT_COLOUR, _REST_COLOUR = "#ffb000", "#4a5a78"


class TrainingLayer(QObject):
    changed = pyqtSignal()
    failed = pyqtSignal(str)  # An edit made elsewhere has left the layer unusable.

    def __init__(self, layer: QgsVectorLayer, class_field: str, file: OwnFile) -> None:
        super().__init__()
        self._later = QTimer(self, singleShot=True, timeout=self._catch_up_or_fail)
        self._is_busy = False
        self._saved_classes: Classes | None = None
        self.strokes, self.history = DrawnLayer(layer, class_field, file, self._on_outside_edit), History()
        self.fixes: DrawnLayer | None = None
        self.layer, self.field, self.name_field = layer, self.strokes.field, self.strokes.name_field
        try:
            self._read_classes()
        except UserError:
            self.release()
            raise

    def release(self) -> None:
        self._later.stop()
        for drawn in self._drawn():
            drawn.release()

    @property
    def features(self) -> Layer:
        return self.strokes.features

    @property
    def fixed_features(self) -> Layer | None:
        return self.fixes.features if self.fixes and self.fixes.features.features else None

    @property
    def sought(self) -> LandClass | None:
        """The one class that is mapped against the rest, if the work was started so."""
        return self.class_of(class_key(self.layer.customProperty(_SOUGHT_PROPERTY, "")))

    def set_sought(self, sought: LandClass) -> None:
        self.layer.setCustomProperty(_SOUGHT_PROPERTY, str(sought.code))
        self.strokes.file.save_style()

    def take_fixes(self, layer: QgsVectorLayer, file: OwnFile) -> None:
        self.fixes = DrawnLayer(layer, CLASS_FIELD, file, self._on_outside_edit)

    def drop_fixes(self) -> None:
        if self.fixes is not None:
            self.fixes.release()
            self.fixes = None
            self.history.forget_fixes()

    def counts(self) -> dict[int, int]:
        """Features by class code."""
        return self._counts

    def copy_of_strokes(self) -> list[Stroke]:
        classes, order = {self.field.key_of(each): each for each in self.classes}, self.features.order
        shapes = {each.id: each.geometry for each in self.strokes.records}
        found = ((each.id, classes.get(class_key(each.value))) for each in self.features.features)
        return [(shapes[number], each.code, each.name, order.get(number) or None) for number, each in found if each]

    def class_of(self, code: object) -> LandClass | None:
        return next((each for each in self.classes if each.code == code), None)

    def paint(self, drawn: DrawnLayer, area: QgsGeometry, land_class: LandClass | None, least_width: float) -> None:
        """`drawn` is the strokes or the fixes. The area and the width are in its CRS."""
        with self._step():
            drawn.paint(area, land_class, least_width)

    def add_class(self, name: str) -> LandClass:
        with self._step():
            return self._add_class(name)

    def seek(self, name: str) -> LandClass:
        """Add a class and one for all the rest."""
        with self._step():
            rest = self._checked_name(tr("not {name}").format(name=tidy_name(name)))
            sought = self._add_class(name, _SOUGHT_COLOUR)
            self._add_class(rest, _REST_COLOUR, sought)
            self.set_sought(sought)
        return sought

    def change_class(self, old: LandClass, name: str, colour: str) -> None:
        self._replace_class(old, old._replace(name=self._checked_name(name, old), colour=colour))

    def merge_class(self, old: LandClass, into: LandClass) -> None:
        self._replace_class(old, into)

    def delete_class(self, old: LandClass) -> None:
        self._replace_class(old, None)

    def undo(self) -> None:
        self._travel(self.history.done, self.history.undone, Step.reversed)

    def redo(self) -> None:
        self._travel(self.history.undone, self.history.done, lambda step: step)

    def catch_up(self) -> None:
        """Take in whatever has changed, by the panel or by QGIS's tools, as one step."""
        if any(drawn.layer.isEditCommandActive() for drawn in self._drawn()):
            return
        before = self.features, self.fixed_features, self.classes
        if step := self._read():
            self.history.record(step)
        if before != (self.features, self.fixed_features, self.classes):
            self.changed.emit()

    def _drawn(self) -> list[DrawnLayer]:
        return [self.strokes, *([self.fixes] if self.fixes else [])]

    def _catch_up_or_fail(self) -> None:
        try:
            self.catch_up()
        except UserError as error:
            self.failed.emit(error.message.render(tr))

    def _on_outside_edit(self) -> None:
        if not self._is_busy:
            self._later.start(0)

    def _read(self) -> Step:
        classes = self.classes
        strokes, fixes = self.strokes.read(), self.fixes.read() if self.fixes else NO_CHANGE
        self._read_classes()
        return Step(strokes, fixes, classes, self.classes)

    def _read_classes(self) -> None:
        with self._busy():
            self.classes: Classes = self.field.read(self.features.features, self.features.colours)
            if self.field.write(self.classes):
                self.strokes.read()  # for the names and colours of the new style
            found = Counter(class_key(feature.value) for feature in self.features.features)
            self._counts = {each.code: found[self.field.key_of(each)] for each in self.classes}
            if self.classes != self._saved_classes:
                self.strokes.file.save_style()
                self._saved_classes = self.classes

    @contextmanager
    def _busy(self) -> Iterator[None]:
        was_busy, self._is_busy = self._is_busy, True
        try:
            yield
        finally:
            self._is_busy = was_busy

    @contextmanager
    def _step(self) -> Iterator[None]:
        if self._later.isActive():
            self._later.stop()
            self.catch_up()
        try:
            with self._busy():
                yield
        finally:
            self.catch_up()

    def _travel(self, source: deque[Step], target: deque[Step], direction: Callable[[Step], Step]) -> None:
        self.catch_up()
        if not source:
            return
        step = direction(source[-1])
        with self._busy():
            for drawn, change in zip(self._drawn(), (step.strokes, step.fixes)):
                drawn.apply(change)
            self.field.write(step.classes_after)
        target.append(source.pop())
        self._read()
        self.changed.emit()

    def _add_class(self, name: str, colour: str = "", *new: LandClass) -> LandClass:
        classes = *self.classes, *new
        if len(classes) >= MAX_CLASSES:
            raise UserError("There can be at most {limit} classes.", limit=MAX_CLASSES)
        name, code = self._checked_name(name), self.field.unused_code(classes)
        added = LandClass(code, name, colour or default_colour(name, code, [each.colour for each in classes]))
        self.field.write((*classes, added))
        return added

    def _replace_class(self, old: LandClass, new: LandClass | None) -> None:
        with self._step():
            for drawn in self._drawn():
                drawn.replace_class(old, new)
            self.field.write(tuple(sorted({*self.classes} - {old} | ({new} if new else set()))))

    def _checked_name(self, name: str, renamed: LandClass | None = None) -> str:
        name, fields = tidy_name(name), self.layer.fields()
        stored = self.field.name if self.field.holds_names else self.name_field
        room = (
            min(fields.field(stored).length() or MAX_CLASS_NAME_LENGTH, MAX_CLASS_NAME_LENGTH)
            if stored
            else MAX_CLASS_NAME_LENGTH
        )
        # A shapefile counts its field's width in bytes.
        length = len(name.encode()) if "Shapefile" in self.layer.storageType() else len(name)
        if not 0 < length <= room:
            raise UserError("A class name here must have from 1 to {limit} characters.", limit=room)
        if any(class_key(each.name) == class_key(name) for each in self.classes if each != renamed):
            raise UserError("There is a class “{name}” already. To join two classes, use Merge.", name=name)
        return name
