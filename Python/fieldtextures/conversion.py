"""The one-liners' plain arrays as Data."""

from typing import Mapping, Optional, Sequence, Union

import numpy as np
from numpy.typing import ArrayLike

from .data import VALID, Array, Data

#: The arrays of points that are given as (x, y).
PLANAR = ("Points", "MajorAxis", "MinorAxis")


class Arrays(dict[str, Array]):
    """A result's arrays by name. For points, `Points` holds their (x, y) in a level
    plane, and their (x, y, z) anywhere else."""

    #: What samples know of the grid that they were made on.
    field_data: Optional[dict[str, Array]] = None


PointsLike = Union[Mapping[str, ArrayLike], ArrayLike]


def numbers(name: str, values: ArrayLike) -> Array:
    """The values as an array that is not empty, with their mask if they have one."""
    array = np.asanyarray(values)
    if array.dtype.kind not in "biuf":
        raise TypeError(f"{name} holds {array.dtype.name} values. Give an array of real numbers.")
    if array.size == 0:
        raise ValueError(f"{name} is empty.")
    return array


def with_array(data: Data, name: str, parts: Sequence[Array]) -> Data:
    """Makes the parts the data's one array. A point with a masked component holds no data."""
    axes = max(len(data.shape), 1)
    if parts[0].ndim > axes + 1:
        parts = [parts[0][..., row, column] for row, column in np.ndindex(parts[0].shape[axes:])]
    plain = tuple(np.asarray(np.ma.getdata(part)) for part in parts)
    data.arrays = {name: plain if len(plain) > 1 else plain[0]}
    if any(map(np.ma.isMaskedArray, parts)):
        data.arrays[VALID] = ~np.any([np.ma.getmaskarray(part).any(tuple(range(axes, part.ndim)))
                                      for part in parts], 0)
    return data


def field_image(components: Sequence[ArrayLike], spacing: ArrayLike) -> Data:
    """An image with the array `field`, from its components or from one array of them all."""
    parts = [numbers("The field", component) for component in components]
    shape, shapes = parts[0].shape, " and ".join(str(part.shape) for part in parts)
    if len(parts) > 1:
        if any(part.shape != shape or not 2 <= part.ndim <= len(parts) for part in parts):
            raise ValueError(f"The components have shapes {shapes}. Give u and v of one shape, "
                             "indexed [y, x], or u, v and w, indexed [z, y, x].")
    elif len(shape) != 2:
        matrices = len(shape) > 3 and shape[-2:] in ((2, 2), (3, 3))
        shape = shape[:-2 if matrices else -1]
        if len(shape) not in (2, 3) or parts[0].shape[-1] > 9:
            raise ValueError(f"The field has shape {shapes}. Index it [y, x], [y, x, component] "
                             "or [z, y, x, component].")
    steps = np.ravel(np.asarray(spacing, float))
    if len(steps) not in (1, len(shape)) or not np.all(np.isfinite(steps) & (steps != 0)):
        raise ValueError(f"grid_spacing is {spacing!r}. Give one step, or one for each axis.")
    return with_array(Data({}, shape=shape, affine=np.diag([*np.resize(steps, 3), 1])), "field",
                      parts)


def picture_image(name: str, picture: ArrayLike) -> Data:
    """An image of grey or colour values, flat or solid."""
    values = numbers(name, picture)
    if values.ndim == 2 or (values.ndim == 3 and values.shape[-1] > 4):
        values = values[..., None]
    if values.ndim not in (3, 4):
        raise ValueError(f"{name} has shape {values.shape}. Index it [y, x] or [y, x, channel].")
    return with_array(Data({}, shape=values.shape[:-1], affine=np.eye(4)), name, [values])


def _in_space(name: str, vectors: ArrayLike) -> Array:
    values = np.ma.filled(numbers(name, vectors).astype(float), np.nan)
    if values.ndim != 2 or values.shape[1] not in (2, 3):
        raise ValueError(f"{name} has shape {values.shape}. Give one row of (x, y) for each point.")
    return np.pad(values, ((0, 0), (0, 3 - values.shape[1])))


def point_set(points: PointsLike) -> Data:
    """From rows of (x, y), or from named arrays among which `Points` holds those."""
    arrays = dict(points) if isinstance(points, Mapping) else {"Points": points}
    if "Points" not in arrays:
        raise ValueError("The points need their positions under the key 'Points'.")
    data = Data({}, tuple(_in_space("Points", arrays.pop("Points")).T))
    for name, values in arrays.items():
        if np.asarray(values).dtype.kind != "U":
            attach(data, name, _in_space(name, values) if name in PLANAR else values)
    if isinstance(points, Arrays):
        data.figures = points.field_data or {}
    return data


def attach(data: Optional[Data], name: str, values: ArrayLike) -> None:
    """Adds an array to the input, with NaN where it is masked."""
    array = numbers(name, values)
    if data is None or not (data.shape or data.coordinates):
        raise ValueError(f"{name} needs a field to lie on. For a dataset, name one of its arrays.")
    grid = data.shape or data.coordinates[0].shape
    grid = grid[1:] if len(grid) == 3 and grid[0] == 1 and array.shape[0] != 1 else grid
    if grid not in (array.shape, array.shape[:-1]):
        raise ValueError(f"{name} has shape {array.shape}, but the input has shape {grid}.")
    array = np.ma.filled(array.astype(float), np.nan) if np.ma.is_masked(array) else array
    data.arrays[name] = np.asarray(array)[(None,) * (len(data.shape) - len(grid))]
