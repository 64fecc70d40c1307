from __future__ import annotations

from typing import Any

from qgis.core import QgsProcessingOutputBoolean, QgsProcessingOutputString, QgsProcessingParameterBoolean

from ..core.methods import METHODS
from ..core.runtime.job import Feedback
from ..core.runtime.limits import MAX_FOLDS
from ..core.runtime.messages import phrase
from ..core.settings.options import Running, TrainingReading
from ..core.setup.dependencies import FOR_SVMS
from ..host.translation import tr
from .plumbing.arguments import Arguments
from .plumbing.base import Algorithm
from .plumbing.parameters import Form


class Compare(Algorithm):
    algorithm_id = "compare"
    title = phrase("Compare classifiers")
    group_id = "accuracy"
    needs = FOR_SVMS
    keywords = phrase("accuracy,cross-validation,benchmark,best method")
    summary = phrase(
        "Finds out which classifier suits your image, and can save the best one's map and model.\n\n"
        "Each is trained at its default settings and tested on polygons that it has not seen, with the same folds "
        "for all. That takes about six times as long as running each once."
    )

    def declare(self, form: Form) -> None:
        form.image()
        form.training()
        titles, everything = [*METHODS.values()], [*range(len(METHODS))]
        form.choices("METHODS", phrase("Classifiers"), phrase("The classifiers to compare."), titles, everything)
        label = phrase("Also try pretrained features")
        help = phrase("Shows whether they pay on your image: the recommended classifier runs with them and without.")
        form.tunable(QgsProcessingParameterBoolean, "PRETRAINED", label, help, advanced=False, defaultValue=False)
        form.settings(TrainingReading, Running)
        help = phrase("Into how many groups the training features are divided, each held out in turn.")
        form.number("FOLDS", phrase("Folds"), help, 5, 2, MAX_FOLDS)
        form.report_output(phrase("Accuracy, time and a thumbnail for each classifier."), by_default=True)
        help = phrase("The map of the classifier with the highest mean F1.")
        form.raster_output("OUTPUT", phrase("Best map"), help, optional=True)
        form.model_output()
        self.addOutput(QgsProcessingOutputString("BEST_METHOD", tr("Best classifier")))
        self.addOutput(QgsProcessingOutputString("TIED_METHODS", tr("Classifiers that tie with it")))
        self.addOutput(QgsProcessingOutputBoolean("BEST_IS_PRETRAINED", tr("The best uses pretrained features")))
        form.figures("OVERALL_ACCURACY", "MEAN_F1")

    def read(self, given: Arguments) -> dict[str, Any]:
        return {
            **given.training(),
            "methods": [list(METHODS)[index] for index in given.value("Enums", "METHODS")],
            "pretrained": given.value("Boolean", "PRETRAINED"),
            "folds": given.value("Int", "FOLDS"),
            **given.settings(TrainingReading, Running),
        }

    def execute(self, values: dict[str, Any], feedback: Feedback) -> dict[str, Any]:
        found = self.core.runs("compare").compare(feedback=feedback, **values)
        best = found.tied[0]
        return {
            "BEST_METHOD": f"vhr:{found.model.method_id}",
            "BEST_IS_PRETRAINED": best != found.model.method_id,
            "TIED_METHODS": ", ".join(f"vhr:{method}" for method in found.tied[1:]),
            "MEAN_F1": found.mean_f1[best],
            "OVERALL_ACCURACY": found.overall_accuracy[best],
        }
