"""Qt's side of translating: one context holds every string, the core's included."""

from __future__ import annotations

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QCoreApplication, QTranslator

from .resources import PLUGIN_FOLDER

CONTEXT = "VhrLandCover"


def tr(text: str) -> str:
    return QCoreApplication.translate(CONTEXT, text)


def load_translator() -> QTranslator | None:
    """For QGIS's language, if there is one."""
    translator = QTranslator()
    language = QgsApplication.locale()[:2]
    return translator if translator.load(str(PLUGIN_FOLDER / "i18n" / f"vhr_landcover_{language}.qm")) else None
