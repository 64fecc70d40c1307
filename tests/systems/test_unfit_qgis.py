"""What Check setup, a run and the panel say with the packages that other systems' QGIS brings. None may crash it."""

import subprocess
import sys

import pytest
from systems.channel import needs_micromamba

READY = "VHR Land Cover is ready."
UNFIT = "QGIS's own Python cannot run VHR Land Cover."
KILLED_BY_A_KERNEL = "import os\ndef njit(**options): return lambda function: lambda *_: os.kill(os.getpid(), 9)"
REFUSED_LIBRARY = """raise OSError("dlopen(libllvmlite.dylib, 0x0006): code signature not valid for use in process: "
    "mapping process and mapped file (non-platform) have different Team IDs")"""
REFUSED_MEMORY = "raise OSError(1, 'cannot allocate executable memory. This may be due to security restrictions')"


def assert_an_engine_mends_it(bundle, *causes, **options):
    bundle.publish_engine()
    result = bundle.check(install=True, **options)
    assert all(phrase in result.log for phrase in (*causes, READY)), result.log
    assert not bundle.installed()
    assert bundle.open_the_panel().engine == str(bundle.data / "engine" / "vhr-0001" / "bin" / "python")


@needs_micromamba
@pytest.mark.parametrize(
    ("build", "cause"),
    [
        ("old installer", "numpy 1.20.1, and 1.21 or later"),
        ("Flatpak", "No module named 'scipy'"),
        ("macOS application", "macOS may not let"),
    ],
)
def test_where_no_wheel_can_help_the_engine_is_offered_at_once(bundle, build, cause):
    bundle.ship_current(*["scipy", "numba"] * (build == "Flatpak"))
    if build == "old installer":
        bundle.ship("numpy", "1.20.1")
    bundle.is_mac_application = build == "macOS application"
    for result in (bundle.check(), bundle.open_the_panel()):
        assert all(phrase in result.log for phrase in (UNFIT, cause, "INSTALL=true", "250 MB")), result.log
        assert READY not in result.log
    assert result.error == "Unfit"
    assert "needs a private engine" in result.log
    assert not bundle.data.exists()
    assert_an_engine_mends_it(bundle, cause)


def test_numba_0_58_0_is_passed_over_on_ubuntu_22_04(bundle):
    bundle.ship_current("numpy", "scipy", "numba")
    bundle.ship("numpy", "1.21.5")
    bundle.ship("scipy", "1.8.0")
    bundle.publish("numba", "0.57.1", needs=["numpy>=1.21,<1.25"])
    bundle.publish("numba", "0.58.0", "raise ImportError('Numba needs NumPy 1.22')", needs=["numpy>=1.21,<1.26"])
    bundle.publish("numba", "0.58.1", needs=["numpy>=1.22,<1.27"])
    result = bundle.check(install=True)
    assert "numba 0.57.1: found" in result.log
    assert READY in result.log


def test_an_old_numba_is_not_ready_and_gives_way_to_a_private_one(bundle):
    bundle.ship_current("numba")
    bundle.ship("numba", "0.55.1")
    bundle.publish("numba", "0.61.2")
    assert "numba 0.55.1: too old" in bundle.check().log
    assert bundle.start_a_run().error == "NotInstalled"
    result = bundle.check(install=True, loaded=["numba"])
    assert "Restart QGIS" in result.log
    assert READY not in result.log
    assert READY in bundle.check().log
    assert not bundle.start_a_run().error


@needs_micromamba
@pytest.mark.parametrize(
    ("code", "cause"),
    [
        (REFUSED_LIBRARY, "have not signed"),
        (REFUSED_MEMORY, "code that numba compiles"),
        (KILLED_BY_A_KERNEL, "signal 9"),
        ("1 / 0", "ZeroDivisionError"),
    ],
    ids=["library", "memory", "kernel", "import"],
)
def test_a_fresh_numba_that_fails_gives_way_to_the_engine(bundle, code, cause):
    bundle.ship_current("numba")
    bundle.publish("numba", "0.61.2", code)
    assert_an_engine_mends_it(bundle, cause)


@needs_micromamba
def test_a_numpy_that_no_numba_fits(bundle):
    bundle.ship_current("numpy", "numba")
    bundle.ship("numpy", "2.4.0")
    bundle.publish("numba", "0.62.1", needs=["numpy>=1.22,<2.4"])
    assert "150 MB" in bundle.open_the_panel().log
    assert_an_engine_mends_it(bundle, "No releases of numba", "numpy==2.4.0")


@needs_micromamba
def test_a_python_without_pip_whose_numba_imports_but_cannot_compile(bundle, tmp_path):
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", tmp_path / "bare"], check=True)
    bundle.environment.pop("PYTHONPATH", None)
    bundle.ship_current("numba")
    bundle.ship("numba", "0.61.2", "del njit")
    assert_an_engine_mends_it(bundle, "It has no pip", python=str(tmp_path / "bare" / "bin" / "python"))
    bundle.ship("numba", "0.61.2")
    assert "QGIS's own Python serves" in bundle.check().log
    assert bundle.start_a_run().engine is None


def test_a_numba_that_crashes_once_qgis_has_started_is_never_imported(bundle):
    bundle.ship_current("numba")
    bundle.ship("numba", "0.61.2", "import os\nif 'QGIS_STARTED' in os.environ: os.kill(os.getpid(), 11)")
    bundle.ship("starter", "1", "import os\ndef start(): os.environ['QGIS_STARTED'] = '1'")
    assert READY in bundle.check().log
    bundle.starter, bundle.qgis_version = "starter", "3.44.3"
    for result in (bundle.open_the_panel(), bundle.start_a_run()):
        assert result.error == "NotInstalled"
        assert "numba crashed in a trial (signal 11)" in result.log
    assert bundle.check().missing == ["numba"]
    bundle.publish("numba", "0.62.1")
    assert READY in bundle.check(install=True).log
    assert not bundle.start_a_run().error
