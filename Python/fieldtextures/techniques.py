"""The techniques that the one-liners and the command line offer, and how to run one."""

import dataclasses
import difflib
import re
import sys
import warnings
from typing import Any, Callable, Collection, Optional

from vtkmodules.util.misc import calldata_type
from vtkmodules.vtkCommonCore import VTK_STRING, vtkInformationVector
from vtkmodules.vtkCommonExecutionModel import vtkStreamingDemandDrivenPipeline, vtkTrivialProducer

from . import FieldTexturesFilters
from .proxies import PROXIES, Property, Proxy, choose

COMPONENTS = ("component_x", "component_y", "component_z")


class FilterError(ValueError):
    """A filter refused its input or a property. The message names the cause and the remedy."""


class FilterWarning(UserWarning):
    """A filter gave a result, but doubts its input."""


@dataclasses.dataclass(frozen=True)
class Feeder:
    """A filter that runs first if the input is a plain field."""

    name: str
    #: An input with this array is the feeder's kind of result already.
    gives: str
    options: dict[str, Any] = dataclasses.field(default_factory=dict)


@dataclasses.dataclass(frozen=True)
class Technique:
    """Filters go by their names in pvpython."""

    name: str
    feeder: Optional[Feeder] = None
    #: The filter that draws the result when a picture is asked for.
    painter: Optional[str] = None

    @property
    def proxy(self) -> Proxy:
        return PROXIES[self.name]

    @property
    def properties(self) -> dict[str, Property]:
        """By keyword: the filter's, and then those that only its feeder has."""
        own = self.proxy.properties
        return {**own, **(PROXIES[self.feeder.name].properties if self.feeder else {}), **own}


TECHNIQUES = {
    "lic": Technique("LineIntegralConvolution"),
    "spot_noise": Technique("SpotNoiseTexture"),
    "synthesis": Technique("SteerableTextureSynthesis"),
    "pups": Technique("PUPsTexture"),
    "streamlines": Technique("TexturedStreamlines"),
    "layers": Technique("TextureLayers",
                        Feeder("LineIntegralConvolution", "Texture", {"pass_arrays": True})),
    "ellipses": Technique("AnisotropicEllipseSampler", painter="FieldGlyphs"),
    "relax": Technique("AnisotropicLloydRelax", painter="FieldGlyphs"),
    "glyphs": Technique("FieldGlyphs", Feeder("AnisotropicEllipseSampler", "MajorAxis")),
    "quality": Technique("SampleQuality"),
    "singularities": Technique("FieldSingularities"),
}


def producer(data: Any) -> vtkTrivialProducer:
    """A VTK source that gives this dataset."""
    source = vtkTrivialProducer()
    source.SetOutput(data)
    return source


def array_names(data: Any) -> list[str]:
    """Those of a dataset's points and cells, or a table's columns."""
    if data.IsA("vtkCompositeDataSet"):
        leaves = data.NewIterator()
        leaves.InitTraversal()
        return [] if leaves.IsDoneWithTraversal() else array_names(leaves.GetCurrentDataObject())
    groups = [data.GetAttributes(kind) for kind in (data.POINT, data.CELL, data.ROW)]
    return [group.GetArrayName(index) for group in groups if group
            for index in range(group.GetNumberOfArrays())]


def choose_components(options: dict[str, Any], arrays: Collection[str]) -> None:
    """Turns a field "U,V" into components."""
    names = []
    if "," in (options.get("field") or "") and options["field"] not in arrays:
        names = [name.strip() for name in options.pop("field").split(",")]
        if len(names) > len(COMPONENTS):
            raise ValueError("The field names more than three components.")
    options.update(zip(COMPONENTS, names))
    if options.keys() & COMPONENTS:
        options.setdefault("field_type", "Components")


def without_origin(message: str) -> str:
    """A VTK error or warning without the source line and the object that it came from."""
    return re.sub(r"(?s)^.*?\(0x[0-9a-f]+\): ", "", message).strip()


