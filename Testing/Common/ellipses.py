"""The metrics of Feng, Hotz, Hamann and Joy, and measures of samples that use none of our code."""

import numpy as np
from vtkmodules.util.numpy_support import vtk_to_numpy

from fieldtextures import to_image


def metric_image(along, across, angle):
    """The array Metric on the unit square, with eigenvalue `along` in the direction `angle`."""
    c, s = np.cos(angle), np.sin(angle)
    image = to_image(Metric=np.dstack([along * c * c + across * s * s,
                                       along * s * s + across * c * c,
                                       (along - across) * c * s]))
    image.SetSpacing(*[1 / (len(angle) - 1)] * 3)
    return image


def ramp(size=129):
    return np.tile(np.linspace(0, 1, size), (size, 1))


def uniform_metric():
    return metric_image(2, 8, 0 * ramp())


def turning_metric():
    return metric_image(2, 2 + 6 * ramp(), np.pi / 2 * ramp())


def ellipses_of(samples):
    """Centres, major and minor semi-axes in the plane z = 0."""
    data = samples.GetPointData()
    return [vtk_to_numpy(array)[:, :2] for array in (
        samples.GetPoints().GetData(), data.GetArray("MajorAxis"), data.GetArray("MinorAxis"))]


def overlapping_pairs(samples):
    """Counts the pairs in which one ellipse holds some of 360 points on the other's outline."""
    centres, major, minor = ellipses_of(samples)
    reach = np.linalg.norm(major, axis=1)
    order = np.argsort(centres[:, 0])
    centres, axes, reach = centres[order], np.stack([major, minor], -1)[order], reach[order]
    turns = np.linspace(0, 2 * np.pi, 360, endpoint=False)
    circle = np.stack([np.cos(turns), np.sin(turns)])
    count = 0
    for step in range(1, len(centres)):
        offsets = centres[step:] - centres[:-step]
        if offsets[:, 0].min() > 2 * reach.max():
            break
        near = np.flatnonzero(np.linalg.norm(offsets, axis=1) < reach[step:] + reach[:-step])
        hit = np.zeros(len(near), bool)
        for one, other in ((near, near + step), (near + step, near)):
            outline = (centres[one] - centres[other])[..., None] + axes[one] @ circle
            hit |= ((np.linalg.inv(axes[other]) @ outline) ** 2).sum(1).min(1) < 1
        count += hit.sum()
    return count


def interior_coverage(samples, margin=0.1):
    """The share of the unit square, less a margin, that disjoint ellipses cover."""
    centres, major, minor = ellipses_of(samples)
    k = np.arange(64) + 0.5
    radius, turn = np.sqrt(k / 64), np.pi * (3 - np.sqrt(5)) * k
    disc = radius * [np.cos(turn), np.sin(turn)]
    points = centres[..., None] + np.stack([major, minor], -1) @ disc
    inside = (np.abs(points - 0.5) < 0.5 - margin).all(1).mean(1)
    return np.pi * np.abs(np.cross(major, minor)) @ inside / (1 - 2 * margin) ** 2
