"""Makes vectors of a file's components: in one unit, from bearings, and along the drawn axes."""

import functools
import re
from typing import Any, Callable, Optional, Sequence

import numpy as np

from ... import _core
from ...model.data import CARTESIAN, GRID, Data
from ...model.layout import Layout
from ...support.arrays import Array
from . import cf, projections, units
from .grid import Grid


def add_vector(data: Data, parts: Sequence[str], values: Sequence[Array], unit: str) -> str:
    """Under the name by which a user would ask for those parts."""
    name = ",".join(parts)
    data.arrays[name] = np.stack([*values, 0 * values[0]][:3], -1)
    data.units[name] = unit
    if parts[0] in data.bases:
        data.bases[name] = data.bases[parts[0]]
    if parts[0] in data.on_cells:
        data.on_cells.add(name)
    return name


def bearing_of(dataset: Any, name: str) -> Optional[re.Match[str]]:
    return re.fullmatch(cf.BEARING, cf.attribute(dataset.variables[name], "standard_name"))


def _from_bearing(dataset: Any, parts: list[str], data: Data, comes_from: bool) -> str:
    angle = data[parts[0]] * (
        1 if units.stated(dataset.variables[parts[0]]).startswith("rad") else np.pi / 180)
    speed = (data[parts[1]] if parts[1:] else np.ones(1)) * (-1.0 if comes_from else 1.0)
    return add_vector(data, parts if parts[1:] else [*parts, "1"],
                      [speed * np.sin(angle), speed * np.cos(angle)],
                      data.units.get(parts[1], "") if parts[1:] else "")


def in_one_unit(dataset: Any, parts: list[str], data: Data, aloud: bool) -> None:
    """That of the first component."""
    first = units.stated(dataset.variables[parts[0]])
    for at, name in enumerate(parts[1:], 1):
        own = units.stated(dataset.variables[name])
        if not (first and own) or data.units[name] == data.units[parts[0]]:
            continue
        if factor := units.factor(own, first):
            if aloud and factor != 1:
                data.notes.append(f"Converting {name} from {data.units[name]} to "
                                  f"{data.units[parts[0]]}.")
            data.arrays[name], data.units[name] = data[name] * factor, data.units[parts[0]]
        elif aloud and (at == 1 or len(data.shape) == 3) and not re.match("deg|rad", first):
            data.doubts.append(f"{parts[0]} is in {first} and {name} in {own}, which do not "
                               "convert. Directions may be wrong.")


def state_units(dataset: Any, data: Data) -> None:
    for name in data.arrays:
        if name in dataset.variables:
            data.units.setdefault(name, units.label(units.stated(dataset.variables[name])))


def make_vectors(dataset: Any, fields: list[list[str]], data: Data) -> None:
    """The first of the fields is the one to draw."""
    for parts in fields:
        if bearing := bearing_of(dataset, parts[0]):
            name = _from_bearing(dataset, parts[:2], data, bearing[2] == "from")
            data.active = name if parts is fields[0] else data.active
        else:
            in_one_unit(dataset, parts, data, parts is fields[0])


def _is_turned(data: Data) -> bool:
    """Whether a curvilinear map's rows stray from the circles of latitude."""
    x, y = (np.diff(each, axis=-1) for each in data.coordinates[:2])
    return bool(np.mean(np.abs(y) > 0.02 * np.abs(x)) > 0.01)


def _on_earth(grid: Grid, data: Data, layout: Layout) -> Optional[Callable[[], list[Array]]]:
    """Finding the places from a grid mapping is slow, so that waits until they are wanted."""
    places = [layout.to_grid(np.broadcast_to(each, layout.shape())).reshape(-1, *data.shape[-2:])[0]
              for each in grid.on_earth.values()]
    if not places and (mapping := projections.mapping_of(grid.dataset, grid.field[0])):
        return functools.partial(_unprojected, mapping, units.stated(
            grid.dataset[grid.dimensions[0]]), data.coordinates[:2])
    return places.copy if places else None


def _unprojected(mapping: dict[str, Any], unit: str, lines: Sequence[Array]) -> list[Array]:
    return projections.unprojected(mapping, unit, *np.meshgrid(*lines)) or []


def _compass(data: Data) -> Optional[Array]:
    places = data.on_earth and data.on_earth()
    return projections.compass(places[0], places[1], data.coordinates[:2]) if places else None


