"""Field Reader in ParaView."""

import itertools
import os
import re
import subprocess

import numpy as np
import xarray as xr
from paraview import simple

import support
import fieldtextures as ft
from fieldtextures.formats.grids.sources import LOADERS
from fieldtextures.formats.own import READERS
from fieldtextures.formats.stores.engines import ZARR_FILES
from fieldtextures.formats.stores.rasters import DRIVERS
from files import U, V, X, Y, FileCase
from launch import outside_mpi

PLAIN = xr.Dataset(dict(u=(("y", "x"), U), v=(("y", "x"), V)), dict(x=X[0], y=Y[:, 0]))
OWN = support.ROOT / "Testing" / "Pipeline" / "Files"


def texture(source, time=None, name="Texture"):
    lic = simple.LineIntegralConvolution(Input=source, Resolution=100)
    return ft.to_array(support.output(lic, time=time), name)


class FieldReader(FileCase):
    def tearDown(self):
        for proxy in reversed(list(simple.GetSources().values())):
            simple.Delete(proxy)

    def save(self, dataset):
        dataset.to_netcdf(self.folder / "a.nc")
        return str(self.folder / "a.nc")

    def test_every_kind_of_result_gives_the_picture_that_python_does(self):
        bent = PLAIN.rename(x="i", y="j").assign_coords(x=(("j", "i"), X + Y * Y),
                                                        y=(("j", "i"), Y))
        polar = "r,theta,u,v\n1,0,1,1\n1,2,0,1\n2,4,1,0\n"
        files = {"vtkImageData": lambda: OWN / "vortex.nrrd",
                 "vtkPolyData": lambda: OWN / "vortex.txt",
                 "vtkTable": lambda: self.write("a.csv", polar),
                 "vtkRectilinearGrid": lambda: self.save(PLAIN.assign_coords(y=np.exp(PLAIN.y))),
                 "vtkStructuredGrid": lambda: self.save(bent)}
        for kind, path in files.items():
            with self.subTest(kind), support.messages():
                reader = simple.FieldReader(FileName=str(path()))
                self.assertEqual(support.output(reader).GetClassName(), kind)
                np.testing.assert_array_equal(texture(reader), np.ma.getdata(
                    ft.lic(self.open(path()), resolution=100)))

    def test_time_steps_selections_and_a_saved_state(self):
        scale = xr.DataArray([[1, 2], [3, 4]], dict(time=[10, 20], level=[850, 500]))
        with support.messages() as heard:
            reader = simple.FieldReader(FileName=self.save(PLAIN * 0 + scale),
                                        registrationName="a.nc")
            self.assertEqual(reader.TimestepValues[:], [10, 20])
            np.testing.assert_allclose(texture(reader, 20, "Magnitude"), 3 * 2 ** 0.5, 1e-6)
            self.assertEqual(heard.GetOutput().count("Field Reader: Showing level = 850"), 1)
            reader.Select = "level = 500"
            simple.SaveState(str(self.folder / "a.pvsm"))
            reader.KeepLevels, reader.Select = 1, ""
            self.assertEqual(support.output(reader).GetDimensions(), (31, 21, 2))
            self.tearDown()
            simple.LoadState(str(self.folder / "a.pvsm"))
            np.testing.assert_allclose(texture(simple.FindSource("a.nc"), 10, "Magnitude"),
                                       8 ** 0.5, 1e-6)

    def test_a_bad_file_gives_one_error_and_a_good_one_then_works(self):
        with support.messages() as heard:
            reader = simple.FieldReader(FileName=str(self.write("bad.nc", "text")))
            self.assertEqual(support.output(reader).GetNumberOfPoints(), 0)
            self.assertEqual(heard.GetOutput().count("ERROR"), 1)
            self.assertIn("no netCDF file", heard.GetOutput())
        reader.FileName = self.save(PLAIN)
        self.assertEqual(support.output(reader).GetNumberOfPoints(), U.size)

    def test_open_data_file_keeps_paraviews_own_readers(self):
        for path in (self.save(PLAIN), OWN / "vortex.txt", self.write("a.csv", "x,y\n1,2\n")):
            with support.messages():
                self.assertNotEqual(simple.OpenDataFile(str(path)).GetXMLLabel(), "Field Reader")
        self.assertEqual(simple.OpenDataFile(str(self.write("a.vec", "0 0 1 1\n"))).GetXMLLabel(),
                         "Field Reader")

    def test_the_file_dialog_offers_every_ending(self):
        factory = simple.servermanager.vtkSMProxyManager.GetProxyManager().GetReaderFactory()
        session = simple.servermanager.ActiveConnection.Session
        for ending in itertools.chain(*READERS.values(), *LOADERS.values(), DRIVERS, ZARR_FILES):
            readers = factory.GetReaders(
                str(self.write("a" * (ending not in ZARR_FILES) + ending, "1")), session)
            self.assertIn("vectorFieldReader", map(readers.GetString, range(readers.GetLength())),
                          ending)

    def test_a_format_that_becomes_an_xarray_dataset(self):
        np.save(self.folder / "a.npy", [np.dstack([U, V]) * scale for scale in range(5)])
        with support.messages():
            reader = simple.OpenDataFile(str(self.folder / "a.npy"))
            np.testing.assert_allclose(ft.to_array(support.output(reader, time=3), "v"), 3 * V)

    def test_the_plugin_finds_its_package_unaided(self):
        script = (support.ROOT / "Testing" / "Install" / "read_field.py", OWN / "vortex.nrrd")
        (self.folder / "fieldtextures").mkdir()
        for changes, plugin in ((dict(PYTHONPATH=""), []), (dict(PYTHONPATH=str(self.folder)), []),
                                (dict(PYTHONPATH="", PV_PLUGIN_PATH=""), [ft.plugin_path()])):
            with self.subTest(**changes):
                subprocess.run(["pvpython", *script, *plugin], cwd=os.sep, check=True,
                               env={**outside_mpi(), **changes})

    def test_the_plugin_holds_no_python_module(self):
        # ParaView 6.0 and 6.1 drop all the filters of a plugin that has this base class.
        with open(ft.plugin_path(), "rb") as plugin:
            bases = set(re.findall(rb"vtkPV[A-Za-z]+PluginInterface", plugin.read()))
        self.assertIn(b"vtkPVServerManagerPluginInterface", bases)
        self.assertNotIn(b"vtkPVPythonPluginInterface", bases)


if __name__ == "__main__":
    support.main()
