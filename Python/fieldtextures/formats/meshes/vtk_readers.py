"""Opens meshes where there is no ParaView: through PyVista, or VTK's own files through VTK."""

import importlib.util
import pathlib
from typing import Any, Sequence
from xml.etree import ElementTree

from ...hosts.vtk.messages import raising_vtk_errors
from ...model.data import Data
from ...support.libraries import LIBRARY_LOCK
from ..series import Series, naming_the_file, reading_of

VTK_ENDINGS = (".vtk", ".vti", ".vtr", ".vts", ".vtu", ".vtp", ".vtm", ".pvti", ".pvtr", ".pvts",
               ".pvtu", ".pvtp")


def _read_vtk(path: pathlib.Path) -> Any:
    from vtkmodules import vtkIOLegacy, vtkIOXML
    if path.suffix.lower() == ".vtk":
        reader = vtkIOLegacy.vtkGenericDataObjectReader()
        for kind in ("Scalars", "Vectors", "Tensors", "Normals", "Fields"):
            getattr(reader, f"SetReadAll{kind}")(1)
    else:
        reader = vtkIOXML.vtkXMLGenericDataObjectReader()
    reader.SetFileName(str(path))
    reader.Update()
    return reader.GetOutputDataObject(0)


def _open_with_pyvista(path: pathlib.Path) -> Series:
    if importlib.util.find_spec("pyvista") is None:
        raise OSError(f"Reading {path} takes ParaView's Python modules, or the package pyvista.")
    # Importing it redirects VTK's errors, so that comes before they are caught.
    with LIBRARY_LOCK:
        import pyvista
    with raising_vtk_errors(reading_of(path)):
        try:
            reader = pyvista.get_reader(path)
        except ImportError as error:
            raise OSError(f"Cannot read {path}. {' '.join(str(error).split())}") from None
        except TypeError:
            raise OSError(f"PyVista cannot read {path}, as happens with an XDMF file that states "
                          "no time. Open it with ParaView's Python modules.") from None
        except ValueError:
            raise OSError(f"There is no reader for {path}. Convert it to VTK, netCDF or a text "
                          "table, or give it its usual ending.") from None
        for kind in ("point", "cell"):
            getattr(reader, f"enable_all_{kind}_arrays", int)()
        times = [float(time) for time in getattr(reader, "time_values", [])]

    def read(step: int) -> Data:
        with raising_vtk_errors(reading_of(path)), naming_the_file(path):
            if times:
                reader.set_active_time_value(times[step])
            return Data({}, dataset=reader.read())

    return Series(times, read)


def _listed_in(collection: pathlib.Path) -> dict[float, pathlib.Path]:
    """The files of a .pvd file by time; none if a step has several parts."""
    try:
        entries = list(ElementTree.parse(collection).iter("DataSet"))
    except ElementTree.ParseError as error:
        raise OSError(f"Cannot read {collection}. It is cut short or damaged: {error}") from None
    if not entries:
        raise OSError(f"Cannot read {collection}. It lists no file.")
    files = {float(each.get("timestep", 0)): collection.parent / each.get("file", "")
             for each in entries}
    return dict(sorted(files.items())) if len(files) == len(entries) else {}


def _read_file(path: pathlib.Path) -> Data:
    if path.suffix.lower() not in VTK_ENDINGS:
        return _open_with_pyvista(path).read(0)
    with raising_vtk_errors(reading_of(path)):
        dataset = _read_vtk(path)
    if dataset is None:
        raise OSError(f"Cannot read {path}. It is damaged.")
    return Data({}, dataset=dataset)


def open_meshes(paths: Sequence[pathlib.Path]) -> Series:
    ending = paths[0].suffix.lower()
    if importlib.util.find_spec("vtkmodules") is None:
        raise OSError(f"Reading {paths[0]} takes the package vtk, or for most formats pyvista.")
    files = {float(step): path for step, path in enumerate(paths)} if len(paths) > 1 else {}
    files = files or (_listed_in(paths[0]) if ending == ".pvd" else {})
    if files:
        return Series(list(files), lambda step: _read_file(list(files.values())[step]))
    if ending in VTK_ENDINGS:
        return Series([], lambda _: _read_file(paths[0]))
    return _open_with_pyvista(paths[0])
