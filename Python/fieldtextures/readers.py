"""Opens any file, for the command line and for open()."""

import os
import pathlib
import sys
import warnings
from typing import Any, Mapping, Optional, Sequence, Union

from .data import Data
from .field_reader import SeriesSource
from .formats import ForeignFile, Wanted, open_files
from .paraview_readers import open_with_paraview, raising_vtk_errors
from .proxies import choose_text
from .techniques import TECHNIQUES, FilterWarning, array_names
from .vtk_data import arrays_in

PathLike = Union[str, "os.PathLike[str]"]

#: Files that stand for the rest of their folder.
INDEX_SUFFIXES = (".case", ".foam", ".pvd", ".vtm", ".xdmf", ".xmf")


def _file_in(path: pathlib.Path) -> pathlib.Path:
    if path.is_dir():
        indices = [file for file in path.iterdir() if file.suffix.lower() in INDEX_SUFFIXES]
        return indices[0] if len(indices) == 1 else path
    if not path.exists():
        raise OSError(f"There is no file {path}.")
    if not os.access(path, os.R_OK):
        raise OSError(f"There is no permission to read {path}.")
    return path


def _tell(text: str, doubtful: bool) -> None:
    if doubtful:
        warnings.warn(text, FilterWarning, stacklevel=3)
    else:
        print(f"note: {text}", file=sys.stderr)


def wanted_by(options: Mapping[str, Any]) -> Wanted:
    """What a filter's options say about how to read its input."""
    named = [options[f"component_{axis}"] for axis in "xyz" if options.get(f"component_{axis}")]
    order = options.get("tensor_order")
    return Wanted(
        named or [name.strip() for name in (options.get("field") or "").split(",") if name.strip()],
        options.get("select") or {}, levels=bool(
            options.get("levels") or options.get("plane")
            or str(options.get("domain")).lower() == "volume"), as_table=any(
                options.get(name) for name in ("as_table", "x_column", "y_column", "z_column")),
        tensor_order=order and choose_text(TECHNIQUES["lic"].properties["tensor_order"], order))


class Reader:
    """A file, or several that make a time series or hold one component each."""

    def __init__(self, names: Sequence[PathLike], wanted: Wanted = Wanted()) -> None:
        paths = [_file_in(pathlib.Path(name)) for name in names]
        try:
            series = open_files(paths, wanted)
        except ForeignFile:
            if wanted.select:
                raise ValueError("Only netCDF files and text tables have dimensions to select "
                                 "from.") from None
            self._series = None
            self._proxy, self.times = open_with_paraview(paths)
            self.algorithm = self._proxy.GetClientSideObject()
        else:
            self._series, self.times = series, series.times
            self.algorithm = SeriesSource(lambda: series, _tell)

    def check(self) -> None:
        """Raises what kept the last step from being read."""
        if self._series and self.algorithm.error:
            raise self.algorithm.error

    def arrays(self) -> list[str]:
        """The names of the point and cell arrays, or of the columns."""
        if not self._series:
            return [*self._proxy.PointData.keys(), *self._proxy.CellData.keys()]
        dataset = self.algorithm.dataset()
        self.check()
        return array_names(dataset)

    def read(self, step: int) -> Data:
        if self._series:
            data = self._series.read(step)
        else:
            with raising_vtk_errors("read the input"):
                self._proxy.UpdatePipeline(self.times[step] if self.times else None)
            from paraview import simple
            output = self.algorithm.GetOutputDataObject(0)
            data = Data({}, dataset=output.NewInstance())
            data.dataset.ShallowCopy(output)
            data.arrays = arrays_in(data.dataset)
            simple.Delete(self._proxy)
        data.times = self.times
        return data


def open(path: Union[PathLike, Sequence[PathLike]], *, field: Optional[str] = None,
         select: Optional[Mapping[str, Any]] = None, time_step: int = 0, levels: bool = False,
         as_table: bool = False, tensor_order: Optional[str] = None) -> Data:
    """Reads one time step of a file as the command line does, for any of the one-liners.

    field: the array to show, or its components as "U,V"; by default the likeliest.
    select: a value for further dimensions or columns, such as {"level": 500}.
    levels: keeps the levels of a netCDF file as a volume.
    as_table: leaves a text file's positions to the one-liner's x_column and y_column.
    tensor_order: that of a NIfTI file, if the guess is wrong.
    """
    reader = Reader([path] if isinstance(path, (str, os.PathLike)) else path, wanted_by(dict(
        field=field, select=select, levels=levels, as_table=as_table, tensor_order=tensor_order)))
    count = max(len(reader.times), 1)
    if not -count <= time_step < count:
        raise ValueError(f"time_step is {time_step}. Give an index from 0 to {count - 1}.")
    data = reader.read(time_step % count)
    data.field = field
    for text in data.notes + data.doubts:
        _tell(text, text in data.doubts)
    return data
