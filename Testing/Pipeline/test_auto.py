"""What `Auto` takes, and what it says about it, is the same by every way in."""

import contextlib
import io
import tempfile
import unittest
import warnings

import numpy as np
from paraview import simple
from PIL import Image
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonDataModel import vtkDataSetAttributes

import support
import fieldtextures as ft
from datasets import Series, add, apply, flow, image, packed, planar, positions_of, unstructured
from fieldtextures.command_line import main
from filters import CLASSES, chain, said_by


def component(axis):
    return lambda p: flow(p)[:, axis]


def other(positions):
    return 7 + flow(positions[:, ::-1] + positions)


def grid_with(**arrays):
    grid = image()
    for name, values in arrays.items():
        add(grid, name, values)
    return grid


def run(data, **properties):
    return said_by(chain("vtkLineIntegralConvolution", data, **{"Resolution": 0, **properties}))


class Choice(unittest.TestCase):
    def assert_is_the_flow(self, texture):
        expected = np.linalg.norm(planar(positions_of(texture)), axis=1)
        np.testing.assert_allclose(ft.to_array(texture, "Magnitude").ravel(), expected, atol=1e-4)

    def assert_takes(self, grid, *names):
        """In VTK and in ParaView, which fills in `Field` itself."""
        with self.subTest(names):
            texture, notes, doubts = run(grid)
            self.assert_is_the_flow(texture)
            self.assertEqual((len(notes), doubts), (1, []))
            self.assertIn(", ".join(f'"{name}"' for name in names), notes[0])
            with support.messages() as heard:
                self.assert_is_the_flow(support.output(
                    simple.LineIntegralConvolution(Input=support.produce(grid), Resolution=0)))
            self.assertEqual(heard.GetOutput().count(notes[0]), 1)

    def test_components_pair_by_their_names(self):
        for x, y in (("u", "v"), ("U", "V"), ("Vx", "Vy"), ("B_x", "B_y"), ("uo", "vo"),
                     ("VX1", "VX2"), ("eastward_wind", "northward_wind"), ("u10", "v10"),
                     ("x-velocity", "y-velocity"), ("U [m/s]", "V [m/s]"), ("vel:0", "vel:1"),
                     ("water_u", "water_v"), ("UGRD", "VGRD"), ("zonal", "meridional")):
            self.assert_takes(grid_with(**{"A": lambda p: other(p)[:, 0], y: component(1),
                                           x: component(0)}), x, y)

    def test_a_velocity_comes_before_other_vectors(self):
        for rival in ("Vorticity", "Normals", "B", "Coordinates", "Points"):
            self.assert_takes(grid_with(**{rival: other, "A": other, "velocity": flow}), "velocity")
            self.assert_takes(grid_with(**{rival: other}, u=component(0), v=component(1)), "u", "v")

    def test_coordinates_are_never_taken(self):
        for x, y in (("x", "y"), ("lon", "lat"), ("CoordinateX", "CoordinateY"), ("X", "Y")):
            places = {x: lambda p: p[:, 0], y: lambda p: p[:, 1]}
            self.assert_takes(grid_with(**places, Bx=component(0), By=component(1)), "Bx", "By")
            _, _, [doubt] = run(grid_with(**places, T=component(0)))
            self.assertRegex(doubt, 'No vector.*contours of "T"')

    def test_what_is_asked_for_draws_no_comment(self):
        grid = grid_with(u=component(0), v=component(1), T=component(2))
        for options in (dict(Field="T", FieldType=8),
                        dict(FieldType=2, ComponentX="u", ComponentY="v")):
            self.assertEqual(run(grid, **options)[1:], ([], []))

    def test_every_filter_says_it_once(self):
        grid = grid_with(u=component(0), v=component(1))
        for name in set(CLASSES) - {"vtkPUPsTexture"}:
            with self.subTest(name), support.messages() as heard:
                algorithm = chain(name, grid, Resolution=48, NumberOfSamples=60, PassArrays=True)
                algorithm.Update()
                getattr(algorithm, "feeder", algorithm).Modified()
                algorithm.Update()
                self.assertIn(heard.GetOutput().count('("u", "v")'),
                              (1, 2) if name == "vtkTextureLayers" else (1,))

    def test_the_shell_takes_and_says_the_same(self):
        grid = grid_with(uo=component(0), vo=component(1), Normals=other)
        texture, [note], _ = run(grid)
        with tempfile.TemporaryDirectory() as folder, \
                contextlib.redirect_stderr(io.StringIO()) as heard:
            simple.SaveData(folder + "/in.vti", support.produce(grid))
            main(["lic", folder + "/in.vti", "--resolution", "0", "-o", folder + "/out.png"])
            with Image.open(folder + "/out.png") as picture:
                np.testing.assert_allclose(np.array(picture)[::-1] / 255, ft.to_array(texture),
                                           atol=0.003)
        self.assertIn(note, heard.getvalue())

    def test_an_attribute_needs_no_name(self):
        grid = grid_with(velocity=other)
        grid.GetPointData().SetVectors(numpy_to_vtk(flow(positions_of(grid)), deep=True))
        self.assert_is_the_flow(run(grid)[0])

    def test_an_array_can_be_chosen_by_its_attribute(self):
        grid = grid_with(a=other, b=flow)
        grid.GetPointData().SetActiveVectors("a")
        grid.GetPointData().SetActiveNormals("b")
        lic = ft.vtkLineIntegralConvolution()
        lic.SetInputArrayToProcess(0, 0, 0, grid.FIELD_ASSOCIATION_POINTS,
                                   vtkDataSetAttributes.NORMALS)
        self.assert_is_the_flow(apply(lic, grid, Resolution=0))


