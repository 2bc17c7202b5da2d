"""Runs a technique on a one-liner's field and keywords."""

import functools
from typing import Any, Callable, Optional

import numpy as np

from . import _core
from .alignment import aligned
from .borrowing import borrow
from .conversion import attach, field_image, picture_image
from .data import Data
from .fields import Form, Given, is_dataset, like_field
from .frames import Steps
from .pipeline import Pipeline, Source, tell
from .proxies import Kind
from .techniques import TECHNIQUES, choose_components

#: The further inputs that hold a field and not a picture.
FIELD_INPUTS = ("metric", "second_input")


def _source(given: Given, make: Callable[[Given], Data], steps: Optional[Steps] = None) -> Source:
    """Gives what `make` makes of the field, anew for each of its steps if it has any."""
    if not steps or not steps.times:
        dataset = borrow(make(given))
        return lambda _: dataset
    at, last = steps.at, len(steps.times) - 1

    @functools.lru_cache(maxsize=1)
    def read(step: int) -> _core.Dataset:
        return borrow(make(at(step)))

    return lambda place: read(min(max(int(place), 0), last))


def _further_input(keyword: str, value: Any, spacing: Any, given: Given) -> Data:
    if isinstance(value, Data) or is_dataset(value):
        return value if isinstance(value, Data) else Data({}, dataset=value)
    if keyword not in FIELD_INPUTS:
        return picture_image(keyword, value)
    if given.layout:
        return like_field(given, aligned(keyword, value, given.layout))
    return field_image([value], spacing)


def _with_arrays(arrays: dict[str, Any], given: Given) -> Data:
    for name, values in arrays.items():
        values = aligned(name, values, given.layout)
        attach(given.data, name, given.layout.to_grid(values) if given.layout else values)
    assert given.data
    return given.data


def _pipeline(name: str, given: Given, options: dict[str, Any],
              steps: Optional[Steps]) -> Pipeline:
    """Arrays among the options join the input, or become inputs of their own."""
    technique, data = TECHNIQUES[name], given.data
    spacing = options.pop("grid_spacing", 1)
    arrays = {}
    for keyword, value in options.items():
        each = technique.properties.get(keyword)
        if each and each.kind is Kind.INPUT and value is not None:
            may_change = keyword in FIELD_INPUTS and hasattr(value, "dims")
            options[keyword] = _source(
                given, functools.partial(_further_input, keyword, value, spacing),
                steps if may_change else None)
        elif each and each.kind is Kind.ARRAY and not isinstance(value, (str, type(None))):
            arrays[keyword], options[keyword] = value, keyword
    if data is None and not arrays:
        return Pipeline(technique, None, [], options)
    if data and given.form is Form.PLACED:
        for text in data.notes + data.doubts:
            tell(text, text in data.doubts)
    source = _source(given, functools.partial(_with_arrays, arrays), steps)
    names = source(-1).array_names()
    if "field" in technique.properties:
        choose_components(options, names)
    return Pipeline(technique, source, names, options, steps.times if steps else ())


def painting(name: str, given: Given, options: dict[str, Any],
             steps: Optional[Steps] = None) -> Pipeline:
    data = given.data
    if data and given.form in (Form.PLAIN, Form.PLACED):
        if data.shape[2:] and data.shape[0] > 1 and options.get("plane") is None and (
                name in ("lic", "synthesis")):
            options.setdefault("domain", "Volume")
        # A texture lies on the result's pixels, whose axes run forwards once the grid is resampled.
        texture = options.get("input_texture")
        if not (texture is None or isinstance(texture, Data) or is_dataset(texture)):
            if data.affine is not None and options.get("resolution"):
                spacing = np.diag(data.affine)[:len(data.shape)][::-1]
                options["input_texture"] = np.flip(texture, list(np.flatnonzero(spacing < 0)))
            elif given.layout and data.has_lines():
                options["input_texture"] = given.layout.to_grid(texture)
    pipeline = _pipeline(name, given, options, steps)
    pipeline.choose_picture()
    return pipeline


def giving(name: str, given: Given, port: Optional[str], options: dict[str, Any],
           steps: Optional[Steps] = None) -> Pipeline:
    pipeline = _pipeline(name, given, options, steps)
    pipeline.choose_output(port or 0)
    return pipeline
