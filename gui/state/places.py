"""Where the panel puts the files that it makes for a raster."""

from __future__ import annotations

import re
import secrets
import zlib
from collections.abc import Iterator
from contextlib import suppress
from itertools import count
from pathlib import Path

from qgis.core import QgsApplication, QgsMapLayer, QgsProcessingUtils, QgsProject

from ...host.project import file_of


def own_folder() -> Path:
    return Path(QgsApplication.qgisSettingsDirPath()) / "vhr_landcover"


def can_write_in(folder: Path) -> bool:
    """Only trying tells: on Windows, `os.access` is true of every folder."""
    trial = folder / f".vhr-{secrets.token_hex(4)}"
    try:
        trial.write_bytes(b"")
        trial.unlink()
    except OSError:
        return False
    return True


def is_temporary(file: Path) -> bool:
    """Whether QGIS deletes it on quitting: an output of Processing, or a file unpacked from the project."""
    folders = QgsProcessingUtils.tempFolder(), *(Path(each).parent for each in QgsProject.instance().attachedFiles())
    return any(Path(folder).resolve() in file.parents for folder in folders)


def path_beside(raster: QgsMapLayer, ending: str) -> Path:
    """Beside the raster or, where nothing can be kept there, in the user's profile."""
    *beside, in_profile = _places(raster, ending)
    if beside and can_write_in(beside[0].parent):
        return beside[0]
    with suppress(OSError):  # Writing the file will tell of it.
        in_profile.parent.mkdir(parents=True, exist_ok=True)
    return in_profile


def files_beside(raster: QgsMapLayer, ending: str) -> list[Path]:
    """Those that exist, under any number, the latest last."""
    found = []
    for path in _places(raster, ending):
        pattern = re.compile(rf"{re.escape(path.stem)}(\d*){re.escape(path.suffix)}")
        with suppress(OSError):
            matches = filter(None, (pattern.fullmatch(each.name) for each in path.parent.iterdir()))
            found += [path.with_name(match[0]) for match in sorted(matches, key=lambda match: int(match[1] or 0))]
    return found


def numbered(path: Path) -> Iterator[Path]:
    yield path
    stem = path.stem + "_" * path.stem[-1:].isdigit()
    yield from (path.with_name(f"{stem}{number}{path.suffix}") for number in count(2))


def unused_path(path: Path) -> Path:
    return next(each for each in numbered(path) if not each.exists())


def _places(raster: QgsMapLayer, ending: str) -> list[Path]:
    file = file_of(raster)
    name = re.sub(r"\W+", "_", file.stem if file else "image")
    in_profile = own_folder() / f"{name}_{zlib.crc32(raster.source().encode()):08x}{ending}"
    return [file.with_name(file.stem + ending), in_profile] if file and not is_temporary(file) else [in_profile]
