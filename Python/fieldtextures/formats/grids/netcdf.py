"""Opens netCDF files through xarray: their time steps, and components in files of their own."""

import contextlib
import os
import pathlib
from typing import Any, Iterator, NamedTuple, Sequence

import numpy as np

from ... import _core
from ...model.data import Data
from ..models.customs import completed
from ..models.partners import apart, with_mesh
from ..series import Series, Wanted, joined_times, naming_the_file
from ..stores.common import add_remarks
from . import cf
from .labelled import chosen_field, read_chosen, select
from .sources import opened
from .times import converted, time_of


class Step(NamedTuple):
    time: float
    files: list[pathlib.Path]
    #: Along the files' dimension of time.
    place: int


def _same(first: Any, second: Any) -> bool:
    return first.shape == second.shape and bool(
        np.allclose(first.values, second.values, 1e-6, 0, True)
        if {first.dtype.kind, second.dtype.kind} <= set("iuf") else first.equals(second))


def _merged(first: Any, second: Any) -> Any:
    """`first` with the variables that only `second` has."""
    names = [name for name in cf.numeric_names(second) if name not in first.variables]
    for dimension in list(second.dims):
        axis = cf.axis_of(second, dimension)
        twins = [each for each in first.dims if each == dimension
                 or (axis == "Z" == cf.axis_of(first, each))]
        equal = [each for each in twins if _same(first[each], second[dimension])]
        if equal and equal[0] not in second.dims:
            second = second.rename({dimension: equal[0]})
        elif not equal and dimension in first.dims:
            if axis not in ("X", "Y") and any(dimension in second[name].dims for name in names):
                raise ValueError(f"The components' files differ in {dimension}.")
            second = second.rename({dimension: f"{dimension}_2"})
    merged = first.assign({name: second[name].variable for name in names})
    merged = merged.assign_coords({each: second[each].variable for each in second.dims
                                   if each in second.variables and each not in first.variables})

    # NEMO's files name their dimensions alike. Only the positions tell that they are staggered.
    own = {f"{name}_2": each for name, each in second.variables.items() if each.ndim == 2
           and any(cf.is_geographic(each, axis, name) for axis in "XY")}
    if any(name[:-2] in first.variables and not _same(each, first.variables[name[:-2]])
           for name, each in own.items()):
        merged = merged.assign_coords(own)
        for name in cf.numeric_names(merged):
            merged.variables[name].encoding["coordinates"] = " ".join(
                each if name in names else each[:-2] for each in own)
    return merged


def _sibling(path: pathlib.Path, dataset: Any, wanted: Wanted) -> list[pathlib.Path]:
    """The file beside this one that holds the other component, if this one holds no vector."""
    # A file's name need not be valid text, so its bytes pass through the engine as Latin-1.
    stem = os.fsencode(path.stem).decode("latin-1")
    stems = [os.fsdecode(each.encode("latin-1"))
             for each in _core.counterparts(stem, 0, 1) + _core.counterparts(stem, 1, 0)]
    for sibling in map(path.with_stem, [] if cf.fields_in(dataset) else stems):
        if sibling.is_file():
            with opened(sibling, wanted) as beside:
                added = {name: ("_", [0.0], beside.variables[name].attrs)
                         for name in beside.data_vars if name not in dataset.variables}
                if cf.fields_in(dataset.assign(added)):
                    return [sibling]
    return []


def _groups(paths: Sequence[pathlib.Path], wanted: Wanted) -> list[list[pathlib.Path]]:
    """For each stretch of time, the files that hold its variables."""
    kinds: dict[frozenset[str], list[pathlib.Path]] = {}
    siblings = []
    for path in paths:
        with opened(path, wanted) as dataset:
            names = frozenset(cf.numeric_names(dataset))
            kinds.setdefault(names, []).append(path)
            siblings += _sibling(path, completed(dataset), wanted)
    lists = list(kinds.values())
    if len(lists) == 1 and len(siblings) == len(paths):
        lists.append(siblings)
    if len({len(each) for each in lists}) > 1:
        raise ValueError("The files hold different variables, but not as many files hold each.")
    return [list(group) for group in zip(*lists)]


