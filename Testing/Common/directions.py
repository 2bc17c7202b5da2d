"""Reads the direction that the filters take a field to have, from the axes of packed ellipses."""

import numpy as np
from vtkmodules.util.numpy_support import vtk_to_numpy

from datasets import positions_of
from filters import chain, said_by


def angles_between(found, wanted, signed=True):
    wanted = np.pad(wanted, ((0, 0), (0, 3 - wanted.shape[1])))
    cosine = np.sum(found * wanted, 1) / np.linalg.norm(found, axis=1) / np.linalg.norm(
        wanted, axis=1)
    return np.degrees(np.arccos(np.clip(cosine if signed else np.abs(cosine), -1, 1)))


def direction_error(data, wanted, signed=True, **properties):
    """The angle in degrees that four in five ellipses keep to `wanted(x, y, z)`, which gives the
    components; and the filter's notes and warnings, each joined as one text."""
    sampler = chain("vtkAnisotropicEllipseSampler", data, NumberOfSamples=300, Resolution=400,
                    RelaxIterations=0, **properties)
    samples, notes, warnings = said_by(sampler)
    assert samples.GetNumberOfPoints() > 100, sampler.GetLastError()
    places = positions_of(samples)
    angles = angles_between(vtk_to_numpy(samples.GetPointData().GetArray("MajorAxis")),
                            np.stack(np.broadcast_arrays(*wanted(*places.T), places[:, 0])[:-1], 1),
                            signed)
    return np.percentile(angles, 80), " ".join(notes), " ".join(warnings)
