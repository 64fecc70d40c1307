"""Sources that carry a secret are read, and the secret goes nowhere."""

import subprocess
import sys
import traceback
import zipfile
from pathlib import Path
from types import SimpleNamespace

import cloud
import numpy as np
import pytest
from cloud import KEY_ID, MARK, PASSWORD, SECRET_KEY, SIGNATURE
from osgeo import gdal
from qgis.core import Qgis, QgsAuthMethodConfig, QgsProcessingContext, QgsProject, QgsRasterLayer
from synthetic import polygons

import vhr_landcover as vhr
from vhr_landcover.core.engine import cluster
from vhr_landcover.core.engine.surveys import open_survey
from vhr_landcover.core.io.credentials import unlocked
from vhr_landcover.core.io.gdal_errors import failures_as
from vhr_landcover.core.runtime.job import Job
from vhr_landcover.core.runtime.redaction import without_secrets
from vhr_landcover.core.settings.options import Reading
from vhr_landcover.gui import background_run
from vhr_landcover.host.layers import raster_source
from vhr_landcover.host.project import is_image
from vhr_landcover.host.seam import stop_engines

WAYS = ["credential", "password", "signature", "options"]


@pytest.fixture
def address(scene, monkeypatch):
    """Gives the address of a file of the scene, with a secret in the way that is named."""
    server = subprocess.Popen([sys.executable, cloud.__file__, scene.folder], stdout=subprocess.PIPE, text=True)
    host = f"127.0.0.1:{int(server.stdout.readline())}"
    # With keys always at hand, if wrong ones, GDAL never asks for instance metadata; if it did, it would ask here.
    settings = {
        "AWS_ACCESS_KEY_ID": "wrong",
        "AWS_SECRET_ACCESS_KEY": "wrong",
        "CPL_AWS_EC2_API_ROOT_URL": f"http://{host}",
        "CPL_AWS_AUTODETECT_EC2": "YES",
        "CPL_MACHINE_IS_GCE": "NO",
        "AWS_S3_ENDPOINT": host,
        "AWS_HTTPS": "NO",
        "AWS_VIRTUAL_HOSTING": "FALSE",
        "no_proxy": "127.0.0.1",
    }
    for name, value in settings.items():
        monkeypatch.setenv(name, value)
    keys = f"|credential:AWS_ACCESS_KEY_ID={KEY_ID}|credential:AWS_SECRET_ACCESS_KEY={SECRET_KEY}"
    yield lambda way, name: {
        "credential": f"/vsis3/bucket{host[10:]}/{name}{keys}",
        "password": f"/vsicurl/http://ann:{PASSWORD}@{host}/{name}",
        "signature": f"/vsicurl/http://{host}/{name}?s={SIGNATURE}",
        "options": f"/vsicurl?list_dir=no&url=http%3A%2F%2F{host}%2F{name}%3Fs%3D{SIGNATURE}",
        "none": f"/vsicurl/http://{host}/{name}",
    }[way]
    QgsProject.instance().clear()
    gdal.VSICurlClearCache()
    server.kill()
    server.communicate()


@pytest.fixture
def stored_password(qgis):
    manager, config = qgis.authManager(), QgsAuthMethodConfig("Basic")
    assert manager.setMasterPassword("dummy", True)
    config.setName("test")
    config.setConfigMap({"username": "ann", "password": PASSWORD})
    assert manager.storeAuthenticationConfig(config)[0]
    yield f" authcfg='{config.id()}'"
    manager.removeAuthenticationConfig(config.id())


def assert_maps_without_a_trace(scene, image, **more):
    files = {"OUTPUT_MODEL": "m.vhrmodel", "OUTPUT_REPORT": "r.html", "OUTPUT_CONFIDENCE": "c.tif"}
    outputs = {name: scene.path(file) for name, file in files.items()}
    local = scene.classify(**{name: [scene.image] if name == "MORE_BANDS" else scene.image for name in more})["map"]
    remote = scene.classify(INPUT=image, VALIDATION=scene.training, **outputs, **more)
    assert np.array_equal(remote["map"], local)
    model = zipfile.ZipFile(outputs["OUTPUT_MODEL"])
    written = [*map(model.read, model.namelist()), *map(Path.read_bytes, scene.folder.glob("*.*"))]
    assert not any(MARK.encode() in content for content in [*written, (scene.log + scene.warnings).encode()])


