"""Each technique as a function of NumPy arrays; see docs/python.md.

Each call takes three steps, in calls/. `fields` wraps the arguments as Data, without a copy;
`connecting` lends that to the filters; and `results` lays their output out as the field was given.
"""

import dataclasses
import inspect
import re
from typing import Any, Callable, Mapping, Optional, TypeVar, Union

import numpy as np
from numpy.typing import ArrayLike

from .calls.connecting import connect
from .calls.fields import Form, Given, given_field, is_dataset
from .calls.points import PointsLike, given_points
from .calls.results import arrays_for, own_resolution, texture_for
from .calls.steps import given_in_time
from .engine.pipeline import Pipeline
from .engine.proxies import Kind
from .engine.techniques import TECHNIQUES, call_keywords
from .formats.series import PathLike
from .model.data import Data
from .model.result import Result

Function = TypeVar("Function", bound=Callable[..., Any])
#: VTK and PyVista datasets count too.
FieldLike = Union[ArrayLike, Data, PathLike]
#: Results, whose types follow from the arguments. CMake/write_stubs.py spells them out.
Picture = Any
Samples = Any


class _Signature(inspect.Signature):
    """It holds all keywords, so that a notebook completes them, and help() shows it without."""

    def __str__(self, **_: Any) -> str:
        return str(inspect.Signature([each.replace(annotation=each.empty) for each in
                                      self.parameters.values() if each.default is not ...]))

    format = __str__


def _lists_properties(function: Function) -> Function:
    """Adds the technique's keywords to the function's help and signature."""
    properties = TECHNIQUES[function.__name__].properties
    *own, rest = (known := inspect.signature(function).parameters).values()
    setattr(function, "__signature__", _Signature([*own, *(
        inspect.Parameter(keyword, inspect.Parameter.KEYWORD_ONLY, default=...) for keyword
        in dict.fromkeys([*properties, *call_keywords(function.__name__)])
        if keyword not in known), rest]))
    lines = [inspect.cleandoc(function.__doc__ or ""), "", "Properties:"]
    for keyword, each in properties.items():
        if keyword == "field" or keyword.startswith("component_") or keyword.endswith("_column"):
            continue
        takes = " | ".join(each.choices) if each.kind is Kind.CHOICE else each.kind.value
        default = f"; default {each.default_text()}" if each.default_text() else ""
        # Not through textwrap, which would take as long as all the rest of the import.
        lines += [f"    {keyword} ({takes}{default}):",
                  *(" " * 8 + line for line in re.findall(r"(\S.{0,86})(?: |$)", each.help))]
    function.__doc__ = "\n".join(lines)
    return function


def _run(pipeline: Pipeline, given: Given, lay_out: Callable[[Result], Any]) -> Any:
    """One result, or an iterator over frames. The first is made at once, so that a mistake shows
    where it was made."""
    if not given.steps:
        return lay_out(pipeline.update())
    places = pipeline.frames(given.steps.frames)
    first = [lay_out(pipeline.update(places[0]))]
    return (first.pop() if first else lay_out(pipeline.update(place)) for place in places)


def _keeps_grey(name: str, options: dict[str, Any]) -> bool:
    """Whether a stress's colours are left out. They come only if Tensor Both is asked for by name,
    so that an array's shape does not depend on the field's values."""
    asks_for_both = str(options.get("field_type")).lower().endswith("both")
    return name in ("lic", "spot_noise", "streamlines") and not asks_for_both


def _texture(name: str, given: Given, resolution: Optional[int], options: dict[str, Any],
             port: Optional[str] = None) -> Any:
    labelled = options.pop("labelled", False)
    options["resolution"] = own_resolution(given) if resolution is None else resolution
    on_points = resolution is None and not np.any(options.get("region", 0))
    keeps_grey = _keeps_grey(name, options)
    pipeline = connect(name, given, options)
    if port is None:
        pipeline.choose_picture()
    else:
        pipeline.choose_output(port)
    return _run(pipeline, given,
                lambda result: texture_for(result, given, on_points, labelled, keeps_grey))


def _arrays(name: str, given: Given, port: Optional[str], options: dict[str, Any]) -> Any:
    pipeline = connect(name, given, options)
    pipeline.choose_output(port or 0)
    return _run(pipeline, given, lambda result: arrays_for(result, given))


@_lists_properties
def lic(u: FieldLike, v: Optional[ArrayLike] = None, w: Optional[ArrayLike] = None,
        *more: ArrayLike, resolution: Optional[int] = None, **properties: Any) -> Picture:
    """grey = ft.lic(u, v, length=30)
    ft.write_png(ft.lic("wind.nc"), "wind.png")

    Line integral convolution: noise or `input_texture`, blurred along streamlines.

    The field is `u, v`, indexed [y, x]; `x, y, u, v`; a tensor array; DataArrays; or one Dataset,
    mesh or file's path. An array that is returned has its row 0 at the bottom.
    """
    return _texture("lic", given_in_time((u, v, w, *more), properties, True), resolution,
                    properties)


@_lists_properties
def spot_noise(u: Optional[FieldLike] = None, v: Optional[ArrayLike] = None, *more: ArrayLike,
               resolution: Optional[int] = None, **properties: Any) -> Picture:
    """grey = ft.spot_noise(u, v, method="bent")

    Random spots that turn and scale with a field. The Fourier method needs no field.
    """
    return _texture("spot_noise", given_in_time((u, v, *more), properties), resolution, properties)


