"""Runs inside QGIS: the algorithms' dialogs, batch mode and the model builder."""

import sys
from pathlib import Path

from desktop import folder, photograph, run_steps, step, trigger, wait
from qgis import utils
from qgis.core import QgsApplication, QgsProject


@step
def the_dialog_loads_a_styled_map():
    import processing

    trigger("vhrLandCoverExample")
    dialog = processing.createAlgorithmDialog("vhr:classify", {"CLASS_FIELD": "code", "NAME_FIELD": "name"})
    dialog.show()
    photograph(dialog, "dialog")
    dialog.runButton().click()
    wait(dialog.runButton().isEnabled)
    dialog.close()
    (layer,) = QgsProject.instance().mapLayersByName("Land-cover map")
    assert [entry.label for entry in layer.renderer().classes()] == ["road", "tree", "grass", "shadow"]


@step
def batch_mode_runs_every_row():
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
            str(folder() / f"batch{row}.tif")
        )
    photograph(dialog, "batch")
    dialog.runButton().click()
    wait(lambda: (folder() / "batch1.tif").exists())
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
