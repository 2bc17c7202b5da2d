"""Draws a field into Matplotlib axes."""

from typing import TYPE_CHECKING, Any, Optional

import numpy as np

from .. import _core
from ..calls.fields import Form, Given
from ..engine.proxies import plain
from ..engine.techniques import TECHNIQUES
from ..support.arrays import Array
from ..support.libraries import library
from ..support.messages import tell
from .coloring import Derivative, coloring_for
from .inputs import given_to_plot, unwrapped
from .layering import LayersDrawing
from .placing import Placing, is_in_degrees, is_system
from .scene import GLYPHS, TEXTURES, Drawing, Scene, in_points

if TYPE_CHECKING:
    from .artists import FieldArtist

PLOTTED = (*TEXTURES, *GLYPHS, "singularities")
#: As long as a line of text is high.
ARROW_POINTS = 12


def fit_colors(artist: Any, values: Array, vmin: Optional[float] = None,
               vmax: Optional[float] = None, signed: bool = False, whole: bool = False) -> None:
    """Limits the colours to the bulk of the values, or to the `whole`, where no limit is given.
    A colour bar then has tips for the rest."""
    known = np.ma.compressed(values).astype(np.float32)
    low, high = (_core.color_range(known[None]) if known.size else None) or (0, 1)
    low, high = (known.min(), known.max()) if whole and known.size else (low, high)
    low, high = (-max(-low, high), max(-low, high)) if signed else (low, high)
    low, high = low if vmin is None else vmin, high if vmax is None else vmax
    low, high = min(low, high) if vmin is None else low, max(low, high) if vmax is None else high
    artist.set_clim(low, high)
    beyond = int(np.any(known < np.float32(low))) + 2 * int(np.any(known > np.float32(high)))
    artist.norm.extend = ("neither", "min", "max", "both")[beyond]


def for_technique(technique: str, options: dict[str, Any], arrows: Optional[bool],
                  pixels_per_point: float) -> dict[str, Any]:
    """The keywords of the filters that draw."""
    if "arrow_length" in TECHNIQUES[technique].properties and not options.get("resolution"):
        options = {"arrow_length": ARROW_POINTS, **options}
    options = in_points(technique, options, pixels_per_point)
    if arrows is not None and "arrows" in TECHNIQUES[technique].properties:
        options["arrows"] = arrows
    elif arrows is not None and technique in GLYPHS:
        options.setdefault("shape", "Arrow" if arrows else "Ellipse")
    elif arrows:
        raise ValueError(f"The technique {technique} has no arrows. Draw a texture under it.")
    if technique in GLYPHS:
        options["instancing"] = False
    elif technique not in ("layers", "singularities"):
        options["pass_arrays"] = False
    return options


def _is_named(given: Given) -> bool:
    """Whether the field says what it is, as mere arrays do not."""
    return given.form in (Form.FILE, Form.DATASET) or bool(given.layout and given.layout.names)


def _settle_basis(given: Given, transform: Any, options: dict[str, Any]) -> None:
    assert given.data
    if is_in_degrees(transform) and not given.data.on_map:
        options.setdefault("basis", "Geographic")
    elif not _is_named(given) or is_system(transform) and not is_in_degrees(transform):
        # Mere arrays mean what they do to streamplot, whatever their bounds suggest.
        options.setdefault("basis", "Cartesian")


def _stretch(given: Given, ax: Any, options: dict[str, Any]) -> float:
    """Scattered arrays are joined as the axes show them, where their x and y are unlike."""
    data = given.data
    if not data or data.shape or given.form is not Form.PLACED or data.cells or (
            ax and ax.get_aspect() != "auto") or options.get("basis") != "Cartesian":
        return 1
    width, height = (np.nanmax(each) - np.nanmin(each) for each in data.coordinates[:2])
    return float(width / height) if 0 < 4 * min(width, height) < max(width, height) else 1


def _dress(ax: Any, artist: Any, placing: Placing, is_new: bool) -> None:
    """Gives bare axes what a dataset says of them."""
    for axis, label in (ax.xaxis, artist.x_label), (ax.yaxis, artist.y_label):
        if not axis.get_label_text():
            axis.set_label_text(label)
    if is_new:
        artist.undistort_axes()


