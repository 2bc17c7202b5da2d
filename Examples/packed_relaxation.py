"""Relaxation, Voronoi cells and the power spectrum (Feng et al., Figs. 7, 9 and 18)."""

from typing import Any

import numpy as np
from paraview import simple

import fieldtextures
from common import picture_path, produce


def array_of(source: Any, port: int, name: str) -> Any:
    source.UpdatePipeline()
    return fieldtextures.to_array(source.GetClientSideObject().GetOutputDataObject(port), name)


def save(tones: Any, name: str) -> None:
    fieldtextures.write_png(fieldtextures.to_image(Texture=tones), picture_path(name))


def metric(excess: Any, angle: Any) -> Any:
    """Eigenvalue 2 in the direction `angle`, and `excess` more across it."""
    c, s = np.cos(angle), np.sin(angle)
    values = np.dstack([2 + excess * s * s, 2 + excess * c * c, -excess * c * s])
    return produce(fieldtextures.to_image(Metric=values))


x = np.tile(np.linspace(0, 1, 65), (65, 1))
darts = simple.AnisotropicEllipseSampler(Input=metric(6 * x, np.pi / 2 * x), NumberOfSamples=600,
                                         FillGaps=0, RelaxIterations=0, Resolution=512)
relaxed = simple.AnisotropicLloydRelax(Input=darts, Metric=simple.OutputPort(darts, 1),
                                       Resolution=512)
spots = array_of(simple.FieldGlyphs(Input=darts, Resolution=512), 1, "Texture")
save(1 - spots, "packed_unrelaxed")
spots = array_of(simple.FieldGlyphs(Input=relaxed, Resolution=512), 1, "Texture")
borders = np.hypot(*np.gradient(array_of(relaxed, 1, "Label"))) > 0
save((1 - spots) * (1 - 0.3 * borders), "packed_relaxed")

uniform = simple.AnisotropicEllipseSampler(Input=metric(6, 0 * x), NumberOfSamples=20000)
power = array_of(simple.SampleQuality(Input=uniform, Resolution=256), 3, "Power")
save(np.minimum(power / 3, 1).repeat(2, 0).repeat(2, 1), "packed_spectrum")
