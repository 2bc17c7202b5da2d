"""Lays a result out as the one-liner's field was given."""

import itertools
from typing import Any, Optional

import numpy as np

from ..model.data import Data
from ..model.result import Result
from ..support.arrays import VALID, Array, parts_of
from ..support.libraries import library
from .fields import Form, Given
from .points import PLANAR, Arrays


def own_resolution(given: Given) -> Optional[int]:
    """The resolution at which the result can lie on the field's own points, if it has a grid."""
    data = given.data
    if data is None or given.form not in (Form.PLAIN, Form.PLACED) or not data.shape:
        return None
    if data.image_geometry():
        return 0
    sizes = [np.nanmax(each) - np.nanmin(each) for each in data.coordinates[:len(data.shape)]]
    pixel = (np.prod(sizes) / np.prod(data.shape)) ** (1 / len(sizes))
    return int(np.clip(max(sizes) / pixel, 2, 8 * max(data.shape))) if pixel > 0 else None


def _ordered(result: Result, name: str, given: Given) -> Array:
    """An image's array. Its axes run as those of plain arrays do, which may be backwards."""
    values = result.grid(name)
    if given.form is not Form.PLAIN or not given.data or given.data.affine is None:
        return values
    return np.flip(values, [at for at, axis in enumerate(result.axes())
                            if given.data.affine[axis, axis] < 0 < np.diff(result.line(axis)[:2])])


def _masked(values: Array, holes: Array) -> Array:
    """The values may have a further axis of components."""
    return np.ma.array(values, mask=np.broadcast_to(holes.T, values.T.shape).T.copy())


def _glyph_picture(result: Result, given: Given) -> Array:
    """Glyphs' colours over black, or else their coverage, with the ground masked."""
    values = coverage = _ordered(result, "Texture", given)
    # Any other Color is only an ink, which makes plain glyphs show in a view or a file.
    if result.roles["Color"] >= 0 or np.size(result.field_data.get("SignColors", ())):
        colors = _ordered(result, "Color", given)[..., :3]
        values = np.rint(colors * coverage[..., None]).astype(np.uint8)
    return np.ma.array(_masked(values, coverage == 0), fill_value=0)


def _texture(result: Result, given: Given, keeps_grey: bool) -> Array:
    """`Color` if there is one, or else `Texture`. Masked if it has holes, or the field a mask."""
    colored = "Color" in result.arrays and not (keeps_grey and "FamilyColors" in result.field_data)
    if colored and result.arrays["Color"].shape[1] == 4:
        # Only glyphs have alpha.
        return _glyph_picture(result, given)
    values = _ordered(result, "Color" if colored else "Texture", given)
    masked = given.data and given.data.shape and VALID in given.data.arrays
    if not masked and np.all(result.arrays.get(VALID, 1)):
        return values
    holes = _ordered(result, VALID, given) == 0 if VALID in result.arrays else np.zeros(1, bool)
    return _masked(values, holes)


def _at_points(texture: Array, result: Result, data: Data) -> Array:
    """For each point of a grid, the nearest pixel that has data among those around it."""
    places = (np.meshgrid(*data.coordinates[::-1], indexing="ij")[::-1] if data.has_lines()
              else data.coordinates)
    count = len(data.shape)
    indices = [np.nan_to_num((places[axis] - result.line(axis)[0]) / np.diff(result.line(axis)[:2]))
               for axis in range(count)[::-1]]
    found = np.ma.masked_all(data.shape + texture.shape[count:], texture.dtype)
    for shifts in sorted(itertools.product((0, -1, 1), repeat=count), key=np.count_nonzero):
        near = texture[tuple(np.clip(np.rint(index).astype(int) + shift, 0, size - 1)
                             for index, shift, size in zip(indices, shifts, texture.shape))]
        np.ma.putmask(found, np.ma.getmaskarray(found).copy(), near)
        if not np.ma.is_masked(found):
            break
    for part in parts_of(data.arrays.get("field", next(iter(data.arrays.values())))):
        found[~np.isfinite(part).reshape(*data.shape, -1).all(-1)] = np.ma.masked
    if VALID in data.arrays:
        found[~data[VALID]] = np.ma.masked
    return found if np.ma.is_masked(found) or VALID in data.arrays else found.data


