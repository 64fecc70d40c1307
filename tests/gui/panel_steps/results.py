"""The page Results."""

from pathlib import Path

import numpy as np
from desktop import canvas, click, folder, key, layer_names, new_project, part, photograph, settle, step, wait, window
from panel_steps.shared import PROJECT, scene
from qgis.core import QgsRasterLayer, QgsVectorLayer
from synthetic import TRUTH, polygon, read, stripes


@step
def the_results_page_gives_cover_polygons_and_change_that_can_be_checked():
    from vhr_landcover.core.io.rasters import result_tags
    from vhr_landcover.gui.checking import page as check_page
    from vhr_landcover.gui.results import change_section
    from vhr_landcover.host.styling import paletted_renderer

    def visible():
        return [layer.name() for layer in canvas().layers()]

    def press(name):
        click(part(name))
        settle()
        assert not part("notes").isVisible(), part("notes").text()
        return PROJECT.layerTreeRoot().layerOrder()[0]

    new_project()
    size, opened, later = window().size(), [], TRUTH.copy()
    check_page.QDesktopServices = change_section.QDesktopServices = type("Browser", (), {"openUrl": opened.append})
    window().resize(1366, 690)
    later[20:44, 4:28] = 3
    for year, codes in ((2019, TRUTH), (2024, later)):
        PROJECT.addMapLayer(
            QgsRasterLayer(
                scene.raster(f"{year}.tif", (stripes(seed=year) + 40 * (codes - TRUTH)).astype(np.uint8)), str(year)
            )
        )
    for year, codes in ((2019, TRUTH), (2024, later)):
        path = scene.raster(f"{year}_map.tif", codes.astype(np.uint8))
        layer = PROJECT.addMapLayer(QgsRasterLayer(path, f"{year} map"))
        layer.setRenderer(paletted_renderer(layer, {1: ("Trees", "green"), 2: ("Grass", "khaki"), 3: ("Built", "red")}))
    PROJECT.addMapLayer(QgsVectorLayer(scene.vector("plots.gpkg", [(polygon((10, 0, 30, 28)), 1)]), "plots"))
    (folder() / "2024_map_plots_cover.csv").write_text("the user's own")
    click(part("pages").tabBar(), part("pages").tabBar().tabRect(2).center())
    wait(lambda: window().height() == 690)
    canvas().zoomToFullExtent()
    assert part("pages").currentWidget().verticalScrollBar().maximum() == 0
    assert part("pages").currentWidget().horizontalScrollBar().maximum() == 0
    boxes = ("resultMap", "plots", "earlierMap", "earlierImage", "laterImage")
    assert [part(name).currentText() for name in boxes] == ["2024 map", "plots", "2019 map", "2019", "2024"]
    for _ in range(2):
        assert [each["Built_m2"] for each in press("cover").getFeatures()] == [60]
    photograph(window(), "cover")
    assert [name for name in layer_names() if "cover" in name] == ["2024_map_plots_cover"]
    assert (folder() / "2024_map_plots_cover.csv").read_text() == "the user's own"
    part("polygonClass").setCurrentText("Built")
    assert sorted(each["area_m2"] for each in press("polygonize").getFeatures()) == [144, 576]
    changes = press("change")
    photograph(window(), "change")
    assert np.array_equal(read(changes.source()), later != TRUTH)
    assert "Looks the same on both images" in Path(opened.pop().toLocalFile()).read_text()
    shown_before = visible()
    click(part("checkChange"))
    part("count").setValue(20)
    photograph(window(), "before-checking-change")
    press("startCheck")
    shift_in, result_tags.shift_in, start = result_tags.shift_in, lambda _: (1, 0), canvas().center().x()
    for name, shift in (("2019", 0), ("2024", 1)) * 2:
        assert (visible(), round(canvas().center().x() - start, 3)) == ([name], shift)
        photograph(window(), "checking-change")
        key("d")
    result_tags.shift_in = shift_in
    for _ in range(20):
        place = canvas().center()
        key(1 + int(changes.dataProvider().sample(place, 1)[0]))
    press("report")
    assert "<b>144 m² (" in Path(opened.pop().toLocalFile()).read_text()
    assert visible()[1:] == shown_before
    window().resize(size)
    click(part("pages").tabBar(), part("pages").tabBar().tabRect(0).center())
