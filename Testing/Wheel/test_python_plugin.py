"""The Python plugin in pvpython and the real GUI, with no compiled plugin in reach.

The argument is the installed package's `fieldtextures` command.
"""

import pathlib
import subprocess
import sys
import tempfile
import unittest

import numpy as np
from PIL import Image

ROOT = pathlib.Path(__file__).resolve().parents[2]
sys.path.append(str(ROOT / "Testing" / "Common"))

from clicks import apply_filter, open_file, python, script_of  # noqa: E402

COMMAND = sys.argv.pop(1)
COMPILED = ROOT / "build" / "lib" / "FieldTextures"

SCRIPT = f"""
from paraview.simple import *
FieldReader(FileName={str(ROOT / "Testing/Pipeline/Files/vortex.nrrd")!r}).UpdatePipeline()
import numpy as np, fieldtextures as ft

def fetched(proxy, time=None):
    proxy.UpdatePipeline(time)
    return ft.to_array(proxy.GetClientSideObject().GetOutputDataObject(0)).copy()

street = OpenDataFile({str(ROOT / "Data" / "vortex_street.pvd")!r})
lic = LineIntegralConvolution(Input=street, Resolution=90, Kernel="Hanning")
for time in street.TimestepValues[::3]:
    texture = fetched(lic, time)
    wanted = ft.lic(street.GetClientSideObject().GetOutputDataObject(0), resolution=90,
                    kernel="hanning")
    np.testing.assert_array_equal(texture, ft.to_array(wanted))
lic.Advect, lic.AdvectionScale = 1, 0.5
frames = [fetched(lic, time) for time in np.linspace(*street.TimestepValues[1:3], 3)]
assert np.abs(np.diff(frames, axis=0)).mean((1, 2)).min() > 0.01
loop = LineIntegralConvolution(Input=Wavelet(), FieldType="Contour", Advect=1, Resolution=40)
loop.UpdatePipelineInformation()
assert np.any(fetched(loop, 0) != fetched(loop, loop.TimestepValues[5]))
cut = SpotNoiseTexture(Input=Wavelet(), FieldType="Gradient", Plane=[0, 0, 0, 1, 1, 0])
print(lic.GetVTKClassName(), fetched(cut).ndim, fetched(PUPsTextureSource(Resolution=9)).shape)
"""


class AsInstalled(unittest.TestCase):
    #: What Python runs before ParaView starts.
    PREPARATION = ""

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = pathlib.Path(folder.name)
        (self.folder / "sitecustomize.py").write_text(self.PREPARATION)
        self.plugins = self.folder / "plugins"
        self.start([COMMAND, "setup-paraview", "--folder", self.plugins], "")

    def start(self, command, plugins=None):
        ran = subprocess.run(
            [ROOT / "Scripts" / "headless.sh", "env", f"PYTHONPATH={self.folder}",
             f"PYTHONUSERBASE={self.folder}",
             f"PV_PLUGIN_PATH={self.plugins if plugins is None else plugins}", *command],
            capture_output=True, text=True, timeout=300)
        self.assertFalse(ran.returncode or "ERR" in ran.stderr, ran.stdout + ran.stderr[:3000])
        return ran.stdout

    def test_pvpython(self):
        self.assertIn(".LineIntegralConvolution 2 (9, 9)",
                      self.start(["pvpython", "-c", SCRIPT]))

    def test_apply_shows_grey_and_then_colour_in_the_gui(self):
        with tempfile.TemporaryDirectory() as folder:
            events = [python("from paraview.simple import *"),
                      *open_file(ROOT / "Data" / "eddies.vti")]
            for name in ("LineIntegralConvolution", "TextureLayers"):
                events += [*apply_filter(name), python(f"SaveScreenshot('{folder}/{name}.png')")]
            pathlib.Path(folder, "clicks.xml").write_text(script_of(events))
            self.start(["paraview", "--dr", f"--test-script={folder}/clicks.xml", "--exit"])
            grey, colour = (np.asarray(Image.open(f"{folder}/{name}.png"), int)[..., :3]
                            for name in ("LineIntegralConvolution", "TextureLayers"))
        middle = tuple(slice(size // 2 - 30, size // 2 + 30) for size in grey.shape[:2])
        self.assertLessEqual(np.ptp(grey[middle], axis=2).max(), 1)
        self.assertGreater(grey[middle].std(), 20)
        self.assertGreater(np.ptp(colour[middle], axis=2).mean(), 25)

    def test_a_surface_is_shown_with_its_texture(self):
        self.start(["pvpython", "-c", f"""
from paraview.simple import *
ball = Calculator(Input=Sphere(ThetaResolution=40, PhiResolution=20), Function="cross(coords,iHat)")
Show(LineIntegralConvolution(Input=ball, Field="Result", Resolution=200))
SaveScreenshot("{self.folder}/ball.png", Render(), ImageResolution=(300, 300))
Disconnect()"""])
        picture = np.asarray(Image.open(self.folder / "ball.png"), int)[120:180, 120:180, 0]
        self.assertGreater(np.abs(np.diff(picture)).mean(), 8)


class WithAWorkingLoader(AsInstalled):
    """Debian 12's ParaView gets an XML plugin. With this mended, it is like any other."""

    PREPARATION = "import inspect\ninspect.getargspec = inspect.getfullargspec\n"

    @unittest.skipUnless(COMPILED.is_dir(), "no compiled plugin")
    def test_it_steps_aside_for_the_compiled_plugin(self):
        script = ("from paraview.simple import *\n"
                  "print(LineIntegralConvolution(Input=Wavelet()).GetVTKClassName())")
        for plugins in (f"{COMPILED}:{self.plugins}", f"{self.plugins}:{COMPILED}"):
            self.assertEqual(self.start(["pvpython", "-c", script], plugins).split()[-1],
                             "vtkLineIntegralConvolution")


if __name__ == "__main__":
    unittest.main()
