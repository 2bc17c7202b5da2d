"""Mends the tensors of an Exodus file, which has a variable for each entry.

The readers of VTK and ParaView join these in the file's order, whatever that is, or take stress_xx,
stress_xy and stress_xz for a vector stress_x.
"""

import dataclasses
import functools
import pathlib
import re
from typing import Any, Sequence

import numpy as np

from ...model.data import Data
from ...support.libraries import LIBRARY_LOCK, library
from ..cuts.checks import check_whole
from ..series import Series, naming_the_file, reading_of

#: With the numbers of a restart, or of a parallel run's pieces.
ENDING = r"(?i).*\.(e|exo|ex2|ex2v2|exii|exoii|gen)(-s\.?\d+)?(\.\d+\.\d+)?"
SYMMETRIC = "xx yy zz xy yz xz".split()
FULL = "xx xy xz yx yy yz zx zy zz".split()


def _tensors(path: pathlib.Path, listing: str) -> dict[str, list[str]]:
    """By the start of their names, in lower case: the entries, in the file's order."""
    netcdf = library("netCDF4", "netCDF4")
    with LIBRARY_LOCK, naming_the_file(path), netcdf.Dataset(path.resolve()) as file:
        file.set_auto_maskandscale(False)
        file.set_auto_chartostring(False)
        rows = file[listing][:] if listing in file.variables else ()
    found: dict[str, list[str]] = {}
    for row in rows:
        name = row.tobytes().partition(b"\0")[0].decode("latin-1").strip().lower()
        if name[-2:] in FULL:
            found.setdefault(name[:-2], []).append(name[-2:])
    # The parts of a vector, such as fluxx, fluxy and fluxz, have only one entry on the diagonal.
    return {stem: entries for stem, entries in found.items()
            if 1 < sum(each[0] == each[1] for each in entries) < len(entries)}


def _mend(group: Any, arrays: dict[str, Any], stem: str, entries: list[str]) -> None:
    """Puts one tensor in VTK's order in place of the arrays that the reader has joined."""
    from ...hosts.vtk.building import vtk_array
    parts, joined = {}, []
    for name, values in arrays.items():
        rest = name.lower().removeprefix(stem)
        if values.ndim == 1:
            parts.update({rest: values} if name.lower().startswith(stem) else {})
        elif name.lower().rstrip("_") == stem.rstrip("_") and values.shape[1] == len(entries):
            parts.update(zip(entries, values.T))
            joined.append((name, name))
        elif name.lower() in (stem + axis for axis in "xyz"):
            parts.update(zip([rest + axis for axis in "xyz" if rest + axis in entries], values.T))
            joined.append((name, name[:-1].rstrip("_") or "tensor"))
    if not joined or not set(entries) <= set(parts):
        return
    order = FULL if len(entries) == 9 else SYMMETRIC
    tensor = vtk_array(joined[0][1], np.stack([
        parts.get(each, parts.get(each[::-1], np.zeros_like(parts[entries[0]])))
        for each in order], -1))
    for name, _ in joined:
        group.RemoveArray(name)
    group.AddArray(tensor)


def with_true_tensors(series: Series, path: pathlib.Path) -> Series:
    if not re.fullmatch(ENDING, path.name):
        return series
    from ...hosts.vtk.borrowing import leaves_of, numeric_arrays
    tensors = functools.cache(functools.partial(_tensors, path))

    def read(step: int) -> Data:
        data = series.read(step)
        for leaf, _ in leaves_of(data.dataset):
            for kind, listing in ((leaf.POINT, "name_nod_var"), (leaf.CELL, "name_elem_var")):
                arrays = {name: values for _, name, values
                          in numeric_arrays(leaf.GetAttributes(kind)) if isinstance(name, str)}
                # Files without such arrays need no further library.
                if any(values.ndim > 1 and (
                        values.shape[1] > 3 or name.lower().endswith(("x", "y", "z")))
                        for name, values in arrays.items()):
                    for stem, entries in tensors(listing).items():
                        _mend(leaf.GetAttributes(kind), arrays, stem, entries)
        return data

    return dataclasses.replace(series, read=read)


def open_exodus(paths: Sequence[pathlib.Path]) -> Series:
    """For Field Reader, which cannot ask ParaView for a reader while its own pipeline runs."""
    from vtkmodules.vtkCommonExecutionModel import vtkStreamingDemandDrivenPipeline as Keys
    from vtkmodules.vtkIOExodus import vtkExodusIIReader
    from ...hosts.vtk.messages import raising_vtk_errors
    if len(paths) > 1:
        raise ValueError("Field Reader takes one Exodus file. Join the pieces, as epu does.")
    check_whole(paths)
    reading = reading_of(paths[0])
    reader = vtkExodusIIReader()
    reader.SetFileName(str(paths[0]))
    with raising_vtk_errors(reading):
        reader.UpdateInformation()
    for kind in (reader.NODAL, reader.ELEM_BLOCK):
        reader.SetAllArrayStatus(kind, 1)
    times = list(reader.GetOutputInformation(0).Get(Keys.TIME_STEPS()) or ())

    def read(step: int) -> Data:
        with raising_vtk_errors(reading):
            reader.SetTimeStep(step)
            reader.Update()
        return Data({}, dataset=reader.GetOutput())

    return with_true_tensors(Series(times, read), paths[0])
