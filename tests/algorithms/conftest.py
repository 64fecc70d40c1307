import pytest
from qgis.core import (
    QgsApplication,
)
from web_services import (
    Services,
)

from vhr_landcover.host.capture import planning, saving


@pytest.fixture
def services(qgis, monkeypatch):
    for module in (planning, saving):
        monkeypatch.setattr(module, "PAUSES", (0, 0))
    server = Services()
    yield server
    server.close()
    assert not QgsApplication.messageLog().signalsBlocked()
