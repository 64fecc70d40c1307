"""The plugin's name, icon and folders, and the QGIS that it runs in."""

from __future__ import annotations

import sys
from pathlib import Path

from qgis.core import Qgis, QgsApplication
from qgis.PyQt.QtGui import QIcon

from ..core.setup.installer import packages_folder
from ..core.setup.trial import Host

PLUGIN_NAME = "VHR Land Cover"
PLUGIN_FOLDER = Path(__file__).parents[1]
ICON_PATH = str(PLUGIN_FOLDER / "resources" / "icon.svg")


def plugin_icon() -> QIcon:
    return QIcon(ICON_PATH)


def private_packages() -> Path:
    return packages_folder(QgsApplication.qgisSettingsDirPath())


def this_host() -> Host:
    return Host(private_packages(), Qgis.QGIS_VERSION, f"{__package__}.rehearsal" if sys.platform == "linux" else "")
