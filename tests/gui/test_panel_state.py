"""The panel's session without its widgets: second projects and images, other layers' edits, strokes and fixes."""

import json
import shutil
from pathlib import Path

import numpy as np
import pytest
from osgeo import ogr
from qgis.core import Qgis, QgsGeometry, QgsProcessingUtils, QgsProject, QgsRasterLayer, QgsVectorLayer
from synthetic import HEIGHT, TRANSFORM, WIDTH, coordinates, polygon, polygons

from vhr_landcover.core.data.image import Grid
from vhr_landcover.gui.results.polygons_section import classes_of
from vhr_landcover.gui.state.places import own_folder
from vhr_landcover.gui.state.whole_pixels import outline, snapped

GRID = Grid(HEIGHT, WIDTH, TRANSFORM)


def codes_in(path):
    dataset = ogr.Open(str(path))
    return [feature["code"] for feature in dataset.GetLayer(0)]


def test_a_project_goes_on_in_its_own_files(user, first):
    for top in (25, 35):
        user.draw(top=top)
        assert user.finish() == first / "image_map.tif"
        user.open(first / "a.qgs")
    assert (codes_in(first / "image_training.gpkg"), user.told) == ([1, 2, 2, 2], [])


@pytest.mark.parametrize("how", ["save as", "save elsewhere", "copied project", "copied folder", "unsaved"])
def test_a_second_project_leaves_the_firsts_files_alone(user, first, how):
    if how.startswith("save"):
        user.project.write(str((first if how == "save as" else first.parent) / "b.qgs"))
    elif how == "unsaved":
        user.open()
        user.choose(first / "image.tif")
    else:
        user.open()
        copy = shutil.copytree(first, first.with_name("copy")) / "a.qgs"
        user.open(copy if how == "copied folder" else shutil.copy(first / "a.qgs", first / "b.qgs"))
    user.session.training.delete_class(user.session.training.classes[0])
    assert user.finish() == user.finish() != first / "image_map.tif"
    assert codes_in(user.file) == [2]
    assert (user.file.name == "image_training.gpkg") == (how == "copied folder") == (not user.told)
    user.session.training.undo()
    assert sorted(codes_in(user.file)) == [1, 2]
    user.draw(top=25)
    assert (first / "image_map.tif").read_text() == ""
    assert codes_in(first / "image_training.gpkg") == [1, 2]


def test_strokes_since_the_last_save_of_a_second_project_come_back(user, first):
    user.project.write(str(first / "b.qgs"))
    user.draw(top=25)
    user.open(first / "b.qgs")
    assert user.session.training.counts() == {1: 1, 2: 2}
    user.open(first / "a.qgs")
    assert user.session.training.counts() == {1: 1, 2: 1}


@pytest.mark.parametrize("moved", ["", "a.qgs"])
def test_a_moved_project_keeps_its_strokes_file(user, first, moved):
    user.open()
    (first / moved).rename(first / "b.qgs" if moved else first.with_name("moved"))
    folder = first if moved else first.with_name("moved")
    user.open(folder / ("b.qgs" if moved else "a.qgs"))
    user.draw(top=25)
    assert (user.file, user.finish().parent) == (folder / "image_training.gpkg", folder)


def test_a_map_that_was_changed_since_is_not_replaced(user, first):
    (first / "image_map.tif").write_text("retouched")
    assert user.finish().name == "image_map2.tif"


def test_a_project_of_release_1_1_keeps_its_strokes_and_replaces_no_map(user, first):
    """It left no record of its files, and stored the map's whole path if it was made before the project was saved."""
    user.open()
    (first / ".vhr_landcover.json").unlink()
    copy = shutil.copytree(first, first.with_name("copy"))
    user.project.read(str(copy / "a.qgs"))
    entry = json.loads(user.project.readEntry("vhr_landcover", "panel")[0])
    user.project.writeEntry("vhr_landcover", "panel", json.dumps({**entry, "output": str(first / "image_map.tif")}))
    user.session.restore(True)
    user.draw(top=25)
    assert (user.file, user.finish()) == (copy / "image_training.gpkg", copy / "image_map2.tif")
    user.project.write(str(copy / "b.qgs"))
    user.draw(top=35)
    assert codes_in(copy / "image_training.gpkg") == [1, 2, 2]


