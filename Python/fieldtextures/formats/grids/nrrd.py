"""NRRD files, by the format's definition at teem.sourceforge.net. Debian has no library for it."""

import bz2
import gzip
import io
import math
import pathlib
import re
from typing import IO, Any, Optional

import numpy as np

from ...model.data import Data
from ...support.arrays import Array
from ..series import Series, Wanted, refuse_selection
from .units import titled

TYPES = {
    "i1": "signed char|int8|int8_t", "u1": "uchar|unsigned char|uint8|uint8_t",
    "i2": "(signed )?short( int)?|int16|int16_t", "u2": "(u|unsigned )short( int)?|uint16|uint16_t",
    "i4": "(signed )?int|int32|int32_t", "u4": "(u|unsigned )int|uint32|uint32_t",
    "i8": "(signed )?long ?long( int)?|int64|int64_t",
    "u8": "(u|unsigned )long ?long( int)?|uint64|uint64_t", "f4": "float", "f8": "double",
}

#: Where each entry of the full matrix lies, by the number of entries that are stored.
MATRICES = {3: [0, 1, 1, 2], 4: [0, 1, 2, 3], 6: [0, 1, 2, 1, 3, 4, 2, 4, 5], 9: list(range(9))}


class Header(dict[str, str]):
    """The fields, by their names in lower case and without spaces."""

    def __init__(self, file: IO[bytes]) -> None:
        if not file.readline(80).startswith(b"NRRD000"):
            raise ValueError("It does not start as an NRRD file does.")
        while line := file.readline(1 << 20).decode("latin-1").rstrip("\r\n"):
            if match := re.match(r"([A-Za-z ]+): (.*)", line):
                self[match[1].lower().replace(" ", "")] = match[2].strip()

    def __missing__(self, name: str) -> str:
        raise ValueError(f"Its header lacks the field {name!r}.")

    def numbers(self, name: str, text: Optional[str] = None, count: Optional[int] = None) -> Array:
        try:
            values = np.array((text or self[name]).replace(",", " ").split(), float)
        except ValueError:
            values = np.zeros(0)
        if len(values) != (count or len(values) or 1):
            raise ValueError(f"Its header's field {name!r} is missing or malformed.")
        return values

    def vectors(self, name: str) -> list[Optional[Array]]:
        """Each padded to three numbers; None for "none"."""
        found = [self.numbers(name, text[1:-1] or "?") if text != "none" else None
                 for text in re.findall(r"\([^()]*\)|none", self.get(name, ""))]
        return [None if each is None else np.append(each, [0, 0])[:3] for each in found]

    def whole(self, name: str) -> list[int]:
        values = self.numbers(name) if name in self or name == "sizes" else np.zeros(1)
        if not np.all((np.abs(values) < 2**40) & (values == np.round(values))):
            raise ValueError(f"Its header's field {name!r} is malformed.")
        return [int(value) for value in values]


def _bytes(file: IO[bytes], header: Header, size: int) -> bytes:
    """Reads in pieces, so that a size which the file cannot fill takes no memory."""
    encoding, skip = header["encoding"].lower(), header.whole("byteskip")[0]
    stream: Any = (gzip.GzipFile(fileobj=file) if encoding in ("gz", "gzip")
                   else bz2.BZ2File(file) if encoding in ("bz2", "bzip2")
                   else io.BytesIO(bytes.fromhex(file.read().decode())) if encoding == "hex"
                   else file if encoding == "raw" else None)
    if stream is None:
        raise ValueError(f"Its encoding {encoding!r} is unknown.")
    if skip < 0:
        return bytes(stream.read()[-size:])
    stream.seek(skip, io.SEEK_CUR)
    pieces = []
    while size > 0 and (piece := stream.read(min(size, 1 << 26))):
        pieces.append(piece)
        size -= len(piece)
    # Reading past the end makes gzip compare its checksum.
    stream.read(1)
    return b"".join(pieces)


