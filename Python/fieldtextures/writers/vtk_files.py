"""Results as the bytes of VTK files. VTK writes to memory only, since a full disk can crash it."""

import dataclasses
import pathlib
import re
from typing import Any
from xml.sax.saxutils import escape

import numpy as np
from vtkmodules import vtkIOLegacy, vtkIOXML
from vtkmodules.vtkCommonCore import vtkPoints
from vtkmodules.vtkCommonDataModel import vtkStructuredGrid

from ..hosts.vtk.building import vtk_array
from ..hosts.vtk.messages import raising_vtk_errors
from ..model.result import Result

XML_WRITERS = {".vti": vtkIOXML.vtkXMLImageDataWriter, ".vtp": vtkIOXML.vtkXMLPolyDataWriter,
               ".vtt": vtkIOXML.vtkXMLTableWriter}

#: VTK's legacy reader takes words of this many bytes.
LONGEST_LEGACY_NAME = 255


def _run(writer: Any, dataset: Any, path: pathlib.Path) -> None:
    writer.SetInputData(dataset)
    writer.WriteToOutputStringOn()
    with raising_vtk_errors(f"write {path.name}"):
        if not writer.Write() or writer.GetErrorCode():
            raise OSError(f"Cannot write {path.name}.")


def _names(result: Result) -> list[str]:
    return list({**result.arrays, **result.cell_arrays, **result.field_data})


def _as_attribute(name: str, path: pathlib.Path) -> str:
    if re.search("[\0-\x08\v\f\x0e-\x1f]", name):
        raise ValueError(f"Cannot write {path.name}, because XML cannot hold the name {name!r}. "
                         "Rename that array, or end the name in .vtk.")
    return escape(name, {'"': "&quot;", "\t": "&#9;", "\n": "&#10;", "\r": "&#13;"})


def as_xml(result: Result, path: pathlib.Path, stamp: str) -> bytes:
    # VTK does not escape names, so it is given numbers to stand for them.
    names = [_as_attribute(name, path) for name in _names(result)]
    numbers = {name: f"@{index}" for index, name in enumerate(_names(result))}
    numbered: dict[str, Any] = {
        group: {numbers[name]: value for name, value in getattr(result, group).items()
                if name in numbers} for group in ("arrays", "roles", "cell_arrays", "field_data")}
    writer = XML_WRITERS[path.suffix.lower()]()
    # Some builds of VTK cannot read the default, appended data.
    writer.SetDataModeToBinary()
    _run(writer, dataclasses.replace(result, **numbered).to_vtk(), path)
    text = re.sub(r'"@(\d+)"', lambda found: f'"{names[int(found[1])]}"', writer.GetOutputString())
    return (text + f"<!-- {stamp} -->\n" * bool(stamp)).encode()


def _as_structured_grid(image: Any) -> Any:
    indices = np.indices(image.GetDimensions()[::-1]).reshape(3, -1)[::-1].T
    steps = np.reshape(image.GetDirectionMatrix().GetData(), (3, 3)) * image.GetSpacing()
    points, grid = vtkPoints(), vtkStructuredGrid()
    points.SetData(vtk_array("Points", indices @ steps.T + image.GetPoint(0)))
    grid.SetDimensions(image.GetDimensions())
    grid.SetPoints(points)
    grid.GetPointData().ShallowCopy(image.GetPointData())
    grid.GetCellData().ShallowCopy(image.GetCellData())
    grid.GetFieldData().ShallowCopy(image.GetFieldData())
    return grid


def as_legacy(result: Result, path: pathlib.Path, stamp: str) -> bytes:
    for name in _names(result):
        if len(re.sub(rb'[^!#$&-~]', b"%00", name.encode())) > LONGEST_LEGACY_NAME:
            raise ValueError(f"Cannot write {path.name}, because the name {name!r} is too long for "
                             "that format. End the name in .vti, .vtp or .vtt.")
    dataset = result.to_vtk()
    # The format's images have no direction.
    if result.image and not np.array_equal(result.image.axes, np.eye(3)):
        dataset = _as_structured_grid(dataset)
    writer = vtkIOLegacy.vtkGenericDataObjectWriter()
    writer.SetFileTypeToBinary()
    writer.SetHeader(stamp or "vtk output")
    _run(writer, dataset, path)
    content = writer.GetOutputStdString()
    content = content.encode() if isinstance(content, str) else content
    if dataset.IsA("vtkImageData"):
        # VTK rounds these to six digits, and forgets where the extent starts.
        exact = "\nSPACING {!r} {!r} {!r}\nORIGIN {!r} {!r} {!r}\n".format(
            *dataset.GetSpacing(), *dataset.GetPoint(0))
        content = re.sub(rb"\nSPACING .*\nORIGIN .*\n", exact.encode(), content, count=1)
    return bytes(content)
