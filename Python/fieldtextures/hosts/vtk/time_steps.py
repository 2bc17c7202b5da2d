"""Time in a VTK pipeline, as a Python algorithm sees it. Filters/Adaptors/Pipeline/Time.h does the
same for the compiled filters."""

from typing import Any, Optional, Sequence

from vtkmodules.vtkCommonDataModel import vtkDataObject
from vtkmodules.vtkCommonExecutionModel import vtkStreamingDemandDrivenPipeline as Keys


def connected_ports(consumer: Any) -> list[int]:
    return [port for port in range(consumer.GetNumberOfInputPorts())
            if consumer.GetNumberOfInputConnections(port)]


def _inputs(consumer: Any) -> list[Any]:
    return [consumer.GetInputInformation(port, 0) for port in connected_ports(consumer)]


def steps_of(consumer: Any) -> Sequence[float]:
    """The time steps of the first input that has any."""
    return next(filter(None, (each.Get(Keys.TIME_STEPS()) for each in _inputs(consumer))), ())


def announce(consumer: Any, output: Any, loop: Sequence[float]) -> None:
    """Gives an output the steps of all inputs together, or if no time passes there the `loop`."""
    steps, ends = (sorted({time for each in _inputs(consumer) for time in each.Get(key) or ()})
                   for key in (Keys.TIME_STEPS(), Keys.TIME_RANGE()))
    if loop and len(ends) < 2:
        steps = ends = list(loop)
    for key, times in (Keys.TIME_STEPS(), steps), (Keys.TIME_RANGE(), ends[:1] + ends[-1:]):
        output.Remove(key)
        if times:
            output.Set(key, times, len(times))


def wanted_time(consumer: Any, output: Any) -> Optional[float]:
    """The time that an output is asked for, or else the one that was set upstream."""
    if output.Has(Keys.UPDATE_TIME_STEP()):
        return float(output.Get(Keys.UPDATE_TIME_STEP()))
    for each in _inputs(consumer):
        if (data := vtkDataObject.GetData(each)) is not None and each.Has(Keys.TIME_RANGE()):
            for place, key in ((data.GetInformation(), vtkDataObject.DATA_TIME_STEP()),
                               (each, Keys.UPDATE_TIME_STEP())):
                if place.Has(key):
                    return float(place.Get(key))
    return None


def is_in_situ(consumer: Any) -> bool:
    """Whether input 0 comes from a running simulation, which lists all its steps so far but can
    give only the last."""
    while 0 in connected_ports(consumer):
        consumer = consumer.GetInputAlgorithm(0, 0)
    return bool(consumer.IsA("vtkTrivialProducer")
                and consumer.GetOutputInformation(0).Has(Keys.TIME_STEPS()))


def ask_for(consumer: Any, time: float) -> None:
    for each in _inputs(consumer):
        each.Set(Keys.UPDATE_TIME_STEP(), time)


def update_inputs_at(consumer: Any, time: float) -> None:
    """Brings all inputs to a time, in the middle of the data pass."""
    ask_for(consumer, time)
    for port in connected_ports(consumer):
        connection = consumer.GetInputConnection(port, 0)
        if not connection.GetProducer().GetExecutive().Update(connection.GetIndex()):
            raise ValueError(f"The input cannot be read at time {time:g}, which this result "
                             "depends on.")
