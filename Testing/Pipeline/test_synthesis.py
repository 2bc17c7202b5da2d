"""SteerableTextureSynthesis through the plugin."""

import tempfile
import unittest

import numpy as np
from paraview import simple
from scipy import ndimage
from vtkmodules.vtkIOXML import vtkXMLImageDataWriter

import support
from fieldtextures import synthesis, to_array, to_image
from measures import cellular_flow, flow_image, orientation_error, tone_error

Synthesis = simple.SteerableTextureSynthesis
U, V = cellular_flow(256)
Y, X = np.mgrid[:256, :256]


def cells(**arrays):
    return support.produce(to_image(v=np.dstack([U, V]), **arrays))


def texture(source, name="Texture", **properties):
    return to_array(support.output(Synthesis(Input=source, **{"Resolution": 0, **properties})),
                    name)


def error_of(synthesis):
    with support.messages() as window:
        synthesis.UpdatePipeline()
    return window.GetOutput()


def strand_errors(image, first, second, where=None):
    """Orientation errors: of the yellow strands to one field, and of the blue to another."""
    red, _, blue = np.moveaxis(to_array(image, "Color").astype(float), -1, 0)
    return [orientation_error(strands, field[..., 0], field[..., 1], where)
            for strands, field in ((red > 1.5 * blue, first), (blue > 1.5 * red, second))]


class PictureTest(unittest.TestCase):
    def test_a_second_field_is_not_the_first_ones_components(self):
        data = to_image(a=1.0 + 0 * X, b=0.0 * X, s=1.0 * X)
        right, up = np.dstack([1 + 0 * X, 0 * X]), np.dstack([0 * X, 1 + 0 * X])
        for second in (dict(second_field="s"), dict(second_input=data, second_input_field="s")):
            weave = synthesis(data, component_x="a", component_y="b", resolution=0, **second)
            self.assertLess(max(strand_errors(weave, right, up)), 20)

    def test_stripes_follow_the_flow_unbroken(self):
        u, v = cellular_flow(512)
        stripes = texture(support.produce(flow_image(u, v)))
        self.assertLess(orientation_error(stripes, u, v), 2)
        # Two pixels downstream, the tone is the same nearly everywhere.
        y, x = np.mgrid[:512, :512]
        speed = np.hypot(u, v) + 1e-9
        ahead = ndimage.map_coordinates(stripes, [y + 2 * v / speed, x + 2 * u / speed],
                                        mode="nearest")
        self.assertLess(np.mean(np.abs(ahead - stripes) > 0.25), 0.01)

    def test_a_photograph_of_bricks_keeps_its_tones_and_its_joints(self):
        wall = simple.PNGSeriesReader(FileNames=[support.real("brick.png")])
        small = to_array(support.output(wall), "PNGImage").reshape(128, 4, 128,
                                                                   4).mean((1, 3)) / 255
        u, v = cellular_flow(512)
        bricks = texture(support.produce(flow_image(u, v)), ExemplarDirection=90,
                         Exemplar=support.produce(to_image(grey=small)))
        self.assertLess(tone_error(bricks, small), 0.01)
        self.assertLess(orientation_error(bricks, u, v), 6)
        # No region is smeared flat or filled with mortar.
        contrast = bricks.reshape(16, 32, 16, 32).std((1, 3)) / small.std()
        self.assertTrue(0.6 < contrast.min() and contrast.max() < 1.5,
                        (contrast.min(), contrast.max()))

    def test_a_colour_exemplar_gives_its_colours_and_their_luminance(self):
        rows = np.where(Y[:32, :32, None] % 8 < 4, [200, 40, 40], [20, 60, 220]).astype(np.uint8)
        image = support.output(Synthesis(Input=cells(), Exemplar=support.produce(to_image(c=rows)),
                                         Resolution=0))
        colors = to_array(image, "Color")[1:-1, 1:-1].astype(float)
        np.testing.assert_allclose(np.percentile(colors, [20, 80], (0, 1)),
                                   [[20, 40, 40], [200, 60, 220]], atol=6)
        np.testing.assert_allclose(to_array(image)[1:-1, 1:-1],
                                   colors @ [0.299, 0.587, 0.114] / 255, atol=0.01)

    def test_an_array_chooses_or_blends_exemplars(self):
        source = cells(t=1.0 * X)
        mixed = {"Field": "v", "MoreExemplars": ["Arrows"], "MixArray": "t"}
        stripes, chosen = texture(source, Field="v"), texture(source, **mixed)
        np.testing.assert_array_equal(chosen[:, :127], stripes[:, :127])
        self.assertLess(chosen[:, 128:].mean(), 0.33)
        blended = texture(source, Mixing="Blend", **mixed).reshape(256, 4, 64).mean((0, 2))
        self.assertTrue(np.all(np.diff(blended) < -0.03), blended)

    def test_each_class_of_singularity_gets_its_exemplar(self):
        plain = texture(cells())
        marked = texture(cells(), CenterExemplar="Arrows", SaddleExemplar="Bricks",
                         SingularityRadius=20)
        centre, saddle = np.hypot(X - 127.5, Y - 127.5), np.hypot(X - 85, Y - 170)
        self.assertLess(np.median(marked[centre < 18]), 0.2)
        self.assertAlmostEqual(np.median(marked[saddle < 18]), 0.4, delta=0.1)
        between = (centre > 21) & (centre < 38)
        np.testing.assert_array_equal(marked[between], plain[between])

    def test_inpainting_changes_only_the_masked_and_the_missing(self):
        hole = np.hypot(X - 100, Y - 140) < 50
        source = cells(hole=1.0 * hole)
        picture = texture(source, Field="v", Seed=3)
        masked = texture(source, Field="v", InpaintMask="hole",
                         InpaintImage=support.produce(to_image(p=picture * ~hole)))
        np.testing.assert_array_equal(masked[~hole], picture[~hole])
        self.assertLess(orientation_error(masked, U, V, hole), 4)
        torn = support.produce(to_image(p=np.where(hole, np.nan, picture)))
        np.testing.assert_array_equal(texture(source, Field="v", InpaintImage=torn), masked)

    def test_a_volume_has_coherent_slices(self):
        solid = texture(simple.OpenDataFile(support.sample("dipole.vti")), Domain="Volume",
                        Resolution=64)
        self.assertGreater(np.corrcoef(solid[:-1].ravel(), solid[1:].ravel())[0, 1], 0.8)
        self.assertGreater(solid.std((1, 2)).min(), 0.25)


