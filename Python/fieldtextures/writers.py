"""Writes the command line's results: all of them, or none."""

import contextlib
import importlib
import os
import pathlib
import tempfile
from typing import Iterator, Sequence
from xml.etree import ElementTree

from .formats.series import library
from .gltf import write_gltf
from .images import save_png
from .movies import MOVIES
from .result import Result
from .vtk_errors import raising_vtk_errors

#: What each kind of data can be saved as.
SUFFIXES = {
    "vtkImageData": (".png", ".vti", ".vtk", *MOVIES),
    "vtkPolyData": (".vtp", ".vtk", ".glb", ".gltf", ".csv"),
    "vtkTable": (".csv", ".vtt", ".vtk"),
}

WRITERS = {
    ".vti": ("vtkIOXML", "vtkXMLImageDataWriter"),
    ".vtp": ("vtkIOXML", "vtkXMLPolyDataWriter"),
    ".vtt": ("vtkIOXML", "vtkXMLTableWriter"),
    ".vtk": ("vtkIOLegacy", "vtkGenericDataObjectWriter"),
}


def check_suffix(kinds: Sequence[str], path: pathlib.Path) -> None:
    """Raises unless one of these kinds of data can be saved under this name."""
    suffixes = list(dict.fromkeys(suffix for kind in kinds for suffix in SUFFIXES[kind]))
    if path.suffix.lower() not in suffixes:
        raise ValueError(f"Cannot write {path}. For this result, end the name in "
                         f"{', '.join(suffixes[:-1])} or {suffixes[-1]}.")
    if path.suffix.lower() in WRITERS:
        library("vtkmodules", "vtk")


def _as_csv_text(text: str) -> str:
    """Spreadsheets run what starts like a sum."""
    guard = "'" * text.lstrip(" ").startswith(tuple("=+-@\t\r"))
    return '"' + guard + text.replace('"', '""') + '"'


def _write_csv(result: Result, path: pathlib.Path) -> None:
    columns = {}
    points = {} if result.points is None else {"Points": result.points}
    for name, values in {**points, **result.arrays}.items():
        if values.ndim > 1:
            columns.update({f"{name}:{index}": each for index, each in enumerate(values.T)})
        else:
            columns[name] = values
    texts = [map(_as_csv_text, each) if each.dtype.kind == "U"
             else (str(value).removesuffix(".0") for value in each) for each in columns.values()]
    with open(path, "w", newline="", encoding="utf-8") as file:
        file.writelines(",".join(row) + "\n" for row in (map(_as_csv_text, columns), *zip(*texts)))


def _write_with_vtk(result: Result, path: pathlib.Path) -> None:
    from .vtk_output import dataset_of_result
    module, name = WRITERS[path.suffix.lower()]
    writer = getattr(importlib.import_module("vtkmodules." + module), name)()
    if path.suffix.lower() == ".vtk":
        writer.SetFileTypeToBinary()
    else:
        # Some builds of VTK cannot read the default, appended data.
        writer.SetDataModeToBinary()
    writer.SetInputData(dataset_of_result(result))
    writer.SetFileName(str(path))
    with raising_vtk_errors(f"write {path.name}"):
        if not writer.Write() or writer.GetErrorCode():
            raise OSError(f"Cannot write {path.name}.")


def write(result: Result, path: pathlib.Path) -> None:
    """In the format that the name ends in."""
    if result.kind == "vtkPolyData" and path.suffix.lower() in SUFFIXES["vtkImageData"][:2]:
        raise ValueError(
            f"Cannot write {path.name}, because the result lies on a surface and is no "
            "flat picture. End the name in .glb for a 3D viewer, or .vtp for ParaView.")
    check_suffix([result.kind], pathlib.Path(path.name))
    if path.suffix.lower() in (".glb", ".gltf"):
        write_gltf(result, path)
    elif path.suffix.lower() == ".png":
        save_png({name: result.grid(name) for name in result.arrays}, len(result.axes()) == 2, path)
    else:
        (_write_csv if path.suffix.lower() == ".csv" else _write_with_vtk)(result, path)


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
