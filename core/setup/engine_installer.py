"""Making the private engine from conda-forge, whole or not at all, and removing it."""

from __future__ import annotations

import json
import os
import re
import sys
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from ... import __version__
from ..runtime.job import Job
from ..runtime.messages import Message, UserError
from .child import Outcome, run_python
from .dependencies import DASK, FOR_SVMS, PYMAXFLOW, numbers_of
from .engines import Engine
from .installer import PIP_INSTALL
from .micromamba import CHANNEL, Micromamba, reason_in
from .private_engine import (
    MEGABYTES,
    PACKAGES,
    RECORD,
    Record,
    conda_system,
    engine_folders,
    engines_folder,
    private_engine,
    record_in,
)
from .trial import Host, try_in_child
from .workplace import MEGABYTE, raise_if_disk_was_full, remove, require_space, working_in

MIRROR_VARIABLE = "VHR_MIRROR"
_PEAK_MEGABYTES = 1500  # the archives, their contents and the index
# The deepest file lies about 200 characters below the package cache, and Windows allows 259.
_LONGEST_CACHE = 45


def install_engine(host: Host, job: Job, mirror: str = "", broken: Engine | None = None) -> Engine:
    """Does nothing if there is one, unless that is the `broken` one. An earlier engine stays until this one works."""
    mirror = _checked_mirror(mirror or os.environ.get(MIRROR_VARIABLE, ""))
    with working_in(engines_folder(), job) as scratch:
        if (engine := private_engine()) and engine != broken:
            return engine
        earlier = engine_folders()
        # Environments cannot be moved, so each is made in its final place.
        folder = engines_folder() / f"vhr-{int(earlier[-1].name[-4:]) + 1 if earlier else 1:04}"
        for unfinished in [each for each in earlier if record_in(each) is None]:
            remove(unfinished)
        require_space(scratch, _PEAK_MEGABYTES)
        job.info(
            "Making a private engine in {path}: about {megabytes} MB to download.", path=folder, megabytes=MEGABYTES
        )
        try:
            with _package_cache(scratch) as cache:
                micromamba = Micromamba(scratch, cache, mirror, host, job.part(0, 0.06))
                _create(folder, cache, micromamba, job.part(0.06, 0.85))
            _finish(Engine.in_folder(folder), host, job.part(0.85, 1))
        except BaseException:
            remove(folder)
            raise
        for each in filter(_is_superseded, earlier):
            _remove_engine(each)
        return Engine.in_folder(folder)


def add_pymaxflow(engine: Engine, host: Host, job: Job) -> None:
    """conda-forge does not have it, and the engine is worth having without it."""
    arguments = [*PIP_INSTALL, "--no-deps", "--no-cache-dir", "--force-reinstall", PYMAXFLOW.requirement]
    outcome = run_python(arguments, job, {**host.proxy, "PIP_REQUIRE_VIRTUALENV": "0"}, engine)
    if outcome.code or not try_in_child([PYMAXFLOW], host, job, engine=engine)[0].is_usable:
        run_python(["-m", "pip", "uninstall", "--yes", PYMAXFLOW.package], job, engine=engine)
        job.warn("PyMaxflow could not be installed. Everything works without it, but graph cuts are slower.")


def remove_engines(job: Job) -> None:
    if not any(engines_folder().glob("vhr-*")):  # An installation that was killed may have left only its downloads.
        job.info("There is no private engine in {path}.", path=engines_folder())
        return
    with working_in(engines_folder(), job):
        for folder in engine_folders():
            _remove_engine(folder)
    if engine_folders():
        job.warn("Some of the engine's files are in use. Close QGIS, and delete {path}.", path=engines_folder())
    else:
        job.info("The private engine was removed.")


