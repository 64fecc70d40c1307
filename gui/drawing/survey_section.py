"""Smoothing, further bands, heights and the like, folded away until they are wanted."""

from __future__ import annotations

import re

from qgis.gui import QgsCheckableComboBox, QgsCollapsibleGroupBoxBasic
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QCheckBox, QDoubleSpinBox, QFormLayout

from ...core.runtime.messages import phrase
from ...host.project import is_image, layers_from_top
from ...host.translation import tr
from ..downloads import ask_for_weights
from ..state.session import Session
from ..widgets import combo, fill, set_quietly

_TITLES = {
    "SMOOTHING": phrase("Smoothing"),
    "MORE_BANDS": phrase("More bands"),
    "HEIGHT": phrase("Height model"),
    "GROUND": phrase("Terrain model"),
    "PIXEL_SIZE": phrase("Pixel size"),
    "DETECT_FILL": phrase("Leave out a flat border"),
}


def in_the_panels_words(text: str) -> str:
    """The core's messages name Processing's parameters. Part of a file's name stays as it is."""
    pattern = rf"(?<!\S)({'|'.join(_TITLES)})(?=[.,;:]?(?:\s|$))"
    return re.sub(pattern, lambda match: " > ".join((tr("More settings"), tr(_TITLES[match[0]]))), text)


class SurveySection(QgsCollapsibleGroupBoxBasic):
    def __init__(self, session: Session) -> None:
        super().__init__(tr("More settings"))
        self._session = session
        self.setObjectName("survey")
        self._more = QgsCheckableComboBox()
        self._more.setObjectName("moreBands")
        self._more.checkedItemsChanged.connect(
            lambda: session.update(more_bands=" ".join(self._more.checkedItemsData()))
        )
        self._height = combo("height", lambda chosen: session.update(height=chosen))
        self._ground = combo("ground", lambda chosen: session.update(ground=chosen))
        self._size = QDoubleSpinBox(
            objectName="pixelSize", decimals=3, singleStep=0.05, maximum=1000, suffix=" m", keyboardTracking=False
        )
        self._size.setSpecialValueText(tr("The image's own"))
        self._size.valueChanged.connect(lambda value: session.update(pixel_size=value))
        self._smoothing = QDoubleSpinBox(
            objectName="smoothing", decimals=1, singleStep=0.4, maximum=20, keyboardTracking=False
        )
        self._smoothing.setToolTip(tr("Raise it if the map is speckled, lower it if small objects vanish."))
        self._smoothing.valueChanged.connect(lambda value: session.update(smoothing=value))
        self._fill = QCheckBox(tr(_TITLES["DETECT_FILL"]), objectName="detectFill")
        self._fill.toggled.connect(lambda value: session.update(detect_fill=value))
        self._doubt = QCheckBox(
            tr("Shade doubt"), objectName="doubt", toolTip=tr("Mark where the classifier is less than 60% sure (D)")
        )
        self._doubt.toggled.connect(lambda value: session.update(shades_doubt=value))
        self._pretrained = QCheckBox(tr("Pretrained features (slower at first)"), objectName="pretrained")
        self._pretrained.setToolTip(
            tr(
                "Usually a more accurate map. It costs a download of 88 MB, once, and about 10 seconds a million "
                "pixels, once for each image. You can draw meanwhile."
            )
        )
        self._pretrained.clicked.connect(self._switch_pretrained)
        form = QFormLayout(self)
        form.addRow(self._pretrained)
        form.addRow(self._doubt)
        for title, widget in zip(
            _TITLES.values(), (self._smoothing, self._more, self._height, self._ground, self._size)
        ):
            form.addRow(tr(title), widget)
        form.addRow(self._fill)
        self.setCollapsed(True)

    def refresh(self) -> None:
        state, layers = self._session.state, [layer for layer in layers_from_top() if is_image(layer)]
        others = [layer for layer in layers if layer.id() != state.image]
        single = [("", ""), *((layer.name(), layer.id()) for layer in others if layer.bandCount() == 1)]
        fill(self._height, single, state.height)
        fill(self._ground, single, state.ground)
        self._ground.setEnabled("HEIGHT" in self._session.survey())
        self._more.blockSignals(True)
        fill(self._more, [(layer.name(), layer.id()) for layer in others], None)
        for index, layer in enumerate(others):
            is_chosen = layer.id() in state.more_bands.split()
            self._more.setItemCheckState(index, Qt.CheckState.Checked if is_chosen else Qt.CheckState.Unchecked)
        self._more.setEditText(", ".join(self._more.checkedItems()))
        self._more.blockSignals(False)
        for widget, value in zip(
            (self._size, self._smoothing, self._fill, self._doubt, self._pretrained),
            (state.pixel_size, state.smoothing, state.detect_fill, state.shades_doubt, state.pretrained),
        ):
            set_quietly(widget, value)

    def _switch_pretrained(self, is_on: bool) -> None:
        if is_on:
            ask_for_weights(self, lambda has_them: self._session.update(pretrained=has_them))
        else:
            self._session.update(pretrained=False)
