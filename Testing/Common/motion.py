"""A flow with known pathlines, and how well frames follow a flow. Lengths are in pixels."""

import numpy as np
from scipy import ndimage

from datasets import Series
from filters import chain
from measures import flow_image


def drifting(x, y, time):
    """Eddies that drift with the stream, at a speed of up to 8."""
    phase, across = (x - 4 * time) / 40, y / 40
    return np.array([4 + 4 * np.sin(phase) * np.cos(across), -4 * np.cos(phase) * np.sin(across)])


def grid_of(shape):
    return np.indices(shape, float)[::-1]


def series_of(flow, shape, steps):
    def image_at(time):
        return flow_image(*flow(*grid_of(shape), time))
    return Series(image_at, image_at(0), range(steps))


def carried(places, flow, start, end):
    """By fourth-order Runge-Kutta."""
    step = (end - start) / 8
    for time in start + step * np.arange(8):
        a = flow(*places, time)
        b = flow(*(places + step / 2 * a), time + step / 2)
        c = flow(*(places + step / 2 * b), time + step / 2)
        places = places + step / 6 * (a + 2 * b + 2 * c + flow(*(places + step * c), time + step))
    return places


def following(before, after, flow, start, end):
    """The correlation of a frame with the one before it, carried by the flow."""
    x, y = carried(grid_of(after.shape), flow, end, start)
    moved = ndimage.map_coordinates(before, [y, x], order=1, cval=np.nan)
    known = np.isfinite(moved)
    return np.corrcoef(moved[known], after[known])[0, 1]


def moving(name, source=None, **properties):
    source = source or series_of(drifting, (256, 384), 250)
    algorithm = chain(name, source, **{"Advect": True, "AdvectionScale": 1, "Resolution": 0,
                                       **properties})
    algorithm.source = source
    return algorithm


def at(algorithm, time):
    algorithm.UpdateTimeStep(time)
    assert not algorithm.GetLastError(), algorithm.GetLastError()
    copy = algorithm.GetOutputDataObject(0).NewInstance()
    copy.DeepCopy(algorithm.GetOutputDataObject(0))
    return copy
