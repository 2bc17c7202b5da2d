"""Brings values from a mesh's edges to its faces. A vector is a complex number, east + i north."""

import re
from typing import Any, Optional

import numpy as np

from ...model.data import Data
from ...support.arrays import Array
from ..grids import cf
from ..grids.projections import on_sphere
from .polygons import sides_of
from .topology import EDGES, SIDES, Mesh


def is_normal(mesh: Mesh, variable: Any) -> bool:
    """Whether a variable is the component across each edge."""
    words = " ".join([str(variable.name).lower(), *(
        cf.attribute(variable, name) for name in ("standard_name", "long_name", "description"))])
    return mesh.place_of(variable) == "edge" and (
        (mesh.model, variable.name) in (("MPAS", "u"), ("ICON", "vn"))
        or bool(re.search("normal(?!i[sz])|n-component", words)))


def stated_normals(mesh: Mesh) -> Optional[Array]:
    parts = [np.asarray(each, float) for each in mesh.parts.get("normal", ())]
    return (None if not parts else np.exp(1j * parts[0]) if len(parts) == 1
            else parts[0] + 1j * parts[1])


def east_at(points: Array) -> Array:
    longitudes = np.arctan2(points[:, 1], points[:, 0])
    return np.stack([-np.sin(longitudes), np.cos(longitudes), 0 * longitudes], -1)


def seen_from(points: Array, vectors: Array) -> Array:
    """The parts of vectors in space that run east and north at points around the origin."""
    east = east_at(points)
    north = np.cross(points / np.linalg.norm(points, axis=1, keepdims=True), east)
    return np.asarray(np.sum(vectors * (east + 1j * north), 1))


class Sides:
    """The edge that each side of each face is."""

    def __init__(self, mesh: Mesh, data: Data) -> None:
        pairs = mesh.table(EDGES, "edge", "node")
        assert data.cells and pairs is not None
        self._mesh, self._count = mesh, len(data.cells.types)
        self.faces, starts, ends = sides_of(data.cells)
        size = len(data.coordinates[0])
        keys = pairs.min(1) * size + pairs.max(1)
        wanted, order = np.minimum(starts, ends) * size + np.maximum(starts, ends), keys.argsort()
        self.edges = order[np.searchsorted(keys, wanted, sorter=order) % len(keys)]
        self._listed = keys[self.edges] == wanted

        # Each side, and the way from its face's centre to its middle, as seen from that centre.
        x, y = data.coordinates
        points = on_sphere(x, y) if data.on_map else np.stack([x, y, 0 * x], -1)
        along, middles = points[ends] - points[starts], (points[ends] + points[starts]) / 2
        centres = np.stack([self._mean(each) for each in middles.T], -1)[self.faces]
        self._along, self._outwards = (
            seen_from(centres, each) if data.on_map else each[:, 0] + 1j * each[:, 1]
            for each in (along, middles - centres))
        #: Turns an edge's east into its face's, which near a pole is another direction.
        self._turn = np.exp(1j * np.angle(seen_from(centres, east_at(middles)))
                            ) if data.on_map else 1

    def _mean(self, values: Array) -> Array:
        """By face, over the sides that have a value."""
        if values.dtype.kind == "c":
            return self._mean(values.real) + 1j * self._mean(values.imag)
        known = np.isfinite(values) & self._listed
        counts = np.bincount(self.faces[known], minlength=self._count)
        return np.asarray(np.bincount(self.faces[known], values[known], self._count)
                          / np.where(counts, counts, np.nan))

    def averaged(self, values: Array) -> Array:
        if values.ndim > 1:
            return np.stack([self.averaged(each) for each in values.T], -1)
        return self._mean(values[self.edges] * (self._turn if values.dtype.kind == "c" else 1.0))

    def _normals(self) -> Optional[Array]:
        if (stated := stated_normals(self._mesh)) is not None:
            return np.asarray(stated[self.edges] * self._turn)
        if (neighbours := self._mesh.table(SIDES, "edge", "face")) is None:
            return None
        across = 1j * np.exp(1j * np.angle(self._along))
        leaving = np.where(neighbours[self.edges, 0] == self.faces, 1, -1)
        return np.asarray(across * np.sign((across.conj() * self._outwards).real) * leaving)

    def reconstructed(self, values: Array) -> Optional[Array]:
        """For each face, the vector whose components across its edges fit these best. None if
        nothing tells which way they point."""
        if (normals := self._normals()) is None:
            return None
        values = values[self.edges]
        # The least squares of Re(conj(n) w) - value solve w + mean(n n) conj(w) = 2 mean(value n).
        skew = self._mean(np.where(np.isfinite(values), normals ** 2, np.nan))
        given, spread = 2 * self._mean(values * normals), 1 - np.abs(skew) ** 2
        return np.asarray((given - skew * given.conj()) * (1 / np.where(spread > 1e-4, spread,
                                                                        np.nan)))
