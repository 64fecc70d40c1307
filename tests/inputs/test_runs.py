import gc
import os
import resource
import signal
import subprocess
import sys
import threading
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal
from patience import PATIENCE, wait_until
from qgis.core import QgsProcessingAlgRunnerTask, QgsProcessingContext, QgsProcessingFeedback
from synthetic import TRANSFORM, accuracy, polygons, read, stripes

from vhr_landcover.core.data.image import Grid
from vhr_landcover.core.io.rasters.geotiff import GeoTiffWriter
from vhr_landcover.core.io.staging import Staging
from vhr_landcover.core.runtime.machine import return_freed_memory

KILLED_WHILE_MAPPING = """
import os, signal, sys, vhr_landcover

class Fatal(vhr_landcover.Feedback):
    def progress(self, fraction):
        if fraction > 0.7:
            os.kill(os.getpid(), signal.SIGKILL)

image, training, output = sys.argv[1:]
vhr_landcover.classify(image, training, "code", output, method="emapsrc", atoms=40, tile_size=32, feedback=Fatal())
"""


def test_paths_in_any_script(scene):
    (scene.folder / "my données 地図").mkdir()
    image = scene.raster("my données 地図/ímage 1.tif", read(scene.image))
    training = scene.vector("my données 地図/образцы.shp", polygons())
    found = scene.fingerprint(INPUT=image, TRAINING=training, OUTPUT=scene.path("my données 地図/new/carte é.tif"))
    assert np.array_equal(found, scene.fingerprint())


def test_an_input_is_never_an_output(scene):
    before = Path(scene.image).read_bytes()
    os.symlink(scene.image, scene.path("link.tif"))
    gdal.Translate(scene.path("view.vrt"), scene.image)
    for parameters in (
        {"OUTPUT": scene.image},
        {"OUTPUT_CONFIDENCE": scene.path("link.tif")},
        {"INPUT": scene.path("view.vrt"), "OUTPUT": scene.image},
        {"OUTPUT_MODEL": scene.training},
    ):
        assert "also an input" in scene.refusal(**parameters)
    for algorithm in ("features", "segment", "smooth"):
        assert "also an input" in scene.refusal(algorithm, INPUT=scene.image, OUTPUT=scene.image)
    assert Path(scene.image).read_bytes() == before
    assert "same path" in scene.refusal(OUTPUT=scene.path("a.tif"), OUTPUT_CONFIDENCE=scene.path("a.tif"))


def test_the_style_of_an_input_with_the_same_stem_survives(scene):
    style = Path(scene.path("training.qml"))
    style.write_text("<qgis/>")
    scene.classify(OUTPUT=scene.path("training.tif"))
    assert style.read_text() == "<qgis/>"


def test_an_earlier_output_is_replaced_with_its_sidecars(scene):
    output = scene.path("map.tif")
    scene.classify(OUTPUT=output, TRAINING=scene.vector("old.gpkg", polygons(("old a", "old b", "old c"))))
    earlier = gdal.Open(output)
    earlier.BuildOverviews("NEAREST", [2])
    earlier.GetRasterBand(1).ComputeStatistics(False)
    del earlier
    scene.classify(OUTPUT=output)
    assert not Path(output + ".ovr").exists()
    assert not any(
        word in Path(path).read_text()
        for path in (output + ".aux.xml", scene.path("map.qml"))
        for word in ("old a", "STATISTICS")
    )
    scene.run("segment", INPUT=scene.image, OUTPUT=output)
    assert not Path(scene.path("map.qml")).exists()


@pytest.mark.parametrize("percent", [1, 45, 75])
def test_cancelling_keeps_the_earlier_output_and_stops_the_workers(scene, method, percent):
    output, feedback = Path(scene.path("map.tif")), QgsProcessingFeedback()
    output.write_bytes(b"earlier")
    feedback.progressChanged.connect(lambda progress: progress >= percent and feedback.cancel())
    assert "Cancelled" in scene.refusal(method=method, feedback=feedback, OUTPUT=str(output), TILE_SIZE=48)
    assert output.read_bytes() == b"earlier"
    for worker in [thread for thread in threading.enumerate() if thread.name.startswith("vhr")]:
        worker.join(PATIENCE)
        assert not worker.is_alive()


def test_a_killed_run_leaves_nothing_that_looks_finished(scene, plugins_folder):
    output = Path(scene.path("out/map.tif"))
    output.parent.mkdir()
    output.write_bytes(b"earlier")
    command = [sys.executable, "-c", KILLED_WHILE_MAPPING, scene.image, scene.training, output]
    assert subprocess.run(command, cwd=plugins_folder, timeout=PATIENCE).returncode == -signal.SIGKILL
    assert any(".partial" in path.name for path in output.parent.iterdir())
    assert output.read_bytes() == b"earlier"
    assert [path for path in output.parent.iterdir() if ".partial" not in path.name] == [output]


