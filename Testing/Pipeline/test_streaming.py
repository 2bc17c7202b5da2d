"""Large outputs under a memory cap. Each job runs in a process of its own."""

import resource
import subprocess
import sys
import time
import unittest

import numpy as np

import support
from fieldtextures import to_array, vtkLineIntegralConvolution
from measures import cellular_flow, flow_image


def cap_memory(room):
    """Leaves the process this many more bytes of data."""
    with open("/proc/self/status") as status:
        used = next(1024 * int(line.split()[1]) for line in status if line.startswith("VmData"))
    resource.setrlimit(resource.RLIMIT_DATA, (used + room, used + room))


def large_lic(resolution):
    lic = vtkLineIntegralConvolution()
    lic.SetInputData(flow_image(*cellular_flow(256)))
    lic.SetResolution(resolution)
    return lic


def stream():
    cap_memory(700 << 20)
    lic = large_lic(16384)
    lic.SetContrast(lic.CONTRAST_NONE)
    pixels, borders = 0, []
    for piece in range(32):
        lic.UpdatePiece(piece, 32, 0)
        assert not lic.GetLastError()
        tones = to_array(lic.GetOutput())
        assert 0.02 < tones[::16, ::16].std() < 0.2
        pixels += (tones.shape[0] - 1) * (tones.shape[1] - 1)
        borders.append(tones[-1 if piece == 0 else 0].copy())
    assert pixels == 16383**2
    assert any(np.array_equal(borders[0], border) for border in borders[1:])
    assert resource.getrusage(resource.RUSAGE_SELF).ru_maxrss < 1 << 20


def refuse():
    cap_memory(300 << 20)
    lic = large_lic(8192)
    start = time.process_time()
    with support.messages():
        lic.Update()
    assert time.process_time() - start < 1
    assert "Reduce Resolution" in lic.GetLastError()
    lic.SetResolution(1024)
    lic.Update()
    assert lic.GetOutput().GetDimensions() == (1024, 1024, 1)


class UnderACap(unittest.TestCase):
    def passes(self, job):
        self.assertEqual(subprocess.run(["python3", __file__, job]).returncode, 0)

    def test_16384_squared_streams_in_under_a_gigabyte(self):
        self.passes("stream")

    def test_too_much_is_refused_at_once(self):
        self.passes("refuse")


if __name__ == "__main__":
    dict(stream=stream, refuse=refuse).get(sys.argv[-1], support.main)()
