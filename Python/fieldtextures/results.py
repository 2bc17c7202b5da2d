"""Lays a texture out as the one-liner's field was given."""

import itertools
from typing import Any, Optional

import numpy as np

from .conversion import texture_of
from .data import VALID, Array, Data
from .fields import Given
from .formats.series import library


def own_resolution(given: Given) -> Optional[int]:
    """The resolution at which the result can lie on the field's own points, if it has a grid."""
    data = given.data
    if data is None or given.layout is None or not data.shape:
        return 0 if data is None and hasattr(given.dataset, "GetSpacing") else None
    if given.dataset.IsA("vtkImageData"):
        return 0
    sizes = [np.nanmax(each) - np.nanmin(each) for each in data.coordinates[:len(data.shape)]]
    pixel = (np.prod(sizes) / np.prod(data.shape)) ** (1 / len(sizes))
    return int(np.clip(max(sizes) / pixel, 2, 8 * max(data.shape))) if pixel > 0 else None


def _at_points(texture: Array, image: Any, data: Data) -> Array:
    """For each point of a grid, the nearest pixel that has data among those around it."""
    places = (np.meshgrid(*data.coordinates[::-1], indexing="ij")[::-1] if data.has_lines()
              else data.coordinates)
    count = len(data.shape)
    indices = [np.nan_to_num((places[axis] - image.GetOrigin()[axis]) / image.GetSpacing()[axis])
               for axis in range(count)[::-1]]
    result = np.ma.masked_all(data.shape + texture.shape[count:], texture.dtype)
    for shifts in sorted(itertools.product((0, -1, 1), repeat=count), key=np.count_nonzero):
        found = texture[tuple(np.clip(np.rint(index).astype(int) + shift, 0, size - 1)
                              for index, shift, size in zip(indices, shifts, texture.shape))]
        np.ma.putmask(result, np.ma.getmaskarray(result).copy(), found)
        if not np.ma.is_masked(result):
            break
    result[~(np.isfinite(data["field"]).all(-1) & data.arrays.get(VALID, True))] = np.ma.masked
    return result if np.ma.is_masked(result) or VALID in data.arrays else result.data


def _with_labels(values: Array, image: Any, given: Given, on_points: bool) -> Any:
    """Holes become NaN, for which bytes of colour become floats from 0 to 1."""
    layout, data = given.layout, given.data
    axes = [axis for axis in (2, 1, 0) if image.GetDimensions()[axis] > 1]
    if layout and data and layout.names and on_points:
        names, labels = layout.caller_names(), layout.labels
    else:
        own = layout and data and (on_points or data.has_lines()) and len(layout.axes) == len(axes)
        names = (list(layout.names) if own and layout and layout.names
                 else [("lon", "lat", "z")[axis] if data and data.on_map else "xyz"[axis]
                       for axis in axes])
        shape = [image.GetDimensions()[axis] for axis in axes]
        if on_points and data and not data.has_lines():
            names = list("kji"[-len(axes):])
            places = dict(zip("xyz", data.coordinates))
        else:
            lines = data.coordinates[::-1] if on_points and data else [
                image.GetOrigin()[axis] + image.GetSpacing()[axis] * np.arange(size) *
                image.GetDirectionMatrix().GetElement(axis, axis)
                for axis, size in zip(axes, shape)]
            places = dict(zip(names, np.meshgrid(*lines, indexing="ij", sparse=True)))
        if own and layout:
            places = {name: layout.from_grid(each) for name, each in places.items()}
            names = [names[axis] for axis in np.argsort(layout.axes)]
        labels = {name: (name, each.ravel()) if name in names else (names, each)
                  for name, each in places.items()}
    if np.ma.is_masked(values):
        values = np.ma.filled(values / np.float32(255 if values.dtype == np.uint8 else 1), np.nan)
    return library("xarray", "xarray").DataArray(
        np.ma.getdata(values), labels, [*names, "rgb"][:values.ndim], "Texture")


def laid_out(image: Any, given: Given, on_points: bool, labelled: bool) -> Any:
    """`on_points` says that the image was made at own_resolution()."""
    values = texture_of(image, given.dataset)
    data, layout = given.data, given.layout
    whole = bool(data and layout
                 and sum(size > 1 for size in image.GetDimensions()) == len(data.shape))
    on_points = on_points and whole
    if data and on_points and not given.dataset.IsA("vtkImageData"):
        values = _at_points(values, image, data)
    if data and layout and whole and (on_points or data.has_lines()):
        values = layout.from_grid(values)
    return _with_labels(values, image, given, on_points) if labelled else values
