"""The times of a dataset's steps, in any calendar."""

import re
from typing import Any, Optional

import numpy as np

from ...support.arrays import Array
from ...support.libraries import library
from ..series import listed
from . import cf


def _is_dated(variable: Any) -> bool:
    return " since " in cf.attribute(variable, "units") and variable.dtype.kind in "iuf"


def time_of(dataset: Any, name: str) -> tuple[Any, Optional[Any]]:
    """A variable's dimension of time, and the Variable that holds its times. Either may be None:
    a scalar time has no dimension, and steps may be merely counted."""
    variable = dataset.variables[name]
    dated = [dataset.variables[each] for each in sorted(
        (each for each, values in dataset.variables.items() if values.ndim < 2 and _is_dated(values)
         and (each in dataset.coords or "time" in str(each).lower())),
        key=lambda each: cf.attribute(dataset.variables[each], "standard_name") != "time")]
    plane = cf.plane_of(dataset, variable)
    found = [each for each in variable.dims if cf.axis_of(dataset, each) == "T" or (
        plane and each not in plane and any(times.dims == (each,) for times in dated))]
    dimension = max(found, key=lambda each: dataset.sizes[each] > 1, default=None)
    own = dataset.variables.get(dimension)
    if own is not None and (own.ndim != 1 or own.dtype.kind not in "iuf"):
        own = None
    if own is None or cf.attribute(own, "standard_name").startswith("forecast_"):
        own = next((each for each in dated if each.dims == ((dimension,) if found else ())), own)
    return dimension, own


def _calendar(variable: Any) -> str:
    return cf.attribute(variable, "calendar") or "standard"


def converted(variable: Any, units: str) -> list[float]:
    """Files often count time from their own first step. NaN where the units do not convert."""
    times, own = np.ravel(variable.values).astype(float), str(variable.attrs.get("units", ""))
    if own != units:
        netcdf = library("netCDF4", "netCDF4")
        try:
            times = netcdf.date2num(netcdf.num2date(times, own, _calendar(variable)), units,
                                    _calendar(variable))
        except (ValueError, OverflowError, TypeError):
            times = times * np.nan
    return [float(time) for time in times]


def index_of_date(name: str, wanted: Any, variable: Any,
                  values: Array) -> Optional[tuple[int, str]]:
    """The first step within a date such as 2000-02-30, and its own date. None if that is no date,
    or the values are none."""
    if not re.match(r"\d+-\d", text := str(wanted).replace(" ", "T")):
        return None
    if _is_dated(variable):
        try:
            values = library("netCDF4", "netCDF4").num2date(values, variable.attrs["units"],
                                                            _calendar(variable))
        except (ValueError, OverflowError):
            return None
    if not all(hasattr(each, "isoformat") for each in values):
        return None
    dates = [each.isoformat()[:19] for each in values]
    for index, date in enumerate(dates):
        if date.startswith(text):
            return index, date
    raise ValueError(f"{name} has no value {wanted}. Select one of: {listed(dates)}.")
