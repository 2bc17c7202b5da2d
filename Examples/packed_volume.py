"""The two point loads in 3D: the half of the block behind them, and where the stress is high."""

from paraview import simple

from common import open_sample, save_view

block = open_sample("loaded_block.vti")
block = simple.PythonCalculator(Input=block, ArrayName="norm", Expression="mag(stress)")
glyphs = simple.PackedGlyphs(Input=block, Field="stress", Domain="Volume", NumberOfSamples=2500,
                             Region=(-0.9, 0.9, 0, 0.5, -0.8, -0.1))
simple.Show(glyphs)
view = simple.Render()
view.CameraFocalPoint, view.CameraViewUp = (0, 0.1, -0.45), (0, 0, 1)
view.CameraPosition = (0.5, -2.2, 0.3)
save_view("packed_block", (900, 600))

glyphs.Region, glyphs.Mask, glyphs.MaskThreshold = (0,) * 6, "norm", 1.2
glyphs.Shape, glyphs.NumberOfSamples = "Superquadric", 700
save_view("packed_bulbs", (900, 600))
