"""What the Python plugin's proxies make. ParaView imports this when the first of them is made."""

import json
from typing import Any

from paraview import servermanager
from paraview.modules.vtkRemotingServerManager import vtkSMSettings

from .algorithms import Algorithm, class_for
from .engine.proxies import PROXIES
from .hosts.paraview.field_reader import FieldReader  # noqa: F401
from .hosts.paraview.python_plugin import DISPLAYS
from .images import to_texture
from .model.result import Result


class Displayed(Algorithm):
    """Hands a surface's atlas to its displays, which ParaView's own would leave bare."""

    texture: Any = None
    #: The proxy manager that announces new displays.
    _watched: Any = None

    def _store(self, result: Result, output: Any) -> None:
        super()._store(result, output)
        had, self.texture = self.texture, to_texture(output) if result.atlas() else None
        if (had or self.texture) and servermanager.ActiveConnection:
            manager = servermanager.ProxyManager().SMProxyManager
            if manager is not Displayed._watched:
                Displayed._watched = manager
                manager.AddObserver("RegisterEvent", lambda *_: _lay_textures())
            _lay_textures()


def _lay_textures() -> None:
    for display in servermanager.ProxyManager().GetProxiesInGroup("representations").values():
        if display.GetXMLName() in DISPLAYS and (source := display.Input):
            algorithm = source.GetClientSideObject()
            drawn = display.GetClientSideObject().GetActiveRepresentation()
            if isinstance(algorithm, Displayed) and hasattr(drawn, "SetTexture"):
                drawn.SetTexture(algorithm.texture)


class OnlyInColor(Displayed):
    """ParaView shows a filter by the array that it shows its input by, as long as there is one."""

    def _store(self, result: Result, output: Any) -> None:
        if "Color" in result.arrays:
            del result.arrays["Texture"]
        super()._store(result, output)


globals().update({name: class_for(name, proxy, Displayed) for name, proxy in PROXIES.items()})
TextureLayers = class_for("TextureLayers", PROXIES["TextureLayers"], OnlyInColor)

vtkSMSettings.GetInstance().AddCollectionFromString(
    json.dumps({"representations": {name: {"MapScalars": 0} for name in DISPLAYS}}), 1)
