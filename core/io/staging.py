"""Outputs are written under temporary names and moved into place only when all of them are whole."""

from __future__ import annotations

import mmap
import os
import re
import shutil
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import Any

from ..runtime.messages import UserError, phrase
from .file_errors import CANNOT_WRITE, os_failures_as
from .replacing import discard, hidden_beside, refuse_if_held_open, refuse_unless_replaceable, replace_together

ALSO_AN_INPUT = phrase("The output {path} is also an input. Choose another name for it.")
RASTER_SIDECARS = (
    ".aux.xml",
    ".aux",
    ".ovr",
    ".ovr.aux.xml",
    ".msk",
    ".msk.ovr",
    ".msk.aux.xml",
    ".vat.dbf",
    ".vat.cpg",
)
_WORLD_FILES, _ERDAS_PYRAMIDS = (".tfw", ".tifw", ".tiffw"), (".aux", ".rrd")
_VIRTUAL = re.compile(r"/vsi(mem|zip|gzip|tar|stdout|curl|s3|gs|az|adls|oss|swift|webhdfs)(_streaming)?/")
_ARCHIVE_PREFIX = re.compile(r"^(/vsi(zip|tar|gzip|7z|rar)/)+")


class Staging:
    """A context manager: leaving it without an error publishes every claimed file, otherwise none."""

    def __init__(self, inputs: Iterable[str | os.PathLike] = ()) -> None:
        self._inputs = [_file_behind(os.fspath(path)) for path in inputs]
        self._temporary: dict[Path, Path] = {}
        self._rasters: list[Path] = []
        self._sets: dict[Path, tuple[Path, list[Path]]] = {}  # scratch folder -> the main file, and its stale sidecars

    def __enter__(self) -> Staging:
        return self

    def __exit__(self, error_type: Any, *_: Any) -> None:
        try:
            if error_type is None:
                self._publish()
        finally:
            for temporary in self._temporary.values():
                discard(temporary)
                discard(Path(f"{temporary}.aux.xml"))
            for scratch in self._sets:
                shutil.rmtree(scratch, ignore_errors=True)

    def claim(self, path: str | os.PathLike) -> Path:
        """Check at once that `path` may be written, and return the temporary file that stands for it."""
        if _VIRTUAL.match(os.fspath(path)):
            raise UserError("The output {path} is not on a disk. Give the path of an ordinary file.", path=path)
        final = Path(os.path.realpath(path))
        if any(_same_file(final, source) for source in self._inputs):
            raise UserError(ALSO_AN_INPUT, path=path)
        if final in self._temporary:
            raise UserError("Two outputs have the same path, {path}. Give each its own name.", path=path)
        temporary = hidden_beside(final, "partial")
        with os_failures_as(CANNOT_WRITE, path):
            if final.exists() and not final.is_file():
                raise UserError("The output {path} is a folder or a device. Give a file name.", path=path)
            final.parent.mkdir(parents=True, exist_ok=True)
            refuse_unless_replaceable(final, may_rewrite=final in self._rasters)
            temporary.touch(exist_ok=False)
        self._temporary[final] = temporary
        return temporary

    def claim_all(self, *paths: str | os.PathLike | None) -> None:
        for path in filter(None, paths):
            self.claim(path)

    def claim_raster(self, path: str | os.PathLike, is_virtual: bool = False) -> Path:
        if not is_virtual and Path(path).suffix.lower() not in (".tif", ".tiff"):
            raise UserError("Rasters are written as GeoTIFF. End the name of {path} with .tif.", path=path)
        final = Path(os.path.realpath(path))
        self._rasters.append(final)
        for sidecar in self._sidecars_of(final):
            refuse_if_held_open(sidecar)
        return self.claim(path)

    def claim_set(self, path: str | os.PathLike, stale: Iterable[Path]) -> Path:
        """For a format of several files: a folder, of which every file named like `path` is published beside it."""
        scratch = Path(f"{self.claim(path)}-set")
        with os_failures_as(CANNOT_WRITE, path):
            scratch.mkdir()
        self._sets[scratch] = Path(path), list(stale)
        for sidecar in self._sets[scratch][1]:
            refuse_if_held_open(sidecar)
        return scratch

    def style_of(self, layer: str | os.PathLike, is_raster: bool = True) -> Path | None:
        """The style that QGIS loads with a layer; None if that file is also an input's, or another kind of layer's."""
        style = Path(os.path.realpath(layer)).with_suffix(".qml")
        if any(Path(os.path.realpath(source)).with_suffix(".qml") == style for source in self._inputs):
            return None
        with suppress(OSError):
            if (b"<renderer-v2" if is_raster else b"<rasterrenderer") in style.read_bytes():
                return None
        return style

    def write(self, path: str | os.PathLike, content: bytes) -> None:
        """Fill a file, claiming it first if need be."""
        temporary = self._temporary.get(Path(os.path.realpath(path))) or self.claim(path)
        with os_failures_as(CANNOT_WRITE, path):
            temporary.write_bytes(content)

    def _publish(self) -> None:
        for scratch, (main, _) in self._sets.items():
            for part in [part for part in scratch.iterdir() if part.stem == main.stem]:
                final = main.with_name(part.name)
                with os_failures_as(CANNOT_WRITE, final):
                    os.replace(part, self._temporary.get(Path(os.path.realpath(final))) or self.claim(final))
        for final, temporary in self._temporary.items():
            with os_failures_as(CANNOT_WRITE, final), temporary.open("r+b") as written:
                os.fsync(written.fileno())
        replace_together({**self._sidecar_changes(), **self._temporary}, rewritable=self._rasters)

    def _sidecar_changes(self) -> dict[Path, Path | None]:
        """What describes an earlier file goes with it."""
        stale = [sidecar for _, sidecars in self._sets.values() for sidecar in sidecars]
        stale += [
            sidecar
            for final in self._rasters
            for sidecar in (*self._sidecars_of(final), self.style_of(final))
            if sidecar
        ]
        changes: dict[Path, Path | None] = {
            sidecar: None for sidecar in stale if Path(os.path.realpath(sidecar)) not in self._temporary
        }
        for final in self._rasters:
            if (written := Path(f"{self._temporary[final]}.aux.xml")).exists():
                changes[Path(f"{final}.aux.xml")] = written
        return changes

    def _sidecars_of(self, raster: Path) -> list[Path]:
        found = [Path(f"{raster}{suffix}") for suffix in RASTER_SIDECARS]
        # These are named after the stem, which another raster may share.
        if not raster.with_suffix(".tiff" if raster.suffix.lower() == ".tif" else ".tif").exists():
            found += map(raster.with_suffix, _WORLD_FILES)
        found += [pyramid for pyramid in map(raster.with_suffix, _ERDAS_PYRAMIDS) if _names(pyramid, raster)]
        return [sidecar for sidecar in found if not any(_same_file(sidecar, source) for source in self._inputs)]


def _names(pyramid: Path, raster: Path) -> bool:
    """An Erdas pyramid holds the name of the file that it belongs to."""
    with (
        suppress(OSError, ValueError),
        pyramid.open("rb") as file,
        mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) as content,
    ):
        return content[:4] == b"EHFA" and content.find(os.fsencode(raster.name) + b"\0") >= 0
    return False


def _file_behind(source: str) -> Path:
    """The file on disk that a GDAL path reads: itself, or the archive that it is in."""
    path = Path(_ARCHIVE_PREFIX.sub("", source).replace("{", "").replace("}", "") if "/vsi" in source else source)
    return next((candidate for candidate in (path, *path.parents) if os.path.isfile(candidate)), path)


def _same_file(first: Path, second: Path) -> bool:
    try:
        return first.samefile(second)
    except OSError:
        return False
