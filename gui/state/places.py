"""Where the panel puts the files that it makes for a raster."""

from __future__ import annotations

import glob
import os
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


def capture_path() -> Path:
    """Beside the project or, until that is saved, in the user's profile. The layer's name may hold a key.

    Nothing is named after it yet, such as the strokes on an earlier capture that was deleted.
    """
    project = QgsProject.instance()
    if project.fileName() and not project.projectStorage() and can_write_in(Path(project.absolutePath())):
        usual = Path(project.absolutePath(), f"{project.baseName()}_capture.tif")
    else:
        usual = own_folder() / "captures" / "capture.tif"
    return next(path for path in numbered(usual) if not any(path.parent.glob(f"{glob.escape(path.stem)}[._][!0-9]*")))


def mosaic_path(folder: Path | None) -> Path:
    """In the tiles' folder or, where nothing can be kept there, in the user's profile."""
    name = f"{(folder and folder.name) or 'tiles'}_mosaic.vrt"
    if folder and can_write_in(folder) and not is_temporary(folder.resolve() / name):
        return folder / name
    return own_folder() / f"{zlib.crc32(os.fsencode(folder or '')):08x}" / name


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
