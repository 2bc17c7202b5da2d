"""Events for ParaView's own player, which drives the real GUI."""

from xml.sax.saxutils import quoteattr


def event(path, command, argument=""):
    return (f'<pqevent object="pqClientMainWindow/{path}" command="{command}" '
            f"arguments={quoteattr(argument)}/>")


def python(line):
    return event("pythonShellDock/pythonShell/consoleWidget", "executeCommand", line)


APPLY = event("propertiesDock/propertiesPanel/Accept", "activate")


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
