"""Labelling the points of a sample one by one. It knows no widget, and saves each answer at once."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from qgis.core import QgsPointXY, QgsRasterLayer, QgsVectorLayer

from ...core.data.class_values import class_key, tidy_name
from ...core.data.design import ORDER_FIELD, REFERENCE_FIELD, UNSURE_FIELD
from ...core.runtime.job import Feedback, Job, Silent
from ...core.runtime.limits import MAX_PANEL_FEATURES
from ...core.runtime.messages import UserError
from ...host.layers import PendingLayer, plain_value, raster_source
from .saving import CANNOT_EDIT

if TYPE_CHECKING:
    from ...core.assessment.area_estimates import Estimate

_FEWEST_FOR_AN_ESTIMATE = 10


class Checking:
    def __init__(self, points: QgsVectorLayer, class_map: QgsRasterLayer) -> None:
        from ...core.assessment.counting.sample_reference import SampleReference
        from ...core.engine.inputs import open_class_map

        if points.featureCount() > MAX_PANEL_FEATURES:
            raise UserError("The panel checks at most {limit} points. Draw a smaller sample.", limit=MAX_PANEL_FEATURES)
        if min(map(points.fields().lookupField, (ORDER_FIELD, UNSURE_FIELD))) < 0 or not points.featureCount():
            raise UserError(
                "“{layer}” lacks the points or the fields that “Draw random points to check” writes.",
                layer=points.name(),
            )
        self.points, self.class_map, job = points, class_map, Job(Silent())
        raster, styles = open_class_map(raster_source(class_map), job)
        layer = PendingLayer.of_layer(points).load(Feedback())
        self._reference, self._map_names = (
            SampleReference(layer, raster, job),
            {code: name for code, (name, _) in styles.items()},
        )
        self._on_map = self._reference.read_map(raster, job)
        self._labels: dict[int, Any] = {
            feature.id: None if class_key(feature.value) is None else feature.value for feature in layer.features
        }
        features = sorted(
            points.getFeatures(list(self._labels)), key=lambda feature: plain_value(feature[ORDER_FIELD]) or 0
        )
        self._order = [feature.id() for feature in features]
        self._places = [
            feature.geometry().centroid().asPoint() if feature.hasGeometry() else QgsPointXY() for feature in features
        ]
        self._unsure = {feature.id() for feature in features if plain_value(feature[UNSURE_FIELD])}
        self.choices = self._choices(styles)
        self.position = self._next_open(0)

    def __len__(self) -> int:
        return len(self._order)

    @property
    def place(self) -> QgsPointXY | None:
        """Of the current point, in the layer's CRS; None past the last."""
        return self._places[self.position] if self.position < len(self) else None

    @property
    def answer(self) -> str | None:
        """The current point's label; empty for "cannot tell", and None if there is no answer yet."""
        if self.position >= len(self) or self._is_open(number := self._order[self.position]):
            return None
        label = self._labels[number]
        names: dict[Any, str] = {stratum.code: stratum.name for stratum in self._reference.strata}
        return "" if label is None else names.get(class_key(label), str(label))

    def counts(self) -> tuple[int, int]:
        """Of the labelled points, and of those that could not be told."""
        labelled = {number for number, label in self._labels.items() if label is not None}
        return len(labelled), len(self._unsure - labelled)

    def label(self, name: str | None) -> None:
        """None is "cannot tell"."""
        if self.position >= len(self):
            return
        number, fields = self._order[self.position], self.points.fields()
        values = {fields.lookupField(REFERENCE_FIELD): name, fields.lookupField(UNSURE_FIELD): int(name is None)}
        if not self.points.dataProvider().changeAttributeValues({number: values}):
            raise UserError(CANNOT_EDIT, layer=self.points.name())
        self._labels[number] = name
        self._unsure = self._unsure - {number} | ({number} if name is None else set())
        if name is not None and class_key(name) not in map(class_key, self.choices):
            self.choices[name] = "#ffffff"
        self.position = self._next_open(self.position + 1)

    def step(self, points: int) -> None:
        self.position = min(max(self.position + points, 0), len(self))

    def estimate(self) -> Estimate | None:
        """The overall accuracy so far, as vhr:assess would give it."""
        if self.counts()[0] < min(_FEWEST_FOR_AN_ESTIMATE, len(self)):
            return None
        pairs = self._reference.label(list(self._labels.values()), self._map_names, Job(Silent())).compare(
            *self._on_map
        )
        if not pairs.is_sample:
            return None
        return self._reference.as_sample(
            pairs, sorted({*pairs.mapped.tolist(), *pairs.true.tolist()})
        ).overall_accuracy()

    def _is_open(self, number: int) -> bool:
        return self._labels[number] is None and number not in self._unsure

    def _next_open(self, start: int) -> int:
        places = [*range(start, len(self)), *range(min(start, len(self)))]
        return next((place for place in places if self._is_open(self._order[place])), len(self))

    def _choices(self, styles: dict[int, tuple[str, str]]) -> dict[str, str]:
        """Colours by name: the sampled map's classes, this map's, and any others that were given as answers."""
        colours = {class_key(name): colour for name, colour in styles.values()}
        sampled = [
            (each.name, colours.get(class_key(each.name)) or styles.get(each.code, ("", ""))[1])
            for each in self._reference.strata
        ]
        mapped = [(name, colour) for code, (name, colour) in styles.items() if class_key(name) not in (None, code)]
        answers = [(tidy_name(label), "") for label in self._labels.values() if isinstance(class_key(label), str)]
        found: dict[Any, tuple[str, str]] = {}
        for name, colour in (*sampled, *mapped, *answers):
            found.setdefault(class_key(name), (name, colour or "#ffffff"))
        return dict(found.values())
