"""Small inputs by name, with enough features to tell one setting from another."""

import functools
import os
import tempfile

import numpy as np
from vtkmodules.vtkCommonDataModel import vtkUnstructuredGrid

import support  # noqa: F401  (puts the common helpers on the path)
import datasets
import fieldtextures
from datasets import Series, flow, image, packed


def add(data, **arrays):
    for name, values in arrays.items():
        datasets.add(data, name, values)
    return data


def height(p):
    return np.sin(5 * p[:, 0]) * np.cos(4 * p[:, 1]) + 0.3 * p[:, 2] + 1.5


def colours(p):
    return (60 * flow(p) + 128).astype(np.uint8)


def in_hole(p):
    return np.hypot(p[:, 0] - 0.43, p[:, 1] - 0.52)[:, None] < 0.17


def eddies(p):
    """Has saddles, and centres on the left that become foci and then nodes on the right."""
    x, y = 13 * p[:, 0] + 0.3, 8 * p[:, 1] + 0.4
    mix = np.clip(2.5 * p[:, :1] - 0.8, 0, 1)
    return ((1 - mix) * np.c_[np.sin(x) * np.cos(y), -np.cos(x) * np.sin(y)]
            + mix * np.c_[np.sin(x) * np.cos(y), np.cos(x) * np.sin(y)]
            + 4 * mix * (1 - mix) * np.c_[-np.cos(x) * np.sin(y), np.sin(x) * np.cos(y)])


def stress(p):
    """Is indefinite, and has wedges and trisectors."""
    u, v = eddies(p).T
    return np.c_[u + 0.1, 0.1 - u, 0 * u, v, 0 * u, 0 * u]


def definite(p):
    return flow(p)[:, :, None] * flow(p)[:, None, :] + np.diag([0.5, 0.4, 0.3])


def filled(grid, **others):
    return add(grid, **{**dict(v=flow, w=eddies, t=stress, d=packed("xx yy zz xy yz xz", definite),
                               s=height, r=lambda p: p[:, 1] ** 2, rgb=colours), **others})


def square(**others):
    return filled(image((33, 29, 1)), **others)


def picture(values):
    """At the origin with unit spacing, as a reader gives it."""
    data = add(image((24, 20, 1)), p=values)
    data.SetSpacing(1, 1, 1)
    data.GetPointData().SetActiveScalars("p")
    return data


@functools.cache
def step_at(time):
    return add(image((33, 29, 1)), v=lambda p: flow(p + 0.03 * time) * (1 + time))


FOLDER = tempfile.TemporaryDirectory()
INPUTS = {
    "nothing": None,
    "square": square(),
    "eddies": square(v=eddies, w=flow),
    "still": square(v=lambda p: flow(p) * ~in_hole(p)),
    "double zero": square(v=lambda p: np.c_[(p[:, 0] - 0.51)**2 - (p[:, 1] - 0.47)**2,
                                            2 * (p[:, 0] - 0.51) * (p[:, 1] - 0.47)]),
    "zeros": square(v=lambda p: 0 * p),
    "all missing": square(v=lambda p: np.nan * p),
    "cube": filled(image((9, 8, 7))),
    "elsewhere": filled(image((9, 8, 1), origin=(100, -7, 0))),
    "series": Series(step_at, square()),
    "collinear": filled(datasets.cloud(np.linspace([0, 0], [1, 0], 50))),
    "line": filled(image((9, 1, 1))),
    "bare": image((9, 8, 1)),
    "empty": vtkUnstructuredGrid(),
    "metric": add(image(), Metric=lambda p: 2000 * packed("xx yy xy", definite)(p),
                  d=lambda p: 0 * p + [1500, 4000, 500]),
    "torn metric": add(image(), Metric=lambda p: np.where(in_hole(p), np.nan, [900, 2000, -300])),
    "grey": picture(lambda p: height(3 * p) / 3),
    "colours": picture(lambda p: colours(2 * p)),
    "torn": picture(lambda p: np.where(in_hole(p)[:, 0], np.nan, height(4 * p) / 3)),
    "oblique": datasets.plane((0.2, 0.3, 1), (0.5, 0.5, 0.4)),
    "level": datasets.plane((0, 0, 1), (0.5, 0.5, 0.4)),
    "above": datasets.plane((0, 0, 1), (0, 0, 2)),
    "a.png": os.path.join(FOLDER.name, "a.png"),
}
fieldtextures.write_png(add(image((24, 20, 1)), Color=colours), INPUTS["a.png"])
