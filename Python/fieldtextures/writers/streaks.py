"""The streaks of a sparse volume as polygons, for the formats that hold no voxels."""

import pathlib

import numpy as np

from ..model.result import Result
from ..support.arrays import VALID
from ..support.libraries import library

#: As in Core/Data/Streaks.h.
STREAKS, LEVEL = "Streaks", 0.5


def skin_of(volume: Result, path: pathlib.Path) -> Result:
    """With the volume's arrays, on its way to the file `path`."""
    image = volume.image
    if not image or STREAKS not in volume.arrays:
        raise ValueError(f"Cannot write {path.name}, because the volume is dense, and has no "
                         "separate streaks. End the name in .vti.")
    library("vtkmodules", "vtk")
    from vtkmodules.util.numpy_support import vtk_to_numpy
    from vtkmodules.vtkFiltersCore import vtkFlyingEdges3D

    from ..hosts.vtk import building
    # Among the indices, each vertex tells the two voxels that it lies between.
    indexed, streaks = building.empty("vtkImageData"), volume.arrays[STREAKS]
    indexed.SetDimensions(*image.size)
    indexed.GetPointData().SetScalars(building.vtk_array(STREAKS, streaks))
    contour = vtkFlyingEdges3D()
    contour.SetInputData(indexed)
    contour.SetValue(0, LEVEL)
    contour.Update()
    skin = contour.GetOutput()
    if skin.GetNumberOfPoints() == 0:
        raise ValueError(f"Cannot write {path.name}, because the volume has no streaks.")
    at = vtk_to_numpy(skin.GetPoints().GetData())
    low, high = (np.ravel_multi_index(tuple(end.astype(int).T[::-1]), image.size[::-1])
                 for end in (np.floor(at), np.ceil(at)))
    share = (at % 1).sum(1)
    # Holes have no value to blend, and whole numbers may be labels.
    inner = np.where(streaks[low] > streaks[high], low, high)
    low, high = (np.where(volume.arrays[VALID][end] != 0, end, inner) for end in (low, high))
    arrays = {name: ((1 - share) * values[low].T + share * values[high].T).T.astype(values.dtype)
              if values.dtype.kind == "f" or name == "Color" else values[inner]
              for name, values in volume.arrays.items() if name not in (STREAKS, "Texture", VALID)}
    steps = np.multiply(image.axes, np.reshape(image.spacing, (3, 1)))
    normals = vtk_to_numpy(skin.GetPointData().GetNormals()) @ np.linalg.inv(steps).T
    arrays["Normals"] = normals / np.linalg.norm(normals, axis=1, keepdims=True).clip(1e-300)
    triangles = vtk_to_numpy(skin.GetPolys().GetConnectivityArray()).reshape(-1, 3)
    ids = triangles[:, ::1 if np.linalg.det(steps) > 0 else -1].flatten()
    return Result("vtkPolyData", arrays, {"Normals": skin.GetPointData().NORMALS}, {},
                  volume.field_data, None, image.origin + (at + image.first) @ steps, 2, ids,
                  np.arange(0, len(ids) + 1, 3))
