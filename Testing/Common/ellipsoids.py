"""Tensor fields in the unit cube, and measures of packed ellipsoids that use none of our code."""

import numpy as np
from scipy.spatial import cKDTree
from vtkmodules.util.numpy_support import vtk_to_numpy

AXES = ("MajorAxis", "MediumAxis", "MinorAxis")


def twisted(positions, values=(9, 4, 1)):
    """Matrices with these eigenvalues. The first two eigenvectors turn about z as x grows."""
    c, s = np.cos(np.pi / 2 * positions[:, 0]), np.sin(np.pi / 2 * positions[:, 0])
    turn = np.moveaxis([[c, -s, 0 * c], [s, c, 0 * c], [0 * c, 0 * c, 1 + 0 * c]], -1, 0)
    return turn * values @ turn.transpose(0, 2, 1)


def six(matrices):
    return matrices[:, [0, 1, 2, 0, 1, 0], [0, 1, 2, 1, 2, 2]]


def ellipsoids_of(samples):
    """Centres, and matrices whose columns are the semi-axes."""
    axes = [vtk_to_numpy(samples.GetPointData().GetArray(name)) for name in AXES]
    return (vtk_to_numpy(samples.GetPoints().GetData()).astype(float),
            np.stack(axes, -1).astype(float))


def overlapping(centres, axes):
    """Counts pairs exactly: two are apart just if their pencil has a positive real eigenvalue.

    This is the test of Wang, Wang and Kim (2001). The product uses another.
    """
    reach = np.linalg.norm(axes, 2, axis=(1, 2))
    i, j = cKDTree(centres).query_pairs(2 * reach.max(), output_type="ndarray").T
    near = np.linalg.norm(centres[i] - centres[j], axis=1) < reach[i] + reach[j]
    i, j = i[near], j[near]
    # Takes the space in which the first is the unit sphere to that in which the second is.
    change = np.tile(np.eye(4), (len(i), 1, 1))
    inverse = np.linalg.inv(axes[j])
    change[:, :3, :3] = inverse @ axes[i]
    change[:, :3, 3] = np.einsum("nij,nj->ni", inverse, centres[i] - centres[j])
    sphere = np.diag([1, 1, 1, -1])
    roots = np.linalg.eigvals(-sphere @ change.transpose(0, 2, 1) @ sphere @ change)
    return int(np.sum(~((roots.real > 0) & (roots.imag == 0)).any(1)))


def filled(centres, axes, margin=0.2):
    """The share of random points of the unit cube, less a margin, that lie in an ellipsoid."""
    points = np.random.default_rng(0).uniform(margin, 1 - margin, (20000, 3))
    near = cKDTree(centres).query(points, 40)[1]
    local = np.einsum("pnij,pnj->pni", np.linalg.inv(axes)[near], points[:, None] - centres[near])
    return ((local ** 2).sum(-1) < 1).any(1).mean()


def highest_peak(centres):
    """Of the structure factor of the middle of the unit cube, as a share of a lattice's."""
    inner = centres[(np.abs(centres - 0.5) < 0.35).all(1)]
    counts = np.histogramdd(inner, 128, [(0.15, 0.85)] * 3)[0]
    return np.sort(np.abs(np.fft.rfftn(counts)).ravel())[-2] ** 2 / len(inner) ** 2
