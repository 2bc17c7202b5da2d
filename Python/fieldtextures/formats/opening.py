"""Opens any file, for the command line and for open()."""

import importlib.util
import os
import pathlib
from typing import Any, Iterable, Mapping, Optional, Sequence, Union

from ..engine.proxies import choose_text
from ..engine.techniques import TECHNIQUES
from ..model.data import Data
from ..support.libraries import LIBRARY_LOCK
from ..support.messages import tell
from .cuts.checks import check_whole
from .meshes.exodus import with_true_tensors
from .meshes.sizes import check_sizes
from .own import open_files
from .pictures import is_plain_picture, open_pictures
from .series import ForeignFile, PathLike, Series, Wanted

#: Files that stand for the rest of their folder.
INDEX_SUFFIXES = (".case", ".foam", ".pvd", ".vtm", ".xdmf", ".xmf")


def file_for(path: pathlib.Path) -> pathlib.Path:
    """The one index file that a folder holds, or else the path itself."""
    indices = [file for file in (path.iterdir() if path.is_dir() else ())
               if file.suffix.lower() in INDEX_SUFFIXES]
    return indices[0] if len(indices) == 1 else path


def _readable(path: pathlib.Path) -> pathlib.Path:
    if not path.exists():
        raise OSError(f"There is no file {path}.")
    if not os.access(path, os.R_OK):
        raise OSError(f"There is no permission to read {path}.")
    return path


def basis_in(options: Mapping[str, Any]) -> str:
    return choose_text(TECHNIQUES["lic"].properties["basis"], options.get("basis") or "Auto")


def wanted_by(options: Mapping[str, Any]) -> Wanted:
    """What a filter's options say about how to read its input."""
    named = [options[f"component_{axis}"] for axis in "xyz" if options.get(f"component_{axis}")]
    order = options.get("tensor_order")
    if not isinstance(options.get("field") or "", str):
        raise TypeError('field takes one text. Name several components as field="U,V".')
    if not isinstance(options.get("select") or {}, Mapping):
        raise TypeError('select takes a dictionary, such as select={"level": 500}.')
    return Wanted(
        named or [name.strip() for name in (options.get("field") or "").split(",") if name.strip()],
        options.get("select") or {}, levels=bool(
            options.get("levels") or options.get("plane")
            or str(options.get("domain")).lower() == "volume"), as_table=any(
                options.get(name) for name in ("as_table", "x_column", "y_column", "z_column")),
        tensor_order=order and choose_text(TECHNIQUES["lic"].properties["tensor_order"], order),
        basis=basis_in(options))


def _open(paths: Sequence[pathlib.Path], wanted: Wanted) -> Series:
    try:
        return open_files(paths, wanted)
    except ForeignFile:
        if wanted.select:
            raise ValueError(f"{paths[0]} has no dimensions to select from.") from None
    for path in paths:
        check_sizes(path)
    check_whole(paths)
    has_paraview = importlib.util.find_spec("paraview") is not None
    if is_plain_picture(paths[0], has_paraview):
        return open_pictures(paths, wanted)
    if has_paraview:
        from .meshes.paraview_readers import open_with_paraview
        return with_true_tensors(open_with_paraview(paths), paths[0])
    from .meshes.vtk_readers import open_meshes
    return with_true_tensors(open_meshes(paths), paths[0])


def _with_text_names(data: Data) -> Data:
    """Older programs on Windows name arrays in its own encoding, which VTK hands on as bytes."""
    datasets = [] if data.dataset is None else [data.dataset]
    if datasets and data.dataset.IsA("vtkCompositeDataSet"):
        leaf = data.dataset.NewIterator()
        leaf.InitTraversal()
        while not leaf.IsDoneWithTraversal():
            datasets.append(leaf.GetCurrentDataObject())
            leaf.GoToNextItem()
    for dataset in datasets:
        for kind in (dataset.POINT, dataset.CELL, dataset.FIELD, dataset.ROW):
            group = dataset.GetAttributesAsFieldData(kind)
            for index in range(group.GetNumberOfArrays() if group else 0):
                if isinstance(name := group.GetArrayName(index), bytes):
                    group.GetAbstractArray(index).SetName(name.decode("cp1252", "replace"))
    return data


def open_series(names: Sequence[PathLike], wanted: Wanted = Wanted()) -> Series:
    """A file, or several that make a time series or hold one component each."""
    if not names:
        raise ValueError("The list of files is empty. Name at least one.")
    paths = [_readable(file_for(pathlib.Path(name))) for name in names]
    series = _open(paths, wanted)
    return Series(series.times, lambda step: _with_text_names(series.read(step)),
                  [*paths, *series.files])


def open(path: Union[PathLike, Sequence[PathLike]], *, field: Optional[str] = None,
         select: Optional[Mapping[str, Any]] = None, time_step: int = 0, levels: bool = False,
         as_table: bool = False, tensor_order: Optional[str] = None) -> Data:
    """Reads one time step of a file as the command line does, for any of the one-liners.

    field: the array to show, or its components as "U,V"; by default the likeliest.
    select: a value for further dimensions or columns, such as {"level": 500}.
    levels: keeps the levels of a grid as a volume.
    as_table: leaves a text file's positions to the one-liner's x_column and y_column.
    tensor_order: that of a NIfTI file, if the guess is wrong.
    """
    paths = list(path) if isinstance(path, Iterable) and not isinstance(path, str) else [path]
    if not all(isinstance(each, (str, os.PathLike)) for each in paths):
        raise TypeError(f"open() takes a file's path or a list of them, not {type(path).__name__}. "
                        "Give arrays and datasets to the one-liners as they are.")
    series = open_series(paths, wanted_by(dict(
        field=field, select=select, levels=levels, as_table=as_table, tensor_order=tensor_order)))
    count = max(len(series.times), 1)
    if not -count <= time_step < count:
        raise ValueError(f"time_step is {time_step}. Give an index from 0 to {count - 1}.")
    data = series.read(time_step % count)
    data.field, data.times = field, series.times
    if data.dataset is not None:
        from ..hosts.vtk.borrowing import numeric_arrays
        kinds = data.dataset.ROW, data.dataset.CELL, data.dataset.POINT
        data.arrays = {name: values for kind in kinds
                       for _, name, values in numeric_arrays(data.dataset.GetAttributes(kind))}
    # Another thread silences all warnings while it reads netCDF.
    with LIBRARY_LOCK:
        for text in data.notes + data.doubts:
            tell(text, text in data.doubts)
    return data
