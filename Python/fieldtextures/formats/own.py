"""Readers for the files that ParaView's own refuse or misread."""

import dataclasses
import functools
import importlib
import itertools
import pathlib
from typing import Callable, Optional, Sequence

from ..model.data import Data
from .grids.sources import loader_of
from .series import ForeignFile, Series, Wanted, joined_times, naming_the_file
from .stores.engines import ZARR_FILES, engine_for

#: By module: the endings that its read(path, wanted) takes. It is imported when it is needed, so
#: that the package starts quickly. Plugin/FieldReader.xml lists the same endings, and those of
#: grids/sources.py, whose formats become xarray Datasets.
READERS = {
    "tables.table": (".csv", ".tsv", ".tab", ".txt", ".dat", ".vec", ".v3d", ".tec", ".asc"),
    "grids.nifti": (".nii", ".nii.gz"),
    "grids.nrrd": (".nrrd", ".nhdr"),
    "meshes.meshio_formats": (".msh", ".med", ".rmed", ".avs"),
    "meshes.calculix": (".frd",),
}


def _reader(path: pathlib.Path) -> Optional[Callable[[pathlib.Path, Wanted], Series]]:
    for module, endings in READERS.items():
        if path.name.lower().endswith(endings):
            return getattr(importlib.import_module("." + module, __package__), "read")
    return None


def open_files(paths: Sequence[pathlib.Path], wanted: Wanted) -> Series:
    """Several files make a time series, or hold one component each. Raises ForeignFile for a kind
    that is left to ParaView, and otherwise OSError or ValueError."""
    for path in paths:
        if not path.exists():
            raise OSError(f"There is no file {path}.")
    paths = [path.parent if path.name in ZARR_FILES else path for path in paths]
    with naming_the_file(paths[0]):
        loader = loader_of(paths[0])
    if loader or not (reader := _reader(paths[0])):
        if not loader and not engine_for(paths[0]):
            raise ForeignFile(f"{paths[0]} is of no format that Field Reader knows.")
        from .grids import netcdf
        return netcdf.read(paths, dataclasses.replace(wanted))
    read = reader

    # A long series is read file by file, as its steps are asked for.
    @functools.lru_cache(maxsize=1)
    def opened(index: int) -> Series:
        with naming_the_file(paths[index]):
            return read(paths[index], wanted)

    if len(paths) == 1 or not opened(0).times:
        times = opened(0).times if len(paths) == 1 else list(map(float, range(len(paths))))
        steps = [(index, step) for index in range(len(paths))
                 for step in range(max(len(opened(0).times), 1))]
    else:
        each = [opened(index).times or [0.0] for index in range(len(paths))]
        times = joined_times(list(itertools.chain(*each)))
        steps = [(index, step) for index, own in enumerate(each) for step in range(len(own))]

    def read_step(number: int) -> Data:
        index, step = steps[number]
        series = opened(index)
        with naming_the_file(paths[index]):
            return series.read(step)

    return Series(times, read_step)
