"""Curved meshes, and measures of a textured surface that read only its public output."""

import numpy as np
from scipy import ndimage
from vtkmodules.util.numpy_support import numpy_to_vtk, numpy_to_vtkIdTypeArray, vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkPoints
from vtkmodules.vtkCommonDataModel import vtkCellArray, vtkPolyData
from vtkmodules.vtkFiltersCore import vtkProbeFilter
from vtkmodules.vtkFiltersSources import vtkSphereSource

import datasets
from fieldtextures import to_array
from measures import luminance, orientation_error


def mesh(points, polygons):
    """From rows of positions, and rows of point ids."""
    data, cells, (count, size) = vtkPolyData(), vtkCellArray(), np.shape(polygons)
    data.SetPoints(vtkPoints())
    data.GetPoints().SetData(numpy_to_vtk(np.array(points, float), deep=True))
    cells.SetData(*(numpy_to_vtkIdTypeArray(np.array(each, np.int64).ravel(), deep=True)
                    for each in (size * np.arange(count + 1), polygons)))
    data.SetPolys(cells)
    return data


def parts_of(surface):
    """The points and the triangles."""
    return (vtk_to_numpy(surface.GetPoints().GetData()).astype(float),
            vtk_to_numpy(surface.GetPolys().GetConnectivityArray()).reshape(-1, 3))


def point_array(data, name):
    return vtk_to_numpy(data.GetPointData().GetArray(name))


def sphere(triangles=2000):
    """Of radius 1, with slivers at its poles."""
    source, rings = vtkSphereSource(), round((triangles / 4) ** 0.5)
    source.SetRadius(1)
    source.SetOutputPointsPrecision(source.DOUBLE_PRECISION)
    source.SetThetaResolution(2 * rings)
    source.SetPhiResolution(rings + 2)
    source.Update()
    return mesh(*parts_of(source.GetOutput()))


def patch(x, y, z):
    """Quadrilaterals, from coordinates indexed [j, i]."""
    x, y, z = np.broadcast_arrays(x, y, z)
    ids = np.arange(x.size).reshape(x.shape)
    return mesh(
        np.stack([x, y, z], -1).reshape(-1, 3),
        np.stack([ids[:-1, :-1], ids[:-1, 1:], ids[1:, 1:], ids[1:, :-1]], -1).reshape(-1, 4))


def torus(rings=60):
    """Its first and last points coincide, but are not shared."""
    tube, ring = np.mgrid[0:2 * np.pi:rings * 1j, 0:2 * np.pi:rings * 2j]
    radius = 1 + 0.4 * np.cos(tube)
    return patch(radius * np.cos(ring), radius * np.sin(ring), 0.4 * np.sin(tube))


def swirl(positions):
    """Smooth, and nowhere along a sphere's grid."""
    x, y, z = np.moveaxis(positions, -1, 0)
    return np.stack([np.sin(2 * y) + z, np.cos(2 * z) - x, np.sin(2 * x + 1) * y + 0.3], -1)


def axes_towards(direction):
    """Two axes across a direction, and then the direction, as rows."""
    normal = np.divide(direction, np.linalg.norm(direction))
    first = np.cross([0.3, 0.9, 0.1], normal)
    first /= np.linalg.norm(first)
    return np.array([first, np.cross(normal, first), normal])


def texels_at(surface, coordinates, name="Texture"):
    """The atlas at texture coordinates, interpolated as a graphics card does. Colours are grey."""
    atlas = luminance(np.atleast_3d(to_array(surface, name).astype(float)))
    return ndimage.map_coordinates(atlas, [coordinates[..., 1] * atlas.shape[0] - 0.5,
                                           coordinates[..., 0] * atlas.shape[1] - 0.5], order=1)


def seen(surface, axes, half, pixels, name="Texture", beyond=0.0):
    """A parallel view along axes[2] of what lies above `beyond`: its tones and their positions."""
    points, triangles = parts_of(surface)
    turned = points @ np.transpose(axes)
    front = mesh(turned * [1, 1, 0], triangles[(turned[triangles, 2] > beyond).all(1)])
    datasets.add(front, "at", lambda _: np.hstack([point_array(surface, "TCoords"), points]))
    probe, step = vtkProbeFilter(), 2 * half / (pixels - 1)
    probe.SetSourceData(front)
    found = to_array(datasets.apply(probe, datasets.image((pixels, pixels, 1), (step, step, 1),
                                                          (1e-6 - half, 2e-6 - half, 0))), "at")
    return texels_at(surface, found[..., :2], name), found[..., 2:]


def sphere_error(surface, direction, field=swirl, resolution=1024):
    """The median angle between a unit sphere's streaks and a field, around a direction."""
    axes = axes_towards(direction)
    tones, places = seen(surface, axes, 0.4, round(0.4 * resolution))
    vectors = field(places)
    vectors -= places * (np.sum(vectors * places, -1) / np.sum(places ** 2, -1))[..., None]
    return orientation_error(tones, vectors @ axes[0], vectors @ axes[1])


def _in_texels(surface):
    return point_array(surface, "TCoords").astype(float) * to_array(surface).shape[::-1]


def texel_widths(surface):
    """For each triangle, the least and the greatest world length of one step in the atlas."""
    points, triangles = parts_of(surface)
    world, flat = (each[triangles[:, 1:]] - each[triangles[:, :1]]
                   for each in (points, _in_texels(surface)))
    return np.linalg.svd(np.linalg.pinv(flat) @ world, compute_uv=False)[:, ::-1]


def seam_steps(surface, inset):
    """The root mean square step in tone across the edges of charts, and across other edges.

    It is taken between points that lie `inset` texels to either side.
    """
    points, triangles = parts_of(surface)
    welded = np.unique(points, axis=0, return_inverse=True)[1].ravel()
    edges = np.concatenate([np.roll(triangles, shift, 1) for shift in range(3)])
    swap = welded[edges[:, 0]] > welded[edges[:, 1]]
    edges[swap] = edges[swap][:, [1, 0, 2]]
    keys = welded[edges[:, 0]] * len(points) + welded[edges[:, 1]]
    order = np.argsort(keys)
    paired = np.flatnonzero(np.diff(keys[order]) == 0)
    sides = [_in_texels(surface)[edges[order[paired + side]]] for side in (0, 1)]
    seam = (sides[0][:, :2] != sides[1][:, :2]).any((1, 2))
    shares, tones = np.linspace(0.1, 0.9, 9)[:, None, None], []
    for start, end, third in (np.moveaxis(side, 1, 0) for side in sides):
        inwards = (end - start)[:, ::-1] * [1, -1]
        inwards *= (np.sign(np.sum(inwards * (third - start), 1)) / np.hypot(*inwards.T))[:, None]
        tones.append(texels_at(surface, (start + shares * (end - start) + inset * inwards)
                               / to_array(surface).shape[::-1]))
    lengths = np.hypot(*(sides[0][:, 1] - sides[0][:, 0]).T)
    squares = np.mean((tones[0] - tones[1]) ** 2, 0)
    return [np.average(squares[chosen], weights=lengths[chosen]) ** 0.5 for chosen in (seam, ~seam)]
