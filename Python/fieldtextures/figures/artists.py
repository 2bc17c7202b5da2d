"""The artists that plot() returns. They make their picture when they are drawn."""

import dataclasses
import types
from typing import Any, Optional, Sequence

import matplotlib
import numpy as np
from matplotlib.artist import allow_rasterization
from matplotlib.collections import PathCollection, PolyCollection
from matplotlib.colors import to_rgba
from matplotlib.image import AxesImage
from matplotlib.lines import Line2D
from matplotlib.markers import MarkerStyle
from matplotlib.patches import Patch
from matplotlib.transforms import Affine2D, Bbox, IdentityTransform
from PIL import Image

from .. import _core
from ..model.result import Result
from ..support.arrays import VALID, Array
from .coloring import Coloring
from .placing import Placing, Sight, projected_grid
from .scene import Drawing, Scene

#: A pixel of the filters' lengths is that of a figure at this dpi.
BASE_DPI = 100
#: A PDF or an SVG file has no dpi of its own, and is likely to be printed.
PRINT_DPI = 300


@dataclasses.dataclass
class Picture:
    """What was made for one sight at one step."""

    sight: Sight
    step: float
    result: Optional[Result] = None
    #: Of the colours, indexed [y, x].
    values: Optional[Array] = None
    #: For glyphs: the pixels, in the coordinates that the polygons have.
    grid: Optional[_core.ImageGeometry] = None


def shaded(mappable: Any, texture: Array, arrays: dict[str, Array], values: Optional[Array],
           color: Any, strength: float) -> Array:
    """Bytes of red, green, blue and alpha: for the values, the one colour, the array Color, or the
    texture alone, whichever comes first. Arrays are indexed [y, x]."""
    tones = (255 * np.nan_to_num(texture, nan=0.5).clip(0, 1) + 0.5).astype("u1")
    pixels = np.empty((*tones.shape, 4), np.uint8)
    if values is not None:
        missing = np.isnan(values)
        pixels[...] = mappable.to_rgba(np.ma.array(values, mask=missing), bytes=True)
        if mappable.cmap(np.nan)[3] == 0:
            # Where the field has data and the colours have none, the texture shows in grey.
            pixels[missing] = 160, 160, 160, 255
        _core.shade(pixels, tones, strength)
    elif color is not None:
        pixels[...] = np.round(np.multiply(to_rgba(color), 255))
        _core.shade(pixels, tones, strength)
    elif "Color" in arrays:
        pixels[..., 3] = 255
        pixels[..., :arrays["Color"].shape[2]] = arrays["Color"]
    else:
        pixels[...] = mappable.to_rgba(np.arange(256) / 255, bytes=True)[tones]
    if "ArrowMarks" in arrays:
        _core.mark(pixels, arrays["ArrowMarks"])
    return pixels


