"""Advect: textures and glyphs that move with the flow."""

import pathlib
import subprocess
import tempfile
import unittest

import numpy as np
import xarray
from paraview import simple
from PIL import Image, ImageSequence
from scipy.spatial import cKDTree

import fieldtextures as ft
import support
from datasets import Series, add, unstructured
from ellipses import ellipses_of, overlapping_pairs
from fieldtextures.command_line import main as command
from filters import listen, results_of, said_by
from measures import flow_image, orientation_error
from motion import at, carried, drifting, following, grid_of, moving, series_of
from surfaces import point_array, seen, sphere
from views import likeness

SHAPE = (256, 384)
LIC, SPOTS = "vtkLineIntegralConvolution", "vtkSpotNoiseTexture"
SAMPLER, LINES = "vtkAnisotropicEllipseSampler", "vtkTexturedStreamlines"


def frame(algorithm, time):
    return ft.to_array(at(algorithm, time)).copy()


class Textures(unittest.TestCase):
    def test_a_frame_is_the_last_one_carried_by_the_flow(self):
        for name, properties in ((LIC, {}), (LIC, {"Noise": 3}), (SPOTS, {}), (SPOTS, {"Shape": 1}),
                                 (SPOTS, {"Method": 1}), (SPOTS, {"Method": 2})):
            algorithm = moving(name, **properties)
            for start in (0, 20, 21.4):
                with self.subTest(name, start=start, **properties):
                    pair = frame(algorithm, start), frame(algorithm, start + 1)
                    self.assertGreater(following(*pair, drifting, start, start + 1), 0.75)
        still = moving(LIC, Advect=False)
        self.assertLess(following(frame(still, 20), frame(still, 21), drifting, 20, 21), 0.7)

    def test_streaks_follow_the_instant_between_steps_too(self):
        def turning(x, y, time):
            return 0 * x + 6, 0 * y + 6 * (time - 1)
        lic = moving(LIC, series_of(turning, SHAPE, 3))
        for time in (0.5, 1, 1.25):
            self.assertLess(orientation_error(frame(lic, time), *turning(0, 0, time)), 3)
        self.assertLess(orientation_error(frame(moving(LIC), 30.5),
                                          *drifting(*grid_of(SHAPE), 30.5)), 3)

    def test_it_neither_fades_nor_pulses_and_enters_fresh(self):
        lic = moving(LIC, Contrast=0)
        frames = np.array([frame(lic, time) for time in (0, *np.arange(192, 201, 0.5))])
        contrast = frames.std((1, 2))
        np.testing.assert_allclose(contrast, contrast[0], rtol=0.08)
        self.assertAlmostEqual(frames[:, :, 22:50].std() / frames.std(), 1, delta=0.15)

    def test_a_steady_field_loops(self):
        for name in (LIC, SPOTS, LINES):
            algorithm = moving(name, flow_image(*drifting(*grid_of(SHAPE), 0)), AdvectionScale=0)
            note, = said_by(algorithm)[1]
            self.assertIn("loop", note)
            information = algorithm.GetOutputInformation(0)
            times = information.Get(algorithm.GetExecutive().TIME_STEPS())
            scale = float(note.split()[-1].rstrip("."))
            self.assertGreater(following(frame(algorithm, times[-1]), frame(algorithm, 0),
                                         lambda x, y, _: scale * drifting(x, y, 0), times[-1], 1),
                               0.8)
            change = frame(algorithm, 0) - frame(algorithm, times[7])
            self.assertGreater(np.abs(change).mean(), 0.02)
            np.testing.assert_allclose(frame(algorithm, 0), frame(algorithm, 1), atol=0.01)

    def test_the_default_speed_suits_any_units_and_is_told(self):
        for factor, words in ((1, "true speed"), (1e5, "8 pixels a step")):
            source = series_of(lambda *place: factor * drifting(*place), SHAPE, 9)
            lic = moving(LIC, source, AdvectionScale=0)
            self.assertIn(words, said_by(lic)[1][0])
            self.assertGreater(following(frame(lic, 4), frame(lic, 5), drifting, 4, 5), 0.7)

    def test_on_a_turning_ball(self):
        """The step turns it by 8 texels at the equator."""
        ball = unstructured(add(sphere(8000), values=lambda p: 0.08 * np.cross((0, 1, 0), p)))
        cosine, sine = np.cos(0.08), np.sin(0.08)
        turned = np.array([[cosine, 0, -sine], [0, 1, 0], [sine, 0, cosine]])
        for name in (LIC, SPOTS):
            algorithm = moving(name, Series(lambda _: ball), Resolution=201)
            before, after = (seen(at(algorithm, time), axes, 0.6, 120)[0]
                             for time, axes in ((1.5, np.eye(3)), (2.5, turned)))
            self.assertGreater(likeness(before, after), 0.8, name)

    def test_streamlines_stay_from_step_to_step(self):
        steps = {}
        for advect in (False, True):
            lines = moving(LINES, series_of(lambda x, y, t: drifting(x, y, t / 2), SHAPE, 9),
                           Advect=advect, TransparentGaps=True)
            masks = [ft.to_array(at(lines, time), "vtkValidPointMask").copy() for time in range(9)]
            steps[advect] = np.mean([likeness(*masks[i:i + 2]) for i in range(8)])
        self.assertGreater(steps[True], max(0.7, steps[False] + 0.15))

    def test_what_cannot_move_says_why(self):
        for properties, words in (({"FieldType": 3}, "needs a vector field"),
                                  ({"LockScales": True}, "where nothing moves")):
            lic = moving(LIC, series_of(lambda x, y, t: t * drifting(x, y, t), (40, 40), 5),
                         **properties)
            errors = listen(lic)
            lic.UpdateTimeStep(3)
            self.assertIn(words, errors[0])


