"""The sampler, the relaxation, FieldGlyphs and SampleQuality through the plugin."""

import unittest

import numpy as np
from paraview import simple
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkPoints
from vtkmodules.vtkCommonDataModel import vtkPolyData

import support
from ellipses import (ellipses_of, interior_coverage, metric_image, overlapping_pairs, ramp,
                      turning_metric, uniform_metric)
from fieldtextures import relax, to_array, to_image
from measures import orientation_error


def sampler_of(source, Resolution=256, NumberOfSamples=500, **properties):
    source = support.produce(source) if hasattr(source, "GetPointData") else source
    return simple.AnisotropicEllipseSampler(Input=source, Resolution=Resolution,
                                            NumberOfSamples=NumberOfSamples, **properties)


def samples_of(source, **properties):
    return support.output(sampler_of(source, **properties))


def values(data, name):
    return vtk_to_numpy(data.GetPointData().GetArray(name))


def lengths(vectors):
    return np.linalg.norm(vectors, axis=-1)


def cloud(positions):
    points = vtkPolyData()
    points.SetPoints(vtkPoints())
    points.GetPoints().SetData(numpy_to_vtk(np.c_[positions, 0 * positions[:, 0]], deep=True))
    return points


def share_kept(before, after, distance):
    """The share of the first samples that have one of the second within `distance`."""
    return np.mean(lengths(before[:, None] - after).min(1) < distance)


class SamplerTest(unittest.TestCase):
    def test_the_papers_metrics_meet_its_measures(self):
        for metric, target in ((uniform_metric(), 0), (turning_metric(), 0.65)):
            sampler = simple.AnisotropicEllipseSampler(Input=support.produce(metric),
                                                       TargetCoverage=target)
            samples = support.output(sampler)
            self.assertAlmostEqual(samples.GetNumberOfPoints(), 2000, delta=60)
            self.assertEqual(overlapping_pairs(samples), 0)
            self.assertGreater(interior_coverage(samples), target or 0.5)
            quality = simple.SampleQuality(Input=sampler, Resolution=256)
            row = support.output(quality).GetRowData()
            measure = {row.GetArrayName(i): row.GetArray(i).GetValue(0) for i in range(9)}
            self.assertEqual(measure["OverlapCount"], 0)
            self.assertAlmostEqual(measure["Coverage"], interior_coverage(samples, 0), delta=0.008)
            self.assertAlmostEqual(measure["MajorDensityRatio"] / measure["MinorDensityRatio"], 1,
                                   delta=0.015)
            self.assertAlmostEqual(measure["PrincipalFrequency"], 2000**0.5, delta=1.5)
            self.assertLess(measure["LowFrequencyPower"], 0.1)
            self.assertLess(measure["LatticeOrder"], 0.05)
            density = to_array(support.output(quality, 1), "Density")
            self.assertLess(density[30:-30, 30:-30].std(), 0.03)

    def test_an_explicit_scale_gives_the_metrics_unit_circles(self):
        sampler = sampler_of(turning_metric(), Scale=0.03)
        centres, major, minor = ellipses_of(support.output(sampler))
        x = centres[:, 0]
        np.testing.assert_allclose(lengths(major), 0.03 / np.sqrt(2), rtol=1e-3)
        np.testing.assert_allclose(lengths(minor), 0.03 / np.sqrt(2 + 6 * x), rtol=1e-3)
        along = np.c_[np.cos(np.pi / 2 * x), np.sin(np.pi / 2 * x)]
        np.testing.assert_allclose(np.cross(along, major), 0, atol=1e-4)
        np.testing.assert_allclose(to_array(support.output(sampler, 1), "Metric")[0, -1] * 0.03**2,
                                   [8, 2, 0], atol=1e-4)

    def test_each_type_shapes_its_ellipses(self):
        one = np.ones((33, 33))

        def ratio(data, **properties):
            _, major, minor = ellipses_of(samples_of(to_image(a=data), **properties))
            self.assertLess(np.abs(major[:, 1] / major[:, 0]).max(), 1e-3)
            return np.median(lengths(major) / lengths(minor))

        diffusion = np.dstack([16 * one, one, one, 0 * one, 0 * one, 0 * one])
        self.assertAlmostEqual(ratio(diffusion), 4, 3)
        self.assertAlmostEqual(ratio(1e-30 * diffusion, Exponent=0.25), 2, 3)
        self.assertAlmostEqual(ratio(diffusion, Exponent=2), 8, 3)
        self.assertAlmostEqual(ratio(np.dstack([one, 0 * one, 0 * one, -one])), 3, 3)
        self.assertAlmostEqual(ratio(np.dstack([-one, 0 * one]), Elongation=2), 2, 1)

        centres = ellipses_of(samples_of(to_image(density=1 + 8 * (ramp(33) > 0.5))))[0]
        self.assertAlmostEqual(np.mean(centres[:, 0] > 16.5), 0.9, delta=0.03)

    def test_arrows_point_along_the_flow_and_lengthen_with_it(self):
        samples = samples_of(simple.OpenDataFile(support.sample("eddies.vti")))
        major, velocity = values(samples, "MajorAxis"), values(samples, "velocity")
        cosines = (major * velocity).sum(1) / lengths(major) / lengths(velocity)
        self.assertGreater(np.quantile(cosines, 0.01), 0.99)
        self.assertGreater(np.corrcoef(lengths(major), lengths(velocity))[0, 1], 0.99)

    def test_an_indefinite_metric_is_masked_with_a_warning(self):
        metric = metric_image(2, np.where(ramp(33) > 0.5, -1, 8), 0 * ramp(33))
        with support.messages() as window:
            samples = samples_of(metric, Resolution=0)
        self.assertRegex(window.GetOutput(), f"{16 * 33} of {33 * 33} .*Stress")
        self.assertLess(ellipses_of(samples)[0][:, 0].max(), 0.52)

    def test_impossible_sizes_are_explained(self):
        for properties, word in (({"Scale": 1e-9}, "Raise Scale"), ({"Scale": 50}, "Reduce Scale"),
                                 ({"NumberOfSamples": 0}, "NumberOfSamples")):
            with support.messages() as window:
                self.assertEqual(samples_of(uniform_metric(), **properties).GetNumberOfPoints(), 0)
            self.assertIn(word, window.GetOutput())

    def test_a_change_moves_only_the_samples_near_it(self):
        def centres(angle):
            return ellipses_of(samples_of(metric_image(2, 8, angle), Scale=0.02))[0]

        still = centres(0 * ramp())
        right_turned = centres(1.0 * (ramp() > 0.75))
        self.assertGreater(share_kept(still[still[:, 0] < 0.5], right_turned, 1e-4), 0.98)
        self.assertGreater(share_kept(still, centres(0.002 + 0 * ramp()), 0.002), 0.85)

    def test_locked_scales_hold_through_time(self):
        def scales(sampler, steps):
            times = sampler.Input.TimestepValues
            frames = [support.output(sampler, time=times[i]) for i in steps]
            return [frame.GetFieldData().GetArray("Scale").GetValue(0) for frame in frames]

        street = simple.OpenDataFile(support.sample("vortex_street.pvd"))
        free = scales(sampler_of(street), (1, 2))
        self.assertNotEqual(*free)
        locked = sampler_of(street, LockScales=1, LockTimeStep=2)
        self.assertEqual(scales(locked, (4, 2, 1)), [free[1]] * 3)


