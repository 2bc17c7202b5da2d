"""Polarization in FITS images and HEALPix maps."""

import healpy
import numpy as np
from astropy.io import fits

import support
from files import U, V, X, Y, flow
from test_stores import StoreCase


def stokes(right, up):
    """Of lines in a picture with north up and east left, as the IAU defines them."""
    angle = np.arctan2(-right, up)
    return np.array([2 + 0 * angle, np.cos(2 * angle), np.sin(2 * angle)], "f4")


def sky(**changes):
    """The picture spans X and Y, in degrees."""
    return fits.Header({**dict(CTYPE1="RA---TAN", CRPIX1=16, CRVAL1=80, CDELT1=-0.1,
                               CTYPE2="DEC--TAN", CRPIX2=11, CRVAL2=0, CDELT2=0.1), **changes})


class Images(StoreCase):
    def test_a_cube_further_images_or_further_files(self):
        planes = stokes(U, V)
        fits.writeto("a.fits", planes[:, None], sky(CTYPE3="FREQ", CTYPE4="STOKES"))
        fits.writeto("b.fits", planes[None, 1:], sky(CTYPE3="STOKES", CRVAL3=2, CRPIX3=1))
        fits.HDUList([fits.PrimaryHDU(planes[0], sky()), *(
            fits.ImageHDU(each, name=name) for name, each in (
                ("ERROR Q", U), ("STOKES Q", planes[1]), ("STOKES U", planes[2])))]).writeto(
                    "c.fits.gz")
        for name, each in zip("QU", planes[1:]):
            fits.writeto(f"orion_{name}.fits", each, sky())
        fits.writeto("dust_IQU.fits", planes, sky())
        for files in ("dust_IQU.fits", "a.fits", "b.fits", "c.fits.gz",
                      ["orion_Q.fits", "orion_U.fits"]):
            with self.subTest(files):
                self.assert_follows(self.open(files), signed=False, limit=3)
        self.assert_cuts_are_refused("a.fits")

    def test_north_is_up_and_east_left_however_the_pixels_lie(self):
        fits.writeto("a.fits", stokes(*flow(-X, Y)), sky(CTYPE3="STOKES", CDELT1=0.1))
        # Along a row, the pixels run south. From row to row, they run west.
        fits.writeto("b.fits", stokes(*flow(Y, -X)), sky(CTYPE3="STOKES", CROTA2=90))
        fits.writeto("c.fits", stokes(-U, V), sky(CTYPE3="STOKES", POLCCONV="COSMO"))
        for name in ("a.fits", "b.fits", "c.fits"):
            self.assert_follows(self.open(name), signed=False, limit=3)

    def test_an_image_without_sky_coordinates_is_a_bare_array(self):
        fits.writeto("a.fits", np.array([U, V]))
        self.assert_holds(self.open("a.fits"))

    def test_north_turns_round_a_pole(self):
        fits.writeto("a.fits", stokes(0 * U, 1 + 0 * U), sky(CTYPE3="STOKES", CRVAL2=88))
        self.assert_follows(self.open("a.fits"), lambda x, y, _: (-x, 2 - y), False)


class Healpix(StoreCase):
    def test_both_orders_and_both_conventions(self):
        for nest, stated, sign in ((False, [], -1), (True, [("POLCCONV", "IAU")], 1),
                                   (True, [("POLCCONV", "COSMO")], -1)):
            lon, lat = healpy.pix2ang(32, np.arange(12 * 32 ** 2), nest, lonlat=True)
            maps = stokes(1 + np.sin(np.radians(lon)), lat / 50 + 2) * [[1], [1], [sign]]
            maps[:, lat < -60] = healpy.UNSEEN
            healpy.write_map("a.fits", maps, nest, np.float32, extra_header=stated, overwrite=True)
            data = self.open("a.fits")
            x, y = np.meshgrid(*data.coordinates)
            wanted = stokes(1 - np.sin(np.radians(x)), y / 50 + 2)
            for name, each in zip("IQU", wanted):
                np.testing.assert_allclose(data[name][abs(y) < 55], each[abs(y) < 55], atol=0.02)
            self.assertTrue(np.isnan(data["Q"][y < -62]).all())
            self.assertEqual(data.field_data["StokesZero"], 90)
        self.assert_cuts_are_refused("a.fits")


if __name__ == "__main__":
    support.main()
