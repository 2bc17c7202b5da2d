"""The stress under two point loads at the defaults: as a fabric, with layers, and as spots."""

from paraview import simple

from common import open_sample, save_texture

block = open_sample("point_loads.vti")
fabric = simple.LineIntegralConvolution(Input=block, Resolution=600)
save_texture(fabric, "stress_fabric")
save_texture(simple.TextureLayers(Input=fabric), "stress_layers")
save_texture(simple.SpotNoiseTexture(Input=block, Resolution=600), "stress_spots")
