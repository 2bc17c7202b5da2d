"""The installed package with its extras: PyPI's VTK and PyVista, files and Matplotlib."""

import pathlib
import sys
import tempfile
import unittest

import numpy as np
import ovf2io
import pyvista
from PIL import Image

import fieldtextures as ft
from fieldtextures import algorithms, command_line

ROOT = pathlib.Path(__file__).resolve().parents[2]
sys.path += [str(ROOT / "Testing" / "Common"), str(ROOT / "Testing" / "Pipeline")]

from files import U, V  # noqa: E402
from measures import orientation_error  # noqa: E402
from test_coordinates import Coordinates, Opened, Xarray  # noqa: E402, F401
from test_damaged_files import CutShort, DamagedFiles, Threads  # noqa: E402, F401
from test_editors import Help, Paths, Stubs  # noqa: E402, F401
from test_figures import Animations, Maps, Shell, Surfaces  # noqa: E402, F401
from test_netcdf import NetCDF  # noqa: E402, F401
from test_output_files import Failures, Formats, Inputs, Reruns  # noqa: E402, F401
from test_pictures import Pictures  # noqa: E402, F401
from test_plot import AsAnArtist, Colours, FormsOfAField, OnAxes, OnMaps  # noqa: E402, F401
from test_sky import Healpix, Images  # noqa: E402, F401
from test_stored_arrays import Arrays, Pivlab  # noqa: E402, F401
from test_stores import Engines, Grib, Rasters, StoreCase, Zarr  # noqa: E402, F401
from test_tables import Tables  # noqa: E402, F401
from test_volume_files import Nifti, Nrrd  # noqa: E402, F401


def with_flow(mesh):
    """A flow that is linear, so that every kind of cell holds it exactly."""
    mesh["v"] = np.c_[1 + mesh.points[:, 1], mesh.points[:, 0], 0 * mesh.points[:, 0]]
    return mesh


class Meshes(unittest.TestCase):
    def test_each_kind_of_dataset_gives_an_image_of_its_field(self):
        image = pyvista.ImageData(dimensions=(9, 8, 4), spacing=(0.2, 0.2, 0.1))
        for mesh in (image, image.cast_to_rectilinear_grid(), image.cast_to_structured_grid(),
                     image.cast_to_unstructured_grid(), image.triangulate(),
                     pyvista.Disc(r_res=4, c_res=40), pyvista.Polygon(n_sides=7),
                     pyvista.PolyData(np.random.default_rng(0).random((900, 3)) * [1, 1, 0])):
            for given in (with_flow(mesh), pyvista.MultiBlock([mesh])):
                with self.subTest(type(mesh).__name__):
                    texture = ft.lic(given, field="v", resolution=200)
                    self.assertIsInstance(texture, pyvista.ImageData)
                    self.assertEqual(texture.active_scalars_name, "Texture")
                    x, y, _ = texture.points[texture["vtkValidPointMask"] != 0].T
                    self.assertGreater(len(x), 0.5 * texture.n_points)
                    np.testing.assert_allclose(
                        texture["Magnitude"][texture["vtkValidPointMask"] != 0], np.hypot(1 + y, x),
                        atol=1e-4)

    def test_results_feed_other_functions(self):
        disc = with_flow(pyvista.Disc(r_res=4, c_res=40))
        samples = ft.ellipses(disc, number_of_samples=80)
        self.assertEqual(samples.n_verts, samples.n_points)
        self.assertGreater(ft.quality(samples)["Coverage"][0], 0.2)
        self.assertIn("Color",
                      ft.layers(disc, texture=ft.spot_noise(disc, resolution=90)).point_data)

    def test_the_algorithm_classes_run_in_a_pipeline(self):
        image = with_flow(pyvista.ImageData(dimensions=(9, 8, 1)))
        lic, layers = algorithms.LineIntegralConvolution(), algorithms.TextureLayers()
        lic.SetInputDataObject(image)
        lic.SetResolution(100)
        layers.SetInputConnection(lic.GetOutputPort())
        for length in (5, 30):
            lic.SetLength(length)
            layers.Update()
            np.testing.assert_array_equal(
                ft.to_array(layers.GetOutputDataObject(0), "Color"),
                ft.to_array(ft.layers(image, resolution=100, length=length), "Color"))


class Files(unittest.TestCase):
    def test_the_command_line_reads_and_writes_through_vtk_pyvista_and_pillow(self):
        with tempfile.TemporaryDirectory() as folder:
            folder = pathlib.Path(folder)
            mesh = with_flow(pyvista.Plane(i_size=1.5))
            mesh.save(folder / "a.vtp")
            mesh.cast_to_unstructured_grid().save(folder / "a.vtkhdf")
            Image.fromarray(np.uint8(np.indices((32, 32))[0] // 4 % 2 * 255)).save(folder / "a.png")
            for line in (f"lic {folder}/a.vtp", f"lic {folder}/a.vtkhdf",
                         f"synthesis {folder}/a.vtp --exemplar-file {folder}/a.png"):
                self.assertEqual(command_line.main(
                    f"{line} --resolution 300 -o {folder}/out.vti".split()), 0)
                texture = pyvista.read(folder / "out.vti")
                x, y = (ft.to_array(with_flow(texture), "v")[..., axis] for axis in (0, 1))
                self.assertLess(orientation_error(ft.to_array(texture), x, y), 5, line)
            street = ROOT / "Data" / "vortex_street.pvd"
            self.assertEqual(command_line.main(
                f"layers {street} --resolution 60 --lock-scales -o {folder}/s.png".split()), 0)
            self.assertEqual(len(list(folder.glob("s_*.png"))), 6)


class Ovf(StoreCase):
    """Debian has no package for it."""

    def test_as_text_and_binary(self):
        for form in ("text", "bin4"):
            ovf2io.write_ovf_rectangular(
                np.stack([U.T, V.T, 0 * U.T], -1)[:, :, None], "a.ovf", p0=(1e-9, 2e-9, 3e-9),
                cellsize=(2e-9, 4e-9, 6e-9), valuelabels=["m_x", "m_y", "m_z"], representation=form)
            data = self.open("a.ovf")
            self.assert_holds(data, 1, ("m_x", "m_y"))
            np.testing.assert_allclose(data.coordinates[1], 2e-9 + 4e-9 * np.arange(21))
            self.assert_cuts_are_refused("a.ovf")


if __name__ == "__main__":
    unittest.main()
