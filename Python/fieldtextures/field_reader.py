"""The package's own readers as a VTK source, for the command line and ParaView's Field Reader."""

import bisect
import pathlib
import re
from typing import Any, Callable, Optional

from vtkmodules.util.vtkAlgorithm import VTKPythonAlgorithmBase
from vtkmodules.vtkCommonCore import vtkOutputWindow
from vtkmodules.vtkCommonDataModel import vtkDataObject, vtkPolyData
from vtkmodules.vtkCommonExecutionModel import vtkStreamingDemandDrivenPipeline as Keys

from .formats import Series, Wanted, open_files
from .formats.series import parse_selection

#: Takes a line, and whether it is a warning.
Teller = Callable[[str, bool], None]


class SeriesSource(VTKPythonAlgorithmBase):
    """An exception cannot pass through VTK, so a step that cannot be read leaves it in `error`."""

    def __init__(self, open_series: Callable[[], Series], tell: Teller) -> None:
        super().__init__(nInputPorts=0, nOutputPorts=1, outputType="vtkDataObject")
        self.error: Optional[Exception] = None
        self._open, self._tell = open_series, tell
        self.forget()

    def forget(self) -> None:
        """Makes the next update open the files anew."""
        self._series: Optional[Series] = None
        self._held: tuple[int, Any] = (-1, None)
        self._told: set[str] = set()
        self.Modified()

    def dataset(self, step: Optional[int] = None) -> Any:
        """By default the one that was read last. None after an error."""
        step = max(self._held[0], 0) if step is None else step
        if step != self._held[0]:
            self._held, self.error = (step, None), None
            try:
                self._series = self._series or self._open()
                data = self._series.read(step)
                self._held = (step, data.to_vtk())
            except (OSError, ValueError) as error:
                self.error = error
                return None
            for text in data.notes + data.doubts:
                # Lines that differ only in their counts are said once.
                if (gist := re.sub(r"\d+ of \d+", "", text)) not in self._told:
                    self._told.add(gist)
                    self._tell(text, text in data.doubts)
        return self._held[1]

    def times(self) -> list[float]:
        self.dataset()
        return self._series.times if self._series else []

    def RequestDataObject(self, _: Any, __: Any, outputs: Any) -> int:
        made = self.dataset() or vtkDataObject.GetData(outputs) or vtkPolyData()
        held = vtkDataObject.GetData(outputs)
        if held is None or held.GetClassName() != made.GetClassName():
            outputs.GetInformationObject(0).Set(vtkDataObject.DATA_OBJECT(), made.NewInstance())
        return 1

    def RequestInformation(self, _: Any, __: Any, outputs: Any) -> int:
        information, dataset = outputs.GetInformationObject(0), self.dataset()
        for key in (Keys.TIME_STEPS(), Keys.TIME_RANGE(), Keys.WHOLE_EXTENT()):
            information.Remove(key)
        if times := self.times():
            information.Set(Keys.TIME_STEPS(), times, len(times))
            information.Set(Keys.TIME_RANGE(), [times[0], times[-1]], 2)
        if hasattr(dataset, "GetExtent"):
            information.Set(Keys.WHOLE_EXTENT(), dataset.GetExtent(), 6)
        if hasattr(dataset, "GetSpacing"):
            information.Set(vtkDataObject.ORIGIN(), dataset.GetOrigin(), 3)
            information.Set(vtkDataObject.SPACING(), dataset.GetSpacing(), 3)
            information.Set(vtkDataObject.DIRECTION(), dataset.GetDirectionMatrix().GetData(), 9)
        return 1

    def RequestData(self, _: Any, __: Any, outputs: Any) -> int:
        information, output = outputs.GetInformationObject(0), vtkDataObject.GetData(outputs)
        times, step = self.times(), 0
        if times and information.Has(Keys.UPDATE_TIME_STEP()):
            step = max(bisect.bisect_right(times, information.Get(Keys.UPDATE_TIME_STEP())) - 1, 0)
        dataset = self.dataset(step)
        if dataset is not None and (dataset.GetClassName() != output.GetClassName() or (
                hasattr(dataset, "GetExtent")
                and dataset.GetExtent() != information.Get(Keys.WHOLE_EXTENT()))):
            self.error = OSError(f"Step {step} lies on another grid than the others. Open its file "
                                 "alone.")
        elif dataset is not None:
            output.ShallowCopy(dataset)
        if times:
            output.GetInformation().Set(vtkDataObject.DATA_TIME_STEP(), times[step])
        return 1


def _display(text: str, doubtful: bool) -> None:
    window = vtkOutputWindow.GetInstance()
    (window.DisplayWarningText if doubtful else window.DisplayText)(f"Field Reader: {text}\n")


class FieldReader(SeriesSource):
    """Its methods are the commands in Plugin/FieldReader.xml."""

    def __init__(self) -> None:
        settings: dict[str, Any] = {"files": [], "field": "", "select": "", "levels": False,
                                    "table": False}

        def open_series() -> Series:
            if not settings["files"]:
                raise OSError("There is no file to read. Set FileName.")
            return open_files(settings["files"], Wanted(
                [name.strip() for name in settings["field"].split(",") if name.strip()],
                parse_selection(settings["select"].replace(",", " ").split()),
                settings["levels"], settings["table"]))

        super().__init__(open_series, _display)
        self._settings = settings

    def _set(self, name: str, value: Any) -> None:
        if self._settings[name] != value:
            self._settings[name] = value
            self.forget()

    def AddFileName(self, name: Optional[str]) -> None:
        if name:
            self._set("files", [*self._settings["files"], pathlib.Path(name)])

    def RemoveAllFileNames(self) -> None:
        self._set("files", [])

    def SetField(self, names: Optional[str]) -> None:
        self._set("field", names or "")

    def SetSelect(self, text: Optional[str]) -> None:
        self._set("select", re.sub(r"\s*=\s*", "=", text or ""))

    def SetKeepLevels(self, keep: int) -> None:
        self._set("levels", bool(keep))

    def SetKeepTable(self, keep: int) -> None:
        self._set("table", bool(keep))

    def GetTimestepValues(self) -> Optional[list[float]]:
        return self.times() or None

    def RequestData(self, request: Any, inputs: Any, outputs: Any) -> int:
        super().RequestData(request, inputs, outputs)
        if self.error:
            vtkOutputWindow.GetInstance().DisplayErrorText(f"ERROR: Field Reader: {self.error}\n")
        return 1
