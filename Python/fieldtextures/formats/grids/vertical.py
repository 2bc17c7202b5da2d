"""Vertical axes: up is drawn up, and a section gets a scale for each of its axes."""

import re
from typing import Any, Optional

import numpy as np

from ...model.data import CARTESIAN, Data
from ...model.layout import Layout
from ...support.arrays import Array
from . import cf, units
from .components import add_vector

#: In metres: a degree of arc, and the height over which air pressure falls by the factor e.
DEGREE, SCALE_HEIGHT = np.radians(6371e3), 7500.0
SURFACE_PRESSURE = 101325.0
#: A stretched section's width over its height. One in lengths keeps its shape up to the second.
ASPECT, FLATTEST = 2, 16

OMEGA = r"tendency_of_air_pressure|\b(omega|wap)\b"
#: What the components along each axis are called.
ALONG = {"X": r"eastward_|\bx_|_x_|\b(u|ua|uo|uwnd|ugrd|uvel|vx|ux)\b",
         "Y": r"northward_|\by_|_y_|\b(v|va|vo|vwnd|vgrd|vvel|vy|uy)\b",
         "Z": OMEGA + r"|(up|down)ward_\w*velocity|vertical.velocity|\b(w|wa|wo|wvel|vz|uz|dzdt)\b"}


def section_of(dataset: Any, name: str) -> Optional[tuple[Any, Any]]:
    """The horizontal and the vertical dimension, if a variable lies on a vertical section."""
    plane = cf.plane_of(dataset, dataset.variables[name])
    return plane if plane and cf.axis_of(dataset, plane[1]) == "Z" else None


def without_thin_axis(dataset: Any, name: str) -> Any:
    """A zonal mean often keeps its one longitude as a dimension."""
    x, y, z = (cf.dimension_along(dataset, dataset.variables[name], axis) for axis in "XYZ")
    if x is None or y is None or z is None or dataset.sizes[z] < 2:
        return dataset
    thin = [each for each in (x, y) if dataset.sizes[each] == 1]
    return dataset.isel({thin[0]: 0}) if len(thin) == 1 else dataset


def parts_in_section(dataset: Any, likeliest: list[str]) -> list[str]:
    """The components along a section and up it; none if it is no section, or lacks them."""
    dataset = without_thin_axis(dataset, likeliest[0])
    if not (plane := section_of(dataset, likeliest[0])) or len(likeliest) > 3:
        return []
    names = [name for name in dict.fromkeys(likeliest + cf.numeric_names(dataset))
             if section_of(dataset, name)]
    found = []
    for axis in (str(cf.axis_of(dataset, plane[0])), "Z"):
        for text in (lambda name: cf.attribute(dataset.variables[name], "standard_name"),
                     str.lower, lambda name: cf.words_of(dataset, name)):
            if matches := [name for name in names if re.search(ALONG[axis], text(name))]:
                found.append(matches[0])
                break
    return found if len(set(found)) == 2 else []


def _pascals(dataset: Any, dimension: Any) -> Optional[float]:
    """What a unit of the levels is in pressure, if they are pressures or stand for them."""
    line = dataset[dimension]
    if re.fullmatch(cf.PRESSURE, cf.attribute(line, "units")):
        return units.factor(units.stated(line), "Pa")
    if re.match("atmosphere_.*sigma|air_pressure", cf.attribute(line, "standard_name")):
        return next((each for each in (1e5, 100, 1) if 7e4 < each * line.max() < 1.1e5), None)
    return None


def _grows_down(dataset: Any, dimension: Any) -> bool:
    line = dataset[dimension]
    if positive := cf.attribute(line, "positive"):
        return positive == "down"
    return bool(_pascals(dataset, dimension)) or (
        "depth" in f"{dimension} {cf.attribute(line, 'standard_name')}".lower() and line.max() > 0)


def _is_omega(dataset: Any, name: str) -> bool:
    if unit := units.label(units.stated(dataset.variables[name])):
        return bool(re.fullmatch(f"({cf.PRESSURE})/.*", unit.lower()))
    return bool(re.search(OMEGA, cf.words_of(dataset, name)))


def _points_down(dataset: Any, name: str) -> bool:
    return _is_omega(dataset, name) or "downward" in cf.words_of(dataset, name) or (
        cf.attribute(dataset.variables[name], "positive") == "down")


def _scale_axis(data: Data, layout: Layout, names: list[Any], axis: int, scale: float) -> None:
    """Of a grid that has its arrays already."""
    lines = list(data.coordinates)
    lines[axis] = lines[axis] * scale + 0.0
    if scale < 0:
        at = len(data.shape) - 1 - axis
        lines[axis], layout.orders[at] = lines[axis][::-1], layout.orders[at][::-1]
        data.arrays = {name: np.flip(values, at) for name, values in data.arrays.items()}
    data.coordinates = tuple(lines)
    data.axes = data.axes or dict.fromkeys(names, 1.0)
    data.axes[names[axis]] *= scale


