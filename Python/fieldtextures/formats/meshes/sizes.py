"""Refuses a VTK file that claims more than it can hold. VTK would abort while allocating."""

import math
import pathlib
import re

from ..linked_files import linked_from

#: The most values in a byte: of bits, and of what the best of VTK's compressors makes of zeros.
PLAIN_DENSITY, COMPRESSED_DENSITY = 8, 8000


def _claims(head: str, is_piece: bool) -> list[int]:
    counts = [int(count) for count in re.findall(r"""\bNumberOf\w+\s*=\s*["']\s*(\d+)""", head)]
    counts += map(int, re.findall(r"(?m)^(?:POINTS|CELLS|POINT_DATA|CELL_DATA) +(\d+)", head))
    # An image without arrays takes no room. A piece may state the extent of the whole.
    if re.search(r"<P?(PointData|CellData|Points)\b[^>]*>\s*<P?(Data)?Array", head):
        for name, text in re.findall(r"""(\w*)Extent\s*=\s*["']((?:\s*-?\d+\b){6})""", head):
            ends = list(map(int, text.split()))
            if not (is_piece and name == "Whole"):
                counts.append(math.prod(max(b - a, 1) for a, b in zip(ends[::2], ends[1::2])))
    return counts


def check_sizes(path: pathlib.Path, above: tuple[pathlib.Path, ...] = ()) -> int:
    """Returns how many values the file and its pieces can hold. `above` are the files that led to
    it."""
    if not (re.fullmatch(r"\.(pvd|series|p?vt[a-z]{1,2})", path.suffix.lower()) and path.is_file()):
        return 0
    if any(map(path.samefile, above)):
        raise OSError(f"Cannot read {path}. It is damaged: it names itself as one of its parts.")
    with open(path, "rb") as file:
        head = file.read(1 << 16).decode("latin-1")
    room = path.stat().st_size * (COMPRESSED_DENSITY if "compressor" in head else PLAIN_DENSITY)
    room += sum(check_sizes(each, (*above, path)) for each in linked_from(path))
    is_piece = bool(above) and above[-1].suffix.lower().startswith(".pvt")
    if (claimed := max(_claims(head, is_piece), default=0)) > room:
        raise OSError(f"Cannot read {path}. It is cut short or damaged, or lacks its pieces: it "
                      f"claims at least {claimed:,} values, and is too small to hold them.")
    return room
