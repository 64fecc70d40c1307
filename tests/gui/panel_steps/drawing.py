"""The page Draw, from an image alone to a finished map."""

import subprocess
import sys

import numpy as np
from desktop import (
    answer_dialog,
    canvas,
    canvas_point,
    catch_up,
    click,
    drag,
    folder,
    key,
    layer_names,
    panel,
    part,
    photograph,
    send,
    settle,
    step,
    trigger,
    type_line,
    wait,
    window,
)
from panel_steps.shared import (
    PROJECT,
    at,
    listed,
    load_image,
    on_screen,
    places,
    previewed,
    scene,
    shown,
    stored,
    stroke,
    training,
)
from qgis.core import QgsCoordinateReferenceSystem, QgsFeature, QgsGeometry, QgsPointXY, QgsRasterLayer
from qgis.gui import QgsGui
from qgis.PyQt.QtWidgets import QScrollArea
from synthetic import accuracy, polygon, read


@step
def nothing_heavy_is_loaded_at_start():
    assert not [name for name in ("numba", "sklearn", "vhr_landcover.gui.panel") if name in sys.modules]


@step
def a_first_map_takes_six_actions():
    load_image(scene.image)
    trigger("vhrLandCoverOpen")
    assert "Type the name" in part("advice").text()
    type_line("water")
    assert "“water”" in part("advice").text()
    stroke((10, 10), (30, 14), (50, 10))
    assert "second class" in part("advice").text()
    click(part("newClass"))
    type_line("<b>forest")
    stroke((10, 45), (50, 50))
    settle()
    assert layer_names() == ["image_training", "Live preview", "image"]
    assert listed() == [("water", 1), ("<b>forest", 1)]
    assert [row[:2] for row in stored()] == [(1, "water"), (2, "<b>forest")]
    assert (previewed(65, 5), previewed(65, 50)) == (1, 2)
    assert "sklearn" not in sys.modules
    photograph(window(), "first-map")


@step
def the_polygon_takes_clicks_or_a_drag():
    click(part("newClass"))
    type_line("sand")
    key("p")
    for corner in ((5, 70), (5, 90), (15, 90), (15, 70)):
        click(canvas().viewport(), canvas_point(at(*corner)))
    click(canvas().viewport(), canvas_point(at(20, 80)), button=3)
    stroke((50, 70), (50, 90), (60, 90), (60, 70))
    settle()
    assert [round(area / 10) for code, _, area in stored() if code == 3] == [5, 5]
    assert accuracy(shown()) > 0.98


@step
def a_later_stroke_replaces_an_earlier_and_undo_goes_a_stroke_at_a_time():
    states = [stored()]
    key("b", "1")
    stroke((10, 60), (10, 95))
    states.append(stored())
    shapes = {
        code: QgsGeometry.unaryUnion([each.geometry() for each in training().layer.getFeatures(f"code = {code}")])
        for code in (1, 3)
    }
    assert shapes[1].intersection(shapes[3]).area() < 1e-6
    assert shapes[1].contains(at(10, 80))
    key("e")
    stroke((30, 2), (30, 60))
    states.append(stored())
    assert len(states[2]) == len(states[1])
    assert sum(row[2] for row in states[2]) < sum(row[2] for row in states[1])
    for keys, expected in (
        ("ctrl+z", 1),
        ("ctrl+z", 0),
        ("ctrl+shift+z", 1),
        ("ctrl+y", 2),
        ("ctrl+z", 1),
        ("ctrl+z", 0),
    ):
        key(keys)
        assert stored() == states[expected], (keys, expected)


@step
def escape_drops_the_stroke_in_hand():
    before = stored()
    for tool in "pb":
        key(tool)
        drag([at(40, 5), at(40, 25), at(50, 25), at(50, 5)], release=False)
        key("Escape")
        send("mousemove_relative", 30, 30, "mouseup", 1)
        assert stored() == before


