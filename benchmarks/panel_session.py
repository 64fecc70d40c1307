"""Runs inside QGIS for panel.py: one of its runs, with a canvas of 1000 x 800 pixels."""

import os
import re
import shutil
import time
from pathlib import Path

import numpy as np
from desktop import (
    canvas,
    click,
    drag,
    key,
    new_project,
    panel,
    part,
    photograph,
    run_steps,
    settle,
    step,
    trigger,
    type_line,
    wait,
    window,
)
from drawing import SMALLEST_CLASS, UNSCORED_RIM, clearance_in, largest_error
from qgis.core import QgsPointXY, QgsProject, QgsRasterLayer, QgsRectangle
from qgis.PyQt.QtCore import QEvent, QObject, QTimer
from scenes import read, score
from scipy import ndimage

SCENE, STROKES = Path(os.environ["VHR_SCENE"]), int(os.environ["VHR_STROKES"] or 0)
HEIGHT, WIDTH = 800, 1000
BRUSH, LONGEST_STROKE = 8, 80  # image pixels
STROKES_A_VIEW = 14
LARGEST_MAPPED = 1500**2  # Of a larger scene, one view is mapped.
random = np.random.default_rng(0)


class Watch(QObject):
    """Notes each release of the mouse, each repaint, and the gaps between the ticks of a fast timer."""

    def __init__(self):
        super().__init__()
        self.released = self.repainted = self.work_at_release = self.work_at_repaint = self.longest_freeze = 0.0
        self._ticked = time.perf_counter()
        canvas().viewport().installEventFilter(self)
        canvas().mapCanvasRefreshed.connect(self._note_repaint)
        QTimer(self, interval=20, timeout=self._tick).start()

    def eventFilter(self, watched, event):
        if event.type() == QEvent.Type.MouseButtonRelease:
            self.released, self.work_at_release = time.perf_counter(), time.thread_time()
        return False

    def _note_repaint(self):
        self.repainted, self.work_at_repaint = time.perf_counter(), time.thread_time()

    def _tick(self):
        self.longest_freeze, self._ticked = (
            max(self.longest_freeze, time.perf_counter() - self._ticked),
            time.perf_counter(),
        )


def megabytes(name):
    return int(re.search(rf"{name}:\s*(\d+)", Path("/proc/self/status").read_text())[1]) >> 10


def load(path):
    image = QgsProject.instance().addMapLayer(QgsRasterLayer(str(path), "image"))
    wait(lambda: canvas().layers() and not canvas().isDrawing())
    return image


def fit_canvas():
    window().resize(window().width() + WIDTH - canvas().width(), window().height() + HEIGHT - canvas().height())
    wait(lambda: (canvas().width(), canvas().height()) == (WIDTH, HEIGHT))
    settle()


def start(codes):
    load(SCENE / "image.tif")
    trigger("vhrLandCoverOpen")
    if os.environ["VHR_PRETRAINED"]:
        part("pretrained").click()
    for code in codes:
        click(part("newClass"))
        type_line(f"class {code}")
    fit_canvas()


def at(row, column):
    image = panel().session.image
    x, y = column * image.rasterUnitsPerPixelX(), row * image.rasterUnitsPerPixelY()
    return QgsPointXY(image.extent().xMinimum() + x, image.extent().yMaximum() - y)


def look_at(corner, shape):
    canvas().setExtent(QgsRectangle(at(*corner), at(*np.add(corner, shape))))
    canvas().refresh()
    settle()


def paint(number, ends, width):
    """The width is in the image's pixels."""
    part("brushSize").setValue(
        round(width * panel().session.image.rasterUnitsPerPixelX() / canvas().mapUnitsPerPixel())
    )
    key(number)
    drag([at(*end) for end in ends + 0.5])
    settle()


def cut(labels, corner, shape):
    return labels[corner[0] : corner[0] + shape[0], corner[1] : corner[1] + shape[1]]


def labelled_view(labels):
    while True:
        corner = [int(random.integers(length - side + 1)) for length, side in zip(labels.shape, (HEIGHT, WIDTH))]
        if np.mean(cut(labels, corner, (HEIGHT, WIDTH)) > 0) > 0.6:
            return corner


def largest_classes(labels):
    """As many as have keys."""
    sizes = {code: int((labels == code).sum()) for code in range(1, labels.max() + 1)}
    return sorted(code for code in sorted(sizes, key=sizes.get)[-9:] if sizes[code] >= SMALLEST_CLASS)


