"""Pretrained features on, against off. `accuracy` takes about 20 minutes; run nothing else during `speed`.

scripts/python benchmarks/pretrained.py SCENES accuracy|speed|seams
"""

import os
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from itertools import product
from pathlib import Path

import numpy as np
from commands import classifier_command, measure
from correcting import figures_of
from drawing import STYLES, draw
from scenes import SPEED_SCENE, print_table, read, vhr_scenes

import vhr_landcover as vhr
from vhr_landcover.core.data.tiles import Window
from vhr_landcover.core.pretrained.tokens import frames_over

# The settings were chosen on these, with other seeds.
TUNED_ON = "chesapeake-wv dubai-t1p1 dubai-t4p5 flair-066278 flair-073879 oem-houston16 udd-0285".split()  # noqa: SIM905
FIGURES = *STYLES, "styles", "end", "f1", "broken", "worse", "stirred"


def means_of(case):
    runs = list(figures_of(case[0], pretrained=case[1]))
    means = {name: np.mean([run[name] for run in runs]) for name in runs[0]}
    return {**means, "styles": np.mean([means[style] for style in STYLES])}


def accuracy(folder):
    scenes = vhr_scenes(folder)
    cases = list(product(scenes, (False, True)))
    with ProcessPoolExecutor() as pool:
        found = dict(zip(cases, pool.map(means_of, cases)))

    def cell(chosen, name):
        return " to ".join(f"{np.mean([found[scene, on][name] for scene in chosen]):.2f}" for on in (False, True))

    tuned = [scene for scene in scenes if scene.name in TUNED_ON]
    halves = {"All": scenes, "Tuned on": tuned, "Left out": [scene for scene in scenes if scene not in tuned]}
    print_table(["", *halves], [[name, *(cell(half, name) for half in halves.values())] for name in FIGURES])
    print_table(["", "styles", "f1"], [[each.name, cell([each], "styles"), cell([each], "f1")] for each in scenes])


def speed(folder):
    scene, costs = Path(folder, SPEED_SCENE), {"Off": [], "First run": [], "Tokens kept": []}
    for _ in range(4):
        with tempfile.TemporaryDirectory() as scratch:
            for title, own in costs.items():
                files = scene / "image.tif", scene / "training.gpkg", os.path.join(scratch, f"{title}.tif")
                command = classifier_command("classify", *files, PRETRAINED=title != "Off")
                own.append(measure(command, VHR_CACHE_FOLDER=scratch))
    # The first round compiles.
    medians = {title: np.median(own[1:], axis=0) for title, own in costs.items()}
    rows = [[title, own[0], f"{own[0] / medians['Off'][0]:.2f}", round(own[1])] for title, own in medians.items()]
    print_table(["", "Seconds", "Times", "Peak MB"], rows)


def seams(folder):
    """How much oftener the class changes at the borders of the network's frames than it does there without them."""
    changes = np.zeros((2, 2))
    for scene in vhr_scenes(folder):
        image, training = read(scene / "image.tif"), draw(read(scene / "labels.tif"), "squares", 1)[0]
        off, on = (vhr.classify_array(image, training, pretrained=each) for each in (False, True))
        bounds, fine = Window(0, 0, *training.shape), on.model.fitted.describer.tokens.side
        for side, axis in product((fine, 2 * fine), (0, 1)):
            near = np.zeros(training.shape[axis] - 1, bool)
            for start in {frame.pixels[axis] for frame in frames_over(bounds, bounds, side)} - {0}:
                near[start + side // 2 : start + 3 * side // 2] = True
            for row, mapped in enumerate((off, on)):
                by_line = (np.diff(mapped.classes, axis=axis) != 0).sum(axis=1 - axis)
                changes[row] += by_line[near].sum(), by_line.sum()
    print_table(["", "Changes of class at frames' borders, %"], zip(("Off", "On"), 100 * changes[:, 0] / changes[:, 1]))


if __name__ == "__main__":
    {"accuracy": accuracy, "speed": speed, "seams": seams}[sys.argv[2]](sys.argv[1])
