"""plot() beside streamplot and closed forms, judged by the figure's own pixels."""

import gc
import io
import pathlib
import pickle
import re
import sys
import tempfile
import unittest
import weakref
from unittest import mock

import cartopy.crs as ccrs
import matplotlib
import numpy as np
import xarray
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.tri import Triangulation
from PIL import Image
from scipy import ndimage

import fieldtextures as ft
from fieldtextures.engine.pipeline import Pipeline
from measures import fineness, orientation_error

X, Y = np.linspace(100, 2100, 40), np.linspace(0, 1, 30)
ONE = np.ones((30, 40))
LINE = np.linspace(-1, 1, 41)
SQUARE = np.meshgrid(LINE, LINE)
VORTEX = -SQUARE[1], SQUARE[0]
DEGREES = ccrs.PlateCarree()


def whole_axes(size=(4, 3), **options):
    ax = Figure(size, 100).add_axes((0, 0, 1, 1), **options)
    ax.set_axis_off()
    return ax


def rendered(ax):
    canvas = FigureCanvasAgg(ax.figure)
    canvas.draw()
    return np.asarray(canvas.buffer_rgba(), float)[::-1, :, :3]


def saved(ax, **options):
    file = io.BytesIO()
    ax.figure.savefig(file, **options)
    return file


def pixel_centres(ax):
    width, height = ax.figure.bbox.size.astype(int)
    return np.stack(np.meshgrid(np.arange(width), np.arange(height)), -1) + 0.5


def drawn_on(ax):
    """Against a red ground."""
    ax.figure.set_facecolor("red")
    return np.ptp(rendered(ax), axis=2) < 99


def turning_globe(lon, lat):
    """East and north, of a rotation about the axis through 90° east on the equator."""
    lon, lat = np.radians(lon), np.radians(lat)
    return -np.sin(lat) * np.sin(lon), -np.cos(lon) + 0 * lat


def wind(lon=np.arange(0, 360, 5.0), lat=np.arange(-87.5, 90, 5)):
    u, v = turning_globe(*np.meshgrid(lon, lat))
    return xarray.Dataset(
        {"u": (("time", "lat", "lon"), [u, 2 * u], {"units": "m s-1"}),
         "v": (("time", "lat", "lon"), [v, 2 * v], {"units": "m s-1"}),
         "t": (("time", "lat", "lon"), [lat[:, None] + 0 * u] * 2, {"units": "K"})},
        {"time": ("time", [0, 6], {"units": "hours since 2000-01-01"}),
         "lon": ("lon", lon, {"units": "degrees_east"}),
         "lat": ("lat", lat, {"units": "degrees_north"})})


