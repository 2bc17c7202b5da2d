"""The same points with longer axes and three orientations (Caron and Mould, Figs. 3 and 5)."""

from paraview import simple

from common import save_texture

source = simple.PUPsTextureSource(Resolution=400, Radius=40, Colored=1, Contrast="None")
for length in (1, 2):
    source.AxisLength = length
    save_texture(source, f"pups_axis_length_{length}")

source = simple.PUPsTextureSource(Preset="Cells", Resolution=400, Radius=40)
source.OrientationStrength = 0.8
for orientation in ("None", "Constant", "Radial"):
    source.Orientation = orientation
    save_texture(source, "pups_orientation_" + orientation.lower())
