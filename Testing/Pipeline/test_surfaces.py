"""LIC on curved surfaces: the streaks, the meshes that it takes, and its output."""

import unittest

import numpy as np
from scipy.spatial import ConvexHull
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkFiltersGeneral import vtkDataSetTriangleFilter

import support
import cells
import datasets
import fieldtextures as ft
from datasets import add
from filters import arrays_of, chain, listen, said_by
from measures import orientation_error
from surfaces import (axes_towards, mesh, parts_of, patch, point_array, seam_steps, seen, sphere,
                      sphere_error, swirl, texel_widths, texels_at)
from views import likeness

LIC = "vtkLineIntegralConvolution"
VIEWS = [(1, 0.2, 0.1), (-0.5, -1, 0.6), (0.1, 0, -1)]


def lic(data, **properties):
    result, _, warnings = said_by(chain(LIC, data, **{"Resolution": 400, **properties}))
    assert not warnings, warnings
    return result


def tangent(positions):
    vectors = swirl(positions)
    return vectors - positions * np.sum(vectors * positions, -1, keepdims=True)


def along_x(positions):
    return 0 * positions + [1, 0, 0]


def area_of(surface):
    points, triangles = parts_of(surface)
    edges = points[triangles[:, 1:]] - points[triangles[:, :1]]
    return np.linalg.norm(np.cross(edges[:, 0], edges[:, 1]), axis=1).sum() / 2


class Skins(unittest.TestCase):
    def test_a_solid_in_map_coordinates_keeps_all_its_faces(self):
        box = add(datasets.image((21,) * 3, (0.1,) * 3, (5e5, 5e6, 0)), "v", lambda p: 0 * p + 1)
        self.assertAlmostEqual(area_of(lic(box, Domain=2, Resolution=64)), 24, 4)

    def test_the_seam_of_a_ring_is_no_wall(self):
        z, angle, r = np.mgrid[0:1:3j, 0:2 * np.pi:201j, 1:2:3j]
        ring = datasets.unstructured(datasets.curvilinear(r * np.cos(angle), r * np.sin(angle), z))
        skin = lic(add(ring, "v", lambda p: 0 * p + [1, 2, 3]), Domain=2, Resolution=64)
        self.assertAlmostEqual(area_of(skin), 12 * np.pi, delta=0.02)

    def test_blocks_of_different_types_keep_their_values(self):
        parts = [add(datasets.image((5, 5, 5), (0.25,) * 3, (x, 0, 0)), "v", lambda p: 0 * p + 1)
                 for x in (0, 2)]
        for part, values in zip(parts, (np.ones(125, int), np.full(125, 2.5))):
            array = numpy_to_vtk(values, deep=True)
            array.SetName("s")
            part.GetPointData().AddArray(array)
        skin = lic(datasets.blocks(*parts), Domain=2, Resolution=64)
        self.assertEqual(set(point_array(skin, "s")), {1, 2.5})


class Streaks(unittest.TestCase):
    def assert_follows(self, surface, limit=3, **options):
        for view in VIEWS:
            self.assertLess(sphere_error(surface, view, resolution=400, **options), limit, view)

    def test_they_follow_the_projected_field_with_any_method_kernel_and_noise(self):
        ball = add(sphere(), values=swirl)
        for options in ({}, {"Method": 1}, {"Kernel": 2}, {"Passes": 2}, {"Noise": 1}):
            with self.subTest(**options):
                self.assert_follows(lic(ball, **options), 4.5 if options else 3)
        for options in ({"Method": 2}, {"Noise": 2}, {"Noise": 3}, {"Kernel": 4, "Length": 40}):
            with self.subTest(**options):
                self.assert_follows(lic(ball, **options), 9)

    def test_cell_data_lines_without_a_sign_and_tensors(self):
        signs = np.random.default_rng(0).choice([-1, 1], (sphere().GetNumberOfPoints(), 1))
        self.assert_follows(lic(add(sphere(8000), values=swirl, cells=True)))
        self.assert_follows(lic(add(sphere(), values=lambda p: signs * tangent(p)), FieldType=3))
        self.assert_follows(lic(add(sphere(), values=lambda p: (
            tangent(p)[:, :, None] * tangent(p)[:, None] + np.eye(3)).reshape(-1, 9))))

    def test_a_scalar_gives_its_contours_or_its_gradient(self):
        ball, axis = add(sphere(), values=lambda p: p @ [1, 2, 2]), np.array([1, 2, 2])
        self.assert_follows(lic(ball, FieldType=8), field=lambda p: np.cross(axis, p))
        self.assert_follows(lic(ball, FieldType=7), field=lambda p: axis + 0 * p)

    def test_a_ramp_trails_upstream(self):
        y, x = np.mgrid[-1:1:9j, -1:1:9j]
        roof = add(patch(x, y, 1 - 0.1 * x * x), values=along_x)
        tones = seen(lic(roof, Noise=3, Kernel=3, SpotDensity=0.003), np.eye(3), 0.9, 360)[0]
        # The bright head ends abruptly, so the steepest steps along the flow are falls.
        self.assertLess(np.mean(np.diff(tones, axis=1) ** 3), 0)

    def test_no_seam_shows_and_texels_have_one_size(self):
        for triangles in (200, 20000):
            surface = lic(add(sphere(triangles), values=swirl))
            across, elsewhere = seam_steps(surface, 0.5)
            self.assertLess(across, 1.2 * elsewhere)
            self.assertLess(seam_steps(surface, 0)[0], 0.25 * elsewhere)
            widths = texel_widths(surface)
            self.assertAlmostEqual(np.median(widths[:, 0]) * 399 / 2, 1, delta=0.03)
            self.assertLess(widths.max() / widths.min(), 1.5)

    def test_the_look_does_not_depend_on_the_triangles(self):
        pictures = [seen(lic(add(sphere(triangles), values=swirl), Resolution=200, Passes=1),
                         axes_towards(VIEWS[0]), 0.5, 100)[0] for triangles in (20000, 100000)]
        self.assertGreater(likeness(*pictures), 0.85)

    def test_the_same_bits_on_any_threads(self):
        ball = add(sphere(), values=swirl)
        for make in (ft.lic, ft.spot_noise, ft.ellipses):
            one, three = (arrays_of(make(ball, resolution=200, threads=count)) for count in (1, 3))
            np.testing.assert_equal(one, three)


