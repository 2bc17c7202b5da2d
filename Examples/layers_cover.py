"""LIC, coloured by speed."""

from paraview import simple

from common import open_sample, save_texture

strip = simple.ExtractSubset(Input=open_sample("eddies.vti"), VOI=[16, 95, 60, 88, 0, 0])
lic = simple.LineIntegralConvolution(Input=strip, Resolution=1200, Length=30,
                                     Noise="Butterworth", Contrast="Equalize")
save_texture(simple.TextureLayers(Input=lic, Layer1ColorMap="Plasma"), "cover")
