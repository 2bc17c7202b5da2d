"""Built into the plugin: finds Field Reader in the Python package that was installed with it."""

import importlib.util
import pathlib
import sys

from paraview.modules.vtkRemotingCore import vtkPVPluginTracker


def _reach_package() -> None:
    plugins = vtkPVPluginTracker.GetInstance()
    for index in range(plugins.GetNumberOfPlugins()):
        if plugins.GetPluginName(index) == "FieldTextures":
            for prefix in pathlib.Path(plugins.GetPluginFileName(index)).resolve().parents[:4]:
                folder = prefix / "python3" / "dist-packages"
                if (folder / "fieldtextures").is_dir():
                    sys.path.append(str(folder))


# A mere folder of that name, as a removed version may leave, has no origin.
if not getattr(importlib.util.find_spec("fieldtextures"), "origin", None):
    _reach_package()

from fieldtextures.field_reader import FieldReader  # noqa: E402, F401
