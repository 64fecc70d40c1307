"""Real QGIS on a virtual screen, worked by the X server's own mouse and key events.

`run_session` starts it with a script, which marks each `step`, calls `run_steps`, and uses the rest of this module.
"""

import ctypes
import faulthandler
import json
import os
import struct
import subprocess
import sys
import time
import traceback
from pathlib import Path

from qgis import utils
from qgis.core import QgsProject
from qgis.PyQt.QtCore import QAbstractNativeEventFilter, QCoreApplication, QEvent, QEventLoop, QPoint, Qt, QTimer
from qgis.PyQt.QtWidgets import QAction, QApplication, QWidget

# The news feed, missing fonts and the plugin index would reach for the network.
_SETTINGS = """[PythonPlugins]
vhr_landcover=true
processing=true
[core]
NewsFeed\\httpsfeedqgisorg\\disabled=true
[app]
news-feed\\items\\httpsfeedqgisorg\\disabled=true
[fonts]
downloadMissingFonts=false
[plugin-manager]
automatically-check-for-updates=false
"""
PATIENCE = float(os.environ.get("VHR_DESKTOP_PATIENCE", 300))  # seconds
_PROPERTY_NOTIFY, _WM_ICON_NAME = 28, 37
_steps = []


def run_session(script, folder, plugins_folder, seconds=1800, **variables):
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
        # A busy QGIS would otherwise skip some of a drag's points.
        QCoreApplication.setAttribute(Qt.ApplicationAttribute.AA_CompressHighFrequencyEvents, False)
        wait(window().windowHandle().isExposed)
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

    QTimer.singleShot(0, run)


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


def catch_up():
    """Run whatever is queued, and whatever that queues in turn."""
    for _ in range(4):
        pause(0)


def wait(until, every=10):
    """The patience only ends a wait that would never end."""
    deadline = time.monotonic() + PATIENCE
    catch_up()
    while not until():
        if time.monotonic() > deadline:
            raise TimeoutError
        pause(every)


def photograph(widget, name):
    catch_up()
    widget.grab().save(str(folder() / f"{name}.png"))


def focus(widget):
    """The virtual screen has no window manager to do it."""
    widget.activateWindow()
    wait(widget.isActiveWindow)


class _Echo(QAbstractNativeEventFilter):
    """Hears the X server say that a window's icon has a new name."""

    is_heard = False

    def nativeEventFilter(self, kind, message):
        code, atom = struct.unpack("B7xI", ctypes.string_at(int(message), 12))
        self.is_heard |= (code, atom) == (_PROPERTY_NOTIFY, _WM_ICON_NAME)
        return False, 0


def send(*words):
    """Returns once QGIS has handled the events: they arrive in order, and an echo marks their end."""
    echo = _Echo()
    QApplication.instance().installNativeEventFilter(echo)
    for command in (words, ("set_window", "--icon-name", "echo", int(window().winId()))):
        subprocess.run(["xdotool", *map(str, command)], check=True)
    wait(lambda: echo.is_heard, every=2)
    QApplication.instance().removeNativeEventFilter(echo)
    catch_up()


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
    moves = [word for position in rest for word in ("mousemove", *position)]
    send("mousemove", *first, "mousedown", 1, *moves, *(("mouseup", 1) if release else ()))


def trigger(name):
    window().findChild(QAction, name).trigger()
    catch_up()


def panel():
    return window().findChild(QWidget, "vhrLandCoverPanel")


def part(name):
    return panel().findChild(QWidget, name)


def settle():
    """Until the preview is up to date and drawn."""

    def is_quiet():
        if not preview.is_idle or run.is_running or canvas().isDrawing():
            return False
        # The canvas's own timers stand for a drawing that is about to begin.
        return not any(
            isinstance(each, QTimer) and each.isSingleShot() and each.isActive() for each in canvas().children()
        )

    preview, run = panel().preview, panel().run  # Finding them is slow, and would hold up the work.
    wait(lambda: is_quiet() and (catch_up() or is_quiet()))


def answer_dialog(opener, respond):
    """Click a button, call `respond` with the modal dialog that it opens, and accept that."""

    def look():
        if (dialog := QApplication.activeModalWidget()) is not None and dialog.isActiveWindow():
            timer.stop()
            respond(dialog)
            dialog.accept()
        elif dialog is not None:
            dialog.activateWindow()

    timer = QTimer(interval=10, timeout=look)
    timer.start()
    click(opener)
    wait(lambda: not timer.isActive())
    focus(window())


def new_project():
    QgsProject.instance().setDirty(False)
    utils.iface.newProject(False)
    catch_up()


def layer_names():
    return [node.name() for node in QgsProject.instance().layerTreeRoot().findLayers()]
