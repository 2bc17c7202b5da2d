"""The one-liners' form for samples: arrays by name, among which `Points` holds the positions."""

from typing import Any, Mapping, Optional, Union

import numpy as np
from numpy.typing import ArrayLike

from ..model.data import Data
from ..support.arrays import Array
from .fields import Given, attach, given_field, is_dataset, numbers
from .steps import given_in_time, paths_among

#: The arrays of points that are given as (x, y).
PLANAR = ("Points", "MajorAxis", "MinorAxis")


class Arrays(dict[str, Array]):
    """A result's arrays by name. For points, `Points` holds their (x, y) in a level
    plane, and their (x, y, z) anywhere else."""

    #: What samples know of the grid that they were made on.
    field_data: Optional[dict[str, Array]] = None


PointsLike = Union[Mapping[str, ArrayLike], ArrayLike]


def _in_space(name: str, vectors: ArrayLike) -> Array:
    values = np.ma.filled(numbers(name, vectors).astype(float), np.nan)
    if values.ndim != 2 or values.shape[1] not in (2, 3):
        raise ValueError(f"{name} has shape {values.shape}. Give one row of (x, y) for each point.")
    return np.pad(values, ((0, 0), (0, 3 - values.shape[1])))


def given_points(points: Any) -> Given:
    """From rows of (x, y), from named arrays among which `Points` holds those, or a dataset."""
    if paths_among([points]):
        return given_in_time([points], {})
    if is_dataset(points) or isinstance(points, Data):
        return given_field([points], {})
    arrays = dict(points) if isinstance(points, Mapping) else {"Points": points}
    if "Points" not in arrays:
        raise ValueError("The points need their positions under the key 'Points'.")
    data = Data({}, tuple(_in_space("Points", arrays.pop("Points")).T))
    for name, values in arrays.items():
        if np.asarray(values).dtype.kind != "U":
            attach(data, name, _in_space(name, values) if name in PLANAR else values)
    if isinstance(points, Arrays):
        data.field_data = points.field_data or {}
    return Given(data)
