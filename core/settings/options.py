"""The options of reading and running. Each declaration gives a dialog's parameter, a keyword, and their help."""

from __future__ import annotations

import os
from collections.abc import Sequence
from dataclasses import dataclass, field, fields
from typing import Any, TypeVar

from ..runtime.limits import (
    MAX_MORE_BAND_FILES,
    MAX_PIXEL_SIZE,
    MAX_SEED,
    MAX_THREADS,
    MAX_TILE_SIZE,
    MAX_TRAINING_IMAGES,
)
from ..runtime.messages import UserError
from .base import Description, checked_number, setting

# The kinds of option that are neither a number nor a switch, by the words that help() has for them.
BAND_NUMBERS, RASTER, RASTERS = "sequence of int", "path", "sequence of paths"
AREA, FIXES = "path or layer", "path or the result of `read_layer`"

Group = TypeVar("Group", bound="Options")


def source(kind: str, label: str, help: str, most: int = 0) -> Any:
    """An input that may be left out. `most` limits a list of rasters."""
    default = () if kind == RASTERS else None
    return field(default=default, metadata={"description": Description(label, help, 0, most, ()), "kind": kind})


@dataclass(frozen=True)
class Options:
    """Checks and normalises the fields of its subclasses."""

    def __post_init__(self) -> None:
        for declared in fields(self):
            name, value, limits = declared.name, getattr(self, declared.name), declared.metadata["description"]
            if declared.metadata.get("kind") == RASTERS:
                value = _listed(name, value, limits.highest)
            elif isinstance(declared.default, bool):
                value = bool(value)
            elif declared.default is not None:
                whole = isinstance(declared.default, int)
                value = checked_number(name, 0 if value is None else value, limits.lowest, limits.highest, whole)
            object.__setattr__(self, name, value)

    @classmethod
    def taken_from(cls: type[Group], keywords: dict[str, Any]) -> Group:
        """Its own keywords are removed, which leaves a method's settings."""
        return cls(**{each.name: keywords.pop(each.name) for each in fields(cls) if each.name in keywords})


@dataclass(frozen=True)
class BandChoice(Options):
    bands: Sequence[int] | None = source(
        BAND_NUMBERS,
        "Bands",
        "The bands to use. If empty: all but a transparency band, or those that a saved model was trained on.",
    )
    detect_fill: bool = setting(
        True,
        "Leave out a flat border",
        "Read fill round the image that is not tagged as nodata, such as a mosaic's black collar, as nodata.",
    )


@dataclass(frozen=True)
class Reading(BandChoice):
    """How an image is read, and what with."""

    more_bands: Sequence[Any] = source(
        RASTERS,
        "More bands",
        "Rasters of further bands, such as near-infrared, on any grid and in any CRS.",
        MAX_MORE_BAND_FILES,
    )
    height: Any = source(
        RASTER, "Height model", "A surface or canopy model in metres, on any grid. Its gaps leave no holes in the map."
    )
    ground: Any = source(
        RASTER,
        "Terrain model",
        "Subtracted from the height model. Without it, height is measured from the lowest ground nearby.",
    )
    match_exposure: bool = setting(
        False,
        "Match exposure",
        "Even out the brightness of images taken in unlike light. It can harm where their ground differs. "
        "A model that was trained with it always uses it.",
    )
    pixel_size: float = setting(
        0.0,
        "Pixel size in metres (0 = the image's)",
        "Work, and write the map, at this size. Twice the size leaves a quarter of the pixels to work on. "
        "A model that was trained with one uses it by default.",
        0,
        MAX_PIXEL_SIZE,
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.ground is not None and self.height is None:
            raise UserError("GROUND is subtracted from HEIGHT, which is missing. Give the surface model as HEIGHT.")


@dataclass(frozen=True)
class TrainingReading(Reading):
    training_images: Sequence[Any] = source(
        RASTERS,
        "More training images",
        "Other images with the same bands on which training features lie. One model learns from them all.",
        MAX_TRAINING_IMAGES,
    )


@dataclass(frozen=True)
class Finishing(Options):
    """What is done to a map after it is classified."""

    mask: Any = source(
        AREA,
        "Area to map",
        "Map only inside these polygons, or where this raster is not 0; the rest becomes nodata. "
        "Training features outside it are still used.",
    )
    crop: bool = setting(
        False,
        "Crop to the area to map",
        "Write only the part of the image's grid that holds the area, so that time and size go with that part.",
    )
    overrides: Any = source(
        FIXES,
        "Fixes",
        "Features that give their pixels a class on the finished map, and teach nothing. Their class is a code or a "
        "name, in a field named like the class field, or else “code”, “class” or “name”.",
    )


@dataclass(frozen=True)
class Resources(Options):
    threads: int = setting(
        0,
        "Threads (0 = all cores)",
        "How many tiles are worked on at once. It is lowered to fit the cores and the free memory.",
        0,
        MAX_THREADS,
    )
    tile_size: int = setting(
        0,
        "Tile size (0 = automatic)",
        "The side of a tile in pixels, rounded up to a multiple of 16. Smaller tiles need less memory.",
        0,
        MAX_TILE_SIZE,
    )


@dataclass(frozen=True)
class Running(Resources):
    seed: int = setting(0, "Random seed", "The same seed gives the same map, on any number of threads.", 0, MAX_SEED)


def _listed(name: str, rasters: Any, limit: int) -> list[Any]:
    is_one = isinstance(rasters, (str, os.PathLike)) or hasattr(rasters, "path")
    listed = [rasters] if is_one else list(rasters or ())
    if len(listed) > limit:
        raise UserError(
            "{name} takes at most {limit} rasters. Join them in a virtual raster.", name=name.upper(), limit=limit
        )
    return listed
