"""What glyphs look like by default: their shapes, their colours, their ground and their part."""

import json
import pathlib
import subprocess
import tempfile
import unittest

import numpy as np
from paraview import simple
from PIL import Image
from scipy import ndimage
from vtkmodules.util.numpy_support import vtk_to_numpy

import fieldtextures as ft
import support
from datasets import add, image, positions_of
from filters import chain, said_by
from surfaces import patch, point_array, sphere
from views import new_view, screenshot

Y, X = np.mgrid[-1:1:120j, -1:1:120j]
#: Compression on the left, and tension on the right.
STRESS = np.dstack([X, 0.3 * X, 0 * X, 0 * X, 0 * X, 0 * X])


def uniform(vector):
    return lambda p: 0 * p + vector


def packed(data, **properties):
    return said_by(chain("vtkPackedGlyphs", data, **{"NumberOfSamples": 200, **properties}))[0]


def lean(coverage):
    """How far the glyphs' widest columns lie right of their middles, as a share of a length."""
    boxes = ndimage.find_objects(ndimage.label(coverage > 0.3)[0])
    widths = [coverage[box].sum(0) for box in boxes]
    return np.median([np.average(np.linspace(-0.5, 0.5, len(each)), weights=each ** 4)
                      for each in widths])


class Shapes(unittest.TestCase):
    def test_a_vector_has_arrows_and_a_line_field_none(self):
        for draw in (ft.glyphs, ft.packed_glyphs):
            for sense, kind, expected in ((1, "Vector", 1), (-1, "Vector", -1),
                                          (1, "Undirected", 0)):
                with self.subTest(draw.__name__, sense=sense, kind=kind):
                    picture = draw(sense + 0 * X, 0 * X, field_type=kind, number_of_samples=60,
                                   resolution=500)
                    self.assertEqual(np.sign(int(lean(picture.filled()) / 0.06)), expected)

    def test_the_samplers_display_draws_them_too(self):
        view = new_view(self, 500)
        view.CameraParallelScale = 0.5
        view.CameraPosition, view.CameraFocalPoint = (0.5, 0.5, 9), (0.5, 0.5, 0)
        display = simple.Show(simple.AnisotropicEllipseSampler(
            Input=support.produce(add(image(), values=uniform([-1, 0, 0]))), NumberOfSamples=40))
        self.assertLess(lean(1.0 * screenshot(view).any(-1)), -0.06)
        display.Representation = "Ellipses"
        self.assertLess(abs(lean(1.0 * screenshot(view).any(-1))), 0.02)

    def test_a_volume_is_polygons_where_there_is_flow(self):
        z, y, x = np.mgrid[:24, :24, :24]
        jet = 1e-3 + (np.hypot(y - 12, z - 12) < 4)
        for least, lowest, highest in ((-1, 3, 5.5), (0, 11, 18)):
            glyphs = ft.packed_glyphs(jet, 0 * x, 0 * x, domain="Volume", number_of_samples=100,
                                      min_magnitude=least)
            self.assertGreater(glyphs.GetNumberOfPolys(), 1000)
            reach = np.hypot(*(positions_of(glyphs)[:, 1:] - 12).T).max()
            self.assertTrue(lowest < reach < highest)

    def test_no_tract_lies_at_the_rim_of_a_brain(self):
        brain = support.output(simple.OpenDataFile(support.real("dti_wholebrain.vti")))
        depth = ndimage.distance_transform_edt(ft.to_array(brain, "tensors").any(-1)).ravel()
        glyphs = packed(brain, Domain=1, NumberOfSamples=2000, Instancing=True)
        self.assertGreater(min(depth[brain.FindPoint(at)] for at in positions_of(glyphs)), 1)