class FieldArtist(AxesImage):  # type: ignore[misc]
    """A field on axes. It is a mappable, so that `colorbar` and `set_clim` take it."""

    def __init__(self, scene: Scene, drawing: Drawing, placing: Placing,
                 coloring: Optional[Coloring], color: Any) -> None:
        super().__init__(placing.ax, origin="lower")
        self._scene, self._drawing, self._placing = scene, drawing, placing
        self._coloring, self._color = coloring, color
        self._step: float = scene.first_step
        #: The screen's and a saved figure's, the latest last.
        self._pictures: list[Picture] = []
        #: If set, the picture has this many pixels along its longer side, whatever the dpi.
        self.resolution: Optional[int] = None
        #: The quantities on the axes and on a colour bar, with their units.
        self.x_label, self.y_label = scene.axis_titles()
        self.color_label = coloring.title if coloring else ""
        #: Of the field's steps; none if it is steady.
        self.times = scene.times

    def __getstate__(self) -> dict[str, Any]:
        return {**super().__getstate__(), "_pictures": []}

    def join_axes(self, trial: Optional[Picture]) -> None:
        """Adds it to its axes, whose limits then change as they do for streamplot."""
        ax, self._pictures = self.axes, [trial] if trial else []
        self.set_clip_path(ax.patch)
        ax.add_image(self)
        if len(ends := self._placing.widen_limits(self._scene.bounds,
                                                  self._scene.places_with_data())):
            self._extent = tuple(ends)
            self.sticky_edges.x[:], self.sticky_edges.y[:] = ends[:2], ends[2:]
            ax.autoscale_view()
        ax._sci(self)

    def undistort_axes(self) -> None:
        """Gives straight axes the field's true proportions, unless it is a mere strip."""
        factors = self._placing.factors
        spans = np.abs(np.diff(np.reshape(self.get_extent(), (2, 2))).ravel() * factors)
        if factors[1] < 0:
            self.axes.invert_yaxis()
        if spans.max() < 10 * spans.min():
            self.axes.set_aspect(abs(factors[1] / factors[0]))

    @property
    def scene(self) -> Scene:
        return self._scene

    @property
    def projection(self) -> Any:
        """A Cartopy projection that suits the field; None if it does not lie on the Earth."""
        if not self._scene.on_map:
            return (grid := projected_grid(self._scene.data)) and grid.system
        import cartopy.crs as crs
        west, east, south, north = self._scene.bounds
        if east - west > 300 and south < 0 < north:
            return crs.Robinson()
        if east - west > 300:
            return crs.NorthPolarStereo() if north > 0 else crs.SouthPolarStereo()
        return (crs.PlateCarree((west + east) / 2) if max(east - west, north - south) > 120
                else crs.Stereographic((south + north) / 2, (west + east) / 2))

    def frames(self, count: Optional[int] = None,
               steps: Optional[Sequence[int]] = None) -> list[float]:
        """What set_time_step() takes for each frame of a movie: the steps, or `count` even times
        over them. A steady field with `advect` has the steps of its loop."""
        return self._drawing.pipeline.frames(count, steps)

    def set_time_step(self, step: float) -> None:
        """Shows another step, with the same colour limits. A fraction lies between two."""
        self._step, self.stale = float(step), True

    def values_at(self, step: Optional[float] = None) -> Array:
        """The colours' values on a coarse image of the whole field, masked where it has no data."""
        step, even = self._step if step is None else step, self._scene.whole(384)
        sight = self._placing.whole(even, self._scene.bounds)
        if not self._coloring:
            return np.ma.masked_all((1, 1))
        valid = (self._scene.valid if sight is even and step == self._scene.first_step
                 else self._scene.strengths(sight, step).grid(VALID) != 0)
        values = self._coloring.values(sight, step)
        return np.ma.array(values, mask=~valid | ~np.isfinite(values))

    def legend_elements(self) -> list[Any]:
        """Handles for `legend` that explain the colours of a stress, or the kinds of points."""
        result = self._pictures[-1].result if self._pictures else None
        signed = result and not self._coloring and self._color is None and any(
            np.size(result.field_data.get(name, ())) for name in ("FamilyColors", "SignColors"))
        return [Patch(color=np.divide(color, 255), label=label) for color, label
                in zip(_core.SIGN_COLORS, ("tension", "compression")) if signed]

    def own_legend(self) -> tuple[str, list[float]]:
        """That of the technique layers, as Core's Legend has it."""
        return self._drawing.pipeline.stages[-1].filter.legend

    def _box(self) -> Array:
        """The corners on the display that the picture must lie between."""
        clipped = self.get_clip_on() and (self.get_clip_box() or self.get_clip_path())
        within = self.get_clip_box() or self.axes.bbox
        return self._placing.corners(self._scene.bounds, within if clipped else self.figure.bbox)

    def _sight(self, scale: float) -> tuple[Array, Optional[Sight]]:
        """For a picture with `scale` pixels to each of the display's, and its corners there."""
        corners = np.round(self._box() * scale)
        size, magnification = corners[1] - corners[0], scale * self.figure.dpi / BASE_DPI
        if not size.min() >= 2:
            return corners, None
        if self.resolution:
            size, magnification = np.round(size * self.resolution / size.max()).clip(2), 1
        return corners / scale, self._placing.sight(corners / scale, size, magnification)

    def picture(self, sight: Sight, whole: bool = True) -> Picture:
        """It is made only if it is not among the last. Unless `whole`, only its values are."""
        found = next((each for each in self._pictures
                      if (each.sight, each.step) == (sight, self._step)), None)
        picture = found or Picture(sight, self._step)
        sight = picture.sight
        if whole and picture.result is None:
            picture.result = self._drawing(sight, self._step)
            picture.grid = self._drawing.pipeline.stages[0].images.get(1)
        if self._coloring and picture.values is None:
            name, result = self._coloring.name, picture.result
            picture.values = (result.grid(name) if result and result.image and name in result.arrays
                              and self._coloring.in_texture
                              else self._coloring.values(sight, self._step))
        self._pictures = [*[each for each in self._pictures if each is not picture][-1:], picture]
        return picture

    def get_array(self) -> Array:
        """The colours' values, or else the texture, in the pixels that the axes show now."""
        if not (sight := self._sight(1)[1]):
            return np.ma.masked_all((0, 0))
        picture = self.picture(sight, not self._coloring)
        if picture.values is not None:
            return np.ma.masked_invalid(picture.values)
        result = picture.result
        return np.ma.masked_all((0, 0)) if not result or not result.image else np.ma.array(
            result.grid("Texture"), mask=result.grid(VALID) == 0)

    def get_extent(self) -> tuple[float, ...]:
        """Of get_array(); on curved axes, of the whole field."""
        if not self._placing.is_straight():
            return tuple(self._extent or (0, 1, 0, 1))
        return tuple(self.axes.transData.inverted().transform(self._box()).T.ravel())

    def get_window_extent(self, renderer: Any = None) -> Any:
        return Bbox(self._box())

    def get_cursor_data(self, event: Any) -> Any:
        corners, values = self._box(), self.get_array() if self._coloring else np.zeros((0, 0))
        shares = ((event.x, event.y) - corners[0]) / np.maximum(corners[1] - corners[0], 1)
        inside = values.size and shares.min() >= 0 and shares.max() < 1
        return values[tuple((shares[::-1] * values.shape).astype(int))] if inside else None

    def contains(self, event: Any) -> tuple[bool, dict[str, Any]]:
        return bool(event.inaxes is self.axes and Bbox(self._box()).contains(event.x, event.y)), {}

    def can_composite(self) -> bool:
        return False

    @allow_rasterization  # type: ignore[misc]
    def draw(self, renderer: Any) -> None:
        # To lay a figure out, Matplotlib draws it with plain functions that do nothing.
        if self.get_visible() and not isinstance(renderer.draw_image, types.FunctionType):
            self._paint(renderer)
        self.stale = False

    def _paint(self, renderer: Any) -> None:
        raise NotImplementedError

    def _draw_collection(self, renderer: Any, collection: Any) -> None:
        collection.set_figure(self.figure)
        collection.set(alpha=self.get_alpha(), clip_box=self.get_clip_box(), gid=self.get_gid(),
                       clip_on=self.get_clip_on(), clip_path=self.get_clip_path(),
                       path_effects=self.get_path_effects())
        collection.draw(renderer)


