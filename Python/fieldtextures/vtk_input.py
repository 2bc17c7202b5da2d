"""Lends a VTK or PyVista dataset to the engine."""

from typing import Any, Iterator

import numpy as np
from vtkmodules import vtkCommonDataModel as model
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkVersion

from . import _core
from .borrowing import native
from .data import Array

#: The types that the engine reads itself: the linear ones with a fixed number of points, and lines.
PLAIN_CELLS = [0, 1, 2, 3, 4, 5, 8, 9, 10, 11, 12, 13, 14]
#: VTK cuts these up wrongly or not at all. Without their last points they are simpler types.
SIMPLER_CELLS = {29: (25, 20), 33: (25, 20), 32: (26, 15), 31: (13, 6), 37: (27, 13)}
#: From here on the types are Lagrange's and Bezier's.
FIRST_OF_ANY_ORDER = 68


def _leaves(data: Any) -> Iterator[tuple[Any, int]]:
    """Each with its level of refinement."""
    if not data.IsA("vtkCompositeDataSet"):
        yield data, 0
        return
    leaf = data.NewIterator()
    leaf.InitTraversal()
    while not leaf.IsDoneWithTraversal():
        yield leaf.GetCurrentDataObject(), getattr(leaf, "GetCurrentLevel", int)()
        leaf.GoToNextItem()


def _filtered(algorithm: Any, data: Any) -> Any:
    algorithm.SetInputDataObject(data)
    algorithm.Update()
    return algorithm.GetOutputDataObject(0)


def _types(grid: Any) -> Array:
    renamed = (vtkVersion.GetVTKMajorVersion(), vtkVersion.GetVTKMinorVersion()) >= (9, 6)
    return np.asarray(vtk_to_numpy(grid.GetCellTypes() if renamed else grid.GetCellTypesArray()))


def _simplified(grid: Any) -> Any:
    """A grid that holds only types of SIMPLER_CELLS, with those that they stand for."""
    simpler = model.vtkUnstructuredGrid()
    simpler.SetPoints(grid.GetPoints())
    simpler.GetPointData().ShallowCopy(grid.GetPointData())
    simpler.GetCellData().ShallowCopy(grid.GetCellData())
    ids = vtk_to_numpy(grid.GetCells().GetConnectivityArray())
    for kind, first in zip(_types(grid), vtk_to_numpy(grid.GetCells().GetOffsetsArray())):
        kind, count = SIMPLER_CELLS[kind]
        simpler.InsertNextCell(kind, count, ids[first:first + count].tolist())
    return simpler


def _with_plain_cells(data: Any) -> Any:
    from vtkmodules.vtkFiltersCore import vtkAppendFilter, vtkExtractCells
    from vtkmodules.vtkFiltersGeneral import vtkDataSetTriangleFilter, vtkTessellatorFilter
    grid = data if data.IsA("vtkUnstructuredGrid") else _filtered(vtkAppendFilter(), data)
    types = _types(grid)
    plain, rich = np.isin(types, PLAIN_CELLS), np.isin(types, list(SIMPLER_CELLS))
    if plain.all():
        return grid
    joined = vtkAppendFilter()
    curved = types >= FIRST_OF_ANY_ORDER
    for chosen, cutter in ((plain, None), (~plain & ~rich & ~curved, vtkDataSetTriangleFilter()),
                           (rich, vtkDataSetTriangleFilter()), (curved, vtkTessellatorFilter())):
        if chosen.any():
            extract = vtkExtractCells()
            ids = np.flatnonzero(chosen).tolist()
            extract.SetCellIds(ids, len(ids))
            part = _filtered(extract, grid)
            part = _simplified(part) if chosen is rich else part
            joined.AddInputData(_filtered(cutter, part) if cutter else part)
    joined.Update()
    return joined.GetOutput()


def _add_block(data: Any, dataset: _core.Dataset) -> Any:
    """Returns the dataset that the block's arrays lie on."""
    if data.IsA("vtkTable"):
        dataset.add_table(data.GetNumberOfRows())
    elif data.IsA("vtkRectilinearGrid"):
        dataset.add_rectilinear([vtk_to_numpy(getattr(data, f"Get{axis}Coordinates")()).tolist()
                                 for axis in "XYZ"])
    elif data.IsA("vtkImageData") or data.IsA("vtkStructuredGrid"):
        extent = data.GetExtent()
        first, size = extent[::2], (np.diff(extent)[::2] + 1).tolist()
        if data.IsA("vtkImageData"):
            axes = np.reshape(data.GetDirectionMatrix().GetData(), (3, 3)).T.tolist()
            # Files often give a flat axis no spacing, which would make the geometry singular.
            spacing = [step or float(count == 1) for step, count in zip(data.GetSpacing(), size)]
            dataset.add_image(_core.ImageGeometry(first, size, data.GetOrigin(), spacing, axes))
        else:
            dataset.add_curvilinear(first, size, [vtk_to_numpy(data.GetPoints().GetData())], 1)
    elif data.GetNumberOfCells() == 0:
        dataset.add_points([vtk_to_numpy(data.GetPoints().GetData())])
    else:
        data = _with_plain_cells(data)
        cells = data.GetCells()
        dataset.add_cells(vtk_to_numpy(data.GetPoints().GetData()), _types(data),
                          vtk_to_numpy(cells.GetOffsetsArray()),
                          vtk_to_numpy(cells.GetConnectivityArray()))
    return data


def numeric_arrays(group: Any) -> Iterator[tuple[int, str, Array]]:
    """The place, the name and a view of each array of numbers."""
    for index in range(group.GetNumberOfArrays() if group else 0):
        array = group.GetAbstractArray(index)
        if array.IsA("vtkDataArray") and not array.IsA("vtkBitArray"):
            yield index, array.GetName() or "", native(vtk_to_numpy(array))


def convert(data: Any) -> _core.Dataset:
    """Through NumPy, and so from any version of VTK."""
    dataset = _core.Dataset()
    if data.IsA("vtkCompositeDataSet"):
        dataset.make_composite()
    leaves = list(_leaves(data))
    has_mesh = not all(leaf.IsA("vtkTable") for leaf, _ in leaves)
    for leaf, level in leaves:
        if leaf.IsA("vtkHyperTreeGrid"):
            from vtkmodules.vtkFiltersHyperTree import vtkHyperTreeGridToUnstructuredGrid
            leaf = _filtered(vtkHyperTreeGridToUnstructuredGrid(), leaf)
        kinds = (leaf.POINT, leaf.CELL) if has_mesh else (leaf.ROW,)
        if leaf.GetNumberOfElements(kinds[0]) == 0:
            continue
        leaf = _add_block(leaf, dataset)
        dataset.set_level(level)
        for kind in kinds:
            group = leaf.GetAttributes(kind)
            for index, name, values in numeric_arrays(group):
                role = group.IsArrayAnAttribute(index)
                if not name and role >= 0:
                    name = model.vtkDataSetAttributes.GetAttributeTypeAsString(role)
                dataset.add_array(name, [values], 1, kind == leaf.CELL, role)
    for _, name, values in numeric_arrays(data.GetFieldData()):
        dataset.add_figure(name, values)
    return dataset


def borrow_vtk(data: Any) -> _core.Dataset:
    if not hasattr(_core.Dataset, "take_vtk"):
        return convert(data)
    # The VTK module reads every kind of cell as it is.
    dataset = _core.Dataset()
    dataset.take_vtk(data, int(data.GetAddressAsString("vtkDataObject").partition("=")[2], 16))
    return dataset
