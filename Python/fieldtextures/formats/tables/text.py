"""Finds how a text table is written, and reads its numbers through pandas."""

import collections
import csv
import dataclasses
import functools
import io
import re
import warnings
from itertools import islice
from typing import Any, Optional

import numpy as np

from ...support.arrays import Array
from ...support.libraries import library

#: A separator of None stands for runs of blanks. Earlier pairs win a tie.
DIALECTS = ((",", "."), (";", ","), (";", "."), ("\t", "."), ("\t", ","), (None, "."), (None, ","),
            ("|", "."), ("|", ","), (",", ","))
COMMENT = re.compile(r"[ \t]*(?:#(?!N/A|DIV|NUM|VALUE|REF|NAME\?)|%|//|!)+")
#: A comment after the numbers of a row. Unlike "Site #3", it has blanks around its mark.
REMARK = r'#(?<=[0-9. \t][ \t]#) [^\n"]*(?![^\n])'
WORDS = {"true": 1.0, "false": 0.0, **dict.fromkeys(
    "|nan|-nan|+nan|na|n/a|#n/a|null|none|-|--|#div/0!|#num!|#value!|#ref!|#name?|-1.#ind|1.#qnan|"
    "-nan(ind)|nan(ind)|inf|-inf|+inf|infinity|-infinity".split("|"), np.nan)}
#: The bytes from which a table's dialect is told.
HEAD = 1 << 16


def decode(content: bytes) -> str:
    """By the first encoding that fits. Judged by its letters, a table would pass for any."""
    return str(library("charset_normalizer", "charset-normalizer").from_bytes(
        content, cp_isolation=["utf_8", "utf_16", "utf_32", "cp1252", "latin_1"], steps=1,
        chunk_size=0, preemptive_behaviour=False).best())


def plain(content: bytes) -> bytes:
    """As UTF-8, with one kind of line end and of minus sign. ASCII is spared a copy."""
    text = decode(content)
    if len(text) < len(content) or not text.isascii():
        content = text.replace("\u2212", "-").replace("\ufeff", "").encode()
    if 0 in content:
        raise ValueError("It is not text, is cut short, or is UTF-16 without a byte-order mark.")
    if b"\r" in content:
        content = content.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    return content.rstrip(b"\x1a")


@functools.lru_cache
def _number_pattern(decimal: str) -> "re.Pattern[str]":
    point, group = re.escape(decimal), "[ '\u00a0\u202f" + ("," if decimal == "." else ".") + "]"
    digits = (rf"(?:(?:[1-9][0-9]{{0,2}}(?:{group}[0-9]{{3}})+|[0-9]+)(?:{point}[0-9]*)?"
              rf"|{point}[0-9]+)(?:[ed][-+]?[0-9]+)?")
    return re.compile(rf"([-+]?{digits})(?:[-+]{digits}[ij])?|[-+]?{digits}i")


def number(text: str, decimal: str) -> Optional[float]:
    """None if the text is no number, NaN for a missing one, and a complex one's real part."""
    text = text.strip().lower()
    if not (match := _number_pattern(decimal).fullmatch(text)):
        return WORDS.get(text)
    real = (match[1] or "0").replace("d", "e")
    return float(re.sub(rf"[^-+0-9e{decimal}]", "", real).replace(",", "."))


def split(line: str, separator: Optional[str]) -> list[str]:
    if '"' not in line:
        return line.split(separator)
    try:
        return next(csv.reader([line if separator else line.strip().replace("\t", " ")],
                               delimiter=separator or " ", skipinitialspace=True))
    except csv.Error:
        return [line]


