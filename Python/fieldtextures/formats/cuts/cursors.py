"""Steps through a file without decoding its values. Passing its end raises EOFError."""

import itertools
import os
from typing import BinaryIO, Iterator, Literal

import numpy as np

ENDS_EARLY = "it ends before all that it announces."


def require(whole: object, lack: str = ENDS_EARLY) -> None:
    if not whole:
        raise EOFError(lack)


class Bytes:
    """For a binary file."""

    def __init__(self, file: BinaryIO, order: Literal["little", "big"] = "little") -> None:
        self.file, self.order = file, order
        start = file.tell()
        self.size = file.seek(0, os.SEEK_END)
        file.seek(start)

    def left(self) -> int:
        return self.size - self.file.tell()

    def skip(self, count: int) -> None:
        require(count <= self.left())
        self.file.seek(max(count, 0), os.SEEK_CUR)

    def take(self, count: int) -> bytes:
        require(count <= self.left())
        return self.file.read(count)

    def integer(self, size: int = 4) -> int:
        return int.from_bytes(self.take(size), self.order)


class Records(Bytes):
    """For Fortran's files, where each record stands between two copies of its length."""

    _unread = 0

    def _pieces(self, count: int) -> Iterator[int]:
        """The sizes of the next bytes' runs, each given with the file at its start."""
        while count > 0:
            self._unread = self._unread or int.from_bytes(super().take(4), self.order)
            yield (size := min(count, self._unread))
            count, self._unread = count - size, self._unread - size
            super().skip(0 if self._unread else 4)

    def skip(self, count: int) -> None:
        for size in self._pieces(count):
            Bytes.skip(self, size)

    def take(self, count: int) -> bytes:
        return b"".join(Bytes.take(self, size) for size in self._pieces(count))


def skip_lines(file: BinaryIO, count: int) -> list[bytes]:
    """Returns the words of the last of them."""
    line = next(itertools.islice(file, count - 1, None), b"") if count else b"\n"
    require(line)
    return line.split()


def ends_here(file: BinaryIO) -> bool:
    """Whether only blanks or padding are left."""
    rest = file.read(256)
    file.seek(-len(rest), os.SEEK_CUR)
    return len(rest) < 256 and not rest.strip(b"\0\x1a \t\r\n")


def count_words(text: bytes) -> int:
    blank = np.frombuffer(text, np.uint8) <= ord(" ")
    return int(np.count_nonzero(blank[:-1] > blank[1:]) + np.count_nonzero(~blank[:1]))
