from __future__ import annotations

from typing import Any

from ..core.runtime.job import Feedback
from ..core.runtime.messages import phrase
from ..core.settings.blocks import FEATURE_FAMILIES, FeatureSettings
from ..core.settings.options import BandChoice, Resources
from .plumbing.arguments import Arguments
from .plumbing.base import Algorithm
from .plumbing.parameters import Form


class Features(Algorithm):
    algorithm_id = "features"
    title = phrase("Shape and texture features")
    group_id = "blocks"
    keywords = phrase("features,texture,GLCM,Haralick,morphological profiles,multiscale")
    summary = phrase(
        "Writes a stack of named bands that describe each pixel's shape, texture and surroundings, for use with "
        "any other classifier.\n\n"
        "Values are scaled to this image, so stacks of different images are not comparable. The stack is large: "
        "four bytes a pixel for each band."
    )

    def declare(self, form: Form) -> None:
        form.image()
        help = phrase("The kinds of bands to write.")
        form.choices(
            "FAMILIES", phrase("Features"), help, [*FEATURE_FAMILIES.values()], [*range(len(FEATURE_FAMILIES))]
        )
        form.settings(BandChoice, FeatureSettings, Resources)
        form.raster_output("OUTPUT", phrase("Feature stack"), phrase("A floating-point GeoTIFF with named bands."))

    def read(self, given: Arguments) -> dict[str, Any]:
        return {
            "image": given.raster("INPUT"),
            "families": [list(FEATURE_FAMILIES)[index] for index in given.value("Enums", "FAMILIES")],
            **given.settings(BandChoice, FeatureSettings, Resources),
        }

    def execute(self, values: dict[str, Any], feedback: Feedback) -> dict[str, Any]:
        self.core.runs("write_features").write_features(feedback=feedback, **values)
        return {}
