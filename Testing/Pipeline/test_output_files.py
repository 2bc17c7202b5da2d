"""What the command line writes: never over data, all or nothing, and true to the result."""

import contextlib
import csv
import json
import os
import pathlib
import shutil
import signal
import subprocess
import time
import unittest
from unittest import mock
from xml.etree import ElementTree

import numpy as np
import xarray as xr
from PIL import Image

import support
import fieldtextures as ft
from fieldtextures.formats.linked_files import identity, reached_from
from fieldtextures.writers.movies import write_movie
from fieldtextures.model.result import Result
from fieldtextures.support.process import interruptible
from fieldtextures.writers.files import write
from files import U, V, CommandCase, collection, flow_image, full_disk, save_vtk

LIC = "lic --resolution 24 --field velocity"


def save_steps(count=5):
    for step in range(count):
        save_vtk(flow_image(), f"flow_{step:04}.vti")
    pathlib.Path("run.pvd").write_text(collection(*(f"flow_{n:04}.vti" for n in range(count))))


def frames(stem="out"):
    return sorted(path.name for path in pathlib.Path().glob(stem + "*"))


def picture(pixels):
    height, width = pixels.shape[:2]
    geometry = ft.Data({}, shape=(height, width), affine=np.eye(4)).image_geometry()
    arrays = {"Color": pixels.reshape(-1, 3)} if pixels.ndim > 2 else {"Texture": pixels.ravel()}
    return Result("vtkImageData", arrays, {}, {}, {}, geometry)


class OutputCase(CommandCase):
    def setUp(self):
        super().setUp()
        save_steps()

    def assert_harmless(self, line, words):
        with self.subTest(line):
            before = self.contents()
            self.assertIn(words, self.run_command(line, 1))
            self.assertEqual(self.contents(), before)


class Inputs(OutputCase):
    def test_no_file_that_is_read_is_replaced(self):
        self.write("all.vtm", '<VTKFile type="vtkMultiBlockDataSet" version="1.0">'
                   '<vtkMultiBlockDataSet><DataSet index="0" file="flow_0003.vti"/>'
                   '</vtkMultiBlockDataSet></VTKFile>')
        self.write("nested.pvd", collection("all.vtm"))
        os.symlink("flow_0001.vti", "soft.vti")
        os.link("flow_0002.vti", "hard.vti")
        for line in ("run.pvd -o flow.vti", "run.pvd --time-step 0 -o flow_0004.vti",
                     "all.vtm -o flow_0003.vti", "nested.pvd -o flow_0003.vti",
                     "soft.vti -o flow_0001.vti", "flow_0001.vti -o soft.vti",
                     "flow_0002.vti -o hard.vti",
                     "flow_0000.vti --input-texture all.vtm -o flow_0003.vti"):
            self.assert_harmless(f"{LIC} {line}", "is the input")

    def test_nor_a_partner_or_an_exemplar(self):
        for name, values in (("u", U), ("v", V)):
            xr.Dataset({name + "wnd": (("y", "x"), values)}).to_netcdf(f"{name}wnd.nc")
        os.rename("vwnd.nc", "v.vtk")
        os.symlink("v.vtk", "vwnd.nc")
        self.write("a.csv", "1 2\n" * 16)
        self.write("a.nhdr", "NRRD0004\ntype: float\ndimension: 3\nsizes: 2 4 4\nencoding: text\n"
                   "data file: a.csv\n")
        Image.fromarray(np.uint8(100 * U + 100)).save("a.png")
        for line in ("lic uwnd.nc -o v.vtk", "ellipses a.nhdr -o a.csv",
                     "synthesis flow_0000.vti --more-exemplars bricks a.png -o a.png",
                     "synthesis flow_0000.vti --saddle-exemplar a.png -o a.png"):
            self.assert_harmless(line, "is the input")

    def test_each_kind_of_index_leads_to_its_files(self):
        os.mkdir("sub")
        part = self.write("sub/R&D 01.vtk", "")
        for name, text in (
                ("a.vtk.series", json.dumps({"files": [{"name": "sub/R&D 01.vtk", "time": 0}]})),
                ("a.vtpc", "<DataSet index='0' file='sub\\R&amp;D 01.vtk'/>"),
                ("a.pvtu", '<Piece Source="sub/R&amp;D 01.vtk"/>'),
                ("a.xmf", '<DataItem Format="HDF">\n  sub/R&amp;D 01.vtk:/a/b\n</DataItem>'),
                ("a.case", 'VARIABLE\nvector per node: 1 v "sub/R&D **.vtk"'),
                ("a.mhd", "ElementDataFile = sub/R&D 01.vtk")):
            self.assertEqual(reached_from([self.write(name, text)]),
                             {identity(part), identity(self.folder / name)}, name)
        self.assertIn(identity(part), reached_from([self.folder / "sub"]))


