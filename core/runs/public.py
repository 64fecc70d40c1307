"""Completes a public function's signature and docstring with the arguments that several of them share."""

from __future__ import annotations

import functools
import inspect
import re
import textwrap
from collections.abc import Callable
from dataclasses import Field, fields
from typing import Any, TypeVar, cast

from ..settings.options import Options

Function = TypeVar("Function", bound=Callable[..., Any])

_HEADING = "Parameters\n----------\n"
_SHARED = """
image : path
    A raster that GDAL reads, with any number of bands of any real type.
class_map : path
    A single-band raster of whole-number class codes.
training : path or the result of `read_layer`
    Polygons, lines or points of known class, in any CRS.
class_field : str
    The field of whole-number codes, which the map keeps, or of names, which are numbered alphabetically.
    Not needed with the result of `read_layer`.
name_field : str, optional
    The field of names for the legend, if the class field holds codes.
method : str
    "classify" (recommended), "emapsrc", "edthmm", "ssmedlda", "mfsccrf" or "toposvm".
output : path
    The map to write: a GeoTIFF of class codes, with its style beside it.
output_confidence : path, optional
    A GeoTIFF of the mapped class's probability, from 0 to 1.
output_probabilities : path, optional
    A GeoTIFF with one band of probabilities a class, before smoothing.
output_model : path, optional
    A .vhrmodel file, for `apply_model`.
output_report : path, optional
    An HTML report.
title : str, optional
    The report's title.
feedback : Feedback, optional
    Receives messages and progress, and can cancel.
**settings
    `smoothing` and the method's own parameters, named as in docs/algorithms.md but in lower case.
"""


def public(*groups: type[Options]) -> Callable[[Function], Function]:
    """The function takes the `groups` from its `**options`, or from its `**settings` if it has others besides.

    Its docstring explains only the arguments that are its own, or that mean something else in it.
    """
    declared = [each for group in groups for each in fields(group)]

    def complete(function: Function) -> Function:
        signature = _signature_of(function, declared)

        @functools.wraps(function)
        def checked(*arguments: Any, **keywords: Any) -> Any:
            try:
                signature.bind(*arguments, **keywords)
            except TypeError as error:
                raise TypeError(f"{function.__qualname__}() {error}") from None
            return function(*arguments, **keywords)

        checked.__signature__ = signature  # type: ignore[attr-defined]
        checked.__doc__ = _docstring_of(function, signature, declared)
        return cast(Function, checked)

    return complete


def _signature_of(function: Callable[..., Any], declared: list[Field]) -> inspect.Signature:
    signature = inspect.signature(function)
    own = [each for each in signature.parameters.values() if each.name != "options"]
    shared = [inspect.Parameter(each.name, inspect.Parameter.KEYWORD_ONLY, default=each.default) for each in declared]
    return signature.replace(parameters=sorted([*own, *shared], key=lambda each: each.kind))


def _docstring_of(function: Callable[..., Any], signature: inspect.Signature, declared: list[Field]) -> str:
    paragraphs = (inspect.getdoc(function) or "").split("\n\n")
    own = "".join(each for each in paragraphs if each.startswith(_HEADING))
    entries = {**_entries(_SHARED), **{each.name: _entry_of(each) for each in declared}, **_entries(own)}
    listed = _HEADING + "\n".join(entries[name] for name in signature.parameters if name in entries)
    before = [each for each in paragraphs if "\n---" not in each]
    return "\n\n".join([*before, listed, *(each for each in paragraphs if each not in before and each != own)])


def _entries(text: str) -> dict[str, str]:
    return {found[1]: found[0] for found in re.finditer(r"^\**(\w+).*(?:\n {4}.+)+", text, re.MULTILINE)}


def _entry_of(option: Field) -> str:
    described, kind = option.metadata["description"], option.metadata.get("kind")
    # Only a number's label adds to its help: its unit, and what 0 means.
    is_number = type(option.default) in (int, float)
    text = textwrap.indent(textwrap.fill(f"{described.label}. " * is_number + described.help, 110), " " * 4)
    return f"{option.name} : {f'{kind}, optional' if kind else type(option.default).__name__}\n{text}"
