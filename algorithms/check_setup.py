from __future__ import annotations

from contextlib import suppress
from typing import Any

from qgis.core import (
    QgsProcessingOutputBoolean,
    QgsProcessingOutputString,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterFile,
)

from ..core.runtime.job import Feedback, Job
from ..core.runtime.messages import Cancelled, phrase
from ..core.setup.checkup import check_setup, check_weights
from ..host.proxy import proxy_variables
from ..host.resources import this_host
from ..host.seam import Core, stop_engines
from ..host.translation import tr
from .plumbing.arguments import Arguments
from .plumbing.base import Algorithm
from .plumbing.parameters import Form


class CheckSetup(Algorithm):
    algorithm_id = "checksetup"
    title = phrase("Check setup")
    group_id = "setup"
    needs = ()
    keywords = phrase("install,dependencies,pip,diagnose")
    summary = phrase(
        "Lists the Python packages that the plugin needs, with their versions or the reason why they do not load. "
        "It tries them in a separate process, where one that crashes does no harm.\n\n"
        "On request it downloads the missing ones into a private folder of your QGIS profile. QGIS's own packages "
        "are never changed, and no administrator rights are needed."
    )

    def declare(self, form: Form) -> None:
        help = phrase("Download the missing packages with pip: about 150 MB.")
        form.add(QgsProcessingParameterBoolean, "INSTALL", phrase("Install what is missing"), help, defaultValue=False)
        label = phrase("Download the pretrained network")
        help = phrase("Download facebook/dinov2-small from Hugging Face, for pretrained features: 88 MB.")
        form.tunable(QgsProcessingParameterBoolean, "WEIGHTS", label, help, advanced=False, defaultValue=False)
        label = phrase("Take the pretrained network from this folder")
        help = phrase("A folder that holds its model.safetensors, which is copied. Nothing is downloaded.")
        folder = QgsProcessingParameterFile.Behavior.Folder
        form.tunable(QgsProcessingParameterFile, "WEIGHTS_FOLDER", label, help, advanced=True, behavior=folder)
        label = phrase("Install Dask too, for a cluster")
        help = phrase("Download the package “distributed”, which SCHEDULER needs, and whatever else is missing.")
        form.tunable(QgsProcessingParameterBoolean, "INSTALL_DASK", label, help, advanced=True, defaultValue=False)
        self.addOutput(QgsProcessingOutputBoolean("READY", tr("Ready")))
        self.addOutput(QgsProcessingOutputString("MISSING", tr("Missing packages")))
        self.addOutput(QgsProcessingOutputBoolean("HAS_WEIGHTS", tr("Has the pretrained network")))

    def read(self, given: Arguments) -> dict[str, Any]:
        wants_dask = given.value("Boolean", "INSTALL_DASK")
        should_install = wants_dask or given.value("Boolean", "INSTALL")
        host = this_host()._replace(proxy=proxy_variables())
        weights = given.value("Boolean", "WEIGHTS"), given.value("File", "WEIGHTS_FOLDER")
        return {"host": host, "should_install": should_install, "wants_dask": wants_dask, "weights": weights}

    def execute(self, values: dict[str, Any], feedback: Feedback) -> dict[str, Any]:
        job, weights = Job(feedback), values.pop("weights")
        missing = check_setup(job=job, **values)
        has_weights = check_weights(values["host"], job, *weights)
        is_ready = all(dependency.optional for dependency in missing)
        if is_ready and values["should_install"]:
            stop_engines(only_idle=True)
            # If it is cancelled, the installation stands, and the first run compiles the rest.
            with suppress(Cancelled), Core(feedback) as core:
                core.runs("compiling").compile_ahead(feedback)
        names = ", ".join(dependency.package for dependency in missing)
        return {"READY": is_ready, "MISSING": names, "HAS_WEIGHTS": has_weights}
