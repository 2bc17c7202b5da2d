"""The installed package, with nothing beside it but NumPy."""

import concurrent.futures
import multiprocessing
import os
import pathlib
import signal
import subprocess
import sys
import sysconfig
import tempfile
import threading
import time
import tracemalloc
import unittest

import numpy as np

import fieldtextures as ft

Y, X = np.mgrid[0:120, 0:160]
U, V = (60.0 - Y) / 64, (X - 80.0) / 64


def texture(seed=0):
    return ft.lic(U, V, seed=seed)


class Alone(unittest.TestCase):
    def test_importing_needs_only_numpy(self):
        script = "import sys, fieldtextures; print(*{name.split('.')[0] for name in sys.modules})"
        loaded = set(subprocess.check_output([sys.executable, "-c", script], text=True).split())
        self.assertFalse(loaded & {"vtkmodules", "xarray", "pandas", "matplotlib", "PIL"})
        self.assertTrue(pathlib.Path(ft.__file__).with_name("_core.pyi").is_file())

    def test_every_one_liner(self):
        for function in (ft.lic, ft.spot_noise, ft.synthesis, ft.streamlines, ft.layers):
            picture = np.atleast_3d(function(np.ones(U.shape), 0 * V)).mean(2)
            along, across = (np.abs(np.diff(picture, axis=axis)).mean() for axis in (1, 0))
            self.assertGreater(across, 1.3 * along, function.__name__)
        samples = ft.ellipses(U, V, number_of_samples=100)
        self.assertAlmostEqual(ft.glyphs(samples, shape="Ellipse").filled().mean(),
                               ft.quality(samples)["Coverage"][0],
                               delta=0.08)
        metric = np.broadcast_to(np.eye(2), (*U.shape, 2, 2))
        self.assertEqual(ft.relax(samples["Points"], metric)["Points"].shape,
                         samples["Points"].shape)
        np.testing.assert_allclose(ft.singularities(U, V)["Points"], [[80, 60]], atol=1e-3)
        self.assertEqual(ft.pups(preset="cow", resolution=64).shape, (64, 64))

    def test_any_strides_and_types_give_the_same_bits(self):
        records = np.zeros(U.shape, [("flag", "u1"), ("u", "f8")])
        records["u"] = U
        wide = np.repeat(np.repeat(U, 2, 0), 3, 1)
        for u in (np.asfortranarray(U), wide[::2, ::3], U[::-1, ::-1].copy()[::-1, ::-1],
                  records["u"], U.astype(">f8"), U.astype("f4"), np.broadcast_to(U[:, :1],
                                                                                 U.shape)):
            np.testing.assert_array_equal(ft.lic(u, V), texture())
        np.testing.assert_array_equal(ft.lic(np.moveaxis([U, V], 0, -1)), texture())
        solid = np.random.default_rng(0).random((3, 9, 10, 11))
        np.testing.assert_array_equal(ft.lic(*np.asfortranarray(solid)), ft.lic(*solid))

    def test_arrays_are_not_copied(self):
        u, v = np.ones((2, 2000, 2000), "f4")
        tracemalloc.start()
        ft.lic(u.T, v[::-1], resolution=64)
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        self.assertLess(peak, u.nbytes / 10)

    def test_thread_counts_concurrent_calls_and_forks_change_no_bit(self):
        wanted = [texture(seed) for seed in range(8)]
        for threads in (1, 5):
            np.testing.assert_array_equal(ft.lic(U, V, threads=threads), wanted[0])
        with concurrent.futures.ThreadPoolExecutor(4) as pool:
            np.testing.assert_array_equal(list(pool.map(texture, range(8))), wanted)
        if sys.platform == "linux":
            with multiprocessing.get_context("fork").Pool(2) as pool:
                np.testing.assert_array_equal(pool.map(texture, range(8)), wanted)

    def test_another_thread_runs_meanwhile_and_ctrl_c_stops_the_work(self):
        # A shell's background job starts with Ctrl+C ignored.
        signal.signal(signal.SIGINT, signal.default_int_handler)
        # The timer fires only if the interpreter's lock is free, and the work would take minutes.
        threading.Timer(0.3, signal.raise_signal, [signal.SIGINT]).start()
        start = time.monotonic()
        with self.assertRaises(KeyboardInterrupt):
            ft.spot_noise(U, V, resolution=3000, shape="gaussian", size=120, threads=1)
        self.assertLess(time.monotonic() - start, 20)
        self.assertEqual(texture().shape, U.shape)

    def test_the_command_writes_a_picture_and_names_what_a_file_needs(self):
        command = [os.path.join(sysconfig.get_path("scripts"), "fieldtextures")]
        with tempfile.TemporaryDirectory() as folder:
            os.chdir(folder)
            self.addCleanup(os.chdir, os.path.dirname(folder))
            subprocess.run([*command, "pups", "-q", "-o", "a.png"], check=True)
            self.assertGreater(os.path.getsize("a.png"), 10000)
            for name, package in (("a.csv", "charset-normalizer"), ("a.nc", "xarray"),
                                  ("a.vtu", "vtk")):
                pathlib.Path(name).write_text("x,y,u,v\n0,0,1,1\n0,1,1,1\n")
                ran = subprocess.run([*command, "lic", name, "-o", "b.png"], capture_output=True)
                self.assertIn("package " + package, ran.stderr.decode())
            os.chdir(os.path.dirname(folder))


if __name__ == "__main__":
    unittest.main()