class Meshes(unittest.TestCase):
    def test_order_winding_duplicates_and_blocks_change_nothing(self):
        points, triangles = parts_of(sphere())
        expected = ft.to_array(lic(add(sphere(), values=swirl)))
        random = np.random.default_rng(1)
        mixed = random.permuted(random.permutation(triangles), axis=1)
        soup = mesh(points[mixed.ravel()], np.arange(mixed.size).reshape(-1, 3))
        parts = [mesh(points, each) for each in np.array_split(mixed, 5)]
        degenerate = mesh(points, np.vstack([triangles, triangles[:50, [0, 0, 1]]]))
        for data in (add(soup, values=swirl), add(degenerate, values=swirl),
                     datasets.blocks(*(add(part, values=swirl) for part in parts))):
            np.testing.assert_array_equal(ft.to_array(lic(data)), expected)

    def assert_runs_on(self, data, crosses=True):
        """Across x = 0, seen from above."""
        tones = seen(lic(data), np.eye(3), 0.9, 360, beyond=-9)[0]
        self.assertEqual(likeness(tones[:, 176], tones[:, 183]) > 0.6, crosses)
        self.assertLess(orientation_error(tones, 1, 0), 3)

    def test_streaks_run_over_creases_and_between_patches_with_other_points(self):
        def half(side, rows, shift=0.0, slope=0.7):
            y, x = np.mgrid[-1:1:rows * 1j, 0:side:6j]
            x = x * np.abs(x) ** 3
            return add(patch(x, y, shift - slope * np.abs(x)), values=along_x)

        self.assert_runs_on(datasets.blocks(half(-1, 8), half(1, 8)))
        self.assert_runs_on(datasets.blocks(half(-1, 8), half(1, 13)))
        self.assert_runs_on(datasets.blocks(half(-1, 40), half(1, 40, shift=0.05)), crosses=False)
        y, z = np.mgrid[-1:1:8j, -1:0:3j]
        fin = add(patch(0, y, z), values=lambda p: 0 * p + [0, 1, 0])
        self.assert_runs_on(datasets.blocks(half(-1, 8, slope=0.1), fin, half(1, 8, slope=0.1)))

    def test_the_two_sides_of_a_thin_sheet_keep_their_own_fields(self):
        y, x = np.mgrid[-1:1:12j, -1:1:12j]
        for gap in (1e-3, 0):
            top = add(patch(x, y, gap + 0.2 * x * x), values=along_x)
            under = add(patch(x[::-1], y[::-1], 0.2 * x * x), values=lambda p: 0 * p + [0, 1, 0])
            surface = lic(datasets.blocks(top, under))
            points, triangles = parts_of(surface)
            for axis in (0, 1):
                side = surface.NewInstance()
                side.ShallowCopy(surface)
                own = point_array(surface, "v")[triangles[:, 0], axis] == 1
                side.SetPolys(mesh(points, triangles[own]).GetPolys())
                tones = seen(side, np.eye(3), 0.9, 360, beyond=-9)[0]
                self.assertLess(orientation_error(tones, 1 - axis, axis), 3, gap)

    def test_a_skin_has_only_the_outer_faces(self):
        cube = add(datasets.image((6, 6, 6)), values=swirl)
        grid = datasets.unstructured(cube)
        halves = [datasets.cells_of(grid, *span) for span in ((0, 60), (60, 125))]
        for solid in (cube, datasets.apply(vtkDataSetTriangleFilter(),
                                           grid), datasets.blocks(*halves)):
            skin = lic(solid, Domain=2, Resolution=100)
            self.assertAlmostEqual(area_of(skin), 6, 5)
            outwards = np.sum((parts_of(skin)[0] - 0.5) * point_array(skin, "Normals"), 1)
            np.testing.assert_allclose(outwards, 0.5, 1e-5)

    def test_every_kind_of_solid_cell_has_a_skin(self):
        for name, solid, _ in cells.examples():
            # The source of cubic tetrahedra does not give neighbours the same points.
            if solid.GetCell(0).GetCellDimension() == 3 and "Tetra 3" not in name:
                with self.subTest(name):
                    skin = lic(add(solid, values=swirl), Domain=2, Resolution=50)
                    self.assertAlmostEqual(area_of(skin), 4 + 2 * 0.51 if "concave" in name else
                                           ConvexHull(datasets.positions_of(solid)).area, 4)

    def test_missing_data_leaves_holes_of_its_own_size(self):
        ball = add(sphere(20000), values=lambda p: np.where(p[:, :1] > 0.5, np.nan, swirl(p)))
        holes, places = seen(lic(ball), np.eye(3), 0.7, 200, "vtkValidPointMask")
        clear = np.abs(places[..., 0] - 0.5) > 0.04
        np.testing.assert_array_equal(holes[clear] > 0.5, places[..., 0][clear] < 0.5)


