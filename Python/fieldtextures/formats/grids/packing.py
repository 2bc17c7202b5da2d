"""Finds the holes of packed variables that state no fill value, or one that they cannot hold."""

import re
from typing import Any, Optional

import numpy as np

from ...support.arrays import Array
from . import cf

#: The share of a component's range within which a value is near the suspected fill.
NEAR = 0.03


def _packing(variable: Any) -> Optional[tuple[float, float, Any]]:
    """The scale, the offset and the integers' limits, unless the variable tells its own holes."""
    stated = {**variable.attrs, **variable.encoding}
    kind = np.dtype(stated.get("dtype", variable.dtype))
    if kind.kind not in "iu" or not {"scale_factor", "add_offset"} & set(stated) or (
            {"valid_range", "valid_min", "valid_max"} & set(stated)):
        return None
    limits = np.iinfo(kind)
    for name in ("_FillValue", "missing_value"):
        fills = np.ravel(stated.get(name, []))
        if fills.dtype.kind in "iuf" and any(
                limits.min <= fill <= limits.max and fill % 1 == 0 for fill in fills):
            return None
    if str(stated.get("_Unsigned")).lower() == "true":
        limits = np.iinfo(f"u{kind.itemsize}")
    return (np.ravel(stated.get("scale_factor", 1))[0], np.ravel(stated.get("add_offset", 0))[0],
            limits)


def _distances(variable: Any, end: int) -> Optional[Array]:
    """From the least value, or for `end` 1 the greatest, as a share of the range. None unless that
    value is packed as fills are: near a limit of the integers, or as a row of nines."""
    if not (packing := _packing(variable)):
        return None
    scale, offset, limits = packing
    values = np.asarray(variable.values, float)
    ends = np.fmin.reduce(values, None), np.fmax.reduce(values, None)
    # Zero is a solid at rest.
    if not ends[0] < ends[1] or abs(ends[end]) < abs(scale) / 2:
        return None
    number = round((ends[end] - offset) / scale)
    if min(number - limits.min, limits.max - number) > (limits.max - limits.min) / 20 and (
            not re.fullmatch("-?999+", str(number))):
        return None
    return np.asarray(np.abs(values - ends[end]) / (ends[1] - ends[0]))


def _is_hole(away: Array) -> bool:
    """A region at the extreme, which other values do not approach. A field of a few constant
    patches is made that way."""
    at, near = np.sum(away == 0), np.sum((away > 0) & (away < NEAR))
    return bool(at >= 9 and 200 * at > np.sum(away >= NEAR) and 50 * near < at
                and len(np.unique(away)) > 16)


def _holes(parts: list[Any], end: int) -> Optional[list[Array]]:
    """For each component. Those of a staggered grid lie apart, so each has holes of its own."""
    each = [away for part in parts if (away := _distances(part, end)) is not None]
    if len(each) < max(len(parts), 2):
        return None
    if len({part.dims for part in parts}) == 1:
        each = [np.max(each, 0)] * len(parts)
    return [away == 0 for away in each] if all(map(_is_hole, each)) else None


def with_packed_holes(dataset: Any, field: list[str], notes: list[str]) -> Any:
    """NaN where all of a field's components are such a fill, there also in the other variables."""
    for end in (0, 1):
        if not (holes := _holes([dataset[name] for name in field], end)):
            continue
        by_grid = {dataset[name].dims: hole for name, hole in zip(field, holes)}
        for name in cf.numeric_names(dataset):
            if (hole := by_grid.get(dataset.variables[name].dims)) is not None and (
                    away := _distances(dataset.variables[name], end)) is not None and (
                    not away[hole].any()):
                dataset = dataset.assign({name: dataset[name].copy(
                    data=np.where(hole, np.nan, dataset[name].values))})
        notes.append(f"Leaving out {holes[0].sum()} of {holes[0].size} values, where "
                     f"{' and '.join(field)} hold what looks like a packed fill value. If they are "
                     "data, give the variables a _FillValue.")
        break
    return dataset
