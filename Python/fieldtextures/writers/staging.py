"""Puts files in place only when all are complete."""

import contextlib
import glob
import os
import pathlib
import shutil
import tempfile
from typing import Iterator, Sequence


def _prefix(process: int) -> str:
    return f".fieldtextures-{process}-"


@contextlib.contextmanager
def scratch_in(folder: pathlib.Path) -> Iterator[pathlib.Path]:
    """A hidden folder that vanishes afterwards."""
    try:
        scratch = tempfile.TemporaryDirectory(prefix=_prefix(os.getpid()), dir=folder)
    except OSError as error:
        raise type(error)(f"Cannot write to {folder}: {error.strerror}.") from None
    with scratch as name:
        yield pathlib.Path(name)


def clear_scratch(folder: pathlib.Path, process: int) -> None:
    """After a process that has died."""
    for scratch in glob.glob(os.path.join(glob.escape(str(folder)), _prefix(process) + "*")):
        shutil.rmtree(scratch, ignore_errors=True)


def publish(scratch: pathlib.Path, paths: Sequence[pathlib.Path],
            stale: Sequence[pathlib.Path]) -> None:
    """Moves the files of these names out of `scratch` and removes the stale, or changes nothing."""
    with contextlib.ExitStack() as undo:
        def move(source: pathlib.Path, target: pathlib.Path) -> None:
            os.replace(source, target)
            undo.callback(os.replace, target, source)

        # The last needs no way back, so a lone file is replaced in one step.
        for index, path in enumerate(filter(os.path.lexists, [*stale, *paths[:-1]])):
            move(path, scratch / str(index))
        for path in paths:
            move(scratch / path.name, path)
        undo.pop_all()


def replace_file(path: pathlib.Path, content: bytes) -> None:
    """Like write_bytes(), but a failure leaves the old file."""
    if path.exists() and not path.is_file():
        path.write_bytes(content)
        return
    path = path.resolve()
    with scratch_in(path.parent) as scratch:
        (scratch / path.name).write_bytes(content)
        if path.exists():
            shutil.copymode(path, scratch / path.name)
        os.replace(scratch / path.name, path)
