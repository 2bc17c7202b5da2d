"""Gives dimensions to bare arrays, by their names and shapes."""

import collections
import re
from typing import Any, Mapping, Optional, Sequence

import numpy as np

from ... import _core
from ...support.arrays import Array
from .common import dataset_of, part, stacked, variable, whole

#: The name of a file's only array, whose components are then u, v and w.
LONE = "values"
STEPS = "time"
TIMES = "(?i)t|times?|t.?coord.*"
POSITIONS = "(?i)points?|pos(itions?)?|coord.*|nodes|x(y|yz|_.*)?"


def _naturally(text: str) -> list[Any]:
    return [int(each) if at % 2 else each for at, each in enumerate(re.split(r"(\d+)", text))]


def _by_short_names(arrays: Mapping[str, Any]) -> dict[str, list[str]]:
    """Paths that differ only in the number of a group or a cell are the steps of one array."""
    alike = collections.defaultdict(list)
    for path in sorted(arrays, key=_naturally):
        *groups, name = path.split("/")
        if groups and name.isdigit():
            name = groups.pop()
        words = (*filter(None, (re.sub(r"[\d.]+", "", each) for each in groups)), name)
        alike[words, arrays[path].shape].append(path)
    counts = collections.Counter(words[-1] for words, _ in alike)
    named: dict[str, list[str]] = {}
    for (words, _), paths in alike.items():
        # The components of a vector may be a group's x, y and z.
        in_vector = re.fullmatch("(?i)(vel.*|[beuv])_[xyz]", longer := "_".join(words[-2:]))
        name = longer if counts[words[-1]] > 1 or in_vector else words[-1]
        named[paths[0].replace("/", "_") if name in named else name] = paths
    return named


def _squeezed(array: Any) -> Any:
    for axis in reversed(range(array.ndim)):
        array = part(array, axis, 0) if array.shape[axis] == 1 else array
    return array


def _line_of(values: Array) -> Optional[tuple[int, Array]]:
    """The axis and the values, if these positions vary along only one, as meshgrid's do."""
    for axis in range(values.ndim):
        rows = np.moveaxis(values, axis, -1).reshape(-1, values.shape[axis])
        step = np.abs(np.diff(rows[0].astype(float))).min()
        if step > 0 and np.ptp(rows.astype(float), 0).max() <= 1e-3 * step:
            return axis, rows[0]
    return None


def _positions(arrays: dict[str, Any]) -> dict[str, Array]:
    """Takes the positions away, if they fit any other array. Cells' edges become their centres."""
    names, system = _core.positions(list(arrays))
    axes = {"Cartesian": ["x", "y", "z"], "Map": ["lon", "lat", "z"]}.get(system, [])
    held = {axis: whole(arrays.pop(name)) for axis, name in zip(axes, names) if name}
    sizes = {size for each in arrays.values() for size in each.shape}
    held = {axis: (each[1:] + each[:-1]) / 2 if each.ndim == 1 and len(each) not in sizes else each
            for axis, each in held.items()}
    held = {axis: each for axis, each in held.items() if set(each.shape) <= sizes}
    return held if len(held) > 1 else {}


class Axes:
    """What the arrays of positions and times say of the others' axes."""

    def __init__(self, arrays: dict[str, Any], counts: set[int], steps_last: bool) -> None:
        """Takes those arrays away. The `counts` are those of steps in groups or cells."""
        held = _positions(arrays)
        names = list(held)
        self._steps_last = steps_last
        self.coordinates: dict[str, Any] = {}
        #: The dimensions and the sizes of the positions' own axes, where their order is known.
        self._block: list[tuple[str, int]] = []
        #: The sizes of the other dimensions, in the order in which arrays usually have them.
        self._lines: dict[str, int] = {}
        shapes = {each.shape for each in held.values()}
        if len(shapes) == 1 and (len(shape := shapes.pop()) > 1 or all(
                shape[0] not in each.shape or each.shape.count(shape[0]) == 1
                for each in arrays.values())):
            self._place_points(held, shape)
        else:
            order = [*names[1::-1], *names[2:]] if steps_last else names[::-1]
            self._lines = {name: held[name].size for name in order if held[name].ndim == 1}
            self.coordinates = {name: held[name] for name in self._lines}
        lengths = {*counts, *(size for each in arrays.values() if each.ndim > 1
                              for size in each.shape)} - {size for name, size in self._block
                                                          if name == "point"}
        time = next((name for name, each in arrays.items() if re.fullmatch(TIMES, name)
                     and each.ndim == 1 and each.shape[0] in lengths), None)
        if time:
            self.coordinates[STEPS] = whole(arrays.pop(time))
            steps = {STEPS: len(self.coordinates[STEPS])}
            self._lines = {**self._lines, **steps} if steps_last else {**steps, **self._lines}

    def _place_points(self, held: dict[str, Array], shape: tuple[int, ...]) -> None:
        lines = {found[0]: (name, found[1]) for name, each in held.items()
                 if len(shape) > 1 and (found := _line_of(each))}
        if len(lines) == len(shape):
            self.coordinates = dict(lines.values())
            dimensions = [lines[axis][0] for axis in range(len(shape))]
        else:
            dimensions = ["k", "j", "i"][-len(shape):] if len(shape) > 1 else ["point"]
            self.coordinates = {name: (dimensions, each) for name, each in held.items()}
        self._block = list(zip(dimensions, shape))

    def known(self, shape: tuple[int, ...], labels: Sequence[str]) -> list[Optional[str]]:
        """For each axis its dimension, or None. The file may have given labels to the axes."""
        found = [each if each in self._lines else None for each in labels or [""] * len(shape)]
        sizes = tuple(size for _, size in self._block)
        for at in range(len(shape))[::1 if self._steps_last else -1] if sizes else ():
            if shape[at:at + len(sizes)] == sizes:
                found[at:at + len(sizes)] = [name for name, _ in self._block]
                break
        way = 1 if self._steps_last else -1
        for name, size in list(self._lines.items())[::way]:
            free = [at for at, each in enumerate(shape) if each == size and not found[at]]
            if free and name not in found:
                found[free[::way][0]] = name
        return found

    def completed(self, found: list[Optional[str]], parts: int) -> list[str]:
        """Unknown axes are y and x, then z for a field with three parts, and else time."""
        spare = [] if set(self.coordinates) - {STEPS} else ["x", "y"]
        has_z = len(set(self.coordinates) - {STEPS}) > 2 or "point" in found
        spare += ["z"] * (parts == 3 and not has_z) + [STEPS] * (STEPS not in found)
        if self._steps_last and spare[:2] == ["x", "y"]:
            spare[:2] = "y", "x"
        axes = [at for at, each in enumerate(found) if not each][::1 if self._steps_last else -1]
        names = dict(zip(axes, spare))
        return [str(each or names.get(at, f"axis{at}")) for at, each in enumerate(found)]