class OnAxes(unittest.TestCase):
    def assert_follows(self, ax, field):
        """Streaks run as the axes' own transform moves a step along `field(x, y)`."""
        pixels = pixel_centres(ax).reshape(-1, 2)
        shown = drawn_on(ax)
        with np.errstate(all="ignore"):
            places = ax.transData.inverted().transform(pixels)
            steps = ax.transData.transform(places + 1e-7 * np.transpose(field(*places.T))) - pixels
        self.assertGreater(shown.mean(), 0.3)
        self.assertLess(orientation_error(rendered(ax)[..., 1], *steps.T.reshape(2, *shown.shape),
                                          ndimage.binary_erosion(shown, iterations=10)), 1.5)

    def test_stretched(self):
        ax = whole_axes()
        image = ft.plot(X, Y, 2000 * ONE, ONE, ax=ax, arrows=False)
        self.assertEqual([*ax.get_xlim(), *ax.get_ylim()], [100, 2100, 0, 1])
        self.assertEqual(image.get_array().shape, (300, 400))
        self.assert_follows(ax, lambda x, y: (2000 + 0 * x, 1 + 0 * y))

    def test_scattered_points_on_stretched_axes(self):
        x, y = np.random.default_rng(0).random((2, 3000))
        ax = whole_axes()
        ft.plot(2000 * x, y, 2000 * (0.5 - y), x - 0.5, ax=ax, arrows=False)
        self.assert_follows(ax, lambda x, y: (2000 * (0.5 - y), x / 2000 - 0.5))
        self.assertGreater(drawn_on(ax).mean(), 0.95)

    def test_inverted(self):
        ax = whole_axes()
        ax.invert_yaxis()
        ft.plot(*SQUARE, 1 + SQUARE[1], SQUARE[0], ax=ax, arrows=False)
        self.assertEqual(ax.get_ylim(), (1, -1))
        self.assert_follows(ax, lambda x, y: (1 + y, x))

    def test_logarithmic(self):
        x, y = np.meshgrid(np.geomspace(1e-3, 1e3, 200), np.geomspace(1, 1e4, 150))
        ax = whole_axes(xscale="log", yscale="log")
        image = ft.plot(x, y, x, -2 * y, ax=ax, arrows=False, color=np.log10(x), cmap="gray")
        np.testing.assert_allclose(image.get_array()[99], np.linspace(-3, 3, 801)[1::2], atol=0.01)
        np.testing.assert_allclose(image.get_clim(), (-3, 3), atol=0.05)
        image.remove()
        ft.plot(x, y, x, -2 * y, ax=ax, arrows=False)
        self.assert_follows(ax, lambda x, y: (x, -2 * y))

    def test_polar_with_angles_in_either_range(self):
        for start in 0, -np.pi:
            ax = whole_axes((4, 4), projection="polar", theta_offset=1, theta_direction=-1)
            theta, r = np.meshgrid(start + np.arange(36) * np.pi / 18, np.linspace(0.2, 1, 20))
            ft.plot(theta, r, 1 + 0 * r, 0.3 * r, ax=ax, arrows=False)
            ax.set_ylim(0, 1)
            self.assert_follows(ax, lambda theta, r: (1 + 0 * r, 0.3 * r))
            self.assertAlmostEqual(drawn_on(ax).mean(), np.pi / 4 * (1 - 0.2 ** 2), delta=0.01)

    def test_matplotlibs_own_maps(self):
        lon, lat = np.meshgrid(np.linspace(-np.pi, np.pi, 37), np.linspace(-1.57, 1.57, 19))
        for name in "mollweide", "aitoff":
            ax = whole_axes((4, 2), projection=name)
            image = ft.plot(lon, lat, 1 + 0 * lon, 0 * lon, ax=ax, color=lon)
            ax.apply_aspect()
            x, y = ax.transData.transform((2, 0.7)).astype(int)
            self.assertAlmostEqual(image.get_array()[y, x], 2, delta=0.03)

    def test_both_families_of_a_stress_follow_stretched_axes(self):
        shear = np.broadcast_to([[0, 1.0], [1, 0]], (41, 41, 2, 2))
        ax = whole_axes((6, 2))
        image = ft.plot(*SQUARE, shear, ax=ax)
        pixels = rendered(ax)
        self.assertEqual([each.get_label() for each in image.legend_elements()],
                         ["tension", "compression"])
        warmth = pixels[..., 0] - pixels[..., 2]
        for way in 1, -1:
            # Where the other family does not hide them, threads change least along themselves.
            own = np.ma.masked_less(way * warmth, -10)
            gaps = [abs(own - np.roll(own, (way * rise, 12), (0, 1))).mean() for rise in range(8)]
            self.assertEqual(np.argmin(gaps), 4)

    def test_limits_widen_and_the_aspect_stays(self):
        ax = whole_axes()
        for shift in 0, 3:
            ft.plot(LINE + shift, LINE, *VORTEX, ax=ax)
        self.assertEqual((ax.get_xlim(), ax.get_aspect()), ((-1, 4), "auto"))
        ax = whole_axes(xlim=(0.25, 0.5))
        ft.plot(LINE, LINE, *VORTEX, ax=ax)
        self.assertEqual(ax.get_xlim(), (0.25, 0.5))


