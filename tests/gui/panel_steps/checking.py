"""The page Check, on the map that was drawn."""

import re
from pathlib import Path

from desktop import canvas, click, folder, key, panel, part, photograph, settle, step, window
from panel_steps.shared import PROJECT
from qgis.core import QgsProject


@step
def checking_hides_the_map_takes_one_key_a_point_and_can_be_resumed():
    from vhr_landcover.gui.checking import page as check_page

    def visible():
        return [layer.name() for layer in canvas().layers()]

    def answer_rightly():
        place = canvas().mapSettings().mapToLayerCoordinates(panel().session.image, canvas().center())
        key(int((place.x() - 500000) // 16) + 1)

    click(part("pages").tabBar(), part("pages").tabBar().tabRect(1).center())
    part("count").setValue(20)
    panel().session.update(shows_preview=True)
    settle()
    first_sights = []

    def look():
        if panel().session.is_checking and not first_sights:
            picture = canvas().viewport().grab().toImage()
            first_sights.append(
                {picture.pixelColor(x, picture.height() // 3).name() for x in range(10, picture.width(), 20)}
            )

    panel().session.changed.connect(look)
    click(part("startCheck"))
    settle()
    panel().session.changed.disconnect(look)
    assert first_sights == [{"#ffffff"}]  # not the canvas's last picture, with the preview in it
    assert canvas().viewport().grab().toImage().pixelColor(canvas().viewport().rect().center()).name() != "#ffffff"
    assert (visible(), part("advice").text()[:13]) == (["image"], "Point 1 of 20")
    key("0", "1", "Left")
    for _ in range(11):
        answer_rightly()
    assert "Labelled: 11. Cannot tell: 1.\nAccuracy: " in part("estimate").text()
    photograph(window(), "checking")
    PROJECT.write(str(folder() / "project.qgs"))
    saved = QgsProject()
    saved.read(PROJECT.fileName())
    assert {"image_map_check", "image_training"} < {layer.name() for layer in saved.layerTreeRoot().checkedLayers()}
    click(part("startCheck"))
    settle()
    assert {"Live preview", "image_training"} < set(visible())
    click(part("startCheck"))
    assert part("advice").text().startswith("Point 13 of 20")
    for _ in range(8):
        answer_rightly()
    assert part("advice").text() == "All points are checked."
    opened = []
    check_page.QDesktopServices = type("Browser", (), {"openUrl": opened.append})
    click(part("report"))
    settle()
    report = Path(opened[0].toLocalFile()).read_text()
    assert "checked at 19 random points" in report
    reported = float(re.search(r"<b>([\d.]+)% \(", report)[1])
    assert reported > 85
    assert f"Accuracy: {reported:.0f}%" in part("estimate").text()
    click(part("pages").tabBar(), part("pages").tabBar().tabRect(0).center())
