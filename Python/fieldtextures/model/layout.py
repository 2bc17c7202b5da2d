"""How a caller's arrays are ordered, compared with a grid's rising [z, y, x]."""

import dataclasses
from typing import Any, Sequence

import numpy as np

from ..support.arrays import Array
from .data import Data


@dataclasses.dataclass
class Layout:
    #: For each axis of the grid: the caller's axis, and the caller's indices in rising order.
    axes: list[int]
    orders: list[Array]
    #: For labelled results, by axis of the grid: the dimensions' names.
    names: Sequence[str] = ()
    #: The coordinates of an xarray input.
    labels: Any = None

    def to_grid(self, values: Any) -> Array:
        """Orders an array on the caller's points, or a picture over them, as the grid is."""
        if set(self.names) <= set(getattr(values, "dims", ())) and self.names:
            values = values.transpose(*self.caller_names(), ...)
        array = np.asanyarray(values)
        if array.ndim < len(self.axes):
            return array
        array = np.moveaxis(array, self.axes, range(len(self.axes)))
        return _reordered(array, self.orders)

    def from_grid(self, values: Array) -> Array:
        """The reverse. A slice of a volume stays as it is."""
        if values.ndim < len(self.axes):
            return values
        values = _reordered(values, [np.argsort(order) for order in self.orders])
        return np.moveaxis(values, range(len(self.axes)), self.axes)

    def shape(self) -> tuple[int, ...]:
        """Of the caller's arrays."""
        return tuple(len(self.orders[axis]) for axis in np.argsort(self.axes))

    def caller_names(self) -> list[str]:
        return [self.names[axis] for axis in np.argsort(self.axes)]


def _reordered(values: Array, orders: list[Array]) -> Array:
    """An array of another size than the grid's follows only the orders' directions."""
    for axis, order in enumerate(orders):
        steps = np.diff(order)
        if len(steps) and np.all(steps < 0):
            values = np.flip(values, axis)
        elif np.any(steps < 0) and len(order) == values.shape[axis]:
            values = values.take(order, axis)
    return values


def _as_lines(coordinates: Sequence[Array]) -> dict[int, Array]:
    """By the axis of the arrays along which it varies: each coordinate that varies along one."""
    lines = {}
    for values in coordinates:
        for axis in range(values.ndim):
            line = values[tuple(slice(None if at == axis else 1) for at in range(values.ndim))]
            step = np.abs(np.diff(line.ravel())).min() if line.size > 1 else 0
            if step > 0 and np.abs(values - line).max() <= 1e-3 * step:
                lines[axis] = line.ravel()
    return lines


def on_lines(lines: Sequence[Array], axes: Sequence[int]) -> tuple[Data, Layout]:
    """A grid without arrays yet, from x, y and perhaps z, and the caller's axis for each."""
    orders = [np.argsort(line, kind="stable") for line in lines]
    rising = tuple(np.asarray(line, float)[order] for line, order in zip(lines, orders))
    for name, line in zip("xyz", rising):
        if not (np.isfinite(line).all() and np.all(np.diff(line) > 0)):
            raise ValueError(f"The coordinate {name} repeats a value, or has one that is missing.")
    return (Data({}, rising, tuple(map(len, rising[::-1]))),
            Layout(list(axes[::-1]), orders[::-1]))


def on_points(coordinates: Sequence[Array]) -> tuple[Data, Layout]:
    """The same from the position of every point, in arrays of one shape."""
    shape = coordinates[0].shape
    lines = _as_lines(coordinates) if len(shape) == len(coordinates) else {}
    if len(lines) == len(coordinates):
        return on_lines(list(lines.values()), list(lines))
    return (Data({}, tuple(np.asarray(values, float) for values in coordinates),
                 shape if len(shape) > 1 else ()),
            Layout(list(range(len(shape))), [np.arange(size) for size in shape]))
