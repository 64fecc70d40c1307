from __future__ import annotations

from dataclasses import dataclass

from ...settings.base import MethodSettings, setting
from ...settings.shared import (
    colour_radius_setting,
    least_region_setting,
    region_reach_setting,
    samples_setting,
    spatial_radius_setting,
    spectral_components_setting,
)


@dataclass(frozen=True)
class EdtHmmSettings(MethodSettings):
    radius: int = setting(
        6, "Window radius", "The radius, in pixels, of the largest disc whose texture is scored.", 1, 15
    )
    adaptive: bool = setting(
        True,
        "Adaptive windows",
        "Shrink each disc until it fits inside its region. Turn it off to use the full radius everywhere.",
    )
    vote: bool = setting(
        True,
        "Region vote",
        "Give each region the class that most of its pixels have, those with larger discs counting more. "
        "Turn it off to see the map before the vote.",
    )
    states: int = setting(8, "Hidden states", "How many typical colours make up each class's texture.", 1, 32)
    trees: int = setting(2, "Random trees", "How many random dependency trees each likelihood averages.", 1, 32)
    rounds: int = setting(10, "Training rounds", "How many rounds of expectation-maximisation are run.", 0, 200)
    ridge: float = setting(
        0.004,
        "Added variance",
        "Widens every state's Gaussian by this share of the image's variance, so that a few polygons generalise.",
        1e-5,
        10,
    )
    samples: int = samples_setting(500)
    components: int = spectral_components_setting(8)
    spatial_radius: int = spatial_radius_setting(5)
    colour_radius: float = colour_radius_setting(0.4)
    least_region: int = least_region_setting(550)
    reach: int = region_reach_setting(96)
