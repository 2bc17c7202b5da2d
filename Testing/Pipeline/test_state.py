"""State files from every release open whole. Add one to States/ for each, and change none."""

import pathlib
import unittest
from xml.etree import ElementTree

from paraview import servermanager, simple

import support
from filters import CLASSES, results_of
from fingerprint import plugin_filters

STATES = sorted(pathlib.Path(__file__).with_name("States").glob("*.pvsm"))


def stored_values(state, name):
    """The numbers and strings in the state file for each property of a pipeline item."""
    item = state.find(f".//ProxyCollection[@name='sources']/Item[@name='{name}']")
    proxy = state.find(f".//Proxy[@id='{item.get('id')}']")
    return {stored.get("name"): [element.get("value") for element in stored.findall("Element")]
            for stored in proxy.findall("Property")}


class States(unittest.TestCase):
    def assert_holds(self, proxy, key, values):
        current = proxy.SMProxy.GetProperty(key)
        self.assertIsNotNone(current, key)
        for index, value in enumerate([] if current.GetInformationOnly() else values):
            held = current.GetElement(index)
            self.assertEqual(held, value if isinstance(held, str) else float(value), key)

    def test_every_filter_keeps_its_properties_and_gives_a_result(self):
        classes = set()
        for path in STATES:
            simple.ResetSession()
            servermanager.LoadState(str(path))
            state = ElementTree.parse(path)
            for name, proxy in plugin_filters().items():
                with self.subTest(path.name, filter=name):
                    for key, values in stored_values(state, name).items():
                        self.assert_holds(proxy, key, values)
                    proxy.UpdatePipeline()
                    self.assertTrue(results_of(proxy.GetClientSideObject())[0])
                    classes.add(proxy.GetVTKClassName())
        self.assertEqual(classes, set(CLASSES))


if __name__ == "__main__":
    support.main()
