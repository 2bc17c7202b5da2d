"""Results do not depend on the number of MPI ranks."""

import os
import pathlib
import pickle
import tempfile
import unittest

import numpy as np

import support
from launch import mpirun

JOBS = pathlib.Path(__file__).with_name("rank_jobs.py")


def outcome_on(ranks):
    with tempfile.NamedTemporaryFile() as file:
        assert mpirun(ranks, "pvbatch", "--sym", JOBS, file.name).wait() == 0
        return pickle.load(file)


class Ranks(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.outcomes = {ranks: outcome_on(ranks) for ranks in (1, 2, 3, 4)}

    def test_the_same_bits_on_any_number_of_ranks(self):
        for job, expected in self.outcomes[1]["results"].items():
            self.assertTrue(expected, job)
            for ranks in (2, 3, 4):
                with self.subTest(job, ranks=ranks):
                    result = self.outcomes[ranks]["results"][job]
                    self.assertEqual(result.keys(), expected.keys())
                    for name in expected:
                        np.testing.assert_array_equal(result[name], expected[name], name)

    def test_a_rank_reads_and_makes_only_its_share(self):
        [(all_read, all_made)] = self.outcomes[1]["shares"]
        for read, made in self.outcomes[4]["shares"]:
            self.assertLess(read, 0.6 * all_read)
            self.assertLess(made, 0.26 * all_made)

    def test_ranks_that_fill_the_machine_start_no_threads(self):
        if os.cpu_count() >= 8:
            self.skipTest("four ranks leave cores to spare")
        self.assertLess(self.outcomes[4]["threaded"], 0.1)

    def test_an_error_on_one_rank_ends_the_update_on_all(self):
        for error, points, points_after_repair in self.outcomes[3]["failure"]:
            self.assertIn('no array "missing"', error)
            self.assertEqual(points, 0)
            self.assertGreater(points_after_repair, 0)


if __name__ == "__main__":
    support.main()