@dataclasses.dataclass
class Dialect:
    separator: Optional[str]
    decimal: str
    #: The fields in a row, and which of them hold numbers.
    width: int = 0
    numeric: list[int] = dataclasses.field(default_factory=list)

    def fit(self, lines: list[str]) -> float:
        """Measures the rows, and returns how well they suit this dialect."""
        rows = [split(line, self.separator) for line in lines]
        self.width = collections.Counter(map(len, rows[::-1])).most_common(1)[0][0]
        rows = [row for row in rows if len(row) == self.width]
        shares = np.mean([[number(cell, self.decimal) is not None for cell in row] for row in rows],
                         0)
        filled = np.any([[bool(cell.strip()) for cell in row] for row in rows], 0)
        self.numeric = np.flatnonzero(shares >= 0.5).tolist()
        return float(np.sum((1.5 * shares - 0.5)[filled])) * len(rows)

    def is_row(self, line: str) -> bool:
        cells = split(line, self.separator)
        values = [number(cells[at], self.decimal) for at in self.numeric if at < len(cells)]
        return (len(cells) >= self.width - 1 and not COMMENT.match(line)
                and not any(map(_number_pattern(self.decimal).fullmatch, cells[self.width + 1:]))
                and 2 * sum(value is not None and value == value for value in values) >= min(
                    len(self.numeric), 4) and 2 * values.count(None) < len(values))


def _dialect(sample: list[str]) -> Dialect:
    dialects = [Dialect(*pair) for pair in DIALECTS]
    scores = [each.fit(sample) for each in dialects]
    best = dialects[int(np.argmax(scores))]
    if len(best.numeric) < 2:
        raise ValueError("It has no rows of two or more numbers.")
    for rival, score in zip(dialects, scores):
        if rival.separator == best.separator and score == max(scores):
            for cell in (cell for line in sample for cell in split(line, best.separator)):
                # Where both marks fit, each has three digits after it, and a point is decimal.
                if "," in cell and number(cell, rival.decimal) != number(cell, best.decimal) and (
                        number(cell, ",") is not None and best.separator != ";"):
                    raise ValueError(f"In {cell.strip()!r}, the comma may mark decimals or "
                                     "thousands. Save the numbers without thousands separators, "
                                     "or with decimal points.")
            if rival.decimal == "." and not any("," in line for line in sample):
                return rival
    return best


@dataclasses.dataclass
class Text:
    """A table's lines before its rows, and its columns of numbers by their place in a row."""

    heading: list[str]
    #: Some rows, split into their cells.
    sample: list[list[str]]
    dialect: Dialect
    columns: dict[int, Array]
    is_complex: bool = False


def _is_blank(line: str) -> bool:
    return not line.strip(' \t,;|"')


def _check_fields(body: memoryview, text: Text, size: Optional[int]) -> None:
    """pandas fills a short row and cuts a long one. `size` counts its cells, if none was filled."""
    separator, width = text.dialect.separator, text.dialect.width
    codes, wanted = np.frombuffer(body, np.uint8), width - bool(separator)

    def marks(codes: Array) -> Array:
        return codes[1:] == ord(separator) if separator else np.diff((codes > 32).view("i1")) > 0

    if size and size * wanted == width * sum(np.count_nonzero(marks(codes[at:at + HEAD + 1]))
                                             for at in range(0, len(codes), HEAD)):
        return
    starts = np.r_[np.flatnonzero(codes == ord("\n")), len(codes)]
    unquoted = marks(codes) & ~np.logical_xor.accumulate(codes == ord('"'))[:-1]
    counts = np.diff(np.searchsorted(np.flatnonzero(unquoted), starts))
    for at in np.flatnonzero((counts != wanted) & (np.diff(starts) > 1)):
        cells = split(line := str(body[starts[at] + 1:starts[at + 1]], "utf-8"), separator)
        if not _is_blank(line) and (len(cells) < width or "".join(cells[width:]).strip()):
            raise ValueError(f"It is {'cut short' if at == len(counts) - 1 else 'malformed'}: line "
                             f"{len(text.heading) + at + 1} has {len(cells)} fields, and the other "
                             f"rows have {width}.")


