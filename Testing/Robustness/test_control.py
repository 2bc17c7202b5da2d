"""Progress, abort, limits, threads and vector targets, for every filter."""

import os
import resource
import time
import unittest
import unittest.mock

import numpy as np
from vtkmodules.vtkCommonCore import vtkSMPTools

import datasets
from fieldtextures import vtkFieldTexturesAlgorithm as Base
from filters import CLASSES, chain, listen, results_of
from measures import share_on_other_threads

FIELD = datasets.add(datasets.image())


def fed(name, **properties):
    """A filter whose feeder has already run."""
    algorithm = chain(name, FIELD, **properties)
    if hasattr(algorithm, "feeder"):
        algorithm.feeder.Update()
    return algorithm


def results(name):
    algorithm = fed(name, Resolution=150, NumberOfSamples=300)
    algorithm.Update()
    return results_of(algorithm)


class EveryFilter(unittest.TestCase):
    def each(self, check):
        for name in CLASSES:
            with self.subTest(name):
                check(name)

    def test_progress_advances_and_an_abort_can_be_heard_throughout(self):
        def check(name):
            algorithm = fed(name, Resolution=1024, NumberOfSamples=20000)
            reports = []
            # Processor time, so that a busy machine does not count.
            algorithm.AddObserver("ProgressEvent", lambda caller, _: reports.append(
                (caller.GetProgress(), time.process_time())))
            algorithm.Update()
            shares, times = np.transpose(reports)
            self.assertTrue((np.diff(shares) >= 0).all())
            self.assertEqual(shares[-1], 1)
            self.assertLess(np.diff(times).max(), 0.25 * vtkSMPTools.GetEstimatedNumberOfThreads())

        vtkSMPTools.SetBackend("STDThread")
        self.each(check)

    def test_an_update_after_an_abort_is_right(self):
        def check(name):
            algorithm = fed(name, Resolution=150, NumberOfSamples=300)
            errors = listen(algorithm)
            observer = algorithm.AddObserver(
                "ProgressEvent", lambda caller, _: caller.SetAbortExecuteAndUpdateTime())
            algorithm.Update()
            self.assertFalse(any(map(len, results_of(algorithm)[0].values())))
            algorithm.RemoveObserver(observer)
            algorithm.SetAbortExecute(0)
            algorithm.Update()
            np.testing.assert_equal(results_of(algorithm), results(name))
            self.assertEqual(errors, [])

        self.each(check)

    def test_measuring_a_mesh_can_be_aborted(self):
        mesh = datasets.unstructured(FIELD)
        lic, whole = (chain("vtkLineIntegralConvolution", mesh, Resolution=64) for _ in range(2))
        errors = listen(lic)
        observer = lic.AddObserver("ProgressEvent", lambda caller, _: caller.SetAbortExecute(1))
        lic.UpdateInformation()
        self.assertTrue(lic.GetAbortExecute())
        lic.Update()
        self.assertEqual(lic.GetOutput().GetNumberOfPoints(), 0)
        lic.RemoveObserver(observer)
        lic.SetAbortExecute(0)
        lic.Update()
        whole.Update()
        np.testing.assert_equal(results_of(lic), results_of(whole))
        self.assertEqual(errors, [])

    def test_every_vector_target_gives_the_scalar_result(self):
        def check(name):
            outcomes = []
            for target in Base.GetVectorTargets().split():
                self.assertTrue(Base.UseVectorTarget(target))
                outcomes.append(results(name))
            Base.UseVectorTarget("")
            for outcome in outcomes:
                np.testing.assert_equal(outcome, outcomes[-1])

        self.each(check)

    def test_what_cannot_fit_is_refused_before_it_is_allocated(self):
        def check(name):
            algorithm = fed(name, Resolution=50)
            if not hasattr(algorithm, "SetResolution"):
                return
            for resolution in (100000, 2**31 - 1):
                errors = listen(algorithm)
                algorithm.SetResolution(resolution)
                start = time.process_time()
                peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
                algorithm.Update()
                self.assertLess(time.process_time() - start, 1)
                self.assertLess(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss - peak, 200000)
                self.assertIn("Resolution", "".join(errors))

        limits = resource.getrlimit(resource.RLIMIT_DATA)
        resource.setrlimit(resource.RLIMIT_DATA, (8 << 30, limits[1]))
        self.addCleanup(resource.setrlimit, resource.RLIMIT_DATA, limits)
        self.each(check)

    def test_all_cores_work_unless_the_host_says_otherwise(self):
        vtkSMPTools.SetBackend("Sequential")
        if len(os.sched_getaffinity(0)) > 1:
            share = share_on_other_threads(fed("vtkLineIntegralConvolution").Update)
            self.assertGreater(share, 0.2)
        for name, value in (("VTK_SMP_MAX_THREADS", "1"), ("VTK_SMP_BACKEND_IN_USE", "Sequential")):
            with unittest.mock.patch.dict(os.environ, {name: value}):
                share = share_on_other_threads(fed("vtkLineIntegralConvolution").Update)
            self.assertLess(share, 0.1, name)

    def test_no_thread_outlives_an_update(self):
        def check(name):
            before = set(os.listdir("/proc/self/task"))
            algorithm = fed(name, Resolution=300, NumberOfSamples=5000)
            algorithm.Update()
            # A thread stays listed for a moment after it has been joined.
            time.sleep(0.05)
            self.assertLessEqual(set(os.listdir("/proc/self/task")), before)

        vtkSMPTools.SetBackend("Sequential")
        self.each(check)

    def test_the_hosts_thread_settings_are_left_as_found(self):
        for backend, threads in (("Sequential", 0), ("STDThread", 1)):
            vtkSMPTools.SetBackend(backend)
            vtkSMPTools.Initialize(threads)
            results("vtkLineIntegralConvolution")
            self.assertEqual(vtkSMPTools.GetBackend(), backend)
            self.assertEqual(vtkSMPTools.GetEstimatedNumberOfThreads(), 1)
        vtkSMPTools.Initialize(0)


if __name__ == "__main__":
    unittest.main()
