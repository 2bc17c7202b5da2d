"""Each built-in exemplar around a saddle, a focus and a node (Taponecco, Figs. 3.27 and 3.31)."""

import numpy as np
from paraview import simple

import fieldtextures
from common import produce, save_texture

x, y = np.meshgrid(np.linspace(-1, 1, 120), np.linspace(-1, 1, 120))
z = x + 1j * y
flow = (z + 0.5 + 0.4j) * np.conj(z - 0.05 - 0.1j) * (z - 0.55 - 0.5j) * np.exp(0.3j + 0.9j * x)
field = produce(fieldtextures.to_image(velocity=np.dstack([flow.real, flow.imag])))

synthesis = simple.SteerableTextureSynthesis(Input=field, Resolution=480)
for pattern in ("Stripes", "Ramps", "Streamlets", "Arrows", "Fabric", "Bricks"):
    synthesis.Pattern = pattern
    save_texture(synthesis, "synthesis_" + pattern.lower())
