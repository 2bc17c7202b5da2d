"""Runs on every rank under `pvbatch --sym`, and pickles the results for test_distributed."""

import functools
import pickle
import sys

import numpy as np
from mpi4py import MPI
from paraview import simple
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.util.vtkAlgorithm import VTKPythonAlgorithmBase
from vtkmodules.vtkCommonDataModel import vtkDataObject
from vtkmodules.vtkCommonExecutionModel import vtkAlgorithm
from vtkmodules.vtkCommonExecutionModel import vtkStreamingDemandDrivenPipeline as Keys

import support
import cells
import datasets
import surfaces
from datasets import add, flow, image, unstructured
from fieldtextures import to_array
from filters import CLASSES, chain, listen
from measures import share_on_other_threads
from test_graded_meshes import graded, small_eddy

WORLD = MPI.COMM_WORLD


class ImageSource(VTKPythonAlgorithmBase):
    """Makes any extent of the analytic flow, as a reader does."""

    def __init__(self):
        super().__init__(nInputPorts=0, outputType="vtkImageData")

    def RequestInformation(self, request, inputs, outputs):
        information = outputs.GetInformationObject(0)
        information.Set(Keys.WHOLE_EXTENT(), (0, 200, 0, 20, 0, 0), 6)
        information.Set(vtkDataObject.SPACING(), (0.01, 0.01, 0.01), 3)
        information.Set(vtkDataObject.ORIGIN(), (0, 0, 0), 3)
        information.Set(vtkAlgorithm.CAN_PRODUCE_SUB_EXTENT(), 1)
        return 1

    def RequestData(self, request, inputs, outputs):
        grid = vtkDataObject.GetData(outputs)
        grid.SetExtent(outputs.GetInformationObject(0).Get(Keys.UPDATE_EXTENT()))
        add(grid)
        return 1


