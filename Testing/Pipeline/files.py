"""What the tests of the package's readers share."""

import contextlib
import io
import os
import pathlib
import resource
import shlex
import signal
import subprocess
import sys
import tempfile
import unittest
import warnings

import numpy as np
from vtkmodules import vtkIOLegacy, vtkIOXML

import support  # noqa: F401  (puts the common helpers on the path)
import fieldtextures as ft
from directions import angles_between
from fieldtextures import command_line

Y, X = np.mgrid[-1:1:21j, -1.5:1.5:31j]


def flow(x, y, z=0):
    return np.sin(3 * y) + 0.4, np.cos(2 * x)


U, V = flow(X, Y)

#: Under pvpython, sys.executable is no plain Python.
PYTHON = sys.executable if os.path.basename(sys.executable).startswith("python") else "python3"


def flow_image(name="velocity"):
    return ft.to_image(**{name: np.dstack([U, V, 0 * U])})


def save_vtk(dataset, path):
    """Legacy or XML, by the name's ending."""
    if str(path).endswith(".vtk"):
        writer = vtkIOLegacy.vtkDataSetWriter()
        writer.SetFileTypeToBinary()
    else:
        writer = vtkIOXML.vtkXMLDataSetWriter()
        writer.SetDataModeToBinary()
    writer.SetInputData(dataset)
    writer.SetFileName(str(path))
    writer.Write()


def collection(*files):
    """The text of a .pvd file with a step for each."""
    return '<VTKFile type="Collection"><Collection>' + "".join(
        f'<DataSet timestep="{step}" file="{file}"/>'
        for step, file in enumerate(files)) + "</Collection></VTKFile>"


@contextlib.contextmanager
def full_disk():
    """No file can grow beyond a few bytes."""
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    handler = signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
    resource.setrlimit(resource.RLIMIT_FSIZE, (200, limits[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
        signal.signal(signal.SIGXFSZ, handler)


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


class CommandCase(FileCase):
    """Runs in its folder."""

    def setUp(self):
        super().setUp()
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(self.folder)

    def run_command(self, line, status=0):
        """In this process, which saves starting ParaView. Returns what it printed."""
        text = io.StringIO()
        with contextlib.redirect_stdout(text), contextlib.redirect_stderr(text):
            try:
                result = command_line.main(shlex.split(line))
            except SystemExit as exit:
                result = exit.code
        self.assertEqual(result, status, text.getvalue())
        return text.getvalue()

    def start(self, line, **options):
        options = {"stdout": subprocess.DEVNULL, "stderr": subprocess.PIPE, **options}
        return subprocess.Popen([PYTHON, "-m", "fieldtextures", *shlex.split(line)], text=True,
                                **options)

    def contents(self):
        return {path: path.is_file() and path.read_bytes() for path in self.folder.rglob("*")}
