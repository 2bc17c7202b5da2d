"""The OVF 2 files of OOMMF and mumax, through ovf2io."""

import pathlib
from typing import Any

import numpy as np

from ...support.libraries import library
from ..series import Wanted
from .common import dataset_of


def load(path: pathlib.Path, wanted: Wanted) -> Any:
    ovf2io = library("ovf2io", "ovf2io")
    with open(path, "rb") as file:
        first = file.readline(80)
        file.seek(max(path.stat().st_size - 256, 0))
        if b"end: data" not in file.read().lower():
            raise EOFError("it lacks the end of its data.")
    if b"OVF 2" not in first:
        raise ValueError("Only OVF 2 is read. Convert it with OOMMF's avf2ovf.")
    held = ovf2io.read_ovf(str(path))
    stated, places = held["metadata"], held["coords"]
    if places["x"].ndim == 1:
        dimensions, coordinates = ["point"], {axis: ("point", places[axis]) for axis in "xyz"}
    else:
        dimensions, coordinates = list("xyz"), {axis: (axis, np.unique(places[axis]))
                                                for axis in "xyz"}
    # Cells outside the magnet hold zeros.
    inside = np.any(list(held["data"].values()), 0)
    return dataset_of(
        {name: (dimensions, np.where(inside, values, np.nan),
                dict(units="" if unit in ("1", "None") else unit))
         for (name, values), unit in zip(held["data"].items(), stated["valueunits"])},
        {axis: (*each, dict(units=stated["meshunit"])) for axis, each in coordinates.items()})
