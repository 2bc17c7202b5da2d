"""What is not data is not drawn, and what is data is not taken for a gap."""

import unittest

import numpy as np
from vtkmodules.util.numpy_support import vtk_to_numpy

import support
import fieldtextures as ft
from datasets import add, flow, image, planar, positions_of, unstructured
from filters import chain, said_by


def in_hole(positions, margin=0.0):
    return np.all(np.abs(positions[..., :2] - 0.5) < 0.21 + margin, -1)


def spoiled(value, field=flow):
    return lambda p: np.where(in_hole(p)[:, None], value, field(p)).astype(np.float32)


def lic(data, **properties):
    return said_by(chain("vtkLineIntegralConvolution", data,
                         **{"Resolution": 300, "Field": "v", **properties}))


def valid(texture):
    return ft.to_array(texture, "vtkValidPointMask").ravel() != 0


class MissingData(unittest.TestCase):
    def assert_has_hole(self, texture):
        positions = positions_of(texture)
        self.assertFalse(valid(texture)[in_hole(positions, -0.025)].any())
        self.assertTrue(valid(texture)[~in_hole(positions, 0.02)].all())
        expected = np.linalg.norm(planar(positions), axis=-1)
        error = np.abs(ft.to_array(texture, "Magnitude").ravel() - expected)
        self.assertLess(error[valid(texture)].max(), 0.2)
        hidden = vtk_to_numpy(texture.GetPointGhostArray()) != 0
        np.testing.assert_array_equal(hidden, ~valid(texture))

    def test_values_that_mean_no_data(self):
        for make in (image, lambda: unstructured(image())):
            for cells in (False, True):
                for value in (np.nan, -np.inf, 9.96921e36):
                    self.assert_has_hole(lic(add(make(), values=spoiled(value), cells=cells))[0])
        self.assert_has_hole(lic(add(image(), values=spoiled(-7)), FillValue=-7)[0])

    def test_flags_on_points_and_cells(self):
        for make in (image, lambda: unstructured(image())):
            for cells in (False, True):
                for name, inside, outside in (("mask", 0, 1), ("vtkValidPointMask", 0, 1),
                                              ("vtkGhostType", 32 if cells else 2, 0)):
                    with self.subTest(name, cells=cells):
                        grid = add(make(), values=flow if cells else spoiled(500))
                        flags = np.uint8([outside, inside])
                        add(grid, name, lambda p: flags[1 * in_hole(p)], cells)
                        self.assert_has_hole(lic(grid, Mask=name if name == "mask" else "")[0])

    def test_an_evident_fill_value_is_masked_with_a_note(self):
        for value in (-9999, -999.9, 99999, 1e20, -1e34, -32767):
            for data in (add(image(), values=spoiled(value)),
                         add(unstructured(image()), values=spoiled(value), cells=True)):
                with self.subTest(value):
                    texture, [note], doubts = lic(data)
                    self.assert_has_hole(texture)
                    self.assertIn("DetectFillValue", note)
                    self.assertEqual(doubts, [])
                    self.assertTrue(valid(lic(data, DetectFillValue=False)[0]).all())

    def test_data_that_resembles_one_is_kept(self):
        for name, values in dict(
                solid_at_rest=spoiled(0), large=lambda p: np.maximum(6000 * flow(p), -9999),
                clipped=lambda p: np.maximum(flow(p), -0.5), astronomical=lambda p: 1e22 * flow(p),
                two_streams=lambda p: np.where(p[:, 1:2] < 0.5, [-1.0, -1, 0], [1.0, 1, 0]),
                shear_layer=lambda p: np.tanh(60 * (p[:, 1:2] - 0.5)) * [1, 1, 0],
                beside_a_shock=lambda p: np.where(p[:, :1] < 0.3, [-1, -1, 0], 0.5 + 0.1 * flow(p))
                ).items():
            with self.subTest(name):
                texture, notes, doubts = lic(add(image(), values=values))
                self.assertTrue(valid(texture).all())
                self.assertEqual(notes + doubts, [])

    def test_a_fill_value_that_a_reader_has_unpacked_is_doubted(self):
        def unpacked(p):
            packed = np.round(1e4 * flow(p[:, [0, 1, 0]]))
            return 0.3 + 1e-4 * np.where(in_hole(p)[:, None], -32767, packed)
        texture, _, [doubt] = lic(add(image(), values=unpacked))
        self.assertTrue(valid(texture).all())
        self.assertIn("Field Reader", doubt)


class Glyphs(unittest.TestCase):
    Y, X = np.mgrid[:120, :120]

    def test_the_background_of_a_tensor_fit_gets_none(self):
        noise = np.random.default_rng(2).normal(size=(120, 120, 2, 2))
        for scale in (0, 1e-9, 1e-7, 5e-6):
            inside = np.hypot(self.X - 60, self.Y - 60) < 35
            tensors = np.where(inside[..., None, None], np.diag([2e-3, 5e-4]),
                               scale * (noise + noise.swapaxes(2, 3)))
            points = ft.ellipses(tensors, number_of_samples=300)["Points"]
            self.assertGreater(len(points), 250)
            self.assertLess(np.linalg.norm(points - 60, axis=1).max(), 36)

    def test_keep_inside_sees_a_hole_smaller_than_an_ellipse(self):
        holes = (self.X % 30 == 15) & (self.Y % 30 == 15)
        u = np.where(holes, np.nan, 1.0)

        def holes_covered(keep):
            found = ft.ellipses(u, 0.5 * u, number_of_samples=60, keep_inside=keep)
            offsets = np.argwhere(holes)[:, None, ::-1] - found["Points"]
            return (sum(((offsets * found[axis]).sum(-1) / (found[axis] ** 2).sum(-1)) ** 2
                        for axis in ("MajorAxis", "MinorAxis")) < 1).sum()

        self.assertGreater(holes_covered(False), 4)
        self.assertEqual(holes_covered(True), 0)

    def test_the_target_coverage_holds_after_relaxation(self):
        x, y = (self.X - 60) / 60, (self.Y - 60) / 60
        for density in (1 + np.sin(14 * x) * np.sin(14 * y), np.exp(-4 * (x * x + y * y))):
            for centroid in ("Auto", "Metric"):
                found = ft.ellipses(density, target_coverage=0.62, relax_iterations=20,
                                    centroid=centroid, number_of_samples=600, resolution=256)
                area = np.pi * np.abs(np.cross(found["MajorAxis"], found["MinorAxis"])).sum()
                self.assertAlmostEqual(area / 119 ** 2, 0.63, delta=0.017)


if __name__ == "__main__":
    support.main()
