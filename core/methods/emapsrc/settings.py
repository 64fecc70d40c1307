from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from ...settings.base import setting
from ...settings.published import PublishedSettings
from ...settings.shared import reach_setting, shape_bands_setting


@dataclass(frozen=True)
class EmapSrcSettings(PublishedSettings):
    smoothing: float = setting(
        2.5,
        "Smoothing (0 = off)",
        "The weight μ of the prior that neighbouring pixels share a class. Raise it if the map is speckled, "
        "lower it if small objects vanish. It has no unit; the paper uses 0.2.",
        0,
        1000,
    )
    areas: tuple[float, ...] = setting(
        (100.0, 500.0, 1000.0, 5000.0),
        "Area thresholds",
        "Bright and dark objects smaller than each of these areas, in pixels, are filtered out in turn.",
        1,
        1e9,
    )
    diagonals: tuple[float, ...] = setting(
        (10.0, 25.0, 50.0, 100.0),
        "Diagonal thresholds",
        "The same for the diagonal of an object's bounding box, in pixels.",
        1,
        1e6,
    )
    deviations: tuple[float, ...] = setting(
        (0.1, 0.2, 0.35, 0.5),
        "Standard deviation thresholds",
        "The same for the variation inside an object, as a fraction of the whole band's.",
        0,
        100,
    )
    inertias: tuple[float, ...] = setting(
        (0.2, 0.3, 0.4, 0.5),
        "Moment of inertia thresholds",
        "The same for elongation, which has no unit: a disc has 0.16, a strip six times as long as wide 0.5.",
        0,
        1000,
    )
    reach: int = reach_setting(96)
    shape_bands: int = shape_bands_setting(4)
    components: int = setting(
        30,
        "Feature components (0 = all)",
        "The profiles are reduced to this many principal components before coding. "
        "0 codes the profiles as they are, as the paper does.",
        0,
        512,
    )
    atoms: int = setting(
        200, "Dictionary atoms per class", "How many training pixels of each class the dictionary holds.", 1, 4000
    )
    sparsity: int = setting(
        3,
        "Atoms per pixel (0 = automatic)",
        "How many dictionary atoms are combined to explain one pixel. 0 chooses it by cross-validation, as the "
        "paper does.",
        0,
        100,
    )
    sharing: float = setting(
        0.15,
        "Tolerance for shared codes",
        "To save time, a pixel takes a neighbour's result if their profiles differ by less than this share of "
        "their length. With 0 every pixel is coded, as in the paper.",
        0,
        2,
    )
    superpixel_spacing: int = setting(
        4,
        "Superpixel spacing",
        "Smoothing first labels superpixels this many pixels across, then refines their boundaries. "
        "1 cuts the full pixel grid, as the paper does, and is slower.",
        1,
        32,
    )
    diagonal_neighbours: bool = setting(
        True,
        "Diagonal neighbours",
        "The prior also joins pixels that touch at a corner, which makes it about 2.4 times as strong along a row "
        "or column. Turn it off for the plain prior over four neighbours.",
    )

    @staticmethod
    def paper_values() -> dict[str, Any]:
        return {
            "smoothing": 0.2,
            "adapt_smoothing": False,
            "diagonal_neighbours": False,
            "superpixel_spacing": 1,
            "components": 0,
            "atoms": 4000,
            "sparsity": 0,
            "sharing": 0.0,
            "reach": 1024,
            "shape_bands": 16,
        }
