"""What the pvpython tests share."""

import contextlib
import os
import pathlib
import sys
import unittest

from vtkmodules.vtkCommonCore import vtkLogger, vtkOutputWindow, vtkStringOutputWindow

ROOT = pathlib.Path(__file__).resolve().parents[2]
REAL_DATA = ROOT / os.environ.get("FIELDTEXTURES_REAL_DATA", "../shared/data")
sys.path += [str(ROOT / "Testing" / "Common"), str(ROOT / "Examples")]


def produce(data):
    # Imported late, because the wheel's tests have no ParaView.
    import common
    return common.produce(data)


def real(name):
    """The path of a file of real data. Skips the test if the folder is absent."""
    if not REAL_DATA.is_dir():
        raise unittest.SkipTest(f"no real data in {REAL_DATA}")
    return str(REAL_DATA / name)


def sample(name):
    """The path of one of the project's own fields."""
    return str(ROOT / "Data" / name)


def output(proxy, port=0, time=None):
    """A copy of a filter's result."""
    proxy.UpdatePipeline(time)
    data = proxy.GetClientSideObject().GetOutputDataObject(port)
    copy = data.NewInstance()
    copy.DeepCopy(data)
    return copy


def move(display, offset):
    """Translates a display, under either of ParaView's names for that."""
    setattr(display, "Translation" if "Translation" in display.ListProperties() else "Position",
            offset)


@contextlib.contextmanager
def messages():
    """Collects VTK's errors and warnings; read them with `GetOutput()`."""
    previous = vtkOutputWindow.GetInstance()
    window = vtkStringOutputWindow()
    vtkOutputWindow.SetInstance(window)
    vtkLogger.SetStderrVerbosity(vtkLogger.VERBOSITY_OFF)
    try:
        yield window
    finally:
        vtkLogger.SetStderrVerbosity(vtkLogger.VERBOSITY_INFO)
        vtkOutputWindow.SetInstance(previous)


def main():
    """Runs the script's tests, and tells CTest if all of them were skipped."""
    result = unittest.main(exit=False, verbosity=2).result
    skipped = len(result.skipped) == result.testsRun
    sys.exit(1 if not result.wasSuccessful() else 77 if skipped else 0)
