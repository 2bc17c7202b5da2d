"""Finds the files that a series, a multiblock or a header refers to."""

import contextlib
import glob
import html
import json
import os
import pathlib
import re
from typing import Iterable, Iterator

XML_INDEX = re.compile(r"\.(pvd|pvt[a-z]+|vtmb?|vtp[cd]|vth[b]?|p?xd?mf[23]?|vrt)")
TEXT_INDEX = re.compile(r"\.(case|encas|sos|visit|nhdr|mhd|spcth-timeseries|ex-timeseries)")


def _names_in(path: pathlib.Path) -> Iterator[str]:
    """Whatever may be a file's name. Too many do no harm, since only those that exist count."""
    ending = path.suffix.lower()
    if ending == ".series":
        with contextlib.suppress(ValueError, LookupError, TypeError):
            yield from (str(each["name"]) for each in json.loads(path.read_bytes())["files"])
    elif XML_INDEX.fullmatch(ending):
        text = os.fsdecode(path.read_bytes())
        for match in re.finditer(r"""\b(?:file\w*|Source|href)\s*=\s*(["'])(.*?)\1""", text):
            yield html.unescape(match[2])
        # XDMF gives a file as an element's text, and a path inside it after a colon.
        for match in re.finditer(r">\s*([^<\s][^<\n]{0,999})", text):
            yield from html.unescape(match[1]).strip().rsplit(":", 1)
    elif TEXT_INDEX.fullmatch(ending):
        for line in os.fsdecode(path.read_bytes()).splitlines():
            yield re.split("[:=]", line, maxsplit=1)[-1].strip()
            yield from (word.strip('"') for word in re.findall(r'"[^"]*"|\S+', line))


def matching(folder: pathlib.Path, name: str) -> list[pathlib.Path]:
    """Files from Windows have backslashes, and EnSight has stars for a step's digits."""
    patterns = (os.path.join(glob.escape(str(folder)), glob.escape(each).replace("[*]", "[0-9]"))
                for each in {name, name.replace("\\", "/")})
    return [pathlib.Path(file) for each in patterns for file in glob.glob(each)
            if os.path.isfile(file)]


def linked_from(path: pathlib.Path) -> list[pathlib.Path]:
    """The files that this one names, or that this folder holds."""
    if path.is_dir():
        return [each for each in path.rglob("*") if each.is_file()]
    names = dict.fromkeys(_names_in(path) if path.is_file() else ())
    return [file for name in names for file in matching(path.parent, name)]


def identity(path: pathlib.Path) -> tuple[int, int]:
    """The same for all names of a file: through links, or in another letter case."""
    status = path.stat()
    return status.st_dev, status.st_ino


def files_reached(paths: Iterable[pathlib.Path]) -> Iterator[pathlib.Path]:
    """These files, and all that they lead to."""
    waiting, seen = list(paths), set()
    while waiting:
        path = waiting.pop()
        # Names count from the folder in which a file is met, which for a link is not its own.
        if (key := (identity(path), identity(path.parent), path.name)) not in seen:
            seen.add(key)
            yield path
            waiting += linked_from(path)


def reached_from(paths: Iterable[pathlib.Path]) -> set[tuple[int, int]]:
    """The identities of these files, and of all that they lead to."""
    return set(map(identity, files_reached(paths)))
