"""What a filter gives on one port."""

import dataclasses
from typing import Any, Optional

import numpy as np

from .. import _core
from ..support.arrays import ATLAS_SIZE, Array


@dataclasses.dataclass
class Result:
    """An image, points with cells, or a table."""

    #: The VTK class that would hold it.
    kind: str
    #: By point or row, and then by component if there are several.
    arrays: dict[str, Array]
    #: VTK's number for the active attribute that each array is, or -1.
    roles: dict[str, int]
    cell_arrays: dict[str, Array]
    field_data: dict[str, Array]
    image: Optional[_core.ImageGeometry]
    points: Optional[Array] = None
    #: 0 for vertices, 1 for lines, and 2 for polygons, which alone have offsets.
    cell_kind: int = 0
    cell_ids: Optional[Array] = None
    cell_offsets: Optional[Array] = None
    #: It was made on a surface, in a volume, or in a plane in which z varies.
    in_space: bool = False

    @classmethod
    def of(cls, output: _core.Output, kind: str, given: dict[str, Array]) -> "Result":
        """It keeps the `given` field data of the input that it does not replace, as VTK does."""
        result = cls(kind, **output.describe())
        result.arrays = {name: np.array(values, str) if isinstance(values, list)
                         else values[:, 0] if values.shape[1] == 1 else values
                         for name, values in result.arrays.items()}
        result.field_data = {**given, **result.field_data}
        return result

    def atlas(self) -> dict[str, Array]:
        """A textured surface's arrays, indexed [y, x, component]; none for any other result."""
        if "TCoords" not in self.arrays or self.cell_offsets is None or (
                ATLAS_SIZE not in self.field_data):
            return {}
        width, height = self.field_data[ATLAS_SIZE].ravel()
        return {name: values.reshape(height, width, -1) for name, values in self.field_data.items()
                if len(values) == width * height}

    def axes(self) -> list[int]:
        """Those of the image that have more than one point, from z to x."""
        assert self.image
        return [axis for axis in (2, 1, 0) if self.image.size[axis] > 1]

    def grid(self, name: str) -> Array:
        """An image's array, indexed [y, x] or [z, y, x], and then by component if need be."""
        assert self.image
        values = self.arrays[name]
        return values.reshape(*(self.image.size[axis] for axis in self.axes()), *values.shape[1:])

    def line(self, axis: int) -> Array:
        """The positions of an image's points along one of its axes, if it is not turned."""
        assert self.image
        steps = self.image.first[axis] + np.arange(self.image.size[axis])
        return np.asarray(self.image.origin[axis]
                          + steps * self.image.spacing[axis] * self.image.axes[axis][axis])

    def to_vtk(self) -> Any:
        from ..hosts.vtk import building
        if self.image:
            dataset = building.image(self.image)
        elif self.points is not None:
            dataset = building.polydata(tuple(self.points.T), self.cell_kind, self.cell_offsets,
                                        self.cell_ids)
        else:
            dataset = building.empty(self.kind)
        for name, values in self.cell_arrays.items():
            dataset.GetCellData().AddArray(building.vtk_array(name, values))
        return building.filled(dataset, self.arrays, self.roles, self.field_data)
