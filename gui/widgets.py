"""Small widgets and layouts that the panel's sections share."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QColor, QIcon, QPixmap
from qgis.PyQt.QtWidgets import (
    QComboBox,
    QFrame,
    QHBoxLayout,
    QLabel,
    QMenu,
    QPushButton,
    QScrollArea,
    QSizePolicy,
    QSlider,
    QToolButton,
    QWidget,
)


def row(*widgets: QWidget) -> QHBoxLayout:
    layout = QHBoxLayout()
    layout.setSpacing(4)
    for widget in widgets:
        layout.addWidget(widget)
    return layout


def scrolling(content: QWidget) -> QScrollArea:
    area = QScrollArea(widgetResizable=True)
    area.setFrameShape(QFrame.Shape.NoFrame)
    area.setWidget(content)
    return area


def button(name: str, text: str, on_click: Callable[[], Any], tip: str = "") -> QPushButton:
    made = QPushButton(text, objectName=name, toolTip=tip)
    made.clicked.connect(lambda: on_click())
    return made


def toggle(name: str, text: str, on_click: Callable[[], Any], tip: str) -> QToolButton:
    """Narrower than a push button, so that several fit in a row."""
    made = QToolButton(objectName=name, text=text, toolTip=tip, checkable=True)
    made.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
    made.clicked.connect(lambda: on_click())
    return made


def icon_button(name: str, icon: str, on_click: Callable[[], Any], tip: str) -> QToolButton:
    """`icon` names one of QGIS's own."""
    made = QToolButton(objectName=name, toolTip=tip, accessibleName=tip, autoRaise=True)
    made.setIcon(QgsApplication.getThemeIcon(icon))
    made.clicked.connect(lambda: on_click())
    return made


def menu_button(name: str, icon: str, tip: str, entries: Mapping[str, tuple[str, Callable[[], Any]]]) -> QToolButton:
    """`entries` has the text and the effect of each, by its name."""
    made = icon_button(name, icon, bool, tip)
    made.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
    made.setMenu(QMenu(made))
    for entry, (text, on_click) in entries.items():
        action = made.menu().addAction(text)
        action.setObjectName(entry)
        action.triggered.connect(lambda _=False, on_click=on_click: on_click())
    return made


def slider(name: str, lowest: int, highest: int, on_change: Callable[[int], Any]) -> QSlider:
    made = QSlider(Qt.Orientation.Horizontal, objectName=name, minimum=lowest, maximum=highest)
    made.valueChanged.connect(on_change)
    return made


def narrow(box: QComboBox) -> QComboBox:
    """However long its items are."""
    box.setMinimumContentsLength(8)
    box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    return box


def combo(name: str, on_choice: Callable[[Any], Any]) -> QComboBox:
    """Tells only of the user's own choices, and gives the item's data."""
    made = narrow(QComboBox(objectName=name))
    made.activated.connect(lambda index: on_choice(made.itemData(index)))
    return made


def fill(box: QComboBox, items: Iterable[tuple[str, Any]], chosen: Any) -> None:
    items = list(items)
    if items != [(box.itemText(index), box.itemData(index)) for index in range(box.count())]:
        box.clear()
        for text, data in items:
            box.addItem(text, data)
    box.setCurrentIndex(box.findData(chosen))


def offer_layers(box: QComboBox, layers: Sequence[Any], likely: Sequence[Any]) -> None:
    """The choice stays while its layer does. Otherwise it is the first that is `likely`."""
    items = [(layer.name(), layer.id()) for layer in layers]
    stays = any(box.currentData() == layer_id for _, layer_id in items)
    fill(box, items, box.currentData() if stays or not likely else likely[0].id())


def set_quietly(widget: Any, value: Any) -> None:
    """Show a value without the widget taking it for the user's."""
    widget.blockSignals(True)
    if isinstance(value, bool):
        widget.setChecked(value)
    else:
        widget.setValue(value)
    widget.blockSignals(False)


def text_label(name: str, style: str = "") -> QLabel:
    """Class and layer names are the user's, so the text is never read as HTML."""
    made = QLabel(objectName=name, wordWrap=True, styleSheet=style, minimumWidth=1)
    made.setTextFormat(Qt.TextFormat.PlainText)
    return made


def swatch(colour: str) -> QIcon:
    pixmap = QPixmap(16, 16)
    pixmap.fill(QColor(colour))
    icon = QIcon(pixmap)
    icon.addPixmap(pixmap, QIcon.Mode.Selected)
    return icon
