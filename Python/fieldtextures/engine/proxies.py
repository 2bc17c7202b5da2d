"""The filters' properties as Python options.

Names, enumerations, defaults and help all come from ServerManagerXML, as the GUI's do. The build
imports this module to write the stubs, so it loads without NumPy and the binding.
"""

import dataclasses
import enum
import numbers
import os
import re
from typing import TYPE_CHECKING, Any, Optional
from xml.etree import ElementTree

from ..configuration import PROXY_XML

if TYPE_CHECKING:
    from .. import _core


class Kind(enum.Enum):
    """What a property takes; each value describes it."""

    INPUT = "a dataset"
    ARRAY = "an array"
    TEXT = "text"
    CHOICE = "a choice"
    FLAG = "True or False"
    INTEGER = "whole numbers"
    REAL = "numbers"
    PLANE = "an origin and a normal"


def plain(text: str) -> str:
    """Without case, spaces and punctuation, so that `tensor_major` matches `Tensor Major`."""
    return re.sub(r"[\W_]", "", text).lower()


def choose(name: str, value: Any, choices: dict[str, int]) -> int:
    """The number of the choice with this text or number."""
    for text, number in choices.items():
        if plain(text) == plain(str(value)):
            return number
    if isinstance(value, numbers.Integral) and int(value) in choices.values():
        return int(value)
    raise ValueError(f"{name} is {value!r}. Choose one of: {', '.join(choices)}.")


@dataclasses.dataclass(frozen=True)
class Property:
    name: str
    keyword: str
    kind: Kind
    help: str
    advanced: bool
    command: str
    defaults: list[str]
    choices: dict[str, int]
    port: int
    #: How many values the command takes.
    count: int
    #: Whether the command runs once for each group of values.
    repeats: bool
    clearing_command: str
    #: Such as "pixels"; empty if it has none.
    unit: str = ""

    def takes_file(self) -> bool:
        """Whether its value on the command line is a file's name."""
        return self.kind is Kind.INPUT or self.name.endswith("File")

    def default_text(self) -> str:
        """The default as a user would write it; empty if there is none."""
        if self.kind is Kind.CHOICE:
            return next(text for text, n in self.choices.items() if str(n) == self.defaults[0])
        if self.kind is Kind.FLAG:
            return ("off", "on", "auto")[int(self.defaults[0])]
        return "" if self.kind is Kind.ARRAY else " ".join(self.defaults)

    def parse(self, value: Any) -> list[Any]:
        """Its texts or numbers, from any of the forms in which a user may give them."""
        if self.kind is Kind.CHOICE or (self.choices and isinstance(value, str)):
            return [choose(self.name, value, self.choices)]
        if self.kind in (Kind.TEXT, Kind.ARRAY):
            several = self.repeats and isinstance(value, (list, tuple))
            return [self._text(text) for text in (value if several else [value])]
        return self._numbers(value)

    def set(self, engine: "_core.Filter", value: Any) -> None:
        """None keeps the default, unless it is one of the choices."""
        if value is None and "None" not in self.choices:
            return
        values = self.parse(value)
        if self.kind is Kind.ARRAY:
            engine.set_array(self.name, "" if values == ["None"] else values[0])
        elif self.kind is Kind.TEXT:
            engine.set_texts(self.name, [text for text in values if text or not self.repeats])
        elif self.kind is Kind.PLANE:
            engine.set_plane(values)
        else:
            engine.set_numbers(self.name, values)

    def _text(self, value: Any) -> str:
        if not isinstance(value, (str, os.PathLike)):
            raise TypeError(f"{self.name} takes text, not {type(value).__name__}.")
        return str(value)

    def _numbers(self, value: Any) -> list[Any]:
        """One value stands for all; with a few, the rest keep their defaults."""
        import numpy as np
        try:
            values = [float(number) for number in np.ravel(value)]
        except (TypeError, ValueError):
            raise ValueError(f"{self.name} is {value!r}, but takes {self.kind.value}.") from None
        if self.kind is not Kind.PLANE and not self.repeats:
            values = (values * self.count if len(values) == 1
                      else values + [float(text) for text in self.defaults[len(values):]])
        if len(values) % self.count if self.repeats else len(values) != self.count:
            raise ValueError(f"{self.name} has {len(values)} values, but takes {self.count}.")
        if self.kind not in (Kind.INTEGER, Kind.FLAG):
            return values
        if not all(number.is_integer() and abs(number) < 2**31 for number in values):
            raise ValueError(f"{self.name} is {value!r}, but takes {self.kind.value} below 2^31.")
        return [int(number) for number in values]


