"""Reads picture files as a viewer shows them, through Pillow."""

import contextlib
import importlib.util
import itertools
import os
import pathlib
import struct
import warnings
from typing import Any, Iterator, Sequence, Union

import numpy as np

from ..model.data import Data
from ..support.arrays import Array
from ..support.libraries import LIBRARY_LOCK, library
from ..support.messages import FilterError
from .series import Series, Wanted

ENDINGS = (".png", ".jpg", ".jpeg", ".tif", ".tiff", ".bmp", ".pgm", ".ppm", ".pnm")

#: Tags of TIFF and Exif.
BITS, PHOTOMETRIC, ORIENTATION, BANDS, PLANAR, SAMPLE_FORMAT = 258, 262, 274, 277, 284, 339
MAP_TAGS = {33550, 33922, 34264}

#: A TIFF's samples by their format and bits: NumPy's type, Pillow's mode, and Pillow's name for
#: the bytes, with a place for their order. Pillow lacks some, and confuses the signs of others.
SAMPLES = {(2, 8): ("i1", "L", "L"), (2, 16): ("i2", "I", "I;16{}S"),
           (1, 32): ("u4", "I", "I;32{}"), (2, 32): ("i4", "I", "I;32{}S"),
           (3, 32): ("f4", "F", "F;32{}F"), (3, 64): ("f4", "F", "F;64{}F")}


def _pillow() -> Any:
    """With the kinds of grey TIFF added that it lacks."""
    known = library("PIL.TiffImagePlugin", "Pillow").OPEN_INFO
    for (kind, bits), (_, mode, raw) in SAMPLES.items():
        for (mark, order), shades in itertools.product(((b"II", ""), (b"MM", "B")), (0, 1)):
            known.setdefault((mark, shades, (kind,), 1, (bits,), ()), (mode, raw.format(order)))
    return library("PIL.Image", "Pillow")


@contextlib.contextmanager
def _quietly(path: Union[str, pathlib.Path]) -> Iterator[Any]:
    """Pillow warns of each odd tag."""
    with open(path, "rb") as file, LIBRARY_LOCK, warnings.catch_warnings():
        warnings.simplefilter("ignore")
        yield file


@contextlib.contextmanager
def _opened(path: str, name: str) -> Iterator[Any]:
    if not os.path.isfile(path):
        raise FilterError(f"{name} does not exist. Give the path of an image.")
    try:
        # Given a name, Pillow maps the file to memory, and then garbles a TIFF that is turned.
        with _quietly(path) as file:
            yield _pillow().open(file)
    except Exception as error:  # Pillow's decoders raise many kinds
        cause = "it is damaged, or of a rare kind." if "cannot identify" in str(error) else error
        raise FilterError(f"{name} cannot be read: {cause}") from None


def size_of(path: str, name: str) -> tuple[int, int]:
    with _opened(path, name) as picture:
        return picture.width, picture.height


def _grey_tiff(picture: Any) -> Array:
    tags = picture.tag_v2
    kind, _, raw = SAMPLES.get((tags.get(SAMPLE_FORMAT, (1,))[0], tags[BITS][0]), (None, "", ""))
    # libtiff gives this machine's byte order, where Pillow expects the file's.
    if kind and (tile := picture.tile[0])[0] == "libtiff":
        arguments = (raw.format("N"), *tile[3][1:])
        picture.tile = [tile._replace(args=arguments) if hasattr(tile, "_replace")
                        else (*tile[:3], arguments)]
    # This also turns it upright.
    picture.load()
    values = np.asarray(picture).astype(kind or ("u1" if picture.mode == "L" else "u2"))
    # Pillow itself inverts only unsigned bytes in which zero is white.
    if tags.get(PHOTOMETRIC) == 0 and values.dtype != np.uint8:
        return 1 - values if values.dtype.kind == "f" else ~values
    return values


