"""A flow past a cylinder, woven with the gradient of its stream function (Taponecco, Fig. 5.18)."""

import numpy as np
from paraview import simple

import fieldtextures
from common import produce, save_texture

x, y = np.meshgrid(np.linspace(-3, 3, 600), np.linspace(-2, 2, 400))
z = x + 1j * y
flow = np.where(abs(z) < 1, np.nan, np.conj(1 - 1 / z**2 + 0.8j / z))
fields = produce(fieldtextures.to_image(velocity=np.dstack([flow.real, flow.imag]),
                                        gradient=np.dstack([-flow.imag, flow.real])))
weave = simple.SteerableTextureSynthesis(Input=fields, Field="velocity", SecondField="gradient",
                                         Resolution=800)
save_texture(weave, "synthesis_weave")
