from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from ...runtime.messages import UserError
from ...settings.base import setting, smoothing_setting
from ...settings.published import PublishedSettings
from ...settings.shared import samples_setting, spectral_components_setting


@dataclass(frozen=True)
class SsMedLdaSettings(PublishedSettings):
    smoothing: float = smoothing_setting(4.0)
    topics: int = setting(80, "Topics", "How many typical colours the image is described with.", 2, 255)
    alpha: float = setting(
        0.0,
        "Dirichlet α (0 = 1 + 50 / topics)",
        "The lower it is, the more a pixel prefers the topics of its neighbours. It counts in pixels.",
        0,
        1000,
    )
    window: int = setting(
        21, "Window size", "The side, in pixels, of the square that describes each pixel. An odd number.", 1, 63
    )
    spatial_sigma: float = setting(
        8.0, "Spatial decay", "The distance, in pixels, at which a neighbour's weight falls to 37%.", 0.1, 1000
    )
    spectral_sigma: float = setting(
        1.0,
        "Spectral decay",
        "The difference in colour at which a neighbour's weight falls to 37%, in standard deviations of the image.",
        0.001,
        1000,
    )
    cost: float = setting(1.0, "Regularisation c", "The weight of the labels against the topics' own fit.", 0.001, 1000)
    margin: float = setting(1.0, "Margin l", "The score by which a training pixel should be right.", 0.001, 1000)
    prior_variances: tuple[float, ...] = setting(
        (1.0, 10.0, 100.0, 1000.0),
        "Prior variances to try",
        "Cross-validation picks one of these variances for the class weights. Larger ones fit the samples closer.",
        1e-4,
        1e6,
    )
    iterations: int = setting(
        60, "Training sweeps", "Gibbs sweeps in training. The weights are averaged over the second half.", 2, 2000
    )
    sweeps: int = setting(3, "Mapping sweeps", "Gibbs sweeps over each tile, whose results are averaged.", 1, 200)
    random_start: bool = setting(
        False,
        "Start from random topics",
        "Start as the paper does, in place of k-means. It then needs many more training sweeps.",
    )
    samples: int = samples_setting(600)
    components: int = spectral_components_setting(12)

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.window % 2 == 0:
            raise UserError("WINDOW must be an odd number, not {value}.", value=self.window)

    @property
    def concentration(self) -> float:
        return self.alpha or 1 + 50 / self.topics

    @staticmethod
    def paper_values() -> dict[str, Any]:
        return {
            "smoothing": 0.0,
            "window": 11,
            "spatial_sigma": 5.0,
            "random_start": True,
            "samples": 5000,
            "components": 32,
        }
