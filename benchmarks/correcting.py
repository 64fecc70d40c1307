"""Twenty dabs on a map's largest errors, by today's code and by the earlier release. It takes about 15 minutes.

scripts/python benchmarks/correcting.py SCENES [NAME ...]
"""

import inspect
import json
import os
import subprocess
import sys
import tempfile
from collections import defaultdict
from dataclasses import replace
from itertools import product
from pathlib import Path

import numpy as np
from commands import EARLIER_RELEASE, earlier_release
from drawing import STYLES, anywhere, clearance_in, draw, largest_error, square, test_labels
from scenes import in_parallel, print_table, read, score, vhr_scenes

SEEDS, DABS, CONFIRMATIONS = (1, 2, 3), 20, 3


def classifier_of(image, **settings):
    """`classify_array`, but the image's features and what was learnt are kept between calls, as in the panel."""
    import vhr_landcover as vhr
    from vhr_landcover.core.engine.training import PreparedImage
    from vhr_landcover.core.runtime.caches import Cache

    prepare, kept = PreparedImage.of, []
    takes_order = "order" in inspect.signature(vhr.classify_array).parameters

    def prepare_once(*given):
        if not kept:
            prepared, caches = prepare(*given), [Cache(400 << 20, keep_latest=True) for _ in range(2)]
            view = {"view_cache" if takes_order else "pixel_cache": caches[0]}
            kept.append(replace(prepared, read=replace(prepared.read, **view), fit_cache=caches[1]))
        return kept[0]

    def classify(training, order=None):
        PreparedImage.of = prepare_once
        try:
            ordered = {"order": order} if takes_order else {}
            return vhr.classify_array(image, training, threads=1, **ordered, **settings).classes
        finally:
            PreparedImage.of = prepare

    return classify


def with_dab(training, order, code, box):
    training, order = training.copy(), order.copy()
    order[box] = np.where(training[box] == code, order[box], order.max() + 1)
    training[box] = code
    return training, order


def session(reference, classify, seed):
    """In percent. docs/accuracy.md defines the figures."""
    random, training = np.random.default_rng(seed), draw(reference, "strokes", seed)[0]
    reference, order = reference * np.isin(reference, training), (training > 0).astype(np.int32)
    maps, stirred, mended = [classify(training, order)], [], []
    depth = sum(
        clearance_in((reference == code) & (maps[0] == code) & (training == 0)) for code in np.unique(training)[1:]
    )
    for _ in range(CONFIRMATIONS):
        centre = anywhere(depth >= min(12, depth.max()), random)
        confirmed = with_dab(training, order, reference[centre], square(centre, min(7, depth[centre] - 1)))
        stirred.append(np.mean(classify(*confirmed) != maps[0]))
    for _ in range(DABS):
        if error := largest_error(reference, maps[-1]):
            training, order = with_dab(training, order, error[0], error[2])
        maps.append(classify(training, order))
        mended += [np.mean(maps[-1][error[1]] == error[0])] if error else []
    test = test_labels(reference, training)
    right = np.array([mapped[test > 0] == test[test > 0] for mapped in maps])
    accuracy = 100 * right.mean(axis=1)
    return {
        "start": accuracy[0],
        "end": accuracy[-1],
        "f1": score(maps[-1], test)[0],
        "broken": 100 * np.mean(right[:-1] & ~right[1:]),
        "worse": 100 * np.mean(np.diff(accuracy) < -0.5),
        "stirred": 100 * np.mean(stirred),
        "mended": 100 * np.median(mended),
    }


def figures_of(scene, **settings):
    reference, classify = read(scene / "labels.tif"), classifier_of(read(scene / "image.tif"), **settings)
    for seed in SEEDS:
        draws = {style: draw(reference, style, seed) for style in STYLES}
        styles = {style: score(classify(training), test)[0] for style, (training, test) in draws.items()}
        yield {**session(reference, classify, seed), **styles}


def main(script, figures, arguments):
    """Print the means of `figures(scene)`, which a child process of each release works out."""
    if arguments[0] == "--scene":
        print(json.dumps(list(figures(Path(arguments[1])))))
        return
    scenes = [scene for scene in vhr_scenes(arguments[0]) if scene.name in (arguments[1:] or [scene.name])]
    with tempfile.TemporaryDirectory() as scratch:
        paths = {"Today": os.environ["PYTHONPATH"]}
        paths[EARLIER_RELEASE] = os.pathsep.join([str(earlier_release(scratch).parent), paths["Today"]])

        def in_child(case):
            command, environment = [sys.executable, script, "--scene", case[1]], {"PYTHONPATH": paths[case[0]]}
            return json.loads(subprocess.check_output(command, env={**os.environ, **environment}))

        found = defaultdict(lambda: defaultdict(list))
        cases = list(product(paths, scenes))
        for (release, _), runs in zip(cases, in_parallel(in_child, cases)):
            for name, value in (pair for run in runs for pair in run.items()):
                found[name][release].append(value)
    print_table(["", *paths], [[name, *(f"{np.mean(own[each]):.2f}" for each in paths)] for name, own in found.items()])


if __name__ == "__main__":
    main(__file__, figures_of, sys.argv[1:])
