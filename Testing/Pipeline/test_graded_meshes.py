"""Meshes whose finest cells are far narrower than their mean cell, or than a pixel."""

import unittest

import numpy as np

import fieldtextures as ft
import support
from datasets import add, curvilinear, positions_of, unstructured, with_scalars
from filters import chain, said_by
from surfaces import point_array


def graded(depth=None):
    """From -100 to 100, with cells of 0.004 in the middle, where a pixel is 0.2 wide."""
    line = np.sinh(np.linspace(-1, 1, 120) * np.arcsinh(5000)) / 50
    z, y, x = np.meshgrid(depth or [0], line, line, indexing="ij")
    return unstructured(curvilinear(x, y, z))


def small_eddy(p):
    """A stream with a centre at (0, 0.02), and a saddle at (0, 0.08)."""
    x, y, _ = p.T
    swirl = 0.1 / (x * x + y * y + 0.0016)
    return np.stack([1 - swirl * y, swirl * x, 0 * x], -1)


class GradedMeshes(unittest.TestCase):
    def test_an_eddy_within_one_pixel_is_found(self):
        for depth in (None, [-1, 0.5, 2]):
            data = with_scalars(add(graded(depth), values=small_eddy), height=lambda x, y, z: y)
            found = said_by(chain("vtkFieldSingularities", data))[0]
            order = np.argsort(positions_of(found)[:, 1])
            np.testing.assert_allclose(positions_of(found)[order, :2], [(0, 0.02), (0, 0.08)],
                                       atol=0.002)
            self.assertEqual(list(point_array(found, "Type")[order]), [1, 0])
            np.testing.assert_allclose(point_array(found, "height")[order], (0.02, 0.08), 0.05)

    def test_the_curl_of_a_thin_layer_is_not_smeared(self):
        data = add(graded(), values=lambda p: np.tanh(p[:, 1:2] / 0.1) * [1, 0, 0])
        lic = chain("vtkLineIntegralConvolution", data, PassArrays=True,
                    Region=(-1, 1, -1, 1, 0, 0))
        layers = ft.vtkTextureLayers()
        layers.SetInputConnection(lic.GetOutputPort())
        layers.SetLayer1Source(3)
        peak = said_by(layers)[0].GetFieldData().GetArray("Layer1Range").GetComponent(0, 1)
        self.assertAlmostEqual(peak, 10, delta=1.5)


if __name__ == "__main__":
    support.main()
