"""Lines, crosses, rectangles and ellipses by size, by angle and on a wave (Lai, Figs. 1 to 3)."""

import numpy as np
from paraview import simple

from common import picture_path, produce
from fieldtextures import to_array, to_image, write_png

SHAPES = {"Line": (20, 1), "Cross": (20, 20), "Rectangle": (20, 10), "Ellipse": (10, 5)}


def study(name: str, rows: list[tuple[np.ndarray, float]]) -> None:
    """Writes a column for each shape, and a row for each array of angles and scale of sizes."""
    panels = []
    for angles, scale in rows:
        spots = simple.SpotNoiseTexture(Input=produce(to_image(angle=angles)), Field="angle",
                                        FieldType="Angle", AngleUnits="Degrees", Resolution=0,
                                        Method="Convolution", ScaleSizeBy="None")
        row = []
        for shape, (along, across) in SHAPES.items():
            spots.Shape, spots.Size = shape, (scale * along, scale * across)
            spots.UpdatePipeline()
            texture = to_array(spots.GetClientSideObject().GetOutput())
            row.append(np.pad(texture, 4, constant_values=1))
        panels.append(row)
    write_png(to_image(Texture=np.block(panels[::-1])), picture_path("spot_noise_" + name))


level = np.zeros((192, 192))
study("sizes", [(level, scale) for scale in (0.25, 0.6, 1.5)])
study("angles", [(level + angle, 1) for angle in (0, 45, 90)])
wave = level + np.degrees(np.arctan(np.cos(np.linspace(0, 2 * np.pi, 192))))
study("wave", [(wave, 1)])
