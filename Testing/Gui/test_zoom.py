"""The wheel in the real ParaView: work waits for a rest, is done once, and may be cut short."""

import json
import pathlib
import sys
import tempfile
import unittest

import numpy as np
from PIL import Image

from clicks import APPLY, PANEL, apply_filter, event, open_file, play, python
from measures import fineness

DATA = pathlib.Path(__file__).resolve().parents[2] / "Data" / "eddies.vti"


def pause(milliseconds):
    return event("menubar", "pause", str(milliseconds))


def events():
    yield from open_file(DATA)
    yield from apply_filter("LineIntegralConvolution")
    yield python("import zooming; lic = GetActiveSource(); watch = zooming.Watch(lic)")
    yield python("watch.turn_wheel(12); watch.note('moving')")
    yield python("watch.await_renders(1); watch.note('resting')")
    yield pause(1000)
    yield python("watch.note('later')")

    yield event(PANEL + "FollowView/CheckBox", "set_boolean", "true")
    yield APPLY
    yield python("watch.turn_wheel(5); watch.note('follows')")
    yield python("watch.await_renders(1); watch.note('followed')")
    yield event(PANEL + "FollowView/CheckBox", "set_boolean", "false")
    yield APPLY
    yield python("watch.note('released')")

    # Each of these comes just after work has begun.
    for act in ("lic.Seed = 3; Render()", "Hide(); Render(); Show()", "Delete(lic)"):
        yield python(f"watch.turn_wheel(1); watch.await_work(); {act}")
    yield python("lic = LineIntegralConvolution(Input=FindSource('eddies.vti')); Show(); "
                 "watch = zooming.Watch(lic)")
    yield python("watch.turn_wheel(1); watch.await_work(); watch.note('quitting')")


class Zoom(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        with tempfile.TemporaryDirectory() as name:
            folder = pathlib.Path(name)
            print(play(events(), folder))
            cls.noted = {path.stem: json.loads(path.read_text()) for path in folder.glob("*.json")}
            cls.fineness = {path.stem: fineness(np.asarray(Image.open(path).convert("L")))
                            for path in folder.glob("*.png")}

    def test_the_whole_picture_shows_until_the_camera_rests(self):
        self.assertLess(self.fineness["moving"], 0.5)
        self.assertGreater(self.fineness["resting"], 0.9)

    def test_it_sharpens_once_and_leaves_the_filter_alone(self):
        self.assertEqual([self.noted[name]["renders"] for name in ("moving", "resting", "later")],
                         [0, 1, 1])
        self.assertEqual(self.noted["later"]["updates"], 0)

    def test_follow_view_updates_once_at_rest_and_lets_go(self):
        self.assertEqual([self.noted[name]["updates"] for name in ("follows", "followed")], [0, 1])
        self.assertNotEqual(self.noted["follows"]["settings"], self.noted["followed"]["settings"])
        self.assertEqual(self.noted["released"]["settings"], self.noted["moving"]["settings"])

    def test_work_may_be_cut_short(self):
        self.assertEqual(self.noted["quitting"]["renders"], 0)


if __name__ == "__main__":
    sys.exit(not unittest.main(exit=False, verbosity=2).result.wasSuccessful())
