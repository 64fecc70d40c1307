"""Further bands, heights and the pixel size, folded away until they are wanted."""

from __future__ import annotations

from qgis.gui import QgsCheckableComboBox, QgsCollapsibleGroupBoxBasic
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QDoubleSpinBox, QFormLayout

from ...host.project import is_image, layers_from_top
from ...host.translation import tr
from ..state.session import Session
from ..widgets import combo, fill, set_quietly


class SurveySection(QgsCollapsibleGroupBoxBasic):
    def __init__(self, session: Session) -> None:
        super().__init__(tr("More inputs"))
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
        form = QFormLayout(self)
        titles = tr("More bands"), tr("Height model"), tr("Terrain model"), tr("Pixel size")
        for title, widget in zip(titles, (self._more, self._height, self._ground, self._size)):
            form.addRow(title, widget)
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
        set_quietly(self._size, state.pixel_size)
