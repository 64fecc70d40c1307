from __future__ import annotations

from typing import Any

from qgis.core import QgsProcessing, QgsProcessingOutputNumber

from ..core.runtime.job import Feedback
from ..core.runtime.limits import MAX_SAMPLE_POINTS, MAX_SEED
from ..core.runtime.messages import phrase
from ..host.translation import tr
from .plumbing.arguments import Arguments
from .plumbing.base import Algorithm
from .plumbing.parameters import Form


class Sample(Algorithm):
    algorithm_id = "sample"
    title = phrase("Draw random points to check")
    group_id = "accuracy"
    takes_image = False
    keywords = phrase("accuracy,validation,stratified random sample,points,Stehman")
    summary = phrase(
        "Draws a stratified random sample of points from a class map: the way to an accuracy that can be published.\n\n"
        "Label the points without looking at the map, on the panel's Check page or in their field “reference”. Then "
        "give them to “Assess accuracy and areas”. They carry their design, so they also serve for a later map of "
        "the same area."
    )

    def declare(self, form: Form) -> None:
        form.class_map()
        help = phrase("300 give a margin of about 4 points. Halving the margin takes four times as many.")
        form.number("COUNT", phrase("Number of points"), help, 300, 2, MAX_SAMPLE_POINTS, advanced=False)
        help = phrase("Points are shared by area, but even a rare class gets this many, as far as their number allows.")
        form.number("LEAST_PER_CLASS", phrase("Least points a class"), help, 20, 2, MAX_SAMPLE_POINTS)
        form.number("SEED", phrase("Random seed"), phrase("The same seed gives the same points."), 0, 0, MAX_SEED)
        help = phrase("In random order, with an empty field “reference” for each point's true class.")
        form.vector_output(phrase("Points to check"), help, QgsProcessing.SourceType.TypeVectorPoint)
        self.addOutput(QgsProcessingOutputNumber("EXPECTED_MARGIN", tr("Expected margin of the accuracy")))

    def read(self, given: Arguments) -> dict[str, Any]:
        numbers = {name.lower(): given.value("Int", name) for name in ("COUNT", "LEAST_PER_CLASS", "SEED")}
        return {"class_map": given.raster("INPUT"), **numbers}

    def execute(self, values: dict[str, Any], feedback: Feedback) -> dict[str, Any]:
        return {"EXPECTED_MARGIN": self.core.runs("sample").sample(feedback=feedback, **values).expected_margin}
