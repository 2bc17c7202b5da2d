"""FieldType Tensor Both, against closed forms."""

import unittest

import numpy as np
from paraview import simple
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkPoints
from vtkmodules.vtkCommonDataModel import vtkStructuredGrid

import support
import fieldtextures as ft
from fieldtextures import to_array, to_image
from measures import orientation_error
from views import new_view, screenshot

LIC = simple.LineIntegralConvolution
TEXTURES = (LIC, simple.SpotNoiseTexture, simple.TexturedStreamlines,
            simple.SteerableTextureSynthesis)


def tensors(major, minor, angle):
    """The matrices with these eigenvalues, and the first along that angle."""
    c, s = np.cos(angle), np.sin(angle)
    return np.dstack([major * c * c + minor * s * s, *2 * [(major - minor) * s * c],
                      major * s * s + minor * c * c])


def uniform(major, minor):
    return tensors(major, minor, np.full((256, 256), 0.5))


def plate_with_hole():
    """Kirsch's solution for a unit tension along x, and a hole of 50 pixels' radius."""
    y, x = np.mgrid[-200:201, -200:201] / 50
    t, a = np.arctan2(y, x), 1 / np.maximum(x * x + y * y, 0.5)
    radial = (1 - a + (1 - 4 * a + 3 * a * a) * np.cos(2 * t)) / 2
    hoop = (1 + a - (1 + 3 * a * a) * np.cos(2 * t)) / 2
    shear = -(1 + 2 * a - 3 * a * a) * np.sin(2 * t) / 2
    stress = tensors(radial, hoop, t) + tensors(shear, -shear, t + np.pi / 4)
    return np.where(a[..., None] > 1, np.nan, stress)


def made(technique, values, name="t", **properties):
    return technique(Input=support.produce(to_image(**{name: values})), Resolution=0, **properties)


def dyes(result):
    """How orange each pixel is, and how blue."""
    color = to_array(result, "Color") / 255
    warmth = color[..., 0] - color[..., 2]
    return warmth.clip(min=0), (-warmth).clip(min=0)


def field_names(result):
    return [result.GetFieldData().GetArrayName(i)
            for i in range(result.GetFieldData().GetNumberOfArrays())]


