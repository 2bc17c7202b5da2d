"""Opens a file as an xarray Dataset, for the one interpreter of grids and model meshes."""

import contextlib
import importlib
import os
import pathlib
import re
import warnings
from typing import Any, Iterator, Optional

from ...support.libraries import LIBRARY_LOCK, library
from ..cuts.checks import check_whole
from ..series import Wanted, naming_the_file
from ..stores.common import Remarks, as_damage
from ..stores.engines import is_zarr
from ..stores.hdf5 import FLUENT_ENDINGS
from ..stores.rasters import is_raster

#: By module in ../stores: the endings that its load(path, wanted) takes.
LOADERS = {
    "netcdf4": (".nc", ".nc3", ".nc4", ".cdf", ".ncdf", ".netcdf"),
    "grib": (".grib", ".grib1", ".grib2", ".grb", ".grb1", ".grb2"),
    "hdf5": (".h5", ".hdf5", ".he5"),
    "matlab": (".mat",),
    "selafin": (".slf", ".ser", ".srf"),
    "arrays": (".npy", ".npz", ".flo"),
    "fits": (".fits", ".fit", ".fts", ".fits.gz", ".fits.fz"),
    "ovf": (".ovf", ".omf"),
}


def _is_grib(path: pathlib.Path) -> bool:
    """Many have no ending. A bulletin's heading may come before the format's mark."""
    if not path.is_file():
        return False
    with path.open("rb") as file:
        return bool(re.match(rb"(?s)([^#<].{0,200})?GRIB...[\1\2]", file.read(256)))


def loader_of(path: pathlib.Path) -> Optional[str]:
    name = path.name.lower()
    if is_zarr(path):
        return "engines"
    if name.endswith(FLUENT_ENDINGS):
        return None
    # WRF gives its files no ending.
    return next((module for module, endings in LOADERS.items() if name.endswith(endings)),
                "netcdf4" if name.startswith("wrfout") else "grib" if _is_grib(path)
                else "rasters" if is_raster(path) else None)


@contextlib.contextmanager
def _keeping_environment() -> Iterator[None]:
    """Importing Debian's ecCodes, as xarray may for any file, hides PROJ's data and the fonts."""
    before = {name: os.environ.get(name) for name in ("PROJ_LIB", "FONTCONFIG_FILE")}
    try:
        yield
    finally:
        for name, value in before.items():
            if value is None:
                os.environ.pop(name, None)
            else:
                os.environ[name] = value


def _loaded(path: pathlib.Path, wanted: Wanted) -> Any:
    check_whole([path])
    with naming_the_file(path):
        library("xarray", "xarray")
        module = importlib.import_module("..stores." + (loader_of(path) or "engines"), __package__)
        with _keeping_environment(), as_damage():
            return module.load(path, wanted)


@contextlib.contextmanager
def opened(path: pathlib.Path, wanted: Wanted) -> Iterator[Any]:
    """Times stay numbers, so that any calendar and any unit will do."""
    with LIBRARY_LOCK, warnings.catch_warnings():
        warnings.simplefilter("ignore")
        # Each step opens its files again, and most loaders must go through the whole of one.
        if (dataset := wanted.loaded.pop(path, None)) is None:
            dataset = _loaded(path, wanted)
        if isinstance(dataset.attrs.get("remarks"), Remarks):
            wanted.loaded[path] = dataset
            for old in list(wanted.loaded)[:-3]:
                del wanted.loaded[old]
        with dataset:
            yield dataset.copy()
