"""Resampling a mesh, beside vtkResampleToImage."""

import numpy as np
from vtkmodules.vtkCommonCore import vtkSMPTools
from vtkmodules.vtkFiltersCore import vtkResampleToImage

from fieldtextures import vtkLineIntegralConvolution as Lic
from harness import heading, report, seconds, update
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
