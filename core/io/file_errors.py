"""Failures of the file system as user errors."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from ..runtime.messages import UserError, phrase

CANNOT_READ = phrase("Cannot read {path}: {reason}. Check that the file exists and is complete, or export it again.")
CANNOT_WRITE = phrase("Cannot write {path}: {reason}. Check the folder's permissions and free space.")


@contextmanager
def os_failures_as(template: str, path: Any) -> Iterator[None]:
    """Raise `template`, filled with `path` and the reason."""
    try:
        yield
    except OSError as error:
        raise UserError(template, path=path, reason=error.strerror or error) from None
