"""Opens the files that the package leaves to ParaView's readers."""

import contextlib
import os
import pathlib
import re
import shutil
import sys
import tempfile
import weakref
from typing import Any, Optional, Sequence

from ...hosts.vtk.borrowing import numeric_arrays
from ...hosts.vtk.building import vtk_array
from ...hosts.vtk.messages import raising_vtk_errors
from ...model.data import Data
from ...support.libraries import LIBRARY_LOCK
from ...support.process import keeping_handlers
from ..pictures import holds_signed_bytes
from ..series import Series, reading_of

#: The grids of PLOT3D, whose solutions lie beside them.
PLOT3D_GRIDS = (".xyz", ".x", ".g", ".grd", ".p3d")

#: Where ParaView's first choice of reader is a wrong one: it reads pictures as the cells of a map.
JPEG = ("JPEGSeriesReader", "FileNames", {"ReadAsImageStack": 0})
READERS: dict[str, tuple[str, str, dict[str, int]]] = {
    ".jpg": JPEG, ".jpeg": JPEG,
    ".png": ("PNGSeriesReader", "FileNames", {"ReadAsImageStack": 0}),
}


def _has_appended_data(path: pathlib.Path) -> bool:
    with open(path, "rb") as file:
        return b"<AppendedData" in file.read(1 << 20)


def _plot3d_pair(
        paths: Sequence[pathlib.Path]) -> Optional[tuple[pathlib.Path, list[pathlib.Path]]]:
    """The grid and the solutions, of which the user may have named either or both."""
    grids = [path for path in paths if path.suffix.lower() in PLOT3D_GRIDS]
    solutions = [path for path in paths if path.suffix.lower() == ".q"]
    if len(grids) + len(solutions) < len(paths):
        return None

    def beside(endings: Sequence[str]) -> list[pathlib.Path]:
        found = sorted(path for path in paths[0].parent.iterdir() if path.suffix.lower() in endings)
        return [path for path in found if path.stem == paths[0].stem] or found * (len(found) == 1)

    grids, solutions = grids or beside(PLOT3D_GRIDS), solutions or beside([".q"])
    if solutions and not grids:
        raise OSError(f"{paths[0]} is a PLOT3D solution. Name its grid file too.")
    return (grids[0], solutions) if solutions else None


def _switch_arrays_on(proxy: Any) -> None:
    """Some readers start with none."""
    proxy.UpdatePipelineInformation()
    for name in proxy.ListProperties():
        if re.fullmatch(r"(Point|Cell|Element|Node)(Array(s|Status)|Variables|BlockFields)", name):
            available = getattr(proxy.GetProperty(name), "Available", [])
            if len(available) and not len(proxy.GetProperty(name)):
                setattr(proxy, name, list(available))


def _with_last_line_ended(path: pathlib.Path, copies: contextlib.ExitStack) -> str:
    """ParaView 5.11 crashes on a text PLY file whose last line has no end, so that gets a copy."""
    if path.suffix.lower() != ".ply" or not path.is_file():
        return str(path)
    with open(path, "rb") as file:
        if b"format ascii" not in file.read(256) or (file.seek(-1, 2) and file.read() == b"\n"):
            return str(path)
    copy = os.path.join(copies.enter_context(tempfile.TemporaryDirectory()), path.name)
    with open(shutil.copyfile(path, copy), "ab") as ending:
        ending.write(b"\n")
    return copy


def _open(simple: Any, paths: Sequence[pathlib.Path], copies: contextlib.ExitStack) -> Any:
    # The reader of XDMF aborts unless a name has its folder.
    files = [_with_last_line_ended(path.absolute(), copies) for path in paths]
    if paths[0].suffix.lower() in READERS:
        name, file_property, settings = READERS[paths[0].suffix.lower()]
        return getattr(simple, name)(**{file_property: files}, **settings)
    if pair := _plot3d_pair(paths):
        for path in (pair[0], *pair[1]):
            if path.stat().st_size < 32:
                raise OSError(f"Cannot read {path}. It is cut short: it has no whole header.")
        velocity = 200
        return simple.PLOT3DReader(FileName=str(pair[0]), QFileName=list(map(str, pair[1])),
                                   AutoDetectFormat=1, Functions=[velocity])
    try:
        return simple.OpenDataFile(files if len(files) > 1 else files[0])
    except RuntimeError:
        factory = simple.servermanager.vtkSMProxyManager.GetProxyManager().GetReaderFactory()
        known = factory.GetSupportedFileTypes(simple.servermanager.ActiveConnection.Session)
        if paths[0].suffix and re.search(rf"\*\S*{re.escape(paths[0].suffix)}[ )]", known):
            raise OSError(f"Cannot read {paths[0]}. It is damaged, or is no {paths[0].suffix} "
                          "file of a kind that ParaView knows.") from None
        raise OSError(f"There is no reader for {paths[0]}. Convert it to VTK, netCDF or a text "
                      "table, or give it its usual ending.") from None


def _restore_signs(bands: Any) -> None:
    """GDAL before 3.7 gives a map's signed bytes as unsigned."""
    for _, name, values in list(numeric_arrays(bands)):
        if values.dtype.name == "uint8" and name != "vtkGhostType":
            bands.AddArray(vtk_array(name, values.view("i1").astype("i2")))


def _delete(simple: Any, proxy: Any) -> None:
    with LIBRARY_LOCK:
        simple.Delete(proxy)


def open_with_paraview(paths: Sequence[pathlib.Path]) -> Series:
    with LIBRARY_LOCK:
        # Starting ParaView puts in handlers of its own, which print a stack and end the process.
        with contextlib.nullcontext() if "paraview.simple" in sys.modules else keeping_handlers():
            from paraview import simple
        return _series(simple, paths)


def _series(simple: Any, paths: Sequence[pathlib.Path]) -> Series:
    reading, copies = reading_of(paths[0]), contextlib.ExitStack()
    try:
        with raising_vtk_errors(reading):
            proxy = _open(simple, paths, copies)
            _switch_arrays_on(proxy)
            proxy.UpdatePipeline()
    except OSError as error:
        copies.close()
        if paths[0].is_file() and _has_appended_data(paths[0]):
            raise OSError(f"{error}\nSome builds of VTK cannot read appended data. "
                          "Save the file with the data mode Binary.") from None
        raise
    steps = proxy.SMProxy.GetProperty("TimestepValues")
    times = [steps.GetElement(i) for i in range(steps.GetNumberOfElements() if steps else 0)]

    def read(step: int) -> Data:
        with raising_vtk_errors(reading):
            proxy.UpdatePipeline(times[step] if times else None)
            output = proxy.GetClientSideObject().GetOutputDataObject(0)
            if output is None:
                raise OSError(f"Cannot read {paths[0]}. It is damaged, or holds no data.")
            dataset = output.NewInstance()
            # The reader of XDMF 3 only lends its arrays' memory, and frees it when it moves on.
            (dataset.DeepCopy if "Xdmf3" in proxy.GetXMLName() else dataset.ShallowCopy)(output)
        if holds_signed_bytes(paths[0]):
            _restore_signs(dataset.GetCellData())
        return Data({}, dataset=dataset)

    # It is no item of the user's own pipeline.
    weakref.finalize(read, _delete, simple, proxy).atexit = False
    weakref.finalize(read, copies.close)
    pair = _plot3d_pair(paths)
    return Series(times, read, [pair[0], *pair[1]] if pair else [])
