"""Every kind of dataset gives the same result for the same field.

The field is linear, so that every kind of cell holds it exactly. Values in cells come near it.
"""

import unittest

import numpy as np
from vtkmodules.vtkCommonDataModel import vtkUnstructuredGrid
from vtkmodules.vtkFiltersGeneral import vtkDataSetTriangleFilter
from vtkmodules.vtkFiltersGeometry import vtkGeometryFilter, vtkLinearToQuadraticCellsFilter

import support
import datasets
from datasets import add, apply, image, plane, unstructured
from filters import chain, listen, results_of
from judging import at_least, in_box, judge_samples, judge_singularities, judge_texture
from surfaces import point_array

TEXTURES = ("vtkLineIntegralConvolution", "vtkSpotNoiseTexture", "vtkSteerableTextureSynthesis",
            "vtkPUPsTexture", "vtkTexturedStreamlines")
CUT = (0.2, -0.1, 1), (0.5, 0.5, 0.45)


def focus(p):
    return (p - [0.42, 0.56, 0.47]) @ np.array([[0.3, 1, 0.1], [-1.4, 0.2, 0], [0.2, 0.1, 0.4]])


def simplices(grid):
    return apply(vtkDataSetTriangleFilter(), grid)


def quadratic(grid):
    return apply(vtkLinearToQuadraticCellsFilter(), simplices(grid))


def warped(layers):
    """The unit square or cube, with its inner nodes moved."""
    z, y, x = np.mgrid[:layers, :13, :13] / 12
    bulge = 0.04 * np.sin(np.pi * x) * np.sin(np.pi * y)
    return datasets.curvilinear(x + bulge, y - bulge * np.cos(5 * x), z)


def mixed(layers, kinds):
    """Each box of a warped grid as the next of `kinds`: a cell type and its cells' corners."""
    mesh = vtkUnstructuredGrid()
    mesh.SetPoints(warped(layers).GetPoints())
    corners = np.array([0, 1, 14, 13, 169, 170, 183, 182])
    firsts = np.arange(169 * max(layers - 1, 1)).reshape(-1, 13, 13)[:, :12, :12].ravel()
    for index, first in enumerate(firsts):
        kind, cells = kinds[index % len(kinds)]
        for cell in cells:
            mesh.InsertNextCell(kind, len(cell), [first + corners[int(each)] for each in cell])
    return mesh


def grids(layers):
    """The unit square with one layer of points, or the unit cube with 13."""
    size, uneven = (13, 13, layers), np.linspace(0, 1, 16) ** 1.3
    yield "image", image(size)
    yield "reversed image", image(size, (-1 / 12, 1 / 12, 1 / 12), (0.5, -1, 0), (-6, 12, 0))
    yield "rectilinear", datasets.rectilinear(uneven, uneven[::-1], uneven if layers > 1 else [0])
    yield "curvilinear", warped(layers)
    yield "boxes", unstructured(image(size))
    yield "simplices", simplices(image(size))
    yield "quadratic", quadratic(image((9, 9, min(layers, 9))))
    if layers > 1:
        yield "mixed", mixed(layers, [(12, ["01234567"]), (13, ["021465", "032476"]),
                                      (14, ["01236", "04516", "03746"])])
    else:
        yield "mixed", mixed(1, [(9, ["0123"]), (5, ["012", "023"]), (7, ["0123"]), (6, ["0132"])])
        yield "polygons", apply(vtkGeometryFilter(), simplices(warped(1)))


def inputs(layers):
    for cells in (False, True):
        for name, grid in grids(layers):
            yield name, cells, add(grid, values=focus, cells=cells)
        whole = add(unstructured(image((13, 13, layers))), values=focus, cells=cells)
        yield "blocks", cells, datasets.blocks(*(
            datasets.cells_of(whole, *ids) for ids in ((53, whole.GetNumberOfCells()), (0, 53))))
    if layers == 1:
        x, y, _ = datasets.positions_of(warped(1)).T
        u, v, _ = focus(np.c_[x, y, 0 * x]).T
        yield "points", False, add(datasets.cloud(np.c_[x, y]), values=focus)
        yield "table", False, datasets.table(x=x, y=y, u=u, v=v)


