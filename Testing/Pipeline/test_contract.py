"""Every filter keeps VTK's pipeline contract: it shows the data that a stock filter is given."""

import faulthandler
import pathlib
import sys
import tempfile
import unittest

import numpy as np
from paraview import simple
from paraview.modules.vtkPVVTKExtensionsCore import vtkPVTrivialProducer
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonExecutionModel import vtkStreamingDemandDrivenPipeline as Keys
from vtkmodules.vtkFiltersCore import vtkPassThrough, vtkProbeFilter
from vtkmodules.vtkIOXML import vtkXMLImageDataWriter

import support
from datasets import Series, add, blocks, flow, image, unstructured
from fieldtextures import to_array, write_png
from filters import CLASSES, chain, listen, results_of

SMALL = dict(Resolution=48, NumberOfSamples=60)
# PUPs takes its values from the input with this.
DRIVEN = dict(SMALL, Assignment=6)


def grid_at(time):
    return add(image((21, 21, 1)), values=lambda p: (1 + time) * flow(p + 0.2 * time))


def mesh_at(time):
    return unstructured(grid_at(time))


def stock_on(source):
    stock = vtkPassThrough()
    stock.DeepCopyInputOn()
    stock.SetInputConnection(source.GetOutputPort())
    return stock


# A sequence takes a function that puts a filter behind a source. It yields that filter whenever
# its output is to be compared.

def time_set_downstream(behind, source):
    consumer = behind(source)
    for time in (2, 0, 3, 3):
        consumer.UpdateTimeStep(time)
        yield consumer


def time_set_upstream(behind, source):
    consumer = behind(source)
    for time in (2, 1):
        source.UpdateTimeStep(time)
        consumer.Update()
        yield consumer


def failure_and_recovery(behind, source):
    consumer = behind(source)
    consumer.UpdateTimeStep(0)
    source.failing = {2}
    with support.messages():
        consumer.UpdateTimeStep(2)
    consumer.UpdateTimeStep(3)
    yield consumer
    source.failing = set()
    source.Modified()
    consumer.UpdateTimeStep(2)
    yield consumer


def change_in_place(behind, data):
    producer = vtkPVTrivialProducer()
    whole = blocks(data) if data.IsA("vtkUnstructuredGrid") else data
    producer.SetOutput(whole)
    consumer = behind(producer)
    consumer.Update()
    buffer = vtk_to_numpy(data.GetPointData().GetArray("v"))
    for told in (producer, whole, getattr(consumer, "feeder", consumer)):
        buffer[:] = 1.5 * np.roll(buffer, 63, 0)
        told.Modified()
        consumer.Update()
        yield consumer


def in_situ(behind, data_at):
    producer = vtkPVTrivialProducer()
    consumer = behind(producer)
    for time in range(4):
        producer.SetOutput(data_at(time), float(time))
        consumer.UpdateTimeStep(time)
        yield consumer


