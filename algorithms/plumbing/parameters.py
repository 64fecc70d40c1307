"""Declaring parameters: stock types only, each with its help."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import fields
from typing import Any

from qgis.core import (
    QgsProcessing,
    QgsProcessingAlgorithm,
    QgsProcessingOutputNumber,
    QgsProcessingParameterBand,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterField,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterMapLayer,
    QgsProcessingParameterMultipleLayers,
    QgsProcessingParameterNumber,
    QgsProcessingParameterRasterDestination,
    QgsProcessingParameterRasterLayer,
    QgsProcessingParameterString,
    QgsProcessingParameterVectorDestination,
)

from ...core.runtime.messages import phrase
from ...core.settings.options import AREA, BAND_NUMBERS, FIXES, RASTER, RASTERS
from ...host.translation import tr

MODEL_FILTER = phrase("VHR Land Cover models (*.vhrmodel)")
HEADLINE_FIGURES = {
    "OVERALL_ACCURACY": phrase("Overall accuracy"),
    "KAPPA": phrase("Kappa"),
    "MEAN_F1": phrase("Mean F1"),
    "AREA_ADJUSTED_ACCURACY": phrase("Area-adjusted accuracy"),
    "ASSESSED_SHARE": phrase("Share of the map that the estimates are for"),
}
_SOURCES: dict[str, tuple[Any, dict[str, Any]]] = {
    BAND_NUMBERS: (QgsProcessingParameterBand, {"parentLayerParameterName": "INPUT", "allowMultiple": True}),
    RASTER: (QgsProcessingParameterRasterLayer, {}),
    RASTERS: (QgsProcessingParameterMultipleLayers, {"layerType": QgsProcessing.SourceType.TypeRaster}),
    FIXES: (QgsProcessingParameterFeatureSource, {"types": [QgsProcessing.SourceType.TypeVectorAnyGeometry]}),
    AREA: (
        QgsProcessingParameterMapLayer,
        {"types": [QgsProcessing.SourceType.TypeVectorPolygon, QgsProcessing.SourceType.TypeRaster]},
    ),
}


class Form:
    """Labels and help are given in English and translated here."""

    def __init__(self, algorithm: QgsProcessingAlgorithm) -> None:
        self.algorithm = algorithm

    def add(self, kind: Any, name: str, label: str, help: str, advanced: bool = False, **options: Any) -> None:
        parameter = kind(name, tr(label), **options)
        parameter.setHelp(tr(help))
        if advanced:
            parameter.setFlags(parameter.flags() | QgsProcessingParameterDefinition.Flag.FlagAdvanced)
        self.algorithm.addParameter(parameter)

    def tunable(self, kind: Any, name: str, label: str, help: str, advanced: bool, **options: Any) -> None:
        """Optional although it has a default: a Processing model that does not set a mandatory one is invalid."""
        self.add(kind, name, label, help, advanced, optional=True, **options)

    def raster(self, name: str, label: str, help: str, optional: bool = False) -> None:
        self.add(QgsProcessingParameterRasterLayer, name, label, help, optional=optional)

    def features(self, name: str, label: str, help: str, optional: bool = False) -> None:
        types = [QgsProcessing.SourceType.TypeVectorAnyGeometry]
        self.add(QgsProcessingParameterFeatureSource, name, label, help, types=types, optional=optional)

    def field(self, name: str, label: str, help: str, layer: str, optional: bool = False) -> None:
        self.add(QgsProcessingParameterField, name, label, help, parentLayerParameterName=layer, optional=optional)

    def number(
        self, name: str, label: str, help: str, default: float, lowest: float, highest: float, advanced: bool = True
    ) -> None:
        types = QgsProcessingParameterNumber.Type
        kind = types.Integer if isinstance(default, int) else types.Double
        options = {"type": kind, "defaultValue": default, "minValue": lowest, "maxValue": highest}
        self.tunable(QgsProcessingParameterNumber, name, label, help, advanced, **options)

    def choices(self, name: str, label: str, help: str, titles: Sequence[str], default: int | list[int]) -> None:
        options = {"options": [*map(tr, titles)], "allowMultiple": isinstance(default, list), "defaultValue": default}
        self.tunable(QgsProcessingParameterEnum, name, label, help, False, **options)

    def raster_output(self, name: str, label: str, help: str, optional: bool = False) -> None:
        self.add(
            QgsProcessingParameterRasterDestination, name, label, help, optional=optional, createByDefault=not optional
        )

    def vector_output(self, label: str, help: str, kind: Any) -> None:
        self.add(QgsProcessingParameterVectorDestination, "OUTPUT", label, help, type=kind)

    def file_output(self, name: str, label: str, help: str, file_filter: str, by_default: bool = False) -> None:
        options: dict[str, Any] = {"fileFilter": tr(file_filter), "optional": True, "createByDefault": by_default}
        self.add(QgsProcessingParameterFileDestination, name, label, help, **options)

    def settings(self, *groups: Any, essential: Sequence[str] = ("smoothing",)) -> None:
        """A parameter, named in upper case, for each field of these settings or options.

        All but the `essential` are under Advanced, so that the dialog stays short.
        """
        for declared in (each for group in groups for each in fields(group)):
            label, help, lowest, highest, titles = declared.metadata["description"]
            name, advanced = declared.name.upper(), declared.name not in essential
            default: Any = declared.default
            if "kind" in declared.metadata:
                kind, options = _SOURCES[declared.metadata["kind"]]
                self.tunable(kind, name, label, help, advanced, **options)
            elif titles:
                self.choices(name, label, help, titles, default)
            elif isinstance(default, bool):
                self.tunable(QgsProcessingParameterBoolean, name, label, help, advanced, defaultValue=default)
            elif isinstance(default, tuple):
                listed = ", ".join(f"{value:g}" for value in default)
                self.tunable(QgsProcessingParameterString, name, label, help, advanced, defaultValue=listed)
            else:
                self.number(name, label, help, default, lowest, highest, advanced)

    def image(self) -> None:
        self.raster("INPUT", phrase("Image"), phrase("A raster file with any number of bands, of any numeric type."))

    def class_map(self) -> None:
        self.raster("INPUT", phrase("Class map"), phrase("A single-band raster of whole-number class codes."))

    def training(self) -> None:
        self.features(
            "TRAINING",
            phrase("Training features"),
            phrase(
                "Polygons, lines or points that show each class. About ten small, scattered polygons a class do well."
            ),
        )
        self.field(
            "CLASS_FIELD",
            phrase("Class field"),
            phrase(
                "Whole-number codes, which the map keeps, or class names, which are numbered in alphabetical order."
            ),
            "TRAINING",
        )
        self.field(
            "NAME_FIELD",
            phrase("Class name field"),
            phrase("Names for the legend, if the class field holds codes."),
            "TRAINING",
            optional=True,
        )

    def map_outputs(self) -> None:
        self.raster_output(
            "OUTPUT", phrase("Land-cover map"), phrase("A GeoTIFF of class codes, with its names and colours.")
        )
        self.raster_output(
            "OUTPUT_CONFIDENCE",
            phrase("Confidence"),
            phrase("The probability of the mapped class, from 0 to 1. It is styled so that doubt stands out."),
            optional=True,
        )
        self.raster_output(
            "OUTPUT_PROBABILITIES",
            phrase("Class probabilities"),
            phrase("One band a class, from 0 to 1, before smoothing."),
            optional=True,
        )

    def model_output(self) -> None:
        help = phrase("The trained classifier, for mapping other images with “Map with a saved model”.")
        self.file_output("OUTPUT_MODEL", phrase("Model"), help, MODEL_FILTER)

    def report_output(self, help: str, by_default: bool = False) -> None:
        about = phrase("The heading of the report, such as the site and the client.")
        self.add(
            QgsProcessingParameterString, "TITLE", phrase("Title of the report"), about, not by_default, optional=True
        )
        self.file_output("OUTPUT_REPORT", phrase("Report"), help, phrase("HTML files (*.html)"), by_default)

    def figures(self, *names: str) -> None:
        for name in names or HEADLINE_FIGURES:
            self.algorithm.addOutput(QgsProcessingOutputNumber(name, tr(HEADLINE_FIGURES[name])))
