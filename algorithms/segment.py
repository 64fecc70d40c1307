from __future__ import annotations

from typing import Any

from qgis.core import QgsProcessingOutputNumber

from ..core.runtime.job import Feedback
from ..core.runtime.messages import phrase
from ..core.settings.blocks import SegmentSettings
from ..core.settings.options import BandChoice, Resources
from ..host.translation import tr
from .plumbing.arguments import Arguments
from .plumbing.base import Algorithm
from .plumbing.parameters import Form


class Segment(Algorithm):
    algorithm_id = "segment"
    title = phrase("Segment into regions")
    group_id = "blocks"
    keywords = phrase("segmentation,superpixels,SLIC,mean shift,object-based")
    summary = phrase(
        "Divides an image into regions of similar colour, and numbers them from 1. A region that crosses from one "
        "tile to the next keeps its number.\n\n"
        "SLIC gives compact superpixels of about equal size. Mean shift gives regions that follow whole objects."
    )

    def declare(self, form: Form) -> None:
        form.image()
        form.settings(BandChoice, SegmentSettings, Resources, essential=("superpixel_spacing", "least_region"))
        form.raster_output("OUTPUT", phrase("Regions"), phrase("A GeoTIFF of region numbers; 0 is nodata."))
        self.addOutput(QgsProcessingOutputNumber("REGION_COUNT", tr("Number of regions")))

    def read(self, given: Arguments) -> dict[str, Any]:
        return {
            "image": given.raster("INPUT"),
            **given.settings(BandChoice, SegmentSettings, Resources),
        }

    def execute(self, values: dict[str, Any], feedback: Feedback) -> dict[str, Any]:
        return {"REGION_COUNT": self.core.runs("segment").segment(feedback=feedback, **values)}