class Fabric(unittest.TestCase):
    def test_each_family_has_its_direction_and_its_sign(self):
        along, across = (np.cos(0.5), np.sin(0.5)), (-np.sin(0.5), np.cos(0.5))
        for technique in TEXTURES:
            for sign, direction in enumerate((along, across)):
                with self.subTest(technique.__name__, sign=sign):
                    values = uniform(0.3, -1) if sign else uniform(1, -0.3)
                    result = support.output(made(technique, values, FieldType="Tensor Both"))
                    strong, weak = dyes(result)[::-1 if sign else 1]
                    self.assertGreater(strong.mean(), 1.1 * weak.mean())
                    self.assertGreater(weak.mean(), 0.015)
                    self.assertLess(orientation_error(strong, *direction), 8)
                    tones = to_array(result)
                    self.assertLess(tones[dyes(result)[1] > 0.15].max(), 0.5)
                    self.assertGreater(tones[dyes(result)[0] > 0.15].min(), 0.5)

    def test_a_plate_with_a_hole(self):
        result = support.output(made(LIC, plate_with_hole()))
        orange, blue = dyes(result)
        flank, front, far = np.s_[251:262, 180:220], np.s_[185:215, 251:259], np.s_[:40, :40]
        self.assertEqual(blue[flank].max(), 0)
        self.assertGreater(blue[front].mean(), 5 * orange[front].mean())
        self.assertGreater(orange[flank].mean(), 1.25 * orange[far].mean())
        for name, values in (("PrincipalValue", (3, -1)), ("Magnitude", (3, 1))):
            np.testing.assert_allclose(to_array(result, name)[[251, 200], [200, 251]], values,
                                       rtol=0.11)
        self.assertIn("PrincipalValueOf:t dominant eigenvalue", field_names(result))
        self.assertEqual(to_array(result, "vtkValidPointMask")[200, 200], 0)

    def test_it_has_no_holes(self):
        threads = dyes(support.output(made(LIC, uniform(1, 0), "stress")))[0]
        shares = threads.reshape(8, 32, 8, 32).mean((1, 3))
        self.assertGreater(shares.min(), 0.75 * shares.mean())

    def test_threads_run_straight(self):
        threads = dyes(support.output(made(LIC, uniform(1, 0), "stress")))[0]
        self.assertLess(orientation_error(threads, np.cos(0.5), np.sin(0.5)), 1.6)

    def test_pure_shear_favours_neither_sign(self):
        for technique in TEXTURES[:2]:
            orange, blue = dyes(support.output(made(technique, uniform(1, -1))))
            self.assertAlmostEqual(np.mean(orange > 0.1) / np.mean(blue > 0.1), 1, delta=0.12)

    def test_a_twisted_tube_has_two_helices(self):
        y, x = np.mgrid[:41, :121]
        angle = 2 * np.pi * x / 120
        points = np.dstack([np.cos(angle), np.sin(angle), y / 10]).reshape(-1, 3)
        tube, places = vtkStructuredGrid(), vtkPoints()
        places.SetData(numpy_to_vtk(points, deep=True))
        tube.SetDimensions(121, 41, 1)
        tube.SetPoints(places)
        values = np.zeros((len(points), 6))
        values[:, 4], values[:, 5] = points[:, 0], -points[:, 1]
        array = numpy_to_vtk(values, deep=True)
        array.SetName("t")
        tube.GetPointData().AddArray(array)
        result = support.output(LIC(Input=support.produce(tube), Resolution=400))

        # The tube is unrolled through the texture coordinates of its triangles.
        corners = vtk_to_numpy(result.GetPolys().GetConnectivityArray()).reshape(-1, 3)
        weights = np.random.default_rng(0).dirichlet((1, 1, 1), 300)
        at, uv = (np.einsum("wc,tcd->twd", weights, vtk_to_numpy(each)[corners]).reshape(-1, width)
                  for each, width in ((result.GetPoints().GetData(), 3),
                                      (result.GetPointData().GetTCoords(), 2)))
        around = np.arctan2(at[:, 1], at[:, 0])
        for dye, slope in zip(dyes(result), (1, -1)):
            seen = dye[tuple((uv[:, ::-1] * dye.shape).astype(int).T)]
            flat, counts = (np.histogram2d(at[:, 2], around, (256, 402), weights=each)[0]
                            for each in (seen, None))
            self.assertLess(orientation_error(flat / counts.clip(min=1), 1, slope), 12)
            self.assertGreater(seen.mean(), 0.15)

    def test_pieces_have_the_bits_of_the_whole(self):
        image = to_image(t=plate_with_hole())
        for kind, noise in ((ft.vtkLineIntegralConvolution, 4), (ft.vtkLineIntegralConvolution, 3),
                            (ft.vtkSpotNoiseTexture, 0)):
            algorithm = kind()
            algorithm.SetInputData(image)
            algorithm.SetResolution(600)
            algorithm.SetNoise(noise)
            algorithm.SetFieldType(kind.TENSOR_BOTH)
            algorithm.UpdateExtent((256, 383, 0, 127, 0, 0))
            part = to_array(algorithm.GetOutput(), "Color").copy()
            algorithm.Modified()
            algorithm.UpdateWholeExtent()
            np.testing.assert_array_equal(
                part, to_array(algorithm.GetOutput(), "Color")[:128, 256:384])


