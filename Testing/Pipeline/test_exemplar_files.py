"""Exemplar files as people save them: the right picture, or an error that names file and cause."""

import itertools
import pathlib
import tempfile
import unittest

import numpy as np
from PIL import Image

import support
from fieldtextures import to_array, to_image, vtkSteerableTextureSynthesis
from picture_files import COLOR, GREY, TURNS, tiff

FIELD = to_image(v=np.dstack([np.ones((48, 48)), np.zeros((48, 48))]))


def run(setter, exemplar):
    synthesis = vtkSteerableTextureSynthesis()
    synthesis.SetInputDataObject(FIELD)
    synthesis.SetResolution(0)
    getattr(synthesis, setter)(exemplar)
    with support.messages():
        synthesis.Update()
    return synthesis


def tones(synthesis):
    image = synthesis.GetOutput()
    return to_array(image,
                    "Color") / 255 if image.GetPointData().HasArray("Color") else to_array(image)


class ExemplarFileTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = pathlib.Path(folder.name)

    def saved(self, name, image, **options):
        image.save(self.folder / name, **options)
        return self.folder / name

    def assert_shows(self, path, pixels):
        """`pixels` has its top row first."""
        with self.subTest(path.name):
            found = run("SetExemplarFile", str(path))
            self.assertEqual(found.GetLastError(), "")
            expected = run("SetExemplarData", to_image(p=(pixels[::-1] / 255).astype(np.float32)))
            self.assertLess(np.abs(tones(found) - tones(expected)).mean(), 0.002)

    def assert_refused(self, path, cause):
        with self.subTest(path.name):
            self.assertRegex(run("SetExemplarFile", str(path)).GetLastError(),
                             f"{path.name}.*({cause})")

    def test_lossless_files(self):
        grey, color = Image.fromarray(GREY), Image.fromarray(COLOR)
        for name in ("g.png", "g.tif", "g.pgm", "with space é.PNG"):
            self.assert_shows(self.saved(name, grey), GREY)
        for name in ("c.png", "c.bmp", "c.tiff", "c.ppm", "c.tga"):
            self.assert_shows(self.saved(name, color), COLOR)
        self.assert_shows(self.saved("g.bmp", grey), GREY)
        self.assert_shows(self.saved("packed.tga", color, compression="tga_rle"), COLOR)
        self.assert_shows(self.saved("packed.tif", color, compression="tiff_lzw"), COLOR)
        self.assert_shows(self.saved("tagged.tif", color, tiffinfo={0x112: 1}), COLOR)
        self.assert_shows(self.saved("rgba.tif", color.convert("RGBA")), COLOR)
        self.assert_shows(self.saved("png.jpg", color, format="PNG"), COLOR)
        self.assert_shows(self.saved("bmp.png", color, format="BMP"), COLOR)
        for name in ("deep.png", "deep.tif"):
            self.assert_shows(self.saved(name, Image.fromarray(GREY.astype(np.uint16) * 257)), GREY)
        palette = color.quantize(16)
        for name in ("palette.png", "palette.tif", "palette.bmp"):
            self.assert_shows(self.saved(name, palette), np.array(palette.convert("RGB")))
        self.assert_shows(self.saved("bit.png", Image.fromarray(GREY > 90)), 255 * (GREY > 90))

    def test_pnm_as_text_and_with_other_depths(self):
        size = b"# A remark\n%d %d\n" % GREY.shape[::-1]
        deep = (4 * GREY.astype(int)).astype(">u2")
        for name, contents, pixels in (
                ("text.pgm", b"P2\n" + size + b"255\n" + " ".join(map(str, GREY.flat)).encode(),
                 GREY),
                ("deep.pgm", b"P5\n" + size + b"1020\n" + deep.tobytes(), GREY),
                ("shallow.pgm", b"P5\n" + size + b"15\n" + (GREY // 17).tobytes(),
                 GREY // 17 * 17)):
            (self.folder / name).write_bytes(contents)
            self.assert_shows(self.folder / name, pixels)

    def test_false_sizes(self):
        packed_tga = bytes([0, 0, 10, *[0] * 9, 9, 0, 9, 0, 24, 0])
        for name, contents, cause in (("huge.pgm", b"P5 999999999999 70000 255 ", "too large"),
                                      ("long_run.tga", packed_tga + b"\xffabc", "damaged")):
            (self.folder / name).write_bytes(contents)
            self.assert_refused(self.folder / name, cause)

    def test_alpha(self):
        opaque, cut_out = np.full_like(GREY, 255), (255 * (GREY > 90)).astype(np.uint8)
        self.assert_shows(self.saved("rgba.png", Image.fromarray(np.dstack([COLOR, opaque]))),
                          COLOR)
        self.assert_shows(self.saved("la.png", Image.fromarray(np.dstack([GREY, opaque // 2]))),
                          GREY)
        self.assert_shows(self.saved("ink.png", Image.fromarray(np.dstack([0 * GREY, cut_out]))),
                          255 - cut_out)
        self.assert_shows(self.saved("chalk.png", Image.fromarray(np.dstack([opaque, cut_out]))),
                          cut_out)

    def test_jpeg(self):
        color = Image.fromarray(COLOR)
        for path in (self.saved("a.JPG", color),
                     self.saved("progressive.jpeg", color, progressive=True),
                     self.saved("grey.jpg", Image.fromarray(GREY)),
                     self.saved("cmyk.jpg", color.convert("CMYK")),
                     self.saved("jpeg.png", color, format="JPEG")):
            with Image.open(path) as image:
                self.assert_shows(path,
                                  np.array(image if image.mode == "L" else image.convert("RGB")))
        for orientation, turn in enumerate(TURNS, 2):
            exif = Image.Exif()
            exif[0x112] = orientation
            path = self.saved(f"held{orientation}.jpg", Image.fromarray(GREY), exif=exif)
            with Image.open(path) as image:
                self.assert_shows(path, turn(np.array(image)))

    def test_tiff(self):
        grey, color = Image.fromarray(GREY), Image.fromarray(COLOR)
        for path in (self.saved("cmyk.tif", color.convert("CMYK")),
                     self.saved("jpeg.tif", color, compression="jpeg"),
                     self.saved("bit.tif", Image.fromarray(GREY > 90)),
                     self.saved("fax.tif", Image.fromarray(GREY > 90), compression="group4"),
                     self.saved("alpha.tif", grey.convert("LA"))):
            with Image.open(path) as image:
                self.assert_shows(path, np.array(image.convert("RGB" if image.mode in (
                    "CMYK", "RGB") else "L")))
        for orientation, turn in enumerate(TURNS, 2):
            self.assert_shows(self.saved(f"{orientation}.tif", grey, tiffinfo={0x112: orientation}),
                              turn(GREY))

    def test_signed_and_real_tiff_samples_keep_their_order(self):
        tones = 255 * (GREY - GREY.min()).astype(float) / np.ptp(GREY)
        for kind, orientation in itertools.product(("i1", ">i2", "<i4", "<f4", ">f8"), (1, 6)):
            path = self.folder / f"{kind[-2:]}_{orientation}.tif"
            path.write_bytes(tiff((GREY - 128.0).astype(kind), orientation))
            self.assert_shows(path, TURNS[4](tones) if orientation == 6 else tones)

    def test_refusals(self):
        self.assert_refused(self.folder / "absent.png", "does not exist")
        self.assert_refused(self.folder, "folder")
        self.assert_refused(self.saved("flat.png", Image.new("RGB", (20, 20), "red")), "constant")
        self.assert_refused(self.saved("small.png", Image.fromarray(GREY[:4])), "too small")
        self.assert_refused(self.saved("large.png", Image.new("1", (5000, 10))), "too large")
        for name, contents, cause in (("empty.png", b"", "empty"),
                                      ("notes.png", b"Some words. " * 40, "format"),
                                      ("magic.jpg", b"\xff\x00\xff" * 40, "format")):
            (self.folder / name).write_bytes(contents)
            self.assert_refused(self.folder / name, cause)

    def test_truncated_files(self):
        for name, options in (("a.png", {}), ("a.jpg", {}), ("p.jpg", {"progressive": True}),
                              ("a.bmp", {}),
                              ("a.tif", {}), ("a.ppm", {}), ("a.tga", {}),
                              ("p.tga", {"compression": "tga_rle"})):
            whole = self.saved(name, Image.fromarray(COLOR), **options).read_bytes()
            for length in (3, 20, len(whole) // 2, len(whole) - 60):
                path = self.folder / f"{length}{name}"
                path.write_bytes(whole[:length])
                self.assert_refused(path, "cannot be read")


if __name__ == "__main__":
    support.main()
