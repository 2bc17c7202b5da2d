"""The arrays of an HDF5 file, through h5py."""

import pathlib
from typing import Any

import numpy as np

from ...support.libraries import library
from ..series import ForeignFile, Wanted
from . import netcdf4
from .common import Key, OnDemand
from .unlabelled import STEPS, labelled

#: Groups at the top that mark the formats of VTK's and ParaView's readers: VTKHDF, Fluent, CGNS,
#: H5Part, Chombo, Enzo, FLASH and CONVERGE.
MARKS = {"VTKHDF", "meshes", "CGNSLibraryVersion", "Step#0", "Chombo_global", "Grid00000001",
         "bounding box", "STREAM_00"}
FLUENT_ENDINGS = (".cas.h5", ".dat.h5", ".msh.h5")
KEPT = ("units", "standard_name", "long_name", "_FillValue", "missing_value", "scale_factor",
        "add_offset")


def on_demand(path: pathlib.Path, array: Any) -> OnDemand:
    name = array.name

    def read(key: Key) -> Any:
        with library("h5py", "h5py").File(path, "r") as file:
            return file[name][key]

    return OnDemand(array.shape, array.dtype, read)


def _attributes(array: Any) -> dict[str, Any]:
    values = {key: np.ravel(array.attrs[key]) for key in KEPT if key in array.attrs}
    return {key: each[0].decode(errors="replace") if isinstance(each[0], bytes) else each[0]
            for key, each in values.items() if len(each) == 1}


def _bare(path: pathlib.Path, found: dict[str, Any]) -> Any:
    labels = {name: [{"t": STEPS}.get(axis.label, axis.label) for axis in each.dims]
              for name, each in found.items()}
    # A labelled axis's scale gives its positions, whatever the scale's own name.
    scales = {label: axis[0] for name, each in found.items()
              for label, axis in zip(labels[name], each.dims) if label and len(axis)}
    taken = {each.name for each in scales.values()}
    found = {**{name: each for name, each in found.items() if each.name not in taken}, **scales}
    return library("xarray", "xarray").decode_cf(labelled(
        {name: on_demand(path, each) for name, each in found.items()}, False,
        {name: _attributes(each) for name, each in found.items()},
        {name: labels[name] for name in labels if name in found and name not in scales}),
        decode_times=False, decode_timedelta=False)


def load(path: pathlib.Path, wanted: Wanted) -> Any:
    h5py, path = library("h5py", "h5py"), path.resolve()
    if not h5py.is_hdf5(path):
        raise OSError("It is no HDF5 file.")
    with h5py.File(path, "r") as file:
        if MARKS & set(file):
            raise ForeignFile(f"{path} is for one of ParaView's own readers.")
        found: dict[str, Any] = {}
        file.visititems(found.__setitem__)
        found = {name: each for name, each in found.items()
                 if isinstance(each, h5py.Dataset) and each.shape}
        # Named dimensions at the top make it a netCDF file in all but its ending.
        if "_NCProperties" not in file.attrs and not any(
                "DIMENSION_LIST" in each.attrs for name, each in found.items() if "/" not in name):
            return _bare(path, found)
    return netcdf4.load(path, wanted)
