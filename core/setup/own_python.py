"""Checking QGIS's own Python, and adding the missing wheels to it on request."""

from __future__ import annotations

import sys

from ..runtime.job import Job
from ..runtime.messages import UserError, listing
from .dependencies import DASK, FOR_SVMS, PYMAXFLOW, Dependency, Status, status_of
from .findings import findings, report
from .installer import activate, install, manual_commands
from .remedies import Unfit, problem_with
from .trial import Host


def check_own_python(
    statuses: list[Status], host: Host, should_install: bool, wants_dask: bool, job: Job
) -> list[Dependency]:
    """Returns what cannot be used yet. Raises Unfit if it should install, and no wheel can help."""
    failed, installed = report(statuses, wants_dask, job), []
    if should_install and failed:
        if failed[0].dependency.comes_with_qgis:
            raise problem_with(failed[0])
        installed = [status.dependency for status in failed]
        _install_most(installed, host, job)
        failed = report(findings(host, job), wants_dask, job)
    missing = [status.dependency for status in failed]
    problems = [problem_with(status) for status in failed if not status.dependency.optional]
    if hopeless := [problem for problem in problems if isinstance(problem, Unfit)]:
        if should_install:
            raise hopeless[0]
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
    return [*missing, *outdated]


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
