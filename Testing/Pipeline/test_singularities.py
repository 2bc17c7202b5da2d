"""FieldSingularities through the plugin."""

import unittest

import numpy as np
from paraview import simple
from vtkmodules.util.numpy_support import vtk_to_numpy

import support
from fieldtextures import to_image


def found(source, **properties):
    """The points' names, positions and numeric arrays."""
    points = support.output(simple.FieldSingularities(Input=source, **properties))
    data = points.GetPointData()
    count = points.GetNumberOfPoints()
    arrays = {data.GetArrayName(i): vtk_to_numpy(data.GetArray(i))
              for i in range(data.GetNumberOfArrays()) if data.GetArray(i)}
    return ([data.GetAbstractArray("TypeName").GetValue(i) for i in range(count)],
            np.array([points.GetPoint(i) for i in range(count)]), arrays)


def sampled(function):
    """A field on [-2, 2] x [-1, 1], whose pixels are not square."""
    y, x = np.mgrid[-1:1:41j, -2:2:21j]
    image = to_image(field=np.dstack(function(x, y)))
    image.SetOrigin(-2, -1, 0)
    image.SetSpacing(0.2, 0.05, 1)
    return support.produce(image)


class FieldSingularitiesTest(unittest.TestCase):
    def test_a_focus_has_its_world_jacobian_on_an_image_and_a_mesh(self):
        image = sampled(lambda x, y: [-(x - 0.3) - 4 * y, (x - 0.3) - y, 0 * x])
        for source in (image, simple.Tetrahedralize(Input=image)):
            names, positions, arrays = found(source)
            self.assertEqual(names, ["Attracting Focus"])
            np.testing.assert_allclose(positions, [[0.3, 0, 0]], atol=1e-4)
            np.testing.assert_allclose(arrays["EigenvaluesReal"], [[-1, -1]], atol=1e-3)
            np.testing.assert_allclose(arrays["EigenvaluesImaginary"], [[2, -2]], atol=1e-3)
            np.testing.assert_allclose(arrays["Jacobian"], [[-1, -4, 0, 1, -1, 0, 0, 0, 0]],
                                       atol=1e-3)
            self.assertEqual(arrays["Type"][0], 4)

    def test_a_tensor_has_a_wedge_and_a_trisector_for_either_eigenvector(self):
        source = sampled(lambda x, y: [5 + (x * x - 1), y, y, 5 - (x * x - 1)])
        for field_type in ("Tensor Major", "Tensor Minor"):
            names, positions, arrays = found(source, FieldType=field_type)
            order = np.argsort(positions[:, 0])
            self.assertEqual([names[i] for i in order], ["Trisector", "Wedge"])
            np.testing.assert_allclose(positions[order], [[-1, 0, 0], [1, 0, 0]], atol=1e-4)
            np.testing.assert_allclose(arrays["PoincareIndex"][order], [-0.5, 0.5])
            np.testing.assert_allclose(arrays["EigenvaluesReal"], 5, atol=1e-4)

    def test_an_incompressible_flow_has_centres_at_the_extrema_of_its_stream_function(self):
        eddies = simple.OpenDataFile(support.sample("eddies.vti"))
        psi = vtk_to_numpy(support.output(eddies).GetPointData().GetArray("psi")).reshape(96, 96)
        fine = np.fft.ifft2(np.fft.ifftshift(np.pad(np.fft.fftshift(np.fft.fft2(psi)), 432))).real
        around = np.array([np.roll(fine, (i, j), (0, 1))
                           for i in (-1, 0, 1) for j in (-1, 0, 1) if i or j])
        extrema = np.argwhere((fine > around.max(0)) | (fine < around.min(0)))[:, ::-1] / 10
        for resolution in (-1, 700):
            names, positions, _ = found(eddies, Resolution=resolution)
            self.assertEqual(set(names), {"Center", "Saddle"})
            centres = positions[np.array(names) == "Center", :2] * 96 / (2 * np.pi)
            self.assertLess(np.linalg.norm(centres[:, None] - extrema, axis=-1).min(1).max(), 1)
            self.assertGreater(len(centres), 0.9 * len(extrema))

    def test_the_wake_of_a_cylinder_has_two_centres_and_a_saddle(self):
        case = next((support.REAL_DATA / "cylinder_Re35").glob("*.case"), "")
        names, positions, _ = found(simple.OpenDataFile(support.real(case)), Field="velocity")
        self.assertEqual(names, ["Center", "Saddle", "Center"])
        np.testing.assert_allclose(positions[:, 1], [-positions[2, 1], 0, -positions[0, 1]],
                                   atol=0.005)

    def test_a_field_at_rest_has_none(self):
        self.assertEqual(found(sampled(lambda x, y: [0 * x, 0 * y]))[0], [])


if __name__ == "__main__":
    support.main()