class OnMaps(unittest.TestCase):
    def assert_turns(self, ax, covered):
        pixels, shown = pixel_centres(ax).reshape(-1, 2), drawn_on(ax)
        with np.errstate(all="ignore"):
            lon, lat, _ = DEGREES.transform_points(
                ax.projection, *ax.transData.inverted().transform(pixels).T).T
            u, v = turning_globe(lon, lat)
            here, there = (ax.projection.transform_points(
                DEGREES, lon + step * u / np.cos(np.radians(lat)), lat + step * v)
                for step in (0, 0.01))
        steps = np.nan_to_num(there - here).T[:2].reshape(2, *shown.shape)
        self.assertAlmostEqual(shown.mean(), covered, delta=0.01)
        self.assertLess(orientation_error(rendered(ax)[..., 1], *steps,
                                          ndimage.binary_erosion(shown, iterations=10)), 1.5)
        # Neither the seam nor a pole leaves a hole.
        self.assertTrue(shown[ndimage.binary_erosion(ndimage.binary_closing(shown, iterations=5),
                                                     iterations=3)].all())

    def test_over_the_pole(self):
        ax = whole_axes((4, 4), projection=ccrs.NorthPolarStereo())
        ft.plot(wind(), ax=ax, arrows=False)
        ax.set_extent((-2e6, 2e6, -2e6, 2e6), ax.projection)
        self.assert_turns(ax, 1)

    def test_whole_globes_with_longitudes_in_either_range(self):
        uneven = np.degrees(np.arcsin(np.polynomial.legendre.leggauss(32)[0])) + np.arange(32) % 2
        for projection, size, covered, first in (
                (ccrs.Mollweide(), (6, 3), np.pi / 4, 0), (ccrs.PlateCarree(180), (6, 3), 1, -180),
                (ccrs.Orthographic(170, 60), (4, 4), np.pi / 4, -180)):
            ax = whole_axes(size, projection=projection)
            lon = np.arange(first, first + 360, 5.0)
            ft.plot(lon, uneven, *turning_globe(*np.meshgrid(lon, uneven)), ax=ax, arrows=False,
                    transform=DEGREES)
            self.assert_turns(ax, covered)

    def test_longitudes_past_180_lie_over_america(self):
        ax = whole_axes(projection=ccrs.LambertConformal())
        ax.set_extent((-120, -70, 25, 50), DEGREES)
        lon, lat = np.linspace(200, 330, 40), np.linspace(10, 70, 30)
        image = ft.plot(lon, lat, ONE, ONE, ax=ax, color=lon * ONE, transform=DEGREES)
        rendered(ax)
        x, y = ax.transData.transform(ax.projection.transform_point(-100, 40, DEGREES))
        self.assertAlmostEqual(image.get_cursor_data(mock.Mock(x=x, y=y)), 260, delta=0.2)

    def test_a_region_across_the_date_line_stays_in_one_piece(self):
        ax = whole_axes((4, 2), projection=DEGREES)
        ax.set_global()
        ft.plot(np.linspace(135, 225, 40) - 360 * (np.arange(40) > 19), 90 * Y, ONE, ONE, ax=ax,
                transform=DEGREES)
        self.assertAlmostEqual(drawn_on(ax).mean(), 1 / 8, delta=0.005)

    def test_a_dataset_with_no_place_on_the_earth_is_doubted(self):
        u = xarray.DataArray(ONE, {"y": Y, "x": X}, ("y", "x"))
        with self.assertWarnsRegex(ft.FilterWarning, "transform="):
            ft.plot(u, u, ax=whole_axes(projection=DEGREES))

    def test_a_grid_in_another_projection_finds_its_place(self):
        own = ccrs.LambertConformal(10, 50, standard_parallels=(40, 60))
        x = y = np.linspace(-3e6, 3e6, 40)
        lon, lat, _ = DEGREES.transform_points(own, *np.meshgrid(x, y)).transpose(2, 0, 1)
        data = xarray.Dataset(
            {name: (("y", "x"), part, {"standard_name": f"{way}ward_wind", "grid_mapping": "crs"})
             for name, way, part in zip("uv", ("east", "north"), turning_globe(lon, lat))},
            {axis: (axis, x, {"standard_name": f"projection_{axis}_coordinate", "units": "m"})
             for axis in "xy"}).assign(crs=((), 0, own.to_cf()))
        ax = whole_axes((4, 4), projection=DEGREES)
        ax.set_extent((-5, 25, 35, 65), DEGREES)
        ft.plot(data, ax=ax, arrows=False)
        self.assert_turns(ax, 1)


