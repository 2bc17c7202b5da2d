"""netCDF files in the forms that reanalyses and models write."""

import sys
from unittest import mock

import numpy as np
import xarray as xr
from numpy import cos, radians

import support
import fieldtextures as ft
from fieldtextures.formats.opening import open_series
from files import U, V, X, Y, FileCase

PLAIN = xr.Dataset(dict(u=(("y", "x"), U), v=(("y", "x"), V)), dict(x=X[0], y=Y[:, 0]))
EAST, NORTH = dict(units="degrees_east"), dict(units="degrees_north")


def on_map(x, y, z):
    """The path of a wind of one to the east and two to the north."""
    return 1 / cos(radians(y)), 2


def turned_grid(i, j):
    """The longitudes and latitudes of a grid that is turned by 30 degrees, at 55 north."""
    east, north = (i * cos(np.pi / 6) - j / 2) / 10, (i / 2 + j * cos(np.pi / 6)) / 10
    return 178 + east / cos(radians(55)), 55 + north


#: That wind along the turned grid's lines.
ALONG = cos(np.pi / 6) + 1, 2 * cos(np.pi / 6) - 0.5
J, I = np.mgrid[0:20.0, 0:30.0]  # noqa: E741


class NetCDF(FileCase):
    def save(self, dataset, name="a.nc", **options):
        dataset.to_netcdf(self.folder / name, **options)
        return self.folder / name

    def test_files_that_count_time_from_their_own_start(self):
        paths = [self.save(PLAIN.expand_dims("time").assign_coords(time=(
            "time", [time], dict(units=units))), f"{number}.nc")
            for number, (time, units) in enumerate(((6, "hours since 2020-01-01"),
                                                    (0.5, "days since 2020-01-02"),
                                                    (0, "hours since 2020-01-05")))]
        self.assertEqual(open_series(paths).times, [6, 36, 96])

    def test_any_order_and_direction_of_dimensions(self):
        for dataset in (PLAIN.transpose("x", "y"), PLAIN.sortby("y", ascending=False),
                        PLAIN.expand_dims(time=[5.0]).transpose("x", "time", "y"),
                        PLAIN.rename(x="b", y="a").transpose("b", "a").assign_coords(
                            b=("b", X[0], dict(axis="X")), a=("a", Y[:, 0], dict(axis="Y")))):
            data = self.open(self.save(dataset))
            np.testing.assert_array_equal(data["u"], U)
            np.testing.assert_array_equal(data.coordinates[1], Y[:, 0])

    def test_packing_fill_values_and_valid_ranges(self):
        land = np.hypot(X, Y) < 0.5
        packed = dict(dtype="i2", scale_factor=1e-4, add_offset=0.2, _FillValue=-32767)
        ranged = PLAIN.where(~land, 3.0)
        ranged.u.attrs["valid_range"] = np.int16([-20000, 20000])
        for dataset, encoding in ((PLAIN.where(~land), packed), (ranged, packed),
                                  (PLAIN.where(~land), dict(dtype="f4", _FillValue=1e20))):
            data = self.open(self.save(dataset, encoding=dict(u=encoding, v=encoding)))
            np.testing.assert_allclose(data["u"], np.where(land, np.nan, U), atol=1e-4)

    def test_a_packed_fill_that_the_file_does_not_state(self):
        land = np.hypot(X, Y) < 0.5
        true = dict(u=U, v=V, sst=0.5 * U)

        def packed(fill, **attrs):
            return PLAIN.assign({name: (
                ("y", "x"), np.int16(np.where(land, fill, np.rint((values - 0.2) / 2e-4))),
                dict(scale_factor=2e-4, add_offset=0.2, **attrs)) for name, values in true.items()})

        for dataset in (packed(-32767), packed(32766), packed(-9999),
                        packed(-32768, missing_value=1e30)):
            data = self.open(self.save(dataset))
            for name, values in true.items():
                np.testing.assert_allclose(data[name], np.where(land, np.nan, values), atol=2e-4)
            self.assertIn("packed fill", data.notes[0])
        for given in (packed(-32767), xr.decode_cf(packed(-32767))):
            texture = ft.lic(given.u, given.v, detect_fill_value=False)
            np.testing.assert_array_equal(np.ma.getmaskarray(texture), land)
        # A uniform stream, in a file that states its fill, far from the limits, or never packed.
        for dataset in (packed(-32766, missing_value=np.int16(-32767)), packed(-12000),
                        PLAIN.where(~land, -6.5534)):
            self.assertTrue(np.isfinite(self.open(self.save(dataset))["u"]).all())

    def test_times_with_any_unit_or_none_and_over_several_files(self):
        steps = xr.concat([PLAIN, 2 * PLAIN], "Time")
        self.assertEqual(self.open(self.save(steps)).times, [0, 1])
        paths = [self.save(steps.assign_coords(Time=("Time", times, dict(
            units="days since 2000-01-01", calendar="360_day"))), f"{times[0]}.nc")
            for times in ([1, 2], [3, 4])]
        data = self.open(paths, time_step=3)
        self.assertEqual(data.times, [1, 2, 3, 4])
        np.testing.assert_array_equal(data["u"], 2 * U)
        other = self.save((3 * steps).assign_coords(Time=("Time", [-2, -1], dict(
            units="days since 2000-01-01", calendar="360_day"))), "late_name.nc")
        data = self.open([*paths[::-1], other], time_step=1)
        self.assertEqual(data.times, [-2, -1, 1, 2, 3, 4])
        np.testing.assert_allclose(data["u"], 6 * U)
        np.testing.assert_array_equal(
            self.open(paths[0], select={"Time": "2000-01-03"})["u"], 2 * U)

    def test_a_reanalysis_with_levels_and_members(self):
        levels = xr.DataArray([1000.0, 500.25], dims="level", attrs=dict(units="hPa"))
        grid = xr.DataArray(np.ones((2, 19, 36)), dict(
            number=[3, 7], latitude=("latitude", np.arange(90, -91, -10), NORTH),
            longitude=("longitude", np.roll(np.arange(0, 360, 10), 18), EAST)))
        wind = (grid * grid.number * levels).assign_coords(level=levels)
        path = self.save(xr.Dataset(dict(t=wind, u=wind, v=2 * wind, expver="0001")))
        data = self.open(path)
        self.assertIn("number = 3 and level = 1000 hPa", data.notes[0])
        self.assert_follows(data, on_map)
        self.assertEqual(self.open(path, select=dict(level=500, number="7"))["u"].max(), 3501.75)
        self.assertEqual(self.open(path, levels=True).shape, (2, 19, 36))
        self.assert_refused(path, "1000, 500.25", select=dict(level=700))
        self.assert_refused(path, "no dimension depth", select=dict(depth=1))
        self.assert_refused(path, "Choose among: t, u, v", field="speed")

    def test_a_cartesian_volume_stays_one(self):
        solid = PLAIN.assign(w=PLAIN.u).expand_dims(z=[0, 0.1, 0.2])
        self.assertEqual(self.open(self.save(solid)).shape, (3, 21, 31))

    def test_a_vertical_section_asks_for_its_components(self):
        path = self.save(PLAIN.rename(x="lat", y="level").assign(w=lambda each: each.u))
        self.open(path, "vertical section")
        self.assert_follows(self.open(path, field="w,v"))

    def test_standard_names_pair_any_variables(self):
        dataset = PLAIN.rename(u="a", v="b")
        dataset.a.attrs["standard_name"] = "eastward_sea_water_velocity"
        dataset.b.attrs["standard_name"] = "northward_sea_water_velocity"
        self.assert_follows(self.open(self.save(dataset)))

    def test_components_in_files_of_their_own(self):
        paths = [
            self.save(PLAIN[[name]].expand_dims(time=[0, 6]), f"{name}wnd.2020.nc")
            for name in "uv"]
        for given in (paths, paths[::-1], paths[0], paths[1]):
            data = self.open(given)
            self.assertEqual(data.times, [0, 6])
            self.assert_follows(data)
        self.save(PLAIN[["v"]].expand_dims(time=[0, 12]), paths[1].name)
        self.assert_refused(paths, "differ in time")

    def test_faces_move_to_the_centres(self):
        x, y = np.linspace(-1.55, 1.55, 32), np.linspace(-1.05, 1.05, 22)
        dataset = xr.Dataset(
            dict(u=(("y", "xu"), x + 0 * Y[:, :1]), v=(("yv", "x"), y[:, None] + 0 * X[0])),
            dict(x=X[0], y=Y[:, 0], xu=x, yv=y))
        for each in (dataset, dataset.drop_vars(["xu", "yv"])):
            data = self.open(self.save(each))
            np.testing.assert_allclose([data["u"], data["v"]], [X, Y], atol=1e-12)

    def test_wrf(self):
        lon, lat = turned_grid(I, J)
        plane = ("Time", "south_north", "west_east")
        dataset = xr.Dataset(
            dict(
                XLONG=(plane, (lon[None] + 180) % 360 - 180, dict(units="degree_east")),
                XLAT=(plane, lat[None], dict(units="degree_north")),
                U=(("Time", "bottom_top", "south_north", "west_east_stag"),
                   np.full((1, 3, 20, 31),
                           ALONG[0])), V=(("Time", "bottom_top", "south_north_stag", "west_east"),
                                          np.full((1, 3, 21, 30), ALONG[1])),
                W=(("Time", "bottom_top_stag", *plane[1:]), np.ones((1, 4, 20, 30))),
                U10=(plane, ALONG[0] + 0 * lon[None]), V10=(plane, ALONG[1] + 0 * lon[None])))
        data = self.open(self.save(dataset, "wrfout_d01_2020-01-01", format="NETCDF3_64BIT"))
        self.assertLess(np.ptp(data.coordinates[0]), 10)
        self.assert_follows(data, on_map)
        self.assert_follows(data, on_map, field="U10")
        self.assertEqual(self.open(self.folder / "wrfout_d01_2020-01-01", levels=True)["W"].shape,
                         (3, 20, 30))

    def test_roms(self):
        variables = {}
        for kind, i, j in (("rho", I, J), ("u", I[:, 1:] - 0.5, J[:,
                                                                  1:]), ("v", I[1:], J[1:] - 0.5)):
            plane = (f"eta_{kind}", f"xi_{kind}")
            variables[f"lon_{kind}"] = (plane, turned_grid(i, j)[0], dict(units="degree_east"))
            variables[f"lat_{kind}"] = (plane, turned_grid(i, j)[1], dict(units="degree_north"))
            variables[kind] = (plane, ALONG[kind == "v"] + 0 * i)
        data = self.open(self.save(xr.Dataset(variables).rename(rho="zeta")))
        np.testing.assert_allclose(data.coordinates[1], turned_grid(I, J)[1])
        self.assertIn("zeta", data.arrays)
        self.assert_follows(data, on_map)

    def test_nemo(self):
        for letter, name, value, shift in (("U", "vozocrtx", ALONG[0], (0.5, 0)),
                                           ("V", "vomecrty", ALONG[1], (0, 0.5))):
            lon, lat = turned_grid(I + shift[0], J + shift[1])
            depth = "depth" + letter.lower()
            path = self.save(xr.Dataset(
                {name: (("time_counter", depth, "y", "x"), np.full((1, 2, 20, 30), value))},
                {"nav_lon": (("y", "x"), lon, EAST), "nav_lat": (("y", "x"), lat, NORTH),
                 depth: [0.5, 9]}), f"ORCA_grid_{letter}.nc")
        data = self.open(path)
        np.testing.assert_allclose(data.coordinates[1][:, 1:], turned_grid(I, J)[1][:, 1:])
        self.assert_follows(data, on_map)

    def test_a_curvilinear_grid_says_or_is_asked_what_its_components_follow(self):
        lon, lat = turned_grid(I, J)
        dataset = xr.Dataset(
            dict(uo=(("j", "i"), 1 + 0 * I), vo=(("j", "i"), 2 + 0 * I)),
            dict(longitude=(("j", "i"), lon, EAST), latitude=(("j", "i"), lat, NORTH)))
        self.assert_follows(self.open(self.save(dataset), "set Basis to Grid"), on_map)
        dataset.uo.attrs["standard_name"] = "eastward_sea_water_velocity"
        self.assert_follows(self.open(self.save(dataset)), on_map)
        dataset.uo.attrs["standard_name"] = "sea_water_x_velocity"
        dataset.uo[:], dataset.vo[:] = ALONG
        self.assert_follows(self.open(self.save(dataset)), on_map)

    def test_unstructured_grids_are_points_or_an_error(self):
        lon, lat = np.random.default_rng(0).uniform(0.5, 1.2, (2, 3000))
        wind = xr.Dataset(dict(u=(("time", "height", "ncells"), np.ones((1, 2, 3000)))))
        wind["v"] = 2 * wind.u
        self.assert_refused(self.save(wind), "no grid")
        wind = wind.assign_coords(
            clon=("ncells", lon, dict(units="radian", standard_name="longitude")),
            clat=("ncells", lat, dict(units="radian", standard_name="latitude")))
        self.assert_follows(self.open(self.save(wind)), on_map)

    def test_bad_files_name_their_cause(self):
        for form in ("NETCDF3_CLASSIC", "NETCDF3_64BIT", "NETCDF4"):
            whole = self.save(PLAIN, format=form).read_bytes()
            self.open(self.folder / "a.nc")
            for size in (40, len(whole) // 2, len(whole) - 16):
                self.assert_refused(self.write("cut.nc", whole[:size]), "cut.nc.*cut short")
        self.assert_refused(self.write("page.nc", "<html>"), "no netCDF")
        with mock.patch.dict(sys.modules, netCDF4=None):
            self.assert_refused(self.folder / "a.nc", "netCDF4.*python3-netcdf4")


if __name__ == "__main__":
    support.main()
