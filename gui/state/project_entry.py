"""The panel's entry in the project file."""

from __future__ import annotations

import json
from contextlib import suppress
from typing import Any

from qgis.core import QgsProject

_ENTRY = "vhr_landcover", "panel"


def read_entry() -> dict[str, Any]:
    with suppress(ValueError, TypeError):
        return dict(json.loads(QgsProject.instance().readEntry(*_ENTRY)[0]))
    return {}


def write_entry(values: dict[str, Any]) -> None:
    QgsProject.instance().writeEntry(*_ENTRY, json.dumps(values))
