"""The field of two charges, as streaks where it is strong (after Cabral and Leedom, Fig. 14)."""

from paraview import simple

from common import open_sample, save_view, show_volume

lic = simple.LineIntegralConvolution(Input=open_sample("dipole.vti"), Domain="Volume")
colors = show_volume(lic, direction=(0.25, 0.3, 1), zoom=1.15)
colors.MapControlPointsToLogSpace()
colors.UseLogScale = 1
save_view("lic_volume", (600, 600))