def _labels(result: Result, given: Given, on_points: bool, as_input: bool) -> tuple[list[str], Any]:
    """The dimensions and the coordinates of a texture, which may be laid out `as_input`."""
    layout, data = given.layout if as_input else None, given.data
    if layout and layout.names and on_points:
        return layout.caller_names(), layout.labels
    scales = data.axes if data else {}
    letters = [*scales, "z"] if scales else ("lon", "lat", "z") if data and data.on_map else "xyz"
    names = list(layout.names) if layout and layout.names else [letters[at] for at in result.axes()]
    if on_points and data and not data.has_lines():
        names, places = list("kji"[-len(names):]), dict(zip(letters, data.coordinates))
    else:
        lines = data.coordinates[::-1] if on_points and data else map(result.line, result.axes())
        places = dict(zip(names, np.meshgrid(*lines, indexing="ij", sparse=True)))
    if layout:
        places = {name: layout.from_grid(each) for name, each in places.items()}
        names = [names[axis] for axis in np.argsort(layout.axes)]
    places = {name: each / scales.get(name, 1) for name, each in places.items()}
    return names, {name: (name, each.ravel()) if name in names else (names, each)
                   for name, each in places.items()}


def _as_dataset(result: Result, given: Given) -> Any:
    library("vtkmodules", "vtk")
    dataset = result.to_vtk()
    if given.data and type(given.data.dataset).__module__.startswith("pyvista"):
        return library("pyvista", "pyvista").wrap(dataset)
    return dataset


def texture_for(result: Result, given: Given, on_points: bool, labelled: bool,
                keeps_grey: bool) -> Any:
    """`on_points` says that the image was made at own_resolution(). With `keeps_grey`, an array
    leaves out the colours that a texture gives a stress."""
    if result.kind == "vtkPolyData" and labelled:
        raise ValueError("This result is a mesh, and has no labels. Leave labelled out.")
    if result.kind == "vtkPolyData" or (given.form is Form.DATASET and not labelled):
        return _as_dataset(result, given)
    values, data, layout = _texture(result, given, keeps_grey), given.data, given.layout
    whole = bool(data and layout and len(result.axes()) == len(data.shape))
    on_points = on_points and whole
    if data and on_points and not data.image_geometry():
        values = _at_points(values, result, data)
    elif data and values.shape[:len(data.shape)] != data.shape:
        # Ribbons and glyphs take square pixels, whatever the grid's spacings.
        on_points = False
    as_input = whole and (on_points or bool(data and data.has_lines()))
    if layout and as_input:
        values = layout.from_grid(values)
    if not labelled:
        return values
    if np.ma.is_masked(values):
        # Holes become NaN, for which bytes of colour become floats from 0 to 1.
        values = np.ma.filled(values / np.float32(255 if values.dtype == np.uint8 else 1), np.nan)
    names, labels = _labels(result, given, on_points, as_input)
    return library("xarray", "xarray").DataArray(np.ma.getdata(values), labels,
                                                 [*names, "rgb"][:values.ndim], "Texture")


def arrays_for(result: Result, given: Given) -> Any:
    """Of an image, a table or a set of points."""
    if given.form is Form.DATASET:
        return _as_dataset(result, given)
    arrays = Arrays()
    if result.kind == "vtkPolyData":
        arrays["Points"] = np.zeros((0, 3)) if result.points is None else result.points
        arrays.field_data = result.field_data
    for name, values in result.arrays.items():
        arrays[name] = _ordered(result, name, given) if result.image else values
    if VALID in arrays and not arrays[VALID].all():
        # Floats tell of their holes by NaN.
        arrays.update({name: _masked(values, arrays[VALID] == 0) for name, values in arrays.items()
                       if values.dtype.kind in "iu" and not name.startswith("vtk")})
    if given.form is Form.PLACED and given.data and given.data.axes and "TypeName" in arrays:
        # Critical points are places, and lie at the caller's own coordinates.
        arrays["Points"] = arrays["Points"] / [*given.data.axes.values(), 1][:3]
    heights = [arrays[name][:, 2] for name in PLANAR if name in arrays]
    level = not any(np.ptp(each) for each in heights if each.size) and not np.any(heights[1:])
    if level and not result.in_space and "MediumAxis" not in arrays:
        arrays.update({name: arrays[name][:, :2] for name in PLANAR if name in arrays})
    return arrays
