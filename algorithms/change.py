from __future__ import annotations

from typing import Any

from qgis.core import QgsProcessingOutputNumber, QgsProcessingParameterNumber

from ..core.runtime.job import Feedback
from ..core.runtime.limits import MAX_MINIMUM_AREA, MAX_SHIFT, MAX_SLIVER_WIDTH
from ..core.runtime.messages import phrase
from ..host.translation import tr
from .plumbing.arguments import Arguments
from .plumbing.base import Algorithm
from .plumbing.parameters import Form


class Change(Algorithm):
    algorithm_id = "change"
    title = phrase("Change between two dates")
    group_id = "results"
    takes_image = False
    keywords = phrase("change detection,transitions,gain,loss,before,after")
    summary = phrase(
        "Maps what has changed between two class maps, such as “Trees → Built”. Unchanged ground is code 0.\n\n"
        "It removes a small shift, slivers along edges and small patches. Give the two images too: most false change "
        "is the classifier's doubt, and ground that looks the same on both has not changed.\n\n"
        "Counted change is not an estimate. For the true area with its interval, check the result at random points."
    )

    def declare(self, form: Form) -> None:
        form.raster("BEFORE", phrase("Earlier map"), phrase("A class map. The result is on its grid."))
        form.raster("AFTER", phrase("Later map"), phrase("A class map on any grid. Classes are matched by name."))
        help = phrase("The image that this date was mapped from. Give both images or neither.")
        form.raster("BEFORE_IMAGE", phrase("Earlier image"), help, optional=True)
        form.raster("AFTER_IMAGE", phrase("Later image"), help, optional=True)
        help = phrase("A smaller patch of change is dropped. If not set, 50 pixels. 0 keeps every patch.")
        bounds = {"type": QgsProcessingParameterNumber.Type.Double, "minValue": 0, "maxValue": MAX_MINIMUM_AREA}
        form.tunable(QgsProcessingParameterNumber, "MINIMUM_AREA", phrase("Minimum area (m²)"), help, False, **bounds)
        help = phrase("How far the later date may lie off the earlier one. 0 takes both as they are.")
        form.number("MAXIMUM_SHIFT", phrase("Largest shift (pixels)"), help, 8, 0, MAX_SHIFT)
        help = phrase("Change this narrow is dropped where it only moves an edge. 0 keeps it.")
        form.number("SLIVER_WIDTH", phrase("Widest sliver (pixels)"), help, 2, 0, MAX_SLIVER_WIDTH)
        form.raster_output("OUTPUT", phrase("Change map"), phrase("A class map, with unchanged ground shown clear."))
        help = phrase("The transitions, each class's gain and loss, and what each step took away.")
        form.report_output(help, by_default=True)
        self.addOutput(QgsProcessingOutputNumber("CHANGED_AREA", tr("Counted change (m²)")))

    def read(self, given: Arguments) -> dict[str, Any]:
        return {
            **{name.lower(): given.raster(name) for name in ("BEFORE", "AFTER", "BEFORE_IMAGE", "AFTER_IMAGE")},
            **{name.lower(): given.value("Int", name) for name in ("MAXIMUM_SHIFT", "SLIVER_WIDTH")},
            "minimum_area": given.number_if_set("MINIMUM_AREA"),
            "title": given.value("String", "TITLE"),
        }

    def execute(self, values: dict[str, Any], feedback: Feedback) -> dict[str, Any]:
        found = self.core.runs("change").change(feedback=feedback, **values)
        return {"CHANGED_AREA": found.changed_area if found.in_metres else None}
