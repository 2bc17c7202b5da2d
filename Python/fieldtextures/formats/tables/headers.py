"""Finds the names of a text table's columns."""

import re
from itertools import chain
from typing import Optional

import numpy as np

from ... import _core
from ...model.data import Data
from ...support.arrays import Array
from ..grids.units import factor
from .text import COMMENT, Text, number, split

#: The [i] of Velocity[i] names a component.
UNIT = r"(?!(?<=\w)\[[ijkxyzXYZ0-2]\])\s*(?:\[[^\]]*\]|\((?:[^()]|\([^()]*\))*\))"
BARE_UNIT = r"(?:[mcuµk]?m|px|pixels?|pix)(?:/\w+)?"
#: COMSOL follows a name with its solution, as in "@ t=0.5" or "@ 3: t=10 s, Re=100".
SETTING = r"[\w.()]+=[^\s,;]+(?: [^\s,;=@(]+(?=[,;]|\s*$|\s+[^\s(@]))?"
SOLUTION = rf" @ (?:(?:\d+: )?{SETTING}(?:[,;] ?{SETTING})*|\d+)"

Columns = list[tuple[str, Array]]


def _splittings(line: str, separator: Optional[str]) -> list[list[str]]:
    """A header need not be separated as its rows are, and its names may hold blanks."""
    line = line.replace("（", "(").replace("）", ")")
    bare = line[mark.end():] if (mark := COMMENT.match(line)) else line
    unlabelled = re.sub(r"(?i)^\s*((variables|columns)\s*[=:]|[\w ]+(:\s|=))", "", bare)
    return [[name.strip().strip('"\'').strip() for name in way]
            for each in ((unlabelled, bare) if mark else (bare, unlabelled)) for way in (
                split(each, separator or "\t"), re.split(r"\s{2,}", each.strip()),
                re.findall(rf'"[^"]*"|(?:[^\s,;\[(]+(?:{UNIT}|\[.\])*|{UNIT})(?:{SOLUTION})?',
                           each), split(each, ","), split(each, ";"),
                re.split(r"(?<=\])\s+(?![\[(])", each.strip()))]


def _axes(names: list[str]) -> int:
    return sum(map(bool, _core.positions(names[:200])[0]))


def _header(text: Text) -> Optional[list[str]]:
    """Titles stand above the header, and a row of units may stand below it."""
    width, found = text.dialect.width, []
    least = 1 + max((at for at, values in text.columns.items() if not np.isnan(values).all()),
                    default=width - 1)
    for line in [line for line in text.heading if line.strip()][:-9:-1]:
        ways = _splittings(line, text.dialect.separator)
        fitting = [names for names in ways if least <= len(names) <= width + 1
                   and not "".join(names[width:]) and not names[0].endswith(":")]
        # R writes no name over its rows' numbers.
        fitting += [["", *names] for names in ways[:1] if len(names) == width - 1]
        names = max(fitting or [[]], key=_axes)
        if sum(number(name, ".") is None for name in names) >= 2 and (
                _axes(names) > 1 or 2 * "".join(names).count(": ") < width):
            found.append((names + [""] * width)[:width])
    placed = [names for names in found if _axes(names) > 1]
    plain = [names for names in found[:2] if len(set(names)) == width
             and not any(re.fullmatch(UNIT, name) for name in names)]
    header = next(iter(placed or plain), None)
    if header and header != found[0] and any(
            re.fullmatch(f"{UNIT}|{BARE_UNIT}|deg.*", unit) for unit in found[0]):
        return [f"{name} [{unit.strip('[]()')}]" if name and unit and not re.search(UNIT, name)
                else name for name, unit in zip(header, found[0])]
    return header


def _is_gridded(values: Array) -> bool:
    return 2 * len(np.unique(values[:20000])) <= len(values[:20000])


