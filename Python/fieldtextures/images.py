"""Between VTK images, NumPy arrays and PNG files."""

import os
import pathlib
from typing import Any, Sequence

import numpy as np

from .calls.fields import is_dataset, numbers
from .formats.series import PathLike
from .model.data import Data
from .support.arrays import ATLAS_SIZE, COVERAGE, VALID, Array
from .writers.png import flat_png, pixels_of
from .writers.staging import replace_file


def to_image(**arrays: Array) -> Any:
    """A vtkImageData with unit spacing and these point arrays.

    The first array is indexed [y, x] or [y, x, component]. For a volume, give it four axes.
    """
    shape = next(iter(arrays.values())).shape
    shape = shape[:3 if len(shape) == 4 else 2]
    for name, values in arrays.items():
        if len(values) != np.prod(shape) and values.shape[:len(shape)] != shape:
            raise ValueError(f"{name} has shape {values.shape}, but the image has shape {shape}. "
                             "Index all arrays as the first.")
    return Data(dict(arrays), shape=shape, affine=np.eye(4)).to_vtk()


def _pixel_arrays(image: Any) -> tuple[Any, Sequence[int]]:
    """The group that holds them, and their sizes along x, y and z."""
    if not is_dataset(image):
        raise TypeError(f"This takes a VTK image or a textured surface, not {type(image).__name__}."
                        " For arrays and files, the one-liners return an array already.")
    if hasattr(image, "GetDimensions"):
        return image.GetPointData(), image.GetDimensions()
    size = image.GetFieldData().GetArray(ATLAS_SIZE)
    if size is None:
        raise KeyError(f"This {image.GetClassName()} is neither an image nor a textured surface.")
    return image.GetFieldData(), (int(size.GetValue(0)), int(size.GetValue(1)), 1)


def to_array(image: Any, name: str = "Texture") -> Array:
    """A view of a point array, indexed [y, x] or [z, y, x], and then by component if need be.

    Of a textured surface, it gives that array of the atlas.
    """
    from vtkmodules.util.numpy_support import vtk_to_numpy
    group, sizes = _pixel_arrays(image)
    array = group.GetArray(name)
    if array is None or array.GetNumberOfTuples() != np.prod(sizes):
        kind = "image has no point" if group.IsA("vtkPointData") else "atlas has no"
        raise KeyError(f"The {kind} array {name!r}.")
    values: Array = vtk_to_numpy(array)
    grid = [size for size in reversed(sizes) if size > 1]
    return values.reshape(*grid, *values.shape[1:])


def _picture_arrays(image: Any) -> dict[str, Array]:
    names = [name for name in ("Color", VALID, COVERAGE) if _pixel_arrays(image)[0].HasArray(name)]
    return {name: to_array(image, name) for name in names + ["Texture"] * ("Color" not in names)}


def _plain_picture(image: Any) -> dict[str, Array]:
    """A one-liner's array, as the arrays of an image."""
    values = numbers("The image", image)
    if values.ndim < 2 or values.shape[2:] not in ((), (3,), (4,)):
        raise ValueError(f"The image has shape {values.shape}. Give a flat one, indexed [y, x], or "
                         "[y, x, 3 or 4] for colour.")
    holes = np.atleast_3d(np.ma.getmaskarray(values) | ~np.isfinite(np.ma.getdata(values))).any(-1)
    values = np.asarray(np.ma.filled(values, 0))
    if values.dtype == np.uint8:
        return {"Color": values, VALID: ~holes}
    if values.ndim == 2:
        return {"Texture": np.where(holes, np.nan, values)}
    if np.nanmin(values) < 0 or np.nanmax(values) > 1:
        raise ValueError("The image's colours are neither bytes nor from 0 to 1. Scale them so.")
    return {"Color": np.rint(255 * np.nan_to_num(values)), VALID: ~holes}


def write_png(image: Any, path: PathLike) -> None:
    """ft.write_png(ft.lic(u, v), "flow.png")

    Writes an array with its row 0 at the bottom. Of a VTK image or a textured surface it writes
    `Color`, or else `Texture` in grey. Holes are transparent.
    """
    if not isinstance(path, (str, os.PathLike)):
        raise TypeError("The image comes first, and then its path: write_png(image, path).")
    replace_file(pathlib.Path(path),
                 flat_png(_picture_arrays(image), min(_pixel_arrays(image)[1]) == 1)
                 if is_dataset(image) else flat_png(_plain_picture(image), True))


def to_texture(surface: Any) -> Any:
    """A textured surface's atlas as a vtkTexture, for a VTK actor or PyVista's `texture`."""
    import vtkmodules.vtkRenderingOpenGL2  # noqa: F401  (it supplies the class that draws)
    from vtkmodules.vtkRenderingCore import vtkTexture
    pixels = pixels_of(_picture_arrays(surface))
    image = to_image(Color=pixels if pixels.shape[2] > 2 else np.dstack([pixels[..., :1]] * 2
                                                                        + [pixels]))
    image.GetPointData().SetActiveScalars("Color")
    texture = vtkTexture()
    texture.SetInputData(image)
    texture.InterpolateOn()
    return texture
