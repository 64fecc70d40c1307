"""Getting the weights from the Hugging Face hub, or from a folder: whole and verified, or not at all."""

from __future__ import annotations

import json
import os
import re
import shutil
import sys
from collections.abc import Mapping
from pathlib import Path

from ..runtime.job import Job
from ..runtime.messages import UserError
from . import weights
from .child import run_python
from .engines import Engine
from .installer import PIP_INSTALL, proxy_for_pip
from .workplace import bytes_in, raise_if_disk_was_full, require_space, working_in

CLIENT, _NO_CLIENT, _MARK = "huggingface_hub>=0.30", 3, "vhr-failure:"
_CHILD = f"""import json, re, sys
sys.path[:0], name, file, revision, folder = json.loads(sys.argv[1])
try:
    from huggingface_hub import __version__, constants, hf_hub_download
    if [*map(int, re.findall("[0-9]+", __version__))] < [0, 30]:
        sys.exit({_NO_CLIENT})
except Exception:
    sys.exit({_NO_CLIENT})
constants.DOWNLOAD_CHUNK_SIZE = 1 << 18  # for smooth progress
try:
    hf_hub_download(name, file, revision=revision, local_dir=folder, token=False)
except Exception as error:
    cause = error.__cause__ or error
    sys.exit(f"{_MARK}{{type(cause).__name__}}: {{cause}}")"""
# Xet would keep a cache, and find its own way to the network.
_PRIVATE = {f"HF_HUB_DISABLE_{what}": "1" for what in ("TELEMETRY", "IMPLICIT_TOKEN", "XET", "PROGRESS_BARS")}
_PLACES = (weights.FILE, "dinov2-small.safetensors", f"dinov2-small/{weights.FILE}", f"snapshots/*/{weights.FILE}")


def copy_weights(folder: Path, job: Job) -> None:
    """From a folder that holds the file, or from the model's folder in the hub's own cache."""
    found = [path for place in _PLACES for path in folder.glob(place) if os.path.isfile(path)]
    if not found:
        raise UserError(
            "There is no {file} in {path}. Choose the folder that holds that file of {name}.",
            file=weights.FILE,
            path=folder,
            name=weights.NAME,
        )
    source = next((path for path in found if path.stat().st_size == weights.BYTES), None)
    if source is None or not os.access(source, os.R_OK):
        raise _not_the_weights(found[0])
    with working_in(weights.weights_path().parent, job) as scratch:
        require_space(scratch, weights.MEGABYTES + 1)
        _keep(shutil.copyfile(source, scratch / weights.FILE), source, job)


def fetch_weights(job: Job, proxy: Mapping[str, str], engine: Engine | None = None, may_install: bool = False) -> None:
    """The hub's client runs in a child process. If it `may_install` the client, that is for this download only."""
    with working_in(weights.weights_path().parent, job) as scratch:
        if weights.has_weights():
            return
        require_space(scratch, weights.MEGABYTES + 1)
        job.info(
            "Downloading {name} from Hugging Face: {megabytes} MB.", name=weights.NAME, megabytes=weights.MEGABYTES
        )
        client, arriving = scratch / "client", scratch / "file"

        def watch() -> None:
            if (share := bytes_in(arriving) / weights.BYTES) > 2:
                raise _not_the_weights(weights.FILE)
            job.progress(0.98 * min(share, 1))

        import_path = [str(client), *(() if engine else map(os.path.abspath, sys.path))]
        request = json.dumps([import_path, weights.NAME, weights.FILE, weights.REVISION, str(arriving)])
        variables = {**proxy, **_PRIVATE, "HF_HOME": str(scratch / "home"), "HF_HUB_ENABLE_HF_TRANSFER": "0"}
        outcome = run_python(["-c", _CHILD, request], job, variables, engine, watch)
        if outcome.code == _NO_CLIENT and not may_install:
            raise UserError(
                'Downloading needs a Python package. Install it with: pip install "{package}"', package=CLIENT
            )
        if outcome.code == _NO_CLIENT:
            job.info("Installing {packages}. This can take a few minutes.", packages="huggingface_hub")
            arguments = [*PIP_INSTALL, "--no-cache-dir", "--target", str(client), CLIENT, "socksio"]
            outcome = run_python(arguments, job, proxy if engine else proxy_for_pip(proxy), engine)
            if not outcome.code:
                outcome = run_python(["-c", _CHILD, request], job, variables, engine, watch)
        if outcome.code:
            raise_if_disk_was_full(outcome.output)
            told = re.search(f"{_MARK}(.*)", outcome.output)
            raise UserError(
                "The weights could not be downloaded: {reason}\n\nCheck the network and the proxy. Or get {file} of "
                "{name} from Hugging Face by other means, and choose its folder (WEIGHTS_FOLDER).",
                reason=told[1] if told else outcome.ending,
                file=weights.FILE,
                name=weights.NAME,
            )
        _keep(arriving / weights.FILE, weights.FILE, job)


def _keep(file: Path, origin: Path | str, job: Job) -> None:
    if weights.sha256_of(file) != weights.SHA256:
        raise _not_the_weights(origin)
    job.progress(1)
    os.replace(file, weights.weights_path())
    weights.weights_file()  # Stamps it now, so that no run has to.


def _not_the_weights(origin: Path | str) -> UserError:
    return UserError(
        "{path} is not the file of {name} that is needed, which has {megabytes} MB and the SHA-256 {digest}. "
        "It is incomplete, unreadable or another one, and was not kept.",
        path=origin,
        name=weights.NAME,
        megabytes=weights.MEGABYTES,
        digest=weights.SHA256,
    )
