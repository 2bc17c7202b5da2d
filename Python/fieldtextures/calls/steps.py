"""The one-liners' form for a field that changes: files, and arrays with an axis of time."""

import dataclasses
import functools
import os
from typing import Any, Optional, Sequence

import numpy as np

from ..formats.grids import cf
from ..formats.opening import open_series, wanted_by
from ..formats.series import Series, Teller
from ..support.libraries import LIBRARY_LOCK
from ..support.messages import tell
from .fields import Form, Given, Steps, given_field


def _numbers(times: Any) -> list[float]:
    """Dates and durations become seconds."""
    values = np.asarray(times)
    if values.dtype.kind in "mMO" and values.size:
        values = np.array(values - values.flat[0], "m8[us]") / np.timedelta64(1, "s")
    if values.ndim != 1 or not values.size or not np.all(np.diff(values.astype(float)) > 0):
        raise ValueError("times must be a list that rises.")
    return [float(each) for each in values]


def _time_dimension(array: Any) -> Optional[str]:
    probe = array if hasattr(array, "data_vars") else array.to_dataset(name="_")
    return next((each for each in array.dims if cf.axis_of(probe, each) == "T"), None)


def paths_among(arguments: Sequence[Any]) -> list[Any]:
    """The files that hold the field; none if it is given otherwise."""
    given = [each for each in arguments if each is not None]
    paths = given[0] if given and isinstance(given[0], (list, tuple)) else given[:1]
    if not paths or not all(isinstance(each, (str, os.PathLike)) for each in paths):
        return []
    if len(given) > 1:
        raise ValueError("A file holds the whole field. Give it alone, or several in a list, and "
                         'name its arrays as field="U,V".')
    return list(paths)


def given_series(series: Series, first: int, frames: Optional[int] = None) -> Given:
    """With all of its steps. The rest describes the `first`."""
    teller, count = Teller(tell), max(len(series.times), 1)
    if not -count <= first < count:
        raise ValueError(f"time_step is {first}. Give an index from 0 to {count - 1}.")

    @functools.lru_cache(maxsize=1)
    def at(step: int) -> Given:
        data = series.read(step)
        # Another thread silences all warnings while it reads netCDF.
        with LIBRARY_LOCK:
            teller.tell_of(data)
        return Given(data, Form.FILE)

    return dataclasses.replace(at(first % count), steps=Steps(series.times, at, frames))


def given_files(paths: Sequence[Any], first: int, options: dict[str, Any]) -> Given:
    """As given_series(). Takes from the options what only the readers need."""
    if unused := [name for name in ("x", "y", "z", "grid_spacing", "times") if name in options]:
        raise ValueError(f"A file states its own places and times. Leave {unused[0]} out.")
    series = open_series(paths, wanted_by(options))
    for keyword in ("select", "levels", "as_table"):
        options.pop(keyword, None)
    return given_series(series, first, options.pop("frames", None))


def given_in_time(arguments: Sequence[Any], options: dict[str, Any],
                  takes_w: bool = False) -> Given:
    """Like given_field(), for arguments and options that may have time as their first axis."""
    moves = options.get("advect") or options.get("times") is not None or options.get("frames")
    if paths := paths_among(arguments):
        if moves and options.get("time_step"):
            raise ValueError("time_step picks one step, and advect and frames run through all. "
                             "Give one or the other.")
        files = given_files(paths, options.pop("time_step", None) or 0, options)
        return files if moves else dataclasses.replace(files, steps=None)
    if not moves:
        return given_field(arguments, options, takes_w)
    times, frames = options.pop("times", None), options.pop("frames", None)
    arrays = [each for each in arguments if hasattr(each, "ndim")]
    most = max((each.ndim for each in arrays), default=0)
    parts = [each for each in arrays if each.ndim == most]
    parts = parts or [each for each in arguments if hasattr(each, "data_vars")]
    name = _time_dimension(parts[0]) if parts and hasattr(parts[0], "dims") else None
    order: Any = None
    if times is None and name:
        # As in a file, times may fall or repeat.
        given = parts[0][name].values
        order = len(given) - 1 - np.unique(given[::-1], return_index=True)[1]
        times = given[order]
    elif times is None and most == (3 if len(parts) > 1 else 4) and not hasattr(parts[0], "dims"):
        times = range(len(parts[0]))
    times = [] if times is None else _numbers(times)
    if times and not name and (not parts or any(len(each) != len(times) for each in parts)):
        raise ValueError(f"There are {len(times)} times. Give a field with as many on axis 0.")

    def part_of(value: Any, step: int) -> Any:
        if name and name in getattr(value, "dims", ()):
            return value.isel({name: step if order is None else order[step]})
        return value[step] if times and not name and any(value is each for each in parts) else value

    # The first step changes the options, and each of the others must find them as it did.
    untouched = dict(options)
    first = given_field([part_of(each, 0) for each in arguments], options, takes_w)

    @functools.lru_cache(maxsize=1)
    def at(step: int) -> Given:
        return first if step == 0 else given_field(
            [part_of(each, step) for each in arguments], dict(untouched), takes_w)

    return dataclasses.replace(first, steps=Steps(times, at, frames))
