"""Reads picture files through Pillow, for a package that was built without VTK."""

import contextlib
import os
from typing import Any, Iterator

import numpy as np

from .data import Array
from .formats.series import library
from .techniques import FilterError


@contextlib.contextmanager
def _opened(path: str, name: str) -> Iterator[Any]:
    if not os.path.isfile(path):
        raise FilterError(f"{name} does not exist. Give the path of an image.")
    try:
        with library("PIL.Image", "Pillow").open(path) as picture:
            yield picture
    except Exception as error:  # Pillow's decoders raise many kinds
        raise FilterError(f"{name} cannot be read: {error}") from None


def size_of(path: str, name: str) -> tuple[int, int]:
    with _opened(path, name) as picture:
        return picture.width, picture.height


def pixels_of(path: str, name: str) -> Array:
    """Indexed [y, x, channel], upright and with y upwards."""
    with _opened(path, name) as picture:
        picture = library("PIL.ImageOps", "Pillow").exif_transpose(picture)
        if picture.mode.startswith("I"):
            return np.atleast_3d(np.asarray(picture).astype(np.uint16))[::-1]
        if picture.mode not in ("L", "LA", "RGB", "RGBA", "F"):
            picture = picture.convert("L" if picture.mode == "1" else
                                      "RGBA" if "transparency" in picture.info else "RGB")
        return np.atleast_3d(np.asarray(picture))[::-1]


def tones_of(path: str, name: str) -> Array:
    """The same from 0 to 1."""
    pixels = pixels_of(path, name)
    return pixels / (1 if pixels.dtype.kind == "f" else np.iinfo(pixels.dtype).max)
