"""The packages that only some calls need."""

import importlib
import threading
from typing import Any

#: netCDF, HDF5, ParaView's session and VTK's window for errors each bear one thread at a time.
LIBRARY_LOCK = threading.RLock()


def library(module: str, package: str) -> Any:
    """Imports a module that only some calls need."""
    try:
        return importlib.import_module(module)
    except ImportError:
        debian = {"Pillow": "pil", "vtk": "paraview"}.get(package, package.lower())
        raise OSError(f"This takes the Python package {package}. Install it with pip, or on Debian "
                      f"as python3-{debian}.") from None
