"""TELEMAC's Selafin files, through xarray-selafin."""

import logging
import pathlib
from typing import Any

import numpy as np

from ...support.libraries import library
from ..series import Wanted


def load(path: pathlib.Path, wanted: Wanted) -> Any:
    library("xarray_selafin", "xarray-selafin")
    # It remarks on parts of a file that a picture does not need.
    logging.getLogger("serafin").addHandler(logging.NullHandler())
    xarray = library("xarray", "xarray")
    dataset = xarray.open_dataset(path.resolve(), engine="selafin", cache=False)
    start = np.datetime64("{:04}-{:02}-{:02}T{:02}:{:02}:{:02}".format(*dataset.date_start))
    dataset.coords["time"] = "time", (
        dataset.time.values.astype("M8[us]") - start) / np.timedelta64(1, "s"), {
            "units": f"seconds since {start}"}
    return dataset
