"""One field on each kind of domain, with the truth that a result on it is judged by."""

import dataclasses
import functools

import numpy as np

import support  # noqa: F401  (puts the common helpers on the path)
from datasets import Series, add, image, plane, unstructured
from filters import chain, listen
from judging import Truth, in_box, on_ball
from surfaces import sphere, swirl

#: Neither the field nor the boxes have any symmetry, so a turned or mirrored result is wrong.
SHEET = (-0.3, -0.5, 0), (2.1, 1.9, 0)
BOX = (-0.3, -0.5, -0.4), (1.3, 0.9, 0.4)
HOLE = (0.2, 0.9, 0.25)
CUT = (0.2, -0.1, 1), (0.5, 0.2, 0)
COUNT, NOW = 120, 1.5


@dataclasses.dataclass(frozen=True)
class Scene:
    source: object
    truth: Truth
    properties: dict
    #: The Poincaré indices of the field's zeros, in rising order.
    zeros: tuple = ()

    def filter(self, name, **changes):
        """Silent, and not yet updated."""
        properties = {"Field": "v", "NumberOfSamples": COUNT, "Resolution": 128, "PassArrays": 1,
                      **self.properties, **changes}
        algorithm = chain(name, self.source, **properties)
        listen(algorithm)
        return algorithm


@functools.cache
def sheet(time=0):
    """The field gains a drift as time passes, and has a round hole."""
    def values(p):
        return np.where(np.hypot(*(p[:, :2] - HOLE[:2]).T)[:, None] < HOLE[2], np.nan,
                        drifting(p, time))
    return add(image((49, 41, 1), (0.05, 0.06, 1), SHEET[0]), values=values)


def drifting(positions, time):
    return swirl(positions) + [0.2 * time, 0, 0]


def box():
    return add(image((17, 15, 9), (0.1, 0.1, 0.1), BOX[0]), values=swirl)


def flat_truth(time):
    return in_box(lambda p: drifting(p, time), *SHEET, 0.09, (0, 0, 1), hole=HOLE)


BALL = add(sphere(1000), values=swirl)
SCENES = {
    "plane": Scene(sheet(), flat_truth(0), {}, (-1, 1)),
    "slice": Scene(unstructured(box()), in_box(swirl, *BOX, 0.02, *CUT), dict(Plane=plane(*CUT)),
                   (1,)),
    "surface": Scene(BALL, on_ball(swirl, 1, 0.02), dict(MetricData=BALL), (1, 1)),
    "volume": Scene(box(), in_box(swirl, *BOX, 0.02), dict(Domain=1, Resolution=44)),
    "motion": Scene(Series(sheet, sheet()), flat_truth(NOW), dict(Advect=1, AdvectionScale=1)),
}
