"""Settings that several algorithms have."""

from __future__ import annotations

from typing import Any

from .base import setting


def reach_setting(default: int) -> Any:
    return setting(
        default,
        "Largest object",
        "Shapes are measured up to this width in pixels; wider ones just count as large. "
        "Raise it for very fine images, at some cost in time.",
        4,
        1024,
    )


def shape_bands_setting(default: int) -> Any:
    return setting(
        default,
        "Most bands for shapes",
        "Shapes are found in each band. An image with more bands than this is first reduced to this many "
        "principal components.",
        1,
        16,
    )


def spatial_radius_setting(default: int) -> Any:
    return setting(
        default, "Mean-shift spatial radius", "How far, in pixels, mean shift looks around each pixel.", 1, 7
    )


def colour_radius_setting(default: float) -> Any:
    return setting(
        default,
        "Mean-shift colour radius",
        "Colours closer than this, in standard deviations of the image, flow together. Raise it for larger regions.",
        0.001,
        100,
    )


def least_region_setting(default: int) -> Any:
    return setting(
        default,
        "Smallest region",
        "Mean-shift regions of fewer pixels than this join their most similar neighbour.",
        1,
        100_000,
    )


def region_reach_setting(default: int) -> Any:
    return setting(
        default,
        "Largest region",
        "Mean-shift regions are divided so that none is much wider than this, in pixels, even if that leaves "
        "one under the smallest size.",
        8,
        1024,
    )


def spectral_components_setting(default: int) -> Any:
    return setting(
        default,
        "Most bands",
        "An image with more bands than this is first reduced to this many principal components.",
        1,
        32,
    )


def superpixel_spacing_setting(default: int) -> Any:
    return setting(default, "Superpixel spacing", "The typical width of a superpixel, in pixels.", 2, 64)


def glcm_radius_setting(default: int) -> Any:
    return setting(
        default,
        "Texture window radius",
        "Co-occurrence texture is measured in a square that reaches this many pixels from its centre.",
        1,
        24,
    )


def samples_setting(default: int) -> Any:
    return setting(
        default,
        "Samples per class",
        "The most training samples taken from each class, spread over its features. More is slower.",
        5,
        5000,
    )
