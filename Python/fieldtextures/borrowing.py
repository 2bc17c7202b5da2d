"""Lends Data to the engine, without copying its arrays."""

import numpy as np

from . import _core
from .data import Array, Data, Values

#: VTK's number for the active vectors, which the engine shares.
VECTORS = 1


def native(values: Array) -> Array:
    """A copy only of a type that the engine lacks."""
    if values.dtype.kind == "b":
        return values.view(np.uint8)
    kind = {"e": "f4", "g": "f8"}.get(values.dtype.char, values.dtype.char)
    return np.asarray(values, kind)


def parts_of(values: Values) -> list[Array]:
    return [native(each) for each in (values if isinstance(values, tuple) else [values])]


def _add_block(data: Data, dataset: _core.Dataset) -> None:
    if image := data.image_geometry():
        dataset.add_image(image)
    elif data.has_lines():
        dataset.add_rectilinear([*(line.tolist() for line in data.coordinates), [0]][:3])
    elif data.coordinates:
        zeros = np.broadcast_to(0.0, data.coordinates[0].shape)
        points = parts_of((*data.coordinates, zeros)[:3])
        if data.shape:
            dataset.add_curvilinear((0, 0, 0), (*data.shape[::-1], 1)[:3], points, len(data.shape))
        else:
            dataset.add_points(points)
    else:
        dataset.add_table(len(parts_of(next(iter(data.arrays.values())))[0]))


def borrow(data: Data) -> _core.Dataset:
    if data.dataset is not None:
        from .vtk_input import borrow_vtk
        return borrow_vtk(data.dataset)
    dataset = _core.Dataset()
    _add_block(data, dataset)
    for name, values in data.arrays.items():
        dataset.add_array(name, parts_of(values), max(len(data.shape), 1), False,
                          VECTORS if name == data.active else -1)
    for name, values in data.all_figures().items():
        dataset.add_figure(name, values)
    return dataset
