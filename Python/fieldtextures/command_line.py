"""Runs a technique on files; see docs/command-line.md."""

import argparse
import pathlib
import signal
import sys
import time
import warnings
from typing import Any, Optional, Sequence

from .arguments import make_parser
from .formats.series import parse_selection
from .paraview_readers import raising_vtk_errors
from .proxies import Kind
from .readers import Reader, wanted_by
from .techniques import Pipeline, choose_components
from .writers import check_suffix, staging, write, write_collection


def say(text: str) -> None:
    print("\r\033[K" * sys.stderr.isatty() + text, file=sys.stderr, flush=True)


class Progress:
    """Shows the share done, and stops the filters on an interrupt.

    An exception cannot pass through VTK, so a signal is only noted until they have returned.
    """

    def __init__(self, filters: list[Any], steps: int, quiet: bool) -> None:
        self.step = 0
        self._filters, self._steps, self._quiet = filters, steps, quiet
        self._interrupted = False
        self._shown = 0.0
        for algorithm in filters:
            algorithm.AddObserver("ProgressEvent", self._advance)
        for number in (signal.SIGINT, signal.SIGTERM):
            signal.signal(number, self._interrupt)

    def check(self) -> None:
        if self._interrupted:
            raise KeyboardInterrupt

    def finish(self) -> None:
        self.check()
        if not self._quiet:
            say("100%")

    def _interrupt(self, *_: Any) -> None:
        self._interrupted = True

    def _advance(self, algorithm: Any, _: str) -> None:
        if self._interrupted:
            algorithm.SetAbortExecute(1)
        # A log gets a line now and then; a terminal, one line that changes.
        terminal = sys.stderr.isatty()
        if not self._quiet and time.monotonic() > self._shown + (0.1 if terminal else 2):
            self._shown = time.monotonic()
            share = (self._filters.index(algorithm) + algorithm.GetProgress()) / len(self._filters)
            print(f"{(self.step + share) / self._steps:4.0%}", end="\r" if terminal else "\n",
                  file=sys.stderr, flush=True)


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


def connect(arguments: argparse.Namespace) -> tuple[Pipeline, list[Reader]]:
    """Opens the files. The reader of FILE, if there is one, comes last."""
    properties = arguments.technique.properties
    options = {key: value for key, value in vars(arguments).items() if key in properties}
    readers = []
    for keyword, value in options.items():
        if properties[keyword].kind is Kind.INPUT:
            readers.append(Reader([value]))
            options[keyword] = readers[-1].algorithm
    if not arguments.files:
        return Pipeline(arguments.technique, None, [], options), readers
    reader = Reader(arguments.files,
                    wanted_by({**options, "select": parse_selection(arguments.select)}))
    if "component_x" in properties:
        choose_components(options, reader.arrays())
    return Pipeline(arguments.technique, reader.algorithm, reader.arrays(), options), [
        *readers, reader]


def run(arguments: argparse.Namespace) -> None:
    target = pathlib.Path(arguments.target)
    if any(target.resolve() == pathlib.Path(name).resolve() for name in arguments.files):
        raise ValueError(f"{target} is the input. Choose another name for the output.")
    pipeline, readers = connect(arguments)
    times = readers[-1].times if arguments.files else []
    pipeline.on_note(say)
    steps = chosen_steps(arguments.steps, len(times))
    if arguments.port:
        pipeline.choose_output(arguments.port)
    elif target.suffix.lower() == ".png":
        pipeline.choose_picture()
    check_suffix(pipeline.output(), target)
    progress = Progress(pipeline.filters, len(steps), arguments.quiet)
    series = {}
    with staging(target.parent) as folder:
        for progress.step, step in enumerate(steps):
            try:
                with raising_vtk_errors("read the input"):
                    result = pipeline.update(times[step] if times else None)
            finally:
                for reader in readers:
                    reader.check()
            progress.check()
            name = target.name
            if len(steps) > 1:
                name = f"{target.stem}_{step:04}{target.suffix}"
                series[name] = times[step]
            write(result, folder / name)
        if series and target.suffix.lower() in (".vti", ".vtp"):
            write_collection(series, folder / f"{target.stem}.pvd")
        progress.finish()


def main(words: Optional[Sequence[str]] = None) -> int:
    """Returns the exit status."""
    parser = make_parser()
    arguments = parser.parse_args((sys.argv[1:] if words is None else words) or ["--help"])
    try:
        with warnings.catch_warnings():
            warnings.showwarning = lambda message, *_, **__: say(f"warning: {message}")
            run(arguments)
    except (OSError, ValueError) as error:
        say(f"error: {error}")
        return 1
    except KeyboardInterrupt:
        say("Interrupted. Nothing was written.")
        return 130
    return 0
