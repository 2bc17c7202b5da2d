"""A model's faces as cells, and the cuts that lay a mesh of the globe flat."""

from typing import Iterator

import numpy as np

from ...model.data import Cells, Data
from ...support.arrays import Array

#: VTK's types for cells of 0 to 4 points, and for more.
TYPES = np.array([0, 1, 3, 5, 9, 7], np.uint8)

#: A polygon's corner: x, y, and the weights of the nodes that its values come from.
Corner = tuple[float, float, dict[int, float]]


def _cells(counts: Array, ids: Array) -> Cells:
    return Cells(TYPES[np.minimum(counts, 5)], np.r_[0, np.cumsum(counts)], ids.astype(np.int64))


def cells_of(faces: Array) -> Cells:
    """From rows that are filled up with -1, or with a node that they have already."""
    kept = faces >= 0
    kept[:, 1:] &= (faces[:, 1:] != faces[:, :-1]) & (faces[:, 1:] != faces[:, :1])
    return _cells(kept.sum(1), faces[kept])


def sides_of(cells: Cells) -> tuple[Array, Array, Array]:
    """For each side of each cell: the cell, and the points at which it starts and ends."""
    counts = np.diff(cells.offsets)
    owners = np.repeat(np.arange(len(counts)), counts)
    first = cells.offsets[owners]
    following = first + (np.arange(len(owners)) - first + 1) % counts[owners]
    return owners, cells.ids, cells.ids[following]


def cells_longer_than(limit: float, values: Array, cells: Cells) -> Array:
    """Whether a coordinate changes by more than that along a side of each cell."""
    owners, starts, ends = sides_of(cells)
    return np.bincount(owners[np.abs(values[starts] - values[ends]) > limit],
                       minlength=len(cells.types)) > 0


def in_one_piece(longitudes: Array) -> Array:
    """Puts the map's border in the widest gap, if that is 30 degrees or more."""
    around = np.unique(longitudes[np.isfinite(longitudes)] % 360)
    gaps = np.diff(around, append=around[:1] + 360)
    if not len(gaps) or np.nanmax(longitudes) - np.nanmin(longitudes) < 360.001 - gaps.max():
        return longitudes
    if gaps.max() < 30:
        return _within_a_turn(longitudes)[0]
    west = around[(gaps.argmax() + 1) % len(around)] - 1
    return np.asarray((longitudes - west) % 360 + (west + 180) % 360 - 180)


def _within_a_turn(longitudes: Array) -> tuple[Array, float]:
    """With the western border, which is -180 or 0 as the file has it."""
    west = -180.0 if np.nanmin(longitudes) < -1 else 0.0
    return (longitudes - west) % 360 + west, west


def _unrolled(corners: list[Corner]) -> Iterator[list[Corner]]:
    """A cell with longitudes that do not jump. One at a pole becomes a strip for each side."""
    off_pole = [each for each in corners if abs(each[1]) < 89.9999]
    if len(off_pole) < 2:
        return
    if len(off_pole) < len(corners):
        # The sides that do not end at the pole, from the one after it.
        at = max(at for at, each in enumerate(corners) if abs(each[1]) >= 89.9999)
        path = [each for each in corners[at:] + corners[:at] if abs(each[1]) < 89.9999]
        top = [corners[at][2]] * len(path)
    else:
        path = corners + corners[:1]
        top = [each[2] for each in path]
    path = [(x, y, weights) for x, (_, y, weights)
            in zip(np.unwrap([each[0] for each in path], period=360), path)]
    if len(path) > len(corners) and abs(path[0][0] - path[-1][0]) < 180:
        yield path[:-1]
        return
    pole = np.copysign(90, path[0][1])
    for a, b, over_a, over_b in zip(path, path[1:], top, top[1:]):
        yield [a, b, (b[0], pole, over_b), (a[0], pole, over_a)]


def _clipped(corners: list[Corner], border: float, side: int) -> list[Corner]:
    """The part east of a meridian if `side` is 1, or west if it is -1 (Sutherland and Hodgman)."""
    kept = []
    for a, b in zip(corners, corners[1:] + corners[:1]):
        if side * (a[0] - border) >= 0:
            kept.append(a)
        if (a[0] - border) * (b[0] - border) < 0:
            t = (border - a[0]) / (b[0] - a[0])
            kept.append((border, a[1] + t * (b[1] - a[1]), {
                node: (1 - t) * a[2].get(node, 0) + t * b[2].get(node, 0) for node in a[2] | b[2]}))
    return kept


def _blended(values: Array, corners: list[Corner]) -> Array:
    if values.dtype.kind != "f":
        return values[[max(weights, key=weights.__getitem__) for *_, weights in corners]]
    return np.array([sum(weight * values[node] for node, weight in weights.items())
                     for *_, weights in corners], values.dtype)


def lay_flat(data: Data) -> None:
    """Cuts the cells that cross a map's border or hold a pole. Their pieces, and the points that
    these need, come last."""
    assert data.cells
    x, y = in_one_piece(data.coordinates[0]), data.coordinates[1]
    data.coordinates = x, y
    if not cells_longer_than(180, x, data.cells).any():
        return
    (x, west), (_, offsets, ids) = _within_a_turn(x), data.cells
    owners, counts = sides_of(data.cells)[0], np.diff(offsets)
    cut = cells_longer_than(179.999, x, data.cells)
    cut[owners[np.abs(y[ids]) >= 89.9999]] = True
    corners: list[Corner] = []
    pieces = []
    for cell in np.flatnonzero(cut):
        nodes = ids[offsets[cell]:offsets[cell + 1]]
        for polygon in _unrolled([(x[node], y[node], {node: 1.0}) for node in nodes]):
            for turn in (0, -360, 360):
                moved = [(a + turn, b, weights) for a, b, weights in polygon]
                piece = _clipped(_clipped(moved, west, 1), west + 360, -1)
                if len(piece) > 2 and np.ptp([each[0] for each in piece]) > 1e-9:
                    corners += piece
                    pieces.append((cell, len(piece)))
    sources, sizes = np.array(pieces, int).reshape(-1, 2).T
    sources = np.r_[np.flatnonzero(~cut), sources]
    for name, values in data.arrays.items():
        if data.lies_on_cells(name):
            data.on_cells.add(name)
        data.arrays[name] = (values[sources] if name in data.on_cells
                             else np.concatenate([values, _blended(values, corners)]))
    data.coordinates = tuple(np.r_[line, [each[axis] for each in corners]]
                             for axis, line in enumerate((x, y)))
    data.cells = _cells(np.r_[counts[~cut], sizes],
                        np.r_[ids[~cut[owners]], len(x) + np.arange(len(corners))])
