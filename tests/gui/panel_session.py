"""Runs inside QGIS: the live panel, from an image alone to a finished map. Each step goes on from the last."""

import re
import subprocess
import sys
import threading
from pathlib import Path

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
    new_project,
    panel,
    part,
    photograph,
    run_steps,
    send,
    settle,
    step,
    trigger,
    type_line,
    wait,
    window,
)
from osgeo import ogr
from qgis import utils
from qgis.core import (
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsGeometry,
    QgsPointXY,
    QgsProject,
    QgsRasterLayer,
    QgsRectangle,
    QgsVectorLayer,
)
from qgis.gui import QgsGui
from qgis.PyQt.QtCore import QPoint
from qgis.PyQt.QtWidgets import QAction, QScrollArea
from synthetic import TRUTH, Scene, accuracy, polygon, read, stripes

PROJECT = QgsProject.instance()
scene = Scene(folder())


def at(row, column):
    image = panel().session.image
    size = image.rasterUnitsPerPixelX()
    point = QgsPointXY(image.extent().xMinimum() + column * size, image.extent().yMaximum() - row * size)
    return canvas().mapSettings().layerToMapCoordinates(image, point)


def stroke(*positions):
    drag([at(*position) for position in positions])


def training():
    return panel().session.training


def stored():
    """What another program finds in the file: (code, name, area) for each feature."""
    dataset = ogr.Open(training().layer.source().partition("|")[0])
    return sorted((each["code"], each["name"], round(each.geometry().GetArea(), 3)) for each in dataset.GetLayer(0))


def listed():
    items = map(part("classes").topLevelItem, range(part("classes").topLevelItemCount()))
    return [(item.text(1), int(item.text(2))) for item in items]


def previewed(row, column):
    layer = panel().preview.shown.layer
    point = canvas().mapSettings().mapToLayerCoordinates(layer, at(row, column))
    return layer.dataProvider().sample(point, 1)[0]


def shown():
    return read(panel().preview.shown.layer.source())


def on_screen(row, column):
    return canvas().viewport().grab().toImage().pixelColor(canvas_point(at(row, column))).name()


def places():
    return [part(name).mapToGlobal(QPoint()) for name in ("newClass", "undo", "brush", "findSuspects", "finish")]


def load_image(path):
    image = PROJECT.addMapLayer(QgsRasterLayer(path, "image"))
    catch_up()
    canvas().setExtent(image.extent())
    canvas().refresh()
    return image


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


