"""Reads a field that lies on a model's mesh."""

from typing import Any, Optional

import numpy as np

from ...model.data import Data
from ...model.layout import Layout
from ...support.arrays import VALID, Array
from ..grids import cf, components, flags, units
from ..grids.packing import with_packed_holes
from ..grids.projections import on_sphere
from ..series import listed, spoken
from . import customs, edges, planes, polygons
from .topology import Mesh, mesh_of

#: VTK's array for cells that are not drawn, and its value for them.
GHOSTS, HIDDEN = "vtkGhostType", 32
#: The dimension along which SCHISM's older files hold a vector's components.
COMPONENTS = "two"


def _one_level(dataset: Any, field: list[str], mesh: Mesh, notes: list[str]) -> Any:
    further = {each: cf.first_level(dataset, each) for name in field for each in dataset[name].dims
               if each not in (*mesh.dimensions.values(), COMPONENTS)}
    if empty := [each for each in further if not dataset.sizes[each]]:
        raise ValueError(f"{field[0]} has no values along {listed(empty)}.")
    if said := [f"{each} = {spoken(cf.values_along(dataset, each)[at])} "
                f"{dataset[each].attrs.get('units', '')}".strip() for each, at in further.items()
                if dataset.sizes[each] > 1 and each in dataset[field[0]].dims]:
        notes.append(f"Showing {' and '.join(said)}. For another, select it as DIM=VALUE.")
    return dataset.isel(further)


def _values(dataset: Any, name: str, dimension: Any, notes: list[str]) -> Optional[Array]:
    """None for a variable that has further dimensions."""
    variable = dataset.variables[name]
    if set(variable.dims) - {COMPONENTS} != {dimension}:
        return None
    values = np.asarray(flags.without_rejected(dataset, name, notes).transpose(dimension, ...))
    if "dry_Value" in variable.attrs:
        values = np.where(values == variable.attrs["dry_Value"], np.nan, values)
    if (bounds := dataset.variables.get(str(variable.attrs.get("flag_bounds")))) is not None:
        # D-Flow FM's class maps hold the number of a range, from 1.
        middles = np.nanmean(np.where(np.abs(bounds.values) < 1e30, bounds.values, np.nan), 1)
        values = np.interp(values, np.arange(len(middles)) + 1, middles, np.nan, np.nan)
    # VTK's vectors have three components.
    return np.c_[values, 0 * values[:, 0]] if values.shape[1:] == (2,) else values


def _turn_from_space(data: Data, mesh: Mesh, dataset: Any) -> None:
    """MPAS's X, Y and Z are the axes of the globe."""
    for name in [each for each in data.arrays if each.endswith("X")]:
        parts, place = [name[:-1] + axis for axis in "XYZ"], mesh.place_of(dataset[name])
        if set(parts) <= set(data.arrays) and place in mesh.positions:
            vectors = edges.seen_from(on_sphere(*mesh.coordinates(place)),
                                      np.stack([data.arrays.pop(each) for each in parts], -1))
            data.arrays.update(zip(parts, (vectors.real, vectors.imag, 0 * vectors.real)))
            data.notes.append(f"Turning {listed(parts)} from the globe's axes to east and north.")


def _from_edges(data: Data, mesh: Mesh, dataset: Any, field: list[str]) -> None:
    """Gives the field as east and north, or x and y, and on the faces if there are any."""
    sides = edges.Sides(mesh, data) if data.cells else None
    names = [name for name in data.arrays if mesh.place_of(dataset[name]) == "edge"]
    pair = field[:2] if len(field) > 1 and field[1] in names else []
    vectors = data[pair[0]] + 1j * data[pair[1]] if pair else None
    normals = edges.stated_normals(mesh)
    if not edges.is_normal(mesh, dataset[field[0]]):
        vectors = sides.averaged(vectors) if sides and vectors is not None else vectors
    elif vectors is not None and normals is not None and mesh.model == "MPAS":
        vectors = sides.averaged(vectors * normals) if sides else vectors * normals
        data.notes.append(f"Turning {' and '.join(pair)}, which lie across and along each edge, by "
                          "angleEdge.")
    elif sides and (vectors := sides.reconstructed(data[field[0]])) is not None:
        data.notes.append(f"Reconstructing each cell's vector from {field[0]}, which lies across "
                          "its edges.")
    else:
        raise ValueError(f"{field[0]} lies across the edges of a mesh, and nothing tells which way "
                         "they face. Name the mesh's own file too.")
    for name in names if sides else ():
        assert sides
        data.arrays[name] = sides.averaged(data[name])
        data.on_cells.add(name)
    if vectors is not None and pair:
        data.arrays.update(zip(pair, (vectors.real, vectors.imag)))
    elif vectors is not None:
        data.arrays[field[0]] = np.stack([vectors.real, vectors.imag, 0 * vectors.real], -1)
        data.active = field[0]
    if vectors is not None and "normal" in field[0].lower():
        # By that name, the filters would pass it over as a surface's normals.
        data.active, data.units["velocity"] = "velocity", data.units[field[0]]
        data.arrays[data.active] = np.stack([vectors.real, vectors.imag, 0 * vectors.real], -1)


