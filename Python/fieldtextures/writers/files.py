"""Writes a result in the format that a name ends in."""

import pathlib
from typing import Sequence
from xml.etree import ElementTree

from ..model.result import Result
from ..support.libraries import library
from .gltf import write_gltf
from .movies import MOVIES
from .png import flat_png
from .streaks import skin_of

#: What each kind of data can be saved as.
SUFFIXES = {
    "vtkImageData": (".png", ".vti", ".vtk", *MOVIES),
    "vtkPolyData": (".vtp", ".vtk", ".glb", ".gltf", ".csv"),
    "vtkTable": (".csv", ".vtt", ".vtk"),
}

VTK_SUFFIXES = (".vti", ".vtp", ".vtt", ".vtk")


def check_suffix(kinds: Sequence[str], path: pathlib.Path) -> None:
    """Raises unless one of these kinds of data can be saved under this name."""
    suffixes = list(dict.fromkeys(suffix for kind in kinds for suffix in SUFFIXES[kind]))
    if path.suffix.lower() not in suffixes:
        raise ValueError(f"Cannot write {path}. For this result, end the name in "
                         f"{', '.join(suffixes[:-1])} or {suffixes[-1]}.")
    if path.suffix.lower() in VTK_SUFFIXES:
        library("vtkmodules", "vtk")


def _as_csv_text(text: str) -> str:
    """Spreadsheets run what starts like a sum."""
    guard = "'" * text.lstrip(" ").startswith(tuple("=+-@\t\r"))
    return '"' + guard + text.replace('"', '""') + '"'


def _write_csv(result: Result, path: pathlib.Path) -> None:
    if result.atlas():
        raise ValueError(f"Cannot write {path.name}, because a table has no place for a surface's "
                         "texture. End the name in .glb for a 3D viewer, or .vtp for ParaView.")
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


def write(result: Result, path: pathlib.Path, stamp: str = "") -> None:
    """The `stamp` becomes a comment, in all formats but CSV."""
    if result.kind == "vtkPolyData" and path.suffix.lower() in SUFFIXES["vtkImageData"][:2]:
        raise ValueError(
            f"Cannot write {path.name}, because the result lies on a surface or in a volume, and "
            "is no flat picture. End the name in .glb for a 3D viewer, or .vtp for ParaView.")
    ending = path.suffix.lower()
    if result.image and len(result.axes()) == 3 and ending in (".glb", ".gltf", ".vtp"):
        result = skin_of(result, path)
    check_suffix([result.kind], pathlib.Path(path.name))
    if ending in (".glb", ".gltf"):
        write_gltf(result, path, stamp)
    elif ending == ".png":
        path.write_bytes(flat_png({name: result.grid(name) for name in result.arrays},
                                  len(result.axes()) == 2, stamp))
    elif ending == ".csv":
        _write_csv(result, path)
    else:
        from .vtk_files import as_legacy, as_xml
        path.write_bytes((as_legacy if ending == ".vtk" else as_xml)(result, path, stamp))


def write_collection(files: dict[str, float], path: pathlib.Path, stamp: str) -> None:
    """A .pvd file, which gives each file of a series its time."""
    root = ElementTree.Element("VTKFile", type="Collection", version="1.0")
    root.append(ElementTree.Comment(f" {stamp} "))
    collection = ElementTree.SubElement(root, "Collection")
    for name, time in files.items():
        ElementTree.SubElement(collection, "DataSet", timestep=repr(time), file=name)
    path.write_bytes(ElementTree.tostring(root))
