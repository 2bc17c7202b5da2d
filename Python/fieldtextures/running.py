"""Runs a technique on a one-liner's field and keywords."""

import dataclasses
import functools
from typing import Any, Optional

import numpy as np

from . import _core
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


def _source(data: Data) -> Source:
    dataset = borrow(data)
    return lambda _: dataset


def _further_input(keyword: str, value: Any, given: Given, spacing: Any) -> Data:
    if isinstance(value, Data) or is_dataset(value):
        return value if isinstance(value, Data) else Data({}, dataset=value)
    if keyword in FIELD_INPUTS:
        return like_field(given, value) if given.layout else field_image([value], spacing)
    return picture_image(keyword, value)


def _pipeline(name: str, given: Given, options: dict[str, Any],
              steps: Optional[Steps]) -> Pipeline:
    """Arrays among the options join the input, or become inputs of their own."""
    technique, data = TECHNIQUES[name], given.data
    spacing = options.pop("grid_spacing", 1)
    for keyword, value in options.items():
        each = technique.properties.get(keyword)
        if each and each.kind is Kind.INPUT and value is not None:
            options[keyword] = _source(_further_input(keyword, value, given, spacing))
        elif each and each.kind is Kind.ARRAY and not isinstance(value, (str, type(None))):
            options[keyword] = attach(data, keyword,
                                      given.layout.to_grid(value) if given.layout else value)
    if data is None:
        return Pipeline(technique, None, [], options)
    for text in data.notes + data.doubts if given.form is Form.PLACED else ():
        tell(text, text in data.doubts)
    source = _source(data)
    names = source(-1).array_names()
    if "field" in technique.properties:
        choose_components(options, names)
    if not steps or not steps.times:
        return Pipeline(technique, source, names, options)
    last = len(steps.times) - 1
    attached = {key: values for key, values in data.arrays.items() if key != "field"}

    @functools.lru_cache(maxsize=1)
    def read(step: int) -> _core.Dataset:
        now = steps.at(step).data if steps else None
        assert now
        return borrow(dataclasses.replace(now, arrays={**attached, **now.arrays}))

    return Pipeline(technique, lambda place: read(min(max(int(place), 0), last)), names, options,
                    steps.times)


def painting(name: str, given: Given, options: dict[str, Any],
             steps: Optional[Steps] = None) -> Pipeline:
    data = given.data
    if data and given.form in (Form.PLAIN, Form.PLACED):
        if data.shape[2:] and data.shape[0] > 1 and options.get("plane") is None and (
                name in ("lic", "synthesis")):
            options.setdefault("domain", "Volume")
        # A texture lies on the result's pixels, whose axes run forwards once the grid is resampled.
        if (texture := options.get("input_texture")) is not None and not is_dataset(texture):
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
