"""Released names stay, and the XML agrees with the classes.

With `--add`, it records the present names beside the earlier ones; do that for each release.
The record also holds C++ signatures, which the build checks through Released/Names.cmake.
"""

import argparse
import inspect
import pathlib
import re
import sys
import unittest
from xml.etree import ElementTree

import numpy as np
from vtkmodules.vtkCommonCore import vtkObject
from vtkmodules.vtkCommonDataModel import vtkDataObject

import fieldtextures
from fieldtextures.command_line.arguments import make_parser
from fieldtextures.configuration import PROXY_XML
from fieldtextures.engine.proxies import PROXIES, Kind
from fieldtextures.engine.techniques import TECHNIQUES

FIXTURE = pathlib.Path(__file__).with_name("Released") / "names.txt"


def class_names(owner, cls, inherited):
    for base in cls.__mro__[1:]:
        yield owner, f"is {base.__name__}"
        if base.__name__ == "vtkDataObjectAlgorithm":
            break
    for name in dir(cls) if cls.__name__.startswith("vtk") else ():
        if not name.startswith("_") and (inherited or not hasattr(cls.__base__, name)):
            value = getattr(cls, name)
            yield owner, f"{name}={int(value)}" if isinstance(value, int) else name


def python_names(inherited):
    for name, value in vars(fieldtextures).items():
        if inspect.ismodule(value) or (name.startswith("_") and name != "__version__"):
            continue
        owner = "python " + name
        yield "python", name
        if isinstance(value, type) and name != "Arrays":
            yield from class_names(owner, value, inherited)
        elif inspect.isfunction(value):
            for place, each in enumerate(inspect.signature(value).parameters.values()):
                if each.kind is each.POSITIONAL_OR_KEYWORD:
                    yield owner, f"{place}:{each.name}"
                # An argument may gain a default, but neither lose nor change one.
                yield owner, each.name
                if each.default is not each.empty:
                    yield owner, f"{each.name}={each.default}"
    for name, technique in TECHNIQUES.items():
        for keyword in technique.properties:
            yield "python " + name, keyword


def signatures_of(cls):
    """A class's own public methods, from the documentation of its wrapper, without their
    parameters' names. The wrapper leaves out New() and two forms of a vector's getter."""
    try:
        yield f"static {type(cls()).__name__}* New()"
    except TypeError:
        pass  # It is abstract.
    for name, method in vars(cls).items():
        if not callable(method) or hasattr(vtkObject, name):
            continue
        text = " ".join((method.__doc__ or "").split()).replace(" *", "* ").replace(" &", "& ")
        for result, parameters in re.findall(rf"C\+\+: (?:virtual )?([^(]+) {name}\((.*?)\)", text):
            types = [re.sub(r" \w+$", "", re.sub(r" \w+\[\d*\]", "*", each.strip()))
                     for each in parameters.split(",")]
            yield f"{result} {name}({', '.join(types)})"
            if len(types) > 1 and f"virtual {types[0]} *G{name[1:]}()" in getattr(
                    cls, "G" + name[1:], "").__doc__:
                yield f"void G{name[1:]}({types[0]}*)"
                yield f"void G{name[1:]}({', '.join(each + '&' for each in types)})"


def cxx_names():
    return {("c++ " + name, signature) for name, cls in vars(fieldtextures).items()
            if name.startswith("vtk") and isinstance(cls, type) for signature in signatures_of(cls)}


def command_names(owner, parser):
    for action in parser._actions:
        for flag in action.option_strings:
            yield owner, flag
        if isinstance(action, argparse._SubParsersAction):
            for name, command in action.choices.items():
                yield from command_names(f"{owner} {name}", command)


def proxy_names():
    """State files use names, and pvpython uses labels."""
    for group in ElementTree.fromstring(PROXY_XML).iter("ProxyGroup"):
        for proxy in group:
            owner = f"{group.get('name')} {proxy.get('name')}"
            yield owner, f"label {proxy.get('label')}"
            for port in proxy.iterfind("OutputPort"):
                yield owner, f"output {port.get('index')}:{port.get('name')}"
            for each in proxy.iter():
                if each.tag.endswith("Property") and (each.tag != "Property" or each.get("label")):
                    yield owner, ":".join(filter(None, [each.get("name"), each.get("label")]))
                    for entry in each.iterfind("EnumerationDomain/Entry"):
                        yield (f"{owner} {each.get('name')}",
                               f"{entry.get('text')}={entry.get('value')}")


