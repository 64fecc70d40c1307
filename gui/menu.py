"""The plugin's entries in the Raster menu and toolbar. The panel is made only when it is first wanted."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import ExitStack
from typing import TYPE_CHECKING, Any

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QAction

from ..host.resources import PLUGIN_NAME, plugin_icon
from ..host.translation import tr
from .state.project_entry import read_entry

if TYPE_CHECKING:
    from .panel import Panel


class Menu:
    def __init__(self, iface: Any) -> None:
        self._iface, self._undo = iface, ExitStack()
        self._panel: Panel | None = None
        opener = self._add("vhrLandCoverOpen", tr("Draw a land-cover map…"), lambda: self._get_panel().present())
        self._add("vhrLandCoverExample", tr("Try the example…"), self._open_example)
        iface.addToolBarIcon(opener)
        self._undo.callback(iface.removeToolBarIcon, opener)
        iface.projectRead.connect(self._follow_project)
        self._undo.callback(iface.projectRead.disconnect, self._follow_project)
        self._follow_project()

    def remove(self) -> None:
        self._undo.close()

    def _add(self, name: str, text: str, on_trigger: Callable[[], None]) -> QAction:
        action = QAction(plugin_icon(), text, self._iface.mainWindow())
        action.setObjectName(name)
        action.triggered.connect(lambda: on_trigger())
        self._iface.addPluginToRasterMenu(PLUGIN_NAME, action)
        self._undo.callback(action.deleteLater)
        self._undo.callback(self._iface.removePluginRasterMenu, PLUGIN_NAME, action)
        return action

    def _get_panel(self) -> Panel:
        if self._panel is None:
            from .panel import Panel

            self._panel = Panel(self._iface)
            self._iface.addTabifiedDockWidget(Qt.DockWidgetArea.RightDockWidgetArea, self._panel, [], True)
            self._undo.callback(self._panel.deleteLater)
            self._undo.callback(self._iface.removeDockWidget, self._panel)
            self._undo.callback(self._panel.release)
        return self._panel

    def _open_example(self) -> None:
        from .example import open_example

        panel = self._get_panel()
        with panel.session.reporting():
            open_example(panel.session, self._iface)
        panel.present()

    def _follow_project(self) -> None:
        if self._panel is not None:
            self._panel.restore()
        if read_entry().get("is_open"):
            self._get_panel().setUserVisible(True)
