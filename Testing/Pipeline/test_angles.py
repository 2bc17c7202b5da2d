"""An angle means the same in the world, whichever way an image's axes run."""

import itertools
import unittest

import numpy as np

import support  # noqa: F401  (puts the common helpers on the path)
import fieldtextures as ft
from datasets import add, apply, image, positions_of, steps_of


def grids():
    """Squares around the origin, each with a Resolution that keeps it and one that resamples it."""
    for x, y, resolution in itertools.product((1, -1), (1, -1), (0, 100)):
        grid = image((129, 129, 1), (x, y, 1), (-64 * x, -64 * y, 0))
        yield add(grid, "v", lambda p: 0 * p + [1, 0, 0]), resolution


def slope_of(output, values):
    """The direction of a picture's streaks in the world, from 0 to 180 degrees."""
    steps = np.diag(steps_of(output))
    up, right = np.gradient(values.astype(float), steps[1], steps[0])
    return np.degrees(np.angle(-np.sum((right + 1j * up) ** 2)) / 2) % 180


class Angles(unittest.TestCase):
    def test_a_hill_is_lit_from_the_upper_left(self):
        for grid, resolution in grids():
            add(grid, "Texture", lambda p: 0.5 + 0 * p[:, 0])
            add(grid, "h", lambda p: np.exp(-(p ** 2).sum(1) / 200))
            layers = ft.vtkTextureLayers()
            layers.SetInputArrayToProcess(5, 0, 0, 0, "h")
            lit = apply(layers, grid, Layer1Effect=layers.EFFECT_BUMP, BumpHeight=10,
                        Resolution=resolution)
            x, y, _ = positions_of(lit)[ft.to_array(lit).argmax()]
            self.assertAlmostEqual(np.degrees(np.arctan2(y, x)), 135, delta=10)

    def test_a_spot_turns_anticlockwise(self):
        for grid, resolution in grids():
            spots = ft.vtkSpotNoiseTexture()
            noise = apply(spots, grid, Method=spots.FOURIER, Shape=spots.ELLIPSE, Size=(10, 2),
                          Angle=30, Resolution=resolution)
            self.assertAlmostEqual(slope_of(noise, ft.to_array(noise)), 30, delta=6)

    def test_a_weave_turns_anticlockwise(self):
        for grid, resolution in grids():
            weave = apply(ft.vtkTexturedStreamlines(), grid, Weave=1, WeaveAngle=45, Thickness=0.3,
                          Resolution=resolution)
            red, _, blue = np.moveaxis(ft.to_array(weave, "Color").astype(float), -1, 0)
            self.assertAlmostEqual(slope_of(weave, np.maximum(blue - red, 0)), 45, delta=20)


if __name__ == "__main__":
    unittest.main()
