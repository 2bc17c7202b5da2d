"""Where Matplotlib's axes show each place of a field."""

import dataclasses
import functools
import weakref
from typing import Any, Callable, Optional

import numpy as np
from numpy.polynomial import chebyshev

from .. import _core
from ..formats.grids.projections import on_sphere
from ..model.data import Data
from ..support.arrays import Array
from ..support.libraries import library

#: Takes and gives rows of x and y.
Move = Callable[[Array], Array]
#: Matplotlib's own axes whose x is an angle in radians.
ROUND_AXES = ("polar", "aitoff", "hammer", "lambert", "mollweide")


def is_system(transform: Any) -> bool:
    """Whether it is one of Cartopy's coordinate systems."""
    return hasattr(transform, "transform_points")


def is_in_degrees(transform: Any) -> bool:
    return is_system(transform) and any(
        each.__name__ in ("PlateCarree", "Geodetic", "RotatedPole", "RotatedGeodetic")
        for each in type(transform).__mro__)


def grid_over(bounds: Any, count: int) -> Array:
    """Rows of x and y, from the least and the greatest x and then y."""
    lines = np.linspace(bounds[::2], bounds[1::2], count).T
    return np.stack(np.meshgrid(*lines), -1).reshape(-1, 2)


def _projected(source: Any, target: Any, points: Array) -> Array:
    return np.asarray(target.transform_points(source, points[:, 0], points[:, 1])[:, :2])


