"""Real QGIS on a virtual screen, worked by the X server's own mouse and key events.

`run_session` starts it with a script, which marks each `step`, calls `run_steps`, and uses the rest of this module.
"""

import faulthandler
import json
import os
import subprocess
import sys
import time
import traceback
from pathlib import Path

from qgis import utils
from qgis.core import QgsProject
from qgis.PyQt.QtCore import QCoreApplication, QEvent, QEventLoop, QPoint, QTimer
from qgis.PyQt.QtWidgets import QAction, QApplication, QWidget

# The news feed and the plugin index would reach for the network.
_SETTINGS = """[PythonPlugins]
vhr_landcover=true
processing=true
[core]
NewsFeed\\httpsfeedqgisorg\\disabled=true
[app]
news-feed\\items\\httpsfeedqgisorg\\disabled=true
[plugin-manager]
automatically-check-for-updates=false
"""
PATIENCE = float(os.environ.get("VHR_DESKTOP_PATIENCE", 150))  # seconds
_steps = []


def run_session(script, folder, plugins_folder, seconds=400, **variables):
    """Each step's result, or its traceback, by name."""
    settings = folder / "config" / "profiles" / "default" / "QGIS"
    settings.mkdir(parents=True, exist_ok=True)
    for name in ("QGIS3.ini", "QGIS4.ini"):
        (settings / name).write_text(_SETTINGS)
    helpers = [Path(script).parent, Path(__file__).parent, Path(__file__).parents[1]]
    environment = {
        **os.environ,
        "QT_QPA_PLATFORM": "xcb",
        "QGIS_PLUGINPATH": str(plugins_folder),
        "QGIS_CUSTOM_CONFIG_PATH": str(folder / "config"),
        "PYTHONPATH": os.pathsep.join(map(str, [*helpers, os.environ.get("PYTHONPATH", "")])),
        "VHR_DESKTOP_RESULTS": str(folder),
        **variables,
    }
    screen = ["xvfb-run", "-a", "-s", "-screen 0 1700x1100x24", "timeout", str(seconds)]
    subprocess.run(
        [*screen, "qgis", "--nologo", "--noversioncheck", "--code", script], env=environment, cwd=folder, check=True
    )
    return json.loads((folder / "results.json").read_text())


def step(function):
    _steps.append(function)
    return function


def run_steps(size=(1400, 900), patience=1.5 * PATIENCE):
    results, errors = {}, []

    def run():
        faulthandler.enable()
        sys.excepthook = lambda *error: errors.append("".join(traceback.format_exception(*error)))
        window().setGeometry(0, 0, *size)
        focus(window())
        for each in _steps:
            faulthandler.dump_traceback_later(patience, exit=True)  # A dialog that nobody answers would wait for ever.
            try:
                results[each.__name__] = each()
            except Exception:
                errors.append(traceback.format_exc())
                photograph(window(), f"failed-{each.__name__}")
            if errors:
                results[each.__name__] = "\n".join(errors)
            (folder() / "results.json").write_text(json.dumps(results))
            if errors:
                break
        os._exit(0)

    QTimer.singleShot(500, run)


def folder():
    return Path(os.environ["VHR_DESKTOP_RESULTS"])


def window():
    return utils.iface.mainWindow()


def canvas():
    return utils.iface.mapCanvas()


def pause(milliseconds):
    loop = QEventLoop()
    QTimer.singleShot(milliseconds, loop.quit)
    loop.exec()
    QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


def wait(until=lambda: True, seconds=PATIENCE, every=50):
    deadline = time.monotonic() + seconds
    while time.monotonic() < deadline:
        pause(every)
        if until():
            return
    raise TimeoutError


def photograph(widget, name):
    pause(200)
    widget.grab().save(str(folder() / f"{name}.png"))


def focus(widget):
    """The virtual screen has no window manager to do it."""
    widget.activateWindow()
    wait(widget.isActiveWindow, 10)


def send(*words):
    process = subprocess.Popen(["xdotool", *map(str, words)])
    wait(lambda: process.poll() is not None, 20, every=10)
    pause(30)


def key(*names):
    send("key", *names)


def type_line(text):
    send("type", "--delay", 2, text)
    key("Return")


def _on_screen(widget, point):
    position = widget.mapToGlobal(point)
    return position.x(), position.y()


def click(widget, point=None, button=1):
    send("mousemove", *_on_screen(widget, point or widget.rect().center()), "click", button)


def canvas_point(point):
    pixel = canvas().getCoordinateTransform().transform(point)
    return QPoint(round(pixel.x()), round(pixel.y()))


def drag(points, release=True):
    """Along points in the canvas's CRS."""
    first, *rest = (_on_screen(canvas().viewport(), canvas_point(point)) for point in points)
    moves = [word for position in rest for word in ("sleep", 0.02, "mousemove", *position)]
    send("mousemove", *first, "mousedown", 1, *moves, *(("sleep", 0.02, "mouseup", 1) if release else ()))


def trigger(name):
    window().findChild(QAction, name).trigger()
    pause(100)


def panel():
    return window().findChild(QWidget, "vhrLandCoverPanel")


def part(name):
    return panel().findChild(QWidget, name)


def settle():
    """Until the preview is up to date and drawn."""
    for _ in range(2):
        wait(lambda: panel().preview.is_idle and not panel().run.is_running and not canvas().isDrawing())


def answer_dialog(respond):
    """Call `respond` with the next modal dialog, and accept it."""

    def look():
        dialog = QApplication.activeModalWidget()
        if dialog is None:
            return QTimer.singleShot(20, look)
        QTimer.singleShot(0, dialog.accept)
        respond(dialog)
        return QTimer.singleShot(10, window().activateWindow)

    QTimer.singleShot(20, look)


def new_project():
    QgsProject.instance().setDirty(False)
    utils.iface.newProject(False)
    pause(50)


def layer_names():
    return [node.name() for node in QgsProject.instance().layerTreeRoot().findLayers()]
