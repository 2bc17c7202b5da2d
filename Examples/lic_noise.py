"""Low-passed and 1/f noise, directed trails, and a ripple (Cabral and Leedom, Figs. 6 and 7)."""

from paraview import simple

from common import open_sample, save_texture

eddies = open_sample("eddies.vti")
looks = {
    "butterworth": dict(Noise="Butterworth", NoiseCutoff=0.12),
    "one_over_f": dict(Noise="1/f", ScaleLengthByMagnitude=1),
    "trails": dict(Noise="Sparse Spots", Kernel="Ramp", Length=12, SpotDensity=0.02),
    "ripple": dict(Noise="Butterworth", Kernel="Ripple", Phase=1),
}
for name, properties in looks.items():
    lic = simple.LineIntegralConvolution(Input=eddies, Resolution=400, **properties)
    save_texture(lic, "lic_" + name)