def _create(folder: Path, cache: Path, micromamba: Micromamba, job: Job) -> None:
    job.info("Reading the list of packages of {channel}.", channel=CHANNEL)
    planned = _plan(micromamba.create(folder, ["--dry-run", "--json", *PACKAGES], job))
    sizes = {each["fn"]: each["size"] for each in planned}
    total = max(1, sum(sizes.values()))
    job.progress(0.1)
    job.info("Downloading {count} packages: {megabytes} MB.", count=len(sizes), megabytes=round(total / MEGABYTE))

    def watch() -> None:
        if linked := len(list(folder.glob("conda-meta/*.json"))):
            job.info("Unpacking.")
        job.progress(0.1 + 0.7 * min(1, _bytes_of(sizes, cache) / total) + 0.2 * min(1, linked / len(sizes)))

    if (outcome := micromamba.create(folder, PACKAGES, job, watch)).code:
        raise _failure(outcome)


def _plan(outcome: Outcome) -> list[dict[str, Any]]:
    """The packages. Warnings may stand before or after them."""
    if not outcome.code and (start := re.search("^{", outcome.output, re.MULTILINE)):
        with suppress(ValueError, KeyError):
            return json.JSONDecoder().raw_decode(outcome.output, start.start())[0]["actions"]["LINK"]
    raise _failure(outcome)


def _bytes_of(archives: dict[str, int], cache: Path) -> int:
    """How much has arrived. Their depth in the cache depends on micromamba's version."""
    total, unpacked = 0, {re.sub(r"\.(conda|tar\.bz2)$", "", name) for name in archives}
    for parent, folders, names in os.walk(cache):
        folders[:] = set(folders) - unpacked
        for name in archives.keys() & names:
            with suppress(OSError):
                total += os.path.getsize(os.path.join(parent, name))
    return total


def _finish(engine: Engine, host: Host, job: Job) -> None:
    job.info("Trying the engine.")
    for status in try_in_child([*FOR_SVMS, DASK], host, job, engine=engine):
        if not status.is_usable and status.dependency != DASK:
            raise UserError(
                "Nothing was installed: the new engine cannot use {package} ({reason}).",
                package=status.dependency.package,
                reason=status.error or status.version,
            )
    job.progress(0.7)
    add_pymaxflow(engine, host, job)
    job.progress(1)
    record = Record(list(PACKAGES), conda_system(), str(engine.folder), __version__)
    (engine.folder / RECORD).write_text(json.dumps(record._asdict(), indent=1), encoding="utf-8")


@contextmanager
def _package_cache(scratch: Path) -> Iterator[Path]:
    cache = scratch / "p"
    if sys.platform == "win32":
        short = Path.home() / f"vhr{zlib.crc32(os.fsencode(scratch)) & 0xFFFF:04x}"
        cache = cache if len(str(cache)) <= max(_LONGEST_CACHE, len(str(short))) else short
    remove(cache)  # left by a crash
    try:
        cache.mkdir(exist_ok=True)
        yield cache
    finally:
        remove(cache)


def _checked_mirror(mirror: str) -> str:
    """As an address."""
    mirror = mirror.strip()
    if os.path.isabs(mirror) and os.path.isdir(mirror):
        return Path(mirror).as_uri()
    if mirror and not re.fullmatch(r"(https?://[^\s/]|file:///)\S*", mirror):
        raise UserError(
            "The mirror “{mirror}” is neither a folder nor an address that begins with https://. Give the place that "
            "holds the folder “noarch” of its copy of conda-forge.",
            mirror=mirror,
        )
    return mirror.rstrip("/")


def _failure(outcome: Outcome) -> UserError:
    raise_if_disk_was_full(outcome.output)
    if sys.platform == "win32" and re.search("code page|too long|cannot find the path", outcome.output):
        remedy = Message("Name a folder with a short path of plain letters in the variable VHR_DATA_FOLDER.")
    else:
        remedy = Message("Check the network, QGIS's proxy and the mirror (MIRROR), if you have named one.")
    reason = reason_in(outcome)
    return UserError(
        "The engine could not be made, and nothing was kept: {reason}\n\n{remedy}", reason=reason, remedy=remedy
    )


def _is_superseded(folder: Path) -> bool:
    """A later release in another profile, or another machine that shares this folder, keeps its own."""
    record = record_in(folder)
    return record is None or (record.system == conda_system() and numbers_of(record.release) <= numbers_of(__version__))


def _remove_engine(folder: Path) -> None:
    """Whatever cannot be deleted no longer counts as an engine."""
    with suppress(OSError):
        (folder / RECORD).unlink()
    remove(folder)
