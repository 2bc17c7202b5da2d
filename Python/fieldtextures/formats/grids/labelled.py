"""Reads a field from an xarray Dataset by its dimensions and coordinates."""

import functools
import operator
from typing import Any

import numpy as np

from ... import _core
from ...model.data import Data
from ...model.layout import Layout
from ..models.customs import STACKED, completed, flow_across_edges
from ..models.reading import COMPONENTS, read_mesh
from ..series import Wanted, index_of, listed, spoken
from . import cf, components, flags, units, vertical
from .captions import levels_of, moment_of
from .grid import Grid
from .groups import GROUP
from .packing import with_packed_holes
from .times import index_of_date


def chosen_field(dataset: Any, wanted: Wanted) -> list[str]:
    """The variables that make the field: those that are named, or else the likeliest."""
    names = cf.numeric_names(dataset)
    for name in wanted.field:
        if name not in names:
            raise ValueError(f"It has no variable {name!r}. Choose among: {listed(names)}.")
    if not names:
        raise ValueError("It has no variable of numbers, or is cut short.")
    if len(wanted.field) > 1:
        return list(wanted.field)
    fields = cf.fields_in(dataset)
    if wanted.field:
        found = next((parts for parts in fields if parts[0] == wanted.field[0]), list(wanted.field))
    elif across := flow_across_edges(dataset, fields[0] if fields else []):
        return across
    else:
        found = fields[0] if fields else [max(names, key=lambda name: (
            _core.likelihood(name, [name, *names[:100]]) >= 0, dataset.variables[name].ndim,
            bool(components.bearing_of(dataset, name))))]
    in_section = vertical.parts_in_section(dataset, found)
    return in_section if in_section and set(wanted.field) <= {in_section[0]} else found


def select(dataset: Any, wanted: Wanted, notes: list[str]) -> Any:
    """Drops the dimensions that the user has selected from, by any coordinate along them."""
    dataset = completed(dataset)
    if group := dataset.attrs.get(f"_{GROUP}"):
        notes.append(f"Showing the group {group}. For another, select it as {GROUP}=NAME.")
    for name, value in wanted.select.items():
        if name == GROUP and f"_{GROUP}" in dataset.attrs and name not in dataset.dims:
            continue
        if name in dataset.dims:
            along, values = (name,), cf.values_along(dataset, name)
        elif name in dataset.coords and dataset[name].ndim < 2:
            along, values = dataset[name].dims, np.ravel(dataset[name].values)
        else:
            raise ValueError(f"It has no dimension {name}. Select from: {listed(dataset.dims)}.")
        if dated := index_of_date(name, value, dataset[name], values):
            index, found = dated
        else:
            index = index_of(name, value, values)
            found = spoken(values[index])
        if found != str(value):
            notes.append(f"Showing {name} = {found}.")
        dataset = dataset.isel(dict.fromkeys(along, index))
    return dataset


def _at_first_level(grid: Grid, notes: list[str]) -> Any:
    dataset = grid.dataset
    # A further component, or a mask, may have levels of its own.
    further = {each: cf.first_level(dataset, each) for name in grid.field
               for each in dataset.variables[name].dims if each in grid.further or (
                   each not in grid.dimensions and cf.axis_of(dataset, each) == "Z"
                   and len(grid.dimensions) < 3 and name != grid.field[0]
                   and not vertical.section_of(dataset, name))}
    if said := [f"{each} = {spoken(cf.values_along(dataset, each)[further[each]])} "
                f"{units.label(units.stated(dataset[each]))}".strip()
                for each in grid.further if dataset.sizes[each] > 1]:
        notes.append(f"Showing {' and '.join(said)}. For another, select it as DIM=VALUE.")
    return dataset.isel(further)


