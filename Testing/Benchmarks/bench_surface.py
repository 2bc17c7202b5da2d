"""LIC on surfaces beside ParaView's Surface LIC, and how it grows with the mesh and the atlas."""

import numpy as np
from paraview import simple

import fieldtextures
from fieldtextures import to_array
from fieldtextures import vtkLineIntegralConvolution as Lic
from harness import REAL_DATA, heading, on_one_thread, peak_bytes, report, seconds, update
from datasets import add
from measures import fineness
from screenshots import FLAT_FINENESS, timed_screenshot
from surfaces import seam_steps, sphere, sphere_error, swirl, texel_widths

MOTORBIKE = REAL_DATA / "motorbike_wall.vtp"


def accuracy():
    for triangles in (2000, 500000):
        surface = update(Lic, add(sphere(triangles), values=swirl)).GetSurfaceOutput()
        views = ((1, 0.2, 0.1), (-0.5, -1, 0.6), (0.1, 0, -1))
        report(f"{triangles:,} triangles: orientation error",
               max(sphere_error(surface, view) for view in views), "°", at_most=2.5)
        report("Step in tone across chart edges, over that elsewhere",
               np.divide(*seam_steps(surface, 0.5)), "×", at_most=1.2)
        widths = texel_widths(surface)
        report("Widest texel over the narrowest", widths.max() / widths.min(), "×", at_most=1.5)


def frame_time(view):
    def frame():
        view.GetActiveCamera().Azimuth(0.1)
        simple.Render(view)
        view.GetRenderWindow().WaitForCompletion()

    frame()
    return seconds(frame, 3)


def motorbike():
    fieldtextures.load()
    reader = simple.OpenDataFile(str(MOTORBIKE))
    reader.UpdatePipeline()
    wall = reader.GetClientSideObject().GetOutputDataObject(0)

    def ours():
        return seconds(lambda: update(Lic, wall, Field="wallShearStress"), 3)

    # From the side, with a pixel as wide as a texel.
    view = simple.CreateView("RenderView", ViewSize=[1100, 750], OrientationAxesVisibility=0)
    display = simple.Show(simple.CellDatatoPointData(Input=reader), view)
    simple.Render(view)
    bounds = wall.GetBounds()
    view.CameraParallelProjection, view.CameraViewUp = 1, (0, 0, 1)
    view.CameraParallelScale = (bounds[1] - bounds[0]) * 375 / 1023
    view.CameraPosition = np.add(view.CameraFocalPoint, (0, -5, 0)).tolist()
    display.SetRepresentationType("Surface LIC")
    display.SelectInputVectors = ["POINTS", "wallShearStress"]
    peer, first = frame_time(view), ours()
    simple.HideAll(view)
    simple.Show(simple.LineIntegralConvolution(Input=reader), view)
    report("One frame of Surface LIC", peer, " s")
    report("Our whole update", first, " s")
    report("That frame over our update", peer / first, "×", at_least=2)
    report("That frame over each later one of ours", peer / frame_time(view), "×", at_least=8)
    report("Two threads over one", on_one_thread(ours) / first, "×")
    algorithm = update(Lic, wall, Field="wallShearStress")
    coverage = to_array(algorithm.GetSurfaceOutput(), "AtlasCoverage")
    report("Share of the atlas that charts fill", np.mean(coverage == 2), at_least=0.5)
    report("A new Seed, which reuses the atlas", seconds(
        lambda: (algorithm.SetSeed(algorithm.GetSeed() + 1), algorithm.Update()), 3), " s")
    for name in ("vtkSpotNoiseTexture", "vtkAnisotropicEllipseSampler", "vtkFieldSingularities"):
        report(name[3:], seconds(lambda: update(getattr(fieldtextures, name), wall,
                                                Field="wallShearStress"), 1), " s")
    simple.Disconnect()


def helmet():
    """A screenshot of 3000 pixels, at three times the view's size."""
    def print_from(distance):
        view.CameraFocalPoint, view.CameraViewUp = (0.55, 0, 1.2), (0, 0, 1)
        view.CameraPosition = (view.CameraFocalPoint - distance * ahead).tolist()
        shots = []
        memory = peak_bytes(
            lambda: shots.extend(timed_screenshot(view, ImageResolution=(3000, 2001))))
        return shots[0], memory / 1e9, fineness(shots[1][750:1250, 1125:1875])

    fieldtextures.load()
    ahead = np.array((0.5, 0.8, -0.3))
    reader = simple.OpenDataFile(str(MOTORBIKE))
    view = simple.CreateView("RenderView", ViewSize=[1000, 667], OrientationAxesVisibility=0)
    simple.Show(simple.LineIntegralConvolution(Input=reader), view)
    simple.Render(view)
    ours, memory, grain = print_from(0.8)
    report("Our screenshot", ours, " s")
    report("Its memory", memory, " GB", at_most=1)
    report("Its fineness, over a flat LIC's", grain / FLAT_FINENESS, "×", at_least=0.8)
    report("The time of one from close by, where the helmet fills it, over that",
           print_from(0.25)[0] / ours, "×", at_most=2)
    simple.HideAll(view)
    display = simple.Show(simple.CellDatatoPointData(Input=reader), view)
    display.SetRepresentationType("Surface LIC")
    display.SelectInputVectors = ["POINTS", "wallShearStress"]
    simple.ColorBy(display, None)
    peer, _, grain = print_from(0.8)
    report("Surface LIC's time over ours", peer / ours, "×", at_least=2)
    report("Its fineness, over a flat LIC's", grain / FLAT_FINENESS, "×")


def growth():
    def cost(triangles, resolution):
        ball = add(sphere(triangles), values=swirl)
        texels = to_array(update(Lic, ball, Resolution=resolution).GetSurfaceOutput()).size
        return np.array([texels, seconds(lambda: update(Lic, ball, Resolution=resolution), 2),
                         peak_bytes(lambda: update(Lic, ball, Resolution=resolution))])

    small, large = cost(2000, 1024), cost(2000, 2048)
    report("Time per texel at Resolution 2048, over 1024",
           large[1] / large[0] / (small[1] / small[0]), "×")
    report("Bytes per texel of the atlas", large[2] / large[0], at_most=64)
    few, many = cost(500000, 256), cost(5000000, 256)
    report("Time per triangle at 5M, over 0.5M", many[1] / few[1] / 10, "×")
    report("5M triangles at Resolution 256", many[1], " s")
    report("Bytes per triangle", many[2] / 5e6, at_most=400)


if __name__ == "__main__":
    heading("LIC on a sphere")
    accuracy()
    growth()
    if MOTORBIKE.exists():
        heading("The motorbike")
        motorbike()
        heading("The rider's helmet in print")
        simple.Connect()
        helmet()
        simple.Disconnect()