class Defaults(unittest.TestCase):
    def test_auto_tells_a_stress_from_a_diffusion_tensor(self):
        noisy = uniform(2, 1)
        noisy[:128] = uniform(0.01, -0.01)[:128]
        for name, values, stress in (("t", uniform(1, -0.2), True), ("t", uniform(2, 1), False),
                                     ("Stress", uniform(2, 1), True), ("t", noisy, False),
                                     ("ReynoldsStress", uniform(2, 1), False)):
            for technique in TEXTURES[:3]:
                with self.subTest(technique.__name__, name=name, stress=stress):
                    result = support.output(made(technique, values, name))
                    self.assertEqual("FamilyColors" in field_names(result), stress)

    def test_one_direction_is_titled_as_such(self):
        solid = np.zeros((12, 12, 12, 6)) + (1, 0, -2, 0, 0, 0)
        for technique, values, properties in (
                (LIC, solid, dict(Domain="Volume")),
                (simple.PUPsTexture, uniform(1, -2), dict(Orientation="Field"))):
            with support.messages() as window:
                support.output(made(technique, values, **properties))
                self.assertEqual(window.GetOutput().count("Warning"), 0)
                result = support.output(made(technique, values, FieldType="Tensor Both",
                                             **properties))
            self.assertIn("major", window.GetOutput())
            self.assertAlmostEqual(np.nanmin(to_array(result, "PrincipalValue")), 1, 4)

    def test_arrays_stay_grey_unless_both_is_asked_for(self):
        stress = ft.Data(dict(field=plate_with_hole()), shape=(401, 401), affine=np.eye(4))
        for call in (ft.lic, ft.spot_noise, ft.streamlines):
            self.assertEqual(call(stress, resolution=99).shape, (99, 99))
            self.assertEqual(call(stress, resolution=99, field_type="tensor_both").shape,
                             (99, 99, 3))

    def test_the_legend_is_a_key(self):
        view = new_view(self)
        display = simple.Show(made(LIC, plate_with_hole()), view)
        display.SetScalarBarVisibility(view, True)
        simple.Render(view)
        self.assertEqual(display.ColorArrayName[1], "Color")
        self.assertEqual(list(display.LookupTable.Annotations)[1::2], ["tension", "compression"])
        self.assertEqual(simple.GetScalarBar(display.LookupTable, view).Visibility, 1)

    def test_layers_keep_the_dyes_only_if_they_add_no_colour(self):
        fabric = made(LIC, uniform(1, -1))
        plain = support.output(simple.TextureLayers(Input=fabric, Layer1Effect="None"))
        self.assertIn("FamilyColors", field_names(plain))
        self.assertGreater(min(each.mean() for each in dyes(plain)), 0.15)
        colored = support.output(simple.TextureLayers(Input=fabric))
        self.assertNotIn("FamilyColors", field_names(colored))
        self.assertLess(min(each.mean() for each in dyes(colored)), 0.01)

    def test_layers_colour_by_the_signed_stress(self):
        major = np.zeros((256, 1)) + np.repeat([2, 0.2], 128)
        layers = support.output(simple.TextureLayers(Input=made(LIC, tensors(major, -1, 0.5))))
        np.testing.assert_allclose(layers.GetFieldData().GetArray("Layer1Range").GetTuple(0),
                                   (-2, 2), rtol=0.02)
        warm, cool = dyes(layers)
        self.assertGreater(min(warm[:, :120].min(), cool[:, 136:].min()), 0.1)

    def test_the_display_follows_the_field_type(self):
        for domain, grey in (("Slice", "Texture"), ("Surface", "")):
            view = new_view(self)
            lic = made(LIC, uniform(1, -1)[:40, :40], FieldType="Tensor Major", Domain=domain)
            lic.Resolution = 64
            display = simple.Show(lic, view)
            simple.ResetCamera(view)
            for kind, array in (("Tensor Major", grey), ("Auto", "Color"), ("Tensor Minor", grey)):
                lic.FieldType = kind
                simple.Render(view)
                self.assertEqual(display.ColorArrayName[1] or "", array)
                middle = screenshot(view)[130:170, 130:170]
                self.assertGreater(middle.std((0, 1)).min(), 0.03 * middle.max())
                self.assertEqual([each.Title for each in view.Representations
                                  if hasattr(each, "Title") and each.Visibility],
                                 ["Principal stress"] if array == "Color" else [])

    def test_the_values_that_old_states_hold_give_one_family(self):
        for technique, stored in ((LIC, dict(Noise="White")),
                                  (simple.SpotNoiseTexture, dict(ScaleSizeBy="None")),
                                  (simple.TexturedStreamlines, dict(Weave="None"))):
            auto, major = (support.output(made(technique, uniform(1, -2), FieldType=kind, **stored))
                           for kind in ("Auto", "Tensor Major"))
            np.testing.assert_array_equal(to_array(auto), to_array(major))


if __name__ == "__main__":
    support.main()
