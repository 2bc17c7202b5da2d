"""Every technique draws the field truly on each of its domains, with its default settings.

Nothing here is recorded from an earlier run: a picture may change, if it stays as good.
"""

import functools
import unittest

import numpy as np
from vtkmodules.util.numpy_support import vtk_to_numpy

import support
import judging
from datasets import positions_of, steps_of
from ellipses import overlapping_pairs
from filters import CLASSES, arrays_of, results_of, use_threads
from judging import at_least, at_most, axes_of
from motion import following
from scenes import COUNT, HOLE, NOW, SCENES, SHEET, drifting
from surfaces import point_array

LIC, SPOTS, LAYERS = "vtkLineIntegralConvolution", "vtkSpotNoiseTexture", "vtkTextureLayers"
SYNTHESIS, PUPS, LINES = "vtkSteerableTextureSynthesis", "vtkPUPsTexture", "vtkTexturedStreamlines"
SAMPLER, RELAX = "vtkAnisotropicEllipseSampler", "vtkAnisotropicLloydRelax"
GLYPHS, PACKED = "vtkFieldGlyphs", "vtkPackedGlyphs"
QUALITY, ZEROS = "vtkSampleQuality", "vtkFieldSingularities"

#: The greatest median angle between streaks and field, in degrees, by technique and scene. Each is
#: about half as much again as the worst of eight seeds. Spots have room to be sized by speed.
STREAKS = {
    LIC: dict(plane=3.5, slice=3.5, surface=6.5, volume=5, motion=4),
    SPOTS: dict(plane=5.5, slice=4.5, surface=14, motion=6),
    SYNTHESIS: dict(plane=3.5, slice=2, volume=18),
    PUPS: dict(plane=10, slice=8),
    LINES: dict(plane=3.5, slice=1.5, motion=3.5),
    LAYERS: dict(plane=4.5, slice=3.5, surface=6.5, volume=13, motion=4.5),
}
STILL = ("plane", "slice", "surface", "volume")
FORMS = {**STREAKS, SAMPLER: SCENES, GLYPHS: ("plane", "volume"), PACKED: SCENES, RELAX: STILL,
         QUALITY: STILL, ZEROS: STILL[:3]}


def updated(algorithm, time=NOW):
    algorithm.UpdateTimeStep(time)
    assert not algorithm.GetLastError(), algorithm.GetLastError()
    return algorithm


def run(name, scene, threads=1, **changes):
    use_threads(threads)
    return updated(SCENES[scene].filter(name, **changes))


made = functools.cache(run)


def copy_of(algorithm):
    copy = algorithm.GetOutputDataObject(0).NewInstance()
    copy.DeepCopy(algorithm.GetOutputDataObject(0))
    return copy


def judge(name, scene, result):
    truth = SCENES[scene].truth
    if (name, scene) == (SYNTHESIS, "volume"):
        # Its stripes are sheets that stand along z, so they show the field in slices across z.
        judging.judge_texture(result, truth, None)
        (tones, _, vectors, known), = judging.views_of(result, truth)
        for z in (4, -5):
            judging.judge_streaks(tones[z], vectors[z, ..., :2], known[z], STREAKS[name][scene])
    elif name in STREAKS:
        (judging.judge_colours if name == LAYERS else judging.judge_texture)(
            result, truth, STREAKS[name][scene])
    elif name in (SAMPLER, RELAX, GLYPHS, PACKED):
        # Moving samples are born and die, and shrink where they crowd.
        (judging.judge_glyphs if name in (GLYPHS, PACKED) else judging.judge_samples)(
            result, truth, COUNT, leeway=2.5 if scene == "motion" else 1)
    elif name == ZEROS:
        judging.judge_singularities(result, truth, SCENES[scene].zeros)
    else:
        judge_figures({key[1]: values[0] for key, values in arrays_of(result).items()},
                      made(SAMPLER, scene).GetOutputDataObject(0), scene)


