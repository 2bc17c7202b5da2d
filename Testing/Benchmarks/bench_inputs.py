"""Resampling a mesh and scattered points, and reading a table, each beside its peer."""

import tempfile

import numpy as np
import pandas
from paraview.modules.vtkPVVTKExtensionsFiltersGeneral import vtkPVCutter
from scipy.interpolate import griddata
from vtkmodules.vtkCommonCore import vtkSMPTools
from vtkmodules.vtkFiltersCore import vtkResampleToImage
from vtkmodules.vtkFiltersGeneral import vtkDataSetTriangleFilter

import fieldtextures
from harness import heading, on_one_thread, peak_bytes, report, seconds, update
from harness import one_pass_lic as Lic
import datasets

SIZE = 2048


def peer(mesh):
    vtkSMPTools.SetBackend("STDThread")
    datasets.apply(vtkResampleToImage(), mesh, SamplingDimensions=(SIZE, SIZE, 1))
    vtkSMPTools.SetBackend("Sequential")


def warped_mesh(cells):
    y, x = np.mgrid[0:1:1001j, 0:1:1001j]
    warp = 0.03 * np.sin(2 * np.pi * x) * np.sin(2 * np.pi * y)
    mesh = datasets.unstructured(datasets.curvilinear(x + warp, y - warp))
    return datasets.add(mesh, cells=cells)


heading(f"Resampling 1M quadrilaterals to {SIZE}²")
for name, on_cells in (("point", False), ("cell", True)):
    mesh = warped_mesh(on_cells)
    # Length 0 leaves the resampling, the noise and the contrast.
    ours = seconds(lambda: update(Lic, mesh, Resolution=SIZE, Length=0), 3)
    report(f"With {name} data", ours, " s")
    report(f"With {name} data, against vtkResampleToImage", seconds(lambda: peer(mesh), 3) / ours,
           "×", at_least=1)
    image = datasets.add(datasets.image((1001, 1001, 1)), cells=on_cells)
    whole = [seconds(lambda: update(Lic, data, Resolution=SIZE), 3) for data in (mesh, image)]
    report(f"LIC with {name} data, over that of an image", whole[0] / whole[1], "×", at_most=2.5)

heading("Slicing 5M tetrahedra")
mesh = datasets.apply(vtkDataSetTriangleFilter(), datasets.add(datasets.image((101, 101, 101))))
plane = datasets.plane((0.1, 0.2, 1))
ours = seconds(lambda: update(Lic, mesh, Plane=plane), 3)
vtkSMPTools.SetBackend("STDThread")
theirs = seconds(lambda: datasets.apply(vtkPVCutter(), mesh, CutFunction=plane), 3)
vtkSMPTools.SetBackend("Sequential")
report("LIC on the slice, over ParaView's Slice alone", ours / theirs, "×", at_most=1.5)
lic = update(Lic, mesh, Plane=plane)
moved = seconds(lambda: (plane.Push(0.01 * mesh.GetLength()), lic.Update()), 3)
report("The same after the plane has moved", moved / theirs, "×")

heading(f"Interpolating 1M scattered points to {SIZE}²")
places = np.random.default_rng(0).random((1_000_000, 2))
vectors = datasets.flow(np.c_[places, places[:, 0]])[:, :2]
pixels = tuple(np.mgrid[0:1:SIZE * 1j, 0:1:SIZE * 1j][::-1])


def interpolate(count=len(places), size=SIZE):
    points = datasets.add(datasets.cloud(places[:count]), values=lambda _: vectors[:count])
    update(Lic, points, Resolution=size, Length=0)


theirs = seconds(lambda: griddata(places, vectors, pixels), 2)
ours = seconds(interpolate, 3)
report("Time", ours, " s")
report("Against griddata", theirs / ours, "×", at_least=5)
report("Against griddata, on its one thread",
       theirs / on_one_thread(lambda: seconds(interpolate, 2)), "×", at_least=5)
for count in (250_000, 1_000_000):
    report(f"Memory per point, at {count:,}",
           peak_bytes(lambda: interpolate(count, 64)) / count, " B")

heading("Reading a table of 1M rows")
with tempfile.NamedTemporaryFile(suffix=".csv") as file:
    np.savetxt(file.name, np.c_[places, vectors], "%.6f", ",", header="x,y,u,v", comments="")
    ours = seconds(lambda: fieldtextures.open(file.name), 3)
    report("Time", ours, " s")
    report("Time over that of pandas.read_csv",
           ours / seconds(lambda: pandas.read_csv(file.name), 3), "×", at_most=2)
