"""ParaView's Field Reader: the package's own readers as a VTK source."""

import functools
import pathlib
import re
from typing import Any, Optional

from vtkmodules.util.vtkAlgorithm import VTKPythonAlgorithmBase
from vtkmodules.vtkCommonDataModel import vtkDataObject, vtkPolyData
from vtkmodules.vtkCommonExecutionModel import vtkStreamingDemandDrivenPipeline as Keys

from ...formats.meshes import exodus
from ...formats.own import open_files
from ...formats.series import Series, Teller, Wanted, parse_selection
from ...support.arrays import step_at
from ..vtk.messages import display


class FieldReader(VTKPythonAlgorithmBase):
    """Its setters are the commands in Plugin/FieldReader.xml."""

    def __init__(self) -> None:
        super().__init__(nInputPorts=0, nOutputPorts=1, outputType="vtkDataObject")
        self._settings: dict[str, Any] = dict(files=[], field="", select="", levels=False,
                                              table=False)
        #: An exception cannot pass through VTK, so it waits here for the data pass.
        self._error: Optional[Exception] = None
        self._forget()

    def _forget(self) -> None:
        self._series: Optional[Series] = None
        self._held: tuple[int, Any] = (-1, None)
        self._teller = Teller(functools.partial(display, "Field Reader"))
        self.Modified()

    def _open(self) -> Series:
        settings = self._settings
        if not settings["files"]:
            raise OSError("There is no file to read. Set FileName.")
        if re.fullmatch(exodus.ENDING, settings["files"][0].name):
            return exodus.open_exodus(settings["files"])
        return open_files(settings["files"], Wanted(
            [name.strip() for name in settings["field"].split(",") if name.strip()],
            parse_selection(settings["select"].replace(",", " ").split()),
            settings["levels"], settings["table"]))

    def _dataset(self, step: Optional[int] = None) -> Any:
        """By default the one that was read last. None after an error."""
        step = max(self._held[0], 0) if step is None else step
        if step != self._held[0]:
            self._held, self._error = (step, None), None
            try:
                self._series = self._series or self._open()
                data = self._series.read(step)
                self._held = (step, data.to_vtk())
            except (OSError, ValueError) as error:
                self._error = error
                return None
            self._teller.tell_of(data)
        return self._held[1]

    def _times(self) -> list[float]:
        self._dataset()
        return self._series.times if self._series else []

    def RequestDataObject(self, _: Any, __: Any, outputs: Any) -> int:
        made = self._dataset() or vtkDataObject.GetData(outputs) or vtkPolyData()
        held = vtkDataObject.GetData(outputs)
        if held is None or held.GetClassName() != made.GetClassName():
            outputs.GetInformationObject(0).Set(vtkDataObject.DATA_OBJECT(), made.NewInstance())
        return 1

    def RequestInformation(self, _: Any, __: Any, outputs: Any) -> int:
        information, dataset = outputs.GetInformationObject(0), self._dataset()
        for key in (Keys.TIME_STEPS(), Keys.TIME_RANGE(), Keys.WHOLE_EXTENT()):
            information.Remove(key)
        if times := self._times():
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
        times, step = self._times(), 0
        if times and information.Has(Keys.UPDATE_TIME_STEP()):
            step = step_at(times, information.Get(Keys.UPDATE_TIME_STEP()))
        dataset = self._dataset(step)
        if dataset is not None and (dataset.GetClassName() != output.GetClassName() or (
                hasattr(dataset, "GetExtent")
                and dataset.GetExtent() != information.Get(Keys.WHOLE_EXTENT()))):
            self._error = OSError(
                f"Step {step} lies on another grid than the others. Open its file "
                "alone.")
        elif dataset is not None:
            output.ShallowCopy(dataset)
        if times:
            output.GetInformation().Set(vtkDataObject.DATA_TIME_STEP(), times[step])
        if self._error:
            display("Field Reader", str(self._error), 2)
        return 1

    def _set(self, name: str, value: Any) -> None:
        if self._settings[name] != value:
            self._settings[name] = value
            self._forget()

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
        return self._times() or None
