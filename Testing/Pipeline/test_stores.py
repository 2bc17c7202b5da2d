"""GRIB, Zarr, GeoTIFF, ESRI grids and other engines of xarray."""

import os
import pathlib
import subprocess
import sys
import unittest.mock

import numpy as np
import pyproj
import rasterio
import xarray as xr

import support
from fieldtextures.formats.grids.sources import opened
from fieldtextures.formats.series import Wanted
from files import PYTHON, U, V, X, Y, CommandCase

# Debian's would hide PROJ's data from rasterio.
with unittest.mock.patch.dict(os.environ):
    import eccodes

PLAIN = xr.Dataset(dict(u=(("y", "x"), U), v=(("y", "x"), V)), dict(x=X[0], y=Y[:, 0]))
DEGREES = dict(
    Ni=31, Nj=21, jScansPositively=1, iDirectionIncrementInDegrees=1,
    jDirectionIncrementInDegrees=1, longitudeOfFirstGridPointInDegrees=10,
    longitudeOfLastGridPointInDegrees=40, latitudeOfFirstGridPointInDegrees=-10,
    latitudeOfLastGridPointInDegrees=10)
METRES = dict(Nx=31, Ny=21, jScansPositively=1, Dx=10 ** 8, Dy=10 ** 8,
              shapeOfTheEarth=6, longitudeOfFirstGridPointInDegrees=230,
              resolutionAndComponentFlags=56)


def grib(values, grid=DEGREES, **keys):
    message = eccodes.codes_grib_new_from_samples("GRIB2")
    for key, value in {**grid, "bitsPerValue": 24, **keys}.items():
        eccodes.codes_set(message, key, value)
    eccodes.codes_set_values(message, values.ravel())
    content = eccodes.codes_get_message(message)
    eccodes.codes_release(message)
    return content


def wind(scale=1, names=("10u", "10v"), **keys):
    return b"".join(grib(scale * values, **keys, shortName=name)
                    for name, values in zip(names, (U, V)))


def aloft(level, **keys):
    return wind(level, "uv", typeOfLevel="isobaricInhPa", level=level, **keys)


