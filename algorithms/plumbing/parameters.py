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

from ...core.runtime.limits import MAX_PIXEL_SIZE, MAX_SEED, MAX_THREADS, MAX_TILE_SIZE
from ...core.runtime.messages import phrase
from ...host.translation import tr

MODEL_FILTER = phrase("VHR Land Cover models (*.vhrmodel)")
HEADLINE_FIGURES = {
    "OVERALL_ACCURACY": phrase("Overall accuracy"),
    "KAPPA": phrase("Kappa"),
    "MEAN_F1": phrase("Mean F1"),
    "AREA_ADJUSTED_ACCURACY": phrase("Area-adjusted accuracy"),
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

    def settings(self, settings: Any, essential: Sequence[str] = ("smoothing",)) -> None:
        """A parameter, named in upper case, for each field of a settings dataclass."""
        for declared in fields(settings):
            label, help, lowest, highest, titles = declared.metadata["description"]
            name, advanced = declared.name.upper(), declared.name not in essential
            default: Any = declared.default
            if titles:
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

    def reading(self) -> None:
        self.add(
            QgsProcessingParameterBand,
            "BANDS",
            phrase("Bands"),
            phrase(
                "The bands to use. If empty: all but a transparency band, or those that a saved model was trained on."
            ),
            advanced=True,
            parentLayerParameterName="INPUT",
            optional=True,
            allowMultiple=True,
        )
        self.tunable(
            QgsProcessingParameterBoolean,
            "DETECT_FILL",
            phrase("Leave out a flat border"),
            phrase(
                "Read fill round the image that is not tagged as nodata, such as a mosaic's black collar, as nodata."
            ),
            advanced=True,
            defaultValue=True,
        )

    def survey(self, trains: bool) -> None:
        """All under Advanced, so that the dialog stays short for those who have only a photo."""

        def rasters(name: str, label: str, help: str) -> None:
            self.tunable(
                QgsProcessingParameterMultipleLayers,
                name,
                label,
                help,
                True,
                layerType=QgsProcessing.SourceType.TypeRaster,
            )

        rasters(
            "MORE_BANDS",
            phrase("More bands"),
            phrase("Rasters of further bands, such as near-infrared, on any grid and in any CRS."),
        )
        help = phrase("A surface or canopy model in metres, on any grid. Its gaps leave no holes in the map.")
        self.tunable(QgsProcessingParameterRasterLayer, "HEIGHT", phrase("Height model"), help, True)
        help = phrase("Subtracted from the height model. Without it, height is measured from the lowest ground nearby.")
        self.tunable(QgsProcessingParameterRasterLayer, "GROUND", phrase("Terrain model"), help, True)
        if trains:
            help = phrase(
                "Other images with the same bands on which training features lie. One model learns from them all."
            )
            rasters("TRAINING_IMAGES", phrase("More training images"), help)
        help = phrase(
            "Even out the brightness of images taken in unlike light. It can harm where their ground differs. "
            "A model that was trained with it always uses it."
        )
        self.tunable(
            QgsProcessingParameterBoolean, "MATCH_EXPOSURE", phrase("Match exposure"), help, True, defaultValue=False
        )
        help = phrase(
            "Work, and write the map, at this size. Twice the size leaves a quarter of the pixels to work on. "
            "A model that was trained with one uses it by default."
        )
        self.number("PIXEL_SIZE", phrase("Pixel size in metres (0 = the image's)"), help, 0.0, 0, MAX_PIXEL_SIZE)

    def mask(self) -> None:
        self.add(
            QgsProcessingParameterMapLayer,
            "MASK",
            phrase("Area to map"),
            phrase(
                "Map only inside these polygons, or where this raster is not 0; the rest becomes nodata. "
                "Training features outside it are still used."
            ),
            advanced=True,
            optional=True,
            types=[QgsProcessing.SourceType.TypeVectorPolygon, QgsProcessing.SourceType.TypeRaster],
        )

    def seed(self) -> None:
        help = phrase("The same seed gives the same map, on any number of threads.")
        self.number("SEED", phrase("Random seed"), help, 0, 0, MAX_SEED)

    def resources(self) -> None:
        help = phrase("How many tiles are worked on at once. It is lowered to fit the cores and the free memory.")
        self.number("THREADS", phrase("Threads (0 = all cores)"), help, 0, 0, MAX_THREADS)
        help = phrase("The side of a tile in pixels, rounded up to a multiple of 16. Smaller tiles need less memory.")
        self.number("TILE_SIZE", phrase("Tile size (0 = automatic)"), help, 0, 0, MAX_TILE_SIZE)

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
