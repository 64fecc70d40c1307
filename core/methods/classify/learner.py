"""Growing the forest: the first strokes together, then each later one as an amendment.

What is learnt from some strokes is the same whether or not a cache held an earlier part of it, so the map depends on
the strokes alone, and undo is exact.
"""

from __future__ import annotations

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import accumulate

import numpy as np

from ...data.samples import Samples
from ...learning.forest import Leaves
from ...learning.forest_growth import GrowingForest
from ...runtime.job import Job
from ..base import FitContext
from .class_weights import frequency_weights, generosity
from .features import FeatureExtractor
from .pins import Pins
from .rows import Growth, Lesson, Rows, collect_lessons
from .settings import ClassifySettings

_LEAST_SPLIT = 0.01  # of a class's weight
_SCREENING_TREES = 20  # They learn from drawn superpixels alone, and tell which grown ones are plausible.

# The first strokes.
_FIRST_GROWTH = Growth(steps=32, least_chance=0.005, most_drawn=800, most_grown=600, has_grid=True)
_MOST_ROWS = 10_000  # drawn, and as many grown, however many classes there are
_FIRST_AGREEMENT = 0.7  # a grown superpixel's screening votes for its class, against those for the favourite
_FEW_SHAPES = 6  # of the typical class

# A correction is grown further, since it stands for a whole wrong patch, and so is screened more strictly.
_LATER_GROWTH = Growth(steps=80, least_chance=0.0003, most_drawn=150, most_grown=400)
_NEAR_CHANCE, _NEAR_AGREEMENT, _FAR_AGREEMENT = 0.005, 0.95, 0.8
_LEAST_SURPRISE = 0.1  # the share of a stroke's superpixels that the forest must have had wrong
# What a correction is grown into reaches fewer trees if it is small, or claims common ground for a rare class:
# there it would do more harm than good far away.
_FULL_CORRECTION, _FEWEST_TREES = 225, 0.15  # pixels; a share
# A forest from very few shapes is a poor base. Until there are this many a class, a correction also renews the trees,
# and moves the class weights, by this many times its share of the shapes.
_YOUNG_SHAPES, _RENEWAL = 3, 2.0


@dataclass
class Learnt:
    """Once it is in a cache, only its copies are taught."""

    main: GrowingForest
    screening: GrowingForest
    pins: Pins
    on_grid: np.ndarray  # the features of a first, sparse map
    frequencies: np.ndarray
    generosity: np.ndarray
    shapes: int

    @property
    def class_weights(self) -> np.ndarray:
        return (self.frequencies / self.generosity).astype(np.float32)

    def copy(self) -> Learnt:
        return replace(self, main=self.main.copy(), screening=self.screening.copy())


def learn(context: FitContext, describer: FeatureExtractor, settings: ClassifySettings) -> Learnt:
    stages, job, cache = context.samples.in_stages(), context.job.part(0.7, 1), context.cache
    keys = list(
        accumulate((each.fingerprint() for each in stages), lambda *pair: hashlib.sha256(b"".join(pair)).digest())
    )
    known = next(((count, kept) for count in range(len(keys), 0, -1) if (kept := cache.get(keys[count - 1]))), None)
    done, learnt = known or (0, None)
    most = _MOST_ROWS // context.class_count
    first = _FIRST_GROWTH._replace(
        most_drawn=min(_FIRST_GROWTH.most_drawn, most), most_grown=min(_FIRST_GROWTH.most_grown, most)
    )
    sets = [(samples, _LATER_GROWTH if index else first) for index, samples in enumerate(stages)]
    lessons = collect_lessons(context, describer, settings, sets[done:])
    if learnt is None:
        surroundings = cache.fetch("layout", lambda: describer.layout(settings)).surroundings
        learnt = _learn_first(lessons.pop(0), stages[0], surroundings, settings, context, job)
        cache.fetch(keys[0], lambda: learnt)
    if not lessons:
        return learnt
    later = learnt.copy()
    points = len(later.on_grid)
    first_map = cache.fetch(
        ("first map", keys[0]), lambda: Leaves(later.on_grid, settings.trees, np.ones(points, bool))
    )
    for lesson, samples in zip(lessons, stages[-len(lessons) :]):
        job.check()
        later.shapes += len(np.unique(samples.groups))
        _amend(later, lesson, first_map, settings)
    later.pins = Pins.joined(later.pins, *(lesson.pins for lesson in lessons))
    return cache.fetch(keys[-1], lambda: later)


