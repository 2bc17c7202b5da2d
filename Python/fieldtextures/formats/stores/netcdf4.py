"""netCDF through netCDF4."""

import pathlib
from typing import Any

from ...support.libraries import library
from ..series import Wanted


def load(path: pathlib.Path, wanted: Wanted) -> Any:
    xarray = library("xarray", "xarray")
    library("netCDF4", "netCDF4")
    with open(path, "rb") as file:
        start = file.read(4)
    try:
        # An absolute path, so that the library never takes a name for an address.
        raw = xarray.open_dataset(path.resolve(), engine="netcdf4", decode_cf=False, cache=False)
    except (OSError, ValueError, AttributeError) as error:
        if type(error).__name__ == "MissingDimensionsError":
            raise OSError("A variable has the name of one of its several dimensions, as in "
                          "FVCOM's files. That takes xarray 2023.8 or later.") from None
        known = start.startswith((b"CDF", b"\x89HDF"))
        raise OSError(f"It is cut short or damaged: {getattr(error, 'strerror', error)}."
                      if known else "It is no netCDF file.") from None
    return xarray.decode_cf(raw, decode_times=False, decode_timedelta=False)
