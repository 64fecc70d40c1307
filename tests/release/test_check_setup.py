"""Installing, with the real pip and a folder of tiny wheels in place of the network."""

import importlib
import shlex
import subprocess
import sys
import zipfile
from pathlib import Path, PureWindowsPath

import numpy as np
import pytest
import scipy

from vhr_landcover import Cancelled, Feedback, UserError
from vhr_landcover.core.runtime.job import Job
from vhr_landcover.core.setup import checkup, child, installer
from vhr_landcover.core.setup.dependencies import Dependency
from vhr_landcover.core.setup.interpreter import as_command_line, candidates
from vhr_landcover.core.setup.trial import Host

WANTED = Dependency("vhrwanted", "vhrwanted", "1.0")


class Wheels:
    def __init__(self, folder):
        self.folder, self.packages = folder / "wheels", folder / "my packages"
        self.folder.mkdir()
        for name, version in (("numpy", np.__version__), ("numpy", "99.0"), ("scipy", scipy.__version__)):
            self.add(name, version, "raise ImportError('this copy shadows the one in QGIS')")

    def add(self, name, version, code="", needs="pip; python_version < '3'"):
        info = f"{name}-{version}.dist-info"
        with zipfile.ZipFile(self.folder / f"{name}-{version}-py3-none-any.whl", "w") as wheel:
            wheel.writestr(f"{name}/__init__.py", f"__version__ = {version!r}\n{code}")
            wheel.writestr(
                f"{info}/METADATA", f"Metadata-Version: 2.1\nName: {name}\nVersion: {version}\nRequires-Dist: {needs}\n"
            )
            wheel.writestr(f"{info}/WHEEL", "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n")
            wheel.writestr(f"{info}/RECORD", "")

    def check(self, install, feedback=None):
        return checkup.check_setup(Host(self.packages), install, Job(feedback))

    def installed(self):
        return sorted(path.name for path in self.packages.glob("*/*") if path.is_dir() and "-" not in path.name)


@pytest.fixture
def wheels(tmp_path, monkeypatch):
    made = Wheels(tmp_path)
    monkeypatch.setenv("PIP_NO_INDEX", "1")
    monkeypatch.setenv("PIP_FIND_LINKS", str(made.folder))
    monkeypatch.setattr(checkup, "FOR_SVMS", (*checkup.FOR_SVMS, WANTED))
    monkeypatch.setattr(sys, "path", list(sys.path))
    yield made
    sys.modules.pop(WANTED.module, None)


def test_the_algorithm_reports_the_interpreter_and_versions(scene):
    assert scene.run("checksetup") == {"READY": True, "MISSING": ""}
    assert f"numpy {np.__version__}: found" in scene.log
    assert f"python3.{sys.version_info.minor}" in scene.log


def test_nothing_is_installed_unless_asked_and_the_printed_commands_work(wheels, caplog):
    wheels.add("vhrwanted", "1.0")
    assert wheels.check(install=False) == [WANTED]
    assert "No module named 'vhrwanted'" in caplog.text
    assert not wheels.packages.exists()
    for command in caplog.messages[-1].splitlines()[-2:]:
        subprocess.run(shlex.split(command), check=True)
    installer.activate(wheels.packages)
    assert wheels.check(install=False) == []


def test_the_install_fits_the_numpy_present_and_never_shadows_it(wheels):
    wheels.add("vhrwanted", "1.0", "import numpy", needs="numpy")
    wheels.add("vhrwanted", "2.0", needs="numpy>=99")
    assert wheels.check(install=True) == []
    assert importlib.import_module("vhrwanted").__version__ == "1.0"
    assert wheels.installed() == ["vhrwanted"]


@pytest.mark.parametrize(("code", "reason"), [(None, "No matching distribution"), ("1 / 0", "ZeroDivisionError")])
def test_a_failed_install_leaves_nothing_and_gives_commands(wheels, code, reason):
    if code:
        wheels.add("vhrwanted", "1.0", code)
    with pytest.raises(UserError, match=rf"(?s){reason}.*-m pip install.*--only-binary.*numpy=={np.__version__}"):
        wheels.check(install=True)
    assert not list(wheels.packages.iterdir())


def test_without_pip_the_message_says_how_to_get_it(wheels, tmp_path, monkeypatch):
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", tmp_path / "bare"], check=True)
    monkeypatch.setattr(child, "find_interpreter", lambda: tmp_path / "bare" / "bin" / "python")
    monkeypatch.delenv("PYTHONPATH", raising=False)
    with pytest.raises(UserError, match=r"(?s)No module named pip.*apt-get install python3-pip"):
        wheels.check(install=True)


def test_a_cancelled_install_leaves_nothing(wheels):
    class OnceFilesArrive(Feedback):
        def is_cancelled(self):
            return any(wheels.packages.glob(".partial-*/p/*"))

    wheels.add("vhrwanted", "1.0", "import time; time.sleep(60)")
    with pytest.raises(Cancelled):
        wheels.check(install=True, feedback=OnceFilesArrive())
    assert not list(wheels.packages.iterdir())


def test_the_interpreter_is_looked_for_where_qgis_keeps_it():
    root = PureWindowsPath(r"C:\Program Files\QGIS 3.40")
    windows = candidates("win32", root / "apps" / "Python312", root / "bin" / "qgis-bin.exe", (3, 12))
    assert as_command_line([str(windows[0]), "numba>=0.57"], "win32") == (
        r'"C:\Program Files\QGIS 3.40\apps\Python312\python.exe" "numba>=0.57"'
    )
    bundle = Path("/Applications/QGIS.app/Contents/MacOS")
    assert bundle / "bin" / "python3" in candidates("darwin", bundle, bundle / "QGIS", (3, 9))
