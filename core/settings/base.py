"""One declaration of a setting serves the dialog, its help, the Python API and the model file."""

from __future__ import annotations

import numbers
from dataclasses import dataclass, field, fields
from typing import Any, NamedTuple

from ..runtime.messages import UserError, listing

MAX_LIST_LENGTH = 16


class Description(NamedTuple):
    label: str
    help: str
    lowest: float
    highest: float
    choices: tuple[str, ...]


def setting(
    default: Any, label: str, help: str, lowest: float = 0, highest: float = 0, choices: tuple[str, ...] = ()
) -> Any:
    """A dataclass field of the default's type: a switch, a number, an index into `choices` or a tuple of numbers."""
    highest = len(choices) - 1 if choices else highest
    return field(default=default, metadata={"description": Description(label, help, lowest, highest, choices)})


def smoothing_setting(default: float) -> Any:
    return setting(
        default,
        "Smoothing (0 = off)",
        "How strongly neighbouring pixels are drawn to one class, except across edges in the image. "
        "Raise it if the map is speckled, lower it if small objects vanish. It has no unit.",
        0,
        1000,
    )


@dataclass(frozen=True)
class Settings:
    """Checks and normalises the fields of its subclasses."""

    def __post_init__(self) -> None:
        for declared in fields(self):
            value = _checked(declared.name, getattr(self, declared.name), declared.default, declared.metadata)
            object.__setattr__(self, declared.name, value)

    @classmethod
    def from_values(cls, values: dict[str, Any]) -> Any:
        known = [declared.name for declared in fields(cls)]
        unknown = sorted(set(values) - set(known))
        if unknown:
            raise UserError(
                "There is no setting called {name}. The settings are: {known}.",
                name=unknown[0],
                known=listing(known, len(known)),
            )
        return cls(**values)


@dataclass(frozen=True)
class MethodSettings(Settings):
    smoothing: float = smoothing_setting(0.0)
    adapt_smoothing: bool = setting(
        True,
        "Smooth less where classes lie close together",
        "Samples of different classes that lie only a few pixels apart show that objects are small, "
        "and the smoothing is then reduced in proportion. Turn it off to use the value exactly as given.",
    )


def checked_number(name: str, value: Any, lowest: float, highest: float, whole: bool = False) -> Any:
    if not isinstance(value, numbers.Real) or not lowest <= float(value) <= highest:
        raise UserError(
            "{name} must be a number from {lowest} to {highest}, not {value}.",
            name=name.upper(),
            lowest=lowest,
            highest=highest,
            value=value,
        )
    if whole and not float(value).is_integer():
        raise UserError("{name} must be a whole number, not {value}.", name=name.upper(), value=value)
    return int(float(value)) if whole else float(value)


def _checked(name: str, value: Any, default: Any, metadata: Any) -> Any:
    _, _, lowest, highest, _ = metadata["description"]
    if isinstance(default, bool):
        return bool(checked_number(name, value, 0, 1, whole=True))
    if isinstance(default, tuple):
        return tuple(sorted({checked_number(name, item, lowest, highest) for item in _numbers(name, value)}))
    return checked_number(name, value, lowest, highest, whole=isinstance(default, int))


def _numbers(name: str, value: Any) -> list[float]:
    try:
        items = value.replace(",", " ").replace(";", " ").split() if isinstance(value, str) else list(value)
        if len(items) <= MAX_LIST_LENGTH:
            return [float(item) for item in items]
    except (TypeError, ValueError):
        pass
    raise UserError(
        "{name} must be at most {limit} numbers separated by commas, not “{value}”.",
        name=name.upper(),
        limit=MAX_LIST_LENGTH,
        value=value,
    )
