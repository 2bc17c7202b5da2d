"""Writes the command line's results: all of them, or none."""

import contextlib
import os
import pathlib
import tempfile
from typing import Any, Iterator
from xml.etree import ElementTree

from vtkmodules import vtkIOCore, vtkIOLegacy, vtkIOXML
from vtkmodules.vtkCommonDataModel import vtkTable

from .images import write_png
from .paraview_readers import raising_vtk_errors

#: What each kind of data can be saved as.
SUFFIXES = {
    "vtkImageData": (".png", ".vti", ".vtk"),
    "vtkPolyData": (".vtp", ".vtk", ".csv"),
    "vtkTable": (".csv", ".vtt", ".vtk"),
}

WRITERS = {
    ".vti": vtkIOXML.vtkXMLImageDataWriter,
    ".vtp": vtkIOXML.vtkXMLPolyDataWriter,
    ".vtt": vtkIOXML.vtkXMLTableWriter,
    ".vtk": vtkIOLegacy.vtkGenericDataObjectWriter,
    ".csv": vtkIOCore.vtkDelimitedTextWriter,
}


def check_suffix(data: Any, path: pathlib.Path) -> None:
    """Raises unless this kind of data can be saved under this name."""
    suffixes = SUFFIXES[data.GetClassName()]
    if path.suffix.lower() not in suffixes:
        raise ValueError(f"Cannot write {path}. For this result, end the name in "
                         f"{', '.join(suffixes[:-1])} or {suffixes[-1]}.")


def _as_csv_text(text: str) -> str:
    """VTK's writer only puts quotes around text, and spreadsheets run what starts like a sum."""
    return "'" * text.lstrip(" ").startswith(tuple("=+-@\t\r")) + text.replace('"', '""')


def _as_csv_table(data: Any) -> vtkTable:
    """The rows of a table or the points of a dataset, with all text made safe."""
    named = data.GetRowData() if data.IsA("vtkTable") else data.GetPointData()
    columns = [data.GetPoints().GetData()] if data.IsA("vtkPolyData") and data.GetPoints() else []
    table = vtkTable()
    for column in columns + [named.GetAbstractArray(i) for i in range(named.GetNumberOfArrays())]:
        safe = column.NewInstance()
        safe.DeepCopy(column)
        safe.SetName(_as_csv_text(column.GetName() or ""))
        for index in range(safe.GetNumberOfValues() if safe.IsA("vtkStringArray") else 0):
            safe.SetValue(index, _as_csv_text(safe.GetValue(index)))
        table.AddColumn(safe)
    return table


def write(data: Any, path: pathlib.Path) -> None:
    """In the format that the name ends in."""
    check_suffix(data, path)
    suffix = path.suffix.lower()
    if suffix == ".png":
        write_png(data, path)
        return
    writer = WRITERS[suffix]()
    if suffix == ".vtk":
        writer.SetFileTypeToBinary()
    elif suffix != ".csv":
        # Some builds of VTK cannot read the default, appended data.
        writer.SetDataModeToBinary()
    writer.SetInputData(_as_csv_table(data) if suffix == ".csv" else data)
    writer.SetFileName(str(path))
    with raising_vtk_errors(f"write {path.name}"):
        if not writer.Write() or writer.GetErrorCode():
            raise OSError(f"Cannot write {path.name}.")


def write_collection(files: dict[str, float], path: pathlib.Path) -> None:
    """A .pvd file, which gives each file of a series its time."""
    root = ElementTree.Element("VTKFile", type="Collection", version="1.0")
    collection = ElementTree.SubElement(root, "Collection")
    for name, time in files.items():
        ElementTree.SubElement(collection, "DataSet", timestep=repr(time), file=name)
    ElementTree.ElementTree(root).write(path)


@contextlib.contextmanager
def staging(folder: pathlib.Path) -> Iterator[pathlib.Path]:
    """A hidden folder whose files move to `folder` if all goes well, and vanish otherwise."""
    try:
        scratch = tempfile.TemporaryDirectory(prefix=".fieldtextures-", dir=folder)
    except OSError as error:
        raise OSError(f"Cannot write to {folder}: {error.strerror}.") from None
    with scratch as name:
        yield pathlib.Path(name)
        for file in sorted(pathlib.Path(name).iterdir()):
            os.replace(file, folder / file.name)
            print(folder / file.name)