@pytest.mark.parametrize("where", ["temporary", "read-only"])
def test_work_is_kept_in_the_profile_where_it_cannot_stay_beside_the_image(user, scene, monkeypatch, where):
    def write_bytes(path, data, write=Path.write_bytes):
        if path.parent == scene.folder:
            raise PermissionError
        return write(path, data)

    image = scene.image
    if where == "temporary":
        image = shutil.copy(image, QgsProcessingUtils.generateTempFilename("OUTPUT.tif"))
    else:
        monkeypatch.setattr(Path, "write_bytes", write_bytes)
    user.choose(image)
    user.draw("water")
    assert user.file.parent == user.finish().parent == own_folder()
    user.open()
    user.choose(image)
    assert user.session.training.counts() == {1: 1}


@pytest.mark.parametrize("name", ["june.tif", "image.tiff"])
@pytest.mark.parametrize("is_first_removed", [False, True])
def test_a_second_image_of_the_place_may_start_from_a_copy(user, first, name, is_first_removed):
    user.session.add_class("undrawn", is_sought=True)
    classes = user.session.training.classes
    if is_first_removed:
        user.project.removeMapLayer(user.session.state.image)
    user.choose(shutil.copy(first / "image.tif", first / name))
    assert user.session.training is None
    user.session.accept_offer()
    assert (user.session.training.classes, user.session.training.sought) == (classes, classes[2])
    user.draw(top=25)
    assert (codes_in(user.file), codes_in(first / "image_training.gpkg")) == ([1, 2, 3], [1, 2])
    user.choose(first / "image.tif")
    assert (user.file, user.session.offer) == (first / "image_training.gpkg", None)


@pytest.mark.parametrize("mode", ["AutomaticGroups", "BufferedGroups"])
def test_a_stroke_saves_no_other_layers_edits(user, scene, mode):
    if hasattr(user.project, "setTransactionMode"):
        user.project.setTransactionMode(getattr(Qgis.TransactionMode, mode))
    elif mode == "BufferedGroups":
        pytest.skip("Buffered groups came with QGIS 3.26.")
    else:
        user.project.setAutoTransaction(True)
    path = scene.vector("both.gpkg", polygons(), layer_name="other")
    scene.vector("both.gpkg", polygons(), layer_name="drawn")
    other, drawn = (
        user.project.addMapLayer(QgsVectorLayer(f"{path}|layername={name}", name)) for name in ("other", "drawn")
    )
    user.choose(scene.image)
    user.session.choose_training(drawn)
    other.startEditing()
    other.deleteFeature(1)
    user.draw(top=20)
    assert user.session.training.counts()[1] == 4
    other.rollBack()
    assert len(list(other.getFeatures())) == len(codes_in(path)) == 9
    # In one database transaction the stroke cannot be saved alone, and the user is told.
    assert "named “stroke”" in str(user.told.pop(0))
    assert (len(list(drawn.getFeatures())), len(user.told)) == ((10, 0) if mode == "BufferedGroups" else (9, 1))


def rows(path, *fields):
    dataset = ogr.Open(str(path))
    return sorted((tuple(feature[name] for name in fields) for feature in dataset.GetLayer(0)), key=str)


def fix(user, code, top):
    user.session.update(code=code)
    user.session.set_fixing(True)
    user.draw(top=top)
    user.session.set_fixing(False)


def test_strokes_are_numbered_and_undo_restores_the_numbers(user, first):
    user.session.paint(QgsGeometry.fromWkt(polygon((0, 12, 30, 16))), user.session.image.crs(), True)
    user.draw(top=5)
    assert rows(user.file, "code", "stroke") == [(2, 2), (2, 3)]
    for expected, act in (
        ([(1, 1), (2, 2)], "undo"),
        ([(1, 1), (2, 2)], "undo"),
        ([(1, 1), (2, 2)], "redo"),
        ([(2, 2), (2, 3)], "redo"),
    ):
        getattr(user.session.training, act)()
        assert rows(user.file, "code", "stroke") == expected


