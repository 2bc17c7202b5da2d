"""Dense textures and packed glyphs for vector and tensor fields."""

import vtkmodules.vtkCommonExecutionModel  # noqa: F401  (the base classes must be loaded first)

from .FieldTexturesFilters import *  # noqa: F401, F403
from .images import to_array, to_image, write_png  # noqa: F401