def _turn(dataset: Any, parts: list[str], data: Data, steps: Array) -> None:
    if bearing_of(dataset, parts[0]):
        vector = data[next(name for name in data.arrays if name.startswith(parts[0] + ","))]
        vector[..., 0], vector[..., 1] = projections.turned(vector[..., 0], vector[..., 1], steps)
    else:
        data.arrays.update(zip(parts, projections.turned(data[parts[0]], data[parts[1]], steps)))


def _onto_plane(grid: Grid, fields: list[list[str]], data: Data, layout: Layout) -> None:
    """For a projected, rotated or polar grid that is drawn on its own x and y."""
    dataset, first = grid.dataset, fields[0][0]
    data.on_earth = _on_earth(grid, data, layout)
    follows = {parts[0]: grid.follows(parts[0]) for parts in fields
               if len(parts) in (2, 3) or bearing_of(dataset, parts[0])}
    if follows.get(first, True) is None and not grid.staggered:
        if grid.on_earth:
            follows[first] = False
            data.doubts.append(f"Nothing says whether {first} runs east or along the grid's lines. "
                               "Taking east; otherwise, give it the standard name x_wind, or the "
                               "option --basis grid.")
        else:
            data.notes.append(f"Taking {first} to run along the projection's x, and not east.")
    steps = _compass(data) if False in follows.values() else None
    rotated = cf.attribute(dataset[grid.dimensions[1]], "standard_name") == "grid_latitude"
    for parts in (parts for parts in fields if parts[0] in follows):
        data.bases[parts[0]] = CARTESIAN
        if follows[parts[0]] is False and steps is not None:
            _turn(dataset, parts, data, steps)
        elif rotated:
            # A degree of the rotated longitude shrinks towards its pole, as on any map.
            widths = np.cos(np.radians(data.coordinates[1]))[:, None, None, None]
            _turn(dataset, parts, data, np.diag([1, 0]) * widths + np.diag([0, 1]))
    if data.active:
        data.bases[data.active] = CARTESIAN
    if follows.get(first) is False and steps is None:
        data.doubts.append(f"{first} refers to true north, but no usable grid_mapping tells where "
                           'that lies, so it is not turned. In xarray, give the whole Dataset.')
    elif follows.get(first) is False:
        data.notes.append(f"Turning {' and '.join(fields[0][:2])} from east and north onto the "
                          "grid's x and y.")


def _only_looks_global(grid: Grid, data: Data) -> bool:
    """Whether x is a length, though its numbers alone would pass for a globe's longitudes."""
    unit = units.label(units.stated(grid.dataset[grid.dimensions[0]]))
    return unit in ("km", "m", "cm", "mm") and data.has_lines() and bool(
        300 < np.ptp(data.coordinates[0]) <= 360 and np.abs(data.coordinates[1]).max() <= 90)


def state_bases(grid: Grid, fields: list[list[str]], data: Data, layout: Layout) -> None:
    if data.has_lines() and not data.on_map and min(data.shape[-2:]) > 1 and (
            grid.on_earth or grid.is_projected()):
        return _onto_plane(grid, fields, data, layout)
    curvilinear = data.shape and not data.has_lines()
    for first, *_ in fields:
        variable = grid.dataset.variables[first]
        follows = grid.follows(first)
        off_centre = any(grid.ahead(variable) or ()) or (
            not set(grid.dimensions[:2]) <= set(variable.dims))
        eastward = "eastward" in cf.attribute(variable, "standard_name") and follows is False
        if curvilinear and not eastward and (off_centre or (follows and data.on_map)):
            data.bases[first] = GRID
        elif not data.on_map and grid.dimensions[0] in grid.dataset.variables and (
                follows is False or _only_looks_global(grid, data)):
            data.bases[first] = data.bases[data.active or first] = CARTESIAN
        elif curvilinear and data.on_map and follows is None and first == fields[0][0] and (
                len(fields[0]) > 1 and _is_turned(data)):
            data.doubts.append(f"Nothing says whether {first} runs east or along the grid's lines. "
                               "Taking east; otherwise, set Basis to Grid.")


def join_unknown_parts(data: Data, field: list[str], others: list[list[str]]) -> None:
    """Makes a vector of components whose names alone would not pair them, or not put them first."""
    parts, names = [name for name in field if name in data.arrays], list(data.arrays)
    if data.active or len(parts) not in (2, 3):
        return
    if _core.parts(parts[0], names)[:2] != parts[:2] or any(
            _core.likelihood(each[0], each) > _core.likelihood(parts[0], parts)
            for each in others if each[0] in data.arrays):
        data.active = add_vector(data, parts, [data[each] for each in parts],
                                 data.units.get(parts[0], ""))
        data.notes.append(f"Joining {' and '.join(parts)} as the vector {data.active}.")
