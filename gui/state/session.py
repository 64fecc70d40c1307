"""What the panel is working on. It knows no widget, and the project remembers it."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import asdict, dataclass, fields, replace
from typing import Any, NamedTuple

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCsException,
    QgsGeometry,
    QgsProject,
    QgsRasterLayer,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QObject, pyqtSignal

from ...core.methods.classify.settings import ClassifySettings
from ...core.runtime.messages import Message, UserError
from ...host.class_fields import likely_class_field
from ...host.project import (
    PREVIEW_ROLE,
    add_above,
    is_raster_file,
    layer_with_role,
    layers_from_top,
    raise_above,
    set_visible,
)
from ...host.translation import tr
from .class_list import Classes, ClassField, LandClass
from .own_file import OwnFile
from .ownership import Ownership
from .places import path_beside, unused_path
from .project_entry import read_entry, write_entry
from .training_file import CLASS_FIELD, TRAINING_ENDING, Stroke, create_training_file, is_panels_own, open_training_file
from .training_layer import TrainingLayer


@dataclass(frozen=True)
class State:
    is_open: bool = False
    image: str = ""  # layer ids
    training: str = ""
    class_field: str = ""
    code: int = 0  # of the chosen class
    brush_size: int = 14  # screen pixels
    shows_preview: bool = True
    shades_doubt: bool = False
    opacity: int = 55  # percent
    smoothing: float = ClassifySettings.smoothing
    output: str = ""  # the file of the map
    more_bands: str = ""  # layer ids, separated by spaces
    height: str = ""
    ground: str = ""
    pixel_size: float = 0.0
    checked_map: str = ""  # layer ids
    points: str = ""


class Offer(NamedTuple):
    """The work on the last image, from which that on another of the same place may start."""

    title: str
    crs: QgsCoordinateReferenceSystem
    classes: Classes
    strokes: list[Stroke]


class Session(QObject):
    changed = pyqtSignal()
    failed = pyqtSignal(str)
    acting = pyqtSignal()  # The user does something new, so what was said of the last thing is outdated.
    edited = pyqtSignal()  # The training features or classes have changed.

    def __init__(self) -> None:
        super().__init__()
        self.state = State()
        self.training: TrainingLayer | None = None
        self.offer: Offer | None = None
        self.is_checking = False
        self.ownership, self._project = Ownership(), QgsProject.instance()
        self._drawn_on = ""  # the source of the image that the training layer goes with
        for signal, slot in self._connections():
            signal.connect(slot)

    def release(self) -> None:
        for signal, slot in self._connections():
            signal.disconnect(slot)
        self._drop_training()

    @property
    def image(self) -> QgsRasterLayer | None:
        layer = self._project.mapLayer(self.state.image)
        return layer if is_raster_file(layer) else None

    @property
    def chosen_class(self) -> LandClass | None:
        if self.training is None:
            return None
        return self.training.class_of(self.state.code) or next(iter(self.training.classes), None)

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
        return {name: value for name, value in chosen.items() if value}

    def update(self, **changes: Any) -> None:
        state = replace(self.state, **changes)
        if state != self.state:
            self.state = state
            self._write_entry()
        self.changed.emit()

    def set_checking(self, is_checking: bool) -> None:
        self.is_checking = is_checking
        self.changed.emit()

    def restore(self, is_open: bool) -> None:
        """Take up the state that the project holds, or start afresh if it holds none."""
        self._drop_training()
        stored, kinds = read_entry(), {each.name: type(each.default) for each in fields(State)}
        known: dict[str, Any] = {name: value for name, value in stored.items() if type(value) is kinds.get(name)}
        output = known.get("output") and self._project.readPath(known["output"])
        self.state = replace(State(**known), is_open=is_open, output=output or "")
        self.ownership.start_afresh()
        image, layer = map(self._project.mapLayer, (self.state.image, self.state.training))
        self._drawn_on = image.source() if image else ""
        if isinstance(layer, QgsVectorLayer) and layer.isValid():
            with self.reporting():
                self.file_of(layer).return_to_copy()
                self._take_training(layer, self.state.class_field)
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
        return OwnFile(layer, is_panels_own(layer), self.ownership, lambda: self.image, TRAINING_ENDING, self.tell)

    def choose_image(self, image: QgsRasterLayer) -> None:
        """Earlier strokes on it come back, as after a crash. Those on another image are never drawn on further."""
        if image is self.image:
            return
        last, is_another = self.training, self._drawn_on not in ("", image.source())
        is_same_place, self._drawn_on = last is not None and self._overlaps(last.layer, image), image.source()
        self.update(image=image.id(), output="", more_bands="", height="", ground="", pixel_size=0.0)
        if last is not None and is_same_place and not (is_another and last.takes_strokes):
            raise_above(last.layer, image)
            return
        self.choose_training(open_training_file(self.ownership.drawn_for(image, TRAINING_ENDING)))
        if last is not None and is_same_place and (self.training is None or self.training.layer is not last.layer):
            set_visible(last.layer, False)
            if self.training is None:
                self.offer = Offer(last.layer.name(), last.layer.crs(), last.classes, last.strokes())
                self.changed.emit()

    def accept_offer(self) -> None:
        if self.offer is not None:
            self.start_training(self.offer.crs, self.offer.classes, self.offer.strokes)

    def start_training(self, crs: QgsCoordinateReferenceSystem, classes: Classes, strokes: list[Stroke]) -> None:
        """In a new file of the panel's own."""
        path = unused_path(path_beside(self.image, TRAINING_ENDING))
        layer = create_training_file(path, crs, strokes)
        self.ownership.claim(path, self.image)
        ClassField(layer, CLASS_FIELD).write(classes)
        self.choose_training(layer, CLASS_FIELD)

    def choose_training(self, layer: QgsVectorLayer | None, class_field: str = "") -> None:
        """With None, a new layer is made when the first class is added."""
        self._drop_training()
        if layer is not None:
            if layer not in layers_from_top():
                add_above(layer, None)
            raise_above(layer, self.image, layer_with_role(PREVIEW_ROLE))
            class_field = class_field or likely_class_field(layer)
            with self.reporting():
                self._take_training(layer, class_field)
        self.update(training=layer.id() if layer else "", class_field=class_field)

    def add_class(self, name: str) -> None:
        if self.image is None:
            raise UserError("Choose an image first.")
        if self.training is None:
            self.start_training(self.image.crs(), (), [])
        if self.training is not None:
            self.update(code=self.training.add_class(name).code)

    def paint(self, area: QgsGeometry, crs: QgsCoordinateReferenceSystem, erases: bool) -> None:
        if self.training is None or self.image is None or self.chosen_class is None:
            raise UserError("Add a class first: type its name and press Enter.")
        layer, image, area = self.training.layer, self.image, QgsGeometry(area)
        try:
            area.transform(QgsCoordinateTransform(crs, layer.crs(), self._project))
            extent = QgsCoordinateTransform(image.crs(), layer.crs(), self._project).transformBoundingBox(
                image.extent()
            )
        except QgsCsException:
            raise UserError("The stroke lies outside the image.") from None
        if not erases and not area.boundingBox().intersects(extent):
            raise UserError("The stroke lies outside the image.")
        pixel_size = (extent.area() / (image.width() * image.height())) ** 0.5
        self.training.paint(area, None if erases else self.chosen_class, pixel_size)

    def _connections(self) -> list[tuple[Any, Any]]:
        project = self._project
        return [
            (project.layersWillBeRemoved, self._forget_layers),
            (project.writeProject, self._on_saving),
            (project.projectSaved, self.ownership.take_name),
        ]

    def _write_entry(self) -> None:
        output = self.state.output and self._project.writePath(self.state.output)
        write_entry({**asdict(self.state), "output": output})

    def _on_saving(self) -> None:
        """Paths are stored relative to the project, which may be getting another place."""
        if self.state.output:
            self._write_entry()

    def _take_training(self, layer: QgsVectorLayer, class_field: str) -> None:
        self.training = TrainingLayer(layer, class_field, self.file_of(layer))
        self.training.changed.connect(self.edited)
        self.training.changed.connect(self.changed)
        self.training.failed.connect(self._on_training_failed)

    def _on_training_failed(self, text: str) -> None:
        self.choose_training(None)
        self.failed.emit(text)

    def _drop_training(self) -> None:
        self.offer = None
        if self.training is not None:
            self.training.release()
            self.training = None

    def _forget_layers(self, layers: list) -> None:
        """The project's entry is left alone: a project that is being closed must not be marked as changed."""
        ids = {layer if isinstance(layer, str) else layer.id() for layer in layers}
        if self.state.training in ids:
            self._drop_training()
        gone: dict[str, Any] = {name: "" for name in ("image", "training") if getattr(self.state, name) in ids}
        if gone:
            self.state = replace(self.state, **gone)
            self.changed.emit()

    def _overlaps(self, layer: QgsVectorLayer, image: QgsRasterLayer) -> bool:
        with suppress(QgsCsException):
            transform = QgsCoordinateTransform(image.crs(), layer.crs(), self._project)
            return layer.featureCount() > 0 and transform.transformBoundingBox(image.extent()).intersects(
                layer.extent()
            )
        return False
