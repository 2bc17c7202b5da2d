"""What the CF conventions, and the customs of models, say of xarray's variables and dimensions."""

import difflib
import re
from typing import Any, Optional

import numpy as np

from ... import _core
from ...support.arrays import Array

#: The names of dimensions. Core knows those of longitude and latitude.
AXIS_NAMES = {
    "X": r"[nd]?x([ctuvhq]|grid|_.*|\d)?|n?i(_.*)?|xi_.*|west_east.*|easting|col(umn)?s?|distance",
    "Y": r"[nd]?y([ctuvhq]|grid|_.*|\d)?|n?j(_.*)?|eta_.*|south_north.*|northing|rows?",
    "Z": r"n?z([ctwl]|_.*)?|n?k|.*(lev|depth|height|altitude|isobaric|pressure|sigma|layer).*"
         r"|bottom_top.*|s_(rho|w)",
    "T": r"t|.*time.*",
}
#: The layers of ROMS, SCHISM and D-Flow FM, which are numbered from the bed up.
LAYERS_FROM_BED = r"s_(rho|w)|nschism_vgrid_layers|.*mesh2d_n?(layers?|interfaces?)|laydim|plan"
PRESSURE = r"[hk]?pa|(hecto)?pascals?|mb|(m|milli|d|deci)?bars?"
#: The standard names of bearings.
BEARING = r"(?:(\w+?)(?:_velocity)?_(to|from)_direction|direction_of_(\w+)_velocity)"
#: CF's standard name and units for longitude and latitude.
EAST_OR_NORTH = {"X": ("longitude", r"degrees?_?e(ast)?"), "Y": ("latitude", r"degrees?_?n(orth)?")}


def attribute(variable: Any, name: str) -> str:
    return str(variable.attrs.get(name, "")).strip().lower()


def named_by(variable: Any, name: str) -> list[str]:
    """The variables that an attribute lists. xarray moves some attributes into the encoding."""
    text = str(variable.attrs.get(name) or variable.encoding.get(name) or "")
    return [each.rpartition("/")[2] for each in re.findall(r"[^\s,:]+", text)]


def is_geographic(variable: Any, axis: str, name: Any = None) -> bool:
    """Whether a coordinate is the longitude, for "X", or the latitude. A bare Variable, which is
    much faster to look up than a DataArray, needs its name."""
    standard, units = EAST_OR_NORTH[axis]
    stated = attribute(variable, "standard_name")
    if re.fullmatch(units, attribute(variable, "units")):
        return stated != "grid_" + standard
    if stated:
        return stated == standard
    return bool(_core.map_evidence(str(name or variable.name), axis) >= _core.MapEvidence.MODEL
                and re.match("$|deg|rad", attribute(variable, "units")))


def is_projected(variable: Any, axis: str) -> bool:
    """Whether a coordinate is a projection's or a rotated grid's x, for "X", or its y."""
    return bool(re.fullmatch(f"projection_{axis.lower()}_(angular_)?coordinate|grid_"
                             + EAST_OR_NORTH[axis][0], attribute(variable, "standard_name")))


def axis_of(dataset: Any, dimension: Any) -> Optional[str]:
    """"X", "Y", "Z" or "T", if anything tells."""
    if dimension in dataset.variables:
        line = dataset.variables[dimension]
        for axis in "XY":
            if is_geographic(line, axis, dimension) or is_projected(line, axis):
                return axis
        if attribute(line, "axis") in tuple("xyzt"):
            return attribute(line, "axis").upper()
        if " since " in attribute(line, "units") or line.dtype.kind == "M" or (
                attribute(line, "standard_name") in ("time", "forecast_period")):
            return "T"
        if "positive" in line.attrs or re.fullmatch(PRESSURE, attribute(line, "units")) or (
                attribute(line, "standard_name") in ("depth", "height", "altitude")):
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
    z = dimension_along(dataset, variable, "Z")
    if z is not None and (x is None) != (y is None):
        # What comes before a section's levels counts months or members.
        free = [each for each in free if variable.dims.index(each) > variable.dims.index(z)]
    x = free.pop() if x is None and free else x
    y = free.pop() if y is None and free else y
    if z is not None and (x is None) != (y is None):
        # A vertical section has a named horizontal axis; an unstructured grid has none.
        across = y if x is None else x
        return (across, z) if axis_of(dataset, across) else None
    return None if x is None or y is None else (x, y)


def numeric_names(dataset: Any) -> list[str]:
    variables = dataset.variables
    bounds = {attribute(each, "bounds") for each in variables.values()}
    return [name for name in dataset.data_vars if variables[name].dtype.kind in "biuf"
            and variables[name].ndim and str(name).lower() not in bounds]


def _candidates(names: list[str]) -> dict[str, list[str]]:
    """The names that each may pair with. Among very many, those near it in the file or in spelling,
    so that the work does not grow with the square of their number."""
    if len(names) <= 100:
        return dict.fromkeys(names, names)
    known = set(names)
    near = {name: [each for other in (1, 2) for each in _core.counterparts(name, 0, other)
                   if each in known] for name in names}
    for order in (names, sorted(names), sorted(names, key=lambda name: name[::-1])):
        for at, name in enumerate(order):
            near[name] += order[max(at - 9, 0):at + 10]
    return {name: list(dict.fromkeys(each)) for name, each in near.items()}


