from __future__ import annotations

from typing import Any

from ..core.data.sources import NO_CLASS_FIELD
from ..core.runtime.job import Feedback
from ..core.runtime.messages import UserError, phrase
from .plumbing.arguments import Arguments
from .plumbing.base import Algorithm
from .plumbing.parameters import Form


class Assess(Algorithm):
    algorithm_id = "assess"
    title = phrase("Assess accuracy and areas")
    group_id = "accuracy"
    takes_image = False
    keywords = phrase("accuracy,validation,confusion matrix,kappa,area,Olofsson")
    summary = phrase(
        "Scores any class map, from this plugin or another tool, against reference features or a reference raster.\n\n"
        "Labelled points from “Draw random points to check” give the map's accuracy and the true area of each class, "
        "with 95% intervals. Drawn polygons only show agreement on those polygons. Never use the training features."
    )

    def declare(self, form: Form) -> None:
        form.class_map()
        help = phrase(
            "Labelled random points, or other features of known class. Give either these or a reference raster."
        )
        form.features("REFERENCE", phrase("Reference features"), help, optional=True)
        help = phrase(
            "The map's codes, or names, which are matched to those in the map's legend. Random points need none."
        )
        form.field("CLASS_FIELD", phrase("Class field"), help, "REFERENCE", optional=True)
        help = phrase("True class codes, on any grid. Its nodata pixels are not scored.")
        form.raster("REFERENCE_RASTER", phrase("Reference raster"), help, optional=True)
        form.raster("IMAGE", phrase("Image"), phrase("Only shown beside the map in the report."), optional=True)
        form.report_output(phrase("One HTML file with all the figures. It needs no network."), by_default=True)
        help = phrase("All the figures for scripts: accuracies from 0 to 1, areas in hectares.")
        form.file_output("OUTPUT_JSON", phrase("Figures as JSON"), help, phrase("JSON files (*.json)"))
        help = phrase("One row a class: accuracies from 0 to 1, areas in hectares, and the confusion matrix.")
        form.file_output("OUTPUT_TABLE", phrase("Table"), help, phrase("CSV files (*.csv)"))
        form.figures()

    def read(self, given: Arguments) -> dict[str, Any]:
        class_field = given.value("String", "CLASS_FIELD")
        return {
            "class_map": given.raster("INPUT"),
            "reference": given.layer("REFERENCE", class_field),
            "class_field": class_field,
            "reference_raster": given.raster("REFERENCE_RASTER"),
            "image": given.raster("IMAGE"),
            "title": given.value("String", "TITLE"),
        }

    def execute(self, values: dict[str, Any], feedback: Feedback) -> dict[str, Any]:
        if values["reference"] and not values["reference"].class_field:
            raise UserError(NO_CLASS_FIELD)
        assessment = self.core.runs("assess").assess(feedback=feedback, **values)
        return {name.upper(): value for name, value in assessment.headline().items()}
