"""Every kind of cell and mesh is drawn where it lies, with its own values."""

import unittest

import numpy as np
from matplotlib.path import Path
from vtkmodules import vtkCommonDataModel as vtk
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkFiltersCore import vtkProbeFilter
from vtkmodules.vtkFiltersSources import vtkHyperTreeGridSource

import support
import cells
import datasets
from datasets import add, apply, plane, positions_of
from fieldtextures import to_array, vtkLineIntegralConvolution as Lic


def along_x(speed):
    return lambda p: speed(*p.T)[:, None] * [1.0, 0, 0]


def linear(x, y, z):
    return 1 + x + 2 * y + 3 * z


def lic(data, **properties):
    return apply(Lic(), data, **{"Resolution": 90, "Length": 1, "Field": "v", **properties})


def section(mesh):
    """The pixels' positions, whether they have data, and their speed."""
    texture = lic(mesh, Plane=plane((0, 0, 1), (0, 0, cells.HEIGHT)))
    positions = positions_of(texture)
    return (positions, to_array(texture, "vtkValidPointMask").ravel() != 0,
            to_array(texture, "Magnitude").ravel())


def probed(mesh, positions):
    probe = vtkProbeFilter()
    probe.SetSourceData(mesh)
    found = apply(probe, cells.mesh_of(vtk.VTK_POLY_VERTEX, positions)).GetPointData()
    return (vtk_to_numpy(found.GetArray("vtkValidPointMask")) != 0,
            vtk_to_numpy(found.GetArray("v"))[:, 0])


class Cells(unittest.TestCase):
    def test_every_type_fills_its_outline_with_a_linear_field(self):
        self.assertGreaterEqual(len(cells.types()), 38)
        for name, mesh, outline in cells.examples():
            with self.subTest(name), support.messages() as heard:
                positions, valid, speed = section(add(mesh, values=along_x(linear)))
                # Pixels on the outline may go either way.
                inside = [Path(outline).contains_points(positions[:, :2] + shift)
                          for shift in 0.002 * np.array([(1, 0), (0, 1), (-1, 0), (0, -1)])]
                self.assertGreater(np.all(inside, 0).sum(), 500)
                self.assertTrue(valid[np.all(inside, 0)].all())
                self.assertLess(valid[~np.any(inside, 0)].sum(), 5)
                np.testing.assert_allclose(speed[valid], linear(*positions[valid].T), atol=0.01)
                self.assertNotRegex(heard.GetOutput(), "Warning|ERROR")

    def test_cells_of_higher_order_agree_with_vtks_probe(self):
        def curved(x, y, z):
            return 3 + np.sin(3 * x + z) * np.cos(2.5 * y)

        for name, mesh, _ in cells.examples():
            if mesh.GetCell(0).IsLinear() or name.endswith((" 1", "Polygon")):
                continue
            with self.subTest(name):
                positions, valid, speed = section(add(mesh, values=along_x(curved)))
                found, expected = probed(mesh, positions[valid][::23])
                self.assertGreater(found.mean(), 0.8)
                error = np.abs(speed[valid][::23] - expected)[found]
                self.assertLess(error.max(), 0.07)
                self.assertLess(error.mean(), 0.02)

    def test_a_rational_bezier_cell_is_round(self):
        positions, valid, _ = section(add(cells.quarter_ring(), values=along_x(linear)))
        off_middle = np.abs(np.linalg.norm(positions, axis=1) - 1.5)
        self.assertTrue(valid[off_middle < 0.48].all())
        self.assertFalse(valid[off_middle > 0.52].any())

    def test_cells_that_cannot_be_drawn_are_counted(self):
        mesh = cells.mesh_of(vtk.VTK_QUAD, cells.SQUARE)
        for _ in range(3):
            mesh.InsertNextCell(vtk.VTK_QUADRATIC_QUAD, 4, range(4))
        with support.messages() as heard:
            self.assertTrue(section(add(mesh, values=along_x(linear)))[1].all())
        self.assertRegex(heard.GetOutput(), "Warning(?s:.*) 3 cells")


class Meshes(unittest.TestCase):
    def test_wide_cells_are_no_seam_without_longitudes(self):
        # A column of wide cells, beside many narrow ones.
        x = np.r_[np.linspace(0, 0.2, 60), 1]
        for width, height in ((355, 100), (360, 90), (6.2, 1), (1000, 50)):
            grid = datasets.curvilinear(*np.meshgrid(width * x, np.linspace(0, height, 4)))
            for mesh in (grid, datasets.unstructured(grid)):
                texture = lic(add(mesh, values=along_x(linear)))
                expected = linear(*positions_of(texture).T)
                np.testing.assert_allclose(to_array(texture, "Magnitude").ravel(), expected, 0.02)

    def test_a_wedge_one_cell_thick_is_flat_at_any_angle(self):
        for first in (-2.5, 0, 30, 87.5, 200):
            angle, radius, x = np.meshgrid(np.radians([first, first + 5]), np.linspace(0, 1, 12),
                                           np.linspace(0, 2, 20), indexing="ij")
            grid = datasets.curvilinear(x, radius * np.cos(angle), radius * np.sin(angle))
            for mesh in (grid, datasets.unstructured(grid)):
                with self.subTest(first=first):
                    texture = lic(add(mesh, values=along_x(lambda x, y, z: 1 + np.hypot(y, z))))
                    valid = to_array(texture, "vtkValidPointMask") != 0
                    self.assertGreater(valid.mean(), 0.95)
                    speed = to_array(texture, "Magnitude")[valid]
                    np.testing.assert_allclose(np.percentile(speed, [5, 50, 95]),
                                               [1.05, 1.5, 1.95], atol=0.03)

    def test_a_hyper_tree_grid_shows_its_leaves(self):
        source = vtkHyperTreeGridSource()
        source.SetDimensions(3, 3, 1)
        source.SetMaxDepth(3)
        source.SetDescriptor("R...|...R|....")
        source.Update()
        tree = source.GetOutput()
        depth = vtk_to_numpy(tree.GetCellData().GetArray("Depth"))
        vectors = numpy_to_vtk((1.0 + depth)[:, None] * [1, 0, 0], deep=True)
        vectors.SetName("v")
        tree.GetCellData().AddArray(vectors)
        texture = lic(tree, PassArrays=True)
        x, y, _ = positions_of(texture).T
        self.assertEqual(texture.GetBounds(), (0, 2, 0, 2, 0, 0))
        self.assertTrue(to_array(texture, "vtkValidPointMask").all())
        speed = to_array(texture, "Magnitude").ravel()
        np.testing.assert_allclose(speed[(x > 1.6) & (y > 1.6)], 1, atol=0.15)
        np.testing.assert_allclose(speed[np.hypot(x - 0.75, y - 0.75) < 0.05], 3, atol=0.15)
        tree.SetZCoordinates(numpy_to_vtk(np.array([np.nan]), deep=True))
        np.testing.assert_array_equal(to_array(lic(tree), "Magnitude").ravel(), speed)


if __name__ == "__main__":
    support.main()
