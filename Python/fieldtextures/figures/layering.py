"""Texture Layers in a figure. It gets a picture of the screen, and knows nothing of the world."""

import functools
from typing import Any, Optional

import numpy as np

from .. import _core
from ..engine.pipeline import Pipeline
from ..engine.proxies import choose_text
from ..engine.techniques import TECHNIQUES
from ..model.result import Result
from .coloring import Derivative
from .placing import Sight
from .scene import Drawing, Scene


class LayersDrawing(Drawing):
    """Takes derivatives in the field's own plane, and hands them to the layers as arrays."""

    def __init__(self, scene: Scene, options: dict[str, Any]) -> None:
        if options.get("background") is not None or np.any(options.get("region_bounds") or 0):
            raise ValueError("In a figure, layers take no background and no region_bounds. Draw an "
                             "image or a patch on the axes instead.")
        self._derived: dict[str, Derivative] = {}
        self._arrays: dict[str, Any] = {}
        options = dict(options)
        for keyword, each in TECHNIQUES["layers"].properties.items():
            name = choose_text(each, options[keyword]) if (
                keyword.endswith("_source") and options.get(keyword)) else ""
            if name in ("Curl", "Divergence"):
                values = self._derived.setdefault(name, Derivative(scene, name, name)).values(
                    scene.whole(384), scene.first_step)
                peak, layer = np.abs(_core.color_range(values) or 1).max(), keyword[:-len("source")]
                options.update({keyword: "Array", layer + "array": name})
                options.setdefault(layer + "range", (-peak, peak))
                options.setdefault(layer + "color_map", "Cool to Warm")
        super().__init__("layers", scene.given, options, scene.stretch)

    @functools.cached_property
    def pipeline(self) -> Pipeline:
        pipeline = self.connected()
        stage, arrays = pipeline.stages[-1], self._arrays
        texture = stage.sources[0]

        def with_arrays(step: float) -> _core.Dataset:
            assert texture
            dataset = texture(step)
            for name, values in arrays.items():
                dataset.add_array(name, [values], 2, False, -1)
            return dataset

        stage.sources[0] = with_arrays
        # The texture ends at the region already.
        stage.filter.set_numbers("Region", [0] * 6)
        return pipeline

    def __call__(self, sight: Optional[Sight], step: float) -> Result:
        assert sight
        for name, derived in self._derived.items():
            self._arrays[name] = derived.values(sight, step)
        return super().__call__(sight, step)
