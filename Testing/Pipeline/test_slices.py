"""A solid's slices have edges and an outline, and one filter can make three."""

import shlex
import unittest

import numpy as np
from paraview import simple
from vtkmodules.numpy_interface.dataset_adapter import WrapDataObject
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkIOGeometry import vtkGLTFReader

import cells
import fieldtextures as ft
import support
from datasets import add, blocks, image, plane, positions_of, unstructured
from files import CommandCase
from filters import chain, said_by
from surfaces import point_array
from views import new_view, screenshot


def linear(p):
    return p @ [[1.0, 2, 0], [0, 1, 3], [-2, 0, 1]] + 9


def block(size=(9, 8, 7)):
    """From -0.5 to 0.5 along each axis."""
    return add(image(size, origin=(-0.5,) * 3), values=linear)


def three(data, origin=(0, 0, 0), normal=(0, 0, 1), **properties):
    properties = {"Resolution": 100, "Field": "v", **properties}
    return said_by(chain("vtkLineIntegralConvolution", data, Domain=3, Plane=plane(normal, origin),
                         **properties))[0]


def areas(surface, points=None, normal=None):
    """Of the triangles, or of their shadows along a normal."""
    points = positions_of(surface) if points is None else points
    a, b, c = points[vtk_to_numpy(surface.GetPolys().GetConnectivityArray())].reshape(
        -1, 3, 3).transpose(1, 0, 2)
    vectors = np.cross(b - a, c - a) / 2
    return np.linalg.norm(vectors, axis=1) if normal is None else np.abs(vectors @ normal)


def edge_length(result):
    ends = vtk_to_numpy(result.GetFieldData().GetArray("SliceEdges"))
    return np.linalg.norm(ends[:, :3] - ends[:, 3:], axis=1).sum()


class ThreeSlices(unittest.TestCase):
    def test_between_points_through_points_and_in_faces(self):
        for data in (block(), unstructured(block())):
            for origin in ((0.1, 0.2, -0.3), (0, 0, 0), (-0.5, 0.5, -0.5)):
                with self.subTest(data.GetClassName(), origin=origin):
                    result = three(data, origin)
                    self.assertAlmostEqual(areas(result).sum(), 3, 5)
                    places = positions_of(result)
                    self.assertLess(np.abs(places - origin).min(1).max(), 1e-6)
                    np.testing.assert_allclose(point_array(result, "v"), linear(places), 1e-5)

    def test_edges_run_round_each_and_where_they_cross(self):
        self.assertAlmostEqual(edge_length(three(block(), (0.1, 0.2, -0.3))), 3 * 4 + 3, 5)
        half = three(block(), (0.1, 0.2, -0.3), Region=(0, 1, 0, 0, 0, 0))
        self.assertAlmostEqual(edge_length(half), 4 + 2 * 3 + 2.5, 4)

    def test_at_a_slant(self):
        self.assertAlmostEqual(areas(three(block(), normal=(1, 1, 0))).sum(), 1 + 2 * 2 ** 0.5, 5)
        # This plane cuts the cube in a regular hexagon, and many of its cells in six corners too.
        result = three(block(), normal=(1, 1, 1))
        self.assertAlmostEqual(areas(result, normal=np.ones(3) / 3 ** 0.5).sum(), 27 ** 0.5 / 4, 5)

    def test_a_hollow_cell(self):
        # Alone, it would count as a flat input.
        ell = blocks(add(cells.polyhedron(cells.L_SHAPE), values=linear),
                     add(image((3, 3, 3), origin=(0, 0, 2)), values=linear))
        x, y = np.transpose(cells.L_SHAPE)[:2]
        area = abs(x @ np.roll(y, 1) - y @ np.roll(x, 1)) / 2
        self.assertAlmostEqual(areas(three(ell, (9, 9, 0.5))).sum(), area, 5)

    def test_pixels_are_equal(self):
        result = three(add(image((17, 9, 5), (0.1,) * 3), values=linear), (0.33, 0.33, 0.13))
        size = vtk_to_numpy(result.GetFieldData().GetArray("AtlasSize"))
        texels = np.pad(point_array(result, "TCoords") * size, ((0, 0), (0, 1)))
        np.testing.assert_allclose(np.sqrt(areas(result) / areas(result, texels)), 1.6 / 99, 0.02)

    def test_a_fill_value_is_not_blended(self):
        for fill, told in ((np.nan, {}), (-9999, {}), (-77, dict(FillValue=-77))):
            data = add(block(), values=lambda p: np.where(p[:, :1] > 0.2, fill, linear(p)))
            result = three(data, (0.15, 0.1, 0.1), **told)
            x, values = positions_of(result)[:, 0], point_array(result, "v")
            self.assertTrue(np.isnan(values[x > 0.24]).all())
            self.assertTrue(np.isfinite(values[x < 0.16]).all())
            self.assertGreater(np.nanmin(values), 6)

    def test_a_flat_input_stays_an_image(self):
        self.assertTrue(three(add(image())).IsA("vtkImageData"))


