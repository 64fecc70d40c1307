"""What the panel is working on. It knows no widget, and the project remembers it."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import TYPE_CHECKING, Any, NamedTuple

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsGeometry,
    QgsProject,
    QgsRasterLayer,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QObject, pyqtSignal

from ...core.runtime.messages import Message, UserError
from ...host.class_fields import likely_class_field
from ...host.project import (
    ROLE_PROPERTY,
    add_above,
    box_in,
    is_raster_file,
    keep_in_sight,
    layers_from_top,
    moved,
    needs_capture,
    set_visible,
)
from ...host.translation import tr
from .boundary import Boundary
from .class_list import Classes, ClassField, LandClass
from .own_file import OwnFile
from .ownership import Ownership
from .places import path_beside, unused_path
from .project_entry import State, read_state, write_state
from .training_file import (
    CLASS_FIELD,
    FIXES,
    TRAINING,
    Stroke,
    create_training_file,
    ending_of,
    fixes_made_with,
    is_panels_own,
    open_training_file,
    style_as_fixes,
)
from .training_layer import TrainingLayer

if TYPE_CHECKING:
    from ...core.data.image import Grid

_REMOVED = "removed"  # in place of the id of fixes that the user has taken out of the project


class Offer(NamedTuple):
    """The work on the last image, from which that on another of the same place may start."""

    title: str
    crs: QgsCoordinateReferenceSystem
    classes: Classes
    strokes: list[Stroke]
    sought: LandClass | None


class Session(QObject):
    changed = pyqtSignal()
    failed = pyqtSignal(str)
    informed = pyqtSignal(str)
    acting = pyqtSignal()  # The user does something new, so what was said of the last thing is outdated.
    edited = pyqtSignal()  # The training features or classes have changed.

    def __init__(self) -> None:
        super().__init__()
        self.state = State()
        self.training: TrainingLayer | None = None
        self.offer: Offer | None = None
        self.is_checking = self.is_fixing = False
        self.grid: Grid | None = None  # of the map, once the preview has opened the image
        self.ownership, self._project = Ownership(), QgsProject.instance()
        self.boundary, self._to_capture = Boundary(self), ""
        self._drawn_on = ""  # the source of the image that the training layer goes with
        for signal, slot in self._connections():
            signal.connect(slot)

    def release(self) -> None:
        for signal, slot in self._connections():
            signal.disconnect(slot)
        self._drop_training()
        self.boundary.release()

    @property
    def to_capture(self) -> QgsRasterLayer | None:
        """A web layer that is chosen in place of the image, until an area of it is saved."""
        layer = self._project.mapLayer(self._to_capture)
        return layer if needs_capture(layer) else None

    @property
    def image(self) -> QgsRasterLayer | None:
        layer = self._project.mapLayer(self.state.image)
        return layer if is_raster_file(layer) else None

    @property
    def chosen_class(self) -> LandClass | None:
        if self.training is None:
            return None
        return self.training.class_of(self.state.code) or next(iter(self.training.classes), None)

    @property
    def has_model_of_another(self) -> bool:
        """Whether a model is kept that was not learnt from this image."""
        return bool(self.state.model) and self.state.model_image != self.state.image

    def survey(self) -> dict[str, Any]:
        """The further inputs that are chosen and still in the project, by the name of their parameter."""
        state, layer_of = self.state, self._project.mapLayer
        height = layer_of(state.height)
        chosen = {
            "MORE_BANDS": [layer for layer in map(layer_of, state.more_bands.split()) if layer is not None],
            "HEIGHT": height,
            "GROUND": height and layer_of(state.ground),
            "PIXEL_SIZE": state.pixel_size,
        }
        given = {name: value for name, value in chosen.items() if value}
        return given if state.detect_fill else {**given, "DETECT_FILL": False}

    def update(self, **changes: Any) -> None:
        state = replace(self.state, **changes)
        if state != self.state:
            self.state = state
            write_state(self.state)
        self.changed.emit()

    def set_checking(self, is_checking: bool) -> None:
        self.is_checking = is_checking
        self.changed.emit()

    def set_fixing(self, is_fixing: bool) -> None:
        self.is_fixing = is_fixing
        self.acting.emit()
        self.changed.emit()

    def drawn_layers(self) -> list[QgsVectorLayer]:
        """From the top."""
        return [
            layer for layer in map(self._project.mapLayer, (self.state.fixes, self.state.training)) if layer is not None
        ]

    def restore(self, is_open: bool) -> None:
        """Take up the state that the project holds, or start afresh if it holds none."""
        self._drop_training()
        self.state = replace(read_state(), is_open=is_open)
        self.ownership.start_afresh()
        image, layer, fixes = map(self._project.mapLayer, (self.state.image, self.state.training, self.state.fixes))
        self._drawn_on = image.source() if image else ""
        if isinstance(layer, QgsVectorLayer) and layer.isValid():
            with self.reporting():
                self.file_of(layer).return_to_copy()
                self._take_training(layer, self.state.class_field)
                if isinstance(fixes, QgsVectorLayer) and fixes.isValid():
                    self.file_of(fixes).return_to_copy()
                    self._take_fixes(fixes)
                elif self.state.fixes != _REMOVED:  # They may have been drawn after the project was last saved.
                    self._find_fixes(only_own=True)
        self._to_capture = ""
        self.boundary.restore()
        self.changed.emit()

    @contextmanager
    def reporting(self) -> Iterator[None]:
        """Tell the user of a failure, where Qt would show a traceback."""
        self.acting.emit()
        try:
            yield
        except UserError as error:
            self.failed.emit(error.message.render(tr))

    def tell(self, message: Message) -> None:
        self.failed.emit(message.render(tr))

    def file_of(self, layer: QgsVectorLayer) -> OwnFile:
        ending = ending_of(layer.customProperty(ROLE_PROPERTY))
        return OwnFile(layer, is_panels_own(layer), self.ownership, lambda: self.image, ending, self.tell)

    def earlier_training(self) -> QgsVectorLayer | None:
        return open_training_file(next(iter(self.ownership.drawn_for(self.image, ending_of(TRAINING))), None))

    def choose_source(self, layer: QgsRasterLayer) -> None:
        """An image, or a layer of which one is to be captured."""
        self._to_capture = layer.id() if needs_capture(layer) else ""
        if not self._to_capture:
            self.choose_image(layer)
        self.changed.emit()

    def choose_image(self, image: QgsRasterLayer) -> None:
        """Earlier strokes on it come back, as after a crash. Those on another image are never drawn on further."""
        self._to_capture = ""
        if image is self.image:
            return
        last, is_another = self.training, self._drawn_on not in ("", image.source())
        is_same_place, self._drawn_on = last is not None and _overlaps(last.layer, image), image.source()
        self.update(shows_preview=self.state.shows_preview or self.state.is_paused, is_paused=False, result="")
        self.update(image=image.id(), output="", more_bands="", height="", ground="", pixel_size=0.0, detect_fill=True)
        self.boundary.follow_image()
        if last is not None and is_same_place and not (is_another and last.strokes.takes_strokes):
            self.choose_training(last.layer, last.field.name)
            return
        self.choose_training(self.earlier_training())
        if last is not None and is_same_place and (self.training is None or self.training.layer is not last.layer):
            set_visible(last.layer, False)
            if self.training is None:
                self.offer = Offer(
                    last.layer.name(), last.layer.crs(), last.classes, last.copy_of_strokes(), last.sought
                )
                self.changed.emit()

    def accept_offer(self) -> None:
        if (offer := self.offer) is not None:
            self.start_training(offer.crs, offer.classes, offer.strokes)
            if self.training is not None and offer.sought:
                self.training.set_sought(offer.sought)
                self.changed.emit()

    def start_training(self, crs: QgsCoordinateReferenceSystem, classes: Classes, strokes: list[Stroke]) -> None:
        """In a new file of the panel's own."""
        layer = self._new_file(TRAINING, crs, strokes)
        ClassField(layer, CLASS_FIELD).write(classes)
        self.choose_training(layer, CLASS_FIELD)

    def choose_training(self, layer: QgsVectorLayer | None, class_field: str = "") -> None:
        """With None, a new layer is made when the first class is added."""
        self._drop_training()
        set_visible(self._project.mapLayer(self.state.fixes), False)
        self.state = replace(self.state, fixes="")
        if layer is not None:
            if layer not in layers_from_top():
                add_above(layer, None)
            set_visible(layer, True)
            keep_in_sight([layer])
            class_field = class_field or likely_class_field(layer)
            with self.reporting():
                self._take_training(layer, class_field)
                self._find_fixes()
        write_state(self.state)
        self.update(training=layer.id() if layer else "", class_field=class_field)

    def add_class(self, name: str, is_sought: bool = False) -> None:
        """A class that is sought comes with one for all the rest."""
        if self.image is None:
            raise UserError("Choose an image first.")
        if self.training is None:
            self.start_training(self.image.crs(), (), [])
        if self.training is not None:
            self.is_fixing = False
            self.update(code=(self.training.seek if is_sought else self.training.add_class)(name).code)

    def paint(self, area: QgsGeometry, crs: QgsCoordinateReferenceSystem, erases: bool) -> None:
        """A stroke or, while fixing, a fix."""
        training, image, chosen = self.training, self.image, self.chosen_class
        if training is None or image is None or chosen is None:
            raise UserError("Add a class first: type its name and press Enter.")
        on_image = _moved(area, crs, image.crs())
        if not erases and not on_image.boundingBox().intersects(image.extent()):
            raise UserError("The stroke lies outside the image.")
        if not self.is_fixing:
            extent = _moved(QgsGeometry.fromRect(image.extent()), image.crs(), training.layer.crs())
            pixel_size = (extent.area() / (image.width() * image.height())) ** 0.5
            area = _moved(area, crs, training.layer.crs())
            training.paint(training.strokes, area, None if erases else chosen, pixel_size)
            return
        if not erases and not training.counts()[chosen.code]:
            raise UserError("The map has no “{name}” yet. Teach it with a stroke first.", name=chosen.name)
        if self.grid is not None:
            from .whole_pixels import snapped

            on_image = snapped(on_image, self.grid)
        if training.fixes is None and not erases:
            self._take_fixes(self._new_file(FIXES, image.crs(), []))
        if training.fixes is not None and not on_image.isEmpty():
            area = _moved(on_image, image.crs(), training.fixes.layer.crs())
            training.paint(training.fixes, area, None if erases else chosen, 0)

    @property
    def can_undo(self) -> bool:
        return self.boundary.can_undo or bool(self.training and self.training.history.done)

    @property
    def can_redo(self) -> bool:
        return self.boundary.can_redo or bool(self.training and self.training.history.undone)

    def undo(self) -> None:
        with self.reporting():
            if (latest := self.boundary if self.boundary.can_undo else self.training) is not None:
                latest.undo()

    def redo(self) -> None:
        with self.reporting():
            if (latest := self.boundary if self.boundary.can_redo else self.training) is not None:
                latest.redo()

    def _new_file(self, role: str, crs: QgsCoordinateReferenceSystem, strokes: list[Stroke]) -> QgsVectorLayer:
        path = unused_path(path_beside(self.image, ending_of(role)))
        layer = create_training_file(path, role, crs, strokes)
        self.ownership.claim(path, self.image)
        return layer

    def _find_fixes(self, only_own: bool = False) -> None:
        """Earlier fixes of the image come back, if they were made with these classes."""
        if self.image is None or self.training is None:
            return
        classes = {(each.code, each.name) for each in self.training.classes}
        paths = self.ownership.drawn_for(self.image, ending_of(FIXES))
        if (layer := fixes_made_with(classes, filter(self.ownership.owns, paths) if only_own else paths)) is not None:
            self._take_fixes(layer)

    def _take_fixes(self, layer: QgsVectorLayer) -> None:
        if self.training is None:
            return
        layer.setCustomProperty(ROLE_PROPERTY, FIXES)
        if layer not in layers_from_top():
            style_as_fixes(layer)
            add_above(layer, self.training.layer)
        if layer.id() != self.state.fixes:
            set_visible(layer, True)
            self.state = replace(self.state, fixes=layer.id())
            write_state(self.state)
        self.training.take_fixes(layer, self.file_of(layer))

    def _connections(self) -> list[tuple[Any, Any]]:
        project = self._project
        return [
            (project.layersWillBeRemoved, self._forget_layers),
            (project.writeProject, self._on_saving),
            (project.projectSaved, self.ownership.take_name),
        ]

    def _on_saving(self) -> None:
        """Paths are stored relative to the project, which may be getting another place, and layers may have gone."""
        if self.state.output or self.state.fixes or self.state.model:
            write_state(self.state)

    def _take_training(self, layer: QgsVectorLayer, class_field: str) -> None:
        self.training = TrainingLayer(layer, class_field, self.file_of(layer))
        self.training.changed.connect(self.edited)
        self.training.changed.connect(self.changed)
        self.training.failed.connect(self._on_training_failed)

    def _on_training_failed(self, text: str) -> None:
        self.choose_training(None)
        self.failed.emit(text)

    def _drop_training(self) -> None:
        self.offer, self.is_fixing = None, False
        if self.training is not None:
            self.training.release()
            self.boundary.forget_steps()
            self.training = None

    def _forget_layers(self, layers: list) -> None:
        """The project's entry is left alone: a project that is being closed must not be marked as changed."""
        ids = {layer if isinstance(layer, str) else layer.id() for layer in layers}
        if self.state.training in ids:
            self._drop_training()
        gone: dict[str, Any] = {
            name: "" for name in ("image", "training", "boundary") if getattr(self.state, name) in ids
        }
        if self.state.fixes in ids:
            gone["fixes"] = _REMOVED
            if self.training is not None:
                self.training.drop_fixes()
        if gone:
            self.state = replace(self.state, **gone)
            self.changed.emit()


def _moved(area: QgsGeometry, crs: QgsCoordinateReferenceSystem, to: QgsCoordinateReferenceSystem) -> QgsGeometry:
    if (there := moved(area, crs, to)) is None:
        raise UserError("The stroke lies outside the image.")
    return there


def _overlaps(layer: QgsVectorLayer, image: QgsRasterLayer) -> bool:
    box = box_in(image.extent(), image.crs(), layer.crs())
    return box is not None and layer.featureCount() > 0 and box.intersects(layer.extent())
