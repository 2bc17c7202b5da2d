"""What the tests of the package's readers share."""

import contextlib
import io
import pathlib
import tempfile
import unittest
import warnings

import numpy as np

import support  # noqa: F401  (puts the common helpers on the path)
import fieldtextures as ft
from directions import angles_between

Y, X = np.mgrid[-1:1:21j, -1.5:1.5:31j]


def flow(x, y, z=0):
    return np.sin(3 * y) + 0.4, np.cos(2 * x)


U, V = flow(X, Y)


class FileCase(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = pathlib.Path(folder.name)

    def write(self, name, content):
        (self.folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return self.folder / name

    def open(self, path, doubt=None, **options):
        """Fails if the reader has a doubt other than the expected one."""
        with contextlib.redirect_stderr(io.StringIO()), warnings.catch_warnings():
            warnings.simplefilter("ignore", ft.FilterWarning)
            data = ft.open(path, **options)
        self.assertIn(doubt, " ".join(data.doubts)) if doubt else self.assertEqual(data.doubts, [])
        return data

    def assert_follows(self, data, wanted=flow, signed=True, limit=2, **properties):
        with contextlib.redirect_stderr(io.StringIO()), warnings.catch_warnings():
            warnings.simplefilter("error", ft.FilterWarning)
            samples = ft.ellipses(data, number_of_samples=300, resolution=400, relax_iterations=0,
                                  **properties)
        x, y = samples["Points"].T
        angles = angles_between(np.c_[samples["MajorAxis"], 0 * x],
                                np.stack(np.broadcast_arrays(*wanted(x, y, 0), x)[:-1], 1), signed)
        self.assertLess(np.percentile(angles, 80), limit)

    def assert_refused(self, path, words, **options):
        with self.assertRaisesRegex((OSError, ValueError), words):
            self.open(path, **options)
