"""Two passes of LIC, coloured by speed: the README's script."""

from paraview import simple

from common import open_sample, save_texture

lic = simple.LineIntegralConvolution(Input=open_sample("eddies.vti"), Passes=2, Resolution=1200,
                                     Length=25, Contrast="Equalize")
save_texture(simple.TextureLayers(Input=lic), "cover")
