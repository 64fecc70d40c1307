from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from ...settings.base import setting, smoothing_setting
from ...settings.published import PublishedSettings
from ...settings.shared import reach_setting, samples_setting, shape_bands_setting


@dataclass(frozen=True)
class TopographicSvmSettings(PublishedSettings):
    smoothing: float = smoothing_setting(4.0)
    blur: float = setting(
        1.0,
        "Edge blur",
        "Nested outlines less than this many pixels apart count as one blurred edge, and their contrasts add up. "
        "It is the paper's λ.",
        0,
        100,
    )
    shape_weights: tuple[float, ...] = setting(
        (0.0, 0.15, 0.4, 1.0),
        "Shape weights to try",
        "Cross-validation picks one of these weights for area and perimeter against the bands. "
        "1 alone is the paper's method, and 0 alone uses only the bands.",
        0,
        100,
    )
    reach: int = reach_setting(96)
    least_contrast: float = setting(
        0.0,
        "Least contrast",
        "A pixel whose shapes are all fainter than this counts as part of a large object. "
        "The unit is the image's mean gradient. In an image wider than the largest object, at least 1.5 is used.",
        0,
        1000,
    )
    shape_bands: int = shape_bands_setting(4)
    samples: int = samples_setting(500)

    @staticmethod
    def paper_values() -> dict[str, Any]:
        return {"smoothing": 0.0, "shape_weights": (1.0,), "reach": 1024, "shape_bands": 16, "samples": 5000}
