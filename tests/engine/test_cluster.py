"""A real scheduler and real workers, on 127.0.0.1."""

import json
import os
import shutil
import socket
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
import pytest
from distributed import Client
from osgeo import gdal
from qgis.core import QgsProcessingFeedback
from synthetic import polygon, read

from vhr_landcover.core.engine import cluster as cluster_module


class Cluster:
    def __init__(self, folder, package_folder):
        self.folder, self.package_folder, self.processes = folder, package_folder, []
        record = folder / "scheduler.json"
        self.start("scheduler", "--port", "0", "--scheduler-file", record)
        while not (record.exists() and record.read_text().endswith("}")):
            assert self.processes[0].poll() is None
            time.sleep(0.1)
        self.address = json.loads(record.read_text())["address"]

    def start(self, *arguments, package_folder=None):
        command = [Path(sys.executable).with_name("dask"), *arguments, "--host", "127.0.0.1", "--no-dashboard"]
        command += ["--dashboard-address", "127.0.0.1:0"]
        environment = {**os.environ, "PYTHONPATH": str(package_folder or self.package_folder)}
        self.processes.append(subprocess.Popen(command, env=environment, cwd=self.folder))

    def add_workers(self, count, **options):
        for _ in range(count):
            self.start("worker", self.address, "--nthreads", "1", "--no-nanny", **options)
        with Client(self.address, set_as_default=False) as client:
            client.wait_for_workers(len(self.processes) - 1, timeout=60)


@pytest.fixture
def cluster(tmp_path_factory, plugins_folder):
    started = Cluster(tmp_path_factory.mktemp("cluster"), plugins_folder)
    yield started
    for process in started.processes:
        process.kill()
        process.wait()


@pytest.fixture
def given(scene):
    model = scene.classify("classify", OUTPUT_MODEL=scene.path("m.vhrmodel"), TILE_SIZE=64)["OUTPUT_MODEL"]
    image = scene.raster("large.tif", np.tile(read(scene.image), (1, 5, 5)))
    return {"INPUT": image, "MODEL": model, "OUTPUT": scene.path("remote.tif")}


def test_the_map_equals_the_local_one_even_if_a_worker_is_killed(scene, cluster, given):
    given["MASK"] = scene.vector("area.gpkg", [(polygon((5, 70, 350, 470)), 1)])
    local = scene.run("applymodel", **{**given, "OUTPUT": "TEMPORARY_OUTPUT"}, OUTPUT_PROBABILITIES="TEMPORARY_OUTPUT")
    cluster.add_workers(2)
    killing = QgsProcessingFeedback()
    killing.progressChanged.connect(lambda percent: percent > 30 and cluster.processes[1].kill())
    for feedback in (None, killing):
        remote = scene.run(
            "applymodel", feedback, SCHEDULER=cluster.address, OUTPUT_PROBABILITIES="TEMPORARY_OUTPUT", **given
        )
        assert feedback or "2 Dask workers" in scene.log
        assert all(np.array_equal(read(remote[name]), read(local[name])) for name in local)
    assert cluster.processes[1].poll() is not None


def test_a_survey_with_fill_heights_and_another_pixel_size_is_mapped_alike(scene, cluster):
    values = np.tile(read(scene.image), (1, 3, 3))
    values[:, -40:] = 0
    image, band = scene.raster("large.tif", values), scene.raster("band.tif", values[0] * 0.1)
    survey = {"INPUT": image, "MORE_BANDS": [band], "HEIGHT": band, "MATCH_EXPOSURE": True}
    local = scene.classify("classify", OUTPUT_MODEL=scene.path("m.vhrmodel"), TILE_SIZE=64, PIXEL_SIZE=0.7, **survey)
    cluster.add_workers(1)
    remote = scene.run(
        "applymodel", MODEL=local["OUTPUT_MODEL"], SCHEDULER=cluster.address, OUTPUT="TEMPORARY_OUTPUT", **survey
    )
    assert np.array_equal(read(remote["OUTPUT"]), local["map"])
    assert not local["map"][-20:].any()


def test_bad_clusters_are_explained(scene, cluster, given, tmp_path_factory, monkeypatch):
    given["SCHEDULER"] = cluster.address
    with monkeypatch.context() as impatient:
        impatient.setattr(cluster_module, "_WAIT_FOR_WORKERS_SECONDS", 0.3)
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
