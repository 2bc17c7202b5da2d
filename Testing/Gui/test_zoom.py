"""The wheel in the real ParaView: work waits for a rest, is done once, and may be cut short."""

import json
import pathlib
import subprocess
import sys
import tempfile
import unittest

import numpy as np
from PIL import Image

from clicks import APPLY, PANEL, apply_filter, event, open_file, play, python
from launch import free_port, mpirun
from measures import fineness

DATA = pathlib.Path(__file__).resolve().parents[2] / "Data" / "eddies.vti"


def events():
    yield from open_file(DATA)
    yield from apply_filter("LineIntegralConvolution")
    yield python("import zooming; lic = GetActiveSource(); watch = zooming.Watch(lic)")
    yield python("watch.turn_wheel(12); watch.note('moving')")
    yield python("watch.await_renders(1); watch.note('resting')")
    yield python("zooming.run_events_for(1); watch.note('later')")

    yield event(PANEL + "FollowView/CheckBox", "set_boolean", "true")
    yield APPLY
    yield python("watch.turn_wheel(5); watch.note('follows')")
    yield python("watch.await_renders(3); watch.note('followed')")
    yield event(PANEL + "FollowView/CheckBox", "set_boolean", "false")
    yield APPLY
    yield python("watch.note('released')")

    # Each of these comes just after work has begun.
    for act in ("lic.Seed = 3; Render()", "Hide(); Render(); Show()", "Delete(lic)"):
        yield python(f"watch.turn_wheel(1); watch.await_work(); {act}")
    yield python("lic = LineIntegralConvolution(Input=FindSource('eddies.vti')); Show(); "
                 "watch = zooming.Watch(lic)")
    yield python("watch.turn_wheel(1); watch.await_work(); watch.note('quitting')")


def remote_events():
    yield python(f"lic = LineIntegralConvolution(Input=OpenDataFile({str(DATA)!r})); Show(); "
                 "Render(); import zooming; watch = zooming.Watch(lic)")
    # The ranks' work is cut short at one stage after another.
    for seconds in (0.26, 0.28, 0.3, 0.35):
        yield python(f"watch.turn_wheel(1); zooming.run_events_for({seconds})")
    yield python("watch.turn_wheel(8); watch.note('moving')")
    yield python("watch.await_renders(1); watch.note('resting')")
    yield python("watch.turn_wheel(1); zooming.run_events_for(0.28)")


def outcome(clicks, *options):
    """What was noted, and the fineness of what the screen then showed."""
    with tempfile.TemporaryDirectory() as name:
        folder = pathlib.Path(name)
        print(play(clicks, folder, *options))
        return ({path.stem: json.loads(path.read_text()) for path in folder.glob("*.json")},
                {path.stem: fineness(np.asarray(Image.open(path).convert("L")))
                 for path in folder.glob("*.png")})


class Server(unittest.TestCase):
    def test_two_ranks_sharpen_at_rest_and_end_cleanly(self):
        port = free_port()
        with mpirun(2, "pvserver", f"--server-port={port}", stdout=subprocess.PIPE,
                    text=True) as server:
            next(line for line in server.stdout if "Accepting" in line)
            _, shown = outcome(remote_events(), f"--server-url=cs://127.0.0.1:{port}")
            self.assertEqual(server.wait(), 0)
        self.assertLess(shown["moving"], 0.5)
        self.assertGreater(shown["resting"], 0.9)


class Zoom(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.noted, cls.fineness = outcome(events())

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
