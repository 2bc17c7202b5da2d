"""What the Python plugin's proxies make. ParaView imports this when the first of them is made."""

import json
from typing import Any

from paraview.modules.vtkRemotingServerManager import vtkSMSettings

from .algorithms import *  # noqa: F401, F403
from .algorithms import Algorithm, class_for
from .field_reader import FieldReader  # noqa: F401
from .proxies import PROXIES
from .python_plugin import DISPLAYS
from .result import Result


class OnlyInColor(Algorithm):
    """ParaView shows a filter by the array that it shows its input by, as long as there is one."""

    def _store(self, result: Result, output: Any) -> None:
        if "Color" in result.arrays:
            del result.arrays["Texture"]
        super()._store(result, output)


TextureLayers = class_for("TextureLayers", PROXIES["TextureLayers"], OnlyInColor)

vtkSMSettings.GetInstance().AddCollectionFromString(
    json.dumps({"representations": {name: {"MapScalars": 0} for name in DISPLAYS}}), 1)
