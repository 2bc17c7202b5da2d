"""The one-liners' arguments as VTK data, and their results as NumPy arrays."""

from typing import Any, Mapping, Sequence, Union

import numpy as np
from numpy.typing import ArrayLike
from vtkmodules.util import numpy_support
from vtkmodules.vtkCommonCore import vtkPoints
from vtkmodules.vtkCommonDataModel import vtkImageData, vtkPolyData

from .data import VALID, Array
from .images import add_array, to_array, to_image

#: The arrays of points that are given as (x, y).
PLANAR = ("Points", "MajorAxis", "MinorAxis")


class Arrays(dict[str, Array]):
    """A result's arrays by name. For points, `Points` holds their (x, y)."""

    #: What samples know of the grid that they were made on.
    field_data: Any = None


PointsLike = Union[Mapping[str, ArrayLike], ArrayLike]


def numbers(name: str, values: ArrayLike) -> Array:
    """The values as an array that is not empty, with their mask if they have one."""
    array = np.asanyarray(values)
    if array.dtype.kind not in "biuf":
        raise TypeError(f"{name} holds {array.dtype.name} values. Give an array of real numbers.")
    if array.size == 0:
        raise ValueError(f"{name} is empty.")
    return array


def _image(name: str, values: Array) -> vtkImageData:
    """`values` has a last axis of components. A point with a masked one holds no data."""
    image = to_image(**{name: np.ma.getdata(values)})
    if np.ma.isMaskedArray(values):
        add_array(image, VALID, ~np.ma.getmaskarray(values).any(-1))
    return image


def _stacked(parts: Sequence[Array]) -> Array:
    values: Array = (np.ma if any(map(np.ma.isMaskedArray, parts)) else np).stack(parts, -1)
    # Three bytes would be taken for a colour.
    return values.astype(np.float32) if values.itemsize == 1 else values


def field_values(parts: Sequence[Array], axes: int) -> Array:
    """With a last axis of components, from parts that have this many axes of points."""
    if len(parts) == 1 and parts[0].size <= 9 * np.prod(parts[0].shape[:axes]):
        return parts[0].reshape(*parts[0].shape[:axes], -1)
    if len(parts) == 1 or any(part.shape != parts[0].shape[:axes] for part in parts):
        raise ValueError(f"The field has shapes {' and '.join(str(each.shape) for each in parts)}. "
                         "Give each component one value at each position.")
    return _stacked(parts)


def field_image(components: Sequence[ArrayLike], spacing: ArrayLike) -> vtkImageData:
    """An image with the array `field`, from its components or from one array of them all."""
    parts = [numbers("The field", component) for component in components]
    shapes = " and ".join(str(part.shape) for part in parts)
    if len(parts) > 1:
        if any(part.shape != parts[0].shape or not 2 <= part.ndim <= len(parts) for part in parts):
            raise ValueError(f"The components have shapes {shapes}. Give u and v of one shape, "
                             "indexed [y, x], or u, v and w, indexed [z, y, x].")
        values = _stacked(parts)
    else:
        values = parts[0][..., None] if parts[0].ndim == 2 else parts[0]
        if values.ndim > 3 and values.shape[-2:] in ((2, 2), (3, 3)):
            values = values.reshape(*values.shape[:-2], -1)
        if values.ndim not in (3, 4) or values.shape[-1] > 9:
            raise ValueError(f"The field has shape {shapes}. Index it [y, x], [y, x, component] "
                             "or [z, y, x, component].")
    image = _image("field", values)
    steps = np.ravel(np.asarray(spacing, float))
    if len(steps) not in (1, values.ndim - 1) or not np.all(np.isfinite(steps) & (steps != 0)):
        raise ValueError(f"grid_spacing is {spacing!r}. Give one step, or one for each axis.")
    image.SetSpacing(np.resize(steps, 3))
    return image


def picture_image(name: str, picture: ArrayLike) -> vtkImageData:
    """An image of grey or colour values, flat or solid."""
    values = numbers(name, picture)
    if values.ndim == 2 or (values.ndim == 3 and values.shape[-1] > 4):
        values = values[..., None]
    if values.ndim not in (3, 4):
        raise ValueError(f"{name} has shape {values.shape}. Index it [y, x] or [y, x, channel].")
    return _image(name, values)