class Doubts(unittest.TestCase):
    def assert_doubts(self, pattern, data, **properties):
        [doubt] = run(data, **properties)[2]
        self.assertRegex(doubt, pattern)

    def test_signs_that_flip_at_random(self):
        def flipping(p):
            return flow(p) * np.random.default_rng(1).choice([-1, 1], (len(p), 1))

        for data in (add(image(), values=flipping),
                     add(unstructured(image()), values=flipping, cells=True)):
            self.assert_doubts("Undirected", data, Resolution=64)
            self.assertEqual(run(data, FieldType=3, Resolution=64)[2], [])
        noise = add(image(), values=lambda p: np.random.default_rng(1).normal(size=p.shape))
        self.assertEqual(run(noise)[2], [])

    def test_a_tensor_order_that_is_much_smoother(self):
        def stress(p):
            """Indefinite, so that its eigenvalues' signs tell nothing."""
            v = planar(p) / np.linalg.norm(planar(p), axis=1)[:, None]
            return 3 * v[:, :, None] * v[:, None, :] - np.diag([1, 1, 0])

        orders = {"VTK": "xx yy zz xy yz xz", "Upper Triangle": "xx xy xz yy yz zz",
                  "Lower Triangle": "xx xy yy xz yz zz", "Voigt": "xx yy zz yz xz xy"}
        for number, (name, entries) in enumerate(orders.items()):
            grid = add(image(), values=packed(entries, stress))
            self.assertEqual(run(grid, TensorOrder=number)[2], [])
            if number:
                self.assert_doubts(name + ".*TensorOrder", grid)

    def test_a_blank_result(self):
        self.assert_doubts("blank.*no direction", add(image(), values=lambda p: 0 * p))
        self.assert_doubts("blank.*no direction", add(image(), values=lambda p: p * 0 + [0, 0, 1]))
        self.assert_doubts("blank.*missing", add(image(), values=lambda p: np.nan * p))
        lic = chain("vtkLineIntegralConvolution",
                    Series(lambda time: None if time == 1 else add(unstructured(image()))))
        with support.messages() as heard:
            lic.UpdateTimeStep(1)
        self.assertIn("no data at this time step", heard.GetOutput())

    def test_python_raises_them_as_warnings(self):
        with warnings.catch_warnings(record=True) as heard:
            warnings.simplefilter("always")
            ft.lic(np.random.default_rng(0).random((30, 30)))
        self.assertEqual([each.category for each in heard], [ft.FilterWarning])


if __name__ == "__main__":
    support.main()
