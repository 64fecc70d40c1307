"""Algorithms in real QGIS, with this Python as their engine, against the same inside QGIS."""

import os
import signal
import struct
import sys
import threading
from contextlib import contextmanager, nullcontext
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal, osr
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingModelAlgorithm,
    QgsProject,
    QgsRasterLayer,
)
from synthetic import CHECKOUT, TRUTH, accuracy, polygons, read, stripes

from vhr_landcover import Feedback
from vhr_landcover.algorithms.plumbing import base
from vhr_landcover.core.data.sources import RasterSource
from vhr_landcover.host import feedback as feedback_module
from vhr_landcover.host import handover, seam


@pytest.fixture(scope="module", autouse=True)
def engine(qgis):
    """Its GDAL lacks the driver HFA. The tests share it, although pytest changes a variable for each."""
    environment = seam.Engine.environment
    gdal.AllRegister()
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("VHR_ENGINE", sys.executable)
        patch.setenv("GDAL_SKIP", "HFA")
        patch.setattr(seam.Engine, "environment", lambda *given: {**environment(*given), "PYTEST_CURRENT_TEST": ""})
        yield
    seam.stop_engines()


@contextmanager
def inside_qgis():
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("VHR_ENGINE", "qgis")
        yield


def both_ways(scene, method="classify", **parameters):
    """The results and the probabilities must be the same. Returns the engine's log."""
    outputs, found = {"OUTPUT": scene.path("map.tif"), "OUTPUT_PROBABILITIES": scene.path("shares.tif")}, []
    with inside_qgis():
        found.append((scene.classify(method, **outputs, **parameters), read(scene.path("shares.tif")), scene.warnings))
    found.append((scene.classify(method, **outputs, **parameters), read(scene.path("shares.tif")), scene.warnings))
    np.testing.assert_equal(*found)
    return scene.log


class AtProgress(QgsProcessingFeedback):
    def __init__(self, action):
        super().__init__()
        self.seen = []
        self.progressChanged.connect(lambda percent: (self.seen or action(self), self.seen.append(percent)))


def busy_engine():
    (found,) = (each for each in seam._started if each.is_alive and each not in seam._idle)
    return found


def test_results_messages_and_errors_are_the_same_and_translated(scene, monkeypatch):
    for module in (feedback_module, base):
        monkeypatch.setattr(module, "tr", lambda text: f"¡{text}!")
    monkeypatch.chdir(scene.folder)
    training = scene.vector("more.gpkg", [*polygons(), (None, 2)])
    log = both_ways(scene, TRAINING=training, VALIDATION=scene.training, OUTPUT_REPORT="relative.html")
    assert scene.warnings.startswith("¡")
    assert "¡" in Path("relative.html").read_text()
    with inside_qgis():
        scene.classify("classify", TRAINING=training, VALIDATION=scene.training, OUTPUT_REPORT="relative.html")
        lines, refusal = scene.log.count("¡"), scene.refusal(BANDS="1,9")
    assert 0 < log.count("¡") == lines
    assert scene.refusal(BANDS="1,9") == refusal
    assert refusal.startswith("¡There is no band 9")


def test_cancel_is_answered_by_the_same_engine_and_a_killed_one_is_replaced(scene, monkeypatch):
    monkeypatch.setattr("vhr_landcover.core.remote.process._SECONDS_TO_CANCEL", 1e6)
    image = scene.raster("wide.tif", np.tile(stripes().astype(np.uint8), (1, 20, 20)))
    engines, given = [], {"INPUT": image, "TILE_SIZE": 64}
    cancel = AtProgress(lambda feedback: (engines.append(busy_engine()), feedback.cancel()))
    assert scene.refusal(feedback=cancel, **given) == "Cancelled. Nothing was written."
    kill = AtProgress(lambda _: (engines.append(busy_engine()), os.kill(engines[-1].pid, signal.SIGKILL)))
    assert "stopped (signal 9), perhaps because the computer ran out of memory" in scene.refusal(feedback=kill, **given)
    assert engines[0] is engines[1]
    progress = AtProgress(bool)
    assert accuracy(scene.classify("classify", feedback=progress)["map"]) > 0.95
    assert len(progress.seen) > 2
    assert progress.seen == sorted(progress.seen)


