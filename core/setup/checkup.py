"""Report on the dependencies, and install the missing ones on request."""

from __future__ import annotations

import platform
import sys
from pathlib import Path

from ..runtime.job import Job
from ..runtime.messages import UserError, listing
from .dependencies import DASK, FOR_TRAINING, NUMPY, PYMAXFLOW, SCIPY, Dependency, require_importable, status_of
from .installer import activate, install, manual_commands
from .interpreter import find_interpreter


def check_setup(folder: Path, should_install: bool, job: Job) -> list[Dependency]:
    """Returns what is still missing, Dask apart."""
    job.info(
        "Python {version}, interpreter {path}, on {system}.",
        version=platform.python_version(),
        path=find_interpreter() or sys.executable,
        system=platform.platform(),
    )
    job.info("Private packages folder: {path}", path=folder)
    missing = _report(job)
    installable = [dependency for dependency in missing if dependency.least_version]
    if installable and should_install:
        require_importable((NUMPY, SCIPY))
        _install_most(installable, folder, job)
        for name in [
            name for name in sys.modules if name.split(".")[0] in {d.module.split(".")[0] for d in installable}
        ]:
            del sys.modules[name]  # What is left of a failed import would hide the new copy.
        activate(folder)
        missing = _report(job)
    elif installable:
        job.warn(
            "Run this again with “Install what is missing” (INSTALL=true), or run these commands:\n{commands}",
            commands=manual_commands(installable, folder),
        )
    if all(dependency.optional for dependency in missing):
        job.info("VHR Land Cover is ready.")
    elif should_install:
        require_importable(tuple(dependency for dependency in missing if not dependency.least_version))
        job.warn("Restart QGIS to finish the installation.")
    return missing


def _report(job: Job) -> list[Dependency]:
    missing = []
    for dependency, version, error in map(status_of, (*FOR_TRAINING, PYMAXFLOW, DASK)):
        job.check()
        if not error:
            job.info("{package} {version}: found.", package=dependency.package, version=version)
        elif dependency == DASK:
            job.info(
                "{package}: not available, and only needed for clusters ({reason}).", package=DASK.package, reason=error
            )
        else:
            job.warn("{package}: cannot be imported ({reason}).", package=dependency.package, reason=error)
            missing.append(dependency)
    return missing


def _install_most(dependencies: list[Dependency], folder: Path, job: Job) -> None:
    """PyMaxflow has no wheels for some systems, and the rest is worth having without it."""
    job.info("Installing {packages}. This can take a few minutes.", packages=listing(d.package for d in dependencies))
    try:
        install(dependencies, folder, job)
    except UserError:
        needed = [dependency for dependency in dependencies if not dependency.optional]
        if needed in ([], dependencies):
            raise
        install(needed, folder, job)