@pytest.mark.parametrize("way", WAYS)
def test_an_address_with_a_secret_is_mapped(scene, address, way):
    image = address(way, "image.tif")
    assert_maps_without_a_trace(scene, image, MASK=image, MORE_BANDS=[image])
    assert "mask" in scene.warnings


def test_a_layer_with_a_stored_password_is_mapped_and_a_cluster_never_gets_it(scene, address, stored_password):
    layer = QgsRasterLayer(address("none", "image.tif") + stored_password, "photo")
    assert is_image(layer)
    assert_maps_without_a_trace(scene, layer)
    sent = str(cluster._describe(open_survey(raster_source(layer), Reading(), Job())))
    assert address("none", "image.tif") in sent
    assert MARK not in sent


@pytest.mark.skipif(Qgis.QGIS_VERSION_INT < 34000, reason="Layers have credentials from QGIS 3.40.")
def test_a_layer_with_credentials_is_mapped_and_a_map_among_them_is_known(scene, address):
    layer = QgsProject.instance().addMapLayer(QgsRasterLayer(address("credential", "image.tif"), "photo"))
    assert "|credential:" in layer.source()
    assert_maps_without_a_trace(scene, layer.id())
    gdal.VSICurlClearCache()
    assert not is_image(QgsRasterLayer(address("credential", "map1.tif")))
    assert MARK not in str(cluster._describe(open_survey(raster_source(layer), Reading(), Job())))


@pytest.mark.skipif(not hasattr(gdal, "GetPathSpecificOption"), reason="GDAL tells them from 3.6.")
def test_an_engine_gets_the_keys_that_qgis_holds_and_needs_no_copy(scene, address, monkeypatch):
    monkeypatch.setenv("VHR_ENGINE", sys.executable)
    assert_maps_without_a_trace(scene, QgsRasterLayer(unlocked(address("credential", "image.tif"))))
    assert "Decoding" not in scene.log
    stop_engines()


@pytest.mark.parametrize("way", WAYS)
def test_a_refusal_names_no_secret(scene, address, way):
    Path(scene.path("cut.tif")).write_bytes(Path(scene.image).read_bytes()[:9000])
    for name in ("absent.tif", "cut.tif"):
        for parameters in ({"INPUT": address(way, name)}, {"MORE_BANDS": [address(way, name)]}):
            message = scene.refusal(**parameters)
            assert name in message or "MORE_BANDS" in message or way == "options"
            assert MARK not in message + scene.log + scene.warnings
        with pytest.raises(vhr.UserError, match="Cannot read") as raised:
            vhr.classify(address(way, name), scene.training, "code", scene.path("map.tif"))
        assert MARK not in "".join(traceback.format_exception(raised.type, raised.value, raised.tb))


@pytest.mark.parametrize("ending", ["a.tif?s=hush", "a.tif?s=hush/hush"])
def test_a_secret_is_hidden_where_gdal_names_only_the_end_of_the_address(ending):
    path = f"/vsicurl/https://example.org/{ending}"
    with pytest.raises(vhr.UserError, match=r"^\*\*\*, band 1: failed$"), failures_as("{reason}", path):
        raise RuntimeError(f"{path.rpartition('/')[2]}, band 1: failed")


@pytest.mark.parametrize("way", WAYS)
def test_python_reads_features_and_maps_with_a_secret(scene, address, way, caplog):
    caplog.set_level("INFO", "vhr_landcover")
    scene.vector("drawn.geojson", polygons())
    scene.classify()
    reports = {"output_report": scene.path("r.html"), "output_json": scene.path("r.json")}
    vhr.assess(address(way, "map1.tif"), address(way, "drawn.geojson"), "code", **reports)
    assert "on 1080 pixels" in caplog.text
    assert MARK not in caplog.text + "".join(Path(path).read_text() for path in reports.values())


