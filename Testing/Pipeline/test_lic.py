"""LineIntegralConvolution through the plugin."""

import unittest

import numpy as np
from paraview import simple

import support
from fieldtextures import to_array, to_image
from measures import cellular_flow, fineness, flow_image, orientation_error


class LineIntegralConvolutionTest(unittest.TestCase):
    def test_defaults_follow_the_flow(self):
        u, v = cellular_flow(512)
        lic = simple.LineIntegralConvolution(Input=support.produce(flow_image(u, v)))
        self.assertEqual(support.output(lic).GetDimensions(), (1024, 1024, 1))
        lic.Resolution = 0
        texture = to_array(support.output(lic))
        self.assertLess(orientation_error(texture, u, v), 0.9)
        self.assertGreater(fineness(texture), 1.35)
        np.testing.assert_allclose(np.histogram(texture, 10, (0, 1))[0], u.size / 10, rtol=0.02)

    def test_the_plane_starts_across_the_thinnest_axis_and_follows_its_widget(self):
        slab = support.produce(to_image(v=np.ones((9, 5, 9, 3))))
        lic = simple.LineIntegralConvolution(Input=slab, Resolution=17)
        self.assertEqual(support.output(lic).GetBounds(), (0, 8, 2, 2, 0, 8))
        lic.Plane.Normal, lic.Plane.Offset = (0, 0, 1), 1.5
        self.assertEqual(support.output(lic).GetBounds(), (0, 8, 0, 4, 5.5, 5.5))

    def test_a_picture_painted_along_its_contours_keeps_its_edges(self):
        y, x = np.mgrid[:200, :200]
        rings = 128 + 100 * np.cos(np.hypot(x - 100, y - 100) / 6)
        speckle = np.random.default_rng(0).uniform(-25, 25, rings.shape)
        photo = support.produce(to_image(rgb=np.dstack([rings + speckle] * 3).astype(np.uint8)))
        lic = simple.LineIntegralConvolution(Input=photo, InputTexture=photo, FieldType="Contour",
                                             Resolution=0, Length=10, Contrast="None")
        painted = to_array(support.output(lic), "Color")[..., 0]
        self.assertLess(np.std(painted - rings), 0.3 * np.std(speckle))

    def test_motion_blur_leaves_what_stands_still_untouched(self):
        picture = np.random.default_rng(0).random((60, 100)).astype(np.float32)
        u = np.zeros_like(picture)
        u[20:40] = 1
        lic = simple.LineIntegralConvolution(
            Input=support.produce(flow_image(u, 0 * u)), Resolution=0, Contrast="None",
            InputTexture=support.produce(to_image(grey=picture)), Kernel="Ramp",
            ScaleLengthByMagnitude=1)
        blurred = to_array(support.output(lic))
        np.testing.assert_array_equal(blurred[:20], picture[:20])
        self.assertLess(blurred[20:40].std(), 0.35 * picture.std())

    def test_zero_vectors_can_be_black_or_holes(self):
        u, v = cellular_flow(100)
        still = np.zeros(u.shape, bool)
        still[30:50, 20:70] = True
        source = support.produce(flow_image((u + 2) * ~still, v * ~still))
        black, holes = (support.output(simple.LineIntegralConvolution(
            Input=source, Resolution=0, ZeroVectors=look)) for look in ("Black", "Hole"))
        self.assertTrue(to_array(black, "vtkValidPointMask").all())
        self.assertFalse(to_array(black)[still].any())
        np.testing.assert_array_equal(to_array(holes, "vtkValidPointMask") == 0, still)
        np.testing.assert_array_equal(to_array(holes, "vtkGhostType") != 0, still)
        self.assertGreater(np.corrcoef(to_array(holes)[~still], to_array(black)[~still])[0, 1], 0.9)


if __name__ == "__main__":
    support.main()
