"""Spot noise, ellipses, singularities and layers on curved surfaces."""

import unittest

import numpy as np
from scipy.spatial import cKDTree
from vtkmodules.vtkFiltersGeneral import vtkReflectionFilter, vtkTableBasedClipDataSet

import support
import datasets
import fieldtextures as ft
from datasets import add
from surfaces import (axes_towards, parts_of, patch, point_array, seam_steps, seen, sphere,
                      sphere_error, swirl, torus)

AXIS = np.array([2, 1, 2]) / 3


def turning(positions):
    return np.cross(AXIS, positions)


def names_of(points):
    names = points.GetPointData().GetAbstractArray("TypeName")
    return sorted(names.GetValue(index) for index in range(names.GetNumberOfValues()))


class SpotNoise(unittest.TestCase):
    def test_spots_lie_along_the_field_without_seams(self):
        ball = add(sphere(), values=swirl)
        for options in ({}, {
                "method": "Bent",
                "size": (40, 1)
        }, {
                "shape": "Gaussian",
                "size": (12, 2)
        }):
            with self.subTest(**options):
                surface = ft.spot_noise(ball, resolution=400, **options)
                self.assertLess(sphere_error(surface, (1, 1, 1), resolution=400), 5)
                across, elsewhere = seam_steps(surface, 0.5)
                self.assertLess(across, 1.2 * elsewhere)

    def test_the_variance_is_campbells_on_any_mesh(self):
        for triangles in (100, 100000):
            surface = ft.spot_noise(add(sphere(triangles),
                                        values=swirl), resolution=300, size=(8, 4), method="Splat",
                                    shape="Rectangle", density=0.2, contrast="None",
                                    scale_size_by="None")
            tones = ft.to_array(surface)[ft.to_array(surface, "AtlasCoverage") == 2]
            expected = 0.2 * 0.2 ** 2 * (8 - 1 / 3) * (4 - 1 / 3)
            self.assertAlmostEqual(tones.var() / expected, 1, delta=0.08)


class Ellipses(unittest.TestCase):
    def assert_packs(self, data, area, normal_at, **options):
        samples = ft.ellipses(data, resolution=300, number_of_samples=800, **options)
        centres = datasets.positions_of(samples)
        major, minor = (point_array(samples, name) for name in ("MajorAxis", "MinorAxis"))
        self.assertAlmostEqual(len(centres), 800, delta=40)
        normals = np.cross(major, minor)
        sizes = np.linalg.norm(normals, axis=1)
        self.assertGreater(np.pi * sizes.sum() / area, 0.45)
        self.assertGreater(np.abs(np.sum(normals * normal_at(centres), 1) / sizes).min(), 0.995)
        # No point of an outline lies within another ellipse, seen along that one's normal.
        angles = np.linspace(0, 2 * np.pi, 90)[:, None, None]
        pairs = cKDTree(centres).query_pairs(2 * np.linalg.norm(major, axis=1).max(),
                                             output_type="ndarray")
        for one, other in (pairs.T, pairs.T[::-1]):
            outline = (centres[one] + np.cos(angles) * major[one] + np.sin(angles) * minor[one]
                       - centres[other])
            radii = sum((np.sum(outline * axis[other], -1) / np.sum(axis[other] ** 2, -1)) ** 2
                        for axis in (major, minor))
            self.assertGreater(radii.min(), 0.97)
        return centres, major

    def test_they_lie_in_a_sphere_and_point_along_the_field(self):
        centres, major = self.assert_packs(add(sphere(8000), values=turning), 4 * np.pi,
                                           lambda p: p)
        cosines = np.sum(major * turning(centres), 1) / np.prod(
            [np.linalg.norm(each, axis=1) for each in (major, turning(centres))], 0)
        self.assertGreater(np.percentile(cosines, 2), 0.99)

    def test_tensors_on_a_torus(self):
        def normal_at(points):
            return (points - points * [1, 1, 0] / np.hypot(*points.T[:2])[:, None]) / 0.4

        ring = add(torus(), values=lambda p: (swirl(p)[:, :, None] * swirl(p)[:, None]
                                              + np.eye(3)).reshape(-1, 9))
        self.assert_packs(ring, 4 * np.pi ** 2 * 0.4, normal_at)

    def test_relaxation_evens_them_out(self):
        def spread(iterations):
            centres = datasets.positions_of(ft.ellipses(
                add(sphere(8000), values=lambda p: 1 + 0 * p[:, 0]), resolution=300,
                number_of_samples=500, relax_iterations=iterations))
            return cKDTree(centres).query(centres, 4)[0][:, 1:].std()

        self.assertLess(spread(6), 0.8 * spread(0))

    def test_they_stay_inside_borders_and_become_polygons(self):
        y, x = np.mgrid[-1:1:20j, -1:1:20j]
        glyphs = ft.glyphs(add(patch(x, y, 0.3 * x * x), values=swirl), resolution=200)
        self.assertGreater(glyphs.GetNumberOfPolys(), 1900)
        self.assertLess(np.abs(glyphs.GetBounds()[:4]).max(), 1.002)


