"""The one-liners and the Python algorithms on VTK datasets, beside the compiled filters."""

import unittest
from unittest import mock

import numpy as np

import support
import cells
import datasets
import fieldtextures as ft
from datasets import add, image
from fieldtextures import algorithms
from fieldtextures.engine.techniques import TECHNIQUES
from fieldtextures.hosts.vtk import borrowing
from filters import arrays_of, chain, said_by


def through_numpy():
    """As a package without the VTK module reads datasets."""
    return mock.patch.object(borrowing, "borrow_vtk", borrowing.convert)


def compiled(data, **properties):
    return said_by(chain("vtkLineIntegralConvolution", data, **properties))[0]


class Datasets(unittest.TestCase):
    def test_a_flat_image_needs_no_spacing_across_it(self):
        flat = ft.to_image(v=np.ones((20, 30, 2)))
        flat.SetSpacing(1, 1, 0)
        expected = ft.to_array(ft.lic(flat, resolution=32))
        with through_numpy():
            np.testing.assert_array_equal(ft.to_array(ft.lic(flat, resolution=32)), expected)

    def test_grids_and_linear_cells_give_the_compiled_filters_bits(self):
        z, y, x = np.mgrid[0:1:4j, 0:2:7j, 0:3:9j]
        for data in (image(first=(3, -2, 0)), datasets.rectilinear([0, 1, 3], [0, 0.5, 2], [0]),
                     datasets.annulus(), datasets.curvilinear(x + y / 3, y, z),
                     datasets.unstructured(image((6, 5, 4)))):
            for on_cells in (False, True):
                with self.subTest(data.GetClassName(), cells=on_cells), through_numpy():
                    data.GetPointData().Initialize()
                    add(data, cells=on_cells)
                    np.testing.assert_equal(arrays_of(ft.lic(data, resolution=90)),
                                            arrays_of(compiled(data, Resolution=90)))

    def test_every_kind_of_cell_gives_the_compiled_filters_bits(self):
        def curved(p):
            return np.sin(3 * p[:, [1, 2, 0]]) + 2

        section = ((0, 0, cells.HEIGHT), (0, 0, 1))
        for kind, mesh, _ in (*cells.examples(), ("mixed", cells.mixed_solids(), None),
                              ("polydata", cells.mixed_polydata(), None),
                              ("rational", cells.quarter_ring(), None)):
            solid = mesh.GetCell(0).GetCellDimension() == 3
            add(add(mesh, "v", curved), "c", curved, cells=True)
            for options in (dict(plane=section), dict(domain="Surface"),
                            *[dict(domain="Volume")] * solid):
                for field in "vc":
                    options.update(field=field, resolution=20)
                    with self.subTest(kind, **options):
                        expected = arrays_of(ft.lic(mesh, **options))
                        with through_numpy():
                            np.testing.assert_equal(arrays_of(ft.lic(mesh, **options)), expected)

    def test_each_python_algorithm_equals_its_compiled_filter(self):
        data = add(datasets.unstructured(image()))
        for technique in TECHNIQUES.values():
            with self.subTest(technique.name):
                theirs = chain(technique.proxy.class_name, data, Resolution=70, NumberOfSamples=40)
                said_by(theirs)
                ours = getattr(algorithms, technique.name)()
                for port in range(theirs.GetNumberOfInputPorts()):
                    if theirs.GetNumberOfInputConnections(port):
                        ours.SetInputConnection(port, theirs.GetInputConnection(port, 0))
                ours.SetResolution(70)
                getattr(ours, "SetNumberOfSamples", int)(40)
                ours.Update()
                for port in range(theirs.GetNumberOfOutputPorts()):
                    np.testing.assert_equal(*(arrays_of(each.GetOutputDataObject(port))
                                              for each in (ours, theirs)))


if __name__ == "__main__":
    support.main()
