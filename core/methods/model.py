"""A trained classifier, with all that is needed to repeat its map."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

from ..data.legend import Legend
from ..data.tiles import Tile
from ..features.spectra import Scaling
from ..runtime.checks import require, require_range
from ..runtime.limits import MAX_BANDS, MAX_FINGERPRINTS, MAX_SEED, MAX_TILE_SIZE, MIN_TILE_SIZE
from . import load_method
from .base import Method, Prediction

NO_HEIGHT, LOCAL_RELIEF, ABOVE_GROUND = range(3)
PERCENTILES = (1, 5, 25, 50, 75, 95, 99)


@dataclass(frozen=True)
class Sensor:
    """The training image, as far as another image must resemble it."""

    band_count: int
    bands: tuple[int, ...]
    channel_count: int
    pixel_size: float  # metres; 0 if unknown
    band_names: tuple[str, ...] = ()  # of the bands in use, if known; empty where a band has none
    band_roles: tuple[str, ...] = ()  # the same for their colour roles, such as "red"
    maps_fill: bool = False  # Flat fill round the image was learned as ground, and so is mapped.
    more_bands: tuple[str, ...] = ()  # the name, if any, of each channel from further files
    height: int = NO_HEIGHT
    is_resampled: bool = False  # to `pixel_size`, as any image is that the model maps
    exposure: tuple[float, ...] = ()  # the upper quartile of each channel but the height, if exposures were matched
    # The model works in values as the training files store them. What those declare for each channel but the height:
    scales: tuple[float, ...] = ()  # empty if unknown
    offsets: tuple[float, ...] = ()
    calibrated: tuple[int, ...] = ()  # the channels, from 0, that the matching of exposures leaves alone
    more_files: tuple[str, ...] = ()  # for each further file, the words of its name that the others' lack
    percentiles: tuple[tuple[float, ...], ...] = ()  # PERCENTILES of each channel, if known
    converts_heights: bool = False  # to metres, as their files declare; otherwise they are read as stored
    finds_height_gaps: bool = False  # Untagged fill in the heights is read as gaps.

    def check(self) -> None:
        require(1 <= len(self.bands) <= MAX_BANDS and len(set(self.bands)) == len(self.bands), "bands: count")
        require(all(1 <= band <= self.band_count for band in self.bands), "bands: range")
        own = self.channel_count - len(self.more_bands) - bool(self.height)
        require(own == len(self.bands) or (own, len(self.bands)) == (3, 1), "channels")
        require_range("height", self.height, NO_HEIGHT, ABOVE_GROUND)
        colours = self.channel_count - bool(self.height)
        require(len(self.exposure) in (0, colours), "exposure")
        require(len(self.scales) == len(self.offsets) and len(self.scales) in (0, colours), "scales")
        require(all(1e-38 < abs(scale) < 1e38 for scale in self.scales), "scales")
        require(all(abs(offset) < 1e38 for offset in self.offsets), "offsets")
        require(all(0 <= channel < colours for channel in self.calibrated), "calibrated")
        require(len(self.more_files) <= len(self.more_bands), "more files")
        require(len(self.percentiles) in (0, self.channel_count), "percentiles")
        for levels in self.percentiles:
            require(len(levels) == len(PERCENTILES) and all(abs(level) < 1e38 for level in levels), "percentiles")
        require(all(0 < level < 1e38 for level in self.exposure), "exposure")
        require({len(self.band_names), len(self.band_roles)} <= {0, len(self.bands)}, "bands: names")
        require_range("pixel size", self.pixel_size, 0)


@dataclass(frozen=True)
class Model:
    method_id: str
    settings: Any
    fitted: Any
    legend: Legend
    sensor: Sensor
    scaling: Scaling
    seed: int
    tile_size: int
    smoothing_scale: float
    fingerprints: tuple[int, ...] = ()  # of training features, by which its maps know them again

    @property
    def method(self) -> Method:
        return load_method(self.method_id)

    @property
    def margin(self) -> int:
        return self.method.margin(self.settings)

    def predict(self, tile: Tile) -> Prediction:
        settings = replace(self.settings, smoothing=self.settings.smoothing * self.smoothing_scale)
        return self.method.predict(self.fitted, settings, len(self.legend), tile)

    def check(self) -> None:
        self.legend.check()
        self.sensor.check()
        self.scaling.check(self.sensor.channel_count)
        require(self.scaling.has_height == bool(self.sensor.height), "height")
        require_range("smoothing scale", self.smoothing_scale, 0, 1)
        require(len(self.fingerprints) <= MAX_FINGERPRINTS, "fingerprints")
        require_range("seed", self.seed, 0, MAX_SEED)
        require(MIN_TILE_SIZE <= self.tile_size <= MAX_TILE_SIZE and self.tile_size % MIN_TILE_SIZE == 0, "tile size")
        self.fitted.check(self.settings, self.scaling.channel_count, len(self.legend))
