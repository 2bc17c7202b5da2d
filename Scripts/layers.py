"""Fails if a folder of Core includes one that comes after it, or anything of VTK."""

import pathlib
import re
import sys
from typing import Iterator

CORE = pathlib.Path(__file__).resolve().parents[1] / "Filters" / "Core"

#: Each may use only those before it. A folder's own subfolders count as part of it.
ORDER = ("Runtime", "Grid", "Geometry", "Data", "Interpret", "Domain", "Measure", "Resample",
         "Engine", *(f"Techniques/{name}" for name in (
             "Topology", "Convolution", "SpotNoise", "Packing", "Glyphs", "PUPs", "Synthesis",
             "Lines", "Layers")))


def rank(path: str) -> int:
    """-1 for a file outside all of the folders."""
    return next((at for at, folder in enumerate(ORDER) if path.startswith(folder + "/")), -1)


def faults() -> Iterator[str]:
    for file in sorted([*CORE.rglob("*.h"), *CORE.rglob("*.cxx")]):
        own = file.relative_to(CORE).as_posix()
        if rank(own) < 0:
            yield f"{own} lies in no folder that {__file__} lists."
        for name in re.findall(r'#include [<"](.*)[>"]', file.read_text(encoding="utf-8")):
            if name.startswith(("vtk", "Adaptors/")) or (
                    name.startswith("Core/") and rank(name.removeprefix("Core/")) > rank(own)):
                yield f"{own} may not include {name}."


if __name__ == "__main__":
    sys.exit("\n".join(faults()) or 0)
