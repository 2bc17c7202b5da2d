"""Lends a VTK or PyVista dataset to the engine."""

from typing import Any, Iterator

import numpy as np
from vtkmodules import vtkCommonDataModel as model
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkVersion

from ... import _core
from ...support.arrays import Array, native


def leaves_of(data: Any) -> Iterator[tuple[Any, int]]:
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


def _lists(cells: Any) -> tuple[Array, Array]:
    """The offsets and the ids of a vtkCellArray."""
    return vtk_to_numpy(cells.GetOffsetsArray()), vtk_to_numpy(cells.GetConnectivityArray())


def _faces(grid: Any) -> dict[str, Array]:
    """Those of the polyhedra, as `add_cells` takes them."""
    if hasattr(grid, "GetPolyhedronFaces"):
        if grid.GetPolyhedronFaces() is None or grid.GetPolyhedronFaceLocations() is None:
            return {}
        offsets, faces = _lists(grid.GetPolyhedronFaceLocations())
        starts, ids = _lists(grid.GetPolyhedronFaces())
        spans = np.c_[starts[faces], starts[faces + 1]]
    else:
        if grid.GetFaces() is None or grid.GetFaces().GetNumberOfValues() == 0:
            return {}
        # Before VTK 9.4, one list holds each cell's number of faces, and each face's size and ids.
        ids, places = vtk_to_numpy(grid.GetFaces()), vtk_to_numpy(grid.GetFaceLocations())
        offsets = np.r_[0, np.cumsum(np.where(places < 0, 0, ids[places]))]
        spans = np.empty((offsets[-1], 2), np.int64)
        face, end, place = offsets[:-1], offsets[1:], places + 1
        # Each turn reads the next face of all cells.
        while (more := face < end).any():
            face, end, place = face[more], end[more], place[more]
            spans[face] = np.c_[place + 1, place + 1 + ids[place]]
            face, place = face + 1, spans[face, 1]
    return dict(face_offsets=offsets, face_spans=spans, face_ids=ids)


def _add_cells(grid: Any, dataset: _core.Dataset) -> None:
    curves = dict(degrees=grid.GetCellData().GetHigherOrderDegrees(),
                  weights=grid.GetPointData().GetRationalWeights())
    details = {name: vtk_to_numpy(array) for name, array in curves.items() if array is not None}
    dataset.add_cells(vtk_to_numpy(grid.GetPoints().GetData()), _types(grid),
                      *_lists(grid.GetCells()), {**details, **_faces(grid)})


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
        if not data.IsA("vtkUnstructuredGrid"):
            from vtkmodules.vtkFiltersCore import vtkAppendFilter
            data = _filtered(vtkAppendFilter(), data)
        _add_cells(data, dataset)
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
    leaves = list(leaves_of(data))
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
                array = group.GetAbstractArray(index)
                dataset.add_array(name, [values], 1, kind == leaf.CELL, role, [
                    str(array.GetComponentName(each) or "")
                    for each in range(array.GetNumberOfComponents()) if array.HasAComponentName()])
    for _, name, values in numeric_arrays(data.GetFieldData()):
        dataset.add_field_data(name, values)
    return dataset


def borrow_vtk(data: Any) -> _core.Dataset:
    if not hasattr(_core.Dataset, "take_vtk"):
        return convert(data)
    # The VTK module reads the dataset in place.
    dataset = _core.Dataset()
    dataset.take_vtk(data, int(data.GetAddressAsString("vtkDataObject").partition("=")[2], 16))
    return dataset
