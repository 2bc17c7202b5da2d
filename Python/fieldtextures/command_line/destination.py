"""Names the command line's files, and decides which existing ones may give way to them.

Each frame carries a stamp, which tells a later run that it is no file of the user's own.
"""

import os
import pathlib
import re
from typing import NamedTuple, Optional, Sequence

from ..formats.linked_files import identity, reached_from

COLLECTED = (".vti", ".vtp")


class Stamp(NamedTuple):
    #: Of all the frames of the run.
    numbers: range
    #: A digest of the command, apart from its choice of steps.
    recipe: str
    ending: str

    def text(self) -> str:
        return (f"FieldTextures frames {self.numbers.start}:{self.numbers.stop}:"
                f"{self.numbers.step} {self.ending} {self.recipe}")


def stamp_of(path: pathlib.Path) -> Optional[Stamp]:
    """It lies near the start or the end, as the format allows."""
    if path.is_symlink() or not path.is_file():
        return None
    with open(path, "rb") as file:
        ends = file.read(256)
        file.seek(max(path.stat().st_size - 256, 0))
        ends += file.read()
    found = re.search(r"FieldTextures frames (\d+):(-?\d+):(-?[1-9]\d*) (\.\w+) ([0-9a-f]{8})",
                      ends.decode("latin-1"))
    return Stamp(range(*map(int, found.groups()[:3])), found[5], found[4]) if found else None


def _among(paths: Sequence[pathlib.Path], inputs: Sequence[pathlib.Path]) -> list[pathlib.Path]:
    present = [path for path in paths if path.exists()]
    read = reached_from(filter(os.path.exists, inputs)) if present else set()
    return [path for path in present if identity(path) in read]


def spare_inputs(outputs: Sequence[pathlib.Path], inputs: Sequence[pathlib.Path]) -> None:
    """Raises if an output would replace an input, or a file that one leads to."""
    if taken := _among(outputs, inputs):
        raise ValueError(f"{taken[0]} is the input, or a part of it. Choose another name for the "
                         "output.")


class Destination:
    """The files that `-o target` stands for."""

    def __init__(self, target: pathlib.Path, numbers: Optional[range], recipe: str,
                 still: bool) -> None:
        """A series has the `numbers` of its frames. A `still` is one step, picked from a series."""
        self._target, self._still = target, still
        self.stamp = Stamp(numbers, recipe, target.suffix.lower()) if numbers else None
        self.frames = [self._frame(number) for number in numbers] if numbers else [target]
        collected = numbers and target.suffix.lower() in COLLECTED
        self.collection = target.with_suffix(".pvd") if collected else None
        self.paths = self.frames + ([self.collection] if self.collection else [])

    def _frame(self, number: int) -> pathlib.Path:
        return self._target.with_stem(f"{self._target.stem}_{number:04}")

    def _other_frames(self) -> dict[int, pathlib.Path]:
        """Those that exist under this name, and that this run does not write."""
        found = (re.search(r"_(\d{4,})\.\w+$", name) for name in os.listdir(self._target.parent))
        numbers = {int(each[1]) for each in found if each}
        return {number: self._frame(number) for number in sorted(numbers)
                if self._frame(number).exists()
                and not (self.stamp and number in self.stamp.numbers)}

    def _stale_beside_series(self, own: Stamp) -> list[pathlib.Path]:
        # The user has not typed these names. A CSV file has no room for a stamp.
        for path in filter(os.path.lexists, self.paths):
            if not stamp_of(path) and not (own.ending == ".csv" and path.is_file()):
                raise ValueError(f"{path} would be replaced, and is not known to be an earlier "
                                 "result. Move it away, or choose another name for the output.")
        stale, first, written = [], min(own.numbers), set(own.numbers)
        for number, path in self._other_frames().items():
            if number < first:
                continue
            old = stamp_of(path)
            redone = old and not written.isdisjoint(old.numbers)
            if old and redone and number in old.numbers and min(old.numbers) >= first:
                stale.append(path)
            # One command may make its series in several runs, each for steps of its own.
            elif not old or redone or old.recipe != own.recipe:
                raise ValueError(f"{path} would pass for a frame of this run. Move it away with "
                                 "the others like it, or choose another name for the output.")
        return stale

    def _stale_beside_file(self) -> list[pathlib.Path]:
        if self._still:
            return []
        stale = [path for number, path in self._other_frames().items()
                 if (old := stamp_of(path)) and number in old.numbers]
        collection = self._target.with_suffix(".pvd")
        old = stamp_of(collection)
        return stale + [collection] * bool(old and old.ending == self._target.suffix.lower())

    def stale(self, inputs: Sequence[pathlib.Path]) -> list[pathlib.Path]:
        """The rest of an earlier run, which must go. Raises if any other file would be lost."""
        spare_inputs(self.paths, inputs)
        stale = self._stale_beside_series(self.stamp) if self.stamp else self._stale_beside_file()
        needed = _among(stale, inputs)
        if needed and self.stamp:
            raise ValueError(f"{needed[0]} is the input, and would pass for a frame of this run. "
                             "Choose another name for the output.")
        return [] if needed else stale
