"""What a render view shows."""

import tempfile

import numpy as np
from paraview import simple
from PIL import Image


def new_view(test, size=300):
    """Black, and looking down the z axis at the square from -1 to 1. It ends with the test."""
    def end():
        # ParaView crashes at exit if a view outlives its session.
        for name in [name for name, value in vars(test).items() if hasattr(value, "SMProxy")]:
            delattr(test, name)
        simple.Disconnect()
        simple.Connect()

    test.addCleanup(end)
    view = simple.CreateView("RenderView", ViewSize=[size, size], OrientationAxesVisibility=0,
                             UseColorPaletteForBackground=0, Background=[0, 0, 0])
    # Antialiasing would blur streaks that are one pixel wide.
    view.UseFXAA = 0
    simple.Render(view)
    view.CameraParallelProjection, view.CameraParallelScale = 1, 1
    view.CameraPosition, view.CameraFocalPoint, view.CameraViewUp = (0, 0, 9), (0, 0, 0), (0, 1, 0)
    return view


def look_at(view, x, y, half):
    """Down the z axis, at the square that reaches so far from a point."""
    view.CameraFocalPoint, view.CameraPosition = (x, y, 0), (x, y, 9)
    view.CameraParallelProjection, view.CameraParallelScale = 1, half


def screenshot(view, **options):
    """Red, green and blue from 0 to 1, indexed [y, x] with y upwards."""
    with tempfile.TemporaryDirectory() as folder:
        simple.SaveScreenshot(folder + "/view.png", view, **options)
        return np.asarray(Image.open(folder + "/view.png"))[::-1, :, :3] / 255


def likeness(first, second):
    return np.corrcoef(np.ravel(first), np.ravel(second))[0, 1]
