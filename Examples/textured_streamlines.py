"""Textured streamlines, their scale, and two woven fields (Taponecco, Figs. 5.12 to 5.18)."""

import numpy as np
from paraview import simple

import fieldtextures
from common import produce, save_texture

x, y = np.meshgrid(*[np.linspace(-1, 1, 64)] * 2)
waves = np.dstack([1 + 0 * x, 0.7 * np.sin(3 * x + y)])
swirl = np.dstack([-y - 0.2 * x, x - 0.2 * y])
even = np.dstack([1 + 0 * x, 0 * x])
fields = produce(fieldtextures.to_image(swirl=swirl, waves=waves, even=even))


def ribbons(name: str, **properties: object) -> None:
    save_texture(simple.TexturedStreamlines(Input=fields, Resolution=480, **properties),
                 "streamlines_" + name)


ribbons("fabric", Field="swirl", Spacing=24, Thickness=0.8)
ribbons("scaled_arrows", Field="swirl", Pattern="Arrows", ScaleByMagnitude=1, Spacing=20,
        Thickness=0.8, GapTone=0.55)
ribbons("woven_exemplar", Field="even", Weave="Angle", WeaveAngle=60, Spacing=48)
ribbons("two_fields", Field="swirl", Weave="Second Field", SecondField="waves", Spacing=26,
        Thickness=0.5)