def own_cells(mesh):
    """A contiguous share of the cells; the last of four ranks gets none."""
    holders = min(WORLD.size, 3)
    first, end = (mesh.GetNumberOfCells() * r // holders for r in (WORLD.rank, WORLD.rank + 1))
    return datasets.cells_of(mesh, first, end) if WORLD.rank < holders else mesh.NewInstance()


def own_rows(make, rows):
    """The part of an image that `make(first, count)` gives for this rank's rows."""
    first, last = ((rows - 1) * r // WORLD.size for r in (WORLD.rank, WORLD.rank + 1))
    return make(first, last - first + 1)


def assembled(data):
    """All ranks' point arrays, as one image's or joined in rank order. Shared points must agree."""
    points = data.GetPointData() if data.IsA("vtkDataSet") else data.GetRowData()
    arrays = {points.GetArrayName(i): vtk_to_numpy(points.GetArray(i))
              for i in range(points.GetNumberOfArrays()) if points.GetArray(i)}
    arrays.pop("vtkGhostType", None)
    if not data.IsA("vtkImageData"):
        if data.IsA("vtkPointSet") and data.GetNumberOfPoints():
            arrays["points"] = datasets.positions_of(data)
            arrays.update({name: to_array(data, name) for name in ("Texture", "Color")
                           if data.GetFieldData().HasArray(name)})
        parts = [part for part in WORLD.allgather(arrays) if any(map(len, part.values()))]
        return {name: np.concatenate([part[name] for part in parts]) for name in (parts or [{}])[0]}
    pieces = [piece for piece in WORLD.allgather((data.GetExtent(), arrays)) if piece[1]]
    whole = {}
    for check in (False, True):
        for (x0, x1, y0, y1, z0, z1), piece in pieces:
            for name, values in piece.items():
                size = [max(extent[i] for extent, _ in pieces) + 1 for i in (5, 3, 1)]
                target = whole.setdefault(name, np.zeros((*size, *values.shape[1:]), values.dtype))
                part = target[z0:z1 + 1, y0:y1 + 1, x0:x1 + 1]
                assert not check or np.array_equal(part, values.reshape(part.shape), True), name
                part[...] = values.reshape(part.shape)
    return whole


def updated(algorithm):
    algorithm.UpdatePiece(WORLD.rank, WORLD.size, 0)
    return algorithm


def run(name, source, **properties):
    return updated(chain(name, source, **properties))


def lic(source, **properties):
    return run("vtkLineIntegralConvolution", source, **{"Resolution": 300, **properties})


def input_jobs():
    def rows(first, count, on_cells=False):
        return add(image((41, count, 1), (0.025,) * 3, first=(0, first, 0)), cells=on_cells)

    def ocean(first, count):
        latitude, longitude = np.mgrid[first:first + count, 101:461:4]
        grid = datasets.curvilinear(longitude % 360.0, 4.0 * latitude)
        grid.SetExtent(0, 89, first, first + count - 1, 0, 0)
        return add(grid, values=lambda p: datasets.flow(p / 200))

    cube = add(unstructured(image((9, 9, 9))))
    yield "image pieces", lic(own_rows(rows, 41), Passes=2, Periodic=(0, 1, 0), PassArrays=True)
    yield "shared tiles", lic(own_rows(rows, 41), Resolution=700, Passes=2, Periodic=(1, 1, 0))
    yield "many tiles", lic(own_rows(rows, 41), Resolution=1500, Passes=3, Length=40,
                            ScaleLengthByMagnitude=True)
    yield "tiles of a region", lic(own_rows(rows, 41), Resolution=900,
                                   Region=(0.2, 0.7, 0.3, 0.4, 0, 0))
    yield "image cells", lic(own_rows(lambda *r: rows(*r, on_cells=True), 41), Contrast=2)
    yield "contours", lic(own_rows(rows, 41), FieldType=8)
    yield "smoothed", lic(own_rows(rows, 41), FieldSmoothing=3)
    yield "annulus", lic(own_cells(add(unstructured(datasets.annulus()))),
                         ScaleLengthByMagnitude=True)
    yield "mesh cells", lic(own_cells(add(unstructured(image()), cells=True)), Method=1)
    filled = add(unstructured(image()),
                 values=lambda p: np.where(p[:, 1:2] < 0.4, -9999, datasets.flow(p)))
    yield "fill value", lic(own_cells(filled))
    yield "ocean", lic(own_rows(ocean, 41))
    yield "ocean along its grid", lic(own_rows(ocean, 41), Basis=5, PassArrays=True)
    places = np.random.default_rng(0).uniform(0, 1, (900, 2))[WORLD.rank::WORLD.size]
    yield "particles", lic(add(datasets.cloud(places)), Basis=2)
    y, x = (each.ravel()[WORLD.rank::WORLD.size] for each in np.mgrid[40:60, 0:30])
    yield "table", lic(datasets.table(lon=x, lat=y, u=y - 50, v=15 - x))
    yield "mesh volume", lic(own_cells(cube), Domain=1, Resolution=70, Length=4)
    yield "dense volume", lic(own_cells(cube), Domain=1, Resolution=70, Length=4, Noise=0)
    yield "three slices", lic(own_cells(cube), Domain=3, Resolution=70)
    yield "mesh slice", lic(own_cells(cube))
    yield "fewer pixels than ranks", lic(own_cells(cube), Resolution=2)


def cell_jobs():
    """The first rank holds the cell, and the others need it for their pixels."""
    name = "Gęstość [kg/m³] " + 300 * "x"
    for kind, mesh, _ in cells.examples():
        held = add(mesh, name) if WORLD.rank == 0 else mesh.NewInstance()
        yield kind, lic(held, Resolution=40, Field=name,
                        Plane=datasets.plane((0, 0, 1), (0, 0, cells.HEIGHT)))


def technique_jobs():
    mesh = own_cells(add(unstructured(image(spacing=(0.04, 0.025, 1), origin=(0, 0, 0.15)))))
    first = lic(mesh, Seed=1)
    yield "texture as input", lic(mesh, InputTextureConnection=first.GetOutputPort())
    for name in CLASSES:
        yield name, run(name, mesh, Resolution=280, NumberOfSamples=300)
    for method in (1, 2, 3):
        yield f"spots {method}", run("vtkSpotNoiseTexture", mesh, Resolution=200, Method=method)
    yield "layers", run("vtkTextureLayers", mesh, Resolution=150, PassArrays=True,
                        HighlightSingularities=True)
    yield "smoothed cells", lic(mesh, FieldSmoothing=4, Periodic=(1, 0, 0))
    cube = own_cells(add(unstructured(image((9, 9, 9)))))
    for name in ("vtkSteerableTextureSynthesis", "vtkTextureLayers", "vtkAnisotropicLloydRelax"):
        yield name + " in a volume", run(name, cube, Domain=1, Resolution=24, NumberOfSamples=100)
    yield "fine cells", run("vtkFieldSingularities", own_cells(add(graded(), values=small_eddy)))
    yield "graded contours", lic(own_cells(add(graded())), FieldType=8, Resolution=100)
    yield "region", lic(mesh, Region=(0.3, 0.9, 0.2, 0.6, 0, 0))
    yield "source", run("vtkPUPsTexture", None, Resolution=200, Octaves=2, Periodic=(1, 1, 0))


def surface_jobs():
    def globe(first, count):
        lat, lon = np.radians(np.meshgrid(5 * np.r_[first:first + count] - 87.5, np.r_[0:360:5],
                                          indexing="ij"))
        grid = datasets.curvilinear(np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon),
                                    np.sin(lat))
        grid.SetExtent(0, 71, first, first + count - 1, 0, 0)
        return add(grid, values=lambda p: surfaces.swirl(p)[:, :2])

    ball = own_cells(add(unstructured(surfaces.sphere()), values=surfaces.swirl, cells=True))
    for name in ("vtkLineIntegralConvolution", "vtkSpotNoiseTexture", "vtkFieldGlyphs",
                 "vtkFieldSingularities", "vtkTextureLayers"):
        yield name + " on a surface", run(name, ball, Resolution=100, NumberOfSamples=200)
    for name in ("vtkAnisotropicLloydRelax", "vtkSampleQuality"):
        yield name + " on a surface", run(name, ball, MetricData=ball, NumberOfSamples=200)
    yield "skin", lic(own_cells(add(unstructured(image((9, 9, 9))))), Domain=2, Resolution=60)
    yield "globe", lic(own_rows(globe, 36), Resolution=100)


def gap_jobs():
    """Step 2 has no data, and the middle one is slack. Labels lack values in one corner."""
    def step_of(mesh, time):
        data = unstructured(mesh)
        add(data, values=lambda p: (np.nan if time == 2 else 0.01 if time == 4 else 1) * flow(p))
        add(data, "label", lambda p: np.int32(np.where(p[:, :2].min(1) > 0.8, -9999, 7)))
        return own_cells(data)

    for kind, mesh in (("flat", image()), ("curved", surfaces.sphere(500))):
        for name in ("vtkLineIntegralConvolution", "vtkPackedGlyphs"):
            series = datasets.Series(functools.partial(step_of, mesh), times=range(9))
            series.in_pieces = True
            algorithm = chain(name, series, Field="v", Resolution=60, NumberOfSamples=100,
                              Advect=True, PassArrays=True)
            listen(algorithm)
            algorithm.UpdateTimeStep(2.5, WORLD.rank, WORLD.size, 0)
            yield f"bridged {kind} {name}", algorithm


def plugin_jobs():
    wavelet = simple.Calculator(Input=simple.Wavelet(), Function="cross(coords, iHat) + coords / 9")
    street = simple.OpenDataFile(support.sample("vortex_street.pvd"))
    files = simple.FieldReader(FileName=support.sample("../Testing/Pipeline/Files/vortex.nrrd"))
    for name, source in (("plugin volume", wavelet), ("plugin reader", street), ("files", files)):
        proxy = simple.LineIntegralConvolution(Input=source, Resolution=40, Domain="Volume",
                                               LockScales=1)
        proxy.UpdatePipeline(0.6)
        yield name, proxy.GetClientSideObject()
    proxy = simple.PackedGlyphs(Input=wavelet, Field="Result", Domain="Volume", Resolution=24,
                                NumberOfSamples=300)
    proxy.UpdatePipeline()
    yield "ellipsoids", proxy.GetClientSideObject()
    bent = simple.Calculator(Input=simple.ExtractSurface(Input=street), CoordinateResults=1,
                             Function="coords + kHat * sin(coordsX / 3)")
    for name in ("LineIntegralConvolution", "SpotNoiseTexture", "PackedGlyphs",
                 "TexturedStreamlines"):
        for source in (street,) if name == "TexturedStreamlines" else (street, bent):
            proxy = getattr(simple, name)(Input=source, Field="velocity", Resolution=90, Advect=1)
            proxy.UpdatePipeline(0.6)
            yield f"moving {name} {source.GetXMLName()}", proxy.GetClientSideObject()


def failure():
    """Only the last rank's request is wrong; all must stop, and then recover."""
    mesh = own_cells(add(unstructured(image())))
    last = WORLD.rank == WORLD.size - 1
    with support.messages():
        algorithm = lic(mesh, Mask="missing" if last else "")
    outcome = (algorithm.GetLastError(), algorithm.GetOutput().GetNumberOfPoints())
    algorithm.SetMask("")
    algorithm.Modified()
    updated(algorithm)
    return WORLD.allgather((*outcome, algorithm.GetOutput().GetNumberOfPoints()))


def main():
    source = ImageSource()
    large = []
    threaded = share_on_other_threads(lambda: large.append(lic(source, Resolution=4000)))
    shares = WORLD.allgather([data.GetNumberOfPoints() for data in
                              (source.GetOutputDataObject(0), large.pop().GetOutput())])
    results = {"halo": assembled(lic(source, Resolution=2001).GetOutput())}
    for jobs in (input_jobs, cell_jobs, technique_jobs, surface_jobs, gap_jobs, plugin_jobs):
        for name, algorithm in jobs():
            for port in range(algorithm.GetNumberOfOutputPorts()):
                results[f"{name}, port {port}"] = assembled(algorithm.GetOutputDataObject(port))
    # A surface has no image of cells, and no table by angle.
    del results["vtkAnisotropicLloydRelax on a surface, port 1"]
    del results["vtkSampleQuality on a surface, port 2"]
    outcome = dict(results=results, shares=shares, failure=failure(), threaded=threaded)
    if WORLD.rank == 0:
        with open(sys.argv[1], "wb") as file:
            pickle.dump(outcome, file)


main()
