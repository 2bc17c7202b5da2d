"""Events for ParaView's own player, which drives the real GUI."""

import pathlib
import subprocess
from xml.sax.saxutils import quoteattr

from launch import outside_mpi


def event(path, command, argument=""):
    return (f'<pqevent object="pqClientMainWindow/{path}" command="{command}" '
            f"arguments={quoteattr(argument)}/>")


def python(line):
    return event("pythonShellDock/pythonShell/consoleWidget", "executeCommand", line)


APPLY = event("propertiesDock/propertiesPanel/Accept", "activate")
PANEL = ("propertiesDock/propertiesPanel/scrollArea/qt_scrollarea_viewport/"
         "scrollAreaWidgetContents/PropertiesFrame/ProxyPanel/")


def open_file(path, reader=None):
    """Through File > Open, choosing the reader if several offer themselves."""
    yield event("menubar", "activate", "menu_File")
    yield event("menubar/menu_File", "activate", "actionFileOpen")
    yield event("FileOpenDialog", "filesSelected", str(path))
    if reader:
        yield event("pqSelectReaderDialog/listWidget", "currentChangedbyItemName", reader)
        yield event("pqSelectReaderDialog/okButton", "activate")
    yield APPLY


def choose(name, menu="menuFilters"):
    yield event("menubar", "activate", menu)
    yield event(f"menubar/{menu}/Field Textures", "activate", name)


def apply_filter(name):
    yield from choose(name)
    yield APPLY


def script_of(events):
    return "<pqevents>" + "\n".join(events) + "</pqevents>"


def play(events, folder, *options):
    """With Testing/Gui/inside.py, which writes into `folder`. Returns what ParaView has printed."""
    gui = pathlib.Path(__file__).resolve().parents[1] / "Gui"
    script = folder / "clicks.xml"
    script.write_text(script_of([python(f"import sys; sys.path.append({str(gui)!r})"),
                                 python("import inside; from paraview.simple import *"), *events]))
    ran = subprocess.run(["paraview", "--dr", f"--test-script={script}", "--exit", *options],
                         text=True, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, timeout=400,
                         env={**outside_mpi(), "FIELDTEXTURES_GUI_FOLDER": str(folder)})
    assert ran.returncode == 0, ran.stdout[-3000:]
    return ran.stdout
