"""A field in plain arrays, as the readers and the one-liners' arguments give it."""

import dataclasses
from typing import Any, Optional, Union

import numpy as np

from . import _core

Array = np.ndarray[Any, Any]
#: An array, or one for each component.
Values = Union[Array, tuple[Array, ...]]

#: The array that is zero where there is no data.
VALID = "vtkValidPointMask"
#: Among a textured surface's field data: the atlas's width and height, and the array that is zero
#: for the texels that it does not use.
ATLAS_SIZE, COVERAGE = "AtlasSize", "AtlasCoverage"

#: What components may mean, as the property Basis numbers it.
CARTESIAN, GEOGRAPHIC, GRID = 1, 4, 5


@dataclasses.dataclass
class Data:
    """One time step: a grid, points or a table, with named arrays. `data[name]` gives one."""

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
    #: Arrays that describe the whole, which VTK calls field data.
    figures: dict[str, Array] = dataclasses.field(default_factory=dict)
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

    def __getitem__(self, name: str) -> Array:
        return np.asarray(self.arrays[name])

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

    def all_figures(self) -> dict[str, Array]:
        """With those that tell the filters of the bases."""
        bases = {**({"": GEOGRAPHIC} if self.on_map else {}), **self.bases}
        return {**self.figures, **{
            "FieldBasis" + (":" + name if name else ""): np.array([basis, self.on_map], float)
            for name, basis in bases.items()}}

    def to_vtk(self) -> Any:
        """As a VTK image, grid, polydata or table."""
        from .vtk_output import dataset_of
        return dataset_of(self)
