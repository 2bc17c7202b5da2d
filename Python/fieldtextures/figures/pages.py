"""A finished figure: the field with its axes, colour bar, legend and title."""

import contextlib
import io
import os
import re
import textwrap
import warnings
from typing import Any, Iterator, Optional, Sequence

import numpy as np
from matplotlib.cm import ScalarMappable
from matplotlib.colors import LinearSegmentedColormap, LogNorm, Normalize
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, ScalarFormatter

from ..calls.fields import Given
from ..formats.series import spoken
from .maps import dress_map
from .plotting import fit_colors, plot
from .scene import READING, NotFlat
from .surfaces import SurfaceArtist

#: In inches: the usual width of a page's text, and the most that the axes may be high.
WIDTH, TALLEST = 6.5, 6.0
#: In inches: the colour bar's thickness, and the white around the figure.
BAR, MARGIN = 0.14, 0.08
#: A map that spans fewer degrees is as true on plain axes, whose numbers suit it better.
LOCAL_DEGREES = 3
SPEED = "[ckmµu]?m/(s|h|day|yr|year)|knot"


def literal(text: str, columns: int = 200) -> str:
    """For Matplotlib to show as it is, in lines of at most so many characters."""
    lines = ("".join(each if each.isprintable() else " " for each in line)
             for line in text.split("\n"))
    return "\n".join(textwrap.fill(line, max(columns, 24)) for line in lines).replace("$", r"\$")


@contextlib.contextmanager
def unheard() -> Iterator[None]:
    with contextlib.redirect_stderr(io.StringIO()), warnings.catch_warnings():
        warnings.simplefilter("ignore")
        yield


def _trial(given: Given, step: int, options: dict[str, Any]) -> Any:
    """A plain artist, which tells what kind of field it is; None if it is not flat."""
    if str(options.get("domain")).lower() == "volume":
        return None
    reading = {name: value for name, value in options.items() if name in (*READING, "grid_spacing")}
    try:
        with unheard():
            return plot(given, ax=Figure().add_subplot(), time_step=step, **reading)
    except NotFlat:
        return None


def first_with_field(given: Given, options: dict[str, Any]) -> int:
    """Simulations often start dry or at rest. 0 if none of the first hundred steps shows more."""
    if trial := _trial(given, 0, options):
        sight = trial.scene.whole(64)
        for step in range(min(len(trial.times), 100)):
            if np.any(trial.scene.strengths(sight, step).arrays.get("Magnitude", 0) > 0):
                return step
    return 0


def _default_color(trial: Any, technique: str, options: dict[str, Any]) -> Optional[str]:
    scaled = any(options.get(name) is not None for name in ("cmap", "norm", "vmin", "vmax"))
    if technique == "layers" and not scaled:
        return None
    if trial.legend_elements():
        return "PrincipalValue" if scaled else None
    if "PrincipalValue" in trial.scene.quantities:
        return "FA"
    if trial.scene.is_uniform and not scaled and not trial.times:
        return None
    # Only its unit tells a velocity from, say, a magnetic field.
    is_speed = re.search(rf"\(({SPEED})\)$", trial.scene.title_of("Magnitude"))
    return "speed" if is_speed and "speed" not in trial.scene.data.arrays else "Magnitude"


def _ticks_for(norm: Any) -> Any:
    """Each tick states its whole value. A common factor at the bar's end is easily missed."""
    power = int(np.floor(np.log10(max(abs(norm.vmin), abs(norm.vmax)) or 1)))
    if -4 < power < 5:
        plain = ScalarFormatter(useOffset=False)
        plain.set_scientific(False)
        return plain
    return FuncFormatter(lambda value, _: (
        rf"${round(value / 10.0 ** power, 9):.9g}\times10^{{{power}}}$" if value else "0"))


def _thin_ticks(ax: Any, inches: float) -> None:
    """Matplotlib leaves room along x for about three digits, however many there are."""
    if ax.axison and ax.xaxis.get_visible():
        labels = ax.xaxis.get_major_formatter().format_ticks(ax.get_xticks())
        digits = max(len(re.sub(r"\\[a-z]+|[${}]", "", each)) for each in labels)
        if digits > 4:
            room = 72 * inches / ax.xaxis.get_major_ticks()[0].label1.get_size()
            ax.locator_params("x", nbins=int(np.clip(room / (0.65 * digits + 1.5), 2, 9)))


