"""Pictures as inputs: upright, and with the file's own numbers."""

import itertools

import numpy as np
from PIL import Image

import support
import fieldtextures as ft
from fieldtextures.formats.pictures import tones_of
from files import CommandCase
from picture_files import COLOR, GREY, TURNS, tiff


class Pictures(CommandCase):
    def read(self, path):
        """With the top row first."""
        return self.open(path)["picture"][::-1].squeeze()

    def test_every_type_of_tiff_sample(self):
        for kind, order, deflated in itertools.product(
                ("u1", "i1", "u2", "i2", "u4", "i4", "f4", "f8"), "<>", (False, True)):
            with self.subTest(order + kind, deflated=deflated):
                limits = np.iinfo("i2" if kind[0] == "f" else kind)
                samples = np.interp(GREY, (0, 255), (limits.min, limits.max)).astype(order + kind)
                path = self.write("a.tif", tiff(samples, 1, deflated))
                np.testing.assert_allclose(self.read(path), samples, 1e-7)
                # As an exemplar, it keeps the order of its tones.
                self.assertGreater(np.corrcoef(tones_of(str(path), "")[::-1].ravel(),
                                               GREY.ravel())[0, 1], 0.9999)

    def test_orientations(self):
        for orientation, turn in enumerate(TURNS, 2):
            with self.subTest(orientation):
                signed = GREY.astype("i2") - 100
                np.testing.assert_array_equal(
                    self.read(self.write("a.tif", tiff(signed, orientation))), turn(signed))
                Image.fromarray(COLOR).save("c.tif", tiffinfo={0x112: orientation})
                np.testing.assert_array_equal(self.read("c.tif")[..., 0], turn(GREY))
                exif = Image.Exif()
                exif[0x112] = orientation
                Image.fromarray(GREY).save("a.jpg", exif=exif, quality=100)
                np.testing.assert_allclose(self.read("a.jpg"), turn(GREY).astype(int), atol=2)

    def test_a_map_of_signed_bytes(self):
        signed = (GREY - 128.0).astype("i1")
        self.write("a.tfw", "10\n0\n0\n-10\n500000\n5000000\n")
        [values] = self.open(self.write("a.tif", tiff(signed))).arrays.values()
        np.testing.assert_array_equal(values.reshape(signed.shape)[::-1], signed)

    def test_all_formats_give_one_result_as_input_and_as_texture(self):
        for ending in ("png", "tif", "bmp", "pgm"):
            Image.fromarray(GREY).save(f"a.{ending}")
            self.run_command(f"lic a.{ending} --field-type gradient --input-texture a.{ending} "
                             f"--length 3 --resolution 32 -o {ending}.vti")
        expected = self.open("png.vti").dataset
        for ending, name in itertools.product(("tif", "bmp", "pgm"), ("Texture", "Magnitude")):
            np.testing.assert_allclose(ft.to_array(self.open(f"{ending}.vti").dataset, name),
                                       ft.to_array(expected, name), atol=1e-5)


if __name__ == "__main__":
    support.main()
