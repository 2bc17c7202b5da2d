"""Judges any technique's result against the field and the domain that it should show.

A judgement reads only the public output, and compares it with closed forms. It passes any picture
that is as good or better, whatever its noise, and raises AssertionError for a wrong one.
"""

import dataclasses
from typing import Callable, Optional

import numpy as np
from scipy import ndimage
from scipy.spatial import cKDTree
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkFiltersCore import vtkTriangleFilter

import ellipsoids
from datasets import positions_of, steps_of
from directions import angles_between
from measures import luminance, orientation_error, volume_orientation_error
from surfaces import axes_towards, point_array, seen


@dataclasses.dataclass(frozen=True)
class Truth:
    """Its functions take positions whose last axis is x, y, z."""

    field: Callable
    #: How far inside the data a position lies; negative in a hole, outside, or off the sheet.
    depth: Callable
    #: Places all over the data, which a result must reach.
    places: np.ndarray
    #: How far an edge may be off, which is about a cell of the input.
    slack: float
    #: None in a volume.
    normal: Optional[Callable] = None

    def shown(self, positions):
        """The part of the field that lies in the sheet."""
        vectors = self.field(positions)
        normals = self.normal(positions) if self.normal else 0
        return vectors - normals * np.sum(vectors * normals, -1, keepdims=True)


def in_box(field, low, high, slack, normal=None, origin=(0, 0, 0), hole=None):
    """A box, or its cut by a plane. A hole is a cylinder along z, given by x, y and its radius."""
    low, high = np.array(low, float), np.array(high, float)
    unit = None if normal is None else np.divide(normal, np.linalg.norm(normal))

    def depth(p):
        found = np.minimum(p - low, high - p)[..., high > low].min(-1)
        if hole:
            found = np.minimum(found, np.linalg.norm(p[..., :2] - hole[:2], axis=-1) - hole[2])
        return found if unit is None else np.where(np.abs((p - origin) @ unit) < 1e-4, found, -1e9)

    places = np.random.default_rng(0).uniform(low, high, (1500, 3))
    if unit is not None:
        places -= np.outer((places - origin) @ unit, unit)
    return Truth(field, depth, places[depth(places) > slack], slack,
                 None if unit is None else lambda p: unit)


def on_ball(field, radius, slack):
    def normal(p):
        return p / np.linalg.norm(p, axis=-1, keepdims=True)
    return Truth(field, lambda p: -np.abs(np.linalg.norm(p, axis=-1) - radius),
                 radius * normal(np.random.default_rng(0).normal(size=(500, 3))), slack, normal)


def at_most(limit, value, what):
    if not value <= limit:
        raise AssertionError(f"{what} is {value:.4g}, and may be at most {limit:.4g}")


def at_least(limit, value, what):
    if not value >= limit:
        raise AssertionError(f"{what} is {value:.4g}, and must be at least {limit:.4g}")


def judge_places(positions, truth, reach):
    """They lie in the data, and one lies within `reach` of every part of it."""
    at_least(1, len(positions), "the number of places")
    at_most(truth.slack, -truth.depth(positions).min(), "the distance outside the data")
    at_most(reach, cKDTree(positions).query(truth.places)[0].max(), "the widest gap")


def judge_magnitude(positions, found, truth, share=0.03):
    wanted = np.linalg.norm(truth.shown(positions), axis=-1)
    at_most(share, np.abs(found - wanted).max() / wanted.max(), "the error of Magnitude")


def _grey(image, name):
    """Indexed [z, y, x], with colours as their luminance from 0 to 1."""
    values = point_array(image, name)
    values = luminance(values.reshape(*image.GetDimensions()[::-1], -1).astype(float))
    return values / (255 if name == "Color" else 1)


