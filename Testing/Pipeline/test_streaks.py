"""A volume's texture is sparse, lies where the field is strong, and shows as lit streaks."""

import shlex
import unittest

import numpy as np
from paraview import simple

import fieldtextures as ft
import support
from datasets import add, image, positions_of
from files import CommandCase
from filters import chain, said_by
from surfaces import point_array
from views import new_view, screenshot

LIC = "vtkLineIntegralConvolution"


def jet(p):
    """Fast along x within 0.3 of that axis, and a hundred times slower and random elsewhere."""
    noise = np.random.default_rng(0).normal(0, 0.01, p.shape)
    return np.where(np.hypot(p[:, 1], p[:, 2])[:, None] < 0.3, [1.0, 0, 0], noise)


def cube(values, size=33):
    grid = add(image((size,) * 3, (2 / (size - 1),) * 3, (-1, -1, -1)), values=values)
    return add(grid, "height", lambda p: p[:, 1])


def even(p):
    return 0 * p + [1.0, 0, 0]


def streaks(data, **properties):
    """Whether each voxel, indexed [z, y, x], lies in a streak."""
    properties = {"Domain": 1, "Resolution": 96, "Field": "v", **properties}
    return ft.to_array(said_by(chain(LIC, data, **properties))[0]) > 0.5


class Texture(unittest.TestCase):
    def test_streaks_keep_to_where_the_field_is_strong(self):
        inside = streaks(cube(jet))
        z, y = np.mgrid[-1:1:96j, -1:1:96j]
        self.assertGreater(inside[np.hypot(y, z) < 0.3].mean(), 0.1)
        self.assertLess(inside[np.hypot(y, z) > 0.42].mean(), 0.001)

    def test_one_sees_through_it_at_any_resolution(self):
        for resolution, density in ((96, 1), (160, 1), (160, 0.3)):
            clear = ~streaks(cube(even), Resolution=resolution, StreakDensity=density).any(0)
            # Poisson's law, for streaks that lie at random.
            self.assertAlmostEqual(clear.mean(), np.exp(-density), delta=0.1)

    def test_streaks_run_along_the_field_and_widen_downstream(self):
        for sense in (1, -1):
            inside = streaks(cube(lambda p: sense * even(p)), SpotSize=8, StreakDensity=0.3)
            along, across = (np.diff(inside, axis=axis).sum() for axis in (2, 1))
            self.assertLess(along, 0.25 * across)
            # Of the voxels that a streak gains or loses along x, most change at its blunt end.
            change = np.diff(inside.sum((0, 1))[1:-1].astype(float)) * sense
            self.assertLess(np.mean((change - change.mean()) ** 3), 0)

    def test_a_jet_along_a_wall_shows(self):
        u = np.zeros((9, 160, 160))
        u[0] = 1
        inside = ft.lic(u, 0 * u, 0 * u) > 0.5
        self.assertGreater(inside[1].mean(), 0.035)
        self.assertFalse(inside[0].any() or inside[3:].any())

    def test_the_dense_texture_is_still_there(self):
        self.assertAlmostEqual(streaks(cube(even), Noise=0, Resolution=32).mean(), 0.5, delta=0.05)

    def test_settings_that_do_nothing_warn(self):
        for words, properties in (("Kernel has no effect", dict(Domain=1, Kernel=2)),
                                  ("StreakDensity has an effect only", dict(StreakDensity=2))):
            warnings = said_by(chain(LIC, cube(even), Resolution=20, **properties))[2]
            self.assertIn(words, "".join(warnings))

    def test_python_gives_the_same_array(self):
        data = cube(jet)
        np.testing.assert_array_equal(
            ft.to_array(ft.lic(data, field="v", domain="Volume", resolution=96)) > 0.5,
            streaks(data))


class Shell(CommandCase):
    def test_the_skins_are_closed_and_carry_the_arrays(self):
        command = f"lic {shlex.quote(support.sample('dipole.vti'))} --domain volume --resolution 48"
        for ending in ("vti", "vtp", "glb"):
            self.run_command(f"{command} -o a.{ending}")
        volume, reader = simple.OpenDataFile("a.vti"), simple.OpenDataFile("a.vtp")
        skin = support.output(reader)
        stock = support.output(simple.Contour(Input=volume, ContourBy="Streaks", Isosurfaces=[0.5]))
        np.testing.assert_allclose(np.sort(positions_of(skin), 0), np.sort(positions_of(stock), 0),
                                   atol=1e-5)
        np.testing.assert_allclose(*(np.sort(point_array(each, "Magnitude"))
                                     for each in (skin, stock)), rtol=1e-3)
        rims = simple.FeatureEdges(Input=reader, FeatureEdges=0, NonManifoldEdges=0)
        self.assertEqual(support.output(rims).GetNumberOfCells(), 0)


