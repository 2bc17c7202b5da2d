"""The filters as Python algorithms for any VTK, under their names in pvpython.

Each has a setter for each property, such as `SetLength(30)` or `SetField("velocity")`.
"""

import functools
from typing import Any, Callable, Optional

import numpy as np
from vtkmodules.util.vtkAlgorithm import VTKPythonAlgorithmBase
from vtkmodules.vtkCommonDataModel import vtkDataObject, vtkImageData, vtkPolyData
from vtkmodules.vtkCommonExecutionModel import vtkStreamingDemandDrivenPipeline as Keys

from . import _core
from .engine.pipeline import default_threads, pass_on
from .engine.proxies import PROXIES, Kind, Property, Proxy
from .hosts.vtk import time_steps
from .hosts.vtk.borrowing import borrow_vtk
from .hosts.vtk.building import extent_of
from .hosts.vtk.messages import display
from .model.result import Result
from .support.arrays import step_at


def _ask_for_whole(inputs: Any) -> None:
    for port in inputs:
        if information := port.GetInformationObject(0):
            if information.Has(Keys.WHOLE_EXTENT()):
                information.Set(Keys.UPDATE_EXTENT(), information.Get(Keys.WHOLE_EXTENT()), 6)
            information.Set(Keys.UPDATE_PIECE_NUMBER(), 0)
            information.Set(Keys.UPDATE_NUMBER_OF_PIECES(), 1)


def _asked(request: Any, outputs: Any) -> Any:
    """The information of the output that a request came through."""
    return outputs.GetInformationObject(max(request.Get(Keys.FROM_OUTPUT_PORT()), 0))


