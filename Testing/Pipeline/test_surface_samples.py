"""Relaxing and measuring samples that lie on a curved surface."""

import unittest

import numpy as np
from paraview import simple
from scipy.spatial import SphericalVoronoi, cKDTree

import support
import fieldtextures as ft
from datasets import add, positions_of
from surfaces import patch, point_array, sphere, swirl

COUNT = 800


def ball():
    return add(sphere(8000), values=lambda p: 1 + 0 * p[:, 0])


def ball_with_metric(radius_at):
    """Circles of that radius."""
    return add(sphere(8000), "Metric",
               values=lambda p: np.outer(radius_at(p) ** -2.0, [1, 1, 1, 0, 0, 0]))


def darts(surface, **options):
    return ft.ellipses(surface, **{"number_of_samples": COUNT, "relax_iterations": 0, **options})


def random_points(count=COUNT):
    points = np.random.default_rng(1).normal(size=(count, 3))
    return points / np.linalg.norm(points, axis=1, keepdims=True)


def parts(samples):
    """Centres, and major and minor semi-axes."""
    if isinstance(samples, dict):
        return [samples[name] for name in ("Points", "MajorAxis", "MinorAxis")]
    return [positions_of(samples), *(point_array(samples, f"M{x}orAxis") for x in ("aj", "in"))]


def overlapping_pairs(samples):
    """Those in which one holds a point of the other's outline, seen along its own normal."""
    centres, major, minor = parts(samples)
    angles = np.linspace(0, 2 * np.pi, 240)[:, None, None]
    pairs = cKDTree(centres).query_pairs(2.1 * np.linalg.norm(major, axis=1).max(),
                                         output_type="ndarray")
    found = np.zeros(len(pairs), bool)
    for one, other in (pairs.T, pairs.T[::-1]):
        outline = (centres[one] + np.cos(angles) * major[one] + np.sin(angles) * minor[one]
                   - centres[other])
        found |= sum((np.sum(outline * axis[other], -1) / np.sum(axis[other] ** 2, -1)) ** 2
                     for axis in (major, minor)).min(0) < 0.99
    return found.sum()


def summed_coverage(samples):
    return np.pi * np.linalg.norm(np.cross(*parts(samples)[1:]), axis=1).sum() / (4 * np.pi)


def unevenness(centres):
    """The spread of the areas of the true Voronoi cells on the sphere."""
    areas = SphericalVoronoi(centres / np.linalg.norm(centres, axis=1)[:, None]).calculate_areas()
    return areas.std() / areas.mean()


def summary(samples, surface):
    table = ft.quality(samples, metric=surface)
    if isinstance(table, dict):
        return {name: column[0] for name, column in table.items()}
    return {table.GetColumnName(at): table.GetValue(0, at).ToDouble()
            for at in range(table.GetNumberOfColumns())}


