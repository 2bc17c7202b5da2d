"""Gives Cartopy's axes a graticule, and coastlines if they are at hand."""

import os
from typing import Any, Optional, Sequence

import numpy as np
from matplotlib.patheffects import withStroke
from matplotlib.ticker import FixedLocator, MaxNLocator


def _stored_coastlines() -> list[str]:
    """The scales that Cartopy has on disk. It would fetch any other from the network."""
    from cartopy import config
    from cartopy.io import Downloader
    found = []
    for scale in ("110m", "50m"):
        source = Downloader.from_config(("shapefiles", "natural_earth", scale, "physical",
                                         "coastline"))
        parts = {"config": config, "category": "physical", "name": "coastline", "resolution": scale}
        if any(path and os.path.isfile(path)
               for path in (source.pre_downloaded_path(parts), source.target_path(parts))):
            found.append(scale)
    return found


def dress_map(ax: Any, longitudes: Optional[Sequence[float]]) -> None:
    """`longitudes` are the field's least and greatest, if it lies on such a grid."""
    from cartopy import crs
    ax.set_facecolor("0.88")
    is_global = isinstance(ax.projection, crs.Robinson)
    (left, right), (bottom, top) = ax.get_xlim(), ax.get_ylim()
    if not is_global:
        # The limits come from a sample of the field's places, and would cut its rim.
        margin = 0.02 * max(right - left, top - bottom)
        (least_x, most_x), (least_y, most_y) = ax.projection.x_limits, ax.projection.y_limits
        ax.set_xlim(max(left - margin, least_x), min(right + margin, most_x))
        ax.set_ylim(max(bottom - margin, least_y), min(top + margin, most_y))
    poles = ax.projection.transform_points(crs.PlateCarree(), np.zeros(2), np.array([-90, 90]))
    is_polar = isinstance(ax.projection, crs.Stereographic) and any(
        left < x < right and bottom < y < top for x, y, _ in poles)
    # Around a pole the parallels never meet the frame, so their labels stand on the map.
    sides = ({"bottom": "x", "left": "x", "right": "x"} if is_polar
             else {"bottom": "x", "left": "y", "right": "y", "geo": "y"} if is_global
             else {"bottom": "x", "left": "y"})
    lines = ax.gridlines(draw_labels=sides, color="white", alpha=0.6, linewidth=0.4, x_inline=False,
                         y_inline=is_polar, rotate_labels=False)
    if is_polar:
        lines.inline_labels = "y"
        lines.xlocator = FixedLocator(range(-180, 180, 30))
        lines.ylabel_style = {"path_effects": [withStroke(linewidth=2, foreground="white")]}
    elif longitudes is not None and not is_global and np.abs(longitudes).max() > 180:
        # Cartopy takes a region across the date line for the whole globe, and spaces its lines so.
        meridians = MaxNLocator(6, steps=[1, 2, 3, 5, 10]).tick_values(*longitudes)
        lines.xlocator = FixedLocator(np.unique(180 - (180 - meridians) % 360))
    if scales := _stored_coastlines():
        ax.coastlines(scales[0 if is_global else -1], linewidth=0.5)
