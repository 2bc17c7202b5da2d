"""State files from every release open whole. Change none in States/.

A release with new filters or properties adds one.
Beside each lies a digest of its results. `--rewrite` records those anew.
"""

import json
import pathlib
import sys
import tempfile
import unittest
from xml.etree import ElementTree

import numpy as np
from paraview import servermanager, simple

import support
from filters import CLASSES, results_of
from fingerprint import plugin_filters
from views import screenshot

STATES = sorted(pathlib.Path(__file__).with_name("States").glob("*.pvsm"))


def stored_values(state, name):
    """The numbers and strings in the state file for each property of a pipeline item."""
    item = state.find(f".//ProxyCollection[@name='sources']/Item[@name='{name}']")
    proxy = state.find(f".//Proxy[@id='{item.get('id')}']")
    return {stored.get("name"): [element.get("value") for element in stored.findall("Element")]
            for stored in proxy.findall("Property")}


def digest(proxy):
    """Each array's size, and the means of its eighths with 0 in the holes. They bear rounding."""
    proxy.UpdatePipeline()
    return {f"{port} {key}": [values.size, *(float(f"{part.mean(dtype=float):.6g}") for part
                                             in np.array_split(np.nan_to_num(values).ravel(), 8)
                                             if part.size)]
            for port, arrays in enumerate(results_of(proxy.GetClientSideObject()))
            for key, values in arrays.items()}


def load(path):
    simple.ResetSession()
    servermanager.LoadState(str(path))
    return plugin_filters()


def rewrite():
    for path in STATES:
        text = json.dumps({name: digest(proxy) for name, proxy in load(path).items()},
                          sort_keys=True)
        path.with_suffix(".json").write_text(text.replace(', "', ',\n"') + "\n")


class States(unittest.TestCase):
    @classmethod
    def tearDownClass(cls):
        # ParaView crashes at exit if a view outlives its session.
        simple.Disconnect()

    def assert_holds(self, proxy, key, values):
        current = proxy.SMProxy.GetProperty(key)
        self.assertIsNotNone(current, key)
        for index, value in enumerate([] if current.GetInformationOnly() else values):
            held = current.GetElement(index)
            self.assertEqual(held, value if isinstance(held, str) else float(value), key)

    def assert_gives(self, proxy, recorded):
        found = digest(proxy)
        for key, (size, *means) in recorded.items():
            self.assertEqual(found[key][0], size, key)
            np.testing.assert_allclose(found[key][1:], means, err_msg=key,
                                       atol=1e-4 * np.abs(means).max(initial=1e-6))

    def test_every_filter_keeps_its_properties_and_its_result(self):
        classes = set()
        for path in STATES:
            state, filters = ElementTree.parse(path), load(path)
            for name, recorded in json.loads(path.with_suffix(".json").read_text()).items():
                with self.subTest(path.name, filter=name):
                    proxy = filters[name]
                    classes.add(proxy.GetVTKClassName())
                    for key, values in stored_values(state, name).items():
                        self.assert_holds(proxy, key, values)
                    self.assert_gives(proxy, recorded)
        self.assertEqual(classes, set(CLASSES))

    def test_a_texture_keeps_the_look_of_its_release(self):
        """Version 1.0 drew an array's colours without the texture, and left legends alone."""
        for path in STATES:
            old = path.stem == "1.0.0"
            with self.subTest(path.name), tempfile.TemporaryDirectory() as folder:
                load(path)
                self.assert_looks(old)
                simple.SaveState(folder + "/again.pvsm")
                load(folder + "/again.pvsm")
                self.assert_looks(old)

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
    (rewrite if sys.argv[1:] == ["--rewrite"] else support.main)()
