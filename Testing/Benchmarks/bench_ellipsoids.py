"""Ellipsoid packing beside vtkPointSmoothingFilter, both on all threads."""

import numpy as np
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonCore import vtkPoints, vtkSMPTools
from vtkmodules.vtkCommonDataModel import vtkPolyData
from vtkmodules.vtkFiltersPoints import vtkPointSmoothingFilter

from harness import heading, peak_bytes, report, seconds, update
from datasets import add, apply, image, positions_of
from ellipsoids import ellipsoids_of, filled, highest_peak, overlapping, six, twisted
from fieldtextures import vtkAnisotropicEllipseSampler

COUNT, RADII = 40000, np.array([2, 1.4, 1])


def shapes(points):
    """Their size varies, since the peer gives NaN for a constant determinant."""
    return twisted(points, RADII) * (1 + 0.2 * points[:, 1, None, None])


FIELD = add(image((33, 33, 33), (1 / 32,) * 3), "t", lambda p: six(shapes(p) @ shapes(p)))


def pack(count, **properties):
    return update(vtkAnisotropicEllipseSampler, FIELD, Domain=1, NumberOfSamples=count,
                  **properties)


def peer():
    """Its time from random points, and the points that it gives."""
    cloud = vtkPolyData()
    cloud.SetPoints(vtkPoints())
    cloud.GetPoints().SetData(numpy_to_vtk(np.random.default_rng(0).random((COUNT, 3)), deep=True))
    add(cloud, "t", lambda p: six(shapes(p))).GetPointData().SetActiveTensors("t")
    results = []
    vtkSMPTools.SetBackend("STDThread")
    try:
        time = seconds(lambda: results.append(apply(vtkPointSmoothingFilter(), cloud)), 3)
    finally:
        vtkSMPTools.SetBackend("Sequential")
    assert np.isfinite(positions_of(results[-1])).all()
    return time, positions_of(results[-1])


heading("Ellipsoid packing")
ours, (theirs, moved) = seconds(lambda: pack(COUNT), 3), peer()
report("40,000 ellipsoids", ours, " s")
report("Against vtkPointSmoothingFilter at its defaults", theirs / ours, "×", at_least=2)
for title, target, least in (("50% asked", 0.5, 50), ("default", 0, 35)):
    centres, axes = ellipsoids_of(pack(COUNT, TargetCoverage=target).GetOutputDataObject(0))
    report(f"Count error, {title}", 100 * abs(len(centres) / COUNT - 1), "%", at_most=5)
    report(f"Interior filled, {title}", 100 * filled(centres, axes), "%", at_least=least)
    report(f"Highest peak over a lattice's, {title}", highest_peak(centres), at_most=0.05)
    report(f"Overlapping pairs, {title}", overlapping(centres, axes), at_most=0)
size = np.cbrt(np.median(np.abs(np.linalg.det(axes) / np.linalg.det(shapes(centres)))))
report("The peer's overlapping pairs, for ellipsoids of that size",
       overlapping(moved, size * shapes(moved)))
small, large = seconds(lambda: pack(10**5), 2), []
peak = peak_bytes(lambda: large.append(seconds(lambda: pack(10**6), 1)))
report("1M ellipsoids", large[0], " s")
report("1M over 100,000", large[0] / small, "×", at_most=12)
report("Peak memory per ellipsoid, 1M", peak / 10**6, " B", at_most=1536)