class AsAnArtist(unittest.TestCase):
    def test_a_zoom_is_as_fine_and_an_unchanged_view_is_kept(self):
        ax = whole_axes()
        image = ft.plot(LINE, LINE, *VORTEX, ax=ax, arrows=False)
        before = fineness(rendered(ax)[..., 0])
        ax.set(xlim=(0.5, 0.501), ylim=(0.5, 0.501))
        with mock.patch.object(Pipeline, "update", autospec=True,
                               side_effect=Pipeline.update) as update:
            self.assertGreater(fineness(rendered(ax)[..., 0]), 0.8 * before)
            image.set(cmap="viridis", alpha=0.5, clim=(0, 2))
            rendered(ax)
            self.assertEqual(update.call_count, 1)
        ax.set_xlim(5, 6)
        self.assertEqual(rendered(ax).min(), 255)

    def test_a_layout_engine_leaves_the_view_unchanged(self):
        ax = Figure((3, 2), layout="constrained").add_subplot(aspect=1)
        ax.figure.colorbar(ft.plot(LINE, LINE, *VORTEX, ax=ax, color="speed"), ax=ax)
        for _ in range(2):
            rendered(ax)
        with mock.patch.object(Pipeline, "update", side_effect=AssertionError):
            rendered(ax)

    def test_a_page_looks_the_same_at_any_dpi(self):
        ax = whole_axes((2, 2))
        ft.plot(LINE, LINE, *VORTEX, ax=ax)
        small, large = (Image.open(saved(ax, dpi=dpi)).convert("L") for dpi in (200, 600))
        seen = [np.ravel(each) for each in (small.reduce(2), large.reduce(6))]
        self.assertGreater(np.corrcoef(*seen)[0, 1], 0.8)
        self.assertAlmostEqual(seen[0].std() / seen[1].std(), 1, delta=0.2)
        # And it is not the same pixels, magnified.
        blocks = np.asarray(large, float).reshape(400, 3, 400, 3)
        self.assertGreater(blocks.std(axis=(1, 3)).mean(), 5)

    def test_lengths_are_in_points(self):
        ax = whole_axes((3, 3))
        ft.plot(X, Y, ONE, 0 * ONE, ax=ax, color="red", strength=0, arrow_length=36)
        marked = np.asarray(Image.open(saved(ax, dpi=144)))[..., 1] > 128
        lengths = [x.stop - x.start for _, x in ndimage.find_objects(ndimage.label(marked)[0])]
        self.assertAlmostEqual(np.median(lengths), 72, delta=5)

    def test_arrows_point_downstream_on_an_inverted_axis(self):
        ax = whole_axes(xlim=(2100, 100))
        ft.plot(X, Y, ONE, 0 * ONE, ax=ax, color="red", strength=0)
        marked = rendered(ax)[..., 1] > 128
        widths = marked[ndimage.find_objects(ndimage.label(marked)[0])[0]].sum(0)
        self.assertLess(widths.argmax(), len(widths) / 2)

    def test_remove_alpha_and_clipping(self):
        ax = whole_axes()
        image = ft.plot(X, Y, ONE, ONE, ax=ax, color="black", strength=0, arrows=False, alpha=0.5)
        image.set_clip_path(matplotlib.patches.Circle((200, 150), 100))
        pixels = rendered(ax)
        np.testing.assert_allclose([pixels[150, 200, 0], pixels[150, 50, 0]], (127, 255), atol=1)
        image.remove()
        self.assertEqual(rendered(ax).min(), 255)

    def test_a_pdf_has_a_texture_for_print_and_glyphs_as_paths(self):
        ax = whole_axes()
        ft.plot(LINE, LINE, *VORTEX, ax=ax, technique="glyphs")
        self.assertNotIn(b"/Subtype /Image", saved(ax, format="pdf").getvalue())
        ft.plot(LINE, LINE, *VORTEX, ax=ax)
        self.assertEqual(set(re.findall(rb"/Width (\d+)", saved(ax, format="pdf").getvalue())),
                         {b"1200"})

    def test_it_keeps_its_own_copy_and_goes_with_its_figure(self):
        ax, u = whole_axes(), ONE.copy()
        image = ft.plot(X, Y, u, 0 * u, ax=ax, color="speed")
        u *= 5
        np.testing.assert_allclose(image.get_array(), 1)
        np.testing.assert_array_equal(rendered(pickle.loads(pickle.dumps(ax))), rendered(ax))
        figure = weakref.ref(ax.figure)
        del ax, image
        gc.collect()
        self.assertIsNone(figure())

    def test_region_and_resolution(self):
        image = ft.plot(X, Y, ONE, ONE, ax=whole_axes(), region=(600, 1100, 0.5, 0.9),
                        resolution=80)
        np.testing.assert_allclose(image.get_extent(), (600, 1100, 0.5, 0.9))
        self.assertEqual(image.get_array().shape, (60, 80))
        self.assertTrue(drawn_on(image.axes).all())

    def test_holes_show_what_lies_under_them(self):
        ax = whole_axes()
        ft.plot(X, Y, np.ma.masked_where(X * ONE > 1100, ONE), ONE, ax=ax,
                mask=Y[:, None] * ONE > 0.5)
        self.assertAlmostEqual(drawn_on(ax).mean(), 0.25, delta=0.01)
        self.assertTrue(drawn_on(ax)[250, 100])


