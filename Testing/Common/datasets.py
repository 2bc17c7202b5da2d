"""One analytic flow, and the many ways in which solvers store it."""

import numpy as np
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkPoints
from vtkmodules.vtkCommonDataModel import (vtkImageData, vtkMultiBlockDataSet, vtkOverlappingAMR,
                                           vtkAMRBox, vtkRectilinearGrid, vtkStructuredGrid,
                                           vtkUniformGrid)
from vtkmodules.vtkFiltersCore import vtkAppendFilter, vtkCellCenters, vtkExtractCells


def flow(positions):
    """A smooth flow with several vortices in any plane through the unit cube."""
    x, y, z = 5 * np.moveaxis(positions, -1, 0)
    vectors = np.stack([np.sin(z) + np.cos(y), np.sin(x) + np.cos(z), np.sin(y) + np.cos(x)], -1)
    # NumPy's last bits depend on where its arrays lie in memory.
    return vectors.round(8)


def apply(algorithm, data, **properties):
    algorithm.SetInputDataObject(data)
    for name, value in properties.items():
        getattr(algorithm, "Set" + name)(value)
    algorithm.UpdateWholeExtent()
    return algorithm.GetOutputDataObject(0)


def positions_of(data, cells=False):
    if cells:
        return positions_of(apply(vtkCellCenters(), data))
    if data.IsA("vtkPointSet"):
        return vtk_to_numpy(data.GetPoints().GetData()).astype(float)
    if data.IsA("vtkImageData"):
        x0, x1, y0, y1, z0, z1 = data.GetExtent()
        z, y, x = np.mgrid[z0:z1 + 1, y0:y1 + 1, x0:x1 + 1].reshape(3, -1)
        return np.stack([x, y, z], -1) @ steps_of(data) + data.GetOrigin()
    return np.array([data.GetPoint(i) for i in range(data.GetNumberOfPoints())])


def steps_of(image):
    """Row i is the world offset between points along axis i."""
    return (np.reshape(image.GetDirectionMatrix().GetData(), (3, 3)) * image.GetSpacing()).T


def add(data, name="v", values=flow, cells=False):
    """Adds the array that a function of position gives."""
    array = numpy_to_vtk(np.ascontiguousarray(values(positions_of(data, cells))), deep=True)
    array.SetName(name)
    (data.GetCellData() if cells else data.GetPointData()).AddArray(array)
    return data


def image(size=(41, 41, 1), spacing=None, origin=(0, 0, 0), first=(0, 0, 0), kind=vtkImageData):
    grid = kind()
    grid.SetExtent([end for low, n in zip(first, size) for end in (low, low + n - 1)])
    grid.SetSpacing(spacing or [1 / max(n - 1, 1) for n in size])
    grid.SetOrigin(origin)
    return grid


def rectilinear(*coordinates):
    grid = vtkRectilinearGrid()
    grid.SetDimensions([len(axis) for axis in coordinates])
    for setter, axis in zip((grid.SetXCoordinates, grid.SetYCoordinates, grid.SetZCoordinates),
                            coordinates):
        setter(numpy_to_vtk(np.array(axis, float), deep=True))
    return grid


def curvilinear(x, y, z=0.0):
    """From coordinates indexed [j, i] or [k, j, i]."""
    points = vtkPoints()
    points.SetData(numpy_to_vtk(np.stack([x, y, z + 0 * x], -1).reshape(-1, 3), deep=True))
    grid = vtkStructuredGrid()
    grid.SetDimensions((*x.shape[::-1], 1)[:3])
    grid.SetPoints(points)
    return grid


def annulus():
    radius, angle = np.mgrid[0.2:0.6:20j, 0:2 * np.pi:90j]
    return curvilinear(radius * np.cos(angle), radius * np.sin(angle))


def unstructured(data):
    return apply(vtkAppendFilter(), data)


def cells_of(data, first, end):
    extract = vtkExtractCells()
    extract.AddCellRange(first, end - 1)
    part = apply(extract, data)
    part.GetCellData().RemoveArray("vtkOriginalCellIds")
    return part


def blocks(*parts):
    composite = vtkMultiBlockDataSet()
    for index, part in enumerate(parts):
        composite.SetBlock(index, part)
    return composite


def amr():
    """Cell data on two levels. The coarse level is wrong where the fine one covers it."""
    def outside(positions):
        covered = np.all(np.abs(positions[:, :2] - 0.5) < 0.2, 1)
        return flow(positions) * np.where(covered[:, None], [1, -1, 1], 1)

    grids = [image((33, 33, 1), (1 / 32,) * 3, kind=vtkUniformGrid),
             image((33, 33, 1), (1 / 64,) * 3, (0.25, 0.25, 0), kind=vtkUniformGrid)]
    hierarchy = vtkOverlappingAMR()
    hierarchy.Initialize(2, [1, 1])
    hierarchy.SetOrigin([0, 0, 0])
    hierarchy.SetGridDescription(5)
    for level, (grid, values) in enumerate(zip(grids, (outside, flow))):
        hierarchy.SetSpacing(level, grid.GetSpacing())
        first = 16 * level
        hierarchy.SetAMRBox(level, 0, vtkAMRBox([first, first, 0], [first + 31, first + 31, -1]))
        hierarchy.SetDataSet(level, 0, add(grid, values=values, cells=True))
    return hierarchy
