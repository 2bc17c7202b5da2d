"""Data drive the control points: cells that shrink with speed, a reference image and stations."""

import numpy as np
from paraview import simple

import fieldtextures
from common import open_sample, produce, save_texture

eddies = open_sample("eddies.vti")
save_texture(simple.PUPsTexture(Input=eddies, Preset="Field Cells", Resolution=600, Radius=20),
             "pups_field_cells")

# Figs. 13 and 14: a ring with soft edges gives the probability of white.
x, y = np.meshgrid(np.linspace(-1, 1, 200), np.linspace(-1, 1, 200))
ring = produce(fieldtextures.to_image(grey=np.clip(2 - 6 * np.abs(np.hypot(x, y) - 0.55), 0, 1)))
for preset in ("Reference", "Fractal"):
    save_texture(simple.PUPsTexture(Input=ring, Preset=preset, ReferenceArray="grey",
                                    Iterations=7, Resolution=400), "pups_ring_" + preset.lower())

stations = simple.MaskPoints(Input=eddies, OnRatio=37)
save_texture(simple.PUPsTexture(Input=stations, Values="velocity", AxisLength=1.3, Resolution=400),
             "pups_stations")