class Pictures(unittest.TestCase):
    def test_a_stress_is_coloured_by_sign_on_a_clear_ground(self):
        for draw in (ft.glyphs, ft.packed_glyphs):
            picture = draw(STRESS, number_of_samples=100, resolution=300)
            coverage = draw(STRESS, number_of_samples=100, resolution=300, coloring="None")
            self.assertEqual((picture.dtype, picture.shape), (np.uint8, (300, 300, 3)))
            self.assertEqual((coverage.dtype, coverage.shape), (np.float32, (300, 300)))
            warm = picture.data[..., 0] > picture.data[..., 2]
            self.assertTrue(warm[:, 180:][coverage.data[:, 180:] > 0.1].all())
            self.assertFalse(warm[:, :120].any())
            np.testing.assert_array_equal(picture.mask.all(-1), coverage.data == 0)
            self.assertTrue(0.2 < coverage.mask.mean() < 0.5)

    def test_a_file_and_a_view_have_that_ground(self):
        view = new_view(self, 200)
        view.Background, view.CameraParallelScale = (0, 1, 0), 59
        view.CameraPosition, view.CameraFocalPoint = (59.5, 59.5, 9), (59.5, 59.5, 0)
        for field in (STRESS, np.dstack([X, Y, 0 * X])):
            spots = simple.FieldGlyphs(Resolution=600, Input=simple.AnisotropicEllipseSampler(
                Input=support.produce(ft.to_image(f=field)), NumberOfSamples=30))
            coverage = ft.to_array(support.output(spots, 1))
            with tempfile.TemporaryDirectory() as folder:
                ft.write_png(support.output(spots, 1), folder + "/a.png")
                alpha = np.asarray(Image.open(folder + "/a.png"))[::-1, :, 3]
            np.testing.assert_allclose(alpha / 255, coverage, atol=0.003)
            display = simple.Show(simple.OutputPort(spots, 1), view)
            self.assertAlmostEqual((screenshot(view) == (0, 1, 0)).all(-1).mean(),
                                   1 - coverage.mean(), delta=0.06)
            display.Visibility = 0

    def test_the_ground_can_be_black(self):
        diffusion = np.dstack([3 + X, 1 + 0 * X, 1 + 0 * X, 0 * X, 0 * X, 0 * X])
        for field, coloring in ((STRESS, "None"), (diffusion, "Auto")):
            black = ft.glyphs(field, number_of_samples=50, transparent_ground=False)
            self.assertIs(type(black), np.ndarray)
            clear = ft.glyphs(field, number_of_samples=50, coloring=coloring)
            np.testing.assert_allclose(black, clear.filled(), atol=int(black.ndim == 3))

    def test_arrows_show_on_any_ground_in_the_colours_of_their_image(self):
        view = new_view(self)
        field = support.produce(ft.to_image(f=np.dstack([1 + X, 0 * X, 0 * X])))
        colors = simple.Show(simple.PackedGlyphs(Input=field, NumberOfSamples=50), view).LookupTable
        legend = np.zeros((200, 3))
        for value, color in zip(np.linspace(*colors.GetClientSideObject().GetRange(), 200), legend):
            colors.GetClientSideObject().GetColor(value, color)
        # WCAG's luminance, and its contrast to ParaView's background and to white.
        light = ((legend + 0.055) / 1.055) ** 2.4 @ (0.2126, 0.7152, 0.0722) + 0.05
        self.assertGreater(min(light.min() / 0.147, 1.05 / light.max()), 1.9)
        inks = ft.to_array(ft.packed_glyphs(support.output(field), number_of_samples=50), "Color")
        inks = np.unique(inks[inks[..., 3] == 255][:, :3], axis=0) / 255
        self.assertLess(np.abs(inks[:, None] - legend).max(-1).min(-1).max(), 0.02)

    def test_a_colour_map_that_was_chosen_stays(self):
        new_view(self)
        colors = simple.GetColorTransferFunction("Magnitude")
        colors.RGBPoints = [0, 0, 0, 0, 0.5, 0, 1, 0, 1, 1, 1, 1]
        simple.Show(simple.PackedGlyphs(Input=support.produce(add(image())), NumberOfSamples=50))
        self.assertEqual(colors.RGBPoints[5:8], [0, 1, 0])

    def test_lic_smears_the_coverage(self):
        options = dict(length=0, contrast="None", resolution=120)
        spots = ft.glyphs(ft.to_image(s=STRESS), number_of_samples=50, resolution=120)
        masked = ft.glyphs(X, Y, number_of_samples=50)
        for given, expected in ((spots, ft.to_array(spots)), (masked, masked.filled())):
            np.testing.assert_allclose(ft.lic(X, Y, input_texture=given, **options), expected,
                                       atol=1e-3)


