"""A real scheduler and real workers, on 127.0.0.1."""

import json
import os
import shutil
import signal
import socket
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from distributed import Client
from osgeo import gdal
from patience import PATIENCE, wait_until
from qgis.core import QgsProcessingFeedback
from synthetic import polygon, read

from vhr_landcover.core.engine import cluster as cluster_module
from vhr_landcover.host.seam import stop_engines


class Cluster:
    def __init__(self, folder, package_folder):
        self.folder, self.package_folder, self.processes = folder, package_folder, []
        record = folder / "scheduler.json"
        self.start("scheduler", "--port", "0", "--scheduler-file", record)
        scheduler = self.processes[0]
        wait_until(lambda: scheduler.poll() is not None or (record.exists() and record.read_text().endswith("}")))
        self.address = json.loads(record.read_text())["address"]

    def start(self, *arguments, package_folder=None):
        command = [Path(sys.executable).with_name("dask"), *arguments, "--host", "127.0.0.1", "--no-dashboard"]
        command += ["--dashboard-address", "127.0.0.1:0"]
        environment = {**os.environ, "PYTHONPATH": str(package_folder or self.package_folder)}
        self.processes.append(subprocess.Popen(command, env=environment, cwd=self.folder))

    def add_workers(self, count, **options):
        for _ in range(count):
            self.start("worker", self.address, "--nthreads", "1", "--no-nanny", **options)
        with Client(self.address, timeout=PATIENCE, set_as_default=False) as client:
            client.wait_for_workers(len(self.processes) - 1, timeout=PATIENCE)


@pytest.fixture
def cluster(tmp_path_factory, plugins_folder, monkeypatch):
    monkeypatch.setattr(cluster_module, "_CONNECT_SECONDS", PATIENCE)
    started = Cluster(tmp_path_factory.mktemp("cluster"), plugins_folder)
    yield started
    for process in started.processes:
        process.kill()
        process.wait()


@pytest.fixture
def given(scene):
    model = scene.classify("classify", OUTPUT_MODEL=scene.path("m.vhrmodel"), TILE_SIZE=64)["OUTPUT_MODEL"]
    image = scene.raster("large.tif", np.tile(read(scene.image), (1, 3, 3)))
    return {"INPUT": image, "MODEL": model, "OUTPUT": scene.path("remote.tif")}


def test_maps_equal_the_local_ones(scene, weights, cluster, given):
    """One test, because starting the cluster takes most of the time."""
    cluster.add_workers(2)
    check_a_masked_map_while_a_worker_is_killed(scene, cluster, given)
    check_that_an_engine_reaches_the_cluster_too(scene, cluster, given)
    check_that_a_cropped_map_asks_only_for_its_tiles(scene, cluster, given)
    check_a_survey_with_fill_heights_and_another_pixel_size(scene, cluster)
    check_pretrained_features(scene, cluster, weights)


def check_pretrained_features(scene, cluster, weights):
    given = {"PRETRAINED": True, "TILE_SIZE": 64, "OUTPUT_PROBABILITIES": "TEMPORARY_OUTPUT"}
    local = scene.classify("classify", OUTPUT_MODEL=scene.path("m.vhrmodel"), **given)
    shutil.rmtree(Path(os.environ["VHR_CACHE_FOLDER"], "tokens"))
    given = {"INPUT": scene.image, "MODEL": local["OUTPUT_MODEL"], "SCHEDULER": cluster.address}
    remote = scene.run("applymodel", OUTPUT="TEMPORARY_OUTPUT", OUTPUT_PROBABILITIES="TEMPORARY_OUTPUT", **given)
    assert np.array_equal(read(remote["OUTPUT_PROBABILITIES"]), read(local["OUTPUT_PROBABILITIES"]))
    aside = weights.rename(weights.with_suffix(".aside"))
    try:
        assert "worker lacks" in scene.refusal("applymodel", OUTPUT=scene.path("none.tif"), **given)
    finally:
        aside.rename(weights)


def check_that_an_engine_reaches_the_cluster_too(scene, cluster, given):
    local = read(scene.run("applymodel", **given)["OUTPUT"])
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("VHR_ENGINE", sys.executable)
        assert np.array_equal(read(scene.run("applymodel", SCHEDULER=cluster.address, **given)["OUTPUT"]), local)
    assert "Dask workers" in scene.log
    stop_engines()


