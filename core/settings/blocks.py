"""Settings of the building blocks."""

from __future__ import annotations

from dataclasses import dataclass

from ..runtime.messages import phrase
from .base import Settings, setting, smoothing_setting
from .shared import (
    colour_radius_setting,
    glcm_radius_setting,
    least_region_setting,
    reach_setting,
    region_reach_setting,
    shape_bands_setting,
    spatial_radius_setting,
    superpixel_spacing_setting,
)

# Models store a choice by its place, so new families go last.
FEATURE_FAMILIES = {
    "profiles": phrase("Attribute profiles"),
    "shapes": phrase("Shape area and perimeter"),
    "glcm": phrase("Co-occurrence texture (GLCM)"),
    "multiscale": phrase("Multiscale colour and texture"),
}
SLIC, MEAN_SHIFT = 0, 1


@dataclass(frozen=True)
class FeatureSettings(Settings):
    reach: int = reach_setting(96)
    shape_bands: int = shape_bands_setting(4)
    glcm_radius: int = glcm_radius_setting(5)


@dataclass(frozen=True)
class SegmentSettings(Settings):
    method: int = setting(
        SLIC,
        "Method",
        "SLIC for even superpixels, mean shift for whole objects.",
        choices=(phrase("SLIC"), phrase("Mean shift")),
    )
    superpixel_spacing: int = superpixel_spacing_setting(12)
    compactness: float = setting(
        0.5,
        "SLIC compactness",
        "The difference in colour, in standard deviations of the image, that counts as much as one spacing of "
        "distance. Raise it for squarer superpixels.",
        0.001,
        1000,
    )
    least_region: int = least_region_setting(100)
    spatial_radius: int = spatial_radius_setting(5)
    colour_radius: float = colour_radius_setting(0.3)
    reach: int = region_reach_setting(192)


@dataclass(frozen=True)
class SmoothSettings(Settings):
    smoothing: float = smoothing_setting(3.0)
