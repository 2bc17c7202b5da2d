"""The flow and the measures that tests and benchmarks share; see docs/benchmarks.md."""

import time

import numpy as np
from scipy import ndimage

import fieldtextures


def luminance(pixels):
    """Of pixels whose last axis has one channel, or red, green and blue first."""
    return pixels[..., 0] if pixels.shape[-1] < 3 else pixels[..., :3] @ [0.3, 0.59, 0.11]


def cellular_flow(size):
    """u and v on the unit square, indexed [y, x]."""
    y, x = np.mgrid[0:3 * np.pi:size * 1j, 0:3 * np.pi:size * 1j]
    return np.sin(x) * np.cos(y), -np.cos(x) * np.sin(y)


def flow_image(u, v):
    """An image with unit spacing and the float vectors `v`."""
    image = fieldtextures.to_image(v=np.dstack([u, v, 0 * u]).astype(np.float32))
    image.GetPointData().SetActiveVectors("v")
    return image


def orientation_error(texture, u, v, where=None, border=24):
    """The median angle in degrees between a field and a texture's streaks."""
    texture = np.asarray(texture, float)
    dx = ndimage.gaussian_filter(texture, 1, order=(0, 1))
    dy = ndimage.gaussian_filter(texture, 1, order=(1, 0))
    xx, yy, xy = (ndimage.gaussian_filter(product, 4) for product in (dx * dx, dy * dy, dx * dy))
    streak = np.arctan2(2 * xy, xx - yy) / 2 + np.pi / 2
    angle = np.abs((streak - np.arctan2(v, u) + np.pi / 2) % np.pi - np.pi / 2)
    counted = np.zeros(texture.shape, bool)
    inner = np.s_[border:-border, border:-border]
    counted[inner] = True if where is None else where[inner]
    return float(np.degrees(np.median(angle[counted])))


def fineness(tones):
    """The step in tone between neighbouring pixels, over the contrast of all that is finer than a
    Gaussian of 24 pixels. White noise scores 2."""
    tones = np.asarray(tones, float)
    step = np.sqrt(sum(np.mean(np.diff(tones, axis=axis) ** 2) for axis in (0, 1)))
    return float(step / np.std(tones - ndimage.gaussian_filter(tones, 24)))


def volume_orientation_error(texture, vectors, where):
    """The same in a volume, with vectors indexed [z, y, x, component]. Tones change least along
    a streak."""
    slopes = [ndimage.gaussian_filter(np.asarray(texture, float), 0.8, order=order)
              for order in np.eye(3, dtype=int)[::-1]]
    products = {(i, j): ndimage.gaussian_filter(slopes[i] * slopes[j], 2)[where][::7]
                for i in range(3) for j in range(i + 1)}
    tensors = np.transpose([[products[max(i, j), min(i, j)] for i in range(3)] for j in range(3)])
    streaks, wanted = np.linalg.eigh(tensors)[1][..., 0], vectors[where][::7]
    cosines = np.abs(np.sum(streaks * wanted, 1)) / np.linalg.norm(wanted, axis=1)
    return float(np.degrees(np.arccos(min(np.median(cosines), 1))))


def tone_error(texture, exemplar):
    """The mean difference between the percentiles of two images."""
    shares = np.arange(1, 100)
    return float(np.abs(np.percentile(texture, shares) - np.percentile(exemplar, shares)).mean())


def share_on_other_threads(work):
    """The share of a call's processor time that the calling thread does not spend itself."""
    own, whole = time.thread_time(), time.process_time()
    work()
    return 1 - (time.thread_time() - own) / (time.process_time() - whole)