def check_that_a_cropped_map_asks_only_for_its_tiles(scene, cluster, given):
    given = {**given, "MASK": scene.vector("corner.gpkg", [(polygon((5, 260, 40, 280)), 1)]), "CROP": True}
    local, asked, unwrap = read(scene.run("applymodel", **given)["OUTPUT"]), [], cluster_module._Session._result
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(cluster_module._Session, "_result", lambda *each: asked.append(1) or unwrap(*each))
        assert np.array_equal(read(scene.run("applymodel", SCHEDULER=cluster.address, **given)["OUTPUT"]), local)
    assert (len(asked), np.count_nonzero(local)) == (1, 35 * 20)


def check_a_masked_map_while_a_worker_is_killed(scene, cluster, given):
    given["MASK"] = scene.vector("area.gpkg", [(polygon((5, 70, 200, 280)), 1)])
    local = scene.run("applymodel", **{**given, "OUTPUT": "TEMPORARY_OUTPUT"}, OUTPUT_PROBABILITIES="TEMPORARY_OUTPUT")
    killing = QgsProcessingFeedback()
    killing.progressChanged.connect(lambda percent: percent > 30 and cluster.processes[1].kill())
    for feedback in (None, killing):
        remote = scene.run(
            "applymodel", feedback, SCHEDULER=cluster.address, OUTPUT_PROBABILITIES="TEMPORARY_OUTPUT", **given
        )
        assert feedback or "2 Dask workers" in scene.log
        assert all(np.array_equal(read(remote[name]), read(local[name])) for name in local)
    assert cluster.processes[1].wait(PATIENCE) == -signal.SIGKILL


def check_a_survey_with_fill_heights_and_another_pixel_size(scene, cluster):
    values = np.tile(read(scene.image), (1, 3, 3))
    values[:, -40:] = 0
    image, band = scene.raster("large.tif", values), scene.raster("band.tif", values[0] * 0.1)
    survey = {"INPUT": image, "MORE_BANDS": [band], "HEIGHT": band, "MATCH_EXPOSURE": True}
    local = scene.classify("classify", OUTPUT_MODEL=scene.path("m.vhrmodel"), TILE_SIZE=64, PIXEL_SIZE=0.7, **survey)
    # The same values, stored otherwise.
    other = gdal.Open(scene.raster("other.tif", values[0] * 0.4), gdal.GA_Update)
    other.GetRasterBand(1).SetScale(0.25)
    del other
    survey.update(MORE_BANDS=[scene.path("other.tif")], HEIGHT=scene.path("other.tif"))
    remote = scene.run(
        "applymodel", MODEL=local["OUTPUT_MODEL"], SCHEDULER=cluster.address, OUTPUT="TEMPORARY_OUTPUT", **survey
    )
    assert np.array_equal(read(remote["OUTPUT"]), local["map"])
    assert not local["map"][-20:].any()


def test_bad_clusters_are_explained(scene, cluster, given, tmp_path_factory, monkeypatch):
    given["SCHEDULER"] = cluster.address
    with monkeypatch.context() as impatient:
        impatient.setattr(cluster_module, "_WAIT_FOR_WORKERS_SECONDS", 0)
        assert "has no workers" in scene.refusal("applymodel", **given)
    cluster.add_workers(1)
    gdal.Translate("/vsimem/here-only.tif", given["INPUT"])
    message = scene.refusal("applymodel", **{**given, "INPUT": "/vsimem/here-only.tif"})
    assert "same path or URL" in message
    assert "here-only.tif" in message
    older = tmp_path_factory.mktemp("older") / "vhr_landcover"
    older.mkdir()
    (older / "__init__.py").write_text('__version__ = "0.1"')
    cluster.add_workers(1, package_folder=older.parent)
    assert "has vhr-landcover 0.1" in scene.refusal("applymodel", **given)
    shutil.rmtree(older)


def test_an_unreachable_scheduler_is_named(scene, given, monkeypatch):
    monkeypatch.setattr(cluster_module, "_CONNECT_SECONDS", 1)
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{reserved.getsockname()[1]}"
        assert f"Cannot reach the Dask scheduler at {address}" in scene.refusal(
            "applymodel", SCHEDULER=address, **given
        )
