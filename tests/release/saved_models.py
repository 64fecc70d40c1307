"""Save a small model of each classifier and what it maps, under the current format version, unless they exist.

scripts/python tests/release/saved_models.py
"""

import sys
import tempfile
from pathlib import Path

import numpy as np

import vhr_landcover
from vhr_landcover.core.io.model_file import FORMAT_VERSION

FOLDER = Path(__file__).with_name("models")
CROP = np.s_[:, 200:400, 200:400]

if __name__ == "__main__":
    sys.path.append(str(Path(__file__).parents[1]))
    from synthetic import EXAMPLE, LIGHT, read

    for name, settings in {**LIGHT, "classify-pretrained": {**LIGHT["classify"], "pretrained": True}}.items():
        method, path = name.partition("-")[0], FOLDER / f"format{FORMAT_VERSION}-{name}.vhrmodel"
        if path.exists():
            continue
        with tempfile.TemporaryDirectory() as scratch:
            inputs = EXAMPLE / "image.tif", EXAMPLE / "training.geojson", "code", Path(scratch, "map.tif")
            model = vhr_landcover.classify(*inputs, method=method, name_field="name", output_model=path, **settings)[0]
        mapped = vhr_landcover.apply_model_to_array(read(EXAMPLE / "image.tif")[CROP], model)
        np.savez_compressed(path.with_suffix(".npz"), classes=mapped.classes)
