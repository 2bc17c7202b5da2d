"""Runs a technique on files; see docs/command-line.md."""

import argparse
import bisect
import functools
import pathlib
import signal
import sys
import time
import warnings
from typing import Iterator, Optional, Sequence

import numpy as np

from . import _core
from .arguments import make_parser
from .borrowing import borrow
from .formats import Series
from .formats.series import Teller, parse_selection
from .movies import MOVIES, write_movie
from .paraview_setup import set_up
from .pipeline import Pipeline, Source, tell
from .proxies import Kind
from .readers import file_for, open_series, wanted_by
from .result import Result
from .techniques import choose_components
from .writers import check_suffix, staging, write, write_collection


def say(text: str) -> None:
    print("\r\033[K" * sys.stderr.isatty() + text, file=sys.stderr, flush=True)


class Progress:
    """Shows the share done."""

    def __init__(self, pipeline: Pipeline, steps: int, quiet: bool) -> None:
        self.step = 0
        self._stages, self._steps, self._quiet = len(pipeline.stages), steps, quiet
        self._shown = 0.0
        for index, stage in enumerate(pipeline.stages):
            stage.filter.progress = functools.partial(self._advance, index)

    def finish(self) -> None:
        if not self._quiet:
            say("100%")

    def _advance(self, stage: int, done: float) -> None:
        # A log gets a line now and then; a terminal, one line that changes.
        terminal = sys.stderr.isatty()
        if not self._quiet and time.monotonic() > self._shown + (0.1 if terminal else 2):
            self._shown = time.monotonic()
            share = (self.step + (stage + done) / self._stages) / self._steps
            bar = f" [{'#' * round(30 * share):30}]" * terminal
            print(f"{share:4.0%}{bar}", end="\r" if terminal else "\n", file=sys.stderr, flush=True)


def chosen_steps(text: Optional[str], count: int) -> Sequence[int]:
    """The indices that --time-step names, as in Python."""
    steps = range(max(count, 1))
    try:
        parts = [int(part) if part else None for part in (text or ":").split(":")]
        chosen = steps[slice(*parts)] if len(parts) > 1 else [steps[parts[0] or 0]]
    except (IndexError, TypeError, ValueError):
        chosen = []
    if not chosen:
        raise ValueError(f"--time-step is {text}. Give an index from 0 to {steps[-1]}, "
                         "or a range as START:STOP.")
    return chosen


def source_of(series: Series, times: list[float]) -> Source:
    """Follows the `times` of the main input, and keeps the last step that it read."""
    teller = Teller(tell)

    @functools.lru_cache(maxsize=1)
    def read(step: int) -> _core.Dataset:
        data = series.read(step)
        teller.tell_of(data)
        return borrow(data)

    own_steps = [max(bisect.bisect_right(series.times, time) - 1, 0) for time in times] or [0]
    return lambda step: read(own_steps[min(max(int(step), 0), len(own_steps) - 1)])


def connect(arguments: argparse.Namespace) -> tuple[Pipeline, list[float]]:
    """Opens the files. Returns the filters and the input's times."""
    properties = arguments.technique.properties
    options = {key: value for key, value in vars(arguments).items() if key in properties}
    wanted = wanted_by({**options, "select": parse_selection(arguments.select)})
    series = open_series(arguments.files, wanted) if arguments.files else None
    times = series.times if series else []
    for keyword, value in options.items():
        if properties[keyword].kind is Kind.INPUT:
            options[keyword] = source_of(open_series([value]), times)
    source = source_of(series, times) if series else None
    arrays = source(chosen_steps(arguments.steps, len(times))[0]).array_names() if source else []
    if "component_x" in properties:
        choose_components(options, arrays)
    options["threads"] = arguments.threads
    return Pipeline(arguments.technique, source, arrays, options, times), times


def spare_inputs(arguments: argparse.Namespace, outputs: Sequence[pathlib.Path]) -> None:
    """Raises if an output would replace a file that the command names as an input."""
    further = [getattr(arguments, keyword, "")
               for keyword, each in arguments.technique.properties.items() if each.takes_file()]
    inputs = {file_for(pathlib.Path(name)).resolve() for name in arguments.files + further if name}
    for path in outputs:
        if path.resolve() in inputs:
            raise ValueError(f"{path} is the input. Choose another name for the output.")


def run(arguments: argparse.Namespace) -> None:
    target = pathlib.Path(arguments.target)
    spare_inputs(arguments, [target])
    pipeline, times = connect(arguments)
    # Only now, because starting ParaView puts handlers of its own in place.
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, signal.default_int_handler)
    steps = pipeline.frames(arguments.frames, chosen_steps(arguments.steps, len(times)))
    if arguments.port:
        pipeline.choose_output(arguments.port)
    elif target.suffix.lower() in (".png", *MOVIES):
        pipeline.choose_picture()
    may_be_surface = pipeline.stages[-1].filter.chooses_output_kind
    check_suffix([pipeline.kind()] + ["vtkPolyData"] * may_be_surface, target)
    progress = Progress(pipeline, len(steps), arguments.quiet)

    def results() -> Iterator[Result]:
        for progress.step, step in enumerate(steps):
            yield pipeline.update(step)

    with staging(target.parent) as folder:
        if target.suffix.lower() in MOVIES:
            write_movie(results(), folder / target.name, arguments.frame_rate)
        elif len(steps) == 1:
            write(next(results()), folder / target.name)
        else:
            # Frames of the data's own steps keep their numbers.
            numbers = steps if len(times) > 1 and not arguments.frames else range(len(steps))
            names = [f"{target.stem}_{number:04}{target.suffix}" for number in numbers]
            collected = target.suffix.lower() in (".vti", ".vtp")
            collection = f"{target.stem}.pvd"
            spare_inputs(arguments,
                         [target.with_name(name) for name in names + [collection] * collected])
            for name, result in zip(names, results()):
                write(result, folder / name)
            if collected:
                shown = (np.interp(steps, range(len(times)), times) if len(times) > 1
                         else np.arange(len(steps)) / len(steps))
                write_collection(dict(zip(names, shown.tolist())), folder / collection)
        progress.finish()


def main(words: Optional[Sequence[str]] = None) -> int:
    """Returns the exit status."""
    parser = make_parser()
    arguments = parser.parse_args((sys.argv[1:] if words is None else words) or ["--help"])
    try:
        with warnings.catch_warnings():
            warnings.showwarning = lambda message, *_, **__: say(f"warning: {message}")
            if arguments.technique:
                run(arguments)
            else:
                print(*set_up(arguments.paraview, arguments.folder), sep="\n")
    except (OSError, ValueError) as error:
        say(f"error: {error}")
        return 1
    except KeyboardInterrupt:
        say("Interrupted. Nothing was written.")
        return 130
    return 0