def _leave_holes(data: Data, mesh: Mesh, dataset: Any, places: dict[str, Any]) -> None:
    """Where it is dry, and where a cell runs round the back of a periodic plane."""
    holes: dict[str, Any] = {}
    for name, variable in dataset.variables.items():
        for place, dimension in places.items():
            if variable.dims == (dimension,) and (dry := customs.dry(dataset[name])) is not None:
                holes[place] = holes.get(place, False) | dry
    if not data.cells:
        data.arrays.update({VALID: ~dry for dry in holes.values()})
        return
    for line, axis in zip(data.coordinates, "xy"):
        if mesh.model == "MPAS" and (period := dataset.attrs.get(f"{axis}_period", 0)) > 0:
            holes["face"] = holes.get("face", False) | polygons.cells_longer_than(
                period / 2, line, data.cells)
    if "face" in holes:
        data.arrays[GHOSTS] = holes["face"].astype(np.uint8) * HIDDEN
        data.on_cells.add(GHOSTS)
    elif "node" in holes:
        data.arrays[VALID] = ~holes["node"]


def _lay_out(data: Data, mesh: Mesh, dataset: Any, fields: list[list[str]]) -> None:
    vectors = [[name] for name, values in data.arrays.items() if values.ndim > 1] + [
        parts[:2] for parts in fields
        if len(parts) in (2, 3) and not components.bearing_of(dataset, parts[0])]
    if not data.on_map:
        planes.onto_projection(data, vectors, dataset, fields[0][0],
                               next(iter(mesh.positions.values()))[0])
    elif planes.surrounds_pole(data):
        planes.onto_pole(data, vectors)
    elif data.cells:
        polygons.lay_flat(data)
    else:
        data.coordinates = polygons.in_one_piece(data.coordinates[0]), data.coordinates[1]


def read_mesh(dataset: Any, field: list[str], notes: list[str]) -> Optional[tuple[Data, Layout]]:
    """The field and all else on the mesh; None if it lies on none that the dataset describes."""
    dataset = customs.one_layer(customs.completed(dataset), notes)
    if not (mesh := mesh_of(dataset, dataset[field[0]])):
        return None
    place = mesh.place_of(dataset[field[0]]) or ""
    dataset = with_packed_holes(_one_level(dataset, field, mesh, notes), field, notes)
    if mesh.has_cells_for(place):
        nodes, faces = mesh.polygons()
        data = Data({}, tuple(nodes), cells=polygons.cells_of(faces))
        places = {each: name for each, name in mesh.dimensions.items()
                  if each == place or (each != "edge" and mesh.has_cells_for(each))}
    else:
        data, places = Data({}, tuple(mesh.coordinates(place))), {place: mesh.dimensions[place]}
    data.on_map, data.notes = mesh.on_map(), notes
    unit = units.stated(next(iter(mesh.positions.values()))[0])
    data.axis_titles = tuple(units.titled(name, "" if "deg" in unit else unit) for name in "xy")

    for name in dict.fromkeys(field + cf.numeric_names(dataset)):
        lies = mesh.place_of(dataset[name]) or ""
        if lies in places and (values := _values(dataset, name, places[lies],
                                                 notes if name == field[0] else [])) is not None:
            data.arrays[name] = values
            data.on_cells.update([name] if data.cells and lies == "face" else [])
        if name in field[:2] and (lies != place or name not in data.arrays):
            raise ValueError(f"{name} lies on ({listed(dataset[name].dims)}), and {field[0]} on "
                             f"({listed(dataset[field[0]].dims)}). Bring them onto one grid.")
    fields = [[name for name in parts if name in data.arrays] for parts in [field] + [
        parts for parts in cf.fields_in(dataset) if not set(parts[:2]) & set(field[:2])]
        if set(parts[:2]) <= set(data.arrays)]
    components.state_units(dataset, data)
    if place != "edge":
        components.make_vectors(dataset, fields, data)
    if mesh.model == "MPAS" and data.on_map:
        _turn_from_space(data, mesh, dataset)
    if place == "edge":
        _from_edges(data, mesh, dataset, field)
    elif data[field[0]].ndim > 1:
        data.active = field[0]
    _leave_holes(data, mesh, dataset, places)
    _lay_out(data, mesh, dataset, fields)

    name = places[place]
    return data, Layout([0], [np.arange(dataset.sizes[name])], [name], {
        each: line for each, line in dataset.coords.items() if set(line.dims) <= {name}})
