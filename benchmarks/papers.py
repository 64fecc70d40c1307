"""The five published methods: their accuracy as published, and their papers' claims.

scripts/python benchmarks/papers.py SCENES [STUDY ...]
"""

import sys
import tempfile
from functools import partial
from pathlib import Path

import numpy as np
from scenes import (
    HYPERSPECTRAL_SCENES,
    in_parallel,
    near_reference_boundaries,
    peer_scenes,
    print_table,
    read,
    score,
)

import vhr_landcover

SCATTERED_PIXELS = 8000
FIGURES = ("Mean F1", "OA", "OA near boundaries")


def from_layer(scene, **settings):
    """The map, the map before smoothing, and the test labels, with the scene's own training layer."""
    with tempfile.TemporaryDirectory() as scratch:
        output, shares = Path(scratch, "map.tif"), Path(scratch, "probabilities.tif")
        given = scene / "image.tif", scene / "training.gpkg", "code", output
        model = vhr_landcover.classify(*given, output_probabilities=shares, threads=1, **settings).model
        return read(output), np.take(model.legend.codes, read(shares).argmax(axis=0)), read(scene / "test.tif")


def from_scattered_pixels(scene, **settings):
    """The same, as in the topographic-map paper: one share of every class's pixels, taken anywhere."""
    reference = read(scene / "labels.tif") * np.isin(read(scene / "labels.tif"), read(scene / "test.tif"))
    chosen = np.random.default_rng(0).random(reference.shape) < SCATTERED_PIXELS / np.count_nonzero(reference)
    result = vhr_landcover.classify_array(read(scene / "image.tif"), reference * chosen, threads=1, **settings)
    return result.classes, np.take(result.model.legend.codes, result.probabilities.argmax(axis=0)), reference * ~chosen


def tabulate(scenes, method, variants, run=from_layer):
    """One run gives a variant's figures both as mapped and with SMOOTHING=0."""

    def figures(settings, scene):
        *maps, test = run(scene, method=method, **settings)
        near = test * near_reference_boundaries(scene)
        return [figure for mapped in maps for figure in (*score(mapped, test), score(mapped, near)[1])]

    rows = [
        [title, *np.mean(in_parallel(partial(figures, settings), scenes), axis=0)]
        for title, settings in variants.items()
    ]
    where = scenes[0].name if len(scenes) == 1 else f"{len(scenes)} scenes"
    print_table([f"{method}, {where}", *FIGURES, *(f"{name}, unsmoothed" for name in FIGURES)], rows)


def aerial_scenes(folder):
    """The four small ones, because the papers' settings are slow."""
    return [scene for scene in peer_scenes(folder) if scene.name.startswith("flair")]


def as_published(folder):
    for method in ("edthmm", "ssmedlda", "mfsccrf", "toposvm", "emapsrc"):
        for scenes in (aerial_scenes(folder), *([folder / name] for name in HYPERSPECTRAL_SCENES)):
            tabulate(scenes, method, {"Defaults": {}, "AS_PUBLISHED=true": {"as_published": True}})


def emapsrc(folder):
    variants = {
        "Bands": {"areas": (), "diagonals": (), "deviations": (), "inertias": ()},
        "Profiles": {},
        "Profiles, every pixel coded": {"sharing": 0},
    }
    tabulate(peer_scenes(folder), "emapsrc", variants)


def edthmm(folder):
    variants = {
        "Fixed windows, before the vote": {"adaptive": False, "vote": False},
        "Adaptive windows, before the vote": {"vote": False},
        "Fixed windows, after the vote": {"adaptive": False},
    }
    tabulate(aerial_scenes(folder), "edthmm", variants)


def ssmedlda(folder):
    variants = {"Default window": {}, "The paper's window": {"window": 11, "spatial_sigma": 5}}
    for name in HYPERSPECTRAL_SCENES:
        tabulate([folder / name], "ssmedlda", variants)


def mfsccrf(folder):
    switches = {"Spectral": "use_spectral", "GLCM": "use_glcm", "SIFT": "use_sift"}
    variants = {title: {other: other == own for other in switches.values()} for title, own in switches.items()}
    shares = {f"IN_FOLD_SHARE={share}": {"in_fold_share": share} for share in (0, 0.25, 1)}
    tabulate(peer_scenes(folder), "mfsccrf", {**variants, **shares})


def toposvm(folder):
    variants = {"Bands alone": {"shape_weights": [0], "smoothing": 0}, "Bands and shapes": {"smoothing": 0}}
    for run in (from_scattered_pixels, from_layer):
        print(run.__name__)
        tabulate(aerial_scenes(folder), "toposvm", variants, run)


STUDIES = {study.__name__: study for study in (as_published, emapsrc, edthmm, ssmedlda, mfsccrf, toposvm)}

if __name__ == "__main__":
    for name in sys.argv[2:] or STUDIES:
        STUDIES[name](Path(sys.argv[1]))
