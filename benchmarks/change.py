"""False and found change on the VHR scenes, against an imitated second date.

scripts/python benchmarks/change.py SCENES [FOLDER]

The maps of both dates are kept in FOLDER, and are made only if they are not there.
"""

import sys
import tempfile
from pathlib import Path

import numpy as np
from scenes import print_table, read, vhr_scenes
from second_date import SHIFT, make_dates

import vhr_landcover as vhr
from vhr_landcover.core.runtime.job import Silent

WAYS = ("subtraction", "maps only", "with images")


def figures(folder):
    """For each way, the percentages of the unchanged and of the changed ground that it calls change."""
    maps, truth, output = (
        [folder / "before.tif", folder / "after.tif"],
        read(folder / "truth.tif"),
        folder / "change.tif",
    )
    found, shifts = [read(maps[0]) != read(maps[1])], []
    for images in ({}, {f"{date}_image": folder / f"{date}-image.tif" for date in ("before", "after")}):
        shifts.append(vhr.change(*maps, output, feedback=Silent(), **images).shift)
        found.append(~np.isin(read(output), (0, 255)))
    shares = [100 * changed[truth == kind].mean() for changed in found for kind in (1, 2)]
    return [*shares, *(100.0 * (shift == (SHIFT, SHIFT)) for shift in shifts)]


def main(scenes, kept=None):
    with tempfile.TemporaryDirectory() as scratch:
        rows = {}
        for scene in vhr_scenes(scenes):
            folder = Path(kept or scratch, scene.name)
            if not (folder / "truth.tif").exists():
                make_dates(scene, folder)
            rows[scene.name] = figures(folder)
    table = np.array(list(rows.values()))
    rows.update(
        {"Tuning half": table[::2].mean(axis=0), "Other half": table[1::2].mean(axis=0), "All": table.mean(axis=0)}
    )
    header = ["%", *(f"{kind}, {way}" for way in WAYS for kind in ("False", "Found"))]
    print_table(
        [*header, *(f"Right shift, {way}" for way in WAYS[1:])],
        [[name, *(f"{value:.2f}" for value in row)] for name, row in rows.items()],
    )


if __name__ == "__main__":
    main(*sys.argv[1:])