class TwoFieldsTest(unittest.TestCase):
    def test_each_field_of_the_rotor_has_its_own_strands(self):
        image = support.output(Synthesis(Input=simple.OpenDataFile(support.real("mhd_rotor.vts")),
                                         Field="B",
                                         SecondField="velocity", Resolution=640, PassArrays=1))
        b, velocity = to_array(image, "B"), to_array(image, "velocity")
        moving = np.linalg.norm(velocity, axis=-1) > 0.05 * np.nanmax(np.abs(velocity))
        self.assertLess(max(strand_errors(image, b, velocity, moving)), 15)
        self.assertGreater(min(strand_errors(image, velocity, b, moving)), 30)

    def test_a_tensor_weaves_its_eigenvectors(self):
        c, s = np.cos(X / 200), np.sin(X / 200)
        tensors = np.dstack([1 + c * c, 1 + s * s, 0 * c, c * s, 0 * c, 0 * c])
        image = support.output(Synthesis(Input=support.produce(to_image(t=tensors)),
                                         WeaveEigenvectors=1, Resolution=0))
        self.assertLess(max(strand_errors(image, np.dstack([c, s]), np.dstack([-s, c]))), 10)

    def test_a_second_input_must_overlap_the_first(self):
        rising = np.dstack([0 * U, 1 + 0 * U])
        other = to_image(w=rising[:20, :20])
        other.SetSpacing(15, 15, 1)
        level = np.dstack([1 + 0 * U, 0 * U])
        synthesis = Synthesis(Input=support.produce(to_image(v=level)),
                              SecondInput=support.produce(other), Resolution=0)
        self.assertLess(max(strand_errors(support.output(synthesis), level, rising)), 10)
        for origin in ((300, 0, 0), (0, 0, 9)):
            other.SetOrigin(origin)
            synthesis.SecondInput = support.produce(other)
            self.assertIn("do not overlap", error_of(synthesis))


class TimeTest(unittest.TestCase):
    def open_series(self):
        """Drifting cells, with no data in step 17."""
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        paths = [f"{folder.name}/wind_{step}.vti" for step in range(20)]
        for step, path in enumerate(paths):
            x, y = (X[::8, ::8] + 5 * step) / 60, Y[::8, ::8] / 60
            wind = (1 + step) * np.dstack([np.sin(x) * np.cos(y), -np.cos(x) * np.sin(y)])
            writer = vtkXMLImageDataWriter()
            writer.SetInputData(to_image(wind=np.where(step == 17, -9999, wind)))
            writer.SetFileName(path)
            writer.SetDataModeToBinary()
            writer.Write()
        return simple.OpenDataFile(paths)

    def setUp(self):
        self.series = self.open_series()
        self.times = list(self.series.TimestepValues)

    def synthesis(self, **properties):
        return Synthesis(Input=self.series, Field="wind", FillValue=-9999, Resolution=200,
                         **properties)

    def frames(self, synthesis, steps):
        return [support.output(synthesis, time=self.times[step]) for step in steps]

    def test_coherence_raises_the_correlation_even_across_a_gap(self):
        def correlations(frames):
            valid = to_array(frames[0], "vtkValidPointMask") > 0
            return np.diag(np.corrcoef([to_array(frame)[valid] for frame in frames]), 1)

        on, off = (self.frames(self.synthesis(TemporalCoherence=flag), range(20)) for flag in (1,
                                                                                               0))
        self.assertFalse(to_array(on.pop(17), "vtkValidPointMask").any())
        off.pop(17)
        self.assertGreater(correlations(on).mean(), correlations(off).mean() + 0.2)
        self.assertGreater(correlations(on)[16], 0.15)

    def test_jumping_gives_the_frame_that_playing_does(self):
        for properties in ({}, {"LockScales": 1, "LockTimeStep": 2, "Contrast": "Equalize",
                                "ScaleBy": "Magnitude"}):
            played = self.frames(self.synthesis(TemporalCoherence=1, **properties), range(5))
            order = [2, 4, 1, 3, 0]
            for step, frame in zip(order, self.frames(self.synthesis(TemporalCoherence=1,
                                                                     **properties), order)):
                np.testing.assert_array_equal(to_array(frame), to_array(played[step]))

    def test_playing_costs_one_synthesis_a_frame(self):
        synthesis = self.synthesis(TemporalCoherence=1)
        self.frames(synthesis, [2])
        runs = []
        synthesis.GetClientSideObject().AddObserver("StartEvent", lambda *_: runs.append(1))
        self.frames(synthesis, range(3, 9))
        self.assertEqual(len(runs), 6)


class StormTest(TimeTest):
    def open_series(self):
        return simple.OpenDataFile(support.real("storm/storm.pvd"))


if __name__ == "__main__":
    support.main()
