"""A small scene of three stripes, in files, and ways to run algorithms on it."""

import os
import shutil
import subprocess
from pathlib import Path

import numpy as np
from osgeo import gdal, gdal_array, ogr, osr
from patience import PATIENCE

CHECKOUT = Path(__file__).resolve().parents[1]
EXAMPLE = CHECKOUT / "resources" / "example"
QGIS_PROCESS = shutil.which("qgis_process.bin") or shutil.which("qgis_process")
HEIGHT, WIDTH = 72, 96
TRANSFORM = (500000.0, 0.5, 0.0, 4600000.0, 0.0, -0.5)
EPSG = 32631
TRUTH = np.broadcast_to(np.arange(WIDTH) // 32 + 1, (HEIGHT, WIDTH))
# (top, left, bottom, right), class
BOXES = [((top, 32 * index + 10, top + 10, 32 * index + 22), index + 1) for index in range(3) for top in (6, 30, 54)]
# Every stage runs, on less.
LIGHT = {
    "classify": {"trees": 20},
    "emapsrc": {"atoms": 40},
    "edthmm": {"rounds": 3, "samples": 40},
    "ssmedlda": {"topics": 12, "iterations": 4, "samples": 80, "prior_variances": "10, 100"},
    "mfsccrf": {"words": 30, "dictionary_samples": 1000},
    "toposvm": {"samples": 40, "shape_weights": "0, 0.5"},
}


def stripes(bands=3, seed=0):
    """Floats from about 20 to 220."""
    levels = np.array([[60, 120, 180], [170, 70, 120], [110, 180, 60]])[np.arange(bands) % 3]
    return levels[:, TRUTH - 1] + np.random.default_rng(seed).normal(0, 8, (bands, HEIGHT, WIDTH))


def label_array():
    labels = np.zeros((HEIGHT, WIDTH), int)
    for (top, left, bottom, right), code in BOXES:
        labels[top:bottom, left:right] = code
    return labels


def reference_system(crs):
    reference = osr.SpatialReference()
    reference.SetFromUserInput(f"EPSG:{crs}" if isinstance(crs, int) else crs)
    reference.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return reference


def coordinates(*positions, transform=TRANSFORM):
    """WKT coordinates of (row, column) positions."""
    return ", ".join("{} {}".format(*gdal.ApplyGeoTransform(transform, column, row)) for row, column in positions)


def ring(box, transform=TRANSFORM):
    top, left, bottom, right = box
    return (
        f"({coordinates((top, left), (top, right), (bottom, right), (bottom, left), (top, left), transform=transform)})"
    )


def polygon(box, transform=TRANSFORM):
    return f"POLYGON({ring(box, transform)})"


def polygons(values=(1, 2, 3), transform=TRANSFORM):
    return [(polygon(box, transform), values[code - 1]) for box, code in BOXES]


def read(path):
    return gdal.Open(str(path)).ReadAsArray()


def nodata_of(path):
    dataset = gdal.Open(str(path))
    return dataset.GetRasterBand(1).GetNoDataValue()


def qgis_process(*arguments, **environment):
    command = [CHECKOUT / "scripts" / "qgis-process", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, env={**os.environ, **environment}, timeout=PATIENCE)


class Scene:
    def __init__(self, folder):
        self.folder, self.log, self.warnings, self._runs = folder, "", "", 0
        self.image = self.raster("image.tif", stripes().astype(np.uint8))
        self.training = self.vector("training.gpkg", polygons())

    def path(self, name):
        return str(self.folder / name)

    def raster(self, name, array, nodata=None, transform=TRANSFORM, crs=EPSG, options=()):
        array = array if array.ndim == 3 else array[None]
        kind = gdal_array.NumericTypeCodeToGDALTypeCode(array.dtype.type)
        dataset = gdal.GetDriverByName("GTiff").Create(self.path(name), *array.shape[::-1], kind, list(options))
        if transform:
            dataset.SetGeoTransform(transform)
        if crs:
            dataset.SetProjection(reference_system(crs).ExportToWkt())
        for number, layer in enumerate(array, 1):
            if nodata is not None:
                dataset.GetRasterBand(number).SetNoDataValue(nodata)
            dataset.GetRasterBand(number).WriteArray(np.ascontiguousarray(layer))
        return self.path(name)

    def class_map(self, name, codes, names, **placing):
        """With names as another program would store them. 0 is nodata."""
        dataset = gdal.Open(self.raster(name, codes.astype(np.uint8), nodata=0, **placing), gdal.GA_Update)
        dataset.GetRasterBand(1).SetCategoryNames(["", *names])
        return self.path(name)

    def vector(self, name, features, crs=EPSG, reproject_to=None, options=(), layer_name="features"):
        """`features` are (WKT, class value), and may have a name as well."""
        driver = ogr.GetDriverByName(
            {".gpkg": "GPKG", ".shp": "ESRI Shapefile", ".geojson": "GeoJSON"}[Path(name).suffix]
        )
        dataset = (
            ogr.Open(self.path(name), 1) if Path(self.path(name)).exists() else driver.CreateDataSource(self.path(name))
        )
        layer = dataset.CreateLayer(layer_name, crs and reference_system(reproject_to or crs), options=list(options))
        sample = next((feature[1] for feature in features if feature[1] is not None), 0)
        kind = {int: ogr.OFTInteger64, float: ogr.OFTReal, str: ogr.OFTString}[type(sample)]
        layer.CreateField(ogr.FieldDefn("code", kind))
        layer.CreateField(ogr.FieldDefn("name", ogr.OFTString))
        layer.StartTransaction()
        for wkt, *values in features:
            feature = ogr.Feature(layer.GetLayerDefn())
            for index, value in enumerate(values):
                feature[index] = value
            if wkt:
                geometry = ogr.CreateGeometryFromWkt(wkt)
                if reproject_to:
                    geometry.Transform(osr.CoordinateTransformation(*map(reference_system, (crs, reproject_to))))
                feature.SetGeometry(geometry)
            layer.CreateFeature(feature)
        layer.CommitTransaction()
        return self.path(name)

    def run(self, algorithm, feedback=None, **parameters):
        import processing
        from qgis.core import QgsProcessingFeedback

        scene = self

        class Recorder(QgsProcessingFeedback):
            def pushInfo(self, text):
                scene.log += text + "\n"

            def pushWarning(self, text):
                scene.warnings += text + "\n"

        self.log = self.warnings = ""
        return processing.run(f"vhr:{algorithm}", parameters, feedback=feedback or Recorder())

    def classify(self, method="emapsrc", **parameters):
        """Returns the results, with the map itself under "map"."""
        self._runs += 1
        defaults = {"INPUT": self.image, "TRAINING": self.training, "CLASS_FIELD": "code"}
        light = {name.upper(): value for name, value in LIGHT[method].items()}
        results = self.run(method, **{**defaults, "OUTPUT": self.path(f"map{self._runs}.tif"), **light, **parameters})
        return {**results, "map": read(results["OUTPUT"])}

    def fingerprint(self, **parameters):
        """Probabilities, which change with any change to the training pixels, where an easy map would not."""
        path = self.path(f"probabilities{self._runs}.tif")
        self.classify(OUTPUT_PROBABILITIES=path, ATOMS=1000, **parameters)
        return read(path)

    def refusal(self, run=None, **parameters):
        """The message with which a run fails, having written nothing."""
        import pytest
        from qgis.core import QgsProcessingException

        before = set(self.folder.rglob("*"))
        with pytest.raises(QgsProcessingException) as raised:
            if run:
                self.run(run, **parameters)
            else:
                self.classify(**parameters)
        assert "Traceback" not in str(raised.value)
        assert not {
            path
            for path in set(self.folder.rglob("*")) - before
            if not path.name.endswith(("-wal", "-shm", ".aux.xml"))
        }
        return str(raised.value)


def accuracy(mapped, truth=TRUTH):
    return np.mean(mapped == truth)
