"""Advect: how well frames follow the flow, and what they cost beside a steady LIC."""

import itertools

import numpy as np
from scipy import ndimage
from vtkmodules.vtkIOXML import vtkXMLImageDataReader

from harness import ROOT, heading, report, seconds
from datasets import Series
from fieldtextures import to_array
from filters import chain
from measures import flow_image, orientation_error
from motion import drifting, following, grid_of
from surfaces import point_array


def street():
    """The vortex street, between its steps too. A step moves the free stream 8 pixels of 1024."""
    steps = []
    for path in sorted((ROOT / "Data" / "vortex_street").glob("*.vti")):
        reader = vtkXMLImageDataReader()
        reader.SetFileName(str(path))
        reader.Update()
        steps.append(np.nan_to_num(to_array(reader.GetOutput(), "velocity")))
    values = 8 * np.array(steps)
    cells = (values.shape[2] - 1) / 1023
    return lambda x, y, time: np.array([ndimage.map_coordinates(
        values[..., axis], [0 * x + time / 3, cells * y, cells * x], order=1, mode="nearest")
        for axis in (0, 1)])


def compare(flow, shape, steps):
    """The flow starts again after so many steps."""
    images = [flow_image(*flow(*grid_of(shape), step)) for step in range(steps)]
    source = Series(lambda time: images[int(time) % steps], images[0], range(250))

    def player(name, advect=True, **properties):
        algorithm = chain(name, source, Advect=advect, AdvectionScale=1, Resolution=0, **properties)

        def at(time):
            algorithm.UpdateTimeStep(time)
            return algorithm.GetOutputDataObject(0)
        return at

    lic = player("vtkLineIntegralConvolution")
    still = player("vtkLineIntegralConvolution", False, Passes=1)
    first, before, after, late = (to_array(lic(time)).copy() for time in (0, 12, 13, 200))
    report("Correlation with the last frame, carried", following(before, after, flow, 12, 13),
           at_least=0.7)
    twice = player("vtkLineIntegralConvolution", Passes=2)
    report("The same with Passes 2",
           following(*(to_array(twice(time)).copy() for time in (12, 13)), flow, 12, 13))
    report("Orientation error", orientation_error(after, *flow(*grid_of(shape), 13)), "°",
           at_most=3)
    report("Change of contrast from frame 0 to 200", 100 * abs(late.std() / first.std() - 1),
           "%", at_most=10)
    times = itertools.count(20)
    costs = [seconds(lambda: play(next(times)), 9) for play in (lic, still)]
    report("A frame's time, over a steady LIC's of one pass", costs[0] / costs[1], "×", at_most=3)
    sampler = player("vtkAnisotropicEllipseSampler")
    ids = [point_array(sampler(time), "SampleId").copy() for time in (12, 13)]
    report("Glyphs that survive a step", 100 * np.isin(*ids).mean(), "%", at_least=85)


if __name__ == "__main__":
    heading("Drifting eddies, 1024²")
    # They repeat after 63 steps.
    compare(drifting, (1024, 1024), 63)
    heading("The vortex street, 1024 wide")
    compare(street(), (406, 1024), 16)
