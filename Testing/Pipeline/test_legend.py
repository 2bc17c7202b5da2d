"""The legend of TextureLayers, as it is drawn."""

import pathlib
import tempfile
import unittest

import numpy as np
from paraview import simple

import support
from fieldtextures import to_array, to_image


def screenshot(view):
    with tempfile.TemporaryDirectory() as folder:
        path = str(pathlib.Path(folder) / "view.png")
        simple.SaveScreenshot(path, view)
        reader = simple.PNGSeriesReader(FileNames=[path])
        return to_array(support.output(reader), "PNGImage")[..., :3].astype(int)


class LegendTest(unittest.TestCase):
    def test_the_legend_has_the_colours_of_the_picture_and_follows_it(self):
        ramp = np.mgrid[0:1:200j, 0:1:200j][0]
        texture = support.produce(to_image(Texture=1 + 0 * ramp, Magnitude=2 + 5 * ramp, p=ramp))
        layers = simple.TextureLayers(Input=texture, TextureStrength=0)
        view = simple.GetActiveViewOrCreate("RenderView")
        self.addCleanup(simple.Disconnect)
        view.ViewSize, view.OrientationAxesVisibility = [400, 200], 0
        display = simple.Show(layers, view)
        display.SetScalarBarVisibility(view, True)
        bar = simple.GetScalarBar(display.LookupTable, view)
        bar.WindowLocation, bar.Position, bar.ScalarBarLength = "Any Location", [0.8, 0.25], 0.5
        simple.Render(view)
        view.CameraParallelProjection, view.CameraParallelScale = 1, 199

        def check(title, low, high):
            pixels = screenshot(view)
            self.assertGreater(np.ptp(pixels[55:145, 200], axis=0).max(), 150)
            np.testing.assert_allclose(pixels[55:145, 326], pixels[55:145, 200], atol=14)
            self.assertEqual((bar.Title, bar.ComponentTitle), (title, ""))
            points = display.LookupTable.RGBPoints
            self.assertEqual((points[0], points[-4]), (low, high))

        other = simple.Show(simple.TextureLayers(Input=texture, Layer1ColorMap="Plasma"), view)
        support.move(other, (-300, 0, 0))
        check("Magnitude", 2, 7)
        layers.Layer1Array, layers.Layer1ColorMap, layers.Layer1Invert = "p", "Inferno", 1
        check("p", 0, 1)
        layers.Layer1Effect = "Brightness"
        simple.Render(view)
        self.assertEqual(bar.Visibility, 0)


if __name__ == "__main__":
    support.main()
