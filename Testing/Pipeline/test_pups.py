"""PUPsTexture and PUPsTextureSource through the plugin."""

import unittest

import numpy as np
from paraview import simple
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkPoints
from vtkmodules.vtkCommonDataModel import vtkPolyData

import support
from fieldtextures import FilterWarning, pups, to_array, to_image, vtkPUPsTexture
from measures import orientation_error


def stations(xy, **arrays):
    points = vtkPoints()
    points.SetData(numpy_to_vtk(np.c_[np.array(xy, float), np.zeros(len(xy))], deep=True))
    cloud = vtkPolyData()
    cloud.SetPoints(points)
    for name, values in arrays.items():
        array = numpy_to_vtk(np.array(values), deep=True)
        array.SetName(name)
        cloud.GetPointData().AddArray(array)
    return cloud


def made(data=None, **properties):
    texture = vtkPUPsTexture()
    if data is not None:
        texture.SetInputData(data)
    for name, value in properties.items():
        getattr(texture, "Set" + name)(value)
    return texture


def graph_of(proxy, name="Label"):
    graph = support.output(proxy, 1)
    return (vtk_to_numpy(graph.GetPoints().GetData()).copy(),
            vtk_to_numpy(graph.GetPointData().GetArray(name)).copy())


def texture_of(proxy, name="Texture", time=None):
    return to_array(support.output(proxy, time=time), name)


class SourceTest(unittest.TestCase):
    def test_scattered_vectors_are_a_field_to_show(self):
        xy = np.random.default_rng(0).random((400, 2))
        cloud = stations(xy, velocity=np.tile([2.0, 1, 0], (400, 1)))
        self.assertLess(orientation_error(to_array(pups(cloud, resolution=300)), 2, 1), 6)
        places = to_array(pups(cloud, resolution=300, placement="Input Points"))
        self.assertGreater(orientation_error(places, 2, 1), 20)

    def test_labels_that_floats_would_merge_are_told(self):
        points = stations(np.random.default_rng(0).random((30, 2)), id=100000001 + np.arange(30))
        with self.assertWarnsRegex(FilterWarning, "labels may merge"):
            pups(points=points, values="id", mode="Cellular", resolution=64)

    def test_each_preset_is_one_choice_here_and_in_vtk(self):
        source = simple.PUPsTextureSource(Resolution=160)
        pictures = set()
        # The first is Auto, which is Noise here.
        for number, preset in enumerate(source.Preset.Available[1:]):
            with self.subTest(preset):
                source.Preset = preset
                picture = texture_of(source)
                direct = made(Preset=number, Resolution=160)
                direct.Update()
                np.testing.assert_array_equal(picture, to_array(direct.GetOutput()))
                self.assertGreater(picture.std(), 0.15)
                pictures.add(picture.tobytes())
        self.assertEqual(len(pictures), 18)

    def test_a_property_overrides_the_preset(self):
        source = simple.PUPsTextureSource(Preset="Cow", Resolution=200, Radius=5, Proportion=0.2)
        self.assertAlmostEqual(texture_of(source, "Label").mean(), 0.2, delta=0.04)
        source.Mode = "Interpolate"
        self.assertFalse(support.output(source).GetPointData().HasArray("Label"))

    def test_the_graph_holds_the_labels_of_the_image(self):
        source = simple.PUPsTextureSource(Preset="Grouped Cells", Resolution=200, Radius=12,
                                          Periodic=[1, 1, 0], Colored=1)
        points, labels = graph_of(source)
        x, y = np.rint(points[:, :2]).astype(int).T % 200
        np.testing.assert_array_equal(texture_of(source, "Label")[y, x], labels)
        self.assertEqual(texture_of(source, "Color").shape, (200, 200, 3))
        self.assertGreater(support.output(source, 1).GetNumberOfLines(), 2.5 * len(points))

    def test_ramps_of_density_and_of_labels(self):
        source = simple.PUPsTextureSource(Preset="Label Ramp", Resolution=300, Radius=3)
        bands = texture_of(source).reshape(300, 5, 60).mean((0, 2))
        np.testing.assert_allclose(bands, [0.1, 0.3, 0.5, 0.7, 0.9], atol=0.04)
        source = simple.PUPsTextureSource(Preset="Progressive Cow", Resolution=300, Radius=8,
                                          RampDirection="Y")
        counts = np.histogram(graph_of(source)[0][:, 1], 2, (0, 300))[0]
        self.assertAlmostEqual(counts[1] / counts[0], 4, delta=0.5)

    def test_what_needs_an_input_says_so(self):
        texture = made(Preset=vtkPUPsTexture.PRESET_FIELD_CELLS)
        with support.messages():
            texture.Update()
        self.assertIn("needs an input", texture.GetLastError())


