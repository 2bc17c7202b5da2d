"""The subcommand plot, which writes a finished figure or a movie of it."""

import argparse
import dataclasses
import io
import pathlib
from typing import Any, Iterator, Sequence

import numpy as np

from ..calls.fields import Steps
from ..calls.steps import given_series
from ..engine.proxies import Kind
from ..figures.animating import rate_for
from ..formats import opening
from ..formats.series import parse_selection
from ..support.arrays import Array
from ..support.libraries import library
from ..support.messages import tell
from ..writers.movies import MOVIES, check_rate, write_frames
from ..writers.staging import scratch_in
from .destination import Destination, spare_inputs
from .running import Meter, chosen_steps, exemplar_files, finish, naming_the_output, recipe_of, say

STILLS = (".png", ".pdf", ".svg")
#: Whatever the user's own settings say, text stays text and a PDF file's fonts stay fonts.
STYLE = {"text.usetex": False, "font.size": 9, "axes.titlesize": 10, "pdf.fonttype": 42,
         "savefig.bbox": "standard", "axes.formatter.use_mathtext": True,
         "svg.image_inline": True, "svg.hashsalt": "fieldtextures"}


def _check(arguments: argparse.Namespace, target: pathlib.Path) -> None:
    """All that can be refused before a file is read."""
    if target.suffix.lower() not in (*STILLS, *MOVIES):
        raise ValueError(f"Cannot write {target}. For a figure, end the name in .png, .pdf or "
                         ".svg, and for a movie in .mp4 or .gif.")
    if not arguments.files:
        raise ValueError("There is no input. Give the file that holds the field.")
    for flag, value, low, high in (
            ("dpi", arguments.dpi, 20, 2400), ("figure-width", arguments.figure_width, 2, 50),
            ("strength", arguments.strength, 0, 1), ("azimuth", arguments.azimuth, -360, 360),
            ("elevation", arguments.elevation, -90, 90), ("vmin", arguments.vmin, -1e38, 1e38),
            ("vmax", arguments.vmax, -1e38, 1e38)):
        if value is not None and not low <= value <= high:
            raise ValueError(f"--{flag} is {value}. Give a number from {low:g} to {high:g}.")
    if None not in (arguments.vmin, arguments.vmax) and arguments.vmin >= arguments.vmax:
        raise ValueError("--vmin is not below --vmax. To turn the colours round, add _r to the "
                         "name of --cmap.")
    if arguments.frame_rate is not None:
        check_rate(arguments.frame_rate)
    known = list(library("matplotlib", "matplotlib").colormaps)
    if arguments.cmap is not None and arguments.cmap not in known:
        import difflib
        similar = difflib.get_close_matches(arguments.cmap, known, 3, 0.4) or ["viridis", "RdBu_r"]
        raise ValueError(f"Matplotlib has no colour map {arguments.cmap!r}. Try "
                         f"{' or '.join(similar)}.")


def _options(arguments: argparse.Namespace, inputs: list[pathlib.Path]) -> dict[str, Any]:
    """The keywords of plot(). Adds the files that they name to the `inputs`."""
    options = {name: getattr(arguments, name) for name in (
        "color", "cmap", "vmin", "vmax", "strength", "azimuth", "elevation", "threads")}
    for keyword, each in arguments.technique.properties.items():
        if keyword not in options and (value := getattr(arguments, keyword, None)) is not None:
            inputs += exemplar_files(each, value)
            if each.kind is Kind.INPUT:
                further = opening.open_series([value])
                inputs += further.files
                value = given_series(further, 0).data
            elif each.kind in (Kind.INTEGER, Kind.REAL) and not each.choices:
                value = each.parse(value)
            options[keyword] = value
    return {**options, "technique": arguments.drawn}


def _saved(figure: Any, ending: str, dpi: float, stamp: str) -> bytes:
    """The `stamp` goes where a later run looks for it. No date does, so that runs agree."""
    file = io.BytesIO()
    figure.savefig(file, format=ending[1:], dpi=dpi, metadata={
        ".png": {"Software": None, "Comment": stamp or None}, ".pdf": {"CreationDate": None},
        ".svg": {"Date": None}}[ending])
    content = file.getvalue()
    if stamp and ending == ".pdf":
        return f"% {stamp}\nstartxref".encode().join(content.rsplit(b"startxref", 1))
    return content + f"<!-- {stamp} -->\n".encode() * bool(stamp and ending == ".svg")


def _write(arguments: argparse.Namespace, target: pathlib.Path) -> None:
    from matplotlib.backends.backend_agg import FigureCanvasAgg
    from matplotlib.figure import Figure

    from ..figures.pages import Page, first_with_field, unheard
    inputs: list[pathlib.Path] = []
    options, ending = _options(arguments, inputs), target.suffix.lower()
    series = opening.open_series(arguments.files, opening.wanted_by(
        {**options, "select": parse_selection(arguments.select)}))
    inputs += series.files
    spare_inputs([target], inputs)
    is_movie, count = ending in MOVIES, len(series.times)
    chosen = chosen_steps(arguments.steps, count)
    if not is_movie and arguments.steps is None and not arguments.frames and count > 1:
        with unheard():
            chosen = chosen[first_with_field(given_series(series, 0), options):][:1]
        tell(f"Showing time step {chosen[0]} of 0 to {count - 1}. For another, give --time-step; "
             "for all, write an .mp4 or a .gif.", False)
    given = given_series(series, chosen[0])
    moves = is_movie or bool(arguments.frames)
    if moves and len(chosen) == 1:
        # One step flows in a loop.
        options.setdefault("advect", True)
        steps = Steps([series.times[chosen[0]]] if count else [], lambda _: given, None)
        given, chosen = dataclasses.replace(given, steps=steps), range(1)

    dpi = arguments.dpi or (150 if is_movie else 300)
    canvas = FigureCanvasAgg(Figure())
    page = Page(canvas.figure, given, chosen, options, arguments.files, arguments.title,
                width=arguments.figure_width)
    places: Sequence[float] = page.artists[0].frames(arguments.frames, chosen) if moves else chosen
    numbers = range(len(places)) if moves else chosen
    destination = Destination(target, None if is_movie or len(places) == 1 else numbers,
                              recipe_of(arguments), not is_movie and len(places) == 1)
    stamp = destination.stamp.text() if destination.stamp else ""
    meter = Meter(arguments.quiet or len(places) == 1)

    def pages() -> Iterator[Any]:
        for index, place in enumerate(places):
            meter.show(index / len(places))
            page.show(place)
            yield page.figure

    def frames() -> Iterator[Array]:
        canvas.figure.set_dpi(dpi)
        for _ in pages():
            canvas.draw()
            yield np.asarray(canvas.buffer_rgba())[..., :3]

    with naming_the_output(target), scratch_in(target.parent) as scratch:
        destination.stale(inputs)
        if is_movie:
            write_frames(frames(), scratch / target.name, arguments.frame_rate
                         or rate_for(len(places), bool(options.get("advect"))))
        else:
            for path, figure in zip(destination.frames, pages()):
                (scratch / path.name).write_bytes(_saved(figure, ending, dpi, stamp))
        if len(places) > 1 and not arguments.quiet:
            say("100%")
        finish(destination, scratch, inputs)


def run_plot(arguments: argparse.Namespace) -> None:
    target = pathlib.Path(arguments.target)
    spare_inputs([target], [opening.file_for(pathlib.Path(name)) for name in arguments.files])
    _check(arguments, target)
    with library("matplotlib", "matplotlib").rc_context(STYLE):
        _write(arguments, target)
