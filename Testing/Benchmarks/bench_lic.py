"""Line integral convolution beside yt and vtkImageDataLIC2D."""

import numpy as np
from scipy import ndimage
from vtkmodules import vtkRenderingOpenGL2  # noqa: F401  (gives the peer its render window)
from vtkmodules.vtkRenderingLICOpenGL2 import vtkImageDataLIC2D
from yt.utilities.lib.line_integral_convolution import line_integral_convolution_2d

import fieldtextures
from fieldtextures import vtkLineIntegralConvolution as Lic
from harness import (heading, on_one_thread, on_scalar_target, one_pass_lic, peak_bytes,
                     process_gain, report, seconds, thread_gain, update)
import datasets
from measures import cellular_flow, fineness, flow_image, orientation_error

SIZE = 2048


def yt_job(u, v):
    vectors = np.ascontiguousarray(np.dstack([u, v]))
    noise = np.random.default_rng(0).random(u.shape)
    return lambda: line_integral_convolution_2d(vectors, noise, np.ones(41))


def opengl_lic(image):
    peer = vtkImageDataLIC2D()
    peer.SetInputData(image)
    peer.SetSteps(20)
    peer.Update()


def speed():
    u, v = cellular_flow(SIZE)
    image = flow_image(u, v)

    def ours(**properties):
        return seconds(lambda: update(one_pass_lic, image, Resolution=SIZE, **properties))

    peer, fast, walk = seconds(yt_job(u, v), 3), ours(), ours(Method=Lic.CELL_WALK)
    report("yt, 41 taps", peer, " s")
    report("Fast", fast, " s")
    report("Fast against yt", peer / fast, "×", at_least=12)
    alone = on_one_thread(ours)
    report("Fast against yt, one thread each", peer / alone, "×")
    report("Cell Walk against yt", peer / walk, "×", at_least=6)
    report("DDA against yt", peer / ours(Method=Lic.DDA), "×")
    report("Fast against vtkImageDataLIC2D", seconds(lambda: opengl_lic(image), 1) / fast, "×")
    report("The default of two passes over one", ours(Passes=0, Contrast=Lic.CONTRAST_AUTO) / fast,
           "×")
    report("Fast, L = 80 over L = 20", ours(Length=80) / fast, "×", at_most=2)
    report("Fast, all threads against one", thread_gain(ours), "×", at_least=1.8)
    report("Fast, best vector target against scalar", on_scalar_target(ours) / fast, "×")
    report("Cell Walk, best vector target against scalar",
           on_scalar_target(lambda: ours(Method=Lic.CELL_WALK)) / walk, "×")
    for passes in (1, 2):
        peak = peak_bytes(lambda: update(Lic, image, Resolution=SIZE, Passes=passes))
        report(f"Peak memory per pixel, Passes {passes}", peak / SIZE**2, " B", at_most=24)
    report("Fast, two processes against one", process_gain(ours), "×")


def abc_flow(size, part=slice(None)):
    z, y, x = np.meshgrid(*[np.linspace(0, 2 * np.pi, size)[part]] * 3, indexing="ij")
    return datasets.flow(np.stack([x, y, z], -1) / 5)


def volume_orientation_error(texture):
    """As orientation_error(), for the ABC flow. Streaks run where the tone changes least."""
    part = slice(24, -24, 4)
    slopes = [ndimage.gaussian_filter(texture, 1, order=order)
              for order in ((0, 0, 1), (0, 1, 0), (1, 0, 0))]
    tensors = np.array([[ndimage.gaussian_filter(a * b, 4)[part, part, part].copy() for a in slopes]
                        for b in slopes])
    streaks = np.linalg.eigh(np.moveaxis(tensors, (0, 1), (3, 4)))[1][..., 0]
    flow = abc_flow(len(texture), part)
    cosines = np.abs((streaks * flow).sum(-1)) / np.linalg.norm(flow, axis=-1)
    return float(np.degrees(np.arccos(np.median(cosines))))


def volume():
    image = fieldtextures.to_image(v=abc_flow(64))

    def lic(method):
        return update(Lic, image, Domain=Lic.VOLUME, Resolution=256, Method=method,
                      Noise=Lic.WHITE, Passes=1)

    fast, walk = (seconds(lambda: lic(method), 3) for method in (Lic.FAST, Lic.CELL_WALK))
    report("Fast, ABC flow at 256³", fast, " s")
    report("That against Cell Walk", walk / fast, "×", at_least=2)
    for name, method in (("Fast", Lic.FAST), ("Cell Walk", Lic.CELL_WALK)):
        texture = fieldtextures.to_array(lic(method).GetOutput())
        report(f"Orientation error in that volume, {name}", volume_orientation_error(texture), "°")
        report(f"Step in tone between its layers, over its contrast, {name}",
               np.diff(texture, axis=0).std() / texture.std(), "×")


def exact_pass(texture, length=20):
    """A box along each pixel's own streamline, traced through the formula of the cellular flow."""
    def heading_at(place):
        y, x = place * 3 * np.pi / (len(texture) - 1)
        vector = np.array([-np.cos(x) * np.sin(y), np.sin(x) * np.cos(y)])
        return vector / (np.hypot(*vector) + 1e-12)

    total = texture.copy()
    for sign in (1, -1):
        place = np.indices(texture.shape, float)
        for weight in [1] * (length - 1) + [0.5]:
            place += sign * heading_at(place + sign * heading_at(place) / 2)
            total += weight * ndimage.map_coordinates(texture, place, order=1, mode="nearest")
    return total / (2 * length)


def quality():
    u, v = cellular_flow(512)
    report("Orientation error, yt", orientation_error(yt_job(u, v)(), u, v), "°")
    for passes, limit in ((1, 1.7), (2, 0.75)):
        lic = update(Lic, flow_image(u, v), Resolution=0, Passes=passes)
        error = orientation_error(fieldtextures.to_array(lic.GetOutput()), u, v)
        report(f"Orientation error, Passes {passes}", error, "°", at_most=limit)
    default = fieldtextures.lic(u, v)
    report("Orientation error, the default", orientation_error(default, u, v), "°", at_most=0.9)
    report("Fineness, the default", fineness(default), at_least=1.35)
    first = exact_pass(np.random.default_rng(0).random(u.shape))
    detail = first - ndimage.uniform_filter(first, 3)
    report("Orientation error, two exact passes with the best of five sharpenings",
           min(orientation_error(exact_pass(first + strength * detail), u, v)
               for strength in (0, 3, 7, 20, 1000)), "°")
    report("Orientation error, Passes 2 and L = 25",
           orientation_error(fieldtextures.lic(u, v, passes=2, length=25), u, v), "°")


heading(f"Line integral convolution, {SIZE}², L = 20")
speed()
volume()
quality()
