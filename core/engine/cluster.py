"""The tile function on a Dask cluster.

Only plain data crosses the network, because the plugin's package may have any name here while the workers' is fixed.
"""

from __future__ import annotations

import io
import logging
import os
import secrets
import threading
import time
import traceback
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import asdict, replace
from functools import lru_cache
from typing import Any

import numpy as np

from ... import __version__
from ..data.image import Grid
from ..data.sources import DatumChoices, RasterSource
from ..data.tiles import Window
from ..io.model_file import model_to_bytes, read_model
from ..io.rasters.fill import Fill
from ..io.rasters.opening import open_raster
from ..io.rasters.raster import Raster
from ..io.rasters.survey import Survey
from ..io.vectors.mask import Mask
from ..methods.model import Model
from ..runtime.job import POLL_SECONDS, Job
from ..runtime.machine import single_threaded_blas
from ..runtime.messages import Cancelled, Message, UserError, phrase
from ..runtime.redaction import holds_secret, without_secrets
from ..setup.weights import has_weights
from .prediction import TileOutputs, predict_window
from .reading import TileReader

_FAILED = phrase("The Dask cluster failed: {reason}. See the logs of its scheduler and workers.")
_CONNECT_SECONDS = 10
_WAIT_FOR_WORKERS_SECONDS = 60
_TILES_PER_THREAD = 3
_MOST_TILES_IN_FLIGHT = 2048

_latest: dict[str, Survey] = {}
_latest_lock = threading.Lock()


@contextmanager
def cluster_tiles(
    address: str, model: Model, image: Survey, windows: list[Window], mask: Mask | None, kinds: Sequence[str], job: Job
) -> Iterator[Iterator[tuple[Window, TileOutputs]]]:
    """Checks every worker, then yields an iterator over the tiles in order."""
    client = _connect(address.strip(), job)
    try:
        session = _Session(client, image, job)
        if not address.strip().startswith("tls://") and any(holds_secret(_shared_path(each)) for each in image.rasters):
            job.warn(
                "An image's address holds a password or a signature, and goes to the workers unencrypted. "
                "Use a tls:// scheduler, or give the workers their own credentials."
            )
        session.check_workers(getattr(model.settings, "pretrained", False))
        yield session.tiles(model, windows, mask, kinds)
    except (UserError, Cancelled):
        raise
    except Exception as error:  # Dask relays whatever went wrong on any of its machines.
        raise UserError(_FAILED, reason=without_secrets(repr(error))[:300]) from None
    finally:
        client.close(timeout=1)


def answer(name: str, *arguments: Any) -> tuple[str, Any]:
    """Runs on a worker. It never raises, because Dask would log the arguments, which name the images."""
    tasks: dict[str, Callable[..., Any]] = {
        "probe_image": probe_image,
        "has_weights": has_weights,
        "predict_tile": predict_tile,
    }
    try:
        return "done", tasks[name](*arguments)
    except UserError as error:
        return "refused", (error.message.template, {key: str(value) for key, value in error.message.values.items()})
    except Exception as error:
        logging.getLogger("vhr_landcover").error(without_secrets(traceback.format_exc()))
        return "failed", without_secrets(repr(error))[:300]


def probe_image(description: dict[str, Any]) -> None:
    """Runs on a worker."""
    for expected in _survey_from(description).rasters:
        found = open_raster(expected.source, Job())
        if found.band_count != expected.band_count or (
            expected.overview < 0 and found.grid.window != expected.grid.window
        ):
            raise UserError("{path} is another image there", path=expected.source.path)


def predict_tile(
    model_file: bytes, description: dict[str, Any], window: Sequence[int], kinds: Sequence[str], mask: Any
) -> TileOutputs:
    """Runs on a worker."""
    model, core = _model_from(model_file), Window(*window)
    wanted = None if mask is None else np.unpackbits(mask, count=core.area).reshape(core.shape).astype(bool)
    with single_threaded_blas():
        read = TileReader(_survey_from(description), model.scaling, model.seed)
        return predict_window(model, read, core, kinds, wanted)


