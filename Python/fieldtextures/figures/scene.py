"""A field with the filters that draw it, which a figure keeps."""

import dataclasses
import functools
from typing import Any, Optional, Sequence

import numpy as np

from ..calls.connecting import connect
from ..calls.fields import Given
from ..engine.pipeline import Pipeline
from ..engine.proxies import Kind, Property, Proxy
from ..engine.techniques import TECHNIQUES, Technique
from ..model.data import Data
from ..model.result import Result
from ..support.arrays import VALID, Array
from ..support.messages import tell
from .inputs import apart
from .placing import Sight, even_sight

TEXTURES = ("lic", "spot_noise", "synthesis", "pups", "streamlines", "layers")
GLYPHS = ("glyphs", "packed_glyphs", "ellipses")
#: What Core's ValuesFilter shows, in its order.
SOURCES = ("Magnitude", "Array", "Curl", "Divergence", "Anisotropy")
#: The keywords that say how to read a field.
READING = {keyword: each for keyword, each in TECHNIQUES["singularities"].properties.items()
           if keyword in TECHNIQUES["lic"].properties
           and keyword not in ("resolution", "pass_arrays", "lock_scales", "lock_time_step")}


class NotFlat(ValueError):
    """The field lies on a curved surface or fills a volume."""


class _Values(Technique):
    """ValuesFilter, which no other front end offers."""

    @property
    def proxy(self) -> Proxy:
        field, kind = READING["field"], READING["field_type"]
        own: dict[str, Property] = {
            "color": dataclasses.replace(field, name="Values"),
            "resolution": TECHNIQUES["lic"].properties["resolution"],
            "source": dataclasses.replace(kind, name="Source", choices={
                text: number for number, text in enumerate(SOURCES)})}
        return Proxy("Values", "", "", {**READING, **own}, [])


def ignore(text: str, doubtful: bool) -> None:
    """For what has been said of the whole field already. A view may rightly be blank."""


class Drawing:
    """A technique's filters, which draw what a sight shows. An empty name is ValuesFilter."""

    def __init__(self, name: str, given: Given, options: dict[str, Any], stretch: float) -> None:
        self.name, self._given, self._options, self._stretch = name, given, options, stretch
        #: Whether to pass on what the filters remark in their next run.
        self._speaks = bool(name)
        self._sight: Optional[Sight] = None
        self._step = 0.0

    def __getstate__(self) -> dict[str, Any]:
        """A pickled figure keeps the field of the step that it shows, and no filters."""
        steps = self._given.steps
        given = dataclasses.replace(steps.at(int(self._step)), steps=None) if (
            steps and steps.times) else dataclasses.replace(self._given, steps=None)
        state = {**vars(self), "_given": given, "_sight": None}
        return {name: value for name, value in state.items() if name != "pipeline"}

    @functools.cached_property
    def pipeline(self) -> Pipeline:
        return self.connected()

    def connected(self) -> Pipeline:
        pipeline = connect(self.name, self._given, dict(self._options),
                           None if self.name else _Values("Values"))
        pipeline.stages[0].filter.stretch_joining(self._stretch)
        for stage in pipeline.stages:
            stage.filter.displayed = self.name in TEXTURES
        return pipeline

    def __call__(self, sight: Optional[Sight], step: float) -> Result:
        """Without a sight it works in the field's own plane."""
        for stage in self.pipeline.stages:
            stage.say = tell if self._speaks else ignore
            if sight != self._sight:
                stage.show(sight.view if sight else None)
        self._sight, self._step, self._speaks = sight, step, False
        return self.pipeline.update(step)


def values_drawing(given: Given, options: dict[str, Any], stretch: float = 1,
                   **own: Any) -> Drawing:
    """For one quantity of a field that is read as `options` say."""
    reading = {keyword: value for keyword, value in options.items()
               if keyword in (*READING, "threads", "grid_spacing")}
    return Drawing("", apart(given), {**reading, "resolution": 0, **own}, stretch)


def holed(result: Result, name: str) -> Array:
    """An image's array as floats, with NaN where there is no data."""
    values = result.grid(name).astype(np.float32)
    values[result.grid(VALID) == 0] = np.nan
    return values


def title_in(entries: Sequence[str], data: Data, name: str) -> str:
    """An array's title, from the names of a result's field data or else from the input's units."""
    for entry in entries:
        if entry.startswith(f"{name}Of:"):
            title = entry.partition(":")[2]
            return title.removeprefix("field ") if "field" in data.arrays else title
    return name + (f" ({unit})" if (unit := data.units.get(name)) else "")


