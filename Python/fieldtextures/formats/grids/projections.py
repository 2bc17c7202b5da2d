"""Where a projected grid lies on the Earth, and how east and north run across it."""

from typing import Any, Optional, Sequence

import numpy as np

from ...support.arrays import Array
from ...support.libraries import library
from . import cf, units

#: Attributes in which writers give PROJ's own text, for a mapping that CF has no name for.
PROJ_TEXTS = ("proj4", "proj4_string", "proj4text", "proj4_params", "proj_params", "epsg_code")


def mapping_of(dataset: Any, name: str) -> dict[str, Any]:
    """The attributes of a variable's grid mapping; none for plain longitudes and latitudes."""
    for each in cf.named_by(dataset.variables[name], "grid_mapping"):
        stated = dataset.variables[each].attrs if each in dataset.variables else {}
        if stated.get("grid_mapping_name") != "latitude_longitude" and (
                {"grid_mapping_name", "crs_wkt", "spatial_ref", *PROJ_TEXTS} & set(stated)):
            return dict(stated)
    return {}


def _system(mapping: dict[str, Any]) -> Any:
    pyproj = library("pyproj", "pyproj")
    # Without a stated meridian, pyproj searches its database for Greenwich, which is slow.
    for stated in ({"longitude_of_prime_meridian": 0.0, **mapping},
                   *(str(mapping[name]) for name in PROJ_TEXTS if name in mapping)):
        try:
            return pyproj.CRS.from_cf(stated) if isinstance(stated, dict) else pyproj.CRS(stated)
        except (pyproj.exceptions.CRSError, KeyError, TypeError, ValueError):
            continue
    return None


def unprojected(mapping: dict[str, Any], unit: str, x: Array, y: Array) -> Optional[list[Array]]:
    """The longitudes and latitudes of points; None if the mapping is incomplete or unknown."""
    metres = 1.0
    if "perspective_point_height" in mapping and unit.startswith("rad"):
        metres = float(mapping["perspective_point_height"])
    elif not unit.startswith("deg"):
        metres = units.factor(unit, "m") or 1.0
        # CF gives the false origin in the coordinates' unit.
        mapping = {name: value * metres if name.startswith("false_") and np.isreal(value)
                   and not isinstance(value, str) else value for name, value in mapping.items()}
    if (system := _system(mapping)) is None or system.geodetic_crs is None:
        return None
    system = system.source_crs if system.is_bound else system
    earth = system.source_crs if system.is_geographic and system.source_crs else system.geodetic_crs
    if system.is_projected and unit:
        metres /= system.axis_info[0].unit_conversion_factor
    found = library("pyproj", "pyproj").Transformer.from_crs(system, earth, always_xy=True
                                                             ).transform(x * metres, y * metres)
    return [np.where(np.isfinite(each), each, np.nan) for each in found]


def on_sphere(longitudes: Array, latitudes: Array) -> Array:
    """Unit vectors, along a last axis."""
    lon, lat = np.radians(longitudes), np.radians(latitudes)
    return np.stack([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)], -1)


def covers_pole(longitudes: Array, latitudes: Array) -> bool:
    """Whether a grid has a pole inside it. One that closes round the globe does not count."""
    if longitudes.ndim != 2 or min(longitudes.shape) < 3 or not np.any(np.abs(latitudes) > 75):
        return False
    points = on_sphere(longitudes, latitudes)
    for lines in (points, points.swapaxes(0, 1)):
        gap, step = (np.linalg.norm(lines[at] - lines[0], axis=-1) for at in (-1, 1))
        if np.mean(gap <= 3.5 * step) > 0.5:
            return False
    # The pole may lie on a point or an edge, so no cell need wind round it.
    j, i = divmod(int(np.nanargmax(np.abs(latitudes))), latitudes.shape[1])
    around = points[max(j - 1, 0):j + 2, max(i - 1, 0):i + 2]
    return around.shape[:2] == (3, 3) and bool(
        np.hypot(*points[j, i, :2]) < np.linalg.norm(around - points[j, i], axis=-1).max())


def _slope(points: Array, line: Array, axis: int) -> Array:
    """One-sided beside a point that has no position."""
    steps = np.diff(np.moveaxis(points, axis, 0), axis=0) / np.diff(line)[:, None, None]
    before, after = (np.concatenate(each) for each in ([steps[:1], steps], [steps, steps[-1:]]))
    return np.moveaxis(np.where(np.isnan(before), after, np.where(
        np.isnan(after), before, (before + after) / 2)), 0, axis)


def compass(longitudes: Array, latitudes: Array, lines: Sequence[Array]) -> Array:
    """How far east and north a step along x and one along y lead, as [y, x, 2, 2]."""
    points = on_sphere(longitudes, latitudes)
    east, north = on_sphere(longitudes + 90, 0 * latitudes), on_sphere(longitudes, latitudes + 90)
    steps = _slope(points, lines[0], 1), _slope(points, lines[1], 0)
    return np.stack([np.stack([(step * way).sum(-1) for step in steps], -1)
                     for way in (east, north)], -2)


def handedness(steps: Array) -> Array:
    """Of a compass: 1 where y lies anticlockwise from x, and -1 where the grid is mirrored."""
    return np.asarray(np.sign(steps[..., 0, 0] * steps[..., 1, 1]
                              - steps[..., 0, 1] * steps[..., 1, 0]))


def turned(east: Array, north: Array, steps: Array) -> tuple[Array, Array]:
    """Along x and y: the direction of the path on the grid, at the true speed."""
    x: Array = steps[..., 1, 1] * east - steps[..., 0, 1] * north
    y: Array = steps[..., 0, 0] * north - steps[..., 1, 0] * east
    length = np.hypot(x, y)
    scale = handedness(steps) * np.hypot(east, north) / np.where(length > 0, length, 1)
    return x * scale, y * scale
