"""The model that was kept last, with which other images can be mapped."""

from __future__ import annotations

import zlib
from contextlib import suppress
from pathlib import Path

from ...core.runtime.messages import Message, UserError
from .session import Session


def keep_model(session: Session, path: Path, image_id: str) -> None:
    session.update(model=str(path), model_image=image_id, model_digest=_digest(path))


def kept_model(session: Session) -> tuple[Path, Message | None]:
    """With a warning if it is not as it was kept: the project that made it may have mapped its image again."""
    path = Path(session.state.model)
    if not path.is_file():
        session.update(model="")
        raise UserError("The model {path} is gone. Map its image again, or choose a model's file.", path=path)
    if _digest(path) == session.state.model_digest:
        return path, None
    keep_model(session, path, session.state.model_image)
    return path, Message("The model {path} has been replaced since this project kept it.", path=path.name)


def _digest(path: Path) -> int:
    with suppress(OSError):
        return zlib.crc32(path.read_bytes())
    return 0