def _values(file: IO[bytes], header: Header, count: int) -> Array:
    code = next((code for code, names in TYPES.items()
                 if re.fullmatch(names, header["type"].lower())), None)
    if code is None:
        raise ValueError(f"Its type {header['type']!r} is no number.")
    for _ in range(header.whole("lineskip")[0]):
        if not file.readline():
            break
    if header["encoding"].lower() in ("txt", "text", "ascii"):
        try:
            values = np.array(file.read().replace(b",", b" ").split()[:count], float)
        except ValueError:
            raise ValueError("It is damaged: its text holds more than numbers.") from None
    else:
        kind = np.dtype(code)
        if kind.itemsize > 1:
            kind = kind.newbyteorder(">" if header["endian"].lower() == "big" else "<")
        content = _bytes(file, header, count * kind.itemsize)
        values = np.frombuffer(content, kind, len(content) // kind.itemsize)
    if len(values) < count:
        raise ValueError(f"It is cut short: it holds {len(values)} of {count} values.")
    return values


def _component_axis(header: Header, sizes: list[int], kinds: list[str]) -> Optional[int]:
    directions = header.vectors("spacedirections")
    axes = [axis for axis, kind in enumerate(kinds)
            if kind not in ("domain", "space", "time", "???", "none")
            or (kind != "time" and axis < len(directions) and directions[axis] is None)]
    if not axes and "kinds" not in header and not directions and (
            len(sizes) == 4 or (len(sizes) == 3 and sizes[0] <= 3)):
        axes = [0]
    if len(axes) > 1 or (axes and sizes[axes[0]] > 10):
        raise ValueError("It holds no vector or tensor, but a list of values at each point, as "
                         "diffusion-weighted images do. Fit tensors to it first.")
    return axes[0] if axes else None


def _lines(header: Header, axes: list[int], sizes: list[int]) -> tuple[Array, Array]:
    """Each axis's first position and step. Its bounds are the cells' outer edges, unless the
    samples are said to be nodes."""
    steps, lows, highs = (
        header.numbers(name, count=len(sizes))[axes] if name in header
        else np.full(len(axes), np.nan) for name in ("spacings", "axismins", "axismaxs"))
    centers = header.get("centers", header.get("centerings", "")).lower().split()
    nodes = np.array([centers[axis:axis + 1] == ["node"] for axis in axes])
    cells = np.take(sizes, axes) - nodes
    steps = np.where(np.isnan(steps), (highs - lows) / cells, steps)
    steps[~np.isfinite(steps) | (np.take(sizes, axes) == 1) & (steps == 0)] = 1
    lows = np.where(np.isnan(lows), highs - cells * steps, lows)
    return np.nan_to_num(lows + ~nodes * steps / 2), steps


def _affine(header: Header, axes: list[int], sizes: list[int]) -> Array:
    affine = np.eye(4)
    if directions := [each for each in header.vectors("spacedirections") if each is not None]:
        if len(directions) < len(axes):
            raise ValueError("Its header lacks some space directions.")
        affine[:3, :len(axes)] = np.transpose(directions[:len(axes)])
        if len(axes) == 2:
            affine[:3, 2] = np.cross(affine[:3, 0], affine[:3, 1]) / np.linalg.norm(directions[0])
    else:
        along = range(len(axes))
        affine[along, 3], affine[along, along] = _lines(header, axes, sizes)
    for origin in header.vectors("spaceorigin")[:1]:
        affine[:3, 3] = 0 if origin is None else np.nan_to_num(origin)
    if not (np.all(np.abs(affine) < 1e100) and np.linalg.matrix_rank(affine[:3, :3]) == 3):
        raise ValueError("Its spacings or space directions span no area or volume.")
    return affine


def _in_world(values: Array, kind: str, header: Header) -> tuple[str, Array]:
    """A name for the values, and those as vectors or full matrices along the world's axes."""
    count = values.shape[-1]
    if count == 1 or "color" in kind:
        return "values", values
    values = values.astype(np.result_type(values.dtype.newbyteorder("="), np.float32))
    if "masked" in kind or count in (7, 10):
        values = np.where(values[..., :1] < 0.5, np.nan, values[..., 1:])
    columns = [each for each in header.vectors("measurementframe") if each is not None]
    frame = np.eye(3, dtype=values.dtype)
    frame[:, :len(columns[:3])] = np.reshape(columns[:3], (-1, 3)).T
    if count <= 3 and "matrix" not in kind:
        return "vectors", values @ frame[:, :count].T if columns else values
    if values.shape[-1] not in MATRICES:
        raise ValueError(f"It holds {count} values at each point, which is no vector or tensor.")
    side = 2 if values.shape[-1] <= 4 else 3
    matrices = values[..., MATRICES[values.shape[-1]]].reshape(*values.shape[:-1], side, side)
    if columns:
        matrices = frame[:, :side] @ matrices @ frame[:, :side].T
    return "tensors", matrices.reshape(*values.shape[:-1], -1)


@np.errstate(all="ignore")
def read(path: pathlib.Path, wanted: Wanted) -> Series:
    refuse_selection(wanted)
    with open(path, "rb") as file:
        header = Header(file)
        sizes = header.whole("sizes")
        kinds = header.get("kinds", "none " * len(sizes)).lower().split()
        if min(sizes) < 1 or len(kinds) != len(sizes) or len(sizes) > 5:
            raise ValueError("Its header's sizes or kinds are malformed.")
        if "datafile" not in header:
            values = _values(file, header, math.prod(sizes))
        elif not (path.parent / header["datafile"]).is_file():
            raise ValueError(f"Its data file {header['datafile']!r} is absent, or is several.")
        else:
            with open(path.parent / header["datafile"], "rb") as detached:
                values = _values(detached, header, math.prod(sizes))

    component = _component_axis(header, sizes, kinds)
    time = kinds.index("time") if "time" in kinds else None
    space = [axis for axis in range(len(sizes)) if axis not in (component, time)]
    if len(space) not in (2, 3):
        raise ValueError(f"It has {len(space)} axes in space, and a field has two or three.")
    shape = tuple(sizes[axis] for axis in space[::-1])
    order = [axis for axis in (time, *space[::-1], component) if axis is not None]
    steps = values.reshape(sizes, order="F").transpose(order).reshape(
        1 if time is None else sizes[time], *shape, -1)
    name, steps = _in_world(steps, "" if component is None else kinds[component], header)
    affine = _affine(header, space, sizes)
    # The one array answers to any name, such as the one that ParaView's reader gives it.
    name = wanted.field[0] if len(wanted.field) == 1 else name
    titles = tuple(map(titled, "xyz", re.findall('"(.*?)"', header.get("spaceunits", ""))))
    return Series([] if time is None else list(map(float, range(len(steps)))), lambda step: Data(
        {name: steps[step]}, shape=shape, affine=affine, axis_titles=titles))
