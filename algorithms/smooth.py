from __future__ import annotations

from typing import Any

from ..core.runtime.job import Feedback
from ..core.runtime.messages import phrase
from ..core.settings.blocks import SmoothSettings
from ..core.settings.options import Resources
from .plumbing.arguments import Arguments
from .plumbing.base import Algorithm
from .plumbing.parameters import Form


class Smooth(Algorithm):
    algorithm_id = "smooth"
    title = phrase("Smooth a class map")
    group_id = "blocks"
    takes_image = False
    keywords = phrase("smooth,speckle,majority filter,graph cut,regularisation")
    summary = phrase(
        "Removes speckle from any class map or probability raster, from this plugin or another tool.\n\n"
        "Unlike a majority filter, it can be guided by the image, so that boundaries settle on real edges. "
        "Probabilities give a better result than a class map, because doubtful pixels give way first."
    )

    def declare(self, form: Form) -> None:
        help = phrase("One band of class codes, or one band of probabilities for each class, on any scale from 0.")
        form.raster("INPUT", phrase("Class map or probabilities"), help)
        help = phrase("The image whose edges the boundaries should follow.")
        form.raster("IMAGE", phrase("Guide image"), help, optional=True)
        form.settings(SmoothSettings, Resources)
        form.raster_output(
            "OUTPUT", phrase("Smoothed map"), phrase("A GeoTIFF of class codes, with its names and colours.")
        )

    def read(self, given: Arguments) -> dict[str, Any]:
        return {
            "classes": given.raster("INPUT"),
            "image": given.raster("IMAGE"),
            **given.settings(SmoothSettings, Resources),
        }

    def execute(self, values: dict[str, Any], feedback: Feedback) -> dict[str, Any]:
        self.core.runs("smooth").smooth(feedback=feedback, **values)
        return {}
