"""Through an engine, against inside QGIS. Run nothing else meanwhile.

maps: the six classifiers' maps of SMALL_SCENE, from saved models. stroke: the wait after a stroke on it.
run: a whole qgis_process run of the speed scene. scripts/trial.py times the button.
"""

import argparse
import os
import sys
import tempfile
from pathlib import Path

import numpy as np
import panel
from commands import METHODS, algorithm_command, classifier_command, measure
from scenes import SPEED_SCENE, print_table, read

SMALL_SCENE = "oem-houston16"
INSIDE = "qgis"


def maps(scenes, engine, scratch, _rounds):
    image, training = scenes / SMALL_SCENE / "image.tif", scenes / SMALL_SCENE / "training.gpkg"
    model, inside, through = scratch / "m.vhrmodel", scratch / "inside.tif", scratch / "through.tif"
    for method in METHODS:
        measure(classifier_command(method, image, training, inside, OUTPUT_MODEL=model), VHR_ENGINE=INSIDE)
        measure(algorithm_command("applymodel", INPUT=image, MODEL=model, OUTPUT=through), VHR_ENGINE=engine)
        yield f"Map of {method}", "", "", f"{100 * np.mean(read(inside) == read(through)):.4f}% the same"


def stroke(scenes, engine, scratch, rounds):
    def median_wait(side):
        os.environ["VHR_ENGINE"] = side
        figures = panel.measure(scenes / SMALL_SCENE, "speed", Path(tempfile.mkdtemp(dir=scratch)), 28)
        return float(figures["Mouse-up to repainted map: median, longest"].split()[0])

    inside, through = in_turn(median_wait, engine, rounds)
    yield "Stroke to preview", f"{inside:.3f} s", f"{through:.3f} s", f"{1000 * (through - inside):+.0f} ms"


def run(scenes, engine, scratch, rounds):
    def seconds(side):
        return measure(command, VHR_ENGINE=side)[0]

    scene = scenes / SPEED_SCENE
    command = classifier_command("classify", scene / "image.tif", scene / "training.gpkg", scratch / "map.tif")
    in_turn(seconds, engine, 1)  # Each side compiles.
    inside, through = in_turn(seconds, engine, 2 * rounds + 1)
    yield f"Whole run of {SPEED_SCENE}", f"{inside:.2f} s", f"{through:.2f} s", f"{through / inside:.2f} times"


def in_turn(function, engine, rounds):
    """The medians of both sides. They alternate, because the machine's speed drifts."""
    return np.median([[function(side) for side in (INSIDE, engine)] for _ in range(rounds)], axis=0)


if __name__ == "__main__":
    measurements = {each.__name__: each for each in (maps, stroke, run)}
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("scenes", type=Path)
    parser.add_argument("--engine", default=sys.executable, help="as VHR_ENGINE; by default QGIS's own Python")
    parser.add_argument("--only", nargs="+", choices=measurements, default=measurements)
    parser.add_argument("--rounds", type=int, default=3)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as temporary:
        given = options.scenes.resolve(), options.engine, Path(temporary), options.rounds
        rows = [row for name in options.only for row in measurements[name](*given)]
    print_table(["", "Inside QGIS", "Through the engine", ""], rows)
