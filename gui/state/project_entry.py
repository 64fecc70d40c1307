"""The panel's entry in the project file."""

from __future__ import annotations

import json
from collections.abc import Callable
from contextlib import suppress
from dataclasses import asdict, dataclass, fields, replace
from typing import Any

from qgis.core import QgsProject

from ...core.methods.classify.settings import ClassifySettings

_ENTRY = "vhr_landcover", "panel"


@dataclass(frozen=True)
class State:
    is_open: bool = False
    image: str = ""  # layer ids
    training: str = ""
    fixes: str = ""
    boundary: str = ""
    class_field: str = ""
    code: int = 0  # of the chosen class
    brush_size: int = 14  # screen pixels
    shows_preview: bool = True
    shades_doubt: bool = False
    opacity: int = 55  # percent
    smoothing: float = ClassifySettings.smoothing
    pretrained: bool = False
    output: str = ""  # the file of the map
    result: str = ""  # the id of the finished layer that was shown last
    is_paused: bool = False  # The preview has made way for that, until the next edit.
    more_bands: str = ""  # layer ids, separated by spaces
    height: str = ""
    ground: str = ""
    pixel_size: float = 0.0
    detect_fill: bool = True
    keeps_model: bool = True
    model: str = ""  # the file of the model that was kept last
    model_image: str = ""  # the id of the layer that it was learnt from
    model_digest: int = 0
    checked_map: str = ""  # layer ids
    points: str = ""


def read_entry() -> dict[str, Any]:
    with suppress(ValueError, TypeError):
        return dict(json.loads(QgsProject.instance().readEntry(*_ENTRY)[0]))
    return {}


def read_state() -> State:
    kinds = {each.name: type(each.default) for each in fields(State)}
    known: dict[str, Any] = {name: value for name, value in read_entry().items() if type(value) is kinds.get(name)}
    return _with_paths(State(**known), QgsProject.instance().readPath)


def write_state(state: State) -> None:
    stored = _with_paths(state, QgsProject.instance().writePath)
    QgsProject.instance().writeEntry(*_ENTRY, json.dumps(asdict(stored)))


def _with_paths(state: State, convert: Callable[[str], str]) -> State:
    return replace(state, output=state.output and convert(state.output), model=state.model and convert(state.model))