class AnyOrder(unittest.TestCase):
    def test_a_frame_is_the_same_however_it_is_reached(self):
        for name in (LIC, SPOTS, SAMPLER, LINES):
            made = []
            for times in ([60.5], [58, 59, 60, 60.25, 60.5], [200, 61, 3, 60.5]):
                algorithm = moving(name, series_of(drifting, (90, 120), 250), NumberOfSamples=100)
                for time in times:
                    algorithm.UpdateTimeStep(time)
                made.append(results_of(algorithm))
                np.testing.assert_equal(made[-1], made[0], name)

    def test_a_jump_reads_few_steps_and_playing_reads_each_once(self):
        lic = moving(LIC, series_of(drifting, (90, 120), 250))
        lic.UpdateTimeStep(200)
        self.assertLess(len(lic.source.made), 17)
        lic.source.made.clear()
        for time in range(201, 206):
            lic.UpdateTimeStep(time)
        self.assertEqual(lic.source.made, list(range(201, 206)))


class Glyphs(unittest.TestCase):
    def test_they_drift_keep_their_ids_and_stay_apart(self):
        sampler = moving(SAMPLER, NumberOfSamples=500)
        frames = [at(sampler, time) for time in range(40, 46)]
        for time, before, after in zip(range(40, 45), frames, frames[1:]):
            ids = [point_array(each, "SampleId") for each in (before, after)]
            _, old, new = np.intersect1d(*ids, return_indices=True)
            centres = ellipses_of(after)[0]
            self.assertGreater(len(old) / len(ids[0]), 0.85)
            self.assertAlmostEqual(len(set(ids[1])), 500, delta=50)
            self.assertEqual(overlapping_pairs(after), 0)
            expected = carried(ellipses_of(before)[0][old].T, drifting, time, time + 1).T
            self.assertLess(np.abs(expected - centres[new]).max(), 0.5)
            gaps = cKDTree(centres).query(grid_of(SHAPE)[:, 8:-8:4, 8:-8:4].reshape(2, -1).T)[0]
            self.assertLess(gaps.max(), 2 * np.sqrt(np.prod(SHAPE) / 500))
            self.assertLess(np.delete(point_array(after, "Fade"), new).mean(), 0.6)

    def test_on_a_ball(self):
        ball = unstructured(add(sphere(8000), values=lambda p: 0.03 * np.cross((0, 0, 1), p)))
        sampler = moving(SAMPLER, Series(lambda _: ball), Resolution=-1, NumberOfSamples=400)
        before, after = at(sampler, 1), at(sampler, 2)
        _, old, new = np.intersect1d(*(point_array(each, "SampleId") for each in (before, after)),
                                     return_indices=True)
        self.assertGreater(len(old), 340)
        turns = [np.dot([each.GetPoint(i) for i in kept], (1, 1j, 0))
                 for each, kept in ((before, old), (after, new))]
        self.assertAlmostEqual(np.median(np.angle(turns[1] / turns[0])), 0.03, 3)


