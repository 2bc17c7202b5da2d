"""Opens files for the command line, with ParaView's readers."""

import contextlib
import os
import pathlib
from typing import Any, Iterator, Optional, Sequence

from vtkmodules.vtkCommonCore import vtkLogger, vtkOutputWindow, vtkStringOutputWindow

from .techniques import without_origin

#: Files that stand for the rest of their folder.
INDEX_SUFFIXES = (".case", ".foam", ".pvd", ".vtm", ".xdmf", ".xmf")

#: Where ParaView's first choice of reader is a wrong one: it reads netCDF as one climate model's
#: output or wraps it round a globe, and pictures as the cells of a map.
NETCDF = ("NetCDFReader", "FileName", {"SphericalCoordinates": 0})
JPEG = ("JPEGSeriesReader", "FileNames", {"ReadAsImageStack": 0})
READERS: dict[str, tuple[str, str, dict[str, int]]] = {
    ".nc": NETCDF, ".nc4": NETCDF, ".ncdf": NETCDF, ".jpg": JPEG, ".jpeg": JPEG,
    ".png": ("PNGSeriesReader", "FileNames", {"ReadAsImageStack": 0}),
}


@contextlib.contextmanager
def raising_vtk_errors(action: str) -> Iterator[None]:
    """Turns the first error that VTK would print into an OSError."""
    previous, window = vtkOutputWindow.GetInstance(), vtkStringOutputWindow()
    vtkOutputWindow.SetInstance(window)
    vtkLogger.SetStderrVerbosity(vtkLogger.VERBOSITY_OFF)
    try:
        yield
    finally:
        vtkLogger.SetStderrVerbosity(vtkLogger.VERBOSITY_INFO)
        vtkOutputWindow.SetInstance(previous)
        errors = (window.GetOutput() or "").split("ERROR: ")
        if len(errors) > 1:
            raise OSError(f"Cannot {action}: {without_origin(errors[1]).splitlines()[0]}")


def _file_in(path: pathlib.Path) -> pathlib.Path:
    if path.is_dir():
        indices = [file for file in path.iterdir() if file.suffix.lower() in INDEX_SUFFIXES]
        return indices[0] if len(indices) == 1 else path
    if not path.exists():
        raise OSError(f"There is no file {path}.")
    if not os.access(path, os.R_OK):
        raise OSError(f"There is no permission to read {path}.")
    return path


def _has_appended_data(path: pathlib.Path) -> bool:
    with open(path, "rb") as file:
        return b"<AppendedData" in file.read(1 << 20)


class Reader:
    """A file, or several that make a time series. The first step is read at once."""

    def __init__(self, names: Sequence[str], field: Optional[str] = None) -> None:
        try:
            from paraview import simple
        except ImportError:
            raise OSError("Reading files takes ParaView's Python modules.") from None
        paths = [_file_in(pathlib.Path(name)) for name in names]
        self.name = str(paths[0])
        try:
            with raising_vtk_errors(f"read {self.name}"):
                self._proxy = self._open(simple, paths)
                self._choose_dimensions(field)
                self._proxy.UpdatePipeline()
        except OSError as error:
            if paths[0].is_file() and _has_appended_data(paths[0]):
                raise OSError(f"{error}\nSome builds of VTK cannot read appended data. "
                              "Save the file with the data mode Binary.") from None
            raise
        self.algorithm = self._proxy.GetClientSideObject()
        steps = self._proxy.SMProxy.GetProperty("TimestepValues")
        self.times: list[float] = [
            steps.GetElement(i) for i in range(steps.GetNumberOfElements() if steps else 0)]

    def _open(self, simple: Any, paths: list[pathlib.Path]) -> Any:
        files = [str(path) for path in paths]
        if paths[0].suffix.lower() in READERS:
            name, file_property, settings = READERS[paths[0].suffix.lower()]
            return getattr(simple, name)(**{file_property: files}, **settings)
        try:
            return simple.OpenDataFile(files if len(files) > 1 else files[0])
        except RuntimeError:
            raise OSError(f"ParaView has no reader for {self.name}, or it is damaged.") from None

    def _choose_dimensions(self, field: Optional[str]) -> None:
        """The netCDF reader gives only the variables that lie on one set of dimensions."""
        if self._proxy.SMProxy.GetProperty("VariableDimensionInfo"):
            self._proxy.UpdatePipelineInformation()
            dimensions = dict(zip(self._proxy.GetProperty("VariableArrayInfo")[::2],
                                  self._proxy.GetProperty("VariableDimensionInfo")[:]))
            if field in dimensions:
                self._proxy.Dimensions = dimensions[field]

    def arrays(self) -> dict[str, int]:
        """The number of components of each point or cell array."""
        return {array.GetName(): array.GetNumberOfComponents()
                for attributes in (self._proxy.PointData, self._proxy.CellData)
                for array in attributes}
