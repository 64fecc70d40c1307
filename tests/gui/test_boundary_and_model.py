"""The panel's boundary and kept model without its widgets: undo, and other projects and images."""

import shutil
from pathlib import Path

import pytest
from osgeo import ogr
from qgis.core import QgsApplication, QgsGeometry, QgsVectorLayer
from synthetic import TRANSFORM, polygon, stripes

from vhr_landcover import UserError
from vhr_landcover.gui.state.kept_model import keep_model, kept_model
from vhr_landcover.gui.state.places import capture_path, own_folder

pytestmark = pytest.mark.usefixtures("first")


def outline(user, side, top=0):
    user.session.boundary.draw([QgsGeometry.fromWkt(polygon((top, 0, top + side, side)))], user.session.image.crs())


def sides(user):
    """In pixels, of the squares that the preview keeps to."""
    features = user.session.boundary.features
    return features and [round(ogr.CreateGeometryFromWkb(each.wkb).GetArea() ** 0.5 * 2) for each in features.features]


def test_strokes_and_boundaries_are_undone_in_their_order(user):
    def state():
        return sides(user), len(user.session.training.features.features)

    states = [state()]
    for act in (lambda: outline(user, 10), lambda: user.draw(top=30), lambda: outline(user, 20)):
        act()
        states.append(state())
    user.session.boundary.choose(None)
    states.append(state())
    assert states == [(None, 2), ([10], 2), ([10], 3), ([20], 3), (None, 3)]
    for travel, expected in ((user.session.undo, states[-2::-1]), (user.session.redo, states[1:])):
        assert [(travel(), state())[1] for _ in expected] == expected
    assert not user.session.can_redo


def test_a_boundary_returns_with_its_project_or_image_unless_it_was_switched_off(user, first):
    outline(user, 10)
    user.project.write()
    user.open(first / "a.qgs")
    assert sides(user) == [10]
    for expected in ([10], None):
        user.open()
        user.choose(first / "image.tif")
        assert sides(user) == expected
        user.open(first / "a.qgs")
        user.session.boundary.choose(None)


def test_a_copy_of_the_project_draws_its_own_boundary(user, first):
    outline(user, 10)
    user.project.write()
    user.project.write(str(first / "b.qgs"))
    outline(user, 20)
    assert "image_boundary2.gpkg" in user.told[0]
    for project, expected in (("a.qgs", [10]), ("b.qgs", [20])):
        user.open(first / project)
        assert sides(user) == expected


def test_a_boundary_stays_only_for_an_image_of_the_same_place(user, scene, first):
    outline(user, 10)
    user.choose(scene.image)
    assert sides(user) == [10]
    order = user.project.layerTreeRoot().layerOrder()
    assert order.index(user.session.boundary.layer) < order.index(user.session.image)
    outline(user, 20)
    user.choose(scene.raster("beside.tif", stripes(), transform=(TRANSFORM[0] + 8, *TRANSFORM[1:])))
    assert sides(user) is None
    user.choose(scene.image)
    user.choose(scene.raster("far.tif", stripes(), transform=(6e5, *TRANSFORM[1:])))
    assert (sides(user), user.session.boundary.parameters()) == (None, {})
    with pytest.raises(UserError, match="outside the image"):
        outline(user, 10)
    user.choose(first / "image.tif")
    assert sides(user) == [10]


def test_the_users_own_layer_is_followed_and_never_written(user, scene, first):
    path = shutil.copy(
        scene.vector("own.gpkg", [(polygon((0, 0, 8, 8)), 1)], reproject_to=4326), first / "image_boundary.gpkg"
    )
    layer = user.project.addMapLayer(QgsVectorLayer(str(path), "own"))
    user.session.boundary.choose(layer)
    assert user.session.boundary.box(user.session.image.crs()).width() == pytest.approx(4, abs=0.01)
    layer.setSubsetString("code = 2")
    QgsApplication.processEvents()
    assert sides(user) == []
    outline(user, 10)
    layer.setSubsetString("")
    assert (sides(user), layer.featureCount(), layer.crs().isGeographic()) == ([10], 1, True)
    user.project.removeMapLayer(user.session.boundary.layer)
    assert sides(user) is None


def test_a_boundary_that_cannot_be_read_is_not_the_whole_image(user, first):
    outline(user, 10)
    user.project.write()
    user.open()
    (first / "image_boundary.gpkg").unlink()
    user.open(first / "a.qgs")
    assert (sides(user), "MASK" in user.session.boundary.parameters()) == ([], True)
    assert "cannot be read" in user.told[-1]


def test_a_kept_model_moves_with_its_project_and_is_missed_or_noticed_to_differ(user, first):
    (first / "a.vhrmodel").write_text("one")
    keep_model(user.session, first / "a.vhrmodel", user.session.state.image)
    user.project.write()
    copy = Path(shutil.copytree(first, first.with_name("copy")))
    user.open(copy / "a.qgs")
    assert kept_model(user.session) == (copy / "a.vhrmodel", None)
    (copy / "a.vhrmodel").write_text("two")
    assert "has been replaced" in str(kept_model(user.session)[1])
    (copy / "a.vhrmodel").unlink()
    with pytest.raises(UserError, match="is gone"):
        kept_model(user.session)


def test_a_capture_takes_no_name_that_has_strokes(user, first):
    assert capture_path() == first / "a_capture.tif"
    (first / "a_capture_training.gpkg").touch()
    assert capture_path() == first / "a_capture2.tif"
    user.open()
    assert own_folder() in capture_path().parents