@step
def the_keys_work_on_french_and_russian_keyboards():
    two, three, b, e, z, six = 11, 12, 56, 26, 52, 15  # by their places
    for layout, typed in (("fr", "ée"), ("ru", "2\u0443")):
        subprocess.run(["setxkbmap", layout], check=True)
        click(part("newClass"))
        key(two, e)
        assert part("newClass").text() == typed
        part("newClass").clear()
        canvas().setFocus()
        key(two, e)
        assert (panel().session.state.code, part("eraser").isChecked()) == (2, True), layout
        size = panel().session.state.brush_size
        key(three, b, six)
        assert (panel().session.state.code, part("brush").isChecked(), panel().session.state.brush_size) == (
            3,
            True,
            size,
        )
    before = stored()
    stroke((40, 70), (40, 90))
    key(f"37+{z}")
    assert stored() == before
    subprocess.run(["setxkbmap", "us"], check=True)


@step
def edits_with_qgis_tools_count_and_can_be_undone():
    layer, before = training().layer, stored()
    layer.startEditing()
    feature = QgsFeature(layer.fields())
    feature.setGeometry(QgsGeometry.fromWkt(polygon((60, 2, 70, 28))))
    feature["code"] = 9
    layer.beginEditCommand("Add")
    layer.addFeature(feature)
    layer.endEditCommand()
    settle()
    assert listed()[-1] == ("9", 1)
    assert previewed(65, 15) == 9
    layer.commitChanges()
    catch_up()
    key("ctrl+z")
    assert (stored(), len(listed())) == (before, 3)


@step
def classes_keep_their_codes_and_colours():
    water, forest, sand = training().classes
    key("2")
    answer_dialog(part("rename"), lambda dialog: dialog.setTextValue("forest"))
    answer_dialog(part("recolour"), lambda dialog: dialog.setCurrentColor(dialog.currentColor().darker()))
    assert training().classes[1].colour != forest.colour
    before, forest = stored(), training().classes[1]
    assert (2, "forest") in [row[:2] for row in before]
    asked = []
    answer_dialog(part("merge"), lambda dialog: (asked.append(dialog.labelText()), dialog.setTextValue("water (1)")))
    assert "“forest” goes" in asked[0]
    assert listed() == [("water", 2), ("sand", 2)]
    click(part("delete"))
    assert (training().classes, [row[0] for row in stored()]) == ((sand,), [3, 3])
    for _ in range(2):
        click(part("undo"))
    assert (training().classes, stored()) == ((water, forest, sand), before)
    assert listed() == [("water", 1), ("forest", 1), ("sand", 2)]
    assert part("classes").verticalScrollBar().maximum() == 0
    settle()
    assert [previewed(68, column) for column in (15, 48, 80)] == [1, 2, 3]
    assert [each.renderState() for each in training().layer.renderer().categories()] == [True] * 3
    assert [each.value for each in panel().preview.shown.layer.renderer().classes()][:3] == [1, 2, 3]
    click(part("newClass"))
    before = places()
    type_line("Water")
    assert "already" in part("notes").text()
    assert places() == before
    part("newClass").clear()
    type_line("rock")
    assert training().classes[-1].code == 10
    click(part("delete"))


@step
def the_panel_fits_a_small_screen_and_the_preview_rises_over_opaque_layers():
    size = window().size()
    window().resize(1366, 690)  # less a title bar and a task bar
    cover = PROJECT.addMapLayer(QgsRasterLayer(scene.raster("cover.tif", np.zeros((72, 96), np.uint8)), "cover"), False)
    PROJECT.layerTreeRoot().insertLayer(0, cover)
    wait(lambda: window().height() == 690)
    settle()
    bars = [area.verticalScrollBar() for area in panel().draw_page.findChildren(QScrollArea)]
    assert [bar.maximum() for bar in bars] == [0]
    photograph(window(), "small")
    key("1")
    stroke((40, 20), (45, 20))
    settle()
    assert layer_names() == ["image_training", "Live preview", "cover", "image"]
    key("ctrl+z")
    PROJECT.removeMapLayer(cover.id())
    window().resize(size)
    settle()
    canvas().zoomToFullExtent()