class Scene:
    """A field in a plane, and what is known of all of it."""

    def __init__(self, given: Given, options: dict[str, Any], step: int, stretch: float) -> None:
        assert given.data
        self.given, self.options = given, options
        #: How much the axes stretch y, for joining scattered points.
        self.stretch = stretch
        self.data: Data = given.data
        #: Of the steps, if there are several.
        self.times = given.steps.times if given.steps and len(given.steps.times) > 1 else []
        count = max(len(self.times), 1)
        if not -count <= step < count:
            raise ValueError(f"time_step is {step}. Give an index from 0 to {count - 1}.")
        self.first_step = step % count
        self.strengths = self.values()
        stage = self.strengths.pipeline.stages[0]
        stage.plan(self.first_step)
        if not stage.images:
            raise NotFlat("This field lies on a curved surface or fills a volume, and axes show "
                          "a plane. Take a slice, or use ft.lic() or the command "
                          "`fieldtextures plot`.")
        known = stage.filter.values_in_use
        #: The least and the greatest x and then y, and the directions of those in the world.
        self.bounds, self.axes = np.array(known["Bounds"]), np.reshape(known["Axes"], (2, 3))
        #: The columns and the rows of an input that is an image.
        self.own_size = [size for size in stage.images[0].size if size > 1] * int(
            known["OnImage"][0])
        #: A point of the plane, if that is cut from a solid.
        self._cut = stage.images[0].origin if stage.filter.cuts_solid else None
        overview = self.strengths(self.whole(384), self.first_step)
        #: The arrays that Core derives at no cost, and the names of its field data.
        self.quantities = list(overview.arrays)
        self._titles = [name for name, values in overview.field_data.items() if np.size(values)]
        strengths = overview.arrays.get("Magnitude", np.ones(1))[overview.arrays[VALID] != 0]
        #: Whether the field is equally strong everywhere, as one of angles is.
        self.is_uniform = bool(strengths.size and np.ptp(strengths) <= 1e-5 * strengths.max())
        #: Where the field has data, in that coarse image.
        self.valid = overview.grid(VALID) != 0
        #: Whether x and y are longitude and latitude.
        self.on_map = self.data.on_map or any(stage.filter.values_in_use.get("OnMap", ()))

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "given": dataclasses.replace(self.given, steps=None)}

    def values(self, **own: Any) -> Drawing:
        return values_drawing(self.given, self.options, self.stretch, **own)

    def whole(self, side: int) -> Sight:
        """All of the field, with about so many pixels each way."""
        width, height = np.ptp(self.bounds.reshape(2, 2), axis=1)
        ratio = np.clip(width / height, 0.25, 4) ** 0.5
        return even_sight(self.bounds, int(side * ratio), int(side / ratio))

    def places_with_data(self) -> Array:
        """Some rows of x and y."""
        valid = self.valid
        rows, columns = (np.linspace(0, size - 1, 96).astype(int) for size in valid.shape)
        y, x = np.nonzero(valid[np.ix_(rows, columns)])
        return self.whole(384).locate(np.stack([columns[x], rows[y]], -1))

    def title_of(self, name: str) -> str:
        """What a colour bar should call an array of the input, or one that Core derives."""
        return title_in(self._titles, self.data, name)

    def slice_title(self) -> str:
        """Where the plane cuts a solid; empty for a flat input."""
        if self._cut is None:
            return ""
        normal = np.cross(*self.axes)
        normal *= np.sign(normal[across := np.abs(normal).argmax()])
        # Rounding must not turn the middle of a solid into 1e-17.
        level = round(float(normal @ self._cut), 7 - int(np.log10(np.ptp(self.bounds)))) + 0.0
        if normal[across] < 1 - 1e-9:
            terms = (f"{each:+.3g} {name}" for each, name in zip(normal, "xyz") if abs(each) > 1e-9)
            return f"slice {' '.join(terms).lstrip('+')} = {level:.5g}"
        name, _, unit = [*self.data.axis_titles, *"xyz"[len(self.data.axis_titles):]][
            across].partition(" (")
        level /= [*self.data.axes.values(), 1, 1, 1][across]
        return f"slice {name} = {level:.5g} {unit[:-1]}".strip()

    def axis_titles(self) -> list[str]:
        """Of x and y."""
        if self.on_map:
            return ["Longitude (°E)", "Latitude (°N)"]
        titles = [*self.data.axis_titles, *"xyz"[len(self.data.axis_titles):]]
        return [titles[at] for at in np.abs(self.axes).argmax(1)]


def in_points(technique: str, options: dict[str, Any], pixels_per_point: float) -> dict[str, Any]:
    """The options, with the lengths among them turned from points into the filters' pixels."""
    def converted(each: Optional[Property], value: Any) -> Any:
        if not each or each.unit != "pixels" or value is None or isinstance(value, str):
            return value
        # Zero and less leave the choice to the filter.
        lengths = np.array(each.parse(value)[:np.size(value)], float)
        lengths[lengths > 0] *= pixels_per_point
        return lengths.round() if each.kind is Kind.INTEGER else lengths

    properties = TECHNIQUES[technique].properties
    return {name: converted(properties.get(name), value) for name, value in options.items()}
