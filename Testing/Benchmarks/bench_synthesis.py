"""Steerable texture synthesis beside G'MIC, and Fast beside Exhaustive."""

import os
import pathlib
import subprocess
import sys
import tempfile

import numpy as np
from PIL import Image
from scipy import ndimage

from fieldtextures import to_array, to_image
from fieldtextures import vtkSteerableTextureSynthesis as Synthesis
from harness import (heading, on_one_thread, on_scalar_target, peak_bytes, process_gain, report,
                     seconds, thread_gain, update)
from harness import one_pass_lic as Lic
from measures import cellular_flow, flow_image, orientation_error, tone_error

ROOT = pathlib.Path(__file__).resolve().parents[2]
BRICK = ROOT / os.environ.get("FIELDTEXTURES_REAL_DATA", "../shared/data") / "brick.png"
U, V = cellular_flow(512)
FLOW = flow_image(U, V)


def synthesized(flow=FLOW, **properties):
    return to_array(update(Synthesis, flow, Resolution=0, **properties).GetOutput())


def timed(repeats, **properties):
    """The shortest time, and the texture."""
    textures = []
    return seconds(lambda: textures.append(synthesized(**properties)), repeats), textures[0]


def bricks(side):
    """The photograph, reduced and turned so that its courses run along x."""
    picture = Image.open(BRICK).resize((side, side), Image.LANCZOS)
    return np.ascontiguousarray(np.rot90(picture))


def neighborhood_error(texture, exemplar, size=7):
    """The mean squared difference between a window of the texture, turned to the field, and the
    closest window of the exemplar at any half pixel. It knows nothing of either search."""
    dv, du = np.mgrid[:size, :size].reshape(2, 1, -1) - size // 2
    y, x = np.random.default_rng(0).integers(8, 504, (2, 2000, 1))
    angle = np.arctan2(V[y, x], U[y, x])
    c, s = np.cos(angle), np.sin(angle)
    found = ndimage.map_coordinates(texture, [y + s * du + c * dv, x + c * du - s * dv])
    v, u = np.mgrid[size // 2:len(exemplar) - size // 2 - 1:0.5,
                    size // 2:len(exemplar) - size // 2 - 1:0.5].reshape(2, -1, 1)
    offered = ndimage.map_coordinates(exemplar.astype(np.float32), [v + dv, u + du])
    distances = (offered**2).sum(1) - 2 * found @ offered.T
    return float((distances.min(1) + (found**2).sum(1)).mean() / size**2)


def against_gmic():
    with tempfile.TemporaryDirectory() as folder:
        path = f"{folder}/bricks.png"
        Image.fromarray(bricks(128)).save(path)
        command = ["gmic", "-v", "-1", path, "syntexturize_matchpatch", "512,512", "-o",
                   f"{folder}/out.png"]

        def gmic(**environment):
            return seconds(lambda: subprocess.run(command, check=True, capture_output=True,
                                                  env={**os.environ, **environment}), 3)

        # G'MIC runs on all cores, through OpenMP.
        peer, peer_alone = gmic(), gmic(OMP_NUM_THREADS="1")
        fast, texture = timed(5, ExemplarFile=path)
        alone = on_one_thread(lambda: timed(5, ExemplarFile=path))[0]
    report("G'MIC, 128² exemplar, whole process", peer, " s")
    report("Fast, 128² exemplar", fast, " s")
    report("Fast against G'MIC", peer / fast, "×", at_least=2)
    report("Fast against G'MIC, one thread each", peer_alone / alone, "×")
    report("Tone error, 128² bricks", tone_error(texture, bricks(128) / 255), at_most=0.02)
    large, texture = timed(3, ExemplarData=to_image(p=bricks(512)))
    report("Fast, 512² exemplar", large, " s")
    report("Tone error, 512² bricks", tone_error(texture, bricks(512) / 255), at_most=0.02)


def against_exhaustive():
    exemplar = bricks(64)
    given = {"ExemplarData": to_image(p=exemplar)}
    fast, texture = timed(9, **given)
    error = neighborhood_error(texture, exemplar / 255)
    report("Fast, 64² exemplar", fast, " s")
    for name, shape in (("Exhaustive", Synthesis.FULL), ("one causal pass", Synthesis.CAUSAL)):
        slow, scanned = timed(1, Search=Synthesis.EXHAUSTIVE, Neighborhood=shape, **given)
        targets = shape == Synthesis.FULL
        report(f"Fast against {name}", slow / fast, "×", at_least=50 if targets else None)
        report(f"Neighbourhood error, Fast over {name}",
               error / neighborhood_error(scanned, exemplar / 255), "×",
               at_most=1.25 if targets else None)
    report("Fast, all threads against one", thread_gain(lambda: timed(5, **given)[0]), "×",
           at_least=1.8)
    report("Fast, two processes against one", process_gain(lambda: timed(5, **given)[0]), "×")
    report("Fast, best vector target against scalar",
           on_scalar_target(lambda: timed(3, **given))[0] / fast, "×")


def scaling():
    small, stripes = timed(5)
    report("Orientation error, Stripes", orientation_error(stripes, U, V), "°", at_most=4)
    flow = flow_image(*cellular_flow(1024))
    report("Time at 1024², over that of the default LIC",
           seconds(lambda: synthesized(flow)) / seconds(lambda: update(Lic, flow, Resolution=0), 9),
           "×", at_most=3)
    report("All threads against one, at 1024²",
           thread_gain(lambda: seconds(lambda: synthesized(flow))), "×", at_least=1.8)
    flow = flow_image(*cellular_flow(4096))
    large = seconds(lambda: synthesized(flow), 2)
    report("Fast, Stripes at 4096²", large, " s")
    report("Time per pixel, 4096² over 512²", large / small / 64, "×", at_most=1.25)
    report("Peak memory per pixel at 4096²", peak_bytes(lambda: synthesized(flow)) / 4096**2, " B",
           at_most=64)


def weightings():
    """Table 4.1's claim, for the thesis's own method and for Fast. Below 1, the ellipse wins."""
    exemplar = bricks(64)
    searches = {"causal Exhaustive": {"Search": Synthesis.EXHAUSTIVE,
                                      "Neighborhood": Synthesis.CAUSAL}, "Fast": {}}
    for name, search in searches.items():
        errors = []
        for weighting in (Synthesis.ELLIPTICAL, Synthesis.SQUARE):
            given = {"NeighborhoodSize": 5, "Weighting": weighting, **search}
            errors.append([orientation_error(synthesized(Pattern=Synthesis.STRIPES, **given), U, V),
                           orientation_error(synthesized(Pattern=Synthesis.FABRIC, **given), U, V),
                           neighborhood_error(synthesized(ExemplarData=to_image(p=exemplar),
                                                          **given), exemplar / 255)])
        measures = ("orientation error of Stripes", "orientation error of Fabric",
                    "neighbourhood error of bricks")
        for measure, ratio in zip(measures, np.divide(*errors)):
            report(f"Size 5, {name}: {measure}, Elliptical over Square", ratio, "×")


if not BRICK.is_file():
    print(f"Synthesis is skipped: there is no {BRICK}.")
    sys.exit()
heading("Steerable texture synthesis, 512², cellular flow")
against_gmic()
against_exhaustive()
scaling()
weightings()
