"""meshio ignores the numbers of the nodes and elements before the values in Gmsh's text files."""

import pathlib
import re

import numpy as np

from ...support.arrays import Array


def _sections(text: str, name: str) -> list[list[str]]:
    return [list(filter(str.strip, each.splitlines()))
            for each in re.findall(rf"\${name}\s([^$]*)\$End", text)]


def _numbers(lines: list[str]) -> Array:
    return np.array([float(line.split(None, 1)[0]) for line in lines])


def _entries(lines: list[str], version: str, kind: str) -> list[str]:
    """From version 4 they come in blocks, and from 4.1 a block's positions follow its numbers."""
    if version < "4":
        return lines[1:]
    found, at = [], 1
    while at < len(lines):
        count = int(lines[at].split()[3])
        found += lines[at + 1:at + 1 + count]
        at += 1 + count * (2 if kind == "Node" and version >= "4.1" else 1)
    return found


def orders(path: pathlib.Path) -> dict[tuple[str, bool], Array]:
    """By a view's name and whether it lies on cells: the row that each node or element takes."""
    text = path.read_bytes().decode(errors="replace")
    version, binary = _sections(text, "MeshFormat")[0][0].split()[:2]
    found = {}
    for kind in ("Node", "Element") if binary == "0" else ():
        if views := _sections(text, kind + "Data"):
            own = _numbers(_entries(_sections(text, kind + "s")[0], version, kind))
            for lines in views:
                name, given = lines[1].strip().replace('"', ""), _numbers(lines[-len(own):])
                if not np.array_equal(np.sort(own), np.sort(given)):
                    raise ValueError(f"Its view {name} lacks values for some {kind.lower()}s.")
                found[name, kind == "Element"] = np.argsort(given)[np.argsort(np.argsort(own))]
    return found
