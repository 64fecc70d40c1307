"""Installing wheels into a private folder, whole or not at all."""

from __future__ import annotations

import importlib
import os
import platform
import re
import shutil
import sys
import tempfile
import time
from collections.abc import Mapping, Sequence
from pathlib import Path

from ..runtime.job import Job
from ..runtime.messages import Message, UserError, listing
from .child import Outcome, run_python
from .dependencies import NUMPY, SCIPY, Dependency, Status, file_of, status_of
from .interpreter import as_command_line, find_interpreter
from .remedies import Unfit, problem_with, unfit
from .trial import Host, try_in_child

# Compiled files would lengthen the paths; Python writes them later, where it can.
PIP_INSTALL = (
    "-m", "pip", "install", "--no-input", "--disable-pip-version-check", "--retries", "1", "--only-binary", ":all:",
    "--no-compile",
)  # fmt: skip
MEGABYTES = 150
_PINNED = (NUMPY, SCIPY)
# Dask brings these along, and QGIS or other plugins may rely on the copies that they have.
_SHARED = {
    "jinja2": "jinja2",
    "markupsafe": "markupsafe",
    "packaging": "packaging",
    "psutil": "psutil",
    "pyyaml": "yaml",
    "urllib3": "urllib3",
}
_NO_FITTING_RELEASE = re.compile(r"ResolutionImpossible|\(from versions: \d")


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


def install(dependencies: Sequence[Dependency], host: Host, job: Job) -> None:
    """Each installation gets a folder of its own, because Windows cannot replace libraries that are loaded."""
    folder = host.folder
    try:
        folder.mkdir(parents=True, exist_ok=True)
        # Its name is no longer than the final one, so whatever fits in Windows's 260 characters there fits here.
        with tempfile.TemporaryDirectory(prefix=".partial-", dir=folder) as scratch:
            target = Path(scratch) / "p"
            outcome = run_python(_pip_arguments(dependencies, target), job, proxy_for_pip(host.proxy))
            if outcome.code:
                raise _failure_of_pip(outcome, dependencies, folder)
            _remove_what_qgis_has(target)
            for status in try_in_child(dependencies, host, job, [str(target)]):
                if not status.is_usable:
                    raise _failure_of_trial(status, dependencies, folder)
            job.check()
            target.rename(folder / str(time.time_ns()))
    except OSError as error:
        raise _failure(str(error), dependencies, folder) from None


def proxy_for_pip(proxy: Mapping[str, str]) -> Mapping[str, str]:
    """In QGIS's Python. Given a SOCKS proxy without the package for it, pip refuses to start."""
    return {} if proxy.get("https_proxy", "").startswith("socks") and not file_of("socks") else proxy


def manual_commands(dependencies: Sequence[Dependency], folder: Path) -> str:
    python, target = str(find_interpreter() or "python3"), folder / str(time.time_ns())
    has_apt = sys.platform == "linux" and shutil.which("apt-get")
    get_pip = ["sudo", "apt-get", "install", "python3-pip"] if has_apt else [python, "-m", "ensurepip", "--user"]
    copies = [str(target / pinned.package) for pinned in _PINNED]
    remove = ["rmdir", "/s", "/q"] if sys.platform == "win32" else ["rm", "-r"]
    commands = get_pip, [python, *_pip_arguments(dependencies, target)], [*remove, *copies]
    return "\n".join(map(as_command_line, commands))


def _pip_arguments(dependencies: Sequence[Dependency], target: Path) -> list[str]:
    """`--target` is outside the system's environment, so PEP 668 does not apply."""
    wanted = [dependency.requirement for dependency in dependencies]
    return [*PIP_INSTALL, "--target", str(target), *wanted, *_pins()]


def _pins() -> list[str]:
    return [f"{status.dependency.package}=={status.version}" for status in map(status_of, _PINNED) if status.version]


def _remove_what_qgis_has(target: Path) -> None:
    """pip fetches numpy and scipy to resolve the rest, but QGIS's GDAL is built against its own copies."""
    names = {pinned.package for pinned in _PINNED}
    names.update(name for package, module in _SHARED.items() if file_of(module) for name in (package, module))
    for path in list(target.iterdir()):
        if re.split("[-.]", path.name.lower())[0] in names:
            if path.is_dir():
                shutil.rmtree(path)
            else:
                path.unlink()


def _failure_of_pip(outcome: Outcome, dependencies: Sequence[Dependency], folder: Path) -> UserError:
    if "No module named pip" in outcome.output and not all(dependency.optional for dependency in dependencies):
        return unfit(Message("It has no pip."))
    is_conflict = _NO_FITTING_RELEASE.search(outcome.output) and "Retrying" not in outcome.output  # nor the network
    if not is_conflict or all(dependency.optional for dependency in dependencies):
        return _failure(outcome.ending, dependencies, folder)
    return unfit(
        Message(
            "No releases of {packages} suit its Python {version} on {machine} with {pins}.",
            packages=listing(dependency.package for dependency in dependencies),
            version=platform.python_version(),
            machine=platform.machine(),
            pins=listing(_pins()),
        )
    )


def _failure_of_trial(status: Status, dependencies: Sequence[Dependency], folder: Path) -> UserError:
    package, problem = status.dependency.package, problem_with(status)
    if status.has_crashed:
        problem = unfit(
            Message("A fresh {package} crashed in a trial ({reason}).", package=package, reason=status.error)
        )
    elif not isinstance(problem, Unfit):
        reason = status.error or status.version
        problem = unfit(Message("A fresh {package} cannot be imported ({reason}).", package=package, reason=reason))
    if status.dependency.optional:
        return _failure(f"{package}: {status.error or status.version}", dependencies, folder)
    return problem


def _failure(reason: str, dependencies: Sequence[Dependency], folder: Path) -> UserError:
    return UserError(
        "Nothing was installed: {reason}\n\nWith a network connection, run these commands in a terminal "
        "(on Windows, the OSGeo4W Shell), then restart QGIS. Skip the first if you have pip.\n{commands}",
        reason=reason,
        commands=manual_commands(dependencies, folder),
    )
