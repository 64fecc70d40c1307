"""The polygons that the preview and the map keep to: drawn in a file of the panel's own, or a layer of the user's."""

from __future__ import annotations

import zlib
from contextlib import suppress
from typing import TYPE_CHECKING, Any, NamedTuple

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFillSymbol,
    QgsGeometry,
    QgsMapLayer,
    QgsProject,
    QgsRectangle,
    QgsSimpleFillSymbolLayer,
    QgsSingleSymbolRenderer,
    QgsVectorLayer,
    QgsWkbTypes,
)
from qgis.PyQt.QtCore import QObject, QTimer

from ...core.data.sources import Layer
from ...core.runtime.job import Feedback
from ...core.runtime.limits import MAX_PANEL_FEATURES
from ...core.runtime.messages import Message, UserError, phrase
from ...host.layers import PendingLayer
from ...host.project import (
    BOUNDARY_ROLE,
    ROLE_PROPERTY,
    add_above,
    box_in,
    keep_in_sight,
    layers_from_top,
    moved,
    set_visible,
)
from .places import path_beside, unused_path
from .saving import Edit, save_edit
from .training_file import FIXES, TRAINING, create_training_file, ending_of, open_training_file

if TYPE_CHECKING:
    from .session import Session

STAMP_PROPERTY = "vhr_landcover/made_within"
_OFF_PROPERTY = "vhr_landcover/is_off"  # It is kept with the file, which then does not come back with its image.
_OUTSIDE = phrase("The boundary lies outside the image.")


class _Choice(NamedTuple):
    layer_id: str = ""
    shapes: tuple[QgsGeometry, ...] = ()  # if the layer is the panel's own


class _Step(NamedTuple):
    before: _Choice
    after: _Choice
    strokes: int  # the steps that the training layer's history had then, which tells whose turn it is


def may_bound(layer: QgsMapLayer | None) -> bool:
    return (
        isinstance(layer, QgsVectorLayer)
        and layer.geometryType() == QgsWkbTypes.GeometryType.PolygonGeometry
        and layer.customProperty(ROLE_PROPERTY) not in (TRAINING, FIXES)
    )