def stroke_in(area, is_deepest=False):
    """The ends and the width of a stroke that stays inside: from a point, along the longest of eight directions."""
    clearance = clearance_in(area)
    half = max(1, min(BRUSH // 2, clearance.max() - 2))
    inside = clearance >= min(half + 2, clearance.max())
    first = np.array(
        np.unravel_index(clearance.argmax() if is_deepest else random.choice(np.flatnonzero(inside)), area.shape)
    )
    rays = [
        (first + np.outer(np.arange(LONGEST_STROKE), (np.sin(angle), np.cos(angle))))
        .astype(int)
        .clip(0, np.subtract(area.shape, 1))
        for angle in random.uniform(0, 2 * np.pi, 8)
    ]
    return max((ray[np.minimum.accumulate(inside[tuple(ray.T)])] for ray in rays), key=len)[[0, -1]], 2 * half


def previewed(corner, shape):
    """At full resolution, whatever the zoom."""
    from vhr_landcover.core.data.tiles import Window

    picture = panel().preview._known.picture(panel().session.grid, Window(*corner, *np.add(corner, shape)), 1)
    return picture.shown(False, 1).clip(0)


def speed():
    labels, plan = read(SCENE / "labels.tif"), []
    codes = largest_classes(labels)
    while len(plan) < (STROKES or 56):
        corner = labelled_view(labels)
        seen = cut(labels, corner, (HEIGHT, WIDTH))
        present = random.permutation([code for code in codes if (seen == code).sum() >= SMALLEST_CLASS])
        plan += [(corner, code, *stroke_in(seen == code)) for code in np.resize(present, STROKES_A_VIEW)]
    del labels, seen
    before = megabytes("VmRSS")
    start(codes)
    watch, pans, waits, own_work, view = Watch(), [], [], [], None
    for corner, code, ends, width in plan[: STROKES or None]:
        if corner != view:
            started, view = time.perf_counter(), corner
            look_at(corner, (HEIGHT, WIDTH))
            pans.append(watch.repainted - started)
        paint(codes.index(code) + 1, ends + corner, width)
        waits.append(watch.repainted - watch.released)
        own_work.append(watch.work_at_repaint - watch.work_at_release)
    picture, longest_freeze, peaks = previewed(view, (HEIGHT, WIDTH)), watch.longest_freeze, [megabytes("VmHWM")]
    started = time.perf_counter()
    canvas().zoomToFullExtent()
    settle()
    whole, peaks = watch.repainted - started, [*peaks, megabytes("VmHWM")]
    click(part("finish"))
    settle()
    final = cut(read(SCENE / "image_map.tif"), view, (HEIGHT, WIDTH))

    def around(times, number):
        return f"{np.median(some):.3f} s" if (some := times[max(number - 4, 2) : number + 3]) else "none"

    return {
        "Mouse-up to repainted map: median, longest": f"{np.median(waits[2:]):.3f} s, {max(waits[2:]):.2f} s",
        "Median around the 5th and the 50th stroke": f"{around(waits, 5)}, {around(waits, 50)}",
        "Of that, CPU time on the main thread": f"{around(own_work, 5)}, {around(own_work, 50)}",
        "Pan: median": f"{np.median(pans[1:]):.2f} s" if pans[1:] else "none",
        "Zooming out, until all is up to date": f"{whole:.1f} s",
        "Longest freeze": f"{longest_freeze:.2f} s",
        "Memory of QGIS before the panel": f"{before} MB",
        "Peak memory of QGIS: drawing, zoomed out, finishing": f"{peaks[0]}, {peaks[1]}, {megabytes('VmHWM')} MB",
        "Preview equal to the final map": f"{100 * np.mean(final == picture):.2f}%",
    }


def opening():
    """First as the panel opens, which loads the libraries, and then for another image."""
    figures = {}
    for name, title in (("first", "Opening the panel"), ("second", "Choosing another image")):
        new_project()
        shutil.copyfile(SCENE / "training.gpkg", SCENE / f"{name}_training.gpkg")
        path = shutil.copyfile(SCENE / "image.tif", SCENE / f"{name}.tif")
        if name == "first":
            load(path)
        started, work = time.perf_counter(), time.process_time()
        trigger("vhrLandCoverOpen") if name == "first" else QgsProject.instance().addMapLayer(
            QgsRasterLayer(str(path), name)
        )
        shown = panel().preview.shown
        wait(lambda shown=shown: (layer := shown.layer) and layer in canvas().layers() and not canvas().isDrawing())
        first, work = time.perf_counter() - started, time.process_time() - work
        photograph(window(), f"{SCENE.name}-{name}")
        settle()
        figures[f"{title}: first picture, its CPU time, all up to date"] = (
            f"{first:.1f} s, {work:.1f} s, {time.perf_counter() - started:.1f} s"
        )
    return {**figures, "Peak memory of QGIS": f"{megabytes('VmHWM')} MB"}


def mapping():
    labels, corner = read(SCENE / "labels.tif"), [0, 0]
    if labels.size > LARGEST_MAPPED:
        labels = cut(labels, corner := labelled_view(labels), (HEIGHT, WIDTH))
    codes = largest_classes(labels)
    labels = sum((labels == code) * np.uint8(number) for number, code in enumerate(codes, 1))  # the panel's codes
    start(codes)
    look_at(corner, labels.shape)
    maps, painted = [], np.zeros(labels.shape, bool)
    for done in range(STROKES or 30):
        if done < 2 * len(codes):
            number = done % len(codes) + 1
            ends, width = stroke_in(labels == number)
        else:
            number, patch, _ = largest_error(labels, maps[-1])
            ends, width = stroke_in(patch, is_deepest=True)
        paint(number, ends + corner, width)
        painted[tuple(np.linspace(*ends, LONGEST_STROKE).astype(int).T)] = True
        maps.append(previewed(corner, labels.shape) if done else np.zeros_like(labels))
    photograph(window(), SCENE.name)
    test = labels * ~ndimage.maximum_filter(painted, BRUSH + 2 * UNSCORED_RIM + 1)
    figures = {}
    for done, (before, after) in enumerate(zip(maps, maps[1:]), 2):
        (f1, accuracy), broken = score(after, test), 100 * np.mean(((before == test) & (after != test))[test > 0])
        kind = "" if done <= 2 * len(codes) else "*"
        figures[f"Stroke {done}: accuracy, mean F1, broken"] = f"{accuracy:.1f}, {f1:.1f}, {broken:.1f}{kind}"
    return figures


step({run.__name__: run for run in (speed, opening, mapping)}[os.environ["VHR_RUN"]])
run_steps(patience=3000)
