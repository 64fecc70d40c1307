"""The plugin's name, icon and folders."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsApplication
from qgis.PyQt.QtGui import QIcon

from ..core.setup.installer import packages_folder

PLUGIN_NAME = "VHR Land Cover"
PLUGIN_FOLDER = Path(__file__).parents[1]
ICON_PATH = str(PLUGIN_FOLDER / "resources" / "icon.svg")


def plugin_icon() -> QIcon:
    return QIcon(ICON_PATH)


def private_packages() -> Path:
    return packages_folder(QgsApplication.qgisSettingsDirPath())
