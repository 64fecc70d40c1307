"""Runs inside QGIS for panel.py: paints strokes that follow the reference, and pans, in a view of 1000 x 800 pixels."""

import time
from pathlib import Path

import numpy as np
from desktop import (
    canvas,
    click,
    drag,
    folder,
    key,
    panel,
    part,
    pause,
    run_steps,
    settle,
    step,
    trigger,
    type_line,
    wait,
    window,
)
from qgis.core import QgsPointXY, QgsProject, QgsRasterLayer, QgsRectangle
from qgis.PyQt.QtCore import QEvent, QObject, QTimer
from scenes import read
from scipy import ndimage

HEIGHT, WIDTH = 800, 1000
BRUSH, LONGEST_STROKE = 8, 80  # image pixels
TIMED_FROM, TIMED_UNTIL, ACTIONS, PAN_EVERY = 60, 80, 200, 8
random = np.random.default_rng(0)


class Watch(QObject):
    """Notes each release of the mouse, each repaint, and the gaps between the ticks of a fast timer."""

    def __init__(self):
        super().__init__()
        self.released = self.repainted = self.longest_freeze = 0.0
        self._ticked = time.perf_counter()
        canvas().viewport().installEventFilter(self)
        canvas().mapCanvasRefreshed.connect(self._note_repaint)
        QTimer(self, interval=5, timeout=self._tick).start()

    def eventFilter(self, watched, event):
        if event.type() == QEvent.Type.MouseButtonRelease:
            self.released = time.perf_counter()
        return False

    def _note_repaint(self):
        self.repainted = time.perf_counter()

    def _tick(self):
        self.longest_freeze, self._ticked = (
            max(self.longest_freeze, time.perf_counter() - self._ticked),
            time.perf_counter(),
        )


def megabytes():
    return int(Path("/proc/self/statm").read_text().split()[1]) * 4096 >> 20


def plan_view(labels):
    """A corner at random, and a view's worth of strokes, each inside one class: (class, its two ends)."""
    while True:
        top, left = (int(random.integers(length - side + 1)) for length, side in zip(labels.shape, (HEIGHT, WIDTH)))
        seen = labels[top : top + HEIGHT, left : left + WIDTH]
        if np.mean(seen > 0) > 0.6:
            break
    inside = seen * (
        ndimage.minimum_filter(seen, BRUSH + 1, mode="constant") == ndimage.maximum_filter(seen, BRUSH + 1)
    )
    strokes, codes = [], random.permutation(np.unique(inside[inside > 0]))
    for code in np.resize(codes, PAN_EVERY - 1):
        start, steps = random.choice(np.argwhere(inside == code)), np.arange(LONGEST_STROKE)
        rays = [
            (start + np.outer(steps, (np.sin(angle), np.cos(angle)))).astype(int).clip(0, (HEIGHT - 1, WIDTH - 1))
            for angle in random.uniform(0, 2 * np.pi, 8)
        ]
        ray = max((ray[np.minimum.accumulate(inside[tuple(ray.T)] == code)] for ray in rays), key=len)
        strokes.append((int(code), ray[[0, -1]] + (top, left)))
    return (top, left), strokes


@step
def measure():
    labels = read(folder() / "labels.tif")
    codes, views = np.unique(labels[labels > 0]).tolist(), [plan_view(labels) for _ in range(ACTIONS // PAN_EVERY)]
    del labels
    image = QgsProject.instance().addMapLayer(QgsRasterLayer(str(folder() / "image.tif"), "image"))
    pause(0)

    def at(row, column):
        x, y = column * image.rasterUnitsPerPixelX(), row * image.rasterUnitsPerPixelY()
        return QgsPointXY(image.extent().xMinimum() + x, image.extent().yMaximum() - y)

    watch = Watch()
    trigger("vhrLandCoverOpen")
    for code in codes:
        click(part("newClass"))
        type_line(f"class {code}")
    part("brushSize").setValue(BRUSH)
    window().resize(window().width() + WIDTH - canvas().width(), window().height() + HEIGHT - canvas().height())
    settle()
    opening_freeze, watch.longest_freeze = watch.longest_freeze, 0
    pans, waits, memory = [], [], []
    for (top, left), strokes in views:
        started = time.perf_counter()
        canvas().setExtent(QgsRectangle(at(top, left), at(top + HEIGHT, left + WIDTH)))
        canvas().refresh()
        settle()
        pans.append(watch.repainted - started)
        for code, ends in strokes:
            key(codes.index(code) + 1)
            drag([at(*end) for end in ends])
            settle()
            waits.append(watch.repainted - watch.released)
            memory.append(megabytes())
    picture, longest_freeze = panel().preview.shown.picture, watch.longest_freeze
    click(part("finish"))
    wait(lambda: not panel().run.is_running)
    final = read(folder() / "image_map.tif")[
        picture.window.top : picture.window.bottom, picture.window.left : picture.window.right
    ]
    timed = waits[TIMED_FROM:TIMED_UNTIL]
    return {
        "Stroke to repaint, 60 to 80 features: median, longest": f"{np.median(timed):.2f} s, {max(timed):.2f} s",
        "The same for the last 20 strokes: median": f"{np.median(waits[-20:]):.2f} s",
        "Pan: median, longest": f"{np.median(pans[1:]):.2f} s, {max(pans[1:]):.2f} s",
        "Longest freeze: opening the panel, then drawing": f"{opening_freeze:.2f} s, {longest_freeze:.2f} s",
        "Memory of QGIS after 100, 150 and 200 strokes and pans": ", ".join(
            str(memory[len(memory) * quarters // 4 - 1]) for quarters in (2, 3, 4)
        )
        + " MB",
        "Preview equal to the final map": f"{100 * np.mean(final == picture.bands[0].clip(0)):.2f}%",
    }


run_steps()
