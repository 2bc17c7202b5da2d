"""A Matplotlib image whose colours a texture shades. Import it only once Matplotlib is loaded."""

from typing import Any

import numpy as np
from matplotlib.image import AxesImage

from .. import _core
from ..support.arrays import Array


class ShadedImage(AxesImage):  # type: ignore[misc]
    """It holds the values and is shaded when drawn, so that set_clim() and set_cmap() work."""

    #: The texture from 0 to 1, in the shape of the values, and masked in holes.
    tones: Any
    #: The arrows, in that shape too. Either may be None.
    marks: Any

    def shaded(self, values: Any) -> Array:
        """Bytes of red, green, blue and alpha."""
        pixels: Array = np.ascontiguousarray(self.to_rgba(values, bytes=True))
        if np.shape(self.tones) == values.shape:
            tones = np.rint(255 * np.ma.filled(self.tones, 0.5).clip(0, 1)).astype(np.uint8)
            _core.shade(pixels, tones)
            # Where the field has data and the colours have none, the texture shows alone.
            bare = (pixels[..., 3] == 0) & np.ma.getmaskarray(values)
            pixels[bare, :3] = tones[bare, None]
            pixels[bare, 3] = 255 * ~np.ma.getmaskarray(self.tones)[bare]
        if np.shape(self.marks) == values.shape:
            _core.mark(pixels, np.ma.filled(self.marks, 0).astype(np.uint8))
        return pixels

    def _make_image(self, values: Any, *arguments: Any, **options: Any) -> Any:
        return super()._make_image(self.shaded(values), *arguments, **options)
