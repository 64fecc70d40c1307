"""Trying every dependency in one Python, and telling what was found."""

from __future__ import annotations

from ..runtime.job import Job
from .dependencies import DASK, FOR_SVMS, NUMBA, PYMAXFLOW, Status, file_of, status_of
from .engines import Engine
from .readiness import remember
from .trial import Host, try_in_child

_ALL = (*FOR_SVMS, PYMAXFLOW, DASK)


def findings(host: Host, job: Job, engine: Engine | None = None) -> list[Status]:
    """Only QGIS's own packages are imported into this process."""
    added = [each for each in _ALL if engine or (not each.comes_with_qgis and file_of(each.top_module))]
    tried = dict(zip(added, try_in_child(added, host, job, engine=engine)))
    if NUMBA in tried and not engine:
        remember(tried[NUMBA], host)
    return [tried.get(dependency) or status_of(dependency) for dependency in _ALL]


def failures(statuses: list[Status], wants_dask: bool) -> list[Status]:
    failed = [each for each in statuses if not each.is_usable and (wants_dask or each.dependency != DASK)]
    # Runs do without a package that is absent, but would import one that crashes.
    return [
        each._replace(dependency=each.dependency._replace(optional=False)) if each.has_crashed else each
        for each in failed
    ]


def can_serve(statuses: list[Status]) -> bool:
    return all(each.dependency.optional for each in failures(statuses, wants_dask=False))


def report(statuses: list[Status], wants_dask: bool, job: Job) -> list[Status]:
    """Returns the failures."""
    for status in statuses:
        if status.is_usable:
            job.info("{package} {version}: found.", package=status.dependency.package, version=status.version)
        elif status.dependency == DASK and not wants_dask:
            job.info(
                "{package}: not available, and only needed for clusters ({reason}).",
                package=DASK.package,
                reason=status.error or f"{status.version} < {DASK.least_version}",
            )
        else:
            _warn_of(status, job)
    return failures(statuses, wants_dask)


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
