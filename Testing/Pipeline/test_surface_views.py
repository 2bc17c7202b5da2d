"""A textured surface on its way to the screen and into files."""

import pathlib
import subprocess
import tempfile
import unittest

import numpy as np
from paraview import simple
from vtkmodules.vtkIOGeometry import vtkOBJReader

import support
from datasets import add
from fieldtextures.command_line import main as command
from surfaces import seen, sphere, swirl
from views import likeness, new_view, screenshot

MIDDLE = np.s_[75:225, 75:225]


def loaded_by_assimp(path):
    """The surface and the texture that another project's reader finds in a glTF file."""
    for words in (("export", path, "loaded.obj"), ("extract", path)):
        subprocess.run(["assimp", *words], cwd=path.parent, check=True, capture_output=True)
    reader = vtkOBJReader()
    reader.SetFileName(str(path.parent / "loaded.obj"))
    reader.Update()
    [picture] = path.parent.glob(path.stem + "*.png")
    return reader.GetOutput(), picture


class Views(unittest.TestCase):
    def setUp(self):
        self.view = new_view(self)
        self.source = support.produce(add(add(sphere(8000), values=swirl), "x", lambda p: p[:, 0]))
        self.lic = simple.LineIntegralConvolution(Input=self.source, Resolution=200, Arrows="Off")
        self.expected = seen(support.output(self.lic), np.eye(3), 0.5 - 1 / 300, 150)[0]
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = pathlib.Path(scratch.name)

    def grey(self, source, lit=False):
        simple.HideAll(self.view)
        simple.Show(source, self.view, Ambient=1 - lit, Diffuse=int(lit), Sharpen=0)
        return screenshot(self.view)[MIDDLE].mean(-1)

    def assert_shows(self, picture, expected):
        self.assertGreater(likeness(picture, expected), 0.95)

    def test_it_is_drawn_with_its_texture_and_lit(self):
        self.assert_shows(self.grey(self.lic), self.expected)
        picture = self.grey(self.lic, lit=True)
        self.assertGreater(picture[-30:].sum() / self.expected[-30:].sum(),
                           1.1 * picture[:30].sum() / self.expected[:30].sum())

    def test_it_survives_saving_transforming_clipping_and_reflecting(self):
        for ending in ("vtp", "vtk"):
            simple.SaveData(str(self.folder / f"saved.{ending}"), self.lic)
            self.assert_shows(self.grey(simple.OpenDataFile(str(self.folder / f"saved.{ending}"))),
                              self.expected)
        turned = simple.Transform(Input=self.lic)
        turned.Transform.Rotate = (0, 0, 180)
        self.assert_shows(self.grey(turned), self.expected[::-1, ::-1])
        half = simple.Clip(Input=self.lic)
        half.ClipType.Origin = (0, 0, 0)
        self.assert_shows(self.grey(half)[:, :75], self.expected[:, :75])
        self.assert_shows(self.grey(simple.Reflect(Input=half, Plane="X Max"))[:, 75:],
                          self.expected[:, 74::-1])

    def test_arrays_colour_it_on_each_side_of_a_mirror(self):
        half = simple.Clip(Input=self.lic)
        half.ClipType.Origin = (0, 0, 0)
        for source in (self.lic, simple.Reflect(Input=half, Plane="X Max"),
                       simple.PointDatatoCellData(Input=self.lic, PassPointData=1)):
            simple.HideAll(self.view)
            display = simple.Show(source, self.view, Sharpen=0)
            on_cells = source.GetXMLName() == "PointDataToCellData"
            simple.ColorBy(display, ("CELLS" if on_cells else "POINTS", "Normals", "X"))
            display.TextureStrength = 1
            display.LookupTable.RGBPoints = [-0.01, 0.3, 0.3, 0.7, 0.01, 0.7, 0.3, 0.3]
            picture = screenshot(self.view)[MIDDLE]
            redness = picture[..., 0] - picture[..., 2]
            self.assertLess(redness[:, :65].max(), 0)
            self.assertGreater(redness[:, 85:].min(), 0)
            self.assertGreater(likeness(picture[:, :65].sum(-1), self.expected[:, :65]), 0.85)
            display.TextureStrength = 0
            self.assertLess(
                np.abs(np.diff(screenshot(self.view)[MIDDLE], axis=0))[:, :65].mean(), 0.005)

    def test_a_globes_open_land_does_not_show_the_far_side(self):
        ball = add(sphere(8000), values=lambda p: np.where(p[:, 2:] > 0.6, np.nan, swirl(p)))
        self.assertEqual(self.grey(simple.LineIntegralConvolution(Input=support.produce(ball),
                                                                  Resolution=100)).max(), 0)

    def assert_opens(self, path):
        surface, picture = loaded_by_assimp(path)
        simple.HideAll(self.view)
        texture = simple.CreateTexture(str(picture))
        # ParaView 5.13 does not pass the name on by itself.
        texture.FileName = str(picture)
        texture.UpdateVTKObjects()
        simple.Show(support.produce(surface), self.view, Ambient=1, Diffuse=0,
                    InterpolateTextures=1, Texture=texture)
        self.assert_shows(screenshot(self.view)[MIDDLE].mean(-1), self.expected)

    def test_export_scene_writes_gltf_with_the_texture(self):
        self.grey(self.lic)
        simple.ExportView(str(self.folder / "scene.gltf"), view=self.view, InlineData=1)
        self.assert_opens(self.folder / "scene.gltf")

    def test_the_command_line_writes_gltf_with_the_texture(self):
        given = str(self.folder / "ball.vtp")
        simple.SaveData(given, self.source, DataMode="Binary")
        for name in ("binary.glb", "text.gltf", "flat.png"):
            self.assertEqual(command(["lic", given, "--resolution", "200", "-q", "-o",
                                      str(self.folder / name)]), name == "flat.png")
        self.assert_opens(self.folder / "binary.glb")
        self.assert_opens(self.folder / "text.gltf")


if __name__ == "__main__":
    support.main()
