"""Opens a file as an xarray Dataset, for the one interpreter of grids and model meshes."""

import contextlib
import pathlib
import warnings
from typing import Any, Iterator

from ...support.libraries import LIBRARY_LOCK, library
from ..cuts.checks import check_whole
from ..series import Wanted, naming_the_file


@contextlib.contextmanager
def opened(path: pathlib.Path, wanted: Wanted) -> Iterator[Any]:
    """Times stay numbers, so that any calendar and any unit will do."""
    with LIBRARY_LOCK, warnings.catch_warnings():
        warnings.simplefilter("ignore")
        check_whole([path])
        with naming_the_file(path):
            xarray = library("xarray", "xarray")
            library("netCDF4", "netCDF4")
            with open(path, "rb") as file:
                start = file.read(4)
            try:
                # An absolute path, so that the library never takes a name for an address.
                raw = xarray.open_dataset(path.resolve(), engine="netcdf4", decode_cf=False,
                                          cache=False)
            except (OSError, ValueError, AttributeError) as error:
                if type(error).__name__ == "MissingDimensionsError":
                    raise OSError("A variable has the name of one of its several dimensions, as in "
                                  "FVCOM's files. That takes xarray 2023.8 or later.") from None
                known = start.startswith((b"CDF", b"\x89HDF"))
                raise OSError(f"It is cut short or damaged: {getattr(error, 'strerror', error)}."
                              if known else "It is no netCDF file.") from None
        with raw:
            with naming_the_file(path):
                dataset = xarray.decode_cf(raw, decode_times=False, decode_timedelta=False)
            yield dataset
