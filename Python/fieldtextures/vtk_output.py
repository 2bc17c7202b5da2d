"""Makes VTK datasets of Data and of results."""

from typing import Any, Mapping

import numpy as np
from vtkmodules import vtkCommonDataModel as model
from vtkmodules.util import numpy_support
from vtkmodules.vtkCommonCore import vtkPoints, vtkStringArray

from . import _core
from .borrowing import VECTORS, parts_of
from .data import Array, Data, Values
from .result import Result


def vtk_array(name: str, values: Values, tuples: int = -1) -> Any:
    """A copy."""
    if not isinstance(values, tuple) and values.dtype.kind == "U":
        array = vtkStringArray()
        for text in values:
            array.InsertNextValue(str(text))
    else:
        parts = parts_of(values)
        rows = parts[0] if len(parts) == 1 else np.stack(parts, -1)
        array = numpy_support.numpy_to_vtk(rows.reshape(tuples, -1) if tuples > 0 else rows, True)
    array.SetName(name)
    return array


def _points(coordinates: tuple[Array, ...]) -> vtkPoints:
    points = vtkPoints()
    points.SetData(vtk_array("Points", (*coordinates, 0.0 * coordinates[0])[:3],
                             coordinates[0].size))
    return points


def _cells(offsets: Any, ids: Any) -> Any:
    cells = model.vtkCellArray()
    cells.SetData(*(vtk_array("", np.ravel(each).astype(np.int64)) for each in (offsets, ids)))
    return cells


def extent_of(image: _core.ImageGeometry) -> list[int]:
    return [
        end for first, size in zip(image.first, image.size) for end in (first, first + size - 1)]


def _image(geometry: _core.ImageGeometry) -> Any:
    image = model.vtkImageData()
    image.SetExtent(extent_of(geometry))
    image.SetOrigin(geometry.origin)
    image.SetSpacing(geometry.spacing)
    image.SetDirectionMatrix(np.transpose(geometry.axes).ravel())
    return image


def _structure(data: Data) -> Any:
    dataset: Any
    if geometry := data.image_geometry():
        return _image(geometry)
    if data.has_lines():
        dataset = model.vtkRectilinearGrid()
        for name, line in zip("XYZ", (*data.coordinates, np.zeros(1))):
            getattr(dataset, f"Set{name}Coordinates")(vtk_array(name, line))
    elif data.coordinates:
        dataset = model.vtkStructuredGrid() if data.shape else model.vtkPolyData()
        dataset.SetPoints(_points(data.coordinates))
    else:
        return model.vtkTable()
    if data.shape:
        dataset.SetDimensions(*(*data.shape[::-1], 1)[:3])
    else:
        # One cell of all the points lets viewers draw them.
        count = dataset.GetNumberOfPoints()
        dataset.SetVerts(_cells([0, count], np.arange(count)))
    return dataset


def _fill(dataset: Any, arrays: Mapping[str, Values], roles: Mapping[str, int],
          figures: Mapping[str, Array]) -> Any:
    table = dataset.IsA("vtkTable")
    group = dataset.GetRowData() if table else dataset.GetPointData()
    for name, values in arrays.items():
        index = group.AddArray(vtk_array(name, values,
                                         -1 if table else dataset.GetNumberOfPoints()))
        if roles.get(name, -1) >= 0:
            group.SetActiveAttribute(index, roles[name])
    for name, values in figures.items():
        if values.size:
            dataset.GetFieldData().AddArray(vtk_array(name, values))
    return dataset


def dataset_of(data: Data) -> Any:
    if data.dataset is not None:
        return data.dataset
    return _fill(_structure(data), data.arrays, {data.active or "": VECTORS}, data.all_figures())


def dataset_of_result(result: Result) -> Any:
    dataset = _image(result.image) if result.image else getattr(model, result.kind)()
    if result.points is not None:
        dataset.SetPoints(_points(tuple(result.points.T)))
    if result.cell_ids is not None:
        offsets = (np.arange(0, result.cell_ids.size + 1, 1 + result.cell_kind)
                   if result.cell_offsets is None else result.cell_offsets)
        getattr(dataset, ("SetVerts", "SetLines", "SetPolys")[result.cell_kind])(
            _cells(offsets, result.cell_ids))
    for name, values in result.cell_arrays.items():
        dataset.GetCellData().AddArray(vtk_array(name, values))
    return _fill(dataset, result.arrays, result.roles, result.figures)
