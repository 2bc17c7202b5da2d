"""Advect on series as they really come: with slack steps, empty steps and surfaces that change."""

import unittest
import warnings

import numpy as np
from scipy.stats import spearmanr

import fieldtextures as ft
import support
from datasets import Series, add, unstructured
from filters import chain, listen, results_of, said_by
from measures import flow_image
from motion import at, drifting, following, grid_of, moving
from surfaces import patch, point_array, sphere

SHAPE = (96, 144)
LIC, SAMPLER = "vtkLineIntegralConvolution", "vtkAnisotropicEllipseSampler"


def with_gaps(*gaps, empty=False):
    """The steps in `gaps` lack one component or, if `empty`, even their cells."""
    def step(time):
        u, v = drifting(*grid_of(SHAPE), time)
        return None if empty and time in gaps else unstructured(
            flow_image(u, v + (np.nan if time in gaps else 0)))
    return Series(step, times=range(20))


class Scales(unittest.TestCase):
    T, Y, X = np.mgrid[:21, :48, :48]
    #: One period, which is slack at both ends and in the middle.
    TIDE = np.sin(2 * np.pi * T / 20)

    def test_the_colours_span_a_whole_tide(self):
        for profile in (1, 0.2 + self.Y / 48):
            speed = np.abs(self.TIDE * profile)
            frames = np.array(list(ft.layers(speed, 0 * speed, advect=True, texture_strength=0)))
            # Viridis grows greener all the way.
            self.assertGreater(spearmanr(frames[..., 1].ravel(), speed.round(6).ravel())[0], 0.995)

    def test_a_colour_means_the_same_in_frames_that_do_not_move_too(self):
        speed = np.abs(self.TIDE) * (0.2 + self.Y / 48) + 0.1
        frames = np.array(list(ft.layers(speed, 0 * speed, times=range(21), texture_strength=0)))
        self.assertGreater(spearmanr(frames[..., 1].ravel(), speed.round(6).ravel())[0], 0.995)

    def test_the_flood_sets_the_speed_and_the_contrast(self):
        def step(time):
            return flow_image(100 * self.TIDE[int(time)], 0 * self.TIDE[0])
        lic = moving(LIC, Series(step, step(0), range(21)), AdvectionScale=0)
        note, = said_by(lic)[1]
        self.assertAlmostEqual(float(note.split("AdvectionScale ")[1].split(". ")[0]), 0.08,
                               delta=0.02)
        # Equalized tones are uniform.
        self.assertAlmostEqual(ft.to_array(at(lic, 5)).std(), 12 ** -0.5, delta=0.03)

    def test_a_flow_that_starts_late_is_found(self):
        u = np.where(self.T == 20, 1.0, 0)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            self.assertGreater(list(ft.lic(u, u, advect=True))[-1].std(), 0.1)


class Gaps(unittest.TestCase):
    def test_they_are_bridged_and_named(self):
        for gaps, empty, words in (((5,), False, "Time step 5 has"), ((10,), True, "step 10 has"),
                                   ((5, 6), False, "steps 5 to 6 have")):
            with self.subTest(gaps=gaps):
                lic = moving(LIC, with_gaps(*gaps, empty=empty), Resolution=144, Field="v")
                first, last = gaps[0] - 1, gaps[-1] + 1
                lic.UpdateTimeStep(first)
                doubts = said_by(lic)[2]
                frames = [at(lic, time) for time in range(first, last + 1)]
                self.assertEqual(len(doubts), len(gaps))
                self.assertIn(words, doubts[0])
                for time, before, after in zip(range(first, last), frames, frames[1:]):
                    self.assertGreater(following(ft.to_array(before), ft.to_array(after), drifting,
                                                 time, time + 1), 0.7)
                ends = [drifting(*grid_of(SHAPE), time) for time in (first, last)]
                blend = ends[0] + (ends[1] - ends[0]) / (last - first)
                np.testing.assert_allclose(ft.to_array(frames[1], "Magnitude"), np.hypot(*blend),
                                           atol=0.02)

    def test_the_input_is_left_at_the_time_asked_for(self):
        lic = moving(LIC, with_gaps(5), Resolution=60)
        listen(lic)
        lic.UpdateTimeStep(5)
        self.assertEqual(lic.source.made[-1], 5)

    def test_a_bridged_frame_is_the_same_however_it_is_reached(self):
        for name in (LIC, SAMPLER):
            made = []
            for times in ([6.5], [4, 4.5, 5, 6, 6.5], [19, 7, 0, 6.5]):
                algorithm = moving(name, with_gaps(2, 5, 6), Resolution=100, NumberOfSamples=100)
                listen(algorithm)
                for time in times:
                    algorithm.UpdateTimeStep(time)
                made.append(results_of(algorithm))
                np.testing.assert_equal(made[-1], made[0], name)

    def test_long_ones_and_those_at_the_ends_stay_masked(self):
        lic = moving(LIC, with_gaps(0, 5, 6, 7, 8, 9, 19), Resolution=60)
        listen(lic)
        shown = [time for time in range(20)
                 if ft.to_array(at(lic, time), "vtkValidPointMask").any()]
        self.assertEqual(shown, [1, 2, 3, 4, *range(10, 19)])

    def test_on_a_surface(self):
        ball = unstructured(add(sphere(), values=lambda p: 0.05 * np.cross((0, 0, 1), p)))
        lic = moving(LIC, Series(lambda time: None if time == 2 else ball, times=range(5)),
                     Resolution=60)
        listen(lic)
        self.assertAlmostEqual(np.nanmax(ft.to_array(at(lic, 2), "Magnitude")), 0.05, 3)


class Surfaces(unittest.TestCase):
    def test_one_that_is_remeshed_is_refused(self):
        def ball(time):
            return unstructured(add(sphere(1500 + 200 * int(time))))

        def turned(time):
            """As many points and cells, but joined another way."""
            y, x = np.mgrid[-1:1:20j, -1:1:30j] if time < 2 else np.mgrid[-1:1:30j, -1:1:20j]
            return unstructured(add(patch(x, y, x * y)))

        for make in (ball, turned):
            lic = chain(LIC, series := Series(make), Advect=True, Resolution=40)
            errors = listen(lic)
            lic.UpdateTimeStep(3)
            self.assertIn("keeps its cells", errors[0], series)

    def test_one_that_bends_carries_its_glyphs_truly(self):
        y, x = np.mgrid[-1:1:40j, -1:1:40j]

        def sheet(time):
            return unstructured(add(patch(x, y, 0.02 * np.sin(3 * x + 2 * y + time)),
                                    values=lambda p: 0.05 * np.cross((0, 0, 1), p)))

        sampler = moving(SAMPLER, Series(sheet, times=range(9)), Resolution=200,
                         NumberOfSamples=300)
        frames = at(sampler, 6), at(sampler, 7)
        _, *kept = np.intersect1d(*(point_array(each, "SampleId") for each in frames),
                                  return_indices=True)
        before, after = (np.dot([each.GetPoint(i) for i in ids], (1, 1j, 0))
                         for each, ids in zip(frames, kept))
        self.assertGreater(len(before), 200)
        np.testing.assert_allclose(np.percentile(np.angle(after / before), [10, 90]), 0.05,
                                   atol=0.01)


if __name__ == "__main__":
    support.main()
