"""Ellipse packing beside vtkPointSmoothingFilter, and the measures of the paper's section V."""

import numpy as np
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkPoints, vtkSMPTools
from vtkmodules.vtkCommonDataModel import vtkPolyData
from vtkmodules.vtkFiltersPoints import vtkPointSmoothingFilter

from fieldtextures import (relax, vtkAnisotropicEllipseSampler as Sampler,
                           vtkAnisotropicLloydRelax as Relax, vtkSampleQuality)
from harness import (heading, on_one_thread, on_scalar_target, peak_bytes, report, seconds,
                     thread_gain, update)
from ellipses import (interior_coverage, metric_image, overlapping_pairs, ramp, turning_metric,
                      uniform_metric)

METRICS = {"uniform": uniform_metric(), "turning": turning_metric()}


def peer_seconds(count, turning, iterations):
    """Smooths random points with all threads. The peer's default is 20 iterations."""
    positions = np.random.default_rng(0).random((count, 3)) * [1, 1, 0]
    x = positions[:, 0]
    angle, minor = (np.pi / 2 * x, (1 + 3 * x) ** -0.5) if turning else (0 * x, 0.5 + 0 * x)
    # For a constant determinant the peer gives NaN.
    minor = minor * (1 + 0.01 * positions[:, 1])
    c, s = np.cos(angle), np.sin(angle)
    tensors = np.stack([c * c + minor * s * s, s * s + minor * c * c, minor,
                        (1 - minor) * c * s, 0 * x, 0 * x], -1)
    cloud = vtkPolyData()
    cloud.SetPoints(vtkPoints())
    cloud.GetPoints().SetData(numpy_to_vtk(positions, deep=True))
    cloud.GetPointData().SetTensors(numpy_to_vtk(tensors, deep=True))

    def smooth():
        peer = vtkPointSmoothingFilter()
        peer.SetInputData(cloud)
        peer.SetSmoothingModeToTensors()
        peer.SetNumberOfIterations(iterations)
        peer.SetNumberOfSubIterations(10)
        peer.Update()
        assert np.isfinite(vtk_to_numpy(peer.GetOutput().GetPoints().GetData())).all()

    vtkSMPTools.SetBackend("STDThread")
    try:
        return seconds(smooth, 3)
    finally:
        vtkSMPTools.SetBackend("Sequential")


def our_seconds(metric, count, repeats=5, **properties):
    return seconds(
        lambda: update(Sampler, metric, NumberOfSamples=count, Tolerance=0, **properties), repeats)


def relaxing_seconds(placed):
    # Resolution is that of the Voronoi image, which no peer makes.
    return seconds(lambda: update(
        Relax, placed.GetOutputDataObject(0), MetricData=placed.GetOutputDataObject(1),
        Iterations=6, Tolerance=0, Resolution=16))


def speed():
    for name, metric in METRICS.items():
        ours = our_seconds(metric, 40000)
        report(f"40,000 ellipses, 6 relaxations, {name}", ours, " s")
        for iterations, target in ((6, 3), (20, 3)):
            peer = peer_seconds(40000, name == "turning", iterations)
            title = f"{iterations} iterations, {name}"
            report(f"vtkPointSmoothingFilter, 40,000 points, {title}", peer, " s")
            report(f"Against vtkPointSmoothingFilter, {title}", peer / ours, "×", at_least=target)
    relaxing = relaxing_seconds(update(Sampler, metric, NumberOfSamples=40000, RelaxIterations=0))
    peer = peer_seconds(40000, True, 6)
    report("The relaxation alone, which is all that the peer does, against its 6 iterations",
           peer / relaxing, "×")
    report("The placing alone, against the same",
           peer / our_seconds(metric, 40000, RelaxIterations=0), "×")
    report("All threads against one", thread_gain(lambda: our_seconds(metric, 40000, 3)), "×")
    report("Best vector target against scalar",
           on_scalar_target(lambda: our_seconds(metric, 40000, 2)) / ours, "×")
    report("40,000 ellipses covering 65%", our_seconds(metric, 40000, 2, TargetCoverage=0.65), " s")
    report("2,000 ellipses", our_seconds(metric, 2000), " s")