def run(name, data, **properties):
    algorithm = chain(name, data, **{"Resolution": 64, "NumberOfSamples": 50, "RelaxIterations": 2,
                                     "Length": 8, "Passes": 1, **properties})
    errors = listen(algorithm)
    algorithm.Update()
    assert not errors, errors
    return algorithm.GetOutputDataObject(0)


class Kinds(unittest.TestCase):
    def check(self, layers, truth, degrees, **properties):
        """The first input is a plain image. It is judged, and the others must look like it."""
        first = None
        for kind, cells, data in inputs(layers):
            with self.subTest(kind, cells=cells):
                texture = run(TEXTURES[0], data, **properties)
                first = first or texture
                if texture is first:
                    judge_texture(texture, truth, degrees)
                self.assert_alike(texture, first, cells)
                if truth.normal:
                    samples, zeros = (run(name, data, **properties) for name in (
                        "vtkAnisotropicEllipseSampler", "vtkFieldSingularities"))
                    judge_samples(samples, truth, 50)
                    judge_singularities(zeros, truth, [1])

    def assert_alike(self, texture, first, cells):
        np.testing.assert_allclose(texture.GetBounds(), first.GetBounds(), atol=0.01)
        valid, speeds, tones = (np.array([point_array(each, name) for each in (texture, first)])
                                for name in ("vtkValidPointMask", "Magnitude", "Texture"))
        self.assertLess(np.mean(valid[0] != valid[1]), 0.01)
        both = valid.all(0)
        np.testing.assert_allclose(*speeds[:, both], atol=0.12 if cells else 2e-3)
        at_least(0.65 if cells else 0.98, np.corrcoef(tones[:, both])[0, 1], "the tones' match")

    def test_flat_ones(self):
        self.check(1, in_box(focus, (0, 0, 0), (1, 1, 0), 0.01, (0, 0, 1)), 8)

    def test_slices_of_solid_ones(self):
        self.check(13, in_box(focus, (0, 0, 0), (1, 1, 1), 0.02, *CUT), 8, Plane=plane(*CUT))

    def test_solid_ones_as_volumes(self):
        self.check(13, in_box(focus, (0, 0, 0), (1, 1, 1), 0.01), 12, Domain=1, Resolution=24)


class Pieces(unittest.TestCase):
    def test_each_has_the_bits_of_the_whole(self):
        ring = add(unstructured(datasets.annulus()))
        cases = [(name, data, {}) for name in (*TEXTURES, "vtkTextureLayers")
                 for data in (ring, add(image()))]
        cases += [(name, add(image((9, 8, 7))), dict(Domain=1, Resolution=20))
                  for name in (TEXTURES[0], TEXTURES[2], "vtkTextureLayers")]
        for name, data, properties in cases:
            whole, part = (chain(name, data, **{"Resolution": 70, "PassArrays": 1, "Periodic": (
                data is not ring, 0, 0), **properties}) for _ in range(2))
            whole.Update()
            shape = whole.GetOutputDataObject(0).GetDimensions()[::-1]
            for piece in range(3):
                part.UpdatePiece(piece, 3, 0)
                x0, x1, y0, y1, z0, z1 = part.GetOutputDataObject(0).GetExtent()
                found = results_of(part)[0]
                for key, values in results_of(whole)[0].items():
                    if key[0] == 0:
                        wanted = values.reshape(*shape, -1)[z0:z1 + 1, y0:y1 + 1, x0:x1 + 1]
                        np.testing.assert_array_equal(found[key].ravel(), wanted.ravel(), name)


if __name__ == "__main__":
    support.main()
