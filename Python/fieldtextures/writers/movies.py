"""Writes flat textures as a movie, frame by frame."""

import contextlib
import itertools
import pathlib
import shutil
import subprocess
import tempfile
from typing import Iterator

import numpy as np

from ..model.result import Result
from ..support.arrays import Array
from ..support.libraries import library
from .png import pixels_of

MOVIES = (".mp4", ".gif")

#: Unasked, ffmpeg converts by BT.601 and does not say so, and players then take it for BT.709.
TO_BT709 = "scale=out_color_matrix=bt709:out_range=tv:flags=accurate_rnd"
BT709_TAGS = ("-colorspace", "bt709", "-color_primaries", "bt709", "-color_trc", "bt709",
              "-color_range", "tv")


def _frame(result: Result) -> Array:
    """Rows of red, green and blue from the top down. Holes are black."""
    if not result.image or len(result.axes()) != 2:
        raise ValueError("A movie holds flat pictures, and this result is a surface or a volume. "
                         "Write .vtp or .vti files, and save an animation from ParaView.")
    pixels = pixels_of({name: result.grid(name) for name in result.arrays})
    if pixels.shape[2] % 2 == 0:
        pixels = np.rint(pixels[..., :-1] * (pixels[..., -1:] / 255))
    return np.broadcast_to(pixels[::-1], (*pixels.shape[:2], 3)).astype(np.uint8)


def _frames(results: Iterator[Result]) -> Iterator[Array]:
    shape = None
    for frame in map(_frame, results):
        if frame.shape != (shape := shape or frame.shape):
            raise ValueError("A movie's frames have one size, and these steps give several. Give "
                             "them one --region, or write .png files.")
        yield frame


def _write_mp4(frames: Iterator[Array], path: pathlib.Path, rate: float) -> None:
    if not (ffmpeg := shutil.which("ffmpeg")):
        raise OSError("Writing MP4 takes the program ffmpeg. Install it, or write a .gif.")
    first = next(frames)
    with tempfile.TemporaryFile() as log:
        # Players want even sizes and this pixel format, and fine streaks a high quality.
        with contextlib.suppress(BrokenPipeError), subprocess.Popen(
                [ffmpeg, "-loglevel", "error", "-xerror", "-f", "rawvideo", "-pix_fmt", "rgb24",
                 "-s", f"{first.shape[1]}x{first.shape[0]}", "-r", str(rate), "-i", "-",
                 "-vf", "pad=ceil(iw/2)*2:ceil(ih/2)*2," + TO_BT709, "-pix_fmt", "yuv420p",
                 *BT709_TAGS, "-crf", "18", f"file:{path}"],
                stdin=subprocess.PIPE, stderr=log, restore_signals=False) as encoder:
            assert encoder.stdin
            for frame in itertools.chain([first], frames):
                encoder.stdin.write(frame.tobytes())
        status = encoder.wait()
        log.seek(0)
        # Some versions report a full disk, and yet end with success.
        if (cause := log.readline().decode(errors="replace").strip()) or status:
            raise OSError(f"ffmpeg cannot write {path.name}: "
                          + (cause or f"it ended with status {status}."))


def _write_gif(frames: Iterator[Array], path: pathlib.Path, rate: float) -> None:
    """Through Pillow's parts, because its own save() would hold all frames at once."""
    image, gif = library("PIL.Image", "Pillow"), library("PIL.GifImagePlugin", "Pillow")
    with open(path, "wb") as file:
        for index, frame in enumerate(frames):
            picture = image.fromarray(frame).quantize(256)
            if index == 0:
                file.writelines(gif.getheader(picture.copy(), info={"loop": 0})[0])
            file.writelines(gif.getdata(picture, duration=max(20, round(1000 / rate)),
                                        include_color_table=True))
        file.write(b";")


def check_rate(rate: float) -> None:
    if not 0.01 <= rate <= 1000:
        raise ValueError(f"--frame-rate is {rate}. Give a number from 0.01 to 1000.")


def write_frames(frames: Iterator[Array], path: pathlib.Path, rate: float) -> None:
    """Each is bytes of red, green and blue, from the top down. `rate` is in frames per second."""
    check_rate(rate)
    (_write_gif if path.suffix.lower() == ".gif" else _write_mp4)(frames, path, rate)


def write_movie(results: Iterator[Result], path: pathlib.Path, rate: float) -> None:
    write_frames(_frames(results), path, rate)
