"""The AS_PUBLISHED switch of the methods that follow a paper."""

from __future__ import annotations

from dataclasses import dataclass, fields, replace
from typing import Any

from ..runtime.messages import listing
from .base import MethodSettings, setting


@dataclass(frozen=True)
class PublishedSettings(MethodSettings):
    as_published: bool = setting(
        False,
        "As published",
        "Give every setting that is left at its default the paper's value, or the nearest that is possible. "
        "The log lists them. It is often slower and less accurate.",
    )

    @staticmethod
    def paper_values() -> dict[str, Any]:
        """The settings in which the paper differs from the defaults."""
        raise NotImplementedError

    @classmethod
    def from_values(cls, values: dict[str, Any]) -> Any:
        given = super().from_values(values)
        if not given.as_published:
            return given
        # A dialog passes every value, so only its being the default shows that a setting was left alone.
        untouched = {declared.name for declared in fields(cls) if getattr(given, declared.name) == declared.default}
        return replace(given, **{name: value for name, value in cls.paper_values().items() if name in untouched})

    def listed(self, as_in_paper: bool) -> str:
        """Those of `paper_values` that have the paper's value, or those that have not, as NAME=value."""
        own = {name: getattr(self, name) for name in self.paper_values()}
        names = [name for name, value in self.paper_values().items() if (own[name] == value) == as_in_paper]
        return listing((f"{name.upper()}={_as_typed(own[name])}" for name in names), len(names))


def _as_typed(value: Any) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    return " ".join(f"{number:g}" for number in (value if isinstance(value, tuple) else [value]))
