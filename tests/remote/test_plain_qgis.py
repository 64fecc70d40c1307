"""QGIS's side needs only QGIS: no numba, SciPy or scikit-learn, and a numpy as old as 1.20."""

import ast
import re
import runpy
import sys
from importlib.util import resolve_name

import numpy as np
import pytest
from scipy import ndimage
from synthetic import CHECKOUT, LIGHT, Scene, accuracy, read

from vhr_landcover.core.data.image import Grid
from vhr_landcover.gui.preview.picture import CURRENT, HAS_CLASS, Picture

TRIAL = runpy.run_path(str(CHECKOUT / "scripts" / "trial.py"))
# What numpy has gained since 1.20, and Python since 3.9, that the tests' own versions would let pass.
TOO_NEW = re.compile(
    r"np\.(exceptions|dtypes|strings|typing|astype|concat|permute_dims|unique_\w+|vecdot|isdtype|trapezoid|pow"
    r"|cumulative_\w+|bitwise_count|matrix_transpose|unstack|from_dlpack|bool|long)\b"
    r"|np\.(nan)?(percentile|quantile)\(.*method=|np\.unique\(.*equal_nan=|np\.arg(min|max)\(.*keepdims="
    r"|np\.\w?stack\(.*dtype=|np\.isin\(.*kind=|zip\(.*strict=|dataclass\(.*(slots|kw_only)=|\.bit_count\("
    r"|ignore_cleanup_errors|itertools import .*(pairwise|batched)|import tomllib|[\w)\]]\[\w+ :="
)


def file_of(module):
    path = CHECKOUT.joinpath(*module.split(".")[1:])
    return next((each for each in (path.with_suffix(".py"), path / "__init__.py") if each.is_file()), None)


def imports_in(module, is_late_too):
    def walk(node):
        is_for_types = isinstance(node, ast.If) and ast.unparse(node.test) == "TYPE_CHECKING"
        if not is_for_types and (is_late_too or not isinstance(node, ast.FunctionDef)):
            yield node
            for child in ast.iter_child_nodes(node):
                yield from walk(child)

    package = module if file_of(module).stem == "__init__" else module.rpartition(".")[0]
    for node in walk(ast.parse(file_of(module).read_text(), feature_version=(3, 9))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            name = resolve_name("." * node.level + (node.module or ""), package)
            yield from (name, *(f"{name}.{alias.name}" for alias in node.names))


def test_nothing_that_qgis_imports_needs_more_than_an_old_numpy():
    own = [path for top in ("gui", "host", "algorithms") for path in CHECKOUT.glob(f"{top}/**/[a-z]*.py")]
    names = ["top.plugin", *(".".join(["top", *path.relative_to(CHECKOUT).with_suffix("").parts]) for path in own)]
    routes = {name: [name] for name in names}
    for name in names:
        for imported in imports_in(name, is_late_too=not name.startswith("top.core")):
            assert imported.split(".")[0] not in TRIAL["REFUSED"], " > ".join([*routes[name], imported])
            if imported.startswith("top.") and imported not in routes and file_of(imported):
                routes[imported] = [*routes[name], imported]
                names.append(imported)
        assert not TOO_NEW.search(file_of(name).read_text()), name
    assert "top.core.assessment.stratified" in names


@pytest.mark.parametrize("share", [0.4, 0.6, 0.9, 1])
def test_a_patch_is_the_one_that_scipy_finds(share):
    classes = (np.random.default_rng(0).random((30, 41)) < share).astype(int)
    picture = Picture(classes, np.full(classes.shape, HAS_CLASS | CURRENT, np.uint8), Grid(*classes.shape))
    for row, column in [(0, 0), (29, 40), (0, 40), (29, 0), *zip(range(30), range(5, 35))]:
        patches = ndimage.label(classes == classes[row, column])[0]
        assert np.array_equal(picture.patch_at(row, column), patches == patches[row, column])


def test_the_example_and_every_algorithm_in_a_qgis_without_them(tmp_path, plugins_folder):
    trial, scene = TRIAL["Trial"](tmp_path, sys.executable, plugins_folder), Scene(tmp_path)
    runs = TRIAL["every_algorithm"](scene.image, scene.training, scene.training)
    for method, settings in LIGHT.items():
        runs[method].update({name.upper(): value for name, value in settings.items()})
    assert "Unload" in trial.desktop(runs=runs)
    assert all(accuracy(read(tmp_path / f"{method}.tif")) > 0.8 for method in LIGHT)
    trial.run("applymodel", {**runs["applymodel"], "OUTPUT": "again.tif"})
    assert np.array_equal(read(tmp_path / "again.tif"), read(tmp_path / "classify.tif"))
