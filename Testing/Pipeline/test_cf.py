"""What a file states by the CF conventions outranks what its names suggest."""

import warnings

import numpy as np
import xarray as xr

import support
import fieldtextures as ft
from files import U, V, X, Y, FileCase

PLANE = ("y", "x")
EAST, NORTH = dict(units="degrees_east"), dict(units="degrees_north")


def pair(u=U, v=V, names=("x_wind", "y_wind"), **stated):
    return xr.Dataset({name: (PLANE, values, dict(standard_name=standard, **stated))
                       for name, values, standard in zip("uv", (u, v), names)},
                      dict(x=X[0], y=Y[:, 0]))


class Conventions(FileCase):
    def save(self, dataset, name="a.nc", **options):
        dataset.to_netcdf(self.folder / name, **options)
        return self.folder / name

    def test_standard_names_outrank_names_and_units_convert(self):
        dataset = pair(U, 100 * V, units="meter second-1").rename(u="v", v="u")
        for unit in ("cm s-1", "cms-1"):
            dataset.u.attrs["units"] = unit
            data = self.open(self.save(dataset))
            self.assert_follows(data)
            self.assertEqual(data.units["u"], "m/s")

    def test_east_and_north_turn_onto_a_polar_grid(self):
        lon = np.arctan2(X, -Y - 1e-3)
        dataset = pair(U * np.cos(lon) + V * np.sin(lon), V * np.cos(lon) - U * np.sin(lon),
                       ("eastward_wind", "northward_wind"), grid_mapping="crs")
        mapped = dataset.assign_coords(
            x=("x", 1e3 * X[0], dict(units="km")), y=("y", 1e3 * Y[:, 0] + 1, dict(units="km")),
            crs=((), 0, dict(grid_mapping_name="polar_stereographic", standard_parallel=70.0,
                             latitude_of_projection_origin=90.0,
                             straight_vertical_longitude_from_pole=0.0)))
        # Without a mapping, and with counted rows that run backwards.
        placed = dataset.drop_vars(["x", "y"]).assign_coords(
            lon=(PLANE, np.degrees(lon), EAST),
            lat=(PLANE, 90 - 9 * np.hypot(X, Y + 1e-3), NORTH)).isel(y=slice(None, None, -1))
        for each in (mapped, placed):
            data = self.open(self.save(each))
            self.assertFalse(data.on_map)
            np.testing.assert_allclose([data["u"], data["v"]], [U, V], atol=0.03)

    def test_the_user_may_say_how_unnamed_components_run_over_a_pole(self):
        dataset = pair(U, V, ("", "")).drop_vars(["x", "y"]).assign_coords(
            lon=(PLANE, np.degrees(np.arctan2(X, -Y)), EAST),
            lat=(PLANE, 90 - 9 * np.hypot(X, Y), NORTH))
        plain = ft.lic(U, V, resolution=100)
        for given in ([dataset], [dataset.u, dataset.v]):
            with warnings.catch_warnings():
                warnings.simplefilter("error", ft.FilterWarning)
                np.testing.assert_allclose(ft.lic(*given, basis="grid", resolution=100), plain,
                                           atol=0.01)

    def test_a_bearing_goes_the_stated_way(self):
        for word, sign in (("to", 1), ("from", -1)):
            data = self.open(self.save(pair(
                np.degrees(np.arctan2(sign * U, sign * V)), np.hypot(U, V),
                (f"wind_{word}_direction", "wind_speed")).rename(u="wind_dir", v="wind_speed")))
            self.assert_follows(data)
            self.assert_follows(data, field="wind_dir")

    def test_flags_and_land_are_holes_but_wind_crosses_land(self):
        dataset = pair(ancillary_variables="qc").assign(
            qc=(PLANE, np.where(X > 1, 6, 1), dict(flag_masks=[1, 4], flag_meanings="good bad")),
            lsm=(PLANE, 1 * (Y > 0.5), dict(standard_name="land_binary_mask")))
        np.testing.assert_array_equal(np.isnan(self.open(self.save(dataset))["u"]), X > 1)
        dataset.u.attrs["standard_name"] = "sea_water_x_velocity"
        dataset.v.attrs["standard_name"] = "sea_water_y_velocity"
        np.testing.assert_array_equal(np.isnan(self.open(self.save(dataset))["u"]),
                                      (X > 1) | (Y > 0.5))

    def test_valid_ranges_that_are_unsigned_or_stale(self):
        numbers = np.uint16(np.where(X > 1, 65533, 32768 + 1e4 * U)).view("i2")
        path = self.save(pair(numbers, numbers, _Unsigned="true", scale_factor=1e-4,
                              add_offset=-3.2768, valid_range=np.int16([0, -6])))
        np.testing.assert_allclose(self.open(path)["u"], np.where(X > 1, np.nan, U), atol=2e-4)
        self.assertFalse(np.ma.is_masked(ft.lic(pair(valid_range=np.int16([0, 20000])))))

    def test_an_ocean_opens_at_its_surface(self):
        layers = xr.concat([0 * pair(), pair()], "s_rho")
        for each in (layers, layers.assign_coords(s_rho=[-0.75, -0.25])):
            np.testing.assert_array_equal(self.open(self.save(each))["u"], U)

    def test_scalar_falling_and_repeated_times_in_any_calendar(self):
        clock = dict(units="days since 2000-01-01", calendar="360_day")
        paths = [self.save((day * pair()).assign_coords(time=((), day, clock)), f"{at}.nc")
                 for at, day in enumerate((59.0, 30.0, 30.0, 1.0))]
        self.assertEqual(self.open(paths).times, [1, 30, 59])
        np.testing.assert_allclose(self.open(paths, select=dict(time="2000-02-30"))["u"], 59 * U)

    def test_groups_inherit_coordinates(self):
        path = self.save(pair().drop_vars(["u", "v"]))
        for name, factor in (("first", 1), ("second", 2)):
            self.save(factor * pair().drop_vars(["x", "y"]), group=name, mode="a")
        self.assert_follows(self.open(path))
        np.testing.assert_array_equal(self.open(path, select=dict(group="second"))["u"], 2 * U)

    def test_west_and_south_faces_by_their_own_positions(self):
        paths = [self.save(xr.Dataset({name: (PLANE, x + y)}, dict(
            lon=(PLANE, x, EAST), lat=(PLANE, y, NORTH))), f"{name}.nc")
            for name, x, y in (("uo", X - 0.05, Y), ("vo", X, Y - 0.05))]
        data = self.open(paths)
        for values in (data["uo"], data["vo"], sum(np.meshgrid(*data.coordinates))):
            np.testing.assert_allclose(values[:-1, :-1], (X + Y)[:-1, :-1], atol=1e-9)

    def test_a_section_follows_the_true_paths_with_the_ground_below(self):
        lat, p = 40 * X, 550 - 450 * Y
        dataset = xr.Dataset(
            dict(v=(("lev", "lat"), 40 * U * np.radians(6371e3), dict(units="m s-1")),
                 omega=(("lev", "lat"), -450 * V * 100, dict(units="Pa s-1"))),
            dict(lat=("lat", lat[0], NORTH), lev=("lev", p[:, 0], dict(units="hPa"))))
        for each, options in ((dataset, {}), (dataset, dict(field="v,omega")),
                              (dataset.expand_dims(month=[1, 7]), {})):
            data = self.open(self.save(each), **options)
            np.testing.assert_allclose(data["lev"], p)
            np.testing.assert_allclose(data["v,omega"][..., :2] / np.radians(6371e3),
                                       np.dstack([40 * U, 30 * V]), atol=1e-6)
        image = ft.lic(dataset.v, dataset.omega, resolution=100, labelled=True)
        np.testing.assert_allclose(image.lev[[0, -1]], [1000, 100], atol=15)

    def test_a_whole_dataset_is_drawn_as_its_components_are(self):
        dataset = pair().assign(heat=(PLANE, X)).transpose()
        np.testing.assert_array_equal(ft.lic(dataset), ft.lic(dataset.u, dataset.v))
        np.testing.assert_array_equal(ft.layers(dataset, layer_1_array="heat"),
                                      ft.layers(dataset.u, dataset.v, layer_1_array=dataset.heat))
        steps = xr.concat([dataset, dataset], "time").assign_coords(time=[2, 1])
        self.assertEqual(len(list(ft.lic(steps, frames=2))), 2)


if __name__ == "__main__":
    support.main()
