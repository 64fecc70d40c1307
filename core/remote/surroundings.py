"""In the engine: taking on what QGIS has told its own GDAL and PROJ, and saying which rasters cannot be read here."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from functools import cache

from osgeo import gdal, osr

from ..io.credentials import unlocked
from ..io.gdal_errors import failures_as
from ..io.rasters.raster import open_dataset
from ..io.stand_ins import STAND_INS
from ..runtime.messages import UserError

_adopted: set[str] = set()


def adopt(options: Mapping[str, str], grid_folders: Sequence[str], fetches_grids: bool) -> None:
    for name in {*_adopted, *options}:
        gdal.SetConfigOption(name, options.get(name))
    _adopted.update(options)
    # Ours come first, so QGIS's folders give the grids of datum shifts, but never its database.
    folders = list(dict.fromkeys([*_own_folders(), *grid_folders]))
    if _own_folders() and folders != osr.GetPROJSearchPaths():
        osr.SetPROJSearchPaths(folders)
    if hasattr(osr, "SetPROJEnableNetwork"):
        osr.SetPROJEnableNetwork(fetches_grids)


def can_read(path: str, credentials: Mapping[str, str]) -> bool:
    """`credentials` are kept for the path's bucket."""
    try:
        with failures_as("{reason}", path):
            dataset = open_dataset(unlocked(path + "".join(f"|credential:{k}={v}" for k, v in credentials.items())))
            # A mosaic opens even if its parts do not. One part of each kind tells.
            parts = (dataset.GetFileList() or [])[1:] if dataset.GetDriver().ShortName == "VRT" else []
            kinds = {(part[:7], os.path.splitext(part)[1].lower()): part for part in parts}
            if dataset.RasterCount:  # So does a file whose compression is unknown.
                dataset.GetRasterBand(1).ReadRaster(0, 0, 1, 1)
    except UserError:
        return False
    return all(can_read(part, {}) for part in kinds.values() if part != path and not part.endswith(".xml"))


def stand_in(path: str, copy: str, files: list[str], kind: str) -> None:
    STAND_INS[path] = copy, files, kind


@cache
def _own_folders() -> list[str]:
    return osr.GetPROJSearchPaths() or []
