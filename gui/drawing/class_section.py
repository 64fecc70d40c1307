"""The list of classes, and the buttons that change it."""

from __future__ import annotations

import html

from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor
from qgis.PyQt.QtWidgets import (
    QColorDialog,
    QHeaderView,
    QInputDialog,
    QLineEdit,
    QSizePolicy,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from ...host.translation import tr
from ..state.session import Session
from ..widgets import button, icon_button, row, swatch, text_label

CLASS_KEYS = 9


class ClassSection(QWidget):
    chosen = pyqtSignal()  # The user wants to draw a class.

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.list = QTreeWidget(objectName="classes", rootIsDecorated=False)
        self.list.setColumnCount(3)
        self.list.setHeaderHidden(True)
        self.list.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Ignored)
        self.list.header().setStretchLastSection(False)
        self.list.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.list.header().setSectionResizeMode(1, QHeaderView.ResizeMode.Stretch)
        self.list.itemClicked.connect(lambda item: self.choose(self.list.indexOfTopLevelItem(item)))
        self.list.currentItemChanged.connect(self._follow_selection)
        self.list.itemDoubleClicked.connect(lambda: self._rename())
        self.name = QLineEdit(objectName="newClass", placeholderText=tr("New class"))
        self.name.returnPressed.connect(self._add)
        self._buttons = [
            icon_button("rename", "mActionToggleEditing.svg", self._rename, tr("Rename the class")),
            icon_button("recolour", "mIconColorSwatches.svg", self._recolour, tr("Change the class's colour")),
            icon_button("merge", "mActionMergeFeatures.svg", self._merge, tr("Merge the class into another")),
            icon_button("delete", "mActionDeleteSelected.svg", self._delete, tr("Delete the class and its features")),
        ]
        add = icon_button("addClass", "symbologyAdd.svg", self._add, tr("Add the class"))
        self._copy = button("copyStrokes", tr("Start from a copy of the last strokes"), self._accept_offer)
        self._seek = button(
            "oneClass",
            tr("One class against the rest…"),
            self._ask_what_is_sought,
            tr("Find all of one thing, such as solar panels, with two brushes: this, and not this."),
        )
        self._one_class_hint = text_label("oneClassHint", "font-style: italic")
        self._one_class_hint.setText(tr("Giving the rest its own classes often finds it better."))
        layout = QVBoxLayout(self)
        layout.setSpacing(4)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addLayout(row(self.name, add, *self._buttons))
        for widget in (self._copy, self._seek, self.list, self._one_class_hint):
            layout.addWidget(widget, int(widget is self.list))

    def refresh(self) -> None:
        training, chosen = self._session.training, self._session.chosen_class
        classes, counts = (training.classes, training.counts()) if training else ((), {})
        self.list.blockSignals(True)
        while self.list.topLevelItemCount() > len(classes):
            self.list.takeTopLevelItem(len(classes))
        for place, each in enumerate(classes):
            item = self.list.topLevelItem(place) or QTreeWidgetItem(self.list)
            for column, text in enumerate(
                (str(place + 1) if place < CLASS_KEYS else "", each.name, str(counts[each.code]))
            ):
                item.setText(column, text)
            item.setToolTip(0, tr("Key"))
            item.setToolTip(2, tr("Features"))
            item.setIcon(1, swatch(each.colour))
            item.setTextAlignment(2, Qt.AlignmentFlag.AlignCenter)
            if each == chosen:
                self.list.setCurrentItem(item)
        self.list.blockSignals(False)
        # The page scrolls rather than the list, where a class beyond the edge would seem to be gone.
        rows = min(max(len(classes), 2), CLASS_KEYS) * max(self.list.sizeHintForRow(0), self.fontMetrics().height())
        self.list.setMinimumHeight(rows + 2 * self.list.frameWidth())
        self._copy.setVisible(self._session.offer is not None)
        self._seek.setVisible(not classes)
        self._seek.setEnabled(self._session.image is not None)
        self._one_class_hint.setVisible(bool(training and training.sought) and len(classes) == 2)
        for each_button in self._buttons:
            each_button.setEnabled(len(classes) > (each_button.objectName() == "merge"))

    def choose(self, place: int) -> None:
        training = self._session.training
        if training is not None and 0 <= place < len(training.classes):
            self._session.update(code=training.classes[place].code)
            self.chosen.emit()

    def _follow_selection(self, item: QTreeWidgetItem | None) -> None:
        if item is not None and self._session.training is not None:
            self._session.update(code=self._session.training.classes[self.list.indexOfTopLevelItem(item)].code)

    def _add(self) -> None:
        if not self.name.text().strip():
            self.name.setFocus()
            return
        with self._session.reporting():
            self._session.add_class(self.name.text())
            self.name.clear()
            self.chosen.emit()

    def _accept_offer(self) -> None:
        with self._session.reporting():
            self._session.accept_offer()
            self.chosen.emit()

    def _ask_what_is_sought(self) -> None:
        name, agreed = QInputDialog.getText(
            self, tr("One class against the rest"), tr("What do you want to find?"), text=self.name.text()
        )
        if agreed and name.strip():
            with self._session.reporting():
                self._session.add_class(name, is_sought=True)
                self.name.clear()
                self.chosen.emit()

    def _rename(self) -> None:
        training, chosen = self._session.training, self._session.chosen_class
        if training and chosen:
            name, agreed = QInputDialog.getText(self, tr("Rename the class"), tr("Name"), text=chosen.name)
            if agreed and training is self._session.training:
                with self._session.reporting():
                    training.change_class(chosen, name, chosen.colour)

    def _recolour(self) -> None:
        training, chosen = self._session.training, self._session.chosen_class
        if training and chosen:
            colour = QColorDialog.getColor(QColor(chosen.colour), self, tr("Change the class's colour"))
            if colour.isValid() and training is self._session.training:
                with self._session.reporting():
                    training.change_class(chosen, chosen.name, colour.name())

    def _merge(self) -> None:
        training, chosen = self._session.training, self._session.chosen_class
        if training and chosen:
            others = {f"{each.name} ({each.code})": each for each in training.classes if each != chosen}
            question = tr("“{name}” goes, and its strokes join this class, which remains:").format(name=chosen.name)
            name, agreed = QInputDialog.getItem(
                self,
                tr("Merge the class into another"),
                f"<p>{html.escape(question)}</p>",
                list(others),
                editable=False,
            )
            if agreed and training is self._session.training:
                with self._session.reporting():
                    training.merge_class(chosen, others[name])
                    self._session.update(code=others[name].code)

    def _delete(self) -> None:
        """Undo brings it back, so nothing is asked."""
        training, chosen = self._session.training, self._session.chosen_class
        if training and chosen:
            with self._session.reporting():
                training.delete_class(chosen)
