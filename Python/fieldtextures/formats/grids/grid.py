"""The dimensions and the positions that a field's variables are brought onto."""

import re
from typing import Any, Callable, Optional

import numpy as np

from ...model.data import Data
from ...model.layout import Layout, on_lines, on_points
from ...support.arrays import Array
from ..series import Wanted, listed
from . import cf, projections, units
from .staggering import cells_ahead, centred, moved


class Grid:
    def __init__(self, dataset: Any, field: list[str], wanted: Wanted, solid: bool) -> None:
        self.dataset, self.field, self.first = dataset, field, dataset.variables[field[0]]
        self._basis = wanted.basis
        planes = [cf.plane_of(dataset, dataset.variables[name]) for name in field[:2]]
        cells = [each for each in self.first.dims if self._positions((each,))]
        if cells and not (planes[0] and self._positions(planes[0])) and not any(
                cf.dimension_along(dataset, self.first, axis) for axis in "XY"):
            #: Along x, y and perhaps z; or the one that counts an unstructured grid's cells.
            self.dimensions = [cells[0]]
        elif planes[0] and planes[-1]:
            # Each component of a staggered grid lies at the centres along the other's axis.
            self.dimensions = [planes[-1][0], planes[0][1]]
            if planes[0] != planes[-1] and not self._positions(tuple(self.dimensions)):
                self.dimensions = self._placed_twins() or self.dimensions
        else:
            raise ValueError(
                f"{field[0]} lies on ({listed(self.first.dims)}), which is no grid, and no "
                "longitudes and latitudes go with it. Regrid it, as `cdo remapnn` does, or add its "
                "grid's coordinates.")
        self.staggered = planes[0] != planes[-1]
        self.further = [each for each in self.first.dims
                        if each not in (*self.dimensions, *(planes[0] or ()))
                        or (len(self.dimensions) == 1 and each != self.dimensions[0])]
        if (z := self._vertical(wanted.levels or solid, len(field))) is not None:
            self.dimensions.append(z)
            self.further.remove(z)
        #: By the names of a variable's positions: by how many cells they lie ahead along x and y.
        self._ahead: dict[tuple[str, ...], list[float]] = {}
        #: For a grid that is drawn in its own plane: its points' longitudes and latitudes by name,
        #: if the file has them.
        self.on_earth: dict[str, Array] = {}

    def _placed_twins(self) -> Optional[list[Any]]:
        """Other dimensions of the same sizes, whose points have positions."""
        shape = tuple(self.dataset.sizes[each] for each in self.dimensions[::-1])
        found = [dims for dims in dict.fromkeys(
            each.dims for each in self.dataset.variables.values() if each.shape == shape)
            if self._positions(dims)]
        # In a subset of a ROMS file, the faces and the corners may be as many as the centres.
        found.sort(key=lambda dims: not str(dims[0]).endswith("_rho"))
        return list(found[0][::-1]) if found else None

    def _vertical(self, asked: bool, parts: int) -> Any:
        """A dimension stays unasked only if it is a length like x and y."""
        dataset = self.dataset
        tall = [each for each in self.further if dataset.sizes[each] > 1
                and cf.axis_of(dataset, each) != "T" and len(self.dimensions) == 2]
        z = next((each for each in tall if cf.axis_of(dataset, each) == "Z"), None)
        if asked:
            return tall[-1] if z is None and tall else z
        x = self.dimensions[0]
        like_x = z is not None and re.fullmatch("(?i)n?z.?", str(z)) and parts > 2 and (
            units.label(units.stated(dataset[z])) == units.label(units.stated(dataset[x])))
        return z if like_x and not self._geographic() else None

    def _geographic(self) -> bool:
        found = self._positions(tuple(self.dimensions[:2])) or [
            each for each in self.dimensions[:2] if each in self.dataset.variables]
        return len(found) == 2 and all(cf.is_geographic(self.dataset.variables[name], axis, name)
                                       for name, axis in zip(found, "XY"))

    def _positions(self, dimensions: tuple[Any, ...], of: Any = None) -> list[str]:
        """The variables that give every point its longitude and latitude, or its x and y. With
        `of`, only those that this variable names as its own."""
        variables = self.dataset.variables
        named = cf.named_by(self.first if of is None else of, "coordinates")
        names = [name for name in dict.fromkeys([*named, *(variables if of is None else ())])
                 if name in variables and set(variables[name].dims) == set(dimensions)
                 and variables[name].dtype.kind in "iuf" and name not in dimensions]
        tests: list[Callable[[Any, str, Any], Any]] = [
            cf.is_geographic, lambda each, axis, _: (
                cf.is_projected(each, axis) or cf.attribute(each, "axis") == axis.lower()),
            lambda _, axis, name: re.fullmatch(f"(?i){axis}(c|2d|_rho|_?coord.*|cell)?", str(name))]
        for suits in tests:
            found = [next((name for name in names if suits(variables[name], axis, name) and (
                of is not None or variables[name].max() > variables[name].min())), "")
                for axis in "XY"]
            if all(found):
                return found
        return []

    def _values(self, positions: list[str], dimensions: Any) -> list[Array]:
        """Indexed [y, x], with NaN where a point has no position."""
        pair = [self.dataset.variables[name] for name in positions]
        x, y = (np.array(each.transpose(*dimensions[::-1]), float) for each in pair)
        if not cf.is_geographic(pair[0], "X", positions[0]):
            return [x, y * (units.factor(*map(units.stated, pair[::-1])) or 1)]
        x, y = _in_degrees(x, pair[0]), _in_degrees(y, pair[1])
        # NEMO leaves the coordinates over land at 0 or -1.
        unset = (x == y) & np.isin(x, (0, -1))
        x[(unset & (unset.sum() > 4)) | (np.abs(y) > 90.001) | (np.abs(x) > 720)] = np.nan
        return [x, np.where(np.abs(y) > 90.001, np.nan, y)]

    def _offsets(self, own: list[str], plane: Any, reference: list[str]) -> list[float]:
        pairs = self._values(own, plane), self._values(reference, self.dimensions[:2])
        points, others = (projections.on_sphere(*each) if self._geographic() else np.stack(each, -1)
                          for each in pairs)
        return [cells_ahead(points, others, axis) for axis in (1, 0)]

    def _find_faces(self, positions: list[str]) -> float:
        """Where the components share dimensions, only their own positions tell that they lie on
        faces. Returns how far `positions`, which are the first one's, lie from the centres."""
        plane = tuple(self.dimensions[:2])
        second = self._positions(plane, self.dataset.variables[self.field[:2][-1]])
        if self.staggered or len(plane) < 2 or not second or second == positions:
            return 0
        x, y = self._offsets(second, plane, positions)
        if abs(x) != 0.5 or abs(y) != 0.5:
            return 0
        self._ahead, self.staggered = {tuple(positions): [-x, 0], tuple(second): [0, y]}, True
        return -x

    def ahead(self, variable: Any) -> Optional[list[float]]:
        """By how many cells a variable lies beyond the centres along x and y, if positions tell."""
        plane = cf.plane_of(self.dataset, variable)
        if not self.staggered or not plane or not (own := self._positions(plane, variable)):
            return None
        if tuple(own) not in self._ahead and list(plane) != self.dimensions[:2] and (
                centres := self._positions(tuple(self.dimensions[:2]))):
            self._ahead[tuple(own)] = self._offsets(own, plane, centres)
        found = self._ahead.get(tuple(own))
        return found if found and np.abs(found).max() < 1 else None

    def follows(self, name: str) -> Optional[bool]:
        """Whether a component runs along the grid and not east, by the file or else by the user."""
        stated = cf.follows_grid(self.dataset, name)
        return self._basis != "Geographic" if stated is None and self._basis != "Auto" else stated

    def is_projected(self) -> bool:
        """Whether the grid's own lines are those of a projection, or of a rotated globe."""
        lines = [self.dataset.variables.get(each) for each in self.dimensions[:2]]
        return len(lines) == 2 and all(each is not None for each in lines) and (
            all(map(cf.is_projected, lines, "XY"))
            or bool(projections.mapping_of(self.dataset, self.field[0])))

    def place(self) -> tuple[Data, Layout]:
        """The grid without arrays, and how it orders those that lay_on() gives."""
        positions, on_map = self._positions(tuple(self.dimensions[:2])), self._geographic()
        lines = [cf.values_along(self.dataset, each) for each in self.dimensions]
        if positions:
            x, y = self._values(positions, self.dimensions[:2])
            if ahead := self._find_faces(positions):
                x, y = centred(x, ahead, on_map), centred(y, ahead, on_map)
            along = self.is_projected() and cf.follows_grid(self.dataset, self.field[0]) and (
                not units.stated(self.dataset[self.dimensions[0]]).startswith("deg"))
            if self._basis == "Geographic" or not (
                    along or (on_map and projections.covers_pole(x, y))):
                data, layout = self._on_points(x, y, lines, on_map)
                data.axis_titles = tuple(map(self._title, [*positions, *self.dimensions[2:]]))
                return data, layout
            self.on_earth = dict(zip(positions, (x, y))) if on_map else {}
            # Rows that are merely counted may run either way, and a map must not be mirrored.
            if on_map and not self.is_projected() and np.nanmean(
                    projections.handedness(projections.compass(x, y, lines))) < 0:
                lines[1] = lines[1].max() + lines[1].min() - lines[1]
            on_map = False
        if any(line.dtype.kind not in "iuf" for line in lines):
            raise ValueError(f"The coordinates {listed(self.dimensions)} are not all numbers.")
        if on_map:
            lines[:2] = [_in_degrees(line, self.dataset[each])
                         for line, each in zip(lines, self.dimensions[:2])]
            if np.sum(np.abs(np.diff(lines[0])) > 180) == 1 and len(lines[0]) > 2:
                lines[0] = np.unwrap(lines[0], period=360)
        data, layout = on_lines(lines, range(len(lines))[::-1])
        data.on_map = on_map
        data.axis_titles = tuple(self._title(each) for each in self.dimensions)
        return data, layout

    def _title(self, dimension: Any) -> str:
        line = self.dataset[dimension]
        return units.titled(str(line.attrs.get("long_name", dimension)), units.stated(line))

    def _on_points(self, x: Array, y: Array, lines: list[Array],
                   on_map: bool) -> tuple[Data, Layout]:
        if on_map:
            # A region that crosses the date line or Greenwich is kept in one piece.
            x = min((x, x % 360, (x + 180) % 360 - 180),
                    key=lambda each: (np.nanmax(each) - np.nanmin(each)) // 30
                    if np.nanmax(each) - np.nanmin(each) < 330 else 11)
        data, layout = on_points([x, y] if len(lines) < 3 else list(
            np.broadcast_arrays(x, y, lines[2][:, None, None])))
        if data.shape and not data.has_lines():
            # A component along the grid is positive where its coordinate grows, not its index.
            for axis, line in zip((-1, -2), lines):
                if line.dtype.kind in "iuf" and line[0] > line[-1]:
                    layout.orders[axis] = layout.orders[axis][::-1]
            data.coordinates = tuple(map(layout.to_grid, data.coordinates))
        data.on_map = on_map
        return data, layout

    def lay_on(self, variable: Any, values: Any, land: Any = None) -> Optional[Array]:
        """A variable's `values`, indexed by the dimensions from last to first; None if it does not
        lie on this grid. `land` is true at the centres that are dry."""
        dataset, ahead = self.dataset, self.ahead(variable)
        own = list(cf.plane_of(dataset, variable) or ()) if len(self.dimensions) > 1 else []
        own += [cf.dimension_along(dataset, variable, "Z")] * (len(self.dimensions) == 3)
        if own and len(own) != variable.ndim:
            return None
        moves = [(source, target, shift) for source, target, shift
                 in zip(own, self.dimensions, [*(ahead or (None, None)), None])
                 if target not in variable.dims or shift]
        if any(source not in variable.dims or not (ahead or cf.axis_of(dataset, source))
               for source, *_ in moves):
            return None
        coast = land
        for source, target, shift in moves:
            if coast is not None and target in coast.dims:
                coast = moved(dataset, coast, target, source, shift and -shift)
        if moves and coast is not None:
            values = values.where(coast == 0, 0)
        for source, target, shift in moves:
            if (values := moved(dataset, values, source, target, shift)) is None:
                return None
        if set(values.dims) != set(self.dimensions):
            return None
        values = values if land is None else values.where(~land)
        return np.asarray(values.transpose(*self.dimensions[::-1]).values)


def _in_degrees(values: Array, variable: Any) -> Array:
    return np.degrees(values) if cf.attribute(variable, "units").startswith("rad") else values