class Colours(unittest.TestCase):
    def test_they_and_the_colour_bar_are_those_of_the_values(self):
        ax = whole_axes()
        image = ft.plot(X, Y[::-1], ONE, 0 * ONE, ax=ax, color=Y[::-1, None] * 7 * ONE,
                        cmap="coolwarm", strength=0, arrows=False)
        np.testing.assert_allclose(image.get_clim(), (0, 7), atol=1e-5)
        np.testing.assert_allclose(rendered(ax)[:, 9], 255 * image.cmap(
            np.linspace(0, 1, 300))[:, :3], atol=5)
        self.assertEqual(ax.figure.colorbar(image, ax=ax).vmax, image.get_clim()[1])

    def test_missing_values_count_for_nothing(self):
        image = ft.plot(X, Y, ONE, ONE, ax=whole_axes(), color=np.where(X < 500, np.nan, 290 + ONE))
        self.assertGreater(image.get_clim()[0], 290)
        filled = np.where(X < 500, -9999, 3 * ONE), np.where(X < 500, -9999, 4 * ONE)
        image = ft.plot(X, Y, *filled, ax=whole_axes(), vmin=0, fill_value=-9999)
        np.testing.assert_allclose(image.get_clim(), (0, 5), atol=1e-5)

    def test_vorticity_and_divergence_in_any_view(self):
        x, y = SQUARE
        for places in (x, y), (x + 0.01 * np.sin(9 * y), y), (x * 2000, y ** 3 + y):
            for name, value in ("vorticity", 3 + 2 / np.ptp(places[0])), ("divergence", 0.5):
                ax = whole_axes()
                image = ft.plot(*places, -3 * places[1], 2 * places[0] / np.ptp(places[0])
                                + places[1] / 2, ax=ax, color=name)
                ax.set(xlim=(0.7, 0.2), ylim=(0, 0.1))
                np.testing.assert_allclose(image.get_array(), value, 0.01)
                self.assertEqual(image.norm(0), 0.5)

    def test_vorticity_on_the_sphere(self):
        ax = whole_axes((4, 2), projection=DEGREES)
        values = ft.plot(wind(), ax=ax, color="vorticity").get_array()
        lon, lat = np.radians(ax.transData.inverted().transform(
            pixel_centres(ax).reshape(-1, 2)).T).reshape(2, *values.shape)
        np.testing.assert_allclose(values[30:-30].filled(np.nan), np.radians(
            2 * np.cos(lat) * np.sin(lon))[30:-30], atol=0.0003)

    def test_a_layer_of_curl_keeps_its_sign_on_an_inverted_axis(self):
        ax = whole_axes(ylim=(1, -1))
        ft.plot(*SQUARE, *VORTEX, ax=ax, technique="layers", layer_1_source="curl")
        red, _, blue = rendered(ax).mean((0, 1))
        self.assertGreater(red, 2 * blue)

    def test_the_anisotropy_of_a_whole_tensor(self):
        tensors = np.broadcast_to(np.diag([1.0, 2, 4]), (41, 41, 3, 3))
        image = ft.plot(*SQUARE, tensors, ax=whole_axes(), color="FA")
        np.testing.assert_allclose(image.get_array(), (1 / 3) ** 0.5, 1e-5)


