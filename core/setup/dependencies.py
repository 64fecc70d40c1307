"""What the plugin needs, and whether it can be imported."""

from __future__ import annotations

import re
from importlib import import_module
from importlib.util import find_spec
from typing import NamedTuple


class Dependency(NamedTuple):
    package: str
    module: str
    least_version: str
    optional: bool = False
    comes_with_qgis: bool = False  # pip must never replace or shadow it.
    bad_version: str = ""

    @property
    def requirement(self) -> str:
        return f"{self.package}>={self.least_version}" + (f",!={self.bad_version}" if self.bad_version else "")

    @property
    def top_module(self) -> str:
        return self.module.partition(".")[0]


class Status(NamedTuple):
    dependency: Dependency
    version: str  # empty if unknown
    error: str
    has_crashed: bool = False

    @property
    def is_too_old(self) -> bool:
        return () < numbers_of(self.version) < numbers_of(self.dependency.least_version)

    @property
    def is_usable(self) -> bool:
        return not (self.error or self.is_too_old)


NUMPY = Dependency("numpy", "numpy", "1.21", comes_with_qgis=True)
SCIPY = Dependency("scipy", "scipy.ndimage", "1.8", comes_with_qgis=True)
GDAL = Dependency("GDAL", "osgeo.gdal_array", "3.2", comes_with_qgis=True)
# 0.58.0 claims to suit numpy 1.21, and then refuses it.
NUMBA = Dependency("numba", "numba", "0.57", bad_version="0.58.0")
THREADPOOLCTL = Dependency("threadpoolctl", "threadpoolctl", "3.0")
SCIKIT_LEARN = Dependency("scikit-learn", "sklearn.svm", "1.1")
PYMAXFLOW = Dependency("PyMaxflow", "maxflow", "1.3.0", optional=True)
DASK = Dependency("distributed", "distributed", "2023.1", optional=True)

FOR_MAPPING = (NUMPY, SCIPY, GDAL, NUMBA, THREADPOOLCTL)
FOR_SVMS = (*FOR_MAPPING, SCIKIT_LEARN)


def status_of(dependency: Dependency) -> Status:
    """Imports it into this process."""
    try:
        import_module(dependency.module)
    except Exception as error:  # A package built against another numpy raises ValueError, among others.
        return Status(dependency, "", f"{type(error).__name__}: {error}")
    version = getattr(import_module(dependency.top_module), "__version__", "")
    return Status(dependency, ".".join(map(str, version)) if isinstance(version, tuple) else str(version), "")


def file_of(module: str) -> str:
    """Where a top-level module would be imported from, without importing it. Empty if it is absent."""
    try:
        spec = find_spec(module)
    except (ImportError, ValueError):
        return ""
    return (spec.origin or "") if spec else ""


def numbers_of(version: str) -> tuple[int, ...]:
    found = re.match(r"(\d+)\.?(\d*)\.?(\d*)", version)
    return tuple(int(part or 0) for part in found.groups()) if found else ()
