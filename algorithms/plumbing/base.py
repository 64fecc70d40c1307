"""What all the algorithms share."""

from __future__ import annotations

import html
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import Any, ClassVar

from qgis.core import QgsProcessingAlgorithm, QgsProcessingContext, QgsProcessingException, QgsProcessingFeedback
from qgis.PyQt.QtGui import QIcon

from ...core.runtime.job import Feedback
from ...core.runtime.messages import Cancelled, UserError, phrase
from ...core.runtime.redaction import without_secrets
from ...core.setup.dependencies import FOR_MAPPING, Dependency
from ...host.feedback import QgisFeedback
from ...host.layers import with_virtual_rasters_loaded
from ...host.resources import ICON_PATH, plugin_icon
from ...host.seam import Core, start_engine_early
from ...host.text_layers import with_text_files_accepted
from ...host.translation import tr
from .arguments import Arguments
from .in_memory import InMemory
from .loading import show_outputs
from .parameters import Form

# The Toolbox sorts by title, hence the numbers.
GROUPS = {
    "classification": phrase("1 Classification"),
    "methods": phrase("2 Published methods"),
    "accuracy": phrase("3 Accuracy"),
    "results": phrase("4 Results"),
    "blocks": phrase("5 Building blocks"),
    "setup": phrase("6 Setup"),
}
_COMMON_TAGS = phrase("classification,land cover,remote sensing,raster,drone,aerial,satellite")


class Algorithm(QgsProcessingAlgorithm):
    """A subclass declares its form, reads it in `read`, and calls the core in `execute`."""

    algorithm_id: ClassVar[str]
    title: ClassVar[str]
    group_id: ClassVar[str]
    summary: ClassVar[str]  # paragraphs
    keywords: ClassVar[str]  # separated by commas
    needs: ClassVar[tuple[Dependency, ...]] = FOR_MAPPING
    takes_image: ClassVar[bool] = True  # as its INPUT, rather than a map
    core: Core  # during `execute`, unless it needs nothing

    def declare(self, form: Form) -> None:
        raise NotImplementedError

    def read(self, given: Arguments) -> dict[str, Any]:
        """Plain values for `execute`. Runs on the main thread, where layers may be touched."""
        raise NotImplementedError

    def execute(self, values: dict[str, Any], feedback: Feedback) -> dict[str, Any]:
        """Runs on a worker thread, with the outputs' paths added in lower case. Returns the other results."""
        raise NotImplementedError

    def name(self) -> str:
        return self.algorithm_id

    def displayName(self) -> str:
        return tr(self.title)

    def group(self) -> str:
        return tr(GROUPS[self.group_id])

    def groupId(self) -> str:
        return self.group_id

    def shortDescription(self) -> str:
        return tr(self.summary).split("\n\n")[0]

    def shortHelpString(self) -> str:
        return "".join(f"<p>{html.escape(text, False)}</p>" for text in tr(self.summary).split("\n\n"))

    def tags(self) -> list[str]:
        """English ones are kept, so that a search from a tutorial works in any language."""
        lists = _COMMON_TAGS, self.keywords, tr(_COMMON_TAGS), tr(self.keywords)
        return list(dict.fromkeys(",".join(lists).split(",")))

    def icon(self) -> QIcon:
        return plugin_icon()

    def svgIconPath(self) -> str:
        return ICON_PATH

    def createInstance(self) -> Algorithm:
        return type(self)()

    def initAlgorithm(self, configuration: Any = None) -> None:
        self.declare(Form(self))

    def createCustomParametersWidget(self, parent: Any = None) -> Any:
        from .dialog import dialog_with_likely_inputs

        if self.needs:
            start_engine_early()
        return dialog_with_likely_inputs(self, parent, self.takes_image) if self.parameterDefinition("INPUT") else None

    def checkParameterValues(self, parameters: dict[str, Any], context: QgsProcessingContext) -> tuple[bool, str]:
        checked = with_text_files_accepted(self, with_virtual_rasters_loaded(self, parameters), context)
        is_valid, reason = super().checkParameterValues(checked, context)
        return is_valid, without_secrets(reason)

    def prepareAlgorithm(self, parameters: dict[str, Any], context: QgsProcessingContext, feedback: Any) -> bool:
        self._given = Arguments(self, with_virtual_rasters_loaded(self, parameters), context)
        # An error raised here would reach a script only as "could not prepare", so it waits for the run.
        self._values: dict[str, Any] | UserError
        try:
            self._values = self.read(self._given)
        except UserError as error:
            self._values = error
        return True

    def processAlgorithm(self, parameters: dict[str, Any], context: QgsProcessingContext, feedback: Any) -> dict:
        relay = QgisFeedback(feedback or QgsProcessingFeedback())
        given, values = self._given, self._values
        del self._given, self._values
        with _as_processing_errors(), ExitStack() as stack:
            if self.needs:
                self.core = stack.enter_context(Core(relay, self.needs))
            if isinstance(values, UserError):
                raise values
            # Read here because only this context's layers are loaded afterwards.
            destinations = Arguments(self, parameters, context).destinations()
            files = stack.enter_context(InMemory(self, destinations, values))
            paths = {name.lower(): path for name, path in files.paths.items()}
            results = self.execute({**given.with_features_loaded(values, relay), **paths}, relay)
            outputs = files.received(context)
        self._layers = [
            path for name, path in outputs.items() if self.parameterDefinition(name).type() != "fileDestination"
        ]
        self._results = {**outputs, **results}
        return self._results

    def postProcessAlgorithm(self, context: QgsProcessingContext, feedback: Any) -> dict:
        """Runs on the main thread again."""
        show_outputs(getattr(self, "_layers", ()), context)
        return getattr(self, "_results", {})


@contextmanager
def _as_processing_errors() -> Iterator[None]:
    """QGIS shows this one exception type without a traceback."""
    try:
        yield
    except UserError as error:
        raise QgsProcessingException(error.message.render(tr)) from None
    except Cancelled:
        raise QgsProcessingException(tr("Cancelled. Nothing was written.")) from None
