"""The classifiers, one folder each, named by its id.

A folder's `__init__` gives its `TITLE` and `POSITION`, and `settings` its parameters; both need only the standard
library. `method` gives `METHOD`, and is imported when it is first used.
"""

from __future__ import annotations

import pkgutil
from importlib import import_module
from typing import TYPE_CHECKING

from ..runtime.messages import UserError, listing

if TYPE_CHECKING:
    from .base import Method

_FOLDERS = {
    found.name: import_module(f".{found.name}", __name__) for found in pkgutil.iter_modules(__path__) if found.ispkg
}
# id -> title. Processing models store vhr:compare's choices by their place, so a new method's POSITION is the last.
METHODS: dict[str, str] = {
    name: _FOLDERS[name].TITLE for name in sorted(_FOLDERS, key=lambda name: _FOLDERS[name].POSITION)
}


def load_method(method_id: str) -> Method:
    if method_id not in METHODS:
        raise UserError(
            "There is no method “{name}”. The methods are: {known}.", name=method_id, known=listing(METHODS)
        )
    return import_module(f".{method_id}.method", __name__).METHOD
