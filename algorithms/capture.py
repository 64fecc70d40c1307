from __future__ import annotations

from typing import Any

from qgis.core import QgsProcessingOutputNumber, QgsProcessingParameterExtent

from ..core.runtime.job import Feedback
from ..core.runtime.limits import MAX_PIXEL_SIZE
from ..core.runtime.messages import phrase
from ..host.capture import TERMS
from ..host.translation import tr
from .plumbing.arguments import Arguments
from .plumbing.base import Algorithm
from .plumbing.parameters import Form
from .plumbing.web_layer import WebLayerParameter


class Capture(Algorithm):
    algorithm_id = "capture"
    title = phrase("Capture web imagery")
    group_id = "blocks"
    needs = ()
    keywords = phrase("XYZ,WMS,WMTS,ArcGIS,basemap,orthophoto,tiles,download,virtual raster")
    summary = phrase(
        "Saves an area of a web layer, or of any other raster that only QGIS can read, as a GeoTIFF that can be "
        "classified.\n\n"
        "Tiles that fail, or show only a picture for “no imagery here”, become nodata. Web Mercator is saved at true "
        "scale, so that areas are right. The limit is 1,000 megapixels."
    )

    def declare(self, form: Form) -> None:
        help = phrase("An XYZ, WMS, WMTS or ArcGIS layer, or a virtual raster.")
        form.add(WebLayerParameter, "INPUT", phrase("Layer"), help)
        help = phrase("The area to save. If empty, the whole layer.")
        form.add(QgsProcessingParameterExtent, "EXTENT", phrase("Area"), help, optional=True)
        help = phrase(
            "On the ground. 0 takes the finest that the layer has there, or 0.25 m if it has none of its own."
        )
        label = phrase("Pixel size in metres (0 = the finest)")
        form.number("PIXEL_SIZE", label, help, 0.0, 0, MAX_PIXEL_SIZE, advanced=False)
        form.raster_output("OUTPUT", phrase("Image"), phrase("A tiled GeoTIFF."))
        self.addOutput(QgsProcessingOutputNumber("FAILED_TILES", tr("Tiles that failed or are missing")))
        self.addOutput(QgsProcessingOutputNumber("BLANK_TILES", tr("Tiles without imagery")))

    def createCustomParametersWidget(self, parent: Any = None) -> Any:
        """QGIS's own choice of the active layer is the right one."""
        return None

    def read(self, given: Arguments) -> dict[str, Any]:
        from ..host.capture.source import Source

        layer = given.raster_layer("INPUT")
        return {
            "source": Source(layer),
            "extent": given.extent("EXTENT", layer.crs()),
            "pixel_size": given.value("Double", "PIXEL_SIZE"),
        }

    def execute(self, values: dict[str, Any], feedback: Feedback) -> dict[str, Any]:
        from ..host.capture.saving import save_capture

        if values["source"].is_remote:
            feedback.info(tr(TERMS))
        return {name.upper(): count for name, count in save_capture(feedback=feedback, **values)._asdict().items()}