def _floats(column: Any, body: memoryview, text: Text) -> Array:
    """pandas leaves 1,234.5, 1D0 and 1+2i as text."""
    if column.dtype.kind in "biuf":
        return np.asarray(column, float)
    cells = column.tolist()
    values = [number(cell, text.dialect.decimal) if type(cell) is str else cell for cell in cells]
    if None in values:
        cell = cells[values.index(None)].strip()
        place = next((at for at, line in enumerate(str(body, "utf-8").split("\n")) if cell in line
                      and cell in map(str.strip, split(line, text.dialect.separator))), 1)
        raise ValueError(f"Line {len(text.heading) + place} has {cell[:40]!r} among numbers with "
                         f"the decimal mark {text.dialect.decimal!r}. Correct or remove it.")
    text.is_complex |= any(type(cell) is str and cell.rstrip()[-1:] in ("i", "j") for cell in cells)
    return np.array(values, float)


def _without_comments(content: bytes, start: int, heading: list[str]) -> bytes:
    """Files that were joined repeat their header. Searches for single bytes spare plain rows."""
    headers = [line.encode() for line in heading[-3:] if not _is_blank(line)]
    places = [content.find(mark, start) for mark in (*b"#%/!", *(max(line) for line in headers))]
    if max(places) < 0:
        return content
    start = content.rfind(b"\n", 0, min(place for place in places if place >= 0))
    lines = b"|".join([COMMENT.pattern.encode() + b".*", *(re.escape(line) for line in headers)])
    rest = re.sub(rb"\n(?![-0-9])(?:%b)(?![^\n])" % lines, b"\n", memoryview(content)[start:])
    return b"".join((memoryview(content)[:start], re.sub(REMARK.encode(), b"", rest)))


def _read_rows(content: bytes, start: int, text: Text) -> None:
    """`start` is the line end before the first row."""
    dialect, places = text.dialect, range(text.dialect.width)
    content = _without_comments(content, start, text.heading)
    file, body = io.BytesIO(content), memoryview(content)[start:]
    file.seek(start)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        frame = library("pandas", "pandas").read_csv(
            file, sep=dialect.separator or r"\s+", decimal=dialect.decimal, names=places,
            usecols=places, index_col=False, na_values=["-", "--", "#DIV/0!"],
            skipinitialspace=any(cell[:1] == " " for row in text.sample for cell in row))
    _check_fields(body, text, None if frame[places[-1]].isna().any() else frame.size)
    text.columns = {at: _floats(frame[at], body, text) for at in dialect.numeric}
    if np.isnan(text.columns[dialect.numeric[0]]).any():
        filled = ~np.all([np.isnan(values) for values in text.columns.values()], 0)
        text.columns = {at: values[filled] for at, values in text.columns.items()}


def _lines(content: bytes, start: int, size: int) -> list[str]:
    """The lines that hold these bytes, and a few more in case they are very long."""
    file = io.BytesIO(content)
    file.seek(content.rfind(b"\n", 0, start) + 1)
    return [line.decode().rstrip("\n") for line in (*file.readlines(size), *islice(file, 4))]


def read_text(content: bytes) -> Text:
    """`content` is plain."""
    head = _lines(content, 0, HEAD)
    # Whole numbers may fill the head, so that the decimal mark first shows far below.
    late = _lines(content, comma, 1) if (comma := content.find(b",", HEAD)) > 0 else []
    rows = [line for line in head if not _is_blank(line) and not COMMENT.match(line)]
    if not (rows := rows[len(rows) // 3:]):
        raise ValueError("It has no rows.")
    sample = [re.sub(REMARK, "", line[:1 << 20]) for line in rows[::len(rows) // 60 + 1] + late
              if not COMMENT.match(line)]
    dialect = _dialect(sample)
    first = next((at for at, line in enumerate(head) if dialect.is_row(re.sub(REMARK, "", line))),
                 None)
    if first is None:
        raise ValueError("It has no rows of two or more numbers.")
    text = Text(head[:first], [split(line, dialect.separator) for line in sample], dialect, {})
    _read_rows(content if first else b"\n" + content, len("\n".join(text.heading).encode()), text)
    return text
