"""MFSC-CRF, after Zhang, Liu, Zhang and Shen, Journal of Applied Remote Sensing 11(4), 045010, 2017.

Three descriptors, coded and max-pooled over superpixels (section "Midlevel Feature Descriptors", equation 4)
-> an SVM each, whose probabilities are cascaded ("Probability Feature Descriptors", equation 7)
-> a chi-squared SVM as the unary cost of a CRF with learned weights ("CRF Classification Model").
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...data.samples import Samples
from ...data.tiles import Tile
from ...features.spectra import Projection, fit_grey_levels, grey_levels
from ...learning.codebook import Codebook
from ...learning.folds import tuning_folds
from ...learning.structural_svm import learn_crf_weights
from ...learning.svm import Svm, SvmParameters, cross_validate, fit_svm
from ...regions.expansion import alpha_expansion
from ...regions.graph import Graph, region_graph, uniform_weights
from ...regions.partition import region_count, region_means
from ...regions.smoothing import costs_of
from ...runtime.checks import require, require_range
from ..base import FitContext, Method, Prediction
from ..region_samples import cover_of_regions
from ..shared_smoothing import Guide
from .descriptors import WHITENING, describe_regions, descriptor_kinds, descriptor_size, descriptors_at
from .settings import MfscCrfSettings

_FOLDS = 5
_PENALTY = 10.0
_GAMMA = 0.8  # over the total variance of the codes
_CASCADE = SvmParameters(gamma=0.15, penalty=1.0, balanced=True, chi_squared=True)
_MOST_SAMPLES = 5000  # Their kernel matrix is held in memory.
_GREY_UNIT = 10.0  # the difference of mean grey levels that halves a pairwise cost
_CRF_MARGIN = 24
_BLOCK = 2048  # superpixels


@dataclass(frozen=True)
class Fitted:
    guide: Guide
    grey: Projection
    codebooks: tuple[Codebook, ...]  # one a descriptor
    machines: tuple[Svm, ...]  # one a descriptor, then the cascade's if there are several
    pairwise_weight: float  # over the unary one

    def check(self, settings: MfscCrfSettings, channels: int, classes: int) -> None:
        kinds = descriptor_kinds(settings)
        self.guide.check(channels)
        self.grey.check(channels, self.guide.colours.size)
        require((len(self.codebooks), len(self.machines)) == (len(kinds), len(kinds) + (len(kinds) > 1)), "machines")
        for kind, codebook, machine in zip(kinds, self.codebooks, self.machines):
            codebook.check(descriptor_size(kind, channels, self.grey.size), settings.words)
            machine.check(settings.words, classes)
        if len(kinds) > 1:
            self.machines[-1].check(len(kinds) * classes, classes)
        require_range("pairwise weight", self.pairwise_weight, 0)


class _Examples(NamedTuple):
    """Labelled superpixels, and the CRF's edges among them."""

    samples: Samples
    codes: list[np.ndarray]  # one a descriptor
    graph: Graph


def fit(context: FitContext, settings: MfscCrfSettings) -> Fitted:
    pixels, job = context.excerpt.pixels, context.job
    guide, kinds = Guide.fit(context.excerpt), descriptor_kinds(settings)
    grey = fit_grey_levels(pixels, guide.colours)
    codebooks = tuple(job.part(0, 0.1).map(lambda kind: _fit_codebook(kind, context, grey, settings), kinds))
    samples, codes, graph = _collect_examples(context, guide, grey, codebooks, settings)
    folds = tuning_folds(samples.labels, samples.groups, samples.priorities, _FOLDS)

    def fit_stage(rows: np.ndarray, parameters: SvmParameters | None = None) -> tuple[Svm, np.ndarray]:
        """An SVM and its out-of-fold probabilities: on its own samples it would teach the next stage overconfidence."""
        parameters = parameters or SvmParameters(_GAMMA / max(rows.var(axis=0).sum(), 1e-6), _PENALTY, balanced=True)
        trial = cross_validate(rows, samples.labels, folds, parameters)
        return fit_svm(rows, samples.labels, parameters, trial.sharpness), trial.probabilities

    stages = list(job.part(0.7, 0.9).map(fit_stage, codes))
    if len(stages) > 1:
        # A class of two or three unlike polygons may never be recognised out of fold, and would vanish from the map.
        seen = np.hstack([machine.probabilities(rows) for (machine, _), rows in zip(stages, codes)])
        unseen = np.hstack([probabilities for _, probabilities in stages])
        stages.append(fit_stage(unseen + np.float32(settings.in_fold_share) * (seen - unseen), _CASCADE))
    bounds = min(settings.least_pairwise, settings.largest_pairwise), settings.largest_pairwise
    unary, pairwise = learn_crf_weights(costs_of(stages[-1][1]), graph, samples.labels, bounds, check=job.check)
    job.info("The CRF's pairwise weight is {ratio} times its unary weight.", ratio=f"{pairwise / unary:.3g}")
    job.info(
        "It rests on {edges} edges between training superpixels, of which {unlike} join unlike classes.",
        edges=len(graph.first),
        unlike=np.count_nonzero(samples.labels[graph.first] != samples.labels[graph.second]),
    )
    return Fitted(guide, grey, codebooks, tuple(machine for machine, _ in stages), float(pairwise / unary))


