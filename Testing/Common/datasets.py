"""One analytic flow, and the many ways in which solvers store it."""

import numpy as np
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.util.vtkAlgorithm import VTKPythonAlgorithmBase
from vtkmodules.vtkCommonCore import vtkPoints
from vtkmodules.vtkCommonDataModel import (vtkImageData, vtkMultiBlockDataSet, vtkOverlappingAMR,
                                           vtkAMRBox, vtkRectilinearGrid, vtkStructuredGrid,
                                           vtkUniformGrid, vtkDataObject, vtkPlane, vtkPolyData,
                                           vtkTable)
from vtkmodules.vtkCommonExecutionModel import vtkStreamingDemandDrivenPipeline as Keys
from vtkmodules.vtkFiltersCore import vtkAppendFilter, vtkCellCenters, vtkExtractCells


def flow(positions):
    """A smooth flow with several vortices in any plane through the unit cube."""
    x, y, z = 5 * np.moveaxis(positions, -1, 0)
    vectors = np.stack([np.sin(z) + np.cos(y), np.sin(x) + np.cos(z), np.sin(y) + np.cos(x)], -1)
    # NumPy's last bits depend on where its arrays lie in memory.
    return vectors.round(8)


def planar(positions):
    return flow(positions) * [1, 1, 0]


def tensor(positions):
    """Positive definite, with its major eigenvector along the planar flow."""
    v = planar(positions)
    return 5 * v[:, :, None] * v[:, None, :] + np.diag([0.3, 0.3, 0.1])


def packed(entries, values=tensor):
    return lambda p: np.stack([values(p)[:, "xyz".index(i), "xyz".index(j)]
                               for i, j in entries.split()], -1)


def plane(normal, origin=(0.5, 0.5, 0.5)):
    result = vtkPlane()
    result.SetOrigin(origin)
    result.SetNormal(normal)
    return result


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


class Series(VTKPythonAlgorithmBase):
    """Datasets at `times` from a function of time; it notes which it made.

    They are meshes, or else images with the geometry of `grid`.
    """

    def __init__(self, data_at, grid=None, times=(0, 1, 2, 3)):
        super().__init__(nInputPorts=0,
                         outputType="vtkImageData" if grid else "vtkUnstructuredGrid")
        self.data_at, self.grid, self.times, self.made = data_at, grid, list(times), []
        #: The times at which it fails, as a reader does on a broken file.
        self.failing = set()
        #: Each rank's function gives that rank's part.
        self.in_pieces = False

    def RequestInformation(self, request, inputs, outputs):
        information = outputs.GetInformationObject(0)
        information.Set(Keys.TIME_STEPS(), self.times, len(self.times))
        information.Set(Keys.TIME_RANGE(), [self.times[0], self.times[-1]], 2)
        if self.in_pieces:
            information.Set(self.CAN_HANDLE_PIECE_REQUEST(), 1)
        if self.grid:
            information.Set(Keys.WHOLE_EXTENT(), self.grid.GetExtent(), 6)
            self.grid.CopyInformationToPipeline(information)
        return 1

    def RequestData(self, request, inputs, outputs):
        time = outputs.GetInformationObject(0).Get(Keys.UPDATE_TIME_STEP())
        self.made.append(time)
        if time in self.failing:
            return 0
        if data := self.data_at(time):
            vtkDataObject.GetData(outputs).ShallowCopy(data)
        return 1


def table(**columns):
    result = vtkTable()
    for name, values in columns.items():
        column = numpy_to_vtk(np.ascontiguousarray(values, float).ravel(), deep=True)
        column.SetName(name)
        result.AddColumn(column)
    return result


def cloud(positions):
    """Points without cells, from rows of two or three coordinates."""
    points = vtkPoints()
    points.SetData(numpy_to_vtk(np.pad(positions, ((0, 0), (0, 3 - positions.shape[1]))),
                                deep=True))
    result = vtkPolyData()
    result.SetPoints(points)
    return result


def with_scalars(data, **functions):
    """Adds an array for each function of x, y and z."""
    for name, function in functions.items():
        add(data, name, lambda p: function(*p.T) + 0 * p[:, 0])
    return data
