"""Imports run one way, and the public API explains itself."""

import ast
import inspect
import re
import subprocess
import sys
from importlib.util import resolve_name
from operator import attrgetter

import pytest
from synthetic import CHECKOUT

import vhr_landcover

# A folder may import from itself and from those after it.
FOLDERS = (
    "gui", "algorithms", "host", "core.remote", "core.runs", "core.engine", "core.results", "core.assessment",
    "core.io", "core.methods", "core.learning", "core.regions", "core.pretrained", "core.features", "core.data",
    "core.settings", "core.setup", "core.runtime",
)  # fmt: skip
FUNCTIONS = [
    *(name for name in vhr_landcover.__all__ if name.islower()),
    "LiveMap.__init__",
    "LiveMap.train",
    "LiveMap.override",
    "LiveMap.preview",
]


def level(module):
    return next((place for place, name in enumerate(FOLDERS) if f"{module}.".startswith(f"top.{name}.")), None)


def imports_of(package, source):
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            module = resolve_name("." * node.level + (node.module or ""), package)
            yield from (f"{module}.{alias.name}" for alias in node.names)


def forbidden_imports(package, source):
    def is_forbidden(name):
        if name.startswith("top."):
            return name != "top.__version__" and (level(name) is None or level(name) < level(package))
        return name.startswith("vhr_landcover") or (".core." in package and re.match("qgis|PyQt|processing", name))

    return list(filter(is_forbidden, imports_of(package, source)))


def test_no_import_runs_upwards():
    files = [path for top in {name.split(".")[0] for name in FOLDERS} for path in CHECKOUT.glob(f"{top}/**/*.py")]
    assert len(files) > 100
    for path in set(files) - {CHECKOUT / "core" / "__init__.py"}:
        package = ".".join(["top", *path.parent.relative_to(CHECKOUT).parts])
        assert level(package) is not None, path
        assert not forbidden_imports(package, path.read_text()), path


def test_the_panels_state_knows_no_widget():
    for path in CHECKOUT.glob("gui/state/*.py"):
        names = list(imports_of("top.gui.state", path.read_text()))
        assert not [name for name in names if re.match(r"qgis\.gui|.*QtWidgets|top\.gui\.(?!state)", name)], path


@pytest.mark.parametrize(
    "line", ["from ..runs.classify import classify", "from .. import runs", "from ... import classify", "import qgis"]
)
def test_an_upward_import_would_be_noticed(line):
    assert forbidden_imports("top.core.engine", f"def late():\n    {line}")


def test_settings_and_setup_need_only_the_standard_library(plugins_folder):
    script = """
import importlib, vhr_landcover.core.setup.checkup, vhr_landcover.core.settings.blocks
from vhr_landcover.core.methods import METHODS
print(len([importlib.import_module(f"vhr_landcover.core.methods.{method}.settings") for method in METHODS]))
"""
    assert int(subprocess.check_output([sys.executable, "-E", "-S", "-c", script], cwd=plugins_folder)) >= 6


def test_editors_see_every_public_name():
    source = (CHECKOUT / "__init__.py").read_text()
    declared = {name.removeprefix("top.") for name in imports_of("top", source) if name.startswith("top.core")}
    public = [getattr(vhr_landcover, name) for name in vhr_landcover.__all__]
    assert declared == {f"{each.__module__.partition('.')[2]}.{each.__name__}" for each in public}
    assert set(vhr_landcover.__all__) <= set(dir(vhr_landcover))


@pytest.mark.parametrize("name", FUNCTIONS)
def test_a_docstring_gives_every_argument_the_result_and_the_errors(name):
    function = attrgetter(name)(vhr_landcover)
    text, signature = inspect.getdoc(function), inspect.signature(function)
    documented = re.findall(r"^(?:\*\*(\w+)|(\w+) : .+)$", text, re.MULTILINE)
    assert ["".join(pair) for pair in documented] == [each for each in signature.parameters if each != "self"]
    assert "\nRaises\n" in text
    assert ("\nReturns\n" in text) == (signature.return_annotation != "None")


def test_a_misspelt_option_is_refused():
    with pytest.raises(TypeError, match=r"apply_model.*'match_exposures'"):
        vhr_landcover.apply_model("image.tif", "model.vhrmodel", "map.tif", match_exposures=True)
