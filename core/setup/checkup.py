"""Report on the dependencies, and install the missing ones on request."""

from __future__ import annotations

import platform
import sys
from contextlib import suppress
from pathlib import Path

from ..runtime.job import Job
from ..runtime.messages import UserError, listing
from . import weights
from .dependencies import DASK, FOR_SVMS, NUMBA, PYMAXFLOW, Dependency, Status, file_of, status_of
from .engine_choice import engine_for
from .installer import activate, install, manual_commands
from .interpreter import find_interpreter
from .readiness import remember
from .remedies import Unfit, problem_with
from .trial import Host, try_in_child
from .weights_download import copy_weights, fetch_weights


def check_setup(host: Host, should_install: bool, job: Job, wants_dask: bool = False) -> list[Dependency]:
    """Returns what cannot be used yet. Dask counts only if it is wanted."""
    job.info(
        "Python {version}, interpreter {path}, on {system}.",
        version=platform.python_version(),
        path=find_interpreter() or sys.executable,
        system=platform.platform(),
    )
    job.info("Private packages folder: {path}", path=host.folder)
    failed, installed = _report(host, wants_dask, job), []
    if should_install and failed:
        if failed[0].dependency.comes_with_qgis:
            raise problem_with(failed[0])
        installed = [status.dependency for status in failed]
        _install_most(installed, host, job)
        failed = _report(host, wants_dask, job)
    missing = [status.dependency for status in failed]
    problems = [problem_with(status) for status in failed if not status.dependency.optional]
    if hopeless := [problem for problem in problems if isinstance(problem, Unfit)]:
        job.warn(hopeless[0].message.template, **hopeless[0].message.values)
    elif missing and not should_install:
        job.warn(
            "Run this again with “Install what is missing” (INSTALL=true), or run these commands:\n{commands}",
            commands=manual_commands(missing, host.folder),
        )
    # These passed in a new process, but an older compiled package cannot be exchanged while it is loaded.
    passed = [each for each in (*FOR_SVMS, *[DASK] * wants_dask) if each not in missing]
    in_use = [each for each in passed if each in installed or each.top_module in sys.modules]
    if outdated := [each for each in in_use if not status_of(each).is_usable]:
        job.warn("Restart QGIS to finish the installation.")
    if all(dependency.optional for dependency in (*missing, *outdated)):
        job.info("VHR Land Cover is ready.")
    return [*missing, *outdated]


def check_weights(host: Host, job: Job, should_download: bool = False, folder: str = "") -> bool:
    """Whether they are there afterwards."""
    if folder:
        copy_weights(Path(folder), job)
    elif should_download and not weights.has_weights():
        engine = None
        with suppress(UserError):  # QGIS's Python may be able to download although it cannot map.
            engine = engine_for(host, needs=())
        fetch_weights(job, host.proxy, engine, may_install=True)
    if is_there := weights.has_weights():
        job.info("Pretrained network {name}: found in {path}.", name=weights.NAME, path=weights.weights_path().parent)
    else:
        job.info(
            "Pretrained network {name}: not downloaded, and only needed for pretrained features (WEIGHTS=true, "
            "{megabytes} MB).",
            name=weights.NAME,
            megabytes=weights.MEGABYTES,
        )
    return is_there


def _report(host: Host, wants_dask: bool, job: Job) -> list[Status]:
    """Returns the statuses that are not usable. Only QGIS's own packages are imported into this process."""
    dependencies = *FOR_SVMS, PYMAXFLOW, DASK
    added = [each for each in dependencies if not each.comes_with_qgis and file_of(each.top_module)]
    tried, failed = dict(zip(added, try_in_child(added, host, job))), []
    if NUMBA in tried:
        remember(tried[NUMBA], host)
    for dependency in dependencies:
        job.check()
        status = tried.get(dependency) or status_of(dependency)
        if status.is_usable:
            job.info("{package} {version}: found.", package=dependency.package, version=status.version)
        elif dependency == DASK and not wants_dask:
            reason = status.error or f"{status.version} < {DASK.least_version}"
            job.info(
                "{package}: not available, and only needed for clusters ({reason}).",
                package=DASK.package,
                reason=reason,
            )
        else:
            _warn_of(status, job)
            # Runs do without a package that is absent, but would import one that crashes.
            failed.append(
                status._replace(dependency=dependency._replace(optional=False)) if status.has_crashed else status
            )
    return failed


def _warn_of(status: Status, job: Job) -> None:
    package = status.dependency.package
    if status.has_crashed:
        job.warn("{package}: crashed in a trial ({reason}).", package=package, reason=status.error)
    elif status.error:
        job.warn("{package}: cannot be imported ({reason}).", package=package, reason=status.error)
    else:
        job.warn(
            "{package} {version}: too old; {least} or later is needed.",
            package=package,
            version=status.version,
            least=status.dependency.least_version,
        )


def _install_most(dependencies: list[Dependency], host: Host, job: Job) -> None:
    """PyMaxflow has no wheels for some systems, and the rest is worth having without it."""
    job.info("Installing {packages}. This can take a few minutes.", packages=listing(d.package for d in dependencies))
    try:
        install(dependencies, host, job)
    except UserError:
        if PYMAXFLOW not in dependencies:
            raise
        if others := [dependency for dependency in dependencies if dependency != PYMAXFLOW]:
            install(others, host, job)
        job.warn("PyMaxflow could not be installed. Everything works without it, but graph cuts are slower.")
    activate(host.folder)
    # What is left of a failed import would hide the new copy.
    unloaded = {dependency.top_module for dependency in dependencies} - set(sys.modules)
    for name in [name for name in sys.modules if name.partition(".")[0] in unloaded]:
        del sys.modules[name]