class Reruns(OutputCase):
    def test_a_shorter_one_removes_the_rest(self):
        for command, ending in ((LIC, "png"), (LIC, "vti"), (LIC, "vtk"),
                                ("glyphs --number-of-samples 20", "glb")):
            with self.subTest(ending):
                series = ["out.pvd"] * (ending == "vti")
                self.run_command(f"{command} run.pvd -o out.{ending}")
                self.run_command(f"{command} run.pvd --time-step :4:2 --seed 2 -o out.{ending}")
                self.assertEqual(frames(), series + [f"out_000{n}.{ending}" for n in (0, 2)])
                self.run_command(f"{command} flow_0000.vti -o out.{ending}")
                self.assertEqual(frames(), [f"out.{ending}"])
                os.remove(f"out.{ending}")

    def test_a_series_can_be_made_in_parts(self):
        for steps in ("3:", "0:3", "3:"):
            self.run_command(f"{LIC} run.pvd --time-step {steps} -o out.png")
        self.assertEqual(len(frames()), 5)
        self.assert_harmless(f"{LIC} run.pvd --time-step 0:3 --seed 2 -o out.png", "would pass")

    def test_nothing_is_lost_that_may_be_wanted(self):
        self.run_command(f"{LIC} run.pvd -o out.vti")
        self.assert_harmless(f"{LIC} run.pvd --time-step 1:3 -o out.vti", "would pass")
        self.assert_harmless("layers out_0003.vti out_0004.vti -o out.vti", "is the input")
        self.assert_harmless("layers out_0003.vti out_0004.vti -o flow.vti", "not known")
        self.run_command("layers out.pvd --time-step :1 -o out.vti")
        self.run_command(f"{LIC} run.pvd --time-step 2 -o out.vti")
        self.assertEqual(len(frames()), 7)
        for source in ("flow_0000.vti", "out_0000.vti"):
            shutil.copy(source, "out_2020.vti")
            self.assert_harmless(f"{LIC} run.pvd -o out.vti", "out_2020.vti would pass")
        self.run_command(f"{LIC} flow_0000.vti -o flow.vti")
        self.assertEqual(len(frames("flow")), 6)

    def test_tables_are_replaced_but_never_removed(self):
        for _ in range(2):
            self.run_command("singularities run.pvd -o out.csv")
        self.assert_harmless("singularities run.pvd --time-step :2 -o out.csv", "would pass")


