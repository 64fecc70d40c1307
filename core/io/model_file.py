"""The .vhrmodel file: a ZIP of one JSON header and .npy arrays, safe to open whoever wrote it."""

from __future__ import annotations

import io
import json
import math
import os
import tokenize
import zipfile
import zlib
from dataclasses import fields, is_dataclass
from typing import IO, Any, get_args, get_origin, get_type_hints

import numpy as np

from ... import __version__
from ..methods import METHODS, load_method
from ..methods.model import Model
from ..runtime.checks import InvalidModel, require
from ..runtime.limits import MAX_MODEL_ARRAYS, MAX_MODEL_BYTES, MAX_MODEL_HEADER_BYTES
from ..runtime.messages import UserError
from .file_errors import CANNOT_READ, os_failures_as
from .model_migrations import migrate
from .staging import Staging

FORMAT_VERSION = 3
_HEADER = "model.json"
_ARRAY_TYPES = {"<f4", "<f8", "<i4", "|u1"}
_NPY_HEADER_BYTES = 1024
_MALFORMED = (
    ValueError, TypeError, KeyError, EOFError, OverflowError, RuntimeError, OSError, SyntaxError,
    tokenize.TokenError, zipfile.BadZipFile, zlib.error,
)  # fmt: skip


def model_to_bytes(model: Model) -> bytes:
    """The same model always gives the same bytes."""
    members: dict[str, bytes] = {}
    header = {"format_version": FORMAT_VERSION, "written_by": __version__, **_encode(model, "", members)}
    members[_HEADER] = json.dumps(header, indent=1, allow_nan=False).encode()
    if sum(map(len, members.values())) > MAX_MODEL_BYTES:
        raise UserError(
            "The model is larger than the limit of {limit} MB. Use fewer classes or lighter settings.",
            limit=MAX_MODEL_BYTES >> 20,
        )
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name, data in members.items():
            archive.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED, 1)
    return content.getvalue()


def save_model(model: Model, path: str | os.PathLike) -> None:
    """Write a model to a file, whole or not at all.

    Parameters
    ----------
    model : Model
        From `classify`, `classify_array` or `compare`.
    path : path
        The file to write, usually ending in .vhrmodel.

    Raises
    ------
    UserError
        If the file cannot be written, or the model is past the size limit.
    """
    with Staging() as staging:
        staging.write(path, model_to_bytes(model))


def load_model(path: str | os.PathLike) -> Model:
    """Read and validate a model file. It runs no code from the file.

    Parameters
    ----------
    path : path
        A .vhrmodel file from this or an earlier release.

    Returns
    -------
    Model
        For `apply_model` and `apply_model_to_array`. Its `legend` has `codes`, `names` and `colours`.

    Raises
    ------
    UserError
        If the file is unreadable, damaged, or from a newer version.
    """
    with os_failures_as(CANNOT_READ, path), open(path, "rb") as file:
        return read_model(file, os.fspath(path))


def read_model(file: IO[bytes], name: str) -> Model:
    try:
        with zipfile.ZipFile(file) as archive:
            header = json.loads(_member(archive, _HEADER, MAX_MODEL_HEADER_BYTES))
            _refuse_newer(header, name)
            declared = archive.infolist()
            require(len(declared) <= MAX_MODEL_ARRAYS, "archive: members")
            require(sum(member.file_size for member in declared) <= MAX_MODEL_BYTES, "archive: size")
            method = load_method(header["method_id"])
            migrate(header)
            hints = {**get_type_hints(Model), "settings": method.settings, "fitted": method.fitted}
            model = Model(**{key: _decode(header[key], kind, archive, key) for key, kind in hints.items()})
        model.check()
    except _MALFORMED as error:
        raise UserError(
            "{path} is damaged or is not a VHR Land Cover model ({detail}). Save the model again.",
            path=name,
            detail=str(error)[:80],
        ) from None
    return model


def _refuse_newer(header: Any, name: str) -> None:
    version = header["format_version"]
    require(type(version) is int and version >= 1, "format version")
    if version > FORMAT_VERSION or header["method_id"] not in METHODS:
        raise UserError("{path} was saved by a newer version of VHR Land Cover. Update the plugin.", path=name)


def _encode(value: Any, path: str, members: dict[str, bytes]) -> Any:
    if isinstance(value, np.ndarray):
        content = io.BytesIO()
        np.lib.format.write_array(content, np.ascontiguousarray(value), (1, 0), allow_pickle=False)
        members[f"{path}.npy"] = content.getvalue()
        return f"{path}.npy"
    if is_dataclass(value):
        children = {part.name: getattr(value, part.name) for part in fields(value)}
        return {key: _encode(child, f"{path}/{key}".lstrip("/"), members) for key, child in children.items()}
    if isinstance(value, tuple):
        return [_encode(item, f"{path}/{index}", members) for index, item in enumerate(value)]
    return value


def _decode(value: Any, kind: Any, archive: zipfile.ZipFile, path: str) -> Any:
    """The code's own type hints decide what is built; the file names no class."""
    if value is None and hasattr(kind, "none"):  # a part that an older format lacked
        return kind.none()
    if kind is np.ndarray:
        # Tying the name to its place keeps a file from having one large array unpacked many times.
        require(value == f"{path}.npy", path)
        return _array(_member(archive, value, MAX_MODEL_BYTES), path)
    if isinstance(kind, type) and is_dataclass(kind):
        hints = get_type_hints(kind)
        require(isinstance(value, dict) and set(value) == set(hints), path)
        try:
            return kind(**{key: _decode(value[key], hints[key], archive, f"{path}/{key}") for key in hints})
        except UserError as error:
            raise InvalidModel(path) from error
    if get_origin(kind) is tuple:
        require(isinstance(value, list), path)
        return tuple(_decode(item, get_args(kind)[0], archive, f"{path}/{index}") for index, item in enumerate(value))
    require(type(value) is kind or (kind, type(value)) == (float, int), path)
    return kind(value)


def _member(archive: zipfile.ZipFile, name: str, most_bytes: int) -> bytes:
    member = archive.getinfo(name)
    require(member.file_size <= most_bytes, f"{name}: size")
    require(member.compress_type in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED), f"{name}: compression")
    with archive.open(member) as content:
        # With a size, no more than was declared is ever inflated.
        return content.read(member.file_size)


def _array(data: bytes, path: str) -> np.ndarray:
    start = io.BytesIO(data[:_NPY_HEADER_BYTES])
    require(np.lib.format.read_magic(start) == (1, 0), path)
    shape, fortran_order, dtype = np.lib.format.read_array_header_1_0(start)
    require(dtype.str in _ARRAY_TYPES and not fortran_order and min(shape, default=0) >= 0, f"{path}: type")
    require(math.prod(shape) * dtype.itemsize == len(data) - start.tell(), f"{path}: size")
    return np.frombuffer(data, dtype, offset=start.tell()).reshape(shape).copy()
