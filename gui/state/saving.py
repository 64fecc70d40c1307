"""Saving one change to a layer at once, and nothing of any other layer."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

from qgis.core import Qgis, QgsFeature, QgsGeometry, QgsProject, QgsVectorLayer, QgsVectorLayerUtils

from ...core.runtime.messages import Message, UserError, listing, phrase

CANNOT_EDIT = phrase("The layer “{layer}” cannot be edited. Save it as a GeoPackage, and choose that.")


@dataclass
class Edit:
    """Features go by their ids, and fields by their indices."""

    added: list[tuple[QgsGeometry, dict[int, Any]]] = field(default_factory=list)
    reshaped: dict[int, QgsGeometry] = field(default_factory=dict)
    relabelled: dict[int, dict[int, Any]] = field(default_factory=dict)
    deleted: list[int] = field(default_factory=list)

    def __bool__(self) -> bool:
        return bool(self.added or self.reshaped or self.relabelled or self.deleted)


def save_edit(layer: QgsVectorLayer, edit: Edit) -> Message | None:
    """Returns the reason if the change is made but not saved.

    QGIS's way of saving takes a whole transaction group along, and is slow, so it serves only where it must.
    """
    if not layer.supportsEditing():
        raise UserError(CANNOT_EDIT, layer=layer.name())
    if not layer.isModified() and layer.dataProvider().transaction() is None:
        edit = _written_directly(layer, edit)
    problem = _commit(layer, edit) if edit else None
    layer.triggerRepaint()
    return problem


def _written_directly(layer: QgsVectorLayer, edit: Edit) -> Edit:
    """Returns what could not be written. Deleting comes last, because it renumbers a shapefile."""
    provider, added = layer.dataProvider(), _new_features(layer, edit)
    for feature in added:
        QgsVectorLayerUtils.matchAttributesToFields(feature, provider.fields())
    if added and not provider.addFeatures(added)[0]:
        return edit
    left = Edit([], edit.reshaped, edit.relabelled, edit.deleted)
    if (
        (not edit.reshaped or provider.changeGeometryValues(edit.reshaped))
        and (not edit.relabelled or provider.changeAttributeValues(edit.relabelled))
        and (not edit.deleted or provider.deleteFeatures(edit.deleted))
    ):
        left = Edit()
    layer.updateExtents()
    layer.dataChanged.emit()
    return left


def _commit(layer: QgsVectorLayer, edit: Edit) -> Message | None:
    was_editing = layer.isEditable()
    if not (was_editing or layer.startEditing()):
        raise UserError(CANNOT_EDIT, layer=layer.name())
    layer.beginEditCommand("VHR Land Cover")
    layer.addFeatures(_new_features(layer, edit))
    for number, shape in edit.reshaped.items():
        layer.changeGeometry(number, shape)
    for number, values in edit.relabelled.items():
        layer.changeAttributeValues(number, values)
    layer.deleteFeatures(edit.deleted)
    layer.endEditCommand()
    if others := _edited_along_with(layer):
        return Message(
            "The change is not saved yet, because QGIS would save your edits of {layers} with it. "
            "It stays among the layer's edits.",
            layers=listing(other.name() for other in others),
        )
    if not layer.commitChanges(not was_editing):
        return Message(
            "The change is not saved yet: {reason}. It stays among the layer's edits.",
            reason=" ".join(" ".join(layer.commitErrors()).split())[:300],
        )
    return None


def _new_features(layer: QgsVectorLayer, edit: Edit) -> list[QgsFeature]:
    return [QgsVectorLayerUtils.createFeature(layer, shape, values) for shape, values in edit.added]


def _edited_along_with(layer: QgsVectorLayer) -> list[QgsVectorLayer]:
    project, transaction = QgsProject.instance(), layer.dataProvider().transaction()
    # Buffered groups came with QGIS 3.26.
    is_one_group = hasattr(project, "transactionMode") and (
        project.transactionMode() == Qgis.TransactionMode.BufferedGroups
    )
    return [
        other
        for other in project.mapLayers().values()
        if isinstance(other, QgsVectorLayer) and other is not layer and other.isModified()
        if is_one_group or (transaction is not None and other.dataProvider().transaction() is transaction)
    ]