class Boundary(QObject):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self._project = session, QgsProject.instance()
        self._features: Layer | None = None
        self._extent, self._watched = QgsRectangle(), ""
        self._later = QTimer(self, singleShot=True, interval=0, timeout=self._catch_up)
        self.forget_steps()

    @property
    def layer(self) -> QgsVectorLayer | None:
        return self._project.mapLayer(self._session.state.boundary)

    @property
    def features(self) -> Layer | None:
        return self._features if self.layer is not None else None

    @property
    def can_undo(self) -> bool:
        """Whether the last thing done was to change it."""
        return bool(self._done) and self._done[-1].strokes >= self._strokes()

    @property
    def can_redo(self) -> bool:
        return bool(self._undone) and self._undone[-1].strokes == self._strokes()

    @property
    def stamp(self) -> str:
        """Of the image and these polygons. A map that is made now is given it."""
        shapes = [each.wkb or b"" for each in self.features.features] if self.features else []
        return f"{self._session.state.image} {zlib.crc32(b''.join(shapes))}"

    def has_outdated(self, class_map: QgsMapLayer) -> bool:
        """Whether that was made of this image, but within other polygons or none."""
        stamp = class_map.customProperty(STAMP_PROPERTY) or ""
        return stamp.rpartition(" ")[0] == self._session.state.image != "" and stamp != self.stamp

    def parameters(self) -> dict[str, Any]:
        return {} if self.layer is None else {"MASK": self.layer.id(), "CROP": True}

    def box(self, crs: QgsCoordinateReferenceSystem) -> QgsRectangle | None:
        """None if it is unknown, or there is no boundary."""
        return None if self.layer is None else box_in(self._extent, self.layer.crs(), crs)

    def choose(self, layer: QgsVectorLayer | None) -> None:
        """With None, the whole image is mapped."""
        if layer is not None:
            _refuse_if_many(layer.featureCount())
            self._refuse_if_outside(layer.extent(), layer.crs())
        self._step(self._choice_of(layer))

    def draw(self, shapes: list[QgsGeometry], crs: QgsCoordinateReferenceSystem) -> None:
        """They replace those that were drawn before."""
        if (image := self._session.image) is None:
            raise UserError("Choose an image first.")
        _refuse_if_many(len(shapes))
        self._refuse_if_outside(QgsGeometry.collectGeometry(shapes).boundingBox(), crs)
        layer = self._drawn_earlier()
        if layer is None:
            layer = self._new_file(image)
        if layer not in layers_from_top():
            add_above(layer, None)
        # An edge that is straight on the screen is bent in another CRS.
        dense = shapes if crs == layer.crs() else [shape.densifyByDistance(shape.length() / 200) for shape in shapes]
        placed = [moved(shape, crs, layer.crs()) for shape in dense]
        if any(shape is None for shape in placed):
            raise UserError(_OUTSIDE)
        self._step(_Choice(layer.id(), tuple(placed)))

    def undo(self) -> None:
        self._apply(self._done[-1].before)
        self._undone.append(self._done.pop()._replace(strokes=self._strokes()))
        self._session.changed.emit()

    def redo(self) -> None:
        self._apply(self._undone[-1].after)
        self._done.append(self._undone.pop())
        self._session.changed.emit()

    def forget_steps(self) -> None:
        self._done, self._undone = list[_Step](), list[_Step]()

    def follow_image(self) -> None:
        """One that was drawn on it comes back. Otherwise the last stays, if it is meant for this image too."""
        last, layer = self.layer, self._drawn_earlier()
        if layer is None or layer.customProperty(_OFF_PROPERTY) == "yes" or not layer.featureCount():
            # A layer of the user's may span many images. A drawn one that only touches this is of another place.
            layer = last if last is not None and self._lies_on_image(last.extent(), last.crs(), _is_own(last)) else None
        elif layer not in layers_from_top():
            add_above(layer, None)
        self.forget_steps()
        self._take(layer)
        if layer is not None and _is_own(layer):
            keep_in_sight([layer])

    def restore(self) -> None:
        """After a project was read."""
        self.forget_steps()
        if (layer := self.layer) is not None and not layer.isValid():
            self._session.tell(Message("The boundary “{layer}” cannot be read. Choose another.", layer=layer.name()))
        elif layer is not None:
            self._session.file_of(layer).return_to_copy()
        self._watch(layer)

    def release(self) -> None:
        self._later.stop()
        layer, self._watched = self._project.mapLayer(self._watched), ""
        for signal in _edits_of(layer) if layer is not None else ():
            with suppress(TypeError):  # The project was read again, with another layer of that id.
                signal.disconnect(self._on_edit)

    def _strokes(self) -> int:
        training = self._session.training
        return len(training.history.done) if training else 0

    def _step(self, after: _Choice) -> None:
        before = self._choice_of(self.layer)
        self._apply(after)
        self._done.append(_Step(before, after, self._strokes()))
        self._undone.clear()
        self._session.changed.emit()

    def _apply(self, choice: _Choice) -> None:
        layer = self._project.mapLayer(choice.layer_id)
        if choice.shapes and layer is not None and _texts(choice) != _texts(self._choice_of(layer)):
            self._session.file_of(layer).prepare_for_edit()
            added = [
                (part, dict[int, Any]()) for shape in choice.shapes for part in shape.coerceToType(layer.wkbType())
            ]
            if problem := save_edit(layer, Edit(added, deleted=list(layer.allFeatureIds()))):
                self._session.tell(problem)
        if self._session.image is not None and (own := self._drawn_earlier()) is not None:
            own.setCustomProperty(_OFF_PROPERTY, "no" if own is layer else "yes")
            self._session.file_of(own).save_style()
        self._take(layer)
        self._session.edited.emit()

    def _take(self, layer: QgsVectorLayer | None) -> None:
        for each in filter(_is_own, (self.layer, layer)):
            set_visible(each, each is layer)
        self._watch(layer)
        self._session.update(boundary="" if layer is None else layer.id())

    def _watch(self, layer: QgsVectorLayer | None) -> None:
        self.release()
        self._features, self._extent = None, QgsRectangle()
        if layer is None:
            return
        # One that cannot be read leaves nothing to map, rather than everything.
        self._features = Layer(layer.name(), [])
        if layer.isValid() and layer.featureCount() <= MAX_PANEL_FEATURES:
            self._features = PendingLayer.of_layer(layer).load(Feedback())
            self._extent = QgsGeometry.collectGeometry([each.geometry() for each in layer.getFeatures()]).boundingBox()
        self._watched = layer.id()
        for signal in _edits_of(layer):
            signal.connect(self._on_edit)

    def _on_edit(self) -> None:
        self._later.start()

    def _catch_up(self) -> None:
        before = self.features
        with suppress(UserError):
            self._watch(self.layer)
        if self.features != before:
            self._session.edited.emit()
            self._session.changed.emit()

    def _choice_of(self, layer: QgsVectorLayer | None) -> _Choice:
        if layer is None:
            return _Choice()
        return _Choice(layer.id(), tuple(each.geometry() for each in layer.getFeatures()) if _is_own(layer) else ())

    def _drawn_earlier(self) -> QgsVectorLayer | None:
        """A file of the user's may have that name too."""
        paths = self._session.ownership.drawn_for(self._session.image, ending_of(BOUNDARY_ROLE))
        return next(filter(_is_own, map(open_training_file, paths)), None)

    def _new_file(self, image: QgsMapLayer) -> QgsVectorLayer:
        path = unused_path(path_beside(image, ending_of(BOUNDARY_ROLE)))
        layer = create_training_file(path, BOUNDARY_ROLE, image.crs())
        symbol = QgsFillSymbol.createSimple({"style": "no", "outline_color": "black", "outline_width": "0.9"})
        inner = {"style": "no", "outline_color": "yellow", "outline_width": "0.4"}
        symbol.appendSymbolLayer(QgsSimpleFillSymbolLayer.create(inner))
        layer.setRenderer(QgsSingleSymbolRenderer(symbol))
        self._session.ownership.claim(path, image)
        self._session.file_of(layer).save_style()
        return layer

    def _lies_on_image(self, box: QgsRectangle, crs: QgsCoordinateReferenceSystem, mostly: bool = False) -> bool:
        if (image := self._session.image) is None:
            return False
        there = box_in(box, crs, image.crs())
        if there is None or not there.intersects(image.extent()):
            return False
        return not mostly or 2 * there.intersect(image.extent()).area() >= min(there.area(), image.extent().area())

    def _refuse_if_outside(self, box: QgsRectangle, crs: QgsCoordinateReferenceSystem) -> None:
        if not self._lies_on_image(box, crs):
            raise UserError(_OUTSIDE)


def _is_own(layer: QgsVectorLayer | None) -> bool:
    return layer is not None and layer.customProperty(ROLE_PROPERTY) == BOUNDARY_ROLE


def _edits_of(layer: QgsVectorLayer) -> list[Any]:
    edits = [layer.layerModified, layer.editCommandEnded, layer.afterRollBack, layer.afterCommitChanges]
    return [*edits, layer.dataChanged, layer.crsChanged, layer.subsetStringChanged, layer.dataSourceChanged]


def _texts(choice: _Choice) -> list[str]:
    return [shape.asWkt() for shape in choice.shapes]


def _refuse_if_many(count: int) -> None:
    if count > MAX_PANEL_FEATURES:
        raise UserError(
            "A boundary has at most {limit} polygons. Select or filter those that you need.", limit=MAX_PANEL_FEATURES
        )
