from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from ...runtime.messages import UserError
from ...settings.base import setting
from ...settings.published import PublishedSettings
from ...settings.shared import glcm_radius_setting, samples_setting, superpixel_spacing_setting


@dataclass(frozen=True)
class MfscCrfSettings(PublishedSettings):
    smoothing: float = setting(
        1.0,
        "Smoothing (0 = off)",
        "A factor on the smoothing that the CRF learns from the samples. 1 keeps it, and 0 switches the CRF off.",
        0,
        1000,
    )
    use_spectral: bool = setting(True, "Use colour", "Describe superpixels by their band values.")
    use_glcm: bool = setting(True, "Use texture (GLCM)", "Describe superpixels by eight co-occurrence measures.")
    use_sift: bool = setting(True, "Use structure (dense SIFT)", "Describe superpixels by the edges around them.")
    superpixel_spacing: int = superpixel_spacing_setting(5)
    words: int = setting(
        500, "Dictionary words", "How many typical patterns each descriptor's dictionary has.", 2, 2000
    )
    dictionary_samples: int = setting(
        20_000, "Dictionary samples", "From how many pixels each dictionary is learned.", 100, 200_000
    )
    glcm_radius: int = glcm_radius_setting(5)
    glcm_levels: int = setting(32, "Texture grey levels", "The grey levels of the co-occurrence matrix.", 2, 256)
    sift_radii: tuple[float, ...] = setting(
        (8.0, 16.0, 24.0, 32.0), "SIFT radii", "The radii, in pixels, of the patches that SIFT describes.", 2, 64
    )
    in_fold_share: float = setting(
        0.25,
        "In-fold share",
        "The last SVM learns from the descriptors' verdicts on polygons that they have not seen, mixed with this "
        "share of their verdicts on those that they have. 0 can lose rare classes, and 1 is overconfident.",
        0,
        1,
    )
    least_pairwise: float = setting(
        1.0,
        "Least pairwise weight",
        "A bound on the learned pairwise weight, as a multiple of the unary one.",
        0,
        10_000,
    )
    largest_pairwise: float = setting(
        10.0,
        "Largest pairwise weight",
        "A bound on the learned pairwise weight, as a multiple of the unary one.",
        0,
        10_000,
    )
    samples: int = samples_setting(300)

    def __post_init__(self) -> None:
        super().__post_init__()
        if not (self.use_spectral or self.use_glcm or self.use_sift):
            raise UserError("All three descriptors are switched off. Switch on at least one.")
        if self.use_sift and not self.sift_radii:
            raise UserError("SIFT_RADII is empty. Give at least one radius, or switch off USE_SIFT.")

    @staticmethod
    def paper_values() -> dict[str, Any]:
        return {"adapt_smoothing": False, "in_fold_share": 1.0, "least_pairwise": 0.0, "largest_pairwise": 10_000.0}
