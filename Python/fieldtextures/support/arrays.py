"""The types of arrays, and the names of those that have a meaning to the filters."""

from typing import Any, Union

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
