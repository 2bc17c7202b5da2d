"""The NumPy one-liners and load()."""

import os
import subprocess
import unittest

import numpy as np
from paraview import simple

import fieldtextures as ft
import support
from fieldtextures import FieldTexturesFilters
from fieldtextures.engine.proxies import PROXIES, Kind
from fieldtextures.engine.techniques import TECHNIQUES
from filters import set_property
from measures import cellular_flow, flow_image, orientation_error

# Not square, so that swapped axes show.
U, V = (component[:150] for component in cellular_flow(200))
Y, X = np.indices(U.shape)


class OneLiners(unittest.TestCase):
    def test_every_filter_has_a_one_liner_that_can_set_every_property(self):
        offered = {technique.proxy.class_name for technique in TECHNIQUES.values()}
        self.assertEqual(offered, {proxy.class_name for proxy in PROXIES.values()})
        for name, technique in TECHNIQUES.items():
            self.assertIn("Properties:", getattr(ft, name).__doc__)
            algorithm = getattr(FieldTexturesFilters, technique.proxy.class_name)()
            for each in technique.proxy.properties.values():
                with self.subTest(name=name, property=each.name):
                    self.assertNotIn(each.keyword, ("port", "files", "target", "steps", "quiet"))
                    if each.kind is Kind.CHOICE:
                        for text, number in each.choices.items():
                            set_property(algorithm, each, text.upper().replace(" ", "_"))
                            self.assertEqual(getattr(algorithm, "Get" + each.name)(), number)
                    elif each.kind in (Kind.REAL, Kind.INTEGER, Kind.FLAG):
                        set_property(algorithm, each, [1] * each.count)
                        self.assertEqual(np.min(getattr(algorithm, "Get" + each.name)()), 1)

    def test_rows_and_columns_keep_their_order_under_a_negative_spacing(self):
        holed = np.where((Y < 30) & (X < 50), np.nan, U)
        for spacing in ((1, -1), (-1, 1), (-1, -1)):
            for function in (ft.lic, ft.spot_noise, ft.layers):
                holes = function(holed, V, grid_spacing=spacing, resolution=100).mask
                self.assertTrue(holes[:13, :23].all() and not holes[17:].any())
            ramp = np.add.outer(np.arange(75) / 100, np.arange(100) / 400)
            np.testing.assert_allclose(ft.lic(U, V, grid_spacing=spacing, resolution=100, length=0,
                                              input_texture=ramp, contrast=None), ramp, atol=1e-6)

    def test_lic_has_the_bits_of_the_paraview_filter(self):
        proxy = simple.LineIntegralConvolution(Input=support.produce(flow_image(U, V)), Seed=3,
                                               Resolution=0, Kernel="Hanning", Contrast="None")
        np.testing.assert_array_equal(
            ft.lic(U.astype(">f4"), V.astype("f4"), kernel="hanning", contrast=None, seed=3),
            ft.to_array(support.output(proxy)))

    def test_textures_lie_on_the_grid_and_follow_the_field(self):
        for function in (ft.lic, ft.spot_noise, ft.synthesis, ft.streamlines, ft.layers):
            with self.subTest(function.__name__):
                texture = function(U, V)
                self.assertEqual(texture.shape[:2], U.shape)
                self.assertLess(orientation_error(np.atleast_3d(texture).mean(2), U, V), 12)
                self.assertEqual(function(U, V, resolution=80).shape[:2], (60, 80))

    def test_other_forms_of_a_field(self):
        tensors = np.einsum("iyx,jyx->yxij", [U, V], [U, V])
        for texture in (ft.lic(tensors), ft.lic(np.arctan2(V, U), field_type="angle"),
                        ft.lic(U, -V, grid_spacing=(1, -1)), ft.lic(np.dstack([U, V]).tolist())):
            self.assertLess(orientation_error(texture, U, V), 3)
        solid = np.ones((3, 8, 9, 10))
        self.assertEqual(ft.lic(*solid).shape, (8, 9, 10))
        self.assertEqual(ft.lic(*solid, plane=((4, 4, 4), (0, 1, 0))).shape, (8, 10))

    def test_masks_come_back(self):
        land = np.hypot(X - 60, Y - 50) < 20
        for texture in (ft.lic(np.ma.array(U, mask=land), V), ft.lic(U, V, mask=~land),
                        ft.layers(np.where(land, np.nan, U), V)[..., 1]):
            np.testing.assert_array_equal(texture.mask, land)
        self.assertIsInstance(ft.lic(np.ma.array(U), V), np.ma.MaskedArray)
        self.assertNotIsInstance(ft.lic(U, V), np.ma.MaskedArray)

    def test_pictures_are_inputs(self):
        photo = np.random.default_rng(0).integers(0, 256, (*U.shape, 3), np.uint8)
        np.testing.assert_array_equal(
            ft.lic(U, V, input_texture=photo, length=0, contrast="none"), photo)

    def test_layers_colour_a_given_texture_by_magnitude(self):
        colours = ft.layers(X + 1.0, 0 * X, texture=np.ones(U.shape)).astype(int)
        self.assertEqual(np.ptp(colours, axis=0).max(), 0)
        self.assertGreater(np.abs(colours[0, 0] - colours[0, -1]).max(), 100)
        fine = ft.spot_noise(U, V, resolution=333)
        np.testing.assert_allclose(ft.layers(U, V, texture=fine, layer_1_effect=None)[..., 0],
                                   255 * fine, atol=1)

    def test_pups_take_the_values_at_their_points(self):
        points = [(0, 0), (100, 0), (0, 50), (100, 50), (30, 20)]
        texture = ft.pups(points=points, values=[0, 0, 0, 0, 7.0], resolution=101, contrast=None)
        self.assertAlmostEqual(texture[20, 30], 7, 3)
        self.assertEqual(ft.pups(preset="cow", resolution=64).shape, (64, 64))

    def test_samples_pass_from_function_to_function(self):
        samples = ft.ellipses(1 + 0 * U, 0 * V, number_of_samples=200)
        self.assertAlmostEqual(len(samples["Points"]), 200, delta=10)
        np.testing.assert_allclose(samples["Points"].max(0), [199, 149], atol=16)
        np.testing.assert_allclose(samples["MajorAxis"][:, 1], 0, atol=1e-3)
        axes = [np.linalg.norm(samples[name], axis=1) for name in ("MajorAxis", "MinorAxis")]
        covered = np.pi * np.sum(axes[0] * axes[1]) / U.size
        self.assertAlmostEqual(ft.glyphs(samples, shape="Ellipse", resolution=200).filled().mean(),
                               covered, delta=0.02)
        self.assertAlmostEqual(ft.quality(samples)["Coverage"][0], covered, delta=0.08)
        self.assertEqual(ft.glyphs(U, V, number_of_samples=50).shape, U.shape)

    def test_relaxation_spreads_points(self):
        def closest(points):
            return np.sort(np.linalg.norm(points[:, None] - points, axis=2))[:, 1].mean()

        points = np.random.default_rng(0).uniform(0, 1, (100, 2)) * [199, 149]
        relaxed = ft.relax(points, np.broadcast_to(np.eye(2) / 16, (*U.shape, 2, 2)))
        self.assertGreater(closest(relaxed["Points"]), 1.4 * closest(points))

    def test_transposed_arrays_and_empty_lists_of_files_are_refused(self):
        with self.assertRaisesRegex(ValueError, "b has shape"):
            ft.to_image(a=np.ones((4, 6)), b=np.ones((6, 4)))
        with self.assertRaisesRegex(ValueError, "empty"):
            ft.open([])

    def test_singularities(self):
        found = ft.singularities(X - 120.5, 30.25 - Y)
        np.testing.assert_allclose(found["Points"], [[120.5, 30.25]], atol=1e-3)
        self.assertEqual(list(found["TypeName"]), ["Saddle"])
        self.assertEqual(ft.singularities(X + 1, Y)["Points"].shape, (0, 2))

    def test_bad_input_raises_and_doubtful_input_warns(self):
        for error, words, call in (
                (ft.FilterError, "Length is -1", lambda: ft.lic(U, V, length=-1)),
                (ft.FilterError, "NumberOfSamples", lambda: ft.glyphs(U, V, number_of_samples=-1)),
                (TypeError, "'length'", lambda: ft.lic(U, V, lenght=1)),
                (TypeError, "complex", lambda: ft.lic(U + 1j * V)),
                (ValueError, "Hanning", lambda: ft.lic(U, V, kernel="hamming")),
                (ValueError, "whole", lambda: ft.lic(U, V, passes=1.5)),
                (ValueError, "takes 2", lambda: ft.spot_noise(U, V, size=(1, 2, 3))),
                (ValueError, "shapes", lambda: ft.lic(U, V.T)),
                (ValueError, "mask has shape", lambda: ft.lic(U, V, mask=U.T))):
            with self.subTest(words), self.assertRaisesRegex(error, words):
                call()
        with self.assertWarnsRegex(ft.FilterWarning, "FillValue") as caught:
            ft.lic(np.where(X < 50, -7777, U), V)
        self.assertEqual(caught.filename, __file__)

    def test_plain_python_needs_paraview_only_for_load(self):
        script = """
import sys, numpy, fieldtextures
assert fieldtextures.lic(numpy.eye(9), numpy.eye(9)).shape == (9, 9)
assert "paraview.servermanager" not in sys.modules
fieldtextures.load()
from paraview import simple
texture = LineIntegralConvolution(Input=simple.Wavelet(), Resolution=30)
texture.UpdatePipeline()
print(texture.GetDataInformation().GetNumberOfPoints())
"""
        environment = {key: value for key, value in os.environ.items() if key != "PV_PLUGIN_PATH"}
        self.assertEqual(subprocess.check_output(["python3", "-c", script], env=environment),
                         b"900\n")


if __name__ == "__main__":
    support.main()