def test_two_runs_at_once_have_an_engine_each_and_one_is_kept(scene):
    def other_run():
        with seam.Core(Feedback(), needs=()) as core:
            engines.append(core.process)
            counts.append(core.runs("public").textwrap.shorten("it runs", 9))

    engines, counts = [], []
    with seam.Core(Feedback()) as core:
        (thread := threading.Thread(target=other_run)).start()
        thread.join()
        live, first = core.runs("live_map").LiveMap(RasterSource(scene.image), trees=9), core.process
        live.train(scene.training, "code")
        assert accuracy(live.preview(0, 0, *TRUTH.shape).classes) > 0.95
    assert counts == ["it runs"]
    assert engines[0] is not first
    assert [each.is_alive for each in (first, *engines)] == [True, False]


def test_qgis_gives_its_settings_but_none_of_its_paths():
    for name, value in {"GDAL_HTTP_PROXY": "127.0.0.1:9", "GDAL_DRIVER_PATH": "/qgis/own"}.items():
        gdal.SetConfigOption(name, value)
    try:
        with seam.Core(Feedback()) as core:
            there, pid = core.process.peer.module("io.crs"), core.process.pid
            option = core.process.peer.module("io.gdal_errors").gdal.GetConfigOption
            assert (option("GDAL_HTTP_PROXY"), option("GDAL_DRIVER_PATH")) == ("127.0.0.1:9", None)
            assert (option("GTIFF_WRITE_RAT_TO_PAM") == "YES") == (int(gdal.VersionInfo()) < 3120000)
            assert there.epsg_code(there.wkt_of_code(32631)) == 32631
    finally:
        for name in ("GDAL_HTTP_PROXY", "GDAL_DRIVER_PATH"):
            gdal.SetConfigOption(name, None)
    assert "PYTHONPATH" in os.environ
    assert b"PYTHONPATH" not in Path(f"/proc/{pid}/environ").read_bytes()
    with seam.Core(Feedback()) as core:
        assert core.process.peer.module("io.gdal_errors").gdal.GetConfigOption("GDAL_HTTP_PROXY") is None


def test_a_chosen_datum_shift_finds_its_grid_in_qgis_folders(scene):
    """The grid moves all by 16 m to the east, which is one stripe."""
    (scene.folder / "grids").mkdir()
    head = struct.pack("<16s80s4d2i", b"CTABLE V2", b"", *np.radians([0, 40, 5, 5]), 2, 2).ljust(160, b"\0")
    east = 16 / (6378137 * np.cos(np.radians(41.55)))
    (scene.folder / "grids" / "shift.ct2").write_bytes(head + struct.pack("<2f", -east, 0) * 4)
    shifted = polygons(transform=(499984.0, 0.5, 0, 4600000.0, 0, -0.5))
    training, folders = scene.vector("shifted.gpkg", shifted, crs=25831), osr.GetPROJSearchPaths()
    context, project = QgsProcessingContext(), QgsProject.instance()
    steps = "+inv +proj=utm +zone=31 +step +proj=hgridshift +grids=shift.ct2 +step +proj=utm +zone=31"
    chosen = project.transformContext()
    chosen.addCoordinateOperation(
        *map(QgsCoordinateReferenceSystem, ("EPSG:25831", "EPSG:32631")), f"+proj=pipeline +ellps=WGS84 +step {steps}"
    )
    project.setTransformContext(chosen)
    context.setProject(project)
    osr.SetPROJSearchPaths([*folders, str(scene.folder / "grids")])
    try:
        import processing

        given = {"INPUT": scene.image, "TRAINING": training, "CLASS_FIELD": "code", "OUTPUT": scene.path("map.tif")}
        assert accuracy(read(processing.run("vhr:classify", given, context=context)["OUTPUT"])) > 0.95
    finally:
        osr.SetPROJSearchPaths(folders)


@pytest.mark.parametrize("kind", ["memory", "driver"])
def test_an_image_that_only_qgis_can_read_is_handed_over(scene, kind):
    path = "/vsimem/photo.tif" if kind == "memory" else scene.path("photo.img")
    values = stripes().astype(np.uint8)
    values[0, :4], values[1, -4:] = 1, 2
    dataset = gdal.Translate(path, scene.raster("marked.tif", values))
    for band, nodata in ((1, 1), (2, 2))[: 1 if kind == "memory" else 2]:
        dataset.GetRasterBand(band).SetNoDataValue(nodata)
    del dataset
    log = both_ways(scene, INPUT=QgsRasterLayer(path))
    assert f"Decoding {path} once" in log
    assert (read(scene.path("map.tif"))[[0, -1], 0] == 0).tolist() == [True, kind != "memory"]
    assert not handover._copies
    assert f"{path} has 3 bands" in scene.refusal("polygonize", INPUT=QgsRasterLayer(path), OUTPUT=scene.path("a.gpkg"))
    assert "also an input" in scene.refusal(INPUT=QgsRasterLayer(path), OUTPUT_REPORT=path)


