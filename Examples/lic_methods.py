"""Straight lines, streamlines and fixed normalization (Cabral and Leedom, Figs. 2, 4 and 8)."""

from paraview import simple

from common import open_sample, save_texture

lic = simple.LineIntegralConvolution(Input=open_sample("eddies.vti"), Field="velocity",
                                     Resolution=400)
for method in ("DDA", "Cell Walk", "Fast"):
    lic.Method = method
    save_texture(lic, "lic_" + method.lower().replace(" ", "_"))
lic.Normalization = "Fixed"
save_texture(lic, "lic_fixed_normalization")
