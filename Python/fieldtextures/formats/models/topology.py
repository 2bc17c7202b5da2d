"""Finds the meshes that a dataset describes: by UGRID, by a model's names, or by CF's bounds."""

import re
from typing import Any, Iterator, Optional

import numpy as np

from ...support.arrays import Array
from ..grids import cf

PLACES = ("face", "node", "edge")
FACES, EDGES = "face_node_connectivity", "edge_node_connectivity"
#: The faces on both sides of each edge. Its normal runs from the first to the second.
SIDES = "edge_face_connectivity"

#: What UGRID's mesh variable would say for the models that have none. They all count from 1.
#: `corners` counts each face's nodes, and `normal` is an angle from east, or two components.
MODELS = {
    "MPAS": {"node_coordinates": "lonVertex latVertex xVertex yVertex", FACES: "verticesOnCell",
             "face_coordinates": "lonCell latCell xCell yCell", "corners": "nEdgesOnCell",
             "edge_coordinates": "lonEdge latEdge xEdge yEdge", EDGES: "verticesOnEdge",
             SIDES: "cellsOnEdge", "normal": "angleEdge"},
    "ICON": {"node_coordinates": "vlon vlat", "face_coordinates": "clon clat",
             "edge_coordinates": "elon elat", FACES: "vertex_of_cell", EDGES: "edge_vertices",
             "normal": "zonal_normal_primal_edge meridional_normal_primal_edge"},
    "TUFLOW": {"node_coordinates": "node_X node_Y", "face_coordinates": "cell_X cell_Y",
               FACES: "cell_node", "corners": "cell_Nvert"},
    "FVCOM": {"node_coordinates": "lon lat x y", "face_coordinates": "lonc latc xc yc",
              FACES: "nv"},
    "ADCIRC": {"node_coordinates": "x y lon lat", FACES: "element"},
    "SELFE": {"node_coordinates": "lon lat x y", FACES: "ele"},
    "Selafin": {"node_coordinates": "x y", FACES: "ikle2"},
}


def _bounds(dataset: Any, variable: Any) -> Any:
    """The corners of the cells that a coordinate lies in, if it names any."""
    found = dataset.variables.get(str({**variable.encoding, **variable.attrs}.get("bounds")))
    return found if found is not None and variable.ndim == 1 and found.ndim == 2 and (
        variable.dims[0] in found.dims and found.size > 2 * variable.size) else None