def test_a_full_disk_keeps_the_earlier_outputs(scene):
    outputs = {"OUTPUT": scene.path("map.tif"), "OUTPUT_PROBABILITIES": scene.path("shares.tif")}
    scene.classify(**outputs)
    before, limits = [Path(path).read_bytes() for path in outputs.values()], resource.getrlimit(resource.RLIMIT_FSIZE)
    other = scene.vector("other.geojson", polygons((4, 5, 6)))
    resource.setrlimit(resource.RLIMIT_FSIZE, (12_000, limits[1]))
    try:
        message = scene.refusal(TRAINING=other, **outputs)
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert "Cannot write" in message
    assert [Path(path).read_bytes() for path in outputs.values()] == before


def test_a_folder_that_cannot_be_written_is_refused_before_training(scene):
    assert "Cannot write" in scene.refusal(OUTPUT_MODEL=scene.image + "/model.vhrmodel")
    assert "Training pixels" not in scene.log


@pytest.mark.parametrize(("side", "magic"), [(1000, b"II*\0"), (70_000, b"II+\0")])
def test_large_outputs_are_bigtiff(tmp_path, side, magic):
    with Staging() as staging, GeoTiffWriter(staging, tmp_path / "map.tif") as writer:
        writer.create(Grid(side, side, TRANSFORM), 512, np.uint8, 0, ["class"])
    assert (tmp_path / "map.tif").read_bytes()[:4] == magic


def test_a_model_on_another_kind_of_image(scene):
    model = scene.classify(OUTPUT_MODEL=scene.path("m.vhrmodel"))["OUTPUT_MODEL"]
    given = {"MODEL": model, "OUTPUT": scene.path("applied.tif")}
    five = scene.raster("five.tif", stripes(5))
    assert "trained on 3 bands, but this image gives 5" in scene.refusal("applymodel", INPUT=five, **given)
    assert accuracy(read(scene.run("applymodel", INPUT=five, BANDS=[4, 5, 3], **given)["OUTPUT"])) > 0.97
    assert not scene.warnings
    scene.run(
        "applymodel", INPUT=scene.raster("coarse.tif", stripes(), transform=(500000, 2, 0, 4600000, 0, -2)), **given
    )
    assert "pixel size of 0.5 m, and this image's is 2 m" in scene.warnings
    for factor in (200, 1 / 255):
        scene.run("applymodel", INPUT=scene.raster("scaled.tif", stripes() * factor), **given)
        assert "value range differs" in scene.warnings


def test_two_runs_at_once(scene, qgis):
    given = {"INPUT": scene.image, "TRAINING": scene.training, "CLASS_FIELD": "code", "TILE_SIZE": 48}
    alone = scene.run("classify", **given, OUTPUT=scene.path("alone.tif"), OUTPUT_CONFIDENCE="TEMPORARY_OUTPUT")
    algorithm, finished = qgis.processingRegistry().algorithmById("vhr:classify"), []
    runs = {name: (QgsProcessingContext(), QgsProcessingFeedback()) for name in "ab"}
    for name, (context, feedback) in runs.items():
        outputs = {"OUTPUT": scene.path(f"{name}.tif"), "OUTPUT_CONFIDENCE": scene.path(f"c{name}.tif")}
        task = QgsProcessingAlgRunnerTask(algorithm, {**given, **outputs}, context, feedback)
        task.executed.connect(lambda succeeded, _: finished.append(succeeded))
        qgis.taskManager().addTask(task)
    wait_until(lambda: len(finished) == 2, qgis.processEvents)
    assert finished == [True, True]
    for name in runs:
        assert np.array_equal(read(scene.path(f"c{name}.tif")), read(alone["OUTPUT_CONFIDENCE"]))


def test_a_chain_repeated_30_times_neither_changes_nor_grows(scene):
    maps, resident = set(), []
    for repeat in range(30):
        model = scene.classify("classify", OUTPUT_MODEL=scene.path("m.vhrmodel"))["OUTPUT_MODEL"]
        applied = scene.run("applymodel", INPUT=scene.image, MODEL=model, OUTPUT="TEMPORARY_OUTPUT")["OUTPUT"]
        maps.add(read(scene.run("smooth", INPUT=applied, OUTPUT="TEMPORARY_OUTPUT")["OUTPUT"]).tobytes())
        if repeat in (9, 29):
            gc.collect()
            return_freed_memory()  # How much the allocator holds back depends on how the threads interleave.
            resident.append(int(Path("/proc/self/statm").read_text().split()[1]) * resource.getpagesize())
    assert len(maps) == 1
    assert resident[1] - resident[0] < 25 << 20
