"""TexturedStreamlines through the plugin."""

import unittest

import numpy as np
from paraview import simple

import support
from fieldtextures import FilterWarning, streamlines, to_array, to_image
from measures import cellular_flow, flow_image, orientation_error


def ribbons(image, **properties):
    return simple.TexturedStreamlines(Input=support.produce(image), Resolution=0, **properties)


class TexturedStreamlinesTest(unittest.TestCase):
    def test_a_spacing_that_leaves_no_line_is_told(self):
        y, x = np.mgrid[-1:1:64j, -1:1:64j]
        with self.assertWarnsRegex(FilterWarning, "Lower Spacing"):
            streamlines(-y, x, spacing=100)

    def test_the_outline_makes_an_isotropic_exemplar_follow_the_flow(self):
        u, v = cellular_flow(400)
        speckle = np.random.default_rng(0).uniform(0.7, 1, (64, 64))
        lines = ribbons(flow_image(u, v), Exemplar=support.produce(to_image(grey=speckle)),
                        Thickness=2, Outline=0)
        self.assertGreater(orientation_error(to_array(support.output(lines)), u, v), 20)
        lines.Thickness, lines.Outline = 1, 1
        self.assertLess(orientation_error(to_array(support.output(lines)), u, v), 3)

    def test_an_array_scales_the_exemplar(self):
        y, x = np.mgrid[:200, :640]
        bars = support.produce(to_image(grey=0.5 + 0.5 * np.sin(np.pi * y[:128, :64] / 8)))
        lines = ribbons(to_image(v=np.dstack([x >= 0, 0 * x]) * 1.0, size=1.0 * (y >= 100)),
                        Exemplar=bars, ExemplarDirection=90, ScaleArray="size", ScaleFactors=[1, 2])
        spectra = np.abs(np.fft.rfft(to_array(support.output(lines))))[:, 1:]
        self.assertEqual(640 / (spectra[:80].sum(0).argmax() + 1), 16)
        self.assertEqual(640 / (spectra[120:].sum(0).argmax() + 1), 32)

    def test_each_strand_of_a_weave_follows_its_own_field(self):
        one = np.ones((300, 300))
        weave = ribbons(to_image(a=np.dstack([one, 0 * one]), b=np.dstack([one, 2 * one])),
                        Field="a", Weave="Second Field", SecondField="b", Pattern="Stripes",
                        StrandColor=[1, 0, 0], SecondStrandColor=[0, 0, 1], Thickness=0.5)
        color = to_array(support.output(weave), "Color")
        self.assertLess(orientation_error(color[..., 0], one, 0 * one), 5)
        self.assertLess(orientation_error(color[..., 2], one, 2 * one), 5)
        self.assertAlmostEqual(color[..., 0].mean() / color[..., 2].mean(), 1, delta=0.15)

    def test_fields_that_do_not_overlap_get_a_message(self):
        left = np.where(np.mgrid[:40, :40][1] < 20, 1, np.nan)
        weave = ribbons(to_image(a=np.dstack([left] * 2), b=np.dstack([left[:, ::-1]] * 2)),
                        Field="a", Weave="Second Field", SecondField="b")
        with support.messages() as messages:
            weave.UpdatePipeline()
        self.assertIn("do not overlap", messages.GetOutput())

    def test_ribbons_fill_an_annulus_and_gaps_can_be_holes(self):
        rotor = simple.OpenDataFile(support.real("mhd_rotor.vts"))
        lines = simple.TexturedStreamlines(Input=rotor, Field="B", Resolution=400, Thickness=0.5)
        inside = to_array(support.output(lines), "vtkValidPointMask")
        self.assertEqual(inside[200, 200], 0)
        lines.TransparentGaps = 1
        covered = to_array(support.output(lines), "vtkValidPointMask")
        self.assertAlmostEqual(covered.sum() / inside.sum(), 0.5, delta=0.08)


if __name__ == "__main__":
    support.main()
