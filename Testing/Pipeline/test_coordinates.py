"""The one-liners on arrays with coordinates, on xarray, and on opened files."""

import contextlib
import io
import unittest

import numpy as np
import xarray as xr

import support
import fieldtextures as ft
from measures import orientation_error

Y, X = np.mgrid[-1:1:150j, -1.5:1.5:225j]
# No mirror or transposition maps this flow to itself.
U, V = np.sin(3 * Y) + 0.4 + X / 3, np.cos(2 * X + 1)
FLOW = xr.Dataset(dict(u=(("y", "x"), U), v=(("y", "x"), V)), dict(x=X[0], y=Y[:, 0]))
TEXTURE = ft.lic(X[0], Y[:, 0], U, V)


class Coordinates(unittest.TestCase):
    def test_lines_and_meshes_in_any_order_give_one_picture_laid_out_as_the_input(self):
        self.assertLess(orientation_error(TEXTURE, U, V), 2)
        for change in (lambda a: a, np.transpose, np.flipud, lambda a: a.T[::-1]):
            np.testing.assert_array_equal(ft.lic(*map(change, (X, Y, U, V))), change(TEXTURE))
        np.testing.assert_array_equal(ft.lic(U[::-1], V[::-1], x=X[0], y=Y[::-1, 0]), TEXTURE[::-1])
        np.testing.assert_array_equal(ft.lic(X[:1], Y[:, :1], np.dstack([U, V])), TEXTURE)

    def test_every_one_liner_takes_them(self):
        for function in (ft.spot_noise, ft.synthesis, ft.streamlines, ft.layers, ft.glyphs,
                         ft.pups):
            with self.subTest(function.__name__):
                np.testing.assert_array_equal(function(X.T, Y.T, U.T, V.T).swapaxes(0, 1),
                                              function(X, Y, U, V))
        np.testing.assert_allclose(ft.singularities(X, Y, X - 0.5, Y + 0.25)["Points"],
                                   [[0.5, -0.25]], atol=1e-4)
        solid = np.ones((3, 8, 9, 10))
        self.assertEqual(ft.lic(*map(np.arange, (10, 9, 8)), *solid).shape, (8, 9, 10))

    def test_three_solid_arrays_are_components_for_every_one_liner(self):
        z, y, x = np.mgrid[-1:1:8j, -1:1:20j, -1:1:30j]
        parts = -y, x, 0.1 * z
        np.testing.assert_array_equal(ft.layers(*parts), ft.layers(np.stack(parts, -1)))
        samples = ft.ellipses(*parts, domain="Volume", number_of_samples=50)
        self.assertEqual(samples["Points"].shape[1], 3)

    def test_an_opened_picture_and_options_of_none(self):
        picture = ft.Data({"picture": TEXTURE}, shape=TEXTURE.shape, affine=np.eye(4))
        np.testing.assert_array_equal(ft.lic(X, Y, U, V, input_texture=picture),
                                      ft.lic(X, Y, U, V, input_texture=TEXTURE))
        np.testing.assert_array_equal(ft.lic(X, Y, U, V, component_x=None), TEXTURE)

    def test_masks_and_pictures_follow_the_layout(self):
        land = ((X > 1) & (Y > 0)).T[::-1]
        turned = [each.T[::-1] for each in (X, Y, U, V)]
        np.testing.assert_array_equal(ft.lic(*turned, mask=~land).mask, land)
        np.testing.assert_array_equal(
            ft.layers(*turned, texture=1.0 * land, layer_1_effect=None)[..., 0], 255 * land)

    def test_uneven_and_curved_grids_keep_their_shape_unless_a_resolution_is_given(self):
        for x, y in ((X, np.sinh(Y) / 1.2), (X + 0.1 * np.sin(2 * Y), Y)):
            u, v = np.where(np.hypot(x, y) < 0.2, np.nan, 1), 0 * x
            texture = ft.lic(x, y, u, v)
            np.testing.assert_array_equal(texture.mask, np.isnan(u))
            self.assertLess(orientation_error(texture.filled(0.5), 1, 0), 3)
            self.assertEqual(ft.lic(x, y, u, v, resolution=300).shape[1], 300)

    def test_scattered_points(self):
        rows = np.random.default_rng(0).choice(X.size, 3000, replace=False)
        x, y = X.ravel()[rows] + rows * 1e-7, Y.ravel()[rows]
        with contextlib.redirect_stderr(io.StringIO()):
            texture = ft.lic(x, y, U.ravel()[rows], V.ravel()[rows], resolution=225, labelled=True)
        wanted = FLOW.interp(x=texture.x, y=texture.y).fillna(1)
        self.assertLess(orientation_error(texture.fillna(0.5), wanted.u.values, wanted.v.values), 2)

    def test_shapes_that_do_not_fit_are_refused(self):
        for arguments in ((Y[:, 0], X[0], U, V), (X, Y, U, V.T), (0 * X[0], Y[:, 0], U, V)):
            with self.assertRaisesRegex(ValueError, "shapes|repeats"):
                ft.lic(*arguments)


