"""Which bands of an image a saved model should read."""

from __future__ import annotations

import os
import re
from collections.abc import Sequence

from ..io.rasters.opening import describe_bands
from ..io.rasters.raster import Raster
from ..methods.model import Sensor
from ..runtime.job import Job
from ..runtime.messages import listing

_ROLES = {
    "nir": r"nir|near.?infra.?red|pir|proche.?infrarouge|infrarrojo.?cercano",
    "rededge": r"red.?edge",
    "red": "red|r|rojo|rouge",
    "green": "green|g|verde|vert",
    "blue": "blue|b|azul|bleu",
}


def bands_for(sensor: Sensor, image: Raster, chosen: Sequence[int] | None, job: Job) -> Sequence[int] | None:
    """Those `chosen`; else those of the same names, or colour roles; else the same numbers. None: the default ones."""
    names, roles = describe_bands(image)
    by_number = sensor.bands if image.band_count == sensor.band_count else None
    given = tuple(chosen or by_number or image.bands)
    own, trained = list(map(_role_of, names, roles)), list(map(_role_of, sensor.band_names, sensor.band_roles))
    matched = _match(
        [name.casefold() for name in sensor.band_names], [name.casefold() for name in names], given
    ) or _match(trained, own, given)
    shown = listing(name or role or "?" for name, role in zip(sensor.band_names, sensor.band_roles))
    if matched and matched != given and not chosen:
        job.warn(
            "The image's bands are in another order. To match the model's ({names}), it is read as bands {bands}.",
            names=shown,
            bands=listing(matched),
        )
        return matched
    pairs = [
        (name, role, names[band - 1], own[band - 1])
        for name, role, band in zip(sensor.band_names, trained, given)
        if 0 < band <= len(names)
    ]
    if any(
        (role != other_role) if role and other_role else (name and other and name.casefold() != other.casefold())
        for name, role, other, other_role in pairs
    ):
        job.warn(
            "The model was trained on the bands {names}, but is given {found}. "
            "If they differ, set their order with BANDS.",
            names=shown,
            found=listing(other or other_role or "?" for _, _, other, other_role in pairs),
        )
    return chosen or by_number


def _role_of(name: str, role: str) -> str:
    """A name says more than a tag, since most programs tag any three bands as red, green and blue."""
    return role_in(name) or role


def role_in(name: str) -> str:
    return next(
        (known for known, words in _ROLES.items() if re.search(rf"(?<![a-z])({words})(?![a-z0-9])", name, re.I)), ""
    )


def _match(wanted: Sequence[str], present: Sequence[str], given: Sequence[int]) -> tuple[int, ...] | None:
    """Each wanted label must occur once. Bands without a label take the places that are left over, in order."""
    labelled = [label for label in wanted if label]
    if not labelled or len(set(labelled)) < len(labelled) or any(present.count(label) != 1 for label in labelled):
        return None
    places = [present.index(label) + 1 if label else 0 for label in wanted]
    spare = [band for band in given if band not in places]
    if 0 in places and len(spare) != places.count(0):
        return None
    return tuple(place or spare.pop(0) for place in places)


def files_in_order(
    sensor: Sensor, files: Sequence[Raster], names: Sequence[Sequence[str]], job: Job
) -> tuple[Raster, ...]:
    """The files of further bands, whose channels have these `names`, in the order that the model was trained on."""
    wanted, given = [name.casefold() for name in sensor.more_bands], [name.casefold() for own in names for name in own]
    if all(own and own[0].casefold() in wanted for own in names):
        order = sorted(range(len(files)), key=lambda index: wanted.index(names[index][0].casefold()))
        if given != wanted == [name.casefold() for index in order for name in names[index]]:
            job.warn(
                "MORE_BANDS are in another order than the model's, and are read as: {names}.",
                names=listing(sensor.more_bands),
            )
            return tuple(files[index] for index in order)
    is_named = all(given) and given == wanted and len(set(given)) == len(given)
    if not is_named and (by_file := _order_by_file_names(sensor.more_files, files)):
        job.warn(
            "MORE_BANDS are in another order than the model's, and are read as: {names}.",
            names=listing(os.path.basename(files[index].source.path) for index in by_file),
        )
        return tuple(files[index] for index in by_file)
    if len(given) == len(wanted) and any(ours and theirs and ours != theirs for ours, theirs in zip(wanted, given)):
        job.warn(
            "The model was trained with the further bands {names}, but is given {found}. Check MORE_BANDS.",
            names=listing(wanted),
            found=listing(given),
        )
    return tuple(files)


def telling_words(files: Sequence[Raster]) -> list[frozenset[str]]:
    """The words and numbers of each file's name that not all have: 5 and 8 for may_B05.tif and may_B08.tif."""
    stems = (os.path.splitext(os.path.basename(raster.source.path.partition("?")[0]))[0] for raster in files)
    words = [
        frozenset(word.lstrip("0") or "0" for word in re.findall(r"[^\W\d_]+|\d+", stem.casefold())) for stem in stems
    ]
    shared = frozenset.intersection(*words) if words else frozenset()
    return [own - shared for own in words]


def _order_by_file_names(trained: Sequence[str], files: Sequence[Raster]) -> list[int] | None:
    """None unless the words that both surveys use pair every file off, and in another order."""
    wanted, given = [frozenset(words.split()) for words in trained], telling_words(files)
    common = frozenset().union(*wanted) & frozenset().union(*given)
    # A date or a time may differ between a survey's files, and recur in another's by chance.
    for known in (frozenset(filter(str.isalpha, common)), common):
        ours, theirs = ([words & known for words in side] for side in (wanted, given))
        if len(ours) == len(theirs) == len(set(ours)) and set(ours) == set(theirs):
            return None if ours == theirs else [theirs.index(words) for words in ours]
    return None