def plot(x: Any = None, y: Any = None, u: Any = None, v: Any = None, *, ax: Any = None,
         color: Any = None, cmap: Any = None, norm: Any = None, vmin: Optional[float] = None,
         vmax: Optional[float] = None, strength: Optional[float] = None,
         arrows: Optional[bool] = None, transform: Any = None, alpha: Optional[float] = None,
         zorder: Optional[float] = None, technique: str = "lic", time_step: int = 0,
         **properties: Any) -> "FieldArtist":
    """Draws a field where `streamplot` would draw lines, and returns the artist for `colorbar`.

        plt.colorbar(ft.plot(x, y, u, v, color="speed"))
        ft.plot("wind.nc", ax=plt.axes(projection=ccrs.Robinson()), color="vorticity")

    The field is `x, y, u, v` on a grid or at scattered points; `x, y, tensors`; `u, v` as arrays or
    DataArrays; a Triangulation and its values; or one Dataset, opened file, path or flat mesh.

    color: an array's name; "speed", "vorticity", "divergence", or a tensor's "FA" or
        "PrincipalValue"; values on the field's points; or one colour. Without it the texture is
        grey, unless cmap, norm, vmin or vmax is given, which then shows the speed.
    vmin, vmax, norm: without them, far outliers are clipped.
    strength: how far the texture shades the colours, from 0 to 1.
    arrows: whether marks show which way the flow goes. By default a vector's LIC has them.
    transform: the coordinates' system, if it is not that of the axes or one that the file states.
        With Cartopy's PlateCarree, u and v are east and north.
    technique: "lic", "spot_noise", "synthesis", "pups", "streamlines", "layers", "glyphs",
        "packed_glyphs", "ellipses" or "singularities". It takes the other keywords, with lengths in
        points. A file also takes those of open().
    """
    if technique not in PLOTTED:
        raise ValueError(f"technique is {technique!r}. Choose one of: {', '.join(PLOTTED)}.")
    if norm is not None and not isinstance(norm, str) and (vmin is not None or vmax is not None):
        raise ValueError("Give either norm, or vmin and vmax.")
    if strength is not None and not 0 <= strength <= 1:
        raise ValueError(f"strength is {strength}. Give a number from 0 to 1.")
    pyplot = None if ax else library("matplotlib.pyplot", "matplotlib")
    # Axes are made only once the field has proved sound.
    is_new = bool(pyplot and not (pyplot.get_fignums() and pyplot.gcf().axes))
    ax = pyplot.gca() if pyplot and not is_new else ax
    if getattr(ax, "name", "") == "3d":
        raise ValueError("These axes are 3D. Draw on flat ones.")
    if is_system(transform) and not is_system(getattr(ax, "projection", None)):
        raise ValueError("transform is one of Cartopy's systems, but the axes are no map. Make "
                         "them as plt.axes(projection=ccrs.Robinson()) does.")
    from . import artists
    if color is None and any(each is not None for each in (cmap, norm, vmin, vmax)):
        color = "magnitude"
    if technique == "ellipses":
        technique = "glyphs"
        properties.setdefault("shape", "Ellipse")

    if is_in_degrees(transform) and x is not None and u is not None:
        x = unwrapped(x)
    properties["color"] = color
    given = given_to_plot((x, y, u, v), time_step, properties)
    color = properties.pop("color")
    _settle_basis(given, transform, properties)
    resolution = properties.get("resolution") if technique in TEXTURES else None
    options = for_technique(technique, properties, arrows,
                            1 if resolution else artists.BASE_DPI / 72)
    scene = Scene(given, properties, time_step, _stretch(given, ax, properties))
    drawing = (LayersDrawing(scene, options) if technique == "layers"
               else Drawing(technique, given, options, scene.stretch))
    kind = (artists.GlyphArtist if technique in GLYPHS else
            artists.PointsArtist if technique == "singularities" else artists.TextureArtist)

    # A small picture of the whole brings mistakes and remarks to light here, and not when drawing.
    trial = None if kind is artists.PointsArtist else artists.Picture(
        sight := scene.whole(384 if technique in GLYPHS else 128), scene.first_step,
        drawing(sight, scene.first_step))
    if trial and trial.result and np.size(trial.result.field_data.get("FamilyColors", ())) and (
            plain(str(properties.get("field_type"))) != "tensorboth"):
        scene = Scene(given, {**properties, "field_type": "Tensor Both"}, time_step, scene.stretch)
    coloring = None if color is None else coloring_for(scene, color)
    if coloring and kind is artists.PointsArtist:
        raise ValueError("Singular points are coloured by their kind. Give one colour, or none.")
    if isinstance(coloring, Derivative) and getattr(ax, "name", "") == "polar":
        raise ValueError("On polar axes u and v are rates of the angle and the radius, and give "
                         f"no {color}. Pass its values as color.")

    ax = pyplot.gca() if pyplot else ax
    placing = Placing(ax, transform, scene.data, scene.on_map)
    if _is_named(given) and placing.is_map and transform is None and not placing.system:
        tell("Nothing says where this field lies on the Earth, so its x and y are taken for the "
             "map's own. Give their system as transform=.", True)
    artist = kind(scene, drawing, placing, coloring, None if coloring else color)
    artist.resolution = resolution if resolution and resolution > 0 else None
    if isinstance(artist, artists.TextureArtist) and strength is not None:
        artist.strength = strength
    if isinstance(artist, artists.GlyphArtist) and {"number_of_samples", "scale"} & set(options):
        artist.room = None
    if coloring:
        artist.set_cmap(cmap if cmap is not None or not coloring.signed else "coolwarm")
        artist.set_norm(norm)
        artist._A = artist.values_at()
        if norm is None:
            fit_colors(artist, artist._A, vmin, vmax, coloring.signed, coloring.labels is not None)
        else:
            artist.set_clim(vmin, vmax)
            artist.autoscale_None()
    else:
        artist.set(cmap="gray", clim=(0, 1))
        artist._A = np.ma.array([[0.0, 1.0]])
    artist.set_alpha(alpha)
    artist.set_zorder(zorder if zorder is not None else 0 if kind is artists.TextureArtist else 2)
    artist.join_axes(trial)
    if _is_named(given) and placing.is_straight() and not placing.is_map:
        _dress(ax, artist, placing, is_new)
    return artist
