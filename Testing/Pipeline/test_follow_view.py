"""FollowView, as a render view shows it."""

import tempfile
import unittest

import numpy as np
from paraview import simple

import support
from datasets import add, image, planar, unstructured
from measures import orientation_error
from surfaces import sphere, swirl
from views import likeness, look_at, new_view, screenshot


def grain(picture):
    """The step in tone between neighbouring pixels, over the contrast. Blur lowers it."""
    return np.hypot(*(np.diff(picture, axis=axis).std() for axis in (0, 1))) / picture.std()


class FollowView(unittest.TestCase):
    def setUp(self):
        self.view = new_view(self)
        self.flat = support.produce(unstructured(add(image((81, 81, 1)), values=planar)))

    def look(self, x, y, half, **options):
        look_at(self.view, x, y, half)
        return screenshot(self.view, **options).mean(-1)

    def show(self, source, **properties):
        simple.HideAll(self.view)
        self.lic = simple.LineIntegralConvolution(Input=source, **properties)
        return simple.Show(self.lic, self.view, Ambient=1, Diffuse=0, Sharpen=0)

    def test_a_zoom_stays_sharp_and_true(self):
        self.show(self.flat)
        self.assertLess(grain(self.look(0.3, 0.4, 0.01)), 0.2)
        self.lic.FollowView = 1
        picture = self.look(0.3, 0.4, 0.01)
        self.assertGreater(grain(picture), 0.7)
        y, x = np.mgrid[0.39:0.41:300j, 0.29:0.31:300j]
        u, v, _ = planar(np.c_[x.ravel(), y.ravel(), 0 * x.ravel()]).T.reshape(3, 300, 300)
        self.assertLess(orientation_error(picture, u, v), 3)

    def test_panning_keeps_the_noise_on_planes_and_surfaces(self):
        for source in (self.flat, support.produce(add(sphere(), values=swirl))):
            self.show(source, FollowView=1, Passes=1)
            before, after = self.look(0.3, 0.4, 0.06), self.look(0.34, 0.4, 0.06)
            self.assertGreater(grain(before), 0.5)
            self.assertGreater(likeness(before[:, 100:], after[:, :200]), 0.85)

    def test_a_large_screenshot_has_its_own_resolution(self):
        self.show(self.flat, FollowView=1)
        self.assertGreater(grain(self.look(0.5, 0.5, 0.2, ImageResolution=(1200, 1200))), 0.7)
        self.assertAlmostEqual(self.lic.Resolution, 1200, delta=130)
        simple.Render(self.view)
        self.assertAlmostEqual(self.lic.Resolution, 300, delta=35)

    def test_it_follows_a_moved_display_further_downstream(self):
        self.show(self.flat, FollowView=1).Visibility = 0
        support.move(simple.Show(simple.TextureLayers(Input=self.lic), self.view), (5, 0, 0))
        self.look(5.3, 0.4, 0.05)
        np.testing.assert_allclose(self.lic.Region[:4], (0.25, 0.35, 0.35, 0.45), atol=0.002)

    def test_reset_camera_shows_the_whole_again(self):
        self.show(self.flat, FollowView=1)
        self.look(0.3, 0.4, 0.01)
        simple.ResetCamera(self.view)
        np.testing.assert_allclose(support.output(self.lic).GetBounds()[:4], (0, 1, 0, 1),
                                   atol=0.01)

    def test_turning_it_off_brings_the_own_settings_back(self):
        self.show(simple.Wavelet(), FollowView=1, Resolution=90, FieldType="Gradient")
        self.look(3, 4, 1)
        self.assertNotEqual(self.lic.Resolution, 90)
        with tempfile.NamedTemporaryFile(suffix=".pvsm") as state:
            simple.SaveState(state.name)
            simple.servermanager.LoadState(state.name)
        both = [each for each in simple.GetSources().values() if hasattr(each, "FollowView")]
        self.assertEqual(len(both), 2)
        for lic in both:
            lic.FollowView = 0
            self.assertEqual([*lic.Region, lic.Resolution], [0] * 6 + [90])

    def test_a_region_that_is_set_along_with_the_switch_stays(self):
        self.show(self.flat, FollowView=1)
        self.look(0.3, 0.4, 0.01)
        self.lic.SMProxy.GetProperty("Region").SetElement(1, 0.5)
        self.lic.FollowView = 0
        self.assertEqual([self.lic.Region[1], self.lic.Resolution], [0.5, -1])


if __name__ == "__main__":
    support.main()
