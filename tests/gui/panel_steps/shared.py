"""What the steps do with the panel, and ask of it."""

from desktop import canvas, canvas_point, catch_up, drag, folder, panel, part
from osgeo import ogr
from qgis.core import QgsPointXY, QgsProject, QgsRasterLayer
from qgis.PyQt.QtCore import QPoint
from synthetic import Scene, read

PROJECT = QgsProject.instance()
scene = Scene(folder())


def at(row, column):
    image = panel().session.image
    size = image.rasterUnitsPerPixelX()
    point = QgsPointXY(image.extent().xMinimum() + column * size, image.extent().yMaximum() - row * size)
    return canvas().mapSettings().layerToMapCoordinates(image, point)


def stroke(*positions):
    drag([at(*position) for position in positions])


def training():
    return panel().session.training


def stored():
    """What another program finds in the file: (code, name, area) for each feature."""
    dataset = ogr.Open(training().layer.source().partition("|")[0])
    return sorted((each["code"], each["name"], round(each.geometry().GetArea(), 3)) for each in dataset.GetLayer(0))


def listed():
    items = map(part("classes").topLevelItem, range(part("classes").topLevelItemCount()))
    return [(item.text(1), int(item.text(2))) for item in items]


def previewed(row, column):
    layer = panel().preview.shown.layer
    point = canvas().mapSettings().mapToLayerCoordinates(layer, at(row, column))
    return layer.dataProvider().sample(point, 1)[0]


def shown():
    return read(panel().preview.shown.layer.source())


def on_screen(row, column):
    return canvas().viewport().grab().toImage().pixelColor(canvas_point(at(row, column))).name()


def places():
    return [part(name).mapToGlobal(QPoint()) for name in ("newClass", "undo", "brush", "findSuspects", "finish")]


def load_image(path):
    image = PROJECT.addMapLayer(QgsRasterLayer(path, "image"))
    catch_up()
    canvas().setExtent(image.extent())
    canvas().refresh()
    return image
