"""Runs a technique's filters in the engine."""

import functools
import os
from typing import Any, Callable, Collection, Optional, Sequence

import numpy as np

from .. import _core
from ..model.result import Result
from ..support.arrays import VALID, Array
from ..support.messages import FilterError, tell
from .proxies import PROXIES, Kind, Proxy, choose
from .techniques import Technique, check_keywords

#: Gives an input at a time step, which is -1 where there is no time. A fraction lies between steps.
Source = Callable[[float], _core.Dataset]


def stepping(read: Callable[[int], _core.Dataset], count: int) -> Source:
    """A source with `count` steps, or a steady one with none. It keeps the last that it read."""
    kept = functools.lru_cache(maxsize=1)(read)
    return lambda place: kept(max(min(int(place), count - 1), 0))


def pass_on(engine: _core.Filter, known: list[str], say: Callable[[str, bool], None]) -> list[str]:
    """Says what a filter has remarked, except the `known` notes. Returns all its notes."""
    heard, engine.heard = dict.fromkeys(engine.heard), []
    for text, doubtful in heard:
        if text not in known:
            say(text, doubtful)
    return [text for text, doubtful in heard if not doubtful]


def default_threads() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    limit = os.environ.get("VTK_SMP_MAX_THREADS", "")
    return min(cores or 1, int(limit) or 1 << 20) if limit.isdigit() else cores or 1


class Stage:
    """One filter, and where its inputs come from."""

    def __init__(self, proxy: Proxy, source: Optional[Source], options: dict[str, Any],
                 times: Sequence[float]) -> None:
        self.filter = _core.Filter(proxy.class_name)
        #: Hears the filter's notes and warnings.
        self.say: Callable[[str, bool], None] = tell
        self.sources = [source] + [None] * (len(self.filter.optional_inputs) - 1)
        self._times, self._planned = times, False
        #: By port: the images of the last plan.
        self.images: dict[int, _core.ImageGeometry] = {}
        self._notes: list[str] = []
        for keyword, value in options.items():
            each = proxy.properties.get(keyword)
            if each and each.kind is Kind.INPUT:
                self.sources[each.port] = value
            elif each:
                each.set(self.filter, value)

    def _inputs(self, step: float) -> list[Optional[_core.Dataset]]:
        return [source(step) if source else None for source in self.sources]

    def show(self, view: Optional[_core.View]) -> None:
        """From now on the filter draws what this view sees."""
        self.filter.view, self._planned = view, False

    def plan(self, place: float) -> None:
        if not self._planned:
            try:
                self.images = self.filter.plan(self._inputs(place), self._times)
            except _core.Error as error:
                raise FilterError(str(error)) from None
            self._planned = True

    def run(self, place: float) -> list[_core.Output]:
        """At a step of the input or, if that is steady, of the filter's own loop."""
        inputs, steps = self._inputs(place), len(self._times)
        step = int(place) if steps > 1 else steps - 1
        loop = self.filter.loop_times
        times = self._times if steps > 1 else loop and [*loop, 1]
        time = float(np.interp(place, range(len(times)), times)) if len(times) else None
        try:
            self.plan(place)
            return self.filter.run(inputs, step, time,
                                   lambda other: self._inputs(place if other < 0 else other))
        except _core.Error as error:
            when = f" (At time step {step}.)" if steps > 1 else ""
            raise FilterError(f"{error}{when}") from None
        except MemoryError:
            raise FilterError("Memory ran out. Reduce Resolution, or the number of samples or "
                              "points.") from None
        finally:
            self._notes = pass_on(self.filter, self._notes, self.say)


