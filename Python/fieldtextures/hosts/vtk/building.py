"""Makes VTK datasets of NumPy's arrays."""

from typing import Any, Container, Mapping, Optional

import numpy as np
from vtkmodules import vtkCommonDataModel as model
from vtkmodules.util import numpy_support
from vtkmodules.vtkCommonCore import vtkPoints, vtkStringArray

from ... import _core
from ...support.arrays import Array, Values, parts_of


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


def image(geometry: _core.ImageGeometry) -> Any:
    made = model.vtkImageData()
    made.SetExtent(extent_of(geometry))
    made.SetOrigin(geometry.origin)
    made.SetSpacing(geometry.spacing)
    made.SetDirectionMatrix(np.transpose(geometry.axes).ravel())
    return made


def grid(coordinates: tuple[Array, ...], shape: tuple[int, ...]) -> Any:
    """From its lines, or from the position of each point."""
    dataset: Any
    if coordinates[0].ndim == 1:
        dataset = model.vtkRectilinearGrid()
        for name, line in zip("XYZ", (*coordinates, np.zeros(1))):
            getattr(dataset, f"Set{name}Coordinates")(vtk_array(name, line))
    else:
        dataset = model.vtkStructuredGrid()
        dataset.SetPoints(_points(coordinates))
    dataset.SetDimensions(*(*shape[::-1], 1)[:3])
    return dataset


def polydata(coordinates: tuple[Array, ...], dimension: int, offsets: Optional[Array],
             ids: Optional[Array]) -> Any:
    """Cells without `offsets` have one point more than their `dimension`."""
    dataset = model.vtkPolyData()
    dataset.SetPoints(_points(coordinates))
    if ids is not None:
        getattr(dataset, ("SetVerts", "SetLines", "SetPolys")[dimension])(
            _cells(np.arange(0, ids.size + 1, 1 + dimension) if offsets is None else offsets, ids))
    return dataset


def mesh(coordinates: tuple[Array, ...], types: Array, offsets: Array, ids: Array) -> Any:
    dataset = model.vtkUnstructuredGrid()
    dataset.SetPoints(_points(coordinates))
    dataset.SetCells(vtk_array("", types.astype(np.uint8)), _cells(offsets, ids))
    return dataset


def empty(class_name: str) -> Any:
    return getattr(model, class_name)()


def filled(dataset: Any, arrays: Mapping[str, Values], roles: Mapping[str, int],
           field_data: Mapping[str, Array], on_cells: Container[str] = ()) -> Any:
    """Adds arrays, by default on the points or rows. `roles` numbers the active ones as in VTK."""
    table = dataset.IsA("vtkTable")
    for name, values in arrays.items():
        kind = dataset.ROW if table else dataset.CELL if name in on_cells else dataset.POINT
        group = dataset.GetAttributes(kind)
        index = group.AddArray(vtk_array(name, values,
                                         -1 if table else dataset.GetNumberOfElements(kind)))
        if roles.get(name, -1) >= 0:
            group.SetActiveAttribute(index, roles[name])
    for name, values in field_data.items():
        if values.size:
            dataset.GetFieldData().AddArray(vtk_array(name, values))
    return dataset
