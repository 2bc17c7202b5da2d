"""Drives the real ParaView: chooses each filter from its menu, applies it and checks the view."""

import json
import pathlib
import sys
import tempfile
import unittest

import numpy as np
from paraview import simple
from PIL import Image

import fieldtextures  # noqa: F401  (lets Python see the filters' own classes)
from clicks import APPLY, apply_filter, choose, event, open_file, play, python
from filters import CLASSES
from fingerprint import fingerprints, plugin_filters

HERE = pathlib.Path(__file__).resolve().parent
DATA = HERE.parents[1] / "Data" / "vortex_street" / "step_0.vti"

# Each filter in the menu, the pipeline item that it is applied to, and what Apply should show.
# A source is applied to nothing.
STEPS = [
    ("LineIntegralConvolution", "Data", "grey"),
    ("SpotNoiseTexture", "Data", "grey"),
    ("SteerableTextureSynthesis", "Data", "grey"),
    ("PUPsTexture", "Data", "marks"),
    ("TexturedStreamlines", "Data", "grey"),
    ("FieldSingularities", "Data", "points"),
    ("TextureLayers", "LineIntegralConvolution1", "colour"),
    ("AnisotropicEllipseSampler", "Data", "marks"),
    ("AnisotropicLloydRelax", "AnisotropicEllipseSampler1", "marks"),
    ("FieldGlyphs", "AnisotropicEllipseSampler1", "marks"),
    ("SampleQuality", "AnisotropicEllipseSampler1", "chart"),
    ("PackedGlyphs", "Data", "marks"),
    ("PUPsTextureSource", None, "grey"),
]
READERS = {"Field Reader": "txt", "CSV Reader": "csv"}
# Each is applied to the one before.
ON_A_BALL = [("LineIntegralConvolution", "lit grey"), ("TextureLayers", "colour")]


def choose_metric():
    """In the dialog that a second input brings up, picks the sampler's second output."""
    yield event("SelectInputDialog/buttonFrame/Metric", "set_boolean", "true")
    for action, buttons in (("mousePress", 1), ("mouseRelease", 0)):
        yield event("SelectInputDialog/pipelineView", action,
                    f"1,{buttons},0,60,8,/0:0/0:0/6:0/1:0")
    yield event("SelectInputDialog/buttonBox/1QPushButton0", "activate")


def events():
    yield python(f"inside.begin({str(DATA)!r})")
    for name, source, look in STEPS:
        yield python(f"inside.select({source or 'Data'!r})")
        yield from choose(name, "menuFilters" if source else "menuSources")
        if name == "AnisotropicLloydRelax":
            yield from choose_metric()
        yield APPLY
        view = "XYChartView" if look == "chart" else "RenderView"
        yield python(f"inside.photograph({name!r}, {view!r})")
    yield python("inside.finish()")
    for reader in READERS:
        yield python("inside.select('Data')")
        yield from open_file(HERE.parent / "Pipeline" / "Files" / f"vortex.{READERS[reader]}",
                             reader)
        yield from apply_filter("LineIntegralConvolution")
        yield python(f"inside.photograph({reader!r})")
    yield python("inside.make_ball(); inside.select('Ball')")
    for name, _ in ON_A_BALL:
        yield from apply_filter(name)
        yield python(f"inside.photograph('{name} on a ball')")


class Gui(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        cls.folder = pathlib.Path(scratch.name)
        cls.said = play(events(), cls.folder)
        print(cls.said)
        cls.results = json.loads((cls.folder / "results.json").read_text())

    def test_paraview_has_no_warning_of_its_own(self):
        self.assertNotIn("warning: In ./Qt", self.said)

    def test_apply_shows_a_picture(self):
        for name, _, look in (STEPS + [(reader, None, "grey") for reader in READERS]
                              + [(name + " on a ball", None, look) for name, look in ON_A_BALL]):
            with self.subTest(name):
                pixels = np.asarray(Image.open(self.folder / f"{name}.png"), int)[..., :3]
                drawn = pixels[(pixels != pixels[0, 0]).any(-1)]
                if look == "chart":
                    # Axes and grid are grey, so only a curve gives most columns some colour.
                    self.assertGreater((np.ptp(pixels, axis=-1) > 50).any(0).mean(), 0.5)
                least = 0.0001 if look == "points" else 0.02
                self.assertGreater(len(drawn), least * pixels.size / 3)
                if look == "grey":
                    self.assertLessEqual(np.ptp(drawn, axis=1).mean(), 1)
                    self.assertGreater(drawn.std(), 25)
                if look == "lit grey":
                    middle = len(pixels) // 2
                    self.assertGreater(
                        np.abs(np.diff(pixels[middle - 50:middle + 50], axis=1)).mean(), 3)
                if look == "colour":
                    self.assertGreater(np.ptp(drawn, axis=1).mean(), 25)

    def assert_restores(self, restore):
        for proxy in reversed(list(simple.GetSources().values())):
            simple.Delete(proxy)
        restore()
        self.assertEqual({proxy.GetVTKClassName() for proxy in plugin_filters().values()},
                         set(CLASSES))
        self.assertEqual(fingerprints(), self.results)

    def test_the_saved_state_gives_the_same_results(self):
        self.assert_restores(lambda: simple.LoadState(str(self.folder / "state.pvsm")))

    def test_the_trace_gives_the_same_results(self):
        self.assert_restores(lambda: exec((self.folder / "trace.py").read_text(), {}))


if __name__ == "__main__":
    sys.exit(not unittest.main(exit=False, verbosity=2).result.wasSuccessful())
