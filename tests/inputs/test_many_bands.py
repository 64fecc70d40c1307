"""Hyperspectral files, whose bands are read together."""

import numpy as np
import pytest
from osgeo import gdal

from vhr_landcover.core.data.tiles import Window
from vhr_landcover.core.io.rasters.band_reads import MANY_BANDS, read_bands, read_thinned

NUMBERS, WINDOW = [MANY_BANDS, 2, 7], Window(3, 5, 41, 58)


@pytest.mark.parametrize("dtype", [np.uint8, np.int16, np.uint32, np.float64])
def test_together_they_equal_each_band_alone(scene, dtype):
    values = (np.random.default_rng(0).random((MANY_BANDS, 45, 60)) * 250).astype(dtype)
    dataset = gdal.Open(scene.raster("cube.tif", values, options=["TILED=YES", "BLOCKXSIZE=16", "BLOCKYSIZE=16"]))
    together = np.array(read_bands(dataset, NUMBERS, WINDOW))
    assert together.dtype == dtype
    assert np.array_equal(together, values[np.subtract(NUMBERS, 1), 3:41, 5:58])
    by_gdal = [dataset.GetRasterBand(number).ReadAsArray(5, 3, 53, 38, 11, 8) for number in NUMBERS]
    assert np.array_equal(read_thinned(dataset, NUMBERS, WINDOW, 5), by_gdal)


def test_bands_of_unlike_types_keep_their_own():
    dataset = gdal.GetDriverByName("MEM").Create("", 60, 45, MANY_BANDS - 1, gdal.GDT_Byte)
    dataset.AddBand(gdal.GDT_Float32)
    dataset.GetRasterBand(MANY_BANDS).Fill(0.5)
    whole, fractional = read_bands(dataset, [1, MANY_BANDS], WINDOW)
    assert (whole.dtype, fractional.mean()) == (np.uint8, 0.5)


def test_no_band_is_read_on_its_own(scene, monkeypatch):
    dataset, sizes = gdal.Open(scene.raster("cube.tif", np.ones((MANY_BANDS, 45, 60), np.uint8))), []
    read = gdal.Band.ReadAsArray
    monkeypatch.setattr(gdal.Band, "ReadAsArray", lambda band, *box: sizes.append(box[2:]) or read(band, *box))
    read_thinned(dataset, NUMBERS, WINDOW, 5)
    assert sizes == [(1, 1)]
