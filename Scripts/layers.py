"""Keeps the folders of Core and of the Python package in their order.

Fails if a folder uses one that comes after it, if Core includes anything of VTK, or if Python
modules import each other in a cycle. Imports inside functions count too.
"""

import ast
import graphlib
import pathlib
import re
import sys
from typing import Iterator, Sequence

CORE = pathlib.Path(__file__).resolve().parents[1] / "Filters" / "Core"
PACKAGE = CORE.parents[1] / "Python" / "fieldtextures"

#: Each may use only those before it. A folder's own subfolders count as part of it.
ORDER = ("Runtime", "Grid", "Geometry", "Data", "Interpret", "Domain", "Measure", "Resample",
         "Engine", *(f"Techniques/{name}" for name in (
             "Topology", "SpotNoise", "Convolution", "Packing", "Glyphs", "PUPs", "Synthesis",
             "Lines", "Layers")))

#: The same for the package. The public modules at its top may use all of these.
PACKAGE_ORDER = ("support", "hosts/vtk", "model", "engine", "formats", "calls", "writers",
                 "figures", "hosts/paraview", "command_line")


def rank(path: str, order: Sequence[str] = ORDER) -> int:
    """-1 for a file outside all of the folders."""
    return next((at for at, folder in enumerate(order) if path.startswith(folder + "/")), -1)


def core_faults() -> Iterator[str]:
    for file in sorted([*CORE.rglob("*.h"), *CORE.rglob("*.cxx")]):
        own = file.relative_to(CORE).as_posix()
        if rank(own) < 0:
            yield f"{own} lies in no folder that {__file__} lists."
        for name in re.findall(r'#include [<"](.*)[>"]', file.read_text(encoding="utf-8")):
            if name.startswith(("vtk", "Adaptors/")) or (
                    name.startswith("Core/") and rank(name.removeprefix("Core/")) > rank(own)):
                yield f"{own} may not include {name}."


def imported_by(file: pathlib.Path) -> Iterator[pathlib.Path]:
    """The package's own sources that a module names. The build makes the others, such as _core."""
    for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
        if isinstance(node, (ast.Import, ast.ImportFrom)):
            level, module = getattr(node, "level", 0), getattr(node, "module", None) or ""
            start = file.parents[level - 1] if level else PACKAGE.parent
            for alias in node.names:
                path = start.joinpath(*module.split("."), *alias.name.split("."))
                # What is named is a module, a package, or else a member of one.
                places = [place for each in (path, path.parent)
                          for place in (each.with_suffix(".py"), each / "__init__.py")]
                found = next((place for place in places if place.is_file()), None)
                if found and alias.name != "_core":
                    yield found


def package_faults() -> Iterator[str]:
    def place(path: str) -> int:
        return rank(path, PACKAGE_ORDER) if "/" in path else len(PACKAGE_ORDER)

    imports = {file.relative_to(PACKAGE).as_posix(): sorted(
        {each.relative_to(PACKAGE).as_posix() for each in imported_by(file)})
        for file in sorted(PACKAGE.rglob("*.py"))}
    for own, used in imports.items():
        if place(own) < 0 and (used or not own.endswith("__init__.py")):
            yield f"{own} lies in no folder that {__file__} lists."
        yield from (f"{own} may not import {name}." for name in used if place(name) > place(own))
    try:
        graphlib.TopologicalSorter(imports).prepare()
    except graphlib.CycleError as error:
        yield f"These import each other: {', '.join(error.args[1][1:])}."


if __name__ == "__main__":
    sys.exit("\n".join([*core_faults(), *package_faults()]) or 0)
