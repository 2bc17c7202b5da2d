"""LIC on a curved surface, coloured by speed: eddies that travel along a knotted tube."""

import numpy as np
from paraview import simple

import fieldtextures
from common import produce, save_view

around, along = np.meshgrid(np.linspace(0, 2 * np.pi, 61), np.linspace(0, 2 * np.pi, 721),
                            indexing="ij")
outwards = np.array([np.cos(3 * along) * np.cos(2 * along), np.cos(3 * along) * np.sin(2 * along),
                     np.sin(3 * along)])
centre = outwards + 2 * np.array([np.cos(2 * along), np.sin(2 * along), 0 * along])
ahead = np.gradient(centre, axis=2)
ahead[..., 0] = ahead[..., -1] = ahead[..., 0] + ahead[..., -1]
ahead /= np.linalg.norm(ahead, axis=0)
sideways = np.cross(ahead, outwards, axis=0)
normal = np.cos(around) * outwards + np.sin(around) * sideways
wave = 14 * along + around
velocity = (ahead * (0.5 + np.sin(wave) * np.cos(2 * around))
            - np.cross(ahead, normal, axis=0) * 0.8 * np.cos(wave) * np.sin(2 * around))
tube = fieldtextures.Data({"velocity": tuple(velocity)}, tuple(centre + 0.62 * normal), along.shape)

lic = simple.LineIntegralConvolution(Input=produce(tube.to_vtk()), Length=25)
view = simple.GetActiveViewOrCreate("RenderView")
display = simple.Show(lic, view)
simple.ColorBy(display, ("POINTS", "Magnitude"))
display.LookupTable.ApplyPreset("Viridis (matplotlib)", True)
simple.Render(view)
view.CameraFocalPoint, view.CameraPosition, view.CameraViewUp = (0.2, 0, -0.6), (0.2, -8.3,
                                                                                 7.3), (0, 0, 1)
save_view("knot", (1200, 800))
