"""Eddies in motion: with Advect, a steady field gives a seamless loop."""

import pathlib

from fieldtextures.command_line import main
from common import DATA, picture_path

main(["layers", str(DATA / "eddies.vti"), "--advect", "--region", "1.5", "4.5", "2", "4",
      "--resolution", "360", "--length", "10", "--frames", "24", "--frame-rate", "12", "-q",
      "-o", str(pathlib.Path(picture_path("loop")).with_suffix(".gif"))])
