"""VTK's window for messages: makes exceptions of the errors there, and shows our own."""

import contextlib
import re
from typing import Iterator

from ...support.libraries import LIBRARY_LOCK


@contextlib.contextmanager
def raising_vtk_errors(action: str) -> Iterator[None]:
    """Turns the first error that VTK would print into an OSError."""
    from vtkmodules.vtkCommonCore import vtkLogger, vtkOutputWindow, vtkStringOutputWindow
    with LIBRARY_LOCK:
        previous, window = vtkOutputWindow.GetInstance(), vtkStringOutputWindow()
        vtkOutputWindow.SetInstance(window)
        verbosity = vtkLogger.GetCurrentVerbosityCutoff()
        vtkLogger.SetStderrVerbosity(vtkLogger.VERBOSITY_OFF)
        try:
            yield
        finally:
            vtkLogger.SetStderrVerbosity(verbosity)
            vtkOutputWindow.SetInstance(previous)
            output = window.GetOutput() or ""
            # A message that quotes a damaged file may be no valid text.
            text = output if isinstance(output, str) else output.decode(errors="replace")
            # The legacy reader only warns of a file that is cut short, and leaves random values.
            if found := re.search(r"(?s)ERROR: .*|Error reading (ascii|binary) data.*", text):
                # The message starts with the source line and the object that it came from.
                cause = re.sub(r"^ERROR: (In .*\n)?(.*?\((0x)?[0-9a-fA-F]+\): )?", "", found[0])
                raise OSError(f"Cannot {action}: " + cause.strip().partition("\n")[0])


def display(origin: str, text: str, level: int) -> None:
    """Shows a note, a warning or an error, by its `level` from 0 to 2."""
    from vtkmodules.vtkCommonCore import vtkOutputWindow
    window = vtkOutputWindow.GetInstance()
    show = (window.DisplayText, window.DisplayWarningText, window.DisplayErrorText)[level]
    show(f"{('', 'Warning: ', 'ERROR: ')[level]}{origin}: {text}\n")