def _in_space(name: str, vectors: ArrayLike) -> Array:
    values = np.ma.filled(numbers(name, vectors).astype(float), np.nan)
    if values.ndim != 2 or values.shape[1] not in (2, 3):
        raise ValueError(f"{name} has shape {values.shape}. Give one row of (x, y) for each point.")
    return np.pad(values, ((0, 0), (0, 3 - values.shape[1])))


def point_set(points: PointsLike) -> vtkPolyData:
    """From rows of (x, y), or from named arrays among which `Points` holds those."""
    arrays = dict(points) if isinstance(points, Mapping) else {"Points": points}
    if "Points" not in arrays:
        raise ValueError("The points need their positions under the key 'Points'.")
    positions = vtkPoints()
    positions.SetData(numpy_support.numpy_to_vtk(_in_space("Points", arrays.pop("Points")), True))
    data = vtkPolyData()
    data.SetPoints(positions)
    for name, values in arrays.items():
        if np.asarray(values).dtype.kind != "U":
            attach(data, name, _in_space(name, values) if name in PLANAR else values)
    if isinstance(points, Arrays) and points.field_data:
        data.GetFieldData().ShallowCopy(points.field_data)
    return data


def attach(data: Any, name: str, values: ArrayLike) -> str:
    """Adds an array to the input, with NaN where it is masked, and returns its name."""
    array = numbers(name, values)
    if data is None:
        raise ValueError(f"{name} needs a field to lie on.")
    grid: tuple[int, ...] = (data.GetNumberOfPoints(),)
    if hasattr(data, "GetExtent"):
        sizes = tuple(np.diff(data.GetExtent())[::2] + 1)
        grid = tuple(map(int, sizes[::-1][int(sizes[2] == 1):]))
    if grid not in (array.shape, array.shape[:-1]):
        raise ValueError(f"{name} has shape {array.shape}, but the input has shape {grid}.")
    add_array(data, name, np.ma.filled(array.astype(float), np.nan)
              if np.ma.is_masked(array) else array)
    return name


def _ordered_like(grid: Any, image: vtkImageData, name: str) -> Array:
    """An array of `image`. Its axes run as those of the input `grid`, which may run backwards."""
    values = to_array(image, name)
    if not isinstance(grid, vtkImageData):
        return values
    signs = np.sign(np.diag(np.reshape(image.GetDirectionMatrix().GetData(), (3, 3))).round(6)
                    * image.GetSpacing() * grid.GetSpacing())
    axes = [axis for axis in (2, 1, 0) if image.GetDimensions()[axis] > 1]
    return np.flip(values, [at for at, axis in enumerate(axes)
                            if signs[axis] < 0 and grid.GetSpacing()[axis] < 0])


def texture_of(image: vtkImageData, grid: Any) -> Array:
    """`Color` if there is one, or else `Texture`. Masked if it has holes, or `grid` a mask."""
    points = image.GetPointData()
    values = _ordered_like(grid, image, "Color" if points.HasArray("Color") else "Texture")
    holes = _ordered_like(grid, image, VALID) == 0 if points.HasArray(VALID) else np.zeros(1, bool)
    masked = isinstance(grid, vtkImageData) and grid.GetPointData().HasArray(VALID)
    if not masked and not holes.any():
        return values
    return np.ma.array(values, mask=np.broadcast_to(holes.T, values.T.shape).T.copy())


def _values(array: Any) -> Array:
    if array.IsA("vtkStringArray"):
        return np.array([array.GetValue(i) for i in range(array.GetNumberOfValues())], str)
    return np.asarray(numpy_support.vtk_to_numpy(array))


def arrays_of(data: Any, grid: Any) -> Arrays:
    """Of an image, a table or a set of points, which was made from `grid`."""
    arrays = Arrays()
    if data.IsA("vtkPolyData"):
        arrays["Points"] = (_values(data.GetPoints().GetData()) if data.GetPoints()
                            else np.zeros((0, 3)))
        arrays.field_data = data.GetFieldData()
    named = data.GetRowData() if data.IsA("vtkTable") else data.GetPointData()
    for index in range(named.GetNumberOfArrays()):
        name = named.GetArrayName(index)
        arrays[name] = (_ordered_like(grid, data, name) if data.IsA("vtkImageData")
                        else _values(named.GetAbstractArray(index)))
    arrays.update({name: arrays[name][:, :2] for name in PLANAR if name in arrays})
    return arrays
