"""Check setup: report on the Python that will serve, and on request install whatever it takes."""

from __future__ import annotations

import platform
import sys
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from ..runtime.job import Job
from ..runtime.messages import Message, UserError
from . import weights
from .dependencies import FOR_MAPPING, PYMAXFLOW, Dependency, status_of
from .engine_choice import INSIDE, PRIVATE, chosen, engine_at, engine_for, remember_need, require_permitted
from .engine_installer import add_pymaxflow, install_engine
from .engines import Engine
from .findings import can_serve, failures, findings, report
from .installer import MEGABYTES as WHEEL_MEGABYTES
from .interpreter import find_interpreter
from .own_python import check_own_python
from .private_engine import DISK_MEGABYTES, MEGABYTES, NOT_INSTALLED, engines_folder, private_engine, was_ever_installed
from .remedies import Unfit
from .trial import Host
from .weights_download import copy_weights, fetch_weights

_ENGINE = Dependency("engine", "", "")


class Wishes(NamedTuple):
    install: bool = False  # whatever is missing
    dask: bool = False
    engine: bool = False  # even if QGIS's Python would do
    mirror: str = ""


def check_setup(host: Host, wishes: Wishes, job: Job) -> list[Dependency]:
    """Returns what cannot be used yet. Dask counts only if it is wanted."""
    job.info(
        "Python {version}, interpreter {path}, on {system}.",
        version=platform.python_version(),
        path=find_interpreter() or sys.executable,
        system=platform.platform(),
    )
    choice = chosen()
    users_own = None if choice in ("", PRIVATE, INSIDE) else engine_at(choice)
    if wishes.engine:
        _mended_engine(host, wishes, job)
    if users_own:
        missing = _check_engine(users_own, host, wishes, job)
        if missing:
            job.warn(
                "That environment is yours, so nothing is installed in it. Add what it lacks, or remove VHR_ENGINE."
            )
    elif choice == PRIVATE:
        missing = _check_private_engine(host, wishes, job)
    else:
        missing = _check_either(host, wishes, job, may_use_engine=choice != INSIDE)
    if all(dependency.optional for dependency in missing):
        job.info("VHR Land Cover is ready.")
    return missing


def what_installing_takes() -> Message:
    """For the user to agree to first. It starts no process."""
    if chosen() not in ("", PRIVATE, INSIDE):
        return Message("VHR_ENGINE names an environment of yours. It will be checked, and nothing will be downloaded.")
    sizes = {"megabytes": MEGABYTES, "disk": DISK_MEGABYTES, "path": engines_folder(), "wheels": WHEEL_MEGABYTES}
    try:
        require_permitted()
        wheels_may_do = all(status_of(each).is_usable for each in FOR_MAPPING if each.comes_with_qgis)
    except Unfit:
        wheels_may_do = False
    if chosen() == INSIDE or (wheels_may_do and chosen() != PRIVATE and not was_ever_installed()):
        return Message(
            "VHR Land Cover needs some Python packages: about {wheels} MB to download, into your QGIS profile. If this "
            "QGIS turns out unable to use them, a private engine is downloaded instead: about {megabytes} MB more.",
            **sizes,
        )
    return Message(
        "VHR Land Cover needs a private engine: a Python of its own, from conda-forge. It is about {megabytes} MB to "
        "download, and takes about {disk} MB in {path}.",
        **sizes,
    )


def check_weights(host: Host, job: Job, should_download: bool = False, folder: str = "") -> bool:
    """Whether they are there afterwards."""
    if folder:
        copy_weights(Path(folder), job)
    elif should_download and not weights.has_weights():
        engine = None
        with suppress(UserError):  # QGIS's Python may be able to download although it cannot map.
            engine = engine_for(host)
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


def _check_either(host: Host, wishes: Wishes, job: Job, may_use_engine: bool) -> list[Dependency]:
    """QGIS's own Python if it serves. Else an engine that is there, else wheels if they can help, else a new engine."""
    has_engine = may_use_engine and was_ever_installed()
    try:
        require_permitted()
        statuses = findings(host, job)
        if can_serve(statuses) or not has_engine:
            job.info("Private packages folder: {path}", path=host.folder)
            missing = check_own_python(statuses, host, wishes.install, wishes.dask, job)
            if has_engine and private_engine():
                remember_need(False)
                job.info(
                    "QGIS's own Python serves. To use the private engine, set the variable VHR_ENGINE to “private”."
                )
            return missing
    except Unfit as problem:
        if not may_use_engine:
            raise UserError(
                "VHR_ENGINE is “qgis”, but QGIS's own Python cannot serve. {cause}", cause=problem.cause
            ) from None
        if not (has_engine or wishes.install):
            job.warn(problem.message.template, **problem.message.values)
            return [_ENGINE]
        job.info("QGIS's own Python cannot serve. {cause}", cause=problem.cause)
    missing = _check_private_engine(host, wishes, job)
    remember_need(True)
    return missing


def _check_private_engine(host: Host, wishes: Wishes, job: Job) -> list[Dependency]:
    engine = _mended_engine(host, wishes, job) if wishes.install and not wishes.engine else private_engine()
    if engine is None:
        job.warn(NOT_INSTALLED, megabytes=MEGABYTES)
        return [_ENGINE]
    missing = _check_engine(engine, host, wishes, job)
    if missing and not (wishes.install or wishes.engine):
        job.warn("Run this again with “Install what is missing” (INSTALL=true) to repair the engine.")
    return missing


def _mended_engine(host: Host, wishes: Wishes, job: Job) -> Engine:
    if engine := private_engine():
        failed = [status.dependency.package for status in failures(findings(host, job, engine), wishes.dask)]
        if failed == [PYMAXFLOW.package]:
            add_pymaxflow(engine, host, job)
        if failed in ([], [PYMAXFLOW.package]):
            return engine
    return install_engine(host, job, wishes.mirror, broken=engine)


def _check_engine(engine: Engine, host: Host, wishes: Wishes, job: Job) -> list[Dependency]:
    job.info("The work is done in the engine {path}.", path=engine.python)
    return [status.dependency for status in report(findings(host, job, engine), wishes.dask, job)]
