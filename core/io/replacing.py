"""Replacing several files together, or none of them, also where Windows keeps an open file from being renamed."""

from __future__ import annotations

import os
import secrets
import shutil
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from ..runtime.messages import UserError, phrase
from .file_errors import CANNOT_WRITE, os_failures_as

_IN_USE = phrase(
    "Cannot replace {path}, because it is open in QGIS or in another program. "
    "Remove its layer from the project, close the other program, or choose another name."
)
_SHARING_VIOLATION = 32  # Windows's error number
BACKUP = "old"
# Each is told of an output and of a temporary name for it, before anything is written there.
on_hiding: list[Callable[[Path, Path], None]] = []


def hidden_beside(path: Path, ending: str) -> Path:
    hidden = path.with_name(f".vhr-{secrets.token_hex(6)}.{ending}")
    for tell in on_hiding:
        tell(path, hidden)
    return hidden


def clear_up(hidden_files: Iterable[tuple[Path, Path]]) -> None:
    """After a process that could not: drop what it was writing, and put back any file that it had moved away."""
    for final, hidden in hidden_files:
        if hidden.suffix != f".{BACKUP}":
            for path in hidden.parent.glob(f"{hidden.name}*"):
                shutil.rmtree(path, ignore_errors=True) if path.is_dir() else discard(path)
        elif not final.exists():
            with suppress(OSError):
                os.replace(hidden, final)


def is_held_open(path: Path) -> bool:
    """GDAL on Windows lets others read and write its files, but not rename or delete them."""
    try:
        os.rename(path, path)
    except OSError as error:
        return getattr(error, "winerror", None) == _SHARING_VIOLATION
    return False


def refuse_if_held_open(path: Path) -> None:
    if is_held_open(path):
        raise UserError(_IN_USE, path=path)


def refuse_unless_replaceable(path: Path, may_rewrite: bool) -> None:
    """`may_rewrite`: if it is held open, its bytes may be changed in place."""
    if not may_rewrite:
        refuse_if_held_open(path)
    with _failures_explained(path), suppress(FileNotFoundError):
        path.open("r+b").close()


def replace_together(changes: Mapping[Path, Path | None], rewritable: Collection[Path]) -> None:
    """Move each new file to its key, and delete the keys that have none. If one step fails, all are undone."""
    backups = {final: hidden_beside(final, BACKUP) for final in changes}
    with ExitStack() as undo:
        for final, new in changes.items():
            with _failures_explained(final):
                _replace(final, new, backups[final], final in rewritable and is_held_open(final), undo)
        undo.pop_all()
    for backup in backups.values():
        discard(backup)


def discard(path: Path) -> None:
    with suppress(OSError):
        os.unlink(path)


def _replace(final: Path, new: Path | None, backup: Path, in_place: bool, undo: ExitStack) -> None:
    if in_place and new is not None:
        try:
            shutil.copyfile(final, backup)
        except OSError:
            discard(backup)
            raise
        undo.callback(_restore, backup, final, in_place)
        _rewrite(final, new)
        return
    if final.is_file():
        os.replace(final, backup)
        undo.callback(_restore, backup, final, in_place)
    if new is not None:
        os.replace(new, final)
        undo.callback(discard, final)


def _restore(backup: Path, final: Path, in_place: bool) -> None:
    try:
        if in_place:
            _rewrite(final, backup)
        else:
            os.replace(backup, final)
    except OSError as error:
        raise UserError(
            "Cannot write {path}: {reason}. The earlier file is kept as {backup}.",
            path=final,
            reason=error.strerror or error,
            backup=backup,
        ) from None
    discard(backup)


@contextmanager
def _failures_explained(path: Path) -> Iterator[None]:
    with os_failures_as(CANNOT_WRITE, path):
        try:
            yield
        except PermissionError:
            refuse_if_held_open(path)
            raise


def _rewrite(path: Path, content: Path) -> None:
    with content.open("rb") as source, path.open("r+b") as target:
        shutil.copyfileobj(source, target)
        target.truncate()
        target.flush()
        os.fsync(target.fileno())
