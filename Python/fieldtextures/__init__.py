"""Dense textures and packed glyphs for vector and tensor fields.

The package offers a one-liner for each technique, `plot()` and `animate()` for Matplotlib, `load()`
for pvpython, and a command line: `python3 -m fieldtextures --help`.
"""

from .configuration import HAS_VTK_MODULE as _HAS_VTK_MODULE
from .configuration import VERSION as __version__  # noqa: F401

if _HAS_VTK_MODULE:
    import vtkmodules.vtkCommonExecutionModel  # noqa: F401  (the base classes must be loaded first)

    from .FieldTexturesFilters import *  # noqa: F401, F403

from .calls.points import Arrays  # noqa: F401
from .figures.animating import animate  # noqa: F401
from .figures.plotting import plot  # noqa: F401
from .formats.opening import open  # noqa: F401
from .hosts.paraview.loading import load, plugin_path  # noqa: F401
from .images import to_array, to_image, to_texture, write_png  # noqa: F401
from .model.data import Data  # noqa: F401
from .oneliners import (ellipses, glyphs, layers, lic, packed_glyphs, pups, quality,  # noqa: F401
                        relax, singularities, spot_noise, streamlines, synthesis)
from .support.messages import FilterError, FilterWarning  # noqa: F401

# `from fieldtextures import *` must hide neither Python's open() nor Matplotlib's plot().
__all__ = [name for name, value in globals().items() if not name.startswith("_")
           and name not in ("open", "plot") and callable(value)]
