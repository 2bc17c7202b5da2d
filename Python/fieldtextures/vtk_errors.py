"""VTK prints its errors and goes on. This makes exceptions of them."""

import contextlib
import re
from typing import Iterator


@contextlib.contextmanager
def raising_vtk_errors(action: str) -> Iterator[None]:
    """Turns the first error that VTK would print into an OSError."""
    from vtkmodules.vtkCommonCore import vtkLogger, vtkOutputWindow, vtkStringOutputWindow
    previous, window = vtkOutputWindow.GetInstance(), vtkStringOutputWindow()
    vtkOutputWindow.SetInstance(window)
    verbosity = vtkLogger.GetCurrentVerbosityCutoff()
    vtkLogger.SetStderrVerbosity(vtkLogger.VERBOSITY_OFF)
    try:
        yield
    finally:
        vtkLogger.SetStderrVerbosity(verbosity)
        vtkOutputWindow.SetInstance(previous)
        errors = (window.GetOutput() or "").split("ERROR: ")
        if len(errors) > 1:
            # The message starts with the source line and the object that it came from.
            cause = re.sub(r"(?s)^.*?\((0x)?[0-9a-fA-F]+\): ", "", errors[1]).strip()
            raise OSError(f"Cannot {action}: {cause.splitlines()[0]}")
