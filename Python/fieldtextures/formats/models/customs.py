"""What single models leave unsaid: their times and layers, their flow, and which cells are dry."""

import re
from typing import Any, Optional

import numpy as np

from ...support.arrays import Array
from ..grids import cf
from .edges import is_normal
from .topology import is_network, mesh_of, meshes_in

#: The flags of FVCOM, SCHISM and TUFLOW FV, each with the value that means dry.
DRY_FLAGS = {"wet_cells": 0, "wet_nodes": 0, "dryFlagElement": 1, "dryFlagNode": 1,
             "wetdry_elem": 1, "wetdry_node": 1, "stat": 0}
#: The depth in metres up to which a place is dry. It is D-Flow FM's own default.
DRY_DEPTH = 1e-4
#: The velocities across the edges, of MPAS's ocean and atmosphere, of ICON, and of D-Flow FM.
NORMAL_FLOWS = r"(.*_)?normalVelocity|u|vn|normal_velocity|.*_u1"
#: TUFLOW FV lists the layers of one face after another, from the top, along one dimension.
STACKED, LAYER = "NumCells3D", "layer"


def completed(dataset: Any) -> Any:
    """With its mesh, times and layers as coordinates, and without channels beside a flat mesh."""
    variables = dataset.variables
    if {"ResTime", "NL", "idx3"} <= set(variables) and LAYER not in variables:
        dataset = dataset.assign_coords({LAYER: np.arange(1, int(dataset["NL"].max()) + 1), **{
            name: (name, dataset["ResTime"].values, dataset["ResTime"].attrs)
            for name in dataset["ResTime"].dims}})
    if "ikle2" in dataset.attrs and "ikle2" not in variables:
        # xarray-selafin keeps the triangles and the units among the attributes.
        dataset = dataset.assign_coords(ikle2=(("face", "corner"), dataset.attrs["ikle2"])).assign({
            name: dataset[name].assign_attrs(long_name=long_name, units=unit.lower())
            for name, (long_name, unit) in dataset.attrs.get("variables", {}).items()
            if name in variables})
    for place in ("Cell", "Edge", "Vertex"):
        if cf.attribute(dataset, "on_a_sphere") == "yes" and f"lon{place}" not in variables and all(
                axis + place in variables for axis in "xyz"):
            x, y, z = (variables[axis + place] for axis in "xyz")
            dataset = dataset.assign_coords({f"lon{place}": np.arctan2(y, x),
                                             f"lat{place}": np.arctan2(z, np.hypot(x, y))})
    meshes = {name: is_network(each) for name, each in variables.items()
              if cf.attribute(each, "cf_role") == "mesh_topology"}
    if any(meshes.values()) and not all(meshes.values()):
        dataset = dataset.drop_vars([name for name, each in dataset.data_vars.items()
                                     if meshes.get(str(each.attrs.get("mesh")))])
    # Positions such as node_x and node_y would pass for a vector.
    own = {name for mesh in meshes_in(dataset) for name in mesh.names()} & set(dataset.data_vars)
    return dataset.set_coords(own) if own else dataset


def one_layer(dataset: Any, notes: list[str]) -> Any:
    """Lays the chosen layer of TUFLOW FV on the faces."""
    if STACKED not in dataset.dims or LAYER not in dataset.variables:
        return dataset
    layer, counts = int(dataset[LAYER].min()), dataset["NL"].variable
    if dataset[LAYER].size > 1:
        notes.append(f"Showing {LAYER} = 1, the top one. For another, select it as DIM=VALUE.")
    dataset = dataset.isel({STACKED: (dataset["idx3"].variable - 2 + counts.clip(max=layer)
                                      ).astype(int)})
    return dataset.assign(stat=dataset.get("stat", 1) * (counts >= layer))


def dry(variable: Any) -> Optional[Array]:
    """Where a variable says that there is no water, if it tells."""
    if variable.name in DRY_FLAGS:
        return np.asarray(variable.values == DRY_FLAGS[variable.name])
    if str(variable.name).endswith("_waterdepth") or variable.attrs.get("long_name") in (
            "WATER DEPTH", "HAUTEUR D'EAU"):
        return np.asarray(variable.values <= DRY_DEPTH)
    return None


def flow_across_edges(dataset: Any, rival: list[str]) -> list[str]:
    """The velocity on a mesh's edges, unless the `rival` field is a flow too."""
    if rival and re.match("(?i)(?!.*stress)(u|.*(vel|wind|ucx))",
                          f"{rival[0]} {cf.attribute(dataset[rival[0]], 'standard_name')}"):
        return []
    for name in dataset.data_vars:
        if re.fullmatch(NORMAL_FLOWS, str(name)) and name not in rival and (
                mesh := mesh_of(dataset, dataset[name])) and is_normal(mesh, dataset[name]):
            along = name.replace("normal", "tangential") if name != "u" else "v"
            return [name, along] if along != name and along in dataset else [name]
    return []
