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
from ..grids.units import titled
from ..series import ForeignFile, Series, Wanted, index_of, joined_times, listed, spoken
from . import tecplot
from .headers import Columns, add_columns, named_columns, solutions
from .text import number, plain, read_text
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
        table.levels = [*table.levels, f"{name} = {spoken(chosen)}"]
        table.notes.append(f"Showing the rows with {table.levels[-1]}.")
    return table


def _places_repeat(table: Data, times: Array) -> bool:
    """Whether the same positions come at several of the times."""
    names = filter(None, _core.positions(list(table.arrays))[0])
    # Irrational weights give each position a number of its own, which sorts quickly.
    keys = sum((table[name] * np.e ** axis for axis, name in enumerate(names)), 0 * times)
    return 1 < len(np.unique(keys)) <= 0.75 * len(np.unique(keys + times / np.ptp(times) / np.pi))


def _time_column(table: Data) -> Optional[str]:
    """A lone t is often a temperature."""
    for name, values in table.arrays.items():
        if (re.fullmatch(r"(?i)t|time|frame|(time)?[ _]?step", name) and np.isfinite(values).all()
                and 1 < len(np.unique(values)) <= len(values) / 4
                and (len(name) > 1 or _places_repeat(table, values))):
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
        axis_titles=tuple(map(titled, "xyz", (table.units.get(name, "") for name in names))),
        arrays={name: layout.to_grid(values.reshape(shape)) if placed.shape else values
                for name, values in table.arrays.items()})


def _table(columns: Columns, told: Data, wanted: Wanted) -> Data:
    table = Data({}, notes=list(told.notes), doubts=list(told.doubts))
    add_columns(columns, table)
    return _selected(table, wanted)


def _read_tecplot(content: bytes, wanted: Wanted) -> Series:
    zones = tecplot.read_zones(content)
    times, names = [zone.time for zone in zones], [name for name, _ in zones[0].columns]
    places = [names.index(name) for name in _core.positions(names)[0] if name] or [0]
    if not np.all(np.diff(times) > 0) and not all(
            np.array_equal(zone.columns[at][1], zones[0].columns[at][1])
            for zone in zones for at in places):
        raise ForeignFile("The zones are parts of one mesh. Use ParaView's Tecplot reader.")
    return Series(joined_times(times) if len(zones) > 1 else [], lambda step: _placed(
        _table(zones[step].columns, Data({}), wanted), () if wanted.select else zones[step].shape,
        "", wanted))


def _read_solutions(steps: list[tuple[str, Columns]], told: Data, wanted: Wanted) -> Series:
    stated = [re.search(r"(?i)\b(?:t|time)=([^\s,;]+)", label) for label, _ in steps]
    times = [number(match[1], ".") if match else None for match in stated]

    def read_step(step: int) -> Data:
        table = _table(steps[step][1], told, wanted)
        if not re.fullmatch(r"t=\S+", steps[step][0]):
            table.notes.append(f"Showing the solution at {steps[step][0]}. Each is a time step.")
        return _placed(table, (), "", wanted)

    return Series(joined_times(np.array(times, float).tolist()), read_step)


@np.errstate(all="ignore")
def read(path: pathlib.Path, wanted: Wanted) -> Series:
    content = path.read_bytes()
    if content.startswith(b"#!TDV"):
        raise ForeignFile(f"{path} is a binary Tecplot file.")
    content = plain(content)
    if tecplot.is_tecplot(content):
        try:
            return _read_tecplot(content, wanted)
        except ForeignFile:
            tecplot.check_last_zone(content)
            raise
    if re.match(rb"% Model.*\n(%.*\n)*% (Grid|Coordinates)\s", content):
        raise ValueError("It is in COMSOL's Grid or Sectionwise format. Export a Spreadsheet.")
    text = read_text(content)
    heading = "\n".join(text.heading)
    told = Data({}, notes=["Showing the real part of the complex values."] * text.is_complex)
    columns = named_columns(text, told)
    if len(columns) < 2:
        raise ValueError("It has no rows of two or more numbers.")
    if stated := re.match(r"#DaVis \S+ 2D-vector \d+ (\d+) (\d+)", heading):
        if (rows := len(columns[0][1])) < (count := int(stated[1]) * int(stated[2])):
            raise ValueError(f"It is cut short: it has {rows} of {count} rows.")
    if len(steps := solutions(columns)) > 1:
        return _read_solutions(steps, told, wanted)
    table = _table(steps[0][1], told, wanted)
    if not (name := _time_column(table)):
        placed = _placed(table, (), heading, wanted)
        return Series([], lambda _: placed)
    column = table[name]
    times = np.unique(column)
    return Series(times.tolist(),
                  lambda step: _placed(_rows(table, column == times[step]), (), heading, wanted))
