"""What the plugin needs, and whether it can be imported."""

from __future__ import annotations

from importlib import import_module, metadata
from typing import NamedTuple

from ..runtime.messages import UserError


class Dependency(NamedTuple):
    package: str
    module: str
    least_version: str = ""  # Empty for what comes with QGIS, which pip must never replace.
    optional: bool = False

    @property
    def requirement(self) -> str:
        return f"{self.package}>={self.least_version}"


class Status(NamedTuple):
    dependency: Dependency
    version: str
    error: str


NUMPY, SCIPY, GDAL = (
    Dependency("numpy", "numpy"),
    Dependency("scipy", "scipy.ndimage"),
    Dependency("GDAL", "osgeo.gdal_array"),
)
NUMBA = Dependency("numba", "numba", "0.57")
THREADPOOLCTL = Dependency("threadpoolctl", "threadpoolctl", "3.0")
SCIKIT_LEARN = Dependency("scikit-learn", "sklearn.tree", "1.1")
PYMAXFLOW = Dependency("PyMaxflow", "maxflow", "1.3.0", optional=True)
DASK = Dependency("distributed", "distributed", "2023.1", optional=True)

FOR_MAPPING = (NUMPY, SCIPY, GDAL, NUMBA, THREADPOOLCTL)
FOR_TRAINING = (*FOR_MAPPING, SCIKIT_LEARN)


def status_of(dependency: Dependency) -> Status:
    try:
        import_module(dependency.module)
    except Exception as error:  # A package built against another numpy raises ValueError, among others.
        return Status(dependency, "", f"{type(error).__name__}: {error}")
    version = getattr(import_module(dependency.module.partition(".")[0]), "__version__", None)
    try:
        return Status(dependency, str(version or metadata.version(dependency.package)), "")
    except metadata.PackageNotFoundError:
        return Status(dependency, "?", "")


def require_importable(dependencies: tuple[Dependency, ...]) -> None:
    for dependency, _, error in map(status_of, dependencies):
        if error and dependency.least_version:
            raise UserError(
                "The Python package {package} cannot be imported ({reason}). Run “Check setup” (vhr:checksetup) "
                "with “Install what is missing” (INSTALL=true).",
                package=dependency.package,
                reason=error,
            )
        if error:
            raise UserError(
                "The Python package {package} cannot be imported ({reason}). It belongs to QGIS's own Python: "
                "add or repair it with the installer or package manager that QGIS came from.",
                package=dependency.package,
                reason=error,
            )
