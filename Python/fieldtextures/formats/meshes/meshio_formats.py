"""The formats with fields that only meshio reads, such as Gmsh's and MED."""

import contextlib
import io
import pathlib
import re
import warnings
from typing import Any

import numpy as np

from ...model.data import Cells, Data
from ...support.arrays import Array
from ...support.libraries import LIBRARY_LOCK, library
from ..series import Series, Wanted, joined_times, refuse_selection
from . import gmsh_order

#: By ending: meshio's module. Its other formats hold no vectors, or it drops some of their cells.
FORMATS = {".msh": "gmsh", ".med": "med", ".rmed": "med", ".avs": "avsucd"}


def _loaded(path: pathlib.Path) -> Any:
    name = FORMATS[path.suffix.lower()]
    module = library("meshio." + name, "meshio")
    if name == "med":
        library("h5py", "h5py")
    try:
        # meshio.read() would end the process at a fault, and the modules print what they skip.
        with LIBRARY_LOCK, warnings.catch_warnings(), contextlib.redirect_stderr(io.StringIO()):
            warnings.simplefilter("ignore")
            return module.read(str(path))
    except MemoryError:
        raise
    except Exception as error:  # meshio checks little, so a fault may raise anything
        raise OSError(f"It is cut short or damaged, or is no {name} file that meshio reads. "
                      f"{error}".strip()) from None


def _cells(blocks: list[Any]) -> Cells:
    vtk = library("meshio._vtk_common", "meshio")
    if unknown := [each.type for each in blocks if each.type not in vtk.meshio_to_vtk_type]:
        raise ValueError(f"It has cells of the kind {unknown[0]}. Save it with a lower order.")
    counts = [len(each.data) for each in blocks]
    sizes = np.repeat([each.data.shape[1] for each in blocks], counts)
    return Cells(np.repeat([vtk.meshio_to_vtk_type[each.type] for each in blocks], counts),
                 np.r_[0, np.cumsum(sizes)],
                 np.concatenate([each.data.ravel() for each in blocks]).astype(np.int64))


def _joined(parts: list[Any], blocks: list[Any]) -> Array:
    """A cell array over all blocks. MED may leave some out, or give several values in a cell."""
    parts = [each.mean(1) if np.ndim(each) == 3 else each for each in parts]
    shape = next(each.shape[1:] for each in parts if each is not None)
    return np.concatenate([np.full((len(block.data), *shape), np.nan) if each is None else each
                           for each, block in zip(parts, blocks)])


def _component_names(path: pathlib.Path) -> dict[str, list[str]]:
    """By field of a MED file. meshio's list does not tell which field each belongs to."""
    with LIBRARY_LOCK, library("h5py", "h5py").File(path) as file:
        return {name: each.attrs.get("NOM", b"").decode().split()
                for name, each in file.get("CHA", {}).items()}


def _by_components(name: str, values: Array, names: list[str]) -> dict[str, Array]:
    """MED's tensors have an order of their own, and six numbers may be a shell's displacement and
    rotation, so their names must tell."""
    if len(names) < 4 or values.shape[1:] != (len(names),):
        return {name: values}
    return {f"{name}_{each}": part for each, part in zip(names, values.T)}


def read(path: pathlib.Path, wanted: Wanted) -> Series:
    refuse_selection(wanted)
    mesh = _loaded(path)
    blocks = [each for each in mesh.cells if len(each.data)]
    if not len(mesh.points):
        raise ValueError("It has no points, or is cut short.")
    cells = _cells(blocks) if blocks else None
    if cells and not 0 <= cells.ids.min() <= cells.ids.max() < len(mesh.points):
        raise ValueError("It is damaged: its cells list points that it does not have.")
    components = _component_names(path) if "med:nom" in mesh.field_data else {}
    orders = gmsh_order.orders(path) if path.suffix.lower() == ".msh" else {}
    # By time, or None for all: the arrays, and whether each lies on the cells.
    steps: dict[Any, dict[str, tuple[Array, bool]]] = {None: {}}
    for on_cells, arrays in enumerate((mesh.point_data, mesh.cell_data if cells else {})):
        for name, values in arrays.items():
            values = _joined(values, mesh.cells) if on_cells else np.asarray(values)
            values = values[orders.get((name, bool(on_cells)), slice(None))]
            # So meshio names the steps of a MED file.
            timed = re.fullmatch(r"(.*)\[\d+\] - ([-+.e\d]+)", name)
            if values.dtype.kind in "biuf" and not name.startswith("gmsh:dim_tags"):
                name = timed[1] if timed else name
                for each, part in _by_components(name, values, components.get(name, [])).items():
                    steps.setdefault(timed and float(timed[2]), {})[each] = part, bool(on_cells)
    times = sorted(each for each in steps if each is not None)

    def read_step(step: int) -> Data:
        arrays = {**steps[None], **(steps[times[step]] if times else {})}
        return Data({name: values for name, (values, _) in arrays.items()},
                    tuple(np.asarray(mesh.points, float).T), cells=cells,
                    on_cells={name for name, (_, on_cells) in arrays.items() if on_cells})

    return Series(joined_times(times), read_step)
