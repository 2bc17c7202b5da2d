"""Inputs that could crash a reader give a result or one error."""

import concurrent.futures
import importlib.util
import os
import pathlib
import signal
import sys
import unittest
from unittest import mock

import numpy as np
import xarray as xr
from PIL import Image

import mesh_files
import support
import fieldtextures as ft
from files import U, V, CommandCase, collection, flow_image, save_vtk
from vtkmodules.util.numpy_support import vtk_to_numpy

HAS_PARAVIEW = importlib.util.find_spec("paraview") is not None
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
            self.assert_refused(self.write(name, start + bytes(52) + b"7777"), "damaged")

    def test_a_name_in_the_encoding_of_windows(self):
        save_vtk(flow_image(), "a.vtk")
        self.write("a.vtk", pathlib.Path("a.vtk").read_bytes().replace(b"velocity", b"d\xe9bit"))
        self.assertEqual(list(self.open("a.vtk").arrays), ["débit"])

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


def first_mesh(dataset):
    if not dataset.IsA("vtkCompositeDataSet"):
        return dataset
    leaves = dataset.NewIterator()
    leaves.InitTraversal()
    return leaves.GetCurrentDataObject()


class CutShort(CommandCase):
    def assert_whole(self, files, has_field=True):
        for name, content in files.items():
            self.write(name, content)
        mesh = first_mesh(self.open(next(iter(files)), time_step=-1).dataset)
        self.assertEqual(mesh.GetNumberOfPoints(), mesh_files.NODES)
        if has_field:
            arrays = mesh.GetPointData()
            sums = [vtk_to_numpy(arrays.GetArray(at)).sum()
                    for at in range(arrays.GetNumberOfArrays())]
            self.assertTrue({mesh_files.FIELD.sum(), mesh_files.FIELD[:, 1].sum()} & set(sums))

    def assert_cuts_are_refused(self, files):
        """Each file in turn. A text file's last cut takes one whole number away."""
        for name, content in files.items():
            whole = self.write(name, content).read_bytes()
            last = len(whole.rsplit(None, 1)[0]) if whole.isascii() else len(whole) - 3
            for size in (*(int(share * len(whole)) for share in (0.01, 0.2, 0.5, 0.9)), last):
                with self.subTest(name=name, size=size):
                    self.write(name, whole[:size])
                    self.assert_refused(next(iter(files)), f"(?s)(?=.*{name}).*cut short",
                                        time_step=-1)
            self.write(name, whole)

    def check(self, files, has_field=True):
        """Text must also open with the line ends of Windows, and with none after its last line."""
        texts = {name: text for name, text in files.items() if isinstance(text, str)}
        for change in (lambda text: text.replace("\n", "\r\n"), str.rstrip) if texts else ():
            self.assert_whole({**files, **{name: change(texts[name]) for name in texts}}, has_field)
        self.assert_whole(files, has_field)
        self.assert_cuts_are_refused(files)

    def test_ply(self):
        for form in ("ascii", "binary_little_endian", "binary_big_endian"):
            self.check(mesh_files.ply(form))

    def test_stl(self):
        for binary in (False, True):
            self.check(mesh_files.stl(binary), has_field=False)

    def test_legacy_vtk_as_text(self):
        self.check(mesh_files.legacy_vtk())

    def test_avs(self):
        self.check(mesh_files.avs())

    @unittest.skipIf(HAS_PARAVIEW, "ParaView takes the ending for that of Exodus")
    def test_byu(self):
        self.check(mesh_files.byu(), has_field=False)

    def test_tecplot(self):
        for elements in (False, True):
            self.check(mesh_files.tecplot(elements))

    def test_meta_image(self):
        for name in ("a.mha", "a.mhd"):
            for compressed in (False, True):
                self.check(mesh_files.meta_image(name, compressed))

    def test_exodus(self):
        self.check(mesh_files.exodus())

    def test_xdmf(self):
        for hdf in (False, True):
            self.check(mesh_files.xdmf(hdf))

    def test_ensight(self):
        for form, cells in (("text", "quad4"), ("text", "nsided"), ("text", "block"),
                            ("<", "quad4"), (">", "nsided"), ("<", "block"), ("fortran", "quad4")):
            with self.subTest(form=form, cells=cells):
                self.check(mesh_files.ensight(form, cells))

    def test_netcdf_that_lacks_its_last_value(self):
        for form in ("CLASSIC", "64BIT_OFFSET", "64BIT_DATA"):
            files = mesh_files.netcdf("NETCDF3_" + form)
            self.assertEqual(self.open(self.write("a.nc", files["a.nc"]), time_step=1)["v"].sum(),
                             35)
            self.assert_cuts_are_refused(files)

    def test_parts_of_series_and_multiblocks(self):
        mesh = mesh_files.legacy_vtk()["a.vtk"]
        self.write("a.vtk", mesh)
        self.write("b.vtk", mesh[:-101])
        self.assert_refused(["a.vtk", "b.vtk"], "cut short", time_step=1)
        self.write("a.vtk.series", '{"file-series-version": "1.0", "files": [{"name": "a.vtk", '
                   '"time": 0}, {"name": "b.vtk", "time": 1}]}')
        self.assert_refused("a.vtk.series", "cut short", time_step=1)
        save_vtk(flow_image(), "a.vti")
        self.write("b.vti", pathlib.Path("a.vti").read_bytes()[:-200])
        self.write("a.pvd", collection("a.vti", "b.vti"))
        self.assertIn("velocity", self.open("a.pvd").arrays)
        self.assert_refused("a.pvd", "cut short", time_step=1)
        self.write("a.vtm", '<VTKFile type="vtkMultiBlockDataSet" version="1.0">'
                   '<vtkMultiBlockDataSet><DataSet index="0" file="a.vti"/><DataSet index="1" '
                   'file="b.vti"/></vtkMultiBlockDataSet></VTKFile>')
        self.assert_refused("a.vtm", "cut short")

    def test_openfoam_without_the_end_of_its_patches(self):
        (self.folder / "constant/polyMesh").mkdir(parents=True)
        self.write("constant/polyMesh/boundary", "/* :) */\n1\n(\nwall { inGroups 1(wall); nFa")
        self.assert_refused(self.write("a.foam", ""), "cut short.*boundary")

    @unittest.skipUnless(HAS_PARAVIEW, "only ParaView reads these")
    def test_plot3d_and_maps(self):
        sizes = np.int32([31, 21, 1]).tobytes()
        self.write("a.q", sizes + np.ones(4 + 5 * U.size, np.float32).tobytes())
        grid = sizes + np.float32([*np.indices(U.shape)[::-1], 0 * U]).tobytes()
        Image.fromarray(np.float32(U)).save("a.tif")
        self.write("a.tfw", "1\n0\n0\n-1\n100\n200\n")
        for name, whole in (("a.xyz", grid), ("a.tif", pathlib.Path("a.tif").read_bytes())):
            self.open(self.write(name, whole))
            for size in (7, len(whole) // 2, len(whole) - 8):
                with self.subTest(name, size=size):
                    self.assert_refused(self.write(name, whole[:size]), "cut short|damaged")

    def test_png_without_its_end(self):
        Image.fromarray(np.uint8(100 * U + 100)).save("a.png")
        self.assert_cuts_are_refused({"a.png": pathlib.Path("a.png").read_bytes()})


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
