"""The classifiers. Each module offers `METHOD`, and is imported only when it is used."""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING

from ..messages import UserError, listing, phrase

if TYPE_CHECKING:
    from .base import Method

# id -> (module, title). The order is that of vhr:compare's choices, so new methods go last.
METHODS = {
    "classify": ("recommended", phrase("Classify (recommended)")),
    "emapsrc": ("emap_src", phrase("Attribute profiles (EMAP + SRC + MAP)")),
    "edthmm": ("edt_hmm", phrase("Texture in adaptive windows (EDT-HMM)")),
    "ssmedlda": ("ssmedlda", phrase("Semi-supervised topic model (ssMedLDA)")),
    "mfsccrf": ("mfsc_crf", phrase("Multi-feature cascade (MFSC-CRF)")),
    "toposvm": ("topographic_svm", phrase("Object size and outline (topographic map + SVM)")),
}


def load_method(method_id: str) -> Method:
    if method_id not in METHODS:
        raise UserError(
            "There is no method “{name}”. The methods are: {known}.", name=method_id, known=listing(METHODS)
        )
    return import_module(f".{METHODS[method_id][0]}", __name__).METHOD


def method_title(method_id: str) -> str:
    return METHODS[method_id][1]