def present_names(inherited):
    """Pairs of an owner and a name. A member may move to a base class, but is recorded once."""
    return {*python_names(inherited), *command_names("command", make_parser()), *proxy_names()}


def released_names():
    rows = [line.split("\t") for line in FIXTURE.read_text().splitlines()]
    return {(owner, name) for owner, *names in rows for name in names}


def add_present_names():
    rows = {}
    for owner, name in sorted(released_names() | present_names(False) | cxx_names()):
        rows.setdefault(owner, [owner]).append(name)
    FIXTURE.write_text("".join("\t".join(row) + "\n" for row in rows.values()))


def properties(*kinds):
    """A new filter for each such property of each proxy."""
    for name, proxy in PROXIES.items():
        for each in proxy.properties.values():
            if each.kind in kinds:
                yield f"{name}.{each.name}", getattr(fieldtextures, proxy.class_name)(), each


class Names(unittest.TestCase):
    def test_no_released_name_is_gone(self):
        self.assertGreater(len(released_names()), 2900)
        self.assertFalse(sorted((owner, name) for owner, name in
                                released_names() - present_names(True) if owner[:3] != "c++"))

    def test_every_released_method_has_a_recorded_signature(self):
        released = released_names()
        signed = {(owner[4:], re.search(r"(\w+)\(", name)[1]) for owner, name in released
                  if owner[:3] == "c++"}
        methods = {(owner[7:], name) for owner, name in released if owner.startswith("python vtk")
                   and inspect.isroutine(getattr(getattr(fieldtextures, owner[7:]), name, None))}
        self.assertGreater(len(methods), 600)
        self.assertFalse(sorted(
            (owner, name) for owner, name in methods if not any(
                (base.__name__, name) in signed for base in getattr(fieldtextures, owner).__mro__)))

    def test_the_xml_has_the_classes_defaults(self):
        """The Python package and the command line have none of their own."""
        for title, algorithm, each in properties(Kind.CHOICE, Kind.FLAG, Kind.INTEGER, Kind.REAL,
                                                 Kind.TEXT):
            if each.repeats:
                self.assertEqual(each.defaults, [], title)
                continue
            with self.subTest(title):
                held = getattr(algorithm, "Get" + each.command[3:])()
                if each.kind is Kind.TEXT:
                    self.assertEqual(held, " ".join(each.defaults))
                else:
                    self.assertEqual(np.ravel(held).tolist(), list(map(float, each.defaults)))

    def test_a_panel_starts_with_the_few_properties_that_decide_the_picture(self):
        for proxy in ElementTree.fromstring(PROXY_XML).iter("SourceProxy"):
            shown = {each.get("name"): each for each in proxy
                     if each.tag.endswith(("VectorProperty", "ProxyProperty"))
                     and each.get("panel_visibility", "default") == "default"
                     and not each.get("information_only")}
            # The others wait for a solid input, or for a choice.
            always = [name for name, each in shown.items()
                      if each.find("Hints/PropertyWidgetDecorator") is None
                      and each.find("Hints/OnlyIf") is None]
            self.assertLessEqual(len(always), 8, always)
            if "Domain" in shown:
                self.assertEqual(always[:3], ["Field", "FieldType", "Resolution"])
                self.assertLess(list(shown).index("Domain"), list(shown).index("Resolution"))

    def test_the_xml_chooses_arrays_where_the_classes_do(self):
        for title, algorithm, each in properties(Kind.ARRAY):
            with self.subTest(title):
                getattr(algorithm, "Set" + each.name)("chosen")
                choice = algorithm.GetInputArrayInformation(int(each.defaults[0]))
                self.assertEqual(choice.Get(vtkDataObject.FIELD_NAME()), "chosen")
                self.assertEqual(choice.Get(algorithm.INPUT_PORT()), int(each.defaults[1]))


if __name__ == "__main__":
    if sys.argv[1:] == ["--add"]:
        add_present_names()
    else:
        sys.exit(not unittest.main(exit=False, verbosity=2).result.wasSuccessful())
