"""What the CF conventions, and the customs of models, say of xarray's variables and dimensions."""

import re
from typing import Any, Optional

import numpy as np

from ... import _core
from ...support.arrays import Array

#: The names of dimensions. Core knows those of longitude and latitude.
AXIS_NAMES = {
    "X": r"[nd]?x([ctuvhq]|grid|_.*|\d)?|n?i(_.*)?|xi_.*|west_east.*|easting|col(umn)?s?",
    "Y": r"[nd]?y([ctuvhq]|grid|_.*|\d)?|n?j(_.*)?|eta_.*|south_north.*|northing|rows?",
    "Z": r"n?z([ctwl]|_.*)?|n?k|.*(lev|depth|height|altitude|isobaric|pressure|sigma|layer).*"
         r"|bottom_top.*|s_(rho|w)",
    "T": r"t|.*time.*",
}
#: The layers of ROMS, SCHISM and D-Flow FM, which are numbered from the bed up.
LAYERS_FROM_BED = r"s_(rho|w)|nschism_vgrid_layers|.*mesh2d_n?(layers?|interfaces?)|laydim|plan"
#: CF's standard name and units for longitude and latitude.
EAST_OR_NORTH = {"X": ("longitude", r"degrees?_?e(ast)?"), "Y": ("latitude", r"degrees?_?n(orth)?")}


def attribute(variable: Any, name: str) -> str:
    return str(variable.attrs.get(name, "")).strip().lower()


def is_geographic(variable: Any, axis: str) -> bool:
    """Whether a coordinate is the longitude, for "X", or the latitude."""
    standard, units = EAST_OR_NORTH[axis]
    if re.fullmatch(units, attribute(variable, "units")):
        return True
    if stated := attribute(variable, "standard_name"):
        return stated == standard
    return bool(_core.map_evidence(str(variable.name), axis) >= _core.MapEvidence.MODEL
                and re.match("$|deg|rad", attribute(variable, "units")))


def axis_of(dataset: Any, dimension: Any) -> Optional[str]:
    """"X", "Y", "Z" or "T", if anything tells."""
    if dimension in dataset.variables:
        line = dataset[dimension]
        for axis in "XY":
            if is_geographic(line, axis) or attribute(line, "standard_name") in (
                    f"projection_{axis.lower()}_coordinate", "grid_" + EAST_OR_NORTH[axis][0]):
                return axis
        if attribute(line, "axis") in tuple("xyzt"):
            return attribute(line, "axis").upper()
        if " since " in attribute(line, "units") or line.dtype.kind == "M":
            return "T"
        if "positive" in line.attrs:
            return "Z"
    for axis in "XY":
        if _core.map_evidence(str(dimension), axis) >= _core.MapEvidence.DIRECTION:
            return axis
    return next((axis for axis, names in AXIS_NAMES.items()
                 if re.fullmatch(names, str(dimension).lower())), None)


def dimension_along(dataset: Any, variable: Any, axis: str) -> Any:
    return next((each for each in variable.dims if axis_of(dataset, each) == axis), None)


def values_along(dataset: Any, dimension: Any) -> Array:
    if dimension not in dataset.variables:
        return np.arange(dataset.sizes[dimension])
    # FVCOM gives each node its own levels, under the name of their dimension.
    line = dataset.variables[dimension]
    return np.asarray(line.isel({each: 0 for each in line.dims if each != dimension}).values)


def first_level(dataset: Any, dimension: Any) -> int:
    """The index at which a further dimension opens: the surface of an ocean, and else 0."""
    name, values = str(dimension).lower(), values_along(dataset, dimension)
    from_bed = bool(re.fullmatch(LAYERS_FROM_BED, name))
    if dimension not in dataset.variables or values.dtype.kind not in "iuf" or not len(values):
        return max(len(values) - 1, 0) * from_bed
    line = dataset.variables[dimension]
    words = f"{name} {attribute(line, 'standard_name')}"
    vertical = axis_of(dataset, dimension) == "Z"
    if not (from_bed or re.search("depth|ocean_|^sigl(ay|ev)", words) or (vertical and (
            values.max() <= 0 or any("sea_water" in attribute(each, "standard_name") for each
                                     in dataset.variables.values() if dimension in each.dims)))):
        return 0
    if values.min() >= 0 and "depth" not in words and (
            from_bed or attribute(line, "positive") == "up"):
        return int(values.argmax())
    return int(np.abs(values).argmin())


