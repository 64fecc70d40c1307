"""Buildings and trees against the rest, and their outlines, by today's code and by the earlier release.

scripts/python benchmarks/one_class.py SCENES [NAME ...]
"""

import re
import sys

import numpy as np
from correcting import SEEDS, classifier_of, main
from drawing import draw
from osgeo import ogr
from scenes import read
from scipy import ndimage

KINDS = {"Buildings": "build|roof", "Trees": r"\btree|deciduous"}
EDGE_TOLERANCE = 2  # pixels


def f1(mapped, truth):
    return 200 * (mapped & truth).sum() / max(mapped.sum() + truth.sum(), 1)


def edge_f1(mapped, truth, known):
    edges = [area & ~ndimage.binary_erosion(area, border_value=1) & known for area in (mapped, truth)]
    precision, recall = (
        (ndimage.distance_transform_edt(~other)[own] <= EDGE_TOLERANCE).sum() / max(own.sum(), 1)
        for own, other in (edges, edges[::-1])
    )
    return 200 * precision * recall / max(precision + recall, 1e-9)


def figures_of(scene):
    reference, classify = read(scene / "labels.tif"), classifier_of(read(scene / "image.tif"))
    layer = ogr.Open(str(scene / "training.gpkg"))
    names = {feature["code"]: feature["name"] for feature in layer.GetLayer(0)}
    for seed in SEEDS:
        training, test = draw(reference, "strokes", seed)
        of_all, scored = classify(training), test > 0
        for kind, words in KINDS.items():
            for code in [code for code, name in names.items() if re.search(words, name, re.I) and code in training][:1]:
                truth, is_known = reference == code, ndimage.binary_erosion(reference > 0, border_value=1)
                merged = classify((training > 0) * np.where(training == code, 1, 2)) == 1
                fewest = classify(draw((reference > 0) * np.where(truth, 1, 2), "strokes", seed)[0]) == 1
                yield {
                    f"{kind}: F1, four strokes of each class": f1((of_all == code) & scored, truth & scored),
                    f"{kind}: F1, the same strokes in two classes": f1(merged & scored, truth & scored),
                    f"{kind}: F1, four strokes of it and four of the rest": f1(fewest & scored, truth & scored),
                    f"{kind}: edge F1, all classes": edge_f1(of_all == code, truth, is_known),
                    f"{kind}: edge F1, two classes": edge_f1(merged, truth, is_known),
                }


if __name__ == "__main__":
    main(__file__, figures_of, sys.argv[1:])
