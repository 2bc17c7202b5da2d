"""Writes the package's __init__.pyi, in which each property of ServerManagerXML is a typed keyword.

The argument is the built package's folder. This runs where neither NumPy nor the binding loads, so
it reads the functions from their sources.
"""

import ast
import importlib
import pathlib
import sys
import types
from typing import Any, Iterator

HEAD = '''"""{doc}"""
# The build writes this file from the package's sources and ServerManagerXML.

from pathlib import PurePath
from typing import (Any, Iterator, Literal, Mapping, Optional, Protocol, Sequence, Union, overload)

import numpy as np
from matplotlib.animation import FuncAnimation  # type: ignore
from numpy.typing import ArrayLike
from xarray import DataArray  # type: ignore

from .figures.artists import FieldArtist
from .support.arrays import Array

class _Sliced(Protocol):
    """An array of any library. PyVista's meshes claim every attribute, but take no slice."""
    def __array__(self) -> Any: ...
    def __getitem__(self, __key: slice) -> Any: ...

FieldLike = Union[Array, _Sliced, list[Any], tuple[Any, ...], Mapping[Any, Any], str, PurePath,
                  Data]
PointsLike = FieldLike
_Whole = Union[int, np.integer[Any]]
_Real = Union[float, np.floating[Any], np.integer[Any]]

__version__: str
'''

#: By the names of Kind's members.
TYPES = {"INPUT": "object", "ARRAY": "ArrayLike", "TEXT": "str, PurePath", "CHOICE": "str, int",
         "FLAG": "bool, np.bool_, int", "INTEGER": "_Whole", "REAL": "_Real",
         "PLANE": "Sequence[Any], Array"}
#: The keywords that make a stream of frames.
MOVING = ("advect", "times", "frames")


def type_of(each: Any) -> str:
    own = TYPES[each.kind.name]
    if each.kind.name == "FLAG" and each.choices:
        return own + ", str"
    several = each.repeats or (each.count > 1 and each.kind.name in ("FLAG", "INTEGER", "REAL"))
    return f"{own}, Sequence[Any], Array" if several else own


def keywords_of(techniques: list[Any], common: dict[str, str]) -> dict[str, str]:
    """Each one's type, which suits all of the techniques."""
    found: dict[str, dict[str, None]] = {}
    for technique in techniques:
        for keyword, each in technique.properties.items():
            found.setdefault(keyword, {})[type_of(each)] = None
    return {keyword: f"Union[{kinds}, None]" for keyword, kinds in {
        **{keyword: ", ".join(kinds) for keyword, kinds in found.items()}, **common}.items()}


def parameters_of(function: ast.FunctionDef) -> tuple[list[str], dict[str, str]]:
    """Those that may be given by position, as they are written, and the types of the others."""
    own = function.args
    optional = len(own.args) - len(own.defaults)
    placed = [ast.unparse(each) + " = ..." * (at >= optional) for at, each in enumerate(own.args)]
    return placed + ["*" + (ast.unparse(own.vararg) if own.vararg else "")], {
        each.arg: ast.unparse(each.annotation) for each in own.kwonlyargs if each.annotation}


def forms_of(returns: str, placed: list[str],
             keywords: dict[str, str]) -> Iterator[tuple[list[str], dict[str, str], str, str]]:
    """A one-liner's result follows from its arguments. Gives each form's positional parameters,
    the keywords that it narrows, the one that it needs, and its result."""
    still = {name: "Literal[False, None]" if name == "advect" else "None"
             for name in MOVING if name in keywords}
    image = {"port": "None"} if "port" in keywords else {}
    results = [({}, "", "Arrays")] if returns == "Samples" else [
        ({**image, "labelled": "Literal[False]"}, "", "Array"),
        ({**image, "labelled": "Literal[True]"}, "labelled", "DataArray")]
    for narrowed, needed, result in results:
        yield placed, {**narrowed, **still}, needed, result
        if still:
            yield placed, narrowed, needed, f"Iterator[{result}]"
    if image and returns != "Samples":
        yield placed, {"port": "str"}, "port", "Any"
    # A dataset gives one of its own library, whose class depends on the data.
    yield [each.partition(":")[0] + ": object" for at, each in enumerate(placed[:-1])
           if at == 0 or not each.endswith("...")] + ["*"], {}, "", "Any"


def stub_of(function: ast.FunctionDef, techniques: Any) -> Iterator[str]:
    placed, own = parameters_of(function)
    name, returns = function.name, ast.unparse(function.returns or ast.Name("Any")).strip("'")
    if name in techniques.TECHNIQUES:
        keywords = keywords_of([techniques.TECHNIQUES[name]], techniques.call_keywords(name))
        forms = list(forms_of(returns, placed, {**keywords, **own}))
    else:
        keywords = keywords_of(list(techniques.TECHNIQUES.values()), techniques.FIELD_KEYWORDS)
        own = {**parameters_of(definition("figures.plotting", "plot"))[1], **own}
        forms = [(placed, {}, "", returns)]
    for positional, narrowed, needed, result in forms:
        taken = [each.partition(":")[0] for each in positional]
        named = [f"{keyword}: {kind}" + " = ..." * (keyword != needed)
                 for keyword, kind in {**keywords, **own, **narrowed}.items()
                 if keyword not in taken]
        yield "@overload\n" * (len(forms) > 1) + (
            f"def {name}({', '.join(positional + named)}) -> {result}:\n"
            f"    {ast.get_docstring(function)!r}")


def parsed(module: str) -> ast.Module:
    return ast.parse(PACKAGE.joinpath(*module.split(".")).with_suffix(".py").read_bytes())


def definition(module: str, name: str) -> Any:
    return next((each for each in parsed(module).body if getattr(each, "name", "") == name), None)


def stubs() -> Iterator[str]:
    package = sys.modules["fieldtextures"] = types.ModuleType("fieldtextures")
    package.__path__ = [str(PACKAGE)]
    techniques = importlib.import_module("fieldtextures.engine.techniques")
    top = parsed("__init__")
    yield HEAD.format(doc=ast.get_docstring(top))
    for line in top.body:
        if isinstance(line, ast.ImportFrom) and line.module and line.module != "configuration":
            for name in (each.name for each in line.names):
                found = definition(line.module, name)
                if isinstance(found, ast.FunctionDef) and (
                        found.args.kwarg and found.args.kwarg.arg == "properties"):
                    yield from stub_of(found, techniques)
                else:
                    yield f"from .{line.module} import {name} as {name}"
    if sys.modules["fieldtextures.configuration"].HAS_VTK_MODULE:
        headers = pathlib.Path(__file__).parents[1].glob("Filters/vtk*.h")
        yield from sorted(f"{each.stem}: Any" for each in headers
                          if f" {each.stem} :" in each.read_text(encoding="utf-8"))


if __name__ == "__main__":
    PACKAGE = pathlib.Path(sys.argv[1])
    (PACKAGE / "__init__.pyi").write_text("\n".join(stubs()) + "\n", encoding="utf-8")
