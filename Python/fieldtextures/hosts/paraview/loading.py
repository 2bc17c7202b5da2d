"""Loads the ParaView plugin that belongs to this package."""

import inspect
import os
import pathlib
from typing import Any, Optional

from ...configuration import PLUGIN_FILE, PLUGIN_FOLDERS
from ...engine.proxies import PROXIES


def plugin_path() -> str:
    """The plugin's file, as Tools > Manage Plugins wants it: the compiled one, if there is one."""
    package = pathlib.Path(__file__).absolute().parents[2]
    paths = [os.path.normpath(os.path.join(package, folder, PLUGIN_FILE))
             for folder in PLUGIN_FOLDERS]
    for path in paths:
        if os.path.isfile(path):
            return path
    return os.path.join(package, "FieldTexturesPython.py")


def load(namespace: Optional[dict[str, Any]] = None) -> None:
    """Adds the filters to `paraview.simple`, and to `namespace`: by default, the caller's globals.

    A remote server must load the plugin too, for instance through PV_PLUGIN_PATH.
    """
    from unittest import mock

    from paraview import simple

    frame = inspect.currentframe()
    if namespace is None and frame and frame.f_back:
        namespace = frame.f_back.f_globals
    # ParaView 5.11.0 needs this name to load a Python plugin, and Python 3.11 has dropped it.
    with mock.patch.object(inspect, "getargspec", inspect.getfullargspec, create=True):
        simple.LoadPlugin(plugin_path(), remote=False, ns=vars(simple))
    for name in (*PROXIES, "FieldReader"):
        if namespace is not None and hasattr(simple, name):
            namespace.setdefault(name, getattr(simple, name))
