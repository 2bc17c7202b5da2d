"""Zarr, and whatever another installed engine of xarray recognises."""

import contextlib
import importlib.metadata
import pathlib
import re
from typing import Any, Optional

from ...support.libraries import LIBRARY_LOCK, library
from ..series import Wanted

#: Any of these makes its folder a store. A file dialog can pick one in the folder's place.
ZARR_FILES = (".zgroup", ".zmetadata", "zarr.json")


def is_zarr(path: pathlib.Path) -> bool:
    return path.is_dir() and (path.suffix.lower() == ".zarr"
                              or any((path / name).is_file() for name in ZARR_FILES))


def engine_for(path: pathlib.Path) -> Optional[str]:
    """Importing xarray is slow, so the packages' metadata tell whether there is any to ask."""
    if re.match(r"\.(p?vt|pvd)", path.suffix):
        return None
    # These two would also claim pictures and maps, and their formats have loaders of their own.
    entries = {entry for package in importlib.metadata.distributions()
               for entry in package.entry_points
               if entry.group == "xarray.backends" and entry.name not in ("cfgrib", "rasterio")}
    for entry in sorted(entries, key=lambda each: each.name):
        # A broken package must not keep other readers from the file.
        with LIBRARY_LOCK, contextlib.suppress(Exception):
            if entry.load()().guess_can_open(str(path.resolve())):
                return entry.name
    return None


def load(path: pathlib.Path, wanted: Wanted) -> Any:
    xarray = library("xarray", "xarray")
    if not is_zarr(path):
        return xarray.open_dataset(str(path.resolve()), engine=engine_for(path), cache=False)
    if library("zarr", "zarr").__version__.startswith("2.") and (path / "zarr.json").exists():
        raise OSError("It has Zarr's format 3, which takes the Python package zarr 3 or later.")
    return xarray.decode_cf(
        xarray.open_dataset(str(path.resolve()), engine="zarr", decode_cf=False, cache=False),
        decode_times=False, decode_timedelta=False)
