"""The command line's options: a subcommand for each technique, and a flag for each property."""

import argparse
import re
from typing import Any, Sequence

from ..configuration import VERSION
from ..engine.proxies import Kind, Property
from ..engine.techniques import TECHNIQUES, Technique
from ..figures.plotting import PLOTTED

EXAMPLES = """examples:
  %(prog)s plot wind.nc --color vorticity -o figure.pdf
  %(prog)s lic flow.vtu -o flow.png
  %(prog)s lic wind.nc --select level=500 --time-step 0 -o wind.png
  %(prog)s spot-noise flow.vtu --shape ellipse --size 10 2 -o spots.vti
  %(prog)s layers flow.vtu -o coloured.png
  %(prog)s layers storm.pvd --advect --frames 200 -o storm.mp4
  %(prog)s glyphs stress.vtk --number-of-samples 5000 -o glyphs.png
  %(prog)s lic --help"""

#: The properties that a figure settles by itself.
NOT_IN_FIGURES = ("pass_arrays", "instancing")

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


def _add_technique(parser: argparse.ArgumentParser, technique: Technique,
                   figure: bool = False) -> None:
    # Otherwise a value such as -1e30 is taken for a flag.
    parser._negative_number_matcher = re.compile(r"-\.?\d")
    parser.add_argument(
        "files", metavar="FILE", nargs="*",
        help="A netCDF, GRIB, Zarr, GeoTIFF, FITS, HDF5, MATLAB, NumPy, NIfTI or NRRD file, a text "
        "table, or any file that ParaView reads. Several make a time series, or hold one "
        "component each.")
    parser.add_argument("-o", dest="target", metavar="OUTPUT", required=True,
                        help="A figure as .png, .pdf or .svg, or a movie as .mp4 or .gif."
                        if figure else "The file to write: .png, .vti, .vtp, .vtk or .csv, as "
                        "suits the result. Time steps give OUTPUT_0000.png and so on, or an .mp4 "
                        "or .gif.")
    parser.add_argument("--frames", metavar="N", type=int,
                        help="The number of frames, at even times. With --advect they may "
                        "outnumber the steps. Default: one for each step.")
    parser.add_argument("--frame-rate", metavar="X", type=float, default=None if figure else 25,
                        help="A movie's frames per second. Default: 25"
                        + ", or fewer for a short series" * figure + ".")
    parser.add_argument("--time-step", dest="steps", metavar="STEP",
                        help="The index of one time step, or a range as START:STOP[:STRIDE], "
                        "without STOP itself. Default: all"
                        + " for a movie, and else the first" * figure + ".")
    parser.add_argument("--select", metavar="DIM=VALUE", nargs="+", action="extend", default=[],
                        help="A value for each further dimension of a grid, or for a column "
                        "of a table. Default: a dimension's first.")
    if len(technique.proxy.outputs) > 1 and not figure:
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
        if not (figure and keyword in NOT_IN_FIGURES):
            _add_property(fed if not own else advanced if each.advanced else main, each)


def _plotted(word: str) -> str:
    return re.sub("[ -]", "_", word.lower())


def _add_plot(commands: Any, words: Sequence[str]) -> None:
    """It has the flags of the technique that the `words` choose."""
    named = re.findall(r"\0--technique[\0=]([^\0]*)", "\0".join(words))
    name = _plotted(named[-1]) if named and _plotted(named[-1]) in PLOTTED else "lic"
    parser = commands.add_parser(
        "plot", help="Makes a finished figure, or a movie of it.", allow_abbrev=False,
        description="Draws a field with labelled axes or on a map, with a colour bar and a title. "
        "A curved surface is lit. The properties are those of --technique, with lengths in points.",
        usage="%(prog)s FILE -o OUTPUT [options]")
    parser.set_defaults(technique=TECHNIQUES[name])
    add = parser.add_argument_group("the figure").add_argument
    add("--technique", dest="drawn", metavar="CHOICE", type=_plotted, choices=PLOTTED,
        default="lic", help=f"One of: {', '.join(map(_typed, PLOTTED))}. Default: lic.")
    add("--color", metavar="NAME", help="An array; speed, vorticity or divergence; a tensor's FA "
        "or PrincipalValue; or one colour. Default: speed, FA, or a stress's sign.")
    add("--cmap", metavar="NAME", help="Any of Matplotlib's colour maps.")
    for end, which in ("min", "lower"), ("max", "upper"):
        add(f"--v{end}", metavar="X", type=float,
            help=f"The colours' {which} limit. By default far outliers are clipped.")
    add("--strength", metavar="X", type=float,
        help="How far the texture shades the colours, from 0 to 1.")
    add("--title", metavar="TEXT", help="Default: the file's name, the level and the time.")
    add("--figure-width", metavar="X", type=float, default=6.5, help="In inches. Default: 6.5.")
    add("--dpi", metavar="X", type=float, help="Default: 300, and 150 for a movie.")
    add("--azimuth", metavar="X", type=float,
        help="Where a surface is seen from, in degrees from x towards y.")
    add("--elevation", metavar="X", type=float, help="The same, from there towards z.")
    _add_technique(parser, TECHNIQUES[name], True)


def make_parser(words: Sequence[str] = ()) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="fieldtextures", epilog=EXAMPLES,
        description="Turns vector and tensor fields into textures and glyphs, with no display.",
        formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--version", action="version", version="FieldTextures " + VERSION)
    commands = parser.add_subparsers(title="techniques", metavar="TECHNIQUE", required=True)
    _add_plot(commands, words)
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
