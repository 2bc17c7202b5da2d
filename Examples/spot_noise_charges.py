"""The electric field of three point charges, under each kind of spot (Lai, Figs. 4 and 5)."""

import numpy as np
from paraview import simple

from common import produce, save_texture
from fieldtextures import to_image

x, y = np.meshgrid(*2 * [np.linspace(0, 200, 400)])
field = np.zeros((*x.shape, 2))
for charge_x, charge_y, charge in ((95, 145, 180), (140, 45, 90), (30, 30, -100)):
    offset = np.dstack([x - charge_x, y - charge_y])
    field += charge * offset / np.linalg.norm(offset, axis=2, keepdims=True)**3
intensity = np.linalg.norm(field, axis=2)**0.5

spots = simple.SpotNoiseTexture(Input=produce(to_image(E=field, intensity=intensity)), Field="E",
                                Resolution=600, Method="Convolution", ScaleSizeBy="None")
for name, shape, size in (("line", "Line", (48, 1)), ("cross", "Cross", (24, 24)),
                          ("rectangle", "Rectangle", (24, 24)),
                          ("ellipse_across", "Ellipse", (4, 24)),
                          ("ellipse_along", "Ellipse", (24, 4))):
    spots.Shape, spots.Size = shape, size
    save_texture(spots, "spot_noise_charges_" + name)

# Bent spots keep to the field lines, and are longest where the field is strongest.
simple.SetProperties(spots, Method="Bent", Shape="Gaussian", Size=(60, 3), ScaleSizeBy="Array",
                     SizeArray="intensity")
save_texture(spots, "spot_noise_charges_bent")