def predict(fitted: Fitted, settings: MfscCrfSettings, classes: int, tile: Tile) -> Prediction:
    grey, regions = _segment(tile, fitted.guide, fitted.grey, settings)
    wanted = np.zeros(region_count(regions), bool)
    wanted[regions[tile.trimmed(_CRF_MARGIN).window.within(tile.window)]] = True
    numbers = np.flatnonzero(wanted)
    stages = []
    for kind, codebook, machine in zip(descriptor_kinds(settings), fitted.codebooks, fitted.machines):
        descriptors = describe_regions(kind, tile, grey, regions, wanted, settings)
        blocks = np.array_split(numbers, -(-len(numbers) // _BLOCK))
        codes = (descriptors.pooled_codes(codebook, block) for block in blocks)
        stages.append(np.concatenate([machine.probabilities(block, tile.check) for block in codes]))
    probabilities = fitted.machines[-1].probabilities(np.hstack(stages), tile.check) if len(stages) > 1 else stages[0]
    graph = _pairwise_costs(tile, grey, regions).among(numbers)
    graph = graph._replace(weights=graph.weights * np.float32(fitted.pairwise_weight * settings.smoothing))
    labels = alpha_expansion(costs_of(probabilities), graph, check=tile.check)
    places = (np.cumsum(wanted) - 1).take(regions[tile.core_slices])
    return Prediction(labels.take(places), probabilities.take(places, axis=0))


def margin(settings: MfscCrfSettings) -> int:
    widest = max(2 * max(settings.sift_radii, default=0), settings.glcm_radius, _CRF_MARGIN)
    return int(widest) + 3 * settings.superpixel_spacing


def bytes_per_pixel(settings: MfscCrfSettings, channels: int, classes: int) -> int:
    return 200 + 40 * len(settings.sift_radii) + 8 * channels + 6 * classes


def _segment(tile: Tile, guide: Guide, grey: Projection, settings: MfscCrfSettings) -> tuple[np.ndarray, np.ndarray]:
    def compute() -> tuple[np.ndarray, np.ndarray]:
        return grey_levels(grey, tile.pixels), guide.superpixels(tile, settings.superpixel_spacing)

    return tile.cached("superpixels", compute)


def _pairwise_costs(tile: Tile, grey: np.ndarray, regions: np.ndarray) -> Graph:
    """The shared boundary's length over one plus the difference of mean grey values."""
    first, second, lengths = region_graph(regions, uniform_weights(tile.valid, 2))
    means = region_means(regions, grey[:1])[:, 0]
    return Graph(first, second, lengths / (1 + np.abs(means[first] - means[second]) / np.float32(_GREY_UNIT)))


def _fit_codebook(kind: str, context: FitContext, grey: Projection, settings: MfscCrfSettings) -> Codebook:
    generator, tiles, found = context.generator(), context.excerpt.tiles, []
    for tile in tiles:
        context.job.check()
        points = generator.permutation(np.argwhere(tile.valid))
        # Every fourth row first: windows cost by the row.
        points = points[np.argsort(points[:, 0] % 4 > 0, kind="stable")]
        rows, columns = points[: -(-settings.dictionary_samples // len(tiles))].T
        found.append(descriptors_at(kind, tile, grey_levels(grey, tile.pixels), rows, columns, settings))
    descriptors = generator.permutation(np.concatenate(found))[: settings.dictionary_samples]
    return Codebook.fit(descriptors.astype(np.float32), settings.words, WHITENING[kind], generator)


def _collect_examples(
    context: FitContext, guide: Guide, grey: Projection, codebooks: tuple[Codebook, ...], settings: MfscCrfSettings
) -> _Examples:
    per_class = min(settings.samples, _MOST_SAMPLES // context.class_count)
    pool = context.samples.thinned(12 * per_class)

    def examples_in(tile: Tile, _: Samples) -> tuple[np.ndarray, list[np.ndarray], Graph]:
        """Nodes are places in `pool`. The margin's samples count too, so that tile borders change nothing."""
        levels, regions = _segment(tile, guide, grey, settings)
        nodes = np.flatnonzero(tile.trimmed(_CRF_MARGIN).window.holds(pool.rows, pool.columns)).astype(np.int32)
        owners, cover = cover_of_regions(regions, tile.window, pool[nodes])
        nodes, owners = nodes[cover > 0], owners[cover > 0]
        numbers, places = np.unique(owners, return_inverse=True)
        wanted = np.bincount(numbers, minlength=region_count(regions)) > 0
        own = tile.core.holds(pool.rows[nodes], pool.columns[nodes])
        codes = [
            describe_regions(kind, tile, levels, regions, wanted, settings).pooled_codes(codebook, numbers)[places[own]]
            for kind, codebook in zip(descriptor_kinds(settings), codebooks)
        ]
        first, second, weights = _pairwise_costs(tile, levels, regions).among(owners)
        listed = own[np.minimum(first, second)]
        return nodes[own], codes, Graph(nodes[first[listed]], nodes[second[listed]], weights[listed])

    nodes, codes, graphs = zip(*(part for _, part in context.visit(pool, margin(settings), examples_in)))
    everywhere = np.concatenate(nodes)
    kept = pool[everywhere].thinning(per_class)
    # In an order of their own, so that the SVMs do not depend on the tiles.
    kept = kept[np.argsort(pool.priorities[everywhere[kept]])]
    graph = Graph(*map(np.concatenate, zip(*graphs))).among(everywhere[kept])
    return _Examples(pool[everywhere[kept]], [np.concatenate(blocks)[kept] for blocks in zip(*codes)], graph)


METHOD = Method(MfscCrfSettings, Fitted, fit, predict, margin, bytes_per_pixel)
