"""What the recommended classifier keeps in a model."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...learning.forest import Forest
from ...runtime.checks import require, require_array, require_range
from .features import FeatureExtractor
from .pins import Pins
from .settings import ClassifySettings


@dataclass(frozen=True)
class Fitted:
    describer: FeatureExtractor
    forest: Forest
    class_weights: np.ndarray  # float32 (classes,)
    pins: Pins
    cuts_pixels: bool = False  # as models of formats 1 and 2 do

    def check(self, settings: ClassifySettings, channels: int, classes: int) -> None:
        self.describer.check(channels)
        require(channels > self.describer.has_height, "height")
        self.forest.check(self.describer.layout(settings).features.shape[1], classes, settings.trees)
        require_array("class weights", self.class_weights, np.float32, classes)
        require_range("class weights", self.class_weights, 1e-3, 1e3)
        self.pins.check(classes)
