"""Lies beside the plugin: finds Field Reader in the Python package that was installed with it."""

import importlib.util
import pathlib
import sys

# A mere folder of that name, as a removed version may leave, has no origin.
if not getattr(importlib.util.find_spec("fieldtextures"), "origin", None):
    for prefix in pathlib.Path(__file__).parents[:5]:
        folder = prefix / "python3" / "dist-packages"
        if (folder / "fieldtextures").is_dir():
            sys.path.append(str(folder))

from fieldtextures.hosts.paraview.field_reader import FieldReader  # noqa: E402, F401
