from __future__ import annotations

from contextlib import suppress
from typing import Any

from qgis.core import (
    QgsProcessingOutputBoolean,
    QgsProcessingOutputString,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterFile,
    QgsProcessingParameterString,
)

from ..core.runtime.job import Feedback, Job
from ..core.runtime.messages import Cancelled, UserError, phrase
from ..core.setup.checkup import Wishes, check_setup, check_weights
from ..core.setup.engine_installer import remove_engines
from ..core.setup.private_engine import private_engine
from ..host.download import download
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
        "On request it downloads the missing ones into your QGIS profile (about 150 MB). Where QGIS's Python cannot "
        "use them, it makes a private engine instead: a Python of its own, from conda-forge (about 250 MB). QGIS's "
        "own packages are never changed, and no administrator rights are needed. The pretrained network has 88 MB."
    )

    def declare(self, form: Form) -> None:
        def switch(name: str, label: str, help: str, advanced: bool = True) -> None:
            form.tunable(QgsProcessingParameterBoolean, name, label, help, advanced, defaultValue=False)

        help = phrase("Download the missing packages, about 150 MB, or else a private engine, about 250 MB.")
        label = phrase("Install what is missing")
        form.add(QgsProcessingParameterBoolean, "INSTALL", label, help, defaultValue=False)
        help = phrase("Download facebook/dinov2-small from Hugging Face, for pretrained features: 88 MB.")
        switch("WEIGHTS", phrase("Download the pretrained network"), help, advanced=False)
        label = phrase("Take the pretrained network from this folder")
        help = phrase("A folder that holds its model.safetensors, which is copied. Nothing is downloaded.")
        folder = QgsProcessingParameterFile.Behavior.Folder
        form.tunable(QgsProcessingParameterFile, "WEIGHTS_FOLDER", label, help, advanced=True, behavior=folder)
        help = phrase("Download the package “distributed”, which SCHEDULER needs, and whatever else is missing.")
        switch("INSTALL_DASK", phrase("Install Dask too, for a cluster"), help)
        help = phrase("About 250 MB. To prefer it to QGIS's Python, set the variable VHR_ENGINE to “private”.")
        switch("ENGINE", phrase("Install the private engine in any case"), help)
        help = phrase("An address or folder, for the engine's packages. By default, the variable VHR_MIRROR.")
        form.tunable(QgsProcessingParameterString, "MIRROR", phrase("Mirror of conda-forge"), help, advanced=True)
        help = phrase("Delete it, for all your QGIS profiles. The pretrained network stays.")
        switch("REMOVE_ENGINE", phrase("Remove the private engine"), help)
        self.addOutput(QgsProcessingOutputBoolean("READY", tr("Ready")))
        self.addOutput(QgsProcessingOutputString("MISSING", tr("Missing packages")))
        self.addOutput(QgsProcessingOutputBoolean("HAS_WEIGHTS", tr("Has the pretrained network")))

    def read(self, given: Arguments) -> dict[str, Any]:
        install, dask, engine = (given.value("Boolean", name) for name in ("INSTALL", "INSTALL_DASK", "ENGINE"))
        return {
            "host": this_host()._replace(proxy=proxy_variables(), download=download),
            "wishes": Wishes(install or dask, dask, engine, given.value("String", "MIRROR")),
            "should_remove": given.value("Boolean", "REMOVE_ENGINE"),
            "weights": (given.value("Boolean", "WEIGHTS"), given.value("File", "WEIGHTS_FOLDER")),
        }

    def execute(self, values: dict[str, Any], feedback: Feedback) -> dict[str, Any]:
        earlier = private_engine()
        try:
            return self._check(values, feedback)
        except Cancelled:
            if private_engine() not in (None, earlier):
                raise UserError(
                    "Cancelled, but the private engine was already complete, and stays. REMOVE_ENGINE removes it."
                ) from None
            raise UserError("Cancelled. Steps that had ended stand, and nothing is left of the others.") from None

    def _check(self, values: dict[str, Any], feedback: Feedback) -> dict[str, Any]:
        host, wishes = values["host"], values["wishes"]
        is_installing = wishes.install or wishes.engine
        if values["should_remove"] and is_installing:
            raise UserError("Remove the engine or install, but not both in one run.")
        if values["should_remove"]:
            stop_engines()
            remove_engines(Job(feedback))
        missing = check_setup(host, wishes, Job(feedback))
        has_weights = check_weights(host, Job(feedback), *values["weights"])
        is_ready = all(dependency.optional for dependency in missing)
        if is_ready and is_installing:
            stop_engines(only_idle=True)
            # If it is cancelled, the installation stands, and the first run compiles the rest.
            with suppress(Cancelled), Core(feedback) as core:
                core.runs("compiling").compile_ahead(feedback)
        names = ", ".join(dependency.package for dependency in missing)
        return {"READY": is_ready, "MISSING": names, "HAS_WEIGHTS": has_weights}
