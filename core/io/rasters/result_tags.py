"""What a raster that this plugin wrote says of itself."""

from __future__ import annotations

from contextlib import suppress
from typing import Any

from osgeo import gdal

from ...data.sources import CLASSES, PROBABILITIES, UNCHANGED
from ..gdal_errors import failures_ignored
from ..open_options import open_with_options

# Unlike the attribute table and the style, these travel inside the file.
CLASSES_TAG = "VHR_CLASSES"
TRAINING_TAG = "VHR_TRAINING"
FIXES_TAG = "VHR_FIXES"
KIND_TAG = "VHR_RESULT"
UNCROPPED_TAG = "VHR_UNCROPPED"  # the image's geotransform, by which the training features are known
CHANGE_TAG = "VHR_CHANGE"  # holds the later date's shift


def kind_of_result(path: str) -> str:
    """CLASSES, CONFIDENCE or PROBABILITIES; empty for any other raster."""
    tags, bands = _tags_and_bands(path)
    # Release 1.0 wrote only the classes.
    return tags.get(KIND_TAG) or ("" if CLASSES_TAG not in tags else CLASSES if bands == 1 else PROBABILITIES)


def unchanged_code_in(path: str) -> int | None:
    """None unless it is a change map."""
    return UNCHANGED if CHANGE_TAG in _tags_and_bands(path)[0] else None


def shift_in(path: str) -> tuple[float, float]:
    """Where a change map's later date lay, along x and y of its CRS."""
    with suppress(KeyError, ValueError):
        x, y = map(float, _tags_and_bands(path)[0][CHANGE_TAG].split())
        return x, y
    return 0, 0


def fingerprints_in(path: str) -> list[int]:
    """Those of the features that a map was trained on."""
    return [int(word) for word in _tags_and_bands(path)[0].get(TRAINING_TAG, "").split() if word.isdecimal()]


def uncropped_in(path: str) -> tuple[float, ...]:
    """The geotransform of the image that a cropped map is a part of; empty for any other."""
    with suppress(KeyError, ValueError):
        transform = tuple(map(float, _tags_and_bands(path)[0][UNCROPPED_TAG].split()))
        return transform if len(transform) == 6 and transform[1] * transform[5] != transform[2] * transform[4] else ()
    return ()


def fixes_in(path: str) -> int:
    """The digest of the fixes that were made to a map; 0 if there are none."""
    digest = _tags_and_bands(path)[0].get(FIXES_TAG, "")
    return int(digest[:10]) % 2**32 if digest.isdecimal() else 0


def _tags_and_bands(path: str) -> tuple[dict[str, Any], int]:
    with failures_ignored():
        if dataset := open_with_options(path, gdal.OF_RASTER):
            return dataset.GetMetadata(), dataset.RasterCount
    return {}, 0
