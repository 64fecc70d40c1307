"""The example, unloading and installing."""

import sys
import threading

from desktop import (
    click,
    drag,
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
def missing_packages_show_one_button():
    from vhr_landcover.algorithms import check_setup
    from vhr_landcover.core.setup.dependencies import Dependency
    from vhr_landcover.gui.preview import worker as preview_worker

    def install(host, should_install, job, **options):
        assert should_install
        preview_worker.FOR_MAPPING = ()
        return []

    assert not part("install").isVisible()
    preview_worker.FOR_MAPPING, check_setup.check_setup = (Dependency("absent", "vhr_absent", "1"),), install
    panel().preview._worker._is_prepared = False
    panel().preview.try_again()
    wait(part("install").isVisible)
    photograph(panel(), "install")
    click(part("install"))
    settle()
    assert not part("install").isVisible()
    assert "Live preview" in layer_names()
