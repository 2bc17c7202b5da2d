"""MATLAB's files: through SciPy up to version 7, and through h5py from 7.3."""

import pathlib
from typing import Any, Iterator

import numpy as np

from ...support.libraries import library
from ..series import Wanted
from . import pivlab
from .common import OnDemand
from .hdf5 import on_demand
from .unlabelled import labelled


def _classic(name: str, value: Any) -> Iterator[tuple[str, Any]]:
    """The arrays in a value, by path. A struct adds a field's name, and a cell its numbers."""
    if not isinstance(value, np.ndarray):
        return
    if value.dtype.names or value.dtype == object:
        for index in np.ndindex(value.shape):
            place = _cell(name, index, value.shape)
            if value.dtype.names:
                for field in value.dtype.names:
                    yield from _classic(f"{place if value.size > 1 else name}/{field}",
                                        value[index][field])
            else:
                yield from _classic(place, value[index])
    elif value.size:
        yield name, value


def _cell(name: str, index: tuple[int, ...], shape: tuple[int, ...]) -> str:
    """A list of cells has one number. PIVlab's table of results always has both."""
    is_list = max(shape) == np.prod(shape) and name != pivlab.SESSION
    return "/".join(map(str, [name, *([sum(index)] if is_list else index)]))


def _modern(path: pathlib.Path, name: str, value: Any) -> Iterator[tuple[str, Any]]:
    """The same. HDF5 has MATLAB's axes in reverse order."""
    if hasattr(value, "items"):
        for field, each in value.items():
            yield from _modern(path, f"{name}/{field}", each)
    elif value.dtype == object:
        # In an array of structs, each field holds all of the structs' values.
        for index, reference in np.ndenumerate(value[()].T):
            if reference:
                yield from _modern(path, _cell(name, index, value.shape), value.file[reference])
    elif value.ndim > 1 and value.size and value.attrs.get("MATLAB_class") != b"char":
        stored = on_demand(path, value)
        yield name, OnDemand(stored.shape[::-1], stored.dtype, lambda key: stored[key[::-1]].T)


def load(path: pathlib.Path, wanted: Wanted) -> Any:
    with open(path, "rb") as file:
        if not file.read(10).startswith((b"MATLAB 7.3", b"\x89HDF")):
            file.seek(0)
            scipy = library("scipy.io", "scipy")
            try:
                held = scipy.loadmat(file)
            except (ValueError, OSError) as error:
                raise EOFError(error) from None
            arrays = dict(pair for each in held.items() for pair in _classic(*each))
        else:
            with library("h5py", "h5py").File(path.resolve(), "r") as held:
                arrays = dict(pair for name in held if not name.startswith("#")
                              for pair in _modern(path.resolve(), name, held[name]))
    dataset = pivlab.results(arrays)
    return labelled(arrays, steps_last=True) if dataset is None else dataset
