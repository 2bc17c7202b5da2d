"""A field in plain arrays, as the readers and the one-liners' arguments give it."""

import dataclasses
from typing import Any, Callable, NamedTuple, Optional

import numpy as np

from .. import _core
from ..support.arrays import VECTORS, Array, parts_of

#: What components may mean, as the property Basis numbers it.
CARTESIAN, GEOGRAPHIC, GRID = 1, 4, 5


class Cells(NamedTuple):
    """A mesh's cells, as VTK lists them."""

    #: VTK's number for each cell's type.
    types: Array
    #: Where each cell starts among the ids, and where the last one ends.
    offsets: Array
    #: The points of one cell after another.
    ids: Array


@dataclasses.dataclass
class Data:
    """One time step: a grid, a mesh, points or a table. `data[name]` gives one of its arrays."""

    #: Indexed [y, x] or [z, y, x] on a grid, or else by row; and then by component if need be.
    arrays: dict[str, Any]
    #: x, y and perhaps z: a grid's rising lines, or a value for each of a curvilinear grid's points
    #: or each row. A table whose positions the filters must find has none.
    coordinates: tuple[Array, ...] = ()
    #: The points along each axis of a grid, as the arrays are indexed; empty for rows.
    shape: tuple[int, ...] = ()
    #: For an image that may be turned, in place of coordinates: takes (i, j, k, 1) to the world.
    affine: Optional[Array] = None
    #: The basis of the field that starts with each array; the empty name stands for all.
    bases: dict[str, int] = dataclasses.field(default_factory=dict)
    #: x and y are longitude and latitude in degrees.
    on_map: bool = False
    #: Arrays that describe the whole, and no single point.
    field_data: dict[str, Array] = dataclasses.field(default_factory=dict)
    #: By array: its unit, as a legend should show it.
    units: dict[str, str] = dataclasses.field(default_factory=dict)
    #: If an axis is stretched or turned over: each one's name, and the factor on its coordinate.
    axes: dict[str, float] = dataclasses.field(default_factory=dict)
    #: The name and the unit of x, y and perhaps z, where a file states them.
    axis_titles: tuple[str, ...] = ()
    #: For a grid that is drawn in its projection's plane: finds its longitudes and latitudes.
    on_earth: Optional[Callable[[], list[Array]]] = None
    #: The array that is the field, where its name would not tell.
    active: Optional[str] = None
    #: The array or the components that the user asked for.
    field: Optional[str] = None
    #: The times of all the steps in the files.
    times: list[float] = dataclasses.field(default_factory=list)
    #: What was guessed in reading, and what of that is doubtful.
    notes: list[str] = dataclasses.field(default_factory=list)
    doubts: list[str] = dataclasses.field(default_factory=list)
    #: A VTK dataset, which then holds the positions and the arrays.
    dataset: Any = None
    #: Those of a mesh, whose points are the rows of the coordinates.
    cells: Optional[Cells] = None
    #: Names the arrays on the cells, which matters where there are as many cells as points.
    on_cells: set[str] = dataclasses.field(default_factory=set)
    #: For a title, where a file states them: this step's date or time, and the levels shown.
    moment: str = ""
    levels: list[str] = dataclasses.field(default_factory=list)

    def __getitem__(self, name: str) -> Array:
        return np.asarray(self.arrays[name])

    def lies_on_cells(self, name: str) -> bool:
        return self.cells is not None and (name in self.on_cells or len(
            parts_of(self.arrays[name])[0]) != len(self.coordinates[0]))

    def has_lines(self) -> bool:
        """Whether this is a grid whose coordinates are its lines."""
        return bool(self.shape and self.coordinates) and self.coordinates[0].ndim == 1

    def _image_affine(self) -> Optional[Array]:
        if not self.has_lines():
            return self.affine
        affine = np.eye(4)
        for axis, line in enumerate(self.coordinates):
            even, step = np.linspace(float(line[0]), float(line[-1]), len(line), retstep=True)
            if np.abs(line - even).max() > 0.02 * step:
                return None
            affine[axis, [axis, 3]] = step if len(line) > 1 else 1, line[0]
        return affine

    def image_geometry(self) -> Optional[_core.ImageGeometry]:
        """None unless there is an affine, or lines that are evenly spaced."""
        if (affine := self._image_affine()) is None:
            return None
        steps = affine[:3, :3]
        # A grid that merely runs backwards needs no direction matrix, which many filters ignore.
        spacing = (np.diag(steps) if np.array_equal(steps, np.diag(np.diag(steps)))
                   else np.linalg.norm(steps, axis=0))
        return _core.ImageGeometry((0, 0, 0), (*self.shape[::-1], 1)[:3], affine[:3, 3].tolist(),
                                   spacing.tolist(), (steps / spacing + 0.0).T.tolist())

    def all_field_data(self) -> dict[str, Array]:
        """With the arrays that tell the filters of the bases and the units."""
        bases = {**({"": GEOGRAPHIC} if self.on_map else {}), **self.bases}
        units = {f"UnitOf:{name}:{unit}": np.ones(1) for name, unit in self.units.items() if unit}
        return {**self.field_data, **units, **{
            "FieldBasis" + (":" + name if name else ""): np.array([basis, self.on_map], float)
            for name, basis in bases.items()}}

    def to_vtk(self) -> Any:
        """As a VTK image, grid, unstructured grid, polydata or table."""
        if self.dataset is not None:
            return self.dataset
        from ..hosts.vtk import building
        if geometry := self.image_geometry():
            dataset = building.image(geometry)
        elif self.coordinates and self.shape:
            dataset = building.grid(self.coordinates, self.shape)
        elif self.cells:
            dataset = building.mesh(self.coordinates, *self.cells)
        elif self.coordinates:
            # One cell of all the points lets viewers draw them.
            count = self.coordinates[0].size
            dataset = building.polydata(self.coordinates, 0, np.r_[0, count], np.arange(count))
        else:
            dataset = building.empty("vtkTable")
        return building.filled(dataset, self.arrays, {self.active or "": VECTORS},
                               self.all_field_data(), set(filter(self.lies_on_cells, self.arrays)))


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
        elif data.cells:
            dataset.add_cells(np.stack(points, -1), *data.cells, {})
        else:
            dataset.add_points(points)
    else:
        dataset.add_table(len(parts_of(next(iter(data.arrays.values())))[0]))


def borrow(data: Data) -> _core.Dataset:
    """Lends the data to the engine, without copying its arrays."""
    if data.dataset is not None:
        from ..hosts.vtk.borrowing import borrow_vtk
        return borrow_vtk(data.dataset)
    dataset = _core.Dataset()
    _add_block(data, dataset)
    for name, values in data.arrays.items():
        dataset.add_array(name, parts_of(values), max(len(data.shape), 1), data.lies_on_cells(name),
                          VECTORS if name == data.active else -1)
    for name, values in data.all_field_data().items():
        dataset.add_field_data(name, values)
    return dataset