class FormsOfAField(unittest.TestCase):
    def test_each_form_of_one_field_gives_one_picture(self):
        data = wind()
        first = data.isel(time=0)
        with tempfile.TemporaryDirectory() as folder:
            data.to_netcdf(path := pathlib.Path(folder, "wind.nc"))
            forms = ((first.lon.values, first.lat.values, first.u.values, first.v.values), (data,),
                     (first.lon, first.lat, first.u.T, first.v.sortby("lat", False)), (path,),
                     (data.lon, data.lat, data.u, data.v), (first.u.T, first.v), (ft.open(path),))
            pictures = []
            for form in forms:
                ax = whole_axes((3, 2), projection=ccrs.Robinson())
                ft.plot(*form, ax=ax, color="speed", transform=DEGREES)
                pictures.append(rendered(ax))
        for picture in pictures[1:]:
            self.assertLess(np.abs(picture - pictures[0]).mean(), 0.1)

    def test_names_units_and_time_steps(self):
        ax = Figure().add_subplot()
        image = ft.plot(wind(), ax=ax, color="t")
        self.assertEqual((ax.get_ylabel(), image.color_label), ("Latitude (°N)", "t (K)"))
        np.testing.assert_allclose(image.get_clim(), (-87.5, 87.5))
        image = ft.plot(wind(), ax=ax, color="speed")
        limits = image.get_clim()
        image.set_time_step(1)
        self.assertAlmostEqual(image.get_array().max(), 2, delta=0.01)
        self.assertEqual(image.get_clim(), limits)
        for chosen in {"time_step": -1}, {"select": {"time": 6}}:
            self.assertAlmostEqual(ft.plot(wind(), ax=ax, vmin=0, **chosen).norm.vmax, 2, 1)

    def test_a_triangulation_keeps_its_holes(self):
        mesh = Triangulation(*(each.ravel() for each in SQUARE))
        mesh.set_mask(mesh.x[mesh.triangles].mean(1) > 0.5)
        ax = whole_axes()
        ft.plot(mesh, -mesh.y, mesh.x, ax=ax)
        ax.set_xlim(-1, 1)
        self.assertAlmostEqual(drawn_on(ax).mean(), 0.75, delta=0.01)

    def test_values_on_cells_are_blended_and_their_labels_are_not(self):
        mesh = Triangulation(*(each.ravel() for each in SQUARE))
        middles, one = mesh.x[mesh.triangles].mean(1), np.ones(len(mesh.triangles))
        image = ft.plot(mesh, one, one, ax=whole_axes(), color=middles)
        np.testing.assert_allclose(image.get_array()[150], np.linspace(-1, 1, 400), atol=0.03)
        image = ft.plot(mesh, one, one, ax=whole_axes(), color=np.where(middles > 0, 7.0, 1))
        self.assertEqual(set(image.get_array().compressed()), {1, 7})

    def test_every_texture_follows_the_axes(self):
        for technique in "spot_noise", "synthesis", "pups", "streamlines", "layers":
            ax = whole_axes((2, 2), ylim=(1, 0))
            ft.plot(X, Y, 2000 * ONE, ONE, ax=ax, technique=technique, arrows=False)
            self.assertLess(orientation_error(rendered(ax).mean(2), 1, -1), 10, technique)

    def test_glyphs_follow_the_axes_and_leave_the_ground_bare(self):
        tensors = np.broadcast_to([[5.0, 4], [4, 5]], (41, 41, 2, 2))
        for technique in "glyphs", "packed_glyphs", "ellipses":
            ax = whole_axes((4, 2), ylim=(1, -1))
            ft.plot(*SQUARE, tensors, ax=ax, technique=technique, color="black")
            self.assertLess(orientation_error(rendered(ax)[..., 0], 2, -1), 5)
            self.assertTrue(0.3 < drawn_on(ax).mean() < 0.7)

    def test_glyphs_come_back_after_a_zoom(self):
        ax = whole_axes((2, 2))
        ft.plot(*SQUARE, *VORTEX, ax=ax, technique="glyphs")
        views = [rendered(ax.set(xlim=(low, 1)) and ax) for low in (-1, 0, -1)]
        np.testing.assert_array_equal(views[0], views[2])

    def test_a_singular_point_is_marked_where_it_lies(self):
        ax = whole_axes(xlim=(1, -1))
        image = ft.plot(*SQUARE, SQUARE[0] - 0.51, -SQUARE[1], ax=ax, technique="singularities")
        np.testing.assert_allclose(np.mean(np.nonzero(rendered(ax)[..., 0] < 99), 1), (150, 98),
                                   atol=1.5)
        self.assertEqual([each.get_label() for each in image.legend_elements()], ["Saddle"])

    def test_slips_are_told_at_the_call(self):
        for options, error, text in (
                ({"color": "sped"}, ValueError, "speed, vorticity"),
                ({"lenght": 3}, TypeError, "length"), ({"length": -1}, ValueError, "Length"),
                ({"technique": "relax"}, ValueError, "Choose"),
                ({"color": np.ones((3, 3))}, ValueError, "color has shape"),
                ({"strength": 2}, ValueError, "0 to 1"),
                ({"transform": DEGREES}, ValueError, "no map")):
            ax = whole_axes()
            with self.assertRaisesRegex(error, text):
                ft.plot(X, Y, ONE, ONE, ax=ax, **options)
            self.assertFalse(ax.images)


if __name__ == "__main__":
    sys.exit(not unittest.main(exit=False, verbosity=2).result.wasSuccessful())
