"""Chooses the check for each file that is left to VTK, and holds those that take a few lines."""

import contextlib
import math
import os
import pathlib
import re
from typing import BinaryIO, Callable, Iterator, Sequence

from ...hosts.vtk.messages import raising_vtk_errors
from ..linked_files import files_reached
from ..pictures import tiff_tags
from ..series import naming_the_file
from . import ensight
from .containers import HDF5_MARK, NETCDF_MARKS, check_hdf5, check_netcdf
from .cursors import Bytes, count_words, ends_here, require, skip_lines
from .ply import check_ply


@contextlib.contextmanager
def checking(path: pathlib.Path) -> Iterator[BinaryIO]:
    with naming_the_file(path), open(path, "rb") as file:
        # These mean that the check does not understand the file, or that its reader is absent.
        with contextlib.suppress(ValueError, LookupError, OverflowError, ImportError):
            yield file


def _beside(file: BinaryIO, name: bytes, size: int) -> None:
    """Checks the size of a file of raw values that this one names."""
    path = pathlib.Path(file.name).parent / os.fsdecode(name.strip())
    require(path.is_file(), f"there is no file {path}.")
    require((held := path.stat().st_size) >= size, f"{path} has {held:,} of {size:,} bytes.")


def _stl(file: BinaryIO) -> None:
    """A binary file states its number of triangles, and a text file has a closing word."""
    content = Bytes(file)
    if b"\0" in file.read(512):
        file.seek(80)
        content.skip(50 * content.integer())
    else:
        file.seek(max(content.size - 4096, 0))
        require(b"endsolid" in file.read().lower(), "it lacks its endsolid.")


def _legacy_vtk(file: BinaryIO) -> None:
    """VTK 9.7 misses the end of a text file unless a blank comes last. So try it with one."""
    if skip_lines(file, 3) == [b"ASCII"] and file.seek(-1, os.SEEK_END) and file.read().strip():
        from vtkmodules.vtkIOLegacy import vtkGenericDataObjectReader
        file.seek(0)
        reader = vtkGenericDataObjectReader()
        reader.ReadFromInputStringOn()
        reader.SetInputString(file.read() + b"\n")
        try:
            with raising_vtk_errors("read it"):
                reader.Update()
        except OSError as error:
            raise EOFError(str(error).partition(": ")[2]) from None


def _meta_image(file: BinaryIO) -> None:
    header: dict[bytes, bytes] = {}
    while b"ElementDataFile" not in header:
        key, _, value = b" ".join(skip_lines(file, 1)).partition(b"=")
        header[key.strip()] = value.strip()
    if header.get(b"CompressedData", b"").lower() == b"true":
        size = int(header[b"CompressedDataSize"])
    else:
        width = {b"CHAR": 1, b"SHORT": 2, b"INT": 4, b"LONG": 4, b"FLOAT": 4, b"LONG_LONG": 8,
                 b"DOUBLE": 8}[re.sub(rb"MET_U?|_ARRAY", b"", header[b"ElementType"])]
        size = math.prod(map(int, header[b"DimSize"].split())) * int(
            header.get(b"ElementNumberOfChannels", 1)) * (
                1 if header.get(b"BinaryData", b"").lower() == b"false" else width)
    if header[b"ElementDataFile"].upper() == b"LOCAL":
        Bytes(file).skip(size)
    elif not re.search(rb"^LIST\b|%", header[b"ElementDataFile"]):
        _beside(file, header[b"ElementDataFile"], size + max(int(header.get(b"HeaderSize", 0)), 0))


def _xdmf(file: BinaryIO) -> None:
    content = file.read()
    require(re.search(rb"(?i)</Xdmf\s*>", content), "it lacks its closing tag.")
    for text, name in re.findall(rb"<DataItem\b([^>]*\bBinary\b[^>]*)>([^<]*)<", content):
        item = dict(re.findall(rb"""(\w+)\s*=\s*["']([^"']*)""", text))
        if item.get(b"Format") == b"Binary" and item.get(b"Compression", b"Raw") == b"Raw":
            width = 1 if b'Char"' in text else int(item.get(b"Precision", 4))
            _beside(file, name, int(item.get(b"Seek", 0))
                    + width * math.prod(map(int, item[b"Dimensions"].split())))


