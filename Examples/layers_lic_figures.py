"""A basket weave, wind over a map, and colour for magnitude (Cabral and Leedom, Figs. 9 to 11)."""

import numpy as np
from paraview import simple

import fieldtextures
from common import open_sample, produce, save_texture, save_view


def basket_weave() -> None:
    """Each square of a checkerboard is framed by zero vectors, where its streaks fade."""
    y, x = np.mgrid[:480, :480]
    inside = (np.minimum(x % 60, y % 60) > 1).astype(float)
    upright = (x // 60 + y // 60) % 2
    board = fieldtextures.to_image(v=np.dstack([inside * (1 - upright), inside * upright]))
    lic = simple.LineIntegralConvolution(Input=produce(board), Resolution=0, Length=24,
                                         Normalization="Fixed", ZeroVectors="Black")
    save_texture(simple.TextureLayers(Input=lic, Layer1Effect="Bump", Layer1Source="Texture"),
                 "layers_basket_weave")


def made_up_map(size: int) -> np.ndarray:
    """Sea and land, coloured by a random height."""
    frequency = np.hypot(*np.meshgrid(*[np.fft.fftfreq(size, 1 / size)] * 2))
    white = np.fft.fft2(np.random.default_rng(3).normal(size=(size, size)))
    height = np.fft.ifft2(white / (1.5 + frequency) ** 2.2).real
    height = (height - height.mean()) / height.std()
    levels = [-2, -0.01, 0, 1, 2.5]
    colors = [(8, 28, 78), (30, 85, 150), (58, 112, 52), (128, 122, 66), (120, 84, 56)]
    return np.dstack([np.interp(height, levels, part) for part in zip(*colors)]).astype(np.uint8)


def wind_over_map() -> None:
    """Clouds stay clumped where the wind is weak."""
    wind = simple.Calculator(Input=open_sample("eddies.vti"), ResultArrayName="wind",
                             Function="velocity + 0.5*sin(coordsY)*iHat")
    lic = simple.LineIntegralConvolution(Input=wind, Field="wind", Resolution=600, Noise="1/f",
                                         Length=30, ScaleLengthByMagnitude=1)
    ground = produce(fieldtextures.to_image(rgb=made_up_map(600)))
    save_texture(simple.TextureLayers(Input=lic, Background=ground, Layer1Effect="None",
                                      Blend="Clouds", TextureOpacity=0.85, TextureRange=[0.35, 1]),
                 "layers_wind_over_map")


def colored_by_magnitude() -> None:
    lic = simple.LineIntegralConvolution(Input=open_sample("eddies.vti"), Resolution=520,
                                         Normalization="Fixed", Length=12)
    view = simple.GetActiveViewOrCreate("RenderView")
    simple.Show(simple.TextureLayers(Input=lic), view).SetScalarBarVisibility(view, True)
    simple.Render(view)
    view.CameraParallelProjection, view.CameraParallelScale = 1, 3.35
    view.CameraFocalPoint, view.CameraPosition = (3.9, 3.1, 0), (3.9, 3.1, 10)
    save_view("layers_magnitude", (700, 560))


basket_weave()
wind_over_map()
colored_by_magnitude()
