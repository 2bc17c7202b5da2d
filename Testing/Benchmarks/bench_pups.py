"""PUPs textures beside SciPy's Clough-Tocher interpolation."""

import numpy as np
from scipy.interpolate import CloughTocher2DInterpolator
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonCore import vtkPoints
from vtkmodules.vtkCommonDataModel import vtkPolyData

from fieldtextures import to_array, vtkPUPsTexture as Pups
from harness import (heading, on_one_thread, on_scalar_target, peak_bytes, report, seconds,
                     thread_gain, update)


def franke(x, y):
    """Franke's test function for the interpolation of scattered data. It spans 0 to 1.2."""
    x, y = 9 * x, 9 * y
    return (0.75 * np.exp(-((x - 2)**2 + (y - 2)**2) / 4)
            + 0.75 * np.exp(-(x + 1)**2 / 49 - (y + 1) / 10)
            + 0.5 * np.exp(-((x - 7)**2 + (y - 3)**2) / 4)
            - 0.2 * np.exp(-(x - 4)**2 - (y - 7)**2))


def stations(count):
    """Random positions in the unit square, its corners among them, and a value for each."""
    table = np.random.default_rng(0).random((count, 3))
    table[:4, :2] = [(0, 0), (1, 0), (0, 1), (1, 1)]
    table[:, 2] = franke(table[:, 0], table[:, 1])
    cloud = vtkPolyData()
    cloud.SetPoints(vtkPoints())
    cloud.GetPoints().SetData(numpy_to_vtk(table * (1, 1, 0), deep=True))
    values = numpy_to_vtk(table[:, 2], deep=True)
    values.SetName("value")
    cloud.GetPointData().AddArray(values)
    return table, cloud


def radius_for(count, size):
    """Gives at least `count` points inside the image."""
    return size * (0.64 / count) ** 0.5


def paper_job():
    table, cloud = stations(700)
    grid = tuple(np.mgrid[0:1:1000j, 0:1:1000j])

    def scipy():
        return CloughTocher2DInterpolator(table[:, :2], table[:, 2])(grid)

    peer = seconds(scipy)

    def given():
        return seconds(lambda: update(Pups, cloud, Values="value", Resolution=1000), 15)

    def placed(**properties):
        return seconds(lambda: update(Pups, Resolution=1000, Radius=radius_for(700, 1000),
                                      **properties), 15)

    ours, alone = given(), on_one_thread(given)
    report("SciPy, 700 points to 1000²", peer, " s")
    report("The same points", ours, " s")
    report("The same points against SciPy", peer / ours, "×", at_least=8)
    report("The same points against SciPy, one thread each", peer / alone, "×")
    texture = update(Pups, cloud, Values="value", Resolution=1000, Contrast=Pups.CONTRAST_NONE)
    misses = np.stack([to_array(texture.GetOutputDataObject(0), "Texture").T, scipy()])
    misses -= franke(*grid)
    # Long, thin triangles along the border cause most of SciPy's error.
    for place, inner in (("the whole square", slice(None)), ("its middle", slice(100, -100))):
        errors = np.sqrt(np.mean(misses[:, inner, inner]**2, (1, 2)))
        report(f"RMS error on Franke's function, in {place}", errors[0])
        report("The same for SciPy", errors[1])
        report("Our error over SciPy's", errors[0] / errors[1], "×")
    report("Placing the points too, against SciPy", peer / placed(), "×", at_least=8)
    report("Tiling, against SciPy", peer / placed(Periodic=(1, 1, 0)), "×")
    report("Oriented cells against SciPy", peer / placed(Preset=Pups.PRESET_CELLS), "×")
    report("All threads against one", thread_gain(given), "×")
    report("Best vector target against scalar", on_scalar_target(given) / ours, "×")


def scaling():
    def poisson(count, size, **properties):
        return lambda: update(Pups, Resolution=size, Radius=radius_for(count, size), **properties)

    def given(count, size):
        cloud = stations(count)[1]
        return lambda: update(Pups, cloud, Values="value", Resolution=size)

    def tiled_clusters(count, size):
        return poisson(count, size, Periodic=(1, 1, 0), Preset=Pups.PRESET_BREADTH_FIRST)

    few = poisson(700, 4096)
    report("700 points, time per pixel at 4096² over that at 1024²",
           seconds(few, 3) / seconds(poisson(700, 1024)) / 16, "×", at_most=1.5)
    per_pixel = peak_bytes(few) / 4096**2
    for name, preset in (("interpolated", Pups.PRESET_NOISE), ("cells", Pups.PRESET_CELLS)):
        report(f"Peak memory per pixel, {name}",
               peak_bytes(poisson(700, 4096, Preset=preset)) / 4096**2, " B", at_most=16)
    report("Peak memory per pixel, in colour",
           peak_bytes(poisson(700, 4096, Colored=True)) / 4096**2, " B", at_most=16)
    for name, job in (("Poisson disk", poisson), ("Input points", given),
                      ("Tiling clusters", tiled_clusters)):
        large = job(10**6, 4096)
        time = seconds(large, 2)
        report(f"{name}, 1M points at 4096²", time, " s")
        report(f"{name}, time per point over that of 62,500 at 1024²",
               time / seconds(job(62500, 1024), 3) / 16, "×", at_most=1.25)
        report(f"{name}, peak memory per point",
               (peak_bytes(large) - per_pixel * 4096**2) / 10**6, " B", at_most=500)


heading("PUPs textures")
paper_job()
scaling()
