"""Each technique as a function of NumPy arrays; see docs/python.md."""

import textwrap
from typing import Any, Callable, Optional, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from .conversion import attach, field_image, picture_image, texture_of
from .images import Array
from .proxies import Kind
from .techniques import TECHNIQUES, Pipeline, producer

Function = TypeVar("Function", bound=Callable[..., Any])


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


def _run(name: str, data: Any, options: dict[str, Any]) -> Any:
    """Arrays among the options join the input, or become inputs of their own."""
    technique = TECHNIQUES[name]
    for keyword, value in options.items():
        kind = technique.properties[keyword].kind if keyword in technique.properties else None
        if kind is Kind.INPUT and value is not None:
            options[keyword] = producer(picture_image(keyword, value))
        elif kind is Kind.ARRAY and not isinstance(value, (str, type(None))):
            options[keyword] = attach(data, keyword, value)
    return Pipeline(technique, None if data is None else producer(data), options).update()


def _field(components: list[Optional[ArrayLike]], options: dict[str, Any]) -> Any:
    """The input image, or None without components. Fills in the options that it implies."""
    given = [component for component in components if component is not None]
    if not given:
        return None
    image = field_image(given, options.pop("grid_spacing", 1))
    options["field"] = "field"
    if options.get("resolution") is None:
        options["resolution"] = 0
    if image.GetDimensions()[2] > 1 and options.get("plane") is None:
        options.setdefault("domain", "Volume")
    return image


def _texture(name: str, components: list[Optional[ArrayLike]], options: dict[str, Any]) -> Array:
    masked = any(np.ma.isMaskedArray(component) for component in components)
    return texture_of(_run(name, _field(components, options), options), masked)


@_lists_properties
def lic(u: ArrayLike, v: Optional[ArrayLike] = None, w: Optional[ArrayLike] = None, *,
        resolution: Optional[int] = None, **properties: Any) -> Array:
    """Line integral convolution: noise or `input_texture`, blurred along streamlines."""
    return _texture("lic", [u, v, w], {"resolution": resolution, **properties})


@_lists_properties
def spot_noise(u: Optional[ArrayLike] = None, v: Optional[ArrayLike] = None, *,
               resolution: Optional[int] = None, **properties: Any) -> Array:
    """Random spots that turn and scale with a field. The Fourier method needs no field."""
    return _texture("spot_noise", [u, v], {"resolution": resolution, **properties})