class Relaxing(unittest.TestCase):
    def assert_on_sphere(self, centres):
        np.testing.assert_allclose(np.linalg.norm(centres, axis=1), 1, atol=2e-3)

    def test_the_samplers_samples_even_out_and_stay_disjoint(self):
        before = darts(ball())
        after = ft.relax(before, metric=ball())
        self.assert_on_sphere(positions_of(after))
        self.assertEqual(after.GetNumberOfPoints(), before.GetNumberOfPoints())
        self.assertEqual(overlapping_pairs(after), 0)
        self.assertAlmostEqual(summed_coverage(after), summed_coverage(before), 3)
        self.assertLess(unevenness(positions_of(after)), 0.8 * unevenness(positions_of(before)))

    def test_ellipses_go_on_following_their_field_whose_arrays_are_read_again(self):
        surface = add(sphere(8000), values=lambda p: np.cross([0, 0, 1], p))
        after = ft.relax(darts(surface), metric=surface)
        centres, major, _ = parts(after)
        flow = np.cross([0, 0, 1], centres)
        cosines = np.sum(major * flow, 1) / np.prod(np.linalg.norm([major, flow], axis=2), 0)
        self.assertGreater(np.percentile(cosines, 10), 0.98)
        self.assertEqual(overlapping_pairs(after), 0)
        np.testing.assert_allclose(point_array(after, "v"), flow, atol=0.01)

    def test_random_points_part_in_the_surfaces_metric(self):
        surface, points = ball_with_metric(lambda p: 0.04 + 0 * p[:, 0]), random_points()
        before, after = (ft.relax(points, metric=surface, iterations=each) for each in (0, 30))
        self.assert_on_sphere(after["Points"])
        np.testing.assert_allclose(np.linalg.norm(after["MajorAxis"], axis=1), 0.04, 1e-3)
        self.assertLess(overlapping_pairs(after), 0.02 * overlapping_pairs(before))
        self.assertLess(unevenness(after["Points"]), 0.4 * unevenness(points))
        fitted = ft.relax(points, metric=surface, scale=0)
        self.assertAlmostEqual(summed_coverage(fitted), 0.4, 2)

    def test_points_that_huddle_in_one_place_spread_from_their_rim(self):
        points = random_points(3000) * 0.03 + [0, 0, 1]
        points /= np.linalg.norm(points, axis=1, keepdims=True)
        after = ft.relax(points, metric=ball_with_metric(lambda p: 2e-4 + 0 * p[:, 0]))["Points"]
        self.assert_on_sphere(after)
        self.assertGreater(np.linalg.norm(after[:, :2], axis=1).max(), 1.1 * 0.03)

    def test_the_two_sides_of_a_crease_relax_as_one_sheet(self):
        y, x = np.mgrid[-1:1:21j, -1:1:21j]
        roof = add(patch(x, y, -np.abs(x)), "Metric",
                   values=lambda p: np.outer(1 + 0 * p[:, 0], [1, 1, 1, 0, 0, 0]))
        x, y = np.random.default_rng(2).uniform(-1, 1, (2, 600))
        x, y, _ = ft.relax(np.c_[x, y, -np.abs(x)], metric=roof, scale=0, keep_inside=False,
                           iterations=30)["Points"].T
        flat = np.c_[np.sqrt(2) * x, y]
        gaps = cKDTree(flat).query(flat, 2)[0][:, 1]
        self.assertAlmostEqual(gaps[np.abs(x) < 0.04].mean() / gaps.mean(), 1, delta=0.07)
        self.assertLess(gaps.std() / gaps.mean(), 0.1)

    def test_metric_centroids_draw_points_to_where_ellipses_are_smaller(self):
        surface = ball_with_metric(lambda p: 0.08 * 2 ** p[:, 2])
        start = darts(surface, number_of_samples=200)
        area, metric = (positions_of(ft.relax(start, metric=surface, metric_array="Metric", scale=0,
                                              centroid=each, prevent_overlap=False, iterations=20))
                        for each in ("Area", "Metric"))
        self.assertLess(metric[:, 2].mean(), area[:, 2].mean() - 0.01)

    def test_ellipses_stay_inside_an_open_border(self):
        y, x = np.mgrid[-1:1:20j, -1:1:20j]
        surface = add(patch(x, y, 0.3 * x * x), values=swirl)
        centres, major, minor = parts(ft.relax(darts(surface), metric=surface, iterations=12))
        np.testing.assert_allclose(centres[:, 2], 0.3 * centres[:, 0] ** 2, atol=2e-3)
        self.assertLess((np.abs(centres) + np.hypot(major, minor))[:, :2].max(), 1.002)

    def test_points_off_the_surface_stay_with_a_warning(self):
        points = random_points() * np.where(np.arange(COUNT) < 3, 2, 1)[:, None]
        with self.assertWarnsRegex(Warning, f"3 of {COUNT} points"):
            after = ft.relax(points, metric=ball_with_metric(lambda p: 0.04 + 0 * p[:, 0]))
        np.testing.assert_array_equal(after["Points"][:3], points[:3])
        self.assertFalse(after["MajorAxis"][:3].any())

    def test_what_cannot_work_is_said(self):
        with self.assertRaisesRegex(ft.FilterError, "MetricArray"):
            ft.relax(random_points(), metric=ball())
        with self.assertWarnsRegex(Warning, "TargetCoverage"):
            ft.relax(darts(ball()), metric=ball(), target_coverage=0.6)
        with self.assertRaisesRegex(ft.FilterError, "Connect the surface"):
            ft.quality(darts(ball()))


