"""Moves values from the faces of a staggered grid's cells to their centres."""

from typing import Any, Optional

import numpy as np

from ...support.arrays import Array


def _blend(values: Array, axis: int, places: Array) -> Array:
    """At fractional indices. A face without data is a coast, through which nothing flows."""
    places = np.clip(places, 0, values.shape[axis] - 1)
    before = values.take(np.floor(places).astype(int), axis)
    after = values.take(np.ceil(places).astype(int), axis)
    share = np.expand_dims(places % 1, tuple(range(1, values.ndim - axis)))
    blend = (1 - share) * np.nan_to_num(before) + share * np.nan_to_num(after)
    return np.where(np.isnan(before) & np.isnan(after), np.nan, blend)


def moved(dataset: Any, variable: Any, source: Any, target: Any,
          ahead: Optional[float] = None) -> Any:
    """A variable on the dimension `target` in place of `source`; None if they do not interleave.
    `ahead` is by how many cells the source's points lie further on, if their positions tell."""
    count, size = dataset.sizes[target], dataset.sizes[source]
    if abs(size - count) > 1:
        return None
    # ROMS gives the centres' dimension a name of its own for each component.
    places = np.arange(count) - ((count - size) / 2 if ahead is None else ahead)
    if ahead is None and source in dataset.variables and target in dataset.variables:
        given, wanted = dataset[source].values, dataset[target].values
        # Some models number both dimensions alike, which tells nothing.
        if size == count or given[0] != wanted[0]:
            order = np.argsort(given)
            places = np.interp(wanted, given[order], order)
            if np.abs(places - np.arange(count)).max() > 1.01:
                return None
    values = _blend(variable.values, variable.dims.index(source), places)
    return type(variable)(data=values, dims=[target if each == source else each
                                             for each in variable.dims])


def cells_ahead(points: Array, reference: Array, axis: int) -> float:
    """How far points lie beyond those of the same indices in `reference` along an axis, to half a
    cell. Both are indexed [y, x, coordinate]."""
    rows, columns = np.minimum(points.shape[:2], reference.shape[:2])
    if min(rows, columns) < 2:
        return 0
    points, reference = points[:rows, :columns], reference[:rows, :columns]
    step = np.gradient(reference, axis=axis)
    with np.errstate(all="ignore"):
        shares = ((points - reference) * step).sum(-1) / (step * step).sum(-1)
    shares = shares[np.isfinite(shares)]
    return round(2 * float(np.median(shares))) / 2 if shares.size else 0


def centred(values: Array, ahead: float, in_degrees: bool) -> Array:
    """Positions on faces across x, moved to the centres; longitudes go the short way round."""
    steps = np.pad(np.diff(values, axis=1), ((0, 0), (1, 0) if ahead > 0 else (0, 1)))
    return np.asarray(values - ahead * ((steps + 180) % 360 - 180 if in_degrees else steps))
