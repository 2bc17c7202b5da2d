"""What plot()'s `color` stands for, and its values in any sight."""

import dataclasses
import re
from typing import Any, Optional

import numpy as np

from ..calls.fields import Given
from ..formats.series import listed
from ..model.data import Data
from ..support.arrays import VALID, Array
from ..support.libraries import library
from .placing import Sight, even_sight
from .scene import Drawing, Scene, holed, values_drawing

#: By the names that `color` takes, in lower case: the arrays that Core derives.
DERIVED = {"speed": "Magnitude", "magnitude": "Magnitude", "principalvalue": "PrincipalValue",
           "vorticity": "Curl", "curl": "Curl", "divergence": "Divergence",
           "fa": "Anisotropy", "anisotropy": "Anisotropy"}


def _labels_in(values: Any) -> Optional[Array]:
    """The distinct values, if they are a few integers."""
    if getattr(values, "dtype", np.dtype(float)).kind not in "biu":
        return None
    labels = np.unique(np.ma.compressed(np.asanyarray(values)))
    return labels if 1 < len(labels) <= 16 else None


@dataclasses.dataclass
class Coloring:
    """The values of one array."""

    drawing: Drawing
    name: str
    title: str
    #: If the array holds the share of each of these in a pixel.
    labels: Optional[Array] = None
    #: Whether zero belongs in the middle of the colours.
    signed: bool = False
    #: Whether a texture of the field has this array too.
    in_texture: bool = False

    def values(self, sight: Sight, step: float) -> Array:
        """Indexed [y, x], with NaN where there are none."""
        result = self.drawing(sight, step)
        if self.name not in result.arrays:
            return np.full((sight.height, sight.width), np.nan, np.float32)
        values = holed(result, self.name)
        if self.labels is not None:
            # Each pixel takes the label with the greatest share, and so none that lies between.
            return np.where(np.isnan(values[..., 0]), np.nan, self.labels[values.argmax(-1)])
        return np.asarray(np.linalg.norm(values, axis=-1)) if values.ndim > 2 else values


class Derivative(Coloring):
    """It is taken once for each step, on even pixels, so that its values do not change with the
    view. `drawing` then shows that image."""

    def __init__(self, scene: Scene, name: str, word: str) -> None:
        unit = scene.title_of("Magnitude").rpartition("magnitude")[2].strip(" ()")
        if "stretched" in unit:
            raise ValueError(f"This section is stretched, and so gives no true {word}. Pass its "
                             "values as color.")
        per = "degree" if scene.on_map else scene.axis_titles()[0].partition(" (")[2][:-1]
        title = word + (f" ({unit} per {per})" if unit and per else "")
        super().__init__(scene.values(source=name), name, title,
                         signed=True)
        whole, bounds = scene.whole(1024), scene.bounds.copy()
        width, height = scene.own_size or (whole.width, whole.height)
        closes = scene.on_map and bounds[1] - bounds[0] > 340
        if closes and not scene.own_size:
            bounds[1] = bounds[0] + 360
        self._affine = np.diag([*(bounds[1::2] - bounds[::2]) / (width - 1, height - 1), 1, 1])
        self._affine[:2, 3] = bounds[::2]
        # Columns from across the seam of a globe serve those beside it.
        beyond = 16 * closes
        bounds[:2] += self._affine[0, 0] * np.array([-beyond, beyond])
        self._grid = bounds, width + 2 * beyond, height, 360 * closes
        self._columns = slice(beyond, beyond + width)
        self._deriving, self._step = self.drawing, -1

    def values(self, sight: Sight, step: float) -> Array:
        if int(step) != self._step:
            result = self._deriving(even_sight(*self._grid), step)
            image = holed(result, self.name if self.name in result.arrays else VALID)[
                :, self._columns]
            self.drawing = values_drawing(
                Given(Data({self.name: image}, shape=image.shape, affine=self._affine)),
                {"detect_fill_value": False}, source="Array", color=self.name)
            self._step = int(step)
        return super().values(sight, 0)


def _of_array(scene: Scene, values: Any, title: str) -> Coloring:
    """`values` may be the name of one of the input's arrays."""
    given, name = scene.given, values if isinstance(values, str) else "color"
    if name is values and not scene.times and scene.data.dataset is None and (
            _labels_in(own := scene.data.arrays.get(name)) is not None):
        # It is ordered as the grid is already.
        given, values, name = dataclasses.replace(given, layout=None, steps=None), own, "color"
    if (labels := _labels_in(values)) is not None:
        shares = (np.asanyarray(values)[..., None] == labels).astype(np.float32)
        values = library("xarray", "xarray").DataArray(
            shares, values.coords, (*values.dims, "_label")) if hasattr(values, "dims") else shares
    return Coloring(values_drawing(given, scene.options, scene.stretch, source="Array",
                                   color=values), name, title, labels)


def coloring_for(scene: Scene, color: Any) -> Optional[Coloring]:
    """None for a single colour."""
    is_color = library("matplotlib.colors", "matplotlib").is_color_like
    if not isinstance(color, str):
        points = scene.data.coordinates[0].shape if scene.data.coordinates else ()
        fits = not scene.data.shape and np.shape(color) == points
        if np.ndim(color) < 2 and not fits and is_color(color):
            return None
        unit = getattr(color, "attrs", {}).get("units")
        return _of_array(scene, color,
                         str(getattr(color, "name", "") or "") + (f" ({unit})" if unit else ""))
    source = scene.strengths.pipeline.stages[0].sources[0]
    names = source(scene.first_step).array_names() if source else []
    if color in names:
        return _of_array(scene, color, scene.title_of(color))
    name = DERIVED.get(color.lower().replace("_", ""))
    if name in ("Curl", "Divergence"):
        return Derivative(scene, name, color)
    if name == "Anisotropy":
        return Coloring(scene.values(source=name), name,
                        "fractional anisotropy")
    if name == "PrincipalValue" and name not in scene.quantities:
        raise ValueError("Only a tensor has a PrincipalValue. Colour by \"speed\" instead.")
    if name:
        title = scene.title_of(name)
        if color.lower() == "speed" and (parts := re.search("(in-plane )?magnitude(.*)", title)):
            title = f"{parts[1] or ''}speed{parts[2]}"
        return Coloring(scene.strengths, name, title, in_texture=True)
    if is_color(color):
        return None
    own = [each for each in dict.fromkeys(names) if each not in ("field", VALID)]
    raise ValueError(f"color is {color!r}. Give a colour, an array of values, or one of: "
                     f"{listed(['speed', 'vorticity', 'divergence', 'FA', *own])}.")