class Measuring(unittest.TestCase):
    def test_a_packing(self):
        surface = add(sphere(8000), values=swirl)
        samples = darts(surface)
        found = summary(samples, surface)
        self.assertEqual(found["NumberOfSamples"], samples.GetNumberOfPoints())
        self.assertEqual(found["OverlapCount"], 0)
        self.assertAlmostEqual(found["Coverage"], summed_coverage(samples), delta=0.005)
        self.assertLess(found["LatticeOrder"], 0.15)

    def test_random_circles_are_white_noise_and_relaxation_makes_them_blue(self):
        count, radius = 4000, 0.018
        surface = ball_with_metric(lambda p: radius + 0 * p[:, 0])
        before, after = (ft.relax(random_points(count), metric=surface, iterations=each)
                         for each in (0, 12))
        found = summary(before, surface)
        pairs = len(cKDTree(before["Points"]).query_pairs(2 * radius))
        self.assertAlmostEqual(found["OverlapCount"], pairs, delta=0.002 * pairs)
        self.assertAlmostEqual(found["Coverage"], 1 - np.exp(-count * radius ** 2 / 4), delta=0.005)
        self.assertAlmostEqual(found["LowFrequencyPower"], 1, delta=0.15)
        self.assertAlmostEqual(found["PrincipalFrequency"] / np.sqrt(count / (4 * np.pi)), 1,
                               delta=0.03)
        self.assertLess(summary(after, surface)["LowFrequencyPower"], 0.2)


class SamplerOptions(unittest.TestCase):
    def test_the_relaxations_options_hold_on_a_surface(self):
        surface = add(sphere(8000), values=swirl)

        def relaxed(**options):
            return darts(surface, **{"relax_iterations": 6, **options})

        self.assertGreater(overlapping_pairs(relaxed(prevent_overlap=False, centroid="Area")), 0)
        once, usual = positions_of(relaxed(relax_iterations=1)), positions_of(relaxed())
        np.testing.assert_array_equal(positions_of(relaxed(tolerance=10)), once)
        self.assertFalse(np.array_equal(usual, once))
        self.assertFalse(np.array_equal(positions_of(relaxed(centroid="Metric")), usual))


class InParaView(unittest.TestCase):
    def test_the_surface_is_the_second_input(self):
        surface = simple.Sphere(Radius=1, ThetaResolution=64, PhiResolution=64)
        field = simple.Calculator(Input=surface, Function="cross(kHat,coords)+iHat")
        samples = simple.AnisotropicEllipseSampler(Input=field, Field="Result", RelaxIterations=0)
        relaxed = simple.AnisotropicLloydRelax(Input=samples, Metric=field)
        before, after = (simple.servermanager.Fetch(simple.SampleQuality(Input=each, Metric=field))
                         for each in (samples, relaxed))
        self.assertEqual(after.GetValueByName(0, "OverlapCount").ToDouble(), 0)
        self.assertLess(*(each.GetValueByName(0, "LowFrequencyPower").ToDouble()
                          for each in (after, before)))
        glyphs = simple.servermanager.Fetch(simple.FieldGlyphs(Input=relaxed))
        self.assertGreater(glyphs.GetNumberOfPolys(), 1900)


if __name__ == "__main__":
    support.main()
