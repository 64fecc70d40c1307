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
from .head import Head, rows_for_head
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

# With pretrained features. The forest gets some of their components, and the head all.
_TOKENS_IN_FOREST, _SAY_WITH_TOKENS = 32, 0.45
_FIRST_ROUNDS, _FIRST_GUESSES, _ALIKE = 2, 0.8, 10  # in which the head learns from the map

# A correction is grown further, since it stands for a whole wrong patch.
_LATER_GROWTH = Growth(steps=80, least_chance=0.0003, most_drawn=150, most_grown=400)
_NEAR_CHANCE, _NEAR_AGREEMENT, _FAR_AGREEMENT = 0.005, 0.7, 0.6
_LEAST_SURPRISE = 0.1  # the share of a stroke's superpixels that the map must have had wrong
_LATER_GUESSES, _INERTIA = 0.6, 0.1  # of the head
# Without tokens a head adds nothing to the first map, but helps corrections. Each gives it more say, so no map jumps.
_SAY, _SAY_STEP = 0.25, 1 / 16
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
    head: Head
    taught: Rows  # to the head

    @property
    def class_weights(self) -> np.ndarray:
        return (self.frequencies / self.generosity).astype(np.float32)

    def copy(self) -> Learnt:
        return replace(self, main=self.main.copy(), screening=self.screening.copy())


def learn(context: FitContext, describer: FeatureExtractor, settings: ClassifySettings) -> Learnt:
    stages, job, cache = context.samples.in_stages(), context.job.part(0.7, 1), context.cache
    keys = list(accumulate((each.fingerprint() for each in stages), _chained, initial=bytes([settings.pretrained])))[1:]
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
        learnt = _learn_first(lessons.pop(0), stages[0], surroundings, describer.tokens.size, settings, context, job)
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


def _chained(earlier: bytes, latest: bytes) -> bytes:
    return hashlib.sha256(earlier + latest).digest()


def _learn_first(
    lesson: Lesson,
    samples: Samples,
    surroundings: Sequence[slice],
    tokens: int,
    settings: ClassifySettings,
    context: FitContext,
    job: Job,
) -> Learnt:
    rows, grown, classes = lesson.drawn, lesson.grown, context.class_count
    width = rows.features.shape[1] - max(tokens - _TOKENS_IN_FOREST, 0)

    def forest_of(rows: Rows, trees: int, seed: int, job: Job) -> GrowingForest:
        return GrowingForest(rows.features[:, :width], *rows[1:3], trees, seed, _LEAST_SPLIT, job.map)

    screening = forest_of(rows, _SCREENING_TREES, context.seed + 1, job.part(0, 0.1))
    plausible = _agrees(screening.forest.vote_shares(grown.features, classes), grown, _FIRST_AGREEMENT)
    grown = grown.where(settings.grow_samples & plausible)
    rows, taught = Rows.joined(rows, grown), rows_for_head(rows, grown, classes)
    # Together, its surroundings single out a drawn place, and the trees would learn that in place of the class.
    # With many shapes there is no such danger, and the copy would only blur the boundaries.
    if surroundings and np.median(samples.shape_counts()) <= _FEW_SHAPES:
        rows = Rows.joined(rows, rows.in_other_surroundings(surroundings, context.generator(1)))
    main, on_grid = forest_of(rows, settings.trees, context.seed, job.part(0.1, 1)), lesson.on_grid.features
    forest, parts, excess = main.forest, np.array_split(on_grid, 4), generosity(samples)
    votes = np.concatenate(list(job.part(1, 1).map(lambda part: forest.vote_shares(part, classes), parts)))
    head = Head.fit(taught, on_grid, tokens, classes, _SAY_WITH_TOKENS) if tokens else Head.none()
    for _ in range(_FIRST_ROUNDS if tokens else 0):
        first_map = head.blend(votes, on_grid)
        leaning = first_map * frequency_weights(first_map, settings.prior_weight) / excess
        head = head.again(taught, on_grid, leaning, _FIRST_GUESSES, alike=_ALIKE)
    frequencies = frequency_weights(head.blend(votes, on_grid), settings.prior_weight)
    shapes = samples.shape_counts().sum()
    return Learnt(main, screening, lesson.pins, on_grid, frequencies, excess, shapes, head, taught)


def _amend(learnt: Learnt, lesson: Lesson, first_map: Leaves, settings: ClassifySettings) -> None:
    """A stroke that only confirms the map is just learnt. A correction spreads over its object in two rounds."""
    main, drawn, grown, weights = learnt.main, lesson.drawn, lesson.grown, learnt.class_weights

    def votes_of(trees: GrowingForest, rows: Rows) -> np.ndarray:
        return learnt.head.blend(trees.forest.vote_shares(rows.features, len(weights)), rows.features)

    def latest_map() -> np.ndarray:
        return learnt.head.blend(first_map.vote_shares(main.forest, len(weights)), learnt.on_grid)

    wrong = (votes_of(main, drawn) * weights).argmax(axis=1) != drawn.labels
    corrects = wrong.sum() > _LEAST_SURPRISE * len(wrong)
    if corrects and learnt.head.say < _SAY:
        head = learnt.head if learnt.head.say else Head.fit(learnt.taught, learnt.on_grid, 0, len(weights), 0)
        learnt.head = replace(head, say=head.say + _SAY_STEP)
    learnt.screening.learn(*drawn[:3])
    main.learn(*drawn[:3])
    taken = np.zeros(len(grown.labels), bool)
    if corrects and settings.grow_samples:
        near = (grown.weights > _NEAR_CHANCE) & _agrees(votes_of(learnt.screening, grown), grown, _NEAR_AGREEMENT)
        main.learn(*grown.where(near)[:3])
        taken = near | _agrees(votes_of(main, grown), grown, _FAR_AGREEMENT)
        main.learn(*grown.where(taken & ~near)[:3])
    learnt.taught = rows_for_head(Rows.joined(learnt.taught, drawn), grown.where(taken), len(weights))
    if not corrects:
        return
    leaning = latest_map() * weights
    learnt.head = learnt.head.again(learnt.taught, learnt.on_grid, leaning, _LATER_GUESSES, _INERTIA)
    if learnt.shapes < _YOUNG_SHAPES * len(weights):
        share = min(_RENEWAL / learnt.shapes, 1)
        main.plant(round(share * main.trees))
        latest = frequency_weights(latest_map(), settings.prior_weight)
        learnt.frequencies = learnt.frequencies * (latest / learnt.frequencies) ** share


def _agrees(votes: np.ndarray, rows: Rows, least: float) -> np.ndarray:
    return votes[np.arange(len(votes)), rows.labels] >= least * votes.max(axis=1)
