"""netCDF through netCDF4."""

import pathlib
from typing import Any

from ...support.libraries import library
from ..grids.groups import with_groups
from ..series import Wanted


def _undecoded(xarray: Any, store: Any) -> Any:
    """FVCOM gives each node its own levels under the name of their dimension, which xarray before
    2023.8 refuses. The first node's stand for all."""
    lines = {name: each.isel({other: 0 for other in each.dims if other != name})
             for name, each in store.get_variables().items() if each.ndim > 1 and name in each.dims}
    dataset = xarray.open_dataset(store, decode_cf=False, cache=False,
                                  drop_variables=list(lines)).assign_coords(lines)
    dataset.set_close(store.close)
    return dataset


def load(path: pathlib.Path, wanted: Wanted) -> Any:
    xarray = library("xarray", "xarray")
    library("netCDF4", "netCDF4")
    with open(path, "rb") as file:
        start = file.read(4)
    try:
        # An absolute path, so that the library never takes a name for an address.
        store = xarray.backends.NetCDF4DataStore.open(str(path.resolve()))
        raw = _undecoded(xarray, store)
    except (OSError, ValueError, AttributeError) as error:
        known = start.startswith((b"CDF", b"\x89HDF"))
        raise OSError(f"It is cut short or damaged: {getattr(error, 'strerror', error)}."
                      if known else "It is no netCDF file.") from None
    return xarray.decode_cf(with_groups(store.ds, raw, wanted), decode_times=False,
                            decode_timedelta=False)
