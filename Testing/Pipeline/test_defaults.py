"""What the defaults of Auto come to in each host."""

import unittest

import numpy as np
from paraview import simple

import support
import fieldtextures as ft
from filters import chain, said_by
from measures import orientation_error

Y, X = np.mgrid[-1:1:200j, -1:1:200j]


class Defaults(unittest.TestCase):
    def test_pups_follow_a_vector_alike_in_every_host(self):
        texture = ft.pups(-Y, X)
        self.assertLess(orientation_error(texture, -Y, X), 12)
        for image in (ft.to_image(v=np.dstack([-Y, X])), ft.to_image(u=-Y, v=X)):
            for output in (support.output(simple.PUPsTexture(Input=support.produce(image),
                                                             Resolution=0)),
                           said_by(chain("vtkPUPsTexture", image, Resolution=0))[0]):
                np.testing.assert_array_equal(ft.to_array(output), texture)

    def test_they_are_noise_without_directions_or_if_a_property_asks_for_it(self):
        for field, options in (((X,), {}), ((-Y, X), dict(octaves=3)),
                               ((-Y, X), dict(assignment="Random Binary")),
                               ((-Y, X), dict(values=X))):
            np.testing.assert_array_equal(ft.pups(*field, **options),
                                          ft.pups(*field, preset="Noise", **options))

    def test_arrays_are_passed_unasked_only_to_a_display(self):
        image = ft.to_image(v=np.dstack([-Y, X]))
        lic = simple.LineIntegralConvolution(Input=support.produce(image))
        for choice, shown, plain in (("Auto", 1, 0), (False, 0, 0), (True, 1, 1)):
            lic.PassArrays = choice
            self.assertEqual(support.output(lic).GetPointData().HasArray("v"), shown)
            self.assertEqual(ft.lic(image, pass_arrays=choice).GetPointData().HasArray("v"), plain)
        # A class of the module is no item of ParaView's pipeline, even in pvpython.
        output = said_by(chain("vtkLineIntegralConvolution", image))[0]
        self.assertFalse(output.GetPointData().HasArray("v"))


if __name__ == "__main__":
    support.main()