def _columns(name: str, array: Any) -> dict[str, Any]:
    """The columns of a list of points, or the array as it is."""
    if array.ndim == 2 and array.shape[0] > 4 * array.shape[1]:
        if name == LONE and array.shape[1] in (4, 6):
            labels = "xyuv" if array.shape[1] == 4 else "xyzuvw"
            return {label: part(array, 1, at) for at, label in enumerate(labels)}
        if array.shape[1] < 4 and re.fullmatch(POSITIONS, name):
            return {"xyz"[at]: part(array, 1, at) for at in range(array.shape[1])}
    return {name: array}


def _components(name: str, array: Any, found: list[Any]) -> tuple[dict[str, Any], list[Any]]:
    """Splits an unknown axis of two or three: the last, or else that before the rows, or the first.
    The last two, if alike, hold a tensor."""
    before = array.ndim - (2 if "point" in found else 3)
    free = [at for at in (array.ndim - 1, before, 0) if at >= 0 and not found[at]
            and array.shape[at] < 4 and (array.ndim > 2 or "point" in found)]
    if not free:
        return {name: array}, found
    axis, marks = free[0], "xyz"[:array.shape[free[0]]]
    if array.ndim > 3 and array.shape[axis - 1:] == (len(marks),) * 2 and not found[-2]:
        return {f"{name}_{a}{b}": part(part(array, axis, j), axis - 1, i)
                for i, a in enumerate(marks) for j, b in enumerate(marks)}, found[:-2]
    return ({"uvw"[at] if name == LONE else f"{name}_{mark}": part(array, axis, at)
             for at, mark in enumerate(marks)}, found[:axis] + found[axis + 1:])


def _likelihood(name: str, arrays: dict[str, Any]) -> int:
    """That it is the field, as a component or as a whole vector."""
    if _core.parts(name, list(arrays)):
        return _core.likelihood(name, list(arrays))
    is_vector = {2, 3} & set(arrays[name].shape)
    return _core.likelihood(name + "_x", [name + "_y"]) if is_vector else -2


def labelled(given: Mapping[str, Any], steps_last: bool = False,
             attributes: Optional[Mapping[str, Any]] = None,
             labels: Optional[Mapping[str, Sequence[str]]] = None) -> Any:
    """Arrays, attributes and axes' labels are by path. MATLAB has `steps_last`: [y, x, time]."""
    labels = {path: [label for label, size in zip(each, given[path].shape) if size != 1]
              for path, each in (labels or {}).items()}
    given = {path: _squeezed(each) for path, each in given.items()
             if each.dtype.kind in "biuf" and np.prod(each.shape) > 1}
    paths = _by_short_names(given)
    arrays = {label: each for name, steps in paths.items()
              for label, each in _columns(name, given[steps[0]]).items()}
    axes = Axes(arrays, set(map(len, paths.values())), steps_last)
    sizes = {name: len(each) for name, each in axes.coordinates.items()
             if isinstance(each, np.ndarray)}
    variables, notes = dict[str, Any](), list[str]()
    paired = {each: len(parts) for name in arrays for parts in [_core.parts(name, list(arrays))]
              for each in parts}
    # The field comes first, and other arrays are kept if they fit its dimensions.
    for name in sorted(arrays, key=lambda name: (-_likelihood(name, arrays), name not in paired,
                                                 -np.prod(arrays[name].shape))):
        array, steps = arrays[name], paths.get(name, [""])
        found = axes.known(array.shape, labels.get(steps[0], ()))
        if len(steps) > 1:
            array, found = stacked([given[path] for path in steps]), [STEPS, *found]
        parts, rest = ({name: array}, found) if name in paired else _components(name, array, found)
        dimensions = axes.completed(rest, paired.get(name, len(parts)))
        own = dict(zip(dimensions, next(iter(parts.values())).shape))
        if len(own) < len(dimensions) or any(sizes.get(at, n) != n for at, n in own.items()) or (
                len(own) < 2 and "point" not in own):
            continue
        if not variables and (None in rest or len(set(own.values())) < len(own)):
            notes.append(f"Taking the axes of {next(iter(parts))} as [{', '.join(dimensions)}].")
        sizes.update(own)
        variables.update({label: variable(dimensions, each, **(attributes or {}).get(steps[0], {}))
                          for label, each in parts.items()})
    if not variables:
        raise ValueError("It has no array of real numbers on a grid, or on points x and y.")
    return dataset_of(variables, axes.coordinates, *notes)