def test_the_panel_keeps_a_secret_out_of_the_history(scene, address, qgis, monkeypatch):
    commands, algorithm = [], qgis.processingRegistry().algorithmById("vhr:sample")
    if Qgis.QGIS_VERSION_INT < 32400:
        monkeypatch.setattr("processing.core.ProcessingLog.ProcessingLog.addToLog", commands.append)
    else:
        registry = SimpleNamespace(addEntry=lambda _, entry: commands.append(str(entry)))
        monkeypatch.setattr(background_run, "QgsGui", SimpleNamespace(historyProviderRegistry=lambda: registry))
    context = QgsProcessingContext()
    context.setProject(QgsProject.instance())
    for source in (address("password", "image.tif"), scene.image):
        layer = QgsProject.instance().addMapLayer(QgsRasterLayer(source, "photo"))
        background_run._add_to_history(algorithm, {"INPUT": layer.id()}, context)
    assert [scene.image in command for command in commands] == [True]


def test_a_fault_on_a_worker_is_logged_without_the_secret(monkeypatch, caplog):
    def fail(description):
        raise OSError(f"Lost {description}")

    monkeypatch.setattr(cluster, "probe_image", fail)
    outcome, reason = cluster.answer("probe_image", f"https://ann:{PASSWORD}@example.org/a.tif")
    assert (outcome, reason) == ("failed", "OSError('Lost https://***@example.org/a.tif')")
    assert "Traceback" in caplog.text
    assert MARK not in caplog.text


@pytest.mark.parametrize(
    "source",
    [
        "PG:dbname='gis' user='ann' password='hush \\' hush' table=photo",
        "PG:dbname=gis password = hush,hush table=photo",
        "postgresql://ann:hush@example.org/gis",
        'MySQL:gis,user=ann,password="hush,hush hush"',
        "MSSQL:server=a;uid=ann;PWD={hush; hush}",
        "OCI:ann/hush@gis:photo",
        "georaster:ann,hush,gis,photo",
        "ODBC:ann/hush hush@gis",
        "SDE:server,1,gis,ann,hush",
        "IDB:dbname=gis user=ann pass=hush",
        "PLMosaic:api_key=hush,mosaic=a",
        "/vsicurl/https://ann:hush/hush hush@hush@example.org/a.tif",
        "/vsizip//vsicurl/https://hush@example.org/a.zip/a.tif",
        "/vsicurl/https://example.org/a b.tif?X-Amz-Credential=hush&X-Amz-Signature=hush",
        "/vsicurl?header.Authorization=Bearer hush&url=https://example.org/a.tif",
        "/vsiaz/box/a.tif|credential:AZURE_STORAGE_CONNECTION_STRING=AccountName=hush;AccountKey=hush hush",
        "drawn.geojson?sv=1&sig=hush",
        "<GDAL_WMS><UserPwd>ann:hush</UserPwd></GDAL_WMS>",
        "<Error><AWSAccessKeyId>hush</AWSAccessKeyId><CanonicalRequest>a\nhush</CanonicalRequest></Error>",
    ],
)
def test_every_way_of_writing_a_secret_is_hidden(source):
    assert MARK not in str(vhr.UserError("{path}: {reason}", path=source, reason=OSError(f"`{source}' not found")))


@pytest.mark.parametrize(
    "text",
    [
        r"C:\Users\ann@work\key=value\photo.tif",
        "/data/monkey=1/grass?.tif",
        "/vsis3/bucket/a.gpkg|layername=roads",
        "/vsicurl/https://example.org:8443/a@2x.tif authcfg='abc1234'",
        "memory://Polygon?crs=EPSG:4326&field=code:integer",
        "tcp://127.0.0.1:8786",
    ],
)
def test_other_text_is_left_alone(text):
    assert without_secrets(text) == text
