"""Finished figures: the subcommand plot, and animate()."""

import html
import pathlib
import re
import sys
import unittest
from unittest import mock

import cartopy
import matplotlib
import numpy as np
import shapefile
import xarray as xr
from matplotlib import pyplot
from PIL import Image, ImageSequence

import fieldtextures as ft
from fieldtextures.calls.fields import Form, Given
from fieldtextures.figures.pages import Page
from fieldtextures.figures.plotting import PLOTTED
from fieldtextures.model.data import Cells
from files import CommandCase

matplotlib.use("agg")
SMALL = "--figure-width 4 --dpi 60"


def wind(on_map=False, speeds=(1, 2, 4), **more):
    """At each step its speed rises evenly along x, to that step's own at 850 hPa."""
    x, y = np.arange(0, 360, 10.0), np.linspace(-85, 85, 18)
    u = np.einsum("t,l,y,x->tlyx", speeds, [1, 2], 0 * y + 1, x / x[-1])
    dims = "time", "level", "y", "x"
    return xr.Dataset(
        {"u": (dims, 0.6 * u, {"units": "m s-1"}), "v": (dims, 0.8 * u, {"units": "m s-1"}),
         **{name: (dims, u, {"units": unit}) for name, unit in more.items()}},
        {"time": ("time", 6 * np.arange(len(speeds)), {"units": "hours since 2001-02-28 18:00"}),
         "level": ("level", [850, 500], {"units": "hPa"}),
         "x": ("x", x, {"units": "degrees_east" if on_map else "km"}),
         "y": ("y", y, {"units": "degrees_north" if on_map else "km"})})


def texts(name):
    """Matplotlib writes each text of an SVG file as a comment too."""
    return [html.unescape(each) for each in re.findall(
        "<!-- (.*) -->", pathlib.Path(name).read_text(encoding="utf-8"))]


def globe():
    """The unit sphere, which turns round z. Its arrays x, y and z are its points' places."""
    around, down = np.meshgrid(np.linspace(0, 2 * np.pi, 61), np.linspace(0, np.pi, 31))
    x, y, z = (each.ravel() for each in (
        np.sin(down) * np.cos(around), np.sin(down) * np.sin(around), np.cos(down)))
    first = np.arange(x.size).reshape(down.shape)[:-1, :-1].ravel()
    ids = (first[:, None] + [0, 61, 62, 1]).ravel()
    return ft.Data({"flow": np.c_[-y, x, 0 * z], "x": x, "y": y, "z": z}, (x, y, z), active="flow",
                   cells=Cells(np.full(len(first), 9), np.arange(0, len(ids) + 1, 4), ids))


class FigureCase(CommandCase):
    def setUp(self):
        super().setUp()
        self.addCleanup(pyplot.close, "all")
        wind().to_netcdf("wind.nc")


