"""Runs inside real QGIS (qgis --code): uses the plugin as a person would, and records what it saw."""

import json
import os
import sys
import time
import traceback
from pathlib import Path

from qgis import utils
from qgis.core import QgsApplication, QgsProject
from qgis.PyQt.QtCore import QCoreApplication, QEvent, QEventLoop, QTimer
from qgis.PyQt.QtWidgets import QAction, QApplication

FOLDER = Path(os.environ["VHR_DESKTOP_RESULTS"])


def wait(until=lambda: True, seconds=150):
    deadline = time.monotonic() + seconds
    while time.monotonic() < deadline:
        loop = QEventLoop()
        QTimer.singleShot(200, loop.quit)
        loop.exec()
        QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        if until():
            return
    raise TimeoutError


def photograph(widget, name):
    wait()
    widget.grab().save(str(FOLDER / f"{name}.png"))


def maps():
    layers = QgsProject.instance().mapLayers().values()
    return [layer for layer in layers if layer.renderer() and layer.renderer().type() == "paletted"]


def traces():
    return {
        "provider": QgsApplication.processingRegistry().providerById("vhr") is not None,
        "actions": len(utils.iface.mainWindow().findChildren(QAction, "vhrLandCoverExample")),
        "menu": sum("VHR" in action.text() for action in utils.iface.rasterMenu().actions()),
    }


def run_example(seen):
    utils.iface.mainWindow().findChild(QAction, "vhrLandCoverExample").trigger()
    (dialog,) = [
        widget for widget in QApplication.topLevelWidgets() if widget.isVisible() and hasattr(widget, "algorithm")
    ]
    dialog.resize(1000, 860)
    photograph(dialog, "dialog")
    dialog.runButton().click()
    wait(dialog.runButton().isEnabled)
    photograph(dialog, "log")
    dialog.close()
    wait(lambda: not utils.iface.mapCanvas().isDrawing())
    photograph(utils.iface.mainWindow(), "project")
    seen["legend"] = [entry.label for entry in maps()[0].renderer().classes()]


def run_batch(seen):
    from processing.gui.BatchAlgorithmDialog import BatchAlgorithmDialog
    from processing.tools.dataobjects import createContext

    dialog = BatchAlgorithmDialog(
        QgsApplication.processingRegistry().createAlgorithmById("vhr:emapsrc"), parent=utils.iface.mainWindow()
    )
    dialog.resize(1400, 500)
    dialog.show()
    panel, project = dialog.mainWidget(), QgsProject.instance()
    panel.addRow()
    values = {
        "INPUT": project.mapLayersByName("Example image")[0].source(),
        "TRAINING": project.mapLayersByName("Example training")[0].source(),
        "CLASS_FIELD": "code",
    }
    for row in range(2):
        for wrapper in filter(None, panel.wrappers[row]):
            if wrapper.parameterDefinition().name() in values:
                wrapper.setParameterValue(values[wrapper.parameterDefinition().name()], createContext())
        panel.tblParameters.cellWidget(row + 1, panel.parameter_to_column["OUTPUT"]).setValue(
            str(FOLDER / f"batch{row}.tif")
        )
    photograph(dialog, "batch")
    dialog.runButton().click()
    wait(lambda: (FOLDER / "batch1.tif").exists())
    seen["batch"] = sorted(path.name for path in FOLDER.glob("batch*.tif"))
    dialog.close()


def open_model(seen):
    from processing.modeler.ModelerDialog import ModelerDialog

    dialog = ModelerDialog.create()
    dialog.loadModel(str(Path(sys.modules["vhr_landcover"].__file__).parent / "resources" / "area_per_class.model3"))
    dialog.resize(1400, 850)
    dialog.show()
    photograph(dialog, "model")
    seen["model"] = dialog.model().validate()[0]


def reload_plugin(seen):
    seen["loaded"] = traces()
    utils.unloadPlugin("vhr_landcover")
    wait()
    seen["unloaded"] = {**traces(), "modules": [name for name in sys.modules if name.startswith("vhr_landcover")]}
    utils.loadPlugin("vhr_landcover")
    utils.startPlugin("vhr_landcover")
    seen["reloaded"] = traces()


def main():
    seen = {"heavy at start": [name for name in ("numba", "sklearn") if name in sys.modules]}
    try:
        utils.iface.mainWindow().resize(1400, 900)
        for step in (run_example, run_batch, open_model, reload_plugin):
            step(seen)
    except Exception:
        seen["error"] = traceback.format_exc()
    (FOLDER / "seen.json").write_text(json.dumps(seen))
    os._exit(0)


QTimer.singleShot(500, main)
