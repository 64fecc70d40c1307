"""A user of the panel's session, without its widgets."""

import shutil
from pathlib import Path

import pytest
from qgis.core import QgsGeometry, QgsProject, QgsRasterLayer
from synthetic import polygon

from vhr_landcover.gui.state.places import path_beside
from vhr_landcover.gui.state.session import Session


class User:
    def __init__(self):
        self.project, self.session, self.told = QgsProject.instance(), Session(), []
        self.session.failed.connect(self.told.append)

    def choose(self, path):
        self.session.choose_image(self.project.addMapLayer(QgsRasterLayer(str(path), Path(path).stem)))

    def draw(self, name="", top=5):
        if name:
            self.session.add_class(name)
        self.session.paint(QgsGeometry.fromWkt(polygon((top, 5, top + 4, 25))), self.session.image.crs(), False)

    def open(self, path=None):
        self.project.clear()
        assert path is None or self.project.read(str(path))
        self.session.restore(True)

    def finish(self):
        """Stands in for the run, of which only the file's name matters here."""
        session = self.session
        path = session.ownership.output_path(session.state.output, path_beside(session.image, "_map.tif"))
        path.write_text(self.project.fileName())
        session.ownership.claim(path)
        session.update(output=str(path))
        return path

    @property
    def file(self):
        return Path(self.session.training.layer.source().partition("|")[0])


@pytest.fixture
def user(scene):
    user = User()
    yield user
    user.session.release()


@pytest.fixture
def first(user, scene):
    """The folder of a saved project with two strokes and a map, which was made before the project had a name."""
    folder = scene.folder / "first"
    folder.mkdir()
    user.choose(shutil.copy(scene.image, folder))
    user.draw("water")
    user.draw("sand", 15)
    user.finish()
    user.project.write(str(folder / "a.qgs"))
    return folder