def _stated_parts(dataset: Any, name: str, holders: dict[str, list[str]]) -> tuple[list[str], int]:
    """The field that a variable starts by its standard name, and its rank."""
    own = dataset.variables[name]
    stated = attribute(own, "standard_name")

    def partner(wanted: list[str]) -> list[str]:
        """Several heights share a standard name, so the most alike is taken."""
        found = [each for standard in wanted for each in holders.get(standard, ())
                 if dataset.variables[each].ndim == own.ndim]
        return sorted(found, key=lambda each: (
            -difflib.SequenceMatcher(None, name, each).ratio(),
            dataset.variables[each].dims != own.dims))[:1]

    if bearing := re.fullmatch(BEARING, stated):
        speed = partner([f"{bearing[1] or bearing[3]}_speed"])
        return [name, *speed] if speed else [], _core.likelihood("a_x", ["a_x", "a_y"])
    # CROCO ends its standard names with the place on the cell, which holders leaves out.
    stated = stated.partition("_at_")[0] if stated.endswith("_location") else stated
    second = [each for each in _core.counterparts(stated, 0, 1) if each in holders]
    if not (found := partner(second)) or (rank := _core.likelihood(stated, second)) < 0:
        return [], 0
    upward = _core.counterparts(stated, 0, 2) + [
        re.sub(r"^(eastward|x)_wind$", "upward_air_velocity", stated),
        "upward_" + re.sub(r"(^|_)x_", r"\1", stated)]
    return [name, *found, *partner([each for each in upward if each != stated])], rank


def fields_in(dataset: Any) -> list[list[str]]:
    """The vectors and tensors among the variables, each as its parts, with the likeliest first.
    Standard names pair them, and else their own names."""
    names = numeric_names(dataset)
    holders: dict[str, list[str]] = {}
    for name in names:
        if stated := attribute(dataset.variables[name], "standard_name"):
            holders.setdefault(re.sub(r"_at_\w_location$", "", stated), []).append(name)
    by_standard = {name: found for each in holders.values() for name in each
                   if (found := _stated_parts(dataset, name, holders))[0]}
    taken = {name for parts, _ in by_standard.values() for name in parts[:2]}
    ranked = []
    for name, near in _candidates(names).items():
        parts = _core.parts(name, near)
        rank = _core.likelihood(name, near) if parts else 0
        if name in by_standard:
            own, own_rank = by_standard[name]
            parts = parts if parts[:2] == own[:2] and len(parts) > len(own) else own
            rank = max(rank, own_rank)
        elif taken & set(parts[:2]):
            continue
        if parts:
            ranked.append(((rank, name in by_standard, dataset.variables[name].ndim), parts))
    return [parts for _, parts in sorted(ranked, key=lambda each: each[0], reverse=True)]


def words_of(dataset: Any, name: str) -> str:
    """All that a variable is called."""
    return " ".join([str(name).lower()] + [
        attribute(dataset.variables[name], each)
        for each in ("standard_name", "long_name", "description")])


def follows_grid(dataset: Any, name: str) -> Optional[bool]:
    """Whether a first component runs along the grid's lines and not east; None if nothing tells."""
    variable = dataset.variables[name]
    if attribute(variable, "GRIB_uvRelativeToGrid") in ("0", "1"):
        return attribute(variable, "GRIB_uvRelativeToGrid") == "1"
    for words in (attribute(variable, "standard_name"), words_of(dataset, name)):
        if re.search(r"grid.(x|east|rel)|_x_|\bx[ _-](wind|vel|dir|comp|sea)|i-axis|xi-|crtx",
                     words):
            return True
        if any(map(_core.points_east, words.split())) or re.search("earth.rel", words) or (
                re.fullmatch(BEARING, words)):
            return False
    return True if re.search(r"west_east|xi_", " ".join(map(str, variable.dims))) else None


def within_valid_range(variable: Any) -> Any:
    """The range is in packed units if it is of integers."""
    attributes, encoding = variable.attrs, variable.encoding
    given = [np.ravel(attributes[name]) for name in ("valid_range", "valid_min", "valid_max")
             if name in attributes]
    if not given or any(each.dtype.kind not in "iuf" for each in given):
        return variable
    kind = given[0].dtype
    limits = np.ravel(attributes["valid_range"] if "valid_range" in attributes else [
        np.ravel(attributes.get(name, end))[0]
        for name, end in (("valid_min", -np.inf), ("valid_max", np.inf))]).astype(float)
    if len(limits) != 2:
        return variable
    if kind.kind in "iu":
        stored = np.dtype(encoding.get("dtype", variable.dtype))
        if str(encoding.get("_Unsigned", attributes.get("_Unsigned"))).lower() == "true":
            limits[limits < 0] += 256.0 ** stored.itemsize
        packed = stored.kind in "iu" or {"scale_factor", "add_offset"} & set(encoding)
        # Arithmetic in xarray keeps a packed range, and drops the packing that gave it a meaning.
        if not packed and kind.itemsize <= (2 if "dtype" in encoding else 4):
            return variable
        if packed and limits[0] < limits[1]:
            limits = np.sort((limits + [-0.5, 0.5]) * encoding.get("scale_factor", 1)
                             + encoding.get("add_offset", 0))
    low, high = limits
    return variable.where((variable >= low) & (variable <= high)) if low < high else variable
