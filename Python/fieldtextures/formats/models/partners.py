"""Joins a model's output with the file that holds its mesh."""

import contextlib
import os
import pathlib
import re
from typing import Any, Iterator, Optional, Sequence

from ... import _core
from ..grids import cf
from ..grids.sources import opened
from ..series import Wanted
from .customs import DRY_FLAGS
from .topology import Mesh, meshes_in

#: The dimensions that count the parts of a mesh in MPAS, ICON, FVCOM, SCHISM and UXarray.
MESH_DIMENSIONS = r"(?i)n_?(cells|edges?|vertices|face|node)(_\d)?|cell|edge|nele|nSCHISM_hgrid_.*"
#: How the files that hold a mesh are named.
MESH_FILES = r"(?i).*(grid|mesh|static|init|restart|out2d).*\.nc"


def _has_cells(dataset: Any) -> bool:
    return any(mesh.has_cells for mesh in meshes_in(dataset))


def _mesh_dimensions(dataset: Any) -> set[Any]:
    """Those that may count the parts of a mesh; none in a file of grids."""
    return {dimension for each in dataset.data_vars.values() for dimension in each.dims
            if re.fullmatch(MESH_DIMENSIONS, str(dimension)) or (
                cf.axis_of(dataset, dimension) is None and (
                    "mesh" in each.attrs or cf.attribute(each, "CDI_grid_type") == "unstructured"))}


def apart(paths: Sequence[pathlib.Path],
          wanted: Wanted) -> tuple[list[pathlib.Path], list[pathlib.Path]]:
    """The files with the data, and those that were named only for their mesh."""
    meshes, lacking = {}, set()
    for path in paths if len(paths) > 1 else ():
        with opened(path, wanted) as dataset:
            if _has_cells(dataset):
                meshes[path] = set(dataset.data_vars)
            elif not _mesh_dimensions(dataset):
                return list(paths), []
            else:
                lacking |= set(dataset.data_vars)
    # A file with a component that the others lack is one of the data's.
    missing = {other for name in lacking for other in (
        _core.counterparts(name, 0, 1) + _core.counterparts(name, 1, 0))} - lacking
    only = [path for path, names in meshes.items() if lacking and not names & missing]
    return [path for path in paths if path not in only], only


def _beside(path: pathlib.Path, dataset: Any) -> list[pathlib.Path]:
    """The files that may hold the mesh: the one that ICON names, and then by likeness of name."""
    stated = str(dataset.attrs.get("grid_file_uri", "")).rpartition("/")[2]
    found = [each for each in sorted(path.parent.glob("*.nc")) if each != path and (
        each.name == stated or re.fullmatch(MESH_FILES, each.name))]
    return sorted(found, key=lambda each: (each.name != stated, -len(os.path.commonprefix(
        [each.name[::-1], path.name[::-1]]))))


def _joined(dataset: Any, mesh: Mesh) -> Optional[Any]:
    """None unless the mesh is the dataset's. ICON's two files name their dimensions differently."""
    other, names = mesh.dataset, {}
    if len({each.attrs["uuidOfHGrid"] for each in (dataset, other)
            if "uuidOfHGrid" in each.attrs}) > 1:
        return None
    for dimension in mesh.dimensions.values():
        if dataset.sizes.get(dimension, other.sizes[dimension]) != other.sizes[dimension]:
            return None
        names[dimension] = dimension if dimension in dataset.dims else next((
            each for each in _mesh_dimensions(dataset)
            if dataset.sizes[each] == other.sizes[dimension]), dimension)
    if not set(names.values()) & set(dataset.dims):
        return None
    parts = mesh.names()
    parts |= {other[name].attrs.get("bounds") for name in parts}
    for name, each in other.variables.items():
        times = set(each.dims) - set(names)
        if cf.attribute(each, "cf_role") == "mesh_topology":
            parts.add(name)
        elif name in DRY_FLAGS and all(time in dataset.dims and dataset[time].variable.equals(
                other[time].variable) for time in times):
            parts.add(name)
            names.update({time: time for time in times})
    other = other.drop_vars([name for name in other.variables if name not in parts])
    other = other.rename_dims({each: names.get(each, f"mesh {each}") for each in other.dims
                               if names.get(each) != each})
    # As coordinates, they are never taken for the field.
    joined = dataset.drop_vars([name for name in other.variables if name in dataset.variables])
    return joined.assign_coords(dict(other.variables)).assign_attrs({**other.attrs,
                                                                     **dataset.attrs})


@contextlib.contextmanager
def with_mesh(dataset: Any, path: pathlib.Path, named: Sequence[pathlib.Path], wanted: Wanted,
              notes: list[str]) -> Iterator[Any]:
    """With the mesh of a file that is `named`, or else of one beside it."""
    # SCHISM may repeat the mesh in every file, but tells only in one which cells are dry.
    is_schism = "nSCHISM_hgrid_node" in dataset.dims and not set(DRY_FLAGS) & set(dataset.variables)
    lacks = _mesh_dimensions(dataset) and (is_schism or not _has_cells(dataset))
    found = _beside(path, dataset) if lacks else []
    for file in sorted(named, key=lambda each: (found + [each]).index(each)) or found:
        with contextlib.ExitStack() as stack:
            try:
                meshes = meshes_in(stack.enter_context(opened(file, wanted)))
            except (OSError, ValueError):
                # The user did not ask for this file.
                continue
            for mesh in meshes:
                if mesh.has_cells and (joined := _joined(dataset, mesh)) is not None:
                    notes += [] if named else [f"Taking the mesh from {file.name} beside it."]
                    yield joined
                    return
    if named:
        raise ValueError(f"The mesh in {named[0].name} is not that of {path.name}.")
    yield dataset
