"""Text for users, kept as an English template and its values so that a front end can translate it."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any

from .redaction import holds_secret, without_secrets

Translator = Callable[[str], str]


def phrase(template: str) -> str:
    """Mark a string for the translation catalogue; also the translator for English."""
    return template


class Message:
    """Its values lose their secrets here, so that no log, error or report can show one."""

    def __init__(self, template: str, **values: Any) -> None:
        self.template = template
        self.values = {name: _harmless(value) for name, value in values.items()}

    def render(self, translate: Translator = phrase) -> str:
        values = {
            name: value.render(translate) if isinstance(value, Message) else value
            for name, value in self.values.items()
        }
        return translate(self.template).format(**values)

    def __str__(self) -> str:
        return self.render()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Message) and str(self) == str(other)


class UserError(Exception):
    """A failure that the user can cause and mend. Its message names the cause and the remedy."""

    def __init__(self, template: str, **values: Any) -> None:
        self.message = Message(template, **values)
        super().__init__(template)

    def __str__(self) -> str:
        return self.message.render()


class Cancelled(Exception):
    """The user asked to stop."""


def _harmless(value: Any) -> Any:
    if isinstance(value, (Message, int, float)) or not holds_secret(str(value)):
        return value
    return without_secrets(str(value))


def listing(items: Iterable[object], most: int = 12) -> str:
    names = [str(item) for item in items]
    return ", ".join(names[:most]) + (", …" if len(names) > most else "")
