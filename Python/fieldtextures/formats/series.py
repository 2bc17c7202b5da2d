"""What all readers share."""

import contextlib
import dataclasses
import os
import pathlib
import re
import zlib
from typing import Any, Callable, Iterator, Mapping, Optional, Sequence, Union

import numpy as np

from ..model.data import Data
from ..support.arrays import Array

PathLike = Union[str, "os.PathLike[str]"]


class ForeignFile(OSError):
    """A file that one of ParaView's readers may suit."""


@dataclasses.dataclass(frozen=True)
class Wanted:
    """What the user has said about what to read."""

    #: The field's array, or its components.
    field: Sequence[str] = ()
    #: A value for each of some dimensions or columns.
    select: Mapping[str, Any] = dataclasses.field(default_factory=dict)
    #: Keeps the vertical dimension of a stack of maps.
    levels: bool = False
    #: Leaves a table's position columns for the filter to choose.
    as_table: bool = False
    #: The text of a choice of TensorOrder, for a file that does not state its own.
    tensor_order: Optional[str] = None
    #: The text of a choice of Basis, for components whose file does not state their axes.
    basis: str = "Auto"
    #: By path: what the last few files of this series gave. Each copy starts without any.
    loaded: dict[pathlib.Path, Any] = dataclasses.field(default_factory=dict, init=False,
                                                        compare=False, repr=False)


@dataclasses.dataclass(frozen=True)
class Series:
    #: Empty for a file without time.
    times: list[float]
    #: Takes a step's index, or 0.
    read: Callable[[int], Data]
    #: The files that were opened, with partners that the user did not name.
    files: Sequence[pathlib.Path] = ()


class Teller:
    """Passes on the notes and doubts of a series' steps, each once."""

    def __init__(self, tell: Callable[[str, bool], None]) -> None:
        self._tell = tell
        self._told: set[str] = set()

    def tell_of(self, data: Data) -> None:
        for text in data.notes + data.doubts:
            # Counts change from step to step.
            if (gist := re.sub(r"\d+ of \d+", "", text)) not in self._told:
                self._told.add(gist)
                self._tell(text, text in data.doubts)


def reading_of(path: pathlib.Path) -> str:
    """What could not be done, for a reader of VTK's that fails without naming a cause."""
    return f"read {path}, which may be cut short or damaged"


@contextlib.contextmanager
def naming_the_file(path: pathlib.Path) -> Iterator[None]:
    """Turns whatever a damaged file makes a library raise into one error that names the file."""
    try:
        yield
    except ForeignFile:
        raise
    except MemoryError:
        raise OSError(f"Cannot read {path}. It is too large for the memory.") from None
    except (EOFError, zlib.error, RuntimeError) as error:
        raise OSError(f"Cannot read {path}. It is cut short or damaged: {error}") from None
    except (OSError, ValueError) as error:
        kind = OSError if isinstance(error, OSError) else ValueError
        raise kind(f"Cannot read {path}. {getattr(error, 'strerror', None) or error}") from None


def parse_selection(texts: Sequence[str]) -> dict[str, str]:
    """From DIM=VALUE, DIM=VALUE and so on."""
    pairs = [text.partition("=") for text in texts]
    if not all(name and value for name, _, value in pairs):
        raise ValueError(f"The selection is {' '.join(texts)!r}. Write it as DIM=VALUE, such as "
                         "level=500.")
    return {name.strip(): value.strip() for name, _, value in pairs}


def spoken(value: Any) -> str:
    return (f"{value:.7g}" if isinstance(value, (float, np.floating))
            else value.decode(errors="replace") if isinstance(value, bytes) else str(value))


def listed(values: Any) -> str:
    texts = [spoken(value) for value in values]
    return ", ".join(texts if len(texts) <= 24 else [*texts[:20], "...", texts[-1]])


def index_of(name: str, wanted: Any, values: Array) -> int:
    """Where a coordinate has the wanted value, or for a rounded number the one that is meant."""
    if values.dtype.kind in "iuf":
        with contextlib.suppress(ValueError):
            misses = np.abs(values.astype(float) - float(wanted))
            nearest = int(np.nanargmin(misses))
            gap = np.diff(np.sort(misses)[:2]).sum()
            if misses[nearest] <= min(0.1 * gap, 0.05 * max(abs(float(wanted)), gap)) or np.isclose(
                    values[nearest], float(wanted), atol=0):
                return nearest
    else:
        for index, value in enumerate(values):
            if spoken(value).strip().startswith(str(wanted)) and (
                    values.dtype.kind == "M" or spoken(value).strip() == str(wanted)):
                return index
    raise ValueError(f"{name} has no value {wanted}. Select one of: {listed(values)}.")


def joined_times(times: list[float]) -> list[float]:
    """The times if they rise, and else the steps' numbers."""
    rising = np.isfinite(times).all() and np.all(np.diff(times) > 0)
    return times if rising else list(map(float, range(len(times))))


def refuse_selection(wanted: Wanted) -> None:
    if wanted.select:
        raise ValueError(f"It has no dimension {listed(wanted.select)} to select from.")