class StoreCase(CommandCase):
    def assert_holds(self, data, scale=1, names="uv"):
        for name, values in zip(names, (U, V)):
            np.testing.assert_allclose(data[name], scale * values, atol=1e-4 * scale)

    def assert_cuts_are_refused(self, name, store=None):
        whole = pathlib.Path(name).read_bytes()
        for size in (5, len(whole) // 3, len(whole) * 3 // 4):
            with self.subTest(name, size=size):
                self.write(name, whole[:size])
                said = self.run_command(f"lic {store or name} -o cut.png", 1)
                self.assertRegex(said, r"\Aerror: Cannot read .*\n\Z")


class Grib(StoreCase):
    def test_the_wind_at_ten_metres_comes_first_and_any_level_can_be_chosen(self):
        self.write("gfs.f000", aloft(850) + aloft(500) + wind()
                   + wind(7, "uv", typeOfLevel="tropopause")
                   + grib(U + 280, typeOfLevel="isobaricInhPa", level=500, shortName="t"))
        before = self.contents()
        self.assert_holds(self.open("gfs.f000"), 1, ("u10", "v10"))
        for select, scale in ((dict(level=500), 500), (dict(isobaricInhPa=850), 850),
                              (dict(typeOfLevel="tropopause"), 7)):
            self.assert_holds(self.open("gfs.f000", select=select), scale)
        self.assertEqual(self.open("gfs.f000", levels=True).shape, (2, 21, 31))
        np.testing.assert_allclose(self.open("gfs.f000", field="t")["t"], U + 280, atol=1e-3)
        self.assert_refused("gfs.f000", "Choose among: u, v, u10", field="wind")
        self.assertEqual(self.contents(), before)

    def test_steps_in_one_file_or_in_several(self):
        self.write("a.grb2", wind() + wind(2, step=6))
        self.write("f0.grb2", wind())
        self.write("f6.grb2", wind(2, step=6) + grib(
            U + 280, productDefinitionTemplateNumber=8, stepType="max", stepRange="0-6",
            typeOfLevel="heightAboveGround", level=2))
        for files in ("a.grb2", ["f0.grb2", "f6.grb2"]):
            data = self.open(files, time_step=1)
            self.assertEqual(np.diff(data.times), 6 * 3600)
            self.assert_holds(data, 2, ("u10", "v10"))

    def test_forecasts_that_overlap_stay_apart(self):
        self.write("a.grib", b"".join(wind(1 + start + 10 * step, dataTime=100 * start, step=step)
                                      for start in (0, 6) for step in (0, 6)))
        self.assert_holds(self.open("a.grib", time_step=1), 7, ("u10", "v10"))
        self.assert_holds(self.open("a.grib", select=dict(step=6)), 61, ("u10", "v10"))

    def test_a_file_for_each_component(self):
        self.write("run_U_10M.grib2", grib(U, shortName="10u"))
        self.write("run_V_10M.grib2", grib(V, shortName="10v"))
        self.assert_holds(self.open("run_U_10M.grib2"), 1, ("u10", "v10"))
        self.assert_holds(self.open(["run_U_10M.grib2", "run_V_10M.grib2"], field="u10,v10"), 1,
                          ("u10", "v10"))

    def test_winds_along_a_projected_grid(self):
        for text, keys in (
                ("+proj=lcc +lat_1=30 +lat_2=50 +lat_0=30",
                 dict(gridType="lambert", Latin1InDegrees=30, Latin2InDegrees=50, LaDInDegrees=30,
                      LoVInDegrees=265, latitudeOfFirstGridPointInDegrees=20)),
                ("+proj=stere +lat_0=90 +lat_ts=60",
                 dict(gridType="polar_stereographic", LaDInDegrees=60,
                      orientationOfTheGridInDegrees=265, latitudeOfFirstGridPointInDegrees=20))):
            with self.subTest(text):
                data = self.open(self.write("a.grib2", wind(grid={**keys, **METRES})))
                x, y = pyproj.Proj(text + " +lon_0=265 +R=6371229")(230, 20)
                np.testing.assert_allclose(data.coordinates[0], x + 1e5 * np.arange(31), atol=50)
                np.testing.assert_allclose(data.coordinates[1], y + 1e5 * np.arange(21), atol=50)
                self.assert_holds(data, 1, ("u10", "v10"))

    def test_a_rotated_grid_gets_its_own_lines_back(self):
        path = self.write("a.grib2", wind(grid=dict(
            gridType="rotated_ll", **DEGREES, latitudeOfSouthernPoleInDegrees=-40,
            longitudeOfSouthernPoleInDegrees=10, uvRelativeToGrid=1)))
        with opened(path, Wanted()) as dataset:
            np.testing.assert_allclose(dataset.x, np.arange(10, 41), atol=1e-3)
            np.testing.assert_allclose(dataset.y, np.arange(-10, 11), atol=1e-3)
            self.assertEqual(dataset.u10.GRIB_uvRelativeToGrid, 1)

    def test_the_environment_is_left_as_it_was(self):
        self.write("a.grb", wind())
        subprocess.run([PYTHON, "-c", "import os, fieldtextures; fieldtextures.open('a.grb');"
                        f"assert os.environ.get('PROJ_LIB') == {os.environ.get('PROJ_LIB')!r}"],
                       check=True)

    def test_a_cut(self):
        self.write("a.grb", wind())
        self.assert_cuts_are_refused("a.grb")


class Zarr(StoreCase):
    def test_only_the_chosen_step_is_read(self):
        steps = (PLAIN * xr.DataArray([1, 2], dict(time=[10, 20]))).transpose("time", ...)
        steps.to_zarr("a.zarr", encoding={name: dict(chunks=(1, 21, 31)) for name in "uv"})
        first = min(path for path in pathlib.Path("a.zarr/u").rglob("0*") if path.is_file())
        self.assert_cuts_are_refused(str(first), "a.zarr")
        self.assert_holds(self.open("a.zarr", time_step=1), 2)

    def test_a_store_is_known_by_its_contents_and_is_never_written_over(self):
        PLAIN.to_zarr("store")
        [index] = [*pathlib.Path("store").glob(".zgroup"), *pathlib.Path("store").glob("zarr.json")]
        self.assert_holds(self.open(index))
        self.write("store/u/a.png", "kept")
        for name in ("store", index):
            self.assertIn("is the input", self.run_command(f"lic {name} -o store/u/a.png", 1))


class Engines(StoreCase):
    def test_any_installed_engine_reads_its_files(self):
        (self.folder / "made-1.dist-info").mkdir()
        self.write("made-1.dist-info/METADATA", "Name: made\nVersion: 1\n")
        self.write("made-1.dist-info/entry_points.txt", "[xarray.backends]\nmade = made:Engine\n")
        self.write("made.py", """import xarray
class Engine(xarray.backends.BackendEntrypoint):
    def guess_can_open(self, path):
        return str(path).endswith(".made")
    def open_dataset(self, filename_or_obj, *, drop_variables=None):
        return xarray.load_dataset(filename_or_obj, engine="netcdf4")
""")
        PLAIN.to_netcdf("a.made")
        self.addCleanup(xr.backends.list_engines.cache_clear)
        xr.backends.list_engines.cache_clear()
        with unittest.mock.patch("sys.path", [*sys.path, str(self.folder)]):
            self.assert_holds(self.open("a.made"))


def save_map(name, *bands, crs="EPSG:32633", to_map=(100, 0, 5e5, 0, -100, 5e6), **stated):
    with rasterio.open(name, "w", "AAIGrid" if name.endswith(".asc") else "GTiff", 31, 21,
                       len(bands), crs, rasterio.Affine(*to_map), bands[0].dtype, -9999) as file:
        file.write(np.array(bands)[:, ::-1])
        for key, value in stated.items():
            setattr(file, key, value)


class Rasters(StoreCase):
    def test_bands_are_components_at_the_centres_of_their_pixels(self):
        save_map("a.tif", U, V)
        data = self.open("a.tif")
        self.assert_holds(data)
        np.testing.assert_allclose(data.coordinates[0], 500050 + 100 * np.arange(31))
        np.testing.assert_allclose(data.coordinates[1], 4997950 + 100 * np.arange(21))
        self.assert_cuts_are_refused("a.tif")

    def test_names_scales_and_holes(self):
        packed = np.int16(np.round(1e4 * np.array([np.hypot(U, V), V, U])))
        packed[:, 2, 3] = -9999
        save_map("a.tif", *packed, descriptions=("speed", "vy", "vx"), scales=[1e-4] * 3)
        np.testing.assert_allclose(self.open("a.tif")["vx"],
                                   np.where(packed[2] == -9999, np.nan, U), atol=1e-4)

    def test_bands_that_are_no_components_raise_a_doubt(self):
        save_map("a.tif", U + 280, V + 1500)
        self.open("a.tif", "do not look like components")
        np.testing.assert_allclose(self.open("a.tif", field="band2")["band2"], V + 1500)

    def test_a_file_for_each_component_and_each_time(self):
        for ending in ("tif", "asc"):
            for year in (1, 2):
                save_map(f"ice_{year}_vx_v1.{ending}", year * U)
                save_map(f"ice_{year}_vy_v1.{ending}", year * V)
            self.assert_holds(self.open(f"ice_1_vy_v1.{ending}"), 1, ("vx", "vy"))
            self.assert_holds(self.open(sorted(self.folder.glob(f"*.{ending}")), time_step=1), 2,
                              ("vx", "vy"))
        self.assert_cuts_are_refused("ice_1_vx_v1.asc")

    def test_degrees_stated_or_not(self):
        for name, crs in (("a.tif", "EPSG:4326"), ("a.asc", None)):
            save_map(name, U, crs=crs, to_map=(0.25, 0, -4, 0, -0.25, 60))
            self.assertTrue(self.open(name).on_map)

    def test_a_turned_grid(self):
        save_map("a.tif", X, Y, to_map=(80, 60, 5e5, 60, -80, 5e6))
        data = self.open("a.tif")
        i, j = 10 * (data["u"] + 1.5) + 0.5, 10 * (1 - data["v"]) + 0.5
        np.testing.assert_allclose(data.coordinates, [5e5 + 80 * i + 60 * j, 5e6 + 60 * i - 80 * j])

    def test_a_table_may_have_the_same_ending(self):
        self.assertEqual(self.open(self.write("a.asc", "x y u v\n0 0 1 2\n1 0 3 4\n"))["v"][1], 4)

    def test_a_missing_library_is_named(self):
        save_map("a.tif", U, V)
        with unittest.mock.patch.dict(sys.modules, rasterio=None):
            self.assert_refused("a.tif", "package rasterio")


if __name__ == "__main__":
    support.main()
