"""Windows's rule, applied to the files that real QGIS really holds open: they cannot be renamed or deleted."""

import errno
import os
from contextlib import suppress
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import (
    QgsPointXY,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProject,
    QgsRasterLayer,
    QgsVectorLayer,
)
from synthetic import polygons, read

from vhr_landcover import UserError
from vhr_landcover.core.io import replacing
from vhr_landcover.core.io.staging import Staging


def open_files():
    found = set()
    for descriptor in Path("/proc/self/fd").iterdir():
        with suppress(OSError):
            found.add(os.readlink(descriptor))
    return found


@pytest.fixture
def windows(monkeypatch):
    def guarded(function):
        def call(*paths, **options):
            for path, number in zip(paths, (32, 5)):  # an open source, an open target
                if os.fspath(path) in open_files():
                    error = PermissionError(errno.EACCES, "Access is denied")
                    error.winerror = number
                    raise error
            return function(*paths, **options)

        return call

    for name in ("rename", "replace", "unlink", "remove"):
        monkeypatch.setattr(os, name, guarded(getattr(os, name)))


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_a_loaded_map_is_written_over_and_shows_the_new_classes(scene, windows):
    import processing

    outputs = {"OUTPUT": scene.path("map.tif"), "OUTPUT_CONFIDENCE": scene.path("sure.tif")}
    scene.classify(**outputs)
    layer = QgsProject.instance().addMapLayer(QgsRasterLayer(outputs["OUTPUT"]))
    assert layer.dataProvider().sample(QgsPointXY(500008, 4599982), 1)[0] == 1
    assert outputs["OUTPUT"] in open_files()
    context = QgsProcessingContext()
    context.setProject(QgsProject.instance())
    other = {"INPUT": scene.image, "TRAINING": scene.vector("other.gpkg", polygons((700, 8, 9))), "CLASS_FIELD": "code"}
    processing.run("vhr:emapsrc", {**other, **outputs}, context=context)
    assert layer.dataProvider().sample(QgsPointXY(500008, 4599982), 1)[0] == 700
    assert [entry.value for entry in layer.renderer().classes()] == [8, 9, 700]
    assert set(np.unique(read(outputs["OUTPUT"]))) == {8, 9, 700}
    assert not list(scene.folder.glob(".vhr-*"))


@pytest.mark.parametrize("name", ["areas.gpkg", "areas.shp"])
def test_loaded_polygons_are_refused_at_once(scene, windows, name):
    given = {"INPUT": scene.classify()["OUTPUT"], "OUTPUT": scene.path(name)}
    layer = QgsVectorLayer(scene.run("polygonize", **given)["OUTPUT"])
    assert list(layer.getFeatures())
    feedback = QgsProcessingFeedback()
    assert "is open in QGIS or in another program" in scene.refusal("polygonize", feedback=feedback, **given)
    assert feedback.progress() == 0


def test_open_pyramids_and_an_open_report_are_refused_before_training(scene, windows):
    output = scene.classify()["OUTPUT"]
    gdal.Open(output).BuildOverviews("NEAREST", [2])
    for path, parameters in (
        (f"{output}.ovr", {"OUTPUT": output}),
        (scene.path("r.html"), {"OUTPUT_REPORT": scene.path("r.html")}),
    ):
        with open(path, "ab"):
            assert f"Cannot replace {path}, because it is open" in scene.refusal(**parameters)
        assert "Training pixels" not in scene.log


def test_a_file_that_is_opened_during_the_run_leaves_the_whole_earlier_set(tmp_path, windows):
    for name in ("loaded.tif", "sure.tif", "sure.tif.ovr", "sure.qml", "report.html"):
        (tmp_path / name).write_text(f"the earlier {name}")
    before, staging = contents(tmp_path), Staging()
    for name in ("loaded.tif", "sure.tif", "new.tif"):
        staging.claim_raster(tmp_path / name).write_text("new")
    staging.write(tmp_path / "report.html", b"new")
    with (
        open(tmp_path / "loaded.tif"),
        open(tmp_path / "report.html"),
        pytest.raises(UserError, match="is open"),
        staging,
    ):
        pass
    assert contents(tmp_path) == before


def test_a_disk_that_fills_while_a_loaded_map_is_rewritten_loses_nothing(tmp_path, windows, monkeypatch):
    def copy_half(source, target):
        monkeypatch.setattr(replacing.shutil, "copyfileobj", copy)
        target.write(source.read(5))
        raise OSError(errno.ENOSPC, "No space left on device")

    copy = replacing.shutil.copyfileobj
    monkeypatch.setattr(replacing.shutil, "copyfileobj", copy_half)
    (tmp_path / "map.tif").write_text("old")
    with open(tmp_path / "map.tif"), pytest.raises(UserError, match="No space left"), Staging() as staging:
        staging.claim_raster(tmp_path / "map.tif").write_text("a longer, new map")
    assert contents(tmp_path) == {"map.tif": b"old"}