class Singularities(unittest.TestCase):
    def test_a_rotation_has_two_centres_on_its_axis(self):
        for axis in (AXIS, np.array([0, 0, 1.0])):
            found = ft.singularities(add(sphere(8000), values=lambda p: np.cross(axis, p)))
            self.assertEqual(names_of(found), ["Center"] * 2)
            np.testing.assert_allclose(np.sort(datasets.positions_of(found) @ axis), [-1, 1], 2e-3)
            np.testing.assert_allclose(point_array(found, "EigenvaluesImaginary")[:, 0], 1, 0.03)

    def test_the_gradient_of_a_quadric_has_two_points_of_each_kind(self):
        axes = axes_towards(AXIS)
        found = ft.singularities(add(sphere(8000), values=lambda p:
                                     (p @ axes.T * [0, 1, 3]) @ axes))
        self.assertEqual(names_of(found), ["Attracting Node"] * 2 + ["Repelling Node"] * 2
                         + ["Saddle"] * 2)
        saddles = point_array(found, "PoincareIndex") < 0
        np.testing.assert_allclose(
            point_array(found, "EigenvaluesReal")[saddles], [[2, -1]] * 2, 0.05)
        np.testing.assert_allclose(point_array(found, "v")[saddles],
                                   datasets.positions_of(found)[saddles], atol=0.01)

    def test_indices_add_up_to_the_euler_characteristic(self):
        random = np.random.default_rng(2)
        fields = {"smooth": swirl, "noise": lambda p: random.normal(size=p.shape),
                  "tensor": lambda p: np.hstack([swirl(p), swirl(p[:, ::-1])])}
        for euler, make in ((2, sphere), (2, lambda: sphere(20)), (0, torus),
                            (2, lambda: datasets.image((9, 8, 7)))):
            for name, values in fields.items():
                for on_cells in (False, True):
                    with self.subTest(name, euler=euler, on_cells=on_cells):
                        found = ft.singularities(add(make(), values=values, cells=on_cells),
                                                 domain="Surface")
                        self.assertEqual(point_array(found, "PoincareIndex").sum(), euler)

    def test_a_line_of_zeros_is_no_point(self):
        found = ft.singularities(
            add(sphere(8000), values=lambda p: turning(p) * (p @ AXIS)[:, None]))
        self.assertEqual(names_of(found), ["Center"] * 2)

    def test_a_dipole_is_one_point(self):
        def dipole(points):
            x, y, z = (points @ axes_towards(AXIS).T).T
            return np.c_[1 - z - x * x, -x * y, x * (1 - z)] @ axes_towards(AXIS)

        found = ft.singularities(add(sphere(8000), values=dipole))
        self.assertEqual(names_of(found), ["Higher Order"])
        self.assertEqual(point_array(found, "PoincareIndex").tolist(), [2])


class Layers(unittest.TestCase):
    def setUp(self):
        self.texture = ft.lic(add(add(sphere(8000), values=turning), "height", lambda p: p[:, 2]),
                              resolution=200)

    def brightness(self, texture, **options):
        """What a layer does to a plain texture, and where."""
        layered = ft.layers(texture, layer_1_effect="Brightness", texture_range=(-2, -1), **options)
        return seen(layered, np.eye(3), 0.6, 60)

    def test_arrays_and_derivatives_have_their_closed_forms(self):
        tones, places = self.brightness(self.texture, layer_1_array="height", layer_1_range=(0, 1))
        np.testing.assert_allclose(tones, places[..., 2], atol=0.01)
        tones, places = self.brightness(self.texture, layer_1_source="Curl", layer_1_range=(-2, 2))
        np.testing.assert_allclose(tones, (1 + places @ AXIS) / 2, atol=0.02)
        falling = ft.lic(add(sphere(8000), values=lambda p: AXIS + 0 * p), resolution=200)
        tones, places = self.brightness(falling, layer_1_source="Divergence", layer_1_range=(-2, 2))
        np.testing.assert_allclose(tones, (1 - places @ AXIS) / 2, atol=0.02)

    def test_highlights_lie_around_the_singularities(self):
        tones, places = self.brightness(self.texture, layer_1_source="Highlight",
                                        highlight_strength=0, highlight_singularities=True,
                                        singularity_radius=50)
        radii = np.arccos(places @ AXIS) / (50 * 2 / 199)
        self.assertGreater(tones[radii < 0.95].min(), 0.98)
        self.assertLess(tones[radii > 1.4].max(), 0.02)

    def test_blur_and_bumps_leave_no_seams(self):
        for options in ({"layer_1_effect": "Blur"}, {"layer_1_effect": "Bump"},
                        {"layer_1_effect": "Bump", "layer_1_source": "Texture"}):
            with self.subTest(**options):
                layered = ft.layers(self.texture, **options)
                self.assertGreater(
                    np.abs(ft.to_array(layered) - ft.to_array(self.texture)).mean(), 0.004)
                across, elsewhere = seam_steps(layered, 0.5)
                self.assertLess(across, 1.2 * elsewhere)

    def test_a_clipped_texture_takes_layers_and_a_reflected_one_says_why_not(self):
        clipped = datasets.apply(vtkTableBasedClipDataSet(), self.texture,
                                 ClipFunction=datasets.plane((0, 0, 1), (0, 0, 0.1)))
        tones, places = self.brightness(clipped, layer_1_array="height", layer_1_range=(0, 1))
        np.testing.assert_allclose(tones, places[..., 2], atol=0.01)
        self.assertAlmostEqual(parts_of(ft.layers(clipped))[0][:, 2].min(), 0.1)
        with self.assertRaisesRegex(ft.FilterError, "Reflect"):
            ft.layers(datasets.apply(vtkReflectionFilter(), self.texture))


if __name__ == "__main__":
    support.main()