class InputPointsTest(unittest.TestCase):
    CORNERS = [(10, 20), (14, 20), (10, 22), (14, 22)]

    def test_stations_are_interpolated_over_their_bounds(self):
        cloud = stations(self.CORNERS + [(11, 21), (11, 21), (12, 21), (13, 21)],
                         t=[-5.0, 0, 5, 10, 20, 40, np.nan, 7])
        pups = simple.PUPsTexture(Input=support.produce(cloud), Values="t", Resolution=101,
                                  Contrast="None")
        image = support.output(pups)
        np.testing.assert_allclose(image.GetBounds(), (10, 14, 20, 22, 0, 0))
        at_stations = to_array(image)[[0, 0, 50, 50, 25, 25], [0, 100, 0, 100, 25, 75]]
        np.testing.assert_allclose(at_stations, [-5, 0, 5, 10, 30, 7], atol=1e-5)
        self.assertEqual(len(graph_of(pups)[0]), 6)

    def test_classes_colours_and_directions_come_from_the_points(self):
        colors = np.array([(255, 0, 0), (0, 255, 0), (0, 0, 255), (9, 9, 9)], np.uint8)
        cloud = stations(self.CORNERS, kind=np.array([7, 3, 3, 5], np.int32), rgb=colors,
                         wind=[(2.0, 0), (0, 3), (-1, 0), (0, 0)])
        pups = simple.PUPsTexture(Input=support.produce(cloud), Values="kind", Preset="Cells",
                                  Orientation="Field", Field="wind", Resolution=50, Contrast="None")
        corners = ([0, 0, -1, -1], [0, -1, 0, -1])
        np.testing.assert_array_equal(texture_of(pups, "Label")[corners], [7, 3, 3, 5])
        np.testing.assert_allclose(graph_of(pups, "Orientation")[1][:, :2],
                                   [(1, 0), (0, 1), (-1, 0), (0, 0)])
        pups.Values = "rgb"
        np.testing.assert_array_equal(texture_of(pups, "Color")[corners], colors)

    def test_duplicates_take_their_commonest_label(self):
        cloud = stations(self.CORNERS + 2 * self.CORNERS[:1] + self.CORNERS[1:2],
                         kind=np.array([9, 2, 3, 5, 1, 9, 8], np.int32))
        pups = simple.PUPsTexture(Input=support.produce(cloud), Values="kind", Preset="Cells",
                                  Resolution=50)
        np.testing.assert_array_equal(texture_of(pups, "Label")[[0, 0, -1, -1], [0, -1, 0, -1]],
                                      [9, 2, 3, 5])

    def test_mere_points_need_no_choice_and_their_order_does_not_matter(self):
        xy = np.random.default_rng(0).random((200, 2))
        first, second = (texture_of(simple.PUPsTexture(Input=support.produce(stations(points)),
                                                       Resolution=100, Preset="Depth First"))
                         for points in (xy, xy[::-1]))
        np.testing.assert_array_equal(first, second)
        self.assertGreater(first.std(), 0.3)

    def test_bad_points_get_a_clear_error(self):
        for xy, words in (([(0, 0), (1, 1)], "fewer than three"),
                          ([(0, 0), (1, 1), (1, 1), (0, 0)], "fewer than three"),
                          ([(i, 0) for i in range(9)], "collinear"),
                          ([(i / 7, i / 3) for i in range(9)], "collinear"),
                          (self.CORNERS + [(np.nan, 0)], "NaN")):
            texture = made(stations(xy))
            with self.subTest(xy), support.messages():
                texture.Update()
                self.assertIn(words, texture.GetLastError())
                self.assertEqual(texture.GetGraphOutput().GetNumberOfPoints(), 0)