@pytest.mark.parametrize("is_panels", [True, False])
def test_only_the_panels_own_older_files_gain_the_field(user, scene, is_panels):
    user.choose(scene.image)
    layer = QgsVectorLayer(scene.training)
    layer.setCustomProperty("vhr_landcover/role", "training" if is_panels else "")
    user.session.choose_training(layer, "code")
    training = user.session.training
    training.delete_class(training.classes[2])
    user.draw(top=20)
    assert sorted(training.features.order.values()) == ([0] * 6 + [1] if is_panels else [])
    training.undo()
    training.undo()
    assert sorted(codes_in(scene.training)) == [code for _, code in polygons()]


def test_fixes_follow_their_classes_in_one_history(user, first):
    def state():
        return rows(first / "image_fixes.gpkg", "code", "name", "stroke"), rows(user.file, "code", "name")

    training = user.session.training
    fix(user, 1, 40)
    fix(user, 2, 50)
    states = [state()]
    for act in (
        lambda: training.change_class(training.classes[0], "sea", "#000000"),
        lambda: training.merge_class(*training.classes[::-1]),
        lambda: training.delete_class(training.classes[0]),
    ):
        act()
        states.append(state())
    assert [fixes for fixes, _ in states] == [
        [(1, "water", 1), (2, "sand", 2)],
        [(1, "sea", 1), (2, "sand", 2)],
        [(1, "sea", 1), (1, "sea", 2)],
        [],
    ]
    for expected in states[-2::-1]:
        training.undo()
        assert state() == expected


def test_fixes_come_back_with_their_classes_only_and_stay_the_projects_own(user, first):
    fix(user, 1, 40)
    user.open(first / "a.qgs")  # as after a crash
    assert len(user.session.training.fixed_features.features) == 1
    user.project.write(str(first / "b.qgs"))
    fix(user, 2, 40)
    assert (codes_in(first / "image_fixes.gpkg"), codes_in(first / "image_fixes2.gpkg")) == ([1], [2])
    drawn = user.session.training.layer
    user.session.choose_training(None)
    user.draw("road")
    assert user.session.training.fixes is None
    user.session.choose_training(drawn)
    user.project.removeMapLayer(user.session.training.fixes.layer.id())
    user.project.write()
    user.open(first / "b.qgs")
    assert user.session.training.fixes is None


def test_a_class_without_strokes_cannot_be_fixed(user, first):
    user.session.add_class("rock")
    with user.session.reporting():
        fix(user, 3, 40)
    assert "no “rock” yet" in user.told[0]
    assert not list(first.glob("*fixes*"))


def test_a_fix_covers_the_pixels_whose_centres_it_holds(qgis):
    disc = QgsGeometry.fromWkt(f"POINT({coordinates((20.3, 30.6))})").buffer(2.6, 64)
    inside = np.hypot(*(np.indices((HEIGHT, WIDTH)) + 0.5 - np.reshape((20.3, 30.6), (2, 1, 1)))) < 5.2
    assert snapped(disc, GRID).area() == inside.sum() / 4
    assert snapped(disc, GRID).symDifference(outline(inside, GRID)).area() == 0
    speck = QgsGeometry.fromWkt(polygon((3.1, 4.1, 3.2, 4.2)))
    assert snapped(speck, GRID).symDifference(QgsGeometry.fromWkt(polygon((3, 4, 4, 5)))).area() == 0


def test_the_classes_of_a_map_without_a_style_are_offered(scene):
    def offered(path):
        return classes_of(QgsProject.instance().addMapLayer(QgsRasterLayer(path)))

    assert offered(scene.raster("bare.tif", np.array([[7, -1, 0, 9]], np.int16), nodata=9)) == {-1: "", 0: "", 7: ""}
    assert offered(scene.class_map("named.tif", np.array([[1, 3]]), ("Trees", "Built"))) == {
        1: "Trees", 2: "Built", 3: ""
    }  # fmt: skip
    assert offered(scene.raster("heights.tif", np.arange(400, dtype=np.int16).reshape(20, 20))) == {}


def test_a_result_with_edits_is_not_replaced_even_before_they_are_saved(scene, user):
    path, ownership = Path(scene.vector("cover.gpkg", polygons())), user.session.ownership
    ownership.claim(path)
    layer = user.project.addMapLayer(QgsVectorLayer(str(path)))
    layer.startEditing()
    assert ownership.replaceable(path) == path
    layer.changeAttributeValue(1, 2, "a note")
    assert ownership.replaceable(path).name == "cover2.gpkg"
    layer.commitChanges()
    assert ownership.replaceable(path).name == "cover2.gpkg"
