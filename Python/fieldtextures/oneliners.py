"""Each technique as a function of NumPy arrays; see docs/python.md."""

import textwrap
from typing import Any, Callable, Mapping, Optional, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from .conversion import (Arrays, PointsLike, arrays_of, attach, field_image, picture_image,
                         point_set, texture_of)
from .images import Array
from .proxies import Kind
from .techniques import TECHNIQUES, Pipeline, producer

Function = TypeVar("Function", bound=Callable[..., Any])

#: The further inputs that hold a field and not a picture.
FIELD_INPUTS = ("metric", "second_input")


def _lists_properties(function: Function) -> Function:
    """Adds the technique's keywords to the function's help."""
    lines = [textwrap.dedent("    " + (function.__doc__ or "")).rstrip(), "", "Properties:"]
    for keyword, each in TECHNIQUES[function.__name__].properties.items():
        if keyword == "field" or keyword.startswith("component_"):
            continue
        takes = " | ".join(each.choices) or each.kind.value
        default = f"; default {each.default_text()}" if each.default_text() else ""
        lines.append(textwrap.fill(f"{keyword} ({takes}{default}): {each.help}", 96,
                                   initial_indent=" " * 4, subsequent_indent=" " * 8))
    function.__doc__ = "\n".join(lines)
    return function


def _pipeline(name: str, data: Any, options: dict[str, Any]) -> Pipeline:
    """Arrays among the options join the input, or become inputs of their own."""
    technique = TECHNIQUES[name]
    for keyword, value in options.items():
        kind = technique.properties[keyword].kind if keyword in technique.properties else None
        if kind is Kind.INPUT and value is not None:
            options[keyword] = producer(
                field_image([value], options.get("grid_spacing", 1)) if keyword in FIELD_INPUTS
                else picture_image(keyword, value))
        elif kind is Kind.ARRAY and not isinstance(value, (str, type(None))):
            options[keyword] = attach(data, keyword, value)
    options.pop("grid_spacing", None)
    if data is None:
        return Pipeline(technique, None, [], options)
    points = data.GetPointData()
    names = [points.GetArrayName(index) for index in range(points.GetNumberOfArrays())]
    return Pipeline(technique, producer(data), names, options)


def _field(options: dict[str, Any], *components: Optional[ArrayLike]) -> Any:
    """The input image, or None without components. Fills in the options that it implies."""
    given = [component for component in components if component is not None]
    if not given:
        return None
    image = field_image(given, options.get("grid_spacing", 1))
    options["field"] = "field"
    return image


def _texture(name: str, data: Any, resolution: Optional[int], options: dict[str, Any]) -> Array:
    on_grid = data is not None and data.IsA("vtkImageData")
    options["resolution"] = 0 if on_grid and resolution is None else resolution
    if on_grid and data.GetDimensions()[2] > 1 and options.get("plane") is None:
        if "Volume" in getattr(TECHNIQUES[name].properties.get("domain"), "choices", {}):
            options.setdefault("domain", "Volume")
    if on_grid and resolution and options.get("input_texture") is not None:
        # It lies on the result's pixels, whose axes run forwards once the grid is resampled.
        steps = data.GetSpacing()[:2 + (data.GetDimensions()[2] > 1)][::-1]
        options["input_texture"] = np.flip(options["input_texture"],
                                           list(np.flatnonzero(np.less(steps, 0))))
    pipeline = _pipeline(name, data, options)
    pipeline.choose_picture()
    return texture_of(pipeline.update(), data)


def _arrays(name: str, data: Any, port: Optional[str], options: dict[str, Any]) -> Arrays:
    pipeline = _pipeline(name, data, options)
    pipeline.choose_output(port or 0)
    return arrays_of(pipeline.update(), data)


@_lists_properties
def lic(u: ArrayLike, v: Optional[ArrayLike] = None, w: Optional[ArrayLike] = None, *,
        resolution: Optional[int] = None, **properties: Any) -> Array:
    """Line integral convolution: noise or `input_texture`, blurred along streamlines."""
    return _texture("lic", _field(properties, u, v, w), resolution, properties)


