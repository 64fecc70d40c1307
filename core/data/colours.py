"""Default colours of classes. Each depends on its own class, so it stays when others come and go."""

from __future__ import annotations

import colorsys
import math
import re
import unicodedata
import zlib
from collections.abc import Collection, Iterator
from itertools import count, islice

# In English, Spanish and French, without accents. In a name of several such words, the first line here wins.
_EXPECTED = {
    "#3b3b4f": "shadow shade sombra ombre",
    "#4fd8e8": "pool piscina piscine",
    "#5fb8a5": "wetland marsh swamp bog humedal pantano marais humide",
    "#c8463c": "building roof rooftop house edificio edificacion tejado techo casa batiment bati toit toiture maison",
    "#8c8c8c": "road street highway asphalt carretera calle asfalto route rue voirie asphalte",
    "#bdbdc7": "pavement paved concrete impervious parking sidewalk pavimento hormigon impermeable beton trottoir",
    "#cdb99a": "track path trail pervious camino pista sendero chemin piste sentier",
    "#d24fc4": "car vehicle coche vehiculo voiture vehicule",
    "#e8756a": "urban built builtup developed settlement residential urbano urbana urbain urbaine",
    "#8a9a3b": "shrub shrubland scrub brushwood bush heath matorral arbusto arbuste broussaille lande",
    "#17503a": "conifer coniferous pine spruce conifera pino conifere resineux",
    "#4c9a2e": "deciduous broadleaf oak frondosa caducifolio roble feuillu chene",
    "#2a8542": "tree canopy arbol arbolado arbre",
    "#1b6327": "forest wood woodland bosque selva foret bois",
    "#a6d96a": "grass grassland lawn herbaceous hierba cesped herbe pelouse gazon herbace",
    "#cbe08f": "meadow pasture rangeland prado pradera pasto pastizal prairie pre",
    "#9c6b9e": "vineyard vine vinedo vigne",
    "#e9cf4f": "crop cropland agriculture agricultural farmland field cultivo agricola campo culture agricole champ",
    "#5cb85c": "vegetation vegetacion",
    "#f0e2b0": "sand beach dune sediment arena playa duna sedimento sable plage",
    "#6e665f": "rock stone gravel roca piedra grava roche rocher pierre gravier",
    "#8f6540": "soil dirt earth mud plowed ploughed suelo tierra barro sol terre boue",
    "#c49a62": "bare barren bareland ground desnudo terreno nu",
    "#f4f9ff": "snow ice glacier nieve hielo glaciar neige glace",
    "#d9dfe8": "cloud nube nuage",
    "#2f7bd6": "water agua eau",
    "#55a0ea": "river stream canal rio arroyo riviere fleuve ruisseau",
    "#2160ab": "lake pond reservoir lago laguna embalse lac etang",
    "#143f85": "sea ocean mar oceano mer",
}
# For classes that only have a code, from 1.
_PALETTE = (
    "#e6a532", "#8d6bb8", "#30bfcf", "#e58cc0", "#6b1f2a", "#c3cc3a", "#1c3f6e", "#f07818", "#b9d3ee", "#7a1fa2",
    "#f7dca0", "#0f8a8a", "#ff4f8b", "#5c4a1e", "#7f8cff", "#9be8c8",
)  # fmt: skip
DOUBT_COLOUR = "#ff00e6"  # like nothing on the ground
_LEAST_DISTANCE = 24  # between two colours, in levels of red, green and blue
_MOST_TRIES = 50


def is_colour(text: str) -> bool:
    return re.fullmatch("#[0-9a-fA-F]{6}", text) is not None


def rgb_of(colour: str) -> tuple[int, ...]:
    return tuple(bytes.fromhex(colour[1:]))


def default_colour(name: str, code: int | None, taken: Collection[str] = ()) -> str:
    """What people expect of that name, or else the code's own colour. It gives way only to one that looks the same."""
    others = [rgb_of(colour) for colour in taken]
    for colour in islice(_candidates(name, code), _MOST_TRIES):
        if all(math.dist(rgb_of(colour), rgb) >= _LEAST_DISTANCE for rgb in others):
            break
    return colour


def distinct_colour(colour: str, taken: Collection[str]) -> str:
    """`colour`, or the nearest shade of it that is easily told from those taken."""
    hue, saturation, value = colorsys.rgb_to_hsv(*(part / 255 for part in rgb_of(colour)))
    shades = [
        [round(255 * part) for part in colorsys.hsv_to_rgb((hue + turn) % 1, saturation * pale, value * dark)]
        for turn in (0, 0.06, -0.06, 0.12, -0.12)
        for pale, dark in ((1, 1), (1, 0.6), (0.5, 1))
    ]
    others = [rgb_of(each) for each in taken]
    best = max(shades, key=lambda rgb: min([3 * _LEAST_DISTANCE, *(math.dist(rgb, other) for other in others)]))
    return "#" + bytes(best).hex()


def _candidates(name: str, code: int | None) -> Iterator[str]:
    plain = "".join(part for part in unicodedata.normalize("NFD", name.casefold()) if not unicodedata.combining(part))
    words = re.findall("[a-z]+|[0-9]+", plain)
    stems = {stem for word in words for stem in (word, re.sub("[sx]$", "", word), word.removesuffix("es"))}
    expected = next((colour for colour, known in _EXPECTED.items() if stems & set(known.split())), None)
    if expected and len(words) == 1:
        yield expected
    elif not expected and code is not None and 1 <= code <= len(_PALETTE):
        yield _PALETTE[code - 1]
    for attempt in count():
        key = f"{attempt} {plain if expected or code is None else code}".encode("utf-8", "replace")
        first, second, third = (byte / 255 for byte in (zlib.crc32(key) * 2654435761 >> 16).to_bytes(8, "little")[:3])
        if expected:  # A shade of it, such as for "dry grass" beside "grass".
            hue, saturation, value = colorsys.rgb_to_hsv(*(part / 255 for part in rgb_of(expected)))
            hsv = hue + 0.08 * (first - 0.5), saturation * (0.7 + 0.5 * second), value * (0.7 + 0.55 * third)
        else:
            hsv = first, 0.35 + 0.6 * second, 0.5 + 0.5 * third
        rgb = colorsys.hsv_to_rgb(hsv[0] % 1, min(hsv[1], 1), min(hsv[2], 1))
        yield "#" + "".join(f"{round(255 * part):02x}" for part in rgb)
