"""The example, unloading and installing."""

import os
import sys
import threading
import time
from unittest.mock import Mock, patch

from desktop import (
    click,
    drag,
    focus,
    folder,
    layer_names,
    new_project,
    panel,
    part,
    photograph,
    send,
    settle,
    step,
    trigger,
    wait,
    window,
)
from panel_steps.shared import PROJECT, at, listed, stroke
from qgis import utils
from qgis.core import QgsApplication
from qgis.PyQt.QtWidgets import QAction


@step
def the_example_opens_once():
    new_project()
    for _ in range(2):
        trigger("vhrLandCoverExample")
    settle()
    assert layer_names() == ["Example training", "Live preview", "Example image"]
    assert [name for name, _ in listed()] == ["road", "tree", "grass", "shadow"]
    photograph(window(), "example")


@step
def layers_project_and_plugin_can_go_at_any_moment():
    def remove(name):
        PROJECT.removeMapLayers([layer.id() for layer in PROJECT.mapLayersByName(name)])

    for interrupt in (*(lambda name=name: remove(name) for name in layer_names()), new_project, panel().close):
        trigger("vhrLandCoverExample")
        stroke((100, 100), (100, 140))
        part("finish").click()
        drag([at(200, 100), at(200, 140)], release=False)
        interrupt()
        send("mouseup", 1)
        panel().run.cancel()
        settle()
    trigger("vhrLandCoverExample")
    stroke((300, 100), (300, 140))
    part("finish").click()
    utils.unloadPlugin("vhr_landcover")
    wait(lambda: not any(thread.name.startswith("vhr") for thread in threading.enumerate()))
    assert panel() is None
    assert "Live preview" not in layer_names()
    assert not window().findChildren(QAction, "vhrLandCoverOpen")
    assert not [action for action in utils.iface.rasterMenu().actions() if "VHR" in action.text()]
    assert QgsApplication.processingRegistry().providerById("vhr") is None
    assert not [name for name in sys.modules if name.startswith("vhr_landcover")]
    utils.loadPlugin("vhr_landcover")
    utils.startPlugin("vhr_landcover")
    settle()
    assert len(listed()) == 4


@step
def missing_packages_show_one_button_which_asks_first():
    from vhr_landcover.algorithms import check_setup
    from vhr_landcover.core.runtime.messages import UserError
    from vhr_landcover.core.setup.dependencies import Dependency
    from vhr_landcover.gui.preview import worker as preview_worker

    def install(host, wishes, job):
        attempts.append(wishes)
        if len(attempts) == 1:
            raise UserError("No <b>network</b>")
        while len(attempts) == 2:
            job.info("Half done")
            job.progress(0.5)
            time.sleep(0.01)
        preview_worker.FOR_MAPPING = ()
        return []

    attempts = []
    assert not part("install").isVisible()
    preview_worker.FOR_MAPPING, check_setup.check_setup = (Dependency("absent", "vhr_absent", "1"),), install
    panel().preview._worker._is_prepared = False
    panel().preview.try_again()
    wait(part("install").isVisible)
    photograph(panel(), "install")
    click(part("install"))
    assert "150 MB" in part("question").text()
    assert not attempts
    part("offer0").click()
    wait(lambda: part("downloadStatus").text() == "No <b>network</b>")
    part("offer0").click()
    wait(lambda: (part("downloaded").value(), part("downloadStatus").text()) == (50, "Half done"))
    photograph(part("READY"), "installing")
    part("stopDownload").click()
    wait(lambda: part("question") is None)
    settle()
    part("install").click()
    part("offer0").click()
    wait(lambda: part("question") is None)
    settle()
    assert [wishes.install for wishes in attempts] == [True] * 3
    assert not part("install").isVisible()
    assert "Live preview" in layer_names()


@step
def the_switch_for_pretrained_features_asks_for_the_weights_once():
    from vhr_landcover.algorithms import check_setup
    from vhr_landcover.gui import downloads

    def get(host, job, should_download, folder):
        asked.append((should_download, folder))
        return True

    asked = []
    part("survey").setCollapsed(False)
    panel().session.update(shows_preview=False)
    with (
        patch.object(downloads.weights, "has_weights", lambda: bool(asked)),
        patch.object(check_setup, "check_weights", get),
    ):
        part("pretrained").click()
        assert "88 MB" in part("question").text()
        part("stopDownload").click()
        wait(lambda: part("question") is None)
        assert not part("pretrained").isChecked()
        part("pretrained").click()
        with patch.object(downloads, "QFileDialog", Mock(getExistingDirectory=lambda *_: "/mine")):
            part("offer1").click()
        wait(lambda: part("question") is None)
        for is_on in (True, False, True):
            assert part("pretrained").isChecked() == panel().session.state.pretrained == is_on
            part("pretrained").click()
        part("pretrained").click()
    assert asked == [(False, "/mine")]
    focus(window())


@step
def preview_and_map_say_how_to_get_weights_that_have_gone():
    with patch.dict(os.environ, VHR_DATA_FOLDER=str(folder() / "empty")):
        panel().session.update(shows_preview=True)
        wait(lambda: "Download the pretrained network" in "".join(panel().preview.notes))
        failures = []
        panel().run.failed.connect(failures.append)
        part("finish").click()
        wait(lambda: "Download the pretrained network" in "".join(failures))
    part("pretrained").click()
    settle()
    assert not panel().preview.has_failed
