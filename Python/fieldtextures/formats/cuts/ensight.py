"""EnSight's case files, and the geometry and variables of EnSight Gold."""

import math
import pathlib
import re
from typing import BinaryIO, Union

import numpy as np

from ...support.arrays import Array
from ..linked_files import matching
from .cursors import Bytes, Records, ends_here, require, skip_lines

COMPONENTS = {"scalar": 1, "vector": 3, "tensor symm": 6, "tensor asym": 9}

#: By a part's number and a section's keyword: how many nodes or elements that section has.
Counts = dict[tuple[int, str], int]


class _Text:
    """Each number is on its own line, except that an element's nodes share one."""

    def __init__(self, file: BinaryIO) -> None:
        self.file = file

    def line(self) -> list[str]:
        return [word.decode("latin-1") for word in skip_lines(self.file, 1)]

    def part(self) -> int:
        return int(self.integers(1)[0])

    def integers(self, count: int) -> Array:
        words: list[bytes] = []
        while len(words) < count:
            words += skip_lines(self.file, 1)
        return np.array(words, np.int64)

    def skip(self, rows: int, width: Union[int, Array] = 1) -> None:
        words = skip_lines(self.file, rows)
        require(not rows or len(words) >= np.ravel(width)[-1] or not ends_here(self.file))


class _Binary:
    """A line has 80 bytes, and a number 4."""

    def __init__(self, content: Bytes) -> None:
        self._bytes, self._type = content, "<i4"

    def line(self) -> list[str]:
        return self._bytes.take(80).partition(b"\0")[0].decode("latin-1").split()

    def part(self) -> int:
        """Its number is small, which tells the order of the bytes."""
        number = self._bytes.take(4)
        self._type = "<i4" if int.from_bytes(number, "little") <= 65536 else ">i4"
        return int(np.frombuffer(number, self._type)[0])

    def integers(self, count: int) -> Array:
        return np.frombuffer(self._bytes.take(4 * count), self._type).astype(np.int64)

    def skip(self, rows: int, width: Union[int, Array] = 1) -> None:
        self._bytes.skip(4 * int(rows * width if isinstance(width, int) else width.sum()))


Source = Union[_Text, _Binary]


def _skip_block(source: Source, words: list[str]) -> list[int]:
    """A structured part. Returns its nodes along each axis."""
    sizes = source.integers(3).tolist()
    if "range" in words:
        sizes = (np.diff(source.integers(6))[::2] + 1).tolist()
    source.skip(6 if "uniform" in words else sum(sizes) if "rectilinear" in words
                else 3 * math.prod(sizes))
    source.skip(math.prod(sizes) * ("iblanked" in words))
    return sizes


def _start(file: BinaryIO, binary: bool) -> Source:
    """Fortran's files start with the length of their first line."""
    start = file.read(4)
    file.seek(0)
    if start in (b"P\0\0\0", b"\0\0\0P"):
        return _Binary(Records(file, "little" if start[0] else "big"))
    return _Binary(Bytes(file)) if binary else _Text(file)


def _skip_description(source: Source) -> None:
    """Of a file that holds several steps, only the first is checked."""
    if source.line()[:2] == ["BEGIN", "TIME"]:
        source.line()


def check_geometry(file: BinaryIO, counts: Counts) -> bool:
    """Fills in `counts`, and returns whether the file is binary."""
    binary = bool(re.match(rb"(?is)c binary|....fortran binary", file.read(80)))
    file.seek(0)
    source = _start(file, binary)
    if binary:
        source.line()
    _skip_description(source)
    source.line()
    node_ids, element_ids = (bool({"given", "ignore"} & set(source.line())) for _ in range(2))
    part = None
    while part is None or not ends_here(file):
        key, *words = source.line() or [""]
        if key == "extents":
            source.skip(3, 2)
        elif key == "part":
            part = source.part()
            source.line()
        elif part is None:
            return _stop(file, key, binary)
        elif key == "block":
            sizes = _skip_block(source, words)
            counts[part, "node"] = math.prod(sizes)
            counts[part, key] = math.prod(max(size - 1, 1) for size in sizes) * all(sizes)
        elif key in ("ghost_flags", "element_ids", "node_ids"):
            source.skip(counts[part, "node" if key == "node_ids" else "block"])
        elif key == "coordinates":
            count = counts[part, "node"] = int(source.integers(1)[0])
            source.skip(count * (3 + node_ids))
        elif cell := re.fullmatch(r"(?:g_)?(?:point|n(?:sid|fac)ed|[a-z]+(\d+))", key):
            count = counts[part, key] = int(source.integers(1)[0])
            source.skip(count * element_ids)
            # A polyhedron first states its faces, and each face, like a polygon, its nodes.
            count = int(source.integers(count).sum()) if "nfaced" in key else count
            source.skip(count, source.integers(count) if key.endswith("ed") else int(cell[1] or 1))
        else:
            return _stop(file, key, binary)
    return binary


def _stop(file: BinaryIO, key: str, binary: bool) -> bool:
    """At a keyword that is unknown here. At the very end, it is the start of a known one."""
    require(key == "END" or not key[:1].isalpha() or not ends_here(file))
    return binary


def check_variable(file: BinaryIO, counts: Counts, binary: bool, kind: str) -> None:
    """`kind` is as the case file has it, such as "vector per node"."""
    source = _start(file, binary)
    name, _, place = kind.partition(" per ")
    _skip_description(source)
    part = 0
    while not ends_here(file):
        key, *words = source.line() or [""]
        section = "node" if place == "node" and key in ("coordinates", "block") else key
        if key == "part":
            part = source.part()
            require(place != "node" or not counts.get((part, "node")) or not ends_here(file))
        elif (part, section) in counts:
            count = int(source.integers(1)[0]) if "partial" in words else counts[part, section]
            source.skip(count * (COMPONENTS[name] + ("partial" in words)) + ("undef" in words))
        else:
            _stop(file, key, binary)
            return


def files_of_case(path: pathlib.Path) -> dict[tuple[str, int], list[pathlib.Path]]:
    """Checks the case file. For EnSight Gold, returns the steps' files of the model and of each
    variable, by the keyword and the number of its line."""
    text = re.sub(r"(?m)^\s*#.*", "", path.read_bytes().decode("latin-1"))
    require(re.search(r"model:", text), "it names no model.")
    last = text.strip().splitlines()[-1].strip()
    require(re.search(r":\s*\S|^[-+.\d]|^(VARIABLE|TIME|FILE|MATERIAL|SCRIPTS)$", last))
    steps = re.findall(r"number of steps:\s*(\d+)", text.partition("\nFILE")[0])
    if "time values file" not in text and (steps or "*" in text):
        times = re.findall(r"time values:([-+.\deEdD\s]*)", text)
        require(len(times) >= len(steps) > 0 and len(times[-1].split()) >= int(steps[-1]))
    files = {}
    for number, line in enumerate(text.splitlines()):
        kind, _, rest = (each.strip() for each in line.partition(":"))
        if re.fullmatch(rf"model|({'|'.join(COMPONENTS)}) per (node|element)", kind):
            names = [word.strip('"') for word in re.findall(r'"[^"]*"|\S+', rest)]
            found = [each for name in names[::-1] if (each := matching(path.parent, name))]
            require(found or line.strip() != last, "its last line names no file that exists.")
            files[kind, number] = sorted(found[0]) if found else []
    return files if "gold" in text.partition("GEOMETRY")[0].lower() else {}