def _customary_names(columns: list[Array], heading: str, data: Data) -> list[str]:
    if heading.startswith("PIVlab") and len(columns) > 4 and np.isin(columns[4], range(4)).all():
        return [*"xyuv", "Vector type"] + [""] * len(columns)
    solid = len(columns) >= 6 and np.ptp(columns[2]) == 0
    if len(columns) >= 6 and not solid:
        gridded = _is_gridded(columns[0]) and _is_gridded(columns[1])
        solid = not gridded or len(np.unique(columns[0] + 1j * columns[1])) < len(columns[0])
    names = ["x", "y", "value"][:len(columns)] if len(columns) < 4 else list(
        "xyzuvw" if solid else "xyuv")
    sure = len(columns) <= 4 or (_is_gridded(columns[0]) and _is_gridded(columns[1]))
    (data.notes if sure else data.doubts).append(
        f"The table has no header. Taking its first columns as {', '.join(names)}; otherwise, add "
        "a line of names.")
    return names + ["flag" if np.isin(values, (0, 1)).all() else "" for values in
                    columns[len(names):]]


def named_columns(text: Text, data: Data) -> Columns:
    """Adds what it guesses to the notes of `data`."""
    filled = {at: values for at, values in text.columns.items() if not np.isnan(values).all()}
    if header := _header(text):
        for at, (name, *cells) in enumerate(zip(header, *text.sample)):
            odd = [cell.strip() for cell in cells if at not in text.columns
                   and re.match(r"\W*\d", cell) and number(cell, text.dialect.decimal) is None]
            if odd and name and name in chain(
                    _core.positions(header)[0], *(_core.parts(one, header) for one in header[:64])):
                raise ValueError(f"The column {name} holds text such as {odd[0][:40]!r}. "
                                 "Write plain numbers, with one decimal mark for all columns.")
        return [(header[at] or f"column{at + 1}", values) for at, values in text.columns.items()
                if header[at] or at in filled]
    names = _customary_names(list(filled.values()), "".join(text.heading), data)
    return [(name or f"column{at + 1}", values)
            for name, (at, values) in zip(names, filled.items())]


def solutions(columns: Columns) -> list[tuple[str, Columns]]:
    """COMSOL gives each time or parameter value its own columns. Rounded times may repeat."""
    shared = [column for column in columns if not re.search(SOLUTION, column[0])]
    found: list[tuple[str, Columns]] = []
    for whole, values in (column for column in columns if re.search(SOLUTION, column[0])):
        name, _, label = whole.partition(" @ ")
        if not found or label != found[-1][0] or name == found[-1][1][len(shared)][0]:
            found.append((label, list(shared)))
        found[-1][1].append((name, values))
    return found or [("", shared)]


def _is_angle(name: str) -> bool:
    """Longitude and latitude do not count."""
    return bool(re.search(r"(?i)deg|°|rad\b", name)) and all(
        _core.map_evidence(name, axis) < _core.MapEvidence.MODEL for axis in "XY")


def _share_unit(names: list[str], data: Data) -> None:
    """Converts positions or components to the unit of the first."""
    names = [name for name in names if name in data.units]
    for name in names[1:]:
        old, new = data.units[name], data.units[names[0]]
        # Pint takes a pixel for 1/96 inch.
        if old != new and not re.search("pi?x", old + new) and (scale := factor(old, new)):
            data.arrays[name], data.units[name] = data[name] * scale, new
            data.notes.append(f"Converting {name} from {old} to {new}.")
        elif old != new and name == names[1]:
            data.doubts.append(f"{names[0]} and {name} have different units, and are drawn as if "
                               "they had the same. Convert one of them.")


def add_columns(columns: Columns, data: Data) -> None:
    """Under distinct names that are easy to type. An angle keeps its unit, for the filters."""
    for place, (whole, values) in enumerate(columns, 1):
        name = re.sub(rf"({UNIT}|\s+{BARE_UNIT})$", "", whole) or whole
        name = whole if name in data.arrays or _is_angle(whole) else name
        if name in data.arrays:
            data.doubts.append(f"Several columns are named {whole}. The name stands for the first.")
            name = f"{whole} {place}"
        elif (unit := re.sub(r"^[\[(](.*).$", r"\1", whole[len(name):].strip())).strip("-1 "):
            # To Pint, MM would be megamolar.
            data.units[name] = unit.lower() if re.fullmatch("[MCK]?M(/S)?", unit) else unit
        data.arrays[name] = values
    names = list(data.arrays)
    places, kind = _core.positions(names)
    _share_unit(places * (kind == "Cartesian"), data)
    for name in [name for name in data.units if not re.search("(?i)dir|^wd|bearing", name)][:64]:
        _share_unit(_core.parts(name, names), data)
