"""Inputs that could crash a reader give a result or one error."""

import concurrent.futures
import os
import pathlib
import signal
import sys
import unittest
from unittest import mock

import numpy as np
import xarray as xr
from PIL import Image

import support
import fieldtextures as ft
from files import U, V, CommandCase, collection, flow_image, save_vtk

HUGE = "0 399999 0 399999 0 0"


class DamagedFiles(CommandCase):
    def test_sizes_that_the_file_cannot_hold(self):
        save_vtk(flow_image(), "good.vti")
        save_vtk(flow_image(), "good.vtk")
        self.write("a.vti", pathlib.Path("good.vti").read_text().replace("0 30 0 20 0 0", HUGE))
        self.write("a.vtk", pathlib.Path("good.vtk").read_bytes().replace(
            b"31 21 1", b"400000 400000 1").replace(b"651", b"160000000000"))
        self.write("a.pvd", collection("good.vti", "a.vti"))
        self.write("a.vtp", '<VTKFile type="PolyData"><PolyData><Piece NumberOfPoints='
                   '"99999999999"><Points><DataArray type="Float32" NumberOfComponents="3" '
                   'format="ascii">1 1 1</DataArray></Points></Piece></PolyData></VTKFile>')
        pieces = ('<VTKFile type="PImageData"><PImageData WholeExtent="{}" Origin="0 0 0" Spacing='
                  '"1 1 1"><PPointData><PDataArray type="Float64" Name="velocity" '
                  'NumberOfComponents="3"/></PPointData><Piece Extent="0 30 0 20 0 0" '
                  'Source="good.vti"/></PImageData></VTKFile>')
        self.write("a.pvti", pieces.format(HUGE))
        for name in ("a.vti", "a.vtk", "a.pvd", "a.vtp", "a.pvti"):
            self.assert_refused(name, "too small to hold")
        self.assertIn("velocity", self.open(self.write("b.pvti", pieces.format("0 30 0 20 0 0"))
                                            ).arrays)
        self.assert_refused(self.write("loop.pvd", collection("loop.pvd")), "names itself")

    def test_a_file_that_compresses_well_is_read(self):
        save_vtk(ft.to_image(zeros=np.zeros((3000, 3000), np.uint8)), "a.vti")
        self.assertEqual(self.open("a.vti")["zeros"].size, 9_000_000)

    def test_files_that_are_cut_short(self):
        save_vtk(flow_image(), "a.vtk")
        Image.fromarray(np.uint8(100 * U + 100)).resize((300, 300)).save("a.png")
        for path in map(pathlib.Path, ("a.vtk", "a.png")):
            path.write_bytes(path.read_bytes()[:path.stat().st_size // 2])
            self.assert_refused(path, "cut short|truncated")

    def test_grib_under_any_name(self):
        for name, start in (("a.grb", b"GRIB\0\0\x40\1"), ("a.img", b"\1\r\r\n042\nGRIB\0\0\0\2")):
            self.assert_refused(self.write(name, start + bytes(52) + b"7777"), "GRIB file")

    def test_a_name_in_the_encoding_of_windows(self):
        save_vtk(flow_image(), "a.vtk")
        self.write("a.vtk", pathlib.Path("a.vtk").read_bytes().replace(b"velocity", b"d\xe9bit"))
        self.assertEqual(list(self.open("a.vtk").arrays), ["débit"])

    def test_a_whole_dataset_is_refused_with_advice(self):
        with self.assertRaisesRegex(TypeError, "Give its components"):
            ft.lic(xr.Dataset(dict(u=(("y", "x"), U), v=(("y", "x"), V))))

    def test_an_unexpected_error_is_one_line(self):
        with mock.patch("fieldtextures.command_line.commands.open_series",
                        side_effect=IndexError("a\nb")):
            self.assertRegex(self.run_command("lic a.nc -o a.png", 1), r"\Aerror: .*a b.*\n\Z")

    @unittest.skipUnless(sys.platform == "linux", "elsewhere the command has no second process")
    def test_a_crash_is_one_line_and_leaves_nothing(self):
        save_vtk(flow_image(), "a.vti")
        with self.start("lic a.vti --field velocity --advect --frames 9999 -o a.png") as command:
            self.assertIn("%", command.stderr.readline())
            worker = pathlib.Path(f"/proc/{command.pid}/task/{command.pid}/children").read_text()
            os.kill(int(worker), signal.SIGKILL)
            self.assertRegex(command.stderr.read(), r"\A(.*%\n)*error: .*a\.vti.*\n\Z")
        self.assertEqual((command.returncode, os.listdir()), (1, ["a.vti"]))


class Threads(CommandCase):
    def test_each_gets_its_own_data_or_its_own_error(self):
        xr.Dataset(dict(u=(("y", "x"), U), v=(("y", "x"), V))).to_netcdf("a.nc")
        xr.Dataset(dict(u=(("y", "x"), U), v=(("y", "x"), V))).to_netcdf("b.nc")
        save_vtk(flow_image("u"), "a.vti")
        self.write("cut.vti", pathlib.Path("a.vti").read_bytes()[:900])
        ft.open("a.vti")

        def read(name):
            for _ in range(25):
                if name == "cut.vti":
                    self.assertRaisesRegex(OSError, "cut.vti", ft.open, name)
                else:
                    np.testing.assert_array_equal(ft.open(name)["u"].reshape(U.size, -1)[:, 0],
                                                  U.ravel())

        with concurrent.futures.ThreadPoolExecutor(6) as pool:
            list(pool.map(read, ["a.nc", "b.nc", "a.nc", "a.vti", "cut.vti", "a.vti"]))


if __name__ == "__main__":
    support.main()
