"""The one-liners' forms of a field: arrays, arrays with coordinates, xarray and opened files."""

import dataclasses
import enum
import reprlib
from typing import Any, Callable, Optional, Sequence

import numpy as np
from numpy.typing import ArrayLike

from ..formats.grids import cf
from ..formats.series import Wanted
from ..model.data import Data
from ..model.layout import Layout, on_lines, on_points
from ..support.arrays import VALID, Array
from ..support.libraries import library


class Form(enum.Enum):
    """How a field was given, which decides how results come back."""

    PLAIN = enum.auto()
    PLACED = enum.auto()  # with coordinates, or as xarray
    FILE = enum.auto()
    DATASET = enum.auto()  # of VTK or PyVista


@dataclasses.dataclass
class Given:
    """A one-liner's input, with what it takes to lay the result out likewise."""

    data: Optional[Data]
    form: Form = Form.PLAIN
    #: Only a placed field has one.
    layout: Optional[Layout] = None
    #: If frames are wanted, and not one result. The rest then describes the first step.
    steps: Optional["Steps"] = None


@dataclasses.dataclass
class Steps:
    """A field at each of its times. A steady one has none."""

    times: list[float]
    at: Callable[[int], Given]
    #: How many frames the user wants.
    frames: Optional[int]


def is_dataset(value: Any) -> bool:
    return hasattr(value, "GetDataObjectType")


def numbers(name: str, values: ArrayLike) -> Array:
    """The values as an array that is not empty, with their mask if they have one."""
    array = np.asanyarray(values)
    if array.dtype.kind not in "biuf" and not array.ndim:
        raise TypeError(f"{name} is {reprlib.repr(values)}. Give an array of real numbers.")
    if array.dtype.kind not in "biuf":
        raise TypeError(f"{name} holds {array.dtype.name} values. Give an array of real numbers"
                        + ", such as its parts z.real, z.imag" * (array.dtype.kind == "c") + ".")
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
                             "or [z, y, x, component]" + ", or give its components apart, as u, v"
                             * (parts[0].ndim > 2 and len(parts[0]) in (2, 3)) + ".")
    steps = np.ravel(np.asarray(spacing, float))
    if len(steps) not in (1, len(shape)) or not np.all(np.isfinite(steps) & (steps != 0)):
        raise ValueError(f"grid_spacing is {spacing!r}. Give one step, or one for each axis.")
    return with_array(Data({}, shape=shape, affine=np.diag([*np.resize(steps, 3), 1])), "field",
                      parts)


def attach(data: Optional[Data], name: str, values: ArrayLike) -> None:
    """Adds an array to the input, with NaN where it is masked."""
    array = numbers(name, values)
    if data is None or not (data.shape or data.coordinates):
        raise ValueError(f"{name} needs a field to lie on. For a dataset, name one of its arrays.")
    grid = data.shape or data.coordinates[0].shape
    grid = grid[1:] if len(grid) == 3 and grid[0] == 1 and array.shape[0] != 1 else grid
    if data.cells and array.shape[:1] != grid:
        grid = data.cells.types.shape
    if grid not in (array.shape, array.shape[:-1]):
        raise ValueError(f"{name} has shape {array.shape}, but the input has shape {grid}.")
    array = np.ma.filled(array.astype(float), np.nan) if np.ma.is_masked(array) else array
    data.arrays[name] = np.asarray(array)[(None,) * (len(data.shape) - len(grid))]


def _with_field(data: Data, layout: Layout, parts: Sequence[Array]) -> Given:
    """The parts are ordered as the grid is."""
    axes = len(layout.axes)
    points = data.shape or data.coordinates[0].shape
    if any(part.shape[:axes] != points or part.size > (9 if len(parts) == 1 else 1) *
           np.prod(points) for part in parts):
        raise ValueError(f"The field has shapes {' and '.join(str(each.shape) for each in parts)}. "
                         "Give each component one value at each position.")
    return Given(with_array(data, "field", parts), Form.PLACED, layout)


def like_field(given: Given, values: Any) -> Data:
    """A second field, which lies on the first one's coordinates."""
    assert given.data and given.layout
    data = dataclasses.replace(given.data, active=None)
    _with_field(data, given.layout, [numbers("The second field", given.layout.to_grid(values))])
    return data


def _on_coordinates(coordinates: Sequence[Any], components: Sequence[Any]) -> Given:
    places = [np.ma.filled(numbers(name, values).astype(float), np.nan)
              for name, values in zip("xyz", coordinates)]
    parts = [numbers("The field", each) for each in components]
    shapes = [each.shape for each in places]
    lines = tuple(len(each) for each in places[::-1] if each.ndim == 1)
    # Rows of vectors beside as many coordinates are scattered, unless they also fit a grid.
    if len(lines) == len(places) and parts[0].shape[:len(lines)] == lines:
        data, layout = on_lines(places, range(len(places))[::-1])
    else:
        try:
            places = list(np.broadcast_arrays(*places))
        except ValueError:
            places = []
        if not places or not places[0].ndim or parts[0].shape[:places[0].ndim] != places[0].shape:
            raise ValueError(
                f"The coordinates have shapes {', '.join(map(str, shapes))}, and the field "
                f"{parts[0].shape}. Give the lines of a field indexed [y, x], or every position.")
        data, layout = on_points(places)
    return _with_field(data, layout, [layout.to_grid(part) for part in parts])


