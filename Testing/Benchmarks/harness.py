"""Timing, memory and reporting for the benchmarks; docs/benchmarks.md gives the method."""

import ctypes
import os
import pathlib
import signal
import sys
import time

from vtkmodules.vtkCommonCore import vtkSMPTools

import fieldtextures

ROOT = pathlib.Path(__file__).resolve().parents[2]
REAL_DATA = ROOT / os.environ.get("FIELDTEXTURES_REAL_DATA", "../shared/data")
sys.path.append(str(ROOT / "Testing" / "Common"))


def seconds(work, repeats=5):
    """The shortest time of several calls."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def update(filter_class, data=None, **properties):
    """Updates a new filter, so that nothing is cached, and returns it."""
    algorithm = filter_class()
    # Notes would break up the tables.
    algorithm.AddObserver("TextEvent", lambda *_: None)
    if data is not None:
        algorithm.SetInputDataObject(data)
    for name, value in properties.items():
        getattr(algorithm, "Set" + name)(value)
    algorithm.Update()
    if algorithm.GetLastError():
        raise RuntimeError(algorithm.GetLastError())
    return algorithm


def one_pass_lic():
    """The unit of most targets, and the work that peers with one pass do."""
    lic = fieldtextures.vtkLineIntegralConvolution()
    lic.SetPasses(1)
    lic.SetContrast(lic.CONTRAST_STRETCH)
    return lic


def on_one_thread(work):
    vtkSMPTools.SetBackend("STDThread")
    vtkSMPTools.Initialize(1)
    try:
        return work()
    finally:
        vtkSMPTools.Initialize(0)
        vtkSMPTools.SetBackend("Sequential")


def thread_gain(timed):
    """The shortest `timed()` on one thread over that on all. They take turns, so that both meet the
    same state of the machine and of the heap."""
    alone, together = zip(*((on_one_thread(timed), timed()) for _ in range(3)))
    return min(alone) / min(together)


def process_gain(timed):
    """What the second core gives two processes of one thread each, which share nothing. Cores that
    slow each other keep this below 2, and it bounds the gain of a second thread."""
    rival = os.fork()
    if rival == 0:
        try:
            while True:
                on_one_thread(timed)
        finally:
            os._exit(1)

    def with_rival(state):
        os.kill(rival, state)
        return on_one_thread(timed)

    try:
        alone, crowded = zip(*((with_rival(signal.SIGSTOP), with_rival(signal.SIGCONT))
                               for _ in range(3)))
    finally:
        os.kill(rival, signal.SIGKILL)
        os.waitpid(rival, 0)
    return 2 * min(alone) / min(crowded)


def on_scalar_target(work):
    base = fieldtextures.vtkFieldTexturesAlgorithm
    base.UseVectorTarget(base.GetVectorTargets().split()[-1])
    try:
        return work()
    finally:
        base.UseVectorTarget("")


def peak_bytes(work):
    """How far resident memory rises during a call."""
    def status(key):
        lines = pathlib.Path("/proc/self/status").read_text().splitlines()
        return 1024 * next(int(line.split()[1]) for line in lines if line.startswith(key))

    ctypes.CDLL(None).malloc_trim(0)
    pathlib.Path("/proc/self/clear_refs").write_text("5")
    before = status("VmRSS")
    work()
    return status("VmHWM") - before


def heading(text):
    print(f"\n## {text}\n\n| Measure | Result | Target | |\n|---|---|---|---|", flush=True)


def report(measure, value, unit="", at_least=None, at_most=None):
    """Prints one row of the table, with its target if it has one."""
    target, verdict = "", ""
    if at_least is not None:
        target, verdict = f"≥ {at_least:g}{unit}", "met" if value >= at_least else "MISSED"
    if at_most is not None:
        target, verdict = f"≤ {at_most:g}{unit}", "met" if value <= at_most else "MISSED"
    print(f"| {measure} | {value:.3g}{unit} | {target} | {verdict} |", flush=True)
