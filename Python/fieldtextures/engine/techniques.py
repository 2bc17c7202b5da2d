"""The techniques that the one-liners and the command line offer."""

import dataclasses
from typing import Any, Collection, Optional

from .proxies import PROXIES, Property, Proxy

COMPONENTS = ("component_x", "component_y", "component_z")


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
            import difflib
            similar = difflib.get_close_matches(keyword.lower(), technique.properties, 1)
            raise TypeError(f"{technique.name} has no property {keyword!r}. " + (
                f"Did you mean {similar[0]!r}?" if similar
                else f"It has: {', '.join(technique.properties)}."))
        if technique.feeder and not fed and keyword not in technique.proxy.properties:
            raise ValueError(f"{technique.properties[keyword].name} applies only to a plain field, "
                             f"and this input has {technique.feeder.gives} already. Leave it out.")
