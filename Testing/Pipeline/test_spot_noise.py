"""SpotNoiseTexture through the plugin."""

import unittest

import numpy as np
from paraview import simple

import support
from fieldtextures import to_array, to_image, vtkSpotNoiseTexture
from filters import said_by
from measures import cellular_flow, flow_image, orientation_error

ZERO = np.zeros((120, 240))
RIGHT = ZERO + (np.arange(240) >= 120)


def spots(data, **properties):
    return simple.SpotNoiseTexture(Input=support.produce(data), Resolution=0, **properties)


def texture(data, **properties):
    return to_array(support.output(spots(data, **properties)))


def area(arrays, **properties):
    """Unit noise sums to the area of the spot at each pixel."""
    return texture(to_image(**arrays), Field="v", Method="Convolution", Contrast="None",
                   NoiseMean=1, NoiseDeviation=0, **properties)


def grain(tones, axis):
    """How many pixels apart along an axis tones are still half alike."""
    tones = np.moveaxis(tones - tones.mean(), axis, 0)
    alike = [np.mean(tones[lag:] * tones[:len(tones) - lag]) / tones.var() for lag in range(40)]
    return np.interp(-0.5, -np.minimum.accumulate(alike), range(40))


class SpotNoiseTextureTest(unittest.TestCase):
    def test_spots_follow_vectors_and_angles(self):
        u, v = cellular_flow(512)
        lines = texture(flow_image(u, v), Shape="Line", Method="Convolution", ScaleSizeBy="None")
        self.assertLess(orientation_error(lines, u, v), 2.5)
        self.assertLess(orientation_error(texture(flow_image(u, v)), u, v), 6)
        angles = to_image(angle=np.degrees(np.arctan2(v, u)))
        ellipses = texture(angles, FieldType="Angle", AngleUnits="Degrees", Shape="Ellipse",
                           Size=(10, 2))
        self.assertLess(orientation_error(ellipses, u, v), 4.5)

    def test_default_spots_grow_with_a_magnitude_of_any_range(self):
        for speeds in ((1, 2, 4), (1e-6, 1e-3, 1)):
            u = np.zeros((400, 1)) + np.repeat(speeds, 250)
            tones = texture(flow_image(u, 0 * u))
            parts = [tones[:, start + 25:start + 225] for start in (0, 250, 500)]
            lengths = [grain(part, 1) for part in parts]
            self.assertGreater(min(np.divide(lengths[1:], lengths[:2])), 1.25)
            self.assertGreater(parts[2].std(), 1.5 * parts[0].std())
            self.assertGreater(grain(parts[2], 0), 3, "they are as thin as LIC's streaks")
            self.assertLess(orientation_error(parts[0], 1, 0), 6)

    def test_default_spots_show_both_eigenvalues(self):
        def grains(minor):
            tones = texture(to_image(d=np.zeros((400, 400, 4)) + (1, 0, 0, minor)))
            return grain(tones, 1), grain(tones, 0)

        for minor in (1, 0.7, 0.5):
            self.assertAlmostEqual(np.divide(*grains(minor)) * minor ** 2, 1, delta=0.2)

    def test_sizes_follow_magnitude_arrays_and_eigenvalues(self):
        flow = np.dstack([1 + RIGHT, ZERO])
        tensor = np.dstack([2 + 2 * RIGHT, ZERO, ZERO, ZERO + 2])
        for left, right, arrays, properties in (
                (4 * 3, 8 * 6, {"v": flow}, {"ScaleSizeBy": "Magnitude"}),
                (2 * 1.5, 4 * 3, {"v": flow, "s": 1 + RIGHT},
                 {"ScaleSizeBy": "Array", "SizeArray": "s", "ReferenceValue": 4}),
                (4 * 6, 8 * 6, {"v": flow, "s": np.dstack([1 + RIGHT, 2 + ZERO])},
                 {"ScaleSizeBy": "Array", "SizeArray": "s"}),
                (4 * 4, 8 * 4, {"v": tensor}, {"ScaleSizeBy": "Eigenvalues"})):
            with self.subTest(**properties):
                areas = area(arrays, Size=(8, 6), **properties)
                np.testing.assert_allclose(areas[60, [60, 180]] / np.pi, [left, right], rtol=0.07)

    def test_bad_sizes_in_data_are_clamped_with_a_warning(self):
        sizes = ZERO + 1
        sizes[10, 10], sizes[20, 20], sizes[30, 30] = -1, np.nan, 1e15
        with support.messages() as window:
            areas = area({"v": np.dstack([ZERO + 1, ZERO]), "s": sizes}, ScaleSizeBy="Array",
                         SizeArray="s")
        self.assertIn("negative values", window.GetOutput())
        self.assertIn("clamped", window.GetOutput())
        self.assertEqual([areas[10, 10], areas[20, 20]], [0, 0])
        self.assertAlmostEqual(areas[30, 30] / areas[60, 60], 1, delta=0.02)

    def test_errors_name_the_property(self):
        for word, properties in (("Size", {"Size": (-1, 1)}), ("Size", {"Size": (1, 1e9)}),
                                 ("SpotImage", {"Shape": "Image"}),
                                 ("SizeArray", {"ScaleSizeBy": "Array"}),
                                 ("ScaleSizeBy", {"ScaleSizeBy": "Eigenvalues"}),
                                 ("Density", {"Method": "Splat", "Density": 1e3})):
            with self.subTest(word), support.messages() as window:
                image = support.output(spots(flow_image(ZERO + 1, ZERO), **properties))
                self.assertIn(word, window.GetOutput())
                self.assertEqual(image.GetNumberOfPoints(), 0)

    def test_an_image_spot_is_turned_with_the_field(self):
        bar = np.zeros((16, 16))
        bar[7:9] = 1
        for method in ("Convolution", "Splat"):
            upright = texture(flow_image(ZERO, ZERO + 1), Shape="Image", Size=(24, 24),
                              SpotImage=support.produce(to_image(bar=bar)), Method=method)
            self.assertLess(orientation_error(upright, ZERO, ZERO + 1), 4)

    def test_fourier_needs_no_input_and_tiles(self):
        algorithm = vtkSpotNoiseTexture()
        algorithm.SetMethod(algorithm.FOURIER)
        algorithm.SetShape(algorithm.LINE)
        algorithm.SetAngle(30)
        algorithm.SetResolution(131)
        algorithm.Update()
        seams = np.roll(to_array(algorithm.GetOutput()), (65, 65), (0, 1))
        self.assertLess(orientation_error(seams, np.sqrt(3), 1), 2)
        steps = np.abs(np.diff(seams, axis=1))
        self.assertLess(steps[:, 64].mean(), 1.3 * steps.mean())

    def test_fourier_says_that_it_does_not_show_a_field(self):
        def notes(method, data):
            algorithm = vtkSpotNoiseTexture()
            algorithm.SetInputData(data)
            algorithm.SetMethod(method)
            return "".join(said_by(algorithm)[1])

        image = flow_image(*cellular_flow(40))
        self.assertIn("does not show the input's field", notes(vtkSpotNoiseTexture.FOURIER, image))
        self.assertEqual(notes(vtkSpotNoiseTexture.CONVOLUTION, image), "")
        self.assertEqual(notes(vtkSpotNoiseTexture.FOURIER, None), "")

    def test_an_extent_has_the_bits_of_the_whole(self):
        image = flow_image(*cellular_flow(40))
        for method in range(4):
            algorithm = vtkSpotNoiseTexture()
            algorithm.SetInputData(image)
            algorithm.SetResolution(200)
            algorithm.SetMethod(method)
            algorithm.SetScaleSizeBy(algorithm.SCALE_BY_MAGNITUDE)
            algorithm.UpdateExtent((50, 140, 0, 30, 0, 0))
            part = to_array(algorithm.GetOutput()).copy()
            algorithm.Modified()
            algorithm.UpdateWholeExtent()
            np.testing.assert_array_equal(part, to_array(algorithm.GetOutput())[:31, 50:141])

    def test_holes_in_real_data_stay_holes(self):
        rotor = simple.OpenDataFile(support.real("mhd_rotor.vts"))
        image = support.output(
            simple.SpotNoiseTexture(Input=rotor, Field="B", Method="Bent", Resolution=300))
        valid = to_array(image, "vtkValidPointMask") == 1
        self.assertFalse(valid[150, 150])
        self.assertGreater(to_array(image)[valid].std(), 0.15)


if __name__ == "__main__":
    support.main()