def growth():
    density = 400 ** ramp()
    varied = metric_image(2 * density, 8 * density, np.pi / 2 * ramp())
    for name, metric in {**METRICS, "sizes varying 20-fold": varied}.items():
        small, large = (our_seconds(metric, count, repeats, MaxSizeRatio=25)
                        for count, repeats in ((10**5, 3), (10**6, 2)))
        report(f"1M ellipses, {name}", large, " s")
        report(f"1M over 100,000, {name}", large / small, "×", at_most=12)
    peak = peak_bytes(lambda: update(Sampler, varied, NumberOfSamples=10**6, MaxSizeRatio=25))
    report("Peak memory per ellipse, 1M", peak / 10**6, " B", at_most=1024)
    metric = np.broadcast_to(np.eye(2), (64, 64, 2, 2))
    few, many = (seconds(lambda: relax(np.random.default_rng(0).normal(32, 0.01, (count, 2)),
                                       metric, iterations=3, scale=0), 2)
                 for count in (8000, 80000))
    report("Relaxing a tight cluster, 80,000 points over 8,000", many / few, "×", at_most=15)


def summary(sampler):
    table = update(vtkSampleQuality, sampler.GetOutputDataObject(0)).GetOutputDataObject(0)
    return {table.GetColumnName(i): table.GetValue(0, i).ToDouble()
            for i in range(table.GetNumberOfColumns())}


def quality():
    for name, metric in METRICS.items():
        for case, properties, coverage in (
                ("unrelaxed", {"RelaxIterations": 0}, 50), ("default", {}, 50),
                ("65% asked", {"TargetCoverage": 0.65}, 65),
                ("72% asked", {"TargetCoverage": 0.72}, 72),
                ("gaps unfilled", {"FillGaps": 0}, None)):
            sampler = update(Sampler, metric, **properties)
            samples, measures = sampler.GetOutputDataObject(0), summary(sampler)
            title = f"{name}, {case}"
            report(f"Count error, {title}",
                   abs(samples.GetNumberOfPoints() / 20 - 100), "%", at_most=5)
            report(f"Overlapping pairs, {title}", overlapping_pairs(samples), at_most=0)
            report(f"Interior coverage, {title}", 100 * interior_coverage(samples), "%",
                   at_least=coverage)
            if coverage and case != "unrelaxed":
                ratio = measures["MajorDensityRatio"] / measures["MinorDensityRatio"]
                report(f"Directional density ratios differ, {title}", 100 * abs(ratio - 1), "%",
                       at_most=1.5)
                report(f"Low-frequency power, {title}", measures["LowFrequencyPower"], at_most=0.1)
                report(f"Highest peak over a lattice's, {title}",
                       measures["LatticeOrder"], at_most=0.05)


def papers_table():
    """The paper's times are from one core of a 3.2 GHz Pentium 4. These use one thread too."""
    heading("The paper's Table I: its candidates and sample counts, without gap filling")
    for name, metric, rows in (
            ("Anisotropic", uniform_metric(),
             ((128, 259, 0.188, 6.266), (256, 1038, 0.812, 26.437), (512, 4254, 3.313, 104.39))),
            ("Isotropic", metric_image(2, 2, 0 * ramp()),
             ((128, 786, 0.047, 0.078), (256, 3075, 0.234, 0.281), (512, 12217, 0.922, 1.141)))):
        for grid, count, removing, relaxing in rows:
            paper = dict(Resolution=grid, FillGaps=0, RelaxIterations=0,
                         CandidateDensity=0.8 * grid**2 / count)
            report(f"{name}, {grid}², {count} samples: darts (paper {removing} s)",
                   on_one_thread(lambda: our_seconds(metric, count, 3, **paper)), " s")
            placed = update(Sampler, metric, NumberOfSamples=count, **paper)
            report(f"{name}, {grid}²: 6 relaxations (paper {relaxing} s)",
                   on_one_thread(lambda: relaxing_seconds(placed)), " s")


heading("Ellipse packing")
speed()
growth()
quality()
papers_table()
