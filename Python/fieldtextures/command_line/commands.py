"""Runs a technique on files."""

import argparse
import contextlib
import errno
import functools
import os
import pathlib
import signal
import sys
import time
import warnings
import zlib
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
from ..support.process import STOPS, Forgiving, fork_worker, ignore_stops, interruptible
from ..writers.files import check_suffix, write, write_collection
from ..writers.movies import MOVIES, write_movie
from ..writers.staging import clear_scratch, publish, scratch_in
from .arguments import make_parser
from .destination import Destination, spare_inputs


def say(text: str, end: str = "\n") -> None:
    # With its end in one piece, so that an interruption cannot leave the line open.
    print("\r\033[K" * sys.stderr.isatty() + text + end, end="", file=sys.stderr, flush=True)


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
            say(f"{share:4.0%}{bar}", "\r" if terminal else "\n")


def chosen_steps(text: Optional[str], count: int) -> range:
    """The indices that --time-step names, as in Python."""
    steps = range(max(count, 1))
    try:
        parts = [int(part) if part else None for part in (text or ":").split(":")]
        chosen = steps[slice(*parts)] if len(parts) > 1 else steps[steps[parts[0] or 0]:][:1]
    except (IndexError, TypeError, ValueError):
        chosen = range(0)
    if not chosen:
        raise ValueError(f"--time-step is {text}. Give an index from 0 to {steps[-1]}, "
                         "or a range as START:STOP.")
    return chosen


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
        elif properties[keyword].kind is Kind.TEXT:
            # Any text may name an exemplar's file.
            files += map(pathlib.Path, filter(os.path.isfile, properties[keyword].parse(value)))
    source = source_of(series, times) if series else None
    arrays = source(chosen_steps(arguments.steps, len(times))[0]).array_names() if source else []
    if "component_x" in properties:
        choose_components(options, arrays)
    if arguments.technique.name == "TextureLayers" and ":" not in (arguments.steps or ":"):
        # A still has the scales of its own step.
        options.setdefault("lock_scales", False)
    options["threads"] = arguments.threads
    return Pipeline(arguments.technique, source, arrays, options, times), times, files


def recipe_of(arguments: argparse.Namespace) -> str:
    """The same for commands that give each step the same frame."""
    settings = sorted((key, value) for key, value in vars(arguments).items() if key not in (
        "technique", "target", "steps", "threads", "quiet"))
    return f"{zlib.crc32(ascii([arguments.technique.name, settings]).encode()):08x}"


@contextlib.contextmanager
def naming_the_output(target: pathlib.Path) -> Iterator[None]:
    """The system's own errors name no file, or a hidden one."""
    try:
        yield
    except OSError as error:
        if error.errno is None:
            raise
        advice = " Make room, or write elsewhere." * (error.errno in (errno.ENOSPC, errno.EDQUOT))
        raise OSError(f"Cannot write {target}: {error.strerror}.{advice}") from None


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
        # The folder may have changed during a long run.
        stale = destination.stale(inputs)
        ignore_stops()
        publish(scratch, destination.paths, stale)
    if stale:
        say(f"note: Removed the rest of an earlier run, from {stale[0]} to {stale[-1]}.")
    print(*sorted(destination.paths), sep="\n")


def execute(arguments: argparse.Namespace) -> int:
    """Returns the exit status. Whatever goes wrong is said in one message."""
    try:
        with interruptible(), warnings.catch_warnings():
            warnings.showwarning = lambda message, *_, **__: say(f"warning: {message}")
            if arguments.technique:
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
        arguments = make_parser().parse_args(
            (sys.argv[1:] if words is None else words) or ["--help"])
        return (execute_apart if apart and arguments.technique else execute)(arguments)


def program() -> int:
    """For a process that is the command. Only on Linux is it safe to fork with libraries loaded."""
    return main(apart=sys.platform == "linux")
