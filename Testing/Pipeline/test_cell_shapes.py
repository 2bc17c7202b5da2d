"""Concave and curved cells against closed forms. The wheel runs this too, with PyPI's VTK."""

import unittest
import warnings

import numpy as np
from scipy.spatial import ConvexHull
from vtkmodules import vtkCommonDataModel as vtk
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy

import support
import cells
import fieldtextures as ft
from datasets import add, positions_of

L_AREA = 0.51


def lic(mesh, speed=lambda p: np.ones(len(p)), **options):
    add(mesh, "v", lambda p: speed(p)[:, None] * np.array([1, 2, 2]) / 3)
    with warnings.catch_warnings():
        warnings.simplefilter("error", ft.FilterWarning)
        return ft.lic(mesh, field="v", length=1, pass_arrays=True, **options)


def values(result, name):
    return vtk_to_numpy(result.GetPointData().GetArray(name))


def covered(result):
    """The area of a surface's triangles, or the area or volume of an image's valid pixels."""
    if result.IsA("vtkImageData"):
        sides = np.diff(result.GetBounds())[::2]
        return np.mean(values(result, "vtkValidPointMask") != 0) * np.prod(sides[sides > 0])
    a, b, c = positions_of(result)[
        vtk_to_numpy(result.GetPolys().GetConnectivityArray()).reshape(-1, 3).T]
    return np.linalg.norm(np.cross(b - a, c - a), axis=1).sum() / 2


def area_within(outline):
    x, y = np.transpose(outline)
    return abs(x @ np.roll(y, 1) - y @ np.roll(x, 1)) / 2


def reference_cell(kind, count, degrees=None):
    """A mesh of one cell whose points lie where VTK has them in parametric space."""
    mesh = cells.mesh_of(kind, np.zeros((count, 3)))
    if degrees:
        stated = numpy_to_vtk(np.array([degrees], float), deep=True)
        stated.SetName("HigherOrderDegrees")
        mesh.GetCellData().SetHigherOrderDegrees(stated)
    nodes = np.reshape(mesh.GetCell(0).GetParametricCoords(), (-1, 3))
    if kind == vtk.VTK_QUADRATIC_PYRAMID:
        # Its parametric space is a cube.
        nodes[:, :2] *= 1 - nodes[:, 2:]
    vtk_to_numpy(mesh.GetPoints().GetData())[:] = nodes
    return mesh


