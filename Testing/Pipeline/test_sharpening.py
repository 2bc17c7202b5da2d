"""A display draws its texture anew for each screenshot. Gui/test_zoom.py has the mouse's part."""

import json
import pathlib
import tempfile
import unittest

import numpy as np
from paraview import simple
from PIL import Image
from scipy import ndimage

import support
from datasets import add, curvilinear, image, planar, unstructured
from fieldtextures import to_array
from measures import fineness, orientation_error
from surfaces import sphere, swirl
from views import likeness, look_at, new_view, screenshot

TECHNIQUES = ("LineIntegralConvolution", "SpotNoiseTexture", "TexturedStreamlines", "PUPsTexture",
              "SteerableTextureSynthesis")


def places(x, y, half, size=300):
    """The x and y of the pixels that look_at() shows."""
    steps = (2 * np.arange(size) + 1 - size) / size * half
    return np.meshgrid(x + steps, y + steps)


def error_against(flow, picture, x, y):
    u, v, _ = flow(np.c_[x.ravel(), y.ravel(), 0 * x.ravel()]).T.reshape(3, *x.shape)
    return orientation_error(picture.mean(-1), u, v)


def blurred(picture, width=12):
    return ndimage.gaussian_filter(picture, (width, width, 0))


def shrunk(picture, times):
    return picture.reshape(len(picture) // times, times, -1, times, 3).mean((1, 3))


class Sharpening(unittest.TestCase):
    def setUp(self):
        self.view = new_view(self)
        self.flat = support.produce(add(unstructured(add(image((81, 81, 1)), values=planar)),
                                        "x", lambda p: p[:, 0], cells=True))
        self.ball = support.produce(add(add(sphere(), values=swirl), "x", lambda p: p[:, 0],
                                        cells=True))
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = pathlib.Path(scratch.name)

    def show(self, source, technique="LineIntegralConvolution", **properties):
        simple.HideAll(self.view)
        self.filter = getattr(simple, technique)(Input=source, **{"Resolution": 200, **properties})
        self.display = simple.Show(self.filter, self.view)

    def look(self, *place, **options):
        look_at(self.view, *place)
        return screenshot(self.view, **options)

    def sharp_and_whole(self, *place):
        sharp = self.look(*place)
        self.display.Sharpen = 0
        whole = self.look(*place)
        self.display.Sharpen = 1
        self.assertGreater(fineness(sharp.mean(-1)), 1.5 * fineness(whole.mean(-1)))
        return sharp, whole

    def test_every_technique_is_sharp_and_true(self):
        for technique in TECHNIQUES:
            with self.subTest(technique):
                self.show(self.flat, technique)
                sharp, _ = self.sharp_and_whole(0.3, 0.4, 0.05)
                if technique != "PUPsTexture":
                    self.assertLess(error_against(planar, sharp, *places(0.3, 0.4, 0.05)), 10)

    def test_the_output_and_an_export_stay_whole(self):
        self.show(self.ball)
        updates = []
        self.filter.GetClientSideObject().AddObserver("EndEvent", lambda *_: updates.append(1))
        sizes = []
        for self.display.Sharpen in (0, 1):
            self.look(0.3, 0.4, 0.05)
            simple.ExportView(str(self.folder / "scene.gltf"), self.view)
            sizes.append([each["count"] for each in
                          json.loads((self.folder / "scene.gltf").read_text())["accessors"]])
        self.assertEqual(sizes[0], sizes[1])
        self.assertEqual(updates, [])

    def test_colours_and_light_agree_with_the_whole(self):
        for source, array in ((self.flat, ("POINTS", "Magnitude")), (self.flat, ("POINTS", "x")),
                              (self.ball, ("POINTS", "Magnitude")), (self.ball, ("CELLS", "x"))):
            with self.subTest(array):
                self.show(source, Arrows="Off")
                simple.ColorBy(self.display, array)
                sharp, whole = self.sharp_and_whole(0.5, 0.5, 0.15)
                self.assertGreater(np.ptp(blurred(whole), axis=-1).mean(), 0.05)
                self.assertLess(np.abs(blurred(sharp - whole, 20)).mean(), 0.02)

    def test_layers_keep_the_range_of_their_legend(self):
        for source in (self.flat, self.ball):
            self.show(simple.LineIntegralConvolution(Input=source, Resolution=200, Arrows="Off"),
                      "TextureLayers", Resolution=0)
            sharp, whole = self.sharp_and_whole(0.5, 0.5, 0.15)
            self.assertLess(np.abs(blurred(sharp - whole, 20)).mean(), 0.02)

    def test_a_moved_and_translucent_display_agrees_with_the_whole(self):
        self.view.Background = (0, 0, 1)
        self.show(self.flat, Arrows="Off")
        self.display.Opacity, self.display.Scale = 0.5, (2, 2, 2)
        support.move(self.display, (5, 0, 0))
        sharp, whole = self.sharp_and_whole(5.6, 0.8, 0.2)
        self.assertLess(error_against(planar, sharp, *places(0.3, 0.4, 0.1)), 3)
        np.testing.assert_allclose(sharp.mean((0, 1)), whole.mean((0, 1)), atol=0.03)

    def test_a_wall_is_the_outline_of_the_mesh(self):
        self.view.Background = (0, 0, 1)
        y, x = np.mgrid[0:1:9j, 0:1:9j]
        self.show(support.produce(add(curvilinear(x + 0.37 * y, y), values=planar)))
        picture = self.look(0.185, 0.5, 0.02)
        x, y = places(0.185, 0.5, 0.02)
        pixels_inside = (x - 0.37 * y) * 300 / 0.04
        blue = picture[..., 2] - picture[..., 0]
        self.assertGreater(blue[pixels_inside < -1.5].min(), 0.99)
        self.assertLess(blue[pixels_inside > 1.5].max(), 0.01)

    def test_each_view_has_its_own_picture(self):
        self.show(self.flat)
        first = self.look(0.3, 0.4, 0.02)
        self.other = simple.CreateView("RenderView", ViewSize=[300, 300], UseFXAA=0)
        simple.Show(self.filter, self.other)
        simple.Render(self.other)
        look_at(self.other, 0.7, 0.6, 0.05)
        self.assertLess(error_against(planar, screenshot(self.other), *places(0.7, 0.6, 0.05)), 3)
        np.testing.assert_array_equal(screenshot(self.view), first)

    def test_a_screenshot_does_not_depend_on_what_came_before(self):
        for source in (self.flat, self.ball):
            self.show(source)
            first = self.look(0.3, 0.4, 0.1, ImageResolution=(450, 450))
            self.show(source, Seed=5)
            self.look(0.5, 0.2, 0.3)
            self.filter.Seed = 0
            simple.Render(self.view)
            np.testing.assert_array_equal(self.look(0.3, 0.4, 0.1, ImageResolution=(450, 450)),
                                          first)

    def test_a_large_screenshot_is_the_same_picture_finer(self):
        for source in (self.flat, self.ball):
            self.show(source)
            small = self.look(0.5, 0.5, 0.2)
            large = screenshot(self.view, ImageResolution=(900, 900))
            self.assertGreater(likeness(shrunk(large, 3), small), 0.4)
            stretched = ndimage.zoom(small.mean(-1), 3, order=1)
            self.assertGreater(fineness(large.mean(-1)), 1.1 * fineness(stretched))

    def test_the_page_is_the_view_as_it_is_now_also_in_a_layout(self):
        self.show(self.flat)
        expected = self.look(0.5, 0.5, 0.2, ImageResolution=(600, 600))
        self.view.ViewSize = (400, 400)
        self.assertLess(likeness(screenshot(self.view, ImageResolution=(600, 600)), expected), 0.9)
        self.view.ViewSize = (300, 300)
        np.testing.assert_array_equal(screenshot(self.view, ImageResolution=(600, 600)), expected)
        self.layout = simple.CreateLayout()
        self.layout.AssignView(0, self.view)
        np.testing.assert_array_equal(screenshot(self.layout, ImageResolution=(600, 600)), expected)

    def test_tiles_of_any_shape_are_filled_in_perspective(self):
        self.view.Background = (0, 0, 1)
        self.show(self.ball)
        self.view.CameraParallelProjection = 0
        self.view.CameraPosition = (0, 0, 1.3)
        for size in ((600, 600), (771, 290), (290, 502)):
            picture = screenshot(self.view, ImageResolution=size)
            self.assertLess(np.ptp(picture, axis=-1).max(), 0.3, size)
            self.assertGreater(fineness(picture.mean(-1)), 0.5, size)

    def test_the_whole_picture_does_not_shimmer_far_away(self):
        self.show(self.flat, Resolution=1000, Arrows="Off")
        self.view.UseInteractiveRenderingForScreenshots = 1
        changes = []
        for self.display.Sharpen in (0, 1):
            frames = []
            for x in (0.5, 0.504):
                look_at(self.view, x, 0.5, 1.5)
                frames.append(screenshot(self.view)[110:190, 110:190])
            changes.append(np.std(frames[1] - frames[0]))
        self.assertLess(changes[1], 0.2 * changes[0])

    def test_an_animation_has_each_step_sharp_and_advect_moves(self):
        self.series = simple.OpenDataFile(support.sample("vortex_street.pvd"))
        self.scene = simple.GetAnimationScene()
        self.scene.UpdateAnimationUsingDataTimeSteps()
        for advect in (0, 1):
            self.show(self.series, Advect=advect, Arrows="Off")
            look_at(self.view, 6, 3, 0.6)
            simple.SaveAnimation(str(self.folder / "frame.png"), self.view, FrameWindow=(1, 3),
                                 ImageResolution=(600, 600))
            for step, path in enumerate(sorted(self.folder.glob("frame*")), 1):
                frame = np.asarray(Image.open(path))[::-1, :, :3] / 255
                field = support.output(self.series, time=self.series.TimestepValues[step])
                self.assertLess(error_against(lambda p: sampled(field, p), frame,
                                              *places(6, 3, 0.6, 600)), 6)
                self.assertGreater(fineness(frame.mean(-1)), 0.4)
            # Frames that are made in a row are those that a jump gives.
            self.scene.AnimationTime = self.series.TimestepValues[3]
            self.show(self.series, Advect=advect, Arrows="Off")
            np.testing.assert_array_equal(self.look(6, 3, 0.6, ImageResolution=(600, 600)), frame)

    def test_a_state_keeps_the_switch_and_an_old_one_has_it_off(self):
        self.show(simple.OpenDataFile(support.sample("eddies.vti")))
        path = self.folder / "state.pvsm"
        simple.SaveState(str(path))
        for name, expected in (("Sharpen", 1), ("Unknown", 0)):
            path.write_text(path.read_text().replace('name="Sharpen"', f'name="{name}"'))
            before = set(simple.GetRepresentations().values())
            simple.servermanager.LoadState(str(path))
            self.assertEqual([each.Sharpen for each in simple.GetRepresentations().values()
                              if each not in before and each.GetXMLName() == "FieldTextureDisplay"],
                             [expected])


def sampled(grid, positions):
    """The velocity of a flat image."""
    rows = ((positions - grid.GetOrigin()) / grid.GetSpacing()).T[1::-1]
    values = to_array(grid, "velocity")
    return np.stack([ndimage.map_coordinates(values[..., c], rows, order=1) for c in (0, 1, 1)], -1)


if __name__ == "__main__":
    support.main()
