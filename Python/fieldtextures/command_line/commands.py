"""Runs a technique on files."""

import argparse
import contextlib
import functools
import pathlib
import signal
import sys
import warnings
from typing import Any, Iterator, Optional, Sequence

import numpy as np

from .. import _core
from ..engine.pipeline import Pipeline, Source, stepping
from ..engine.proxies import Kind
from ..engine.techniques import choose_components
from ..formats.opening import file_for, open_series, wanted_by
from ..formats.series import Series, Teller, parse_selection
from ..hosts.paraview.setup import set_up
from ..model.data import borrow
from ..model.result import Result
from ..support.arrays import step_at
from ..support.messages import tell
from ..support.process import STOPS, Forgiving, fork_worker, interruptible
from ..writers.files import check_suffix, write, write_collection
from ..writers.movies import MOVIES, write_movie
from ..writers.staging import clear_scratch, scratch_in
from .arguments import make_parser
from .destination import Destination, spare_inputs
from .figures import run_plot
from .running import (Meter, chosen_steps, exemplar_files, finish, naming_the_output, recipe_of,
                      say)


class Progress:
    """Shows the share done."""

    def __init__(self, pipeline: Pipeline, steps: int, quiet: bool) -> None:
        self.step = 0
        self._stages, self._steps, self._quiet = len(pipeline.stages), steps, quiet
        self._meter = Meter(quiet)
        for index, stage in enumerate(pipeline.stages):
            stage.filter.progress = functools.partial(self._advance, index)

    def finish(self) -> None:
        if not self._quiet:
            say("100%")

    def _advance(self, stage: int, done: float) -> None:
        self._meter.show((self.step + (stage + done) / self._stages) / self._steps)


def source_of(series: Series, times: list[float]) -> Source:
    """Follows the `times` of the main input."""
    teller = Teller(tell)

    def read(step: int) -> _core.Dataset:
        data = series.read(step_at(series.times, times[step]) if times and series.times else 0)
        teller.tell_of(data)
        return borrow(data)

    return stepping(read, len(times))


def connect(arguments: argparse.Namespace) -> tuple[Pipeline, list[float], list[pathlib.Path]]:
    """Opens the files. Returns the filters, the input's times, and the files that were opened."""
    properties = arguments.technique.properties
    options = {key: value for key, value in vars(arguments).items() if key in properties}
    wanted = wanted_by({**options, "select": parse_selection(arguments.select)})
    series = open_series(arguments.files, wanted) if arguments.files else None
    times = series.times if series else []
    files = list(series.files) if series else []
    for keyword, value in options.items():
        if properties[keyword].kind is Kind.INPUT:
            further = open_series([value])
            options[keyword] = source_of(further, times)
            files += further.files
        files += exemplar_files(properties[keyword], value)
    source = source_of(series, times) if series else None
    arrays = source(chosen_steps(arguments.steps, len(times))[0]).array_names() if source else []
    if "component_x" in properties:
        choose_components(options, arrays)
    if arguments.technique.name == "TextureLayers" and ":" not in (arguments.steps or ":"):
        # A still has the scales of its own step.
        options.setdefault("lock_scales", False)
    options["threads"] = arguments.threads
    return Pipeline(arguments.technique, source, arrays, options, times), times, files


def run(arguments: argparse.Namespace) -> None:
    target = pathlib.Path(arguments.target)
    spare_inputs([target], [file_for(pathlib.Path(name)) for name in arguments.files])
    pipeline, times, inputs = connect(arguments)
    chosen = chosen_steps(arguments.steps, len(times))
    steps = pipeline.frames(arguments.frames, chosen)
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

    is_movie = target.suffix.lower() in MOVIES
    # Frames of the data's own steps keep their numbers.
    numbers = chosen if len(times) > 1 and not arguments.frames else range(len(steps))
    destination = Destination(target, None if is_movie or len(steps) == 1 else numbers,
                              recipe_of(arguments), ":" not in (arguments.steps or ":"))
    stamp = destination.stamp.text() if destination.stamp else ""
    names = [path.name for path in destination.frames]
    with naming_the_output(target), scratch_in(target.parent) as scratch:
        destination.stale(inputs)
        if is_movie:
            write_movie(results(), scratch / target.name, arguments.frame_rate)
        else:
            for name, result in zip(names, results()):
                write(result, scratch / name, stamp)
        if destination.collection:
            shown = (np.interp(steps, range(len(times)), times) if len(times) > 1
                     else np.arange(len(steps)) / len(steps))
            write_collection(dict(zip(names, shown.tolist())),
                             scratch / destination.collection.name, stamp)
        progress.finish()
        finish(destination, scratch, inputs)


def execute(arguments: argparse.Namespace) -> int:
    """Returns the exit status. Whatever goes wrong is said in one message."""
    try:
        with interruptible(), warnings.catch_warnings():
            warnings.showwarning = lambda message, *_, **__: say(f"warning: {message}")
            if hasattr(arguments, "drawn"):
                run_plot(arguments)
            elif arguments.technique:
                run(arguments)
            else:
                print(*set_up(arguments.paraview, arguments.folder), sep="\n")
        return 0
    except (OSError, ValueError) as error:
        say(f"error: {error}")
    except MemoryError:
        say("error: Memory ran out. Reduce --resolution, or the size of the input.")
    except KeyboardInterrupt:
        say("Interrupted. Nothing was written.")
        return 130
    except Exception as error:
        if sys.flags.dev_mode:
            raise
        say(f"error: Unexpected {type(error).__name__}: {' '.join(str(error).split())} "
            "(PYTHONDEVMODE=1 shows where.)")
    return 1


def execute_apart(arguments: argparse.Namespace) -> int:
    """The same in a process of its own, because a damaged file can crash another's reader."""
    if (ended := fork_worker()) is None:
        return execute(arguments)
    worker, status = ended
    clear_scratch(pathlib.Path(arguments.target).parent, worker)
    if status >= 0:
        return status
    if -status in STOPS:
        return 130
    say(f"error: The run ended abruptly ({signal.strsignal(-status)}). The input "
        f"{' '.join(arguments.files[:1])} may be damaged, or too large for the memory.")
    return 1


def main(words: Optional[Sequence[str]] = None, apart: bool = False) -> int:
    """Returns the exit status; if the work is done `apart`, in two processes."""
    out: Any = Forgiving(sys.stdout)
    errors: Any = Forgiving(sys.stderr)
    with contextlib.redirect_stdout(out), contextlib.redirect_stderr(errors):
        words = (sys.argv[1:] if words is None else words) or ["--help"]
        arguments = make_parser(words).parse_args(words)
        return (execute_apart if apart and arguments.technique else execute)(arguments)


def program() -> int:
    """For a process that is the command. Only on Linux is it safe to fork with libraries loaded."""
    return main(apart=sys.platform == "linux")
