"""Memory and halo per MPI rank, a streamed image, and the largest volume."""

import subprocess
import sys
import time

import numpy as np
from vtkmodules.vtkParallelCore import vtkMultiProcessController

import fieldtextures
from fieldtextures import vtkLineIntegralConvolution as Lic
from harness import heading, on_one_thread, peak_bytes, report, seconds, update
from launch import mpirun
from measures import cellular_flow, flow_image

SIZE = 8192
# A process's first updates also pay for its first use of memory and of the libraries.
UPDATES = 7


def cellular_lic(resolution):
    lic = Lic()
    lic.SetPasses(1)
    lic.SetInputData(flow_image(*cellular_flow(256)))
    lic.SetResolution(resolution)
    return lic


def one_rank():
    """Runs on every rank under pvbatch, and prints the peak and processor time of each update."""
    ranks = vtkMultiProcessController.GetGlobalController()
    figures = []
    for _ in range(UPDATES):
        lic = cellular_lic(SIZE)
        lic.UpdateInformation()
        start = time.process_time()
        peak = peak_bytes(
            lambda: lic.UpdatePiece(ranks.GetLocalProcessId(), ranks.GetNumberOfProcesses(), 0))
        figures.append(f"{peak} {time.process_time() - start}")
    print(f"rank {' '.join(figures)}\n", end="")


def on_ranks():
    """With more ranks than cores, the processor time includes some waiting."""
    times = {}
    for ranks in (1, 2, 3, 4, 64):
        job = mpirun(ranks, "pvbatch", "--sym", __file__, "rank", stdout=subprocess.PIPE, text=True)
        rows = np.array([line.split()[1:] for line in job.stdout if line.startswith("rank")], float)
        assert job.wait() == 0 and len(rows) == ranks
        report(f"Peak memory per rank, {SIZE}² on {ranks}", rows[:, 0::2].max() / 1e6, " MB")
        times[ranks] = rows[:, 1::2].sum(0).min()
        report(f"Processor time of all {ranks}", times[ranks], " s")
    report("Halo's share of the work of 64 ranks, waiting included",
           100 * (1 - times[1] / times[64]), "%", at_most=30)
    small = on_one_thread(lambda: seconds(lambda: cellular_lic(SIZE // 8).Update(), 15))
    report("The same for 64 pictures of a piece's size, which have no halo",
           100 * (1 - times[1] / (64 * small)), "%")


def halo_share():
    """Times a typical piece alone, as in streaming, where nobody shares its tiles."""
    def piece_time(index, count):
        def work():
            lic = cellular_lic(SIZE)
            lic.SetContrast(Lic.CONTRAST_NONE)
            lic.UpdatePiece(index, count, 0)
        return seconds(work, 3)

    whole = piece_time(0, 1)
    for index, count in ((0, 2), (0, 4), (12, 64), (204, 1024)):
        share = 1 - whole / count / piece_time(index, count)
        report(f"Halo's share of the work, 1 of {count} streamed pieces", 100 * share, "%")


def streaming():
    lic = cellular_lic(16384)

    def work():
        for piece in range(32):
            lic.UpdatePiece(piece, 32, 0)
            assert lic.GetOutput().GetScalarRange() == (0, 1)

    report("16384² in 32 pieces with Stretch, peak memory", peak_bytes(work) / 1e6, " MB",
           at_most=1000)


def electrostatic_volume():
    position = np.stack(np.mgrid[-1:1:128j, -1:1:128j, -1:1:128j][::-1], -1)
    offsets = [position - (side * 0.4, 0, 0) for side in (-1, 1)]
    near, far = (offset / np.linalg.norm(offset, axis=-1, keepdims=True) ** 3 for offset in offsets)
    charges = fieldtextures.to_image(E=near - far)
    for name, window in (("whole", (0, 0)), ("magnitudes from 3 up", (3, 0))):
        times = []
        peak = peak_bytes(lambda: times.append(seconds(lambda: update(
            Lic, charges, Domain=Lic.VOLUME, Noise=Lic.WHITE, Passes=1, Resolution=512,
            MagnitudeWindow=window), 1)))
        report(f"512³ electrostatic field, {name}", times[0], " s")
        report(f"512³ electrostatic field, {name}, peak memory", peak / 1e9, " GB")


if sys.argv[-1] == "rank":
    one_rank()
else:
    heading("Scaling out, default LIC")
    on_ranks()
    halo_share()
    streaming()
    electrostatic_volume()