def _labelled(components: Sequence[Any], options: dict[str, Any]) -> Optional[Given]:
    """None if the dimensions say no more than a plain array's would."""
    from ..formats.grids.labelled import read_field, select
    from ..formats.opening import basis_in
    xarray = library("xarray", "xarray")
    first, selection = components[0], options.pop("select", None) or {}
    probe = first.to_dataset(name="_")
    if not selection and not first.coords and not any(
            cf.axis_of(probe, each) for each in first.dims):
        return None
    names = ["field"] if len(components) == 1 else list("uvw"[:len(components)])
    if len(components) == 1:
        # Short dimensions at the end that are no axes count a vector's or a tensor's components.
        inner = [each for each in first.dims if first.sizes[each] <= 9
                 and not cf.axis_of(probe, each) and each not in selection][-2:] * (first.ndim > 2)
        if inner:
            stacked = first.stack(_part=inner).transpose("_part", ...)
            components = [each.drop_vars(["_part", *inner], errors="ignore") for each in stacked]
            names = [f"part {index}" for index in range(len(components))]
    variables = {}
    for name, each in zip(names, components):
        numbers("The field", each[(slice(1),) * each.ndim])
        variables[name] = each.assign_attrs(
            description=f"{each.name} {each.attrs.get('description', '')}")
    try:
        dataset = xarray.merge([variables], join="exact", compat="override")
    except ValueError:
        raise ValueError("The components have different coordinates. Bring them onto one grid, as "
                         "v.interp_like(u) does.") from None
    if any({"scale_factor", "add_offset"} & set(each.attrs) for each in components):
        dataset = xarray.decode_cf(dataset, decode_times=False, decode_timedelta=False)
    notes: list[str] = []
    wanted = Wanted(names, selection, levels=options.get("plane") is not None,
                    basis=basis_in(options))
    data, layout = read_field(select(dataset, wanted, notes), names, wanted, notes,
                              solid=names == ["u", "v", "w"])
    # A section's paths, and a bearing's, are a vector of their own.
    parts = [data[data.active][..., at] for at in (0, 1)] if data.active else [
        data[name] for name in names]
    source, data.active = data.active or names[0], None
    data.bases = {"field": data.bases[source]} if source in data.bases else {}
    data.units = {"field": data.units.get(source, "")}
    return _with_field(data, layout, parts)


def _whole_dataset(dataset: Any, options: dict[str, Any]) -> Given:
    """Read as a file is, with its other variables for the options to name."""
    from ..formats.grids.labelled import chosen_field, read_chosen, select
    from ..formats.opening import wanted_by
    wanted = wanted_by(options)
    for keyword in ("select", "levels"):
        options.pop(keyword, None)
    notes: list[str] = []
    dataset = select(library("xarray", "xarray").decode_cf(
        dataset, decode_times=False, decode_timedelta=False), wanted, notes)
    data, layout = read_chosen(dataset, chosen_field(dataset, wanted), wanted, notes)
    return Given(data, Form.PLACED, layout)


def given_field(arguments: Sequence[Any], options: dict[str, Any], takes_w: bool = False) -> Given:
    """From a one-liner's positional arguments. Takes from the options what only it needs, and
    fills in what it implies. `takes_w` makes three flat arrays u, v and w."""
    given = [each for each in arguments if each is not None]
    coordinates = [options.pop(name) for name in "xyz" if options.get(name) is not None]
    if not given:
        return Given(None)
    whole = any(hasattr(each, "data_vars") for each in given)
    if whole or isinstance(given[0], Data) or is_dataset(given[0]):
        if len(given) > 1 or coordinates:
            raise ValueError("A dataset or an opened file holds the whole field. Give it alone, "
                             "and name an array as field=.")
        if whole:
            return _whole_dataset(given[0], options)
        if is_dataset(given[0]):
            return Given(Data({}, dataset=given[0]), Form.DATASET)
        options.setdefault("field", given[0].field)
        return Given(dataclasses.replace(given[0], arrays=dict(given[0].arrays)), Form.FILE)
    if strays := [each for each in given[1:] if np.isscalar(each)]:
        raise TypeError(f"{strays[0]!r} stands among the field's arrays. Give a setting by its "
                        "name, such as length=30.")
    # Three arrays are x, y and a field, or else u, v and w. A volume's positions need z too.
    three_with_places = len(given) == 3 and np.ndim(given[0]) < 3 and (
        not takes_w or np.ndim(given[0]) == 1 or np.ndim(given[2]) > np.ndim(given[0]))
    if not coordinates and (len(given) > 3 or three_with_places):
        if len(given) not in (3, 4, 5, 6):
            raise TypeError(f"There are {len(given)} arrays. Give u, v, or x, y, u, v.")
        count = 3 if len(given) == 6 else 2
        coordinates, given = given[:count], given[count:]
    options["field"] = "field"
    if coordinates:
        if len(coordinates) < 2 or "grid_spacing" in options:
            raise ValueError("Give both x and y, and no grid_spacing with them.")
        return _on_coordinates(coordinates, given)
    if "grid_spacing" not in options and all(hasattr(each, "dims") for each in given):
        if labelled := _labelled(given, options):
            return labelled
    return Given(field_image(given, options.get("grid_spacing", 1)))