def to_unit_of_x(dataset: Any, dimensions: list[Any], data: Data, layout: Layout) -> None:
    """For a plane whose y is in another unit of length."""
    x, y = (units.stated(dataset[each]) for each in dimensions[:2])
    if data.has_lines() and not data.on_map and not x.startswith("deg") and (
            (factor := units.factor(y, x)) not in (None, 1)):
        _scale_axis(data, layout, dimensions, 1, float(factor or 1))
        data.notes.append(f"Converting {dimensions[1]} from {y} to {x}.")


def set_upright(dataset: Any, dimensions: list[Any], fields: list[list[str]], data: Data,
                layout: Layout) -> None:
    """A box is turned so that z points up. A stack of maps keeps its levels' own values."""
    z = dimensions[2]
    down = _grows_down(dataset, z)
    if down and data.has_lines() and not data.on_map and not _pascals(dataset, z) and (
            len(fields[0]) == 3):
        _scale_axis(data, layout, dimensions, 2, -1)
        data.notes.append(f"{z} grows downwards, so it is drawn negated.")
        down = False
    for name in {parts[2] for parts in fields if len(parts) == 3}:
        if _points_down(dataset, name) != down:
            data.arrays[name] = -1.0 * data[name]
            data.notes += [f"Negating {name}, so that it runs along z."] * (name in fields[0])


def _metres_across(dataset: Any, dimension: Any) -> Optional[float]:
    """In a unit of a section's horizontal coordinate."""
    line = dataset[dimension]
    if not any(cf.is_geographic(line, axis) for axis in "XY"):
        return units.factor(units.stated(line), "m")
    latitude = next((float(each) for name, each in dataset.variables.items() if not each.ndim
                     and each.dtype.kind in "iuf" and cf.is_geographic(each, "Y", name)), 0)
    return float(DEGREE * (180 / np.pi if units.stated(line).startswith("rad") else 1)
                 * (np.cos(np.radians(latitude)) if cf.is_geographic(line, "X") else 1))


def _climb(dataset: Any, name: str, z: Any, values: Array, levels: Array) -> Optional[Array]:
    """How fast the vertical coordinate changes, per second. Unstated units are SI."""
    omega, pascals = _is_omega(dataset, name), _pascals(dataset, z)
    target = "Pa s-1" if omega else "m s-1"
    factor = units.factor(units.stated(dataset.variables[name]) or target, target)
    metres = None if pascals else units.factor(units.stated(dataset[z]), "m")
    if not factor:
        return None
    rising = values * (-factor if _points_down(dataset, name) else factor)
    if pascals and cf.attribute(dataset[z], "units").startswith("d"):
        # An ocean's decibar is a metre of depth.
        pascals, metres = None, 1.0
    if pascals:
        return -rising / pascals if omega else -rising * levels / SCALE_HEIGHT
    if not metres:
        return None
    if omega:
        rising = rising * SCALE_HEIGHT / SURFACE_PRESSURE * np.exp(levels * metres / SCALE_HEIGHT)
    return np.asarray(rising / (-metres if _grows_down(dataset, z) else metres))


def draw_section(dataset: Any, dimensions: list[Any], field: list[str], data: Data,
                 layout: Layout) -> bool:
    """Stretches y to a readable shape with the ground below, and adds the vector that follows the
    true paths there. Does nothing, and returns False, unless the units tell those paths."""
    x, z = dimensions
    if not data.has_lines() or min(data.shape) < 2 or len(field) > 2:
        return False
    across, levels = _metres_across(dataset, x), data.coordinates[1][:, None]
    metres = None if _pascals(dataset, z) else units.factor(units.stated(dataset[z]), "m")
    if not across or not (metres or _pascals(dataset, z)):
        return False
    width, height = (float(np.ptp(line)) for line in data.coordinates)
    true_shape = metres and width * across < FLATTEST * height * metres
    scale = (metres / across if metres and true_shape else width / height / ASPECT) * (
        -1 if _grows_down(dataset, z) else 1)
    if len(field) == 2:
        along, up = sorted(field, key=lambda name: _is_omega(dataset, name) or bool(
            re.search(ALONG["Z"], cf.words_of(dataset, name))))
        speed = units.factor(units.stated(dataset.variables[along]) or "m s-1", "m s-1")
        if not speed or (climb := _climb(dataset, up, z, data[up], levels)) is None:
            return False
        unit = data.units[along] + ("" if true_shape else ", vertical part stretched")
        data.active = add_vector(data, field, [data[along], climb * scale * across / speed],
                                 unit.lstrip(", "))
        data.bases[data.active] = CARTESIAN
        if _is_omega(dataset, up) == bool(metres) and "dbar" not in units.stated(dataset[z]):
            data.notes.append(f"Converting {up} with a scale height of {SCALE_HEIGHT:g} m.")
    data.bases[field[0]] = CARTESIAN
    if scale != 1:
        data.arrays.setdefault(str(z), np.broadcast_to(levels, data.shape).copy())
        _scale_axis(data, layout, dimensions, 1, float(scale))
        data.notes.append(f"Drawing a section with the ground below: x is {x}, and y is {z} times "
                          f"{scale:.4g}.")
    return True