class Colors(unittest.TestCase):
    def test_a_thin_jet_is_no_outlier(self):
        """It is all that shows, though it fills less than a hundredth of the volume."""
        def thin(p):
            return np.where(np.hypot(p[:, 1], p[:, 2])[:, None] < 0.05, p * [0.3, 0, 0] + [1, 0, 0],
                            0.01 * jet(p + 9))

        lic = simple.LineIntegralConvolution(Input=support.produce(cube(thin)), Field="v",
                                             Domain="Volume", Resolution=65)
        z, y, _ = np.nonzero(ft.to_array(support.output(lic)) > 0.5)
        self.assertLess(np.hypot(y - 32, z - 32).max(), 4)
        display = simple.Show(lic, new_view(self))
        display.RescaleTransferFunctionToDataRange(False, False)
        self.assertGreater(display.LookupTable.RGBPoints[-4], 1)
        layers = support.output(simple.TextureLayers(Input=lic))
        self.assertGreater(layers.GetFieldData().GetArray("Layer1Range").GetValue(1), 1)


class Display(unittest.TestCase):
    def setUp(self):
        self.view = new_view(self)
        self.lic = simple.LineIntegralConvolution(Input=support.produce(cube(even)), Field="v",
                                                  Domain="Volume", Resolution=64, SpotSize=4)
        self.truth = (ft.to_array(support.output(self.lic)) > 0.5).any(0)

    def check(self, display):
        """Returns the picture, and where it has streaks."""
        display.SolidOutline = 0
        picture = screenshot(self.view)
        shown = picture.max(-1) > 0
        at = np.rint(np.linspace(0, 299, 64)).astype(int)
        self.assertGreater((shown[np.ix_(at, at)] == self.truth).mean(), 0.9)
        self.assertGreater(picture.max(-1)[shown].std(), 0.06, "they are not lit")
        return picture, shown

    def test_at_first(self):
        self.check(simple.Show(self.lic, self.view))

    def test_coloured_by_an_array(self):
        display = simple.Show(self.lic, self.view)
        simple.ColorBy(display, ("POINTS", "height"))
        display.Specular = 0
        display.LookupTable.RGBPoints = [-1, 0, 0, 1, 1, 1, 0, 0]
        display.LookupTable.ColorSpace = "RGB"
        picture, shown = self.check(display)
        red, _, blue = picture[shown].T
        np.testing.assert_allclose(red / (red + blue), np.nonzero(shown)[0] / 299, atol=0.06)

    def test_clipped(self):
        clip = simple.Clip(Input=self.lic)
        clip.ClipType.Origin, clip.ClipType.Normal = (0, 0, 0), (0, 0, 1)
        self.truth = (ft.to_array(support.output(self.lic))[:32] > 0.5).any(0)
        self.check(simple.Show(clip, self.view))

    def test_through_layers_with_holes(self):
        self.lic.Input = support.produce(add(cube(even), "core", lambda p: 1.0 * (p[:, 0] < 0.3)))
        self.lic.Mask = "core"
        self.truth = (ft.to_array(support.output(self.lic)) > 0.5).any(0)
        layers = simple.TextureLayers(Input=self.lic)
        self.assertTrue(np.isfinite(ft.to_array(support.output(layers), "Streaks")).all())
        self.check(simple.Show(layers, self.view))

    def test_through_layers(self):
        layers = simple.TextureLayers(Input=self.lic, Layer1Array="height", PassArrays="Off")
        picture, shown = self.check(simple.Show(layers, self.view))
        # Viridis runs from violet to yellow.
        low, high = (picture[rows][shown[rows]].mean(0) for rows in (slice(40), slice(-40, None)))
        self.assertGreater(low[2], 1.3 * low[1])
        self.assertGreater(high[1], 2 * high[2])


if __name__ == "__main__":
    support.main()
