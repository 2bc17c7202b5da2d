"""Packing, relaxing, measuring and drawing ellipsoids in volumes."""

import unittest

import numpy as np
from paraview import simple
from scipy.spatial import cKDTree
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkSMPTools
from vtkmodules.vtkFiltersGeneral import vtkDataSetTriangleFilter

import fieldtextures as ft
import support
from datasets import add, apply, image, positions_of
from ellipsoids import ellipsoids_of, filled, highest_peak, overlapping, six, twisted
from filters import arrays_of, chain, said_by
from surfaces import point_array, sphere
from views import likeness, new_view, screenshot

SAMPLER, GLYPHS, VOLUME = "vtkAnisotropicEllipseSampler", "vtkFieldGlyphs", 1
SHAPES = ("Ellipse", "Arrow", "Rectangle", "Superquadric", "Cylinder")


def cube(values=lambda p: six(twisted(p)), name="t"):
    return add(image((21, 21, 21), (0.05,) * 3), name, values)


def run(name, data, **properties):
    output, _, warnings = said_by(chain(name, data, **{"Domain": VOLUME, **properties}))
    assert not warnings, warnings
    return output


def radii_of(samples):
    return np.linalg.norm(ellipsoids_of(samples)[1], axis=1)


def cosines(first, second):
    return np.abs((first * second).sum(1)) / np.linalg.norm([first, second], axis=2).prod(0)


class Arrows(unittest.TestCase):
    def test_the_ball_for_no_direction_is_closed(self):
        half_still = cube(lambda p: (p[:, :1] > 0.5) * [1.0, 0, 0], "v")
        glyphs = run(GLYPHS, half_still, Shape=1, NumberOfSamples=50)
        places = np.unique(positions_of(glyphs).round(6) + 0.0, axis=0, return_inverse=True)[1]
        quads = places.ravel()[vtk_to_numpy(glyphs.GetPolys().GetConnectivityArray())]
        edges = np.sort(np.c_[quads, np.roll(quads.reshape(-1, 4), 1, 1).ravel()])
        uses = np.unique(edges[edges[:, 0] < edges[:, 1]], axis=0, return_counts=True)[1]
        self.assertGreater(uses.min(), 1)


