from __future__ import annotations

from typing import Any

from qgis.core import QgsProcessingParameterFile, QgsProcessingParameterString

from ..core.runtime.job import Feedback
from ..core.runtime.messages import phrase
from ..core.settings.options import Finishing, Reading, Resources
from ..host.translation import tr
from .plumbing.arguments import Arguments
from .plumbing.base import Algorithm
from .plumbing.parameters import MODEL_FILTER, Form


class ApplyModel(Algorithm):
    algorithm_id = "applymodel"
    title = phrase("Map with a saved model")
    group_id = "classification"
    keywords = phrase("apply,predict,model,Dask,cluster")
    summary = phrase(
        "Maps an image with a model that one of the classifiers saved. On the training image it repeats that run's "
        "map exactly.\n\n"
        "Another image must have the same bands, and should have a similar pixel size, lighting and season."
    )

    def declare(self, form: Form) -> None:
        form.image()
        help = phrase("A .vhrmodel file saved by a classifier.")
        form.add(QgsProcessingParameterFile, "MODEL", phrase("Model"), help, fileFilter=tr(MODEL_FILTER))
        form.settings(Reading, Finishing, Resources)
        help = phrase(
            "The address of a Dask cluster that you trust, such as tcp://host:8786. Its workers must reach the image "
            "at the same path. If empty, this computer does the work."
        )
        form.add(
            QgsProcessingParameterString, "SCHEDULER", phrase("Dask scheduler"), help, advanced=True, optional=True
        )
        form.map_outputs()

    def read(self, given: Arguments) -> dict[str, Any]:
        return {
            "image": given.raster("INPUT"),
            "model": given.value("File", "MODEL"),
            **given.settings(Reading, Finishing, Resources),
            "scheduler": given.value("String", "SCHEDULER").strip(),
        }

    def execute(self, values: dict[str, Any], feedback: Feedback) -> dict[str, Any]:
        self.core.runs("apply_model").apply_model(feedback=feedback, **values)
        return {}