@step
def checking_hides_the_map_takes_one_key_a_point_and_can_be_resumed():
    from vhr_landcover.gui.checking import page as check_page

    def visible():
        return [layer.name() for layer in canvas().layers()]

    def answer_rightly():
        place = canvas().mapSettings().mapToLayerCoordinates(panel().session.image, canvas().center())
        key(int((place.x() - 500000) // 16) + 1)

    click(part("pages").tabBar(), part("pages").tabBar().tabRect(1).center())
    part("count").setValue(20)
    panel().session.update(shows_preview=True)
    settle()
    first_sights = []

    def look():
        if panel().session.is_checking and not first_sights:
            picture = canvas().viewport().grab().toImage()
            first_sights.append(
                {picture.pixelColor(x, picture.height() // 3).name() for x in range(10, picture.width(), 20)}
            )

    panel().session.changed.connect(look)
    click(part("startCheck"))
    settle()
    panel().session.changed.disconnect(look)
    assert first_sights == [{"#ffffff"}]  # not the canvas's last picture, with the preview in it
    assert canvas().viewport().grab().toImage().pixelColor(canvas().viewport().rect().center()).name() != "#ffffff"
    assert (visible(), part("advice").text()[:13]) == (["image"], "Point 1 of 20")
    key("0", "1", "Left")
    for _ in range(11):
        answer_rightly()
    assert "Labelled: 11. Cannot tell: 1.\nAccuracy: " in part("estimate").text()
    photograph(window(), "checking")
    PROJECT.write(str(folder() / "project.qgs"))
    saved = QgsProject()
    saved.read(PROJECT.fileName())
    assert {"image_map_check", "image_training"} < {layer.name() for layer in saved.layerTreeRoot().checkedLayers()}
    click(part("startCheck"))
    settle()
    assert {"Live preview", "image_training"} < set(visible())
    click(part("startCheck"))
    assert part("advice").text().startswith("Point 13 of 20")
    for _ in range(8):
        answer_rightly()
    assert part("advice").text() == "All points are checked."
    opened = []
    check_page.QDesktopServices = type("Browser", (), {"openUrl": opened.append})
    click(part("report"))
    settle()
    report = Path(opened[0].toLocalFile()).read_text()
    assert "checked at 19 random points" in report
    reported = float(re.search(r"<b>([\d.]+)% \(", report)[1])
    assert reported > 85
    assert f"Accuracy: {reported:.0f}%" in part("estimate").text()
    click(part("pages").tabBar(), part("pages").tabBar().tabRect(0).center())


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


@step
def the_users_own_layer_of_names_keeps_its_codes():
    path = scene.vector(
        "own.shp", [(polygon((5, 5, 25, 25)), "water"), (polygon((5, 38, 25, 58)), "grass")], reproject_to=4326
    )
    layer = PROJECT.addMapLayer(QgsVectorLayer(path, "own"))
    catch_up()
    part("training").activated.emit(part("training").findData(layer.id()))
    click(part("newClass"))
    type_line("bare")
    stroke((10, 80), (60, 80))
    key("2")
    stroke((15, 35), (15, 62))
    assert listed() == [("grass", 1), ("water", 2), ("bare", 1)]
    assert layer_names()[0] == "own"
    key("ctrl+z")
    assert listed() == [("grass", 1), ("water", 1), ("bare", 1)]
    click(part("finish"))
    settle()
    assert accuracy(read(folder() / "image_map3.tif"), np.array([0, 2, 1, 3])[TRUTH]) > 0.98


@step
def further_bands_heights_and_the_pixel_size_reach_the_preview_and_the_map():
    height = PROJECT.addMapLayer(QgsRasterLayer(scene.raster("height.tif", (TRUTH == 2) * 5.0), "height"))
    part("survey").setCollapsed(False)
    catch_up()
    part("height").activated.emit(part("height").findData(height.id()))
    part("moreBands").setCheckedItems(["height"])
    part("pixelSize").setValue(1)
    panel().session.update(shows_preview=True)
    settle()
    photograph(window(), "survey")
    previewed_map = shown()
    assert (panel().preview._worker._mapper._model.sensor.channel_count, previewed_map.shape) == (5, (36, 48))
    part("finish").click()
    settle()
    assert np.array_equal(read(folder() / "image_map3.tif"), previewed_map)
    part("survey").setCollapsed(True)


@step
def an_image_without_georeferencing_works():
    new_project()
    load_image(scene.raster("plain.tif", stripes().astype(np.uint8), transform=None, crs=None))
    for name, column in (("a", 15), ("b", 48)):
        click(part("newClass"))
        type_line(name)
        stroke((10, column), (40, column))
    settle()
    assert (previewed(65, 5), previewed(65, 50)) == (1, 2)


@step
def one_class_is_found_against_the_rest():
    new_project()
    load_image(scene.raster("field.tif", stripes().astype(np.uint8)))
    photograph(window(), "start")
    answer_dialog(part("oneClass"), lambda dialog: dialog.setTextValue("panel"))
    stroke((10, 48), (60, 48))
    assert "press 2" in part("advice").text()
    key("2")
    for column in (15, 80):
        stroke((10, column), (60, column))
        click(part("finish"))
        settle()
        canvas().setFocus()
    assert listed() == [("panel", 1), ("not panel", 2)]
    assert part("oneClassHint").isVisible()
    assert [layer.name() for layer in canvas().layers()] == ["field_training", "field_map_polygons", "image"]
    found = list(PROJECT.mapLayersByName("field_map_polygons")[0].getFeatures())
    assert {each["name"] for each in found} == {"panel"}
    assert sum(each.geometry().area() for each in found) * 4 == (read(folder() / "field_map.tif") == 1).sum() > 2200
    assert accuracy(read(folder() / "field_map.tif") == 1, TRUTH == 2) > 0.98
    photograph(window(), "one-class")


@step
def a_border_that_was_taken_for_fill_can_be_mapped():
    new_project()
    load_image(
        scene.raster("collar.tif", np.pad(stripes().astype(np.uint8), ((0, 0), (0, 40), (0, 0)), constant_values=255))
    )
    for name, column in (("a", 15), ("b", 48)):
        click(part("newClass"))
        type_line(name)
        stroke((10, column), (40, column))
    settle()
    assert "switch off More settings > Leave out a flat border" in part("notes").text()
    photograph(window(), "warning")
    assert (shown()[80:] < 0).all()
    part("detectFill").click()
    settle()
    assert (shown() > 0).all()


@step
def a_far_view_is_covered_whole_and_keeps_the_finished_map_until_it_is_replaced():
    from vhr_landcover.gui.preview import mapper
    from vhr_landcover.gui.preview.picture import OUTDATED_VALUE

    def hold(*arguments, **options):
        go_on.wait()
        return train(*arguments, **options)

    new_project()
    load_image(scene.raster("wide.tif", np.tile(stripes().astype(np.uint8), (1, 1, 40))))
    canvas().setExtent(QgsRectangle(500000, 4599964, 500048, 4600000))
    for name, column in (("a", 15), ("b", 48)):
        click(part("newClass"))
        type_line(name)
        stroke((10, column), (40, column))
    click(part("finish"))
    settle()
    train, mapper.LiveMap.train, go_on = mapper.LiveMap.train, hold, threading.Event()
    click(part("brush"))
    stroke((50, 48), (60, 48))
    canvas().zoomToFullExtent()
    wait(lambda: "hatched" in part("advice").text() and panel().preview.shown.layer.extent().width() >= 48 * 40)
    picture, every = shown(), round(panel().preview.shown.layer.rasterUnitsPerPixelX() * 2)
    is_hatched, finished = picture == OUTDATED_VALUE, read(folder() / "wide_map.tif")[::every, ::every]
    assert every > 1
    assert is_hatched.any(axis=0).all()
    assert np.array_equal(picture[~is_hatched], finished[~is_hatched])
    mapper.LiveMap.train = train
    go_on.set()
    settle()
    picture = shown()
    click(part("finish"))
    settle()
    assert np.array_equal(picture, read(folder() / "wide_map.tif")[::every, ::every])


@step
def the_results_page_gives_cover_polygons_and_change_that_can_be_checked():
    from vhr_landcover.core.io.rasters import result_tags
    from vhr_landcover.gui.checking import page as check_page
    from vhr_landcover.gui.results import change_section
    from vhr_landcover.host.styling import paletted_renderer

    def visible():
        return [layer.name() for layer in canvas().layers()]

    def press(name):
        click(part(name))
        settle()
        assert not part("notes").isVisible(), part("notes").text()
        return PROJECT.layerTreeRoot().layerOrder()[0]

    new_project()
    size, opened, later = window().size(), [], TRUTH.copy()
    check_page.QDesktopServices = change_section.QDesktopServices = type("Browser", (), {"openUrl": opened.append})
    window().resize(1366, 690)
    later[20:44, 4:28] = 3
    for year, codes in ((2019, TRUTH), (2024, later)):
        PROJECT.addMapLayer(
            QgsRasterLayer(
                scene.raster(f"{year}.tif", (stripes(seed=year) + 40 * (codes - TRUTH)).astype(np.uint8)), str(year)
            )
        )
    for year, codes in ((2019, TRUTH), (2024, later)):
        path = scene.raster(f"{year}_map.tif", codes.astype(np.uint8))
        layer = PROJECT.addMapLayer(QgsRasterLayer(path, f"{year} map"))
        layer.setRenderer(paletted_renderer(layer, {1: ("Trees", "green"), 2: ("Grass", "khaki"), 3: ("Built", "red")}))
    PROJECT.addMapLayer(QgsVectorLayer(scene.vector("plots.gpkg", [(polygon((10, 0, 30, 28)), 1)]), "plots"))
    (folder() / "2024_map_plots_cover.csv").write_text("the user's own")
    click(part("pages").tabBar(), part("pages").tabBar().tabRect(2).center())
    wait(lambda: window().height() == 690)
    canvas().zoomToFullExtent()
    assert part("pages").currentWidget().verticalScrollBar().maximum() == 0
    assert part("pages").currentWidget().horizontalScrollBar().maximum() == 0
    boxes = ("resultMap", "plots", "earlierMap", "earlierImage", "laterImage")
    assert [part(name).currentText() for name in boxes] == ["2024 map", "plots", "2019 map", "2019", "2024"]
    for _ in range(2):
        assert [each["Built_m2"] for each in press("cover").getFeatures()] == [60]
    photograph(window(), "cover")
    assert [name for name in layer_names() if "cover" in name] == ["2024_map_plots_cover"]
    assert (folder() / "2024_map_plots_cover.csv").read_text() == "the user's own"
    part("polygonClass").setCurrentText("Built")
    assert sorted(each["area_m2"] for each in press("polygonize").getFeatures()) == [144, 576]
    changes = press("change")
    photograph(window(), "change")
    assert np.array_equal(read(changes.source()), later != TRUTH)
    assert "Looks the same on both images" in Path(opened.pop().toLocalFile()).read_text()
    shown_before = visible()
    click(part("checkChange"))
    part("count").setValue(20)
    photograph(window(), "before-checking-change")
    press("startCheck")
    shift_in, result_tags.shift_in, start = result_tags.shift_in, lambda _: (1, 0), canvas().center().x()
    for name, shift in (("2019", 0), ("2024", 1)) * 2:
        assert (visible(), round(canvas().center().x() - start, 3)) == ([name], shift)
        photograph(window(), "checking-change")
        key("d")
    result_tags.shift_in = shift_in
    for _ in range(20):
        place = canvas().center()
        key(1 + int(changes.dataProvider().sample(place, 1)[0]))
    press("report")
    assert "<b>144 m² (" in Path(opened.pop().toLocalFile()).read_text()
    assert visible()[1:] == shown_before
    window().resize(size)
    click(part("pages").tabBar(), part("pages").tabBar().tabRect(0).center())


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


run_steps()
