"""Text tables, as spreadsheets and PIV programs write them."""

import dataclasses
import pathlib
import re
from typing import Optional

import numpy as np

from ... import _core
from ...model.data import Data
from ...model.layout import on_points
from ...support.arrays import Array
from ..series import ForeignFile, Series, Wanted, index_of, joined_times, listed, spoken
from . import tecplot
from .headers import named_columns, without_units
from .text import decode, read_text
from .validity import mask_rejected


def _rows(table: Data, rows: Array) -> Data:
    return dataclasses.replace(table, notes=list(table.notes), doubts=list(table.doubts), arrays={
        name: values[rows] for name, values in table.arrays.items()})


def _selected(table: Data, wanted: Wanted) -> Data:
    for name, value in wanted.select.items():
        if name not in table.arrays:
            raise ValueError(f"It has no column {name}. Select by one of: {listed(table.arrays)}.")
        values = np.unique(table[name])
        chosen = values[index_of(name, value, values)]
        table = _rows(table, table[name] == chosen)
        table.notes.append(f"Showing the rows with {name} = {spoken(chosen)}.")
    return table


def _time_column(table: Data) -> Optional[str]:
    """A lone T is more often a temperature, unless the positions come again for each value."""
    for name, values in table.arrays.items():
        if re.fullmatch(r"(?i)t|time|frame|(time)?[ _]?step", name) and np.isfinite(values).all():
            steps = len(np.unique(values))
            places = [table[each] for each in _core.positions(list(table.arrays))[0] if each]
            if 1 < steps <= len(values) / 4 and (name != "T" or (places and len(
                    np.unique(places, axis=1).T) <= len(values) / 2)):
                return name
    return None


def _placed(table: Data, shape: tuple[int, ...], heading: str, wanted: Wanted) -> Data:
    """As points or an ordered zone's grid, if the positions are plain; else it stays a table."""
    mask_rejected(table, heading)
    names, kind = _core.positions(list(table.arrays))
    if wanted.as_table or kind == "Polar" or sum(map(bool, names)) < 2 or any(
            ":" in name for name in table.arrays):
        return table
    places = [table.arrays.pop(name) if name else None for name in names]
    zeros = np.zeros(max(len(each) for each in places if each is not None))
    coordinates = [zeros if each is None else each for each in places]
    coordinates = coordinates if coordinates[2].any() else coordinates[:2]
    placed, layout = on_points([each.reshape(shape if len(shape) > 1 else -1)
                                for each in coordinates])
    return dataclasses.replace(
        table, coordinates=placed.coordinates, shape=placed.shape, on_map=kind == "Map",
        arrays={name: layout.to_grid(values.reshape(shape)) if placed.shape else values
                for name, values in table.arrays.items()})


def _read_tecplot(content: bytes, wanted: Wanted) -> Series:
    zones = tecplot.read_zones(content)
    times = [zone.time for zone in zones]
    repeated = all(np.array_equal(zone.columns[at][1], zones[0].columns[at][1])
                   for zone in zones for at in range(len(zone.columns[:3]) - 1)) and (
        len(zones) == 1 or not _core.positions([name for name, _ in zones[0].columns])[0][2])
    if not repeated and not np.all(np.diff(times) > 0):
        raise ForeignFile("The zones are parts of one mesh. Use ParaView's Tecplot reader.")

    def read_step(step: int) -> Data:
        table = Data({})
        table.arrays = without_units(zones[step].columns, table)
        return _placed(_selected(table, wanted), () if wanted.select else zones[step].shape, "",
                       wanted)

    return Series(joined_times(times) if len(zones) > 1 else [], read_step)


@np.errstate(all="ignore")
def read(path: pathlib.Path, wanted: Wanted) -> Series:
    content = path.read_bytes()
    if content.startswith(b"#!TDV"):
        raise ForeignFile(f"{path} is a binary Tecplot file.")
    content = decode(content)
    if tecplot.is_tecplot(content):
        try:
            return _read_tecplot(content, wanted)
        except ForeignFile:
            tecplot.check_last_zone(content)
            raise
    text = read_text(content)
    heading = "\n".join(text.heading)
    table = Data({})
    table.arrays = named_columns(text, table)
    if len(table.arrays) < 2:
        raise ValueError("It has no rows of two or more numbers.")
    if stated := re.match(r"#DaVis \S+ 2D-vector \d+ (\d+) (\d+)", heading):
        rows, count = len(next(iter(table.arrays.values()))), int(stated[1]) * int(stated[2])
        if rows < count:
            raise ValueError(f"It is cut short: it has {rows} of {count} rows.")
    table = _selected(table, wanted)
    if not (name := _time_column(table)):
        placed = _placed(table, (), heading, wanted)
        return Series([], lambda _: placed)
    column = table[name]
    times = np.unique(column)
    return Series(times.tolist(),
                  lambda step: _placed(_rows(table, column == times[step]), (), heading, wanted))