def _add_arrays(grid: Grid, data: Data, layout: Layout) -> None:
    dataset, field = grid.dataset, grid.field
    masks = flags.land_masks(dataset, grid.dimensions)
    land = functools.reduce(operator.or_, masks.values()) if masks else None
    if masks and flags.is_marine(dataset, field[0]):
        data.notes.append(f"Leaving out the land, by {' and '.join(masks)}.")
    for name in dict.fromkeys(field + cf.numeric_names(dataset)):
        variable, values = dataset.variables[name], None
        if variable.ndim == len(grid.dimensions):
            marine = masks and name not in masks and flags.is_marine(
                dataset, field[0] if name in field else name)
            values = grid.lay_on(variable, flags.without_rejected(
                dataset, name, data.notes if name == field[0] else None), land if marine else None)
        if values is not None:
            data.arrays[name] = layout.to_grid(values)
        elif name in field[:2]:
            raise ValueError(f"{name} lies on ({listed(variable.dims)}), and {field[0]} on "
                             f"({listed(dataset[field[0]].dims)}). Bring them onto one grid.")
    for name, values in grid.on_earth.items():
        data.arrays.setdefault(name, layout.to_grid(np.broadcast_to(values, layout.shape())))
    components.state_units(dataset, data)


def _interpret(grid: Grid, wanted: Wanted, data: Data, layout: Layout) -> None:
    """Makes the components mean on the drawn grid what they mean in the file."""
    dataset, dimensions = grid.dataset, grid.dimensions
    field = [name for name in grid.field if name in data.arrays]
    section = len(dimensions) == 2 and cf.axis_of(dataset, dimensions[1]) == "Z"
    if section and (len(wanted.field) > 1 or len(field) == 1 or field == vertical.parts_in_section(
            dataset, field)) and vertical.draw_section(dataset, dimensions, field, data, layout):
        return
    if section and len(field) > 1 and len(wanted.field) < 2:
        if field != vertical.parts_in_section(dataset, field):
            data.doubts.append(f"This is a vertical section, on ({listed(dimensions)}). Name the "
                               "components along those two as the field.")
        elif any(cf.is_geographic(dataset[dimensions[0]], axis) for axis in "XY"):
            data.doubts.append(f"This is a vertical section, but the units of {dimensions[1]} and "
                               f"{field[1]} do not tell the true paths. Directions may be wrong.")
    fields = [field] + [[name for name in parts if name in data.arrays]
                        for parts in cf.fields_in(dataset) if set(parts[:2]) <= set(data.arrays)
                        and not set(parts[:2]) & set(field[:2] if field[1:] else ())
                        and parts[0] != field[0]]
    components.make_vectors(dataset, fields, data)
    if len(dimensions) > 1:
        vertical.to_unit_of_x(dataset, dimensions, data, layout)
    components.state_bases(grid, fields, data, layout)
    if len(dimensions) == 3:
        vertical.set_upright(dataset, dimensions, fields, data, layout)


def _read_grid(dataset: Any, field: list[str], wanted: Wanted, notes: list[str],
               solid: bool) -> tuple[Data, Layout]:
    grid = Grid(vertical.without_thin_axis(dataset, field[0]), field, wanted, solid)
    grid.dataset = dataset = with_packed_holes(_at_first_level(grid, notes), field, notes)
    data, layout = grid.place()
    data.notes = notes
    _add_arrays(grid, data, layout)
    if grid.staggered:
        notes.append(f"Moving {field[0]} and {field[1]} from the cells' faces to their centres.")
    _interpret(grid, wanted, data, layout)

    # The layout is that of the first variable as the caller holds it.
    names = [grid.dimensions[::-1][axis] for axis in layout.axes]
    held = list(dataset.variables[field[0]].dims)
    layout.names = names
    layout.axes = ([held.index(name) for name in names] if set(names) == set(held)
                   else layout.axes)
    layout.labels = {name: each for name, each in dataset.coords.items()
                     if set(each.dims) <= set(names)}
    return data, layout


def read_field(dataset: Any, field: list[str], wanted: Wanted, notes: list[str],
               solid: bool = False) -> tuple[Data, Layout]:
    """The field and all else on its grid, at the first level of each further dimension."""
    data, layout = read_mesh(dataset, field, notes) or _read_grid(dataset, field, wanted, notes,
                                                                  solid)
    data.moment = moment_of(dataset, field[0])
    data.levels = levels_of(dataset, field[0], [*layout.names, COMPONENTS, STACKED],
                            wanted.select)
    return data, layout


def read_chosen(dataset: Any, field: list[str], wanted: Wanted,
                notes: list[str]) -> tuple[Data, Layout]:
    """As read_field(), so that the filters find the field without being told its name."""
    data, layout = read_field(dataset, field, wanted, notes)
    if len(wanted.field) < 2:
        components.join_unknown_parts(data, field, [] if wanted.field else cf.fields_in(dataset))
    return data, layout
