"""The field of two charges, volume rendered where it is strong (Cabral and Leedom, Fig. 14)."""

from paraview import simple

from common import open_sample, save_view, show_volume

lic = simple.LineIntegralConvolution(
    Input=open_sample("dipole.vti"), Domain="Volume", Resolution=160, Length=30, Kernel="Hanning",
    Noise="Sparse Spots", SpotSize=2.5, SpotDensity=0.002, MagnitudeWindow=[2, 0])
show_volume(lic, direction=(0.25, 0.3, 1), zoom=1.7)
save_view("lic_volume", (600, 600))
