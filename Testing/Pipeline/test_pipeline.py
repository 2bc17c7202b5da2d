"""The output as other filters and writers see it, and behaviour over time."""

import tempfile
import unittest

import numpy as np
from paraview import simple
from vtkmodules.vtkImagingCore import vtkImageShiftScale

import support
import datasets
from datasets import Series, add, flow, image, unstructured
from fieldtextures import to_array
from filters import chain


def lic_of(source, **properties):
    return chain("vtkLineIntegralConvolution", source, Resolution=120, **properties)


def frame(lic, time, name="Texture"):
    lic.UpdateTimeStep(time)
    return to_array(lic.GetOutput(), name).copy()


class ProperImage(unittest.TestCase):
    def setUp(self):
        self.mesh = support.produce(add(unstructured(image((41, 21, 1), (0.025, 0.025, 1)))))
        self.lic = simple.LineIntegralConvolution(Input=self.mesh, Resolution=201)

    def test_a_writer_gets_all_of_a_meshs_texture(self):
        with tempfile.TemporaryDirectory() as folder:
            simple.SaveData(folder + "/lic.vti", self.lic, DataMode="Binary")
            saved = support.output(simple.OpenDataFile(folder + "/lic.vti"))
        self.assertEqual(saved.GetDimensions(), (201, 101, 1))
        np.testing.assert_array_equal(to_array(saved), to_array(support.output(self.lic)))

    def test_an_imaging_filter_gets_all_of_it_and_survives_an_error(self):
        doubled = vtkImageShiftScale()
        doubled.SetInputConnection(self.lic.GetClientSideObject().GetOutputPort())
        doubled.SetScale(2)
        doubled.Update()
        np.testing.assert_array_equal(to_array(doubled.GetOutput()),
                                      2 * to_array(support.output(self.lic)))
        self.lic.Field = "missing"
        with support.messages() as heard:
            doubled.Update()
        self.assertIn("no array", heard.GetOutput())

    def test_a_techniques_own_property_does_not_resample(self):
        data = self.mesh.GetClientSideObject().GetOutputDataObject(0)
        before = to_array(support.output(self.lic), "Magnitude")
        # Changed behind VTK's back, so only a new resampling can show it.
        datasets.vtk_to_numpy(data.GetPointData().GetArray("v"))[:] *= 2
        simple.SetProperties(self.lic, Length=5, Seed=3, Contrast="Equalize")
        np.testing.assert_array_equal(to_array(support.output(self.lic), "Magnitude"), before)
        self.lic.MaskThreshold = 0.1
        np.testing.assert_array_equal(to_array(support.output(self.lic), "Magnitude"), 2 * before)


class Time(unittest.TestCase):
    def test_noise_stays_put(self):
        lic = lic_of(Series(lambda t: add(unstructured(image()),
                                          values=lambda p: flow(p + 0.002 * t))), Passes=1)
        self.assertGreater(np.corrcoef(frame(lic, 0).ravel(), frame(lic, 1).ravel())[0, 1], 0.9)

    def test_a_growing_mesh_is_never_cropped_and_jumping_equals_playing(self):
        def growing(time):
            return add(unstructured(image(spacing=(0.025, 0.01 * (1 + time), 1))))

        played = lic_of(Series(growing))
        frames = [frame(played, time) for time in range(4)]
        self.assertAlmostEqual(played.GetOutput().GetBounds()[3], 1.6)
        np.testing.assert_array_equal(frame(lic_of(Series(growing)), 3), frames[3])

    def test_locked_scales_come_from_one_step_which_is_read_once(self):
        def slowing(time):
            return add(unstructured(image()), values=lambda p: flow(p) / (1 + time))

        options = dict(ScaleLengthByMagnitude=True)
        free = lic_of(Series(slowing), **options)
        self.assertAlmostEqual(frame(free, 3).std(), frame(free, 0).std(), 3)
        source = Series(slowing)
        locked = lic_of(source, LockScales=True, **options)
        jumped = frame(locked, 3)
        frame(locked, 2)
        # The first read is the information pass's, which asks for no time.
        self.assertEqual(source.made[1:], [0, 3, 2])
        np.testing.assert_array_equal(frame(locked, 0), frame(free, 0))
        np.testing.assert_array_equal(frame(locked, 3), jumped)
        self.assertGreater(jumped.std(), 1.2 * frame(locked, 0).std())

    def test_empty_steps_are_masked_and_a_missing_array_is_reported(self):
        def patchy(time):
            return None if time == 1 else add(unstructured(image()), "w" if time == 2 else "v")

        lic = lic_of(Series(patchy), Field="v")
        self.assertFalse(frame(lic, 1, "vtkValidPointMask").any())
        with support.messages() as heard:
            lic.UpdateTimeStep(2)
        self.assertRegex(heard.GetOutput(), 'no array "v".*At time 2')
        self.assertTrue(frame(lic, 3, "vtkValidPointMask").all())


if __name__ == "__main__":
    support.main()
