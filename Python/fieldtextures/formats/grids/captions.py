"""Says when and where in its dataset a field lies, for a figure's title."""

import datetime
import re
from typing import Any, Collection, Mapping

import numpy as np

from ...support.libraries import library
from ..series import spoken
from . import cf, units
from .times import time_of


def _date_of(variable: Any) -> str:
    """Empty if the value is no date."""
    value = np.ravel(variable.values)[0]
    try:
        if variable.dtype.kind == "M":
            value = value.astype("M8[us]").item()
        elif units.stated(variable) == "day as %Y%m%d.%f":
            # CDO's own way to write a date.
            value = datetime.datetime.strptime(f"{int(value):08}", "%Y%m%d") + datetime.timedelta(
                seconds=round(86400 * (float(value) % 1)))
        elif " since " in units.stated(variable):
            value = library("netCDF4", "netCDF4").num2date(
                value, units.stated(variable), cf.attribute(variable, "calendar") or "standard")
        # Times that are stored as fractions of a day fall just short of their second.
        text = (value + datetime.timedelta(microseconds=500)).isoformat()[:19]
    except (ValueError, OverflowError, TypeError, AttributeError, OSError):
        return ""
    return str(text.replace("T", " ").removesuffix(":00"))


def _stated(name: Any, variable: Any) -> str:
    value, unit = np.ravel(variable.values)[0], units.label(units.stated(variable))
    if variable.dtype.kind == "m":
        value, unit = value / np.timedelta64(1, "h"), "h"
    text = f"{spoken(value)} {unit if unit != '1' else ''}".strip()
    return _date_of(variable) or (text if re.fullmatch(cf.PRESSURE, unit.lower())
                                  else f"{name} = {text}")


def _scalars_of(dataset: Any, name: str) -> dict[Any, Any]:
    """The coordinates with one value, except those that only other variables lay claim to."""
    claims = {each: str(variable.encoding.get("coordinates", "")).split()
              for each, variable in dataset.variables.items()}
    others = {each for names in claims.values() for each in names} - set(claims[name])
    return {each: line.variable for each, line in dataset.coords.items()
            if line.size == 1 and each not in others}


def moment_of(dataset: Any, name: str) -> str:
    """The date or the time of a variable that has just one; empty if that is not known."""
    own, scalars = time_of(dataset, name)[1], _scalars_of(dataset, name)
    if own is not None and own.size == 1 and _date_of(own):
        return _date_of(own)
    times = [each for each in scalars if cf.axis_of(dataset, each) == "T"]
    # A forecast also has the time at which it was made, and the time since then.
    times.sort(key=lambda each: cf.attribute(scalars[each], "standard_name").startswith("forecast"))
    return _stated(times[0], scalars[times[0]]) if times else ""


def levels_of(dataset: Any, name: str, drawn: Collection[Any],
              selected: Mapping[str, Any]) -> list[str]:
    """Its height and whatever else was selected, or has been left at its first level."""
    # GRIB's kind of level is selected by the name of a coordinate, which speaks for itself.
    found = {each: f"{each} = {spoken(value)}" for each, value in selected.items()
             if str(value) not in dataset.variables}
    found.update({each: _stated(each, line) for each, line in _scalars_of(dataset, name).items()
                  if each in selected or cf.axis_of(dataset, each) == "Z" and (
                      not line.ndim or each in dataset.variables[name].dims)})
    for each in dataset.variables[name].dims:
        if each not in drawn and dataset.sizes[each] > 1:
            line = library("xarray", "xarray").Variable(
                (), cf.values_along(dataset, each)[cf.first_level(dataset, each)],
                dataset[each].attrs)
            found[each] = _stated(each, line)
    return [text for each, text in found.items()
            if cf.axis_of(dataset, each) != "T" or each in dataset.variables[name].dims]
