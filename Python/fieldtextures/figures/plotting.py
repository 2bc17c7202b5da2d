"""Draws a field into Matplotlib axes."""

from typing import Any, Optional

import numpy as np
from numpy.typing import ArrayLike

from .. import _core
from ..calls.connecting import connect
from ..calls.fields import attach, given_field
from ..engine.proxies import Kind
from ..engine.techniques import TECHNIQUES
from ..support.arrays import VALID, Array
from ..support.libraries import library


def _pixels(ax: Any) -> Any:
    """The width and the height of the axes, on the screen or in a saved figure if that is finer."""
    figure = ax.figure
    saved = library("matplotlib", "matplotlib").rcParams["savefig.dpi"]
    return ax.get_position(original=True).size * figure.bbox.size * (
        1 if saved == "figure" else max(1, saved / figure.dpi))


def _lacks_closing_column(longitudes: Array) -> bool:
    """A global grid ends one step short of where it starts, which would show as a gap."""
    return len(longitudes) > 2 and bool(
        0.5 < (longitudes[0] + 360 - longitudes[-1]) / (longitudes[1] - longitudes[0]) < 1.5)


def _spans(x: ArrayLike, y: ArrayLike, region: Array) -> Array:
    """The width and the height of what is drawn. Bounds that do not rise set no limit."""
    spans = []
    for values, bounds in zip(map(np.asanyarray, (x, y)), (region[:2], region[2:4])):
        ends = np.array([np.nanmin(values), np.nanmax(values)])
        limited = len(bounds) == 2 and bounds[0] < bounds[1]
        spans.append(np.ptp(np.clip(ends, bounds[0], bounds[1]) if limited else ends))
    return np.array(spans, float)


def _labels_in(color: ArrayLike) -> Optional[Array]:
    """The distinct values, if they are a few integers."""
    values = np.ma.compressed(np.asanyarray(color))
    labels = np.unique(values) if values.dtype.kind in "biu" else values[:0]
    return labels if 1 < len(labels) <= 16 else None


def _leave_out_outliers(image: Any, values: Array) -> None:
    """Limits the colours to the bulk of the values. A colour bar then has tips for the rest."""
    if ends := _core.color_range(values):
        whole = values[np.isfinite(values)].astype(np.float32)
        beyond = int(whole.min() < ends[0]) + 2 * int(whole.max() > ends[1])
        if beyond:
            image.set_clim(*ends)
            image.norm.extend = ("min", "max", "both")[beyond - 1]


def plot(x: ArrayLike, y: ArrayLike, u: ArrayLike, v: ArrayLike, *, ax: Any = None,
         color: Any = None, cmap: Any = None, norm: Any = None, transform: Any = None,
         alpha: Optional[float] = None, zorder: Optional[float] = None,
         technique: str = "lic", **properties: Any) -> Any:
    """Draws a texture where `streamplot` would draw lines, and returns its image for `colorbar`.

    x, y: a grid's lines, the position of each of its points, or scattered positions.
    color: values on the field's points, which `cmap` and `norm` turn into colours; "speed"; or one
        colour. Without it the texture is grey, unless `cmap` is given, which then shows the speed.
        Without `norm`, far outliers are clipped. Up to 16 distinct integers stay sharp, as labels.
    transform: under Cartopy, the coordinates' system. With PlateCarree, u and v are east and north.
    technique: "lic", "spot_noise", "synthesis" or "streamlines", which takes the other keywords.
    """
    if technique not in TECHNIQUES:
        raise ValueError(f"technique is {technique!r}. Choose lic, spot_noise, synthesis or "
                         "streamlines.")
    ax = ax or library("matplotlib.pyplot", "matplotlib").gca()
    if type(transform).__name__ == "PlateCarree":
        properties.setdefault("basis", "Geographic")
    on_map = str(properties.setdefault("basis", "Cartesian")).lower() != "cartesian"
    if isinstance(color, str) and color == "speed" or (color is None and cmap is not None):
        color = np.hypot(np.asanyarray(u), np.asanyarray(v))
    by_values = np.ndim(color) > 0 and np.shape(color) == np.shape(u)
    if on_map and np.ndim(x) == 1 and np.ndim(u) == 2 and _lacks_closing_column(np.asarray(x)):
        shape, columns = np.shape(u), [*range(np.size(x)), 0]
        x = np.append(x, np.asarray(x)[0] + 360)
        u, v = np.asanyarray(u)[:, columns], np.asanyarray(v)[:, columns]
        color = np.asanyarray(color)[:, columns] if by_values else color
        for keyword, each in TECHNIQUES[technique].properties.items():
            if each.kind is Kind.ARRAY and np.shape(properties.get(keyword, ()))[:2] == shape:
                properties[keyword] = np.asanyarray(properties[keyword])[:, columns]
    region = np.array(properties.get("region"), float).ravel()
    spans = _spans(x, y, region)
    pixels = _pixels(ax)
    # Axes may stretch y against x. Streaks are made in the stretched plane, so that they stay fine.
    aspect = ax.get_aspect()
    stretch = 1 if on_map or not spans.all() else (
        pixels[1] / spans[1] * spans[0] / pixels[0] if aspect == "auto" else aspect)
    given = given_field((x, np.asanyarray(y) * stretch, u, np.asanyarray(v) * stretch), properties)
    assert given.layout
    labels = _labels_in(color) if by_values else None
    if by_values:
        values = given.layout.to_grid(color)
        attach(given.data, "color",
               (values if labels is None else values[..., None] == labels).astype(float))
    spans[1] *= stretch
    if len(region) > 2:
        region[2:4] *= stretch
        properties["region"] = region
    properties.setdefault("resolution", max(16, round(spans.max() * (pixels / spans).min()))
                          if spans.all() else None)
    pipeline = connect(technique, given, {**properties, "pass_arrays": by_values})
    pipeline.choose_picture()
    pipeline.stages[-1].filter.displayed = True
    result = pipeline.update()

    holes, texture = result.grid(VALID) == 0, result.grid("Texture")
    lines = result.line(0), result.line(1) / stretch
    settings = dict(
        origin="lower", alpha=alpha, zorder=zorder, aspect=aspect, extent=[
            end for line in lines
            for end in (1.5 * line[0] - line[1] / 2, 1.5 * line[-1] - line[-2] / 2)])
    if transform is not None:
        settings["transform"] = transform
    if hasattr(ax, "projection") and transform not in (None, ax.projection):
        settings["regrid_shape"] = int(pixels.min())

    def projected(values: Array) -> Any:
        """As Cartopy projects an image."""
        image = ax.imshow(np.ma.array(values, mask=holes), **settings)
        image.remove()
        return image.get_array()

    colors = library("matplotlib.colors", "matplotlib")
    from .shaded_image import ShadedImage
    values = result.grid("color") if by_values else texture
    if labels is not None:
        # Each pixel takes the label with the greatest share, and so none that lies between.
        values = np.where(np.isnan(values[..., 0]), np.nan, labels[values.argmax(-1)])
    values = np.ma.array(values, mask=holes)
    if color is None:
        cmap, norm = "gray", colors.Normalize(0, 1)
    elif not by_values:
        cmap = colors.ListedColormap([color])
    image = ax.imshow(values, cmap, norm, **settings)
    image.__class__ = ShadedImage
    image.tones = None if color is None else projected(texture)
    image.marks = projected(result.grid("ArrowMarks")) if "ArrowMarks" in result.arrays else None
    if by_values and norm is None and labels is None:
        _leave_out_outliers(image, np.ma.filled(values, np.nan))
    ax._sci(image)
    return image
