"""plot() beside streamplot, judged by the figure's own pixels."""

import sys
import unittest

import cartopy.crs
import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

import fieldtextures as ft
from measures import orientation_error

X, Y = np.linspace(100, 2100, 40), np.linspace(0, 1, 30)
ONE = np.ones((30, 40))


def whole_axes(**options):
    return Figure((4, 3), 100).add_axes((0, 0, 1, 1), **options)


def rendered(ax):
    canvas = FigureCanvasAgg(ax.figure)
    canvas.draw()
    return np.asarray(canvas.buffer_rgba(), float)[::-1, :, :3]


class Plot(unittest.TestCase):
    def test_streaks_run_as_streamplots_lines_do_on_stretched_axes(self):
        ax = whole_axes()
        image = ft.plot(X, Y, 2000 * ONE, ONE, ax=ax)
        np.testing.assert_allclose([*ax.get_xlim(), *ax.get_ylim()], [100, 2100, 0, 1], 0.04, 0.01)
        self.assertEqual(image.get_array().shape[1], 400)
        # Such a line runs from corner to corner.
        self.assertLess(orientation_error(rendered(ax)[..., 0], 400, 300), 2)

    def test_colours_and_the_colour_bar_are_those_of_the_values(self):
        ax = whole_axes()
        image = ft.plot(X, Y[::-1], ONE, 0 * ONE, ax=ax, color=Y[::-1, None] * 7 * ONE,
                        cmap="coolwarm")
        np.testing.assert_allclose(image.get_clim(), (0, 7), atol=0.05)
        pixels = rendered(ax)
        self.assertGreater(pixels[10:30, :, 2].mean(), 1.5 * pixels[10:30, :, 0].mean())
        self.assertGreater(pixels[-30:-10, :, 0].mean(), 1.5 * pixels[-30:-10, :, 2].mean())
        self.assertLess(orientation_error(pixels.mean(2), 1, 0), 2)
        self.assertEqual(ax.figure.colorbar(image, ax=ax).vmax, image.get_clim()[1])

    def test_a_region_is_in_data_coordinates_on_stretched_axes(self):
        image = ft.plot(X, Y, ONE, ONE, ax=whole_axes(), region=(600, 1100, 0.5, 0.9))
        np.testing.assert_allclose(image.get_extent(), (600, 1100, 0.5, 0.9), 0.01)

    def test_a_mask_fits_a_global_grid(self):
        image = ft.plot(np.arange(-180, 180, 9), np.linspace(-60, 60, 30), ONE, ONE,
                        ax=whole_axes(), basis="Geographic", mask=Y[:, None] * ONE > 0.5)
        self.assertAlmostEqual(image.get_array().mask.mean(), 0.5, delta=0.05)

    def test_holes_show_what_lies_under_them(self):
        ax = whole_axes(facecolor="red")
        ft.plot(X, Y, np.ma.masked_where(X * ONE > 1100, ONE), ONE, ax=ax, color="blue")
        np.testing.assert_array_equal(rendered(ax)[150, 300], (255, 0, 0))
        self.assertGreater(rendered(ax)[150, 100, 2], rendered(ax)[150, 100, 0] + 50)

    def test_under_cartopy_an_eastward_wind_circles_the_pole(self):
        ax = Figure((4, 4), 100).add_axes((0, 0, 1, 1), projection=cartopy.crs.NorthPolarStereo())
        ax.set_extent((-3e6, 3e6, -3e6, 3e6), ax.projection)
        ft.plot(np.arange(-180, 180, 9), np.linspace(40, 90, 30), ONE, 0 * ONE, ax=ax,
                transform=cartopy.crs.PlateCarree())
        y, x = np.indices((400, 400)) - 200
        self.assertLess(orientation_error(rendered(ax)[..., 0], -y, x), 5)
        ax.set_facecolor("red")
        self.assertLess(np.mean(np.ptp(rendered(ax), axis=2) > 99), 0.002)


if __name__ == "__main__":
    sys.exit(not unittest.main(exit=False, verbosity=2).result.wasSuccessful())