class Shell(FigureCase):
    def test_it_states_the_units_the_level_and_the_date(self):
        self.run_command(f"plot wind.nc --select level=500 --time-step 1 {SMALL} -o out.svg")
        self.assertLessEqual({"wind.nc, 500 hPa, 2001-03-01 00:00", "x (km)", "y (km)",
                              "speed (m/s)"}, set(texts("out.svg")))

    def test_only_a_velocity_has_a_speed(self):
        field = wind()
        field.u.attrs["units"] = field.v.attrs["units"] = "T"
        field.to_netcdf("magnet.nc")
        self.run_command(f"plot magnet.nc {SMALL} -o out.svg")
        self.assertIn("(u, v) magnitude (T)", " ".join(texts("out.svg")))

    def test_a_still_is_the_first_step_that_has_a_flow(self):
        wind(speeds=(0, np.nan, 3)).to_netcdf("late.nc")
        self.assertIn("time step 2", self.run_command(f"plot late.nc {SMALL} -o out.svg"))
        self.assertIn("late.nc, 850 hPa, 2001-03-01 06:00", texts("out.svg"))

    def test_a_users_text_stays_text(self):
        wind(**{"a$\\no$": "$/$"}).to_netcdf("odd.nc")
        with matplotlib.rc_context({"text.usetex": True}):
            self.run_command(rf"plot odd.nc --color 'a$\no$' --title '$\no$ \$ <b>' {SMALL} "
                             "-o out.svg")
        self.assertLessEqual({r"$\no$ \$ <b>", r"a$\no$ ($/$)"}, set(texts("out.svg")))

    def test_the_picture_has_the_colour_map_and_the_width(self):
        self.run_command("plot wind.nc --cmap autumn --figure-width 5 --dpi 80 -o out.png")
        pixels = np.asarray(Image.open("out.png").convert("RGB"), int)
        self.assertAlmostEqual(pixels.shape[1], 400, delta=6)
        self.assertGreater(np.mean(pixels[..., 0] > pixels[..., 2] + 100), 0.25)
        # Nothing is cut off.
        self.assertTrue(all(np.all(rim == 255) for rim in (pixels[[0, -1]], pixels[:, [0, -1]])))

    def test_every_technique_gives_a_figure_with_a_bar(self):
        for name in PLOTTED:
            with self.subTest(name):
                self.run_command(f"plot wind.nc --technique {name} {SMALL} -o out.svg")
                self.assertIn("(m/s)", " ".join(texts("out.svg")))
        self.assertIn("--spacing", self.run_command("plot --technique streamlines --help"))

    def test_a_slice_says_where_it_lies(self):
        z, y, x = np.mgrid[:5, :8, :9]
        np.savez("solid.npz", u=1.0 + y, v=1.0 * x, w=1.0 * z)
        self.run_command(f"plot solid.npz --plane 0 3 0 0 1 0 {SMALL} -o out.svg")
        self.assertLessEqual({"solid.npz, slice y = 3", "x", "z"}, set(texts("out.svg")))

    def test_a_series_becomes_a_movie_and_a_steady_field_a_loop(self):
        for flags, count in ("", 3), ("--time-step 2 --frames 4", 4):
            self.run_command(f"plot wind.nc {flags} {SMALL} -o out.gif")
            with Image.open("out.gif") as movie:
                frames = {each.convert("RGB").tobytes() for each in ImageSequence.Iterator(movie)}
            self.assertEqual(len(frames), count)

    def test_numbered_pages_are_known_to_a_later_run(self):
        for ending in ("png", "pdf", "svg"):
            self.run_command(f"plot wind.nc --time-step : {SMALL} -o out.{ending}")
            self.run_command(f"plot wind.nc --time-step :2 {SMALL} -o out.{ending}")
            self.assertEqual(len(list(self.folder.glob(f"out_*.{ending}"))), 2)

    def test_a_refusal_or_a_failure_changes_no_file(self):
        ft.write_png(np.eye(8), "photo.png")
        pathlib.Path("out.gif").write_text("earlier")
        before = self.contents()
        for flags, said in {"--input-texture photo.png -o photo.png": "is the input",
                            "--cmap virids -o out.gif": "Try viridis",
                            "--color nothing -o out.gif": "vorticity",
                            "--vmin 2 --vmax 1 -o out.gif": "not below",
                            "--azimuth 10 -o out.gif": "is flat",
                            "-o out.vti": ".pdf"}.items():
            with self.subTest(flags):
                self.assertIn(said, self.run_command(f"plot wind.nc {flags}", 1))
        show = Page.show
        with mock.patch.object(Page, "show", lambda page, step: show(page, step) if step < 2
                               else open("missing/file")):
            self.run_command(f"plot wind.nc {SMALL} -o out.gif", 1)
        self.assertEqual(self.contents(), before)


class Maps(FigureCase):
    def setUp(self):
        super().setUp()
        wind(on_map=True).to_netcdf("map.nc")
        for patch in (mock.patch.dict(cartopy.config, data_dir=self.folder / "none",
                                      pre_existing_data_dir=self.folder),
                      mock.patch("cartopy.io.Downloader._urlopen", side_effect=AssertionError)):
            patch.start()
            self.addCleanup(patch.stop)

    def test_a_map_has_a_projection_and_fetches_nothing(self):
        self.run_command("plot map.nc --dpi 60 -o out.svg")
        self.assertLessEqual({"60°N", "120°W"}, set(texts("out.svg")))

    def test_a_region_across_the_date_line_has_its_meridians(self):
        field = wind(on_map=True)
        field.assign_coords(x=field.x.copy(data=field.x / 14 + 170),
                            y=field.y.copy(data=field.y / 10)).to_netcdf("fiji.nc")
        self.run_command("plot fiji.nc --dpi 60 -o out.svg")
        self.assertLessEqual({"175°E", "180°", "170°W"}, set(texts("out.svg")))

    def test_long_numbers_along_an_axis_keep_apart(self):
        field = wind().assign_coords(x=4e6 + 10 * np.arange(36), y=20.0 * np.arange(18))
        movie = ft.animate(field)
        movie.save("out.gif", "pillow", dpi=30)
        boxes = [each.get_window_extent() for each in pyplot.gcf().axes[0].get_xticklabels()]
        self.assertTrue(all(left.x1 < right.x0 for left, right in zip(boxes, boxes[1:])))

    def test_coastlines_that_are_on_disk_are_drawn(self):
        self.run_command(f"plot map.nc {SMALL} -o bare.png")
        with shapefile.Writer("shapefiles/natural_earth/physical/ne_110m_coastline") as shapes:
            shapes.field("name", "C")
            shapes.line([[[-100, -40], [100, 40]]])
            shapes.record("coast")
        self.run_command(f"plot map.nc {SMALL} -o coast.png")
        self.assertGreater(np.any(np.asarray(Image.open("bare.png"))
                                  != np.asarray(Image.open("coast.png")), -1).sum(), 40)


