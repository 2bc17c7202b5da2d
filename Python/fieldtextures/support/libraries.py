"""The packages that only some calls need."""

import importlib
import threading
from typing import Any

#: netCDF, HDF5, ParaView's session and VTK's window for errors each bear one thread at a time.
LIBRARY_LOCK = threading.RLock()
PYPI_ONLY = ("ovf2io", "pyvista-frd-reader", "xarray-selafin")


def library(module: str, package: str) -> Any:
    """Imports a module that only some calls need."""
    try:
        return importlib.import_module(module)
    except ImportError:
        debian = {"Pillow": "pil", "vtk": "paraview"}.get(package, package.lower())
        other = "" if package in PYPI_ONLY else f", or on Debian as python3-{debian}"
        raise OSError(f"This takes the Python package {package}. Install it with pip{other}."
                      ) from None
