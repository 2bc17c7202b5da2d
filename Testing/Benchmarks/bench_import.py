"""The time to import the wheel's package. Scripts/wheel.sh builds that."""

import os
import pathlib
import subprocess
import sys
import tempfile
import zipfile

from harness import heading, report

SCRIPT = "import time; start = time.perf_counter(); import {}; print(time.perf_counter() - start)"

for wheel in pathlib.Path(__file__).resolve().parents[2].glob("build-wheel/dist/*.whl"):
    with tempfile.TemporaryDirectory() as folder:
        zipfile.ZipFile(wheel).extractall(folder)
        subprocess.run([sys.executable, "-m", "compileall", "-q", folder], check=True)
        ours, numpy = (min(float(subprocess.check_output(
            [sys.executable, "-c", SCRIPT.format(name)], env={**os.environ, "PYTHONPATH": folder}))
            for _ in range(9)) for name in ("fieldtextures", "numpy"))
    heading("The wheel")
    report("Size", wheel.stat().st_size / 1e6, " MB", at_most=10)
    report("Time to import, over that of NumPy alone", ours / numpy, "×", at_most=2)
