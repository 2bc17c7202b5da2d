"""Finds how a text table is written, and reads its numbers through pandas."""

import codecs
import collections
import csv
import dataclasses
import functools
import io
import re
import warnings
from typing import Any, Optional

import numpy as np

from ...support.arrays import Array
from ...support.libraries import library

#: A separator of None stands for runs of blanks. Earlier pairs win a tie.
DIALECTS = ((",", "."), (";", ","), (";", "."), ("\t", "."), ("\t", ","), (None, "."), (None, ","),
            ("|", "."), ("|", ","), (",", ","))
COMMENT = re.compile(r"\s*(#(?!N/A|DIV|NUM|VALUE)|%|//|!)+")
MISSING = ("", "nan", "-nan", "+nan", "na", "n/a", "#n/a", "null", "none", "-", "--", "#div/0!",
           "#num!", "#value!", "-1.#ind", "1.#qnan", "-nan(ind)", "nan(ind)")
TRUTH = {"true": "1", "false": "0"}


def decode(content: bytes) -> bytes:
    """Any text as UTF-8 with plain line ends. Only names can suffer from a wrong code page."""
    start = content[:4096]
    encoding = ("utf-32" if start.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE))
                else "utf-16" if start.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
                else "utf-16-le" if start[1::2].count(0) > len(start) / 3
                else "utf-16-be" if start[::2].count(0) > len(start) / 3 else None)
    content = content.removeprefix(codecs.BOM_UTF8)
    if encoding or not content.isascii():
        try:
            text = content.decode(encoding or "utf-8")
        except UnicodeDecodeError:
            if encoding:
                raise ValueError(f"It is cut short or damaged, as {encoding} text.") from None
            text = content.decode("cp1252", "replace")
        content = text.replace("\u2212", "-").replace("\ufeff", "").encode()
    if 0 in content:
        raise ValueError("It is not text, or is damaged.")
    if b"\r" in content:
        content = content.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    return content.rstrip(b"\x1a")


@functools.lru_cache
def _number_pattern(decimal: str) -> "re.Pattern[str]":
    point, group = re.escape(decimal), "[ '\u00a0\u202f" + ("," if decimal == "." else ".") + "]"
    return re.compile(rf"[-+]?(([1-9][0-9]{{0,2}}({group}[0-9]{{3}})+|[0-9]+)({point}[0-9]*)?"
                      rf"|{point}[0-9]+)([eEdD][-+]?[0-9]+)?")


def number(text: str, decimal: str) -> Optional[float]:
    """None if the text is no number, and NaN if it stands for a missing one."""
    text = text.strip().lower()
    text = TRUTH.get(text, text)
    if text in MISSING or text.lstrip("+-") in ("inf", "infinity"):
        return np.nan
    if not _number_pattern(decimal).fullmatch(text):
        return None
    return float(re.sub(rf"[^-+0-9e{decimal}]", "", text.replace("d", "e")).replace(",", "."))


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
        return (abs(len(cells) - self.width) <= 1 and not COMMENT.match(line)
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
    dialect: Dialect
    columns: dict[int, Array]


def _is_blank(line: str) -> bool:
    return not line.strip(' \t,;|"')


def _count_fields(body: bytes, separator: Optional[str], rows: int) -> int:
    if separator:
        return body.count(separator.encode()) + rows
    filled = np.frombuffer(body, np.uint8) > 32
    return int(np.count_nonzero(filled[1:] > filled[:-1]) + filled[0])


def _read_quickly(body: bytes, dialect: Dialect) -> Optional[dict[int, Array]]:
    """None unless every row is complete, and every number plain."""
    pandas = library("pandas", "pandas")
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            frame: Any = pandas.read_csv(
                io.BytesIO(body), sep=dialect.separator or r"\s+", decimal=dialect.decimal,
                header=None, skipinitialspace=dialect.separator in (",", ";", "|"), engine="c")
    except (ValueError, OverflowError):
        return None
    if frame.shape[1] != dialect.width or any(
            frame[at].dtype.kind not in "biuf" for at in dialect.numeric):
        return None
    # pandas fills a short row with NaN.
    if frame[dialect.width - 1].isna().any() and frame.size != _count_fields(
            body, dialect.separator, len(frame)):
        return None
    if frame[dialect.numeric[0]].isna().any():
        frame = frame.dropna(how="all")
    return {at: frame[at].to_numpy(float) for at in dialect.numeric}


def _read_carefully(body: bytes, dialect: Dialect, heading: list[str]) -> dict[int, Array]:
    rows = []
    lines = body.decode().split("\n")
    for place, line in enumerate(lines, len(heading) + 1):
        if _is_blank(line) or COMMENT.match(line) or line in heading[-3:]:
            continue
        cells = split(line, dialect.separator)
        while len(cells) > dialect.width and not cells[-1].strip():
            cells.pop()
        if len(cells) != dialect.width:
            cause = "is cut short" if place == len(heading) + len(lines) else "is malformed"
            raise ValueError(f"It {cause}: line {place} has {len(cells)} fields, and the other "
                             f"rows have {dialect.width}.")
        rows.append([number(cells[at], dialect.decimal) for at in dialect.numeric])
        if None in rows[-1]:
            cell = cells[dialect.numeric[rows[-1].index(None)]].strip()
            raise ValueError(f"Line {place} has {cell[:40]!r} among numbers with the decimal mark "
                             f"{dialect.decimal!r}. Correct or remove it.")
    return dict(zip(dialect.numeric, np.array(rows, float).reshape(-1, len(dialect.numeric)).T))


def read_text(content: bytes) -> Text:
    """`content` is decoded."""
    head = content[:1 << 18].decode(errors="ignore").split("\n")
    head = head[:-1] if len(content) > 1 << 18 else head
    filled = [line for line in head if not _is_blank(line) and not COMMENT.match(line)]
    if not filled:
        raise ValueError("It has no rows.")
    later = filled[len(filled) // 3:]
    dialect = _dialect([line[:20000] for line in later[::len(later) // 60 + 1]])

    first = next((at for at, line in enumerate(head) if dialect.is_row(line)), None)
    if first is None:
        raise ValueError("It has no rows of two or more numbers.")
    body = content[sum(len(line.encode()) + 1 for line in head[:first]):]
    # A file that is cut short is refused before the time is spent to read it.
    last = body[-20000:].rpartition(b"\n")[2].decode(errors="ignore")
    if not _is_blank(last) and not COMMENT.match(last) and (
            len(split(last, dialect.separator)) < dialect.width):
        raise ValueError(f"It is cut short: its last line has fewer than {dialect.width} fields.")
    columns = _read_quickly(body, dialect) or _read_carefully(body, dialect, head[:first])
    return Text(head[:first], dialect, columns)
