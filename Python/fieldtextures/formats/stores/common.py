"""What the loaders share: arrays that are read on demand, and what a Dataset cannot hold."""

import contextlib
import dataclasses
from typing import Any, Callable, Iterator, Sequence

import numpy as np

from ...model.data import Data
from ...support.arrays import Array
from ...support.libraries import library

#: An index or a slice for each axis.
Key = tuple[Any, ...]


@contextlib.contextmanager
def as_damage() -> Iterator[None]:
    """Each library has errors of its own. EOFError is reported as a file that is damaged."""
    try:
        yield
    except (OSError, ValueError, MemoryError):
        raise
    except Exception as error:
        raise EOFError(error) from None


@dataclasses.dataclass(frozen=True)
class OnDemand:
    """An array of which only the part that is asked for is read. It holds no file open."""

    shape: tuple[int, ...]
    dtype: Any
    read: Callable[[Key], Any]

    @property
    def ndim(self) -> int:
        return len(self.shape)

    def __getitem__(self, key: Key) -> Array:
        return np.array(self.read(key), np.dtype(self.dtype).newbyteorder("="))


def whole(array: Any) -> Array:
    return np.asarray(array[(slice(None),) * array.ndim])


def part(array: Any, axis: int, index: int) -> OnDemand:
    return OnDemand(array.shape[:axis] + array.shape[axis + 1:], array.dtype,
                    lambda key: array[(*key[:axis], index, *key[axis:])])


def stacked(arrays: Sequence[Any]) -> OnDemand:
    """Along a new first axis."""
    def read(key: Key) -> Any:
        if isinstance(key[0], slice):
            return [each[key[1:]] for each in arrays[key[0]]]
        return arrays[key[0]][key[1:]]

    return OnDemand((len(arrays), *arrays[0].shape),
                    np.result_type(*{each.dtype for each in arrays}), read)


def variable(dimensions: Sequence[str], array: Any, **attributes: Any) -> Any:
    """An xarray Variable that stays unread, in the way that xarray documents for its engines."""
    xarray = library("xarray", "xarray")
    indexing = library("xarray.core.indexing", "xarray")

    class Unread(xarray.backends.BackendArray):  # type: ignore[name-defined]
        shape, dtype = array.shape, np.dtype(array.dtype).newbyteorder("=")

        def __getitem__(self, key: Any) -> Any:
            with as_damage():
                return indexing.explicit_indexing_adapter(
                    key, self.shape, indexing.IndexingSupport.BASIC,
                    lambda basic: np.asarray(array[basic], self.dtype))

    return xarray.Variable(dimensions, indexing.LazilyIndexedArray(Unread()), attributes)


@dataclasses.dataclass
class Remarks:
    """Travels among a Dataset's attributes, to be added to each step that is read from it."""

    notes: list[str] = dataclasses.field(default_factory=list)
    field_data: dict[str, Array] = dataclasses.field(default_factory=dict)
    doubts: list[str] = dataclasses.field(default_factory=list)


def dataset_of(variables: Any, coordinates: Any, *notes: str, **field_data: Array) -> Any:
    return library("xarray", "xarray").Dataset(
        variables, coordinates, {"remarks": Remarks(list(notes), field_data)})


def add_remarks(data: Data, dataset: Any) -> None:
    if isinstance(remarks := dataset.attrs.get("remarks"), Remarks):
        data.notes[:0] = remarks.notes
        data.doubts[:0] = remarks.doubts
        data.field_data.update(remarks.field_data)
