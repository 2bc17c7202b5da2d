"""Each technique as a function of NumPy arrays; see docs/python.md."""

import sys
import textwrap
import warnings
from typing import Any, Callable, Mapping, Optional, TypeVar, Union

import numpy as np
from numpy.typing import ArrayLike

from .conversion import (Arrays, PointsLike, arrays_of, attach, field_image, picture_image,
                         point_set)
from .data import Data
from .fields import Given, given_field, like_field
from .proxies import Kind
from .results import laid_out, own_resolution
from .techniques import TECHNIQUES, FilterWarning, Pipeline, array_names, producer

Function = TypeVar("Function", bound=Callable[..., Any])
FieldLike = Union[ArrayLike, Data]

#: The further inputs that hold a field and not a picture.
FIELD_INPUTS = ("metric", "second_input")


def _lists_properties(function: Function) -> Function:
    """Adds the technique's keywords to the function's help."""
    lines = [textwrap.dedent("    " + (function.__doc__ or "")).rstrip(), "", "Properties:"]
    for keyword, each in TECHNIQUES[function.__name__].properties.items():
        if keyword == "field" or keyword.startswith("component_") or keyword.endswith("_column"):
            continue
        takes = " | ".join(each.choices) or each.kind.value
        default = f"; default {each.default_text()}" if each.default_text() else ""
        lines.append(textwrap.fill(f"{keyword} ({takes}{default}): {each.help}", 96,
                                   initial_indent=" " * 4, subsequent_indent=" " * 8))
    function.__doc__ = "\n".join(lines)
    return function


def _pipeline(name: str, given: Given, options: dict[str, Any]) -> Pipeline:
    """Arrays among the options join the input, or become inputs of their own."""
    technique, data = TECHNIQUES[name], given.dataset
    for keyword, value in options.items():
        each = technique.properties.get(keyword)
        if each is None or each.kind not in (Kind.INPUT, Kind.ARRAY) or value is None:
            continue
        if each.kind is Kind.ARRAY:
            if not isinstance(value, str):
                options[keyword] = attach(data, keyword,
                                          given.layout.to_grid(value) if given.layout else value)
        elif isinstance(value, Data):
            options[keyword] = producer(value.to_vtk())
        elif keyword in FIELD_INPUTS:
            options[keyword] = producer(
                like_field(given, value) if given.layout
                else field_image([value], options.get("grid_spacing", 1)))
        else:
            options[keyword] = producer(picture_image(keyword, value))
    options.pop("grid_spacing", None)
    if given.data and given.layout:
        for text in given.data.notes:
            print(f"note: {text}", file=sys.stderr)
        for text in given.data.doubts:
            warnings.warn(text, FilterWarning, stacklevel=4)
    if data is None:
        return Pipeline(technique, None, [], options)
    return Pipeline(technique, producer(data), array_names(data), options)


def _texture(name: str, given: Given, resolution: Optional[int], options: dict[str, Any]) -> Any:
    data, labelled = given.dataset, options.pop("labelled", False)
    options["resolution"] = own_resolution(given) if resolution is None else resolution
    on_grid = given.data is None and data is not None and data.IsA("vtkImageData")
    solid = (data.GetDimensions()[2] > 1 if on_grid
             else given.data and given.layout and len(given.data.shape) == 3)
    if solid and options.get("plane") is None:
        if "Volume" in getattr(TECHNIQUES[name].properties.get("domain"), "choices", {}):
            options.setdefault("domain", "Volume")
    if options.get("input_texture") is not None:
        # It lies on the result's pixels, whose axes run forwards once the grid is resampled.
        if on_grid and resolution:
            steps = data.GetSpacing()[:2 + (data.GetDimensions()[2] > 1)][::-1]
            options["input_texture"] = np.flip(options["input_texture"],
                                               list(np.flatnonzero(np.less(steps, 0))))
        elif given.layout and given.data and given.data.has_lines():
            options["input_texture"] = given.layout.to_grid(options["input_texture"])
    pipeline = _pipeline(name, given, options)
    pipeline.choose_picture()
    return laid_out(pipeline.update(), given, resolution is None, labelled)


def _arrays(name: str, given: Given, port: Optional[str], options: dict[str, Any]) -> Arrays:
    pipeline = _pipeline(name, given, options)
    pipeline.choose_output(port or 0)
    return arrays_of(pipeline.update(), given.dataset)


@_lists_properties
def lic(u: FieldLike, v: Optional[ArrayLike] = None, w: Optional[ArrayLike] = None, *more:
        ArrayLike, resolution: Optional[int] = None, **properties: Any) -> Any:
    """Line integral convolution: noise or `input_texture`, blurred along streamlines."""
    return _texture("lic", given_field((u, v, w, *more), properties, True), resolution, properties)


