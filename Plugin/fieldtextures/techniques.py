"""The techniques that the one-liners and the command line offer, and how to run one."""

import dataclasses
import difflib
import re
import warnings
from typing import Any, Optional

from vtkmodules.util.misc import calldata_type
from vtkmodules.vtkCommonCore import VTK_STRING
from vtkmodules.vtkCommonExecutionModel import vtkTrivialProducer

from . import FieldTexturesFilters
from .proxies import PROXIES, Property, Proxy


class FilterError(ValueError):
    """A filter refused its input or a property. The message names the cause and the remedy."""


class FilterWarning(UserWarning):
    """A filter gave a result, but doubts its input."""


@dataclasses.dataclass(frozen=True)
class Technique:
    #: The filter's name in pvpython.
    name: str

    @property
    def proxy(self) -> Proxy:
        return PROXIES[self.name]

    @property
    def properties(self) -> dict[str, Property]:
        return self.proxy.properties


TECHNIQUES = {
    "lic": Technique("LineIntegralConvolution"),
    "spot_noise": Technique("SpotNoiseTexture"),
}


def producer(data: Any) -> vtkTrivialProducer:
    """A VTK source that gives this dataset."""
    source = vtkTrivialProducer()
    source.SetOutput(data)
    return source


def without_origin(message: str) -> str:
    """A VTK error or warning without the source line and the object that it came from."""
    return re.sub(r"(?s)^.*?\(0x[0-9a-f]+\): ", "", message).strip()


class Pipeline:
    """A technique's filters, connected to a VTK source and set up from keywords."""

    def __init__(self, technique: Technique, source: Any, options: dict[str, Any]) -> None:
        for keyword in options.keys() - technique.properties.keys():
            similar = difflib.get_close_matches(keyword.lower(), technique.properties, 1)
            raise TypeError(f"{technique.name} has no property {keyword!r}. " + (
                f"Did you mean {similar[0]!r}?" if similar
                else f"It has: {', '.join(technique.properties)}."))
        self.filters: list[Any] = []
        self._warnings: list[str] = []
        self._add(technique.proxy, source, options)

    def _add(self, proxy: Proxy, source: Any, options: dict[str, Any]) -> None:
        algorithm = getattr(FieldTexturesFilters, proxy.class_name)()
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
        def note(_: Any, event: str, message: str, notes: list[str] = self._warnings) -> None:
            if event == "WarningEvent":
                notes.append(without_origin(message))

        # An observer keeps VTK from printing.
        algorithm.AddObserver("WarningEvent", note)
        algorithm.AddObserver("ErrorEvent", note)
        self.filters.append(algorithm)

    def update(self, time: Optional[float] = None, port: int = 0) -> Any:
        """Runs the filters, and returns the last one's output."""
        last = self.filters[-1]
        if time is None:
            last.Update(port)
        else:
            last.UpdateTimeStep(time)
        while self._warnings:
            warnings.warn(self._warnings.pop(0), FilterWarning, stacklevel=5)
        for algorithm in self.filters:
            if algorithm.GetLastError():
                raise FilterError(algorithm.GetLastError())
        return last.GetOutputDataObject(port)