class _Fit:
    """A smooth map of the plane through pairs of points."""

    def __init__(self, sources: Array, targets: Array) -> None:
        self._half = np.ptp(sources, axis=0) / 2
        self._middle = sources.min(0) + self._half
        self._weights = np.linalg.lstsq(self._terms(sources), targets, rcond=1e-10)[0]

    def _terms(self, points: Array) -> Array:
        x, y = ((points - self._middle) / self._half).T
        return np.asarray(chebyshev.chebvander2d(x, y, (9, 9)))

    def __call__(self, points: Array) -> Array:
        return np.concatenate([self._terms(part) @ self._weights
                               for part in np.array_split(points, len(points) // 8192 + 1)])


class ProjectedGrid:
    """Ties a grid in some projection's plane to the Earth, by its points' own longitudes and
    latitudes. Files often state no more than those."""

    def __init__(self, data: Data, longitudes: Array, latitudes: Array) -> None:
        some = np.ix_(*(np.unique(np.linspace(0, size - 1, 32).round().astype(int))
                        for size in latitudes.shape))
        places = np.stack([each[some].ravel() for each in (
            *np.meshgrid(*data.coordinates[:2]), longitudes, latitudes)], -1).astype(float)
        own, degrees = np.hsplit(places[np.isfinite(places).all(1)], 2)
        x, y, z = on_sphere(*degrees.T).mean(0)
        crs = library("cartopy.crs", "cartopy")
        latitude, longitude = np.degrees([np.arctan2(z, np.hypot(x, y)), np.arctan2(y, x)])
        #: A projection that is centred on the grid. At a pole, its longitude would be chance.
        self.system = (crs.Stereographic(latitude, longitude) if abs(latitude) < 87
                       else crs.Stereographic(np.copysign(90, latitude), 0))
        flat = _projected(crs.PlateCarree(), self.system, degrees)
        self.forward, self._backward = _Fit(own, flat), _Fit(flat, own)
        self._slack = np.ptp(flat, axis=0).max() / 200
        if not np.abs(self.forward(self._backward(flat)) - flat).max() < self._slack / 2:
            raise ValueError("This grid's longitudes and latitudes follow no one projection. Give "
                             "its coordinates' system as transform=, or draw it on plain axes.")

    def backward(self, points: Array) -> Array:
        """Far from the grid the fit means nothing, and gives NaN."""
        own = self._backward(points)
        misses = np.hypot(*(self.forward(own) - points).T)
        return np.where(misses[:, None] < self._slack, own, np.nan)


def projected_grid(data: Data) -> Optional[ProjectedGrid]:
    places = data.on_earth() if data.on_earth else []
    return ProjectedGrid(data, *places) if places else None


def _solved(forward: Move, targets: Array, start: Array) -> Array:
    """Newton's method, for axes that know no inverse."""
    places = start
    for _ in range(12):
        here = forward(places)
        (a, c), (b, d) = (((forward(places + step) - here) / 1e-6).T for step in 1e-6 * np.eye(2))
        x, y = (targets - here).T
        step = np.stack([d * x - b * y, a * y - c * x], -1) / (a * d - b * c)[:, None]
        places = np.clip(places + step.clip(-0.5, 0.5), (-4, -1.5707), (4, 1.5707))
    return np.where(np.abs(forward(places) - targets).max(1)[:, None] < 0.01, places, np.nan)


@dataclasses.dataclass(frozen=True, eq=False)
class Sight:
    """What a rectangle of pixels shows. Sights are equal if they need the same picture."""

    width: int
    height: int
    #: Pixels in the picture for each pixel of the filters' lengths.
    magnification: float
    #: The places of a few pixels.
    probes: Array
    period: float
    locate: Move
    #: How far those may be off. A layout engine moves axes by a hair at each draw.
    slack: Any = 0

    def __eq__(self, other: Any) -> bool:
        return isinstance(other, Sight) and all(
            getattr(self, name) == getattr(other, name)
            for name in ("width", "height", "magnification", "period")
        ) and self.probes.shape == other.probes.shape and bool(np.all(
            (np.abs(self.probes - other.probes) <= self.slack)
            | (np.isnan(self.probes) & np.isnan(other.probes))))

    @functools.cached_property
    def view(self) -> _core.View:
        """The texture and the colours share it."""
        return _core.View(self.width, self.height, self.magnification, self.locate, self.period)


class Placing:
    """Between the places of a field, as Core counts them, and the display."""

    def __init__(self, ax: Any, transform: Any, data: Data, on_map: bool) -> None:
        self.ax = ax
        self.grid = None
        self.is_map = is_map = is_system(getattr(ax, "projection", None))
        if transform is None and is_map and on_map:
            transform = library("cartopy.crs", "cartopy").PlateCarree()
        elif transform is None and is_map and (grid := projected_grid(data)):
            self.grid, transform = grid, grid.system
        #: Cartopy's system of the coordinates, if they have one.
        self.system = transform if is_system(transform) else None
        #: To the display: from the axes' own coordinates, if there is a system.
        self.transform = ax.transData if transform is None or self.system else transform
        is_round = ax.name in ROUND_AXES and self.transform is ax.transData
        #: A reader may have stretched an axis, and a map on such axes is in radians.
        self.factors = np.array([*data.axes.values(), 1, 1][:2] if len(data.shape) < 3 else [1, 1],
                                float) * (180 / np.pi if is_round and on_map else 1)
        self.period = 360 if is_in_degrees(self.system) else (
            2 * np.pi * self.factors[0] if is_round else 0)

    def to_axes(self, places: Array) -> Array:
        """What `transform` takes."""
        points = self.grid.forward(places) if self.grid else places / self.factors
        return _projected(self.system, self.ax.projection, points) if self.system else points

    def to_display(self, places: Array) -> Array:
        return np.asarray(self.transform.transform(self.to_axes(places)))

    def from_display(self, points: Array) -> Array:
        with np.errstate(all="ignore"):
            if self.ax.name == "aitoff" and self.transform is self.ax.transData:
                shares = self.ax.transAxes.inverted().transform(points) - 0.5
                own = _solved(self.transform.transform, points, shares * (5, 2.5))
            else:
                own = self.transform.inverted().transform(points)
            own = _projected(self.ax.projection, self.system, own) if self.system else own
            return self.grid.backward(own) if self.grid else np.asarray(own * self.factors)

    def is_straight(self) -> bool:
        """Whether lines of one x or y are straight, and run along the display's axes."""
        return not self.system and self.ax.name == "rectilinear" and (
            self.transform is self.ax.transData)

    def corners(self, bounds: Array, within: Any) -> Array:
        """The lower left and the upper right of the part of a box that the field can show in."""
        corners = np.array(within.get_points())
        if self.is_straight():
            with np.errstate(all="ignore"):
                ends = self.to_display(bounds.reshape(2, 2).T)
            for axis in np.flatnonzero(np.isfinite(ends).all(0)):
                corners[:, axis] = np.sort(ends[:, axis]).clip(*corners[:, axis])
        return corners

    def sight(self, corners: Array, size: Array, magnification: float) -> Sight:
        """For a picture of that width and height between two corners on the display."""
        # A filter keeps its view, where the collector could not follow a cycle back to the axes.
        placing, pixel = weakref.proxy(self), (corners[1] - corners[0]) / size

        def locate(points: Array) -> Array:
            return np.asarray(placing.from_display(corners[0] + (points + 0.5) * pixel), float)

        points = grid_over((0, size[0] - 1, 0, size[1] - 1), 7)
        probes, *beside = (np.where(np.isfinite(each), each, np.nan) for each in map(
            locate, (points, points + (0.25, 0), points + (0, 0.25))))
        return Sight(int(size[0]), int(size[1]), magnification, probes, float(self.period), locate,
                     np.nan_to_num(np.abs(np.subtract(beside, probes)).sum(0)))

    def whole(self, even: Sight, bounds: Array) -> Sight:
        """A sight of the whole field in which each part counts as much as on the axes' scales."""
        if not self.is_straight() or (scale := self.ax.transScale).is_affine:
            return even
        with np.errstate(all="ignore"):
            ends = scale.transform(bounds.reshape(2, 2).T / self.factors)
        # A logarithm clips at -1000 what is not positive.
        if not np.all(np.isfinite(ends) & (ends != -1000)):
            return even
        scaled, factors = even_sight(ends.T.ravel(), even.width, even.height), self.factors
        inverse = scale.inverted()
        return dataclasses.replace(scaled, locate=lambda points: np.asarray(
            inverse.transform(scaled.locate(points)) * factors))

    def widen_limits(self, bounds: Array, places: Array) -> Array:
        """As streamplot does, for a field within `bounds` that has data at those places. Returns
        the bounds in the axes' coordinates."""
        with np.errstate(all="ignore"):
            if not self.system:
                points = self.to_axes(grid_over(bounds, 9))
                if self.transform is not self.ax.transData:
                    points = (self.transform - self.ax.transData).transform(points)
            elif self.period and np.all(np.ptp(bounds.reshape(2, 2), axis=1) > (350, 150)):
                points = np.transpose([self.ax.projection.x_limits, self.ax.projection.y_limits])
            else:
                points = self.to_axes(places)
        points = points[np.isfinite(points).all(1)]
        if not len(points) or not self.transform.contains_branch(self.ax.transData):
            return np.zeros(0)
        self.ax.update_datalim(points)
        return np.stack([points.min(0), points.max(0)], -1).ravel()


def even_sight(bounds: Any, width: int, height: int, period: float = 0) -> Sight:
    """Its outer pixels lie on the bounds."""
    low, high = np.reshape(bounds, (2, 2)).T
    return Sight(width, height, 1, np.array(bounds, float), period,
                 lambda points: np.asarray(low + points * ((high - low) / (width - 1, height - 1))))
