"""Keeps the command in control when it is signalled, loses its terminal or crashes."""

import contextlib
import os
import signal
import sys
import threading
from typing import Any, Iterator, Optional, TextIO

#: The signals that ask a program to stop.
STOPS = [getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT", "SIGXCPU")
         if hasattr(signal, name)]


def _handle_stops(handler: Any) -> None:
    """A hang-up that is ignored, as under nohup, stays so."""
    for number in STOPS:
        if number.name != "SIGHUP" or signal.getsignal(number) != signal.SIG_IGN:
            signal.signal(number, handler)


def _repeat_stop(seconds: int) -> None:
    """Interrupts again after that time, or with 0 no more."""
    if hasattr(signal, "SIGALRM") and (seconds or signal.getsignal(signal.SIGALRM) is _interrupt):
        signal.signal(signal.SIGALRM, _interrupt if seconds else signal.SIG_IGN)
        signal.alarm(seconds)


def ignore_stops() -> None:
    """For work that must not end half way."""
    _handle_stops(signal.SIG_IGN)
    _repeat_stop(0)


def _interrupt(*_: Any) -> None:
    # A second signal must not cut the cleaning up short.
    ignore_stops()
    # Python drops an exception that is raised in a destructor, so it is raised until it takes hold.
    _repeat_stop(1)
    error = sys.exc_info()[1]
    while error and not isinstance(error, KeyboardInterrupt):
        error = error.__context__
    if not error:
        raise KeyboardInterrupt


@contextlib.contextmanager
def keeping_handlers() -> Iterator[None]:
    """Puts back how stops and crashes were handled, which only the main thread may do."""
    before = {number: signal.getsignal(number) for number in (
        *STOPS, signal.SIGSEGV, signal.SIGABRT, signal.SIGFPE, signal.SIGILL)}
    try:
        yield
    finally:
        for number, handler in before.items():
            if handler is not None and threading.current_thread() is threading.main_thread():
                signal.signal(number, handler)


@contextlib.contextmanager
def interruptible() -> Iterator[None]:
    """Makes a KeyboardInterrupt of each request to stop."""
    with keeping_handlers():
        _handle_stops(_interrupt)
        try:
            yield
        finally:
            _repeat_stop(0)


class Forgiving:
    """A stream for messages, which falls silent if nobody reads it or its disk is full."""

    def __init__(self, stream: Optional[TextIO]) -> None:
        self._stream = stream or open(os.devnull, "w")

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)

    def write(self, text: str) -> int:
        try:
            self._stream.write(text)
            self._stream.flush()
        except UnicodeEncodeError:
            self.write(text.encode("ascii", "backslashreplace").decode())
        except OSError:
            # Otherwise Python would fail again at exit, on what is left in the buffer.
            with open(os.devnull, "w") as nowhere:
                os.dup2(nowhere.fileno(), self._stream.fileno())
        return len(text)


def fork_worker() -> Optional[tuple[int, int]]:
    """Returns None in a new process, which is to do the work. In this one it waits for that, and
    returns its id and its exit status, which after a crash is minus the signal."""
    lifeline, held = os.pipe()
    unblocked = signal.pthread_sigmask(signal.SIG_BLOCK, STOPS)
    if worker := os.fork():
        _handle_stops(lambda number, _: os.kill(worker, number))
        signal.pthread_sigmask(signal.SIG_SETMASK, unblocked)
        # The worker stays until it is reaped, so that no signal goes to an id that is free.
        os.waitid(os.P_PID, worker, os.WEXITED | os.WNOWAIT)
        ignore_stops()
        return worker, os.waitstatus_to_exitcode(os.waitpid(worker, 0)[1])

    def stop_with_parent() -> None:
        os.read(lifeline, 1)
        os.kill(os.getpid(), signal.SIGTERM)

    os.close(held)
    threading.Thread(target=stop_with_parent, daemon=True).start()
    signal.pthread_sigmask(signal.SIG_SETMASK, unblocked)
    return None
