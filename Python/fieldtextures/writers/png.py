"""Writes flat textures as PNG files."""

import struct
import zlib
from typing import Any, Mapping

import numpy as np

from ..support.arrays import COVERAGE, VALID, Array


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
        pixels = (pixels * shown[..., None] if np.shape(pixels)[2:] == (4,)
                  else np.dstack([pixels, 255 * shown]))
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
        raise ValueError("Only a flat image fits in a PNG file. Write a volume as VTK data, or "
                         "its streaks as .glb for a 3D viewer.")
    return png_of(pixels_of(arrays), comment)
