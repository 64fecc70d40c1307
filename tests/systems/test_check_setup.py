"""Installing, with the real pip and a folder of tiny wheels in place of the network."""

import os
import re
import shlex
import subprocess
import sys
from pathlib import Path, PureWindowsPath

import numpy as np
from systems.loopback import LOGIN, as_the_proxy_of_qgis, serving

from vhr_landcover.core.setup.installer import packages_folder
from vhr_landcover.core.setup.interpreter import as_command_line, candidates

READY = "VHR Land Cover is ready."


def test_the_algorithm_reports_the_interpreter_and_versions(scene):
    assert scene.run("checksetup").items() >= {"READY": True, "MISSING": ""}.items()
    assert f"numpy {np.__version__}: found" in scene.log
    assert f"python3.{sys.version_info.minor}" in scene.log


def test_nothing_is_installed_unless_asked_and_the_printed_commands_work(bundle):
    bundle.ship_current("numba")
    bundle.publish("numba", "0.61.2")
    result = bundle.check()
    assert result.missing == ["numba"]
    assert "No module named 'numba'" in result.log
    assert READY not in result.log
    assert not bundle.packages.exists()
    for command in result.log.splitlines()[-2:]:
        subprocess.run(shlex.split(command), check=True, env=bundle.environment)
    assert READY in bundle.check().log


def test_the_install_fits_the_numpy_present_and_never_shadows_it(bundle):
    bundle.ship_current("numba")
    bundle.publish("numpy", "99.0")
    bundle.publish("numba", "0.61.2", "import numpy", needs=["numpy"])
    bundle.publish("numba", "0.99.0", needs=["numpy>=99"])
    result = bundle.check(install=True)
    assert result.missing == []
    assert "numba 0.61.2: found" in result.log
    assert bundle.installed() == ["numba"]


def test_a_failed_install_leaves_nothing_and_gives_commands(bundle):
    bundle.ship_current("numba")
    result = bundle.check(install=True)
    assert result.error == "UserError"
    assert re.search(
        r"(?s)Nothing was installed.*No matching distribution.*-m pip install.*--only-binary.*numpy==2.2.4", result.log
    )
    assert not list(bundle.packages.iterdir())


def test_the_tuple_that_an_old_pymaxflow_gives_as_its_version_is_compared(bundle):
    bundle.ship_current("PyMaxflow")
    bundle.ship("PyMaxflow", (1, 2, 13))
    assert "PyMaxflow 1.2.13: too old" in bundle.check().log


def test_the_rest_is_installed_where_pymaxflow_has_no_wheel(bundle):
    bundle.ship_current("numba", "PyMaxflow")
    bundle.publish("numba", "0.61.2")
    result = bundle.check(install=True)
    assert result.missing == ["PyMaxflow"]
    assert "graph cuts are slower" in result.log
    assert READY in result.log


def test_dask_is_installed_only_on_request_and_leaves_shared_packages_alone(bundle):
    bundle.ship_current()
    bundle.ship("psutil", "5.9.0")
    bundle.publish("psutil", "7.0.0")
    bundle.publish("distributed", "2025.1.0", "import psutil", needs=["psutil"])
    assert bundle.check(install=True).missing == []
    assert bundle.installed() == []
    assert "distributed 2025.1.0: found" in bundle.check(install=True, dask=True).log
    assert bundle.installed() == ["distributed"]


def test_a_cancelled_install_leaves_nothing(bundle):
    bundle.ship_current("numba")
    bundle.publish("numba", "0.61.2", "import threading; threading.Event().wait()")
    assert bundle.check(install=True, cancel_on=".partial-*/p/*").error == "Cancelled"
    assert not list(bundle.packages.iterdir())


def test_no_path_passes_the_260_characters_of_windows(bundle, tmp_path):
    longest_in_scikit_learn = "sklearn/" + "x" * 85
    noting = f"""import os, pathlib, tempfile
files = [str(path) for path in pathlib.Path(__file__).parents[1].rglob("*")]
print(*files, tempfile.gettempdir(), sep="\\n", file=open({str(tmp_path / "seen")!r}, "a"))"""
    bundle.ship_current("scikit-learn")
    bundle.publish("scikit-learn", "1.6.1", noting, files=[longest_in_scikit_learn])
    assert bundle.check(install=True).missing == []
    seen = [Path(line) for line in (tmp_path / "seen").read_text().splitlines()]
    inside = [str(path.relative_to(bundle.packages)) for path in seen if bundle.packages in path.parents]
    assert {name[0] for name in inside} == {".", "1"}  # while staged, and once in place
    assert not any("vhr-" in name for name in inside)  # pip's own temporary folder
    profile = rf"C:\Users\{'n' * 40}\AppData\Roaming\QGIS\QGIS3\profiles\default"
    assert len(f"{packages_folder(profile)}/{max(inside, key=len)}") < 260


def test_the_interpreter_is_looked_for_where_qgis_keeps_it():
    root = PureWindowsPath(r"C:\Program Files\QGIS 3.40")
    windows = candidates("win32", root / "apps" / "Python312", root / "bin" / "qgis-bin.exe", (3, 12))
    assert as_command_line([str(windows[0]), "numba>=0.57"], "win32") == (
        r'"C:\Program Files\QGIS 3.40\apps\Python312\python.exe" "numba>=0.57"'
    )
    bundle = Path("/Applications/QGIS.app/Contents/MacOS")
    assert bundle / "bin" / "python3" in candidates("darwin", bundle, bundle / "QGIS", (3, 9))


def test_pip_goes_through_the_proxy_that_is_set_in_qgis(scene, monkeypatch, tmp_path):
    from vhr_landcover.algorithms import check_setup
    from vhr_landcover.core.setup.dependencies import Dependency
    from vhr_landcover.core.setup.installer import install

    def install_one(host, wishes, job):
        install([Dependency("absent", "absent", "1")], host._replace(folder=tmp_path), job)

    for name in [name for name in os.environ if name.startswith("PIP_")]:
        monkeypatch.delenv(name)
    monkeypatch.setenv("PIP_CONFIG_FILE", os.devnull)
    monkeypatch.setattr(check_setup, "check_setup", install_one)
    with serving(lambda request: request.send_error(404), monkeypatch) as server, as_the_proxy_of_qgis(server):
        monkeypatch.setenv("PIP_INDEX_URL", f"{server.address}/simple")
        refusal = scene.refusal("checksetup", INSTALL=True)
    # Only a proxy is asked for a whole URL.
    asked = [(each.path, each.headers["Proxy-Authorization"]) for each in server.asked]
    assert asked == [(f"{server.address}/simple/absent/", LOGIN)]
    assert "ana:" not in refusal