class Packing(unittest.TestCase):
    def test_the_overlap_test_knows_touching_ellipsoids(self):
        axes = np.array([np.diag([3.0, 2, 1]), np.diag([1.0, 2, 3])])
        for gap, count in ((3.999, 1), (4.001, 0), (0.1, 1)):
            self.assertEqual(overlapping(np.array([[0, 0, 0], [gap, 0, 0]]), axes), count)

    def test_count_coverage_and_order(self):
        for data in (cube(), cube(lambda p: six(twisted(p, (1, 1, 1))))):
            for target, least in ((0, 0.35), (0.5, 0.5)):
                with self.subTest(target=target):
                    centres, axes = ellipsoids_of(run(SAMPLER, data, NumberOfSamples=5000,
                                                      TargetCoverage=target))
                    self.assertAlmostEqual(len(centres), 5000, delta=250)
                    self.assertEqual(overlapping(centres, axes), 0)
                    self.assertGreater(filled(centres, axes), least)
                    self.assertLess(highest_peak(centres), 0.05)
                    reach = np.abs(centres - 0.5) + np.linalg.norm(axes, axis=2)
                    self.assertLess(reach.max(), 0.51)

    def test_axes_are_the_tensors_on_any_solid(self):
        for data in (cube(), apply(vtkDataSetTriangleFilter(), cube())):
            samples = run(SAMPLER, data)
            centres, axes = ellipsoids_of(samples)
            shapes = axes @ axes.transpose(0, 2, 1) / radii_of(samples)[:, 2, None, None] ** 2
            np.testing.assert_allclose(shapes, twisted(centres), atol=0.1)

    def test_metrics_vectors_and_scalars(self):
        radii = radii_of(run(SAMPLER, cube(name="Metric")))
        np.testing.assert_allclose(radii / radii[:, :1], [[1, 1 / 2, 1 / 3]] * len(radii), 0.02)
        centres, axes = ellipsoids_of(run(SAMPLER, cube(lambda p: p + [1, 0.3, 0.2], "v")))
        self.assertGreater(cosines(axes[..., 0], centres + [1, 0.3, 0.2]).min(), 0.999)
        self.assertEqual(overlapping(centres, axes), 0)
        centres, axes = ellipsoids_of(run(SAMPLER, cube(lambda p: 1 + 4 * p[:, 0], "s")))
        self.assertAlmostEqual((centres[:, 0] > 0.5).mean(), 2 / 3, delta=0.04)
        self.assertEqual(overlapping(centres, axes), 0)

    def test_stress_is_long_in_tension_and_a_tensor_masks_what_is_not_definite(self):
        samples = run(SAMPLER, cube(lambda p: six(twisted(p, (-2, 0.1, 3)))))
        centres, axes = ellipsoids_of(samples)
        self.assertGreater(cosines(axes[..., 0], 0 * centres + [0, 0, 1]).min(), 0.999)
        np.testing.assert_allclose(point_array(samples, "PrincipalStresses"),
                                   [[3, 0.1, -2]] * len(centres), atol=0.02)
        half = cube(lambda p: six(twisted(p)) - (p[:, 2:] > 0.5) * [0, 0, 2, 0, 0, 0])
        samples, _, warnings = said_by(chain(SAMPLER, half, Domain=VOLUME, MetricType=2))
        self.assertIn("positive definite", warnings[0])
        self.assertLess(ellipsoids_of(samples)[0][:, 2].max(), 0.55)

    def test_thresholds_confine_the_samples(self):
        data = cube(lambda p: six(twisted(p)) * p[:, 2:] + (1 - p[:, 2:]) * [9, 9, 9, 0, 0, 0])
        values = np.linalg.eigvalsh(point_array(run(SAMPLER, data, MinAnisotropy=0.3), "t")[
            :, [[0, 3, 5], [3, 1, 4], [5, 4, 2]]])
        anisotropy = np.sqrt(4.5 * values.var(1) / (values ** 2).sum(1))
        self.assertAlmostEqual(anisotropy.min(), 0.31, delta=0.02)
        add(data, "height", lambda p: p[:, 1])
        sampler = simple.AnisotropicEllipseSampler(Input=support.produce(data), Field="t",
                                                   Domain="Volume", Mask="height",
                                                   MaskThreshold=0.4)
        sampler.UpdatePipeline()
        np.testing.assert_allclose(sampler.GetDataInformation().GetBounds()[2:4], (0.44, 0.97),
                                   atol=0.04)

    def test_periodic_copies_do_not_overlap(self):
        data = cube(lambda p: six(twisted(0 * p + 0.3)))
        centres, axes = ellipsoids_of(run(SAMPLER, data, Periodic=(1, 0, 0)))
        self.assertLess(centres[:, 0].min(), 0.005)
        self.assertEqual(overlapping(np.vstack([centres, centres + [1, 0, 0]]),
                                     np.vstack([axes, axes])), 0)

    def test_threads_do_not_change_the_bits(self):
        results = []
        vtkSMPTools.SetBackend("STDThread")
        for threads in (1, 3):
            vtkSMPTools.Initialize(threads)
            results.append(arrays_of(run(SAMPLER, cube(), NumberOfSamples=8000)))
        vtkSMPTools.SetBackend("Sequential")
        np.testing.assert_equal(*results)

    def test_relaxation_spreads_random_points(self):
        points = np.random.default_rng(1).random((1000, 3))
        moved = ft.relax(points, np.tile(np.eye(3), (16, 16, 16, 1, 1)), scale=0,
                         grid_spacing=1 / 15)["Points"]
        before, after = (cKDTree(each).query(each, 2)[0][:, 1] for each in (points, moved))
        self.assertGreater(after.min(), 0.6 * 0.1)
        self.assertLess(before.min(), 0.2 * 0.1)

    def test_quality_agrees_with_direct_measures(self):
        field = twisted(positions_of(cube())).reshape(21, 21, 21, 3, 3)
        samples = ft.ellipses(field, domain="Volume", grid_spacing=0.05)
        names = ("MajorAxis", "MediumAxis", "MinorAxis")
        axes = np.stack([samples[name] for name in names], -1)
        measures = ft.quality(samples)
        self.assertAlmostEqual(measures["InteriorCoverage"][0], filled(samples["Points"], axes),
                               delta=0.02)
        self.assertEqual(measures["OverlapCount"][0], 0)
        self.assertLess(measures["LatticeOrder"][0], 0.05)
        samples.update({name: 1.2 * samples[name] for name in names})
        self.assertAlmostEqual(ft.quality(samples)["OverlapCount"][0],
                               overlapping(samples["Points"], 1.2 * axes), delta=3)

    def test_quality_leaves_out_the_holes_of_the_metric(self):
        half = cube(lambda p: np.where(p[:, 2:] > 0.5, np.nan, six(twisted(p))))
        sampler, quality = ft.vtkAnisotropicEllipseSampler(), ft.vtkSampleQuality()
        samples = apply(sampler, half, Domain=VOLUME)
        whole = apply(quality, samples).GetValueByName(0, "Coverage").ToDouble()
        table = apply(quality, samples, MetricData=sampler.GetOutputDataObject(1))
        self.assertAlmostEqual(table.GetValueByName(0, "Coverage").ToDouble(), 2 * whole,
                               delta=0.03)

    def test_one_liners_slice_a_solid_array_unless_asked(self):
        field = twisted(positions_of(cube())).reshape(21, 21, 21, 3, 3)
        self.assertEqual(ft.glyphs(field, resolution=32).shape[:2], (32, 32))
        self.assertEqual(ft.ellipses(field)["Points"].shape[1], 2)
        self.assertEqual(ft.glyphs(field, resolution=32, domain="Volume", port="Spots").shape,
                         (32,) * 3)


