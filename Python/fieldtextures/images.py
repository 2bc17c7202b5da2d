"""Between VTK images, NumPy arrays and PNG files."""

import os
import pathlib
import struct
import zlib
from typing import Any, Mapping, Sequence, Union

import numpy as np

from .data import ATLAS_SIZE, COVERAGE, VALID, Array, Data
from .staging import replace_file

PathLike = Union[str, "os.PathLike[str]"]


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


def _chunk(kind: bytes, content: bytes) -> bytes:
    return struct.pack(">I", len(content)) + kind + content + struct.pack(
        ">I", zlib.crc32(kind + content))


def pixels_of(arrays: Mapping[str, Array]) -> Array:
    """A flat texture's arrays as bytes, indexed [y, x, channel]. Holes add a channel of alpha."""
    known: Any = True
    if "Color" in arrays:
        pixels = arrays["Color"]
    elif "Texture" not in arrays:
        raise ValueError(f"This result holds {', '.join(arrays)}, and no texture to make a picture "
                         "of. Write it as a .vti file.")
    else:
        tones = arrays["Texture"]
        known = np.isfinite(tones)
        low, high = (tones[known].min(), tones[known].max()) if known.any() else (0, 1)
        if low < 0 or high > 1:
            tones = (tones - low) / ((high - low) or 1)
        pixels = np.rint(255 * np.where(known, tones, 0))
    shown = (arrays.get(VALID, np.ones(1)) != 0) & known
    # The texels that an atlas does not use are no holes.
    if not (shown := shown | (arrays.get(COVERAGE, 1) == 0)).all():
        pixels = np.dstack([pixels, 255 * shown])
    return np.atleast_3d(pixels).astype(np.uint8)


def png_of(pixels: Array, comment: str = "") -> bytes:
    """The format is small enough to need no library."""
    height, width, channels = pixels.shape
    # Each row starts with the number of its filter; 2 takes differences from the row above.
    rows = np.diff(pixels[::-1].reshape(height, -1), axis=0, prepend=np.uint8(0))
    header = struct.pack(">IIBBBBB", width, height, 8, (0, 4, 2, 6)[channels - 1], 0, 0, 0)
    return (b"\x89PNG\r\n\x1a\n" + _chunk(b"IHDR", header)
            + _chunk(b"IDAT", zlib.compress(np.insert(rows, 0, 2, 1).tobytes(), 5))
            + _chunk(b"tEXt", b"Comment\0" + comment.encode()) * bool(comment)
            + _chunk(b"IEND", b""))


def flat_png(arrays: Mapping[str, Array], flat: bool, comment: str = "") -> bytes:
    if not flat:
        raise ValueError("Only a flat image fits in a PNG file. Write a volume as VTK data.")
    return png_of(pixels_of(arrays), comment)


def _picture_arrays(image: Any) -> dict[str, Array]:
    names = [name for name in ("Color", VALID, COVERAGE) if _pixel_arrays(image)[0].HasArray(name)]
    return {name: to_array(image, name) for name in names + ["Texture"] * ("Color" not in names)}


def write_png(image: Any, path: PathLike) -> None:
    """Writes a flat texture's or an atlas's `Color`, or else its `Texture` in grey.

    Holes are transparent.
    """
    replace_file(pathlib.Path(path),
                 flat_png(_picture_arrays(image), min(_pixel_arrays(image)[1]) == 1))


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