class FrontEnds(unittest.TestCase):
    def test_arrays_with_a_time_axis_give_the_filters_frames(self):
        u, v = np.float32([drifting(*grid_of((90, 120)), t) for t in range(5)]).swapaxes(0, 1)
        lic = moving(LIC, series_of(drifting, (90, 120), 5))
        frames = list(ft.lic(u, v, advect=True, advection_scale=1, frames=9))
        np.testing.assert_array_equal(frames, [frame(lic, time / 2) for time in range(9)])
        days = np.datetime64("2020-01-01") + np.arange(5)
        labelled = [xarray.DataArray(each, {"time": days}, ("time", "y", "x"))
                    .transpose("y", "time", "x") for each in (u, v)]
        np.testing.assert_allclose(list(ft.lic(*labelled, advect=True, advection_scale=1 / 86400)),
                                   frames[::2], atol=0.01)
        self.assertEqual([each.shape for each in ft.layers(u[0], v[0], advect=True, frames=2)],
                         [(90, 120, 3)] * 2)
        self.assertIn("SampleId", next(ft.ellipses(u, v, advect=True, number_of_samples=50)))

    def test_the_command_line_writes_movies(self):
        with tempfile.TemporaryDirectory() as folder:
            for name in ("a.gif", "a.mp4", "a.png"):
                self.assertEqual(command(["layers", support.sample("vortex_street.pvd"), "--advect",
                                          "--frames", "8", "--resolution", "201", "-q", "-o",
                                          f"{folder}/{name}"]), 0)
            subprocess.run(["ffmpeg", "-v", "error", "-i", "a.mp4", "b_%d.png"], cwd=folder)
            stills = [np.asarray(Image.open(path).convert("RGBA"), float)
                      for path in sorted(pathlib.Path(folder).glob("a_*.png"))]
            gif = Image.open(f"{folder}/a.gif")
            self.addCleanup(gif.close)
            for movie in (ImageSequence.Iterator(gif),
                          map(Image.open, sorted(pathlib.Path(folder).glob("b_*.png")))):
                shown = [np.asarray(each.convert("RGB"), float)[:80, :201] for each in movie]
                self.assertEqual(len(shown), 8)
                for one, still in zip(shown, stills):
                    self.assertLess(np.abs(one - still[..., :3] * still[..., 3:] / 255).mean(), 7)

    def test_paraview_offers_the_loops_times_and_holds_the_layers_ranges(self):
        eddies = simple.OpenDataFile(support.sample("eddies.vti"))
        lic = simple.LineIntegralConvolution(Input=eddies, Advect=1, Resolution=64)
        lic.UpdatePipeline()
        self.assertEqual(len(simple.GetTimeKeeper().TimestepValues), 36)
        self.assertEqual(simple.TextureLayers(Input=lic).LockScales, 1)


if __name__ == "__main__":
    support.main()
