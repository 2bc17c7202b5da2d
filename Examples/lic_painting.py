"""A picture painted along its contours, and motion blur (Cabral and Leedom, Figs. 12 and 13)."""

import numpy as np
from paraview import simple

import fieldtextures
from common import produce, save_texture

y, x = np.mgrid[:400, :400]
ball = np.hypot(x - 250, y - 270) < 55
hills = y - 130 - 35 * np.sin(x / 45) - 15 * np.cos(x / 19 + y / 40)
scene = np.where(hills[..., None] < 0, (70, 130, 60) + 0.3 * hills[..., None],
                 (150, 190, 235) - 0.3 * np.hypot(x - 250, y - 270)[..., None])
scene[ball] = np.where((x[ball] // 14 + y[ball] // 14)[:, None] % 2, (250, 200, 60), (220, 90, 40))
grain = np.kron(np.random.default_rng(1).normal(0, 28, (200, 200, 1)), np.ones((2, 2, 1)))

grainy = produce(fieldtextures.to_image(rgb=np.clip(scene + grain, 0, 255).astype(np.uint8)))
save_texture(simple.LineIntegralConvolution(
    Input=grainy, InputTexture=grainy, FieldType="Contour", GradientBlur=9, Resolution=0, Length=9,
    Contrast="None"), "lic_painting")

speed = np.clip(3 - np.hypot((x - 235) / 2, y - 270) / 30, 0, 1)
save_texture(simple.LineIntegralConvolution(
    Input=produce(fieldtextures.to_image(motion=np.dstack([speed, 0 * speed]))),
    InputTexture=produce(fieldtextures.to_image(rgb=scene.astype(np.uint8))), Kernel="Ramp",
    ScaleLengthByMagnitude=1, Resolution=0, Length=18, Contrast="None"), "lic_motion_blur")