@step
def fixes_change_their_own_pixels_and_nothing_else():
    settle()
    strokes, maps = stored(), [shown()]
    key("f", "p", "3")
    for corner in ((40, 20), (40, 28), (46, 28), (46, 20)):
        click(canvas().viewport(), canvas_point(at(*corner)))
    click(canvas().viewport(), button=3)
    settle()
    maps.append(maps[0].copy())
    maps[1][40:46, 20:28] = 3
    assert np.array_equal(shown(), maps[1])
    key("c", "2")
    click(canvas().viewport(), canvas_point(at(43, 24)))
    settle()
    maps.append(np.where(maps[1] != maps[0], 2, maps[0]))
    assert np.array_equal(shown(), maps[2])
    key("b", "1")
    stroke((30, 75), (30, 85))
    settle()
    assert (previewed(30, 80), previewed(36, 80), stored()) == (1, 3, strokes)
    assert layer_names() == ["image_fixes", "image_training", "Live preview", "image"]
    photograph(window(), "fixes")
    maps.append(shown())
    key("f")
    stroke((25, 80), (25, 85))
    key("ctrl+z")
    click(part("finish"))
    settle()
    assert np.array_equal(read(folder() / "image_map.tif"), maps.pop())
    while maps:
        click(part("undo"))
        settle()
        assert np.array_equal(shown(), maps.pop())
    PROJECT.removeMapLayer(panel().session.state.fixes)
    click(part("brush"))


@step
def peeking_and_doubt_change_what_is_seen():
    settle()
    canvas().setFocus()
    colour = on_screen(68, 20)
    send("keydown", "v")
    settle()
    assert on_screen(68, 20) != colour
    send("keyup", "v")
    settle()
    assert on_screen(68, 20) == colour
    key("d")
    settle()
    renderer = panel().preview.shown.layer.renderer()
    assert renderer.classes()[-1].label == "Doubtful"
    key("d")


@step
def a_mislabelled_feature_is_listed_and_zoomed_to():
    for keys, positions in (
        (("1", "b"), [(62, 5), (62, 25)]),
        ("2", [(62, 38), (62, 58)]),
        ("2", [(35, 75), (35, 85)]),
    ):
        key(*keys)
        stroke(*positions)
    click(part("findSuspects"))
    wait(part("suspects").isVisible)
    item = part("suspects").item(0)
    assert item.text() == "“forest” looks like “sand”"
    click(part("suspects").viewport(), part("suspects").visualItemRect(item).center())
    assert canvas().center().distance(at(35, 80)) < 0.5
    click(part("undo"))


@step
def the_preview_and_strokes_are_right_in_another_crs():
    PROJECT.setCrs(QgsCoordinateReferenceSystem("EPSG:32633"))
    catch_up()
    canvas().setExtent(
        canvas().mapSettings().layerExtentToOutputExtent(panel().session.image, panel().session.image.extent())
    )
    canvas().refresh()
    key("3")
    stroke((30, 75), (40, 75))
    settle()
    assert any(
        each.geometry().contains(QgsPointXY(500037.5, 4599982.5)) for each in training().layer.getFeatures("code = 3")
    )
    assert [previewed(68, column) for column in (29, 35, 61, 67)] == [1, 2, 2, 3]


@step
def finishing_twice_gives_one_map_equal_to_the_preview():
    for _ in range(2):
        key("3")
        stroke((66, 80), (66, 90))
        settle()
        previewed_map = shown()
        click(part("finish"))
        settle()
        assert layer_names() == ["image_training", "image_map", "image"]
        assert np.array_equal(read(folder() / "image_map.tif"), previewed_map)
    entries = PROJECT.mapLayersByName("image_map")[0].renderer().classes()
    assert [(entry.value, entry.label, entry.color.name()) for entry in entries] == list(training().classes)
    if hasattr(QgsGui, "historyProviderRegistry"):
        history = str([entry.entry for entry in QgsGui.historyProviderRegistry().queryEntries()])
    else:
        history = next(folder().glob("config/**/processing.log")).read_text()
    assert "vhr:classify" in history
    assert "image_training.gpkg" in history
    photograph(window(), "finished")