def curved_cells():
    """Yields a mesh, and the degree along each axis of the polynomials that its cell holds."""
    for kind, name in cells.types().items():
        if "Quadratic" in name and "Polygon" not in name:
            count = getattr(vtk, name)().GetNumberOfPoints()
            yield reference_cell(kind, count), {"vtkQuadraticLinearQuad": (2, 1, 1),
                                                "vtkQuadraticLinearWedge": (2, 2, 1)}.get(
                                                    name, (2, 2, 2))
    for first in (vtk.VTK_LAGRANGE_TRIANGLE, vtk.VTK_BEZIER_TRIANGLE):
        triangle, quad, tetrahedron, hexahedron, wedge = range(first, first + 5)
        for n in range(2, 9):
            yield reference_cell(triangle, n * (n + 1) // 2), (n - 1,) * 3
            yield reference_cell(tetrahedron, n * (n + 1) * (n + 2) // 6), (n - 1,) * 3
        for n in range(2, 6):
            for kind, count in ((quad, n * n), (hexahedron, n**3), (wedge, n * n * (n + 1) // 2)):
                yield reference_cell(kind, count), (n - 1,) * 3
        for kind, count, degrees in ((quad, 20, (3, 4, 0)), (hexahedron, 60, (4, 2, 3)),
                                     (wedge, 45, (4, 4, 2))):
            yield reference_cell(kind, count, degrees), degrees
    for kind, count in ((vtk.VTK_LAGRANGE_TRIANGLE, 7), (vtk.VTK_LAGRANGE_TETRAHEDRON, 15),
                        (vtk.VTK_LAGRANGE_WEDGE, 21)):
        yield reference_cell(kind, count), (2, 2, 2)


class Curved(unittest.TestCase):
    def test_each_cell_holds_the_polynomials_of_its_degree(self):
        for mesh, degrees in curved_cells():
            cell = mesh.GetCell(0)
            solid, bezier = cell.GetCellDimension() == 3, "Bezier" in cell.GetClassName()
            rates = np.array([0.9, 0.6, 0.3])

            def nodal(p):
                return np.exp(p @ rates) if bezier else polynomial(p)

            def polynomial(p):
                if not bezier:
                    return 1 + (p @ rates / 2) ** min(degrees) + np.sum(p ** degrees, 1)
                # Bernstein's polynomials of an exponential follow from the binomial theorem.
                joint = {3: 2, 6: 3, 9: 2}.get(cell.GetNumberOfEdges(), 1)
                gains = p * np.expm1(rates / np.maximum(degrees, 1))
                return ((1 + gains[:, :joint].sum(1)) ** degrees[0]
                        * np.prod((1 + gains[:, joint:]) ** degrees[joint:], 1))

            with self.subTest(cell.GetClassName(), points=cell.GetNumberOfPoints()):
                # A surface's vertices have the exact values. Pixels lie between such vertices.
                skin = lic(mesh, nodal, domain="Surface", resolution=20)
                np.testing.assert_allclose(3 * values(skin, "v")[:, 0],
                                           polynomial(positions_of(skin)), 1e-5)
                hull = ConvexHull(positions_of(mesh)[:, :2 + solid])
                self.assertAlmostEqual(covered(skin), hull.area if solid else hull.volume, 4)
                image = lic(mesh, nodal, domain="Volume" if solid else "Slice", resolution=50)
                self.assertAlmostEqual(covered(image), hull.volume, delta=0.02)
                valid = values(image, "vtkValidPointMask") != 0
                np.testing.assert_allclose(3 * values(image, "v")[valid, 0],
                                           polynomial(positions_of(image)[valid]), 0.05)

    def test_every_node_counts(self):
        # No polynomial of low degree tells whether the nodes in faces and centres are used.
        for mesh, _ in curved_cells():
            cell, nodes = mesh.GetCell(0), positions_of(mesh)
            # A cell with only two levels of nodes counts as flat.
            if len(set(nodes[:, 2])) < 3 or len(nodes) > 27 or "Bezier" in cell.GetClassName():
                continue
            with self.subTest(cell.GetClassName(), points=len(nodes)):
                speeds = np.random.default_rng(0).uniform(1, 2, len(nodes))
                # At this resolution, each node lies on a pixel.
                image = lic(mesh, lambda _: speeds, domain="Volume", resolution=49)
                found = values(image, "v")[list(map(image.FindPoint, nodes)), 0]
                np.testing.assert_allclose(3 * found, speeds, atol=0.05)

    def test_a_rational_bezier_cell_is_round(self):
        self.assertAlmostEqual(covered(lic(cells.quarter_ring(), resolution=300)), 0.75 * np.pi,
                               delta=0.03)

    def test_a_cell_that_belies_its_order_is_counted(self):
        for degrees in ((3, 3, 0), (-3, -3, 0), (1e30, 2, 0), (np.nan, 2, 0)):
            mesh = reference_cell(vtk.VTK_LAGRANGE_QUADRILATERAL, 9, (2, 2, 0))
            mesh.InsertNextCell(vtk.VTK_LAGRANGE_QUADRILATERAL, 9, range(9))
            mesh.GetCellData().GetHigherOrderDegrees().InsertNextTuple(degrees)
            with self.subTest(degrees), self.assertRaisesRegex(ft.FilterWarning, "1 cell is mal"):
                lic(mesh, resolution=20)


class Concave(unittest.TestCase):
    def test_a_polyhedron_keeps_its_hollow(self):
        ell = cells.polyhedron(cells.L_SHAPE)
        section = lic(ell, plane=((0, 0, 0.5), (0, 0, 1)), resolution=200)
        self.assertAlmostEqual(covered(section), L_AREA, delta=0.01)
        self.assertAlmostEqual(covered(lic(ell, domain="Volume", resolution=50)), L_AREA,
                               delta=0.01)
        self.assertAlmostEqual(covered(lic(ell, domain="Surface", resolution=20)),
                               4 + 2 * L_AREA, 5)

    def test_polyhedra_among_other_cells_keep_their_own_faces(self):
        skin = lic(cells.mixed_solids(), domain="Surface", resolution=20)
        self.assertAlmostEqual(covered(skin), 3 * 6 + 4 + 2 * L_AREA, 4)

    def test_a_polygon_keeps_its_hollows(self):
        turns = np.linspace(0, 4 * np.pi, 300)
        arm = np.c_[np.cos(turns), np.sin(turns)]
        outlines = dict(
            ell=cells.L_SHAPE, backwards=cells.L_SHAPE[::-1],
            closed=[*cells.L_SHAPE, cells.L_SHAPE[0]], doubled=np.repeat(cells.L_SHAPE, 2, 0),
            keyhole=[*cells.SQUARE, (0, 0), (0.2, 0.2), (0.2, 0.8), (0.8, 0.8), (0.8, 0.2),
                     (0.2, 0.2), (0, 0)],
            spiral=np.r_[(arm.T * (2 + turns)).T, (arm.T * (5 + turns)).T[::-1]] / 30)
        for name, outline in outlines.items():
            for first in range(0, len(outline), 1 + len(outline) // 20):
                with self.subTest(name, first=first):
                    mesh = cells.mesh_of(vtk.VTK_POLYGON, np.roll(outline, first, 0))
                    self.assertAlmostEqual(covered(lic(mesh, resolution=200)),
                                           area_within(outline), delta=0.012)
                    self.assertAlmostEqual(covered(lic(mesh, domain="Surface", resolution=20)),
                                           area_within(outline), 5)

    def test_polydata_of_polygons_and_strips(self):
        self.assertAlmostEqual(covered(lic(cells.mixed_polydata(), resolution=400)), 1 + L_AREA,
                               delta=0.02)

    def test_a_convex_point_set_is_its_hull(self):
        random = np.random.default_rng(0)
        lattice = np.mgrid[:3, :3, :3].reshape(3, -1).T / 2
        for points in (random.random((20, 3)), random.permutation(lattice)):
            mesh, hull = cells.mesh_of(vtk.VTK_CONVEX_POINT_SET, points), ConvexHull(points)
            self.assertAlmostEqual(covered(lic(mesh, domain="Surface", resolution=20)),
                                   hull.area, 5)
            self.assertAlmostEqual(covered(lic(mesh, domain="Volume", resolution=60)), hull.volume,
                                   delta=0.02)


if __name__ == "__main__":
    support.main()
