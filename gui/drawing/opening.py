"""Opening an image file, or tiles as one image."""

from __future__ import annotations

from functools import partial
from pathlib import Path
from typing import Any

from qgis import utils
from qgis.core import QgsProject, QgsProviderRegistry, QgsRasterLayer, QgsRectangle
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtWidgets import QFileDialog, QWidget

from ...host.project import add_above, file_of, is_image, layers_from_top, layers_of_file, needs_capture, set_visible
from ...host.translation import tr
from ..background_run import BackgroundRun
from ..state.places import mosaic_path, numbered, unused_path
from ..state.session import Session
from ..widgets import menu_button

_FIRST_VIEW = 1000  # pixels of the image, across
_TOO_WIDE = 25  # times that view


class Opening:
    def __init__(self, session: Session, run: BackgroundRun, canvas: QgsMapCanvas, parent: QWidget) -> None:
        self._session, self._run, self._canvas, self._parent = session, run, canvas, parent
        entries = {
            "openFiles": (tr("Image files…"), self._open_files),
            "openFolder": (tr("A folder of tiles…"), self._open_folder),
            "joinLayers": (tr("The selected layers as one image"), self._join_layers),
        }
        self.button = menu_button("openImage", "mActionFileOpen.svg", tr("Open an image, or tiles as one"), entries)

    def _open_files(self) -> None:
        kinds = QgsProviderRegistry.instance().fileRasterFilters()
        paths = QFileDialog.getOpenFileNames(self._parent, tr("Open an image file"), "", kinds)[0]
        if len(paths) > 1:
            self._join({"TILES": sorted(paths)}, Path(paths[0]).parent)
        elif paths:
            self._show(Path(paths[0]))

    def _open_folder(self) -> None:
        if folder := QFileDialog.getExistingDirectory(self._parent, tr("Folder of tiles")):
            self._join({"FOLDER": folder}, Path(folder))

    def _join_layers(self) -> None:
        selected = utils.iface.layerTreeView().selectedLayersRecursive()
        tiles = [each for each in layers_from_top()[::-1] if each in selected and isinstance(each, QgsRasterLayer)]
        if len(tiles) < 2:
            self._session.failed.emit(tr("Select two or more images, or their group, in the Layers panel."))
            return
        file = next(filter(None, map(file_of, tiles)), None)
        self._join({"TILES": [tile.id() for tile in tiles]}, file and file.parent)

    def _join(self, tiles: dict[str, Any], folder: Path | None) -> None:
        self._session.acting.emit()
        usual = mosaic_path(folder)
        self._run.start("vhr:mosaic", {**tiles, "OUTPUT": str(unused_path(usual))}, partial(self._take_mosaic, usual))

    def _take_mosaic(self, usual: Path, results: dict[str, Any]) -> None:
        """The same tiles give the same file, and so their strokes. No mosaic is replaced, as a project may use it."""
        from ...core.io.mosaics.record import record_of

        made = Path(results["OUTPUT"])
        path = next(each for each in numbered(usual) if each == made or record_of(each) == record_of(made))
        if path != made:
            for file in (made, made.with_suffix(".qml")):
                file.unlink(missing_ok=True)
        self._show(path)
        self._session.failed.emit("\n".join(self._run.warnings))

    def _show(self, path: Path) -> None:
        loaded = layers_of_file(path, QgsProject.instance())
        layer = loaded[0] if loaded else QgsRasterLayer(str(path), path.stem)
        if not (is_image(layer) or needs_capture(layer)):
            self._session.failed.emit(tr("{path} is not an image that can be classified.").format(path=path))
            return
        if not loaded:
            add_above(layer, None)
        self.choose(layer)

    def choose(self, layer: QgsRasterLayer) -> None:
        """It is brought into sight. A mosaic is seen close up if QGIS would have to read all its tiles from afar."""
        from ...core.io.mosaics.record import start_of

        set_visible(layer, True)
        self._session.choose_source(layer)
        utils.iface.layerTreeCanvasBridge().setCanvasLayers()  # Or QGIS would zoom to a first layer afterwards.
        box, file, view = layer.extent(), file_of(layer), self._canvas.extent()
        placed = partial(self._canvas.mapSettings().layerExtentToOutputExtent, layer)
        is_in_sight = placed(box).intersects(view)
        if file and (start := start_of(file)):
            box = QgsRectangle(*start, *start).buffered(_FIRST_VIEW / 2 * layer.rasterUnitsPerPixelX())
            is_in_sight &= view.area() < _TOO_WIDE * placed(box).area()
        if not is_in_sight:
            self._canvas.setExtent(placed(box))
            self._canvas.refresh()
