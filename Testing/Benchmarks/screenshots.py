"""What the benchmarks of sharpened screenshots share."""

import pathlib
import tempfile
import time

import numpy as np
from paraview import simple
from PIL import Image

#: That of a flat LIC with one pass; see measures.fineness().
FLAT_FINENESS = 1.2


def timed_screenshot(view, **options):
    """The time that it takes, without compression, and its tones."""
    with tempfile.TemporaryDirectory() as folder:
        path = pathlib.Path(folder) / "view.png"
        start = time.perf_counter()
        simple.SaveScreenshot(str(path), view, CompressionLevel="0", **options)
        return time.perf_counter() - start, np.asarray(Image.open(path).convert("L"))
