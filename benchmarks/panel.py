"""The live panel's speed and memory in real QGIS, worked by mouse and key events. Run nothing else meanwhile.

scripts/python benchmarks/panel.py SCENE [SCENE ...]
"""

import os
import shutil
import sys
import tempfile
from pathlib import Path

from scenes import print_table

HERE = Path(__file__).resolve().parent

if __name__ == "__main__":
    sys.path.append(str(HERE.parent / "tests" / "gui"))
    from desktop import run_session

    figures = {}
    for scene in map(Path, sys.argv[1:]):
        with tempfile.TemporaryDirectory() as scratch:
            for name in ("image.tif", "labels.tif"):
                shutil.copy(scene / name, scratch)
            plugins, patience = os.environ["QGIS_PLUGINPATH"], {"VHR_DESKTOP_PATIENCE": "900"}
            figures[scene.name] = run_session(HERE / "panel_session.py", Path(scratch), plugins, 1500, **patience)[
                "measure"
            ]
        if isinstance(figures[scene.name], str):
            sys.exit(figures[scene.name])
    print_table(["", *figures], [[title, *(each[title] for each in figures.values())] for title in figures[scene.name]])