@_lists_properties
def spot_noise(u: Optional[ArrayLike] = None, v: Optional[ArrayLike] = None, *,
               resolution: Optional[int] = None, **properties: Any) -> Array:
    """Random spots that turn and scale with a field. The Fourier method needs no field."""
    return _texture("spot_noise", _field(properties, u, v), resolution, properties)


@_lists_properties
def synthesis(u: ArrayLike, v: Optional[ArrayLike] = None, w: Optional[ArrayLike] = None, *,
              resolution: Optional[int] = None, **properties: Any) -> Array:
    """An `exemplar` or a built-in `pattern`, grown along a field."""
    return _texture("synthesis", _field(properties, u, v, w), resolution, properties)


@_lists_properties
def pups(u: Optional[ArrayLike] = None, v: Optional[ArrayLike] = None, *,
         points: Optional[ArrayLike] = None, resolution: Optional[int] = None,
         **properties: Any) -> Array:
    """Noise, cells or coat patterns: alone, driven by a field, or from `values` at `points`."""
    if points is not None and u is not None:
        raise ValueError("Give either a field or points.")
    data = _field(properties, u, v) if points is None else point_set(points)
    return _texture("pups", data, resolution, properties)


@_lists_properties
def streamlines(u: ArrayLike, v: Optional[ArrayLike] = None, *, resolution: Optional[int] = None,
                **properties: Any) -> Array:
    """Evenly spaced ribbons that carry a pattern or an `exemplar`."""
    return _texture("streamlines", _field(properties, u, v), resolution, properties)


@_lists_properties
def layers(u: ArrayLike, v: Optional[ArrayLike] = None, *, texture: Optional[ArrayLike] = None,
           resolution: Optional[int] = None, **properties: Any) -> Array:
    """A `texture` of the field, or else its LIC, coloured and shaded by data."""
    image = _field(properties, u, v)
    if texture is None:
        return _texture("layers", image, resolution, properties)
    # A convolution of no length only adds the field's arrays to the texture.
    properties.update(input_texture=texture, texture_placement="Wrap", length=0, contrast="None")
    shape = np.shape(texture)[:2]
    if resolution is None and shape != image.GetDimensions()[1::-1]:
        resolution = max(shape, default=None)
    colours = _texture("layers", image, resolution, properties)
    if colours.shape[:2] != shape:
        raise ValueError(f"texture has shape {shape}, but the grid has shape {colours.shape[:2]}.")
    return colours


@_lists_properties
def ellipses(u: ArrayLike, v: Optional[ArrayLike] = None, *, port: Optional[str] = None,
             **properties: Any) -> Arrays:
    """Packed ellipses that follow a field, as `Points`, `MajorAxis` and `MinorAxis`."""
    return _arrays("ellipses", _field(properties, u, v), port, properties)


@_lists_properties
def relax(points: PointsLike, metric: ArrayLike, *, port: Optional[str] = None,
          **properties: Any) -> Arrays:
    """Evens out points in a metric, which is indexed [y, x, 2, 2] or holds xx, yy and xy."""
    return _arrays("relax", point_set(points), port, {"metric": metric, **properties})


@_lists_properties
def glyphs(u: PointsLike, v: Optional[ArrayLike] = None, *, resolution: Optional[int] = None,
           **properties: Any) -> Array:
    """A picture of packed glyphs, from a field or from the result of ellipses() or relax()."""
    data = point_set(u) if isinstance(u, Mapping) else _field(properties, u, v)
    return _texture("glyphs", data, resolution, properties)


@_lists_properties
def quality(samples: PointsLike, *, port: Optional[str] = None, **properties: Any) -> Arrays:
    """The coverage and overlaps of a packing; on other ports, its density and spectrum."""
    return _arrays("quality", point_set(samples), port, properties)


@_lists_properties
def singularities(u: ArrayLike, v: Optional[ArrayLike] = None, **properties: Any) -> Arrays:
    """The critical points of a vector or tensor field, as `Points`, `TypeName` and more."""
    return _arrays("singularities", _field(properties, u, v), None, properties)
