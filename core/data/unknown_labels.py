"""Reference labels that name no class: "cannot tell" in its usual spellings, and codes for a missing value."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable
from typing import Any

from .class_values import class_key, tidy_name
from .legend import LARGEST_CODE

_CANNOT_TELL = re.compile(
    r"|x+|n ?[acdrks]|nan|null|nil|none|no ?data|tbd|todo|idk|dk|unk|skip(ped)?|missing|blank|empty|ref|value|div 0"
    r"|un(known|sure|certain|clear|decided|determined|defined|identifi\w+|classified|label+ed|readable|checked)"
    r"|in(determinate|accessible)|ambiguous|obscured|doubt(ful)?"
    r"|(i )?(can ?not|can ?t|could ?not|couldn ?t|do not|don ?t|unable to|hard to|impossible to) .+"
    r"|not (sure|known|clear|certain|visible|available|applicable|assessed|checked|determined|identifiable)|no idea"
    # Spanish
    r"|s ?d|ns ?nc|nul[oa]|ningun[oa]|sin (datos?|determinar|clasificar|identificar)|no (lo )?se( .+)?|ni idea|duda"
    r"|no (puedo|estoy|es posible) .+|no (disponible|aplica|segur[oa]|identificad[oa]|determinad[oa]|visible)"
    r"|(desconocid|indeterminad|indefinid|inciert|insegur|dudos|ambigu)[oa]|(imposible|dificil) (de )?\w+"
    # French
    r"|nsp|s o|nul|aucune?|aucune idee|sans objet|pas de donnees?|(je )?(ne )?(sais|sait|peux|peut) pas( .+)?"
    r"|(inconnu|indetermine|indefini|incertain|indecis|ambigu|pas sur|pas certain)e?|doute(ux|use)?"
    r"|illisible|indecidable"
    r"|non (determine|identifie|identifiable|renseigne|disponible|applicable|visible|classe)e?"
    r"|(impossible|difficile) (a|de) .+"
)
_EITHER = re.compile(r"[/|,;]| (?:or|o|ou) ")
_MISSING_CODES = (0, 99, 255, 999, 9999, 32767, 65535, 99999)


def cleaned_labels(values: Iterable[Any], classes: Iterable[tuple[int, str]], texts: Iterable[Any] = ()) -> list[Any]:
    """None for a label that names no class, and a class's own name for one that is only spelled otherwise.

    `classes` are the codes and names of the map's classes, and `texts` the keys of other values that stand for them.
    Any other name or plausible code is a class that the map has missed, and stays.
    """
    named = [(code, name) for code, name in classes if name]
    keys = {*texts, *(class_key(part) for pair in named for part in pair)}
    names = {_bare(name): name for _, name in named if _bare(name)}
    largest = 255 if all(code <= 255 for code, _ in named) else LARGEST_CODE

    def cleaned(value: Any) -> Any:
        key = class_key(value)
        if key is None or key in keys:
            return None if key is None else value
        if not isinstance(key, str):
            return value if isinstance(key, int) and 0 < key <= largest and key not in _MISSING_CODES else None
        if "?" in key:
            return None
        if _bare(key) in names:
            return names[_bare(key)]
        hesitates = len({_bare(part) for part in _EITHER.split(key)} & set(names)) > 1
        return None if hesitates or _CANNOT_TELL.fullmatch(_bare(key)) else value

    return [cleaned(value) for value in values]


def _bare(text: str) -> str:
    """Without case, accents and punctuation."""
    letters = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", tidy_name(text).casefold()))
    return re.sub(r"[\W_]+", " ", letters).strip()
