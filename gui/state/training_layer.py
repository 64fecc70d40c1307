"""A training layer as the panel edits it: strokes, classes and their history. Every change is saved at once."""

from __future__ import annotations

from collections import Counter, deque
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

from qgis.core import QgsFeature, QgsFeatureRequest, QgsGeometry, QgsVectorLayer, QgsWkbTypes
from qgis.PyQt.QtCore import QObject, QTimer, pyqtSignal

from ...core.data.class_values import class_key, tidy_name
from ...core.data.colours import default_colour
from ...core.data.sources import Layer
from ...core.runtime.job import Feedback
from ...core.runtime.limits import MAX_CLASS_NAME_LENGTH, MAX_CLASSES, MAX_PANEL_FEATURES
from ...core.runtime.messages import UserError
from ...host.class_fields import likely_name_field
from ...host.layers import PendingLayer, plain_value
from ...host.translation import tr
from .class_list import Classes, ClassField, LandClass
from .history import History, Step, edit_of, records_of, without
from .own_file import OwnFile
from .saving import Edit, save_edit
from .training_file import Stroke


class TrainingLayer(QObject):
    changed = pyqtSignal()
    failed = pyqtSignal(str)  # An edit made elsewhere has left the layer unusable.

    def __init__(self, layer: QgsVectorLayer, class_field: str, file: OwnFile) -> None:
        super().__init__()
        if layer.featureCount() > MAX_PANEL_FEATURES:
            raise UserError(
                "The panel takes at most {limit} features. Filter the layer, or run “Classify (recommended)” on it.",
                limit=MAX_PANEL_FEATURES,
            )
        if layer.fields().lookupField(class_field) < 0:
            raise UserError("The layer “{layer}” has no field for the class. Add one to it.", layer=layer.name())
        self.layer, self.field, self.history = layer, ClassField(layer, class_field), History()
        self.name_field = "" if self.field.holds_names else likely_name_field(layer, class_field)
        self._file, self._is_busy = file, False
        self._saved_classes: Classes | None = None
        self._read()
        self._later = QTimer(self)
        self._later.setSingleShot(True)
        self._later.timeout.connect(self._catch_up_or_fail)
        for signal in self._signals():
            signal.connect(self._on_outside_edit)

    def release(self) -> None:
        self._later.stop()
        with suppress(RuntimeError, TypeError):  # The layer is gone already.
            for signal in self._signals():
                signal.disconnect(self._on_outside_edit)

    def counts(self) -> dict[int, int]:
        """Features by class code."""
        found = Counter(class_key(feature.value) for feature in self.features.features)
        return {each.code: found[self.field.key_of(each)] for each in self.classes}

    @property
    def takes_strokes(self) -> bool:
        return self.layer.geometryType() == QgsWkbTypes.GeometryType.PolygonGeometry

    def strokes(self) -> list[Stroke]:
        classes, shapes = (
            {self.field.key_of(each): each for each in self.classes},
            {each.id: each.geometry for each in self._records},
        )
        found = ((shapes[each.id], classes.get(class_key(each.value))) for each in self.features.features)
        return [(shape, each.code, each.name) for shape, each in found if each]

    def class_of(self, code: int | None) -> LandClass | None:
        return next((each for each in self.classes if each.code == code), None)

    def paint(self, area: QgsGeometry, land_class: LandClass | None, pixel_size: float) -> None:
        """Give an area to a class, or with None erase it. The area and the size are in the layer's CRS."""
        if not self.takes_strokes:
            raise UserError("Strokes need a polygon layer. Edit this one with QGIS's tools, or choose “New layer”.")
        own = land_class and self.field.key_of(land_class)
        with self._step():
            edit = Edit()
            for feature in self.layer.getFeatures(QgsFeatureRequest(area.boundingBox())):
                if land_class is None or class_key(plain_value(feature[self.field.name])) != own:
                    self._cut(edit, feature, area, pixel_size)
            if land_class is not None:
                edit.added += [(shape, self._values_of(land_class)) for shape in self._fitted(area)]
            self._save(edit)

    def add_class(self, name: str) -> LandClass:
        if len(self.classes) >= MAX_CLASSES:
            raise UserError("There can be at most {limit} classes.", limit=MAX_CLASSES)
        with self._step():
            name, code = self._checked_name(name), self.field.unused_code(self.classes)
            added = LandClass(code, name, default_colour(name, code, [each.colour for each in self.classes]))
            self.field.write((*self.classes, added))
        return added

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
        if self.layer.isEditCommandActive():
            return
        records, classes, features = self._records, self.classes, self.features
        self._read()
        step = Step(without(records, self._records), without(self._records, records), classes, self.classes)
        if step.removed or step.added or classes != self.classes:
            self.history.record(step)
        if (features, classes) != (self.features, self.classes):
            self.changed.emit()

    def _catch_up_or_fail(self) -> None:
        try:
            self.catch_up()
        except UserError as error:
            self.failed.emit(error.message.render(tr))

    def _signals(self) -> list:
        layer = self.layer
        edits = [layer.layerModified, layer.editCommandEnded, layer.afterRollBack, layer.afterCommitChanges]
        return [*edits, layer.dataChanged, layer.rendererChanged, layer.crsChanged, layer.updatedFields]

    def _on_outside_edit(self) -> None:
        if not self._is_busy:
            self._later.start(0)

    def _read(self) -> None:
        with self._busy():
            loaded = self._load()
            self.classes: Classes = self.field.read(loaded.features, loaded.colours)
            self.features: Layer = self._load() if self.field.write(self.classes) else loaded
            self._records = records_of(self.layer)
            if self.classes != self._saved_classes:
                self._file.save_style()
                self._saved_classes = self.classes

    def _load(self) -> Layer:
        return PendingLayer.of_layer(self.layer, self.field.name, self.name_field).load(Feedback())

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

    def _save(self, edit: Edit) -> None:
        if edit:
            self._file.prepare_for_edit()
            if problem := save_edit(self.layer, edit):
                self._file.tell(problem)

    def _travel(self, source: deque[Step], target: deque[Step], direction: Callable[[Step], Step]) -> None:
        self.catch_up()
        if not source:
            return
        step = direction(source[-1])
        with self._busy():
            self._save(edit_of(step, self.layer, self._records))
            self.field.write(step.classes_after)
        target.append(source.pop())
        self._read()
        self.changed.emit()

    def _replace_class(self, old: LandClass, new: LandClass | None) -> None:
        with self._step():
            ids = [each.id for each in self.features.features if class_key(each.value) == self.field.key_of(old)]
            if new is None:
                self._save(Edit(deleted=ids))
            elif self._values_of(new) != self._values_of(old):
                self._save(Edit(relabelled=dict.fromkeys(ids, self._values_of(new))))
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

    def _values_of(self, land_class: LandClass) -> dict[int, object]:
        values = {self.field.name: self.field.value_of(land_class), self.name_field: land_class.name}
        fields = self.layer.fields()
        return {
            fields.lookupField(name): value if fields.field(name).isNumeric() else str(value)
            for name, value in values.items()
            if name
        }

    def _fitted(self, area: QgsGeometry) -> list[QgsGeometry]:
        """A layer of single polygons takes each part as a feature."""
        return area.coerceToType(self.layer.wkbType())

    def _cut(self, edit: Edit, feature: QgsFeature, area: QgsGeometry, pixel_size: float) -> None:
        whole = feature.geometry() if feature.geometry().isGeosValid() else feature.geometry().makeValid()
        if not whole.intersection(area).area() > 0:
            return
        # A sliver left at the edge of a stroke would go on teaching the class that was painted over.
        parts = [
            part
            for part in whole.difference(area).asGeometryCollection()
            if part.area() > 0 and (part.distance(area) > pixel_size or not part.buffer(-pixel_size / 2, 1).isEmpty())
        ]
        if not parts:
            edit.deleted.append(feature.id())
            return
        edit.reshaped[feature.id()], *others = self._fitted(QgsGeometry.collectGeometry(parts))
        keys = self.layer.primaryKeyAttributes()
        values = {index: value for index, value in enumerate(feature.attributes()) if index not in keys}
        edit.added += [(shape, values) for shape in others]
