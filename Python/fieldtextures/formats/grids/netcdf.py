"""Opens netCDF files through xarray: their time steps, and components in files of their own."""

import contextlib
import os
import pathlib
from typing import Any, Iterator, Sequence

import numpy as np

from ... import _core
from ...model.data import Data
from ...support.libraries import library
from ..models.customs import completed
from ..models.partners import apart, with_mesh
from ..series import Series, Wanted, joined_times, naming_the_file
from ..stores.common import add_remarks
from . import cf
from .labelled import chosen_field, read_field, select
from .sources import opened
from .staggering import SHIFTED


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

    # NEMO's files name their dimensions alike. Only the longitudes tell that they are staggered.
    shifted = any(each.ndim == 2 and name in second.variables and cf.is_geographic(first[name], "X")
                  and each.shape == second[name].shape and not _same(each, second[name])
                  for name, each in first.variables.items())
    for parts in cf.fields_in(merged) if shifted else ():
        for name, dimension in zip(parts, cf.plane_of(merged, merged[parts[0]]) or ()):
            merged[name] = merged[name].assign_attrs({SHIFTED: dimension})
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
                added = {name: ("_", [0.0], beside[name].attrs) for name in beside.data_vars
                         if name not in dataset.variables}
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


def _times(dataset: Any, variable: Any) -> tuple[Any, list[float]]:
    dimension = cf.dimension_along(dataset, variable, "T")
    if dimension is None:
        return None, []
    values = dataset[dimension].values
    if values.dtype.kind not in "iuf":
        values = np.arange(len(values))
    if not len(values):
        raise ValueError("It has no time step.")
    return dimension, [float(value) for value in values]


def _converted(times: list[float], stated: dict[str, Any], units: str) -> list[float]:
    """Files often count time from their own first step. NaN where the units do not convert."""
    own, calendar = str(stated.get("units", "")), str(stated.get("calendar", "standard"))
    if own == units:
        return times
    netcdf = library("netCDF4", "netCDF4")
    try:
        dates = netcdf.num2date(times, own, calendar)
        return [float(time) for time in netcdf.date2num(dates, units, calendar)]
    except (ValueError, OverflowError):
        return [np.nan] * len(times)


def _join_unknown_parts(data: Data, field: list[str]) -> None:
    """Makes a vector of components whose names alone would not pair them."""
    parts = [name for name in field if name in data.arrays]
    if len(parts) in (2, 3) and _core.parts(parts[0], list(data.arrays))[:2] != parts[:2]:
        data.active = name = ",".join(parts)
        data.arrays[name] = np.stack(([data[each] for each in parts] + [0 * data[parts[0]]])[:3],
                                     -1)
        if parts[0] in data.bases:
            data.bases[name] = data.bases[parts[0]]
        data.notes.append(f"Joining {' and '.join(parts)} as the vector {name}.")


def read(paths: Sequence[pathlib.Path], wanted: Wanted) -> Series:
    paths, meshes = apart(paths, wanted)
    groups = _groups(paths, wanted)
    times: list[float] = []
    units: list[str] = []
    steps: list[tuple[list[pathlib.Path], int]] = []
    for group in groups:
        with _dataset(group, wanted, meshes, []) as dataset:
            dataset = select(dataset, wanted, [])
            dimension, own = _times(dataset, dataset[chosen_field(dataset, wanted)[0]])
            if own:
                units.append(str(dataset[dimension].attrs.get("units", "")))
                own = _converted(own, dataset[dimension].attrs, units[0])
        times += own or [0.0] * (len(groups) > 1)
        steps += [(group, step) for step in range(max(len(own), 1))]
    if len(groups) > 1 and np.isfinite(times).all() and len(set(times)) == len(times):
        # Names such as jan.nc and feb.nc do not sort as their times do.
        times, steps = sorted(times), [steps[at] for at in np.argsort(times)]

    def read_step(number: int) -> Data:
        group, step = steps[number]
        notes = [f"Taking the other component from the file beside it, such as {groups[0][1].name}."
                 ] if group[-1] not in paths else []
        with _dataset(group, wanted, meshes, notes) as dataset:
            dataset = select(dataset, wanted, notes)
            field = chosen_field(dataset, wanted)
            if (dimension := _times(dataset, dataset[field[0]])[0]) is not None:
                dataset = dataset.isel({dimension: step})
            data = read_field(dataset, field, wanted, notes)[0]
            add_remarks(data, dataset)
        if len(wanted.field) < 2:
            _join_unknown_parts(data, field)
        return data

    return Series(joined_times(times), read_step, sum(groups, []))
