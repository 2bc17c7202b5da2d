"""Finds the names of a text table's columns."""

import re
from typing import Optional

import numpy as np

from ... import _core
from ...model.data import Data
from ...support.arrays import Array
from .text import COMMENT, Text, number, split

UNIT = r"\s*(\[[^\]]*\]|\([^()]*\))"


def _splittings(line: str, separator: Optional[str]) -> list[list[str]]:
    """A header need not be separated as its rows are, and its names may hold blanks."""
    line = re.sub(r"(?i)^\s*(variables|columns)\s*[=:]", "", COMMENT.sub("", line, 1)
                  if COMMENT.match(line) else line)
    words = [match[0] for match in re.finditer(rf'"[^"]*"|[^\s,;\[(]+({UNIT})?|{UNIT}', line)]
    ways = [split(line, separator or "\t"), re.split(r"\s{2,}", line.strip()), words,
            split(line, ","), split(line, ";")]
    return [[name.strip().strip('"\'').strip() for name in way] for way in ways]


def _header(text: Text) -> Optional[list[str]]:
    """Titles stand above the header, and a row of units may stand below it."""
    width, found = text.dialect.width, []
    trailing = width - 1 - max((at for at, values in text.columns.items()
                                if not np.isnan(values).all()), default=width - 1)
    for line in [line for line in text.heading if line.strip()][:-9:-1]:
        ways = _splittings(line, text.dialect.separator)
        fitting = [names for names in ways if width - trailing <= len(names) <= width + 1
                   and not "".join(names[width:])]
        # R writes no name over its rows' numbers.
        fitting += [["", *names] for names in ways[:1] if len(names) == width - 1]
        for names in fitting[:1]:
            if sum(number(name, ".") is None for name in names) >= 2:
                found.append(names + [""] * width)
    placed = [names for names in found if sum(map(bool, _core.positions(names)[0])) > 1]
    plain = [names for names in found[:2] if len(set(names[:width])) == width
             and not any(re.fullmatch(UNIT, name) for name in names)]
    return next(iter(placed or plain), None)


def _is_gridded(values: Array) -> bool:
    return 2 * len(np.unique(values[:20000])) <= len(values[:20000])


def _customary_names(columns: list[Array], data: Data) -> list[str]:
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


def named_columns(text: Text, data: Data) -> dict[str, Array]:
    """Adds what it guesses to the notes of `data`."""
    filled = {at: values for at, values in text.columns.items() if not np.isnan(values).all()}
    if header := _header(text):
        pairs = [(header[at] or f"column{at + 1}", values) for at, values in text.columns.items()
                 if header[at] or at in filled]
    else:
        names = _customary_names(list(filled.values()), data)
        pairs = [(name or f"column{at + 1}", values)
                 for name, (at, values) in zip(names, filled.items())]
    return without_units(pairs, data)


def _is_angle(name: str) -> bool:
    """Longitude and latitude do not count."""
    return bool(re.search(r"(?i)deg|°|rad\b", name)) and all(
        _core.map_evidence(name, axis) < _core.MapEvidence.MODEL for axis in "XY")


def without_units(columns: list[tuple[str, Array]], data: Data) -> dict[str, Array]:
    """Distinct names that are easy to type. An angle keeps its unit, which the filters read."""
    short = [name if _is_angle(name)
             else re.sub(rf"{UNIT}$|\s+([mcu]?m|px|pixels?|pix)(/\w+)?$", "", name) or name
             for name, _ in columns]
    units = {new: old[len(new):].strip(" []()") for new, (old, _) in zip(short, columns)}
    places, kind = _core.positions(short)
    for names in [
            places[:2] * (kind == "Cartesian"),
            *(_core.parts(name, short)[:2] for name in short[:64] if "dir" not in name)]:
        if len({units.get(name) or None for name in names} - {None}) > 1:
            data.doubts.append(
                f"{names[0]} and {names[1]} have different units, and are drawn as if "
                "they had the same. Convert one of them.")
    named: dict[str, Array] = {}
    for place, (name, (whole, values)) in enumerate(zip(short, columns), 1):
        if whole in named:
            data.doubts.append(f"Several columns are named {whole}. The name stands for the first.")
        named[name if name not in named else whole if whole not in named
              else f"{whole} {place}"] = values
    return named
