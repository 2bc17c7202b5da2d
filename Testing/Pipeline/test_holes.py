"""A missing value is never handed on, or drawn, as a zero."""

import unittest

import numpy as np
from paraview import simple
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonCore import VTK_SHORT

import fieldtextures as ft
import support
from datasets import add, blocks, cells_of, flow, image, positions_of, unstructured
from filters import chain, said_by
from surfaces import point_array, sphere
from views import new_view, screenshot

TEXTURES = ("vtkLineIntegralConvolution", "vtkSpotNoiseTexture", "vtkSteerableTextureSynthesis",
            "vtkTexturedStreamlines", "vtkPUPsTexture", "vtkTextureLayers")


def sea(data, fill=np.nan):
    """Land at x < 0.2 has no data. Under the cloud at y > 0.8 only `sst` and `basin` lack it."""
    def lacking(values, hole, cloud=0.8):
        return lambda p: np.where((p[:, 0] < 0.2) | (p[:, 1] > cloud), hole, values(p).T).T

    add(data, "v", lacking(lambda p: 5 + flow(p), fill, 9))
    add(data, "sst", lacking(lambda p: 295 + 5 * np.sin(9 * p[:, 1]), fill))
    add(data, "basin", lacking(lambda p: np.full(len(p), 7, np.int16), np.int16(-9999)))
    return add(data, "zone", lacking(lambda p: np.full(len(p), 3, np.int16), np.int16(-9999), 9))


def result(name, data, **properties):
    return said_by(chain(name, data, **{"Field": "v", "Resolution": 80, "PassArrays": True,
                                        "NumberOfSamples": 300, **properties}))[0]


class Arrays(unittest.TestCase):
    def assert_true_values(self, output):
        x, y, _ = positions_of(output).T
        for name, low, high in (("sst", 290, 300), ("basin", 6.999, 7.001)):
            values = point_array(output, name)
            self.assertTrue(np.isnan(values[(x < 0.17) | (y > 0.83)]).all(), name)
            self.assertFalse(np.isnan(values[(x > 0.26) & (y < 0.74)]).any(), name)
            self.assertTrue(low <= np.nanmin(values) and np.nanmax(values) <= high, name)

    def test_textures(self):
        for name in TEXTURES:
            for fill in (np.nan, -9999, 9.96921e36):
                with self.subTest(name, fill=fill):
                    output = result(name, sea(unstructured(image()), fill))
                    self.assert_true_values(output)
                    holes = point_array(output, "vtkValidPointMask") == 0
                    np.testing.assert_array_equal(np.isnan(point_array(output, "Magnitude")), holes)
                    # The mask covers all that this one lacks, so it stays an integer.
                    self.assertEqual(point_array(output, "zone").dtype, np.int16)
                    self.assertEqual(set(point_array(output, "zone")), {3})

    def test_glyphs(self):
        for name in ("vtkAnisotropicEllipseSampler", "vtkFieldGlyphs", "vtkPackedGlyphs",
                     "vtkAnisotropicLloydRelax"):
            with self.subTest(name):
                self.assert_true_values(result(name, sea(image()), GlyphScale=0.1))

    def test_surfaces(self):
        for fill in (np.nan, -9999, 9.96921e36):
            for region in ((0,) * 6, (0.21, 0.93, -0.5, 0.81, 0, 0)):
                with self.subTest(fill=fill, region=region):
                    output = result(TEXTURES[0], sea(sphere(20000), fill), Region=region)
                    self.assert_true_values(output)
                    self.assertGreater(np.nanmin(point_array(output, "Magnitude")), 0)
                    self.assertGreater(np.nanmin(ft.to_array(output, "Magnitude")), 0)

    def test_a_block_without_the_array(self):
        for whole in (unstructured(add(image())), unstructured(add(sphere()))):
            half = whole.GetNumberOfCells() // 2
            first = add(cells_of(whole, 0, half), "label", lambda p: np.full(len(p), 4))
            both = blocks(first, cells_of(whole, half, 2 * half))
            labels = point_array(result(TEXTURES[0], both), "label")
            self.assertEqual(set(labels[~np.isnan(labels)]), {4})
            self.assertAlmostEqual(np.isnan(labels).mean(), 0.5, delta=0.1)

    def test_an_array_that_steers_a_texture_leaves_a_hole_where_it_lacks(self):
        for name, properties in (("vtkSpotNoiseTexture", {"ScaleSizeBy": 2, "SizeArray": "sst"}),
                                 ("vtkSteerableTextureSynthesis", {"BrightnessArray": "sst"}),
                                 ("vtkTexturedStreamlines", {"ScaleArray": "sst"})):
            with self.subTest(name):
                output = result(name, sea(image()), **properties)
                np.testing.assert_array_equal(point_array(output, "vtkValidPointMask") == 0,
                                              np.isnan(point_array(output, "sst")))

    def test_the_layers_range_and_numpy(self):
        layers = result("vtkTextureLayers", sea(image()), Layer1Array="sst")
        np.testing.assert_allclose(vtk_to_numpy(layers.GetFieldData().GetArray("Layer1Range")),
                                   [[290, 300]], atol=0.1)
        u = np.where(np.mgrid[:40, :40][1] < 10, np.nan, 1)
        metric = ft.ellipses(u, u, mask=np.ones(u.shape, np.int16), pass_arrays=True, port="metric",
                             number_of_samples=50, resolution=40)
        np.testing.assert_array_equal(np.isnan(metric["Metric"][..., 0]), np.isnan(u))
        np.testing.assert_array_equal(metric["mask"].mask, np.isnan(u))


