"""TextureLayers through the plugin."""

import unittest

import numpy as np
from paraview import simple
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonDataModel import vtkImageData

import support
from fieldtextures import layers, to_array, to_image, vtkTextureLayers
from measures import cellular_flow, flow_image


def cellular_lic(**properties):
    """41 points a side, so the flow's wave number is 3 pi / 40."""
    return simple.LineIntegralConvolution(Input=support.produce(flow_image(*cellular_flow(41))),
                                          Resolution=241, **properties)


def field_array(image, name):
    return vtk_to_numpy(image.GetFieldData().GetArray(name))


def preset(name, shares):
    """ParaView's own colour map, in bytes."""
    colors = simple.GetColorTransferFunction(name)
    colors.ApplyPreset(name, True)
    rows = np.reshape(colors.RGBPoints, (-1, 4))
    return 255 * np.dstack([np.interp(shares, rows[:, 0], rows[:, c]) for c in (1, 2, 3)])


class TextureLayersTest(unittest.TestCase):
    def assert_fails(self, layers, words):
        with support.messages() as messages:
            layers.UpdatePipeline()
        self.assertIn(words, messages.GetOutput())

    def test_a_small_change_in_a_large_value_shows(self):
        x = np.tile(np.linspace(-1, 1, 64), (64, 1))
        colors = [layers(1 + 0 * x, 0 * x, layer_1_array=values, texture_strength=0).astype(float)
                  for values in (x, 101325 + 0.4 * x, 101325 + 0 * x)]
        np.testing.assert_allclose(colors[1], colors[0], atol=0.03 * colors[0].max())
        self.assertEqual(np.ptp(colors[2], (0, 1)).max(), 0)

    def test_a_logarithmic_legend_has_the_pictures_colours(self):
        x = np.tile(np.linspace(0, 1, 65), (8, 1))
        picture = layers(flow_image(1000 ** x, 0 * x), resolution=0, texture_strength=0,
                         custom_colors="log 1 1000 000000 ffffff")
        rows = field_array(picture, "Legend").reshape(-1, 4)
        shown = np.interp(np.log10(rows[:, 0]) / 3, x[0], to_array(picture, "Color")[4, :, 0])
        np.testing.assert_allclose(shown / 255, rows[:, 1], atol=0.02)

    def test_the_default_colours_are_viridis_of_the_magnitude(self):
        lic = cellular_lic()
        texture = support.output(lic)
        image = support.output(simple.TextureLayers(Input=lic, TextureStrength=0))
        self.assertEqual(image.GetBounds(), texture.GetBounds())
        magnitude = to_array(texture, "Magnitude")
        np.testing.assert_array_equal(to_array(image, "Magnitude"), magnitude)
        np.testing.assert_allclose(
            to_array(image, "Color"),
            preset("Viridis (matplotlib)", magnitude / magnitude.max()), atol=7)

    def test_curl_is_in_world_units_and_shows_no_cells(self):
        image = support.output(simple.TextureLayers(
            Input=cellular_lic(PassArrays=1), Layer1Source="Curl", Layer1Effect="Brightness",
            TextureRange=[-2, -1]))
        peak = 2 * 3 * np.pi / 40
        np.testing.assert_allclose(field_array(image, "Layer1Range"), [[-peak, peak]], rtol=0.04)
        y, x = np.mgrid[0:3 * np.pi:241j, 0:3 * np.pi:241j]
        np.testing.assert_allclose(to_array(image)[8:-8, 8:-8],
                                   (0.5 + 0.5 * np.sin(x) * np.sin(y))[8:-8, 8:-8], atol=0.005)

    def test_what_is_missing_gets_a_message_and_then_works(self):
        lic = cellular_lic()
        lic.PassArrays = 0
        layers = simple.TextureLayers(Input=lic, Layer2Effect="Blur", Layer2Source="Divergence")
        self.assert_fails(layers, "Turn on PassArrays")
        self.assert_fails(simple.TextureLayers(Input=lic, Layer1Array="v"), "Turn on PassArrays")
        lic.PassArrays = 1
        self.assertEqual(support.output(layers).GetDimensions(), (241, 241, 1))
        far = to_image(grey=np.eye(9))
        far.SetOrigin(500, 0, 0)
        layers.Background = support.produce(far)
        self.assert_fails(layers, "does not overlap")

    def test_singularities_and_a_region_are_left_as_they_are(self):
        layers = simple.TextureLayers(Input=cellular_lic(PassArrays=1))
        plain = to_array(support.output(layers), "Color")
        layers.HighlightSingularities, layers.SingularityRadius = 1, 8
        layers.HighlightRegion, layers.RegionBounds = "Box", [0, 2, 0, 0, 0, 0]
        kept = (to_array(support.output(layers), "Color") == plain).all(-1)
        y, x = np.mgrid[:241, :241]
        points = [(i, j) for i in range(40, 240, 40) for j in range(40, 240, 40)
                  if (i + j) % 80 == 0]
        distance = np.min([np.hypot(x - i, y - j) for i, j in points], 0)
        self.assertTrue(kept[(distance < 7.5) | (x <= 12)].all())
        self.assertFalse(kept[(distance > 10.5) & (x > 14)].any())

    def test_a_picture_is_stretched_and_a_map_stays_in_place(self):
        picture = to_image(grey=np.mgrid[0:1:11j, 0:1:21j][1])
        source = support.produce(picture)
        layers = simple.TextureLayers(Input=cellular_lic(), Background=source, TextureOpacity=0)
        np.testing.assert_allclose(to_array(support.output(layers))[7], np.linspace(0, 1, 241),
                                   atol=1e-5)
        layers.BackgroundPlacement = "World"
        np.testing.assert_allclose(to_array(support.output(layers))[7, :121],
                                   np.linspace(0, 1, 121), atol=1e-5)

    def test_a_spike_does_not_set_the_range_and_raw_tones_are_stretched(self):
        ramp = np.mgrid[0:1:100j, 0:1:100j][0]
        spiky = np.where(np.eye(100, k=99), 1e9, ramp)
        raw = support.produce(to_image(Texture=9 * ramp - 4, p=spiky))
        layers = simple.TextureLayers(Input=raw)
        np.testing.assert_allclose(to_array(support.output(layers)), ramp, atol=1e-5)
        layers.Layer1Array = "p"
        np.testing.assert_allclose(field_array(support.output(layers), "Layer1Range"), [[0, 1.24]],
                                   atol=0.02)

    def test_any_extent_has_the_bits_of_the_whole(self):
        texture = support.output(cellular_lic(PassArrays=1))

        def colors(extent):
            layers = vtkTextureLayers()
            layers.SetInputDataObject(texture)
            layers.SetPeriodic(1, 0, 0)
            layers.SetLayer2Effect(layers.EFFECT_BUMP)
            layers.SetLayer2Source(layers.SOURCE_CURL)
            layers.SetLayer3Effect(layers.EFFECT_BLUR)
            layers.SetLayer4Effect(layers.EFFECT_BUMP)
            layers.SetLayer4Source(layers.SOURCE_HIGHLIGHT)
            layers.SetHighlightSingularities(True)
            layers.SetSingularityRadius(9)
            layers.UpdateExtent((*extent, 0, 0))
            copy = vtkImageData()
            copy.DeepCopy(layers.GetOutput())
            return to_array(copy)

        whole = colors((0, 240, 0, 240))
        np.testing.assert_array_equal(colors((0, 83, 115, 200)), whole[115:201, :84])
        np.testing.assert_array_equal(colors((85, 150, 3, 36)), whole[3:37, 85:151])

    def test_a_volume_is_coloured_whole(self):
        dipole = simple.OpenDataFile(support.sample("dipole.vti"))
        lic = simple.LineIntegralConvolution(Input=dipole, Domain="Volume", Resolution=24, Length=4)
        color = to_array(support.output(simple.TextureLayers(Input=lic)), "Color")
        self.assertEqual(color.shape, (24, 24, 24, 3))
        self.assertGreater(color[12, 12, 7, 1], 2 * color[0, 0, 0, 1])

    def test_locked_scales_hold_through_a_storm_and_its_empty_step(self):
        storm = simple.OpenDataFile(support.real("storm/storm.pvd"))
        times = storm.TimestepValues
        layers = simple.TextureLayers(
            Input=simple.LineIntegralConvolution(Input=storm, FillValue=-9999, Resolution=128))

        def used(step):
            return field_array(support.output(layers, time=times[step]), "Layer1Range").tolist()

        first = used(0)
        self.assertNotEqual(used(30), first)
        layers.LockScales = 1
        self.assertEqual(used(30), first)
        empty = support.output(layers, time=times[17])
        self.assertFalse(to_array(empty, "vtkValidPointMask").any())


if __name__ == "__main__":
    support.main()
