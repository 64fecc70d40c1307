"""The Processing provider."""

from __future__ import annotations

from qgis.core import QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from .apply_model import ApplyModel
from .assess import Assess
from .base import ICON_PATH, plugin_icon
from .check_setup import CheckSetup
from .classify import Classify
from .compare import Compare
from .edt_hmm import EdtHmm
from .emap_src import EmapSrc
from .features import Features
from .mfsc_crf import MfscCrf
from .segment import Segment
from .smooth import Smooth
from .ssmedlda import SsMedLda
from .topographic_svm import TopographicSvm

PROVIDER_ID = "vhr"
PROVIDER_NAME = "VHR Land Cover"
ALGORITHMS = (
    Classify, ApplyModel, EmapSrc, EdtHmm, SsMedLda, MfscCrf, TopographicSvm,
    Assess, Compare, Features, Segment, Smooth, CheckSetup,
)  # fmt: skip


class Provider(QgsProcessingProvider):
    def id(self) -> str:
        return PROVIDER_ID

    def name(self) -> str:
        return PROVIDER_NAME

    def icon(self) -> QIcon:
        return plugin_icon()

    def svgIconPath(self) -> str:
        return ICON_PATH

    def supportedOutputRasterLayerExtensions(self) -> list[str]:
        return ["tif", "tiff"]

    def supportsNonFileBasedOutput(self) -> bool:
        return False

    def loadAlgorithms(self) -> None:
        for algorithm in ALGORITHMS:
            self.addAlgorithm(algorithm())