class Algorithm(VTKPythonAlgorithmBase):
    proxy: Proxy

    def __init__(self) -> None:
        self._filter = _core.Filter(self.proxy.class_name)
        self._filter.threads = default_threads()
        self._lists: dict[str, list[str]] = {}
        self._notes: list[str] = []
        self._error, self._planned = "", False
        super().__init__(nInputPorts=len(self._filter.optional_inputs),
                         nOutputPorts=len(self._filter.output_kinds))

    def GetLastError(self) -> str:
        """The message of the error that ended the last update; empty if there was none."""
        return self._error

    def FillInputPortInformation(self, port: int, information: Any) -> int:
        information.Set(self.INPUT_REQUIRED_DATA_TYPE(), "vtkDataObject")
        information.Set(self.INPUT_IS_OPTIONAL(), int(self._filter.optional_inputs[port]))
        return 1

    def FillOutputPortInformation(self, port: int, information: Any) -> int:
        information.Set(vtkDataObject.DATA_TYPE_NAME(), "vtkDataSet"
                        if self._filter.chooses_output_kind else self._filter.output_kinds[port])
        return 1

    def _inputs(self) -> list[Optional[_core.Dataset]]:
        return [borrow_vtk(self.GetInputDataObject(port, 0))
                if self.GetNumberOfInputConnections(port) else None
                for port in range(self.GetNumberOfInputPorts())]

    def _plan(self, inputs: Any) -> dict[int, _core.ImageGeometry]:
        """An output's kind and extent are due before any data flows, and only the data tells."""
        for port in time_steps.connected_ports(self):
            connection = self.GetInputConnection(port, 0)
            connection.GetProducer().UpdateInformation()
            _ask_for_whole(inputs)
            connection.GetProducer().GetExecutive().Update(connection.GetIndex())
        try:
            self._error = ""
            return self._filter.plan(self._inputs(), time_steps.steps_of(self))
        except (ValueError, MemoryError) as error:
            self._error = str(error)
            return {}

    def RequestDataObject(self, _: Any, inputs: Any, outputs: Any) -> int:
        if self._filter.chooses_output_kind:
            self._plan(inputs)
            kind = vtkPolyData if self._filter.output_kinds[0] == "vtkPolyData" else vtkImageData
            if not kind.GetData(outputs):
                outputs.GetInformationObject(0).Set(vtkDataObject.DATA_OBJECT(), kind())
        return 1

    def RequestInformation(self, _: Any, inputs: Any, outputs: Any) -> int:
        images = self._plan(inputs)
        self._planned = not self._error
        for port, kind in enumerate(self._filter.output_kinds):
            information = outputs.GetInformationObject(port)
            time_steps.announce(self, information, self._filter.loop_times)
            information.Remove(Keys.WHOLE_EXTENT())
            if image := images.get(port):
                information.Set(Keys.WHOLE_EXTENT(), extent_of(image), 6)
                information.Set(vtkDataObject.ORIGIN(), image.origin, 3)
                information.Set(vtkDataObject.SPACING(), image.spacing, 3)
                information.Set(vtkDataObject.DIRECTION(), np.transpose(image.axes).ravel(), 9)
            elif kind == "vtkImageData":
                information.Set(Keys.WHOLE_EXTENT(), (0, -1) * 3, 6)
        return 1

    def _input_time(self, time: Optional[float]) -> float:
        """What moves between steps starts from the one before, whichever a reader would give."""
        steps = time_steps.steps_of(self)
        if steps and (time is None or self._filter.moves_between_steps):
            return steps[0 if time is None else step_at(steps, time)]
        return time or 0

    def RequestUpdateExtent(self, request: Any, inputs: Any, outputs: Any) -> int:
        _ask_for_whole(inputs)
        if (asked := _asked(request, outputs)).Has(Keys.UPDATE_TIME_STEP()):
            time_steps.ask_for(self, self._input_time(asked.Get(Keys.UPDATE_TIME_STEP())))
        return 1

    def _run(self, time: Optional[float]) -> list[_core.Output]:
        """The engine fetches the other time steps that it needs, and then puts the inputs back."""
        steps = time_steps.steps_of(self)
        step = step_at(steps, steps[0] if time is None else time) if steps else -1

        def seek(other: int) -> list[Optional[_core.Dataset]]:
            time_steps.update_inputs_at(self, self._input_time(time) if other < 0 else steps[other])
            return self._inputs()

        try:
            return self._filter.run(self._inputs(), step, time,
                                    None if time_steps.is_in_situ(self) else seek)
        except ValueError as error:
            when = f" (At time {steps[step]:g}.)" if len(steps) > 1 else ""
            raise ValueError(f"{error}{when}") from None

    def RequestData(self, request: Any, _: Any, outputs: Any) -> int:
        name, made = type(self).__name__, []
        time = time_steps.wanted_time(self, _asked(request, outputs))
        self._filter.progress = self.UpdateProgress
        try:
            if self._planned:
                made, self._error = self._run(time), ""
        except (ValueError, MemoryError) as error:
            self._error = str(error)
        finally:
            self._filter.progress = None
        self._notes = pass_on(self._filter, self._notes, functools.partial(display, name))
        if self._error:
            display(name, self._error, 2)
        for port, output in enumerate(made):
            target = vtkDataObject.GetData(outputs, port)
            self._store(Result.of(output, self._filter.output_kinds[port], {}), target)
            if time is not None and self._filter.moves_between_steps:
                target.GetInformation().Set(vtkDataObject.DATA_TIME_STEP(), time)
        return 1

    def _store(self, result: Result, output: Any) -> None:
        if "Color" in result.arrays:
            # Viewers show the active scalars.
            result.roles = {name: -1 if role == 0 else role for name, role in result.roles.items()}
            result.roles["Color"] = 0
        dataset = result.to_vtk()
        given = output.GetFieldData()
        for index in range(given.GetNumberOfArrays()):
            if given.GetArrayName(index) not in result.field_data:
                dataset.GetFieldData().AddArray(given.GetAbstractArray(index))
        output.ShallowCopy(dataset)


def _setter(each: Property) -> Callable[..., None]:
    def set_property(self: Algorithm, *values: Any) -> None:
        value = values[0] if len(values) == 1 else values
        if each.repeats:
            value = self._lists[each.name] = [*self._lists.get(each.name, []), value]
        if each.kind is Kind.PLANE and not np.any(np.ravel(value)[3:]):
            self._filter.set_plane(None)
        elif each.kind is Kind.ARRAY and value in (None, "None", "Auto"):
            self._filter.set_array(each.name, "")
        else:
            each.set(self._filter, "" if value is None and each.kind is Kind.TEXT else value)
        self.Modified()

    set_property.__doc__ = each.help
    return set_property


def _clearer(each: Property) -> Callable[..., None]:
    def clear(self: Algorithm) -> None:
        self._lists.pop(each.name, None)
        each.set(self._filter, [])
        self.Modified()

    return clear


def class_for(name: str, proxy: Proxy, base: type = Algorithm) -> type:
    members: dict[str, Any] = {"proxy": proxy, "__doc__": proxy.description, "__module__": __name__}
    for each in proxy.properties.values():
        if each.kind is not Kind.INPUT:
            members[each.command if each.repeats else "Set" + each.name] = _setter(each)
        if each.repeats:
            members[each.clearing_command] = _clearer(each)
    return type(name, (base,), members)


globals().update({name: class_for(name, proxy) for name, proxy in PROXIES.items()})
