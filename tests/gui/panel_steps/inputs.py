"""The page Draw with other layers, images and settings."""

import threading

import numpy as np
from desktop import (
    answer_dialog,
    canvas,
    catch_up,
    click,
    folder,
    key,
    layer_names,
    new_project,
    panel,
    part,
    photograph,
    settle,
    step,
    type_line,
    wait,
    window,
)
from panel_steps.shared import PROJECT, listed, load_image, previewed, scene, shown, stroke
from qgis.core import QgsRasterLayer, QgsRectangle, QgsVectorLayer
from synthetic import TRUTH, accuracy, polygon, read, stripes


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
        return map_view(*arguments, **options)

    new_project()
    load_image(scene.raster("wide.tif", np.tile(stripes().astype(np.uint8), (1, 1, 40))))
    canvas().setExtent(QgsRectangle(500000, 4599964, 500048, 4600000))
    for name, column in (("a", 15), ("b", 48)):
        click(part("newClass"))
        type_line(name)
        stroke((10, column), (40, column))
    click(part("finish"))
    settle()
    map_view, mapper.Mapper._map, go_on = mapper.Mapper._map, hold, threading.Event()
    click(part("brush"))
    stroke((50, 48), (60, 48))
    canvas().zoomToFullExtent()
    wait(lambda: "hatched" in part("advice").text() and panel().preview.shown.layer.extent().width() >= 48 * 40)
    picture, every = shown(), round(panel().preview.shown.layer.rasterUnitsPerPixelX() * 2)
    is_hatched, finished = picture == OUTDATED_VALUE, read(folder() / "wide_map.tif")[::every, ::every]
    assert every > 1
    assert is_hatched.any(axis=0).all()
    assert np.array_equal(picture[~is_hatched], finished[~is_hatched])
    mapper.Mapper._map = map_view
    go_on.set()
    settle()
    picture = shown()
    click(part("finish"))
    settle()
    assert np.array_equal(picture, read(folder() / "wide_map.tif")[::every, ::every])
