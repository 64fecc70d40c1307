"""Installing wheels into a private folder, whole or not at all."""

from __future__ import annotations

import importlib
import os
import platform
import shutil
import subprocess  # nosec B404
import sys
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path

from ..runtime.job import POLL_SECONDS, Job
from ..runtime.messages import UserError
from .dependencies import NUMPY, SCIPY, Dependency, status_of
from .interpreter import as_command_line, find_interpreter

_PINNED = (NUMPY, SCIPY)
_LOG_TAIL = 600


def packages_folder(profile: str | os.PathLike) -> Path:
    """Compiled wheels serve one Python version on one processor, and a profile outlives both."""
    tag = f"py{sys.version_info.major}.{sys.version_info.minor}-{platform.machine().lower()}"
    return Path(profile) / "python" / "vhr_landcover_packages" / tag


def activate(folder: Path) -> list[str]:
    """Put each finished installation on the import path, the latest first. Returns the entries added."""
    added = [
        str(path)
        for path in sorted(folder.glob("[0-9]*"))
        if str(path) not in sys.path and not any((path / pinned.package).exists() for pinned in _PINNED)
    ]
    sys.path[:0] = reversed(added)
    importlib.invalidate_caches()
    return added


def install(dependencies: Sequence[Dependency], folder: Path, job: Job) -> None:
    """Each installation gets a folder of its own, because Windows cannot replace libraries that are loaded."""
    python = find_interpreter()
    if python is None:
        raise _failure(f"{sys.prefix}: python?", dependencies, folder)
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(prefix=".partial-", dir=folder) as scratch:
            target = Path(scratch) / "packages"
            error = _run(_pip_command(str(python), dependencies, target), Path(scratch), job)
            if not error:
                _remove_pinned(target)
                imports = "; ".join(f"import {dependency.module}" for dependency in dependencies)
                error = _run([str(python), "-c", imports], Path(scratch), job, [str(target), *sys.path])
            if error:
                raise _failure(error, dependencies, folder)
            job.check()
            target.rename(folder / str(time.time_ns()))
    except OSError as error:
        raise _failure(str(error), dependencies, folder) from None


def manual_commands(dependencies: Sequence[Dependency], folder: Path) -> str:
    python, target = str(find_interpreter() or "python3"), folder / str(time.time_ns())
    has_apt = sys.platform == "linux" and shutil.which("apt-get")
    get_pip = ["sudo", "apt-get", "install", "python3-pip"] if has_apt else [python, "-m", "ensurepip", "--user"]
    copies = [str(target / pinned.package) for pinned in _PINNED]
    remove = ["rmdir", "/s", "/q"] if sys.platform == "win32" else ["rm", "-r"]
    return "\n".join(map(as_command_line, (get_pip, _pip_command(python, dependencies, target), [*remove, *copies])))


def _pip_command(python: str, dependencies: Sequence[Dependency], target: Path) -> list[str]:
    """`--target` is outside the system's environment, so PEP 668 does not apply."""
    pins = [f"{status.dependency.package}=={status.version}" for status in map(status_of, _PINNED) if status.version]
    options = ["--no-input", "--disable-pip-version-check", "--retries", "1", "--only-binary", ":all:"]
    wanted = [dependency.requirement for dependency in dependencies]
    return [python, "-m", "pip", "install", *options, "--target", str(target), *wanted, *pins]


def _remove_pinned(target: Path) -> None:
    """pip fetches them to resolve the rest, but QGIS's GDAL is built against its own copies."""
    for pinned in _PINNED:
        for path in target.glob(f"{pinned.package}*"):
            if path.name.replace("-", ".").split(".")[0] == pinned.package:
                shutil.rmtree(path) if path.is_dir() else path.unlink()


def _run(command: list[str], scratch: Path, job: Job, import_path: Sequence[str] = ()) -> str:
    """The end of the command's output if it fails, otherwise nothing."""
    # With its temporary files in the scratch folder, even a killed pip leaves nothing behind.
    environment = {**os.environ, "PIP_USER": "0", "TMPDIR": str(scratch), "PYTHONIOENCODING": "utf-8"}
    if import_path:
        environment["PYTHONPATH"] = os.pathsep.join(import_path)
    log = scratch / "log.txt"
    with log.open("wb") as output:
        process = subprocess.Popen(  # nosec B603
            command,
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=subprocess.STDOUT,
            env=environment,
            cwd=scratch,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
        try:
            while process.poll() is None:
                job.check()
                time.sleep(POLL_SECONDS)
        finally:
            process.kill()
            process.wait()
    text = log.read_text(encoding="utf-8", errors="replace").strip()
    return (text[-_LOG_TAIL:] or str(process.returncode)) if process.returncode else ""


def _failure(reason: str, dependencies: Sequence[Dependency], folder: Path) -> UserError:
    return UserError(
        "Nothing was installed: {reason}\n\nWith a network connection, run these commands in a terminal "
        "(on Windows, the OSGeo4W Shell), then restart QGIS. Skip the first if you have pip.\n{commands}",
        reason=reason,
        commands=manual_commands(dependencies, folder),
    )