def _avs(file: BinaryIO) -> None:
    """The first line counts nodes, cells, and the values at each. Then each has a line."""
    while (words := skip_lines(file, 1) or [b"#"])[0].startswith(b"#"):
        pass
    require(not ends_here(file))
    nodes, cells, node_values, cell_values, _ = map(int, words)
    skip_lines(file, nodes + cells)
    for rows, values in ((nodes, node_values), (cells, cell_values)):
        if values:
            labels = int((skip_lines(file, 1) or [b""])[0])
            require(len(skip_lines(file, labels + rows)) > values or not ends_here(file))


def _byu(file: BinaryIO) -> None:
    """Its fixed columns may touch, but only where a sign stands between them."""
    parts, points, _, corners = map(int, skip_lines(file, 1)[:4])
    text = file.read().replace(b"E-", b"E").replace(b"e-", b"e").replace(b"-", b" ")
    require(count_words(text) >= 2 * parts + 3 * points + corners)


def _foam(file: BinaryIO) -> None:
    """The reader drops the patches without a word if their list is not closed."""
    for start in ("", "processor*/"):
        for path in pathlib.Path(file.name).parent.glob(start + "constant/polyMesh/boundary"):
            text = re.sub(rb"(?s)/\*.*?\*/|//[^\n]*", b"", path.read_bytes())
            require(text.count(b"(") == text.count(b")") > 0, f"{path} is incomplete.")


def _series(file: BinaryIO) -> None:
    content = file.read()
    require(content.count(b"{") <= content.count(b"}") > 0, "it lacks its closing brace.")


def _png(file: BinaryIO) -> None:
    content = file.read()
    require(b"IEND\xaeB`\x82" in content or not b"\x89PNG".startswith(content[:4]))


def _tiff(file: BinaryIO) -> None:
    """Its tags tell where each strip or tile starts and how long it is. A map's reader aborts."""
    if file.read(2) in (b"II", b"MM"):
        tags = tiff_tags(pathlib.Path(file.name))
        starts, sizes = tags.get(273) or tags.get(324), tags.get(279) or tags.get(325) or [0]
        require(starts and max(map(sum, zip(starts, sizes))) <= Bytes(file).size)


CHECKS: dict[str, Callable[[BinaryIO], None]] = {
    ".ply": check_ply, ".stl": _stl, ".vtk": _legacy_vtk, ".pvtk": _legacy_vtk, ".mha": _meta_image,
    ".mhd": _meta_image, ".xmf": _xdmf, ".xdmf": _xdmf, ".xmf2": _xdmf, ".xmf3": _xdmf,
    ".xdmf2": _xdmf, ".xdmf3": _xdmf, ".h5": check_hdf5, ".inp": _avs, ".g": _byu, ".foam": _foam,
    ".series": _series, ".png": _png, ".tif": _tiff, ".tiff": _tiff,
}


def _check_case(case: pathlib.Path) -> None:
    files = {}
    with checking(case):
        files = ensight.files_of_case(case)
    models = [path for (kind, _), paths in files.items() if kind == "model" for path in paths]
    for step, model in enumerate(models):
        counts: ensight.Counts = {}
        binary = None
        with checking(model) as file:
            binary = ensight.check_geometry(file, counts)
        for (kind, _), paths in files.items():
            if kind != "model" and binary is not None and len(models) in (1, len(paths)):
                # On one geometry, steps of equal size are equally whole.
                for path in {each.stat().st_size: each
                             for each in paths[step::len(models)]}.values():
                    with checking(path) as file:
                        ensight.check_variable(file, counts, binary, kind)


def check_whole(paths: Sequence[pathlib.Path]) -> None:
    """Raises OSError if one of these files is cut short, or one that they name."""
    for path in files_reached(filter(pathlib.Path.is_file, paths)):
        with checking(path) as file:
            mark = file.read(4)
            file.seek(0)
            if check := (check_netcdf if mark in NETCDF_MARKS else check_hdf5 if mark == HDF5_MARK
                         else CHECKS.get(path.suffix.lower())):
                check(file)
        if path.suffix.lower() in (".case", ".encas"):
            _check_case(path)
