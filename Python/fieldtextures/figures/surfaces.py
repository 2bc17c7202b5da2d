"""A field on a curved surface or in a volume, as a lit picture on Matplotlib's axes."""

import dataclasses
import pathlib
import types
from typing import Any, Optional, Sequence

import numpy as np
from matplotlib.colors import is_color_like
from matplotlib.image import AxesImage
from matplotlib.patches import Patch

from .. import _core
from ..calls.connecting import connect
from ..calls.fields import Given
from ..formats.series import listed
from ..model.data import Data
from ..model.result import Result
from ..support.arrays import COVERAGE, VALID, Array
from ..support.messages import tell
from ..writers.gltf import triangles_of
from ..writers.streaks import skin_of
from .artists import BASE_DPI, PRINT_DPI, shaded
from .coloring import DERIVED
from .inputs import apart
from .plotting import fit_colors, for_technique
from .scene import GLYPHS, TEXTURES, ignore, title_in

#: Azimuths and elevations. The first serves unless another shows much more.
STANDPOINTS = ((-120, 20), (-30, 20), (-110, 60))
#: Along the screen's right, up and out: it comes over the viewer's left shoulder.
LIGHT = np.array([-0.3, 0.45, 0.84])
AMBIENT = 0.35
#: Of a surface where it has no data, and under glyphs.
BARE = 217, 217, 217, 255


def _screen_axes(azimuth: float, elevation: float) -> Array:
    """Rows for right, up and towards the eye, with z upright."""
    around, above = np.radians([azimuth, elevation])
    out = np.cos(above) * np.array([np.cos(around), np.sin(around), np.tan(above)])
    right = np.array([-np.sin(around), np.cos(around), 0])
    return np.array([right, np.cross(out, right), out])


def _triangles(mesh: Result) -> Array:
    if mesh.points is None or mesh.cell_ids is None or mesh.cell_offsets is None:
        return np.zeros((0, 3), np.int64)
    return triangles_of(mesh.cell_ids.ravel(), mesh.cell_offsets.ravel())


def _standpoint(corners: Array) -> tuple[float, float]:
    areas = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    shown = [np.abs(areas @ _screen_axes(*each)[2]).sum() for each in STANDPOINTS]
    return STANDPOINTS[0 if 1.5 * shown[0] > max(shown) else int(np.argmax(shown))]


@dataclasses.dataclass
class _Seen:
    """By pixel, indexed [y, x]."""

    #: Texture or Color, and whatever the colours show.
    arrays: dict[str, Array]
    #: Zero where there is nothing.
    normals: Array
    valid: Array


