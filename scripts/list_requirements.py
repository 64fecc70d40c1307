"""Print pip requirements: the project's dependencies, any extras named, and pins for QGIS's numpy and scipy."""

import sys
from importlib.metadata import version
from pathlib import Path

if sys.version_info >= (3, 11):
    import tomllib
else:
    import tomli as tomllib

project = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text(encoding="utf-8"))["project"]
extras = [requirement for group in sys.argv[1:] for requirement in project["optional-dependencies"][group]]
pins = [f"{name}=={version(name)}" for name in ("numpy", "scipy")]
print(*project["dependencies"], *extras, *pins)
