"""A line of interface.txt, or a file in models/, is never changed or removed once it is released."""

import numpy as np
import pytest
from interface import PROMISED, facts
from saved_models import CROP, FOLDER
from synthetic import EXAMPLE, read

from vhr_landcover import load_model
from vhr_landcover.core.io.model_file import FORMAT_VERSION


def test_the_released_interface_stands_and_additions_are_recorded(qgis):
    promised, present = set(PROMISED.read_text().splitlines()), set(facts())
    assert not promised - present, "These would break users' scripts and models."
    assert not present - promised, "Run: scripts/python tests/release/interface.py"


def test_every_classifier_has_a_saved_model_of_the_current_format(method):
    assert load_model(FOLDER / f"format{FORMAT_VERSION}-{method}.vhrmodel").method_id == method


@pytest.mark.parametrize("path", sorted(FOLDER.glob("*.vhrmodel")), ids=lambda path: path.stem)
def test_a_released_model_opens_whole_and_repeats_its_map(scene, weights, path):
    assert load_model(path).legend.names == ("road", "tree", "grass", "shadow")
    image = scene.raster("crop.tif", read(EXAMPLE / "image.tif")[CROP])
    mapped = read(scene.run("applymodel", INPUT=image, MODEL=str(path), OUTPUT="TEMPORARY_OUTPUT")["OUTPUT"])
    expected = np.load(path.with_suffix(".npz"))["classes"]
    assert len(np.unique(expected)) >= 3
    # Processors and library versions round differently.
    assert np.mean(mapped == expected) > 0.98
