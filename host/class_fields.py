"""Which fields of a layer hold its classes, and the codes that its class names keep."""

from __future__ import annotations

import json
import re
from collections.abc import Mapping
from contextlib import suppress

from qgis.core import QgsCategorizedSymbolRenderer, QgsVectorLayer

from ..core.data.class_values import class_key, is_id_field
from ..core.data.design import REFERENCE_FIELD, has_design
from ..core.runtime.limits import MAX_CLASSES

_CODES_PROPERTY = "vhr_landcover/codes"
# The likeliest first.
_CLASS_NAMES = (
    "^(class_?)?(code|codigo|código)$", "^(class|classe|clase)(_?id)?$", "^m?c_id$", "class|clase",
    "cover|cobertura|occupation|lulc|^lc$", "label|etiqueta|categor|catégor", "^(type|tipo)$", "^(name|nombre|nom)$",
)  # fmt: skip
_NAME_FIELDS = "^(class_?)?(name|label)$|^(nombre|nom)$"


def likely_class_field(layer: QgsVectorLayer) -> str:
    """The field that the layer is styled by, or else one that is named, or filled, like a class field."""
    renderer, fields = layer.renderer(), layer.fields()
    if has_design(fields.names()):
        return REFERENCE_FIELD
    if isinstance(renderer, QgsCategorizedSymbolRenderer):
        styled = fields.lookupField(renderer.classAttribute().strip('"'))
        if styled >= 0 and not is_key_field(layer, fields[styled].name()):
            return fields[styled].name()
    names = [name for name in fields.names() if not is_key_field(layer, name)]
    return min(names, key=lambda name: _unlikelihood(layer, name), default="")


def likely_name_field(layer: QgsVectorLayer, class_field: str) -> str:
    """The field that names the codes, if it gives each code one name."""
    if layer.fields().lookupField(class_field) < 0:
        return ""
    for field in layer.fields():
        if field.name() != class_field and not field.isNumeric() and re.search(_NAME_FIELDS, field.name(), re.I):
            pairs = {(str(feature[class_field]), feature[field.name()] or "") for feature in layer.getFeatures()}
            codes = [code for code, name in pairs if name]
            if len(codes) == len(set(codes)):
                return field.name()
    return ""


def is_key_field(layer: QgsVectorLayer, name: str) -> bool:
    keys = layer.primaryKeyAttributes()
    return is_id_field(name) or layer.fields().lookupField(name) in keys


def kept_codes(layer: QgsVectorLayer, class_field: str) -> dict[str, int]:
    """The codes that the panel has given to the values of this field, those of deleted classes included."""
    with suppress(ValueError, TypeError, KeyError, AttributeError):
        codes = json.loads(layer.customProperty(_CODES_PROPERTY))[class_field]
        return {str(value): int(code) for value, code in codes.items()}
    return {}


def keep_codes(layer: QgsVectorLayer, class_field: str, codes: Mapping[str, int]) -> None:
    layer.setCustomProperty(_CODES_PROPERTY, json.dumps({class_field: codes}))


def _unlikelihood(layer: QgsVectorLayer, name: str) -> tuple[bool, int, bool]:
    values = [
        value for value in layer.uniqueValues(layer.fields().lookupField(name), MAX_CLASSES + 2) if value or value == 0
    ]
    unusable = not 0 < len(values) <= MAX_CLASSES or any(isinstance(class_key(value), float) for value in values)
    rank = next((rank for rank, known in enumerate(_CLASS_NAMES) if re.search(known, name, re.I)), len(_CLASS_NAMES))
    return unusable, rank, not 1 < len(values) < layer.featureCount()
