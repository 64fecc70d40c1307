"""Makes the checkout importable as vhr_landcover, whatever its folder is called, and starts real QGIS."""

import atexit
import os
import shutil
import sys
import tempfile
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

_plugins = Path(tempfile.mkdtemp(prefix="vhr-tests-"))
atexit.register(shutil.rmtree, _plugins)
(_plugins / "vhr_landcover").symlink_to(Path(__file__).resolve().parents[1])
sys.path[:0] = [str(_plugins), str(Path(__file__).parent)]
os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
os.environ.update(VHR_DATA_FOLDER=str(_plugins / "data"), VHR_CACHE_FOLDER=str(_plugins / "cache"))
# Container images often set this, and each of the many processes that tests start would then compile every import.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
sys.dont_write_bytecode = False

settings.register_profile(
    "quick", deadline=None, derandomize=True, database=None, max_examples=40, suppress_health_check=list(HealthCheck)
)
settings.load_profile("quick")


def pytest_itemcollected(item):
    if "qgis" in item.fixturenames:
        item.add_marker("qgis")


@pytest.fixture(scope="session")
def plugins_folder():
    return _plugins


@pytest.fixture(scope="session")
def qgis():
    from qgis.core import QgsApplication

    application = QgsApplication([], False, str(_plugins / "profile"))
    application.initQgis()
    sys.path.append(f"{QgsApplication.pkgDataPath()}/python/plugins")
    from processing.core.Processing import Processing

    from vhr_landcover import classFactory

    Processing.initialize()
    plugin = classFactory(None)
    plugin.initProcessing()
    yield application
    plugin.unload()


@pytest.fixture
def scene(qgis, tmp_path):
    from qgis.core import QgsProject
    from synthetic import Scene

    yield Scene(tmp_path)
    QgsProject.instance().clear()


@pytest.fixture(scope="session")
def weights():
    """The real ones, in the tests' data folder. They are downloaded once, into the Python environment's cache."""
    from vhr_landcover import download_weights

    kept = Path(sys.prefix) / "var" / "cache" if sys.prefix != sys.base_prefix else _plugins
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("VHR_DATA_FOLDER", str(kept / "vhr_landcover"))
        downloaded = download_weights()
    return download_weights(downloaded.parent)


@pytest.fixture
def no_downloads(monkeypatch, tmp_path):
    """An empty data folder, without the weights or an engine."""
    monkeypatch.setenv("VHR_DATA_FOLDER", str(tmp_path / "dätä 1"))
    return tmp_path / "dätä 1"


@pytest.fixture
def bundle(tmp_path):
    from systems.bundle import Bundle

    return Bundle(tmp_path, _plugins)


@pytest.fixture(params=["classify", "emapsrc", "edthmm", "ssmedlda", "mfsccrf", "toposvm"])
def method(request):
    return request.param
