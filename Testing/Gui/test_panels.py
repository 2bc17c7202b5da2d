"""The panels' own widgets, the toolbar and first pictures, in the real ParaView."""

import json
import pathlib
import sys
import tempfile
import unittest

import numpy as np
from PIL import Image

from clicks import APPLY, PANEL, apply_filter, choose, event, open_file, play, python
from measures import orientation_error

DATA = pathlib.Path(__file__).resolve().parents[2] / "Data" / "vortex_street" / "step_0.vti"
VIEW = ("centralwidget/MultiViewWidget/CoreWidget/qt_tabwidget_stackedwidget/MultiViewWidget1/"
        "Container/Frame.0/CentralWidgetFrame/Viewport")


def note(name, value):
    return python(f"inside.note({name!r}, {value})")


def expect(path, name, value):
    """ParaView fails if a widget's property has another value."""
    return (f'<pqcheck object="pqClientMainWindow/{PANEL}{path}" property="{name}" '
            f'arguments="{value}"/>')


def enter(path, value):
    return event(PANEL + path, "set_boolean" if isinstance(value, bool) else "set_string",
                 str(value).lower())


def drag(start, end):
    """With the left button. Places are shares of the view, from its top left."""
    for action, buttons, (x, y) in (("mousePress", 1, start), ("mouseMove", 1, end),
                                    ("mouseRelease", 0, end)):
        yield event(VIEW, action, f"({x},{y},{int(action != 'mouseMove')},{buttons},0)")


def events():
    yield from open_file(DATA)
    yield from apply_filter("LineIntegralConvolution")
    yield python("lic, view = GetActiveSource(), GetActiveView()")
    yield note("grey", "inside.on_show()")
    yield event("variableToolbar/displayColor/Variables", "activated", "Magnitude")
    yield note("coloured", "inside.on_show()")
    yield python("inside.photograph('coloured')")

    yield expect("Resolution/Editor/InUse", "text", "1024")
    yield expect("Resolution/Editor/Value0", "visible", "false")
    yield enter("Resolution/Editor/Auto", False)
    yield expect("Resolution/Editor/Value0", "text", "1024")
    yield enter("Resolution/Editor/Value0", 300)
    yield event("propertiesDock/propertiesPanel/SearchBox/AdvancedButton", "set_boolean", "true")
    for hidden in ("TensorOrder", "GradientBlur", "GapWidth", "BasisAxis", "TexturePlacement"):
        yield expect(hidden, "visible", "false")
    yield enter("Periodic/Y", True)
    yield APPLY
    yield note("typed", "[lic.Resolution, *lic.Periodic]")
    yield enter("Resolution/Editor/Auto", True)
    yield enter("Region/Editor/Auto", False)
    yield enter("Region/Editor/Value0", 6)
    yield enter("Region/Editor/Value1", 10)
    yield python("inside.look_at(10, 3.15, 6)")
    yield from drag((0.5, 0.5), (0.6, 0.5))
    yield APPLY
    yield note("dragged", "[lic.Resolution, *lic.Region]")

    yield enter("Region/Editor/Value0", 80)
    yield enter("Region/Editor/Value1", 90)
    yield python("lic.GetClientSideObject().AddObserver('ErrorEvent', lambda *_: None)")
    yield python("GetDisplayProperties().SetScalarBarVisibility(view, True)")
    yield APPLY
    yield note("failed", "inside.on_show()")
    yield enter("Region/Editor/Auto", True)
    yield enter("FollowView/CheckBox", True)
    yield APPLY
    yield note("mended", "inside.on_show()")
    yield python("inside.look_at(8, 3.15, 0.8); before = list(lic.Region)")
    yield from drag((0.5, 0.5), (0.6, 0.5))
    yield python("import zooming; zooming.run_events_until(lambda: list(lic.Region) != before)")
    yield note("followed", "[before, list(lic.Region)]")

    yield enter("Advect/CheckBox", True)
    yield APPLY
    yield python("inside.photograph('frame 0')")
    yield event("VCRToolbar/actionVCRNextFrame", "activate")
    yield python("inside.photograph('frame 1')")
    yield note("time", "view.ViewTime")
    yield python("inside.select('step_0.vti'); Show()")
    yield from apply_filter("FieldSingularities")
    yield note("singularities", "inside.on_show()")
    yield python("inside.select('step_0.vti')")
    yield from apply_filter("PUPsTexture")
    yield python("SaveData(inside.FOLDER + '/pups.png', GetActiveSource())")
    yield python("inside.make_solid(); inside.select('Solid')")
    yield from apply_filter("LineIntegralConvolution")
    yield note("camera", "view.GetActiveCamera().GetDirectionOfProjection()")
    yield python("inside.select('Solid')")
    yield from open_file(DATA.parents[1] / "loaded_block.vti")
    yield from choose("PackedGlyphs")
    yield event(PANEL + "Domain/ComboBox", "activated", "Volume")
    yield APPLY
    yield note("ellipsoids", "[str(GetDisplayProperties().Representation), *inside.on_show()]")


