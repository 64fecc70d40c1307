"""Which project each of the panel's files belongs to, so that no project changes another's work.

A project that is saved under another name takes its entry along, so the record is kept with the files: a small hidden
list in their folder. It names projects by relative paths, which stay true when a whole folder is copied or moved.
"""

from __future__ import annotations

import json
import os
import re
import secrets
from contextlib import suppress
from pathlib import Path
from typing import Any

from qgis.core import QgsMapLayer, QgsProject, QgsVectorLayer

from ...host.project import file_of, layers_of_file
from .places import can_write_in, files_beside, numbered, unused_path
from .training_file import last_change

_LIST = ".vhr_landcover.json"


class Ownership:
    def __init__(self) -> None:
        self._project = QgsProject.instance()
        self.start_afresh()

    def start_afresh(self) -> None:
        """For another project. Until it is saved, it goes by a random name."""
        self._nameless, self._claimed = f"unsaved {secrets.token_hex(8)}", set[Path]()

    def take_name(self) -> None:
        """When the project has been saved."""
        for path in self._claimed:
            if (record := _record_of(path)).get("project") == self._nameless:
                _write_record(path, {**record, "project": self._name_at(path)})

    def claim(self, path: Path, image: QgsMapLayer | None = None, original: Path | None = None) -> None:
        """Note that the file, as it is now, is this project's."""
        self._claimed.add(path)
        more = {"image": image and _name_of(image), "original": original and original.name}
        record = {**_record_of(path), "project": self._name_at(path), "stamp": _stamp(path)}
        _write_record(path, {**record, **{name: value for name, value in more.items() if value}})

    def owns(self, path: Path) -> bool:
        return _record_of(path).get("project") == self._name_at(path)

    def is_anothers(self, path: Path) -> bool:
        """A file is free again if its project was never saved, or is no longer there."""
        owner = str(_record_of(path).get("project", ""))
        return bool(owner) and not self.owns(path) and ("?" in owner or os.path.isfile(path.parent / owner))

    def replaceable(self, wanted: Path) -> Path:
        """That path or a numbered one: either unused, or just as this project left it."""
        return next(path for path in numbered(wanted) if not path.exists() or self._is_as_left(path))

    def output_path(self, last: str, usual: Path) -> Path:
        """The file that was chosen or written last, unless that would replace what this project did not make."""
        path = Path(last)
        if not last or not can_write_in(path.parent):
            return unused_path(usual)
        if self._is_as_left(path):
            return path
        return unused_path(usual if re.fullmatch(rf"{re.escape(usual.stem)}\d*", path.stem) else path)

    def copy_of(self, original: Path, raster: QgsMapLayer, ending: str) -> Path | None:
        copies = (path for path in files_beside(raster, ending) if _record_of(path).get("original") == original.name)
        return next(filter(self.owns, copies), None) if self.is_anothers(original) else None

    def drawn_for(self, image: QgsMapLayer, ending: str) -> list[Path]:
        """This project's files first, and the latest first. Images that differ only in their suffix share names."""
        found = [
            path for path in files_beside(image, ending) if _record_of(path).get("image") in (None, _name_of(image))
        ]
        return sorted(found, key=self.owns)[::-1]

    def _is_as_left(self, path: Path) -> bool:
        layers = layers_of_file(path, self._project)
        if any(isinstance(layer, QgsVectorLayer) and layer.isModified() for layer in layers):
            return False
        return self.owns(path) and _record_of(path).get("stamp") == _stamp(path)

    def _name_at(self, path: Path) -> str:
        name = self._project.fileName()
        if not name or self._project.projectStorage():  # In a database, of which only the project's name is kept.
            return f"?{self._project.baseName()}" if name else self._nameless
        with suppress(ValueError):  # on another drive
            return Path(os.path.relpath(os.path.realpath(name), os.path.realpath(path.parent))).as_posix()
        return os.path.realpath(name)


def _name_of(image: QgsMapLayer) -> str:
    return file.name if (file := file_of(image)) else ""


def _stamp(path: Path) -> str:
    if path.suffix == ".gpkg":  # Merely showing one changes its file.
        return last_change(path)
    with suppress(OSError):
        return f"{path.stat().st_size} {path.stat().st_mtime_ns}"
    return ""


def _records(folder: Path) -> dict[str, dict[str, Any]]:
    with suppress(OSError, ValueError, TypeError, AttributeError):
        return {name: dict(record) for name, record in json.loads((folder / _LIST).read_bytes()).items()}
    return {}


def _record_of(path: Path) -> dict[str, Any]:
    return _records(path.parent).get(path.name, {})


def _write_record(path: Path, record: dict[str, Any]) -> None:
    kept = {name: each for name, each in _records(path.parent).items() if os.path.exists(path.parent / name)}
    partial = path.with_name(f"{_LIST}.{os.getpid()}")
    with suppress(OSError):  # Without its record, a file is never replaced.
        partial.write_text(json.dumps({**kept, path.name: record}, indent=1))
        partial.replace(path.with_name(_LIST))
