"""Reads a field from an xarray Dataset by its dimensions and coordinates."""

import contextlib
import re
from typing import Any, Optional

import numpy as np

from ... import _core
from ...model.data import CARTESIAN, GRID, Data
from ...model.layout import Layout, on_lines, on_points
from ...support.arrays import Array
from ...support.libraries import library
from ..models.customs import completed, flow_across_edges
from ..models.reading import read_mesh
from ..series import Wanted, index_of, listed, spoken
from . import cf
from .packing import with_packed_holes
from .staggering import SHIFTED, centred_longitudes, moved


def chosen_field(dataset: Any, wanted: Wanted) -> list[str]:
    """The variables that make the field: those that are named, or else the likeliest."""
    names = cf.numeric_names(dataset)
    for name in wanted.field:
        if name not in names:
            raise ValueError(f"It has no variable {name!r}. Choose among: {listed(names)}.")
    if not names:
        raise ValueError("It has no variable of numbers, or is cut short.")
    fields = cf.fields_in(dataset)
    if wanted.field:
        return next((parts for parts in fields if [parts[0]] == list(wanted.field)),
                    list(wanted.field))
    if across := flow_across_edges(dataset, fields[0] if fields else []):
        return across
    return fields[0] if fields else [max(names, key=lambda name: (
        _core.likelihood(name, names) >= 0, dataset[name].ndim))]


def select(dataset: Any, wanted: Wanted, notes: list[str]) -> Any:
    """Drops the dimensions that the user has selected from."""
    dataset = completed(dataset)
    for name, value in wanted.select.items():
        if name not in dataset.dims:
            raise ValueError(f"It has no dimension {name}. Select from: {listed(dataset.dims)}.")
        values = cf.values_along(dataset, name)
        if " since " in cf.attribute(dataset[name], "units") and re.match(r"\d+-\d", str(value)):
            with contextlib.suppress(ValueError, OverflowError):
                values = library("xarray", "xarray").decode_cf(dataset[[name]])[name].values
                values = np.array([str(each) for each in values], "M8[s]")
        index = index_of(name, value, values)
        if spoken(values[index]) != str(value):
            notes.append(f"Showing {name} = {spoken(values[index])}.")
        dataset = dataset.isel({name: index})
    return dataset


