"""Colours and legends in a render view, and what is made of them downstream and in files."""

import pathlib
import tempfile
import unittest

import numpy as np
from paraview import simple
from PIL import Image

import support
from datasets import add, image, packed, planar, with_scalars
from fieldtextures import to_array
from surfaces import point_array, sphere
from views import likeness, new_view, screenshot

RED_TO_BLUE = [10, 1, 0, 0, 20, 0, 0, 1]


class Colouring(unittest.TestCase):
    def setUp(self):
        """Pixels lie on the view's. `p` rises from 10 to 20 along x, and a disc has no data."""
        self.view = new_view(self)
        grid = image((300, 300, 1), (1 / 150,) * 3, (-299 / 300, -299 / 300, 0))
        add(grid, values=lambda p: np.where(np.hypot(*p.T[:2, :, None]) < 0.3, np.nan, planar(p)))
        with_scalars(grid, p=lambda x, y, z: np.where(np.hypot(x, y) < 0.3, np.nan, 15 + 5 * x))
        self.source = support.produce(grid)
        self.lic = simple.LineIntegralConvolution(Input=self.source, Resolution=0, Arrows="Off")
        self.tones = to_array(support.output(self.lic))
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = pathlib.Path(scratch.name)

    def show(self, source, *array):
        simple.HideAll(self.view)
        display = simple.Show(source, self.view)
        if "Sharpen" in display.ListProperties():
            # The screen is compared with the output, pixel for pixel.
            display.Sharpen = 0
        if array:
            simple.ColorBy(display, ("POINTS", *array))
        return display

    def legend(self, display):
        """After asking for it, as Apply does."""
        display.SetScalarBarVisibility(self.view, True)
        simple.Render(self.view)
        return simple.GetScalarBar(display.LookupTable, self.view)

    def assert_red_to_blue(self, middle=150):
        """With the texture's streaks."""
        picture = screenshot(self.view)[:100]
        redness = (picture[..., 0] - picture[..., 2]).mean(0)
        self.assertAlmostEqual(np.sum(redness > 0), middle, delta=4)
        self.assertGreater(min(redness[2], -redness[-3]), 0.3)
        self.assertGreater(likeness(picture[2:, 2:30].sum(-1), self.tones[2:100, 2:30]), 0.9)

    def test_an_array_of_the_input_colours_the_texture(self):
        display = self.show(self.lic, "p")
        rows = display.LookupTable.RGBPoints
        np.testing.assert_allclose((rows[0], rows[-4]), (10, 20), atol=0.02)
        display.LookupTable.ColorSpace = "RGB"
        display.LookupTable.RGBPoints = RED_TO_BLUE
        self.assert_red_to_blue()
        display.LookupTable.UseLogScale = 1
        self.assert_red_to_blue(30 * (200 ** 0.5 - 10))
        names = display.GetProperty("ColorArrayName").SMProperty.FindDomain("vtkSMArrayListDomain")
        self.assertEqual({names.GetString(i) for i in range(names.GetNumberOfStrings())},
                         {"Magnitude", "Texture", "p", "v", "vtkValidPointMask"})

    def test_streaks_show_in_black(self):
        self.show(self.lic, "p").LookupTable.RGBPoints = [10, 0, 0, 0, 20, 0, 0, 0]
        self.assertGreater(screenshot(self.view)[:100].std(), 0.05)

    def test_an_edit_of_the_layers_colour_map_changes_the_picture(self):
        layers = simple.TextureLayers(Input=self.lic, Layer1Array="p")
        display = self.show(layers)
        display.LookupTable.RGBPoints = RED_TO_BLUE
        self.assert_red_to_blue()
        display.LookupTable.RescaleTransferFunction(10, 14)
        self.assert_red_to_blue(60)
        self.assertEqual(self.legend(display).Title, "p (data: 10.02 to 19.98)")
        display.SetScalarBarVisibility(self.view, False)
        display.RescaleTransferFunctionToDataRange(False, True)
        self.assert_red_to_blue()
        display.LookupTable.UseLogScale = 1
        self.assert_red_to_blue(30 * (200 ** 0.5 - 10))
        layers.Layer1ColorMap = "Viridis"
        self.assertGreater(screenshot(self.view)[:100, -20:, 1].mean(), 0.4)

    def test_layers_and_glyphs_map_any_other_array(self):
        display = self.show(simple.TextureLayers(Input=self.lic), "p")
        simple.GetColorTransferFunction("p").RGBPoints = RED_TO_BLUE
        self.assertEqual(display.MapScalars, 1)
        self.assertGreater(screenshot(self.view)[:100, :20, 0].mean(), 0.5)
        simple.ColorBy(display, ("POINTS", "Color"))
        self.assertEqual(display.MapScalars, 0)

        tensors = with_scalars(add(image(), values=packed("xx yy zz xy yz xz")),
                               p=lambda x, y, z: 10 + 10 * x)
        display = self.show(simple.PackedGlyphs(Input=support.produce(tensors)))
        self.assertEqual(self.legend(display).Title, "Direction")
        self.assertEqual(display.LookupTable.Annotations[1::2], ["along x", "along y", "along z"])
        simple.ColorBy(display, ("POINTS", "p"))
        self.assertGreater(screenshot(self.view)[150:, 150:170, 0].mean(), 0.25)

    def test_legends_name_the_field_and_grey_has_none(self):
        self.assertEqual(self.legend(self.show(self.lic)).Visibility, 0)
        self.assertEqual(self.legend(self.show(self.lic, "Magnitude")).Title, "v magnitude")
        cut = simple.LineIntegralConvolution(Input=support.produce(add(image((9, 9, 9)))))
        self.assertEqual(self.legend(self.show(cut, "Magnitude")).Title, "v in-plane magnitude")

    def test_each_field_has_its_own_colour_map(self):
        def shown(display):
            legend, rows = self.legend(display), display.LookupTable.RGBPoints
            return legend.Title, round(rows[0]), round(rows[-4])

        two = support.produce(add(add(image(), "B", lambda p: (1 + p[:, :1]) * [1, 0, 0]),
                                  "velocity", lambda p: (1 + p[:, :1]) * [0, 100, 0]))
        filters = [simple.LineIntegralConvolution(Input=two, Field=name, Resolution=50)
                   for name in ("B", "velocity", "velocity")]
        first, second, third = (self.show(each, "Magnitude") for each in filters)
        self.assertEqual(shown(third), ("velocity magnitude", 100, 200))
        self.assertEqual(second.LookupTable, third.LookupTable)
        self.assertEqual(self.show(simple.Clip(Input=filters[1])).LookupTable, second.LookupTable)
        self.assertEqual(shown(self.show(filters[0])), ("B magnitude", 1, 2))
        self.assertEqual(first.LookupTable, simple.GetColorTransferFunction("Magnitude"))
        for index, field, expected in ((2, "B", ("B magnitude", 1, 2)),
                                       (0, "velocity", ("velocity magnitude", 100, 200))):
            filters[index].Field = field
            display = self.show(filters[index])
            simple.Render(self.view)
            self.assertEqual(shown(display), expected)
        self.assertEqual(shown(self.show(filters[1])), ("velocity magnitude", 100, 200))

    def test_a_display_that_starts_coloured_rescales_only_its_own_map(self):
        two = support.produce(add(add(image(), "B", lambda p: (1 + p[:, :1]) * [1, 0, 0]),
                                  "velocity", lambda p: (1 + p[:, :1]) * [0, 100, 0]))
        first = self.show(simple.LineIntegralConvolution(Input=two, Field="B"), "Magnitude")
        samples = simple.AnisotropicEllipseSampler(Input=two, Field="velocity")
        for source in (simple.PackedGlyphs(Input=two, Field="velocity"), samples,
                       simple.FieldGlyphs(Input=samples)):
            second = self.show(source)
            for display, expected in ((first, (1, 2)), (second, (100, 200))):
                rows = display.LookupTable.RGBPoints
                np.testing.assert_allclose((rows[0], rows[-4]), expected, rtol=0.03)

    def test_a_compression_keeps_its_sign(self):
        for data, words in ((image(), "in-plane"), (sphere(), "tangential")):
            stress = support.produce(add(data, "s", lambda p: 0 * p[:, :1] - [3, 3, 3, 0, 0, 0]))
            lic = simple.LineIntegralConvolution(Input=stress, FieldType="Tensor Minor",
                                                 Resolution=50)
            with support.messages():
                for array, value, title in (("PrincipalValue", -3, "minor eigenvalue"),
                                            ("Magnitude", 3, "absolute minor eigenvalue")):
                    np.testing.assert_allclose(point_array(support.output(lic), array), value, 1e-5)
                    self.assertEqual(self.legend(self.show(lic, array)).Title, f"s {words} {title}")
                layers = simple.TextureLayers(Input=lic, Layer1Array="PrincipalValue")
                self.assertEqual(self.legend(self.show(layers)).Title,
                                 f"s {words} minor eigenvalue")

    def test_an_error_takes_the_legend_away_until_it_is_mended(self):
        legend = self.legend(self.show(self.lic, "p"))
        for region, shown in (((5, 6, 0, 0, 0, 0), 0), ((0,) * 6, 1)):
            self.lic.Region = region
            with support.messages():
                simple.Render(self.view)
            self.assertEqual(legend.Visibility, shown)

    def test_curl_and_highlights_need_no_other_setting(self):
        self.show(simple.TextureLayers(Input=self.lic, Layer1Source="Curl",
                                       HighlightSingularities=1))
        self.assertGreater(np.ptp(screenshot(self.view), axis=-1).mean(), 0.03)

    def test_save_data_as_png_gives_what_is_on_screen(self):
        for source, *array in ((self.lic,), (self.lic, "p"), (simple.TextureLayers(self.lic),)):
            self.show(source, *array)
            shown = screenshot(self.view)
            simple.SaveData(str(self.folder / "saved.png"), source)
            saved = np.asarray(Image.open(self.folder / "saved.png"))[::-1] / 255
            self.assertEqual((saved[150, 150, 3], saved[9, 9, 3]), (0, 1))
            error = np.abs(saved[..., :3] * saved[..., 3:] - shown)
            self.assertLess(error[2:-2, 2:-2].mean(), 0.01)

    def test_export_scene_holds_the_picture(self):
        self.show(self.lic, "p")
        simple.ExportView(str(self.folder / "scene.x3d"), view=self.view)
        words = (self.folder / "scene.x3d").read_text().split('image="')[1].split('"')[0].split()
        pixels = np.array([int(word, 16) for word in words[3:]]).reshape(300, 300)
        self.assertEqual(pixels[150, 150] & 255, 0)
        self.assertGreater(likeness(pixels[:100] >> 24, screenshot(self.view)[:100, :, 0]), 0.98)

    def test_clip_and_warp_keep_colours_and_holes(self):
        for source, *array in ((self.lic,), (simple.TextureLayers(self.lic),), (self.lic, "p")):
            self.show(source, *array)
            expected = screenshot(self.view)
            clip = simple.Clip(Input=source)
            clip.ClipType.Origin = (0.1, 0, 0)
            for after in (clip, simple.WarpByScalar(Input=source, Scalars="p", ScaleFactor=1e-5)):
                display = self.show(after)
                self.assertEqual(display.ColorArrayName[1] or "", "".join(array))
                picture = screenshot(self.view)
                self.assertEqual(picture[130:170, 130:170].max(), 0)
                self.assertLess(np.abs(picture - expected)[2:-2, 2:160].mean(), 0.01,
                                (source.GetXMLName(), array, after.GetXMLName()))


if __name__ == "__main__":
    support.main()
