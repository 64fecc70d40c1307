"""Runs inside QGIS for trial.py. It makes its own mouse events, so that it needs no tool of any one system."""

import faulthandler
import json
import os
import sys
import time
import traceback
from importlib import import_module
from pathlib import Path

from osgeo import gdal
from qgis import utils
from qgis.core import Qgis, QgsApplication, QgsProject, QgsSettings
from qgis.PyQt.QtCore import QEvent, QEventLoop, QPointF, Qt, QTimer
from qgis.PyQt.QtGui import QMouseEvent
from qgis.PyQt.QtWidgets import QAction, QApplication, QWidget

PLAN = json.loads(os.environ["VHR_TRIAL"])
FOLDER, PATIENCE = Path(PLAN["folder"]), 1500  # seconds
window, canvas = utils.iface.mainWindow(), utils.iface.mapCanvas()
noted, faults = {"QGIS": Qgis.QGIS_VERSION}, []


def panel():
    return window.findChild(QWidget, "vhrLandCoverPanel")


def part(name):
    return panel().findChild(QWidget, name)


def wait(until):
    deadline = time.monotonic() + PATIENCE
    while True:
        loop = QEventLoop()
        QTimer.singleShot(10, loop.quit)
        loop.exec()
        assert not faults, faults[0]
        if until():
            return
        assert time.monotonic() < deadline, "Waited in vain."


def settle(may_fail=False):
    preview, run = panel().preview, panel().run
    for _ in range(2):  # One thing may start the next.
        wait(lambda: preview.is_idle and not run.is_running and not canvas.isDrawing())
    assert may_fail or not preview.has_failed, preview.notes


def photograph(name):
    window.grab().save(str(FOLDER / f"{name}.png"))


def paint(place, start, end):
    """A stroke of that class, between two places that are given as shares of the canvas."""
    panel().draw_page.keys[str(place + 1)]()
    part("brush").click()
    before, left, none = (
        panel().session.training.layer.featureCount(),
        Qt.MouseButton.LeftButton,
        Qt.MouseButton.NoButton,
    )
    for kind, (x, y), button, held in (
        (QEvent.Type.MouseButtonPress, start, left, left),
        (QEvent.Type.MouseMove, end, none, left),
        (QEvent.Type.MouseButtonRelease, end, left, none),
    ):
        at = QPointF(x * canvas.width(), y * canvas.height())
        QApplication.sendEvent(canvas.viewport(), QMouseEvent(kind, at, button, held, Qt.KeyboardModifier.NoModifier))
    assert panel().session.training.layer.featureCount() > before, "The stroke was not kept."


def classes_shown():
    picture = panel().preview.shown.picture
    assert picture is not None and picture.is_current, "There is no preview, or it is out of date."
    return picture.classes.copy()


def install_the_zip():
    import pyplugin_installer

    pyplugin_installer.instance().installFromZipFile(PLAN["zip"])
    QgsSettings().sync()
    assert "vhr_landcover" in utils.active_plugins, "The plugin did not start."


def open_the_example():
    for name in ("numba", "scipy", "sklearn"):
        try:
            import_module(name)
        except ImportError:
            continue
        raise AssertionError(f"{name} can be imported, so this would prove nothing.")
    window.findChild(QAction, "vhrLandCoverExample").trigger()
    settle(may_fail=PLAN.get("presses_button"))


def press_the_button():
    assert part("install").isVisible(), f"There is no button: {panel().preview.notes}"
    started = time.monotonic()
    part("install").click()
    dialog = part("READY")
    noted["The button asks"] = dialog.findChild(QWidget, "question").text().split("\n")[0]
    dialog.grab().save(str(FOLDER / "question.png"))
    dialog.findChild(QWidget, "offer0").click()
    run, status = dialog.run, dialog.findChild(QWidget, "downloadStatus")
    wait(lambda: not run.is_running)
    assert part("READY") is None, status.text()
    noted["Button to installed"] = f"{time.monotonic() - started:.0f} s"
    wait(lambda: panel().preview.shown.picture is not None or panel().preview.is_idle)
    noted["Button to first preview"] = f"{time.monotonic() - started:.0f} s"
    settle()


def paint_the_example():
    before = classes_shown()
    paint(0, (0.45, 0.3), (0.55, 0.35))
    settle()
    assert (classes_shown() != before).any(), "The stroke changed nothing."
    photograph("painted")


