"""Accuracy studies through the Python API: ways of drawing, ablation, confidence and the report's reliability.

scripts/python benchmarks/studies.py SCENES [STUDY ...]
"""

import re
import sys
import tempfile
from dataclasses import replace
from functools import cache
from itertools import product
from pathlib import Path

import numpy as np
from drawing import STYLES, draw
from scenes import (
    HYPERSPECTRAL_SCENES,
    in_parallel,
    load_draw,
    near_reference_boundaries,
    peer_scenes,
    print_table,
    read,
    score,
    vhr_scenes,
)

import vhr_landcover
from vhr_landcover.core.methods import METHODS

NEVER_TUNED_ON = ("flair-076201", "oem-palu8")
TILING_SCENE = "dubai-t1p1"


def map_scene(scene, training, **settings):
    return vhr_landcover.classify_array(read(scene / "image.tif"), training, threads=1, **settings)


def compare_variants(scenes, method, variants, draws=(0,), split=load_draw):
    def one(case):
        training, test = split(*case[:2])
        return score(map_scene(case[0], training, method=method, **case[2]).classes, test)

    rows = [
        [title, *np.mean(in_parallel(one, product(scenes, draws, [settings])), axis=0)]
        for title, settings in variants.items()
    ]
    print_table([f"{method}, draws {list(draws)}", "Mean F1", "OA"], rows)


def defaults(folder):
    """On the eight scenes on which the peers were measured, with the scenes' own training layers."""
    eight = peer_scenes(folder)

    def one(case):
        (method, scene), test = case, read(case[1] / "test.tif")
        with tempfile.TemporaryDirectory() as scratch:
            output = Path(scratch, "map.tif")
            vhr_landcover.classify(
                scene / "image.tif", scene / "training.gpkg", "code", output, method=method, threads=1
            )
            return *score(read(output), test), score(read(output), test * near_reference_boundaries(scene))[1]

    scenes = [*eight, *(folder / name for name in HYPERSPECTRAL_SCENES)]
    found = np.reshape(in_parallel(one, product(METHODS, scenes)), (len(METHODS), len(scenes), -1))
    rows = [[method, *own[: len(eight)].mean(axis=0), *own[len(eight) :, 1]] for method, own in zip(METHODS, found)]
    print_table(["", "Mean F1", "OA", "OA near boundaries", *HYPERSPECTRAL_SCENES], rows)


@cache
def styled_draw(style):
    return cache(lambda scene, seed: draw(read(scene / "labels.tif"), style, seed))


def styles(folder, seeds=(1, 2, 3)):
    scenes, rows = vhr_scenes(folder), []
    untuned = [scene.name in NEVER_TUNED_ON for scene in scenes]

    def one(case):
        training, test = styled_draw(case[0])(*case[1:])
        mapped = map_scene(case[1], training).classes
        return *score(mapped, test), 100 * np.mean((mapped == training)[training > 0])

    for style in STYLES:
        found = np.reshape(in_parallel(one, product([style], scenes, seeds)), (len(scenes), len(seeds), -1)).mean(
            axis=1
        )
        rows.append([style, *found.mean(axis=0), found[untuned, 0].mean()])
    print_table([f"Seeds {list(seeds)}", "Mean F1", "OA", "Mapped as drawn", "Mean F1, scenes never tuned on"], rows)


def uneven(folder):
    scenes = [scene for scene in vhr_scenes(folder) if scene.name.startswith(("flair", "zurich", "chesapeake"))]

    def mean_f1(method, style):
        def one(scene):
            training = styled_draw(style)(scene, 1)[0]
            return score(map_scene(scene, training, method=method).classes, styled_draw("uneven")(scene, 1)[1])[0]

        return np.mean(in_parallel(one, scenes))

    print_table(
        ["Mean F1", "few", "uneven"],
        [[method, mean_f1(method, "few"), mean_f1(method, "uneven")] for method in METHODS],
    )


