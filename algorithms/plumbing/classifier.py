"""What the six classifiers share."""

from __future__ import annotations

from typing import Any, ClassVar

from ...core.methods import METHODS
from ...core.runtime.job import Feedback
from ...core.runtime.messages import phrase
from ...core.settings.options import Finishing, Running, TrainingReading
from ...host.translation import tr
from .arguments import Arguments
from .base import Algorithm
from .parameters import Form


class Classifier(Algorithm):
    """`algorithm_id` is also the method's id in the core."""

    settings: ClassVar[Any]
    group_id = "methods"

    def displayName(self) -> str:
        return tr(METHODS[self.algorithm_id])

    def declare(self, form: Form) -> None:
        form.image()
        form.training()
        form.features(
            "VALIDATION",
            phrase("Validation features"),
            phrase(
                "Labelled random points, or separate features with the same class field, to assess the map against."
            ),
            optional=True,
        )
        form.settings(
            TrainingReading, Finishing, self.settings, Running, essential=("smoothing", "as_published", "pretrained")
        )
        form.map_outputs()
        form.model_output()
        form.report_output(
            phrase(
                "Accuracy, areas, and training features that look mislabelled. "
                "It cross-validates the method, so the run takes longer."
            )
        )
        form.figures()

    def read(self, given: Arguments) -> dict[str, Any]:
        training = given.training()
        return {
            **training,
            "validation": given.layer(
                "VALIDATION", training["class_field"], training["name_field"] or "", needs_names=False
            ),
            **given.settings(TrainingReading, Finishing, self.settings, Running),
        }

    def execute(self, values: dict[str, Any], feedback: Feedback) -> dict[str, Any]:
        classify = self.core.runs("classify").classify
        assessment = classify(method=self.algorithm_id, feedback=feedback, **values).assessment
        return {name.upper(): value for name, value in assessment.headline().items()} if assessment else {}
