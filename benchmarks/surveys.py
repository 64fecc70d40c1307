"""Several flights, heights and coarser pixels. The heights are made from the labels, so they prove no accuracy.

scripts/python benchmarks/surveys.py SCENES SURVEYS [STUDY ...]
"""

import sys
import tempfile
from pathlib import Path

import numpy as np
from commands import classifier_command, measure
from drawing import test_labels
from osgeo import gdal
from scenes import burn_training, in_parallel, print_table, read, score

import vhr_landcover
from vhr_landcover.core.runtime.job import Silent

# The metres of each class that stands above the ground, by a word of its name.
HEIGHTS = {"building": 7, "roof": 7, "tree": 12, "conifer": 15, "deciduous": 12}
HEIGHT_SCENES = ("flair-067998", "flair-073879", "flair-076201", "oem-houston16", "zurich-14")


def on_grid_of(reference, path):
    like = gdal.Open(str(reference))
    return gdal.Translate("", str(path), format="MEM", width=like.RasterXSize, height=like.RasterYSize).ReadAsArray()


def flights(_, surveys, scratch):
    folder, rows = surveys / "river", []
    frames, labels = sorted(folder.glob("frame-*.tif")), folder / "labels-31198.tif"
    for match in (False, True):
        options = {"training_images": frames[:-1], "match_exposure": match, "pixel_size": 0.12, "feedback": Silent()}
        vhr_landcover.classify(frames[-1], folder / "training.gpkg", "code", scratch / "map.tif", **options)
        rows.append([f"MATCH_EXPOSURE={match}", *score(on_grid_of(labels, scratch / "map.tif"), read(labels))])
    print_table(["river, the fourth frame", "Mean F1", "OA"], rows)


def heights(scenes, _, scratch):
    def one(name):
        scene, layer = scenes / name, vhr_landcover.read_layer(scenes / name / "training.gpkg", "code", "name")
        labels, output, above = read(scene / "labels.tif"), scratch / f"{name}.tif", np.zeros(256)
        for feature in layer.features:
            above[feature.value] = next((metres for word, metres in HEIGHTS.items() if word in feature.name.lower()), 0)
        size = vhr_landcover.classify(scene / "image.tif", layer, None, output).model.sensor.pixel_size
        scores, slope = [score(read(output), read(scene / "test.tif"))[0]], 500 + np.indices(labels.shape)[0] * size / 2

        def written(kind, values):
            dataset = gdal.Translate(
                "", str(scene / "labels.tif"), format="MEM", outputType=gdal.GDT_Float32, noData=-9999
            )
            dataset.GetRasterBand(1).WriteArray(values + np.random.default_rng(len(kind)).normal(0, 0.3, values.shape))
            path = scratch / f"{name}-{kind}.tif"
            gdal.Warp(
                str(path),
                dataset,
                dstSRS="EPSG:3857",
                width=values.shape[1] // 2,
                height=len(values) // 2,
                resampleAlg="average",
            )
            return path

        flat, sloping, ground = (
            written("flat", above[labels]),
            written("sloping", above[labels] + slope),
            written("ground", slope),
        )
        for options in ({"height": flat}, {"height": sloping, "ground": ground}, {"height": sloping}):
            vhr_landcover.classify(scene / "image.tif", layer, None, output, feedback=Silent(), **options)
            scores.append(score(read(output), read(scene / "test.tif"))[0])
        return [name, *scores]

    rows = in_parallel(one, HEIGHT_SCENES)
    rows.append(["Mean", *np.mean([row[1:] for row in rows], axis=0)])
    print_table(["Mean F1", "No height", "Flat", "Slope of 1 in 2, with GROUND", "Slope, without"], rows)


def coarser(_, surveys, scratch):
    site, rows = surveys / "building-site", []
    test = test_labels(read(site / "labels.tif"), burn_training(site))
    for size in (0, 0.2, 0.4):
        seconds, megabytes = measure(
            classifier_command(
                "classify", site / "image.tif", site / "training.gpkg", scratch / "map.tif", PIXEL_SIZE=size
            )
        )
        rows.append(
            [
                f"PIXEL_SIZE={size}",
                seconds,
                megabytes,
                *score(on_grid_of(site / "labels.tif", scratch / "map.tif"), test),
            ]
        )
    print_table(["building-site", "Seconds", "Peak MB", "Mean F1", "OA"], rows)


STUDIES = {study.__name__: study for study in (flights, heights, coarser)}

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        for chosen in sys.argv[3:] or STUDIES:
            STUDIES[chosen](Path(sys.argv[1]).resolve(), Path(sys.argv[2]).resolve(), Path(temporary))