class Grid:
    """The dimensions and the positions that a field's variables are brought onto."""

    def __init__(self, dataset: Any, field: list[str], wanted: Wanted, solid: bool) -> None:
        self.dataset, self.first = dataset, dataset[field[0]]
        planes = [cf.plane_of(dataset, dataset[name]) for name in field[:2]]
        cells = [each for each in self.first.dims if self._positions((each,))]
        if cells and not (planes[0] and self._positions(planes[0])) and not any(
                cf.dimension_along(dataset, self.first, axis) for axis in "XY"):
            #: Along x, y and perhaps z; or the one that counts an unstructured grid's cells.
            self.dimensions = [cells[0]]
        elif planes[0] and planes[-1]:
            # Each component of a staggered grid lies at the centres along the other's axis.
            self.dimensions = [planes[-1][0], planes[0][1]]
            if planes[0] != planes[-1] and not self._positions(tuple(self.dimensions)):
                self.dimensions = self._placed_twins() or self.dimensions
        else:
            raise ValueError(
                f"{field[0]} lies on ({listed(self.first.dims)}), which is no grid, and no "
                "longitudes and latitudes go with it. Regrid it, as `cdo remapnn` does, or add its "
                "grid's coordinates.")
        self.staggered = planes[0] != planes[-1] or SHIFTED in self.first.attrs
        self.further = [each for each in self.first.dims
                        if each not in (*self.dimensions, *(planes[0] or ()))
                        or (len(self.dimensions) == 1 and each != self.dimensions[0])]
        if (z := self._vertical(wanted.levels or solid, len(field))) is not None:
            self.dimensions.append(z)
            self.further.remove(z)

    def _placed_twins(self) -> Optional[list[Any]]:
        """Other dimensions of the same sizes, whose points have positions."""
        shape = tuple(self.dataset.sizes[each] for each in self.dimensions[::-1])
        return next((list(each.dims[::-1]) for each in self.dataset.variables.values()
                     if each.shape == shape and self._positions(each.dims)), None)

    def _vertical(self, asked: bool, parts: int) -> Any:
        """A dimension stays unasked only if it is a length like x and y."""
        dataset = self.dataset
        tall = [each for each in self.further if dataset.sizes[each] > 1
                and cf.axis_of(dataset, each) != "T" and len(self.dimensions) == 2]
        z = next((each for each in tall if cf.axis_of(dataset, each) == "Z"), None)
        if asked:
            return tall[-1] if z is None and tall else z
        x = self.dimensions[0]
        like_x = z is not None and re.fullmatch("(?i)n?z.?", str(z)) and parts > 2 and (
            cf.attribute(dataset[z], "units") == cf.attribute(dataset[x], "units"))
        return z if like_x and not self._geographic() else None

    def _geographic(self) -> bool:
        found = self._positions(tuple(self.dimensions[:2])) or [
            self.dataset[each] for each in self.dimensions[:2] if each in self.dataset.variables]
        return len(found) == 2 and all(map(cf.is_geographic, found, "XY"))

    def _positions(self, dimensions: tuple[Any, ...]) -> list[Any]:
        """The variables that give every point its longitude and latitude, or its x and y."""
        named = str(self.first.encoding.get("coordinates", "")).split()
        variables = [self.dataset[name] for name, each in self.dataset.variables.items()
                     if set(each.dims) == set(dimensions) and each.dtype.kind in "iuf"
                     and name not in dimensions]
        variables.sort(key=lambda each: each.name not in named)
        for suits in (cf.is_geographic, lambda each, axis: re.fullmatch(
                f"(?i){axis}(c|2d|_rho|_?coord.*|cell)?", str(each.name))):
            found = [next((each for each in variables if suits(each, axis)
                           and each.max() > each.min()), None) for axis in "XY"]
            if found[0] is not None and found[1] is not None:
                return found
        return []

    def place(self) -> tuple[Data, Layout]:
        """The grid without arrays, and how it orders those that lay_on() gives."""
        positions = self._positions(tuple(self.dimensions[:2]))
        projected = all("projection" in cf.attribute(self.dataset[each], "standard_name")
                        for each in self.dimensions[:2])
        on_map = self._geographic()
        lines = [cf.values_along(self.dataset, each) for each in self.dimensions]
        if not positions or (projected and cf.follows_grid(self.dataset, self.first)):
            on_map = on_map and not positions
            if any(line.dtype.kind not in "iuf" for line in lines):
                raise ValueError(f"The coordinates {listed(self.dimensions)} are not all numbers.")
            if on_map:
                units = [self.dataset[each] for each in self.dimensions[:2]]
                lines[:2] = [_in_degrees(line, unit) for line, unit in zip(lines, units)]
                if np.sum(np.abs(np.diff(lines[0])) > 180) == 1 and len(lines[0]) > 2:
                    lines[0] = np.unwrap(lines[0], period=360)
            data, layout = on_lines(lines, range(len(lines))[::-1])
        else:
            data, layout = on_points(self._points(positions, on_map, lines))
        data.on_map = on_map
        return data, layout

    def _points(self, positions: list[Any], on_map: bool, lines: list[Array]) -> list[Array]:
        x, y = (np.array(each.transpose(*self.dimensions[:2][::-1]), float) for each in positions)
        if on_map:
            x, y = _in_degrees(x, positions[0]), _in_degrees(y, positions[1])
            # NEMO leaves the coordinates over land at 0 or -1.
            unset = ((x == y) & np.isin(x, (0, -1))) | (np.abs(y) > 90.001)
            x[unset & (unset.sum() > 4)] = np.nan
        if SHIFTED in self.first.attrs and x.ndim == 2:
            x, y = centred_longitudes(x, 1), centred_longitudes(y, 1)
        if on_map:
            # A region that crosses the date line or Greenwich is kept in one piece.
            x = min((x, x % 360, (x + 180) % 360 - 180),
                    key=lambda each: (np.nanmax(each) - np.nanmin(each)) // 30
                    if np.nanmax(each) - np.nanmin(each) < 330 else 11)
        return [x, y] if len(lines) < 3 else list(np.broadcast_arrays(x, y, lines[2][:, None,
                                                                                     None]))

    def lay_on(self, variable: Any) -> Optional[Array]:
        """Indexed by the dimensions from last to first; None if it does not lie on this grid."""
        dataset = self.dataset
        own = list(cf.plane_of(dataset, variable) or ()) if len(self.dimensions) > 1 else []
        own += [cf.dimension_along(dataset, variable, "Z")] * (len(self.dimensions) == 3)
        if variable.ndim != len(self.dimensions) or (own and len(own) != variable.ndim):
            return None
        shifted = variable.attrs.get(SHIFTED)
        variable = cf.within_valid_range(variable)
        for source, target in zip(own, self.dimensions):
            if variable is not None and (target not in variable.dims or target == shifted):
                alike = source in variable.dims and cf.axis_of(dataset, source)
                variable = moved(dataset, variable, source, target) if alike else None
        if variable is None or set(variable.dims) != set(self.dimensions):
            return None
        return np.asarray(variable.transpose(*self.dimensions[::-1]).values)


