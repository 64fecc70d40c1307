"""The Processing provider."""

from __future__ import annotations

from importlib import import_module

from qgis.core import QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from ..core.methods import METHODS
from ..host.resources import ICON_PATH, PLUGIN_NAME, plugin_icon
from .apply_model import ApplyModel
from .assess import Assess
from .capture import Capture
from .change import Change
from .check_setup import CheckSetup
from .compare import Compare
from .cover import Cover
from .features import Features
from .mosaic import Mosaic
from .plumbing.classifier import Classifier
from .polygonize import Polygonize
from .sample import Sample
from .segment import Segment
from .smooth import Smooth


def _classifier_of(method_id: str) -> type[Classifier]:
    """Each method's algorithm is in the file of its name."""
    members = vars(import_module(f".{method_id}", __package__)).values()
    return next(member for member in members if getattr(member, "algorithm_id", None) == method_id)


PROVIDER_ID = "vhr"
ALGORITHMS = (
    *map(_classifier_of, METHODS),
    ApplyModel,
    Sample,
    Assess,
    Compare,
    Cover,
    Change,
    Capture,
    Mosaic,
    Features,
    Segment,
    Smooth,
    Polygonize,
    CheckSetup,
)


class Provider(QgsProcessingProvider):
    def id(self) -> str:
        return PROVIDER_ID

    def name(self) -> str:
        return PLUGIN_NAME

    def icon(self) -> QIcon:
        return plugin_icon()

    def svgIconPath(self) -> str:
        return ICON_PATH

    def supportedOutputRasterLayerExtensions(self) -> list[str]:
        return ["tif", "tiff"]

    def supportedOutputRasterLayerFormatAndExtensions(self) -> list[tuple[str, str]]:
        """What QGIS 4 asks instead."""
        return [("GTiff", extension) for extension in self.supportedOutputRasterLayerExtensions()]

    def supportedOutputVectorLayerExtensions(self) -> list[str]:
        return ["gpkg", "shp", "geojson"]

    def supportsNonFileBasedOutput(self) -> bool:
        return False

    def loadAlgorithms(self) -> None:
        for algorithm in ALGORITHMS:
            self.addAlgorithm(algorithm())