def lose_the_engine():
    """First while it waits, and then while it works."""
    before, preview = classes_shown(), panel().preview
    process = preview._worker._core.process
    os.kill(process.pid, 9)
    wait(lambda: not process.is_alive)
    paint(1, (0.45, 0.6), (0.55, 0.65))
    settle()
    assert "another was started" in part("notes").text(), part("notes").text()
    assert (classes_shown() != before).any()

    def kill_it(_):
        os.kill(process.pid, 9)

    process = preview._worker._core.process
    process.before_call = kill_it
    paint(2, (0.45, 0.5), (0.55, 0.5))
    settle(may_fail=True)
    assert "The engine was stopped" in part("notes").text(), part("notes").text()
    assert preview.shown.picture is not None, "The map went with the engine."
    photograph("lost")
    panel().draw_page.keys["undo"]()
    settle()
    classes_shown()


def finish():
    preview, grid = panel().preview, panel().session.grid
    shown = preview._known.picture(grid, grid.window, 1).classes
    part("finish").click()
    settle()
    layer = QgsProject.instance().mapLayer(panel().session.state.result)
    assert layer is not None, part("notes").text()
    assert [entry.label for entry in layer.renderer().classes()] == ["road", "tree", "grass", "shadow"]
    dataset = gdal.Open(layer.source())
    assert (dataset.ReadAsArray() == shown).all(), "The map differs from its preview."
    photograph("finished")


def check():
    page, opened = panel().check_page, []
    part("pages").setCurrentIndex(1)
    part("count").setValue(20)
    part("startCheck").click()
    settle()
    assert page.checking is not None, part("notes").text()
    while (place := page.checking.place) is not None:  # Each answer is the map's own class.
        page.keys[str(int(page.checking.class_map.dataProvider().sample(place, 1)[0]))]()
    assert "Accuracy: 100%" in part("estimate").text(), part("estimate").text()
    photograph("checked")
    sys.modules[type(page).__module__].QDesktopServices = type("Browser", (), {"openUrl": opened.append})
    part("report").click()
    settle()
    assert "checked at 20 random points" in Path(opened[0].toLocalFile()).read_text(encoding="utf-8")


def make_polygons():
    part("pages").setCurrentIndex(2)
    before = set(QgsProject.instance().mapLayers())
    part("polygonize").click()
    settle()
    added = [layer for key, layer in QgsProject.instance().mapLayers().items() if key not in before]
    assert added and added[0].featureCount() > 3, part("notes").text()


def run_the_algorithms():
    """Here, which is quicker than a qgis_process for each."""
    import processing

    known = {each.name() for each in QgsApplication.processingRegistry().providerById("vhr").algorithms()}
    assert known == set(PLAN["runs"]), f"The trial and the plugin differ in: {known ^ set(PLAN['runs'])}"
    for algorithm, parameters in PLAN["runs"].items():
        if parameters:
            processing.run(f"vhr:{algorithm}", parameters)
            assert all(os.path.getsize(path) for name, path in parameters.items() if name.startswith("OUTPUT"))


def unload():
    engines = list(sys.modules["vhr_landcover.host.seam"]._started)
    assert any(engine.is_alive for engine in engines)
    utils.unloadPlugin("vhr_landcover")
    wait(lambda: all(engine._process.poll() is not None for engine in engines))


def run():
    faulthandler.enable(stuck := (FOLDER / "stuck.txt").open("w"))
    faulthandler.dump_traceback_later(2 * PATIENCE, exit=True, file=stuck)
    sys.excepthook = lambda *error: faults.append("".join(traceback.format_exception(*error)))
    window.showNormal()
    window.resize(1400, 900)
    steps = [install_the_zip] * ("zip" in PLAN) + [open_the_example]
    steps += [press_the_button] * bool(PLAN.get("presses_button"))
    steps += [paint_the_example, lose_the_engine, finish, check, make_polygons]
    for step in [*steps, *[run_the_algorithms] * ("runs" in PLAN), unload]:
        started = time.monotonic()
        try:
            step()
        except Exception:
            noted["failure"] = traceback.format_exc()
            photograph("failed")
            break
        noted[step.__name__.replace("_", " ").capitalize()] = f"{time.monotonic() - started:.1f} s"
    (FOLDER / "session.json").write_text(json.dumps(noted), encoding="utf-8")
    os._exit(0)


QTimer.singleShot(0, run)
