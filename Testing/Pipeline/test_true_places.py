"""Nothing is drawn where there is no data, and results say truly where they lie."""

import unittest

import numpy as np
from scipy import ndimage
from vtkmodules.vtkFiltersCore import vtkTriangleFilter

import fieldtextures as ft
import support
from datasets import add, apply, positions_of, table
from filters import chain, said_by
from surfaces import mesh, parts_of, patch, point_array, sphere

UTM = np.array([5e5, 5.4e6, 300])


def lic(data, **properties):
    return said_by(chain("vtkLineIntegralConvolution", data, Resolution=400, **properties))[0]


def triangles(x, y, z):
    return apply(vtkTriangleFilter(), patch(x, y, z))


def drawn_x(xs, names=("x", "y"), **properties):
    y, x = np.meshgrid(np.arange(20.0), xs)
    texture = lic(table(**dict(zip(names, (x, y))), u=1 + 0 * x, v=1 + 0 * x), **properties)
    return np.unique(positions_of(texture)[point_array(texture, "vtkValidPointMask") != 0, 0])


class Tables(unittest.TestCase):
    def test_a_gap_between_gridded_patches_stays_empty(self):
        for xs in (np.r_[0:20, 200:220], np.r_[0:20, 27.3:50:2], np.r_[0:20, 100, 200:220]):
            drawn = drawn_x(xs)
            self.assertLess(np.abs(drawn[:, None] - xs).min(1).max(), 1.01)
            self.assertLess(np.abs(drawn[:, None] - xs).min(0).max(), 0.6)
        self.assertEqual(len(drawn_x(np.r_[0:20, 200:220], GapWidth=0)), 400)

    def test_a_stretched_grid_has_no_gaps(self):
        for xs in (3.0 ** np.arange(6), np.r_[0:20, 20:200:10]):
            self.assertEqual(len(drawn_x(xs)), 400)

    def test_a_region_across_the_seam_of_its_longitudes_is_one_piece(self):
        for xs, ends in ((np.r_[170:180, -180:-160], (170, 199)),
                         (np.r_[350:360, 0:20], (-10, 19))):
            drawn = drawn_x(xs, ("lon", "lat"))
            np.testing.assert_allclose(drawn, np.linspace(*ends, 400), atol=1e-6)


class FarFromTheOrigin(unittest.TestCase):
    def kind_of(self, shape, dtype):
        points, cells = parts_of(shape)
        surface = mesh((points + UTM).astype(dtype), cells)
        return lic(add(surface, values=lambda _: np.cross((0.3, 0, 1), points + 1))).GetClassName()

    def test_a_curved_surface_stays_curved(self):
        points, cells = parts_of(sphere())
        y, x = np.mgrid[:100:21j, :100:21j]
        for dtype in (np.float64, np.float32):
            self.assertEqual(self.kind_of(mesh(5 * points, cells), dtype), "vtkPolyData")
            self.assertEqual(self.kind_of(triangles(x, y, 0.3 * np.sin(x / 9)), dtype),
                             "vtkPolyData")
        self.assertEqual(self.kind_of(triangles(x, 0.3 * np.sin(x / 9), y), float), "vtkPolyData")

    def test_a_plane_stays_flat_in_single_precision(self):
        y, x = np.mgrid[:1000:21j, :1000:21j]
        self.assertEqual(self.kind_of(triangles(x, 0.37 * x + 0.11 * y, y), np.float32),
                         "vtkImageData")


class Slices(unittest.TestCase):
    Z, Y, X = np.mgrid[:12.0, :12.0, :12.0]
    VORTEX = np.stack([3 - Z, 0 * Y, X - 7], -1)

    def test_points_on_a_vertical_one_keep_their_z(self):
        upright = ((5, 5, 5), (0, 1, 0))
        np.testing.assert_allclose(ft.singularities(self.VORTEX, plane=upright)["Points"],
                                   [(7, 5, 3)], atol=1e-3)
        samples = ft.ellipses(self.VORTEX, plane=upright, number_of_samples=100)
        x, y, z = samples["Points"].T
        along = np.stack([3 - z, 0 * y, x - 7], -1)
        np.testing.assert_allclose(np.cross(samples["MajorAxis"], along), 0, atol=0.02)
        self.assertEqual(ft.quality(samples)["OverlapCount"], 0)

    def test_points_on_a_level_one_are_pairs(self):
        samples = ft.ellipses(self.VORTEX, plane=((5, 5, 5), (0, 0, 1)), number_of_samples=50)
        self.assertEqual(samples["Points"].shape[1], 2)


class Pups(unittest.TestCase):
    def test_cells_round_a_closed_vortex_lie_on_circles(self):
        y, x = np.mgrid[-200:201, -200:201].astype(float)
        ring = (np.hypot(x, y) > 15) & (np.hypot(x, y) < 70)
        cells = ft.pups(-y, x, preset="Field Cells", density="Uniform", radius=5,
                        orientation_strength=1, axis_length=3).astype(float)
        gx, gy = (ndimage.gaussian_filter(cells, 1, order) for order in ((0, 1), (1, 0)))
        # The gradient as outward + i around, whose mean square has twice the angle of the lean.
        turned = ((gx + 1j * gy) * (x - 1j * y))[ring]
        self.assertLess(abs(np.angle((turned ** 2).sum(), deg=True)) / 2, 3)


if __name__ == "__main__":
    support.main()
