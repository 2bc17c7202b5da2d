"""The techniques that the one-liners and the command line offer."""

import dataclasses
from typing import Any, Collection, Optional

from .proxies import PROXIES, Property, Proxy

COMPONENTS = ("component_x", "component_y", "component_z")

#: The keywords that are no filter's properties, each with its types as a stub writes them.
FIELD_KEYWORDS = {"x": "ArrayLike", "y": "ArrayLike", "z": "ArrayLike", "grid_spacing": "ArrayLike",
                  "select": "Mapping[str, Any]", "time_step": "int", "levels": "bool",
                  "as_table": "bool", "times": "ArrayLike", "frames": "int", "threads": "int"}

#: The keywords of other calls that people try, and what to do instead.
ADVICE = {
    ("color", "cmap", "norm", "vmin", "vmax", "ax", "alpha", "transform", "strength", "technique"):
        "It belongs to ft.plot(), which draws with Matplotlib.",
    ("density", "linewidth", "arrowsize", "arrowstyle", "minlength", "maxlength", "start_points"):
        "It belongs to streamplot. A texture has length, and ribbons have spacing and width.",
    ("select",): "It picks from a file or from xarray's dimensions. Index other arrays yourself.",
    ("time_step", "levels", "as_table"): "It is for reading a file. Give a path, or leave it out.",
    ("labelled",): "It applies to a one-liner's images.",
    ("title", "label"): "Set it on the axes or on the colour bar."}


@dataclasses.dataclass(frozen=True)
class Feeder:
    """A filter that runs first if the input is a plain field."""

    name: str
    #: An input with this array is the feeder's kind of result already.
    gives: str
    options: dict[str, Any] = dataclasses.field(default_factory=dict)


@dataclasses.dataclass(frozen=True)
class Technique:
    """Filters go by their names in pvpython."""

    name: str
    feeder: Optional[Feeder] = None
    #: The filter that draws the result when a picture is asked for.
    painter: Optional[str] = None

    @property
    def proxy(self) -> Proxy:
        return PROXIES[self.name]

    @property
    def properties(self) -> dict[str, Property]:
        """By keyword: the filter's, and then those that only its feeder has."""
        own = self.proxy.properties
        return {**own, **(PROXIES[self.feeder.name].properties if self.feeder else {}), **own}


TECHNIQUES = {
    "lic": Technique("LineIntegralConvolution"),
    "spot_noise": Technique("SpotNoiseTexture"),
    "synthesis": Technique("SteerableTextureSynthesis"),
    "pups": Technique("PUPsTexture"),
    "streamlines": Technique("TexturedStreamlines"),
    "layers": Technique("TextureLayers",
                        Feeder("LineIntegralConvolution", "Texture", {"pass_arrays": True})),
    "ellipses": Technique("AnisotropicEllipseSampler", painter="FieldGlyphs"),
    "relax": Technique("AnisotropicLloydRelax", painter="FieldGlyphs"),
    "glyphs": Technique("FieldGlyphs", Feeder("AnisotropicEllipseSampler", "MajorAxis")),
    "packed_glyphs": Technique("PackedGlyphs"),
    "quality": Technique("SampleQuality"),
    "singularities": Technique("FieldSingularities"),
}


def call_keywords(name: str) -> dict[str, str]:
    """Those that a one-liner takes besides its properties."""
    if name in ("relax", "quality"):
        return {keyword: FIELD_KEYWORDS[keyword] for keyword in ("grid_spacing", "threads")}
    return FIELD_KEYWORDS if name in ("ellipses", "singularities") else {
        **FIELD_KEYWORDS, "labelled": "bool"}


def _advice_for(keyword: str, technique: Technique) -> str:
    import difflib
    advice = {name: text for names, text in ADVICE.items() for name in names}
    if keyword in advice:
        return advice[keyword]
    owners = [name for name, other in TECHNIQUES.items() if keyword in other.proxy.properties]
    similar = difflib.get_close_matches(
        keyword.lower().replace("colour", "color"),
        {*technique.properties, *FIELD_KEYWORDS, "labelled", *next(iter(ADVICE))} - {keyword}, 1,
        0.8 if owners else 0.6)
    return " ".join([f"Did you mean {each!r}?" for each in similar] + [
        f"It belongs to {', '.join(owners)}."] * bool(owners)) or (
            f"It has: {', '.join(technique.properties)}.")


def choose_components(options: dict[str, Any], arrays: Collection[str]) -> None:
    """Turns a field "U,V" into components."""
    names = []
    if "," in (options.get("field") or "") and options["field"] not in arrays:
        names = [name.strip() for name in options.pop("field").split(",")]
        if len(names) > len(COMPONENTS):
            raise ValueError("The field names more than three components.")
    options.update(zip(COMPONENTS, names))
    if any(options.get(keyword) is not None for keyword in COMPONENTS):
        options.setdefault("field_type", "Components")


def check_keywords(technique: Technique, options: dict[str, Any], fed: bool) -> None:
    for keyword in options:
        if keyword not in technique.properties:
            raise TypeError(f"{technique.name} has no property {keyword!r}. "
                            + _advice_for(keyword, technique))
        if technique.feeder and not fed and keyword not in technique.proxy.properties:
            raise ValueError(f"{technique.properties[keyword].name} applies only to a plain field, "
                             f"and this input has {technique.feeder.gives} already. Leave it out.")