class SurfaceArtist(AxesImage):  # type: ignore[misc]
    """It fills axes of its own, with a parallel projection, and has FieldArtist's members."""

    def __init__(self, ax: Any, given: Given, *, technique: str = "lic", color: Any = None,
                 cmap: Any = None, norm: Any = None, vmin: Optional[float] = None,
                 vmax: Optional[float] = None, strength: Optional[float] = None,
                 arrows: Optional[bool] = None, time_step: int = 0, azimuth: Optional[float] = None,
                 elevation: Optional[float] = None, **options: Any) -> None:
        super().__init__(ax, origin="lower", interpolation="none", cmap=cmap, norm=norm)
        if technique not in (*TEXTURES, *GLYPHS):
            raise ValueError(f"A figure shows {technique} only in a plane. Take a slice.")
        if technique == "ellipses":
            technique, options = "glyphs", {"shape": "Ellipse", **options}
        self.times = given.steps.times if given.steps and len(given.steps.times) > 1 else []
        self._step: float = time_step % max(len(self.times), 1)
        self._strength = _core.TEXTURE_STRENGTH if strength is None else strength
        self._drawn: Any = None
        in_volume = str(options.get("domain")).lower() == "volume"
        #: A texture is made in the screen's pixels. Glyphs and streaks in a volume are polygons.
        self._textured = technique in TEXTURES and not in_volume
        if in_volume and technique in TEXTURES:
            # Streaks have no arrows, and their lengths are in voxels.
            options["pass_arrays"] = color is not None
        else:
            options = for_technique(technique, options, arrows, BASE_DPI / 72)
            options.pop("pass_arrays", None)
        self._pipeline = connect(technique, apart(given), options)
        for stage in self._pipeline.stages:
            stage.filter.displayed = technique in TEXTURES
        self._name, self._color = "", None
        self._mesh: Optional[tuple[float, Result]] = None
        assert given.data
        self._aim(azimuth, elevation)
        self._choose_colors(color, given.data, technique == "layers")
        if self._name:
            self._A = self.values_at()
            fit_colors(self, self._A, vmin, vmax, whole=norm is not None)
        ax.add_image(self)
        self.set_extent((0, self._size[0], 0, self._size[1]))
        ax.set(aspect=1, xlim=(0, self._size[0]), ylim=(0, self._size[1]))
        ax.set_axis_off()
        self._add_compass()

    def _run(self, step: float, view: Optional[_core.View]) -> Result:
        if self._textured or not self._mesh or self._mesh[0] != step:
            for stage in self._pipeline.stages if self._textured else ():
                stage.show(view)
            result = self._pipeline.update(step)
            self._mesh = step, skin_of(result, pathlib.Path("a figure")) if result.image else result
        return self._mesh[1]

    def _aim(self, azimuth: Optional[float], elevation: Optional[float]) -> None:
        """So that all of the first step is in view."""
        if self._textured:
            # Only the whole texture's remarks hold, and a small one is enough for those.
            self._pipeline.stages[0].filter.set_numbers("Resolution", [128])
        elif len(self._pipeline.stages) > 1:
            # The notes of Field Glyphs concern its flat image, which is not used.
            self._pipeline.stages[-1].say = lambda text, doubtful: (
                tell(text, True) if doubtful else None)
        mesh = self._run(self._step, None)
        for stage in self._pipeline.stages:
            stage.say = ignore
        if mesh.points is None or not len(triangles := _triangles(mesh)):
            raise ValueError("There is nothing to draw at the first time step. Start at another.")
        corners = mesh.points[triangles].astype(float)
        default = _standpoint(corners)
        self._axes3 = _screen_axes(default[0] if azimuth is None else azimuth,
                                   default[1] if elevation is None else elevation)
        seen = corners.reshape(-1, 3) @ self._axes3.T
        self._middle, spans = (seen.min(0) + seen.max(0)) / 2, np.ptp(seen, axis=0)
        self._size = np.maximum(1.04 * spans, spans.max() * np.array([0.4, 0.25, 1.1]))

    def _choose_colors(self, color: Any, data: Data, has_own: bool) -> None:
        assert self._mesh
        mesh, source = self._mesh[1], self._pipeline.stages[0].sources[0]
        names = source(self._step).array_names() if source else []
        self._signed = color is None and any(
            np.size(mesh.field_data.get(name, ())) for name in ("FamilyColors", "SignColors"))
        names = [name for name in names if self._textured or name in mesh.arrays]
        if color is None:
            self._name = "Magnitude" * ("Magnitude" in mesh.arrays and not self._signed
                                        and not has_own)
        elif color in names or DERIVED.get(color.lower().replace("_", "")) in mesh.arrays:
            self._name = color if color in names else DERIVED[color.lower().replace("_", "")]
        elif is_color_like(color):
            self._color = color
        else:
            raise ValueError(f"color is {color!r}. On a surface, give a colour or one of: "
                             f"{listed(['speed', *dict.fromkeys(names)])}. The technique layers "
                             "shows derivatives.")
        titles = [name for name, values in mesh.field_data.items() if np.size(values)]
        self.color_label = self._name and title_in(titles, data, self._name)

    def _add_compass(self) -> None:
        """Shows which way x, y and z run. Lengths are in points."""
        for name, (right, up, _) in zip("xyz", self._axes3.T):
            if (length := np.hypot(right, up)) > 0.1:
                self.axes.annotate(
                    name, (0, 0), (np.array([right, up]) * (20 + 6 / length)).tolist(),
                    "axes fraction", "offset points", ha="center", va="center", color="0.3",
                    arrowprops={"arrowstyle": "<-", "color": "0.3", "shrinkA": 0, "shrinkB": 0,
                                "linewidth": 0.6})

    def _see(self, step: float, width: int, magnification: float) -> _Seen:
        height = max(2, round(width * self._size[1] / self._size[0]))
        camera = np.eye(4)
        camera[:3] = np.c_[self._axes3, -self._middle] * (2 / self._size * (1, 1, -1))[:, None]
        view = _core.View.of_camera(width, height, magnification, camera.ravel().tolist(),
                                    self._name)
        mesh = self._run(step, view)
        if mesh.points is None or not len(triangles := _triangles(mesh)):
            return _Seen({}, np.zeros((height, width, 3)), np.zeros((height, width), bool))
        found, normals = view.look_at(mesh.points, triangles.astype(np.int64))
        found, normals = found.reshape(height, width), normals.reshape(height, width, 3)
        if self._textured:
            arrays = {name: values[..., 0] if values.shape[2] == 1 else values
                      for name, values in mesh.atlas().items()}
            return _Seen(arrays, normals, (arrays[VALID] != 0) & (arrays[COVERAGE] != 0))
        points = triangles[found, 0]
        arrays = {name: mesh.arrays[name][points] for name in (self._name, "Color", "Part")
                  if name in mesh.arrays}
        return _Seen(arrays, normals, (found >= 0) & (arrays.get("Part", 0) == 0))

    def _values(self, seen: _Seen) -> Array:
        values = seen.arrays.get(self._name, np.full(seen.valid.shape, np.nan))
        values = np.linalg.norm(values, axis=-1) if values.ndim > 2 else values
        return np.where(seen.valid, values, np.nan).astype(np.float32)

    def values_at(self, step: Optional[float] = None) -> Array:
        return np.ma.masked_invalid(
            self._values(self._see(self._step if step is None else step, 384, 1)))

    def frames(self, count: Optional[int] = None,
               steps: Optional[Sequence[int]] = None) -> list[float]:
        return self._pipeline.frames(count, steps)

    def set_time_step(self, step: float) -> None:
        self._step, self.stale = float(step), True

    def legend_elements(self) -> list[Any]:
        return [Patch(color=np.divide(color, 255), label=label) for color, label
                in zip(_core.SIGN_COLORS, ("tension", "compression")) if self._signed]

    def own_legend(self) -> tuple[str, list[float]]:
        return self._pipeline.stages[-1].filter.legend

    def _pixels(self, seen: _Seen) -> Array:
        arrays = seen.arrays
        pixels = shaded(self, arrays.get("Texture", np.full(seen.valid.shape, 0.5)), arrays,
                        self._values(seen) if self._name else None, self._color, self._strength)
        pixels[~seen.valid] = BARE
        # Both faces of a sheet are lit alike.
        normals = seen.normals @ self._axes3.T.astype(np.float32)
        facing = np.maximum(normals @ LIGHT * np.sign(normals[..., 2]), 0)
        light = AMBIENT + (1 - AMBIENT) * np.maximum(facing, 0.6 * np.abs(normals[..., 2]))
        pixels[..., :3] = pixels[..., :3] * light[..., None] + 0.5
        pixels[..., 3] = 255 * normals.any(-1)
        return pixels

    def draw(self, renderer: Any) -> None:
        # To lay a figure out, Matplotlib draws it with plain functions that do nothing.
        if isinstance(renderer.draw_image, types.FunctionType):
            return
        scale = renderer.get_image_magnification()
        scale = max(scale, PRINT_DPI / self.figure.dpi) if renderer.option_scale_image() else scale
        wanted = self._step, max(2, round(self.axes.bbox.width * scale)), (
            scale * self.figure.dpi / BASE_DPI)
        if not self._drawn or self._drawn[0] != wanted:
            self._drawn = wanted, self._see(*wanted)
        self._A = np.ma.array(self._pixels(self._drawn[1]))
        self._imcache = None
        super().draw(renderer)
