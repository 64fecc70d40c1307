"""Whatever comes in, the result is a valid map or a refusal."""

import numpy as np
import pytest
from qgis.core import QgsProcessingException
from synthetic import coordinates, nodata_of, polygon, read


def random_raster(random, shape):
    dtype = random.choice([np.uint8, np.uint16, np.int16, np.int32, np.float32, np.float64])
    values = random.integers(0, random.choice([1, 2, 100]), (random.choice([1, 2, 3, 5, 20]), *shape)).astype(dtype)
    if values.dtype.kind == "f":
        values *= random.choice([1e-30, 1, -1e30])
        values[random.random(values.shape) < random.choice([0, 0.02])] = random.choice([np.nan, np.inf, -3.4e38])
    return values


def random_feature(random, shape):
    corners = random.uniform(-0.1, 1.1, (4, 2)) * shape
    kinds = (
        f"POINT({coordinates(corners[0])})",
        f"LINESTRING({coordinates(*corners[:2])})",
        f"POLYGON(({coordinates(*corners, corners[0])}))",
        polygon((*corners[0], *(corners[0] + random.exponential(3, 2)))),
        None,
    )
    return kinds[random.integers(5)], [0, 1, 300, -2, None][random.integers(5)]


def test_random_scenes(scene, method):
    """Each method meets other scenes, and all share the reading of them."""
    mapped = 0
    for seed in range(20 if method == "classify" else 10):
        random = np.random.default_rng([seed, sum(method.encode())])
        shape = random.integers(1, 40, 2)
        given = {
            "INPUT": scene.raster(f"{seed}.tif", random_raster(random, shape), nodata=[None, None, 1][seed % 3]),
            "TRAINING": scene.vector(
                f"{seed}.gpkg", [random_feature(random, shape) for _ in range(random.integers(3, 14))]
            ),
            "MASK": scene.raster(f"m{seed}.tif", (random.random(shape) < 0.7).astype(np.uint8)) if seed % 2 else None,
            "OUTPUT_CONFIDENCE": scene.path(f"c{seed}.tif"),
            "OUTPUT_REPORT": scene.path(f"{seed}.html") if seed % 5 == 0 else None,
            "OUTPUT_MODEL": scene.path(f"{seed}.vhrmodel"),
            "TILE_SIZE": int(random.choice([0, 16])),
        }
        try:
            results = scene.classify(method, **given)
        except QgsProcessingException as error:
            assert "Traceback" not in str(error), seed
            continue
        has_class = results["map"] != nodata_of(results["OUTPUT"])
        confidence = read(results["OUTPUT_CONFIDENCE"])
        assert set(results["map"][has_class]) <= {0, 1, 300, -2}, seed
        assert np.array_equal((confidence > 0) & (confidence <= 1), has_class), seed
        again = scene.run(
            "applymodel",
            INPUT=given["INPUT"],
            MASK=given["MASK"],
            MODEL=given["OUTPUT_MODEL"],
            OUTPUT="TEMPORARY_OUTPUT",
        )
        assert np.array_equal(read(again["OUTPUT"]), results["map"]), seed
        mapped += 1
    assert mapped >= 3


@pytest.mark.parametrize("algorithm", ["features", "segment", "smooth", "assess"])
def test_random_rasters_in_the_other_algorithms(scene, algorithm):
    finished = 0
    for seed in range(24):
        random = np.random.default_rng(seed)
        shape = random.integers(1, 40, 2)
        first, second = (
            scene.raster(f"{name}{seed}.tif", random_raster(random, shape)[: 1 + seed % 3], nodata=1) for name in "ab"
        )
        given = {
            "features": {"OUTPUT": "TEMPORARY_OUTPUT"},
            "segment": {"OUTPUT": "TEMPORARY_OUTPUT", "METHOD": seed % 2, "TILE_SIZE": 16},
            "smooth": {"OUTPUT": "TEMPORARY_OUTPUT", "IMAGE": second if seed % 2 else None},
            "assess": {
                "REFERENCE_RASTER": second,
                "OUTPUT_REPORT": "TEMPORARY_OUTPUT",
                "OUTPUT_JSON": "TEMPORARY_OUTPUT",
            },
        }[algorithm]
        try:
            scene.run(algorithm, INPUT=first, **given)
            finished += 1
        except QgsProcessingException as error:
            assert "Traceback" not in str(error), seed
    assert finished >= 3
