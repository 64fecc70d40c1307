"""vhr:capture, against services that the tests start themselves."""

import base64
import subprocess
import sys
import threading
from pathlib import Path

import numpy as np
import pytest
from capturing import NATIONAL_AREA, NINE_TILES, NORTH, WEST, capture, empty_tiles, refusal, shown
from osgeo import gdal, osr
from patience import PATIENCE
from qgis.core import (
    QgsApplication,
    QgsAuthMethodConfig,
    QgsCoordinateReferenceSystem,
    QgsDistanceArea,
    QgsGeometry,
    QgsNetworkAccessManager,
    QgsPointXY,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingModelAlgorithm,
    QgsProcessingModelChildAlgorithm,
    QgsProcessingModelChildParameterSource,
    QgsProject,
    QgsRasterDataProvider,
    QgsRasterLayer,
    QgsRectangle,
    QgsSettings,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import Qt
from synthetic import TRANSFORM, read, reference_system
from web_services import (
    HALF,
    KEY,
    ZOOM,
    Services,
    apology,
    extent,
    ground,
    place,
    resolution,
    stripe,
)

from vhr_landcover.core.io.rasters import true_scale
from vhr_landcover.host.capture import saving
from vhr_landcover.host.capture.source import Source
from vhr_landcover.host.project import box_in, moved


def test_tiles_are_saved_pixel_for_pixel_in_the_right_place_and_at_true_scale(scene, services):
    saved = capture(scene, services.layer(), extent(0.25, 0.5, 2.5, 2))
    assert np.array_equal(saved["pixels"], shown(0.25, 0.5, 576, 384))
    assert (saved["FAILED_TILES"], saved["BLANK_TILES"], scene.warnings) == (0, 0, "")
    assert services.asked == {(ZOOM, column, row): 1 for column in range(3) for row in range(2)}
    assert scene.log.count("terms may forbid") == 1
    file, transform = saved["file"], saved["file"].GetGeoTransform()
    assert file.GetRasterBand(1).GetBlockSize() == [256, 256]
    to_web = osr.CoordinateTransformation(reference_system(file.GetProjection()), reference_system(3857))
    for pixel, tile in (((0, 0), (0.25, 0.5)), ((576, 384), (2.5, 2))):
        assert to_web.TransformPoint(*gdal.ApplyGeoTransform(transform, *pixel))[:2] == pytest.approx(
            place(*tile), abs=0.01
        )
    ellipsoid = QgsDistanceArea()
    ellipsoid.setSourceCrs(QgsCoordinateReferenceSystem("EPSG:3857"), QgsProject.instance().transformContext())
    ellipsoid.setEllipsoid("WGS84")
    box = QgsRectangle(QgsPointXY(*place(0.25, 0.5)), QgsPointXY(*place(2.5, 2)))
    true_area = ellipsoid.measureArea(QgsGeometry.fromRect(box))
    assert 576 * 384 * transform[1] * -transform[5] == pytest.approx(true_area, rel=0.002)
    assert box.area() > 3.9 * true_area
    assert QgsRasterLayer(saved["OUTPUT"]).crs().isValid()


def test_an_area_too_tall_for_one_scale_stays_in_web_mercator(scene, services):
    saved = capture(scene, services.layer(zmax=3), f"0,{HALF / 4},0,{HALF / 2} [EPSG:3857]")
    assert saved["file"].GetSpatialRef().GetAuthorityCode(None) == "3857"


@pytest.mark.parametrize(("kind", "size"), [("wmts", 0.4), ("arcgis tiles", 0.4), ("wms", 0.25), ("arcgis", 0.25)])
def test_other_services_keep_their_own_grid_and_are_tried_again(scene, services, kind, size):
    services.alter = lambda tile, picture: picture if services.asked[tile] > 1 else 503
    saved = capture(scene, services.layer(kind), NATIONAL_AREA)
    assert saved["file"].GetGeoTransform() == pytest.approx((WEST + 100, size, 0, NORTH - 100, 0, -size), abs=1e-6)
    assert np.array_equal(saved["pixels"], ground(WEST + 100, NORTH - 100, size, round(200 / size), round(160 / size)))
    assert services.most_in_flight <= 4


@pytest.mark.parametrize(("kind", "size"), [("wmts", 200), ("arcgis tiles", 200), ("wms", 512)])
def test_other_services_lose_just_their_placeholders(scene, services, kind, size):
    services.alter = lambda tile, picture: apology(size) if tile[1] == 1 else picture
    saved = capture(scene, services.layer(kind), NATIONAL_AREA)
    step = saved["file"].GetGeoTransform()[1]
    columns = (100 + (np.arange(saved["pixels"].shape[1]) + 0.5) * step) // (size * step)
    assert ((saved["pixels"][..., 3] == 0) == (columns == 1)).all()


def test_tiles_that_fail_are_tried_again_then_nodata_and_counted_and_no_key_is_told(scene, services):
    logged, answers = [], {(0, 0): 404, (1, 0): 500, (2, 0): None, (0, 1): b"<error/>", (2, 1): b"no picture"}

    def alter(tile, picture):
        if tile[1:] == (1, 2) and services.asked[tile] < 3:
            return 429
        return answers.get(tile[1:], picture)

    def note(text, *_):
        logged.append(text)

    services.alter, log = alter, QgsApplication.messageLog()
    log.messageReceived[str, str, "Qgis::MessageLevel"].connect(note, Qt.ConnectionType.DirectConnection)
    saved = capture(scene, services.layer(name=f"{services.address}?key={KEY}"))
    log.logMessage("heard again")
    log.messageReceived[str, str, "Qgis::MessageLevel"].disconnect(note)
    assert (empty_tiles(saved["pixels"]), saved["FAILED_TILES"]) == (set(answers), 5)
    assert np.array_equal(saved["pixels"][512:], shown()[512:])
    assert "failed or are missing: 5 of 9" in scene.warnings
    assert services.asked[ZOOM, 1, 0] >= 3
    assert logged[-1] == "heard again"
    written = b"".join(path.read_bytes() for path in scene.folder.glob("capture*"))
    assert KEY not in f"{logged}{scene.log}{scene.warnings}{written}"


def test_processings_log_and_history_get_no_key(scene, services):
    context, algorithm = QgsProcessingContext(), QgsApplication.processingRegistry().createAlgorithmById("vhr:capture")
    context.setProject(project := QgsProject.instance())
    layer, named = (project.addMapLayer(services.layer(name=name)) for name in ("Aerial", services.address))
    ways = [getattr(algorithm, way, None) for way in ("asPythonCommand", "asMap", "asQgisProcessCommand")]
    for tell in filter(None, ways):
        for value in (layer, layer.id(), "Aerial", layer.source(), named.id()):
            assert KEY not in str(tell({"INPUT": value}, context))
        assert layer.id() in str(tell({"INPUT": layer}, context))
        assert scene.image in str(tell({"INPUT": scene.image}, context))
    project.clear()


def test_a_saved_model_captures_a_layer_with_a_key(scene, services):
    import processing

    layer, child = QgsProject.instance().addMapLayer(services.layer()), QgsProcessingModelChildAlgorithm("vhr:capture")
    for name, value in {"INPUT": layer.id(), "EXTENT": NINE_TILES, "OUTPUT": scene.path("capture.tif")}.items():
        child.addParameterSources(name, [QgsProcessingModelChildParameterSource.fromStaticValue(value)])
    built, model, feedback = QgsProcessingModelAlgorithm("a"), QgsProcessingModelAlgorithm(), QgsProcessingFeedback()
    built.addChildAlgorithm(child)
    assert built.toFile(scene.path("a.model3")) and model.fromFile(scene.path("a.model3")) and model.validate()[0]
    made = processing.run(model, {"VERBOSE_LOG": True}, feedback=feedback)["CHILD_RESULTS"]
    assert np.array_equal(np.dstack(gdal.Open(made[child.childId()]["OUTPUT"]).ReadAsArray()), shown())
    assert layer.id() in feedback.textLog()
    assert KEY not in feedback.textLog() + Path(scene.path("a.model3")).read_text()


def test_slow_tiles_are_waited_for_four_at_a_time(scene, services):
    crowd = threading.Event()

    def alter(tile, picture):
        if services.in_flight >= 4:
            crowd.set()
        crowd.wait(PATIENCE)
        return picture

    services.alter = alter
    assert np.array_equal(capture(scene, services.layer())["pixels"], shown())
    assert services.most_in_flight == 4


def test_cancel_is_answered_while_tiles_hang_and_leaves_nothing(scene, services):
    over, feedback = threading.Event(), QgsProcessingFeedback()
    services.alter = lambda tile, picture: (feedback.cancel(), over.wait(PATIENCE), 404)[-1]
    Path(scene.path("capture.tif")).write_text("the last one")
    assert "Cancelled" in refusal(scene, services.layer(), feedback=feedback)
    over.set()
    assert Path(scene.path("capture.tif")).read_text() == "the last one"


def test_the_log_is_heard_again_after_two_captures_at_once_of_which_one_fails(scene, services, monkeypatch):
    both, failures = threading.Barrier(2, timeout=PATIENCE), []
    services.alter = lambda tile, picture: (both.wait(), picture)[1]

    def save(source, column, path):
        try:
            saving.save_capture(source, path, extent=QgsRectangle(*place(column, 1), *place(column + 1, 0)))
        except OSError as error:
            failures.append(error)

    def put(self, *arguments, put=saving.Assembly.put):
        if threading.current_thread() is not threading.main_thread():
            raise OSError("full")
        put(self, *arguments)

    monkeypatch.setattr(saving.Assembly, "put", put)
    sources = [Source(services.layer()) for _ in range(2)]
    for source in sources:
        del source.levels[1:]
    other = threading.Thread(target=save, args=(sources[0], 0, scene.path("a.tif")))
    other.start()
    save(sources[1], 1, scene.path("b.tif"))
    other.join()
    assert (len(failures), QgsApplication.messageLog().signalsBlocked()) == (1, False)
    assert np.array_equal(np.dstack(read(scene.path("b.tif"))), shown(1, 0, 256, 256))


def test_a_service_that_never_answers_is_given_up(scene, services):
    over, timeout = threading.Event(), QgsNetworkAccessManager.timeout()
    services.alter = lambda tile, picture: (over.wait(PATIENCE), 404)[-1]
    QgsNetworkAccessManager.setTimeout(50)
    try:
        assert "does not answer" in refusal(scene, services.layer())
    finally:
        QgsNetworkAccessManager.setTimeout(timeout)
        over.set()


def test_a_pixel_size_is_in_ground_metres_and_gaps_do_not_darken_their_rim(scene, services):
    services.alter = lambda tile, picture: 404 if tile[1:] == (0, 0) else picture
    saved = capture(scene, services.layer(), PIXEL_SIZE=0.7)
    assert {zoom for zoom, *_ in services.asked} == {ZOOM - 1}
    assert saved["file"].GetGeoTransform()[1::4] == pytest.approx((0.7, -0.7))
    pixels = saved["pixels"]
    assert pixels.shape[0] == pytest.approx(768 * resolution() / 2 / 0.7, rel=0.01)
    assert (pixels[..., 3] == 0).mean() == pytest.approx(4 / 9, abs=0.01)
    assert pixels[pixels[..., 3] > 0][:, :3].min() >= 45
    capture(scene, services.layer(), extent(2, 2, 2.2, 2.2), PIXEL_SIZE=0.1)
    assert "so they are enlarged" in scene.warnings


def test_refusals(scene, services):
    layer = services.layer()
    assert "the limit is 1000" in refusal(scene, layer, extent(0, 0, 200, 200), PIXEL_SIZE=0.3)
    assert "the limit is 1000" in refusal(scene, services.layer("wms"), None, PIXEL_SIZE=0.01)
    assert "outside the layer" in refusal(scene, services.layer("wms"))
    assert not services.asked
    assert "the limit is 1000" in refusal(scene, layer, None)
    assert len(services.asked) <= 5
    services.alter = lambda tile, picture: apology()
    assert "gave no imagery" in refusal(scene, layer)
    assert "gave no imagery" in refusal(scene, services.layer("wms"), NATIONAL_AREA)


@pytest.mark.parametrize("how", ["password", "stored password", "header"])
def test_logins_apply(scene, services, qgis, how):
    services.login = "Authorization", f"Basic {base64.b64encode(f'ann:{KEY}'.encode()).decode()}"
    more = f"&username=ann&password={KEY}"
    if how == "header":
        services.login, more = ("Referer", KEY), f"&referer={KEY}"
    elif how == "stored password":
        config = QgsAuthMethodConfig("Basic")
        config.setName("tiles")
        config.setConfigMap({"username": "ann", "password": KEY})
        assert qgis.authManager().setMasterPassword("dummy", True)
        assert qgis.authManager().storeAuthenticationConfig(config)[0]
        more = f"&authcfg={config.id()}"
    told = refusal(scene, services.layer(), extent(0, 0, 0.1, 0.1))
    assert "key or login" in told
    saved = capture(scene, services.layer(more=more), extent(0, 0, 1, 1))
    assert np.array_equal(saved["pixels"], shown(0, 0, 256, 256))
    assert KEY not in told + scene.log


def test_qgis_proxy_applies(scene, services):
    proxy, settings = Services(), QgsSettings()
    given = {"Enabled": True, "Host": "127.0.0.1", "Port": proxy.server_port, "Type": "HttpProxy"}
    for name, value in given.items():
        settings.setValue(f"proxy/proxy{name}", value)
    try:
        capture(scene, services.layer("wms"), NATIONAL_AREA, PIXEL_SIZE=2)
    finally:
        settings.remove("proxy")
        proxy.close()
    assert (bool(proxy.asked), bool(services.asked)) == (True, False)


def gdal_service(scene, services):
    Path(scene.path("service.xml")).write_text(
        f"""<GDAL_WMS><Service name="TMS"><ServerUrl>{services.address}/xyz/${{z}}/${{x}}/${{y}}.png</ServerUrl>
        </Service><DataWindow><UpperLeftX>{-HALF}</UpperLeftX><UpperLeftY>{HALF}</UpperLeftY>
        <LowerRightX>{HALF}</LowerRightX><LowerRightY>{-HALF}</LowerRightY><TileLevel>{ZOOM}</TileLevel>
        <TileCountX>1</TileCountX><TileCountY>1</TileCountY><YOrigin>top</YOrigin></DataWindow>
        <Projection>EPSG:3857</Projection><BlockSizeX>256</BlockSizeX><BlockSizeY>256</BlockSizeY>
        <BandsCount>3</BandsCount></GDAL_WMS>"""
    )
    return QgsRasterLayer(scene.path("service.xml"), "service")


def test_a_service_that_gdal_reads(scene, services):
    services.alter = lambda tile, picture: 500 if tile == (ZOOM, 1, 0) else picture
    saved = capture(scene, gdal_service(scene, services))
    assert (empty_tiles(saved["pixels"]), saved["FAILED_TILES"]) == ({(1, 0)}, 1)
    assert np.array_equal(saved["pixels"][256:], shown()[256:])


def calculated(path, formula):
    layer, given = QgsRasterLayer(path), QgsRasterDataProvider.VirtualRasterParameters()
    term = QgsRasterDataProvider.VirtualRasterInputLayers()
    term.name, term.uri, term.provider = "a", path, "gdal"
    given.crs, given.extent, given.width, given.height = layer.crs(), layer.extent(), layer.width(), layer.height()
    given.formula, given.rInputLayers = formula, [term]
    return QgsRasterLayer(QgsRasterDataProvider.encodeVirtualRasterProviderUri(given), "virtual", "virtualraster")


def test_a_virtual_raster_keeps_its_values_and_nodata(scene):
    values = np.random.default_rng(0).integers(-9, 9, (530, 520)).astype(np.int16)
    layer = calculated(scene.raster("a.tif", values, nodata=-9), '1 / "a@1"')
    expected = 1 / np.where(np.isin(values, (0, -9)), np.nan, values)
    saved = capture(scene, layer, None)
    np.testing.assert_array_equal(saved["pixels"][..., 0], expected)
    assert (saved["file"].GetGeoTransform(), scene.warnings) == (TRANSFORM, "")
    assert np.isnan(saved["file"].GetRasterBand(1).GetNoDataValue())
    assert "terms" not in scene.log
    part = capture(scene, layer, "500010,500400,4599990,4600020 [EPSG:32631]")["pixels"][..., 0]
    np.testing.assert_array_equal(part, expected[:20, 20:])


def test_a_file_keeps_its_palette_its_near_infrared_and_itself(scene):
    four = np.random.default_rng(0).integers(0, 200, (4, 20, 30)).astype(np.uint8)
    path = scene.raster("four.tif", four)
    assert np.array_equal(capture(scene, path, None)["pixels"][..., :4], np.dstack(four))
    assert "also an input" in scene.refusal("capture", INPUT=path, OUTPUT=path)
    dataset, table = gdal.Open(scene.raster("palette.tif", four[0] % 2), gdal.GA_Update), gdal.ColorTable()
    table.SetColorEntry(1, (10, 20, 30))
    dataset.GetRasterBand(1).SetColorTable(table)
    del dataset
    pixels = capture(scene, scene.path("palette.tif"), None)["pixels"]
    assert np.array_equal(pixels[..., :3], (four[0] % 2)[..., None] * (10, 20, 30))


def test_a_classifier_refuses_them_names_the_remedy_and_no_key(scene, services):
    named = services.layer(name=KEY)
    for layer in (named, calculated(scene.image, '"a@1"'), gdal_service(scene, services)):
        told = scene.refusal(INPUT=layer)
        assert ("vhr:capture" in told, KEY in told) == (True, False)
    for source in (services.source()[0], f"{services.address}/{{z}}/{{x}}/{{y}}"):
        assert KEY not in refusal(scene, source)


def test_a_capture_is_mapped_measured_checked_and_compared_in_its_own_crs(scene, services):
    first = capture(scene, "wms://" + services.source()[0], extent(0, 0, 1.5, 0.25))["OUTPUT"]
    west, north = np.ceil(place(0, 0)[0] / 100) * 100, place(0, 0)[1]
    boxes = [QgsRectangle(x + 3, north - 30, x + 18, north - 10) for x in (west, west + 100, west + 200)]
    plots = scene.vector("web.gpkg", [(box.asWktPolygon(), int(stripe(box.center().x()))) for box in boxes], crs=3857)
    mapped = scene.classify("classify", INPUT=first, TRAINING=plots, OUTPUT_MODEL=scene.path("a.vhrmodel"))
    truth = stripe(place((np.arange(384) + 0.5) / 256, 0)[0])
    assert (mapped["map"] == truth).mean() > 0.98
    web, true_pixel = QgsCoordinateReferenceSystem("EPSG:3857"), resolution() ** 2 / 4
    for name in ("p.gpkg", "p.shp", "p.geojson"):
        polygons = QgsVectorLayer(scene.run("polygonize", INPUT=mapped["OUTPUT"], OUTPUT=scene.path(name))["OUTPUT"])
        assert sum(each["area_m2"] for each in polygons.getFeatures()) == pytest.approx(384 * 64 * true_pixel, rel=0.02)
        for layer in (polygons, QgsRasterLayer(first), QgsRasterLayer(mapped["OUTPUT"])):
            box = box_in(layer.extent(), layer.crs(), web)
            corners = box.xMinimum(), box.yMaximum(), box.xMaximum(), box.yMinimum()
            assert corners == pytest.approx((*place(0, 0), *place(1.5, 0.25)), abs=0.03)
    cover = QgsVectorLayer(
        scene.run("cover", INPUT=mapped["OUTPUT"], ZONES=plots, OUTPUT=scene.path("c.shp"))["OUTPUT"]
    )
    assert cover.getFeature(1)["mapped_m2"] == pytest.approx(15 * 20 / 4, rel=0.02)
    for name in ("points.gpkg", "points.shp"):
        points = QgsVectorLayer(
            scene.run("sample", INPUT=mapped["OUTPUT"], COUNT=60, OUTPUT=scene.path(name))["OUTPUT"]
        )
        field = points.fields().indexOf("reference")
        places = {each.id(): moved(each.geometry(), points.crs(), web).asPoint() for each in points.getFeatures()}
        points.dataProvider().changeAttributeValues({fid: {field: int(stripe(at.x()))} for fid, at in places.items()})
        assessed = scene.run("assess", INPUT=mapped["OUTPUT"], REFERENCE=points, CLASS_FIELD="reference")
        assert (assessed["AREA_ADJUSTED_ACCURACY"] > 0.95, scene.warnings) == (True, "")
    # A larger area of the same place may be true at another latitude.
    for step in (true_scale._LATITUDE_STEP, 7):
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(true_scale, "_LATITUDE_STEP", step)
            later = scene.run(
                "capture", INPUT=services.layer(), EXTENT=extent(0.5, 0, 2, 0.5), OUTPUT=scene.path("b.tif")
            )
        again = scene.run("applymodel", INPUT=later["OUTPUT"], MODEL=mapped["OUTPUT_MODEL"], OUTPUT=scene.path("m.tif"))
        assert ((read(again["OUTPUT"])[:64, :256] == truth[128:]).mean() > 0.98, scene.warnings) == (True, "")
        dates = {"BEFORE": mapped["OUTPUT"], "AFTER": again["OUTPUT"], "BEFORE_IMAGE": first}
        change = scene.run("change", **dates, AFTER_IMAGE=later["OUTPUT"], OUTPUT=scene.path("change.tif"))
        assert change["CHANGED_AREA"] == 0
    plain = scene.raster(
        "plain.tif", np.moveaxis(shown(0, 0, 384, 64), 2, 0)[:3], transform=(5e5, 0.3, 0, 46e5, 0, -0.3)
    )
    again = scene.run("applymodel", INPUT=plain, MODEL=mapped["OUTPUT_MODEL"], OUTPUT=scene.path("m.tif"))
    assert np.array_equal(read(again["OUTPUT"]), mapped["map"])


def test_tiles_of_512_pixels_keep_them(scene, services):
    services.alter = lambda tile, _: ground(*place(*tile[1:]), resolution() / 2, 512, 512)
    saved = capture(scene, services.layer(more="&tilePixelRatio=2"), extent(0, 0, 2, 1))
    assert np.array_equal(saved["pixels"], ground(*place(0, 0), resolution() / 2, 1024, 512))


def test_it_needs_no_dependency(plugins_folder):
    script = """
import sys
sys.modules.update(dict.fromkeys(["numba", "scipy", "sklearn", "threadpoolctl"]))
import vhr_landcover.host.capture.saving, vhr_landcover.core.runs.mosaic
"""
    subprocess.run([sys.executable, "-c", script], cwd=plugins_folder, check=True)
