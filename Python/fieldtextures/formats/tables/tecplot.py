"""Tecplot's text files in point format, which PIV programs write too."""

import contextlib
import dataclasses
import io
import math
import re

import numpy as np

from ...support.arrays import Array
from ...support.libraries import library
from ..cuts.cursors import count_words
from ..series import ForeignFile

#: The start of a line that begins with a number.
ROW = re.compile(rb"(?mi)^[ \t]*([-+]?\.?[0-9]|[-+]?nan\b)")
#: A line up to the word ZONE, outside quotes and comments.
ZONE = re.compile(rb'(?mi)^(?:"[^"\n]*"|[^"\n#])*?\bZONE\b')
#: What ends a zone's numbers.
RECORD = re.compile(rb"\n(?![-0-9])[ \t]*(?i:ZONE|TEXT|GEOMETRY|CUSTOMLABELS|TITLE|VAR|DATASETAUX)")
CORNERS = {"LINESEG": 2, "TRIANGLE": 3, "QUADRILATERAL": 4, "TETRAHEDRON": 4, "BRICK": 8}


@dataclasses.dataclass
class Zone:
    #: The points along K, J and I, where there is more than one; empty if that is not stated.
    shape: tuple[int, ...]
    time: float
    columns: list[tuple[str, Array]]


def is_tecplot(content: bytes) -> bool:
    return bool(re.search(rb"(?mis)^[^#\n]*\bVARIABLES\s*=.*\bZONE\b", content[:1 << 14]))


def _variables(heading: str) -> list[str]:
    listing = re.split(r"(?i)\bVARIABLES\s*=", re.sub(r"(?m)^\s*#.*", "", heading))[-1]
    listing = re.split(r"(?i)\b(?:ZONE\b(?![^\n=]*\")|(?:DATASET|VAR)AUXDATA|CUSTOMLABELS|FILETYPE"
                       r"|(?:TITLE|(?:TEXT|GEOMETRY)\s+\w+)\s*=)", listing)[0]
    return [(quoted or single or bare).strip() for quoted, single, bare
            in re.findall(r'"([^"]*)"|\'([^\']*)\'|([^\s,"]+(?:\s*[\[(][^\])]*[\])])?)', listing)]


def _numbers(body: bytes) -> Array:
    """Rows may be broken over lines anywhere, and 3*0.5 stands for three values."""
    if b"#" in body:
        body = re.sub(rb"#(?<!\S#).*", b"", body)
    if b"." not in body and re.search(rb"[0-9],[0-9]+[ \t]+[-0-9]", body[:4096]):
        body = body.replace(b",", b".")
    try:
        cells = library("pandas", "pandas").read_csv(
            io.BytesIO(body.translate(bytes.maketrans(b" \t,;Dd", b"\n\n\n\nee"))), sep="*",
            names=range(1 + (b"*" in body)), dtype=float).to_numpy()
    except ValueError as error:
        raise ValueError(f"A zone holds something other than numbers: {error}".strip()) from None
    if cells.shape[1] == 1:
        return np.asarray(cells[:, 0])
    repeats = np.where(alone := np.isnan(cells[:, 1]), 1, cells[:, 0])
    if not repeats.sum() < 1e9:
        raise ValueError("A zone repeats its values more than a billion times.")
    return np.repeat(np.where(alone, *cells.T), repeats.astype(int))


def _settings(heading: str) -> dict[str, str]:
    return {key.upper(): value.strip('"').upper() for key, value
            in re.findall(r'(\w+)\s*=\s*("[^"]*"|\([^)]*\)|[^\s,]+)', heading)}


def check_last_zone(content: bytes) -> None:
    """For a file that is left to VTK's reader, which takes what is missing for zeros. A zone that
    shares or repeats values, or has polyhedra, passes unchecked."""
    first, zones = ROW.search(content), re.split(rb"(?mi)^[ \t]*ZONE\b", content)
    row = ROW.search(zones[-1])
    start = row.start() if row else len(zones[-1])
    settings, body = _settings(zones[-1][:start].decode()), zones[-1][start:]
    if not first or len(zones) < 2 or b"*" in body or any(
            re.search("SHARE|PASSIVE|FACES|^D$", key) for key in settings):
        return
    with contextlib.suppress(ValueError, KeyError):
        if nodes := int(settings.get("N", settings.get("NODES", 0))):
            cells = int(settings.get("E") or settings["ELEMENTS"])
            corners = CORNERS[settings.get("ET") or settings["ZONETYPE"][2:]]
        else:
            sizes = [int(settings.get(key, 1)) for key in "IJK"]
            nodes, cells = math.prod(sizes), math.prod(max(size - 1, 1) for size in sizes)
            corners = 0
        centred = sum(int(last or low) - int(low) + 1 for group in re.findall(
            r"\[([^]]*)\]\s*=\s*CELLC", settings.get("VARLOCATION", ""))
            for low, last in re.findall(r"(\d+)\s*-?\s*(\d*)", group))
        variables = len(_variables(content[:first.start()].decode()))
        stated = nodes * (variables - centred) + cells * (centred + corners)
        if (held := count_words(body.replace(b",", b" "))) < stated:
            raise EOFError(f"its last zone has {held} of {stated} numbers.")


def _zone(heading: str, body: bytes, names: list[str]) -> Zone:
    settings = _settings(heading)
    first_row = body[:4096].partition(b"\n")[0].replace(b",", b" ")
    packing = settings.get("DATAPACKING", settings.get("F")) or (
        "POINT" if first_row and len(_numbers(first_row)) == len(names) else "BLOCK")
    # ParaView's reader does not know repeats.
    if settings.keys() & {"N", "NODES", "VARSHARELIST", "D", "PASSIVEVARLIST"} or not (
            packing == "POINT" or (b"*" in body and "CELLC" not in heading.upper())):
        raise ForeignFile("Only Tecplot's ordered point format is read here. Use ParaView's "
                          "Tecplot reader for block and finite-element zones.")
    try:
        sizes = [int(settings[key]) for key in "KJI" if key in settings]
        time = float(settings.get("SOLUTIONTIME", "nan"))
    except ValueError:
        raise ValueError("A zone's I, J, K or SOLUTIONTIME is no number.") from None
    values = _numbers(body)
    count = math.prod(sizes) if sizes else -(-len(values) // len(names))
    if len(values) != count * len(names) or min(sizes, default=1) < 1:
        raise ValueError(f"It is cut short or malformed: a zone has {len(values)} numbers, and "
                         f"{count} points of {len(names)} variables take {count * len(names)}.")
    columns = values.reshape(-1, count, order="F" if packing == "POINT" else "C")
    return Zone(tuple(size for size in sizes if size > 1), time, list(zip(names, columns)))


def read_zones(content: bytes) -> list[Zone]:
    zones: list[Zone] = []
    names: list[str] = []
    end = 0
    while (zone := ZONE.search(content, end)) and (row := ROW.search(content, zone.end())):
        if not (names := names or _variables(content[:zone.end()].decode())):
            raise ValueError("It names no variables.")
        end = record.start() if (record := RECORD.search(content, row.start())) else len(content)
        heading = content[zone.end():row.start()].decode()
        zones.append(_zone(heading, content[row.start():end], names))
    if zone or not zones:
        raise ValueError("It is cut short: a zone has no rows.")
    return zones