class Xarray(unittest.TestCase):
    def test_dimensions_and_coordinates_decide_and_the_layout_stays(self):
        wanted = xr.DataArray(TEXTURE, FLOW.u.coords, FLOW.u.dims)
        for change in (lambda a: a, lambda a: a.transpose("x", "y"),
                       lambda a: a.roll(x=40, roll_coords=True),
                       lambda a: a.sortby("y", ascending=False).transpose("x", "y")):
            changed = change(FLOW)
            plain = ft.lic(changed.u, changed.v)
            self.assertIs(type(plain), np.ndarray)
            np.testing.assert_array_equal(plain, change(wanted))
            xr.testing.assert_equal(ft.lic(changed.u, changed.v.T, labelled=True), change(wanted))
        np.testing.assert_array_equal(
            ft.lic(FLOW.to_array("component").transpose(..., "component")), TEXTURE)

    def test_labels_at_another_resolution_run_as_the_inputs_do(self):
        flipped = FLOW.sortby("y", ascending=False).transpose("x", "y").where(FLOW.y < 0.5)
        colours = ft.layers(flipped.u, flipped.v, resolution=100, labelled=True)
        self.assertEqual(colours.dims, ("x", "y", "rgb"))
        self.assertGreater(colours.y[0], colours.y[1])
        self.assertTrue(colours.sel(y=slice(1, 0.55)).isnull().all())
        self.assertTrue(colours.sel(y=slice(0.45, -1)).notnull().all())

    def test_maps_and_further_dimensions(self):
        u = xr.DataArray(
            np.ones((2, 100, 200)),
            dict(level=[850, 500], lat=np.linspace(61, 59, 100), lon=np.linspace(0, 4, 200)))
        v = u * xr.DataArray([0, 1], dims="level")
        said = io.StringIO()
        with contextlib.redirect_stderr(said):
            self.assertLess(orientation_error(ft.lic(u, v), 1, 0), 2)
            self.assertLess(orientation_error(ft.lic(u, v, select=dict(level=500)), 2, -1), 2)
        self.assertIn("level = 850", said.getvalue())
        with self.assertRaisesRegex(ValueError, "different coordinates"):
            ft.lic(u, v.assign_coords(lon=v.lon + 1))

    def test_an_array_option_is_matched_by_its_coordinates(self):
        mask = (FLOW.y > 0.3) & (FLOW.x > -1)
        holes = ft.lic(FLOW.u, FLOW.v, mask=mask).mask
        for other in (mask[::-1], mask.roll(x=40, roll_coords=True).T):
            np.testing.assert_array_equal(ft.lic(FLOW.u, FLOW.v, mask=other).mask, holes)
        with self.assertWarnsRegex(ft.FilterWarning, "other values of x"):
            ft.lic(FLOW.u, FLOW.v, mask=mask.assign_coords(x=mask.x + 1))

    def test_an_array_option_is_taken_at_the_fields_level_and_time(self):
        flow = xr.concat([FLOW.assign(heat=FLOW.u * 0 + each) for each in (X, Y)], "level")
        flow = flow.assign_coords(level=[850, 500])
        expected = [ft.layers(FLOW.u, FLOW.v, layer_1_array=each) for each in (X, Y)]
        np.testing.assert_array_equal(
            ft.layers(flow.u, flow.v, select={"level": 500}, layer_1_array=flow.heat), expected[1])
        with self.assertRaisesRegex(ValueError, "varies along level"):
            ft.layers(FLOW.u, FLOW.v, layer_1_array=flow.heat)
        flow = flow.rename(level="time").assign_coords(time=np.array([0, 1], "M8[D]"))
        np.testing.assert_array_equal(
            list(ft.layers(flow.u, flow.v, frames=2, lock_scales=False, layer_1_array=flow.heat)),
            expected)

    def test_square_pixels_on_an_oblong_grid_get_their_own_labels(self):
        y, x = np.mgrid[4:0:60j, 0:2:80j]
        u, v = (xr.DataArray(np.where(y > 3, np.nan, each), dict(y=y[:, 0], x=x[0]), ("y", "x"))
                for each in (1 + x, x))
        for function in (ft.streamlines, ft.glyphs, ft.packed_glyphs):
            image = function(u, v, labelled=True)
            self.assertAlmostEqual(*abs(np.diff([image.x[:2], image.y[:2]])).ravel())
            painted = (image > 0).any("x")
            self.assertFalse(painted[image.y > 3.1].any())
            self.assertGreater(painted[image.y < 2.9].mean(), 0.8)

    def test_plain_dimensions_and_a_given_spacing_mean_what_they_do_for_numpy(self):
        np.testing.assert_array_equal(ft.lic(xr.DataArray(U), xr.DataArray(V)), ft.lic(U, V))
        np.testing.assert_array_equal(ft.lic(FLOW.u.T, FLOW.v.T, grid_spacing=1), ft.lic(U.T, V.T))


class Opened(unittest.TestCase):
    def test_any_file_and_step(self):
        first, last = (ft.open(support.sample("vortex_street.pvd"), time_step=step)
                       for step in (0, -1))
        self.assertEqual(len(first.times), 6)
        self.assertFalse(np.array_equal(first["velocity"], last["velocity"]))
        self.assertEqual(ft.lic(last).shape[1], 1024)
        self.assertEqual(ft.layers(last, resolution=50, labelled=True).dims, ("y", "x", "rgb"))
        with self.assertRaisesRegex(ValueError, "0 to 5"):
            ft.open(support.sample("vortex_street.pvd"), time_step=6)

    def test_a_star_import_keeps_pythons_own_open(self):
        names = {}
        exec("from fieldtextures import *", names)
        self.assertEqual(("lic" in names, "open" in names), (True, False))


if __name__ == "__main__":
    support.main()