@contextlib.contextmanager
def _dataset(group: list[pathlib.Path], wanted: Wanted, meshes: list[pathlib.Path],
             notes: list[str]) -> Iterator[Any]:
    with contextlib.ExitStack() as stack:
        datasets = [stack.enter_context(opened(path, wanted)) for path in group]
        with naming_the_file(group[0]):
            merged = datasets[0]
            for other in datasets[1:]:
                merged = _merged(merged, other)
            # The grid is that of the first component's file.
            if len(datasets) == 2 and (fields := cf.fields_in(merged)) and (
                    fields[0][0] not in datasets[0]):
                merged = _merged(datasets[1], datasets[0])
            yield stack.enter_context(with_mesh(merged, group[0], meshes, wanted, notes))


def _steps(groups: list[list[pathlib.Path]], meshes: list[pathlib.Path],
           wanted: Wanted) -> tuple[list[Step], bool]:
    """In the files' order, and whether their times are on one clock."""
    steps: list[Step] = []
    units: list[str] = []
    refusals = []
    for group in groups:
        with _dataset(group, wanted, meshes, []) as whole:
            try:
                dataset = select(whole, wanted, [])
            except ValueError as error:
                # A selected date lies in only one file of a series.
                refusals.append(error)
                if len(refusals) < len(groups) and any(
                        name in whole.variables and " since " in cf.attribute(whole[name], "units")
                        for name in wanted.select):
                    continue
                raise
            dimension, own = time_of(dataset, chosen_field(dataset, wanted)[0])
            units.append("none" if own is None else str(own.attrs.get("units", "")))
            count = 1 if dimension is None else dataset.sizes[dimension]
            if not count:
                raise ValueError("It has no time step.")
            times = range(count) if own is None else converted(own, units[0])
        timeless = own is None and dimension is None
        steps += [Step(np.nan if timeless else float(time), group, index)
                  for index, time in enumerate(times)]
    return steps, len(units) == 1 or all(" since " in each for each in units)


def _in_order(steps: list[Step], one_clock: bool) -> tuple[list[Step], list[str]]:
    """Names such as jan.nc and feb.nc do not sort as their times do, and a run that was restarted
    repeats a time. Files that only repeat others, as an ensemble's do, stay as they were given."""
    last = {step.time: step for step in steps}
    if not np.isfinite([step.time for step in steps]).all() or (len(last) < len(steps) and (
            not one_clock or 2 * len(last) <= len(steps))):
        return steps, ["The times repeat or are missing, so the steps are numbered as they come."
                       ] * (one_clock and len(steps) > 1)
    return [last[time] for time in sorted(last)], [
        f"Leaving out {len(steps) - len(last)} of {len(steps)} steps, whose times come again."
    ] * (len(last) < len(steps))


def read(paths: Sequence[pathlib.Path], wanted: Wanted) -> Series:
    paths, meshes = apart(paths, wanted)
    groups = _groups(paths, wanted)
    steps, said = _in_order(*_steps(groups, meshes, wanted))

    def read_step(number: int) -> Data:
        _, group, index = steps[number]
        notes = said + ([
            f"Taking the other component from the file beside it, such as {groups[0][1].name}."
        ] if group[-1] not in paths else [])
        with _dataset(group, wanted, meshes, notes) as dataset:
            dataset = select(dataset, wanted, notes)
            field = chosen_field(dataset, wanted)
            if (dimension := time_of(dataset, field[0])[0]) is not None:
                dataset = dataset.isel({dimension: index})
            data = read_chosen(dataset, field, wanted, notes)[0]
            add_remarks(data, dataset)
        return data

    times = [step.time for step in steps]
    return Series([] if len(times) == 1 and np.isnan(times[0]) else joined_times(times), read_step,
                  sum(groups, []))
