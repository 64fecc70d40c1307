"""The panel's page for checking a map at random points."""

from __future__ import annotations

import re
import secrets
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from qgis.core import QgsProject, QgsVectorLayer
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtCore import QUrl
from qgis.PyQt.QtGui import QDesktopServices
from qgis.PyQt.QtWidgets import (
    QFormLayout,
    QInputDialog,
    QLineEdit,
    QListWidget,
    QListWidgetItem,
    QSpinBox,
    QVBoxLayout,
    QWidget,
)

from ...core.data.class_values import tidy_name
from ...core.data.design import has_design
from ...core.runtime.limits import MAX_CLASS_NAME_LENGTH, MAX_PANEL_FEATURES, MAX_TITLE_LENGTH
from ...host.project import add_above, file_of, is_class_map, layers_from_top
from ...host.translation import tr
from ..background_run import BackgroundRun
from ..drawing.class_section import CLASS_KEYS
from ..state.checking import Checking
from ..state.own_file import OwnFile
from ..state.places import path_beside, unused_path
from ..state.session import Session
from ..widgets import button, combo, fill, row, swatch, text_label
from .dates import DateChoice
from .view import CheckView

_POINTS_ENDING = "_check.gpkg"


class CheckPage(QWidget):
    def __init__(self, session: Session, run: BackgroundRun, canvas: QgsMapCanvas) -> None:
        super().__init__()
        self._session, self._run, self._canvas, self._project = session, run, canvas, QgsProject.instance()
        self.checking: Checking | None = None
        self._view: CheckView | None = None
        self._is_later = False
        self._build()
        self.keys: dict[str, Callable[[], Any]] = {
            **{str(place + 1): partial(self._choose, place) for place in range(CLASS_KEYS)},
            "0": partial(self._label, None),
            **dict.fromkeys(("left", "undo"), partial(self._step, -1)),
            "right": partial(self._step, 1),
            "d": self._flip,
        }

    def advice(self) -> str:
        checking = self.checking
        if checking is None:
            if self._map.currentData() is None:
                return tr("Map the whole image first, or add a class map to the project.")
            return tr("Label random points, with the map hidden, to learn how accurate it is.")
        if checking.place is None:
            return tr("All points are checked.")
        if self._dates.images:
            text = tr("Point {number} of {count}: what has changed at the centre of the ring? D flips the date.")
            return text.format(number=checking.position + 1, count=len(checking))
        return tr("Point {number} of {count}: what is at the centre of the ring?").format(
            number=checking.position + 1, count=len(checking)
        )

    def refresh(self) -> None:
        state, layers = self._session.state, layers_from_top()
        maps = [(layer.name(), layer.id()) for layer in layers if is_class_map(layer)]
        fill(self._map, maps, next((key for _, key in maps if key == state.checked_map), maps[0][1] if maps else None))
        samples = [
            (layer.name(), layer.id())
            for layer in layers
            if isinstance(layer, QgsVectorLayer) and has_design(layer.fields().names())
        ]
        fill(
            self._points,
            [(tr("New sample"), ""), *samples],
            state.points if self._project.mapLayer(state.points) else "",
        )
        is_new, is_checking = not self._points.currentData(), self.checking is not None
        self._dates.refresh(self._map.currentData() or "")
        self._setup.setVisible(not (is_checking and self._dates.images))
        self._date.setVisible(bool(self._dates.images))
        self._date.setText(tr("Showing the later date (D)") if self._is_later else tr("Showing the earlier date (D)"))
        self._count.setEnabled(is_new)
        self._setup.setEnabled(not is_checking and not self._run.is_running)
        self._start.setEnabled(bool(maps) and not self._run.is_running)
        self._start.setText(tr("Pause") if is_checking else tr("Start checking") if is_new else tr("Go on checking"))
        self._answers.setVisible(is_checking)
        self._report.setEnabled(bool(maps) and not is_new and not self._run.is_running)

    def stop(self) -> None:
        if self._view is not None:
            self._view.close()
            self.checking = self._view = None
            self._session.set_checking(False)

    def forget_layers(self, layers: list) -> None:
        ids = {layer if isinstance(layer, str) else layer.id() for layer in layers}
        if self.checking is not None and ids & {self.checking.points.id(), self.checking.class_map.id()}:
            self.stop()

    def _build(self) -> None:
        self._map = combo("checkedMap", lambda chosen: self._choose_layers(checked_map=chosen))
        self._points = combo("points", lambda chosen: self._choose_layers(points=chosen))
        self._count = QSpinBox(objectName="count", minimum=20, maximum=MAX_PANEL_FEATURES, singleStep=50)
        self._count.setValue(200)
        self._setup = QWidget()
        form = QFormLayout(self._setup)
        form.setContentsMargins(0, 0, 0, 0)
        for title, widget in ((tr("Map"), self._map), (tr("Points"), self._points), (tr("Number"), self._count)):
            form.addRow(title, widget)
        self._dates, self._date = DateChoice(), button("flip", "", self._flip)
        form.addRow(self._dates)
        self._start = button("startCheck", "", self._start_or_pause)
        self.list = QListWidget(objectName="answers")
        self.list.clicked.connect(lambda index: self._choose(index.row()))
        self._answers = QWidget()
        answers = QVBoxLayout(self._answers)
        answers.setContentsMargins(0, 0, 0, 0)
        answers.addWidget(self._date)
        answers.addWidget(self.list)
        answers.addLayout(
            row(
                button("unsure", tr("Cannot tell (0)"), partial(self._label, None)),
                button("otherClass", tr("Another class…"), self._ask_for_class),
            )
        )
        answers.addLayout(
            row(
                button("back", tr("← Back"), partial(self._step, -1)),
                button("forward", tr("Forward →"), partial(self._step, 1)),
            )
        )
        self._estimate = text_label("estimate")
        self._title = QLineEdit(
            objectName="title", placeholderText=tr("Title of the report"), maxLength=MAX_TITLE_LENGTH
        )
        self._report = button("report", tr("Report"), self._write_report)
        layout = QVBoxLayout(self)
        for widget in (self._setup, self._start, self._answers, self._estimate):
            layout.addWidget(widget, 100 * (widget is self._answers))
        layout.addStretch(1)
        layout.addLayout(row(self._title, self._report))

    def _choose_layers(self, **changes: str) -> None:
        self._estimate.clear()
        self._session.update(**changes)

    def _start_or_pause(self) -> None:
        if self.checking is not None:
            self.stop()
        elif self._points.currentData():
            self._begin()
        else:
            class_map = self._project.mapLayer(self._map.currentData())
            path = unused_path(path_beside(class_map, _POINTS_ENDING))
            # Another sample of the same map must not be the same points.
            parameters = {
                "INPUT": class_map.id(),
                "COUNT": self._count.value(),
                "SEED": secrets.randbelow(10**6),
                "OUTPUT": str(path),
            }
            self._run.start("vhr:sample", parameters, self._take_sample)

    def _take_sample(self, results: dict[str, Any]) -> None:
        points = QgsVectorLayer(results["OUTPUT"], Path(results["OUTPUT"]).stem)
        self._session.ownership.claim(Path(results["OUTPUT"]))
        add_above(points, None)
        self._session.update(points=points.id())
        if self.isVisible() and self._map.currentData():
            self._begin()

    def _begin(self) -> None:
        class_map, points = (self._project.mapLayer(box.currentData()) for box in (self._map, self._points))
        with self._session.reporting():
            if (file := file_of(points)) and re.search(r"_check\d*\.gpkg$", file.name):
                session = self._session
                own = OwnFile(points, True, session.ownership, lambda: class_map, _POINTS_ENDING, session.tell)
                own.return_to_copy()
                own.prepare_for_edit()
            self.checking = Checking(points, class_map)
            self._view = CheckView(self._canvas, class_map)
            self._session.set_checking(True)
            self._show_date(is_later=False)

    def _flip(self) -> None:
        with self._session.reporting():
            self._show_date(not self._is_later)

    def _show_date(self, is_later: bool) -> None:
        if self._view is not None and self._dates.images:
            self._is_later = is_later
            self._view.show_date(self._dates.images[is_later], is_later)
        self._show_point()

    def _choose(self, place: int) -> None:
        if self.checking is not None and place < len(self.checking.choices):
            self._label(list(self.checking.choices)[place])

    def _ask_for_class(self) -> None:
        name, agreed = QInputDialog.getText(self, tr("Another class…"), tr("A class that the map lacks"))
        if agreed and tidy_name(name):
            self._label(tidy_name(name)[:MAX_CLASS_NAME_LENGTH])

    def _label(self, name: str | None) -> None:
        if self.checking is not None:
            with self._session.reporting():
                self.checking.label(name)
                self._show_point()

    def _step(self, points: int) -> None:
        if self.checking is not None:
            self.checking.step(points)
            with self._session.reporting():
                self._show_point()

    def _show_point(self) -> None:
        checking = self.checking
        if checking is None or self._view is None:
            return
        self._view.show(checking.place, checking.points)
        self._canvas.setFocus()
        names = list(checking.choices)
        self.list.clear()
        for place, name in enumerate(names):
            QListWidgetItem(
                swatch(checking.choices[name]), f"{place + 1}   {name}" if place < CLASS_KEYS else name, self.list
            )
        self.list.setCurrentRow(names.index(checking.answer) if checking.answer in names else -1)
        self._session.changed.emit()
        labelled, unsure = checking.counts()
        lines = [tr("Labelled: {labelled}. Cannot tell: {unsure}.").format(labelled=labelled, unsure=unsure)]
        if estimate := checking.estimate():
            value, low, high = (f"{100 * part:.0f}" for part in (estimate.value, estimate.low, estimate.high))
            lines.append(
                tr("Accuracy: {value}%, and with 95% confidence from {low}% to {high}%.").format(
                    value=value, low=low, high=high
                )
            )
        self._estimate.setText("\n".join(lines))

    def _write_report(self) -> None:
        self.stop()
        class_map = self._project.mapLayer(self._map.currentData())
        parameters = {
            "INPUT": class_map.id(),
            "REFERENCE": self._points.currentData(),
            "IMAGE": self._dates.images[1] if self._dates.images else self._session.state.image or None,
            "TITLE": self._title.text(),
            "OUTPUT_REPORT": str(self._session.ownership.replaceable(path_beside(class_map, "_report.html"))),
        }
        self._run.start("vhr:assess", parameters, self._open_report)

    def _open_report(self, results: dict[str, Any]) -> None:
        self._session.ownership.claim(Path(results["OUTPUT_REPORT"]))
        QDesktopServices.openUrl(QUrl.fromLocalFile(results["OUTPUT_REPORT"]))
