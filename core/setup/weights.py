"""The pretrained network's weights: where they are kept, and whether they are the right ones."""

from __future__ import annotations

import hashlib
from contextlib import suppress
from functools import lru_cache
from pathlib import Path

from ..runtime.messages import UserError
from .folders import data_folder

NAME, FILE = "facebook/dinov2-small", "model.safetensors"
REVISION = "ed25f3a31f01632728cabb09d1542f84ab7b0056"  # pragma: allowlist secret
SHA256 = "ae1e99fcefd534ed978cdeb8326f08030c96e28b7a81ffcbc98a857c84d14be1"  # pragma: allowlist secret
BYTES, MEGABYTES = 88_249_960, 88


def has_weights() -> bool:
    """The file is hashed only if it has changed since it last was."""
    path = weights_path()
    try:
        found = path.stat()
        return found.st_size == BYTES and _is_verified(path, f"{SHA256} {found.st_mtime_ns}")
    except OSError:
        return False


def weights_file() -> Path:
    if not has_weights():
        raise UserError(
            "The weights of the pretrained network {name} ({megabytes} MB) are missing or damaged in {path}. "
            "In QGIS, run “Check setup” with “Download the pretrained network”. In a terminal, run "
            "“qgis_process run vhr:checksetup -- WEIGHTS=true”. In Python, call vhr_landcover.download_weights().",
            name=NAME,
            megabytes=MEGABYTES,
            path=weights_path().parent,
        )
    return weights_path()


def weights_path() -> Path:
    return data_folder() / "weights" / "dinov2-small.safetensors"


def sha256_of(path: Path) -> str:
    digest = hashlib.sha256()
    with path.open("rb") as file:
        while block := file.read(1 << 20):
            digest.update(block)
    return digest.hexdigest()


@lru_cache(maxsize=8)  # for a folder that cannot be written
def _is_verified(path: Path, state: str) -> bool:
    stamp = path.with_suffix(".verified")
    with suppress(OSError):
        if stamp.read_bytes() == state.encode():
            return True
    if sha256_of(path) != SHA256:
        return False
    with suppress(OSError):
        stamp.write_bytes(state.encode())
    return True
