"""Scale and colour by speed, metamorphosis, singularities, inpainting (Taponecco, chapter 7)."""

from typing import Any

import numpy as np
from paraview import simple

import fieldtextures
from common import produce, save_texture

x, y = np.meshgrid(np.linspace(0, 2 * np.pi, 480), np.linspace(0, 2 * np.pi, 480))
velocity = np.dstack([np.sin(x) * np.cos(y) + 0.3, -np.cos(x) * np.sin(y)])
field = produce(fieldtextures.to_image(velocity=velocity,
                                       disc=1.0 * (np.hypot(x - 3, y - 3) < 1.7)))


def draw(name: str, **properties: Any) -> None:
    synthesis = simple.SteerableTextureSynthesis(Input=field, Field="velocity", Resolution=0,
                                                 **properties)
    save_texture(synthesis, "synthesis_" + name)


draw("speed", Pattern="Streamlets", ScaleBy="Magnitude", ColorBy="Magnitude")
draw("metamorphosis", MoreExemplars=["Bricks", "Fabric"], MixBy="X", Mixing="Blend")
draw("singularities", SaddleExemplar="Arrows", CenterExemplar="Bricks")

level = produce(fieldtextures.to_image(velocity=0 * velocity + [1, 0]))
wall = simple.SteerableTextureSynthesis(Input=level, Pattern="Bricks", Resolution=0)
draw("inpainting", Pattern="Bricks", InpaintImage=wall, InpaintMask="disc")
