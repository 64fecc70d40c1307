"""A classifier that is trained again after every edit, and maps only what is being looked at."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from ..assessment.held_out import Suspect
from ..data.image import Grid
from ..data.sources import CLASSES, CONFIDENCE
from ..data.tiles import Window
from ..engine.cross_validation import cross_validate, polygon_folds
from ..engine.inputs import RasterInput, VectorInput, as_layer, open_mask, place_overrides
from ..engine.layer_training import LayerTraining, training_from_layer
from ..engine.planning import affordable, new_cache, running
from ..engine.prediction import FLOAT_NODATA, TileOutputs, predict_window
from ..engine.training import Trainer
from ..engine.training_surveys import Surveys
from ..io.vectors.overrides import read_overrides
from ..methods import load_method
from ..methods.model import Model
from ..runtime.job import Feedback, Job
from ..runtime.limits import MAX_PREVIEW_PIXELS
from ..runtime.machine import return_freed_memory
from ..runtime.messages import UserError
from ..settings.base import checked_number
from ..settings.options import Finishing, Running, TrainingReading
from .public import public

_FEATURE_BYTES, _VIEW_BYTES, _FIT_BYTES = 110 << 20, 140 << 20, 50 << 20
_TOKEN_BYTES = 70 << 20  # more in each of the first two, so that they hold as many tiles
_FARTHEST = 2**31


class Preview(NamedTuple):
    classes: np.ndarray  # (height, width) of class codes
    confidence: np.ndarray  # (height, width), 0 to 1; -1 where there is no data
    nodata: int  # in `classes`


class _Trained(NamedTuple):
    model: Model
    trainer: Trainer
    source: LayerTraining


class LiveMap:
    """Train on an image again and again, and map any window of it, reusing its features in bounded memory.

    With the same options and features, `train` gives the model that `classify` gives. Call the methods one at a time.
    """

    @public(TrainingReading, Finishing, Running)
    def __init__(
        self,
        image: RasterInput,
        *,
        method: str = "classify",
        name_field: str | None = None,
        feedback: Feedback | None = None,
        **settings: Any,
    ) -> None:
        """Open the image.

        Parameters
        ----------
        method : str
            As in `classify`. Only the recommended one, "classify", is quick enough to draw with.
        feedback : Feedback, optional
            Receives the messages and progress of every call, and can cancel it. A cancelled call changes nothing.

        Raises
        ------
        UserError
            If the image, the mask or a setting cannot be used.
        """
        reading, finishing = TrainingReading.taken_from(settings), Finishing.taken_from(settings)
        self._options, self._settings = Running.taken_from(settings), load_method(method).settings.from_values(settings)
        self._method_id, self._name_field, self._feedback = method, name_field, feedback
        self._trained: _Trained | None = None
        with running(feedback, self._options) as job:
            self._surveys = Surveys.open(image, reading, job)
            self._mask = open_mask(finishing.mask, self._surveys.mapped, job)
            self._fixes = read_overrides(finishing.overrides)
            self._prepare(self._surveys, job)

    @property
    def grid(self) -> Grid:
        """The map's `height` and `width` in pixels, its GDAL `transform`, and its `crs` as WKT."""
        return self._surveys.mapped.grid

    def train(
        self,
        training: VectorInput,
        class_field: str | None = None,
        *,
        smoothing: float | None = None,
        pretrained: bool | None = None,
    ) -> Model:
        """Learn from these features alone, in place of any earlier ones.

        Parameters
        ----------
        training : path or the result of `read_layer`
            Polygons, lines or points of known class, in any CRS.
        class_field : str, optional
            The field of whole-number codes, or of names. Not needed with the result of `read_layer`.
        smoothing : float, optional
            Replaces the `smoothing` given at the start, for this model.
        pretrained : bool, optional
            Likewise. False gives a quick first map while the network has not yet seen the image.

        Returns
        -------
        Model
            For `apply_model` and `save_model`. Its `legend` has `codes`, `names` and `colours`.

        Raises
        ------
        UserError
            If the features cannot be read, or fewer than two classes lie on the image. The last model stays.
        Cancelled
            If `feedback` asks to stop.
        """
        given = {
            name: value for name, value in (("smoothing", smoothing), ("pretrained", pretrained)) if value is not None
        }
        settings = self._settings.from_values({**vars(self._settings), **given})
        with running(self._feedback, self._options) as job:
            layer = as_layer(training, class_field, self._name_field)
            source = training_from_layer(self._surveys, layer, self._options.seed, job, self._image.fit_cache)
            if source.surveys.maps_fill != self._maps_fill:
                self._prepare(source.surveys, job)
            if getattr(settings, "pretrained", False):
                self._image.read.cache.allow(affordable(_FEATURE_BYTES + _TOKEN_BYTES))
                self._image.read.view_cache.allow(affordable(_VIEW_BYTES + _TOKEN_BYTES))
            trainer = Trainer(self._image, source.training_set, self._method_id, settings, self._options, job)
            self._trained = _Trained(trainer.fit(job), trainer, source)
        return self._trained.model

    def override(self, overrides: VectorInput | None, class_field: str | None = None) -> None:
        """Show these fixes in later previews, in place of any earlier ones. Nothing is trained again.

        Parameters
        ----------
        overrides : path or the result of `read_layer`
            Features that give their pixels a class, and teach nothing. None for no fixes.
        class_field : str, optional
            The field of their codes or names, unless it is “code”, “class” or “name”.

        Raises
        ------
        UserError
            If the features cannot be read. A class that the model lacks is refused by `preview`.
        """
        self._fixes = read_overrides(overrides, class_field)

    def preview(
        self, row: int, column: int, height: int, width: int, *, on_part: Callable[[Preview], None] | None = None
    ) -> Preview:
        """Map a window with the latest model, from its centre outwards.

        Parameters
        ----------
        row : int
            The window's top row in `grid`, from 0. Whatever lies off the image is nodata.
        column : int
            Its left column.
        height : int
            Its height in pixels.
        width : int
            Its width in pixels.
        on_part : callable, optional
            Receives the unfinished result, in which the rest is still nodata, after each tile but the last.

        Returns
        -------
        Preview
            `classes` and `confidence`, as `classify` would write them there, and the `nodata` value of `classes`.

        Raises
        ------
        UserError
            If nothing has been trained yet, or the window is empty or has more than 100 million pixels.
        Cancelled
            If `feedback` asks to stop.
        """
        model, window = self._latest().model, _checked_window(row, column, height, width)
        dtype, nodata = model.legend.storage()
        result = Preview(np.full(window.shape, nodata, dtype), np.full(window.shape, FLOAT_NODATA, np.float32), nodata)
        inside = window.clipped(self.grid.window)
        parts = inside.split(model.tile_size) if inside.area else []
        parts.sort(key=lambda part: np.hypot(*np.subtract(part.centre, window.centre)))
        for part, mapped in self.parts(parts):
            where = part.within(window)
            result.classes[where], result.confidence[where] = mapped.classes, mapped.confidence
            if on_part and part != parts[-1]:
                on_part(result)
        return result

    def parts(self, parts: Sequence[Window]) -> Iterator[tuple[Window, Preview]]:
        """For the panel: `preview` of each window in turn. Each lies on the image, within one of the model's tiles."""
        model, trainer, _ = self._latest()
        with running(self._feedback, self._options) as job:
            read = replace(trainer.read_mapped, check=job.check)
            fixes = place_overrides(self._fixes, model.legend, self._surveys.mapped, job)

            def predict(part: Window) -> TileOutputs:
                cell = part.cells(model.tile_size)[0].clipped(self.grid.window)
                return predict_window(
                    model, read, part, [CONFIDENCE], self._mask.read(part) if self._mask else None, cell
                )

            for outputs, part in zip(job.with_threads(trainer.plan.threads).map(predict, parts), parts):
                if fixes:
                    fixes.apply(part, outputs)
                yield part, Preview(outputs[CLASSES][0], outputs[CONFIDENCE][0], model.legend.storage()[1])
        return_freed_memory()

    def suspects(self) -> list[Suspect]:
        """Find the training features that look mislabelled, by cross-validation, as a classifier's report does.

        Returns
        -------
        list of Suspect
            The most doubtful first. Each has its `feature_id`, and its `label` and `likelier_label` as indices into
            the model's legend. A class of one feature cannot be tested.

        Raises
        ------
        UserError
            If nothing has been trained yet.
        Cancelled
            If `feedback` asks to stop.
        """
        model, last, source = self._latest()
        with running(self._feedback, self._options) as job:
            trainer = Trainer(last.image, source.training_set, self._method_id, model.settings, self._options, job)
            return cross_validate(trainer, polygon_folds(source.training_set.samples), job).suspects(source.feature_ids)

    def _prepare(self, surveys: Surveys, job: Job) -> None:
        prepared, self._maps_fill = surveys.prepare(self._options.seed, job), surveys.maps_fill
        features, views, fits = (
            new_cache(size, keep_latest=True) for size in (_FEATURE_BYTES, _VIEW_BYTES, _FIT_BYTES)
        )
        self._image = replace(prepared, read=replace(prepared.read, cache=features, view_cache=views), fit_cache=fits)

    def _latest(self) -> _Trained:
        if self._trained is None:
            raise UserError("Nothing has been trained yet. Call train first.")
        return self._trained


def _checked_window(row: int, column: int, height: int, width: int) -> Window:
    top, left = (
        checked_number(*named, -_FARTHEST, _FARTHEST, whole=True) for named in (("row", row), ("column", column))
    )
    rows, columns = (
        checked_number(*named, 1, _FARTHEST, whole=True) for named in (("height", height), ("width", width))
    )
    if rows * columns > MAX_PREVIEW_PIXELS:
        raise UserError(
            "A preview has at most {limit} million pixels. Choose a smaller window, or write the whole map to a file.",
            limit=MAX_PREVIEW_PIXELS // 10**6,
        )
    return Window(top, left, top + rows, left + columns)
