"""Packed arrows, superquadrics for diffusion, and a mosaic (Feng et al., Figs. 13 to 15)."""

from typing import Any

import numpy as np
from paraview import simple

import fieldtextures
from common import open_sample, picture_path, produce, save_view


def draw(name: str, source: Any, shape: str, half_height: float, count: int) -> None:
    samples = simple.AnisotropicEllipseSampler(Input=source, NumberOfSamples=count,
                                               TargetCoverage=0.62)
    glyphs = simple.FieldGlyphs(Input=samples, Shape=shape)
    simple.Show(glyphs)
    view = simple.Render()
    view.CameraParallelProjection = 1
    simple.ResetCamera()
    view.CameraParallelScale = half_height
    save_view(name, (700, 700))
    simple.Hide(glyphs)


draw("packed_arrows", open_sample("eddies.vti"), "Arrow", 3.15, 1500)

# A ring of fibres around a bundle that leaves the plane, in free water.
x, y = np.meshgrid(np.linspace(-1, 1, 201), np.linspace(-1, 1, 201))
radius = np.hypot(x, y) + 1e-9
ring, bundle = np.exp(-((radius - 0.65) / 0.2) ** 2), np.exp(-(radius / 0.25) ** 2)
fibres = np.dstack([-y / radius * ring, x / radius * ring, bundle])
tensors = 5 * fibres[..., None] * fibres[..., None, :] + np.eye(3)
draw("packed_diffusion", produce(fieldtextures.to_image(tensors=tensors.reshape(201, 201, 9))),
     "Superquadric", 101, 900)

petals = radius < 0.62 + 0.25 * np.cos(7 * np.arctan2(y, x))
flower = np.select([radius[..., None] < 0.2, petals[..., None]], [(120, 60, 20), (250, 200, 50)],
                   np.dstack([40 + 20 * y, 100 + 40 * y, 150 + 70 * y])).astype(np.uint8)
tiles = simple.AnisotropicEllipseSampler(Input=produce(fieldtextures.to_image(rgb=flower)),
                                         NumberOfSamples=3000, Elongation=2, TargetCoverage=0.7)
mosaic = simple.FieldGlyphs(Input=tiles, Shape="Rectangle", GlyphScale=1.25, Resolution=700)
mosaic.UpdatePipeline()
fieldtextures.write_png(mosaic.GetClientSideObject().GetOutputDataObject(1),
                        picture_path("packed_mosaic"))