class BesideAStockFilter(unittest.TestCase):
    def setUp(self):
        faulthandler.dump_traceback_later(300, exit=True, file=sys.__stderr__)
        self.addCleanup(faulthandler.cancel_dump_traceback_later)

    def assert_same(self, found, expected):
        self.assertTrue(any(expected))
        np.testing.assert_equal(found, expected)

    def compare(self, sequence, *makers):
        for make in makers:
            given = []
            for stock in sequence(stock_on, make()):
                given.append(stock.GetOutputDataObject(0).NewInstance())
                given[-1].DeepCopy(stock.GetOutputDataObject(0))
            for name in CLASSES:
                with self.subTest(name), support.messages() as heard:
                    steps = sequence(lambda source: chain(name, source, **DRIVEN), make())
                    for consumer, data in zip(steps, given):
                        fresh = chain(name, data, **DRIVEN)
                        fresh.Update()
                        self.assert_same(results_of(consumer), results_of(fresh))
                    self.assertNotRegex(heard.GetOutput(), "Warning|ERROR")

    def compare_over_time(self, sequence):
        self.compare(sequence, lambda: Series(mesh_at), lambda: Series(grid_at, grid_at(0)))

    def test_time_set_downstream(self):
        self.compare_over_time(time_set_downstream)

    def test_time_set_upstream(self):
        self.compare_over_time(time_set_upstream)

    def test_failure_and_recovery(self):
        self.compare_over_time(failure_and_recovery)

    def test_a_change_in_place(self):
        self.compare(change_in_place, lambda: grid_at(0), lambda: mesh_at(0))

    def test_steps_in_situ_draw_no_warning(self):
        self.compare(in_situ, lambda: grid_at, lambda: mesh_at)

    def test_a_new_filter_leaves_its_source_at_its_time(self):
        for name in CLASSES:
            source = Series(mesh_at)
            source.UpdateTimeStep(2)
            chain(name, source, **SMALL).UpdateInformation()
            self.assertEqual(source.made, [2], name)

    def test_an_animated_second_input(self):
        def picture_at(time):
            """It serves as an exemplar, as a metric, and with its gap as a picture to mend."""
            def values(p):
                wave = 2 + np.sin((9 + 5 * time) * p[:, 1:2] + time * p[:, :1])
                return np.where(p[:, :1] + p[:, 1:2] < 0.1, np.nan, [0.3, 0.3, 0.1] * wave)

            return add(image((24, 24, 1)), "p", values)

        def steps_of(algorithm):
            return algorithm.GetOutputInformation(0).Get(Keys.TIME_STEPS())

        pictures = Series(picture_at, picture_at(0))
        probe = vtkProbeFilter()
        probe.SetInputDataObject(grid_at(0))
        probe.SetSourceConnection(pictures.GetOutputPort())
        probe.UpdateInformation()
        for name, kind in CLASSES.items():
            for port in range(1, kind().GetNumberOfInputPorts()):
                with self.subTest(name, port=port), support.messages():
                    pictures = Series(picture_at, picture_at(0))
                    played = chain(name, grid_at(0), **SMALL)
                    played.SetInputConnection(port, pictures.GetOutputPort())
                    for time in (1, 3):
                        still = chain(name, grid_at(0), **SMALL)
                        still.SetInputDataObject(port, picture_at(time))
                        still.Update()
                        played.UpdateTimeStep(time)
                        self.assert_same(results_of(played), results_of(still))
                    self.assertEqual(steps_of(played), steps_of(probe))

    def test_a_step_that_fails_on_the_way_ends_the_update(self):
        for name in CLASSES:
            for options in (dict(LockScales=True, LockTimeStep=1), dict(TemporalCoherence=True)):
                with self.subTest(name, **options), support.messages():
                    source = Series(mesh_at)
                    consumer = chain(name, source, **SMALL, **options)
                    consumer.UpdateInformation()
                    source.failing = {1}
                    consumer.UpdateTimeStep(3)
                    self.assertLess(len(source.made), 9)
                    source.failing = set()
                    source.Modified()
                    consumer.UpdateTimeStep(3)
                    fresh = chain(name, Series(mesh_at), **SMALL, **options)
                    fresh.UpdateTimeStep(3)
                    self.assert_same(results_of(consumer), results_of(fresh))


class Files(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = pathlib.Path(folder.name)

    def test_an_error_ends_with_its_cause(self):
        for name in ("vtkSteerableTextureSynthesis", "vtkTexturedStreamlines"):
            path = self.folder / f"{name}.png"
            algorithm = chain(name, grid_at(0), ExemplarFile=str(path), **SMALL)
            errors = listen(algorithm)
            algorithm.Update()
            algorithm.Update()
            self.assertEqual(len(errors), 1)
            lic = chain("vtkLineIntegralConvolution", grid_at(0), **SMALL)
            lic.Update()
            write_png(lic.GetOutput(), path)
            algorithm.Update()
            self.assertEqual(algorithm.GetLastError(), "")
            self.assertGreater(to_array(algorithm.GetOutput()).std(), 0.05)

    def test_a_turned_image_from_a_reader_keeps_its_data(self):
        for size, direction in (((50, 12, 1), (0.6, -0.8, 0, 0.8, 0.6, 0, 0, 0, 1)),
                                ((30, 12, 1), (0, 1, 0, 1, 0, 0, 0, 0, -1)),
                                ((14, 9, 7), (1, 0, 0, 0, -1, 0, 0, 0, -1))):
            grid = image(size, (0.02,) * 3, (3, 1, 2))
            grid.SetDirectionMatrix(*direction)
            writer = vtkXMLImageDataWriter()
            writer.SetInputData(add(grid))
            writer.SetFileName(str(self.folder / f"{size[0]}.vti"))
            writer.Write()
            read = support.output(simple.LineIntegralConvolution(
                Input=simple.OpenDataFile(writer.GetFileName()), Resolution=48))
            direct = chain("vtkLineIntegralConvolution", grid, **SMALL)
            direct.Update()
            self.assertTrue(to_array(read, "vtkValidPointMask").all())
            np.testing.assert_allclose(read.GetBounds(), direct.GetOutput().GetBounds())
            np.testing.assert_allclose(to_array(read), to_array(direct.GetOutput()), atol=1e-3)


if __name__ == "__main__":
    support.main()