class _Session:
    def __init__(self, client: Any, image: Survey, job: Job) -> None:
        self._client, self._job, self._description = client, job, _describe(image)

    def check_workers(self, needs_weights: bool) -> None:
        threads = self._wait_for_workers()
        arguments = _entry_point(), __version__, "probe_image", self._description
        for reply in self._job.call(lambda: self._client.run(*arguments)).values():
            self._unwrap(reply)
        if needs_weights:
            replies = self._job.call(lambda: self._client.run(_entry_point(), __version__, "has_weights"))
            if not all(map(self._unwrap, replies.values())):
                raise UserError(
                    "A Dask worker lacks the pretrained network's weights. "
                    "Call vhr_landcover.download_weights() once on each worker's machine."
                )
        self._job.info("Mapping on {count} Dask workers.", count=len(threads))

    def tiles(
        self, model: Model, windows: list[Window], mask: Mask | None, kinds: Sequence[str]
    ) -> Iterator[tuple[Window, TileOutputs]]:
        # As a task rather than scattered data, so that the scheduler can make it again if a worker dies.
        model_file = self._client.submit(bytes, model_to_bytes(model), pure=False)
        entry_point = _entry_point()
        in_flight = min(_TILES_PER_THREAD * sum(self._wait_for_workers().values()), _MOST_TILES_IN_FLIGHT)
        pending: deque[Any] = deque()
        for done, window in enumerate(windows):
            for ahead in windows[done + len(pending) : done + in_flight]:
                packed = None if mask is None else np.packbits(mask.read(ahead))
                arguments = model_file, self._description, list(ahead), list(kinds), packed
                pending.append(self._client.submit(entry_point, __version__, "predict_tile", *arguments, pure=False))
            yield window, self._unwrap(self._result(pending.popleft()))
            self._job.progress((done + 1) / len(windows))

    def _result(self, future: Any) -> Any:
        looked = time.monotonic()
        while not future.done():
            self._job.check()
            time.sleep(POLL_SECONDS / 5)
            if time.monotonic() - looked > _CONNECT_SECONDS:
                self._wait_for_workers()
                looked = time.monotonic()
        return self._job.call(future.result)

    def _wait_for_workers(self) -> dict[str, int]:
        deadline = time.monotonic() + _WAIT_FOR_WORKERS_SECONDS
        while not (threads := self._job.call(self._client.nthreads)):
            self._job.info("Waiting for a Dask worker to join.")
            if time.monotonic() > deadline:
                raise UserError("The Dask cluster has no workers. Start some with “dask worker” and run again.")
            time.sleep(4 * POLL_SECONDS)
        return threads

    def _unwrap(self, reply: tuple[str, Any]) -> Any:
        outcome, content = reply
        if outcome == "version":
            raise UserError(
                "A Dask worker has vhr-landcover {theirs}, but this is {ours}. "
                "Install the same version on every worker.",
                theirs=content,
                ours=__version__,
            )
        if outcome == "import":
            raise UserError(
                "A Dask worker cannot import vhr-landcover: {reason}. Install it, and GDAL, on every worker.",
                reason=content,
            )
        if outcome == "refused":
            raise UserError(
                "A Dask worker cannot use the image. Every worker must reach it at the same path or URL. ({reason})",
                reason=Message(content[0], **content[1]),
            )
        if outcome == "failed":
            raise UserError(_FAILED, reason=content)
        return content


def _connect(address: str, job: Job) -> Any:
    try:
        from distributed import Client
    except Exception as error:  # A broken installation can raise anything.
        raise UserError(
            "SCHEDULER needs the Python package “distributed”, which cannot be imported: {reason}. "
            "Run “Check setup” (vhr:checksetup) with INSTALL_DASK=true, or leave SCHEDULER empty.",
            reason=error,
        ) from None
    try:
        return job.call(lambda: Client(address, timeout=_CONNECT_SECONDS, set_as_default=False))
    except (OSError, ValueError, RuntimeError) as error:
        raise UserError(
            "Cannot reach the Dask scheduler at {address}: {reason}. Check the address and that it is running.",
            address=address,
            reason=error,
        ) from None


def _entry_point() -> Callable[..., tuple[str, Any]]:
    """A nested function travels as code, so it also runs where the package is missing or different."""

    def call(version: str, name: str, *arguments: Any) -> tuple[str, Any]:
        from importlib import import_module

        try:
            installed = import_module("vhr_landcover").__version__
            if installed != version:
                return "version", installed
            module = import_module("vhr_landcover.core.engine.cluster")
        except Exception as error:  # A package built against another numpy raises ValueError, among others.
            return "import", str(error)
        return module.answer(name, *arguments)

    return call


def _shared_path(raster: Raster) -> str:
    path = raster.source.shared_path or raster.source.path
    return os.path.abspath(path) if os.path.exists(path) else path


def _describe(survey: Survey) -> dict[str, Any]:
    def portable(raster: Raster) -> dict[str, Any]:
        plain = asdict(replace(raster, source=replace(raster.source, path=_shared_path(raster)), files=(), copy=None))
        plain["source"]["datums"] = tuple(raster.source.datums)  # `asdict` leaves a named tuple its class.
        return plain

    single = {
        name: raster and portable(raster)
        for name, raster in (("photo", survey.photo), ("height", survey.height), ("ground", survey.ground))
    }
    return {
        **single,
        "more": [*map(portable, survey.more)],
        "grid": asdict(survey.grid),
        "gain": survey.gain,
        "calibrated": survey.calibrated,
        "run": secrets.token_hex(8),
    }


def _survey_from(description: dict[str, Any]) -> Survey:
    """A worker keeps the survey of the latest run, with its decoded copies and resampled blocks."""

    def raster_from(plain: dict[str, Any] | None) -> Any:
        if plain is None:
            return None
        source = RasterSource(**{**plain["source"], "datums": DatumChoices(*plain["source"]["datums"])})
        fill = plain["fill"] and Fill(**plain["fill"])
        parts = {"source": source, "grid": Grid(**plain["grid"]), "fill": fill}
        return Raster(**{**plain, **parts, "copy": open_raster(source, Job()).copy if plain["overview"] < 0 else None})

    with _latest_lock:
        if description["run"] not in _latest:
            photo, height, ground = (raster_from(description[name]) for name in ("photo", "height", "ground"))
            more = tuple(map(raster_from, description["more"]))
            _latest.clear()
            _latest[description["run"]] = Survey(
                photo,
                Grid(**description["grid"]),
                more,
                height,
                ground,
                description["gain"],
                tuple(description["calibrated"]),
            )
        return _latest[description["run"]]


@lru_cache(maxsize=2)
def _model_from(model_file: bytes) -> Model:
    return read_model(io.BytesIO(model_file), "model")
