"""The wheel that Scripts/wheel.sh has built: its size, its import, and ft.lic beside rlic."""

import os
import subprocess
import sys
import tempfile
import zipfile

import numpy as np
import rlic

import fieldtextures
from harness import ROOT, heading, report, seconds
from measures import cellular_flow, orientation_error

IMPORT = "import time; start = time.perf_counter(); import {}; print(time.perf_counter() - start)"


def one_liner(passes):
    """The whole call that a user makes, noise included. rlic has one thread."""
    def peer(u, v):
        noise = np.random.default_rng(0).random(u.shape, u.dtype)
        return rlic.convolve(noise, u, v, kernel=np.ones(41, u.dtype), iterations=passes)

    fields = [np.array(cellular_flow(2048), kind) for kind in (np.float32, np.float64)]
    theirs = min(seconds(lambda: peer(*field)) for field in fields)
    ours, alone = (seconds(lambda: fieldtextures.lic(*fields[0], passes=passes, threads=n))
                   for n in (2, 1))
    report(f"ft.lic, 2048², L = 20, Passes {passes}", ours, " s")
    report("That against rlic, 41 taps, at equal passes", theirs / ours, "×", at_least=20)
    report("The same on one thread each", theirs / alone, "×")
    small = cellular_flow(512)
    error = orientation_error(peer(*small), *small)
    report("Orientation error, rlic", error, "°")
    report("Orientation error, ft.lic",
           orientation_error(fieldtextures.lic(*small, passes=passes), *small), "°", at_most=error)


def unpacked(wheel, folder):
    zipfile.ZipFile(wheel).extractall(folder)
    subprocess.run([sys.executable, "-m", "compileall", "-q", folder], check=True)
    environment = {**os.environ, "PYTHONPATH": folder + os.pathsep + os.environ["PYTHONPATH"]}
    ours, numpy = (min(float(subprocess.check_output(
        [sys.executable, "-c", IMPORT.format(name)], env=environment))
        for _ in range(9)) for name in ("fieldtextures", "numpy"))
    report("Size", wheel.stat().st_size / 1e6, " MB", at_most=10)
    report("Time to import, over that of NumPy alone", ours / numpy, "×", at_most=2)
    subprocess.run([sys.executable, __file__, folder], env=environment, check=True)


if sys.argv[1:]:
    assert fieldtextures.__file__.startswith(sys.argv[1])
    one_liner(2)
    one_liner(1)
else:
    heading("The wheel")
    with tempfile.TemporaryDirectory() as temporary:
        unpacked(next(ROOT.glob("build-wheel/dist/*.whl")), temporary)