def ablation(folder):
    variants = {
        "Defaults": {},
        "No shape": {"use_profiles": False},
        "No texture": {"use_texture": False},
        "No surroundings": {"use_context": False},
        "Samples not grown": {"grow_samples": False},
        "No class frequency": {"prior_weight": 0},
        "No smoothing": {"smoothing": 0},
    }
    compare_variants(vhr_scenes(folder), "classify", variants, draws=(1,), split=styled_draw("squares"))


def tiles(folder):
    def one(method):
        scene = folder / TILING_SCENE
        whole, tiled = (map_scene(scene, load_draw(scene)[0], method=method, tile_size=size) for size in (1024, 256))
        applied = vhr_landcover.apply_model_to_array(read(scene / "image.tif"), whole.model, tile_size=256, threads=1)
        return [method, *(f"{100 * np.mean(whole.classes == each.classes):.2f}" for each in (applied, tiled))]

    print_table(["Same pixels in tiles of 256", "With one model", "Trained in them too"], in_parallel(one, METHODS))


def confidence(folder):
    def by_tenths(scene):
        training, test = load_draw(scene, 0)
        result = map_scene(scene, training)
        certainty, correct = result.confidence[test > 0], (result.classes == test)[test > 0]
        return [(certainty[part].mean(), correct[part].mean()) for part in np.array_split(np.argsort(certainty), 10)]

    means = 100 * np.mean(in_parallel(by_tenths, vhr_scenes(folder)), axis=0)
    print_table(["Tenth of the pixels", *range(1, 11)], [["Mean confidence", *means[:, 0]], ["Accuracy", *means[:, 1]]])


def with_report(scene, layer):
    with tempfile.TemporaryDirectory() as scratch:
        output, report = Path(scratch, "map.tif"), Path(scratch, "report.html")
        result = vhr_landcover.classify(scene / "image.tif", layer, "code", output, output_report=report, threads=1)
        return result.assessment.confusion, read(output), report.read_text()


def estimates(folder):
    def one(scene):
        confusion, mapped, _ = with_report(scene, scene / "training.gpkg")
        f1, overall = score(mapped, read(scene / "test.tif"))
        return [scene.name, 100 * confusion.mean_f1, f1, 100 * confusion.overall_accuracy, overall]

    rows = in_parallel(one, vhr_scenes(folder))
    rows.append(["Mean", *np.mean([row[1:] for row in rows], axis=0)])
    print_table(["", "Mean F1, cross-validated", "Mean F1, true", "OA, cross-validated", "OA, true"], rows)


def suspects(folder, seeds=range(3)):
    def one(case):
        """A polygon chosen at random gets a class chosen at random."""
        scene, seed = case
        layer, random = (
            vhr_landcover.read_layer(scene / "training.gpkg", "code"),
            np.random.default_rng([seed, *scene.name.encode()]),
        )
        features = list(layer.features)
        index = random.integers(len(features))
        wrong = random.choice(sorted({feature.value for feature in features} - {features[index].value}))
        features[index] = features[index]._replace(value=int(wrong))
        listed = (
            with_report(scene, replace(layer, features=features))[2]
            .partition('id="suspects"')[2]
            .partition("</table>")[0]
        )
        ids = [int(number) for number in re.findall(r'scope="row">(\d+)<', listed)]
        return [scene.name, seed, ids.index(features[index].id) + 1 if features[index].id in ids else "not listed"]

    print_table(["", "Seed", "Rank of the mislabelled polygon"], in_parallel(one, product(vhr_scenes(folder), seeds)))


STUDIES = {
    study.__name__: study
    for study in (
        defaults,
        styles,
        uneven,
        ablation,
        tiles,
        confidence,
        estimates,
        suspects,
    )
}

if __name__ == "__main__":
    for name in sys.argv[2:] or STUDIES:
        STUDIES[name](Path(sys.argv[1]))
