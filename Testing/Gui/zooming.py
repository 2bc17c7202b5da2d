"""What test_zoom runs inside ParaView."""

import ctypes
import os
import time

from paraview import simple
from vtkmodules.vtkRenderingCore import vtkWindowToImageFilter

import fieldtextures
import inside

# QCoreApplication::processEvents(), since ParaView's Python has no binding of Qt.
PROCESS_EVENTS = "_ZN16QCoreApplication13processEventsE6QFlagsIN10QEventLoop17ProcessEventsFlagEE"


def run_events_until(happened):
    end = time.monotonic() + 120
    while not happened():
        assert time.monotonic() < end
        time.sleep(0.002)
        ctypes.CDLL(None)[PROCESS_EVENTS](0)


def run_events_for(seconds):
    end = time.monotonic() + seconds
    run_events_until(lambda: time.monotonic() > end)


def threads():
    return set(os.listdir("/proc/self/task"))


class Watch:
    """Counts a filter's updates, and the active view's renders since the wheel's last notch."""

    def __init__(self, texture):
        self.texture, self.view = texture, simple.GetActiveView()
        self.updates = self.renders = 0
        texture.SMProxy.AddObserver("UpdateDataEvent", lambda *_: self.count("updates"))
        self.view.SMProxy.AddObserver("EndEvent", lambda *_: self.count("renders"))

    def count(self, name):
        setattr(self, name, getattr(self, name) + 1)

    def turn_wheel(self, notches):
        # Renders that the GUI has put off would count as the sharp one.
        run_events_for(0.1)
        self.updates = 0
        interactor = self.view.GetInteractor()
        interactor.SetEventPosition([side // 2 for side in self.view.ViewSize])
        for _ in range(notches):
            interactor.MouseWheelForwardEvent()
        self.renders = 0

    def await_renders(self, count):
        run_events_until(lambda: self.renders >= count)

    def await_work(self):
        before = threads()
        run_events_until(lambda: threads() - before)

    def note(self, name):
        """With what the screen shows. A screenshot would wait for the sharp picture."""
        inside.note(name, {"updates": self.updates, "renders": self.renders,
                           "settings": [*self.texture.Region, self.texture.Resolution]})
        screen = vtkWindowToImageFilter()
        screen.SetInput(self.view.GetRenderWindow())
        screen.ShouldRerenderOff()
        screen.Update()
        screen.GetOutput().GetPointData().GetScalars().SetName("Color")
        fieldtextures.write_png(screen.GetOutput(), f"{inside.FOLDER}/{name}.png")
