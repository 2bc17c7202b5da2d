"""Loads the ParaView plugin that belongs to this package."""

import inspect
import os
from typing import Any, Optional

from .configuration import PLUGIN_FOLDERS
from .proxies import PROXIES


def plugin_path() -> str:
    """The plugin's file, as Tools > Manage Plugins wants it."""
    package = os.path.dirname(os.path.abspath(__file__))
    paths = [os.path.normpath(os.path.join(package, folder, "FieldTextures.so"))
             for folder in PLUGIN_FOLDERS]
    for path in paths:
        if os.path.isfile(path):
            return path
    raise FileNotFoundError(f"There is no ParaView plugin at {paths[-1]}. "
                            "Build with FIELDTEXTURES_PLUGIN=ON.")


def load(namespace: Optional[dict[str, Any]] = None) -> None:
    """Adds the filters to `paraview.simple`, and to `namespace`: by default, the caller's globals.

    A remote server must load the plugin too, for instance through PV_PLUGIN_PATH.
    """
    from paraview import simple

    frame = inspect.currentframe()
    if namespace is None and frame and frame.f_back:
        namespace = frame.f_back.f_globals
    simple.LoadPlugin(plugin_path(), remote=False, ns=vars(simple))
    for name in PROXIES:
        if namespace is not None and hasattr(simple, name):
            namespace.setdefault(name, getattr(simple, name))