class Panels(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        cls.folder = pathlib.Path(scratch.name)
        print(play(events(), cls.folder))
        cls.noted = {path.stem: json.loads(path.read_text()) for path in cls.folder.glob("*.json")}

    def test_the_toolbar_colours_the_texture_and_only_then_is_there_a_legend(self):
        self.assertEqual(self.noted["grey"], ["LineIntegralConvolution1"])
        self.assertEqual(self.noted["coloured"], ["LineIntegralConvolution1", "velocity magnitude"])
        pixels = np.asarray(Image.open(self.folder / "coloured.png"), int)[..., :3]
        middle = pixels[len(pixels) // 2 - 40:len(pixels) // 2 + 40, 250:-250]
        self.assertGreater(np.ptp(middle, axis=-1).mean(), 20)
        self.assertGreater(np.abs(np.diff(middle, axis=0)).mean(), 6)

    def test_switches_stand_for_the_numbers(self):
        self.assertEqual(self.noted["typed"], [300, 0, 1, 0])
        self.assertEqual(self.noted["dragged"][0], -1)

    def test_a_handle_of_the_box_moves_its_side(self):
        _, left, right, _, _, *depth = self.noted["dragged"]
        self.assertAlmostEqual(left, 6, 5)
        self.assertGreater(right, 10.5)
        self.assertEqual(depth, [0, 0])

    def test_an_error_shows_the_input_and_no_legend(self):
        self.assertEqual(self.noted["failed"], ["LineIntegralConvolution1", "step_0.vti"])
        self.assertEqual(self.noted["mended"], self.noted["coloured"])

    def test_the_region_follows_the_mouse(self):
        before, after = np.array(self.noted["followed"])
        self.assertLess(before[3] - before[2], 2)
        self.assertGreater(np.abs(after - before).max(), 0.05)

    def test_advect_and_the_player_move_a_steady_field(self):
        self.assertAlmostEqual(self.noted["time"], 1 / 36)
        first, second = (np.asarray(Image.open(self.folder / f"frame {index}.png"), int)
                         for index in (0, 1))
        self.assertGreater(np.abs(first - second).mean(), 0.3)

    def test_a_volume_of_glyphs_shows_with_its_key(self):
        self.assertEqual(self.noted["ellipsoids"],
                         ["'Solid Glyphs'", "Greatest stress", "PackedGlyphs1"])

    def test_first_pictures(self):
        self.assertLessEqual({"step_0.vti", "FieldSingularities1"},
                             set(self.noted["singularities"]))
        np.testing.assert_allclose(self.noted["camera"], (-1, 0, 0), atol=1e-9)
        # The flow is level along the channel's wall.
        wall = np.asarray(Image.open(self.folder / "pups.png"))[:90, :, 0]
        self.assertLess(orientation_error(wall, 1, 0), 12)


if __name__ == "__main__":
    sys.exit(not unittest.main(exit=False, verbosity=2).result.wasSuccessful())
