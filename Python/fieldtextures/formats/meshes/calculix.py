"""CalculiX's results, through pyvista-frd-reader."""

import pathlib
import re

from ...model.data import Data
from ...support.libraries import LIBRARY_LOCK, library
from ..series import Series, Wanted, joined_times, refuse_selection


def read(path: pathlib.Path, wanted: Wanted) -> Series:
    refuse_selection(wanted)
    # Importing PyVista redirects VTK's errors.
    with LIBRARY_LOCK:
        frd = library("pyvista_frd", "pyvista-frd-reader")
    with open(path, "rb") as file:
        file.seek(max(path.stat().st_size - 256, 0))
        # The library would fill the rest with zeros. A running job's file ends with -3.
        if not re.search(rb"(9999|\n -3)\s*$", file.read()):
            raise OSError("It is cut short: its last block has no end.")
    reader = frd.FRDReader(path)

    def read_step(step: int) -> Data:
        if reader.time_values:
            reader.set_active_time_point(step)
        mesh = reader.read()
        # The library adds the principal values, which by their numbers would pass for a vector.
        for name in [each for each in mesh.point_data if re.search(r"_PS\d$", each)]:
            del mesh.point_data[name]
        return Data({}, dataset=mesh)

    return Series(joined_times(reader.time_values), read_step)
