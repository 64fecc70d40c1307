"""What Check setup, a run and the panel say with the packages that other systems' QGIS brings. None may crash it."""

import pytest

READY = "VHR Land Cover is ready."
UNFIT = "This QGIS cannot run VHR Land Cover."
KILLED_BY_A_KERNEL = "import os\ndef njit(**options): return lambda function: lambda *_: os.kill(os.getpid(), 9)"
REFUSED_LIBRARY = """raise OSError("dlopen(libllvmlite.dylib, 0x0006): code signature not valid for use in process: "
    "mapping process and mapped file (non-platform) have different Team IDs")"""
REFUSED_MEMORY = "raise OSError(1, 'cannot allocate executable memory. This may be due to security restrictions')"


def assert_unfit(result, *phrases):
    assert all(phrase in result.log for phrase in (UNFIT, *phrases)), result.log
    assert not any(phrase in result.log for phrase in (READY, "network", "INSTALL=true")), result.log


@pytest.mark.parametrize(("platform", "remedy"), [("win32", "long-term release"), ("darwin", "conda-forge")])
def test_a_qgis_with_numpy_1_20_is_told_what_to_install_instead(bundle, platform, remedy):
    bundle.platform = platform
    bundle.ship_current("numpy", "numba", "scikit-learn")
    bundle.ship("numpy", "1.20.1")
    if platform == "darwin":
        bundle.ship("numba", "0.50.1")
        bundle.ship("scikit-learn", "0.23.1")
    for result in (bundle.check(), bundle.check(install=True), bundle.start_a_run(), bundle.open_the_panel()):
        assert_unfit(result, "numpy 1.20.1, and 1.21 or later", remedy)
    assert not bundle.installed()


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


@pytest.mark.parametrize(
    ("code", "cause"),
    [
        (REFUSED_LIBRARY, "have not signed"),
        (REFUSED_MEMORY, "code that numba compiles"),
        (KILLED_BY_A_KERNEL, "signal 9"),
    ],
    ids=["library", "memory", "kernel"],
)
def test_a_notarised_macos_build_that_refuses_numba_keeps_nothing(bundle, code, cause):
    bundle.platform = "darwin"
    bundle.ship_current("numba")
    bundle.publish("numba", "0.61.2", code)
    assert_unfit(bundle.check(install=True), cause, "conda-forge")
    assert not list(bundle.packages.iterdir())


def test_a_macos_build_without_scipy(bundle):
    bundle.platform = "darwin"
    bundle.ship_current("scipy", "numba")
    for result in (bundle.check(), bundle.check(install=True), bundle.start_a_run()):
        assert_unfit(result, "No module named 'scipy'", "conda-forge")


def test_an_intel_mac_whose_numpy_no_numba_fits(bundle):
    bundle.platform = "darwin"
    bundle.ship_current("numpy", "numba")
    bundle.ship("numpy", "2.4.0")
    bundle.publish("numba", "0.62.1", needs=["numpy>=1.22,<2.4"])
    assert_unfit(bundle.check(install=True), "No releases of numba", "numpy==2.4.0", "conda-forge")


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