class Animations(FigureCase):
    def test_one_bar_suits_all_steps_and_the_clock_runs(self):
        decoded = xr.decode_cf(wind())
        for given in ("wind.nc",), (decoded,), (decoded.u, decoded.v):
            with self.subTest(type(given[0]).__name__):
                movie = ft.animate(*given, title="Wind")
                ax, seen = pyplot.gcf().axes[0], []
                pyplot.gcf().canvas.mpl_connect("draw_event", lambda _: seen.append(
                    (ax.get_title("left"), ax.images[0].get_clim(), ax.images[0].get_array().max(),
                     ax.get_position().bounds)))
                movie.save("out.gif", "pillow", dpi=40)
                titles, limits, peaks, places = zip(*{each[0]: each for each in seen}.values())
                self.assertEqual(titles, tuple(f"Wind\n850 hPa, 2001-{each}:00" for each in (
                    "02-28 18", "03-01 00", "03-01 06")))
                np.testing.assert_allclose(limits, [(0, 4)] * 3, atol=0.05)
                np.testing.assert_allclose(peaks, (1, 2, 4), rtol=0.02)
                np.testing.assert_allclose(places, places[:1] * 3)

    def test_plain_arrays_play_on_given_axes_and_in_a_notebook(self):
        field = wind().isel(level=0)
        ax = pyplot.figure(figsize=(2, 2)).add_subplot()
        movie = ft.animate(field.u.values, field.v.values, ax=ax, times=[0, 0.5, 2])
        self.assertEqual(movie._repr_html_().count("data:image/png"), 3)
        self.assertEqual(ax.get_title("left"), "t = 2")


class Surfaces(FigureCase):
    def drawn(self, **options):
        """The axes' pixels from the bottom up, and the places of their centres on the screen."""
        page = Page(pyplot.figure(dpi=80), Given(globe(), Form.FILE), [0], options, width=4)
        page.figure.canvas.draw()
        pixels = np.asarray(page.figure.canvas.buffer_rgba())[::-1, :, :3] / 255
        box = page.ax.bbox
        up, right = np.indices(pixels.shape[:2]) + 0.5
        right, up = ((each - middle) * 2.08 / box.width for each, middle in zip(
            (right, up), box.get_points().mean(0)))
        return pixels, right, up

    def test_it_shows_the_near_side_the_right_way_round(self):
        # The share of red in this map is the value, however bright the light.
        cmap = matplotlib.colors.LinearSegmentedColormap.from_list("share", ["blue", "red"])
        for name in "xyz":
            pixels, right, up = self.drawn(color=name, cmap=cmap, vmin=-1, vmax=1, strength=0,
                                           arrows=False, azimuth=90, elevation=0)
            inside = np.hypot(right, up) < 0.9
            true = {"x": -right, "y": np.sqrt(np.abs(1 - right ** 2 - up ** 2)), "z": up}[name]
            shown = 2 * pixels[inside][:, 0] / pixels[inside][:, ::2].sum(1) - 1
            self.assertLess(np.abs(shown - true[inside]).max(), 0.05, name)

    def test_its_brightest_side_has_the_colour_itself(self):
        pixels, right, up = self.drawn(color="#c86432", strength=0, arrows=False)
        inside = np.hypot(right, up) < 0.95
        np.testing.assert_allclose(255 * pixels[inside].max(0), (200, 100, 50), atol=3)
        self.assertLess(pixels[inside][:, 0].min(), 0.6 * 200 / 255)

    def test_its_streaks_follow_the_field(self):
        pixels, right, up = self.drawn(color="grey", arrows=False, azimuth=0, elevation=0)
        across, along = (np.std(each[np.hypot(right, up) < 0.6])
                         for each in np.gradient(pixels[..., 1]))
        self.assertGreater(across, 3 * along)

    def test_glyphs_lie_on_a_bare_surface(self):
        pixels, right, up = self.drawn(technique="glyphs", color="z", cmap="bwr", vmin=-0.1,
                                       vmax=0.1, elevation=0, number_of_samples=200)
        for side in (1, -1):
            tints = side * (pixels[..., 0] - pixels[..., 2])[
                (np.hypot(right, up) < 0.9) & (side * up > 0.3)]
            self.assertTrue(0.05 < np.mean(tints > 0.2) < 0.8)
            self.assertGreater(tints.min(), -0.01)


if __name__ == "__main__":
    sys.exit(not unittest.main(exit=False, verbosity=2).result.wasSuccessful())
