"""A stand-in for conda-forge, for the real micromamba. Its "python" starts this Python with only stand-in packages."""

import hashlib
import io
import json
import re
import shutil
import sys
import tarfile

import pytest
from systems.bundle import CURRENT, files_of

from vhr_landcover.core.setup.private_engine import PACKAGES, conda_system

MICROMAMBA = shutil.which("micromamba")
needs_micromamba = pytest.mark.skipif(not MICROMAMBA, reason="micromamba is not on PATH")
_VERSIONS = {**CURRENT, "python": "3.12.0", "gdal": CURRENT["GDAL"], "distributed": "2025.1", "huggingface_hub": "1.0"}
_VERSIONS["libgdal-jp2openjpeg"] = "3.12"
_PYTHON = f'#!/bin/sh\nPYTHONPATH="${{0%/bin/*}}/site" exec "{sys.executable}" -B -S "$@"\n'
_MAXFLOW = """import os, sys
if sys.argv[1] == "install":
    open(os.environ["PYTHONPATH"] + "/maxflow.py", "w").write("__version__ = '1.3.2'")"""


def write_channel(folder, **code):
    """`code` is added to the packages that it names."""
    index = {}
    (folder / "noarch").mkdir(parents=True, exist_ok=True)
    (folder / conda_system()).mkdir(exist_ok=True)
    for name in (re.split("[<>=]", each)[0] for each in (*PACKAGES, "extra")):
        version = _VERSIONS.get(name, "1.0")
        sources = files_of("GDAL" if name == "gdal" else name, version, code.get(name, ""))
        files = {f"site/{path}": source for path, source in sources.items()}
        files.update({"python": {"bin/python": _PYTHON}, "pip": {"site/pip/__main__.py": _MAXFLOW}}.get(name, {}))
        about = {"name": name, "version": version, "build": "0_openblas", "build_number": 0, "depends": []}
        content = _archive({**files, "info/index.json": json.dumps(about), "info/files": "\n".join(files)})
        file = f"{name}-{version}-0_openblas.tar.bz2"
        (folder / conda_system() / file).write_bytes(content)
        index[file] = {**about, "size": len(content), "sha256": hashlib.sha256(content).hexdigest()}
    for system, packages in (("noarch", {}), (conda_system(), index)):
        (folder / system / "repodata.json").write_text(json.dumps({"info": {"subdir": system}, "packages": packages}))
    return folder


def _archive(files):
    buffer = io.BytesIO()
    with tarfile.open(fileobj=buffer, mode="w:bz2") as archive:
        for name, text in files.items():
            member = tarfile.TarInfo(name)
            member.size, member.mode = len(text.encode()), 0o755
            archive.addfile(member, io.BytesIO(text.encode()))
    return buffer.getvalue()