class Failures(OutputCase):
    def test_a_full_disk_in_every_format(self):
        for command, endings in (
                ("lic --advect --frames 2", ["gif"] + ["mp4"] * bool(shutil.which("ffmpeg"))),
                ("lic", ("png", "vti", "vtk")), ("quality", ("vtt",)),
                ("glyphs --number-of-samples 20", ("vtp", "vtk", "csv", "glb", "gltf"))):
            self.run_command("ellipses flow_0000.vti --number-of-samples 20 -o samples.vtp")
            source = "samples.vtp" if command == "quality" else "flow_0000.vti --resolution 99"
            for ending in endings:
                self.write(f"out.{ending}", "old")
                before = self.contents()
                with full_disk():
                    text = self.run_command(f"{command} {source} -q -o out.{ending}", 1)
                self.assertRegex(text, rf"\A(note.*\n)*error: .*annot write out.{ending}.*\n\Z")
                self.assertEqual(self.contents(), before)

    def test_a_full_disk_in_python(self):
        texture, path = ft.lic(flow_image(), field="velocity"), self.write("out.png", "old")
        before = self.contents()
        with self.assertRaises(OSError), full_disk():
            ft.write_png(texture, path)
        self.assertEqual(self.contents(), before)

    def test_a_failure_among_the_last_moves_undoes_them(self):
        self.run_command(f"{LIC} run.pvd -o out.vti")
        replace, calls = os.replace, iter(range(99))

        def failing(*paths):
            if next(calls) == 6:
                raise PermissionError(13, "Permission denied")
            replace(*paths)

        with mock.patch("os.replace", failing):
            self.assert_harmless(f"{LIC} run.pvd --time-step :3 -o out.vti", "Permission denied")

    def test_closed_pipes_lose_nothing(self):
        reading, writing = os.pipe()
        os.close(reading)
        with self.start("lic run.pvd --resolution 24 -o out.png", stdout=writing,
                        stderr=writing) as command:
            os.close(writing)
        self.assertEqual((command.returncode, len(frames())), (0, 5))

    def test_a_request_to_stop_leaves_nothing(self):
        before = self.contents()
        for number in (signal.SIGHUP, signal.SIGTERM, signal.SIGKILL):
            with self.start(f"{LIC} run.pvd --advect --frames 99999 -o out.png",
                            preexec_fn=lambda: signal.signal(signal.SIGHUP, signal.SIG_DFL)) as run:
                self.assertIn("%", run.stderr.readline())
                run.send_signal(number)
                self.assertRegex(run.stderr.read(), r"\A(.*%\n|note: .*\n)*Interrupted.*\n\Z")
            self.assertEqual(run.returncode, -number if number == signal.SIGKILL else 130)
            self.assertEqual(self.contents(), before)

    def test_a_request_to_stop_that_is_lost_is_repeated_but_spares_the_cleaning_up(self):
        steps = []
        with self.assertRaises(KeyboardInterrupt), interruptible():
            with contextlib.suppress(KeyboardInterrupt):
                signal.raise_signal(signal.SIGTERM)
            try:
                time.sleep(30)
            finally:
                time.sleep(1.5)
                steps.append("cleaned up")
        self.assertEqual(steps, ["cleaned up"])

    def test_an_ignored_hang_up_stays_so(self):
        with self.start(f"{LIC} run.pvd --advect --frames 300 -o out.png",
                        preexec_fn=lambda: signal.signal(signal.SIGHUP, signal.SIG_IGN)) as run:
            run.stderr.readline()
            run.send_signal(signal.SIGHUP)
            run.stderr.read()
        self.assertEqual((run.returncode, len(frames())), (0, 300))


