"""Between VTK images, NumPy arrays and PNG files."""

import os
from typing import Any, Union

import numpy as np
from vtkmodules.util import numpy_support
from vtkmodules.vtkCommonDataModel import vtkImageData
from vtkmodules.vtkIOImage import vtkPNGWriter

from .data import Array


def add_array(data: Any, name: str, values: Array) -> None:
    """Adds a copy of the values, of any real type and byte order, to a dataset's points."""
    kind = {"?": "u1", "e": "f4", "g": "f8"}.get(values.dtype.char, values.dtype.char)
    tuples = np.asarray(values, kind).reshape(data.GetNumberOfPoints(), -1)
    array = numpy_support.numpy_to_vtk(tuples, deep=True)
    array.SetName(name)
    data.GetPointData().AddArray(array)


def to_image(**arrays: Array) -> vtkImageData:
    """An image with unit spacing and these point arrays.

    The first array is indexed [y, x] or [y, x, component]. For a volume, give it four axes.
    """
    shape = next(iter(arrays.values())).shape
    grid = shape[:3] if len(shape) == 4 else (1, *shape[:2])
    image = vtkImageData()
    image.SetDimensions(*reversed(grid))
    for name, values in arrays.items():
        add_array(image, name, values)
    return image


def to_array(image: vtkImageData, name: str = "Texture") -> Array:
    """A view of a point array, indexed [y, x] or [z, y, x], and then by component if need be."""
    array = image.GetPointData().GetArray(name)
    if array is None:
        raise KeyError(f"The image has no point array {name!r}.")
    values: Array = numpy_support.vtk_to_numpy(array)
    grid = [size for size in reversed(image.GetDimensions()) if size > 1]
    return values.reshape(*grid, *values.shape[1:])


def write_png(image: vtkImageData, path: Union[str, "os.PathLike[str]"]) -> None:
    """Writes a flat texture's `Color`, or else its `Texture` in grey. Holes are transparent."""
    if min(image.GetDimensions()) != 1:
        raise ValueError("Only a flat image fits in a PNG file. Write a volume as VTK data.")
    points = image.GetPointData()
    if points.HasArray("Color"):
        pixels = to_array(image, "Color")
    else:
        tones = to_array(image)
        if tones.min() < 0 or tones.max() > 1:
            tones = (tones - tones.min()) / (np.ptp(tones) or 1)
        pixels = np.rint(255 * tones).astype(np.uint8)
    if points.HasArray("vtkValidPointMask") and not to_array(image, "vtkValidPointMask").all():
        pixels = np.dstack([pixels, 255 * to_array(image, "vtkValidPointMask").astype(np.uint8)])
    picture = to_image(pixels=pixels)
    picture.GetPointData().SetActiveScalars("pixels")
    writer = vtkPNGWriter()
    writer.SetInputData(picture)
    writer.WriteToMemoryOn()
    writer.Write()
    with open(path, "wb") as file:
        file.write(numpy_support.vtk_to_numpy(writer.GetResult()).tobytes())
