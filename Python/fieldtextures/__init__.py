"""Dense textures and packed glyphs for vector and tensor fields.

The package offers a NumPy one-liner for each technique, the wrapped VTK classes, `load()` for
pvpython, and a command line: `python3 -m fieldtextures --help`.
"""

import vtkmodules.vtkCommonExecutionModel  # noqa: F401  (the base classes must be loaded first)

from .configuration import VERSION as __version__  # noqa: F401
from .conversion import Arrays  # noqa: F401
from .data import Data  # noqa: F401
from .FieldTexturesFilters import *  # noqa: F401, F403
from .images import to_array, to_image, write_png  # noqa: F401
from .oneliners import (ellipses, glyphs, layers, lic, pups, quality, relax,  # noqa: F401
                        singularities, spot_noise, streamlines, synthesis)
from .plugin import load, plugin_path  # noqa: F401
from .readers import open  # noqa: F401
from .techniques import FilterError, FilterWarning  # noqa: F401

# `from fieldtextures import *` must not hide Python's own open().
__all__ = [name for name in dir() if not name.startswith("_") and name != "open"]