def _is_misread(picture: Any) -> bool:
    """Pillow keeps only the first of several grey bands, and garbles plain planes of 16 bits."""
    tags = picture.tag_v2
    return tags.get(BANDS, 1) > 1 and (len(picture.getbands()) == 1 or (
        tags.get(PLANAR) == 2 and tags[BITS][0] > 8 and picture.tile[0][0] == "raw"))


def _samples(picture: Any) -> Array:
    """With the top row first."""
    if picture.format != "TIFF":
        picture = library("PIL.ImageOps", "Pillow").exif_transpose(picture)
    elif _is_misread(picture):
        raise ValueError("its bands are of a rare kind. Save it as PNG, or as netCDF.")
    elif picture.mode == "L" or picture.mode.startswith(("I", "F")):
        return _grey_tiff(picture)
    picture.load()
    if picture.mode.startswith("I"):
        return np.asarray(picture).astype(np.uint16)
    if picture.mode not in ("L", "LA", "RGB", "RGBA", "F"):
        picture = picture.convert("L" if picture.mode == "1" else
                                  "RGBA" if "transparency" in picture.info else "RGB")
    return np.asarray(picture)


def pixels_of(path: str, name: str) -> Array:
    """Indexed [y, x, channel], upright and with y upwards."""
    with _opened(path, name) as picture:
        return np.atleast_3d(_samples(picture))[::-1]


def tones_of(path: str, name: str) -> Array:
    """The same, with unsigned samples of 8 or 16 bits from 0 to 1."""
    pixels = pixels_of(path, name)
    return pixels / {"uint8": 255, "uint16": 65535}.get(pixels.dtype.name, 1)


def tiff_tags(path: pathlib.Path) -> Any:
    """Pillow reads them even if it cannot read the samples. Other formats have none."""
    with _quietly(path) as file, contextlib.suppress(SyntaxError, struct.error):
        header = file.read(16)
        tags = library("PIL.TiffImagePlugin", "Pillow").ImageFileDirectory_v2(
            header if b"+" in header[:4] else header[:8])
        file.seek(tags.next)
        tags.load(file)
        return dict(tags)
    return {}


def has_map_coordinates(path: pathlib.Path) -> bool:
    """In a world file beside it, or in its tags."""
    beside = map(path.with_suffix, (".tfw", ".TFW", ".bpw", ".wld", path.suffix + "w"))
    return any(map(os.path.exists, beside)) or bool(MAP_TAGS & set(tiff_tags(path)))


def holds_signed_bytes(path: pathlib.Path) -> bool:
    tags = tiff_tags(path) if path.suffix.lower() in (".tif", ".tiff") else {}
    return 2 in tags.get(SAMPLE_FORMAT, ()) and 8 in tags.get(BITS, ())


def is_plain_picture(path: pathlib.Path, has_paraview: bool) -> bool:
    """Whether to read it here. ParaView keeps maps, and PNG and JPEG files that it gets right."""
    ending = path.suffix.lower()
    if not has_paraview or ending not in ENDINGS:
        return ending in ENDINGS
    if ending not in (".png", ".jpg", ".jpeg"):
        return not has_map_coordinates(path)
    if importlib.util.find_spec("PIL") is None:
        return False
    with _opened(str(path), str(path)) as picture:
        # ParaView's readers crash on a file that is cut short.
        picture.load()
        return bool(picture.mode == "CMYK" or picture.getexif().get(ORIENTATION, 1) > 1)


def open_pictures(paths: Sequence[pathlib.Path], wanted: Wanted) -> Series:
    # The one array answers to any name, such as the one that ParaView's reader gives it.
    name = wanted.field[0] if len(wanted.field) == 1 else "picture"

    def read(step: int) -> Data:
        pixels = pixels_of(str(paths[step]), str(paths[step]))
        return Data({name: pixels}, shape=pixels.shape[:2], affine=np.eye(4))

    return Series(list(map(float, range(len(paths)))) if len(paths) > 1 else [], read)
