"""A name means the same in a table, a netCDF file and a dataset."""

import numpy as np
import xarray as xr

import support
import fieldtextures as ft
from datasets import table
from files import U, V, X, Y, FileCase
from filters import chain, said_by

LON, LAT = 30 + X, 50 + Y
MAP_NAMES = (("lon", "lat"), ("Longitude", "Latitude"), ("lng", "lat"), ("long", "lat"),
             ("nav_lon", "nav_lat"), ("XLONG", "XLAT"), ("lon_rho", "lat_rho"), ("clon", "clat"))
COMPONENT_NAMES = (("uwnd", "vwnd"), ("EAST", "NORTH"), ("ZonalWind", "MeridionalWind"),
                   ("vozocrtx", "vomecrty"))


def shown(data):
    """The texture of a compiled filter, and what it said."""
    output, notes, warnings = said_by(chain("vtkLineIntegralConvolution", data, Resolution=40))
    return output, " ".join(notes + warnings)


class Vocabulary(FileCase):
    def save(self, name, **variables):
        xr.Dataset({key: (("a", "b"), values) for key, values in variables.items()}).to_netcdf(
            self.folder / name)
        return self.folder / name

    def test_longitude_and_latitude(self):
        for lon, lat in MAP_NAMES:
            with self.subTest(lon):
                arrays = {lon: LON, lat: LAT, "u": U, "v": V}
                self.assertTrue(self.open(self.save(lon + ".nc", **arrays)).on_map)
                texture, _ = shown(table(**{name: each.ravel() for name, each in arrays.items()}))
                np.testing.assert_allclose(texture.GetCenter()[:2], (LON.mean(), LAT.mean()),
                                           atol=0.1)
                self.assertIn('"height"', shown(ft.to_image(**{lon: LON}, height=U))[1])

    def test_words_that_only_look_like_them(self):
        for name in ("long_wave", "u_long", "latent_heat", "along"):
            self.assertIn(f'"{name}"', shown(ft.to_image(**{name: U}))[1])

    def test_a_plain_name_comes_first(self):
        texture, _ = shown(table(lon_error=U.ravel(), lat_error=V.ravel(), lon=LON.ravel(),
                                 lat=LAT.ravel(), u=U.ravel(), v=V.ravel()))
        np.testing.assert_allclose(texture.GetCenter()[:2], (LON.mean(), LAT.mean()), atol=0.1)

    def test_components_pair_as_arrays_and_as_files(self):
        for first, second in COMPONENT_NAMES:
            with self.subTest(first):
                self.assertIn(second, shown(ft.to_image(**{first: U, second: V}))[1])
                paths = self.save(first + ".nc", **{first: U}), self.save(second + ".nc",
                                                                          **{second: V})
                for path in paths:
                    self.assertEqual(set(self.open(path).arrays), {first, second})


if __name__ == "__main__":
    support.main()