class Output(unittest.TestCase):
    def test_it_carries_the_inputs_arrays_and_the_projected_magnitude(self):
        ball = add(add(sphere(20000), values=swirl), "c", lambda p: p[:, 0], cells=True)
        surface = lic(ball, Field="v")
        points, triangles = parts_of(surface)
        np.testing.assert_allclose(point_array(surface, "v"), swirl(points), atol=1e-6)
        np.testing.assert_allclose(vtk_to_numpy(surface.GetCellData().GetArray("c")),
                                   points[triangles, 0].mean(1), atol=1e-6)
        speeds = np.linalg.norm(tangent(points), axis=1)
        np.testing.assert_allclose(point_array(surface, "Magnitude"), speeds, atol=0.02)
        coordinates = vtk_to_numpy(surface.GetPointData().GetTCoords())
        np.testing.assert_allclose(texels_at(surface, coordinates, "Magnitude"), speeds, atol=0.02)

    def test_its_kind_follows_the_input_and_the_domain(self):
        algorithm = chain(LIC, add(datasets.image((5, 5, 5))), Resolution=30)
        layers = ft.vtkTextureLayers()
        layers.SetInputConnection(algorithm.GetOutputPort())
        for domain, kind in ((0, "vtkImageData"), (2, "vtkPolyData"), (1, "vtkImageData")):
            algorithm.SetDomain(domain)
            result = said_by(layers)[0]
            self.assertEqual(result.GetClassName(), kind)
            self.assertEqual(ft.to_array(result, "Color").shape[-1], 3)
            self.assertEqual(algorithm.GetSurfaceOutput() is None, domain != 2)

    def test_a_change_of_shape_is_not_mistaken_for_the_old_one(self):
        ball = add(sphere(), values=swirl)
        algorithm = chain(LIC, ball, Resolution=50)
        algorithm.Update()
        vtk_to_numpy(ball.GetPoints().GetData())[:] *= [2, 1, 1]
        ball.Modified()
        self.assertAlmostEqual(said_by(algorithm)[0].GetBounds()[1], 2, 1)


class Messages(unittest.TestCase):
    def error_of(self, name, data, **properties):
        algorithm = chain(name, data, **properties)
        errors = listen(algorithm)
        algorithm.Update()
        return " ".join(errors)

    def test_a_no_slip_wall_suggests_wall_shear_stress(self):
        duct = add(datasets.image((6, 6, 6)), values=lambda p: along_x(p) * np.prod(
            p[:, 1:] * (1 - p[:, 1:]), 1, keepdims=True))
        for name in (LIC, "vtkSpotNoiseTexture", "vtkFieldSingularities",
                     "vtkAnisotropicEllipseSampler"):
            warnings = said_by(chain(name, duct, Domain=2, Resolution=50, NumberOfSamples=100))[2]
            self.assertIn("wall shear stress", " ".join(warnings), name)

    def test_a_field_of_normals_is_doubted(self):
        [warning, *_] = said_by(chain(LIC, add(sphere(), values=lambda p: p), Resolution=50))[2]
        self.assertIn("nearly normal", warning)

    def test_filters_without_a_surface_form_name_those_with_one(self):
        for name in ("vtkSteerableTextureSynthesis", "vtkPUPsTexture", "vtkTexturedStreamlines"):
            self.assertIn("LineIntegralConvolution, SpotNoiseTexture",
                          self.error_of(name, add(sphere(), values=swirl)))
        self.assertIn("surface", self.error_of("vtkSampleQuality", add(sphere(), values=swirl),
                                               Resolution=50, NumberOfSamples=50))

    def test_an_atlas_too_large_to_draw_is_refused(self):
        self.assertIn("Set Resolution to about",
                      self.error_of(LIC, add(sphere(), values=swirl), Resolution=20000))


if __name__ == "__main__":
    support.main()