class Mesh:
    """Where a dataset's variables hold one flat mesh. Any part of it may be absent."""

    def __init__(self, dataset: Any, model: str, stated: dict[str, Any]) -> None:
        self.dataset, self.model = dataset, model
        #: By what UGRID calls them: the variables that the dataset has.
        self.parts = {role: [dataset[name] for name in str(names).split()
                             if name in dataset.variables and dataset[name].dtype.kind in "iuf"]
                      for role, names in stated.items()
                      if re.search("(_coordinates|_connectivity|corners|normal)$", role)}
        #: By place: its x and y.
        self.positions = {place: pair for place in PLACES if (pair := self._pair(place))}
        #: By place: the dimension that counts it.
        self.dimensions = {place: pair[0].dims[0] for place, pair in self.positions.items()}
        for place, role in (("face", FACES), ("edge", EDGES)):
            self.parts[role] = [each for each in self.parts.get(role, ()) if each.ndim == 2]
            for table in self.parts[role]:
                # Only UGRID promises that the rows come first, unless it says otherwise.
                rows = table.dims[0] if model == "UGRID" or table.shape[0] != 3 else table.dims[1]
                named = stated.get(f"{place}_dimension", self.dimensions.get(place))
                self.dimensions[place] = named if named in table.dims else rows
        self.has_cells = bool(self.parts[FACES] and "node" in self.positions) or (
            "face" in self.positions and all(
                _bounds(dataset, each) is not None for each in self.positions["face"]))

    def names(self) -> set[Any]:
        return {each.name for parts in self.parts.values() for each in parts}

    def _pair(self, place: str) -> list[Any]:
        found = [each for each in self.parts.get(f"{place}_coordinates", ()) if each.ndim == 1]
        if self.model == "MPAS":
            flat = cf.attribute(self.dataset, "on_a_sphere").startswith("no")
            found = [each for each in found if each.name.startswith(("x", "y")) == flat]
        pairs = [pair for pair in zip(found[::2], found[1::2]) if pair[0].dims == pair[1].dims]
        # FVCOM fills the pair that it does not use with zeros.
        x, y = next((pair for pair in pairs if len(pairs) == 1 or np.any(pair[0].values)),
                    (None, None))
        return [] if x is None else [y, x] if _along(y, "X") and _along(x, "Y") else [x, y]

    def _in_degrees(self, values: Any, coordinate: Any) -> Array:
        units = cf.attribute(coordinate, "units")
        radians = units.startswith("rad") or (not units and (
            self.model == "ICON" or (self.model == "MPAS" and coordinate.name.startswith("l"))))
        return np.asarray(values, float) * (180 / np.pi if radians else 1)

    def coordinates(self, place: str) -> list[Array]:
        return [self._in_degrees(each, each) for each in self.positions[place]]

    def on_map(self) -> bool:
        place = "node" if "node" in self.positions else next(iter(self.positions))
        x, y = self.positions[place]
        stated = (cf.is_geographic(x, "X") or re.match("deg|rad", cf.attribute(x, "units"))
                  or re.match("[cev]?lon", x.name)
                  or cf.attribute(self.dataset, "spherical") == "true")
        # ADCIRC calls its coordinates degrees even where they are metres.
        return bool(stated) and not np.any(np.abs(self.coordinates(place)[1]) > 90.001)

    def table(self, role: str, place: str, into: str) -> Optional[Array]:
        """For each of `place`, a row of indices `into` another place, filled up with -1."""
        if not self.parts.get(role) or into not in self.dimensions:
            return None
        variable = self.parts[role][0]
        values = np.array(variable.transpose(self.dimensions[place], ...), float)
        count = self.dataset.sizes[self.dimensions[into]]
        values[values == variable.attrs.get("_FillValue", np.nan)] = np.nan
        # A file that leaves start_index out, but has a number that high, counts from 1.
        values -= float(variable.attrs.get(
            "start_index", self.model != "UGRID" or np.any(values == count)))
        for corners in self.parts.get("corners", ()) if role == FACES else ():
            values[np.arange(values.shape[1]) >= corners.values[:, None]] = np.nan
        if np.any((values >= count) & (values < 2 ** 31 - 2)) and role != SIDES:
            raise ValueError(f"{variable.name} lists more than the {count} {into}s that there are. "
                             "If the file was cut from a larger one, number its mesh anew.")
        return np.where((values >= 0) & (values < count), values, -1).astype(np.int64)

    def polygons(self) -> tuple[list[Array], Array]:
        """The nodes' x and y, and each face's row of nodes."""
        if "node" in self.positions and (faces := self.table(FACES, "face", "node")) is not None:
            return self.coordinates("node"), faces
        x, y = (self._in_degrees(_bounds(self.dataset, each).transpose(*each.dims, ...), each)
                for each in self.positions["face"])
        known = np.isfinite(x + y)
        nodes, ids = np.unique((x + 1j * y)[known], return_inverse=True)
        faces = np.full(x.shape, -1)
        faces[known] = ids
        return [nodes.real, nodes.imag], faces

    def has_cells_for(self, place: Optional[str]) -> bool:
        """Bounds give no numbers to the nodes, and edges need their own table."""
        numbered = bool(self.parts[FACES]) and "node" in self.positions
        return {"face": self.has_cells, "node": numbered,
                "edge": numbered and bool(self.parts[EDGES])}.get(place or "", False)

    def place_of(self, variable: Any) -> Optional[str]:
        return next((place for place, name in self.dimensions.items() if name in variable.dims),
                    None)


def _along(variable: Any, axis: str) -> bool:
    return cf.is_geographic(variable, axis) or (
        cf.attribute(variable, "standard_name") == f"projection_{axis.lower()}_coordinate")


def is_network(variable: Any) -> bool:
    """Whether this is UGRID's variable for a mesh of lines."""
    return cf.attribute(variable, "topology_dimension") == "1"


def _described(dataset: Any) -> Iterator[Mesh]:
    variables = dataset.variables
    for variable in variables.values():
        # Grids by the SGRID convention have another role.
        if cf.attribute(variable, "cf_role") == "mesh_topology" and not is_network(variable):
            mesh = Mesh(dataset, "UGRID", variable.attrs)
            # FVCOM's variable is wrong about its own file, whose table is transposed.
            if not any(each.name == "nv" for each in mesh.parts[FACES]):
                yield mesh
    for model, stated in MODELS.items():
        # Names such as x and y tell of no mesh without its faces.
        if stated[FACES] in variables or model in ("MPAS", "ICON", "TUFLOW"):
            mesh = Mesh(dataset, model, stated)
            if mesh.has_cells or model in ("MPAS", "ICON", "TUFLOW"):
                yield mesh
    bounded = {name: dataset[name] for name, each in variables.items()
               if _bounds(dataset, each) is not None}
    for name, x in bounded.items():
        for other, y in bounded.items():
            if x.dims == y.dims and _along(x, "X") and _along(y, "Y"):
                yield Mesh(dataset, "CF", {"face_coordinates": f"{name} {other}"})


def meshes_in(dataset: Any) -> list[Mesh]:
    return [mesh for mesh in _described(dataset) if mesh.positions]


def mesh_of(dataset: Any, variable: Any) -> Optional[Mesh]:
    """The mesh that tells most about where a variable lies."""
    def worth(mesh: Mesh) -> int:
        place = mesh.place_of(variable)
        return 2 if mesh.has_cells_for(place) else int(place in mesh.positions)

    best = max(meshes_in(dataset), key=worth, default=None)
    return best if best and worth(best) else None