def views_of(result, truth, name="Texture"):
    """The tones of an image, or of two sides of a ball. Each comes with its pixels' positions,
    with the field in its pixels, and with where it has data."""
    if result.IsA("vtkImageData"):
        tones = _grey(result, name).squeeze()
        positions = positions_of(result).reshape(*tones.shape, 3)
        steps = steps_of(result)[np.array(result.GetDimensions()) > 1]
        yield (tones, positions, truth.shown(positions) @ np.linalg.pinv(steps),
               _grey(result, "vtkValidPointMask").squeeze() != 0)
        return
    radius = np.linalg.norm(truth.places[0])
    for axes in map(axes_towards, ((1, -1, 0.5), (-0.3, 0.4, -1))):
        tones, positions = seen(result, axes, 0.55 * radius, 90, name)
        yield (tones / (255 if name == "Color" else 1), positions,
               truth.shown(positions) @ axes[:2].T, np.ones(tones.shape, bool))


def _judge_grid(image, truth):
    """It spans the data, and its mask is the data's outline. Returns the mask."""
    points, valid = positions_of(image), point_array(image, "vtkValidPointMask") != 0
    depths = truth.depth(points)
    at_most(truth.slack, -depths[valid].min(initial=0), "the distance outside the data")
    at_most(0, np.sum(~valid & (depths > truth.slack)), "the number of lost pixels")
    indices = (truth.places - points[0]) @ np.linalg.pinv(steps_of(image))
    at_most(0, np.sum((indices < -1) | (indices > image.GetDimensions())),
            "the number of places beyond the image")
    return valid


def judge_streaks(tones, vectors, known, degrees, contrast=0.05, drawn=True):
    """A median would hide a fault in a part of the picture, so each half counts by itself."""
    known = ndimage.binary_erosion(known, iterations=2) & drawn
    detail = tones - ndimage.uniform_filter(tones, 15)
    for axis in range(1 if tones.ndim == 3 else 2):
        first = np.indices(tones.shape)[axis] < tones.shape[axis] / 2
        for half in (known & first, known & ~first):
            at_least(contrast, detail[half].std(), "the contrast")
            if degrees:
                at_most(degrees, volume_orientation_error(tones, vectors, half) if tones.ndim == 3
                        else orientation_error(tones, *np.moveaxis(vectors, -1, 0), half, border=6),
                        "the streaks' angle to the field")


def judge_texture(result, truth, degrees, name="Texture", contrast=0.05):
    """Its streaks keep within `degrees` of the field. None is for a texture without streaks."""
    points = positions_of(result)
    if result.IsA("vtkImageData"):
        valid = _judge_grid(result, truth)
    else:
        valid = np.ones(len(points), bool)
        judge_places(points, truth, 0.5 * np.linalg.norm(truth.places[0]))
    judge_magnitude(points[valid], point_array(result, "Magnitude")[valid], truth)
    # The space between a volume's sparse streaks has no direction.
    drawn = _grey(result, "Streaks") > 0.5 if result.GetPointData().HasArray("Streaks") else True
    for tones, _, vectors, known in views_of(result, truth, name):
        at_most(1e-6, np.abs(tones - np.clip(tones, 0, 1)).max(), "the excess over 0 to 1")
        judge_streaks(tones, vectors, known, degrees, contrast, drawn)


def judge_colours(result, truth, degrees):
    """Under Texture Layers the streaks still show, and the colour map brightens with speed."""
    judge_texture(result, truth, degrees, "Color", contrast=0.02)
    pairs = []
    for tones, positions, _, known in views_of(result, truth, "Color"):
        known = ndimage.binary_erosion(known, iterations=4)
        pairs.append([ndimage.uniform_filter(tones, 9)[known],
                      np.linalg.norm(truth.shown(positions[known]), axis=-1)])
    at_least(0.5, np.corrcoef(np.hstack(pairs))[0, 1], "the brightness's match with speed")


def axes_of(samples):
    """Matrices whose columns are each sample's two or three semi-axes."""
    return np.stack([point_array(samples, name) for name in ellipsoids.AXES
                     if samples.GetPointData().HasArray(name)], -1).astype(float)


