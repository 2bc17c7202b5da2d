"""Moves values from the faces of a staggered grid's cells to their centres."""

from typing import Any

import numpy as np

from ...support.arrays import Array

#: An attribute that names the dimension along which a variable lies half a cell further on.
SHIFTED = "shifted_along"


def _blend(values: Array, axis: int, places: Array) -> Array:
    """At fractional indices. A face without data is a coast, through which nothing flows."""
    places = np.clip(places, 0, values.shape[axis] - 1)
    before = values.take(np.floor(places).astype(int), axis)
    after = values.take(np.ceil(places).astype(int), axis)
    share = np.expand_dims(places % 1, tuple(range(1, values.ndim - axis)))
    blend = (1 - share) * np.nan_to_num(before) + share * np.nan_to_num(after)
    return np.where(np.isnan(before) & np.isnan(after), np.nan, blend)


def moved(dataset: Any, variable: Any, source: Any, target: Any) -> Any:
    """A variable on the dimension `target` in place of `source`; None if they do not interleave."""
    count, size = dataset.sizes[target], dataset.sizes[source]
    if abs(size - count) > 1:
        return None
    # ROMS gives the centres' dimension a name of its own for each component.
    shift = 0.5 if size > count else -0.5 if size < count or source == target else 0
    places = np.arange(count) + shift
    if source != target and source in dataset.variables and target in dataset.variables:
        given, wanted = dataset[source].values, dataset[target].values
        # Some models number both dimensions alike, which tells nothing.
        if size == count or given[0] != wanted[0]:
            order = np.argsort(given)
            places = np.interp(wanted, given[order], order)
            if np.abs(places - np.arange(count)).max() > 1.01:
                return None
    values = _blend(variable.values, variable.dims.index(source), places)
    return type(variable)(values, dims=[target if each == source else each
                                        for each in variable.dims], name=variable.name)


def centred_longitudes(values: Array, axis: int) -> Array:
    """Half a cell back, the short way round."""
    steps = np.diff(values, axis=axis, prepend=values.take([0], axis))
    return np.asarray(values - ((steps + 180) % 360 - 180) / 2)
