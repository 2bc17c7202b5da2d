"""A HEALPix map through healpy, on a grid of the whole sky with north up and east left."""

import functools
import pathlib
from typing import Any

import numpy as np

from ...support.libraries import library
from .common import Key, OnDemand, dataset_of, variable
from .stokes import FROM_NORTH, is_mirrored, stokes_name

#: Finer maps are averaged down to this, which is about what a picture of the whole sky shows.
FINEST = 512


def load(path: pathlib.Path, at: int, header: Any, columns: Any) -> Any:
    healpy = library("healpy", "healpy")
    side = min(int(header["NSIDE"]), FINEST)
    rows = min(4 * side, 2 * FINEST)
    y = (np.arange(rows) + 0.5) * 180 / rows - 90
    x = (np.arange(2 * rows) + 0.5) * 180 / rows - 180

    def read(column: int, sign: int, key: Key) -> Any:
        values = healpy.read_map(str(path), column, np.float32, hdu=at)
        values = healpy.ud_grade(values, side) if header["NSIDE"] > side else values
        values = np.where(healpy.mask_bad(values), np.nan, sign * values)
        return healpy.get_interp_val(values, *np.meshgrid(-x, y), lonlat=True)[key]

    # A map of part of the sky lists its pixels first.
    partial = header.get("INDXSCHM") == "EXPLICIT" or header.get("OBJECT") == "PARTIAL"
    mirrored, variables = is_mirrored(header, True), {}
    for number, column in enumerate(columns[partial:]):
        name = stokes_name(column.name)
        name = name if name and name not in variables else column.name
        variables[name] = variable(("y", "x"), OnDemand((len(y), len(x)), "f4", functools.partial(
            read, number, -1 if mirrored and name == "U" else 1)), units=column.unit or "")
    notes = ["Showing the whole sky with east on the left, so x is minus the longitude."]
    notes += ["Changing the sign of U from the COSMO convention to the IAU's."] * (
        mirrored and "U" in variables)
    return dataset_of(variables, dict(x=("x", x, dict(units="degrees_east")),
                                      y=("y", y, dict(units="degrees_north"))), *notes,
                      **FROM_NORTH)