@_lists_properties
def spot_noise(u: Optional[FieldLike] = None, v: Optional[ArrayLike] = None, *more: ArrayLike,
               resolution: Optional[int] = None, **properties: Any) -> Any:
    """Random spots that turn and scale with a field. The Fourier method needs no field."""
    return _texture("spot_noise", given_field((u, v, *more), properties), resolution, properties)


@_lists_properties
def synthesis(u: FieldLike, v: Optional[ArrayLike] = None, w: Optional[ArrayLike] = None, *more:
              ArrayLike, resolution: Optional[int] = None, **properties: Any) -> Any:
    """An `exemplar` or a built-in `pattern`, grown along a field."""
    return _texture("synthesis", given_field((u, v, w, *more), properties, True), resolution,
                    properties)


@_lists_properties
def pups(u: Optional[FieldLike] = None, v: Optional[ArrayLike] = None, *more: ArrayLike,
         points: Optional[ArrayLike] = None, resolution: Optional[int] = None,
         **properties: Any) -> Any:
    """Noise, cells or coat patterns: alone, driven by a field, or from `values` at `points`."""
    if points is not None and u is not None:
        raise ValueError("Give either a field or points.")
    data = given_field((u, v, *more), properties) if points is None else Given(point_set(points))
    return _texture("pups", data, resolution, properties)


@_lists_properties
def streamlines(u: FieldLike, v: Optional[ArrayLike] = None, *more: ArrayLike,
                resolution: Optional[int] = None, **properties: Any) -> Any:
    """Evenly spaced ribbons that carry a pattern or an `exemplar`."""
    return _texture("streamlines", given_field((u, v, *more), properties), resolution, properties)


@_lists_properties
def layers(u: FieldLike, v: Optional[ArrayLike] = None, *more: ArrayLike,
           texture: Optional[ArrayLike] = None, resolution: Optional[int] = None,
           **properties: Any) -> Any:
    """A `texture` of the field, or else its LIC, coloured and shaded by data."""
    given = given_field((u, v, *more), properties)
    if texture is None:
        return _texture("layers", given, resolution, properties)
    # A convolution of no length only adds the field's arrays to the texture.
    properties.update(input_texture=texture, texture_placement="Wrap", length=0, contrast="None")
    shape = np.shape(texture)[:2]
    own = (given.dataset.GetDimensions()[1::-1] if given.data is None
           else given.layout.shape() if given.layout else ())
    if resolution is None and shape != own:
        resolution = max(shape, default=None)
    colours = _texture("layers", given, resolution, properties)
    if colours.shape[:2] != shape:
        raise ValueError(f"texture has shape {shape}, but the grid has shape {colours.shape[:2]}.")
    return colours


@_lists_properties
def ellipses(u: FieldLike, v: Optional[ArrayLike] = None, *more: ArrayLike,
             port: Optional[str] = None, **properties: Any) -> Arrays:
    """Packed ellipses that follow a field, as `Points`, `MajorAxis` and `MinorAxis`."""
    return _arrays("ellipses", given_field((u, v, *more), properties), port, properties)


@_lists_properties
def relax(points: PointsLike, metric: ArrayLike, *, port: Optional[str] = None,
          **properties: Any) -> Arrays:
    """Evens out points in a metric, which is indexed [y, x, 2, 2] or holds xx, yy and xy."""
    return _arrays("relax", Given(point_set(points)), port, {"metric": metric, **properties})


@_lists_properties
def glyphs(u: Union[PointsLike, Data], v: Optional[ArrayLike] = None, *more: ArrayLike,
           resolution: Optional[int] = None, **properties: Any) -> Any:
    """A picture of packed glyphs, from a field or from the result of ellipses() or relax()."""
    data = Given(point_set(u)) if isinstance(u, Mapping) else given_field((u, v, *more), properties)
    return _texture("glyphs", data, resolution, properties)


@_lists_properties
def quality(samples: PointsLike, *, port: Optional[str] = None, **properties: Any) -> Arrays:
    """The coverage and overlaps of a packing; on other ports, its density and spectrum."""
    return _arrays("quality", Given(point_set(samples)), port, properties)


@_lists_properties
def singularities(u: FieldLike, v: Optional[ArrayLike] = None, *more: ArrayLike,
                  **properties: Any) -> Arrays:
    """The critical points of a vector or tensor field, as `Points`, `TypeName` and more."""
    return _arrays("singularities", given_field((u, v, *more), properties), None, properties)