class Views(unittest.TestCase):
    BLUE_TO_RED = [0, 0, 0, 1, 1, 1, 0, 0]

    def setUp(self):
        self.view = new_view(self)
        self.view.CameraPosition, self.view.CameraFocalPoint = (0.5, 0.5, 9), (0.5, 0.5, 0)
        self.view.CameraParallelScale = 0.5

    def coloured(self, source, array):
        display = simple.Show(source, self.view)
        simple.ColorBy(display, ("POINTS", array))
        return display

    def test_a_hole_has_no_rim_and_a_missing_value_no_colour(self):
        for data in (image(), sphere(20000)):
            for array in ("Magnitude", "sst", "zone"):
                with self.subTest(data.GetClassName(), array=array):
                    simple.HideAll(self.view)
                    display = self.coloured(simple.LineIntegralConvolution(
                        Input=support.produce(sea(data)), Field="v", Resolution=30), array)
                    # Every true value is red.
                    display.LookupTable.RGBPoints = [0, 0, 0, 1, 1e-4, 1, 0, 0]
                    display.TextureStrength = 0
                    red, green, blue = np.moveaxis(screenshot(self.view), -1, 0)
                    self.assertGreater((red > green + 0.3).mean(), 0.3)
                    self.assertLess(np.abs(blue - green).max(), 0.05)
                    if array == "sst":
                        self.assertLess(np.abs(red - green)[260:, 80:].max(), 0.05)
                        self.assertGreater(red[260:280, 70:100].mean(), 0.1)

    def test_clip_leaves_the_holes_out_of_its_range_and_its_picture(self):
        lic = simple.LineIntegralConvolution(Input=support.produce(sea(image())), Field="v",
                                             Resolution=80)
        colors = self.coloured(lic, "sst").LookupTable
        for clip in (simple.Clip(Input=lic), simple.Clip(Input=lic, ClipType="Scalar", Value=295,
                                                         Scalars=("POINTS", "sst"))):
            simple.HideAll(self.view)
            simple.Show(clip, self.view).RescaleTransferFunctionToDataRange(True, False)
            np.testing.assert_allclose([colors.RGBPoints[0], colors.RGBPoints[-4]], (290, 300),
                                       atol=0.1)
            picture = screenshot(self.view)
            self.assertEqual(picture[:, :50].max(), 0)
            self.assertGreater(picture.mean(), 0.05)

    def test_clip_finds_the_true_range_of_an_integer_array(self):
        data = add(sea(image()), "year", lambda p: np.where(
            p[:, 0] < 0.2, -9999, 1990 + 10 * p[:, 1].round()).astype(np.int16))
        lic = simple.LineIntegralConvolution(Input=support.produce(data), Field="v", Resolution=80)
        lic.UpdatePipeline()
        for clip in (simple.Clip(Input=lic), simple.Clip(Input=lic, ClipType="Scalar", Value=0.7,
                                                         Scalars=("POINTS", "Texture"))):
            clip.UpdatePipeline()
            self.assertEqual(clip.PointData["year"].GetDataType(), VTK_SHORT)
            self.assertEqual(clip.PointData["year"].GetRange(), (1990, 2000))


if __name__ == "__main__":
    support.main()