def test_a_mosaic_that_only_qgis_can_read_keeps_its_gaps_and_its_checks(scene):
    """Its tiles differ in nodata, so each band has a mask of its own."""
    values, tiles = stripes().astype(np.uint8), [scene.path(f"{name}.img") for name in "abc"]
    values[1, :4, :4] = 1
    whole, (height, width) = scene.raster("marked.tif", values), TRUTH.shape
    for path, nodata, window in zip(tiles, (1, 2), ([0, 0, 50, height], [50, 0, width - 50, height - 3])):
        gdal.Translate(path, whole, srcWin=window, noData=nodata)
    gdal.Translate(tiles[2], whole, bandList=[1], srcWin=[0, 0, 9, 9])
    mosaic = scene.run("mosaic", TILES=tiles, OUTPUT=scene.path("all.vrt"))["OUTPUT"]
    assert "Decoding" in both_ways(scene, INPUT=mosaic)
    assert "lacks tiles" in scene.warnings
    assert (read(scene.path("map.tif")) == 0).sum() == 4 * 4 + 3 * (width - 50)
    gdal.Translate(tiles[1], whole, srcWin=[40, 3, width - 50, height - 3], noData=2)
    assert "have another place" in scene.refusal(INPUT=mosaic)


def test_a_model_runs_through_it(scene):
    import processing

    model, found = QgsProcessingModelAlgorithm(), []
    assert model.fromFile(str(CHECKOUT / "resources" / "cover_per_plot.model3"))
    given = {"image": scene.image, "training": scene.training, "class_field": "code", "plots": scene.training}
    given.update({each.name(): "TEMPORARY_OUTPUT" for each in model.destinationParameterDefinitions()})
    for where in (inside_qgis, nullcontext):
        with where():
            outputs = {name.split(":")[-1].lower(): each for name, each in processing.run(model, given).items()}
        found.append(Path(outputs["table"]).read_text())
    assert found[0] == found[1]
    assert len(found[0].splitlines()) == 10


def test_a_copy_that_does_not_fit_is_refused_and_an_ordinary_file_needs_none(scene, monkeypatch):
    monkeypatch.setattr(handover.shutil, "disk_usage", lambda _: type("Usage", (), {"free": 100}))
    gdal.Translate(scene.path("photo.img"), scene.image)
    assert "no room for a temporary copy" in scene.refusal(INPUT=scene.path("photo.img"))
    assert "Decoding" not in both_ways(scene)


@pytest.mark.parametrize("where", ["qgis", sys.executable], ids=["inside", "engine"])
def test_outputs_in_memory_reach_qgis(scene, monkeypatch, where):
    import processing

    monkeypatch.setenv("VHR_ENGINE", where)
    found = scene.classify("classify", OUTPUT="/vsimem/out/map.tif")
    assert accuracy(found["map"]) > 0.95
    assert gdal.VSIStatL("/vsimem/out/map.qml") and gdal.VSIStatL("/vsimem/out/map.tif.aux.xml")
    layer = scene.run("polygonize", INPUT=found["OUTPUT"], OUTPUT="memory:areas")["OUTPUT"]
    assert (layer.providerType(), layer.name(), layer.renderer().type()) == ("memory", "areas", "categorizedSymbol")
    assert sum(feature["area_m2"] for feature in layer.getFeatures()) == pytest.approx(TRUTH.size / 4, rel=0.01)
    processing.runAndLoadResults("vhr:smooth", {"INPUT": found["OUTPUT"], "OUTPUT": "/vsimem/smooth.tif"})
    assert [each.renderer().type() for each in QgsProject.instance().mapLayers().values()] == ["paletted"]
    assert "not on a disk" in scene.refusal(OUTPUT=f"/vsizip/{scene.folder}/a.zip/map.tif")
    assert "not on a disk" in scene.refusal("mosaic", TILES=[scene.image], OUTPUT="/vsimem/a.vrt")
    assert "name of memory: with .tif" in scene.refusal(OUTPUT="memory:")
    assert not os.path.exists("/vsimem")


def test_an_engine_without_a_package_says_which():
    needs = [seam.Dependency("absent", "vhr_absent", "1")]
    with pytest.raises(seam.NotInstalled, match=r"cannot use the package absent .*No module named 'vhr_absent'"):
        seam.Core(Feedback(), needs)
