"""Connects a technique's filters to a one-liner's field, and to the arrays among its keywords."""

from typing import Any, Optional

import numpy as np
from numpy.typing import ArrayLike

from .. import _core
from ..engine.pipeline import Pipeline, Source, stepping
from ..engine.proxies import Kind
from ..engine.techniques import TECHNIQUES, Technique, choose_components
from ..model.data import Data, borrow
from ..support.messages import tell
from .alignment import aligned
from .fields import Form, Given, attach, field_image, is_dataset, like_field, numbers, with_array

#: The further inputs that hold a field and not a picture.
FIELD_INPUTS = ("metric", "second_input")


def _picture_image(name: str, picture: ArrayLike) -> Data:
    """An image of grey or colour values, flat or solid."""
    values = numbers(name, picture)
    if isinstance(values, np.ma.MaskedArray) and values.fill_value == 0:
        # The masked ground of glyphs is black, and no lack of data.
        values = values.filled()
    if values.ndim == 2 or (values.ndim == 3 and values.shape[-1] > 4):
        values = values[..., None]
    if values.ndim not in (3, 4):
        raise ValueError(f"{name} has shape {values.shape}. Index it [y, x] or [y, x, channel].")
    return with_array(Data({}, shape=values.shape[:-1], affine=np.eye(4)), name, [values])


def _at(given: Given, step: int) -> Given:
    return given.steps.at(step) if given.steps else given


def _count(given: Given) -> int:
    return len(given.steps.times) if given.steps else 0


def _main_input(given: Given, arrays: dict[str, Any]) -> Source:
    """The field, with these `arrays` on its points."""
    def read(step: int) -> _core.Dataset:
        field = _at(given, step)
        for name, values in arrays.items():
            values = aligned(name, values, field.layout)
            attach(field.data, name, field.layout.to_grid(values) if field.layout else values)
        assert field.data
        return borrow(field.data)

    return stepping(read, _count(given))


def _further_input(given: Given, keyword: str, value: Any, spacing: Any) -> Source:
    """A picture, or a second field on the points of the first."""
    def read(step: int) -> _core.Dataset:
        field = _at(given, step)
        if isinstance(value, Data):
            data = value
        elif is_dataset(value):
            data = Data({}, dataset=value)
        elif keyword not in FIELD_INPUTS:
            data = _picture_image(keyword, value)
        elif field.layout:
            data = like_field(field, aligned(keyword, value, field.layout))
        else:
            data = field_image([value], spacing)
        return borrow(data)

    may_change = keyword in FIELD_INPUTS and hasattr(value, "dims")
    return stepping(read, _count(given) if may_change else 0)


def _follow_grid(name: str, given: Given, options: dict[str, Any]) -> None:
    """Settles the options that depend on how the caller's arrays are laid out."""
    data, texture = given.data, options.get("input_texture")
    if not data or given.form not in (Form.PLAIN, Form.PLACED):
        return
    if data.shape[2:] and data.shape[0] > 1 and options.get("plane") is None and (
            name in ("lic", "synthesis")):
        options.setdefault("domain", "Volume")
    # A texture lies on the result's pixels, whose axes run forwards once the grid is resampled.
    if not (texture is None or isinstance(texture, Data) or is_dataset(texture)):
        if data.affine is not None and options.get("resolution"):
            spacing = np.diag(data.affine)[:len(data.shape)][::-1]
            options["input_texture"] = np.flip(texture, list(np.flatnonzero(spacing < 0)))
        elif given.layout and data.has_lines():
            options["input_texture"] = given.layout.to_grid(texture)


def connect(name: str, given: Given, options: dict[str, Any],
            technique: Optional[Technique] = None) -> Pipeline:
    """Arrays among the options join the input, or become inputs of their own. `technique` is for
    one that no one-liner offers."""
    technique, data = technique or TECHNIQUES[name], given.data
    _follow_grid(name, given, options)
    spacing = options.pop("grid_spacing", 1)
    arrays = {}
    for keyword, value in options.items():
        each = technique.properties.get(keyword)
        if each and each.kind is Kind.INPUT and value is not None:
            options[keyword] = _further_input(given, keyword, value, spacing)
        elif each and each.kind is Kind.ARRAY and not isinstance(value, (str, type(None))):
            arrays[keyword], options[keyword] = value, keyword
    if data is None and not arrays:
        return Pipeline(technique, None, [], options)
    if data and given.form is Form.PLACED:
        for text in data.notes + data.doubts:
            tell(text, text in data.doubts)
    source = _main_input(given, arrays)
    names = source(-1).array_names()
    if "field" in technique.properties:
        choose_components(options, names)
    return Pipeline(technique, source, names, options, given.steps.times if given.steps else ())
