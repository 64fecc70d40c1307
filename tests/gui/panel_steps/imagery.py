"""The page Draw with a web layer, a folder of tiles, a boundary and a kept model."""

import threading
from contextlib import contextmanager
from pathlib import Path
from unittest.mock import patch

import numpy as np
from desktop import (
    PATIENCE,
    canvas,
    catch_up,
    click,
    drag,
    folder,
    key,
    layer_names,
    new_project,
    panel,
    part,
    pause,
    photograph,
    settle,
    step,
    type_line,
    wait,
    window,
)
from panel_steps.shared import PROJECT, at, on_screen, previewed, scene, shown, stroke
from qgis import utils
from qgis.core import QgsCoordinateReferenceSystem, QgsPointXY, QgsRasterLayer, QgsRectangle, QgsVectorLayer
from qgis.PyQt.QtWidgets import QAction, QFileDialog, QScrollArea
from synthetic import TRANSFORM, TRUTH, accuracy, polygon, read, stripes
from web_services import KEY, ZOOM, Services, apology, place

WHOLE = stripes().astype(np.uint8)


def choose(name, text):
    part(name).activated.emit(part(name).findText(text))
    catch_up()


def from_menu(name):
    panel().findChild(QAction, name).trigger()
    settle()


@contextmanager
def answering(question, answer):
    asked = getattr(QFileDialog, question)
    setattr(QFileDialog, question, lambda *_: answer)
    yield
    setattr(QFileDialog, question, asked)


def size_told():
    wait(lambda: "Finding" not in part("captureSize").text())
    return part("captureSize").text()


def fits():
    catch_up()
    bars = [
        (area.verticalScrollBar(), area.horizontalScrollBar()) for area in panel().draw_page.findChildren(QScrollArea)
    ]
    return not any(bar.maximum() for bar in bars[0])


def check_that_a_stroke_shows_while_the_web_layer_is_awaited(services):
    served, over, before = services.alter, threading.Event(), on_screen(60, 30)
    services.alter = lambda tile, picture: (over.wait(PATIENCE), 404)[1]
    node = PROJECT.layerTreeRoot().findLayer(PROJECT.mapLayersByName("Aerial")[0])
    part("preview").setChecked(False)
    node.setItemVisibilityChecked(True)
    canvas().zoomByFactor(1.6)
    wait(lambda: services.in_flight)
    stroke((20, 30), (100, 30))
    for _ in range(2):
        canvas().refresh()
        pause(20)
    over.set()
    settle()
    shown_now = on_screen(60, 30)
    services.alter = served
    node.setItemVisibilityChecked(False)
    canvas().refreshAllLayers()
    settle()
    assert shown_now == on_screen(60, 30) != before
    part("preview").setChecked(True)


@step
def a_web_layer_takes_one_action_more_than_a_file():
    from vhr_landcover.host.capture import planning, saving

    new_project()
    window().resize(1366, 690)
    planning.PAUSES = saving.PAUSES = (0,)
    services = Services()
    services.alter = lambda tile, picture: apology() if tile[0] > ZOOM else 500 if tile == (ZOOM, 1, 1) else picture
    PROJECT.addMapLayer(services.layer(zmax=ZOOM + 1))
    wait(lambda: window().height() == 690)
    canvas().setExtent(QgsRectangle(QgsPointXY(*place(0.1, 0.1)), QgsPointXY(*place(2.1, 1.6))))
    canvas().refresh()
    assert (part("image").currentText(), part("newClass").isVisible()) == ("Aerial", False)
    assert "pixels of 0.299 m" in size_told()
    assert part("terms").isVisible()
    assert fits()
    settle()
    photograph(window(), "web")
    told = size_told()
    click(part("capture"))
    settle()
    image = panel().session.image
    assert told.startswith(f"{image.width()} × {image.height()}")
    assert "failed or are missing: 1 of" in part("notes").text()
    assert layer_names() == ["capture", "Aerial"]
    photograph(window(), "captured")
    first = np.ceil(place(0.1, 0)[0] / 100) * 100
    for name, x in (("a", first + 50), ("b", first + 150)):
        type_line(name)  # The first needs no click.
        drag([QgsPointXY(x, place(0, row)[1]) for row in (0.3, 0.8)])
        click(part("newClass"))
    settle()
    assert {1, 2} < set(shown().ravel())
    photograph(window(), "web-map")
    check_that_a_stroke_shows_while_the_web_layer_is_awaited(services)

    # A second capture: a box on a turned map in another CRS, beside a project that is saved by now
    PROJECT.write(str(folder() / "web.qgs"))
    choose("image", "Aerial")
    assert not part("terms").isVisible()
    centre = canvas().center()
    PROJECT.setCrs(QgsCoordinateReferenceSystem("EPSG:32632"))
    catch_up()
    canvas().setRotation(30)
    web = PROJECT.mapLayersByName("Aerial")[0]
    middle = canvas().mapSettings().layerToMapCoordinates(web, centre)
    corners = [QgsPointXY(middle.x() + by, middle.y() + by / 20) for by in (-30, 30)]
    click(part("captureBox"))
    drag(corners)
    size_told()
    settle()
    photograph(window(), "web-box")
    over, services.alter = threading.Event(), lambda tile, picture: (over.wait(PATIENCE), picture)[1]
    part("capturedPixelSize").setValue(0.7)
    before = set(folder().iterdir())
    click(part("capture"))
    click(part("cancel"))
    wait(lambda: not panel().run.is_running)
    over.set()
    assert set(folder().iterdir()) == before
    click(part("capture"))
    settle()
    image = panel().session.image
    assert (Path(image.source()), round(image.rasterUnitsPerPixelX(), 6)) == (folder() / "web_capture.tif", 0.7)
    inside = image.extent().buffered(1)
    assert all(inside.contains(canvas().mapSettings().mapToLayerCoordinates(image, each)) for each in corners)
    assert image.extent().width() < 70
    assert part("copyStrokes").isVisible()
    canvas().setRotation(0)
    kept = [
        path for path in folder().rglob("*") if "capture" in path.name or "histor" in path.name or "log" in path.name
    ]
    assert not [path for path in kept if path.is_file() and KEY.encode() in path.read_bytes()]
    new_project()
    services.close()


