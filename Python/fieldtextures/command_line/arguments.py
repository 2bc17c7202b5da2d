"""The command line's options: a subcommand for each technique, and a flag for each property."""

import argparse
import re
from typing import Any

from ..configuration import VERSION
from ..engine.proxies import Kind, Property
from ..engine.techniques import TECHNIQUES, Technique

EXAMPLES = """examples:
  %(prog)s lic flow.vtu -o flow.png
  %(prog)s lic wind.nc --select level=500 --time-step 0 -o wind.png
  %(prog)s spot-noise flow.vtu --shape ellipse --size 10 2 -o spots.vti
  %(prog)s layers flow.vtu -o coloured.png
  %(prog)s layers storm.pvd --advect --frames 200 -o storm.mp4
  %(prog)s glyphs stress.vtk --number-of-samples 5000 -o glyphs.png
  %(prog)s lic --help"""

PLACEHOLDERS = {Kind.ARRAY: "ARRAY", Kind.TEXT: "TEXT", Kind.CHOICE: "CHOICE", Kind.INTEGER: "N",
                Kind.REAL: "X", Kind.PLANE: ("X", "Y", "Z", "NX", "NY", "NZ")}


def _typed(text: str) -> str:
    return re.sub("[ _]", "-", text.lower())


def _add_property(group: Any, each: Property) -> None:
    text = each.help
    if each.keyword == "field":
        text += " By default, the likeliest one. U,V joins separate components."
    if each.kind is Kind.CHOICE:
        text += f" One of: {', '.join(map(_typed, each.choices))}."
    if default := each.default_text():
        text += f" Default: {_typed(default) if each.choices else default}."
    settings: dict[str, Any] = {"help": text.replace("%", "%%"), "default": argparse.SUPPRESS}
    if each.kind is Kind.FLAG:
        settings["action"] = argparse.BooleanOptionalAction
    else:
        settings["metavar"] = "FILE" if each.takes_file() else PLACEHOLDERS[each.kind]
    if each.kind is Kind.PLANE:
        settings["nargs"] = 6
    elif each.repeats or (each.count > 1 and each.kind is not Kind.ARRAY):
        settings["nargs"] = "+"
    group.add_argument("--" + _typed(each.keyword), **settings)


def _add_technique(parser: argparse.ArgumentParser, technique: Technique) -> None:
    # Otherwise a value such as -1e30 is taken for a flag.
    parser._negative_number_matcher = re.compile(r"-\.?\d")
    parser.add_argument(
        "files", metavar="FILE", nargs="*",
        help="A netCDF, GRIB, Zarr, GeoTIFF, FITS, HDF5, MATLAB, NumPy, NIfTI or NRRD file, a text "
        "table, or any file that ParaView reads. Several make a time series, or hold one "
        "component each.")
    parser.add_argument("-o", dest="target", metavar="OUTPUT", required=True,
                        help="The file to write: .png, .vti, .vtp, .vtk or .csv, as suits the "
                        "result. Time steps give OUTPUT_0000.png and so on, or an .mp4 or .gif.")
    parser.add_argument("--frames", metavar="N", type=int,
                        help="The number of frames, at even times. With --advect they may "
                        "outnumber the steps. Default: one for each step.")
    parser.add_argument("--frame-rate", metavar="X", type=float, default=25,
                        help="A movie's frames per second. Default: 25.")
    parser.add_argument("--time-step", dest="steps", metavar="STEP",
                        help="The index of one time step, or a range as START:STOP[:STRIDE], "
                        "without STOP itself. Default: all.")
    parser.add_argument("--select", metavar="DIM=VALUE", nargs="+", action="extend", default=[],
                        help="A value for each further dimension of a grid, or for a column "
                        "of a table. Default: a dimension's first.")
    if len(technique.proxy.outputs) > 1:
        parser.add_argument("--port", metavar="CHOICE", help="The output to write. One of: "
                            f"{', '.join(map(_typed, technique.proxy.outputs))}. "
                            "Default: the first, or for a PNG file, a picture.")
    parser.add_argument("--threads", metavar="N", help="Default: one for each core.")
    parser.add_argument("-q", "--quiet", action="store_true", help="Shows no progress.")
    main, advanced = map(parser.add_argument_group, ("properties", "advanced properties"))
    fed = parser.add_argument_group(
        f"properties of {technique.feeder.name}, which runs first unless FILE has the array "
        f"{technique.feeder.gives}") if technique.feeder else None
    for keyword, each in technique.properties.items():
        own = keyword in technique.proxy.properties
        _add_property(fed if not own else advanced if each.advanced else main, each)


def make_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="fieldtextures", epilog=EXAMPLES,
        description="Turns vector and tensor fields into textures and glyphs, with no display.",
        formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--version", action="version", version="FieldTextures " + VERSION)
    commands = parser.add_subparsers(title="techniques", metavar="TECHNIQUE", required=True)
    for name, technique in TECHNIQUES.items():
        command = commands.add_parser(
            _typed(name), help=technique.proxy.summary.replace("%", "%%"),
            description=technique.proxy.description, usage="%(prog)s FILE -o OUTPUT [options]",
            allow_abbrev=False)
        command.set_defaults(technique=technique, port=None)
        _add_technique(command, technique)
    setup = commands.add_parser(
        "setup-paraview", help="Gives the filters to a ParaView without the compiled plugin.",
        description="Makes a ParaView load this package's Python plugin when it starts.")
    setup.add_argument("paraview", metavar="PARAVIEW", nargs="?",
                       help="ParaView's folder, or one of its programs. Default: the one on PATH.")
    setup.add_argument("--folder", metavar="DIR", help="Where to write the plugin's file, for "
                       "PV_PLUGIN_PATH. Default: plugins/ beside ParaView's programs.")
    setup.set_defaults(technique=None)
    return parser