def _learn_first(
    lesson: Lesson,
    samples: Samples,
    surroundings: Sequence[slice],
    settings: ClassifySettings,
    context: FitContext,
    job: Job,
) -> Learnt:
    rows, classes = lesson.drawn, context.class_count
    screening = GrowingForest(*rows[:3], _SCREENING_TREES, context.seed + 1, _LEAST_SPLIT, job.part(0, 0.1).map)
    if settings.grow_samples:
        rows = Rows.joined(rows, lesson.grown.where(_agrees(screening, lesson.grown, classes, _FIRST_AGREEMENT)))
    # Together, its surroundings single out a drawn place, and the trees would learn that in place of the class.
    # With many shapes there is no such danger, and the copy would only blur the boundaries.
    if surroundings and np.median(samples.shape_counts()) <= _FEW_SHAPES:
        rows = Rows.joined(rows, rows.in_other_surroundings(surroundings, context.generator(1)))
    main = GrowingForest(*rows[:3], settings.trees, context.seed, _LEAST_SPLIT, job.part(0.1, 1).map)
    forest, parts = main.forest, np.array_split(lesson.on_grid.features, 4)
    first_map = np.concatenate(list(job.part(1, 1).map(lambda part: forest.vote_shares(part, classes), parts)))
    weights = frequency_weights(first_map, settings.prior_weight), generosity(samples)
    return Learnt(main, screening, lesson.pins, lesson.on_grid.features, *weights, samples.shape_counts().sum())


def _amend(learnt: Learnt, lesson: Lesson, first_map: Leaves, settings: ClassifySettings) -> None:
    """A stroke that only confirms the map is just learnt. A correction spreads over its object in two rounds."""
    main, drawn, grown, weights = learnt.main, lesson.drawn, lesson.grown, learnt.class_weights
    forest, classes = main.forest, len(weights)
    mapped = (forest.vote_shares(drawn.features, classes) * weights).argmax(axis=1)
    wrong = mapped != drawn.labels
    learnt.screening.learn(*drawn[:3])
    main.learn(*drawn[:3])
    if wrong.sum() <= _LEAST_SURPRISE * len(wrong):
        return
    if settings.grow_samples:
        areas = np.bincount((first_map.vote_shares(forest, classes) * weights).argmax(axis=1), minlength=classes) + 1
        rarity = np.median(areas[drawn.labels[wrong]] / areas[mapped[wrong]])
        share = max(rarity * min(len(lesson.pins.table) / _FULL_CORRECTION, 1), _FEWEST_TREES)
        trees = np.random.default_rng(int(drawn.priorities.min() * 2**53)).random(main.trees) < share
        near = (grown.weights > _NEAR_CHANCE) & _agrees(learnt.screening, grown, classes, _NEAR_AGREEMENT)
        main.learn(*grown.where(near)[:3], trees)
        main.learn(*grown.where(~near & _agrees(main, grown, classes, _FAR_AGREEMENT))[:3], trees)
    if learnt.shapes < _YOUNG_SHAPES * classes:
        share = min(_RENEWAL / learnt.shapes, 1)
        main.plant(round(share * main.trees))
        latest = frequency_weights(first_map.vote_shares(main.forest, classes), settings.prior_weight)
        learnt.frequencies = learnt.frequencies * (latest / learnt.frequencies) ** share


def _agrees(trees: GrowingForest, rows: Rows, classes: int, least: float) -> np.ndarray:
    votes = trees.forest.vote_shares(rows.features, classes)
    return votes[np.arange(len(votes)), rows.labels] >= least * votes.max(axis=1)