def _check_keywords(technique: Technique, options: dict[str, Any], fed: bool) -> None:
    for keyword in options:
        if keyword not in technique.properties:
            similar = difflib.get_close_matches(keyword.lower(), technique.properties, 1)
            raise TypeError(f"{technique.name} has no property {keyword!r}. " + (
                f"Did you mean {similar[0]!r}?" if similar
                else f"It has: {', '.join(technique.properties)}."))
        if technique.feeder and not fed and keyword not in technique.proxy.properties:
            raise ValueError(f"{technique.properties[keyword].name} applies only to a plain field, "
                             f"and this input has {technique.feeder.gives} already. Leave it out.")


class Pipeline:
    """A technique's filters, connected to a VTK source and set up from keywords."""

    def __init__(self, technique: Technique, source: Any, arrays: Collection[str],
                 options: dict[str, Any]) -> None:
        """`arrays` names those of the source. A keyword applies to each filter that has it."""
        self.filters: list[Any] = []
        #: The last filter's output to give.
        self.port = 0
        self._technique, self._options = technique, options
        self._heard: list[tuple[str, str]] = []
        self._say: Callable[[str], None] = lambda text: print(text, file=sys.stderr)
        feeder = technique.feeder
        feeder = feeder if feeder and feeder.gives not in arrays else None
        _check_keywords(technique, options, feeder is not None)
        if feeder:
            self._add(PROXIES[feeder.name], source, {**options, **feeder.options})
        self._add(technique.proxy, self.filters[0] if feeder else source, options)

    def on_note(self, say: Callable[[str], None]) -> None:
        """Takes the lines in which the filters tell what they guessed."""
        self._say = say

    def choose_output(self, name: Any) -> None:
        outputs = self._technique.proxy.outputs or ["Output"]
        self.port = choose("The port", name, {text: port for port, text in enumerate(outputs)})

    def choose_picture(self) -> None:
        """Chooses the first output that is an image, if there is one."""
        if self._technique.painter:
            self._add(PROXIES[self._technique.painter], self.filters[-1],
                      {"resolution": self._options.get("resolution")})
        last = self.filters[-1]
        self.port = next((port for port in range(last.GetNumberOfOutputPorts())
                          if last.GetOutputDataObject(port).IsA("vtkImageData")), 0)

    def output(self) -> Any:
        """Empty until update()."""
        return self.filters[-1].GetOutputDataObject(self.port)

    def _add(self, proxy: Proxy, source: Any, options: dict[str, Any]) -> None:
        algorithm = getattr(FieldTexturesFilters, proxy.class_name)()
        # Each rank of a parallel program that calls this works alone.
        algorithm.SetController(None)
        if source is not None:
            algorithm.SetInputConnection(source.GetOutputPort())
        elif algorithm.GetNumberOfInputPorts() and not algorithm.GetInputPortInformation(0).Get(
                algorithm.INPUT_IS_OPTIONAL()):
            raise ValueError("There is no input. Give the file or the arrays that hold the field.")
        for keyword, value in options.items():
            if keyword in proxy.properties:
                proxy.properties[keyword].apply(algorithm, value)

        # It must not hold self, which would keep the filters and their data until a collection.
        @calldata_type(VTK_STRING)
        def listen(_: Any, event: str, text: str,
                   heard: list[tuple[str, str]] = self._heard) -> None:
            heard.append((event, without_origin(text)))

        # An observer keeps VTK from printing.
        for event in ("TextEvent", "WarningEvent", "ErrorEvent"):
            algorithm.AddObserver(event, listen)
        self.filters.append(algorithm)

    def update(self, time: Optional[float] = None) -> Any:
        """Runs the filters, and returns the output."""
        last = self.filters[-1]
        requests = vtkInformationVector()
        requests.SetNumberOfInformationObjects(last.GetNumberOfOutputPorts())
        if time is not None:
            requests.GetInformationObject(self.port).Set(
                vtkStreamingDemandDrivenPipeline.UPDATE_TIME_STEP(), time)
        last.Update(self.port, requests)
        while self._heard:
            event, text = self._heard.pop(0)
            if event == "TextEvent":
                self._say(f"note: {text}")
            elif event == "WarningEvent":
                warnings.warn(text, FilterWarning, stacklevel=4)
        for algorithm in self.filters:
            if algorithm.GetLastError():
                raise FilterError(algorithm.GetLastError())
        return self.output()
