"""What test_gui runs inside ParaView, between the clicks."""

import json
import os

from paraview import simple, smtrace

import fieldtextures  # noqa: F401  (lets Python see the filters' own classes)
from fingerprint import fingerprints

FOLDER = os.environ["FIELDTEXTURES_GUI_FOLDER"]


def begin(path):
    smtrace.start_trace()
    simple.OpenDataFile(path, registrationName="Data").UpdatePipeline()
    simple.GetActiveViewOrCreate("RenderView").OrientationAxesVisibility = 0


def make_ball():
    ball = simple.Sphere(ThetaResolution=40, PhiResolution=20)
    simple.Calculator(Input=ball, Function="cross(coords, iHat)",
                      registrationName="Ball").UpdatePipeline()


def make_solid():
    """It is thinnest along x, so its slice is edge-on to the first camera."""
    simple.Calculator(Input=simple.Wavelet(WholeExtent=(-3, 3, -9, 9, -9, 9)),
                      Function="cross(coords, iHat)", registrationName="Solid").UpdatePipeline()


def look_at(x, y, half):
    view = simple.GetActiveView()
    view.CameraParallelProjection, view.CameraParallelScale = 1, half
    view.CameraFocalPoint, view.CameraPosition = (x, y, 0), (x, y, 30)
    simple.Render()


def note(name, value):
    with open(f"{FOLDER}/{name}.json", "w") as file:
        json.dump(value, file)


def on_show():
    """The names of the visible pipeline items, and the titles of the visible legends."""
    view = simple.GetActiveView()
    return sorted([name for (name, _), source in simple.GetSources().items()
                   if (shown := simple.servermanager.GetRepresentation(source, view))
                   and shown.Visibility]
                  + [each.Title for each in view.Representations
                     if each.GetXMLName() == "ScalarBarWidgetRepresentation" and each.Visibility])


def select(name):
    simple.HideAll(simple.GetRenderViews()[0])
    simple.SetActiveView(simple.GetRenderViews()[0])
    simple.SetActiveSource(simple.FindSource(name))


def photograph(name, kind=None):
    """Saves the view of this kind, or the active one, as Apply left it, without a colour legend."""
    view, = [each for each in simple.GetViews() if each.GetXMLName() == kind] or [
        simple.GetActiveView()]
    for shown in view.Representations:
        if shown.GetXMLName() == "ScalarBarWidgetRepresentation":
            shown.Visibility = 0
    if view.GetXMLName() == "RenderView":
        simple.ResetCamera(view)
    view.SMProxy.StillRender()
    image = view.SMProxy.CaptureWindow(1)
    image.UnRegister(None)
    image.GetPointData().GetScalars().SetName("Color")
    fieldtextures.write_png(image, f"{FOLDER}/{name}.png")


def finish():
    with open(FOLDER + "/trace.py", "w") as file:
        file.write(smtrace.stop_trace())
    simple.SaveState(FOLDER + "/state.pvsm")
    with open(FOLDER + "/results.json", "w") as file:
        json.dump(fingerprints(), file)