class Page:
    """Draws on `ax`, or else makes axes that suit the data and fits the `figure` around them."""

    def __init__(self, figure: Any, given: Given, steps: Sequence[int], options: dict[str, Any],
                 files: Sequence[Any] = (), title: Optional[str] = None, ax: Any = None,
                 width: float = WIDTH) -> None:
        """The colours suit all of the `steps`. `options` are plot()'s, or a SurfaceArtist's."""
        self.figure, self._given, self._title = figure, given, title
        self._name = os.path.basename(os.path.normpath(files[0])) if len(files) == 1 else ""
        self._several, self._columns = len(steps) > 1, int(11 * width)
        self._empty: set[int] = set()
        self._slice = ""
        options = {name: value for name, value in options.items() if value is not None
                   or name == "contrast"}
        if trial := _trial(given, steps[0], options):
            self._draw_flat(trial, ax, steps[0], options)
        else:
            self.ax = ax or figure.add_subplot()
            self.artists: list[Any] = [SurfaceArtist(self.ax, given, time_step=steps[0], **options)]
        if self._several and self.artists[0].color_label:
            self._fix_colors(steps, options)
        self._start_at_zero(options)
        self._heading = self.ax.set_title("", loc="left", usetex=False)
        self.show(steps[0])
        if ax:
            self._add_bar(ax=ax)
            self._add_legend(loc="upper right")
        else:
            self._lay_out(width)

    def _draw_flat(self, trial: Any, ax: Any, step: int, options: dict[str, Any]) -> None:
        if {"azimuth", "elevation"} & set(options):
            raise ValueError("This field is flat, and is seen from above. Leave the azimuth and "
                             "the elevation out.")
        scene, technique = trial.scene, options.get("technique", "lic")
        spans = np.ptp(scene.bounds.reshape(2, 2), axis=1)
        projection = None
        if not ax and not (scene.on_map and spans.max() < LOCAL_DEGREES):
            try:
                projection = trial.projection
            except (ImportError, OSError, ValueError) as error:
                warnings.warn(f"The map has plain axes. For a projection: {error}")
        self.ax = ax or self.figure.add_subplot(projection=projection)
        if "color" not in options:
            options["color"] = _default_color(trial, technique, options)
        layers = [options]
        if technique == "singularities":
            # Points alone would not show what they are the points of.
            colors = ("color", "cmap", "norm", "vmin", "vmax", "strength", "arrows")
            layers = [{name: value for name, value in options.items()
                       if name in (*READING, *colors, "threads")},
                      {name: value for name, value in options.items() if name not in colors}]
        self.artists = [plot(self._given, ax=self.ax, time_step=step, **each) for each in layers]
        self._slice = scene.slice_title()
        if projection:
            dress_map(self.ax, scene.bounds[:2] if scene.on_map else None)
        elif not ax:
            self.artists[0].undistort_axes()
            if scene.on_map:
                self.ax.set_aspect(1 / max(np.cos(np.radians(scene.bounds[2:].mean())), 0.1))
            self.ax.set_xlabel(literal(trial.x_label, 80), usetex=False)
            self.ax.set_ylabel(literal(trial.y_label, 40), usetex=False)
            self.ax.ticklabel_format(useOffset=False, scilimits=(-4, 8))

    def _fix_colors(self, steps: Sequence[int], options: dict[str, Any]) -> None:
        artist, samples = self.artists[0], []
        for step in steps:
            values = artist.values_at(step).compressed()
            if not values.size:
                self._empty.add(step)
                continue
            # A sample of each step bounds the memory. The bar's tips need its extremes.
            samples += [values[::len(steps) // 4 | 1], [values.min(), values.max()]]
        if samples and not isinstance(options.get("norm"), Normalize):
            low, high = artist.get_clim()
            values = np.concatenate(samples)
            fit_colors(artist, values[values > 0] if isinstance(artist.norm, LogNorm) else values,
                       options.get("vmin"), options.get("vmax"), signed=low == -high)

    def _start_at_zero(self, options: dict[str, Any]) -> None:
        """A bar that ends just above zero would lack that tick."""
        low, high = self.artists[0].get_clim()
        if self.artists[0].color_label and not {"vmin", "norm"} & set(options) and (
                0 < low < 0.05 * high):
            self.artists[0].set_clim(0, high)

    def _stamp(self, step: int) -> list[str]:
        """The level and the time."""
        steps = self._given.steps
        times = steps.times if steps else []
        data = steps.at(step).data if steps and times else self._given.data
        assert data
        counted = times == list(range(len(times)))
        moment = data.moment or (f"step {step}" * (len(times) > 1) if counted
                                 else f"t = {spoken(times[step])}")
        return [*data.levels, self._slice, moment, "no data" * (step in self._empty)]

    def show(self, step: float) -> None:
        """A fraction lies between two steps. A steady field has the steps of its loop."""
        for artist in self.artists:
            artist.set_time_step(step)
        stamp = self._stamp(int(step) if self.artists[0].times else 0)
        # A movie needs its clock under any title.
        lines = [[self._name, *stamp]] if self._title is None else [
            [self._title], stamp * self._several]
        self._heading.set_text(literal("\n".join(filter(None, (
            ", ".join(filter(None, line)) for line in lines))), self._columns))

    def _add_bar(self, columns: int = 50, **place: Any) -> Any:
        """None if no colour stands for a value."""
        artist = self.artists[0]
        label, rows = artist.color_label, []
        if label:
            shown = artist
        else:
            label, rows = artist.own_legend()
            if not label:
                return None
            values, colors = np.hsplit(np.reshape(rows, (-1, 4)), [1])
            even = np.allclose(np.diff(values, 2, 0), 0, atol=1e-6 * np.ptp(values))
            shown = ScalarMappable((Normalize if even else LogNorm)(values.min(), values.max()),
                                   LinearSegmentedColormap.from_list("layer", colors))
        bar = self.figure.colorbar(shown, **place)
        bar.set_label(literal(label, columns), usetex=False)
        if type(shown.norm) is Normalize:
            bar.formatter = _ticks_for(shown.norm)
        return bar

    def _add_legend(self, **place: Any) -> Any:
        handles = [each for artist in self.artists for each in artist.legend_elements()]
        return handles and self.ax.legend(handles=handles, **place)

    def _lay_out(self, width: float) -> None:
        """Once, so that nothing moves in a movie. All lengths are in inches."""
        figure, ax = self.figure, self.ax
        figure.set_layout_engine("none")
        ratio = 0.62 if ax.get_aspect() == "auto" else ax.get_aspect() * ax.get_data_ratio()
        beneath = ratio < 0.42
        bar_axes = figure.add_axes((0, 0, 1, 1))
        length = 0.6 * width if beneath else min(0.75 * width * ratio, TALLEST)
        if not self._add_bar(int(14 * length), cax=bar_axes,
                             orientation="horizontal" if beneath else "vertical"):
            bar_axes.remove()
        legend = self._add_legend(loc="upper center", ncol=4, frameon=False, borderaxespad=0)

        def place(size: Any, left: float, bottom: float, across: float, reach: Any) -> None:
            """`reach` is how far the axes' labels stand out, to the right and below."""
            beside, below = reach
            figure.set_size_inches(size)
            scale, high = np.tile(size, 2), across * ratio
            ax.set_position(np.array([left, bottom, across, high]) / scale)
            if legend:
                legend.set_bbox_to_anchor((0.5, -below / high))
                below += legend.get_window_extent().height / figure.dpi
            bar_axes.set_position(np.array(
                [left + 0.2 * across, bottom - below - BAR - 0.05, 0.6 * across, BAR] if beneath
                else [left + across + beside + 0.1, bottom, BAR, high]) / scale)

        across, reach, room = 0.75 * width, (0, 0), 3 * np.array([width, TALLEST])
        for _ in range(3):
            shown = min(across, TALLEST / ratio)
            place(room, width, TALLEST, shown, reach)
            _thin_ticks(ax, shown)
            figure.draw_without_rendering()
            box = figure.get_tightbbox(figure.canvas.get_renderer()).padded(MARGIN)
            labels = [each for each in ax.get_default_bbox_extra_artists() if each is not legend]
            self._heading.set_visible(False)
            outer = ax.get_tightbbox(figure.canvas.get_renderer(), bbox_extra_artists=labels)
            self._heading.set_visible(True)
            used, reach = reach, (outer.x1 / figure.dpi + 0.05 - width - shown,
                                  TALLEST + 0.05 - outer.y0 / figure.dpi)
            across = max(shown + width - box.width, 0.3 * width)
        place(box.size, width - box.x0, TALLEST - box.y0, shown, used)
