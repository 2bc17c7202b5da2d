"""A field in plain arrays, as the readers and the one-liners' arguments give it."""

import dataclasses
from typing import Any, Optional

import numpy as np

Array = np.ndarray[Any, Any]

#: The array that is zero where there is no data.
VALID = "vtkValidPointMask"

#: What components may mean, as the property Basis numbers it.
CARTESIAN, GEOGRAPHIC, GRID = 1, 4, 5


@dataclasses.dataclass
class Data:
    """One time step: a grid, points or a table, with named arrays. `data[name]` gives one."""

    #: Indexed [y, x] or [z, y, x] on a grid, or else by row; and then by component if need be.
    arrays: dict[str, Array]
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
    #: The array that is the field, where its name would not tell.
    active: Optional[str] = None
    #: The array or the components that the user asked for.
    field: Optional[str] = None
    #: The times of all the steps in the files.
    times: list[float] = dataclasses.field(default_factory=list)
    #: What was guessed in reading, and what of that is doubtful.
    notes: list[str] = dataclasses.field(default_factory=list)
    doubts: list[str] = dataclasses.field(default_factory=list)
    #: What one of ParaView's readers gave, in place of coordinates.
    dataset: Any = None

    def __getitem__(self, name: str) -> Array:
        return self.arrays[name]

    def has_lines(self) -> bool:
        """Whether this is a grid whose coordinates are its lines."""
        return bool(self.shape and self.coordinates) and self.coordinates[0].ndim == 1

    def image_affine(self) -> Optional[Array]:
        """The affine, also of lines that are evenly spaced; None if this is no image."""
        if not self.has_lines():
            return self.affine
        affine = np.eye(4)
        for axis, line in enumerate(self.coordinates):
            even, step = np.linspace(float(line[0]), float(line[-1]), len(line), retstep=True)
            if np.abs(line - even).max() > 0.02 * step:
                return None
            affine[axis, [axis, 3]] = step if len(line) > 1 else 1, line[0]
        return affine

    def to_vtk(self) -> Any:
        """As a VTK image, grid, polydata or table."""
        from .vtk_data import dataset_of
        return dataset_of(self)