class TextureArtist(FieldArtist):
    """An image with the pixels of the screen or of the page."""

    #: How far the texture shades the colours, from 0 to 1.
    strength = _core.TEXTURE_STRENGTH

    def _pixels(self, picture: Picture) -> Array:
        """Bytes of red, green, blue and alpha."""
        result = picture.result
        assert result
        valid = result.grid(VALID)
        arrays = {name: result.grid(name) for name in result.arrays}
        pixels = shaded(self, arrays["Texture"], arrays, picture.values, self._color, self.strength)
        pixels[..., 3] *= valid != 0
        if self.get_alpha() is not None:
            pixels[..., 3] = pixels[..., 3] * self.get_alpha() + 0.5
        return pixels

    def make_image(self, renderer: Any, magnification: float = 1.0, unsampled: bool = False) -> Any:
        corners, sight = self._sight(magnification)
        if not sight:
            return None, 0, 0, None
        pixels, size = self._pixels(self.picture(sight)), corners[1] - corners[0]
        if self.resolution and not unsampled:
            pixels = np.array(Image.fromarray(pixels).resize(
                tuple(np.round(size * magnification).astype(int)), Image.BILINEAR))
        return pixels, *corners[0], Affine2D().scale(*size)

    def _paint(self, renderer: Any) -> None:
        scales, scale = renderer.option_scale_image(), renderer.get_image_magnification()
        pixels, left, bottom, stretch = self.make_image(
            renderer, max(scale, PRINT_DPI / self.figure.dpi) if scales else scale, scales)
        if pixels is not None:
            context = renderer.new_gc()
            self._set_gc_clip(context)
            context.set_url(self.get_url())
            context.set_gid(self.get_gid())
            renderer.draw_image(context, left, bottom, pixels, *[stretch] * scales)
            context.restore()


