"""What QGIS 4 asks differently, as far as QGIS 3 can show it."""

import sys

from osgeo import gdal
from qgis.core import QgsRasterLayer


def test_every_raster_format_that_qgis_4_offers_can_be_written(scene, qgis):
    provider = qgis.processingRegistry().providerById("vhr")
    offered = provider.supportedOutputRasterLayerFormatAndExtensions()
    assert [extension for _, extension in offered] == provider.supportedOutputRasterLayerExtensions() == ["tif", "tiff"]
    for driver, extension in offered:
        output = scene.classify(OUTPUT=scene.path(f"map.{extension}"))["OUTPUT"]
        assert gdal.Open(output).GetDriver().ShortName == driver
        assert QgsRasterLayer(output).isValid()


def test_without_the_dialog_class_processing_builds_its_own_form(qgis, monkeypatch):
    monkeypatch.setitem(sys.modules, "processing.gui.AlgorithmDialog", None)  # gone in QGIS 4.2
    assert qgis.processingRegistry().createAlgorithmById("vhr:classify").createCustomParametersWidget(None) is None
