"""micromamba, which makes the private engine: the machine's own, or else its makers' release."""

from __future__ import annotations

import hashlib
import json
import os
import re
import sys
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from urllib.request import getproxies

from ..runtime.job import Job
from ..runtime.messages import UserError
from .child import Outcome, overlaid, run_program
from .private_engine import conda_system
from .trial import Host

CHANNEL = "conda-forge"
RELEASE = "https://github.com/mamba-org/micromamba-releases/releases/download/2.9.0-0"
DIGESTS = {
    "linux-64": "366cd9cd8be14df1ab8ed50352a82111082a36686b2d389fdb79a92c3fafb3e3",  # pragma: allowlist secret
    "linux-aarch64": "9f93b974adcb4d166996af969b6cd371287d1a3e52733704727884d9b74cb7a7",  # pragma: allowlist secret
    "osx-64": "1e71054bb3ac9a076e21f7ec48acfef536f9b3f1408f371a942784bf5ef83d8a",  # pragma: allowlist secret
    "osx-arm64": "ec2a072f028e1a7cf20f3e2e74d5a8127cf5a5f27636375b5359811565f4e5be",  # pragma: allowlist secret
    "win-64": "a6d804394b2418991c4e29562853eaace2f2ce9d9da661a98e74e02e8dbb44b0",  # pragma: allowlist secret
}
MEGABYTES = 18
_NAME = "micromamba.exe" if sys.platform == "win32" else "micromamba"
_LEAST_VERSION = [2]  # Earlier ones would ignore the mirror.
_NOT_OURS = re.compile(r"_?(CONDA|MAMBA)\w*|\w*CONDARC|PYTHON\w+|LD_LIBRARY_PATH|LD_PRELOAD|DYLD_\w+", re.IGNORECASE)
# Every place where it would read or write the user's own settings, logins, list of environments or packages.
_HOMES = ("HOME", "USERPROFILE", "XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_CACHE_HOME", "MAMBA_ROOT_PREFIX")
# Under a very high limit of open files it cannot start `codesign`, and under macOS's 256 it runs out.
_LIMITED = () if sys.platform == "win32" else ("/bin/sh", "-c", 'ulimit -S -n 4096 2>/dev/null; exec "$0" "$@"')


class Micromamba:
    """It sees no settings but ours, and writes only to `scratch`, `cache` and the environment that it makes."""

    def __init__(self, scratch: Path, cache: Path, mirror: str, host: Host, job: Job) -> None:
        # PATH stays: on Windows it needs the Visual C++ runtime, which QGIS brings.
        inherited = {name: value for name, value in os.environ.items() if not _NOT_OURS.fullmatch(name)}
        of_system = {f"{scheme}_proxy": address for scheme, address in getproxies().items()}
        homes = dict.fromkeys(_HOMES, str(scratch))
        self._variables = overlaid(inherited, {**of_system, **host.proxy, **homes})
        self._settings = scratch / "settings.yaml"
        settings = {"pkgs_dirs": [str(cache)], "mirrored_channels": {CHANNEL: [mirror]} if mirror else {}}
        self._settings.write_text(json.dumps(settings, ensure_ascii=False), encoding="utf-8")
        self.program = self._of_this_machine(job) or _download(scratch, host, job)

    def create(
        self, folder: Path, arguments: Sequence[str], job: Job, watch: Callable[[], None] | None = None
    ) -> Outcome:
        options = [
            *("--yes", "--rc-file", str(self._settings), "--prefix", str(folder), "--platform", conda_system()),
            *("--override-channels", "--channel", CHANNEL, "--no-shortcuts"),
            "--no-pyc",  # Its compilers would outlive Cancel.
        ]
        command = [*_LIMITED, str(self.program), "create", *options, *arguments]
        return run_program(command, self._variables, job, watch)

    def _of_this_machine(self, job: Job) -> Path | None:
        for program in own_programs(os.environ):
            outcome = run_program([str(program), "--version"], self._variables, job)
            if not outcome.code and [*map(int, re.findall("[0-9]+", outcome.output))] >= _LEAST_VERSION:
                return program
        return None


def own_programs(variables: Mapping[str, str]) -> list[Path]:
    """`shutil.which` would also look in the current folder on Windows, where anyone's file may lie."""
    folders = [os.path.dirname(variables.get("MAMBA_EXE", "")), *variables.get("PATH", "").split(os.pathsep)]
    return [Path(folder, _NAME) for folder in folders if os.path.isabs(folder) and os.path.isfile(Path(folder, _NAME))]


def reason_in(outcome: Outcome) -> str:
    """Its first complaints, without its advice, which is for those who run it themselves."""
    told = re.findall(r"^(?:error|critical) +libmamba (.*(?:\n .*)*)", outcome.output, re.MULTILINE)
    told += map(json.loads, re.findall(r'"message": (".*")', outcome.output))
    lines = [line.strip() for each in told for line in each.partition("If you run into")[0].splitlines()]
    useful = [line for line in dict.fromkeys(lines) if line and not line.startswith(("Multiple errors", "Retrying"))]
    return "\n".join(useful[:4]) or outcome.ending


def _download(folder: Path, host: Host, job: Job) -> Path:
    system = conda_system()
    if system not in DIGESTS or host.download is None:
        raise _not_available(system)
    job.info("Downloading the installer micromamba from its makers: about {megabytes} MB.", megabytes=MEGABYTES)
    try:
        content = host.download(f"{RELEASE}/micromamba-{system}", 3 * MEGABYTES * 10**6, job)
    except ConnectionError as error:
        raise _not_available(str(error)) from None
    if hashlib.sha256(content).hexdigest() != DIGESTS[system]:
        raise UserError(
            "Nothing was installed: the micromamba that arrived does not have the SHA-256 of its makers' release, "
            "and was not run. A proxy or a network's login page may have replaced it."
        )
    program = folder / _NAME
    program.write_bytes(content)
    program.chmod(0o700)
    return program


def _not_available(reason: str) -> UserError:
    return UserError(
        "Nothing was installed: the installer micromamba could not be downloaded ({reason}). Check the network and "
        "QGIS's proxy, or install micromamba yourself and name it in the variable MAMBA_EXE.",
        reason=reason,
    )
