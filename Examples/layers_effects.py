"""Curl as colour, relief, depth of field, and highlighted singularities (Taponecco, chapter 6)."""

from paraview import simple

from common import open_sample, save_texture

lic = simple.LineIntegralConvolution(Input=open_sample("eddies.vti"), Resolution=500,
                                     Length=12, PassArrays=1)
save_texture(simple.TextureLayers(Input=lic, Layer1Source="Curl", TextureStrength=0.6),
             "layers_curl")
save_texture(simple.TextureLayers(Input=lic, Layer1Array="psi", Layer1ColorMap="Cividis",
                                  Layer2Effect="Bump", Layer2Array="psi", BumpHeight=60,
                                  TextureStrength=0.4), "layers_relief")
save_texture(simple.TextureLayers(Input=lic, HighlightRegion="Ellipse", HighlightStrength=0.2,
                                  Layer2Effect="Blur", Layer2Source="Highlight", Layer2Invert=1,
                                  BlurWidth=2), "layers_focus")
save_texture(simple.TextureLayers(Input=lic, Layer1Source="Curl", HighlightSingularities=1,
                                  SingularityRadius=12), "layers_singularities")
