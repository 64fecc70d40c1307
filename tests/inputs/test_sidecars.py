"""Rasters as other programs read them: every block stored, and nothing beside them that is an earlier file's."""

from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import QgsProcessingContext, QgsProcessingFeedback, QgsProject, QgsRasterLayer
from synthetic import polygons

from vhr_landcover.core.data.image import Grid
from vhr_landcover.core.io.rasters.geotiff import GeoTiffWriter
from vhr_landcover.core.io.staging import Staging


def write(path, dtype=np.uint8, nodata=0):
    grid = Grid(300, 2600)
    with Staging() as staging, GeoTiffWriter(staging, path) as writer:
        writer.create(grid, 256, dtype, nodata, ["one", "two"])
        for window in grid.window.split(256):
            writer.write(window, np.full((2, *window.shape), nodata if window.left else 1, dtype))
        writer.add_overviews(lambda: None)


@pytest.mark.parametrize(("dtype", "nodata"), [(np.uint8, 0), (np.float32, -1), (np.float32, np.nan)])
def test_blocks_of_nodata_are_stored_in_overviews_too(tmp_path, dtype, nodata):
    write(tmp_path / "map.tif", dtype, nodata)
    dataset = gdal.Open(str(tmp_path / "map.tif"))
    for band in (dataset.GetRasterBand(2), dataset.GetRasterBand(2).GetOverview(0)):
        blocks = (-(-size // block) for size, block in zip((band.XSize, band.YSize), band.GetBlockSize()))
        assert all(band.GetMetadataItem(f"BLOCK_OFFSET_{x}_{y}", "TIFF") for x, y in np.ndindex(*blocks))


def test_pyramids_and_world_files_go_with_their_own_raster_only(tmp_path):
    for name in ("map.tif", "other.tiff"):
        gdal.GetDriverByName("GTiff").Create(str(tmp_path / name), 64, 64)
        Path(tmp_path / name).with_suffix(".tfw").write_text("1\n0\n0\n-1\n5\n5\n")
        gdal.SetConfigOption("USE_RRD", "YES")
        try:
            gdal.Open(str(tmp_path / name)).BuildOverviews("NEAREST", [2])
        finally:
            gdal.SetConfigOption("USE_RRD", None)
    assert (tmp_path / "map.aux").exists()
    write(tmp_path / "map.tif")
    write(tmp_path / "other.tif")
    assert {path.name for path in tmp_path.iterdir()} == {
        "map.tif",
        "other.tif",
        "other.tiff",
        "other.tfw",
        "other.aux",
    }


@pytest.mark.parametrize("knows_project", [True, False])
def test_a_loaded_layer_does_not_write_the_old_names_and_statistics_back(qgis, scene, knows_project):
    outputs = {"OUTPUT": scene.path("map.tif"), "OUTPUT_CONFIDENCE": scene.path("sure.tif")}
    scene.classify("classify", TRAINING=scene.vector("old.gpkg", polygons("abc")), **outputs)
    for path in [*outputs.values()] * 2:
        QgsProject.instance().addMapLayer(QgsRasterLayer(path, "old")).dataProvider().histogram(1, 0)
    context = QgsProcessingContext()
    if knows_project:
        context.setProject(QgsProject.instance())
    given = {"INPUT": scene.image, "TRAINING": scene.vector("new.gpkg", polygons("xyz")), "CLASS_FIELD": "code"}
    algorithm = qgis.processingRegistry().createAlgorithmById("vhr:classify")
    assert algorithm.run({**given, **outputs, "TREES": 10}, context, QgsProcessingFeedback())[1]
    QgsProject.instance().clear()
    dataset = gdal.Open(outputs["OUTPUT"])
    dataset.GetMetadata()  # GDAL reads the sidecar only when it must.
    assert dataset.GetRasterBand(1).GetCategoryNames() == ["", "x", "y", "z"]
    assert dataset.GetRasterBand(1).GetDefaultRAT().GetValueAsString(0, 1) == "x"
    assert not any(
        "Histogram" in path.read_text() for path in scene.folder.glob("*.aux.xml") if "image" not in path.name
    )
