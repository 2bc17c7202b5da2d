"""Spot noise beside scipy.fft and scipy.ndimage.convolve."""

import numpy as np
from scipy import fft, ndimage

import fieldtextures
from fieldtextures import vtkSpotNoiseTexture as Spots
from harness import (heading, on_one_thread, on_scalar_target, peak_bytes, process_gain, report,
                     seconds, thread_gain, update)
from measures import cellular_flow, flow_image, orientation_error

SIZE = 1024
IMAGE = flow_image(*cellular_flow(SIZE))


def texture(image=IMAGE, Shape=Spots.ELLIPSE, Size=(10, 5), Method=Spots.CONVOLUTION,
            **properties):
    """Spots of one size, as the peers draw."""
    return update(Spots, image, Resolution=0, Shape=Shape, Size=Size, Method=Method,
                  ScaleSizeBy=Spots.SCALE_NONE, **properties)


def ours(repeats=7, **properties):
    return seconds(lambda: texture(**properties), repeats)


def fft_seconds(spot):
    """Draws noise and convolves it with one fixed spot, in float32 and on two threads."""
    def convolve():
        noise = np.random.default_rng(0).standard_normal((SIZE, SIZE), np.float32)
        with fft.set_workers(2):
            return fft.irfft2(fft.rfft2(noise) * fft.rfft2(spot, noise.shape))

    return seconds(convolve, 15)


def speed():
    noise = np.random.default_rng(0).normal(0, 0.2, (SIZE, SIZE)).astype(np.float32)
    y, x = np.mgrid[-5:6, -10:11]
    ellipse = ((x / 10)**2 + (y / 5)**2 <= 1).astype(np.float32)
    peer, turning = seconds(lambda: ndimage.convolve(noise, ellipse, mode="wrap")), ours()
    report("SciPy, one fixed ellipse", 1000 * peer, " ms")
    report("Convolution, turning ellipses", 1000 * turning, " ms")
    report("Convolution against SciPy", peer / turning, "×", at_least=4)
    alone, transformed = on_one_thread(ours), fft_seconds(ellipse)
    report("Convolution against SciPy, one thread each", peer / alone, "×")
    report("scipy.fft, one fixed ellipse, two threads", 1000 * transformed, " ms")
    report("Fourier against scipy.fft", transformed / ours(15, Method=Spots.FOURIER), "×",
           at_least=1)
    report("Convolution, turning ellipses, against scipy.fft", transformed / turning, "×",
           at_least=1)
    report("All threads against one", thread_gain(ours), "×", at_least=1.8)
    report("Best vector target against scalar", on_scalar_target(lambda: ours(3)) / turning, "×")
    for name, shape in (("Ellipse", Spots.ELLIPSE), ("Rectangle", Spots.RECTANGLE)):
        small, large = (ours(3, Shape=shape, Size=size) for size in ((10, 5), (40, 20)))
        report(f"{name}, 4× the diameter and 16× the area", large / small, "×", at_most=4)
    report("The defaults", 1000 * seconds(lambda: update(Spots, IMAGE, Resolution=0), 3), " ms")
    report("Lines", 1000 * ours(Shape=Spots.LINE, Size=(20, 5)), " ms")
    report("Gaussians", 1000 * ours(3, Shape=Spots.GAUSSIAN), " ms")
    for name in ("Splat", "Bent", "Fourier"):
        report(f"{name}, ellipses", 1000 * ours(3, Method=getattr(Spots, name.upper())), " ms")


def memory():
    for name in ("Convolution", "Splat", "Bent", "Fourier"):
        peak = peak_bytes(lambda: texture(Method=getattr(Spots, name.upper())))
        report(f"Peak memory per pixel, {name}", peak / SIZE**2, " B", at_most=24)


def quality():
    u, v = cellular_flow(512)
    for name in ("Convolution", "Splat", "Bent"):
        spots = texture(flow_image(u, v), Size=(10, 2), Method=getattr(Spots, name.upper()))
        error = orientation_error(fieldtextures.to_array(spots.GetOutput()), u, v)
        report(f"Orientation error with radii 10 and 2, {name}", error, "°",
               at_most=4.5 if name == "Convolution" else None)


heading(f"Spot noise, {SIZE}², radii 10 and 5")
speed()
memory()
report("Two processes against one", process_gain(ours), "×")
quality()
