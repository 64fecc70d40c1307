"""What a reader must know of a sample that is no longer as it was drawn."""

from __future__ import annotations

from collections.abc import Iterator

from ...runtime.messages import Message
from ..stratified import StratifiedSample
from .sample_reference import PointPairs


def caveats_of(pairs: PointPairs, sample: StratifiedSample | None, fixed_since: bool) -> Iterator[Message]:
    drawn, gone, moved, unlabelled, _ = pairs.tally
    if fixed_since:
        yield Message(
            "Fixes were made to the map after the points were drawn. If the points showed where to fix, the accuracy "
            "is too high: draw new ones."
        )
    if gone and pairs.is_cropped:
        yield Message(
            "{count} of the {drawn} points are gone from the layer, and are taken to have been clipped with the map. "
            "If any lay on this map, the estimates do not hold: give the whole layer instead.",
            count=gone,
            drawn=drawn,
        )
    elif gone:
        yield Message(
            "{count} of the {drawn} points are gone from the layer: clipped, filtered or deleted. "
            "To assess part of a map, clip the map and keep all the points.",
            count=gone,
            drawn=drawn,
        )
    if moved:
        yield Message(
            "Points that were moved from where they were drawn, or have no single place: {count}. "
            "They are no longer random.",
            count=moved,
        )
    if unlabelled:
        yield Message(
            "Points left out because they are marked “cannot tell” or have no label: {count}. They are not errors, but "
            "if they are the hard ones, the accuracy is too high.",
            count=unlabelled,
        )
    if sample is None:
        yield Message(
            "Points that are gone, moved or without a label stand for over a third of the ground, so there is no "
            "interval and no adjusted area. Restore or label them, or draw a new sample."
        )
        return
    if pairs.unknown:
        yield Message(
            "The estimates come from the other points, and the intervals allow for any class at the {count} without a "
            "usable answer.",
            count=len(pairs.unknown),
        )
    if sample.unsampled_share:
        yield Message(
            "No labelled point stands for {share}% of the map, and the intervals allow for anything there.",
            share=f"{100 * sample.unsampled_share:.2g}",
        )
    if pairs.ground and not pairs.ground.is_measured:
        yield Message(
            "The map and the points cover different ground. The estimates hold only where both do, which the points "
            "put at about {share}% of the map.",
            share=f"{100 * pairs.ground.share:.0f}",
        )
    elif pairs.ground and not pairs.ground.is_whole:
        yield Message(
            "The map is larger than the area that was sampled, or reaches beyond it. The estimates hold only for the "
            "sampled part, {share}% of the map.",
            share=f"{100 * pairs.ground.share:.3g}",
        )
