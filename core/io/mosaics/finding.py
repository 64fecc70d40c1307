"""The files of a folder that may be tiles."""

from __future__ import annotations

import os
from collections.abc import Iterator
from pathlib import Path

from ...runtime.job import Job
from ...runtime.limits import MAX_SEARCHED_FILES
from ...runtime.messages import UserError

# A file with one of these endings is meant as imagery, so it is named if it cannot be read.
IMAGE_ENDINGS = (
    ".tif", ".tiff", ".jp2", ".j2k", ".jpg", ".jpeg", ".png", ".webp", ".img", ".ecw", ".sid", ".asc", ".bil", ".bsq",
    ".bip", ".ntf", ".vrt", ".zip", ".7z", ".gz", ".tar",
)  # fmt: skip
# GDAL would open some of these as rasters.
_NO_TILES = (
    ".ovr", ".msk", ".aux", ".rrd", ".xml", ".hdr", ".prj", ".qml", ".pdf", ".csv", ".txt", ".html", ".json", ".kml",
    ".kmz", ".map", ".tab", ".shp", ".shx", ".dbf", ".tfw", ".jgw", ".pgw", ".j2w", ".wld", ".gpkg-wal", ".gpkg-shm",
)  # fmt: skip


def files_in(folder: str, job: Job) -> Iterator[str]:
    """With those of its subfolders, in the order of their paths. Hidden ones are passed over."""

    def unreadable(error: OSError) -> None:
        job.warn("Cannot look into the folder {path}.", path=error.filename)

    seen, visited = 0, set[str]()
    for parent, folders, names in os.walk(folder, onerror=unreadable, followlinks=True):
        job.check()
        visited.add(os.path.realpath(parent))
        folders[:] = sorted(
            name for name in folders if name[0] != "." and os.path.realpath(Path(parent, name)) not in visited
        )
        if (seen := seen + len(names) + len(folders)) > MAX_SEARCHED_FILES:
            raise UserError(
                "{path} holds more than {limit} files. Choose the folder of the tiles itself.",
                path=folder,
                limit=MAX_SEARCHED_FILES,
            )
        for name in sorted(names):
            if name[0] != "." and not name.lower().endswith(_NO_TILES) and os.path.isfile(Path(parent, name)):
                yield os.path.join(parent, name)
