"""The critical points of a compressible flow by type, as in Taponecco's section 6.3."""

import numpy as np
from paraview import simple

import fieldtextures
from common import produce, save_view

# From left to right, a flow around the cells turns into one towards and away from their middles.
x, y = np.meshgrid(*[np.linspace(0.3, 3 * np.pi - 0.3, 90)] * 2)
slope = np.cos(x) * np.sin(y) + 1j * np.sin(x) * np.cos(y)
flow = slope * np.exp(0.5j * np.pi * np.clip(1.5 - 0.7 * x / np.pi, 0, 1))
field = produce(fieldtextures.to_image(v=np.dstack([flow.real, flow.imag])))

view = simple.GetActiveViewOrCreate("RenderView")
simple.Show(simple.LineIntegralConvolution(Input=field, Resolution=520), view)
simple.Show(simple.FieldSingularities(Input=field), view).SetScalarBarVisibility(view, True)
simple.Render(view)
view.CameraParallelProjection, view.CameraParallelScale = 1, 48
view.CameraFocalPoint, view.CameraPosition = (63, 44.5, 0), (63, 44.5, 200)
save_view("field_singularities", (780, 560))
