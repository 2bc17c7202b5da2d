"""What the subcommands that write files share."""

import argparse
import contextlib
import errno
import os
import pathlib
import sys
import time
import zlib
from typing import Any, Iterator, Optional, Sequence

from ..engine.proxies import Kind, Property
from ..support.process import ignore_stops
from ..writers.staging import publish
from .destination import Destination


def say(text: str, end: str = "\n") -> None:
    # With its end in one piece, so that an interruption cannot leave the line open.
    print("\r\033[K" * sys.stderr.isatty() + text + end, end="", file=sys.stderr, flush=True)


class Meter:
    """Shows a share. A log gets a line now and then; a terminal, one line that changes."""

    def __init__(self, quiet: bool) -> None:
        self._quiet, self._shown = quiet, 0.0

    def show(self, share: float) -> None:
        terminal = sys.stderr.isatty()
        if not self._quiet and time.monotonic() > self._shown + (0.1 if terminal else 2):
            self._shown = time.monotonic()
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


def exemplar_files(each: Property, value: Any) -> list[pathlib.Path]:
    """Any text may name one."""
    texts = each.parse(value) if each.kind is Kind.TEXT else []
    return list(map(pathlib.Path, filter(os.path.isfile, texts)))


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


def finish(destination: Destination, scratch: pathlib.Path, inputs: Sequence[pathlib.Path]) -> None:
    """Puts the files in place, and names them."""
    # The folder may have changed during a long run.
    stale = destination.stale(inputs)
    ignore_stops()
    publish(scratch, destination.paths, stale)
    if stale:
        say(f"note: Removed the rest of an earlier run, from {stale[0]} to {stale[-1]}.")
    print(*sorted(destination.paths), sep="\n")
