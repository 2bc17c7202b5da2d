"""Mutates valid files, and expects of each a result or one clear error within a second.

Arguments: the parser, the seconds to run, and the folder for files. See Scripts/fuzz.sh.
"""

import contextlib
import gzip
import io
import pathlib
import random
import sys
import time
import traceback
import warnings

import numpy as np
from PIL import Image

import fieldtextures as ft
from fieldtextures.formats.own import open_files
from fieldtextures.formats.series import Wanted

TOKENS = [*(bytes([each]) for each in b'\0\t\n\r "#%(),-.0:;=[]eE\xff'), b"nan", b"inf", b"1e308",
          b"-1", b"99999999999", b"ZONE ", b"none", b"1e-320", b"\xff\xff\xff\x7f", b"65536"]


def rows(separator, extra=""):
    return "".join(separator.join(f"{each:.2f}" for each in (x, y, y - 2, 1.5 - x)) + extra + "\n"
                   for y in range(4) for x in range(4))


def tables():
    for text in ("x,y,u,v\n" + rows(","), rows(" "), "# x\ty\tu\tv\tflags\n" + rows("\t", "\t0"),
                 "Run\nlon;lat;u;v\ndeg;deg;m/s;m/s\n" + rows(";").replace(".", ","),
                 "r,theta,v_r,v_theta,time\n" + rows(",", ",0") + rows(",", ",1"),
                 '"x","y","T:0","T:1","z"\n' + rows(",", ",0") + rows(",", ",0.7"),
                 '#DaVis 8.1 2D-vector 8 4 4 "" "mm"\n' + rows("\t"),
                 'VARIABLES="X mm", "Y mm", "U", "V"\n' + 2 *
                 ("ZONE I=4, J=4, F=POINT\n" + rows(", "))):
        yield from (text.encode(), text.encode(), text.encode("utf-16"))


def nrrd():
    values = np.sin(np.arange(7 * 27, dtype="<f4"))
    for encoding, body in (("raw", values.tobytes()), ("gzip", gzip.compress(values.tobytes())),
                           ("ascii", " ".join(map(str, values)).encode())):
        for layout in ("sizes: 7 3 3 3\nkinds: 3D-masked-symmetric-matrix space space space\n"
                       "space directions: none (1,0,0) (0,1,0) (0,0,1)\nspace origin: (1,2,3)\n"
                       "measurement frame: (0,1,0) (1,0,0) (0,0,1)\n",
                       "sizes: 2 4 4 2\nkinds: vector domain domain time\nspacings: nan 1 2 1\n"
                       "axis mins: nan 0 0 0\nline skip: 0\nbyte skip: 0\n"):
            yield (
                f"NRRD0005\ntype: float\nendian: little\nencoding: {encoding}\n{layout}\n".encode()
                + body)


def picture(mode, form, **options):
    file = io.BytesIO()
    Image.effect_mandelbrot((12, 9), (-2, -1, 1, 1), 9).convert(mode).save(file, form, **options)
    return file.getvalue()


def exif():
    for order in "<>":
        tags = Image.Exif()
        tags.endian = order
        tags.update({0x10F: "maker", 0x112: 6})
        yield picture("L", "JPEG", exif=tags.tobytes())


def pnm():
    yield from (picture("L", "PPM"), picture("RGB", "PPM"), picture("I", "PPM"),
                b"P2\n# a remark\n8 8\n63\n" + " ".join(map(str, range(64))).encode())


def tga():
    for mode in ("RGB", "RGBA"):
        yield from (picture(mode, "TGA"), picture(mode, "TGA", compression="tga_rle"))


def read_field(path):
    series = open_files([path], Wanted())
    ft.lic(series.read(max(len(series.times) - 1, 0)), resolution=16)


def read_picture(path):
    ft.streamlines(np.ones((8, 8)), np.ones((8, 8)), exemplar_file=path)


PARSERS = {"tables": (tables, ".txt", read_field), "nrrd": (nrrd, ".nrrd", read_field),
           "exif": (exif, ".jpg", read_picture), "pnm": (pnm, ".pnm", read_picture),
           "tga": (tga, ".tga", read_picture)}


def mutated(content, chance):
    content = bytearray(content)
    for _ in range(chance.choice([1, 1, 2, 4, 12])):
        # Headers, where most of a parser's decisions lie, come first in a file.
        at = chance.randrange(min(len(content), chance.choice([60, 250, 10**6])) + 1)
        other = chance.randrange(len(content) + 1)
        content[at:at + chance.choice([0, 1, 1, 1, 2, 8, 8, 10**6])] = chance.choice(
            [b"", chance.randbytes(1), *chance.sample(TOKENS, 3), content[other:other + 30]])
    return content


def is_clear(error):
    """Whether the project worded it, and not a library whose failure merely passed through."""
    if traceback.extract_tb(error.__traceback__)[-1].name == "naming_the_file":
        error = error.__context__
    frame = traceback.extract_tb(error.__traceback__)[-1]
    return not isinstance(error, ValueError) or "fieldtextures" in frame.filename and (
        frame.line.startswith("raise "))


def main(parser, seconds, folder):
    seeds, ending, read = PARSERS[parser]
    seeds, folder = list(seeds()), pathlib.Path(folder)
    folder.mkdir(exist_ok=True)
    path, end = folder / f"{parser}-last{ending}", time.monotonic() + float(seconds)
    warnings.simplefilter("ignore")
    counts, faults = {"read": 0, "refused": 0}, set()
    while time.monotonic() < end:
        chance = random.Random(number := sum(counts.values()))
        path.write_bytes(mutated(chance.choice(seeds), chance))
        fault, start = None, time.process_time()
        try:
            with contextlib.redirect_stderr(io.StringIO()):
                read(path)
            counts["read"] += 1
        except Exception as error:
            counts["refused"] += 1
            if not isinstance(error, (OSError, ValueError)) or not is_clear(error):
                cause = error.__context__ or error
                frames = [each for each in traceback.extract_tb(cause.__traceback__)
                          if "fieldtextures" in each.filename]
                fault = f"{type(cause).__name__} at {frames[-1].filename}:{frames[-1].lineno}"
        fault = "slow" if number > 20 and time.process_time() > start + 1 else fault
        if fault and fault not in faults:
            faults.add(fault)
            print(f"{path.replace(folder / f'{parser}-{number}{ending}')}: {fault}", flush=True)
    print(f"{parser}: {counts['read']} read, {counts['refused']} refused, {len(faults)} faults")
    return bool(faults)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