def judge_samples(samples, truth, count, signed=True, degrees=4, leeway=1):
    """About `count` ellipses or ellipsoids lie along the field, apart, and all over the data.

    `leeway` widens the limits on their number and their gaps."""
    centres, axes = positions_of(samples), axes_of(samples)
    at_most(0.12 * leeway, abs(len(centres) / count - 1), "the error of the count")
    lengths = np.linalg.norm(axes, axis=1)
    judge_places(centres, truth, 2.2 * leeway * lengths[:, 0].max())
    at_least(1.5, np.median(lengths[:, 0] / lengths[:, -1]), "the elongation")
    at_most(degrees, np.percentile(angles_between(axes[..., 0], truth.shown(centres), signed), 80),
            "the long axes' angle to the field")
    # In each sample's own frame it is the unit ball, so a neighbour that touches it is 2 away.
    near = cKDTree(centres).query(centres, 9)[1][:, 1:]
    local = np.linalg.pinv(axes)[:, None] @ (centres[near] - centres[:, None])[..., None]
    nearest = np.linalg.norm(local[..., 0], axis=-1).min(1)
    at_least(1.2, np.percentile(nearest, 5), "the closest spacing, in semi-axes")
    at_most(2 + leeway, np.median(nearest), "the usual spacing, in semi-axes")


def shapes_of(glyphs):
    """Each glyph's centre of area and longest axis, however its polygons have been cut."""
    fans = vtkTriangleFilter()
    fans.SetInputData(glyphs)
    fans.Update()
    ids = vtk_to_numpy(fans.GetOutput().GetPolys().GetConnectivityArray()).reshape(-1, 3)
    axes = point_array(glyphs, "MajorAxis")[ids[:, 0]]
    # The surface under glyphs has no axes.
    ids, axes = ids[np.isfinite(axes[:, 0])], axes[np.isfinite(axes[:, 0])]
    for corners in np.split(positions_of(glyphs)[ids],
                            np.flatnonzero(np.diff(axes, axis=0).any(1)) + 1):
        areas = np.linalg.norm(np.cross(*np.diff(corners, axis=1).swapaxes(0, 1)), axis=1)
        # The middles of a triangle's edges give its second moments exactly.
        middles = ((corners + np.roll(corners, 1, 1)) / 2).reshape(-1, 3)
        weights = np.repeat(areas, 3)
        yield (np.average(middles, 0, weights),
               np.linalg.eigh(np.cov(middles.T, aweights=weights))[1][:, -1])


def judge_glyphs(glyphs, truth, count, signed=True, degrees=4, leeway=1):
    """Each separate shape is long in the field's direction, by its own points."""
    if not glyphs.GetNumberOfPolys():
        # A display repeats one shape at these points.
        return judge_samples(glyphs, truth, count, signed, degrees, leeway)
    centres, longest = map(np.array, zip(*shapes_of(glyphs)))
    at_most(0.12 * leeway, abs(len(centres) / count - 1), "the error of the count")
    at_most(2.2 * leeway * np.nanmax(np.linalg.norm(point_array(glyphs, "MajorAxis"), axis=1)),
            cKDTree(centres).query(truth.places)[0].max(), "the widest gap")
    at_most(degrees, np.percentile(angles_between(longest, truth.shown(centres), False), 80),
            "the shapes' angle to the field")


def judge_singularities(result, truth, indices):
    """They lie where the field vanishes, and have these Poincaré indices, in rising order."""
    np.testing.assert_array_equal(np.sort(point_array(result, "PoincareIndex")), indices)
    points = positions_of(result)
    at_most(truth.slack, -truth.depth(points).min(), "the distance outside the data")
    speeds = [np.linalg.norm(truth.shown(each), axis=-1).max() for each in (points, truth.places)]
    at_most(0.02, speeds[0] / speeds[1], "the field's share of its peak there")
    # Each must be a zero of its own.
    at_most(0, len(cKDTree(points).query_pairs(truth.slack)), "the number of repeated ones")
