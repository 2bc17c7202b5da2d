"""Arrays: their types, the names that have a meaning to the filters, and lists of times."""

import bisect
from typing import Any, Sequence, Union

import numpy as np

Array = np.ndarray[Any, Any]
#: An array, or one for each component.
Values = Union[Array, tuple[Array, ...]]

#: The array that is zero where there is no data.
VALID = "vtkValidPointMask"
#: Among a textured surface's field data: the atlas's width and height, and the array that is zero
#: for the texels that it does not use.
ATLAS_SIZE, COVERAGE = "AtlasSize", "AtlasCoverage"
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


def step_at(steps: Sequence[float], time: float) -> int:
    """The index of the step that holds at a time, which may have been rounded down a little."""
    return max(bisect.bisect_right(steps, time + 1e-9 * (steps[-1] - steps[0])) - 1, 0)
