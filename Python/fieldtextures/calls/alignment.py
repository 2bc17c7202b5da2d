"""Matches a DataArray among a one-liner's options with the field, by their coordinates."""

from typing import Any, Optional

import numpy as np

from ..formats.grids import cf
from ..model.layout import Layout
from ..support.messages import tell


def _at_label(name: str, values: Any, dimension: Any, label: Any) -> Any:
    """Picks the field's level or time, because the rest would pass for a vector's components."""
    if label is not None and dimension in values.coords:
        if len(found := np.flatnonzero(values[dimension].values == label.values)):
            return values.isel({dimension: found[0]})
    elif label is None and cf.axis_of(values.to_dataset(name="_"), dimension) not in ("Z", "T"):
        return values
    raise ValueError(f"{name} varies along {dimension}, and no value there is known to be the "
                     f"field's. Pick one, as {name}.isel({dimension}=0) does.")


def _in_order(name: str, values: Any, dimension: Any, label: Any) -> Any:
    """Orders an axis of the grid as the field's is ordered."""
    own, wanted = values[dimension].values, label.values
    if own.shape != wanted.shape or own.dtype.kind not in "iuf" or wanted.dtype.kind not in "iuf":
        return values
    order = np.argsort(own)[np.argsort(np.argsort(wanted))]
    if np.abs(own[order].astype(float) - wanted).max() > np.diff(np.sort(wanted)).max():
        tell(f"{name} has other values of {dimension} than the field, and is laid on it by index. "
             f"Bring it onto the field's grid, as {name}.interp_like(u) does.", True)
        return values
    return values if np.all(np.diff(order) > 0) else values.isel({dimension: order})


def aligned(name: str, values: Any, layout: Optional[Layout]) -> Any:
    """Anything but a DataArray beside a labelled field stays as it is."""
    if not (layout and layout.names and set(layout.names) <= set(getattr(values, "dims", ()))):
        return values
    for dimension in [each for each in values.dims if values.sizes[each] > 1]:
        label = layout.labels.get(dimension)
        if dimension not in layout.names:
            values = _at_label(name, values, dimension, label)
        elif label is not None and dimension in values.coords:
            values = _in_order(name, values, dimension, label)
    return values
