from __future__ import annotations

from typing import Any

from qgis.core import QgsProcessing, QgsProcessingOutputNumber, QgsProcessingParameterString

from ..core.runtime.job import Feedback
from ..core.runtime.limits import MAX_MINIMUM_AREA, MAX_SIMPLIFY
from ..core.runtime.messages import phrase
from ..host.geos import coverage_simplifier
from ..host.translation import tr
from .plumbing.arguments import Arguments
from .plumbing.base import Algorithm
from .plumbing.parameters import Form


class Polygonize(Algorithm):
    algorithm_id = "polygonize"
    title = phrase("Map to polygons")
    group_id = "results"
    takes_image = False
    keywords = phrase("polygonize,vectorize,sieve,minimum mapping unit,area")
    summary = phrase(
        "Turns a class map into styled polygons, each with its class's code and name and its area in square metres.\n\n"
        "The polygons cover the map without gaps or overlaps. They follow the pixels' edges, unless simplified."
    )

    def declare(self, form: Form) -> None:
        form.class_map()
        help = phrase("A smaller patch joins its largest neighbour. 0 keeps every patch.")
        form.number("MINIMUM_AREA", phrase("Minimum area (m²)"), help, 0.0, 0, MAX_MINIMUM_AREA, advanced=False)
        help = phrase("Codes or names, separated by commas. Empty for all classes.")
        form.add(QgsProcessingParameterString, "CLASSES", phrase("Only these classes"), help, optional=True)
        help = phrase("About 1.5 pixels removes the staircase, and keeps corners and each class's area. 0 is off.")
        form.number("SIMPLIFY", phrase("Simplify by (m)"), help, 0.0, 0, MAX_SIMPLIFY, advanced=False)
        help = phrase("With the fields code, name and area_m2.")
        form.vector_output(phrase("Land-cover polygons"), help, QgsProcessing.SourceType.TypeVectorPolygon)
        self.addOutput(QgsProcessingOutputNumber("POLYGON_COUNT", tr("Number of polygons")))

    def read(self, given: Arguments) -> dict[str, Any]:
        return {
            "class_map": given.raster("INPUT"),
            "minimum_area": given.value("Double", "MINIMUM_AREA"),
            "classes": given.value("String", "CLASSES"),
            "simplify": given.value("Double", "SIMPLIFY"),
            "coverage_simplifier": coverage_simplifier(),
        }

    def execute(self, values: dict[str, Any], feedback: Feedback) -> dict[str, Any]:
        return {"POLYGON_COUNT": self.core.runs("polygonize").polygonize(feedback=feedback, **values)}
