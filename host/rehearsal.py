"""Starts QGIS in the child process that tries numba: on some Linux systems it crashes only once QGIS has started."""

from __future__ import annotations

import os

from qgis.core import QgsApplication


def start() -> QgsApplication:
    os.environ["QGIS_CUSTOM_CONFIG_PATH"] = os.environ["QGIS_AUTH_DB_DIR_PATH"] = os.getcwd()  # not the user's profile
    os.environ["QT_QPA_PLATFORM"] = "offscreen"
    application = QgsApplication([], True, os.getcwd())
    application.initQgis()
    return application