class Formats(OutputCase):
    def places(self, name):
        dataset = self.open(name).dataset
        return np.array([dataset.GetPoint(at) for at in range(dataset.GetNumberOfPoints())])

    def test_a_legacy_file_lies_where_the_xml_file_does(self):
        solid = ft.to_image(velocity=np.ones((9, 9, 9, 3)))
        solid.SetOrigin(512345.678, 5412345.678, 0)
        solid.SetExtent(3, 11, -2, 6, 0, 8)
        solid.SetSpacing(1 / 3, 1 / 3, 1 / 3)
        save_vtk(solid, "a.vti")
        for options in ("", "--resolution 0", "--domain volume",
                        "--plane 512348 5412346 1 1 2 3"):
            for ending in ("vti", "vtk"):
                self.run_command(f"{LIC} a.vti {options} -o out.{ending}")
            np.testing.assert_allclose(self.places("out.vtk"), self.places("out.vti"), 0, 1e-8)
            np.testing.assert_array_equal(self.open("out.vtk")["Texture"],
                                          self.open("out.vti")["Texture"])
        for ending in ("vtp", "csv"):
            self.run_command(f"ellipses a.vti --number-of-samples 20 -o out.{ending}")
        np.testing.assert_array_equal(
            np.loadtxt("out.csv", delimiter=",", skiprows=1, usecols=range(3)),
            self.places("out.vtp"))

    def test_any_name_reads_back(self):
        names = ["<u'v'>", "R&D", 'a "b" c', "débit 流", "50%", "two\nlines", "@0", "&amp;"]
        result = picture(np.float32(U))
        result.arrays = {name: U.ravel() + at for at, name in enumerate(names)}
        result.roles, result.field_data = {names[0]: 0}, {"FieldBasis:" + names[0]: np.ones(2)}
        for name in ("out.vti", "out.vtk"):
            write(result, self.folder / name)
            data = self.open(name)
            np.testing.assert_equal(data.arrays, result.arrays)
            self.assertEqual(data.dataset.GetPointData().GetScalars().GetName(), names[0])
            self.assertTrue(data.dataset.GetFieldData().HasArray("FieldBasis:" + names[0]))
        ElementTree.parse("out.vti")
        for name, ending in (("a\1", "vti"), ("é" * 50, "vtk")):
            result.arrays[name] = U.ravel()
            self.assertRaisesRegex(ValueError, "name", write, result, self.folder / f"a.{ending}")

    def test_missing_values(self):
        write(picture(np.array([[np.nan, 2], [4, 12]])), self.folder / "a.png")
        with Image.open("a.png") as image:
            np.testing.assert_array_equal(image, [[[51, 255], [255, 255]], [[0, 0], [0, 255]]])
        gaps = np.full((3, 3), np.nan)
        triangle = Result("vtkPolyData", {"Normals": gaps}, {}, {}, {}, None, np.eye(3), 2,
                          np.arange(3), np.array([0, 3]))
        for name in ("a.gltf", "a.csv"):
            write(triangle, self.folder / name)
        json.loads(pathlib.Path("a.gltf").read_text(), parse_constant=self.fail)
        with open("a.csv") as file:
            self.assertEqual(next(csv.DictReader(file))["Normals:0"], "nan")

    def test_a_table_cannot_hold_a_texture(self):
        self.assert_harmless(f"lic {support.sample('eddies.vti')} --domain surface --resolution 64 "
                             "-o out.csv", ".glb")

    def test_a_movie_has_one_size(self):
        with self.assertRaisesRegex(ValueError, "one size"):
            write_movie(iter([picture(U), picture(U.T)]), self.folder / "a.gif", 25)

    @unittest.skipUnless(shutil.which("ffmpeg"), "no ffmpeg")
    def test_a_player_gets_the_colours_of_an_mp4(self):
        colours = np.uint8([[220, 30, 30], [30, 200, 60], [68, 1, 84], [253, 231, 37]])
        pixels = np.broadcast_to(colours.repeat(32, 0), (32, 128, 3))
        write_movie(iter([picture(pixels)]), self.folder / "a.mp4", 25)
        self.assertIn("bt709", subprocess.run(["ffmpeg", "-i", "a.mp4"], capture_output=True,
                                              text=True).stderr)
        decoded = subprocess.check_output(
            "ffmpeg -v error -i a.mp4 -vf scale=in_color_matrix=bt709 -pix_fmt rgb24 -f rawvideo -"
            .split())
        np.testing.assert_allclose(np.frombuffer(decoded, np.uint8).reshape(32, 128, 3)[16, 16::32],
                                   colours.astype(int), atol=4)


if __name__ == "__main__":
    support.main()