class DataTest(unittest.TestCase):
    def setUp(self):
        y, x = np.mgrid[:100, :200]
        self.image = to_image(v=np.dstack([0 * x, 1.0 + 2 * (x >= 100)]),
                              grey=np.where(y < 50, 51, 255).astype(np.uint8))

    def test_data_drive_size_labels_and_orientation(self):
        pups = simple.PUPsTexture(Input=support.produce(self.image), Preset="Field Cells",
                                  ReferenceArray="grey", Resolution=400, Radius=8, SizeRatio=2)
        points, labels = graph_of(pups)
        counts = np.histogram2d(*points[:, :2].T, (2, 1), ((0, 199), (0, 99)))[0][:, 0]
        self.assertAlmostEqual(counts[1] / counts[0], 4, delta=0.4)
        self.assertAlmostEqual(labels[points[:, 1] < 48].mean(), 0.2, delta=0.04)
        self.assertTrue(labels[points[:, 1] > 51].all())
        self.assertTrue((graph_of(pups, "Orientation")[1] == (0, 1, 0)).all())

        pups.DensityRange = [3, 1]
        self.assertGreater((graph_of(pups)[0][:, 0] < 100).mean(), 0.7)

    def test_iterations_double_the_points_and_roughen_only_the_border(self):
        pups = simple.PUPsTexture(Input=support.produce(self.image), Preset="Fractal", Radius=8,
                                  ReferenceArray="grey", ReferenceRange=[51, 255], Resolution=400,
                                  Iterations=1)
        before = len(graph_of(pups)[0])
        pups.Iterations = 4
        self.assertAlmostEqual(len(graph_of(pups)[0]) / before, 7.3, delta=0.7)
        rows = texture_of(pups).mean(1)
        self.assertTrue((rows[:75] == 0).all() and (rows[125:] > 0.999).all())
        self.assertGreater(((rows > 0.05) & (rows < 0.95)).sum(), 6)

    def test_a_streamed_extent_has_the_bits_of_the_whole(self):
        settings = {"Preset": vtkPUPsTexture.PRESET_FIELD_CELLS, "Resolution": 300}
        whole, part = made(self.image, **settings), made(self.image, **settings)
        whole.Update()
        for x in (0, 170):
            part.UpdateExtent((x, x + 99, 20, 79, 0, 0))
            for name in ("Texture", "Label"):
                np.testing.assert_array_equal(to_array(part.GetOutput(), name),
                                              to_array(whole.GetOutput(), name)[20:80, x:x + 100])

    def test_only_the_first_piece_has_the_graph(self):
        texture = made(Resolution=100)
        for piece in range(3):
            texture.UpdatePiece(piece, 3, 0)
            self.assertEqual(texture.GetGraphOutput().GetNumberOfPoints() > 0, piece == 0)

    def test_missing_data_are_holes_and_do_not_stop_an_animation(self):
        storm = simple.OpenDataFile(support.real("storm/storm.pvd"))
        pups = simple.PUPsTexture(Input=storm, Preset="Field Cells", Resolution=200,
                                  FillValue=-9999, LockScales=1)
        shares = [texture_of(pups, "vtkValidPointMask", storm.TimestepValues[step]).mean()
                  for step in (5, 17)]
        self.assertTrue(0.5 < shares[0] < 0.9)
        self.assertEqual(shares[1], 0)

    def test_a_mosaic_keeps_a_photograph_s_colours(self):
        photo = simple.PNGSeriesReader(FileNames=[support.real("coffee.png")])
        pups = simple.PUPsTexture(Input=photo, Preset="Cells", Placement="Poisson Disk", Radius=4,
                                  Values="PNGImage", Resolution=0, Contrast="None")
        error = texture_of(pups, "Color") - texture_of(photo, "PNGImage").astype(float)
        self.assertLess(np.abs(error).mean(), 10)


if __name__ == "__main__":
    support.main()
