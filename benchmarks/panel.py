"""The live panel in real QGIS, worked by mouse and key events. Run nothing else meanwhile.

speed: the wait after a stroke, and memory. opening: the first picture of an image that has the scene's features.
mapping: the accuracy after each stroke, first two a class from the reference and then each on the largest error (*).
"""

import argparse
import os
import shutil
import sys
import tempfile
from pathlib import Path

from scenes import print_table

HERE = Path(__file__).resolve().parent
RUNS = ("speed", "opening", "mapping")


def measure(scene, run, scratch, strokes, pretrained=False):
    """The sessions share a profile, so only the first is slowed by the plugin's trial of numba."""
    sys.path.append(str(HERE.parent / "tests" / "gui"))
    from desktop import run_session

    data = scratch / f"{scene.name}-{run}"
    data.mkdir()
    for name in ("image.tif", "labels.tif", "training.gpkg"):
        shutil.copyfile(scene / name, data / name)
    variables = {"VHR_RUN": run, "VHR_SCENE": str(data), "VHR_STROKES": str(strokes or "")}
    variables["VHR_PRETRAINED"] = "yes" * pretrained
    result = run_session(HERE / "panel_session.py", scratch, os.environ["QGIS_PLUGINPATH"], 3600, **variables)[run]
    return sys.exit(result) if isinstance(result, str) else result


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("scenes", nargs="+", type=Path)
    parser.add_argument("--runs", nargs="+", choices=RUNS, default=RUNS)
    parser.add_argument("--strokes", type=int, help="in place of 56 for speed and 30 for mapping")
    parser.add_argument("--pretrained", action="store_true")
    parser.add_argument("--keep", type=Path, help="a new folder for the files and screenshots")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as temporary:
        scratch = (options.keep or Path(temporary)).resolve()
        scratch.mkdir(exist_ok=True)
        for run in options.runs:
            figures = {
                scene.name: measure(scene, run, scratch, options.strokes, options.pretrained)
                for scene in options.scenes
            }
            titles = dict.fromkeys(title for each in figures.values() for title in each)
            print_table(
                [run, *figures], [[title, *(each.get(title, "") for each in figures.values())] for title in titles]
            )
