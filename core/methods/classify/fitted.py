"""What the recommended classifier keeps in a model."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...learning.forest import Forest
from ...runtime.checks import require, require_array, require_range
from .features import FeatureExtractor
from .head import Head
from .pins import Pins
from .settings import ClassifySettings


@dataclass(frozen=True)
class Fitted:
    describer: FeatureExtractor
    forest: Forest
    class_weights: np.ndarray  # float32 (classes,)
    pins: Pins
    head: Head
    cuts_pixels: bool = False  # as models of formats 1 and 2 do

    def check(self, settings: ClassifySettings, channels: int, classes: int) -> None:
        self.describer.check(channels)
        require(channels > self.describer.has_height, "height")
        features = self.describer.layout(settings).features.shape[1]
        self.forest.check(features, classes, settings.trees)
        require_array("class weights", self.class_weights, np.float32, classes)
        require_range("class weights", self.class_weights, 1e-3, 1e3)
        self.pins.check(classes)
        require(bool(self.describer.tokens.size) == settings.pretrained, "pretrained")
        self.head.check(features, classes)