class Parts(unittest.TestCase):
    def test_glyphs_keep_to_the_faces_of_a_cube(self):
        cube = add(image((5, 5, 5)), values=uniform([1, 0.7, 0.4]))
        for name in ("vtkPackedGlyphs", "vtkFieldGlyphs"):
            glyphs = said_by(chain(name, cube, Domain=2, NumberOfSamples=200, Shape=0))[0]
            points, on_part = positions_of(glyphs), point_array(glyphs, "Part") == 1
            offsets = np.sort(np.abs(points - 0.5), axis=1)
            np.testing.assert_allclose(offsets[on_part, 2], 0.5)
            self.assertTrue(np.isnan(point_array(glyphs, "Magnitude")[on_part]).all())
            self.assertTrue(0.5 < offsets[~on_part, 2].min() <= offsets[:, 2].max() < 0.501)
            # One that had been cut off at an edge would reach it.
            self.assertLess(offsets[~on_part, 1].max(), 0.5 - 1e-6)

    def test_bends_neither_swallow_them_nor_show_those_behind(self):
        view = new_view(self, 400)
        ball = add(sphere(3000), values=lambda p: np.cross(p, [0, 1, 0]) + [0, 0.3, 0])
        add(ball, "z", lambda p: p[:, 2])
        for source in (simple.PackedGlyphs, simple.AnisotropicEllipseSampler):
            glyphs = source(Input=support.produce(ball), NumberOfSamples=60, Elongation=1)
            display = simple.Show(glyphs, view)
            if source is simple.PackedGlyphs:
                glyphs.Shape = "Ellipse"
            else:
                display.Representation = "Ellipses"
            simple.ColorBy(display, ("POINTS", "z"))
            display.LookupTable.RGBPoints = [-1, 1, 0, 0, -0.4, 1, 0, 0, -0.39, 0, 0, 1, 1, 0, 0, 1]
            display.Ambient, display.Diffuse = 1, 0
            picture = screenshot(view)[80:-80, 80:-80]
            blue, grey = picture[..., 2] > picture[..., 0], np.ptp(picture, axis=-1) == 0
            self.assertTrue((blue | grey).all() and picture.any(-1).all())
            self.assertTrue(0.35 < blue.mean() < 0.7)
            np.testing.assert_array_equal(ndimage.binary_fill_holes(blue), blue)
            display.Visibility = 0

    def test_a_uniform_stress_has_one_value_all_over_a_face(self):
        stress = np.broadcast_to([3.0, -1, 0, 0, 0, 0], (6, 6, 6, 6))
        samples = ft.ellipses(stress, domain="Surface", number_of_samples=1500)
        on_top = np.isclose(samples["Points"][:, 2], 5)
        self.assertGreater(on_top.sum(), 100)
        np.testing.assert_allclose(samples["PrincipalStress"][on_top], 3, rtol=1e-4)

    def test_a_gltf_file_tells_them_from_the_part(self):
        ball = support.produce(add(sphere(), values=lambda p: np.cross(p, [0, 1, 0])))
        with tempfile.TemporaryDirectory() as folder:
            simple.SaveData(folder + "/a.vtk", ball)
            subprocess.run("python3 -m fieldtextures packed-glyphs a.vtk --number-of-samples 100 "
                           "-o a.glb".split(), cwd=folder, check=True, capture_output=True)
            content = pathlib.Path(folder, "a.glb").read_bytes()
        end = 20 + int.from_bytes(content[12:16], "little")
        scene = json.loads(content[20:end])
        points, colors = (
            np.frombuffer(content, "<f4", view["byteLength"] // 4, end + 8 + view["byteOffset"])
            .reshape(-1, 3) for name in ("POSITION", "COLOR_0")
            for view in [scene["bufferViews"][
                scene["meshes"][0]["primitives"][0]["attributes"][name]]])
        on_glyphs = np.ptp(colors, axis=1) > 0.3
        self.assertTrue(0.5 < on_glyphs.mean() < 1 and np.ptp(colors[~on_glyphs]) == 0)
        # It turns fastest at its equator.
        warm, height = (colors[:, 0] > colors[:, 2])[on_glyphs], np.abs(points[on_glyphs, 1])
        self.assertTrue(warm[height < 0.3].all())
        self.assertFalse(warm[height.argmax()])

    def test_an_open_shell_has_them_on_both_sides(self):
        glyphs = packed(add(patch(X, Y, 0.3 * X * X), values=uniform([0, 1, 0])))
        x, _, z = positions_of(glyphs)[point_array(glyphs, "Part") == 0].T
        self.assertAlmostEqual(np.mean(z > 0.3 * x * x), 0.5, delta=0.01)

    def test_they_are_alone_if_asked_or_moved(self):
        ball = support.produce(add(sphere()))
        moved = simple.Transform(Input=simple.AnisotropicEllipseSampler(Input=ball))
        moved.Transform.Translate = (0.1, 0, 0)
        for source in (simple.PackedGlyphs(Input=ball, ShowPart=0),
                       simple.FieldGlyphs(Input=moved)):
            glyphs = support.output(source)
            self.assertFalse(glyphs.GetPointData().HasArray("Part"))
            self.assertEqual(len(vtk_to_numpy(glyphs.GetPoints().GetData())) % 7, 0)


if __name__ == "__main__":
    support.main()
