"""Region, on every filter that has it."""

import unittest

import numpy as np

import fieldtextures as ft
import support
from datasets import add, apply, image, planar, plane, positions_of, unstructured
from filters import CLASSES, chain, listen
from measures import cellular_flow, orientation_error
from surfaces import parts_of, seen, sphere, swirl
from views import likeness

REGION = (0.25, 0.75, 0.4, 0.65, 0, 0)


def field():
    return add(image((81, 81, 1)), values=planar)


class Region(unittest.TestCase):
    def test_every_filter_fills_it_and_keeps_to_it(self):
        for name in [name for name, cls in CLASSES.items() if hasattr(cls, "SetRegion")]:
            for data in (field(), unstructured(field())):
                with self.subTest(name, data=data.GetClassName()):
                    algorithm = chain(name, data, Region=REGION, Resolution=201)
                    algorithm.Update()
                    output = algorithm.GetOutputDataObject(0)
                    self.assertEqual(algorithm.GetLastError(), "")
                    places = positions_of(output)[:, :2].reshape(-1, 2)
                    self.assertTrue(np.all(np.abs(places - (0.5, 0.525)) <= (0.253, 0.128)))
                    if name != "vtkFieldSingularities":
                        np.testing.assert_allclose(output.GetBounds(), REGION, atol=0.01)
                    if output.IsA("vtkImageData"):
                        self.assertAlmostEqual(output.GetDimensions()[0], 201, delta=1)

    def test_it_is_a_cutout_of_the_whole_at_that_resolution(self):
        """So streamlines run on past its edge, and the noise is tied to the world."""
        spots = ft.vtkSpotNoiseTexture
        for cls, raw in ((ft.vtkLineIntegralConvolution, dict(Contrast=0)),
                         (spots, dict(Contrast=0, ScaleSizeBy=spots.SCALE_NONE))):
            whole = ft.to_array(apply(cls(), field(), Resolution=401, **raw))
            part = ft.to_array(apply(cls(), field(), Resolution=201, Region=REGION, **raw))
            np.testing.assert_allclose(part, whole[160:261, 100:301], atol=1e-6)

    def test_a_deep_zoom_takes_no_more_memory_than_its_pixels(self):
        for width in (1e-3, 1e-7):
            part = apply(ft.vtkLineIntegralConvolution(), field(), Resolution=128,
                         Region=(0.3, 0.3 + width, 0.4, 0.4 + width, 0, 0))
            u, v, _ = planar(np.array([[0.3, 0.4, 0]]))[0]
            self.assertLess(orientation_error(ft.to_array(part), u, v), 3)

    def test_a_tilted_slice_and_a_volume(self):
        solid, box = add(image((21, 21, 21))), (0.2, 0.6, 0.3, 0.7, 0.4, 0.6)
        part = apply(ft.vtkLineIntegralConvolution(), solid, Resolution=21, Region=box, Domain=1)
        np.testing.assert_allclose(part.GetBounds(), box, atol=0.011)
        cut = apply(ft.vtkLineIntegralConvolution(), solid, Resolution=99, Region=box,
                    Plane=plane((1, 1, 0)))
        np.testing.assert_allclose(cut.GetBounds(), (0.3, 0.6, 0.4, 0.7, 0.4, 0.6), atol=0.01)

    def test_a_surface_is_cut_to_it_and_keeps_its_streaks(self):
        def made(**properties):
            return chain("vtkLineIntegralConvolution", add(sphere(), values=swirl), **properties)
        whole, part = made(Resolution=401), made(Resolution=201, Region=(-.5, .5, -.5, .5, 0, 1))
        pictures = []
        for each in (whole, part):
            each.Update()
            pictures.append(seen(each.GetSurfaceOutput(), np.eye(3), 0.49, 200)[0])
        self.assertAlmostEqual(np.abs(parts_of(part.GetSurfaceOutput())[0][:, :2]).max(), 0.5)
        self.assertGreater(likeness(*pictures), 0.85)
        self.assertGreater(likeness(*(each[:8] for each in pictures)), 0.8)

    def test_one_that_misses_says_where_the_input_is(self):
        algorithm = chain("vtkLineIntegralConvolution", field(), Region=(2, 3, 0, 0, 0, 0))
        errors = listen(algorithm)
        algorithm.Update()
        self.assertIn("Region misses the input, whose bounds are 0 1 0 1 0 0", errors[0])

    def test_in_python(self):
        u, v = cellular_flow(201)
        line = np.linspace(0, 1, 201)
        part = ft.lic(line, line, u, v, region=REGION[:4], resolution=401, labelled=True)
        np.testing.assert_allclose([*part.x[[0, -1]], *part.y[[0, -1]]], REGION[:4], atol=0.002)
        own = ft.lic(u, v, region=(50, 150, 80, 130), contrast="None")
        np.testing.assert_array_equal(own, ft.lic(u, v, contrast="None")[80:131, 50:151])
        placed = ft.lic(line, line, u, v, region=REGION[:4], labelled=True)
        np.testing.assert_allclose(placed.x, line[50:151])


if __name__ == "__main__":
    support.main()
