from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsProcessingOutputBoolean,
    QgsProcessingOutputString,
    QgsProcessingParameterBoolean,
)

from ..core.runtime.job import Feedback, Job
from ..core.runtime.messages import phrase
from ..core.setup.checkup import check_setup
from ..host.resources import private_packages
from ..host.translation import tr
from .arguments import Arguments
from .base import Algorithm
from .parameters import Form


class CheckSetup(Algorithm):
    algorithm_id = "checksetup"
    title = phrase("Check setup")
    group_id = "setup"
    needs = ()
    keywords = phrase("install,dependencies,pip,diagnose")
    summary = phrase(
        "Lists the Python packages that the plugin needs, with their versions or the reason why they do not load.\n\n"
        "On request it downloads the missing ones into a private folder of your QGIS profile. QGIS's own packages "
        "are never changed, and no administrator rights are needed."
    )

    def declare(self, form: Form) -> None:
        help = phrase("Download the missing packages with pip: about 150 MB.")
        form.add(QgsProcessingParameterBoolean, "INSTALL", phrase("Install what is missing"), help, defaultValue=False)
        self.addOutput(QgsProcessingOutputBoolean("READY", tr("Ready")))
        self.addOutput(QgsProcessingOutputString("MISSING", tr("Missing packages")))

    def read(self, given: Arguments) -> dict[str, Any]:
        return {"folder": private_packages(), "should_install": given.value("Boolean", "INSTALL")}

    def execute(self, values: dict[str, Any], feedback: Feedback) -> dict[str, Any]:
        missing = check_setup(job=Job(feedback), **values)
        return {
            "READY": all(dependency.optional for dependency in missing),
            "MISSING": ", ".join(dependency.package for dependency in missing),
        }