class Hosts(CommandCase):
    def test_python_and_the_shell(self):
        path = support.sample("dipole.vti")
        self.run_command(f"lic {shlex.quote(path)} --resolution 64 --domain three-slices -o a.vtp")
        saved = support.output(simple.OpenDataFile("a.vtp"))
        made = ft.lic(support.output(simple.OpenDataFile(path)), domain="Three Slices",
                      resolution=64)
        np.testing.assert_array_equal(*(vtk_to_numpy(each.GetFieldData().GetArray("Texture"))
                                        for each in (saved, made)))

    def test_gltf_has_the_edges_and_the_box(self):
        path = support.sample("dipole.vti")
        self.run_command(f"lic {shlex.quote(path)} --resolution 32 --domain three-slices -o a.glb")
        reader = vtkGLTFReader()
        reader.SetFileName("a.glb")
        reader.Update()
        lines, = filter(lambda part: part.GetNumberOfLines(),
                        (part.VTKObject for part in WrapDataObject(reader.GetOutput())))
        ends = positions_of(lines)
        sides = np.ptp(ends, axis=0).sum()
        # Along each axis run four edges of the box, four of the slices, and one crossing.
        self.assertAlmostEqual(np.linalg.norm(ends[::2] - ends[1::2], axis=1).sum() / sides, 9, 4)


class Lines(unittest.TestCase):
    def show(self, source, **properties):
        self.view = new_view(self)
        display = simple.Show(simple.LineIntegralConvolution(Input=source(), Resolution=64,
                                                             **properties), self.view)
        display.OutlineColor = [1, 0, 0]
        return display

    def lines(self, eye=(0, 0, 9)):
        """The x and y of the red pixels."""
        self.view.CameraPosition = eye
        picture = screenshot(self.view)
        return np.argwhere(picture[..., 0] - picture[..., 1] > 0.4)[:, ::-1] / 149.5 - 1

    def test_face_on_the_outline_shows_but_does_not_cross_the_slice(self):
        def half():
            clip = simple.Clip(Input=support.produce(block()))
            clip.ClipType.Origin, clip.ClipType.Normal = (0, 0, 0), (0.6, 0, 1)
            return clip

        display = self.show(half)
        display.Input.Plane.Origin, display.Input.Plane.Normal = (0, 0, -0.4), (0, 0, 1)
        display.SliceEdges = self.view.CameraParallelProjection = 0
        # From here, one edge of the cut face lies before the slice.
        self.view.CameraFocalPoint = (0.8, 0, 0)
        self.view.CameraViewAngle = 60
        picture = self.lines((0.8, 0, 3))
        self.assertGreater(len(picture), 200)
        # The slice, in the picture's coordinates.
        inside = (np.abs(picture * 3.4 * np.tan(np.pi / 6) + (0.8, 0)) < 0.47).all(1)
        self.assertFalse(inside.any())

    def test_each_kind_of_line_can_be_turned_off(self):
        display = self.show(lambda: support.produce(block()))
        self.view.CameraParallelProjection = display.SolidOutline = 0
        reach = np.abs(self.lines((0, 0, 3))).max(1)
        self.assertGreater(len(reach), 700)
        self.assertLess(np.ptp(reach), 0.03)
        display.SliceEdges = 0
        self.assertEqual(len(self.lines((0, 0, 3))), 0)
        display.SolidOutline = 1
        self.assertGreater(len(self.lines((1, 1, 3))), 700)

    def test_a_ball_has_a_round_outline_from_every_side(self):
        def ball():
            clip = simple.Clip(Input=support.produce(block((31,) * 3)), ClipType="Sphere")
            clip.ClipType.Center, clip.ClipType.Radius = (0, 0, 0), 0.45
            return clip

        self.show(ball).SliceEdges = 0
        for eye in ((5, 3, 4), (-6, 1, 3)):
            x, y = self.lines(eye).T
            np.testing.assert_allclose(np.hypot(x, y), 0.45, atol=0.02)
            self.assertEqual(len(set(np.floor(np.arctan2(y, x) / np.pi * 7.999))), 16)

    def test_a_flat_input_has_none(self):
        self.show(lambda: support.produce(add(image())))
        self.assertEqual(len(self.lines((3, 3, 5))), 0)

    def test_they_do_not_stay_behind_a_moved_texture(self):
        display = self.show(lambda: support.produce(block()), Domain="Three Slices")
        self.assertGreater(len(self.lines((3, 3, 5))), 700)
        moved = simple.Transform(Input=display.Input)
        moved.Transform.Translate = (0.3, 0, 0)
        display.Visibility = 0
        simple.Show(moved, self.view).OutlineColor = [1, 0, 0]
        self.assertEqual(len(self.lines((3, 3, 5))), 0)


if __name__ == "__main__":
    support.main()
