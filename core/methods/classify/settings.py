from __future__ import annotations

from dataclasses import dataclass

from ...settings.base import MethodSettings, setting, smoothing_setting
from ...settings.shared import reach_setting

_LEAST_MARGIN = 64  # pixels; surroundings, and walks from drawn pixels, go about this far


@dataclass(frozen=True)
class ClassifySettings(MethodSettings):
    smoothing: float = smoothing_setting(0.8)
    trees: int = setting(100, "Trees", "The size of the forest. More trees are slower and a little steadier.", 1, 2000)
    superpixel_spacing: int = setting(
        0,
        "Superpixel spacing (0 = automatic)",
        "The typical width, in pixels, of the patches that are classified. Automatic is 5: less in an image "
        "that is small or has pixels of many metres, and up to 8 in a large one of centimetre pixels. "
        "Lower it to keep very thin objects.",
        0,
        16,
    )
    grow_samples: bool = setting(
        True,
        "Grow the samples",
        "Also learn from the similar-looking patches around each training feature, which shows the classifier "
        "the edges of objects.",
    )
    prior_weight: float = setting(
        0.5,
        "Weight of class frequency",
        "How much doubtful patches lean to the classes that are common in the image: 0 not at all, 1 in full "
        "proportion. Lower it if a rare class is missed.",
        0,
        1,
    )
    use_profiles: bool = setting(
        True, "Use shape", "Describe patches by the bright and dark objects that they belong to."
    )
    use_texture: bool = setting(
        True, "Use texture", "Describe patches by roughness, edge directions and mix of colours."
    )
    use_context: bool = setting(True, "Use surroundings", "Describe patches by what lies around them.")
    reach: int = reach_setting(64)
    pretrained: bool = setting(
        False,
        "Use pretrained features (slower)",
        "Also describe the image with a pretrained network, DINOv2. Maps are usually more accurate, most of all from "
        "few features. The first run on an image takes several times as long; later ones hardly longer. It needs a "
        "download of 88 MB, once: run “Check setup” with “Download the pretrained network”.",
    )

    @property
    def margin(self) -> int:
        return max(self.reach, _LEAST_MARGIN)
