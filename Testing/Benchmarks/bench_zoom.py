"""The time from a zoom to a sharp picture, beside ParaView's Surface LIC under software OpenGL."""

import itertools

import numpy as np
from paraview import simple

import fieldtextures
from harness import REAL_DATA, heading, report, seconds
from measures import fineness
from screenshots import FLAT_FINENESS, timed_screenshot
from views import look_at, screenshot

#: Each file's field, the point to look at, and half the height to show.
ZOOMS = {"aerofoil.vtu": ("U", (5, 0), 20),
         "cylinder_Re35/cylinder_Re35.case": ("velocity", (3, 0), 1)}


def measure(view, centre, half):
    """The time of a frame after a zoom, and two measures of its sharpness."""
    scales = itertools.cycle((half, 1.2 * half))

    def frame():
        view.CameraParallelScale = next(scales)
        view.SMProxy.StillRender()
        view.GetRenderWindow().WaitForCompletion()

    view.CameraFocalPoint, view.CameraPosition = (*centre, 0), (*centre, 9)
    frame()
    time = seconds(frame)
    band = screenshot(view)[50:200].mean(-1)
    return time, np.diff(band, axis=0).std() / np.array([1, band.std()])


def compare(name, field, centre, half):
    reader = simple.OpenDataFile(str(REAL_DATA / name))
    view = simple.CreateView("RenderView", ViewSize=[1400, 1000], OrientationAxesVisibility=0)
    display = simple.Show(simple.CellDatatoPointData(Input=reader), view)
    simple.Render(view)
    view.CameraParallelProjection = 1
    simple.ColorBy(display, None)
    display.SetRepresentationType("Surface LIC")
    display.SelectInputVectors = ["POINTS", field]
    peer, peer_grain = measure(view, centre, half)
    simple.HideAll(view)
    lic = simple.LineIntegralConvolution(Input=reader, Field=field)
    display = simple.Show(lic, view)
    look_at(view, *centre, half)
    sharp, picture = timed_screenshot(view)
    report("That over a screenshot of ours, which is sharpened", peer / sharp, "×", at_least=2)
    report("Its fineness", fineness(picture[50:200]), at_least=0.8 * FLAT_FINENESS)
    display.Sharpen = 0
    report("One frame of Surface LIC", peer, " s")
    report("That over a frame of ours that needs no new texture",
           peer / measure(view, centre, half)[0], "×")
    lic.FollowView = 1
    for lic.Passes in (1, 2):
        ours, grain = measure(view, centre, half)
        report(f"That over ours, with Passes {lic.Passes}", peer / ours, "×", at_least=10)
        report("Step in tone between rows, over its", grain[0] / peer_grain[0], "×", at_least=1)
        report("The same, each over its contrast", grain[1] / peer_grain[1], "×", at_least=1)
    simple.Delete(view)


if __name__ == "__main__":
    fieldtextures.load()
    for name, zoom in ZOOMS.items():
        if (REAL_DATA / name).exists():
            heading(f"A zoom into {name}")
            compare(name, *zoom)
    simple.Disconnect()
