"""The forms of a field that plot() takes besides those of the one-liners."""

import copy
import dataclasses
import functools
from typing import Any, Optional, Sequence

import numpy as np

from ..calls.fields import Form, Given, with_array
from ..calls.steps import given_files, given_in_time, paths_among
from ..model.data import Cells, Data

VTK_TRIANGLE = 5


def _on_triangles(mesh: Any, parts: Sequence[Any], options: dict[str, Any]) -> Given:
    """From Matplotlib's Triangulation, with values on its points or on its triangles."""
    shown = np.ones(len(mesh.triangles), bool) if mesh.mask is None else ~mesh.mask
    count = int(shown.sum())
    arrays = [np.asanyarray(each) for each in parts]
    if not arrays or {len(each) for each in arrays} not in ({len(mesh.x)}, {len(shown)}):
        raise ValueError(f"Give the field after the triangulation, with {len(mesh.x)} values for "
                         f"its points or {len(shown)} for its triangles.")
    options["field"] = "field"
    data = Data({}, (mesh.x, mesh.y), cells=Cells(
        np.full(count, VTK_TRIANGLE), 3 * np.arange(count + 1), mesh.triangles[shown].ravel()))
    return Given(with_array(data, "field", [
        each if len(each) == len(mesh.x) else each[shown] for each in arrays]))


def _ordered_like(value: Any, x: Any, y: Any) -> Any:
    """A DataArray as a plain array, indexed as the coordinates beside it are."""
    if not hasattr(value, "dims"):
        return value
    dims: list[Any] = []
    for places in (y, x):
        names = getattr(places, "dims", None) or [
            name for name in value.dims if name in value.coords and name not in dims
            and np.array_equal(value[name], places)][:1]
        dims += [name for name in names if name in value.dims and name not in dims]
        for name in set(getattr(places, "indexes", ())) & set(value.indexes):
            own, wanted = value.indexes[name], places.indexes[name]
            if own.is_unique and wanted.isin(own).all():
                value = value.sel({name: wanted})
    value = value.transpose(*dims, ...) if len(dims) > 1 else value
    return value.squeeze([name for name in value.dims if value.sizes[name] == 1]).values


def unwrapped(longitudes: Any) -> Any:
    """A grid's longitudes that jump once, as 355 to 0, so that the grid stays in one piece."""
    rows = np.atleast_2d(longitudes)
    if rows.ndim > 2 or np.any(rows != rows[0]) or np.sum(np.abs(np.diff(rows[0])) > 180) != 1:
        return longitudes
    return longitudes + (np.unwrap(rows[0], period=360) - rows[0])


def _copied(value: Any) -> Any:
    if isinstance(value, tuple):
        return tuple(map(_copied, value))
    return value.copy() if isinstance(value, np.ndarray) else value


def _owned(given: Given) -> Given:
    """The field is read whenever the figure is drawn, by when its owner may have changed it."""
    assert given.data
    data = dataclasses.replace(given.data, coordinates=_copied(given.data.coordinates), arrays={
        name: _copied(values) for name, values in given.data.arrays.items()})
    if given.form is Form.DATASET:
        data.dataset = data.dataset.NewInstance()
        data.dataset.DeepCopy(given.data.dataset)
    return dataclasses.replace(given, data=data)


def given_to_plot(arguments: Sequence[Any], step: int, options: dict[str, Any]) -> Given:
    """As given_in_time(). `step` is the one that will be shown first."""
    given = [each for each in arguments if each is not None]
    if not given:
        raise TypeError("There is no field. Give x, y, u, v, or a dataset, or a file's path.")
    if isinstance(given[0], Given):
        return given[0]
    if paths := paths_among(given):
        return given_files(paths, step, options)
    if len(given) == 4 and np.ndim(given[2]) > 2 and all(
            getattr(each, "name", None) in getattr(given[2], "coords", ()) for each in given[:2]):
        # The components know these coordinates, and what their further dimensions mean.
        del given[:2]
    labelled = all(hasattr(each, "dims") for each in given) and len(given) < 3
    if len(given) > 2 and not hasattr(given[0], "triangles"):
        options.update({name: _ordered_like(value, *given[:2]) for name, value in options.items()})
        given[2:] = [_ordered_like(each, *given[:2]) for each in given[2:]]
        given[:2] = given[0], _ordered_like(given[1], given[0], given[0])
    options.update({name: _copied(value) for name, value in options.items()})
    if hasattr(given[0], "triangles"):
        return _owned(_on_triangles(given[0], given[1:], options))
    # Asking for frames makes a dimension of time count as one, unless a time has been selected.
    timed = labelled and not any(
        str(name).lower().startswith(("t", "valid_t")) for name in options.get("select") or ())
    if timed:
        options.setdefault("frames", 1)
    first = given_in_time(given, options)
    if steps := first.steps:
        read = steps.at
        steps.at = functools.lru_cache(maxsize=1)(lambda at: _owned(read(at)))
    return _owned(first)


def apart(given: Given) -> Given:
    """The same field, to which arrays can be attached without the original's getting them."""
    data: Optional[Data] = copy.copy(given.data)
    assert data
    # Its remarks have been heard.
    data.arrays, data.notes, data.doubts = dict(data.arrays), [], []
    steps = given.steps
    return dataclasses.replace(given, data=data, steps=steps and dataclasses.replace(
        steps, at=lambda step: apart(steps.at(step))))
