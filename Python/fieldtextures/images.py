"""Between VTK images, NumPy arrays and PNG files."""

import os
import struct
import zlib
from typing import Any, Mapping, Union

import numpy as np

from .data import VALID, Array, Data

PathLike = Union[str, "os.PathLike[str]"]


def to_image(**arrays: Array) -> Any:
    """A vtkImageData with unit spacing and these point arrays.

    The first array is indexed [y, x] or [y, x, component]. For a volume, give it four axes.
    """
    shape = next(iter(arrays.values())).shape
    return Data(dict(arrays), shape=shape[:3 if len(shape) == 4 else 2], affine=np.eye(4)).to_vtk()


def to_array(image: Any, name: str = "Texture") -> Array:
    """A view of a point array, indexed [y, x] or [z, y, x], and then by component if need be."""
    from vtkmodules.util.numpy_support import vtk_to_numpy
    array = image.GetPointData().GetArray(name)
    if array is None:
        raise KeyError(f"The image has no point array {name!r}.")
    values: Array = vtk_to_numpy(array)
    grid = [size for size in reversed(image.GetDimensions()) if size > 1]
    return values.reshape(*grid, *values.shape[1:])


def _chunk(kind: bytes, content: bytes) -> bytes:
    return struct.pack(">I", len(content)) + kind + content + struct.pack(
        ">I", zlib.crc32(kind + content))


def save_png(arrays: Mapping[str, Array], flat: bool, path: PathLike) -> None:
    """From a texture's arrays. The format is small enough to need no library."""
    if not flat:
        raise ValueError("Only a flat image fits in a PNG file. Write a volume as VTK data.")
    if "Color" in arrays:
        pixels = arrays["Color"]
    else:
        tones = arrays["Texture"]
        if tones.min() < 0 or tones.max() > 1:
            tones = (tones - tones.min()) / (np.ptp(tones) or 1)
        pixels = np.rint(255 * tones)
    if VALID in arrays and not arrays[VALID].all():
        pixels = np.dstack([pixels, 255 * (arrays[VALID] != 0)])
    pixels = np.atleast_3d(pixels).astype(np.uint8)[::-1]
    height, width, channels = pixels.shape
    # Each row starts with the number of its filter; 2 takes differences from the row above.
    rows = np.diff(pixels.reshape(height, -1), axis=0, prepend=np.uint8(0))
    header = struct.pack(">IIBBBBB", width, height, 8, (0, 4, 2, 6)[channels - 1], 0, 0, 0)
    with open(path, "wb") as file:
        file.write(b"\x89PNG\r\n\x1a\n" + _chunk(b"IHDR", header)
                   + _chunk(b"IDAT", zlib.compress(np.insert(rows, 0, 2, 1).tobytes(), 5))
                   + _chunk(b"IEND", b""))


def write_png(image: Any, path: PathLike) -> None:
    """Writes a flat texture's `Color`, or else its `Texture` in grey. Holes are transparent."""
    names = [name for name in ("Color", VALID) if image.GetPointData().HasArray(name)]
    names += ["Texture"] * ("Color" not in names)
    save_png({name: to_array(image, name) for name in names}, min(image.GetDimensions()) == 1, path)
