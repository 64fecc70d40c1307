from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import (
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingOutputNumber,
    QgsProcessingParameterFile,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterMultipleLayers,
)

from ..core.runtime.job import Feedback
from ..core.runtime.messages import UserError, phrase
from ..host.translation import tr
from .plumbing.arguments import Arguments
from .plumbing.base import Algorithm
from .plumbing.loading import show_outputs
from .plumbing.parameters import Form


class Mosaic(Algorithm):
    algorithm_id = "mosaic"
    title = phrase("Join tiles into one image")
    group_id = "blocks"
    needs = ()
    keywords = phrase("mosaic,tiles,folder,merge,VRT,virtual raster")
    summary = phrase(
        "Writes a virtual raster that shows a folder of tiles, or several layers, as one image. No pixel is copied.\n\n"
        "Tiles that differ from most in CRS, bands, data type or pixel size are left out, and named."
    )

    def declare(self, form: Form) -> None:
        help = phrase("It is searched with its subfolders. The plugin's own maps in it are passed over.")
        folder = QgsProcessingParameterFile.Behavior.Folder
        form.add(QgsProcessingParameterFile, "FOLDER", phrase("Folder of tiles"), help, behavior=folder, optional=True)
        help, rasters = phrase("Raster files. A later one lies over an earlier."), QgsProcessing.SourceType.TypeRaster
        form.add(QgsProcessingParameterMultipleLayers, "TILES", phrase("Tiles"), help, layerType=rasters, optional=True)
        help, files = phrase("Keep it with its tiles, which it only names."), tr("Virtual rasters (*.vrt)")
        form.add(QgsProcessingParameterFileDestination, "OUTPUT", phrase("Mosaic"), help, fileFilter=files)
        self.addOutput(QgsProcessingOutputNumber("TILE_COUNT", tr("Tiles in the mosaic")))
        self.addOutput(QgsProcessingOutputNumber("LEFT_OUT_COUNT", tr("Tiles left out")))

    def read(self, given: Arguments) -> dict[str, Any]:
        folder = given.value("File", "FOLDER")
        if folder and not Path(folder).is_dir():
            raise UserError("There is no folder {path}.", path=folder)
        return {"tiles": [*filter(None, [folder]), *given.rasters("TILES")]}

    def execute(self, values: dict[str, Any], feedback: Feedback) -> dict[str, Any]:
        """Here rather than in an engine, since it needs only QGIS's own GDAL."""
        from ..core.runs.mosaic import mosaic

        made = mosaic(feedback=feedback, **values)
        return {"TILE_COUNT": len(made.tiles), "LEFT_OUT_COUNT": len(made.left_out)}

    def postProcessAlgorithm(self, context: QgsProcessingContext, feedback: Any) -> dict:
        """QGIS loads only outputs that are declared as layers, and those of this provider are GeoTIFFs."""
        results = super().postProcessAlgorithm(context, feedback)
        if path := results.get("OUTPUT"):
            details = QgsProcessingContext.LayerDetails(Path(path).stem, context.project(), "OUTPUT")
            context.addLayerToLoadOnCompletion(path, details)
            show_outputs([path], context)
        return results