def _in_degrees(values: Array, variable: Any) -> Array:
    return np.degrees(values) if cf.attribute(variable, "units").startswith("rad") else values


def _is_turned(data: Data) -> bool:
    """Whether a curvilinear map's rows stray from the circles of latitude."""
    x, y = (np.diff(each, axis=-1) for each in data.coordinates[:2])
    return bool(np.mean(np.abs(y) > 0.02 * np.abs(x)) > 0.01)


def _state_bases(grid: Grid, fields: list[list[str]], data: Data) -> None:
    curvilinear = data.shape and not data.has_lines()
    for first, *_ in fields:
        variable = grid.dataset[first]
        follows = cf.follows_grid(grid.dataset, variable)
        off_centre = SHIFTED in variable.attrs or not set(grid.dimensions[:2]) <= set(variable.dims)
        if curvilinear and (off_centre or (follows and data.on_map)):
            data.bases[first] = GRID
        elif not data.on_map and follows is False and grid.dimensions[0] in grid.dataset.variables:
            data.bases[first] = CARTESIAN
        elif curvilinear and data.on_map and follows is None and first == fields[0][0] and (
                _is_turned(data)):
            data.doubts.append(f"Nothing says whether {first} runs east or along the grid's lines. "
                               "Taking east; otherwise, set Basis to Grid.")


def read_field(dataset: Any, field: list[str], wanted: Wanted, notes: list[str],
               solid: bool = False) -> tuple[Data, Layout]:
    """The field and all else on its grid, at the first value of each further dimension."""
    if on_mesh := read_mesh(dataset, field, notes):
        return on_mesh
    grid = Grid(dataset, field, wanted, solid)
    # A further component may have levels of its own, at the same index.
    further = {each: cf.first_level(dataset, each) for name in field
               for each in dataset[name].dims if each in grid.further or (
        each not in grid.dimensions and cf.axis_of(dataset, each) == "Z"
        and len(grid.dimensions) < 3 and name != field[0])}
    if said := [f"{each} = {spoken(cf.values_along(dataset, each)[further[each]])} "
                f"{dataset[each].attrs.get('units', '')}".strip()
                for each in grid.further if dataset.sizes[each] > 1]:
        notes.append(f"Showing {' and '.join(said)}. For another, select it as DIM=VALUE.")
    grid.dataset = dataset = with_packed_holes(dataset.isel(further), field, notes)

    data, layout = grid.place()
    data.notes = notes
    for name in dict.fromkeys(field + cf.numeric_names(dataset)):
        if (values := grid.lay_on(dataset[name])) is not None:
            data.arrays[name] = layout.to_grid(values)
        elif name in field[:2]:
            raise ValueError(f"{name} lies on ({listed(dataset[name].dims)}), and {field[0]} on "
                             f"({listed(dataset[field[0]].dims)}). Bring them onto one grid.")
    if len(field) > 1 and len(wanted.field) < 2 and len(grid.dimensions) == 2 and cf.axis_of(
            dataset, grid.dimensions[1]) == "Z":
        data.doubts.append(f"This is a vertical section, on ({listed(grid.dimensions)}). Name the "
                           "components along those two as the field, in units that suit them.")
    if grid.staggered:
        notes.append(f"Moving {field[0]} and {field[1]} from the cells' faces to their centres.")
    field = [name for name in field if name in data.arrays]
    _state_bases(grid, [field] + [parts for parts in cf.fields_in(dataset) if parts[0] != field[0]
                                  and parts[0] in data.arrays], data)

    # The layout is that of the first variable as the caller holds it.
    names = [grid.dimensions[::-1][axis] for axis in layout.axes]
    held = [each for each in dataset[field[0]].dims]
    layout.names = names
    layout.axes = ([held.index(name) for name in names] if set(names) == set(held)
                   else layout.axes)
    layout.labels = {name: each for name, each in dataset.coords.items()
                     if set(each.dims) <= set(names)}
    return data, layout