def choose_text(each: Property, value: Any) -> str:
    """A choice as the GUI spells it."""
    number = choose(each.name, value, each.choices)
    return next(text for text in each.choices if each.choices[text] == number)


@dataclasses.dataclass(frozen=True)
class Proxy:
    """A filter or a source."""

    class_name: str
    summary: str
    description: str
    #: By keyword.
    properties: dict[str, Property]
    #: The names of the output ports.
    outputs: list[str]


def _documentation(element: ElementTree.Element) -> str:
    return " ".join(element.findtext("Documentation", "").split())


def _kind(element: ElementTree.Element) -> Optional[Kind]:
    """None for what cannot be set from Python."""
    if "command" not in element.attrib or element.get("information_only") == "1":
        return None
    if element.tag == "InputProperty":
        return Kind.INPUT if element.get("port_index", "0") != "0" else None
    if element.tag == "StringVectorProperty":
        return Kind.ARRAY if element.get("command") == "SetInputArrayToProcess" else Kind.TEXT
    if element.tag == "IntVectorProperty":
        # A flag may have Auto besides.
        texts = {entry.get("text") for entry in element.iterfind("EnumerationDomain/Entry")}
        if element.find("BooleanDomain") is not None or texts == {"Auto", "Off", "On"}:
            return Kind.FLAG
        return Kind.CHOICE if texts else Kind.INTEGER
    if element.tag == "DoubleVectorProperty":
        return Kind.REAL
    return Kind.PLANE if element.get("name") == "Plane" else None


def _property(element: ElementTree.Element, kind: Kind) -> Property:
    name = element.attrib["name"]
    repeats = element.get("repeat_command") == "1"
    count = element.get("number_of_elements_per_command" if repeats else "number_of_elements", "1")
    defaults = element.get("default_values", "")
    return Property(
        name=name,
        keyword=re.sub(r"\W+", "_", element.get("label", name)).lower(),
        kind=kind,
        help=_documentation(element),
        advanced=element.get("panel_visibility") == "advanced",
        command=element.attrib["command"],
        defaults=defaults.split(element.get("default_values_delimiter")),
        choices={entry.attrib["text"]: int(entry.attrib["value"])
                 for entry in element.iterfind("EnumerationDomain/Entry")},
        port=int(element.get("port_index", "0")),
        count=6 if kind is Kind.PLANE else int(count),
        repeats=repeats,
        clearing_command=element.get("clean_command", ""),
        unit=next((hint.attrib["text"] for hint in element.iterfind("Hints/Unit")), ""))


def _proxy(element: ElementTree.Element) -> Proxy:
    properties = [_property(child, kind) for child in element if (kind := _kind(child))]
    documentation = element.find("Documentation")
    return Proxy(
        class_name=element.attrib["class"],
        summary="" if documentation is None else documentation.get("short_help", ""),
        description=_documentation(element),
        properties={each.keyword: each for each in properties},
        outputs=[port.attrib["name"] for port in element.iterfind("OutputPort")])


#: By their names in pvpython.
PROXIES = {element.attrib["name"]: _proxy(element)
           for element in ElementTree.fromstring(PROXY_XML).iter("SourceProxy")}
