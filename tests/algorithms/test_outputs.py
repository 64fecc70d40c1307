from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import (
    QgsApplication,
    QgsCategorizedSymbolRenderer,
    QgsFillSymbol,
    QgsProcessingParameters,
    QgsProject,
    QgsRasterLayer,
    QgsRendererCategory,
    QgsVectorLayer,
)
from synthetic import accuracy, polygons, read


def legend_shown(layer):
    return [(entry.value, entry.label, entry.color.name()) for entry in layer.renderer().classes()]


def styled_layer(scene, field, categories):
    named = [(wkt, code, {5: "sand", 0: "sea", 9: "town"}[code]) for wkt, code in polygons((5, 0, 9))]
    layer = QgsProject.instance().addMapLayer(QgsVectorLayer(scene.vector("styled.gpkg", named)))
    entries = [
        QgsRendererCategory(value, QgsFillSymbol.createSimple({"color": colour}), label)
        for value, label, colour in categories
    ]
    layer.setRenderer(QgsCategorizedSymbolRenderer(field, entries))
    return layer


def test_all_outputs_and_the_saved_model(scene, method):
    rasters = dict.fromkeys(("OUTPUT", "OUTPUT_CONFIDENCE", "OUTPUT_PROBABILITIES"), "TEMPORARY_OUTPUT")
    results = scene.classify(method, OUTPUT_MODEL="TEMPORARY_OUTPUT", **rasters)
    assert accuracy(results["map"]) > 0.97
    assert results["OUTPUT_MODEL"].endswith(".vhrmodel")
    applied = scene.run("applymodel", INPUT=scene.image, MODEL=results["OUTPUT_MODEL"], **rasters)
    for name in rasters:
        assert np.array_equal(read(applied[name]), read(results[name]))
        info = gdal.Info(results[name], format="json")
        assert info["metadata"]["IMAGE_STRUCTURE"]["COMPRESSION"] == "DEFLATE"
        assert info["bands"][0]["block"] == [256, 256]


@pytest.mark.parametrize(
    ("field", "values"),
    [("code", (9, 77, 0, 5)), ("code", ("9", "77", "0", "5")), ("name", ("town", "ice", "sea", "sand"))],
)
def test_the_map_opens_later_with_the_training_layers_colours_by_value(scene, field, values):
    categories = zip(values, ("Town", "Ice", "Sea", "Sand"), ("#ff0000", "#ffffff", "#0000ff", "#ffff00"))
    output = scene.classify(TRAINING=styled_layer(scene, field, categories))["OUTPUT"]
    assert legend_shown(QgsRasterLayer(output)) == [
        (0, "Sea", "#0000ff"),
        (5, "Sand", "#ffff00"),
        (9, "Town", "#ff0000"),
    ]
    dataset = gdal.Open(output)
    table = dataset.GetRasterBand(1).GetDefaultRAT()
    assert [table.GetValueAsString(2, column) for column in range(5)] == ["9", "Town", "255", "0", "0"]
    if hasattr(QgsRasterLayer, "attributeTableCount"):
        assert QgsRasterLayer(output).attributeTableCount() == 1


def test_the_loaded_result_is_styled_in_distinct_colours(scene):
    import processing

    given = {
        "INPUT": scene.image,
        "TRAINING": styled_layer(scene, "fid", []),
        "CLASS_FIELD": "code",
        "NAME_FIELD": "name",
    }
    # Beside an input of the same stem no style file is written, so the style can only come from the post-processor.
    processing.runAndLoadResults("vhr:emapsrc", {**given, "OUTPUT": scene.path("styled.tif")})
    assert not Path(scene.path("styled.qml")).exists()
    (layer,) = [layer for layer in QgsProject.instance().mapLayers().values() if isinstance(layer, QgsRasterLayer)]
    _, labels, colours = zip(*legend_shown(layer))
    assert labels == ("sea", "sand", "town")
    assert len(set(colours)) == 3


def test_every_algorithm_is_findable_explained_and_short(qgis):
    registry = QgsApplication.processingRegistry()
    algorithms = registry.providerById("vhr").algorithms()
    assert min(algorithms, key=lambda found: (found.group(), found.displayName())).id() == "vhr:classify"
    for algorithm in algorithms:
        parameters = algorithm.parameterDefinitions()
        assert "classification" in algorithm.tags()
        assert len(algorithm.shortHelpString()) > 150
        assert not algorithm.icon().isNull()
        assert all(len(parameter.help()) > 15 for parameter in parameters)
        # Dialogs, models and qgis_process know a parameter by its type's name, and by what it saves.
        assert all(registry.parameterType(parameter.type()) for parameter in parameters)
        assert all(QgsProcessingParameters.parameterFromVariantMap(each.toVariantMap()) for each in parameters)
        shown = {p.name() for p in parameters if not (p.flags() & p.Flag.FlagAdvanced or p.isDestination())}
        assert len(shown - {"AS_PUBLISHED", "PRETRAINED"}) <= 6  # besides a method's one switch
