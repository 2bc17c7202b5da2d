"""GRIB through cfgrib: the variables on one kind of level, with the grid's projection."""

import collections
import pathlib
import tempfile
from typing import Any, NamedTuple

import numpy as np

from ... import _core
from ...support.libraries import library
from ..series import Wanted, listed
from .common import dataset_of, variable

KIND = "typeOfLevel"
#: Its bit ALONG_GRID is ecCodes's uvRelativeToGrid, which polar grids lack.
FLAGS, ALONG_GRID = "resolutionAndComponentFlags", 8
GRID_KEYS = ("radius", "earthIsOblate", "earthMajorAxisInMetres", "earthMinorAxisInMetres",
             "southPoleOnProjectionPlane", *(name + "InDegrees" for name in (
                 "angleOfRotation", "latitudeOfSouthernPole", "longitudeOfSouthernPole", "Latin1",
                 "Latin2", "LoV", "LaD", "orientationOfTheGrid", "standardParallel",
                 "centralLongitude")))


class Message(NamedTuple):
    name: str
    #: The keys that set apart the messages that cfgrib can make one variable of.
    keys: tuple[tuple[str, Any], ...]
    kind: str
    level: float
    start: Any
    valid: Any


def _inventory(cfgrib: Any, path: pathlib.Path) -> list[Message]:
    return [Message(
        next((name for name in (each["cfVarName"], each["shortName"]) if name != "unknown"),
             "unknown"),
        tuple((key, value) for key in ("paramId", KIND, "stepType", "gridType", "numberOfPoints")
              if (value := each.get(key)) is not None),
        each[KIND], each["level:float"], (each["dataDate"], each["dataTime"]),
        (each["validityDate"], each["validityTime"]))
        for _, each in cfgrib.FileStream(str(path), errors="raise").items()]


def _leading(messages: list[Message], wanted: Wanted) -> Message:
    """A message of the field's first component: by default that of the wind at 10 m."""
    names = collections.defaultdict(list)
    for on, name in dict.fromkeys((each.kind, each.name) for each in messages):
        names[on].append(name)
    every = list(dict.fromkeys(each.name for each in messages))
    kind = wanted.select.get(KIND) or next((key for key in wanted.select if key in names), None)
    if kind and kind not in names:
        raise ValueError(f"{KIND} has no value {kind}. Select one of: {listed(names)}.")
    # A file with one variable may hold the other component of the one that is named.
    named = wanted.field if wanted.field and len(every) > 1 else every
    suited = [each for each in messages if kind in (None, each.kind) and each.name in named]
    if not suited:
        raise ValueError(f"It has no variable {','.join(wanted.field)!r} on {kind or 'one level'}. "
                         f"Choose among: {listed(names[kind] if kind else every)}.")
    counts = collections.Counter(each.keys for each in suited)
    level = str(wanted.select.get("level", wanted.select.get(kind or "")))

    def merit(each: Message) -> tuple[Any, ...]:
        paired = bool(_core.parts(each.name, names[each.kind]))
        return (len(set(wanted.field) & set(names[each.kind])), paired, f"{each.level:g}" == level,
                each.name == "u10" and not wanted.levels,
                _core.likelihood(each.name, names[each.kind]), counts[each.keys])

    return max(suited, key=merit)


def _mapping(attributes: dict[str, Any]) -> dict[str, Any]:
    """As CF has it; empty for other grids. The key projString would make Debian's ecCodes abort."""
    stated: dict[str, Any] = {key: attributes.get("GRIB_" + key) for key in GRID_KEYS}
    degrees = {key.removesuffix("InDegrees"): value for key, value in stated.items()}
    kind, mapping = attributes["GRIB_gridType"], {}
    if kind.startswith("rotated") and not degrees["angleOfRotation"]:
        mapping = dict(grid_mapping_name="rotated_latitude_longitude",
                       grid_north_pole_latitude=-degrees["latitudeOfSouthernPole"],
                       grid_north_pole_longitude=degrees["longitudeOfSouthernPole"] - 180)
    elif kind == "lambert":
        mapping = dict(grid_mapping_name="lambert_conformal_conic",
                       standard_parallel=[degrees["Latin1"], degrees["Latin2"]],
                       longitude_of_central_meridian=degrees["LoV"],
                       latitude_of_projection_origin=degrees["Latin1"])
    elif kind == "polar_stereographic":
        sign = -1 if stated["southPoleOnProjectionPlane"] else 1
        mapping = dict(grid_mapping_name=kind, latitude_of_projection_origin=90.0 * sign,
                       standard_parallel=abs(degrees["LaD"] or 60.0) * sign,
                       straight_vertical_longitude_from_pole=degrees["orientationOfTheGrid"])
    elif kind == "lambert_azimuthal_equal_area":
        mapping = dict(grid_mapping_name=kind,
                       latitude_of_projection_origin=degrees["standardParallel"],
                       longitude_of_projection_origin=degrees["centralLongitude"])
    if stated["earthIsOblate"] and stated["earthMajorAxisInMetres"]:
        earth = dict(semi_major_axis=stated["earthMajorAxisInMetres"],
                     semi_minor_axis=stated["earthMinorAxisInMetres"])
    else:
        earth = dict(earth_radius=float(stated["radius"] or 6371229))
    return mapping and {**mapping, **earth}


