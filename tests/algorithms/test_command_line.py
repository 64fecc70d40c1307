import subprocess

import pytest
from osgeo import ogr
from synthetic import CHECKOUT, EXAMPLE, QGIS_PROCESS, qgis_process, read


def test_the_demo(tmp_path):
    finished = subprocess.run([CHECKOUT / "scripts" / "demo", tmp_path], capture_output=True, text=True, cwd=tmp_path)
    assert finished.returncode == 0, finished.stderr
    assert set(read(tmp_path / "map.tif").ravel()) == {1, 2, 3, 4}
    assert 'color="#26733e" alpha="255" label="tree"' in (tmp_path / "map.qml").read_text()
    assert "validation layer" in (tmp_path / "report.html").read_text()


def test_the_example_processing_model(tmp_path):
    given = [f"image={EXAMPLE / 'image.tif'}", f"training={EXAMPLE / 'training.geojson'}", "classfield=code"]
    outputs = [
        f"classify:map={tmp_path / 'map.tif'}",
        f"polygonize:polygons={tmp_path / 'polygons.gpkg'}",
        f"sum:areas={tmp_path / 'areas.gpkg'}",
    ]
    finished = qgis_process("run", CHECKOUT / "resources" / "area_per_class.model3", "--", *given, *outputs)
    assert finished.returncode == 0, finished.stderr
    table, mapped = ogr.Open(str(tmp_path / "areas.gpkg")), read(tmp_path / "map.tif")
    assert {row["name"] for row in table.GetLayer(0)} == {"road", "tree", "grass", "shadow"}
    assert {row["class"]: row["area_m2"] for row in table.GetLayer(0)} == pytest.approx(
        {code: (mapped == code).sum() / 100 for code in (1, 2, 3, 4)}
    )


def test_a_refusal_is_a_failure_without_a_traceback(scene):
    finished = qgis_process(
        "run",
        "vhr:emapsrc",
        "--",
        f"INPUT={scene.image}",
        f"TRAINING={scene.training}",
        "CLASS_FIELD=code",
        "BANDS=1,9",
        f"OUTPUT={scene.path('map.tif')}",
    )
    assert finished.returncode != 0
    assert "There is no band 9" in finished.stdout + finished.stderr
    assert "Traceback" not in finished.stdout + finished.stderr


def broken(scene, module):
    (scene.folder / "broken").mkdir()
    (scene.folder / "broken" / f"{module}.py").write_text("raise ValueError('built for another numpy')")
    script = f"""source "{CHECKOUT}/scripts/environment.sh"; set_up
        PYTHONPATH="{scene.folder}/broken:$PYTHONPATH" exec "{QGIS_PROCESS}" "$@" """
    return lambda *arguments: subprocess.run(
        ["bash", "-c", script, "-", *arguments], stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True
    )


@pytest.mark.parametrize(
    ("module", "package", "fails"),
    [("numba", "numba", True), ("sklearn", "scikit-learn", True), ("maxflow", "PyMaxflow", False)],
)
def test_a_broken_dependency_is_named_with_its_error_and_the_remedy(scene, module, package, fails):
    run = broken(scene, module)
    if module == "numba":  # The one that every algorithm needs.
        assert run("list").stdout.count("vhr:") == 19
    finished = run(
        "run",
        "vhr:toposvm" if module == "sklearn" else "vhr:classify",
        "--",
        f"INPUT={scene.image}",
        f"TRAINING={scene.training}",
        "CLASS_FIELD=code",
        f"OUTPUT={scene.path('map.tif')}",
    )
    assert bool(finished.returncode) == fails
    assert all(part in finished.stdout for part in (package, "ValueError: built for another numpy", "vhr:checksetup"))
    assert "Traceback" not in finished.stdout