def judge_figures(figures, samples, scene):
    """SampleQuality's count and coverage are those that the samples' own axes give."""
    (width, height, _), semi_axes = np.subtract(*SHEET[::-1]), np.linalg.norm(axes_of(samples),
                                                                              axis=1)
    room = dict(plane=width * height - np.pi * (HOLE[2] + 0.03) ** 2, surface=4 * np.pi,
                slice=1.6 * 1.4 * np.linalg.norm((0.2, -0.1, 1)), volume=1.6 * 1.4 * 0.8)[scene]
    covered = np.pi * semi_axes.prod(1).sum() * (4 / 3 if scene == "volume" else 1) / room
    at_most(0, abs(figures["NumberOfSamples"] - len(semi_axes)), "the error of the count")
    at_most(0.08, abs(figures["Coverage"] / covered - 1), "the error of Coverage")
    at_least(0.25 if scene == "volume" else 0.42, covered, "the share that the samples cover")
    at_most(0, figures["OverlapCount"], "OverlapCount")


class EveryTechnique(unittest.TestCase):
    def each(self, check):
        for name, scenes in FORMS.items():
            for scene in scenes:
                with self.subTest(name, scene=scene):
                    check(name, scene)

    def test_none_is_left_out(self):
        self.assertEqual(set(FORMS), set(CLASSES))

    def test_it_shows_the_field(self):
        self.each(lambda name, scene: judge(name, scene, made(name, scene).GetOutputDataObject(0)))

    def test_threads_change_no_bit(self):
        self.each(lambda name, scene: np.testing.assert_equal(
            results_of(run(name, scene, threads=3)), results_of(made(name, scene))))

    def test_a_domain_that_is_not_judged_here_is_refused(self):
        for name in STREAKS:
            for scene in set(STILL) - set(STREAKS[name]):
                with self.subTest(name, scene=scene):
                    self.assertRaisesRegex(AssertionError, "has no .*form", run, name, scene)

    def test_it_passes_the_field_on(self):
        for name in (*STREAKS, SAMPLER, RELAX):
            for scene in set(FORMS[name]) & set(STILL):
                result, truth = made(name, scene).GetOutputDataObject(0), SCENES[scene].truth
                points = positions_of(result)
                inside = truth.depth(points) > (-1 if scene == "surface" else truth.slack)
                np.testing.assert_allclose(point_array(result, "v")[inside], truth.field(
                    points[inside]), atol=0.04, err_msg=f"{name} on the {scene}")

    def test_ellipses_in_a_plane_never_overlap(self):
        for name, scene in ((SAMPLER, "plane"), (SAMPLER, "motion"), (RELAX, "plane")):
            self.assertEqual(overlapping_pairs(made(name, scene).GetOutputDataObject(0)), 0)


class Methods(unittest.TestCase):
    def test_each_that_draws_streaks_follows_the_field(self):
        for name, key, degrees in (
                (LIC, "Method", (3.5, 3.5, 8)), (LIC, "Kernel", (3.5, 4, 4, 4, 7.5)),
                (LIC, "Noise", (3.5, 4, 12, 4)), (SPOTS, "Method", (5.5, 6, 5.5))):
            for choice, limit in enumerate(degrees):
                with self.subTest(name, **{key: choice}):
                    judging.judge_texture(copy_of(run(name, "plane", **{key: choice})),
                                          SCENES["plane"].truth, limit, contrast=0.03)

    def test_a_dense_volume_follows_the_field(self):
        judge(LIC, "volume", copy_of(run(LIC, "volume", Noise=0)))


class Motion(unittest.TestCase):
    STEP = 0.05

    def frames(self, name):
        algorithm = run(name, "motion")
        return copy_of(algorithm), copy_of(updated(algorithm, NOW + self.STEP))

    def test_textures_move_with_the_flow_and_not_against_it(self):
        for name, least in ((LIC, 0.8), (SPOTS, 0.8), (LINES, 0.6)):
            frames = self.frames(name)
            pixel = steps_of(frames[0])[0, 0]

            def flow(x, y, time, sense=1):
                places = np.stack([x, y, 0 * x], -1) * pixel + frames[0].GetOrigin()
                return sense * np.moveaxis(drifting(places, time)[..., :2], -1, 0) / pixel

            tones = [next(judging.views_of(each, SCENES["motion"].truth))[0] for each in frames]
            along, against = (following(*tones, functools.partial(flow, sense=sense), NOW,
                                        NOW + self.STEP) for sense in (1, -1))
            with self.subTest(name):
                at_least(least, along, "the match with the carried frame")
                at_most(0.95, (1 - along) / (1 - against), "its mismatch over the backward one's")

    def test_samples_drift_with_the_flow(self):
        frames = self.frames(SAMPLER)
        _, *rows = np.intersect1d(*(point_array(each, "SampleId") for each in frames),
                                  return_indices=True)
        before, after = (positions_of(each)[kept] for each, kept in zip(frames, rows))
        wanted = self.STEP * drifting((before + after) / 2, NOW + self.STEP / 2) * [1, 1, 0]
        at_least(0.8 * COUNT, len(before), "the number that live on")
        at_most(0.02 * self.STEP, np.abs(after - before - wanted).max(), "the error of a step")