@step
def a_folder_of_tiles_is_one_image_and_the_same_one_again():
    (folder() / "sheets").mkdir()
    for left in (0, 48):
        west = TRANSFORM[0] + left / 2
        scene.raster(f"sheets/{left}.tif", WHOLE[:, :, left : left + 48], transform=(west, *TRANSFORM[1:]))
    scene.raster("sheets/heights.tif", WHOLE[0])
    is_slow = patch("vhr_landcover.core.io.mosaics.layout._SLOW_TO_DRAW", 0)
    small_view = patch("vhr_landcover.gui.drawing.opening._FIRST_VIEW", 8)
    for _ in range(2):
        with answering("getExistingDirectory", str(folder() / "sheets")), is_slow, small_view:
            from_menu("openFolder")
        assert (canvas().extent().height() < 6, canvas().extent().contains(at(36, 24))) == (True, True)
        canvas().zoomToFullExtent()
        assert layer_names() == ["sheets_mosaic"]
        assert "heights.tif" in part("notes").text()
    assert [path.name for path in folder().glob("sheets/*.vrt")] == ["sheets_mosaic.vrt"]
    for name, column in (("a", 15), ("b", 48), ("c", 80)):
        click(part("newClass"))
        type_line(name)
        stroke((10, column), (60, column))
    settle()
    assert accuracy(shown()) > 0.98
    photograph(window(), "mosaic")


@step
def the_preview_the_map_and_the_areas_keep_to_a_boundary():
    from vhr_landcover.host.project import keep_in_sight

    whole, inside = shown(), np.zeros(TRUTH.shape, bool)
    inside[20:50, 20:60] = True
    click(part("drawBoundary"))
    stroke((20, 20), (20, 60), (50, 60), (50, 20))
    settle()
    assert part("brush").isChecked()
    assert (previewed(30, 25), previewed(30, 50), np.count_nonzero(shown() > 0)) == (1, 2, inside.sum())
    assert fits()
    photograph(window(), "boundary")
    key("ctrl+z")
    settle()
    assert np.array_equal(shown(), whole)
    key("ctrl+y")
    assert part("finish").text() == "Map within the boundary"
    click(part("finish"))
    settle()
    mapped = read(folder() / "sheets/sheets_mosaic_map.tif")
    assert mapped.shape < (53, 63)
    assert np.array_equal(mapped[:50, :60], (whole * inside)[:50, :60])
    part("pages").setCurrentIndex(2)
    assert "boundary has changed" not in panel().results_page.advice()
    click(part("polygonize"))
    settle()
    assert sum(each["area_m2"] for each in PROJECT.layerTreeRoot().layerOrder()[0].getFeatures()) == 1200 / 4
    part("pages").setCurrentIndex(0)
    parcels = [(polygon(box), 1) for box in ((0, 0, 10, 10), (60, 70, 70, 90))]
    PROJECT.addMapLayer(QgsVectorLayer(scene.vector("parcels.gpkg", parcels), "parcels")).selectByIds([2])
    catch_up()
    choose("boundary", "1 selected in parcels")
    settle()
    assert (previewed(65, 80), np.count_nonzero(shown() > 0)) == (3, 200)
    keep_in_sight([panel().session.boundary.layer])
    part("plots").clear()
    panel().results_page.refresh()
    assert ("boundary has changed" in panel().results_page.advice(), part("plots").currentText()) == (True, "parcels")
    choose("boundary", "The whole image")


@step
def another_image_is_mapped_with_the_kept_model_in_two_actions():
    for top in (0, 18):
        path = scene.raster(f"next{top}.tif", WHOLE[:, :36, ::-1], transform=(6e5, 0.5, 0, 46e5 - top, 0, -0.5))
        PROJECT.addMapLayer(QgsRasterLayer(path, f"next{top}"))
    catch_up()
    assert not part("useModel").isVisible()
    choose("image", "next18")
    assert fits()
    photograph(window(), "kept-model")
    click(part("useModel"))
    settle()
    assert accuracy(read(folder() / "next18_by_sheets_mosaic_map.tif"), TRUTH[:36, ::-1]) > 0.98
    part("pages").setCurrentIndex(2)
    assert canvas().layers()[0].name() == part("resultMap").currentText() == "next18_by_sheets_mosaic_map"
    part("pages").setCurrentIndex(0)
    new_project()
    for top in (0, 18):
        PROJECT.addMapLayer(QgsRasterLayer(scene.path(f"next{top}.tif"), "next"))
    catch_up()
    utils.iface.layerTreeView().selectAll()
    from_menu("joinLayers")
    with answering("getOpenFileName", (str(folder() / "sheets/sheets_mosaic_map.vhrmodel"), "")):
        from_menu("openModel")
    assert accuracy(read(canvas().layers()[0].source()), TRUTH[:, ::-1]) > 0.98
    window().resize(1400, 900)