class GlyphArtist(FieldArtist):
    """Polygons, which stay paths in a PDF file."""

    #: The square points that each glyph has to itself; None keeps the filter's number or scale.
    room: Optional[float] = 32

    def _sight(self, scale: float) -> tuple[Array, Optional[Sight]]:
        """The same at any dpi, and so are the glyphs."""
        corners = self._box()
        size = np.round((corners[1] - corners[0]) * 144 / self.figure.dpi)
        return corners, self._placing.sight(corners, size, 1.44) if size.min() >= 2 else None

    def picture(self, sight: Sight, whole: bool = True) -> Picture:
        if whole and self.room and (known := super().picture(sight, False)).result is None:
            sight = known.sight
            shown = self._scene.strengths(sight, self._step).arrays.get("Magnitude", 0)
            count = np.count_nonzero(shown) / 4 / self.room
            self._drawing.pipeline.stages[0].filter.set_numbers("NumberOfSamples",
                                                                [max(1, round(count))])
        return super().picture(sight, whole)

    def _paint(self, renderer: Any) -> None:
        corners, sight = self._sight(1)
        picture = sight and self.picture(sight)
        result = picture and picture.result
        if not (sight and picture and result) or result.points is None or not len(result.points):
            return
        assert result.cell_ids is not None and result.cell_offsets is not None
        size = sight.width, sight.height
        ids, offsets = result.cell_ids.ravel(), result.cell_offsets.ravel()
        image = picture.grid
        assert image
        pixels = (result.points[ids] - image.origin) @ np.transpose(image.axes[:2])
        pixels /= image.spacing[0]
        if picture.values is not None:
            middles = np.add.reduceat(pixels, offsets[:-1]) / np.diff(offsets)[:, None]
            x, y = middles.round().astype(int).clip(0, np.subtract(size, 1)).T
            colors = self.to_rgba(np.ma.masked_invalid(picture.values[y, x]))
        elif self._color is None and "Color" in result.arrays:
            colors = result.arrays["Color"][ids[offsets[:-1]]] / 255
        else:
            colors = matplotlib.rcParams["text.color"] if self._color is None else self._color
        places = corners[0] + (pixels + 0.5) * (corners[1] - corners[0]) / size
        self._draw_collection(renderer, PolyCollection(
            np.split(places, offsets[1:-1]), facecolors=colors, linewidths=0,
            transform=IdentityTransform()))


class PointsArtist(FieldArtist):
    """A marker at each singular point. They are found in the field's own plane."""

    MARKERS = "Xov^<>*dP"

    def _points(self) -> Result:
        if not self._pictures or self._pictures[-1].step != self._step:
            self._pictures = [Picture(self._scene.whole(2), self._step,
                                      self._drawing(None, self._step))]
        assert self._pictures[-1].result
        return self._pictures[-1].result

    def _kinds(self) -> list[tuple[str, str, Any, Array]]:
        """Each one's name, marker, colour and places."""
        result = self._points()
        types_ = result.arrays.get("Type", np.zeros(0, int))
        return [(str(result.arrays["TypeName"][types_ == each][0]), self.MARKERS[each],
                 f"C{each}" if self._color is None else self._color,
                 np.asarray(result.points)[types_ == each] @ self._scene.axes.T)
                for each in np.unique(types_)]

    def get_array(self) -> Array:
        return np.ma.masked_all((0, 0))

    def legend_elements(self) -> list[Any]:
        return [Line2D([], [], linestyle="", marker=marker, color=color, label=name)
                for name, marker, color, _ in self._kinds()]

    def _paint(self, renderer: Any) -> None:
        for _, marker, color, places in self._kinds():
            style = MarkerStyle(marker)
            self._draw_collection(renderer, PathCollection(
                [style.get_path().transformed(style.get_transform())], [36], facecolors=color,
                edgecolors="white", linewidths=0.5, offsets=self._placing.to_display(places),
                offset_transform=IdentityTransform(), transform=IdentityTransform()))
