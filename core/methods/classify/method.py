"""The recommended classifier.

Superpixels (`features`) -> samples grown into their objects (`rows`) -> extremely randomised trees, which later strokes
amend (`learner`) -> votes averaged, weighed, pulled to drawn pixels and cut along edges (`labelling`).
"""

from __future__ import annotations

from dataclasses import replace
from functools import partial

import numpy as np

from ...data.tiles import Window
from ..base import FitContext, Method
from ..shared_smoothing import smoothing_bytes_per_pixel
from .features import FeatureExtractor
from .fitted import Fitted
from .labelling import predict
from .learner import learn
from .settings import ClassifySettings


def settle(settings: ClassifySettings, extent: Window, pixel_size: float) -> ClassifySettings:
    """Small or coarse images show objects of few pixels. In large, fine ones wider superpixels save time at no loss.

    The samples have no say, or each would change the features.
    """

    def spacing_for(superpixels: int, metres: float, unknown: float) -> float:
        return min(np.sqrt(extent.area / superpixels), metres / pixel_size if pixel_size else unknown)

    at_most = spacing_for(superpixels=10_000, metres=25, unknown=np.inf)
    at_least = spacing_for(superpixels=200_000, metres=0.8, unknown=0)
    usual, widest = 5, 8
    automatic = int(np.clip(round(np.clip(usual, at_least, at_most)), 1, widest))
    return replace(settings, superpixel_spacing=settings.superpixel_spacing or automatic)


def fit(context: FitContext, settings: ClassifySettings) -> Fitted:
    describer = context.cache.fetch(
        "extractor", lambda: FeatureExtractor.fit(context.excerpt, settings.superpixel_spacing, context.generator())
    )
    if settings.pretrained:
        with_tokens = partial(describer.with_tokens, context.excerpt, context.pixel_size, context.job.part(0, 0.2))
        describer = context.cache.fetch("extractor with tokens", with_tokens)
    learnt = learn(context, describer, settings)
    return Fitted(describer, learnt.main.forest, learnt.class_weights, learnt.pins, learnt.head)


def margin(settings: ClassifySettings) -> int:
    return settings.margin


def bytes_per_pixel(settings: ClassifySettings, channels: int, classes: int) -> int:
    features = 60 + 4 * channels + 2400 // min(settings.superpixel_spacing or 4, 4) ** 2
    return features + smoothing_bytes_per_pixel(classes)


METHOD = Method(ClassifySettings, Fitted, fit, predict, margin, bytes_per_pixel, settle)
