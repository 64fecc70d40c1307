"""Saving, copying and reopening the project."""

from desktop import canvas, click, folder, key, layer_names, new_project, panel, part, settle, step
from panel_steps.shared import PROJECT, listed, load_image, previewed, scene, stored, stroke, training
from qgis import utils
from qgis.core import QgsVectorLayer


@step
def the_project_remembers_the_panel():
    key("2", "d", "plus")
    settle()
    state, classes = panel().session.state, training().classes
    PROJECT.write(str(folder() / "project.qgs"))
    assert "<datasource>/vsimem" not in (folder() / "project.qgs").read_text()
    new_project()
    assert (listed(), PROJECT.isDirty()) == ([], False)
    panel().close()
    utils.iface.addProject(str(folder() / "project.qgs"))
    settle()
    assert panel().isVisible()
    assert (panel().session.state, training().classes) == (state, classes), (panel().session.state, state)
    assert layer_names().count("Live preview") == 1
    assert previewed(65, 5) == 1


@step
def after_save_as_nothing_of_the_first_project_changes():
    def first_projects_work():
        points = [each["reference"] for each in QgsVectorLayer(str(folder() / "image_map_check.gpkg")).getFeatures()]
        strokes = QgsVectorLayer(str(folder() / "image_training.gpkg")).featureCount()
        return points, strokes, [(folder() / name).read_bytes() for name in ("image_map.tif", "image_map_report.html")]

    before = first_projects_work()
    PROJECT.write(str(folder() / "second.qgs"))
    click(part("brush"))
    key("3")
    stroke((20, 70), (20, 90))
    assert "goes on in image_training2.gpkg" in part("notes").text()
    click(part("finish"))
    settle()
    assert {layer.name() for layer in canvas().layers() if "map" in layer.name()} == {"image_map_check", "image_map2"}
    part("pages").setCurrentIndex(1)
    part("checkedMap").activated.emit(part("checkedMap").findText("image_map"))
    click(part("startCheck"))
    key("Left", "0")
    click(part("report"))
    settle()
    part("pages").setCurrentIndex(0)
    assert (folder() / "image_map_report2.html").exists()
    assert first_projects_work() == before


@step
def strokes_and_classes_return_without_a_saved_project():
    before = stored(), training().classes
    new_project()
    load_image(scene.image)
    settle()
    assert (stored(), training().classes) == before
