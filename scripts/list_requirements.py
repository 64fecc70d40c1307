"""Print pip requirements, one a line and without spaces.

They are the project's dependencies, any extras named, and pins for QGIS's numpy and scipy; or, with --oldest, each
dependency at its lowest version.
"""

import sys
from importlib.metadata import version
from pathlib import Path

if sys.version_info >= (3, 11):
    import tomllib
else:
    import tomli as tomllib

project = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text(encoding="utf-8"))["project"]
if sys.argv[1:] == ["--oldest"]:
    requirements = [requirement.replace(">=", "==", 1) for requirement in project["dependencies"]]
else:
    extras = [requirement for group in sys.argv[1:] for requirement in project["optional-dependencies"][group]]
    requirements = [*project["dependencies"], *extras, *(f"{name}=={version(name)}" for name in ("numpy", "scipy"))]
print(*(requirement.replace(" ", "") for requirement in requirements), sep="\n")