class Pipeline:
    """A technique's filters, connected to a source and set up from keywords."""

    def __init__(self, technique: Technique, source: Optional[Source], arrays: Collection[str],
                 options: dict[str, Any], times: Sequence[float] = ()) -> None:
        """`arrays` names those of the source. A keyword applies to each filter that has it."""
        self.stages: list[Stage] = []
        #: The last filter's output to give.
        self.port = 0
        self._wants_picture = False
        self._technique, self._options, self._times = technique, dict(options), list(times)
        threads = self._options.pop("threads", None)
        if threads is not None and not (str(threads).isdigit() and 0 < int(threads) <= 4096):
            raise ValueError(f"threads is {threads!r}. Give a whole number from 1 to 4096.")
        self._threads = int(threads or default_threads())
        #: The field data that the earlier filters have made.
        self._field_data: dict[str, Array] = {}
        feeder = technique.feeder
        feeder = feeder if feeder and feeder.gives not in arrays else None
        check_keywords(technique, self._options, feeder is not None)
        if feeder:
            self._add(PROXIES[feeder.name], source, {**self._options, **feeder.options})
        if technique.name == "TextureLayers" and (
                options.get("advect") or len(times) > 1 and "lock_scales" not in options):
            # Frames have no legend, so a colour must mean the same in all of them.
            self._options.update(lock_scales=True)
            self._options.setdefault("lock_time_step", -1)
        self._add(technique.proxy, self._last_output() if feeder else source, self._options)

    def frames(self, count: Optional[int], steps: Optional[Sequence[int]] = None) -> list[float]:
        """`count` places at even times over `steps`, or else those steps; by default, all.

        A steady field that moves has the steps of its loop.
        """
        if count is not None and not (str(count).isdigit() and 0 < int(count) <= 1_000_000):
            raise ValueError(f"frames is {count!r}. Give a whole number from 1 to 1000000.")
        if len(self._times) < 2:
            loop = len(self.stages[0].filter.loop_times)
            if count and not loop:
                raise ValueError("frames needs several time steps, or advect.")
            return list(np.linspace(0, loop, int(count or loop), endpoint=False)) or [-1]
        steps = steps or range(len(self._times))
        if count is None:
            return list(steps)
        times = np.linspace(self._times[steps[0]], self._times[steps[-1]], int(count))
        return list(np.interp(times, self._times, range(len(self._times))).round(9))

    def choose_output(self, name: Any) -> None:
        outputs = self._technique.proxy.outputs or ["Output"]
        self.port = choose("The port", name, {text: port for port, text in enumerate(outputs)})

    def choose_picture(self) -> None:
        """Chooses the first output that is an image, if there is one."""
        if self._technique.painter:
            self._add(PROXIES[self._technique.painter], self._last_output(),
                      {"resolution": self._options.get("resolution")})
        self._wants_picture = True
        kinds = self.stages[-1].filter.output_kinds
        self.port = kinds.index("vtkImageData") if "vtkImageData" in kinds else 0

    def kind(self) -> str:
        """The VTK class that would hold the result. A texture's is settled only by update()."""
        return self.stages[-1].filter.output_kinds[self.port]

    def _last_output(self) -> Source:
        # It must not hold self, which would keep the filters and their data until a collection.
        stage, field_data = self.stages[-1], self._field_data

        def source(step: float) -> _core.Dataset:
            output = stage.run(step)[0]
            field_data.update(output.describe()["field_data"])
            return output.as_dataset()

        return source

    def _add(self, proxy: Proxy, source: Optional[Source], options: dict[str, Any]) -> None:
        self.stages.append(Stage(proxy, source, options, self._times))
        self.stages[-1].filter.threads = self._threads

    def update(self, step: float = -1) -> Result:
        outputs = self.stages[-1].run(step)
        result = Result.of(outputs[self.port], self.kind(), self._field_data)
        if self._wants_picture and self.port > 0 and (
                not np.any(result.arrays.get(VALID, 1)) or len(result.axes()) == 3):
            # No image shows glyphs that lie on a curved surface or in a volume.
            result = Result.of(outputs[0], "vtkPolyData", self._field_data)
        result.in_space = any(stage.filter.leaves_xy_plane for stage in self.stages)
        return result
