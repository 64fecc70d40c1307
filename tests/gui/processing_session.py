"""Runs inside QGIS: the algorithms' dialogs, batch mode and the model builder."""

import sys
from pathlib import Path

from desktop import folder, photograph, run_steps, step, wait, window
from qgis import utils
from qgis.core import (
    QgsApplication,
    QgsPointXY,
    QgsProcessingContext,
    QgsProcessingOutputLayerDefinition,
    QgsProject,
    QgsRasterLayer,
    QgsVectorLayer,
)
from qgis.PyQt.QtWidgets import QCheckBox, QTextEdit
from synthetic import Scene, polygons

PROJECT = QgsProject.instance()
scene = Scene(folder())


def run_dialog(algorithm="vhr:classify", **parameters):
    """With the dialog's own defaults for everything else. Returns the values that it ran with."""
    import processing

    dialog = processing.createAlgorithmDialog(algorithm, {})
    for name, path in parameters.items():
        dialog.mainWidget().wrappers[name].setParameterValue(
            QgsProcessingOutputLayerDefinition(path, PROJECT), QgsProcessingContext()
        )
    for box in dialog.findChildren(QCheckBox):
        if box.isEnabled() and box.text().startswith("Open output"):
            box.setChecked(True)
    dialog.show()
    photograph(dialog, "dialog")
    values = dialog.createProcessingParameters()
    dialog.runButton().click()
    wait(dialog.runButton().isEnabled)
    assert "not correctly generated" not in dialog.findChild(QTextEdit, "txtLog").toPlainText()
    dialog.close()
    return values


def layers_of(path):
    return [layer for layer in PROJECT.mapLayers().values() if layer.source() == path]


def shown_class(layer, row, column):
    code = layer.dataProvider().sample(QgsPointXY(500000 + column / 2, 4600000 - row / 2), 1)[0]
    return {entry.value: entry.label for entry in layer.renderer().classes()}[code]


@step
def the_dialogs_defaults_make_sense_twice_and_a_loaded_map_follows_its_file():
    image = PROJECT.addMapLayer(QgsRasterLayer(scene.image, "image"))
    training = PROJECT.addMapLayer(
        QgsVectorLayer(scene.vector("drawn.gpkg", polygons(("forest", "track", "bare"))), "drawn")
    )
    outputs = {"OUTPUT": scene.path("map.tif"), "OUTPUT_CONFIDENCE": scene.path("sure.tif")}
    for subset, classes in (("code != 'bare'", ["forest", "track"]), ("", ["forest", "track", "bare"])):
        training.setSubsetString(subset)
        values = run_dialog(**outputs)
        assert (values["INPUT"], values["CLASS_FIELD"]) == (image.id(), "code")
        assert len(PROJECT.mapLayers()) == 4
        (mapped,), (sure,) = map(layers_of, outputs.values())
        assert [shown_class(mapped, 36, 16 + 32 * place) for place in range(len(classes))] == classes
        shade = sure.renderer().shader().shade
        assert (shade(0.3)[4] > 200, shade(0.9)[4]) == (True, 0)
        utils.iface.setActiveLayer(mapped)
    photograph(window(), "project")
    assert run_dialog("vhr:smooth")["INPUT"] == mapped.id()


@step
def batch_mode_runs_every_row():
    from processing.gui.BatchAlgorithmDialog import BatchAlgorithmDialog
    from processing.tools.dataobjects import createContext

    dialog = BatchAlgorithmDialog(
        QgsApplication.processingRegistry().createAlgorithmById("vhr:emapsrc"), parent=utils.iface.mainWindow()
    )
    dialog.resize(1400, 500)
    dialog.show()
    panel = dialog.mainWidget()
    panel.checkLoadLayersOnCompletion.setChecked(True)
    panel.addRow()
    values = {
        "INPUT": scene.image,
        "TRAINING": scene.training,
        "CLASS_FIELD": "code",
    }
    for row in range(2):
        for wrapper in filter(None, panel.wrappers[row]):
            if wrapper.parameterDefinition().name() in values:
                wrapper.setParameterValue(values[wrapper.parameterDefinition().name()], createContext())
        panel.tblParameters.cellWidget(row + 1, panel.parameter_to_column["OUTPUT"]).setValue(
            str(folder() / f"batch{row}.tif")
        )
    photograph(dialog, "batch")
    dialog.runButton().click()
    wait(lambda: layers_of(scene.path("batch1.tif")))
    assert "not correctly generated" not in dialog.findChild(QTextEdit, "txtLog").toPlainText()
    assert sorted(path.name for path in folder().glob("batch*.tif")) == ["batch0.tif", "batch1.tif"]
    dialog.close()


@step
def the_example_model_is_valid():
    from processing.modeler.ModelerDialog import ModelerDialog

    dialog = ModelerDialog.create()
    dialog.loadModel(str(Path(sys.modules["vhr_landcover"].__file__).parent / "resources" / "area_per_class.model3"))
    dialog.resize(1400, 850)
    dialog.show()
    photograph(dialog, "model")
    assert dialog.model().validate()[0]


run_steps()
