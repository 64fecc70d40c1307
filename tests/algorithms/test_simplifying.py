import numpy as np
import pytest
from osgeo import ogr
from scipy import ndimage
from synthetic import TRANSFORM

import vhr_landcover
from vhr_landcover.core.results.polygons import coverage, simplifying
from vhr_landcover.core.results.rings import rings_of
from vhr_landcover.host.geos import coverage_simplifier

PIXEL = TRANSFORM[1]


def blobs(seed, smoothness, size=60):
    fields = ndimage.gaussian_filter(np.random.default_rng(seed).normal(size=(4, size, size)), (0, *[smoothness] * 2))
    return (fields.argmax(axis=0) + 1).astype(np.uint8)


def polygons_of(scene, codes, pixels, through_qgis=False, **options):
    path, output = scene.raster("map.tif", codes, nodata=0), scene.path("out.gpkg")
    if through_qgis:
        scene.run("polygonize", INPUT=path, SIMPLIFY=pixels * PIXEL, OUTPUT=output)
    else:
        vhr_landcover.polygonize(path, output, simplify=pixels * PIXEL, **options)
    dataset = ogr.Open(output)
    found = [(each["code"], each.geometry().Clone(), each["area_m2"]) for each in dataset.GetLayer(0)]
    assert all(shape.IsValid() and area == pytest.approx(shape.GetArea()) for _, shape, area in found)
    return [each[:2] for each in found]


def vertices(polygons):
    return sum(len(ring) for _, shape in polygons for ring in rings_of(shape))


def assert_sound(polygons, codes):
    together = ogr.Geometry(ogr.wkbMultiPolygon)
    for _, shape in polygons:
        together.AddGeometry(shape)
    assert together.UnionCascaded().GetArea() == pytest.approx(together.GetArea(), abs=1e-6), "overlap"
    if codes.all():
        assert together.GetArea() == pytest.approx(codes.size * PIXEL**2, abs=1e-6), "gap"
    for code in np.unique(codes[codes > 0]):
        own = [shape.GetArea() for other, shape in polygons if other == code]
        assert len(own) == ndimage.label(codes == code)[1]
        assert sum(own) == pytest.approx((codes == code).sum() * PIXEL**2, rel=0.01)


def reckless(collection, tolerance):
    """Each polygon on its own, which tears a coverage."""
    members, result = ogr.CreateGeometryFromWkb(collection), ogr.Geometry(ogr.wkbGeometryCollection)
    for member in members:
        result.AddGeometry(member.SimplifyPreserveTopology(tolerance))
    return bytes(result.ExportToWkb())


@pytest.mark.parametrize("simplifier", [None, reckless, "that of this QGIS"])
@pytest.mark.parametrize(("smoothness", "pixels"), [(0.5, 1.5), (1, 4), (2, 1.5), (2, 30), (4, 8)])
def test_there_is_no_gap_overlap_or_invalid_polygon(scene, smoothness, pixels, simplifier):
    if isinstance(simplifier, str):  # Without one, a failure of it.
        simplifier = coverage_simplifier() or (lambda *_: b"")
    for seed in range(2):
        codes = blobs(seed, smoothness, 40) - seed  # The second has nodata.
        assert_sound(polygons_of(scene, codes, pixels, coverage_simplifier=simplifier), codes)


def test_a_quarter_of_the_vertices_stay_within_the_tolerance(scene):
    """With GEOS's coverage simplifier, if this QGIS has it."""
    codes = blobs(3, 8, 160)
    plain, simple = (polygons_of(scene, codes, pixels, through_qgis=True) for pixels in (0, 1.5))
    assert_sound(simple, codes)
    assert vertices(simple) <= vertices(plain) / 4
    for (_, before), (_, after) in zip(plain, simple):
        corners = (ogr.CreateGeometryFromWkt(f"POINT({x} {y})") for ring in rings_of(before) for x, y in ring)
        assert max(map(after.Boundary().Distance, corners)) <= 1.5 * PIXEL + 1e-6


def test_the_vertices_that_geos_proposes_are_used(scene):
    codes = blobs(3, 8)
    own, proposed = (polygons_of(scene, codes, 1.5, coverage_simplifier=each) for each in (None, lambda wkb, _: wkb))
    assert [shape.ExportToWkt() for _, shape in own] != [shape.ExportToWkt() for _, shape in proposed]


@pytest.mark.parametrize("degrees", [0, 5, 20, 45, 70])
def test_a_building_keeps_its_corners(scene, degrees):
    rows, columns = np.mgrid[:80, :80] + 0.5 - 40
    turn = np.exp(1j * np.radians(degrees))
    along = (columns + 1j * rows) / turn
    codes = 1 + ((np.abs(along.real) < 25) & (np.abs(along.imag) < 14)).astype(np.uint8)
    (ring,) = rings_of(dict(polygons_of(scene, codes, 1.5))[2])
    found = (ring[:, 0] - TRANSFORM[0] + 1j * (TRANSFORM[3] - ring[:, 1])) / PIXEL - (40 + 40j)
    assert len(ring) <= (8 if degrees == 45 else 7 if degrees else 5)
    for corner in (25 + 14j, 25 - 14j, -25 + 14j, -25 - 14j):
        assert np.abs(found - corner * turn).min() <= (1.5 if degrees else 0)


def test_no_edge_is_drawn_past_an_island(scene):
    rows, columns = np.mgrid[:200, :200]
    codes = 1 + (rows >= np.minimum(100, 95 + np.abs(columns - 100))).astype(np.uint8)
    codes[98, 100] = 3
    assert_sound(polygons_of(scene, codes, 8), codes)


def test_small_patches_and_square_notches_outlast_a_large_tolerance(scene):
    codes = np.ones((120, 120), np.uint8)
    codes[10:100, 10:100], codes[10:14, 50:54], codes[110:112, 20:22], codes[110, 40:50] = 2, 1, 2, 2
    shapes = sorted(
        (shape for code, shape in polygons_of(scene, codes, 6) if code == 2), key=lambda each: each.GetArea()
    )
    assert [(shape.GetArea() / PIXEL**2, len(rings_of(shape)[0]) - 1) for shape in shapes] == [
        (4, 4),
        (10, 4),
        (8084, 8),
    ]


def test_thinning_leaves_fewer_vertices_than_splitting_alone(scene, monkeypatch):
    thinned = vertices(polygons_of(scene, blobs(3, 5, 160), 1.5))
    monkeypatch.setattr(simplifying, "thin", lambda *_: None)
    assert thinned < 0.98 * vertices(polygons_of(scene, blobs(3, 5, 160), 1.5))


def test_a_choice_of_classes_fits_the_other_classes(scene):
    codes = blobs(1, 3)
    chosen = [shape.ExportToWkt() for _, shape in polygons_of(scene, codes, 2, classes=[2])]
    assert chosen == [shape.ExportToWkt() for code, shape in polygons_of(scene, codes, 2) if code == 2]


def test_refusals(scene, monkeypatch):
    given = {"SIMPLIFY": 1, "OUTPUT": scene.path("out.gpkg")}
    unplaced = scene.raster("unplaced.tif", blobs(0, 2), crs=None)
    assert "set SIMPLIFY to 0" in scene.refusal("polygonize", INPUT=unplaced, **given)
    monkeypatch.setattr(coverage, "MAX_SIMPLIFIED_VERTICES", 100)
    assert "too many to simplify" in scene.refusal("polygonize", INPUT=scene.raster("map.tif", blobs(0, 2)), **given)