class Faults(unittest.TestCase):
    """The judgements can fail: each of these spoils a good result in one way."""

    def assert_caught(self, name, scene, words, spoil):
        result = copy_of(made(name, scene))
        spoil(result)
        with self.subTest(name, scene=scene), self.assertRaisesRegex(AssertionError, words):
            judge(name, scene, result)

    @staticmethod
    def changed(array, change):
        def spoil(result):
            values = point_array(result, array)
            if result.IsA("vtkImageData"):
                values = values.reshape(*result.GetDimensions()[::-1], -1)
            values[:] = change(values.copy())
        return spoil

    def test_in_a_texture(self):
        def half_flat(tones):
            tones[:, :, tones.shape[2] // 2 - 8:] = 0.5
            return tones

        for name in (LIC, PUPS, LAYERS):
            array = "Color" if name == LAYERS else "Texture"
            for words, spoil in (
                    ("angle", self.changed(array, lambda tones: tones[:, ::-1])),
                    ("angle", self.changed(array, lambda tones: tones[:, :, ::-1])),
                    ("angle", self.changed(array, lambda tones: tones.swapaxes(1, 2))),
                    ("contrast|angle", self.changed(array, half_flat)),
                    ("outside", self.changed("vtkValidPointMask", np.ones_like)),
                    ("lost", self.changed("vtkValidPointMask", np.zeros_like)),
                    ("Magnitude", self.changed("Magnitude", lambda values: 1.1 * values)),
                    ("outside", lambda image: image.SetOrigin(-0.15, -0.5, 0)),
                    ("beyond", lambda image: image.Crop((0, 99, 0, 127, 0, 0)))):
                self.assert_caught(name, "plane", words, spoil)
        self.assert_caught(LIC, "volume", "angle", self.changed("Texture", lambda v: v[::-1]))
        self.assert_caught(LIC, "surface", "angle", self.changed("TCoords", lambda v: v[:, ::-1]))

    def test_a_field_that_is_turned_a_little(self):
        cosine, sine = np.cos(np.radians(12)), np.sin(np.radians(12))
        turn = np.array([[cosine, sine, 0], [-sine, cosine, 0], [0, 0, 1]])
        turned = SCENES["plane"].source.NewInstance()
        turned.DeepCopy(SCENES["plane"].source)
        self.changed("v", lambda values: values @ turn)(turned)
        for name in (*STREAKS, SAMPLER, PACKED):
            algorithm = SCENES["plane"].filter(name)
            getattr(algorithm, "feeder", algorithm).SetInputDataObject(turned)
            with self.subTest(name), self.assertRaisesRegex(AssertionError, "angle"):
                judge(name, "plane", copy_of(updated(algorithm)))

    def test_in_samples(self):
        def moved(change):
            def spoil(result):
                points = vtk_to_numpy(result.GetPoints().GetData())
                points[:] = change(points)
            return spoil

        for scene in STILL:
            self.assert_caught(SAMPLER, scene, "angle", self.changed("MajorAxis", np.negative))
            self.assert_caught(SAMPLER, scene, "outside|gap", moved(lambda points: points + 0.3))
            self.assert_caught(SAMPLER, scene, "spacing|elongation",
                               self.changed("MinorAxis", lambda axes: 2 * axes))
            self.assert_caught(SAMPLER, scene, "count",
                               lambda samples: samples.GetPoints().SetNumberOfPoints(COUNT // 2))
        self.assert_caught(PACKED, "plane", "angle|gap", moved(lambda p: p[:, [1, 0, 2]]))
        self.assert_caught(ZEROS, "plane", "peak", moved(lambda points: points + [0.05, 0, 0]))


if __name__ == "__main__":
    support.main()