class Drawing(unittest.TestCase):
    def test_each_shape_fits_its_ellipsoid_and_faces_outwards(self):
        for data in (cube(), cube(lambda p: six(twisted(p, (3, 1, -2))))):
            centres, axes = ellipsoids_of(run(SAMPLER, data, NumberOfSamples=50))
            for shape, name in enumerate(SHAPES):
                with self.subTest(name):
                    glyphs = run(GLYPHS, data, NumberOfSamples=50, Shape=shape)
                    offsets = positions_of(glyphs).reshape(len(centres), -1, 3) - centres[:, None]
                    reach = np.linalg.norm(offsets @ np.linalg.inv(axes).transpose(0, 2, 1), axis=2)
                    np.testing.assert_allclose(reach.max(1), 0.98, atol=0.021)
                    normals = point_array(glyphs, "Normals").reshape(offsets.shape)
                    self.assertGreater((normals * offsets).sum(2).mean(1).min(), 0)

    def test_the_whole_tensor_on_a_slice_and_on_a_surface(self):
        def upright(p):
            return six(twisted(p, (2, 1, 9)))
        for data, domain in ((cube(upright), 0), (add(sphere(8000), "t", upright), 2)):
            centres, axes = ellipsoids_of(run(SAMPLER, data, Domain=domain, WholeTensor=True))
            shapes = axes @ axes.transpose(0, 2, 1) / (axes[..., 2] ** 2).sum(1)[:, None, None]
            np.testing.assert_allclose(shapes, twisted(centres, (2, 1, 9)), atol=0.1)

    def test_instances_look_like_the_polygons_and_take_any_colouring(self):
        view = new_view(self)
        view.CameraParallelScale, view.CameraFocalPoint = 0.7, (0.5, 0.5, 0.5)
        view.CameraPosition = (3, 2, 4)
        source = support.produce(add(cube(lambda p: six(twisted(p, (3, 1, 0))) - p[:, 2:] * [
            4, 4, 4, 0, 0, 0]), "height", lambda p: p[:, 1]))
        glyphs = simple.PackedGlyphs(Input=source, Field="t", Domain="Volume", NumberOfSamples=80)
        display = simple.Show(glyphs, view)
        for shape in SHAPES:
            for array in ("Color", "height"):
                glyphs.Shape, pictures = shape, []
                simple.ColorBy(display, ("POINTS", array))
                for glyphs.Instancing in (1, 0):
                    pictures.append(screenshot(view))
                self.assertGreater(likeness(*pictures), 0.97, (shape, array))

    def test_the_display_follows_the_domain(self):
        view = new_view(self)
        glyphs = simple.PackedGlyphs(Input=support.produce(cube()))
        simple.Show(glyphs, view)
        for glyphs.Domain in ("Slice", "Volume", "Slice"):
            self.assertGreater((screenshot(view).max(2) > 0.1).mean(), 0.08)

    def test_the_spots_are_a_solid_lics_texture(self):
        data = cube(lambda p: 0 * p + [0, 0, 1], "v")
        glyphs = chain(GLYPHS, data, Domain=VOLUME, NumberOfSamples=300, Resolution=48)
        lic = chain("vtkLineIntegralConvolution", data, Domain=VOLUME, Resolution=48, Length=3)
        lic.SetInputConnection(1, glyphs.GetOutputPort(1))
        lic.Update()
        spots = ft.to_array(glyphs.GetOutputDataObject(1))
        centres, axes = ellipsoids_of(glyphs.feeder.GetOutputDataObject(0))
        self.assertAlmostEqual(spots.mean(), 4 / 3 * np.pi * abs(np.linalg.det(axes)).sum(),
                               delta=0.04)
        self.assertGreater(likeness(ft.to_array(lic.GetOutputDataObject(0)), spots), 0.7)

    def test_the_corpus_callosum_crosses_the_middle_of_the_brain(self):
        brain = simple.OpenDataFile(support.real("dti_wholebrain.vti"))
        # Without emphasis, round glyphs also find room in the noise at the fit's rim.
        for emphasize, least in ((0, 0.5), (1, 0.6)):
            centres, axes = ellipsoids_of(support.output(
                simple.PackedGlyphs(Input=brain, Domain="Volume", Emphasize=emphasize)))
            x = centres[:, 0]
            middle = np.abs(x - np.median(x)) < 0.03 * np.ptp(x)
            across = np.abs(axes[..., 0]).argmax(1) == 0
            self.assertGreater(across[middle].mean(), least)
            self.assertLess(across[~middle].mean(), 0.35)


if __name__ == "__main__":
    support.main()
