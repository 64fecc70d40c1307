"""How long the plugin takes to load, freezes Python in QGIS's main thread, and takes to answer Cancel.

scripts/python benchmarks/responsiveness.py SCENES
"""

import sys
import tempfile
import threading
import time
from pathlib import Path

from commands import METHODS
from qgis.core import QgsApplication, QgsProcessingAlgRunnerTask, QgsProcessingContext, QgsProcessingFeedback
from qgis.PyQt.QtCore import QEventLoop, QTimer

CANCEL_AT_PERCENT = (3, 40, 70)


def run_as_task(method, parameters, cancel_at=101):
    """Runs as a dialog does. Returns the longest gap between a Python timer's ticks, and the wait after Cancel."""
    context, feedback, loop, timer = QgsProcessingContext(), QgsProcessingFeedback(), QEventLoop(), QTimer()
    ticks, cancelled = [time.perf_counter()], []

    def tick():
        ticks.append(time.perf_counter())
        if not cancelled and feedback.progress() >= cancel_at:
            cancelled.append(ticks[-1])
            feedback.cancel()

    timer.timeout.connect(tick)
    timer.start(10)
    task = QgsProcessingAlgRunnerTask(
        QgsApplication.processingRegistry().algorithmById(f"vhr:{method}"), parameters, context, feedback
    )
    task.executed.connect(loop.quit)
    QgsApplication.taskManager().addTask(task)
    loop.exec()
    ticks.append(time.perf_counter())
    timer.stop()
    for worker in threading.enumerate():
        if worker.name.startswith("vhr"):
            worker.join()
    return max(after - before for before, after in zip(ticks, ticks[1:])), ticks[-1] - (cancelled or ticks)[-1]


def main(folder):
    application = QgsApplication([], False)
    application.initQgis()
    start = time.perf_counter()
    import vhr_landcover

    plugin = vhr_landcover.classFactory(None)
    plugin.initProcessing()
    print(f"Loading the plugin: {time.perf_counter() - start:.3f} s\n")
    from scenes import SPEED_SCENE, print_table

    scene, rows = Path(folder) / SPEED_SCENE, []
    with tempfile.TemporaryDirectory() as scratch:
        parameters = {
            "INPUT": str(scene / "image.tif"),
            "TRAINING": str(scene / "training.gpkg"),
            "CLASS_FIELD": "code",
            "OUTPUT": f"{scratch}/map.tif",
        }
        for method in METHODS:
            freezes, waits = zip(*(run_as_task(method, parameters, percent) for percent in CANCEL_AT_PERCENT))
            rows.append([method, f"{max(freezes):.2f}", f"{max(waits):.2f}"])
    print_table(["", "Longest freeze, seconds", "Longest answer to Cancel, seconds"], rows)
    plugin.unload()


if __name__ == "__main__":
    main(sys.argv[1])
