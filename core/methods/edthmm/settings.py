from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from ...settings.base import setting
from ...settings.published import PublishedSettings
from ...settings.shared import (
    colour_radius_setting,
    region_reach_setting,
    samples_setting,
    spatial_radius_setting,
    spectral_components_setting,
)


@dataclass(frozen=True)
class EdtHmmSettings(PublishedSettings):
    radius: int = setting(
        6, "Window radius", "The radius, in pixels, of the largest disc whose texture is scored.", 1, 15
    )
    adaptive: bool = setting(
        True,
        "Adaptive windows",
        "Shrink each disc until it fits inside its region. Turn it off to use the full radius everywhere.",
    )
    weakest_edge: float = setting(
        1.5,
        "Weakest edge",
        "A disc shrinks only at a region whose colour differs from its own region's by this much, in standard "
        "deviations of the image. With 0 it shrinks at every region, as in the paper.",
        0,
        100,
    )
    vote: bool = setting(
        True,
        "Region vote",
        "Give each region the class that most of its pixels have, those with larger discs counting more. "
        "Turn it off to see the map before the vote.",
    )
    vote_step: int = setting(
        3,
        "Spacing of voters",
        "Neighbouring discs overlap so much that only a grid of pixels, this far apart, needs to vote. "
        "With 1 all do, as in the paper, which is slower.",
        1,
        16,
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
    least_region: int = setting(
        0,
        "Smallest region (0 = automatic)",
        "Mean-shift regions of fewer pixels than this join their most similar neighbour. 0 chooses it from the "
        "samples: the closer together the classes lie, the smaller it is.",
        0,
        100_000,
    )
    reach: int = region_reach_setting(96)

    @staticmethod
    def paper_values() -> dict[str, Any]:
        return {"radius": 15, "weakest_edge": 0.0, "vote_step": 1, "ridge": 1e-5}