def plane_of(dataset: Any, variable: Any) -> Optional[tuple[Any, Any]]:
    """The dimensions along x and y. Unnamed ones count from the last, as arrays are indexed."""
    free = [each for each in variable.dims if axis_of(dataset, each) is None]
    x, y = (dimension_along(dataset, variable, axis) for axis in "XY")
    x = free.pop() if x is None and free else x
    y = free.pop() if y is None and free else y
    if (z := dimension_along(dataset, variable, "Z")) is not None and (x is None) != (y is None):
        # A vertical section has a named horizontal axis; an unstructured grid has none.
        across = y if x is None else x
        return (across, z) if axis_of(dataset, across) else None
    return None if x is None or y is None else (x, y)


def numeric_names(dataset: Any) -> list[str]:
    bounds = {attribute(each, "bounds") for each in dataset.variables.values()}
    return [name for name, variable in dataset.data_vars.items()
            if variable.dtype.kind in "biuf" and variable.ndim and name.lower() not in bounds]


def fields_in(dataset: Any) -> list[list[str]]:
    """The vectors and tensors among the variables, each as its parts, with the likeliest first."""
    names = numeric_names(dataset)
    standard = {attribute(dataset[name], "standard_name"): name for name in names[::-1]}
    found = []
    for name in names:
        parts, rank = _core.parts(name, names), _core.likelihood(name, names)
        stated = attribute(dataset[name], "standard_name")
        # Variables whose own names tell nothing may pair by their standard names.
        for other in _core.counterparts(stated, 0, 1) if not parts else ():
            if other in standard and (likelihood := _core.likelihood(stated, [other])) >= 0:
                parts, rank = [name, standard[other]], likelihood
        if parts:
            found.append((rank, dataset[name].ndim, parts))
    return [parts for *_, parts in sorted(found, key=lambda each: (-each[0], -each[1]))]


def follows_grid(dataset: Any, variable: Any) -> Optional[bool]:
    """Whether a first component runs along the grid's lines and not east; None if nothing tells."""
    words = " ".join([str(variable.name).lower()] + [
        attribute(variable, name) for name in ("standard_name", "long_name", "description")])
    if attribute(variable, "GRIB_uvRelativeToGrid") in ("0", "1"):
        return attribute(variable, "GRIB_uvRelativeToGrid") == "1"
    if re.search(r"grid.(x|east|rel)|_x_|\bx[ _-](wind|vel|dir|comp)|i-axis|xi-|crtx", words):
        return True
    if any(map(_core.points_east, words.split())) or re.search("earth.rel", words):
        return False
    return True if re.search(r"west_east|xi_", " ".join(map(str, variable.dims))) else None


def within_valid_range(variable: Any) -> Any:
    """The range is in packed units if it has the packed type."""
    limits = variable.attrs.get("valid_range", [variable.attrs.get("valid_min", -np.inf),
                                                variable.attrs.get("valid_max", np.inf)])
    stated = next((np.asarray(variable.attrs[name]) for name
                   in ("valid_range", "valid_min", "valid_max") if name in variable.attrs), None)
    if stated is None or np.shape(limits) != (2,) or np.asarray(limits).dtype.kind not in "iuf":
        return variable
    low, high = np.asarray(limits, float)
    if stated.dtype.kind in "iu":
        scale, offset = variable.encoding.get("scale_factor", 1), variable.encoding.get(
            "add_offset", 0)
        low, high = sorted([(low - 0.5) * scale + offset, (high + 0.5) * scale + offset])
    return variable.where((variable >= low) & (variable <= high)) if low < high else variable