class RelaxTest(unittest.TestCase):
    def test_it_does_what_the_sampler_does(self):
        sampler = sampler_of(turning_metric(), RelaxIterations=0, PassArrays=1, Periodic=[0, 1, 0])
        relax = simple.AnisotropicLloydRelax(Input=sampler, Metric=simple.OutputPort(sampler, 1))
        alone = support.output(relax)
        labels = to_array(support.output(relax, 1), "Label")
        sampler.RelaxIterations = 6
        within = support.output(sampler)
        self.assertLess(np.median(lengths(ellipses_of(alone)[0] - ellipses_of(within)[0])), 1e-5)
        self.assertEqual(overlapping_pairs(alone), 0)
        column, row = np.rint(1023 * ellipses_of(alone)[0]).astype(int).T
        np.testing.assert_array_equal(labels[row, column], np.arange(len(row)))

    def test_random_points_even_out_whatever_the_metrics_scale(self):
        start = np.random.default_rng(0).random((300, 2))
        relax = simple.AnisotropicLloydRelax(Input=support.produce(cloud(start)), Iterations=20,
                                             Metric=support.produce(uniform_metric()),
                                             Resolution=200)
        with support.messages() as window:
            sizes = np.bincount(to_array(support.output(relax, 1), "Label").ravel())
        self.assertIn("set Scale to 0", window.GetOutput())
        self.assertLess(sizes.std() / sizes.mean(), 0.2)
        relax.Scale = 0.0
        relax.TargetCoverage = 0.6
        packed = support.output(relax)
        self.assertAlmostEqual(packed.GetNumberOfPoints(), 300, delta=15)
        self.assertEqual(overlapping_pairs(packed), 0)

    def test_a_tight_cluster_spreads_and_spares_the_points_around_it(self):
        ring = 32 + 20 * np.exp(2j * np.pi * np.arange(40) / 40).view(float).reshape(-1, 2)
        metric = np.broadcast_to(np.eye(2), (65, 65, 2, 2))
        for width in (1e-2, 1e-6):
            cluster = np.random.default_rng(0).normal(32, width, (12000, 2))
            places = relax(np.r_[ring, cluster], metric, iterations=2, scale=0)["Points"] - 32
            # Only the cluster's outermost points have room, and they stay inside the ring.
            self.assertTrue(5 < lengths(places[40:]).max() < lengths(places[:40]).min())
            self.assertLess(np.median(lengths(places[40:])), 0.1)

    def test_inserted_points_follow_the_given_ones_and_strays_stay(self):
        start = np.r_[[[5, 5]], 0.1 + 0.8 * np.random.default_rng(0).random((20, 2))]
        relax = simple.AnisotropicLloydRelax(Input=support.produce(cloud(start)), Scale=0.05,
                                             Metric=support.produce(uniform_metric()),
                                             TargetCoverage=0.6, Resolution=64)
        with support.messages() as window:
            packed = support.output(relax)
        self.assertIn("1 of 21 points", window.GetOutput())
        self.assertEqual(packed.GetPoint(0), (5, 5, 0))
        self.assertAlmostEqual(packed.GetNumberOfPoints(), 0.604 / (np.pi * 0.05**2 / 4), delta=5)


