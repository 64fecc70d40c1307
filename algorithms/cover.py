from __future__ import annotations

from typing import Any

from qgis.core import QgsProcessing, QgsProcessingParameterFeatureSource

from ..core.runtime.job import Feedback
from ..core.runtime.messages import phrase
from .plumbing.arguments import Arguments
from .plumbing.base import Algorithm
from .plumbing.parameters import Form


class Cover(Algorithm):
    algorithm_id = "cover"
    title = phrase("Cover per plot")
    group_id = "results"
    takes_image = False
    keywords = phrase("cover,plots,parcels,zonal statistics,histogram,percentage,area")
    summary = phrase(
        "Gives each plot the area and the percentage of every class of a map, beside its own fields.\n\n"
        "A pixel that a plot's edge cuts counts by the part inside. Percentages are of the plot's mapped area."
    )

    def declare(self, form: Form) -> None:
        form.class_map()
        help = phrase("Polygons in any CRS. They may overlap, have holes or lie off the map.")
        polygons = QgsProcessing.SourceType.TypeVectorPolygon
        form.add(QgsProcessingParameterFeatureSource, "ZONES", phrase("Plots"), help, types=[polygons])
        help = phrase("The plots, with NAME_m2 and NAME_pct for each class, and mapped_m2, nodata_pct and commonest.")
        form.vector_output(phrase("Cover"), help, polygons)
        help = phrase("The same fields, for a spreadsheet.")
        form.file_output("OUTPUT_TABLE", phrase("Table"), help, phrase("CSV files (*.csv)"))

    def read(self, given: Arguments) -> dict[str, Any]:
        return {"class_map": given.raster("INPUT"), "zones": given.plots("ZONES")}

    def execute(self, values: dict[str, Any], feedback: Feedback) -> dict[str, Any]:
        self.core.runs("cover").cover(feedback=feedback, **values)
        return {}
