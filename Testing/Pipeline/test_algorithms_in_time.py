"""The Python algorithms on data that changes, beside the compiled filters."""

import unittest
from unittest import mock

import numpy as np
from vtkmodules.vtkCommonExecutionModel import vtkStreamingDemandDrivenPipeline as Keys

import support
from datasets import Series, unstructured
from fieldtextures import algorithms
from fieldtextures.hosts.vtk import borrowing
from filters import CLASSES, arrays_of
from measures import flow_image
from motion import at, drifting, following, grid_of, series_of

SHAPE = (48, 64)
LIC = "LineIntegralConvolution"


def growing(x, y, time):
    return (1 + time) * drifting(x, y, 3 * time) / 4


def images():
    return series_of(growing, SHAPE, 5)


def meshes():
    return Series(lambda time: unstructured(flow_image(*growing(*grid_of(SHAPE), time or 0))),
                  times=range(5))


def made(cls, source, **properties):
    algorithm = cls()
    algorithm.source = source
    if hasattr(source, "GetOutputPort"):
        algorithm.SetInputConnection(source.GetOutputPort())
    else:
        algorithm.SetInputDataObject(source)
    for name, value in properties.items():
        getattr(algorithm, "Set" + name)(value)
    return algorithm


def pair(name, make_source, **properties):
    """The Python algorithm and the compiled filter, each on a source of its own."""
    return [made(cls, make_source(), **properties)
            for cls in (getattr(algorithms, name), CLASSES["vtk" + name])]


class InTime(unittest.TestCase):
    def assert_equal_at(self, times, ours, theirs):
        for time in times:
            np.testing.assert_equal(arrays_of(at(ours, time)), arrays_of(at(theirs, time)),
                                    str(time))

    def test_each_property_of_time_gives_the_compiled_filters_bits(self):
        for name, switch, others in (
                (LIC, "LockScales", dict(LockTimeStep=2)), (LIC, "Advect", {}),
                ("SpotNoiseTexture", "Advect", {}), ("TexturedStreamlines", "Advect", {}),
                ("AnisotropicEllipseSampler", "Advect", dict(NumberOfSamples=60)),
                ("SteerableTextureSynthesis", "TemporalCoherence", {})):
            for source, borrow in ((images, borrowing.borrow_vtk), (meshes, borrowing.convert)):
                with self.subTest(name, switch=switch, source=source.__name__), mock.patch.object(
                        algorithms, "borrow_vtk", borrow):
                    ours, theirs = pair(name, source, Resolution=64, **{switch: True}, **others)
                    self.assert_equal_at((3, 4, 1.5, 0, 1), ours, theirs)
                    # The switch matters here, and takes effect without a change of time.
                    getattr(ours, "Set" + switch)(False)
                    with self.assertRaises(AssertionError):
                        self.assert_equal_at([1], ours, theirs)

    def test_unlocked_scales_are_each_steps_own(self):
        self.assert_equal_at((3, 0, 4), *pair(LIC, images, Resolution=64))

    def test_layers_span_the_series_behind_a_moving_texture(self):
        lics = iter(pair(LIC, images, Resolution=64, Advect=True, PassArrays=True))
        self.assert_equal_at((2, 2.5, 0), *pair("TextureLayers", lambda: next(lics),
                                                LockScales=True, LockTimeStep=-1))

    def test_a_frame_is_the_last_one_carried_by_the_flow(self):
        lic = made(algorithms.LineIntegralConvolution, series_of(drifting, (128, 192), 6),
                   Resolution=0, Advect=True, AdvectionScale=1)
        frames = [arrays_of(at(lic, time))[0, "Texture"].reshape(128, 192) for time in (2.5, 3.5)]
        self.assertGreater(following(*frames, drifting, 2.5, 3.5), 0.75)

    def test_a_steady_field_offers_its_loop(self):
        both = pair(LIC, lambda: flow_image(*drifting(*grid_of(SHAPE), 0)), Advect=True,
                    Resolution=64)
        self.assert_equal_at((0, 0.3), *both)
        ours, theirs = (each.GetOutputInformation(0).Get(Keys.TIME_STEPS()) for each in both)
        self.assertGreater(len(ours), 1)
        self.assertEqual(ours, theirs)
        both[0].SetAdvect(False)
        both[0].UpdateInformation()
        self.assertFalse(both[0].GetOutputInformation(0).Has(Keys.TIME_STEPS()))

    def test_the_input_is_left_at_its_time(self):
        lic = made(algorithms.LineIntegralConvolution, images(), LockScales=True, LockTimeStep=1,
                   Resolution=32)
        lic.source.UpdateTimeStep(3)
        lic.Update()
        self.assertIn(1, lic.source.made)
        self.assertEqual(lic.source.made[-1], 3)

    def test_a_step_that_cannot_be_read_is_named(self):
        lic = made(algorithms.LineIntegralConvolution, images(), LockScales=True, LockTimeStep=1)
        lic.source.failing = {1}
        lic.source.GetExecutive().AddObserver("ErrorEvent", lambda *_: None)
        with mock.patch.object(algorithms, "display") as display:
            lic.UpdateTimeStep(3)
        self.assertIn("cannot be read at time 1", lic.GetLastError())
        self.assertEqual(display.call_args.args[1:], (lic.GetLastError(), 2))


if __name__ == "__main__":
    support.main()
