"""Accuracy, time and memory of each classifier and each installed peer, through their real command lines.

scripts/python benchmarks/run.py SCENES [NAME ...]
"""

import sys
import tempfile
from pathlib import Path

import numpy as np
from commands import METHODS, classifier_command, installed_peers, measure
from scenes import HYPERSPECTRAL_SCENES, near_reference_boundaries, print_table, read, score, vhr_scenes


def run_on(name, scene):
    """Mean F1, OA, OA near boundaries, seconds, megabytes."""
    with tempfile.TemporaryDirectory() as scratch:
        output, test = Path(scratch, "map.tif"), read(scene / "test.tif")
        cost = measure(classifier_command(name, scene / "image.tif", scene / "training.gpkg", output))
        return *score(read(output), test), score(read(output), test * near_reference_boundaries(scene))[1], *cost


def main(folder, *names):
    folder, summary, by_scene = Path(folder).resolve(), [], []
    scenes, hyperspectral = (
        vhr_scenes(folder),
        [folder / name for name in HYPERSPECTRAL_SCENES if (folder / name).exists()],
    )
    for name in names or (*METHODS, *installed_peers()):
        results = np.array([run_on(name, scene) for scene in scenes])
        others = [run_on(name, scene)[1] if name in METHODS else "" for scene in hyperspectral]
        summary.append([name, *results[:, :4].mean(axis=0), int(results[:, 4].max()), *others])
        by_scene.append([name, *results[:, 0]])
        print(*summary[-1], file=sys.stderr, flush=True)
    header = ["", "Mean F1", "OA", "OA near boundaries", "Seconds a scene", "Peak MB"]
    print_table([*header, *(f"OA {scene.name}" for scene in hyperspectral)], summary)
    print_table(["Mean F1", *(scene.name for scene in scenes)], by_scene)


if __name__ == "__main__":
    main(*sys.argv[1:])
