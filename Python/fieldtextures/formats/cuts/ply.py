"""PLY files, whose header states how many rows each element has, and the types in a row."""

import io
import re
from typing import BinaryIO

from .cursors import Bytes, ends_here, require, skip_lines

SIZES = {name: size for size, names in (
    (1, b"char uchar int8 uint8"), (2, b"short ushort int16 uint16"),
    (4, b"int uint float int32 uint32 float32"), (8, b"double float64")) for name in names.split()}

#: For each property, the bytes in its list's length, or 0 if it is no list, and in each value.
Row = list[tuple[int, int]]

BATCH = 1000


def _skip_binary(body: Bytes, content: bytes, count: int, row: Row) -> None:
    """A pattern passes whole batches of rows with short lists, many times faster than a loop."""
    if not any(counter for counter, _ in row):
        return body.skip(count * sum(size for _, size in row))
    batch = re.compile(b"(?s)(?:%s){%d}" % (b"".join(
        b"(?:%s)" % b"|".join(re.escape(length.to_bytes(counter, body.order))
                              + b".{%d}" % (length * size) for length in range(16))
        if counter else b".{%d}" % size for counter, size in row), BATCH))
    for left in range(count, 0, -BATCH):
        if left >= BATCH and (found := batch.match(content, body.file.tell())):
            body.file.seek(found.end())
        else:
            for counter, size in row * min(left, BATCH):
                body.skip(size * (body.integer(counter) if counter else 1))


def _skip_text(file: BinaryIO, count: int, row: Row) -> None:
    words, used = skip_lines(file, count), 0
    if count and ends_here(file):
        for counter, _ in row:
            used += 1 + (int(words[used]) if counter and used < len(words) else 0)
        require(used <= len(words))


def check_ply(file: BinaryIO) -> None:
    elements: list[tuple[int, Row]] = []
    form = b""
    if skip_lines(file, 1) != [b"ply"]:
        return
    header = list(iter(lambda: skip_lines(file, 1), [b"end_header"]))
    for words in filter(None, header):
        if words[0] == b"format":
            form = words[1]
        elif words[0] == b"element":
            elements.append((int(words[2]), []))
        elif words[0] == b"property":
            elements[-1][1].append((SIZES[words[2]] if words[1] == b"list" else 0,
                                    SIZES[words[-2]]))
    if form == b"ascii":
        for count, row in elements:
            _skip_text(file, count, row)
    else:
        content = file.read()
        body = Bytes(io.BytesIO(content), "big" if b"big" in form else "little")
        for count, row in elements:
            _skip_binary(body, content, count, row)