def _projected(dataset: Any, mapping: dict[str, Any]) -> Any:
    """ecCodes gives each point's longitude and latitude, from which the grid's lines follow."""
    pyproj = library("pyproj", "pyproj")
    crs, lon, lat = pyproj.CRS.from_cf(mapping), dataset.longitude.values, dataset.latitude.values
    onto = pyproj.Transformer.from_crs(crs.source_crs, crs, always_xy=True).transform
    x, y = onto(lon[0], lat[0])[0], onto(lon[:, 0], lat[:, 0])[1]
    names, units = ("projection_x_coordinate", "projection_y_coordinate"), "m"
    if not crs.is_projected:
        x, names, units = np.unwrap(x, period=360), ("grid_longitude", "grid_latitude"), "degrees"
    for each in dataset.data_vars.values():
        each.attrs["grid_mapping"] = "crs"
    return dataset.assign_coords(crs=((), 0, mapping), **{
        axis: (axis, line, dict(standard_name=name, units=units))
        for axis, line, name in zip("xy", (x, y), names)})


def _attributes(read: Any) -> dict[str, Any]:
    stated = {key: value for key, value in read.attrs.items() if str(value) != "unknown"}
    along = int(bool(stated.get("GRIB_" + FLAGS, 0) & ALONG_GRID))
    # ecCodes calls the wind eastward even where the message says that it follows the grid.
    if along and "x" in read.dims and "standard_name" in stated:
        stated["standard_name"] = stated["standard_name"].replace(
            "eastward_wind", "x_wind").replace("northward_wind", "y_wind")
    return {**stated, "GRIB_uvRelativeToGrid": along}


def _beside(first: Any, other: Any, kind: str) -> Any:
    """The variable at the levels and times of `first`, or None if it lacks some."""
    if first.sizes.get(kind) == 1 == other.sizes.get(kind):
        # The temperature at 2 m goes with the wind at 10 m.
        other = other.assign_coords({kind: first[kind].values})
    try:
        other = other.sel({name: index for name, index in first.indexes.items()
                           if not index.equals(other.indexes[name])})
    except KeyError:
        return None
    return other.variable if other.sizes == first.sizes else None


def load(path: pathlib.Path, wanted: Wanted) -> Any:
    cfgrib, path = library("cfgrib", "cfgrib"), path.resolve()
    messages = _inventory(cfgrib, path)
    lead = _leading(messages, wanted)
    if dict(lead.keys)["gridType"] == "sh":
        raise ValueError("It holds spherical harmonics. Put them on a grid, as `cdo sp2gp` does.")
    own = {(each.start, each.valid) for each in messages if each.keys == lead.keys}
    # Forecasts that overlap need both their start and their step.
    overlap = len({valid for _, valid in own}) < len(own) or "step" in wanted.select
    # Sums and extremes are left out, since the first file of a forecast lacks them.
    kin = {each.keys: each.name for each in [lead, *messages]
           if each.keys[1:] == lead.keys[1:]
           or (each.kind == lead.kind and each.name in wanted.field)}

    # cfgrib would leave its index beside the data, and would unpickle one that it found there.
    with tempfile.TemporaryDirectory() as folder:
        index = folder.replace("{", "{{").replace("}", "}}") + "/{short_hash}.idx"

        def read(keys: Any) -> Any:
            return cfgrib.open_dataset(
                str(path), indexpath=index, filter_by_keys=dict(keys), squeeze=False, cache=False,
                decode_times=False, decode_timedelta=False,
                time_dims=("time", "step") if overlap else ("valid_time",),
                read_keys=[FLAGS, *GRID_KEYS])

        [first] = read(lead.keys).data_vars.values()
        variables = {lead.name: first.variable}
        for keys, name in kin.items():
            for other in read(keys).data_vars.values() if name not in variables else ():
                if (aligned := _beside(first, other, lead.kind)) is not None:
                    variables[name] = aligned
    variables = {name: variable(each.dims, each, **_attributes(each))
                 for name, each in variables.items()}

    others = [each.kind for each in messages if each.kind != lead.kind and each.name in (
        lead.name, lead.name.rstrip("0123456789"))]
    chosen = {KIND, lead.kind, "level"} & set(wanted.select)
    notes = [f"Showing {lead.name} on {lead.kind}. For another kind of level, select it as "
             f"{KIND}={max(others, key=others.count)}."] if others and not chosen else []
    dataset = dataset_of(variables, first.coords, *notes)
    if KIND in wanted.select:
        dataset = dataset.assign_coords({KIND: np.array([lead.kind], object)})
    if "x" in dataset.dims and "longitude" in dataset and (mapping := _mapping(first.attrs)):
        dataset = _projected(dataset, mapping)
    dataset = dataset.drop_vars("valid_time") if overlap else dataset.rename(valid_time="time")
    return dataset.rename({lead.kind: "level"}) if "level" in wanted.select else dataset