class GlyphTest(unittest.TestCase):
    def test_the_spot_image_lies_on_the_field_and_weaves_a_fabric(self):
        field = support.produce(metric_image(2, 8, 0.5 + 0 * ramp()))
        glyphs = simple.FieldGlyphs(Input=sampler_of(field, NumberOfSamples=2000), Resolution=300)
        spots = support.output(glyphs, 1)
        np.testing.assert_allclose(spots.GetBounds(), [0, 1, 0, 1, 0, 0], atol=1e-12)
        lic = simple.LineIntegralConvolution(Input=field, InputTexture=simple.OutputPort(glyphs, 1),
                                             FieldType="Tensor Major", Resolution=300, Length=0,
                                             Contrast="None")
        np.testing.assert_allclose(to_array(support.output(lic)), to_array(spots), atol=1e-5)
        lic.Length = 30
        one = np.ones((300, 300))
        self.assertLess(orientation_error(to_array(support.output(lic)), -np.sin(0.5) * one,
                                          np.cos(0.5) * one), 5)

    def test_moved_samples_are_drawn_where_they_now_are(self):
        moved = simple.Transform(Input=sampler_of(uniform_metric()))
        moved.Transform.Translate = [5, 0, 2]
        spots = support.output(simple.FieldGlyphs(Input=moved, Resolution=200), 1)
        np.testing.assert_allclose(spots.GetBounds(), [5, 6, 0, 1, 2, 2], atol=0.02)
        self.assertAlmostEqual(to_array(spots).mean(), 0.52, delta=0.04)

    def test_points_without_axes_are_refused(self):
        with support.messages() as window:
            support.output(simple.FieldGlyphs(Input=support.produce(uniform_metric())))
        self.assertIn("MajorAxis", window.GetOutput())


class RealDataTest(unittest.TestCase):
    def pack(self, source, **properties):
        sampler = sampler_of(source, **properties)
        samples = support.output(sampler)
        self.assertAlmostEqual(samples.GetNumberOfPoints(), 500, delta=15)
        quality = simple.SampleQuality(Input=sampler, Metric=simple.OutputPort(sampler, 1),
                                       Resolution=128, Blur=0)
        row = support.output(quality).GetRowData()
        self.assertEqual(row.GetArray("OverlapCount").GetValue(0), 0)
        self.assertGreater(row.GetArray("Coverage").GetValue(0), 0.42)
        return samples, support.output(simple.FieldGlyphs(Input=sampler, Resolution=64))

    def test_a_brain_is_coloured_by_its_fibres(self):
        with support.messages():
            samples, glyphs = self.pack(simple.OpenDataFile(support.real("dti_wholebrain.vti")))
        tensors = values(samples, "tensors")[:, [0, 3, 5, 3, 1, 4, 5, 4, 2]].reshape(-1, 3, 3)
        fibres = np.abs(np.linalg.eigh(tensors)[1][..., 2])
        colors = values(glyphs, "Color")[::32]
        self.assertGreater(np.mean(colors.argmax(1) == fibres.argmax(1)), 0.95)

    def test_a_notched_beam_shows_its_tension(self):
        samples, _ = self.pack(simple.OpenDataFile(support.real("notch_stress_fixed.vtk")),
                               Field="Nodal Stress", MetricType="Stress")
        self.assertGreater(np.corrcoef(lengths(values(samples, "MajorAxis")),
                                       values(samples, "PrincipalStress"))[0, 1], 0.8)

    def test_a_mosaic_has_the_photographs_colours(self):
        cat = simple.PNGSeriesReader(FileNames=[support.real("chelsea.png")])
        _, glyphs = self.pack(cat)
        np.testing.assert_allclose(values(glyphs, "Color").mean(0),
                                   values(support.output(cat), "PNGImage").mean(0), atol=12)


if __name__ == "__main__":
    support.main()
