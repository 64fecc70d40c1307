"""A task reads its layers after it has started, by when the user may have removed them."""

import numpy as np
import pytest
from qgis.core import (
    QgsApplication,
    QgsFeatureRequest,
    QgsProcessingContext,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingFeedback,
    QgsProject,
    QgsRasterLayer,
    QgsVectorLayer,
)
from synthetic import TRUTH, accuracy, polygon, polygons, read


def added(layer):
    return QgsProject.instance().addMapLayer(layer)


def run_after_removal(algorithm_id, **parameters):
    algorithm = QgsApplication.processingRegistry().createAlgorithmById(f"vhr:{algorithm_id}")
    context, feedback = QgsProcessingContext(), QgsProcessingFeedback()
    context.setProject(QgsProject.instance())
    assert algorithm.prepare(parameters, context, feedback)
    QgsProject.instance().removeAllMapLayers()
    return algorithm.runPrepared(parameters, context, feedback)


@pytest.mark.parametrize("kind", ["file", "edited", "scratch", "virtual", "selected", "limited"])
def test_a_classifier_reads_the_layers_as_they_were_at_its_start(scene, kind):
    wrong = [(polygon((2, 2, 70, 28)), 7)] * (kind in ("edited", "selected", "limited"))
    layer = added(QgsVectorLayer(scene.vector("drawn.gpkg", polygons() + wrong), "drawn"))
    if kind == "scratch":
        layer = added(layer.materialize(QgsFeatureRequest()))
    elif kind == "virtual":
        layer = added(QgsVectorLayer("?query=select * from drawn", "query", "virtual"))
    elif kind == "edited":
        layer.startEditing()
        layer.deleteFeature(10)
    layer.selectByExpression("code < 7")
    given = QgsProcessingFeatureSourceDefinition(layer.id(), kind == "selected", 9 if kind == "limited" else -1)
    results = run_after_removal(
        "emapsrc",
        INPUT=added(QgsRasterLayer(scene.image)).id(),
        TRAINING=given,
        VALIDATION=given,
        CLASS_FIELD="code",
        MASK=added(QgsVectorLayer(scene.vector("mask.shp", [(polygon((0, 0, 70, 96)), 1)]))).id(),
        ATOMS=40,
        OUTPUT=scene.path("map.tif"),
    )
    mapped = read(results["OUTPUT"])
    assert accuracy(mapped[:70], TRUTH[:70]) > 0.97
    assert not np.isin(mapped[70:], (1, 2, 3)).any()


def test_an_assessment_does_too(scene):
    results = run_after_removal(
        "assess",
        INPUT=added(QgsRasterLayer(scene.raster("map.tif", TRUTH.astype(np.uint8)))).id(),
        REFERENCE=added(QgsVectorLayer(scene.training)).id(),
        CLASS_FIELD="code",
        OUTPUT_REPORT=scene.path("report.html"),
    )
    assert results["OVERALL_ACCURACY"] == 1
