"""Between Data and VTK datasets."""

from typing import Any

import numpy as np
from vtkmodules import vtkCommonDataModel as model
from vtkmodules.util import numpy_support
from vtkmodules.vtkCommonCore import vtkPoints

from .data import GEOGRAPHIC, Array, Data
from .images import add_array


def _named(name: str, values: Any) -> Any:
    array = numpy_support.numpy_to_vtk(np.asarray(values, float), deep=True)
    array.SetName(name)
    return array


def _points(coordinates: tuple[Array, ...]) -> vtkPoints:
    positions = np.zeros((coordinates[0].size, 3))
    for axis, values in enumerate(coordinates):
        positions[:, axis] = values.ravel()
    points = vtkPoints()
    points.SetData(_named("Points", positions))
    return points


def _structure(data: Data) -> Any:
    dataset: Any
    if (affine := data.image_affine()) is not None:
        dataset = model.vtkImageData()
        spacing = np.linalg.norm(affine[:3, :3], axis=0)
        dataset.SetOrigin(affine[:3, 3])
        dataset.SetSpacing(spacing)
        dataset.SetDirectionMatrix((affine[:3, :3] / spacing).ravel())
    elif data.has_lines():
        dataset = model.vtkRectilinearGrid()
        for name, line in zip("XYZ", (*data.coordinates, [0])):
            getattr(dataset, f"Set{name}Coordinates")(_named(name, line))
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
        dataset.SetVerts(model.vtkCellArray())
        dataset.GetVerts().SetData(*(numpy_support.numpy_to_vtkIdTypeArray(
            np.asarray(ids, numpy_support.ID_TYPE_CODE), deep=True)
            for ids in ([0, count], np.arange(count))))
    return dataset


def dataset_of(data: Data) -> Any:
    if data.dataset is not None:
        return data.dataset
    dataset = _structure(data)
    for name, values in data.arrays.items():
        if dataset.IsA("vtkTable"):
            dataset.AddColumn(_named(name, values))
        else:
            add_array(dataset, name, values)
    if data.active and not dataset.IsA("vtkTable"):
        points = dataset.GetPointData()
        if points.GetArray(data.active).GetNumberOfComponents() == 3:
            points.SetActiveVectors(data.active)
    for name, basis in {**({"": GEOGRAPHIC} if data.on_map else {}), **data.bases}.items():
        dataset.GetFieldData().AddArray(
            _named("FieldBasis" + (":" + name if name else ""), [basis, data.on_map]))
    return dataset


def arrays_in(dataset: Any) -> dict[str, Array]:
    """Views of the arrays of a dataset that is not composite, by row."""
    groups: list[Any] = [dataset.GetAttributes(kind)
                         for kind in (dataset.ROW, dataset.CELL, dataset.POINT)]
    return {array.GetName(): numpy_support.vtk_to_numpy(array) for group in groups if group
            for array in map(group.GetArray, range(group.GetNumberOfArrays())) if array}