@_lists_properties
def synthesis(u: FieldLike, v: Optional[ArrayLike] = None, w: Optional[ArrayLike] = None,
              *more: ArrayLike, resolution: Optional[int] = None, **properties: Any) -> Picture:
    """picture = ft.synthesis(u, v, resolution=256)

    An `exemplar` or a built-in `pattern`, grown along a field.
    """
    return _texture("synthesis", given_in_time((u, v, w, *more), properties, True), resolution,
                    properties)


@_lists_properties
def pups(u: Optional[FieldLike] = None, v: Optional[ArrayLike] = None, *more: ArrayLike,
         points: Optional[ArrayLike] = None, resolution: Optional[int] = None,
         **properties: Any) -> Picture:
    """coat = ft.pups(preset="cow", resolution=256)

    Noise, cells or coat patterns: alone, driven by a field, or from `values` at `points`.
    """
    if points is not None and u is not None:
        raise ValueError("Give either a field or points.")
    data = given_in_time((u, v, *more), properties) if points is None else given_points(points)
    return _texture("pups", data, resolution, properties)


@_lists_properties
def streamlines(u: FieldLike, v: Optional[ArrayLike] = None, *more: ArrayLike,
                resolution: Optional[int] = None, **properties: Any) -> Picture:
    """picture = ft.streamlines(u, v, resolution=800)

    Evenly spaced ribbons that carry a pattern or an `exemplar`.
    """
    return _texture("streamlines", given_in_time((u, v, *more), properties), resolution, properties)


@_lists_properties
def layers(u: FieldLike, v: Optional[ArrayLike] = None, *more: ArrayLike,
           texture: Any = None, resolution: Optional[int] = None,
           **properties: Any) -> Picture:
    """rgb = ft.layers(u, v, texture=ft.spot_noise(u, v))

    A `texture` of the field, or else its LIC, coloured and shaded by data.
    """
    given = given_in_time((u, v, *more), properties)
    if is_dataset(texture) and not hasattr(texture, "GetDimensions"):
        # A textured surface carries the field's arrays already.
        given = dataclasses.replace(given_field([texture], properties), steps=given.steps)
        texture = None
    if texture is None:
        return _texture("layers", given, resolution, properties)
    if given.steps:
        raise ValueError("A given texture is one frame. Leave it out, or advect and times.")
    # A convolution of no length only adds the field's arrays to the texture.
    properties.update(input_texture=texture, texture_placement="Wrap", length=0, contrast="None")
    if given.form is Form.DATASET:
        size = max(texture.GetDimensions() if is_dataset(texture) else np.shape(texture)[:2])
        return _texture("layers", given, resolution or size, properties)
    shape = np.shape(texture)[:2]
    own = given.layout.shape() if given.layout else given.data.shape[-2:] if given.data else ()
    if resolution is None and (shape != own or given.form is Form.FILE):
        resolution = max(shape, default=None)
    colours = _texture("layers", given, resolution, properties)
    if colours.shape[:2] != shape:
        raise ValueError(f"texture has shape {shape}, but the grid has shape {colours.shape[:2]}.")
    return colours


@_lists_properties
def ellipses(u: FieldLike, v: Optional[ArrayLike] = None, *more: ArrayLike,
             port: Optional[str] = None, **properties: Any) -> Samples:
    """samples = ft.ellipses(u, v, number_of_samples=500)

    Packed ellipses that follow a field, as `Points`, `MajorAxis` and `MinorAxis`.
    """
    return _arrays("ellipses", given_in_time((u, v, *more), properties), port, properties)


@_lists_properties
def relax(points: PointsLike, metric: ArrayLike, *, port: Optional[str] = None,
          **properties: Any) -> Samples:
    """even = ft.relax(points, metric)["Points"]

    Evens out points in a metric, which is indexed [y, x, 2, 2] or holds xx, yy and xy.

    For points on a curved surface, `metric` is that surface.
    """
    return _arrays("relax", given_points(points), port, {"metric": metric, **properties})


@_lists_properties
def glyphs(u: FieldLike, v: Optional[ArrayLike] = None, *more: ArrayLike,
           resolution: Optional[int] = None, port: Optional[str] = None,
           **properties: Any) -> Picture:
    """picture = ft.glyphs(u, v, shape="arrow", resolution=800)

    A picture of packed glyphs, from a field or from the result of ellipses() or relax().

    On a surface and in a volume it is polygons. `port` asks for "Glyphs" or "Spots" anywhere.
    """
    data = (given_points(u) if isinstance(u, Mapping) and not hasattr(u, "data_vars")
            else given_in_time((u, v, *more), properties))
    return _texture("glyphs", data, resolution, properties, port)


@_lists_properties
def packed_glyphs(u: FieldLike, v: Optional[ArrayLike] = None, *more: ArrayLike,
                  resolution: Optional[int] = None, **properties: Any) -> Picture:
    """picture = ft.packed_glyphs(tensors, resolution=800)

    A picture like that of glyphs(), with more glyphs where a tensor field has more to show.
    """
    return _texture("packed_glyphs", given_in_time((u, v, *more), properties), resolution,
                    properties)


@_lists_properties
def quality(samples: PointsLike, *, port: Optional[str] = None, **properties: Any) -> Samples:
    """coverage = ft.quality(ft.ellipses(u, v))["Coverage"]

    The coverage and overlaps of a packing; on other ports, its density and spectrum.
    """
    return _arrays("quality", given_points(samples), port, properties)


@_lists_properties
def singularities(u: FieldLike, v: Optional[ArrayLike] = None, *more: ArrayLike,
                  **properties: Any) -> Samples:
    """places = ft.singularities(u, v)["Points"]

    The critical points of a vector or tensor field, as `Points`, `TypeName` and more.
    """
    return _arrays("singularities", given_in_time((u, v, *more), properties), None, properties)
