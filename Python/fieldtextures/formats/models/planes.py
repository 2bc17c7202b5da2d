"""Turns east and north onto the x and y of a mesh that is drawn in a projection."""

from typing import Any, Callable

import numpy as np

from ...model.data import CARTESIAN, Data
from ...support.arrays import Array
from ..grids import cf, projections, units
from .edges import seen_from
from .polygons import in_one_piece, sides_of

#: In kilometres.
EARTH_RADIUS = 6371.0


def _turn(data: Data, vectors: list[list[str]], east_at: Callable[[Array], Array]) -> None:
    """Places and directions are complex numbers, x + i y. A vector is two arrays, or one."""
    places = {False: data.coordinates[0] + 1j * data.coordinates[1]}
    if data.cells:
        owners, corners, _ = sides_of(data.cells)
        sums = [np.bincount(owners, line[corners], len(data.cells.types))
                for line in data.coordinates]
        places[True] = (sums[0] + 1j * sums[1]) / np.diff(data.cells.offsets).clip(1)
    for names in vectors:
        parts = [data[name] for name in names] if names[1:] else list(data[names[0]].T)
        turned = (parts[0] + 1j * parts[1]) * east_at(places[data.lies_on_cells(names[0])])
        parts[:2] = turned.real, turned.imag
        data.arrays.update(zip(names, parts if names[1:] else [np.stack(parts, -1)]))
        data.bases[names[0]] = CARTESIAN


def surrounds_pole(data: Data) -> bool:
    """Whether a map goes all the way round, and keeps to the higher latitudes of one side."""
    x, y = data.coordinates
    return bool(np.all(y > 25) or np.all(y < -25)) and bool(np.ptp(in_one_piece(x)) > 330)


def onto_pole(data: Data, vectors: list[list[str]]) -> None:
    """Into the polar stereographic projection, which keeps angles."""
    x, y = data.coordinates
    side = np.sign(y[0])
    # A node on the pole keeps a trace of its longitude, which says where its east lies.
    radii = 2 * EARTH_RADIUS * np.tan(np.radians(90 - np.abs(y)) / 2).clip(1e-12)
    places = radii * np.exp(1j * side * np.radians(x - 90))
    data.coordinates, data.on_map = (places.real, places.imag), False
    data.axis_titles = "x (km)", "y (km)"
    data.arrays = {"longitude": x, "latitude": y, **data.arrays}
    _turn(data, vectors, lambda at: 1j * side * np.exp(1j * np.angle(at)))
    data.notes.append("Drawing the mesh around its pole, in a stereographic projection in km.")


def onto_projection(data: Data, vectors: list[list[str]], dataset: Any, name: str, x: Any) -> None:
    """If the variable `name` says that it runs east, and names the projection of the mesh's `x`."""
    mapping = projections.mapping_of(dataset, name)
    if not mapping or cf.follows_grid(dataset, name) is not False:
        return
    step = 1e-4 * np.nanmax(np.abs(np.diff(data.coordinates[0])), initial=0)

    def on_earth(at: Array) -> Any:
        found = projections.unprojected(mapping, units.stated(x), at.real, at.imag)
        return found and projections.on_sphere(*found)

    def east_at(at: Array) -> Array:
        here = on_earth(at)
        return np.asarray(np.exp(-1j * np.angle(seen_from(here, on_earth(at + step) - here))))

    if on_earth(np.zeros(1, complex)) is not None:
        _turn(data, [each for each in vectors if name in each[0].split(",") or (
            each[0] in dataset and cf.follows_grid(dataset, each[0]) is False)], east_at)
        data.notes.append(f"Turning {name} from east and north onto the mesh's x and y.")
