"""Pictures for the tests of those who read them."""

import struct
import zlib

import numpy as np

Y, X = np.mgrid[:24, :32]
# No turn or mirror image of this is like it.
GREY = (10 + 2 * X + Y * Y // 4 + 40 * ((X < 12) & (Y < 8))).astype(np.uint8)
COLOR = np.dstack([GREY, GREY // 2 + 60, 250 - GREY // 3]).astype(np.uint8)
# What the orientations 2 to 8 ask of a viewer.
TURNS = [np.fliplr, lambda p: np.rot90(p, 2), np.flipud, np.transpose, lambda p: np.rot90(p, -1),
         lambda p: np.rot90(p, 2).T, np.rot90]


def tiff(samples, orientation=1, deflated=False):
    """A grey TIFF file of any type and byte order, most of which Pillow cannot write."""
    order = ">" if samples.dtype.byteorder == ">" else "<"
    data = zlib.compress(samples.tobytes()) if deflated else samples.tobytes()
    tags = {256: samples.shape[1], 257: len(samples), 258: 8 * samples.itemsize,
            259: 8 if deflated else 1, 262: 1, 273: 256, 274: orientation, 277: 1,
            278: len(samples), 279: len(data), 339: 1 + "uif".index(samples.dtype.kind)}
    head = struct.pack(order + "2sHIH", b"MM" if order == ">" else b"II", 42, 8, len(tags))
    entries = (struct.pack(order + "HHIHxx", tag, 3, 1, value) for tag, value in tags.items())
    return (head + b"".join(entries)).ljust(256, b"\0") + data
