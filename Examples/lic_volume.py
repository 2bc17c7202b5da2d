"""The field of two charges, as streaks where it is strong (after Cabral and Leedom, Fig. 14)."""

from paraview import simple

from common import open_sample, save_view

lic = simple.LineIntegralConvolution(Input=open_sample("dipole.vti"), Domain="Volume")
view = simple.GetActiveViewOrCreate("RenderView")
colors = simple.Show(lic, view).LookupTable
colors.ApplyPreset("Viridis (matplotlib)")
colors.MapControlPointsToLogSpace()
colors.UseLogScale = 1
view.CameraFocalPoint, view.CameraPosition = (0, 0, 0), (0.25, 0.3, 1)
view.CameraViewUp = (0, 1, 0)
simple.Render(view)
simple.ResetCamera(view)
view.GetActiveCamera().Zoom(1.15)
save_view("lic_volume", (600, 600))
