"""State files from every release open whole. Change none in States/.

A release with new filters or properties adds one, and says in state_results.py what it shows.
"""

import pathlib
import tempfile
import unittest
from xml.etree import ElementTree

import numpy as np
from paraview import servermanager, simple

import support
from filters import CLASSES
from fingerprint import plugin_filters
from state_results import RESULTS, judge_arrays
from views import screenshot

STATES = sorted(pathlib.Path(__file__).with_name("States").glob("*.pvsm"))

#: The groups that hold a state's pipeline and its colouring.
GROUPS = ("sources", "representations", "lookup_tables", "piecewise_functions")
#: Another version of ParaView converts its own proxies' properties, but keeps these.
COLOURING = ("Input", "Visibility", "ColorArrayName", "LookupTable", "MapScalars", "RGBPoints",
             "ColorSpace", "UseLogScale", "InterpretValuesAsCategories", "Annotations")


def load(path):
    if simple.GetSources():
        simple.ResetSession()
    servermanager.LoadState(str(path))


class StoredState:
    """Compares the session with what a state file itself says."""

    def __init__(self, path):
        state = ElementTree.parse(path).find("ServerManagerState")
        self.stored = {proxy.get("id"): proxy for proxy in state.findall("Proxy")}
        # A display's own colour map is renamed as it is loaded, so it is found through the display.
        self.names = {item.get("id"): (group, item.get("name")) for group in GROUPS
                      for item in state.findall(f"ProxyCollection[@name='{group}']/Item")
                      if not item.get("name").startswith("Separate_")}
        manager = servermanager.ProxyManager().SMProxyManager
        self.live = {id: manager.GetProxy(*name) for id, name in self.names.items()}
        version = servermanager.vtkSMProxyManager
        self.same_version = state.get("version").startswith(
            f"{version.GetVersionMajor()}.{version.GetVersionMinor()}.")

    def differences(self):
        for id, name in self.names.items():
            yield from (f"{name[1]}{text}" for text in self._of_proxy(id, self.live[id]))

    def _of_proxy(self, id, proxy):
        if proxy is None or proxy.GetXMLName() != self.stored[id].get("type"):
            yield " is gone"
            return
        whole = self.same_version or proxy.GetVTKClassName() in (*CLASSES, "vtkPlane")
        for stored in self.stored[id].findall("Property"):
            if whole or stored.get("name") in COLOURING:
                yield from (f".{stored.get('name')}{text}" for text in self._of_property(
                    stored, proxy.GetProperty(stored.get("name"))))

    def _of_property(self, stored, held):
        if held is None:
            yield " is gone"
        elif held.IsA("vtkSMProxyProperty"):
            links = [link for link in stored.findall("Proxy") if link.get("value") != "0"]
            proxies = list(filter(None, map(held.GetProxy, range(held.GetNumberOfProxies()))))
            if len(links) != len(proxies):
                yield f" has {len(proxies)} of {len(links)} connections"
            for index, (link, proxy) in enumerate(zip(links, proxies)):
                if stored.get("name") in ("Plane", "LookupTable"):
                    yield from self._of_proxy(link.get("value"), proxy)
                port = link.get("output_port")
                if self.live.get(link.get("value"), proxy) != proxy or (
                        port and held.GetOutputPortForConnection(index) != int(port)):
                    yield " leads elsewhere"
        elif not held.GetInformationOnly() and held.IsA("vtkSMVectorProperty"):
            found = [held.GetElement(index) for index in range(held.GetNumberOfElements())]
            kind = str if held.IsA("vtkSMStringVectorProperty") else float
            wanted = [kind(element.get("value")) for element in stored.findall("Element")]
            if found != wanted:
                yield f" is {found[:9]}, not {wanted[:9]}"


class States(unittest.TestCase):
    @classmethod
    def tearDownClass(cls):
        # ParaView crashes at exit if a view outlives its session.
        simple.Disconnect()

    def test_each_opens_whole_shows_its_field_and_keeps_the_look_of_its_release(self):
        classes = set()
        for path in STATES:
            with self.subTest(path.name), tempfile.TemporaryDirectory() as folder:
                load(path)
                self.assertEqual(list(StoredState(path).differences()), [])
                classes |= {proxy.GetVTKClassName() for proxy in plugin_filters().values()}
                self.assert_results(RESULTS[path.stem])
                self.assert_plain_glyphs()
                # Version 1.0 drew an array's colours without the texture, and left legends alone.
                old = path.stem == "1.0.0"
                self.assert_looks(old)
                if old:
                    # What the migration has set must outlast saving.
                    simple.SaveState(folder + "/again.pvsm")
                    load(folder + "/again.pvsm")
                    self.assert_looks(old)
        self.assertEqual(classes, set(CLASSES))

    def assert_results(self, judges):
        filters = plugin_filters()
        self.assertEqual(filters.keys(), judges.keys())
        for name, proxy in filters.items():
            with self.subTest(name):
                proxy.UpdatePipeline()
                judge_arrays(proxy.GetClientSideObject())
                judges[name](proxy.GetClientSideObject().GetOutputDataObject(0))

    def assert_plain_glyphs(self):
        for name, proxy in plugin_filters().items():
            for added in ("ShowPart", "MinMagnitude", "TransparentGround"):
                if added in proxy.ListProperties():
                    self.assertEqual(proxy.GetPropertyValue(added), 0, f"{name}.{added}")

    def assert_looks(self, old):
        display, = (each for each in simple.GetRepresentations().values()
                    if each.GetXMLName() == "FieldTextureDisplay")
        view = next(each for each in simple.GetRenderViews() if display in each.Representations)
        for other in view.Representations:
            other.Visibility = other == display
        simple.ColorBy(display, ("POINTS", "Magnitude"))
        pictures = []
        for display.TextureStrength in (0, 1):
            pictures.append(screenshot(view))
        self.assertEqual(np.array_equal(*pictures), old)
        simple.ColorBy(display, ("POINTS", "Texture"))
        display.LookupTable.ApplyPreset("Grayscale", False)
        display.SetScalarBarVisibility(view, True)
        simple.Render(view)
        self.assertEqual(simple.GetScalarBar(display.LookupTable, view).Visibility, old)


if __name__ == "__main__":
    support.main()
